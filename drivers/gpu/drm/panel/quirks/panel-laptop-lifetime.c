// SPDX-License-Identifier: GPL-2.0-only
/*
 * Refuses rmmod, and the removal of the panel's overlay, while anything could reach the panel.
 *
 * Every host needs this. The driver that feeds a panel keeps a pointer to it, and so
 * does a DRM device, which an open file keeps alive. Neither is told when the panel goes.
 * Newer kernels count references, but that keeps only the panel's memory. This can go
 * when a reference to a panel also holds its module, and the connector has one.
 */

#include <linux/backlight.h>
#include <linux/i2c.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/platform_device.h>

#include <drm/drm_bridge.h>
#include <drm/drm_drv.h>
#include <drm/drm_file.h>
#include <drm/drm_managed.h>

#include "../panel-laptop.h"

LIST_HEAD(panel_laptop_users);
DEFINE_MUTEX(panel_laptop_users_lock); /* Guards the list, and its entries. */

/* Returns the node's platform device or I2C client with a reference, or NULL. */
struct device *panel_laptop_find_device(struct device_node *node)
{
	return bus_find_device_by_of_node(&platform_bus_type, node) ?:
	       bus_find_device_by_of_node(&i2c_bus_type, node);
}

/*
 * Keeps the module loaded until @dev is unbound or released. The kernel's own
 * function drops the reference, so none of the module's code runs after that.
 */
static int pin(struct device *dev)
{
#if defined(MODULE) && defined(CONFIG_MODULE_UNLOAD)
	if (!try_module_get(THIS_MODULE))
		return -ENODEV;

	return devm_add_action_or_reset(dev, symbol_put_addr, pin);
#else
	return 0;
#endif
}

/* The module's exit waits for a notifier, so that may drop the last reference. */
static void unpin(struct device *dev)
{
#if defined(MODULE) && defined(CONFIG_MODULE_UNLOAD)
	devm_release_action(dev, symbol_put_addr, pin);
#endif
}

/*
 * Pins the module while the panel's source has a driver, or the boot loader's video needs
 * VDD. A source that cannot be found may be on a bus that is not watched, and counts too.
 */
void panel_laptop_update_pin(struct panel_laptop *panel, struct device *failed)
{
	struct device *source = NULL;
	const char *holder = NULL;

	if (panel->source && of_device_is_available(panel->source)) {
		source = panel_laptop_find_device(panel->source);
		if (!source || (source != failed && READ_ONCE(source->driver)))
			holder = kbasename(panel->source->full_name);
		put_device(source);
	}

	guard(mutex)(&panel->lock);

	if (!holder && panel_laptop_has_boot_video(&panel->power))
		holder = "the boot loader's video";

	if (!holder && panel->quirks.holder)
		unpin(panel->base.dev);
	if (!holder || panel->quirks.holder || !pin(panel->base.dev))
		panel->quirks.holder = holder;
}

static void release_user(struct drm_device *drm, void *data)
{
	struct panel_laptop_user *user = data;

	mutex_lock(&panel_laptop_users_lock);
	list_del(&user->node);
	mutex_unlock(&panel_laptop_users_lock);

	if (user->linked) {
		device_link_remove(drm->dev, user->linked);
		put_device(user->linked);
	}

	/*
	 * The reference may be the module's last, so it passes to the card's
	 * device, which DRM releases after this has returned. If that fails, the
	 * module can never be unloaded, which is safe.
	 */
	if (!pin(drm->primary->kdev))
		module_put(THIS_MODULE);
}

/* Returns @panel's entry for @drm or, if that is NULL, for a DRM device that is registered. */
static struct panel_laptop_user *lookup_user(struct panel_laptop *panel, struct drm_device *drm)
{
	struct panel_laptop_user *user;

	lockdep_assert_held(&panel_laptop_users_lock);

	list_for_each_entry(user, &panel_laptop_users, node)
		if (user->panel == panel && (drm ? user->drm == drm : user->drm->registered))
			return user;

	return NULL;
}

/* Pins the module for the life of the DRM device, which also comes to suspend before the panel. */
int panel_laptop_add_drm(struct panel_laptop *panel, struct drm_device *drm,
			 struct drm_connector *connector)
{
	struct panel_laptop_user *user;

	panel_laptop_host_came(panel);

	scoped_guard(mutex, &panel_laptop_users_lock) {
		user = lookup_user(panel, drm);
		if (user) {
			user->connector = connector ?: user->connector;
			return 0;
		}

		user = drmm_kzalloc(drm, sizeof(*user), GFP_KERNEL);
		if (!user)
			return -ENOMEM;
		if (!try_module_get(THIS_MODULE))
			return -ENODEV;

		user->drm = drm;
		user->connector = connector;
		user->panel = panel;
		list_add(&user->node, &panel_laptop_users);
	}

	/* The link fails where the panel depends on the host, as under an aux-bus. */
	if (device_link_add(drm->dev, panel->base.dev, DL_FLAG_STATELESS))
		user->linked = get_device(panel->base.dev);

	return drmm_add_action_or_reset(drm, release_user, user);
}

/* Returns false once the host has begun to unbind. */
bool panel_laptop_has_drm(struct panel_laptop *panel)
{
	guard(mutex)(&panel_laptop_users_lock);

	return lookup_user(panel, NULL);
}

/* Returns the DRM device that drives @panel now, with a reference, or NULL. */
struct drm_device *panel_laptop_get_drm(struct panel_laptop *panel,
					struct drm_connector **connector)
{
	struct panel_laptop_user *user;

	guard(mutex)(&panel_laptop_users_lock);

	user = lookup_user(panel, NULL);
	if (!user || !kref_get_unless_zero(&user->drm->ref))
		return NULL;

	*connector = user->connector;
	return user->drm;
}

/* A host that never asks for modes is found through the bridge that wraps the panel. */
static void find_drm(struct panel_laptop *panel)
{
	struct drm_bridge *bridge;
	struct drm_device *drm;

	if (panel_laptop_has_drm(panel))
		return;

	bridge = of_drm_find_and_get_bridge(panel->base.dev->of_node);
	drm = bridge ? READ_ONCE(bridge->dev) : NULL;
	if (drm && drm->registered && kref_get_unless_zero(&drm->ref)) {
		panel_laptop_add_drm(panel, drm, NULL);
		drm_dev_put(drm);
	}
	drm_bridge_put(bridge);
}

static int bus_event(struct notifier_block *notifier, unsigned long action, void *data)
{
	struct panel_laptop *panel = container_of(notifier, struct panel_laptop_bus_watch,
						  notifier)->panel;
	struct device *dev = data;

	if (!dev->of_node || dev == panel->base.dev)
		return NOTIFY_DONE;

	switch (action) {
	case BUS_NOTIFY_BOUND_DRIVER:
		panel_laptop_note_probe(panel, dev, false);
		fallthrough;
	case BUS_NOTIFY_UNBIND_DRIVER:
		find_drm(panel);
		return NOTIFY_OK;
	case BUS_NOTIFY_BIND_DRIVER:
	case BUS_NOTIFY_DRIVER_NOT_BOUND:
		panel_laptop_note_probe(panel, dev, action == BUS_NOTIFY_BIND_DRIVER);
		break;
	case BUS_NOTIFY_ADD_DEVICE:
		break;
	case BUS_NOTIFY_UNBOUND_DRIVER:
		if (dev->of_node == panel->source)
			panel_laptop_drop_dpcd_backlight(panel);
		break;
	default:
		return NOTIFY_DONE;
	}

	if (dev->of_node == panel->source)
		panel_laptop_update_pin(panel, action == BUS_NOTIFY_DRIVER_NOT_BOUND ? dev : NULL);

	return NOTIFY_OK;
}

/* Returns true if @fragment, applied at @target, added @node or one of its parents. */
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
	struct panel_laptop *panel = container_of(notifier, struct panel_laptop,
						  quirks.overlay_notifier);
	struct of_overlay_notify_data *fragment = data;
	struct device *dev = panel->base.dev;
	struct panel_laptop_user *user;
	const char *holder;

	if (action != OF_OVERLAY_PRE_REMOVE || !of_node_check_flag(dev->of_node, OF_OVERLAY) ||
	    !overlay_holds(fragment->overlay, fragment->target, dev->of_node))
		return NOTIFY_DONE;

	guard(mutex)(&panel_laptop_users_lock);
	guard(mutex)(&panel->lock);

	holder = panel->quirks.holder;
	list_for_each_entry(user, &panel_laptop_users, node)
		if (user->panel == panel)
			holder = dev_name(user->drm->dev);
	if (!holder)
		return NOTIFY_OK;

	dev_err(dev, "its overlay cannot be removed while %*pE uses it; unbind that first\n",
		(int)strlen(holder), holder);
	return notifier_from_errno(-EBUSY);
}

static void put_module(void *module)
{
	module_put(module);
}

/* The last step of a probe that can fail. Undo it with panel_laptop_unwatch_host(). */
int panel_laptop_watch_host(struct panel_laptop *panel)
{
	struct backlight_device *backlight = panel->lines[LINE_BACKLIGHT].backlight;
	struct panel_laptop_quirks *quirks = &panel->quirks;
	struct device *parent = backlight ? backlight->dev.parent : NULL;
	int ret = 0;

	/* Unloading the backlight's driver would unbind the panel. Other suppliers are pinned. */
	if (parent && parent->driver && try_module_get(parent->driver->owner))
		ret = devm_add_action_or_reset(panel->base.dev, put_module, parent->driver->owner);
	if (ret)
		return ret;

	quirks->buses[0] = (struct panel_laptop_bus_watch){ { bus_event }, panel };
	quirks->buses[1] = quirks->buses[0];
	quirks->overlay_notifier.notifier_call = overlay_event;

	ret = bus_register_notifier(&platform_bus_type, &quirks->buses[0].notifier) ?:
	      bus_register_notifier(&i2c_bus_type, &quirks->buses[1].notifier) ?:
	      of_overlay_notifier_register(&quirks->overlay_notifier);
	if (ret)
		panel_laptop_unwatch_host(panel);

	return ret;
}

void panel_laptop_unwatch_host(struct panel_laptop *panel)
{
	struct panel_laptop_user *user;

	of_overlay_notifier_unregister(&panel->quirks.overlay_notifier);
	bus_unregister_notifier(&i2c_bus_type, &panel->quirks.buses[1].notifier);
	bus_unregister_notifier(&platform_bus_type, &panel->quirks.buses[0].notifier);

	guard(mutex)(&panel_laptop_users_lock);

	list_for_each_entry(user, &panel_laptop_users, node)
		if (user->panel == panel)
			user->panel = NULL;
}
