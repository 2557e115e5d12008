// SPDX-License-Identifier: GPL-2.0-only
/*
 * Laptop LVDS and eDP panels: DRM's hooks, and probe on both buses.
 *
 * The panels are in panel-laptop-panels.c, and the sequence is in panel-laptop-power.c.
 */

#include <linux/backlight.h>
#include <linux/debugfs.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/pm.h>
#include <linux/property.h>

#include <drm/display/drm_dp_aux_bus.h>
#include <drm/drm_edid.h>
#include <drm/drm_modes.h>
#include <drm/drm_of.h>

#include "panel-laptop.h"

static struct dentry *debugfs_root;

static struct panel_laptop *to_panel_laptop(struct drm_panel *base)
{
	return container_of(base, struct panel_laptop, base);
}

/* Every event reaches the sequence through here. */
int panel_laptop_send(struct panel_laptop *panel, enum panel_laptop_event event)
{
	int ret;

	lockdep_assert_held(&panel->lock);

	ret = panel_laptop_power_handle(&panel->power, event);
	if (panel->power.deadline)
		hrtimer_start(&panel->timer, panel->power.deadline, HRTIMER_MODE_ABS);
	else
		hrtimer_try_to_cancel(&panel->timer);

	return ret;
}

int panel_laptop_send_unlocked(struct panel_laptop *panel, enum panel_laptop_event event)
{
	guard(mutex)(&panel->lock);

	return panel_laptop_send(panel, event);
}

/* Sends an event that powers the panel, unless the panel is refused. */
int panel_laptop_power_up(struct panel_laptop *panel, enum panel_laptop_event event)
{
	int ret = -ERANGE;

	guard(mutex)(&panel->lock);

	if (panel->refused)
		dev_err(panel->base.dev, "stays off; the messages above say why\n");
	else
		ret = panel_laptop_send(panel, event);

	if (!ret || panel->refused)
		panel_laptop_read_over_aux(panel);

	return ret;
}

static enum hrtimer_restart timer_expired(struct hrtimer *timer)
{
	struct panel_laptop *panel = container_of(timer, struct panel_laptop, timer);

	queue_work(system_highpri_wq, &panel->timeout_work);
	return HRTIMER_NORESTART;
}

static void time_out(struct work_struct *work)
{
	struct panel_laptop *panel = container_of(work, struct panel_laptop, timeout_work);
	struct drm_device *held = panel_laptop_hold_modesets(panel);

	panel_laptop_send_unlocked(panel, EVENT_TIMEOUT);
	panel_laptop_allow_modesets(panel, held);
}

static int panel_laptop_prepare(struct drm_panel *base)
{
	struct panel_laptop *panel = to_panel_laptop(base);
	int ret;

	panel_laptop_host_came(panel);
	ret = panel_laptop_power_up(panel, EVENT_PREPARE);
	if (ret)
		panel_laptop_stop_stray_video(panel);
	panel_laptop_prepare_neighbours(panel);

	return ret;
}

static int panel_laptop_enable(struct drm_panel *base)
{
	struct panel_laptop *panel = to_panel_laptop(base);
	int ret = panel_laptop_send_unlocked(panel, EVENT_ENABLE);

	if (ret == -ENOLINK)
		dev_err(base->dev,
			"the eDP link did not train; limit: every lane locked; fix: check the cable and the lanes' order and polarity\n");

	/* The panel is not prepared, or its link is down. A dark backlight harms nothing. */
	if (ret == -EBUSY || ret == -ENOLINK)
		panel_laptop_stop_stray_video(panel);

	return ret;
}

/* An error from this or from unprepare would make DRM skip the next way up. */
static int panel_laptop_disable(struct drm_panel *base)
{
	panel_laptop_send_unlocked(to_panel_laptop(base), EVENT_DISABLE);
	return 0;
}

static int panel_laptop_unprepare(struct drm_panel *base)
{
	struct panel_laptop *panel = to_panel_laptop(base);
	bool may_return = !READ_ONCE(panel->suspending) && panel_laptop_has_drm(panel);

	panel_laptop_send_unlocked(panel, may_return ? EVENT_UNPREPARE : EVENT_UNPREPARE_FOR_GOOD);
	return 0;
}

/* A panel that will stay unpowered has no modes, so that it is sent no video. */
static unsigned int count_modes(struct panel_laptop *panel)
{
	return panel->refused || panel->power.owner == OWNER_STOPPED ? 0 : panel->plan.num_modes;
}

static int describe_panel(struct panel_laptop *panel, struct drm_connector *connector)
{
	struct backlight_device *backlight = panel->dpcd_backlight ?:
					     panel->lines[LINE_BACKLIGHT].backlight;
	struct drm_display_info *info = &connector->display_info;
	const struct panel_laptop_plan *plan = &panel->plan;
	int ret = 0;

	/* Raspberry Pi OS's desktop finds a screen's backlight by this name. */
	if (backlight)
		backlight_set_display_name(backlight, connector->name);

	/* Giving the connector its EDID resets the display info, so that comes first. */
	if (panel->edid)
		ret = drm_edid_connector_update(connector, panel->edid);

	info->bpc = plan->bpc;
	/* Many EDIDs claim YCbCr, and Rockchip's eDP host then sends 8 bits whatever bpc says. */
	info->color_formats = 0;
	info->width_mm = plan->width_mm;
	info->height_mm = plan->height_mm;
	drm_bus_flags_from_videomode(&plan->modes[0], &info->bus_flags);
	if (!(info->bus_flags & DRM_BUS_FLAG_DE_LOW))
		info->bus_flags |= DRM_BUS_FLAG_DE_HIGH;

	/* Bridges read this even when there is no mode: tc358775 takes bus_formats[0] unchecked. */
	return drm_display_info_set_bus_formats(info, &plan->bus_format, 1) ?: ret;
}

static int add_mode(struct panel_laptop *panel, struct drm_connector *connector,
		    unsigned int index, enum drm_mode_status status)
{
	struct drm_display_mode *mode = drm_mode_create(connector->dev);

	if (!mode)
		return -ENOMEM;

	drm_display_mode_from_videomode(&panel->plan.modes[index], mode);
	mode->type = DRM_MODE_TYPE_DRIVER | (index ? 0 : DRM_MODE_TYPE_PREFERRED);
	mode->width_mm = panel->plan.width_mm;
	mode->height_mm = panel->plan.height_mm;
	mode->status = status;
	drm_mode_probed_add(connector, mode);

	return 0;
}

static int panel_laptop_get_modes(struct drm_panel *base, struct drm_connector *connector)
{
	struct panel_laptop *panel = to_panel_laptop(base);
	int count = 0, ret;

	ret = panel_laptop_add_drm(panel, connector->dev, connector);

	mutex_lock(&panel->lock);
	panel_laptop_detect(panel, connector);
	ret = describe_panel(panel, connector) ?: ret;
	while (!ret && count < count_modes(panel)) {
		ret = add_mode(panel, connector, count, MODE_OK);
		count += !ret;
	}
	if (ret)
		dev_err(base->dev, "cannot offer the modes: %pe\n", ERR_PTR(ret));

	/* For a connector without modes DRM makes some up, unless it was given a bad one. */
	if (!count && !add_mode(panel, connector, 0, MODE_PANEL))
		count = 1;
	mutex_unlock(&panel->lock);

	/* The first modeset follows, and the off time runs from probe or from the EDID's read. */
	panel_laptop_wait_before_video(panel);

	return count;
}

static enum drm_panel_orientation panel_laptop_get_orientation(struct drm_panel *base)
{
	return to_panel_laptop(base)->orientation;
}

static const struct drm_panel_funcs panel_laptop_funcs = {
	.prepare = panel_laptop_prepare,
	.enable = panel_laptop_enable,
	.disable = panel_laptop_disable,
	.unprepare = panel_laptop_unprepare,
	.get_modes = panel_laptop_get_modes,
	.get_orientation = panel_laptop_get_orientation,
};

static void log_finding(struct panel_laptop_reporter *reporter, enum panel_laptop_level level,
			const char *value, const char *limit, const char *fix)
{
	static const char levels[][sizeof(KERN_ERR)] = {
		[PANEL_LAPTOP_ERROR] = KERN_ERR,
		[PANEL_LAPTOP_WARNING] = KERN_WARNING,
		[PANEL_LAPTOP_NOTE] = KERN_INFO,
	};
	struct panel_laptop *panel = container_of(reporter, struct panel_laptop, reporter);

	dev_printk(levels[level], panel->base.dev, "%s; limit: %s; fix: %s\n", value, limit, fix);
}

/* A mistake in the panel's node does not fail this, or the host's other outputs would stay dark. */
static int panel_laptop_probe(struct device *dev, struct drm_dp_aux *aux)
{
	const struct panel_laptop_desc *desc = device_get_match_data(dev);
	struct panel_laptop *panel;
	int ret;

	if (!desc)
		return -ENODEV;

	panel = devm_drm_panel_alloc(dev, struct panel_laptop, base, &panel_laptop_funcs,
				     desc->connector_type);
	if (IS_ERR(panel))
		return PTR_ERR(panel);

	dev_set_drvdata(dev, panel);
	mutex_init(&panel->lock);
	hrtimer_setup(&panel->timer, timer_expired, CLOCK_BOOTTIME, HRTIMER_MODE_ABS);
	INIT_WORK(&panel->timeout_work, time_out);
	panel->aux = aux;
	panel->reporter.emit = log_finding;
	panel->board.desc = desc;
	panel->power.dev = dev;
	panel->power.delays = &panel->plan.delays;
	if (drm_of_get_panel_orientation(dev->of_node, &panel->orientation))
		panel->orientation = DRM_MODE_PANEL_ORIENTATION_UNKNOWN;

	ret = panel_laptop_get_lines(panel);
	if (ret)
		return ret;

	if (panel->ddc || panel_laptop_is_edp(desc)) {
		panel->edid_blocks = devm_kcalloc(dev, PANEL_LAPTOP_EDID_BLOCKS, EDID_LENGTH,
						  GFP_KERNEL);
		if (!panel->edid_blocks)
			return -ENOMEM;
	}

	panel_laptop_plan_at_probe(panel);

	ret = panel_laptop_watch_reboot(panel) ?: panel_laptop_watch_host(panel);
	if (ret)
		return ret;

	/* No pin has moved so far, and nothing fails from here on. */
	mutex_lock(&panel->lock);
	panel_laptop_take_lines(panel);
	panel_laptop_send(panel, EVENT_TAKE_OVER);

	/* mtk_dp reads the DPCD only in its wait for HPD, and refuses every mode until it has. */
	if (aux) {
		panel_laptop_send(panel, EVENT_HOST_CAME);
		panel_laptop_read_over_aux(panel);
	}
	mutex_unlock(&panel->lock);

	panel_laptop_update_pin(panel, NULL);
	drm_panel_add(&panel->base);
	panel_laptop_debugfs_add(panel, debugfs_root);

	return 0;
}

static void panel_laptop_remove(struct device *dev)
{
	struct panel_laptop *panel = dev_get_drvdata(dev);

	debugfs_remove(panel->debugfs);
	drm_panel_remove(&panel->base);
	panel_laptop_unwatch_host(panel);

	/* The boot loader's video cannot keep VDD beyond the driver. */
	panel_laptop_send_unlocked(panel, EVENT_HOST_CAME);
	panel_laptop_send_unlocked(panel, EVENT_BOOT_VIDEO_STOPPED);
	panel_laptop_send_unlocked(panel, EVENT_STOP);

	hrtimer_cancel(&panel->timer);
	cancel_work_sync(&panel->timeout_work);
	cancel_work_sync(&panel->quirks.stop_work);
	drm_edid_free(panel->edid);
	panel->edid = NULL;
}

static void panel_laptop_shutdown(struct device *dev)
{
	struct panel_laptop *panel = dev_get_drvdata(dev);

	panel_laptop_send_unlocked(panel, EVENT_STOP);

	/* The boot loader will not know when VDD fell. */
	if (system_state == SYSTEM_RESTART)
		panel_laptop_power_wait_off_time(&panel->power);
}

/* Under an aux-bus the host suspends after the panel, and only then unprepares it. */
static int panel_laptop_suspend(struct device *dev)
{
	struct panel_laptop *panel = dev_get_drvdata(dev);

	WRITE_ONCE(panel->suspending, true);
	panel_laptop_send_unlocked(panel, EVENT_SUSPEND);

	return 0;
}

/* The host resumes next, and the sleep may have been shorter than the off time. */
static int panel_laptop_resume(struct device *dev)
{
	struct panel_laptop *panel = dev_get_drvdata(dev);

	WRITE_ONCE(panel->suspending, false);
	panel_laptop_wait_before_video(panel);

	return 0;
}

static DEFINE_SIMPLE_DEV_PM_OPS(panel_laptop_pm_ops, panel_laptop_suspend, panel_laptop_resume);

static int platform_probe(struct platform_device *pdev)
{
	return panel_laptop_probe(&pdev->dev, NULL);
}

static void platform_remove(struct platform_device *pdev)
{
	panel_laptop_remove(&pdev->dev);
}

DEFINE_PLATFORM_REMOVE(platform_remove)

static void platform_shutdown(struct platform_device *pdev)
{
	panel_laptop_shutdown(&pdev->dev);
}

/* An unbind through sysfs cannot be refused, so it is not offered. */
static struct platform_driver panel_laptop_platform_driver = {
	.driver = {
		.name = "panel-laptop",
		.of_match_table = panel_laptop_of_match,
		.pm = pm_sleep_ptr(&panel_laptop_pm_ops),
		.probe_type = PROBE_PREFER_ASYNCHRONOUS,
		.suppress_bind_attrs = true,
	},
	.probe = platform_probe,
	.remove = platform_remove_callback,
	.shutdown = platform_shutdown,
};

static int aux_probe(struct dp_aux_ep_device *endpoint)
{
	return panel_laptop_probe(&endpoint->dev, endpoint->aux);
}

static void aux_remove(struct dp_aux_ep_device *endpoint)
{
	panel_laptop_remove(&endpoint->dev);
}

static void aux_shutdown(struct dp_aux_ep_device *endpoint)
{
	panel_laptop_shutdown(&endpoint->dev);
}

static struct dp_aux_ep_driver panel_laptop_aux_driver = {
	.driver = {
		.name = "panel-laptop",
		.of_match_table = panel_laptop_of_match,
		.pm = pm_sleep_ptr(&panel_laptop_pm_ops),
		.suppress_bind_attrs = true,
	},
	.probe = aux_probe,
	.remove = aux_remove,
	.shutdown = aux_shutdown,
};

static int __init panel_laptop_init(void)
{
	int ret;

	debugfs_root = debugfs_create_dir("panel-laptop", NULL);

	ret = platform_driver_register(&panel_laptop_platform_driver);
	if (!ret && HAVE_DP_AUX_BUS) {
		ret = dp_aux_dp_driver_register(&panel_laptop_aux_driver);
		if (ret)
			platform_driver_unregister(&panel_laptop_platform_driver);
	}
	if (ret)
		debugfs_remove(debugfs_root);

	return ret;
}
module_init(panel_laptop_init);

static void __exit panel_laptop_exit(void)
{
	if (HAVE_DP_AUX_BUS)
		dp_aux_dp_driver_unregister(&panel_laptop_aux_driver);
	platform_driver_unregister(&panel_laptop_platform_driver);
	debugfs_remove(debugfs_root);
}
module_exit(panel_laptop_exit);

MODULE_DESCRIPTION("DRM driver for laptop LVDS and eDP panels");
MODULE_LICENSE("GPL");
MODULE_VERSION(PANEL_LAPTOP_VERSION);
