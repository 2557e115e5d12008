/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef PANEL_LAPTOP_FIT_H
#define PANEL_LAPTOP_FIT_H

#include "panel-laptop-mode.h"

#define PANEL_LAPTOP_MAX_CLOCKS		64

/* The only pixel clocks that the host can make. */
struct panel_laptop_clocks {
	unsigned int count;
	u32 hz[PANEL_LAPTOP_MAX_CLOCKS];
};

/* The lengths that the parts of one axis's blanking may have. */
struct panel_laptop_blanking {
	/* Each part is a multiple of this, as are the ends of its range. */
	u32 step;
	struct panel_laptop_range parts[PANEL_LAPTOP_NUM_PARTS];
	struct panel_laptop_range sum;
};

bool panel_laptop_fit(const struct videomode *native, const struct panel_laptop_limits *limits,
		      const struct panel_laptop_clocks *clocks, unsigned int links,
		      bool hold_totals, struct videomode *fitted);
u32 panel_laptop_nearest_clock(const struct panel_laptop_clocks *clocks, u32 hz);
struct panel_laptop_range panel_laptop_usable_clocks(const struct panel_laptop_limits *limits);

/* panel-laptop-blanking.c */
bool panel_laptop_init_blanking(struct panel_laptop_blanking *blanking,
				const struct panel_laptop_range *limits, u32 step);
void panel_laptop_share_blanking(const struct panel_laptop_blanking *blanking, u32 sum,
				 u32 *front, u32 *sync, u32 *back);

#endif /* PANEL_LAPTOP_FIT_H */
