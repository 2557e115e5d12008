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

bool panel_laptop_fit(const struct videomode *native, const struct panel_laptop_limits *limits,
		      const struct panel_laptop_clocks *clocks, unsigned int links,
		      bool hold_totals, struct videomode *fitted);
u32 panel_laptop_nearest_clock(const struct panel_laptop_clocks *clocks, u32 hz);
struct panel_laptop_range panel_laptop_usable_clocks(const struct panel_laptop_limits *limits);

#endif /* PANEL_LAPTOP_FIT_H */
