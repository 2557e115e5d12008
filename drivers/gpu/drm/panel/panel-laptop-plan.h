/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef PANEL_LAPTOP_PLAN_H
#define PANEL_LAPTOP_PLAN_H

#include "panel-laptop-board.h"
#include "panel-laptop-edid.h"

/* How this panel is driven on this board. */
struct panel_laptop_plan {
	/* The named or recognised table entry, or &panel_laptop_generic. */
	const struct panel_laptop_desc *desc;
	/* Where the modes came from: "table", "EDID" or "panel-timing". */
	const char *source;
	/* The preferred one first. None if the panel cannot be driven. */
	struct videomode modes[PANEL_LAPTOP_MAX_MODES];
	unsigned int num_modes;
	struct panel_laptop_limits limits;
	/* The datasheet's, lengthened by the board's overrides. */
	struct panel_laptop_delays delays;
	u32 bus_format;
	unsigned int bpc;
	unsigned int width_mm;
	unsigned int height_mm;
};

int panel_laptop_start_plan(const struct panel_laptop_board *board, struct panel_laptop_plan *plan,
			    struct panel_laptop_reporter *reporter);
int panel_laptop_make_plan(const struct panel_laptop_board *board,
			   const struct panel_laptop_edid *edid, struct panel_laptop_plan *plan,
			   struct panel_laptop_reporter *reporter);
void panel_laptop_check_attached(const struct panel_laptop_desc *named,
				 const struct panel_laptop_edid *edid,
				 struct panel_laptop_reporter *reporter);

#endif /* PANEL_LAPTOP_PLAN_H */
