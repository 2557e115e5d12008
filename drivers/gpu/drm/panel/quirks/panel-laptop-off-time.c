// SPDX-License-Identifier: GPL-2.0-only
/*
 * Asks the regulator core since when VDD has been off.
 *
 * Every board's first light would otherwise wait a whole off time from probe. The core
 * keeps the moment for a regulator with off-on-delay-us, but has no call that tells it.
 * This can go when it has one.
 */

#include <linux/of.h>
#include <linux/regulator/driver.h>

#include "../panel-laptop.h"

static int is_regulator_of(struct device *dev, DEVICE_MATCH_DATA node)
{
	return dev->of_node == node && dev->class && !strcmp(dev->class->name, "regulator");
}

/* Returns the regulator that @parent has registered for @node with a reference, or NULL. */
struct device *panel_laptop_find_regulator(struct device *parent, struct device_node *node)
{
	return parent ? device_find_child(parent, node, is_regulator_of) : NULL;
}

/* Notes the latest moment at which VDD can have gone off, and how long the core keeps it so. */
void panel_laptop_read_off_time(struct panel_laptop *panel)
{
	struct device_node *node = of_parse_phandle(panel->base.dev->of_node, "power-supply", 0);
	struct device *parent = panel_laptop_find_device(node);
	struct device *dev = panel_laptop_find_regulator(parent, node);
	struct regulator_dev *regulator = container_of(dev, struct regulator_dev, dev);
	ktime_t since = ktime_get_boottime();

	/* The core stamps a regulator's registration with a clock that stops in suspend. */
	panel->quirks.core_off_us = dev ? regulator->desc->off_on_delay : 0;
	if (panel->quirks.core_off_us)
		since = min(since, ktime_mono_to_any(regulator->last_off, TK_OFFS_BOOT));

	/* To the sequence, 0 would mean that VDD has never been off. */
	atomic64_set(&panel->power.at[EDGE_VDD_OFF], since ?: 1);

	put_device(dev);
	put_device(parent);
	of_node_put(node);
}
