/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef PANEL_LAPTOP_FIT_H
#define PANEL_LAPTOP_FIT_H

#include "panel-laptop-mode.h"

#define PANEL_LAPTOP_MAX_CLOCKS		64

/* The SN65DSI83's register widths. */
#define PANEL_LAPTOP_BRIDGE_MAX_PORCH	255U
#define PANEL_LAPTOP_BRIDGE_MAX_SYNC	1023U

/* A refresh this near the native one is as good as the native one. */
#define PANEL_LAPTOP_SAME_REFRESH_MILLIHZ 50U

/* The only pixel clocks that the host can make. */
struct panel_laptop_clocks {
	unsigned int count;
	u32 hz[PANEL_LAPTOP_MAX_CLOCKS];
};

void panel_laptop_resize_blanking(u32 *front, u32 *sync, u32 *back, u32 blanking, u32 step,
				  u32 max_porch);
bool panel_laptop_fit(const struct videomode *native, const struct panel_laptop_limits *limits,
		      const struct panel_laptop_clocks *clocks, unsigned int links,
		      struct videomode *fitted);
struct panel_laptop_range panel_laptop_usable_clocks(const struct panel_laptop_limits *limits);
void panel_laptop_report_no_fit(const struct panel_laptop_limits *limits,
				const struct panel_laptop_clocks *clocks,
				struct panel_laptop_reporter *reporter);

#endif /* PANEL_LAPTOP_FIT_H */
