// SPDX-License-Identifier: GPL-2.0-only
/* Chooses the panels to judge, and runs the checks on them. */

#include "check/check.h"

/*
 * A parallel panel may be an LVDS one behind an encoder that has no node. So may a
 * simple-panel-dsi, which is how Rockchip's trees describe a DSI-to-LVDS chip.
 */
static bool is_worth_judging(const struct found_panel *found, const struct found_panel *best)
{
	if (!found->is_enabled ||
	    (found->link == LINK_DSI && !of_device_is_compatible(found->node, "simple-panel-dsi")))
		return false;

	return takes_lvds_or_edp(found) || !takes_lvds_or_edp(best);
}

static void add_panel(struct check *check, const struct found_panel *found)
{
	check->panels[check->num_panels++] = (struct panel){
		.found = *found,
		.node = found->node,
		.vdd = of_parse_phandle(found->node, "power-supply", 0),
		.backlight = of_parse_phandle(found->node, "backlight", 0),
		.route = route_in_tree(found),
		.board.desc = found->desc,
	};
}

/* Mainline's analogix_dp-rockchip.c fails without a panel in 6.12, and goes on in 7.3. */
static void add_bare_output(struct check *check, struct device_node *output)
{
	struct found_panel found = describe_output(output);
	bool may_fail = chosen_kernel() == PANEL_LAPTOP_MAINLINE &&
			node_matches(output, "rockchip,*");

	add_panel(check, &found);
	REPORT(check, may_fail ? PANEL_LAPTOP_WARNING : PANEL_LAPTOP_NOTE, "no-panel", output,
	       "this output (%s) has no panel node, %s",
	       "without a panel's driver, nothing switches its supply and backlight in order",
	       "none if the screen works; if you expected a panel node, apply its overlay",
	       node_text(output, "compatible"),
	       may_fail ? "which its driver needs in Linux 6.12, though not in 7.3" :
			  "so its driver takes the mode from the EDID");
}

static void explain_no_panel(struct check *check, const struct found_panel *found,
			     unsigned int count)
{
	struct device_node *bare = find_bare_output(check->tree);
	const struct found_panel *panel;

	for (panel = found; panel < found + count; panel++) {
		struct device_node *disabled = node_disabled_by(panel->node);

		if (!disabled || !takes_lvds_or_edp(panel) ||
		    (!panel->desc && (!panel->chain_length || bare || unknown_kernel())))
			continue;

		check_error(check, "disabled", panel->node, "the panel is disabled by the status of %s",
			    "status = \"okay\"", ENABLE_NODE, disabled->path,
			    node_reference(disabled));
		return;
	}

	if (bare)
		add_bare_output(check, bare);
	else if (unknown_kernel())
		tell_allwinner_timings(check);
	else
		check_error(check, "no-panel", check->tree->nodes[0],
			    "the tree has no LVDS or eDP panel",
			    "an enabled panel node that is linked to a host or bridge",
			    "apply the board's overlay: --overlay here, and panel-laptop-setup for the boot loader");
}

void find_panels(struct check *check)
{
	struct found_panel found[MAX_PANELS];
	unsigned int count = find_tree_panels(check->tree, found), i;

	check->contested_pins = json_array();
	if (unknown_kernel())
		check_skipped(check, "all that depends on the display drivers of %s: the panel's description, and its links, mapping and clock",
			      unknown_kernel());
	if (count > MAX_PANELS) {
		count = MAX_PANELS;
		if (found[count - 1].is_enabled)
			check_skipped(check, "the panels after the first %d", MAX_PANELS);
	}

	for (i = 0; i < count; i++)
		if (is_worth_judging(&found[i], &found[0]))
			add_panel(check, &found[i]);

	if (!check->num_panels)
		explain_no_panel(check, found, count);
}

/* @bytes start with a valid base block. Repairs are reported only if the mode comes from it. */
void give_edid(struct check *check, struct panel *panel, const u8 *bytes, size_t size)
{
	struct panel_laptop_reporter *reporter = NULL;

	if (is_ours(panel) && panel_laptop_is_generic(panel->board.desc))
		reporter = about(&check->findings, "edid", panel->node->path);

	panel_laptop_parse_edid(bytes, size, &panel->edid, reporter);
	panel->raw.size = min(size, sizeof(panel->raw.bytes));
	memcpy(panel->raw.bytes, bytes, panel->raw.size);
	panel->has_edid = true;
}

/* A panel's EDID answers at 0x50, though it has no node there. */
static void check_edid_address(struct check *check, const struct panel *panel)
{
	struct device_node *bus = of_parse_phandle(panel->node, "ddc-i2c-bus", 0);

	for_each_child(bus, client)
		if (of_device_is_available(client) && node_u32(client, "reg", 0) == 0x50)
			check_error(check, "edid", client, "it has address 0x50 on the panel's ddc-i2c-bus",
				    "the EDID answers there", "use another bus for the EDID");
}

static void check_panel(struct check *check, struct panel *panel)
{
	panel->is_mismatched = !unknown_kernel() && !check_link_kind(check, panel);

	if (is_ours(panel))
		plan_our_panel(check, panel);
	else
		read_stock_panel(check, panel);
	if (panel->plan.num_modes)
		find_real_mode(panel);

	check_backlight(check, panel);
	check_edid_address(check, panel);
	check_power(check, panel);
	if (panel->is_mismatched)
		return;

	check_timing(check, panel);
	if (unknown_kernel())
		return;

	check_hosts(check, panel);
	check_outputs(check, panel);
	check_link(check, panel);
	check_mapping(check, panel);
	check_clock(check, panel);
}

void check_panels(struct check *check)
{
	/* The other checks need to know all the devices that are involved. */
	for_each_panel(check, panel) {
		check_suppliers(check, panel->node);
		if (!unknown_kernel())
			check_graph(check, panel);
	}

	for_each_panel(check, panel)
		check_panel(check, panel);

	check_polarities(check);
	check_pins(check);
}

void check_free(struct check *check)
{
	for_each_panel(check, panel) {
		g_free(panel->status);
		json_decref(panel->live);
	}
	tree_free(check->tree);
	findings_free(&check->findings);
	json_decref(check->contested_pins);
}
