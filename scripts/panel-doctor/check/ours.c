// SPDX-License-Identifier: GPL-2.0-only
/* Puts one of our panels through the driver's own rules, so the findings are those of its log. */

#include "check/check.h"
#include "common/describe.h"

#define FIRST_KERNEL_WITH_PREV_FIRST	PANEL_LAPTOP_SERIES(6, 3)

static struct panel_laptop_reporter *reporter_for(struct check *check, const struct panel *panel,
						  const char *kind)
{
	return panel->is_mismatched ? NULL : about(&check->findings, kind, panel->node->path);
}

bool can_read_edid(const struct panel *panel)
{
	const struct host *source = panel->route.source;

	return of_property_present(panel->node, "ddc-i2c-bus") ||
	       (source && source->lacks_aux_bus) ||
	       of_node_name_eq(panel->node->parent, "aux-bus");
}

/* Without a bus or a panel-timing, the EDID can still come from drm.edid_firmware. */
const struct panel_laptop_edid *edid_for_driver(const struct panel *panel)
{
	bool goes_by_timing = panel->edid_is_given && panel->board.has_timing &&
			      !can_read_edid(panel);

	return panel->has_edid && !goes_by_timing ? &panel->edid : NULL;
}

/* Holds the tree against what the panel's EDID says, where the driver cannot read that. */
static void check_unread_edid(struct check *check, const struct panel *panel)
{
	struct panel_laptop_reporter *reporter = reporter_for(check, panel, "mode");
	struct panel_laptop_plan informed = panel->plan;

	if (!panel_laptop_check_link_kind(&panel->board, &panel->edid, reporter))
		return;

	panel_laptop_check_links(&panel->board, &panel->board.timing, panel->edid.links, reporter);
	panel_laptop_plan_format(&panel->board, &panel->edid, &informed,
				 panel->board.data_mapping ? reporter : NULL);
	if (informed.bus_format != panel->plan.bus_format && panel->found.link == LINK_LVDS)
		check_warning(check, "mapping", panel->node,
			      "the driver cannot read the EDID, which states %u bits a colour, and sends %s",
			      "the mapping that the panel takes",
			      "set data-mapping = \"%s\", unless its datasheet gives another",
			      panel->edid.bpc, format_mapping(panel->plan.bus_format),
			      format_mapping(informed.bus_format));
}

void plan_our_panel(struct check *check, struct panel *panel)
{
	const struct panel_laptop_edid *edid = panel->has_edid ? &panel->edid : NULL;
	bool is_named = !panel_laptop_is_generic(panel->board.desc);
	struct panel_laptop_board board;

	panel->board.source.kernel = chosen_kernel();
	panel_laptop_parse_board(panel->node, &panel->board,
				 reporter_for(check, panel, "property"));
	panel->board.linux_series = check->series;
	if (check->series && check->series < FIRST_KERNEL_WITH_PREV_FIRST)
		panel->board.source.prev_first = false;

	if (panel_laptop_start_plan(&panel->board, &panel->plan,
				    reporter_for(check, panel, "property")) || panel->is_mismatched)
		return;

	panel->awaits_edid = !is_named && !edid && !panel->board.has_timing && can_read_edid(panel);
	if (panel->awaits_edid)
		return;

	if (is_named && edid &&
	    !panel_laptop_check_attached(panel->board.desc, edid,
					 reporter_for(check, panel, "edid")))
		return;

	/* The backlight's findings belong to its own node. */
	board = panel->board;
	board.pwm.period_ns = 0;
	panel_laptop_make_plan(&board, edid_for_driver(panel), &panel->plan,
			       reporter_for(check, panel, "mode"));
	if (!is_named && edid && !edid_for_driver(panel) && panel->plan.num_modes)
		check_unread_edid(check, panel);
}
