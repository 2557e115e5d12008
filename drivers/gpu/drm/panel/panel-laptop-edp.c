// SPDX-License-Identifier: GPL-2.0-only
/* What the driver asks of an eDP panel's registers, the DPCD: its link, and its own backlight. */

#include <linux/backlight.h>

#include <drm/display/drm_dp_helper.h>

#include "panel-laptop.h"

#define READ_TRIES	3
/* The DPCD's table counts the bit rate in 200 kHz, and DRM counts symbols of 10 bits in kHz. */
#define RATE_TABLE_KHZ	20

/* Tells the plan the panel's lanes and top rate, if all of it can be read. */
static void read_link(struct panel_laptop *panel, struct drm_dp_aux *aux)
{
	__le16 rates[DP_MAX_SUPPORTED_RATES] = { };
	u8 dpcd[DP_RECEIVER_CAP_SIZE], revision;
	unsigned int i;
	u32 top;

	if (drm_dp_read_dpcd_caps(aux, dpcd) ||
	    drm_dp_dpcd_readb(aux, DP_EDP_DPCD_REV, &revision) != 1)
		return;

	/* From eDP 1.4 on, a panel may give its rates in this table alone. */
	if (revision >= DP_EDP_14 &&
	    drm_dp_dpcd_read(aux, DP_SUPPORTED_LINK_RATES, rates, sizeof(rates)) != sizeof(rates))
		return;

	top = drm_dp_max_link_rate(dpcd);
	for (i = 0; i < ARRAY_SIZE(rates); i++)
		top = max_t(u32, top, le16_to_cpu(rates[i]) * RATE_TABLE_KHZ);

	panel->board.edp.lanes = drm_dp_max_lane_count(dpcd);
	panel->board.edp.rate_khz = top;
}

/* Having no such backlight is no error. */
static void find_backlight(struct panel_laptop *panel, struct drm_dp_aux *aux)
{
	/* Given the real one, DRM would switch the backlight outside the sequence. */
	struct drm_panel holder = { .dev = panel->base.dev };
	struct backlight_device *backlight;

	if (!devres_open_group(holder.dev, &panel->dpcd_backlight, GFP_KERNEL))
		return;

	panel->seek_dpcd_backlight = drm_panel_dp_aux_backlight(&holder, aux);
	backlight = holder.backlight;
	if (!backlight) {
		devres_release_group(holder.dev, &panel->dpcd_backlight);
		return;
	}

	devres_close_group(holder.dev, &panel->dpcd_backlight);
	panel->dpcd_backlight = backlight;

	/* The helper keeps the panel's level, which may be 0 just after power-up. */
	if (!backlight->props.brightness)
		backlight->props.brightness = backlight->props.max_brightness;
	if (panel->power.level == LEVEL_LIT)
		panel_laptop_switch(&panel->power, LINE_BACKLIGHT, true);
}

/* Reads what is not yet known. The panel must be awake. */
void panel_laptop_read_dpcd(struct panel_laptop *panel, struct drm_dp_aux *aux)
{
	int tries;

	for (tries = 0; HAVE_DP_HELPERS && tries < READ_TRIES; tries++) {
		if (!panel->board.edp.lanes)
			read_link(panel, aux);
		if (panel->board.edp.lanes && panel->seek_dpcd_backlight)
			find_backlight(panel, aux);
	}
}

/* The backlight points into the AUX channel, so it must go before a host that has no aux-bus. */
void panel_laptop_drop_dpcd_backlight(struct panel_laptop *panel)
{
	guard(mutex)(&panel->lock);

	if (panel->dpcd_backlight) {
		devres_release_group(panel->base.dev, &panel->dpcd_backlight);
		panel->dpcd_backlight = NULL;
		panel->seek_dpcd_backlight = true;
	}
}

/* DRM's helper takes this backlight to be off at first. Returns true if it was lit. */
bool panel_laptop_darken_dpcd_backlight(struct panel_laptop *panel)
{
	u8 control;

	if (!HAVE_DP_HELPERS || !panel->aux ||
	    drm_dp_dpcd_readb(panel->aux, DP_EDP_DISPLAY_CONTROL_REGISTER, &control) != 1 ||
	    !(control & DP_EDP_BACKLIGHT_ENABLE))
		return false;

	drm_dp_dpcd_writeb(panel->aux, DP_EDP_DISPLAY_CONTROL_REGISTER,
			   control & ~DP_EDP_BACKLIGHT_ENABLE);

	return true;
}

static bool link_is_down(struct panel_laptop *panel, struct drm_dp_aux *aux)
{
	u8 status[DP_LINK_STATUS_SIZE], lanes;

	/* Silence means something only from a panel that has answered before. */
	if (drm_dp_dpcd_readb(aux, DP_LANE_COUNT_SET, &lanes) != 1 ||
	    drm_dp_dpcd_read_link_status(aux, status) < 0)
		return panel->board.edp.lanes;

	return !drm_dp_channel_eq_ok(status, clamp(lanes & DP_LANE_COUNT_MASK, 1, 4));
}

/* Hosts do not tell the panel that its link has failed to train. */
int panel_laptop_check_link(struct panel_laptop *panel)
{
	struct i2c_adapter *ddc = panel_laptop_get_ddc(panel);
	struct drm_dp_aux *aux = panel->aux ?: panel_laptop_get_aux(panel, ddc);
	bool down = HAVE_DP_HELPERS && aux && link_is_down(panel, aux);

	panel_laptop_put_ddc(panel, ddc);

	return down ? -ENOLINK : 0;
}
