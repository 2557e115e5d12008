// SPDX-License-Identifier: GPL-2.0-only
/* Finds out which panel is attached, and has its plan made. What could not be read is retried. */

#include <linux/of.h>

#include <drm/drm_edid.h>

#include "panel-laptop.h"

/* Each read delays a probe of the connector, so a panel that has a mode gets no more than this. */
#define READS	8

static void make_plan(struct panel_laptop *panel, const struct panel_laptop_edid *edid)
{
	struct panel_laptop_plan *plan = &panel->plan;
	const char *label = panel->board.label;
	char text[PANEL_LAPTOP_MODE_TEXT_SIZE];
	unsigned int i;

	panel->refused = panel_laptop_make_plan(&panel->board, edid, plan, &panel->reporter);

	for (i = 0; !panel->refused && i < plan->num_modes; i++)
		dev_info(panel->base.dev, "%s%s%s: %s%s, from the %s, fit: %s\n",
			 label, *label ? ", " : "", plan->desc->name, i ? "also " : "",
			 panel_laptop_mode_text(&plan->modes[i], text), plan->source,
			 panel_laptop_fit_name(plan->fit[i]));
}

/* Plans all that the device tree decides, which for a named panel includes its modes. */
void panel_laptop_plan_at_probe(struct panel_laptop *panel)
{
	struct panel_laptop_board *board = &panel->board;
	struct device_node *node = panel->base.dev->of_node;
	bool is_edp = panel_laptop_is_edp(board->desc);

	/* The plan says whether any of what these report is unsafe. */
	panel_laptop_parse_board(node, board, &panel->reporter);
	if (board->source.prev_first)
		board->source.prev_first = drm_panel_set_prepare_prev_first(&panel->base);
	panel_laptop_start_plan(board, &panel->plan, &panel->reporter);
	panel_laptop_check_switches(board, &panel->reporter);

	if (panel->aux && !is_edp) {
		panel_laptop_error(&panel->reporter,
				   "an LVDS panel is under an aux-bus, so it stays off",
				   "eDP panels only",
				   "use the compatible \"%s\", or move the node to the root",
				   PANEL_LAPTOP_GENERIC_EDP_COMPATIBLE);
		panel->miswired = true;
	}

	panel->refused = panel->miswired || panel->plan.unsafe;
	if (!panel->refused && !panel_laptop_is_generic(board->desc))
		make_plan(panel, NULL);

	/* No EDID could save a panel that is refused already, so it is not powered for one. */
	panel->reads_left = panel->refused ? 0 : READS;
	panel->edid_outcome = "has not been read";
	panel->seek_dpcd_backlight = is_edp && !of_property_present(node, "backlight");
}

/* The panel must have an EDID. */
void panel_laptop_parse_own_edid(struct panel_laptop *panel, struct panel_laptop_edid *edid,
				 struct panel_laptop_reporter *reporter)
{
	const struct edid *raw = drm_edid_raw(panel->edid);

	panel_laptop_parse_edid((const u8 *)raw, (1 + raw->extensions) * EDID_LENGTH, edid,
				reporter);
	edid->is_attached = true;
}

/* A named panel was planned at probe, before its DPCD could be read. */
static noinline_for_stack void fit_named_panel_to_link(struct panel_laptop *panel)
{
	struct panel_laptop_plan plan;

	panel_laptop_make_plan(&panel->board, NULL, &plan, NULL);
	if (memcmp(&plan, &panel->plan, sizeof(plan)))
		make_plan(panel, NULL);
}

static noinline_for_stack void plan_from_edid(struct panel_laptop *panel,
					      struct drm_connector *connector)
{
	const struct panel_laptop_desc *desc = panel->board.desc;
	bool is_generic = panel_laptop_is_generic(desc);
	struct panel_laptop_edid edid;

	panel_laptop_parse_own_edid(panel, &edid, is_generic ? &panel->reporter : NULL);

	/* A named panel keeps its table entry, unless a panel of another size is attached. */
	if (!is_generic) {
		if (!panel_laptop_check_attached(desc, &edid, &panel->reporter))
			panel->refused = true;
		return;
	}

	if (panel_laptop_is_edp(desc)) {
		/* The kernel knows which panels misstate their bit depth. */
		drm_edid_connector_update(connector, panel->edid);
		edid.bpc = connector->display_info.bpc ?: edid.bpc;

		if (panel_laptop_is_oled(&edid) && !panel->dpcd_backlight)
			panel->seek_dpcd_backlight = true;
	}

	make_plan(panel, &edid);
}

static void plan_without_edid(struct panel_laptop *panel, bool has_bus)
{
	if (panel->board.has_timing || (!has_bus && !panel_laptop_aux_needs_video(panel))) {
		make_plan(panel, NULL);
		return;
	}

	if (!has_bus)
		panel_laptop_error(&panel->reporter,
				   "the SN65DSI86 has no reference clock, so the EDID cannot be read",
				   "a timing that is known before the video starts",
				   "give panel-timing (EDID=), drm.edid_firmware or the panel's own compatible");
	panel->refused = true;
}

/* A number, never 0, that grows whenever more is known of the panel. */
static unsigned int known_facts(struct panel_laptop *panel)
{
	return 1 + panel->edid_blocks_read + !!panel->edid + panel->board.edp.lanes;
}

static void read_and_plan(struct panel_laptop *panel, struct drm_connector *connector,
			  struct i2c_adapter *ddc)
{
	bool is_generic = panel_laptop_is_generic(panel->board.desc);
	int ret = panel_laptop_read_edid(panel, connector, ddc);
	struct drm_dp_aux *aux = panel_laptop_get_aux(panel, ddc);

	/* A host with no aux-bus can take seconds to give up on a panel that is silent. */
	if (aux && (!ret || (ret == -ENODATA && panel->aux)) &&
	    !panel_laptop_send(panel, EVENT_READ))
		panel_laptop_read_dpcd(panel, aux);

	if (ret && ret != -ENODATA) {
		panel->refused |= is_generic && !panel->plan.num_modes;
	} else if (panel->planned_from != known_facts(panel)) {
		panel->planned_from = known_facts(panel);
		if (panel->edid)
			plan_from_edid(panel, connector);
		else if (is_generic)
			plan_without_edid(panel, ddc);
		if (!is_generic && !panel->refused && panel->board.edp.lanes)
			fit_named_panel_to_link(panel);

		/* The EDID may just have shown that the panel is an OLED one. */
		if (aux && panel->power.level >= LEVEL_AWAKE && panel->board.edp.lanes)
			panel_laptop_read_dpcd(panel, aux);
	}

	if (panel->plan.unsafe || (panel->refused && !is_generic) ||
	    (!ret && !panel_laptop_lost_extension(panel) && (!aux || panel->board.edp.lanes)))
		panel->reads_left = 0;
	else if (!panel->refused)
		panel->reads_left--;
}

/* Detection cannot be done at probe, since drm.edid_firmware goes by the connector's name. */
void panel_laptop_detect(struct panel_laptop *panel, struct drm_connector *connector)
{
	struct panel_laptop_power *power = &panel->power;
	bool is_edp = panel_laptop_is_edp(panel->board.desc);
	struct i2c_adapter *ddc;

	if (!panel->reads_left || power->owner >= OWNER_PLUG_TEST)
		return;

	/* An LVDS panel that has a mode is not made to wait out another off time for a retry. */
	if (panel->planned_from && !panel->refused && !is_edp && !power->has_edid_supply &&
	    !power->floor && power->owner == OWNER_NONE)
		return;

	ddc = panel_laptop_get_ddc(panel);
	read_and_plan(panel, connector, ddc);
	panel_laptop_put_ddc(panel, ddc);

	/* An LVDS panel cannot wait for a modeset: its video must follow VDD within 50 ms. */
	panel_laptop_send(panel, is_edp && !panel->refused ? EVENT_AWAIT_MODESET : EVENT_REST);
	if (panel->refused && power->owner == OWNER_DRM)
		panel_laptop_stop_stray_video(panel);
}

/*
 * Reads what is still missing from an eDP panel, at probe or in prepare. On Rockchip's
 * own kernel the EDID has no other chance: analogix_dp has its PHY off when it asks
 * for modes, but on when it prepares the panel to detect it.
 */
void panel_laptop_read_over_aux(struct panel_laptop *panel)
{
	struct i2c_adapter *ddc = panel_laptop_get_ddc(panel);
	struct drm_dp_aux *aux = panel_laptop_get_aux(panel, ddc);
	bool may_wake = aux && (!panel->refused || (panel->reads_left && !panel->ddc));

	if (may_wake && !panel_laptop_send(panel, EVENT_READ)) {
		/* Under an aux-bus, the link can wait for the modes. */
		if (panel->aux ? panel->seek_dpcd_backlight :
				 !panel->reads_left || panel_laptop_fetch_edid(panel, ddc))
			panel_laptop_read_dpcd(panel, aux);
		panel_laptop_send(panel, EVENT_AWAIT_MODESET);
	}
	panel_laptop_put_ddc(panel, ddc);
}
