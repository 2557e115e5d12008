// SPDX-License-Identifier: GPL-2.0-only
/*
 * Darkens the boot loader's picture just before the host's probe.
 *
 * Until a host comes, that picture is the only console, so it stays lit. But tidss and
 * others stop the video in their probe, before any panel hook is called, while lcdif
 * stops it only in its first modeset. This can go when hosts take over a running
 * output, and disable it through DRM.
 */

#include <linux/of.h>

#include <drm/drm_bridge.h>

#include "../panel-laptop.h"

#define MAX_BRIDGES	6

static bool is_bridge(struct device_node *node)
{
	struct drm_bridge *bridge = of_drm_find_and_get_bridge(node);

	drm_bridge_put(bridge);
	return bridge;
}

/* Returns whether @wanted starts the panel's video, and each bridge after it has its driver. */
static bool is_ready_host(struct panel_laptop *panel, struct device_node *wanted)
{
	struct device_node *fed = of_node_get(panel->base.dev->of_node);
	struct device_node *node = of_node_get(panel->source);
	struct device_node *input = NULL;
	unsigned int depth = MAX_BRIDGES;

	while (node && node != wanted && is_bridge(node) && depth--) {
		of_node_put(fed);
		fed = node;
		node = panel_laptop_get_source(fed);
	}

	/* A bridge's port 0 is its input. A host's is an output, or absent. */
	if (node == wanted)
		input = panel_laptop_get_source(node);

	of_node_put(input);
	of_node_put(node);
	of_node_put(fed);

	return node == wanted && (!input || input == fed);
}

/* Call it when any device's probe starts or ends. */
void panel_laptop_note_probe(struct panel_laptop *panel, struct device *dev, bool starts)
{
	if (READ_ONCE(panel->power.owner) == OWNER_BOOT_LOADER &&
	    is_ready_host(panel, dev->of_node))
		panel_laptop_send_unlocked(panel, starts ? EVENT_HOST_PROBES : EVENT_HOST_PROBED);
}

/* Call it at each sign of a DRM device. */
void panel_laptop_host_came(struct panel_laptop *panel)
{
	guard(mutex)(&panel->lock);

	panel_laptop_send(panel, EVENT_HOST_CAME);
	if (panel->board.source.stops_boot_video)
		panel_laptop_send(panel, EVENT_BOOT_VIDEO_STOPPED);
}
