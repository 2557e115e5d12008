// SPDX-License-Identifier: GPL-2.0-only
/* Puts one of our panels through the driver's own rules, so the findings are those of its log. */

#include "check/check.h"
#include "common/util.h"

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
	    !panel_laptop_check_attached(panel->board.desc, edid, reporter_for(check, panel, "edid")))
		return;

	/* The backlight's findings belong to its own node. */
	board = panel->board;
	board.pwm.period_ns = 0;
	panel_laptop_make_plan(&board, edid, &panel->plan, reporter_for(check, panel, "mode"));
}
