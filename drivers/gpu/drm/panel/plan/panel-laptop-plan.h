/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef PANEL_LAPTOP_PLAN_H
#define PANEL_LAPTOP_PLAN_H

#include "panel-laptop-board.h"
#include "panel-laptop-edid.h"

/* How far a mode is from what the panel is known to take, best first. */
enum panel_laptop_fit {
	/* One of the panel's timings, with the clock within 0.5 %. */
	PANEL_LAPTOP_FIT_OWN,
	/* Changed, inside the limits that its datasheet or its panel-timing states. */
	PANEL_LAPTOP_FIT_INSIDE,
	/* No limits are known, and the clock is within 5 % of one of its timings. */
	PANEL_LAPTOP_FIT_NEAR,
	/* Slower than that, or past a known limit by leave of beyond-limits. */
	PANEL_LAPTOP_FIT_OUTSIDE,
};

/* How this panel is driven on this board. All but the modes is set in any case. */
struct panel_laptop_plan {
	/* The named or recognised table entry, or a generic one. */
	const struct panel_laptop_desc *desc;
	/* A setting or the EDID rules out powering the panel, even to read or test it. */
	bool unsafe;
	/* Where the modes came from: "table", "EDID" or "panel-timing". */
	const char *source;
	/* The best grade first. None if the panel cannot be driven. */
	struct videomode modes[PANEL_LAPTOP_MAX_MODES];
	enum panel_laptop_fit fit[PANEL_LAPTOP_MAX_MODES];
	unsigned int num_modes;
	/* The known ones. Without an entry, the rest are assumed, and hold every mode. */
	struct panel_laptop_limits limits;
	/* The entry's, with the board's overrides. */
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
bool panel_laptop_check_attached(const struct panel_laptop_desc *named,
				 const struct panel_laptop_edid *edid,
				 struct panel_laptop_reporter *reporter);

/* panel-laptop-delays.c */
void panel_laptop_plan_delays(const struct panel_laptop_board *board,
			      struct panel_laptop_plan *plan,
			      struct panel_laptop_reporter *reporter);
void panel_laptop_check_start_up(const struct panel_laptop_board *board,
				 const struct panel_laptop_delays *delays,
				 struct panel_laptop_reporter *reporter);

/* panel-laptop-mode-list.c */
const char *panel_laptop_fit_name(enum panel_laptop_fit fit);
void panel_laptop_choose_modes(const struct panel_laptop_board *board,
			       const struct videomode *natives, unsigned int count,
			       struct panel_laptop_plan *plan,
			       struct panel_laptop_reporter *reporter);

/* panel-laptop-link.c */
bool panel_laptop_link_carries(const struct panel_laptop_board *board,
			       const struct videomode *mode, const char *what,
			       struct panel_laptop_reporter *reporter);
bool panel_laptop_check_ports(const struct panel_laptop_board *board,
			      const struct panel_laptop_desc *desc,
			      struct panel_laptop_reporter *reporter);
bool panel_laptop_check_link_kind(const struct panel_laptop_board *board,
				  const struct panel_laptop_edid *edid,
				  struct panel_laptop_reporter *reporter);
struct panel_laptop_edp_link panel_laptop_common_link(const struct panel_laptop_board *board);
u32 panel_laptop_edp_max_hz(const struct panel_laptop_board *board, unsigned int bpc);
bool panel_laptop_check_links(const struct panel_laptop_board *board,
			      const struct videomode *native, unsigned int stated,
			      struct panel_laptop_reporter *reporter);

/* panel-laptop-format.c */
const struct panel_laptop_format *
panel_laptop_default_mapping(const struct panel_laptop_desc *desc,
			     const struct panel_laptop_edid *edid);
void panel_laptop_plan_format(const struct panel_laptop_board *board,
			      const struct panel_laptop_edid *edid, struct panel_laptop_plan *plan,
			      struct panel_laptop_reporter *reporter);

#endif /* PANEL_LAPTOP_PLAN_H */
