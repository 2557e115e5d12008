// SPDX-License-Identifier: GPL-2.0-only
/*
 * Reads a panel-timing node. The least and the most of a triplet are limits. A
 * single value says only what is typical, unless another part of the same
 * blanking has a range.
 */

#include <linux/errno.h>
#include <linux/kernel.h>
#include <linux/of.h>

#include <video/display_timing.h>
#include <video/of_display_timing.h>

#include "panel-laptop-board.h"

static bool has_range(const struct timing_entry *entry)
{
	return entry->min < entry->max && entry->min <= entry->typ && entry->typ <= entry->max;
}

static struct panel_laptop_range read_range(const struct timing_entry *entry, const char *name,
					    struct panel_laptop_reporter *reporter)
{
	if (has_range(entry))
		return (struct panel_laptop_range){ entry->min, entry->max };

	if (entry->min != entry->typ || entry->max != entry->typ)
		panel_laptop_warning(reporter,
				     "panel-timing has %s <%u %u %u>, so only the middle value is used",
				     "least, typical and most, in rising order",
				     "put them in that order, or give one value",
				     name, entry->min, entry->typ, entry->max);

	return (struct panel_laptop_range){ entry->typ, entry->typ };
}

/* Fills in the limits of one axis, or leaves them zero if none of its parts has a range. */
static void read_axis(const struct timing_entry *entries, const char *const *names, u32 active,
		      struct panel_laptop_range *parts, struct panel_laptop_range *total,
		      struct panel_laptop_reporter *reporter)
{
	const struct panel_laptop_range sane = { 1, PANEL_LAPTOP_MAX_LENGTH };
	bool stated = has_range(&entries[0]) || has_range(&entries[1]) || has_range(&entries[2]);
	unsigned int part;

	for (part = 0; part < PANEL_LAPTOP_NUM_PARTS; part++) {
		struct panel_laptop_range range = read_range(&entries[part], names[part], reporter);

		if (!stated)
			continue;
		parts[part] = panel_laptop_intersect(range, sane);
		total->min = (total->min ?: active) + parts[part].min;
		total->max = (total->max ?: active) + parts[part].max;
	}
}

static void read_limits(const struct display_timing *it, struct panel_laptop_limits *limits,
			struct panel_laptop_reporter *reporter)
{
	static const char *const h_names[] = { "hfront-porch", "hsync-len", "hback-porch" };
	static const char *const v_names[] = { "vfront-porch", "vsync-len", "vback-porch" };
	const struct timing_entry h[] = { it->hfront_porch, it->hsync_len, it->hback_porch };
	const struct timing_entry v[] = { it->vfront_porch, it->vsync_len, it->vback_porch };
	struct panel_laptop_range clock = read_range(&it->pixelclock, "clock-frequency", reporter);

	if (has_range(&it->pixelclock))
		limits->clock_hz = clock;

	read_axis(h, h_names, it->hactive.typ, limits->hblank, &limits->htotal, reporter);
	read_axis(v, v_names, it->vactive.typ, limits->vblank, &limits->vtotal, reporter);
}

/* Returns 0, also if there is no panel-timing, or -EINVAL. */
int panel_laptop_parse_timing(struct device_node *node, struct panel_laptop_board *board,
			      struct panel_laptop_reporter *reporter)
{
	struct device_node *child = of_get_child_by_name(node, "panel-timing");
	struct display_timing timing;

	if (!child)
		return 0;
	of_node_put(child);

	if (of_get_display_timing(node, "panel-timing", &timing)) {
		panel_laptop_error(reporter, "panel-timing is incomplete or malformed",
				   "1 or 3 cells in each of its nine properties",
				   "give clock-frequency, and active, front-porch, sync-len and back-porch for both h and v");
		return -EINVAL;
	}

	videomode_from_timing(&timing, &board->timing);
	read_limits(&timing, &board->timing_limits, reporter);
	board->has_timing = true;

	return 0;
}

/* Narrows the panel's limits to the ranges of the board's panel-timing. */
void panel_laptop_apply_timing_limits(const struct panel_laptop_board *board,
				      struct panel_laptop_limits *limits)
{
	const struct panel_laptop_limits *stated = &board->timing_limits;
	unsigned int i;

	limits->clock_hz = panel_laptop_intersect(limits->clock_hz, stated->clock_hz);
	limits->htotal = panel_laptop_intersect(limits->htotal, stated->htotal);
	limits->vtotal = panel_laptop_intersect(limits->vtotal, stated->vtotal);
	for (i = 0; i < PANEL_LAPTOP_NUM_PARTS; i++) {
		limits->hblank[i] = panel_laptop_intersect(limits->hblank[i], stated->hblank[i]);
		limits->vblank[i] = panel_laptop_intersect(limits->vblank[i], stated->vblank[i]);
	}
}
