// SPDX-License-Identifier: GPL-2.0-only
/* Chooses the panels to judge, and runs the checks on them. */

#include "check/check.h"
#include "common/util.h"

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

/* Rockchip's eDP drives a panel that has no node by its EDID, if something else powers it. */
static bool has_bare_edp(const struct tree *tree)
{
	struct device_node *node = NULL;

	while ((node = next_matching(tree, node, "rockchip,*-edp rockchip,rk3288-dp")))
		if (!node_disabled_by(node))
			return true;

	return false;
}

static void report_no_panel(struct check *check, const struct found_panel *found,
			    unsigned int count)
{
	const struct found_panel *panel;

	for (panel = found; panel < found + count; panel++) {
		struct device_node *disabled = node_disabled_by(panel->node);
		char *reference AUTO_FREE = disabled ? node_reference(disabled) : NULL;

		if (!disabled || !takes_lvds_or_edp(panel) ||
		    (!panel->desc && !panel->chain_length))
			continue;

		check_error(check, "disabled", panel->node, "the panel is disabled by the status of %s",
			    "status = \"okay\"", "add %s { status = \"okay\"; }; to the overlay",
			    disabled->path, reference);
		return;
	}

	REPORT(check, has_bare_edp(check->tree) ? PANEL_LAPTOP_WARNING : PANEL_LAPTOP_ERROR,
	       "no-panel", check->tree->nodes[0], "the tree has no LVDS or eDP panel",
	       "an enabled panel node that is linked to a host or bridge",
	       "apply the board's overlay: --overlay here, and panel-laptop-setup for the boot loader");
}

void find_panels(struct check *check)
{
	struct found_panel found[MAX_PANELS];
	unsigned int count = find_tree_panels(check->tree, found), i;

	check->contested_pins = json_array();
	if (count > MAX_PANELS) {
		count = MAX_PANELS;
		if (found[count - 1].is_enabled)
			check_skipped(check, "the panels after the first %d", MAX_PANELS);
	}

	for (i = 0; i < count; i++)
		if (is_worth_judging(&found[i], &found[0]))
			check->panels[check->num_panels++] = (struct panel){
				.found = found[i],
				.node = found[i].node,
				.route = route_in_tree(&found[i]),
				.board.desc = found[i].desc,
			};

	if (!check->num_panels)
		report_no_panel(check, found, count);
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
	struct device_node *bus = of_parse_phandle(panel->node, "ddc-i2c-bus", 0), *client;

	for (client = bus ? bus->child : NULL; client; client = client->sibling)
		if (of_device_is_available(client) && node_u32(client, "reg", 0) == 0x50)
			check_error(check, "edid", client, "it has address 0x50 on the panel's ddc-i2c-bus",
				    "the EDID answers there", "use another bus for the EDID");
}

static struct videomode real_mode_of(const struct panel *panel)
{
	struct videomode mode = route_mode(&panel->route, &panel->plan.modes[0]);
	const struct host *source = panel->route.source;

	if (source && source->limits.pads_width)
		mode.hactive = DIV_ROUND_UP(mode.hactive, source->limits.width_step) *
			       source->limits.width_step;

	return mode;
}

static void check_panel(struct check *check, struct panel *panel)
{
	panel->is_mismatched = !check_link_kind(check, panel);

	if (is_ours(panel))
		plan_our_panel(check, panel);
	else
		read_stock_panel(check, panel);
	if (panel->plan.num_modes)
		panel->real_mode = real_mode_of(panel);

	check_backlight(check, panel);
	check_edid_address(check, panel);
	check_power(check, panel);
	if (panel->is_mismatched)
		return;

	check_timing(check, panel);
	check_hosts(check, panel);
	check_outputs(check, panel);
	check_link(check, panel);
	check_mapping(check, panel);
	check_clock(check, panel);
}

void check_panels(struct check *check)
{
	struct panel *panel, *end = check->panels + check->num_panels;

	/* The other checks need to know all the devices that are involved. */
	for (panel = check->panels; panel < end; panel++) {
		check_suppliers(check, panel->node);
		check_graph(check, panel);
	}

	for (panel = check->panels; panel < end; panel++)
		check_panel(check, panel);

	check_pins(check);
}

void check_free(struct check *check)
{
	while (check->num_panels--) {
		free(check->panels[check->num_panels].status);
		json_decref(check->panels[check->num_panels].live);
	}
	tree_free(check->tree);
	findings_free(&check->findings);
	free(check->involved);
	free(check->needs);
	json_decref(check->contested_pins);
}
