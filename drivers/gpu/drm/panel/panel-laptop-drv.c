// SPDX-License-Identifier: GPL-2.0-only
/* Laptop LVDS and eDP panels: probe, removal and shutdown, on both buses. */

#include <linux/cleanup.h>
#include <linux/debugfs.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/property.h>

#include <drm/display/drm_dp_aux_bus.h>
#include <drm/drm_edid.h>
#include <drm/drm_of.h>

#include "panel-laptop.h"

static void log_finding(struct panel_laptop_reporter *reporter, enum panel_laptop_level level,
			const char *value, const char *limit, const char *fix)
{
	static const char *const levels[] = {
		[PANEL_LAPTOP_ERROR] = KERN_ERR,
		[PANEL_LAPTOP_WARNING] = KERN_WARNING,
		[PANEL_LAPTOP_NOTE] = KERN_INFO,
	};
	struct panel_laptop *panel = container_of(reporter, struct panel_laptop, reporter);

	dev_printk(levels[level], panel->base.dev, "%s; limit: %s; fix: %s\n", value, limit, fix);
}

/* A named panel needs no EDID. One without a usable mode still binds, so that its host does. */
static int plan_at_probe(struct panel_laptop *panel)
{
	int ret;

	if (panel->board.desc == &panel_laptop_generic)
		return panel_laptop_start_plan(&panel->board, &panel->plan, &panel->reporter);

	panel->edid_settled = !panel->ddc;
	ret = panel_laptop_decide(panel, NULL);

	return ret == -ERANGE ? 0 : ret;
}

static int panel_laptop_probe(struct device *dev, struct drm_dp_aux *aux)
{
	const struct panel_laptop_desc *desc = device_get_match_data(dev);
	struct panel_laptop *panel;
	int ret;

	if (!desc)
		return -ENODEV;

	if (aux && desc->connector_type != DRM_MODE_CONNECTOR_eDP)
		return dev_err_probe(dev, -EINVAL,
				     "an LVDS panel is under an aux-bus; limit: eDP panels only; fix: move its node to the root\n");

	panel = devm_drm_panel_alloc(dev, struct panel_laptop, base, &panel_laptop_funcs,
				     desc->connector_type);
	if (IS_ERR(panel))
		return PTR_ERR(panel);

	dev_set_drvdata(dev, panel);
	mutex_init(&panel->lock);
	panel->reporter.emit = log_finding;
	panel->board.desc = desc;
	panel->power.delays = &panel->plan.delays;

	ret = panel_laptop_parse_board(dev->of_node, &panel->board, &panel->reporter) ?:
	      drm_of_get_panel_orientation(dev->of_node, &panel->orientation) ?:
	      panel_laptop_get_ddc(panel) ?:
	      panel_laptop_power_get(&panel->power, dev, aux,
				     desc->delays.hpd && !panel->board.no_hpd) ?:
	      plan_at_probe(panel) ?:
	      panel_laptop_publish(panel);
	if (ret)
		return ret;

	panel_laptop_debugfs_add(panel);

	return 0;
}

static void stop(struct panel_laptop *panel, bool host_will_unprepare)
{
	guard(mutex)(&panel->lock);

	panel->stopped = true;
	panel_laptop_power_darken(&panel->power);
	if (panel->prepared && host_will_unprepare)
		return;

	if (panel->prepared)
		dev_warn(panel->base.dev, "cutting VDD, though the host has not stopped its video\n");
	panel->prepared = false;
	panel_laptop_power_off(&panel->power);

	/* The boot loader will not know when VDD fell. */
	if (system_state == SYSTEM_RESTART)
		panel_laptop_power_wait_off_time(&panel->power);
}

static void panel_laptop_remove(struct panel_laptop *panel)
{
	debugfs_remove(panel->debugfs);
	panel_laptop_withdraw(panel);
	stop(panel, false);
	drm_edid_free(panel->edid);
	panel->edid = NULL;
}

static void panel_laptop_shutdown(struct panel_laptop *panel)
{
	stop(panel, !panel->host_goes_first);
}

static int platform_probe(struct platform_device *pdev)
{
	return panel_laptop_probe(&pdev->dev, NULL);
}

static void platform_remove(struct platform_device *pdev)
{
	panel_laptop_remove(platform_get_drvdata(pdev));
}

static void platform_shutdown(struct platform_device *pdev)
{
	panel_laptop_shutdown(platform_get_drvdata(pdev));
}

/* An unbind through sysfs cannot be refused, so it is not offered. */
static struct platform_driver panel_laptop_platform_driver = {
	.driver = {
		.name = "panel-laptop",
		.of_match_table = panel_laptop_of_match,
		.probe_type = PROBE_PREFER_ASYNCHRONOUS,
		.suppress_bind_attrs = true,
	},
	.probe = platform_probe,
	.PLATFORM_REMOVE = platform_remove,
	.shutdown = platform_shutdown,
};

/* The host is the parent here, and cannot be unbound from below: it has to go first. */
static int aux_probe(struct dp_aux_ep_device *endpoint)
{
	int ret = panel_laptop_probe(&endpoint->dev, endpoint->aux);

	if (!ret)
		__module_get(THIS_MODULE);

	return ret;
}

static void aux_remove(struct dp_aux_ep_device *endpoint)
{
	panel_laptop_remove(dev_get_drvdata(&endpoint->dev));
	module_put(THIS_MODULE);
}

static void aux_shutdown(struct dp_aux_ep_device *endpoint)
{
	panel_laptop_shutdown(dev_get_drvdata(&endpoint->dev));
}

static struct dp_aux_ep_driver panel_laptop_aux_driver = {
	.driver = {
		.name = "panel-laptop",
		.of_match_table = panel_laptop_of_match,
		.suppress_bind_attrs = true,
	},
	.probe = aux_probe,
	.remove = aux_remove,
	.shutdown = aux_shutdown,
};

static int __init panel_laptop_init(void)
{
	int ret;

	panel_laptop_debugfs_init();

	ret = platform_driver_register(&panel_laptop_platform_driver);
	if (!ret && HAVE_DP_AUX_BUS) {
		ret = dp_aux_dp_driver_register(&panel_laptop_aux_driver);
		if (ret)
			platform_driver_unregister(&panel_laptop_platform_driver);
	}

	if (ret)
		panel_laptop_debugfs_exit();

	return ret;
}
module_init(panel_laptop_init);

static void __exit panel_laptop_exit(void)
{
	if (HAVE_DP_AUX_BUS)
		dp_aux_dp_driver_unregister(&panel_laptop_aux_driver);
	platform_driver_unregister(&panel_laptop_platform_driver);
	panel_laptop_debugfs_exit();
}
module_exit(panel_laptop_exit);

MODULE_DESCRIPTION("DRM driver for laptop LVDS and eDP panels");
MODULE_LICENSE("GPL");
MODULE_VERSION("1.0");
