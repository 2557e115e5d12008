// SPDX-License-Identifier: GPL-2.0-only
/*
 * Finds an eDP panel's AUX channel where the host has no aux-bus.
 *
 * analogix_dp in Linux 6.12 and in Rockchip's own kernel needs this. It registers the
 * channel only after the panel has bound, and cannot unbind while that is held, so the
 * channel is looked up for each use. This can go when every eDP host has an aux-bus.
 */

#include <linux/i2c.h>
#include <linux/of.h>

#include <drm/display/drm_dp_helper.h>

#include "../panel-laptop.h"

/* Without a reference clock, the SN65DSI86 runs its AUX channel from the video's clock. */
bool panel_laptop_aux_needs_video(struct panel_laptop *panel)
{
	return of_device_is_compatible(panel->source, "ti,sn65dsi86") &&
	       of_property_match_string(panel->source, "clock-names", "refclk") < 0;
}

/* Returns the bus that the EDID is on, or NULL. */
struct i2c_adapter *panel_laptop_get_ddc(struct panel_laptop *panel)
{
	if (panel->ddc || !panel->source || !panel_laptop_is_edp(panel->board.desc) ||
	    panel_laptop_aux_needs_video(panel))
		return panel->ddc;

	return of_get_i2c_adapter_by_node(panel->source);
}

void panel_laptop_put_ddc(struct panel_laptop *panel, struct i2c_adapter *ddc)
{
	if (ddc != panel->ddc)
		i2c_put_adapter(ddc);
}

/* Returns the AUX channel that goes with what panel_laptop_get_ddc() gave, or NULL. */
struct drm_dp_aux *panel_laptop_get_aux(struct panel_laptop *panel, struct i2c_adapter *ddc)
{
	struct drm_dp_aux *aux = container_of(ddc, struct drm_dp_aux, ddc);

	if (!HAVE_DP_HELPERS || !ddc)
		return NULL;

	/* drm_dp_aux_init() points the adapter's data at the channel that holds it. */
	return ddc->algo_data == aux ? aux : panel->aux;
}
