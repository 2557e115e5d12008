// SPDX-License-Identifier: GPL-2.0-only
/*
 * Tells a supplier that is late from one that will never come.
 *
 * The regulator, GPIO, backlight and I2C cores answer -EPROBE_DEFER for both. vc4, tidss
 * and sun4i keep every output dark while the panel waits, so one wrong phandle would cost
 * HDMI too. This can go when hosts start without their panels.
 */

#include <linux/gpio/driver.h>
#include <linux/of.h>

#include "../panel-laptop.h"

/* A longer chain of vin-supply properties is a loop. */
#define MAX_SUPPLY_DEPTH	16

static bool is_disabled(const struct device_node *node)
{
	for (; node; node = node->parent)
		if (!of_device_is_available(node))
			return true;

	return false;
}

/* Returns whether the regulator at @node, or one that feeds it, is disabled. */
static bool has_disabled_input(struct device_node *node)
{
	unsigned int depth = MAX_SUPPLY_DEPTH;
	struct device_node *input;

	for (node = of_node_get(node); node && !is_disabled(node) && depth--; node = input) {
		input = of_parse_phandle(node, "vin-supply", 0);
		of_node_put(node);
	}
	of_node_put(node);

	return node;
}

/* A GPIO chip is on a bus, but needs no driver. */
static int awaits_driver(struct device *dev, void *unused)
{
	return dev->bus && strcmp(dev->bus->name, "gpio") &&
	       dev->links.status != DL_DEV_DRIVER_BOUND;
}

struct pin_search {
	struct of_phandle_args pin;
	bool found;
};

/* This callback never matches, so that the search takes no reference. */
static int note_pin(struct gpio_chip *chip, GPIO_MATCH_DATA data)
{
#ifdef CONFIG_OF_GPIO
	struct pin_search *search = (struct pin_search *)data;

	if (chip->parent && chip->parent->of_node == search->pin.np)
		search->found |= chip->of_xlate && chip->of_xlate(chip, &search->pin, NULL) >= 0;
#endif
	return 0;
}

static bool pin_exists(struct device_node *panel, const char *property)
{
	struct pin_search search = { };

	if (!IS_ENABLED(CONFIG_OF_GPIO) ||
	    of_parse_phandle_with_args_map(panel, property, "gpio", 0, &search.pin))
		return false;

	gpio_device_find(&search, note_pin);
	of_node_put(search.pin.np);

	return search.found;
}

/*
 * Returns why @supplier will never provide what @property asks for, or NULL if it may.
 * Once its device and that device's parts have their drivers, it will provide nothing
 * more. But a regulator or pin that it does have may still wait for its own supply.
 */
const char *panel_laptop_why_never(struct device_node *panel, const char *property,
				   struct device_node *supplier, bool is_pin)
{
	struct device *dev, *regulator;
	bool may_come;

	if (has_disabled_input(supplier))
		return is_disabled(supplier) ? "which is disabled" : "whose vin-supply is disabled";

	dev = panel_laptop_find_device(supplier);
	regulator = strstr(property, "-supply") ? panel_laptop_find_regulator(dev, supplier) : NULL;
	may_come = !dev || regulator || (is_pin && pin_exists(panel, property)) ||
		   awaits_driver(dev, NULL) || device_for_each_child(dev, NULL, awaits_driver);
	put_device(regulator);
	put_device(dev);

	return may_come ? NULL : "which has no such thing";
}
