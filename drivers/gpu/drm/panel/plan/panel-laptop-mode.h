/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef PANEL_LAPTOP_MODE_H
#define PANEL_LAPTOP_MODE_H

#include "panel-laptop-report.h"
#include "../panel-laptop-panels.h"

/* Per LVDS link: what laptop receivers are rated for, and what hosts can send. */
#define PANEL_LAPTOP_LINK_RATED_HZ	85000000U
#define PANEL_LAPTOP_LINK_MAX_HZ	112000000U
#define PANEL_LAPTOP_LINK_MIN_HZ	20000000U

/* The pixel clocks of any eDP panel. Four lanes at the top rate carry 1440 MHz. */
#define PANEL_LAPTOP_EDP_MIN_HZ		10000000U
#define PANEL_LAPTOP_EDP_MAX_HZ		2000000000U

/* For an active size, a porch or a sync. H total times V total then fits 31 bits. */
#define PANEL_LAPTOP_MAX_LENGTH		8191U

#define PANEL_LAPTOP_MODE_TEXT_SIZE	128

static inline bool panel_laptop_in_range(const struct panel_laptop_range *range, u64 value)
{
	return value >= range->min && (!range->max || value <= range->max);
}

static inline u32 panel_laptop_htotal(const struct videomode *mode)
{
	return mode->hactive + mode->hfront_porch + mode->hsync_len + mode->hback_porch;
}

static inline u32 panel_laptop_vtotal(const struct videomode *mode)
{
	return mode->vactive + mode->vfront_porch + mode->vsync_len + mode->vback_porch;
}

struct panel_laptop_range panel_laptop_intersect(struct panel_laptop_range a,
						 struct panel_laptop_range b);
u32 panel_laptop_refresh_millihz(const struct videomode *mode);
bool panel_laptop_mode_equal(const struct videomode *a, const struct videomode *b);
const char *panel_laptop_mode_text(const struct videomode *mode,
				   char text[PANEL_LAPTOP_MODE_TEXT_SIZE]);
bool panel_laptop_mode_is_sane(const struct videomode *mode, const char *what,
			       struct panel_laptop_reporter *reporter);
bool panel_laptop_mode_check(const struct videomode *mode,
			     const struct panel_laptop_limits *limits, const char *what,
			     struct panel_laptop_reporter *reporter);
struct panel_laptop_range panel_laptop_near_clocks(u32 own_hz, unsigned int links);
void panel_laptop_assume_limits(const struct videomode *native, unsigned int links,
				struct panel_laptop_limits *limits);
void panel_laptop_allow_slower(struct panel_laptop_limits *limits);

#endif /* PANEL_LAPTOP_MODE_H */
