// SPDX-License-Identifier: GPL-2.0-only
/*
 * Keeps the panel from going away under the bridges and the host that use it.
 *
 * They hold memory that is freed with the panel's device, and DRM does not tell
 * them when it goes. So removal is refused while a DRM device uses the panel,
 * and at any other time the drivers upstream are unbound first.
 */

#include <linux/bitops.h>
#include <linux/cleanup.h>
#include <linux/i2c.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/of_graph.h>
#include <linux/of_platform.h>
#include <linux/platform_device.h>

#include <drm/drm_bridge.h>
#include <drm/drm_device.h>
#include <drm/drm_managed.h>
#include <drm/drm_mipi_dsi.h>

#include "panel-laptop.h"

/* Lasts as long as the DRM device, which an open file keeps alive past its driver. */
struct claim {
	struct list_head node;
	struct drm_device *drm;
	struct device *panel;
	bool linked;
};

static LIST_HEAD(claims);
static DEFINE_MUTEX(claims_lock);

static struct claim *find_claim(struct panel_laptop *panel, struct drm_device *drm)
{
	struct claim *claim;

	lockdep_assert_held(&claims_lock);

	list_for_each_entry(claim, &claims, node)
		if (claim->panel == panel->base.dev && (!drm || claim->drm == drm))
			return claim;

	return NULL;
}

static void release_claim(struct drm_device *drm, void *data)
{
	struct claim *claim = data;

	mutex_lock(&claims_lock);
	list_del(&claim->node);
	mutex_unlock(&claims_lock);

	if (claim->linked)
		device_link_remove(drm->dev, claim->panel);
	put_device(claim->panel);
	module_put(THIS_MODULE);
}

/* Pins the module for the life of @drm, and has @drm stop its video before the panel stops. */
int panel_laptop_claim(struct panel_laptop *panel, struct drm_device *drm)
{
	struct claim *claim;

	scoped_guard(mutex, &claims_lock) {
		if (find_claim(panel, drm))
			return 0;

		claim = drmm_kzalloc(drm, sizeof(*claim), GFP_KERNEL);
		if (!claim)
			return -ENOMEM;
		if (!try_module_get(THIS_MODULE))
			return -ENODEV;

		claim->drm = drm;
		claim->panel = get_device(panel->base.dev);
		list_add(&claim->node, &claims);
	}

	/* This fails where the panel depends on the host, as under an aux-bus. */
	claim->linked = device_link_add(drm->dev, claim->panel, DL_FLAG_STATELESS);
	panel->host_goes_first = claim->linked;

	return drmm_add_action_or_reset(drm, release_claim, claim);
}

static struct device *find_device(struct device_node *node)
{
	struct platform_device *platform = of_find_device_by_node(node);
	struct i2c_client *client = platform ? NULL : of_find_i2c_device_by_node(node);

	if (platform)
		return &platform->dev;

	return client ? &client->dev : NULL;
}

static bool is_bridge(struct device_node *node)
{
	struct drm_bridge *bridge = of_drm_find_and_get_bridge(node);

	drm_bridge_put(bridge);
	return bridge;
}

static bool may_unbind(struct device *upstream, struct device *panel)
{
	struct device_link *link;

	if (!upstream->driver)
		return false;

	/* A DSI host would free its bridge's DSI device, and lets go when that detaches. */
	if (IS_ENABLED(CONFIG_DRM_MIPI_DSI) && of_find_mipi_dsi_host_by_node(upstream->of_node))
		return false;

	/* This fails if the panel depends on it. Unbinding it would then come back here. */
	link = device_link_add(upstream, panel, DL_FLAG_STATELESS);
	if (link)
		device_link_del(link);

	return link;
}

static void forget_upstream(struct panel_laptop *panel)
{
	while (panel->num_upstream)
		put_device(panel->upstream[--panel->num_upstream]);
}

/* Follows each bridge's port 0, its input, up to the host. */
static void find_upstream(struct panel_laptop *panel)
{
	struct device_node *node = of_node_get(panel->base.dev->of_node), *before = NULL;
	unsigned int depth;

	forget_upstream(panel);

	for (depth = 0; depth < ARRAY_SIZE(panel->upstream) && (!depth || is_bridge(node));
	     depth++) {
		struct device_node *next = of_graph_get_remote_node(node, 0, -1);
		bool turned_back = next == before;
		struct device *dev;

		of_node_put(before);
		before = node;
		node = next;
		if (!next || turned_back)
			break;

		dev = find_device(node);
		if (dev)
			panel->upstream[panel->num_upstream++] = dev;
	}

	of_node_put(before);
	of_node_put(node);
}

/* Leaves the drivers upstream waiting for the panel, as they do at boot. */
void panel_laptop_withdraw(struct panel_laptop *panel)
{
	struct device *dev = panel->base.dev;
	unsigned long unbound = 0;
	unsigned int i;

	drm_panel_remove(&panel->base);
	if (!of_node_check_flag(dev->of_node, OF_DETACHED))
		find_upstream(panel);

	for (i = panel->num_upstream; i--;) {
		if (may_unbind(panel->upstream[i], dev)) {
			device_release_driver(panel->upstream[i]);
			__set_bit(i, &unbound);
		}
	}

	for_each_set_bit(i, &unbound, panel->num_upstream)
		if (device_attach(panel->upstream[i]) < 0)
			dev_dbg(panel->upstream[i], "waits for the panel\n");

	forget_upstream(panel);
}

/* Is @node, of the live tree, at or below the place of one of @fragment's own nodes? */
static bool overlay_holds(struct device_node *fragment, struct device_node *target,
			  struct device_node *node)
{
	struct device_node *child;
	bool found = false;

	while (node && node->parent != target)
		node = node->parent;
	if (!node)
		return false;

	for_each_child_of_node(fragment, child)
		found |= !strcmp(kbasename(child->full_name), kbasename(node->full_name));

	return found;
}

static int overlay_event(struct notifier_block *notifier, unsigned long action, void *data)
{
	struct panel_laptop *panel = container_of(notifier, struct panel_laptop, overlay_notifier);
	struct of_overlay_notify_data *fragment = data;
	struct device *dev = panel->base.dev;

	if (action != OF_OVERLAY_PRE_REMOVE || !of_node_check_flag(dev->of_node, OF_OVERLAY) ||
	    !overlay_holds(fragment->overlay, fragment->target, dev->of_node))
		return NOTIFY_DONE;

	scoped_guard(mutex, &claims_lock) {
		struct claim *claim = find_claim(panel, NULL);

		if (claim) {
			dev_err(dev, "its overlay cannot be removed while %s uses it; unbind that device first\n",
				dev_name(claim->drm->dev));
			return notifier_from_errno(-EBUSY);
		}
	}

	/* Unbinding here would deadlock on the tree's mutex, and later the graph is gone. */
	find_upstream(panel);

	return NOTIFY_OK;
}

static void stop_watching_overlays(void *notifier)
{
	of_overlay_notifier_unregister(notifier);
}

/* Takes the pins over and shows the panel to DRM. On failure the pins are untouched. */
int panel_laptop_publish(struct panel_laptop *panel)
{
	struct notifier_block *notifier = &panel->overlay_notifier;
	int ret;

	notifier->notifier_call = overlay_event;
	ret = of_overlay_notifier_register(notifier) ?:
	      devm_add_action_or_reset(panel->base.dev, stop_watching_overlays, notifier);
	if (ret)
		return ret;

	panel_laptop_power_take_over(&panel->power);
	drm_panel_add(&panel->base);

	return 0;
}
