// SPDX-License-Identifier: GPL-2.0-only
/* Which of the display's devices have no driver, and why. */

#include "live/live.h"

#define BUSES	"{platform,i2c,spi,dp-aux,mipi-dsi}"

struct known_driver {
	const char *compatible;
	const char *sysfs_name;
	const char *option;
};

/* Drivers outside the table of hosts that a fix can name. */
static const struct known_driver known_drivers[] = {
	{ "edp-panel", "panel-edp", "CONFIG_DRM_PANEL_EDP" },
	{ "gpio-backlight", "gpio-backlight", "CONFIG_BACKLIGHT_GPIO" },
	{ "i2c-gpio", "i2c-gpio", "CONFIG_I2C_GPIO" },
	{ "panel-lvds", "panel-lvds", "CONFIG_DRM_PANEL_LVDS" },
	{ "pwm-backlight", "pwm-backlight", "CONFIG_BACKLIGHT_PWM" },
	{ "regulator-fixed", "reg-fixed-voltage", "CONFIG_REGULATOR_FIXED_VOLTAGE" },
};

static void device_free(void *device)
{
	g_free(((struct live_device *)device)->folder);
	g_free(device);
}

GPtrArray *live_find_devices(const struct live *live)
{
	g_auto(GStrv) folders = live_glob(live, "/sys/bus/" BUSES "/devices/*");
	GPtrArray *devices = g_ptr_array_new_with_free_func(device_free);
	char **folder;

	for (folder = folders; *folder; folder++) {
		struct device_node *node = live_node_of(live, *folder);
		struct live_device *device;

		/* An I2C adapter shares its controller's node, and never has a driver. */
		if (!node || g_str_has_prefix(*folder, "/sys/bus/i2c/devices/i2c-"))
			continue;

		device = g_new(struct live_device, 1);
		*device = (struct live_device){
			node, g_strdup(*folder), live_exists(live, *folder, "driver"),
		};
		g_ptr_array_add(devices, device);
	}

	return devices;
}

const struct live_device *live_device_of(const struct live *live, const struct device_node *node)
{
	unsigned int i;

	for (i = 0; i < live->devices->len; i++) {
		const struct live_device *device = live->devices->pdata[i];

		if (device->node == node)
			return device;
	}

	return NULL;
}

/* For when @bridge, or an EDID on its I2C bus, did not answer. */
void live_suggest_jumpers(const struct live *live, const struct device_node *bridge)
{
	const struct device_node *root = tree_by_path(live->check->tree, "/");
	bool is_cm5 = of_device_is_compatible(root, "raspberrypi,5-compute-module");

	if (node_matches(bridge, "ti,sn65dsi8[346]") &&
	    (is_cm5 || of_device_is_compatible(root, "raspberrypi,4-compute-module")))
		check_note(live->check, "jumpers", bridge,
			   "a device on the display connector's I2C bus did not answer",
			   "on the Compute Module %s has no I2C without the two jumpers on J6",
			   "if the cable is in that connector, fit both jumpers",
			   is_cm5 ? "5's IO board, DISP 1" : "4's IO board, DISP0");
}

/* A bus or a system controller works without a driver of its own. */
static bool is_unbound(const struct live *live, const struct device_node *node)
{
	const struct live_device *device = live_device_of(live, node);

	return device && !device->is_bound && !of_device_is_compatible(node, "simple-bus") &&
	       !of_device_is_compatible(node, "simple-mfd") &&
	       !of_device_is_compatible(node, "syscon");
}

static const struct device_node *unbound_supplier(const struct live *live,
						  const struct device_node *node)
{
	const struct check *check = live->check;
	const struct device_node *supplier;
	size_t i;

	/* A regulator or a bus may be a node inside its device's. */
	for (i = 0; i < check->num_needs; i++)
		for (supplier = check->needs[i].supplier;
		     check->needs[i].consumer == node && supplier; supplier = supplier->parent)
			if (supplier != node && is_unbound(live, supplier))
				return supplier;

	return NULL;
}

/* The driver that a node needs. Its members are NULL where they are not known. */
static struct known_driver find_known(const struct device_node *node)
{
	const struct host *host = host_of(node);
	size_t i;

	for (i = 0; i < ARRAY_SIZE(known_drivers); i++)
		if (of_device_is_compatible(node, known_drivers[i].compatible))
			return known_drivers[i];

	if (!host)
		host = host_find(node_text(node, "compatible"));
	if (!host)
		return (struct known_driver){};

	return (struct known_driver){ .sysfs_name = host->driver, .option = host->option };
}

static bool is_registered(const struct live *live, const char *name)
{
	return name && (live_exists(live, "/sys/bus/platform/drivers", name) ||
			live_exists(live, "/sys/bus/i2c/drivers", name));
}

static bool is_our_panel(const struct check *check, const struct device_node *node)
{
	unsigned int i;

	for (i = 0; i < check->num_panels; i++)
		if (check->panels[i].node == node)
			return is_ours(&check->panels[i]);

	return false;
}

/* @deferred is the kernel's list of waiting devices, or NULL if that is unreadable. */
static void explain_unbound(struct live *live, const struct live_device *device,
			    const char *deferred)
{
	const struct device_node *node = device->node, *supplier = unbound_supplier(live, node);
	struct known_driver known = find_known(node);
	g_autofree char *reason = find_field(deferred, basename(device->folder), "\t");
	g_autofree char *modalias = live_text(live, device->folder, "modalias");
	g_autofree char *module = live_module_for(live, modalias);
	struct check *check = live->check;
	bool has_driver = is_our_panel(check, node) || is_registered(live, known.sysfs_name) ||
			  (module && live_exists(live, "/sys/module", module));

	if (reason || (supplier && (has_driver || (!deferred && !module && !known.sysfs_name))))
		check_error(check, "deferred", node, "its probe waits for %s%s%s",
			    "each supplier has a driver bound", "deal with that supplier first",
			    supplier ? supplier->path : "a supplier",
			    reason && *reason ? "; the kernel says: " : "", reason ?: "");
	else if (has_driver)
		check_error(check, "probe", node, "its driver is there, but has not bound", "bound",
			    "deal with the other findings, then see dmesg for %s",
			    basename(device->folder));
	else if (module)
		check_error(check, "driver", node, "its driver, the module %s, is not loaded",
			    "loaded",
			    "run modprobe %s", module, module);
	else if (chosen_kernel() == PANEL_LAPTOP_RASPBERRY_PI &&
		 node_matches(node, "ti,sn65dsi8[34]"))
		check_error(check, "driver", node, "the kernel has no driver for \"%s\"",
			    "Raspberry Pi's kernels have it from about 6.12.34, and this is %s",
			    "run sudo apt-get update && sudo apt-get full-upgrade, and reboot",
			    node_text(node, "compatible"), live->release);
	else
		check_error(check, "driver", node, "the kernel has no driver for \"%s\"",
			    "a module or built-in driver in %s", "use a kernel built with %s%s",
			    node_text(node, "compatible"), live->release,
			    known.option ? known.option : "that driver",
			    known.sysfs_name ? "" : "; if this one is, see dmesg for the cause");

	if (has_driver && !reason && !supplier)
		live_suggest_jumpers(live, node);
}

/* A DRM device that is made of components starts only once all of them have bound. */
static void explain_other_outputs(struct live *live, const struct panel *panel)
{
	const struct stage *stage = panel->found.chain, *end = stage + panel->found.chain_length;

	for (; stage < end && is_unbound(live, panel->node); stage++) {
		if (!stage->host || !(stage->host->controller || stage->host->waits_for_outputs))
			continue;

		check_note(live->check, "other-outputs", stage->device,
			   "its DRM device waits for the panel, so its other outputs, such as HDMI, are dark too",
			   "the panel has a driver bound",
			   "deal with the errors, or boot without the panel's overlay");
		return;
	}
}

/* Returns whether every device has its driver. */
bool live_check_devices(struct live *live, bool module_is_loaded)
{
	g_autofree char *deferred = NULL;
	struct check *check = live->check;
	bool all_bound = true;
	size_t i;

	for (i = 0; i < check->num_involved; i++) {
		const struct device_node *node = check->involved[i];

		if (!is_unbound(live, node))
			continue;
		if (all_bound)
			deferred = live_debugfs(live, "devices_deferred", "why probes are deferred");
		all_bound = false;

		if (module_is_loaded || !is_our_panel(check, node))
			explain_unbound(live, live_device_of(live, node), deferred);
	}

	for (i = 0; i < check->num_panels; i++)
		explain_other_outputs(live, &check->panels[i]);

	return all_bound;
}
