/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef PANEL_LAPTOP_MODE_H
#define PANEL_LAPTOP_MODE_H

#include "panel-laptop-report.h"
#include "panel-laptop-table.h"

/* Per LVDS link: what laptop receivers are rated for, and what hosts can send. */
#define PANEL_LAPTOP_LINK_RATED_HZ	85000000U
#define PANEL_LAPTOP_LINK_MAX_HZ	112000000U
#define PANEL_LAPTOP_LINK_MIN_HZ	20000000U

/* An EDID can state no more, for an active size or for a blanking. */
#define PANEL_LAPTOP_MAX_LENGTH		4095U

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

u32 panel_laptop_refresh_millihz(const struct videomode *mode);
bool panel_laptop_mode_equal(const struct videomode *a, const struct videomode *b);
const char *panel_laptop_mode_text(const struct videomode *mode,
				   char text[PANEL_LAPTOP_MODE_TEXT_SIZE]);
bool panel_laptop_mode_is_sane(const struct videomode *mode, const char *what,
			       struct panel_laptop_reporter *reporter);
bool panel_laptop_mode_check(const struct videomode *mode,
			     const struct panel_laptop_limits *limits, const char *what,
			     struct panel_laptop_reporter *reporter);
void panel_laptop_assume_limits(const struct videomode *native, unsigned int links,
				struct panel_laptop_limits *limits);

#endif /* PANEL_LAPTOP_MODE_H */
