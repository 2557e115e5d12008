// SPDX-License-Identifier: GPL-2.0-only
/* What DRM calls. Hosts ignore errors and may repeat calls, so each checks the state. */

#include <linux/cleanup.h>

#include <drm/drm_edid.h>
#include <drm/drm_modes.h>

#include <video/display_timing.h>

#include "panel-laptop.h"

static struct panel_laptop *to_panel_laptop(struct drm_panel *base)
{
	return container_of(base, struct panel_laptop, base);
}

static int panel_laptop_prepare(struct drm_panel *base)
{
	struct panel_laptop *panel = to_panel_laptop(base);
	int ret;

	guard(mutex)(&panel->lock);

	if (panel->stopped)
		return -ENODEV;
	if (panel->prepared)
		return 0;
	if (panel->refused) {
		dev_err(base->dev, "stays off, since it has no usable mode; see the messages above\n");
		return -ERANGE;
	}

	ret = panel_laptop_power_on(&panel->power);
	panel->prepared = !ret;

	return ret;
}

static int panel_laptop_enable(struct drm_panel *base)
{
	struct panel_laptop *panel = to_panel_laptop(base);

	guard(mutex)(&panel->lock);

	if (!panel->prepared || panel->stopped)
		return -ENODEV;

	return panel_laptop_power_light(&panel->power);
}

/* An error from this or from unprepare would make DRM skip the next way up. */
static int panel_laptop_disable(struct drm_panel *base)
{
	struct panel_laptop *panel = to_panel_laptop(base);

	guard(mutex)(&panel->lock);

	if (panel->prepared)
		panel_laptop_power_darken(&panel->power);

	return 0;
}

static int panel_laptop_unprepare(struct drm_panel *base)
{
	struct panel_laptop *panel = to_panel_laptop(base);

	guard(mutex)(&panel->lock);

	if (!panel->prepared)
		return 0;

	panel->prepared = false;
	panel_laptop_power_off(&panel->power);

	/* The boot loader will not know when VDD fell. */
	if (panel->stopped && system_state == SYSTEM_RESTART)
		panel_laptop_power_wait_off_time(&panel->power);

	return 0;
}

/* Makes the plan, and logs what came of it. */
int panel_laptop_decide(struct panel_laptop *panel, const struct panel_laptop_edid *edid)
{
	struct panel_laptop_plan *plan = &panel->plan;
	const char *label = panel->board.label;
	char text[PANEL_LAPTOP_MODE_TEXT_SIZE];
	int ret;

	ret = panel_laptop_make_plan(&panel->board, edid, plan, &panel->reporter);
	panel->refused = ret;
	if (!ret)
		dev_info(panel->base.dev, "%s%s%s: %s, from the %s%s\n",
			 label, *label ? ", " : "", plan->desc->name,
			 panel_laptop_mode_text(&plan->modes[0], text), plan->source,
			 panel->board.clocks.count ? ", fitted to pixel-clocks-hz" : "");

	return ret;
}

/* Not at probe: it may have to wait out the off time, and overrides go by connector. */
static void detect(struct panel_laptop *panel, struct drm_connector *connector)
{
	bool named = panel->board.desc != &panel_laptop_generic;
	struct panel_laptop_edid edid;
	int ret;

	ret = panel_laptop_read_edid(panel, connector);
	if (!ret)
		panel_laptop_edid_parse((const u8 *)drm_edid_raw(panel->edid), &edid,
					named ? NULL : &panel->reporter);

	if (named && !ret)
		panel_laptop_check_attached(panel->board.desc, &edid, &panel->reporter);
	else if (!ret)
		panel_laptop_decide(panel, &edid);
	else if (!named && ret == -ENODATA && (panel->board.has_timing || !panel->ddc))
		panel_laptop_decide(panel, NULL);
	else if (!named)
		panel->refused = true;

	/* With nothing to show, the next probe of the connector tries again. */
	panel->edid_settled = named || !ret || !panel->refused;
}

static int add_mode(struct panel_laptop *panel, struct drm_connector *connector,
		    unsigned int index)
{
	struct drm_display_mode *mode = drm_mode_create(connector->dev);

	if (!mode)
		return -ENOMEM;

	drm_display_mode_from_videomode(&panel->plan.modes[index], mode);
	mode->type = DRM_MODE_TYPE_DRIVER | (index ? 0 : DRM_MODE_TYPE_PREFERRED);
	mode->width_mm = panel->plan.width_mm;
	mode->height_mm = panel->plan.height_mm;
	drm_mode_probed_add(connector, mode);

	return 0;
}

/* For a connector without modes DRM makes some up, unless it was given a bad one. */
static int add_no_mode(struct drm_connector *connector)
{
	struct drm_display_mode *mode = drm_mode_create(connector->dev);

	if (!mode)
		return -ENOMEM;

	mode->status = MODE_PANEL;
	drm_mode_probed_add(connector, mode);

	return 0;
}

static int describe(struct panel_laptop *panel, struct drm_connector *connector)
{
	const struct panel_laptop_plan *plan = &panel->plan;
	struct drm_display_info *info = &connector->display_info;
	unsigned int i;
	int ret = 0;

	/* This resets the display info, so it comes first. */
	if (panel->edid)
		ret = drm_edid_connector_update(connector, panel->edid);
	if (ret || !plan->num_modes)
		return ret;

	info->bpc = plan->bpc;
	info->width_mm = plan->width_mm;
	info->height_mm = plan->height_mm;
	drm_bus_flags_from_videomode(&plan->modes[0], &info->bus_flags);
	if (!(info->bus_flags & DRM_BUS_FLAG_DE_LOW))
		info->bus_flags |= DRM_BUS_FLAG_DE_HIGH;

	ret = drm_display_info_set_bus_formats(info, &plan->bus_format, 1);
	for (i = 0; !ret && i < plan->num_modes; i++)
		ret = add_mode(panel, connector, i);

	return ret;
}

static int panel_laptop_get_modes(struct drm_panel *base, struct drm_connector *connector)
{
	struct panel_laptop *panel = to_panel_laptop(base);
	int ret;

	guard(mutex)(&panel->lock);

	if (!panel->edid_settled && !panel->stopped)
		detect(panel, connector);

	/* A host that asks for modes has taken the display from the boot loader. */
	if (panel->power.state == PANEL_LAPTOP_INHERITED)
		panel_laptop_power_off(&panel->power);

	ret = panel_laptop_claim(panel, connector->dev) ?: describe(panel, connector);
	if (ret)
		dev_err(base->dev, "cannot offer the modes: %pe\n", ERR_PTR(ret));

	if (ret || !panel->plan.num_modes)
		return add_no_mode(connector) ? 0 : 1;

	return panel->plan.num_modes;
}

static struct timing_entry exactly(u32 value)
{
	return (struct timing_entry){ value, value, value };
}

/* The limits tie the porches to each other, so only the clock is given a range. */
static void fill_timing(struct panel_laptop *panel, const struct videomode *mode,
			struct display_timing *timing)
{
	struct panel_laptop_limits limits = panel->plan.limits;
	struct panel_laptop_range clock;

	*timing = (struct display_timing) {
		.pixelclock = exactly(mode->pixelclock),
		.hactive = exactly(mode->hactive),
		.hfront_porch = exactly(mode->hfront_porch),
		.hback_porch = exactly(mode->hback_porch),
		.hsync_len = exactly(mode->hsync_len),
		.vactive = exactly(mode->vactive),
		.vfront_porch = exactly(mode->vfront_porch),
		.vback_porch = exactly(mode->vback_porch),
		.vsync_len = exactly(mode->vsync_len),
		.flags = mode->flags,
	};

	if (panel->board.clocks.count || !panel_laptop_mode_check(mode, &limits, "", NULL))
		return;

	limits.htotal.min = panel_laptop_htotal(mode);
	limits.htotal.max = limits.htotal.min;
	limits.vtotal.min = panel_laptop_vtotal(mode);
	limits.vtotal.max = limits.vtotal.min;
	clock = panel_laptop_usable_clocks(&limits);
	timing->pixelclock.min = clock.min;
	timing->pixelclock.max = clock.max;
}

static int panel_laptop_get_timings(struct drm_panel *base, unsigned int count,
				    struct display_timing *timings)
{
	struct panel_laptop *panel = to_panel_laptop(base);
	unsigned int i;

	guard(mutex)(&panel->lock);

	for (i = 0; timings && i < min(count, panel->plan.num_modes); i++)
		fill_timing(panel, &panel->plan.modes[i], &timings[i]);

	return panel->plan.num_modes;
}

static enum drm_panel_orientation panel_laptop_get_orientation(struct drm_panel *base)
{
	return to_panel_laptop(base)->orientation;
}

const struct drm_panel_funcs panel_laptop_funcs = {
	.prepare = panel_laptop_prepare,
	.enable = panel_laptop_enable,
	.disable = panel_laptop_disable,
	.unprepare = panel_laptop_unprepare,
	.get_modes = panel_laptop_get_modes,
	.get_timings = panel_laptop_get_timings,
	.get_orientation = panel_laptop_get_orientation,
};
