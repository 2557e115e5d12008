// SPDX-License-Identifier: GPL-2.0-only
/* A mode against a panel's limits. Pure functions, in integer arithmetic. */

#include <linux/kernel.h>
#include <linux/math64.h>
#include <linux/stddef.h>

#include "panel-laptop-mode.h"

/* Returns the values that both allow. If there are none, its min is above its max. */
struct panel_laptop_range panel_laptop_intersect(struct panel_laptop_range a,
						 struct panel_laptop_range b)
{
	a.min = max(a.min, b.min);
	a.max = min_not_zero(a.max, b.max);

	return a;
}

u32 panel_laptop_refresh_millihz(const struct videomode *mode)
{
	u32 area = panel_laptop_htotal(mode) * panel_laptop_vtotal(mode);

	if (!area)
		return 0;

	return div_u64((u64)mode->pixelclock * 1000 + area / 2, area);
}

/* Ignores the polarities: these panels go by data enable alone. */
bool panel_laptop_mode_equal(const struct videomode *a, const struct videomode *b)
{
	return a->pixelclock == b->pixelclock &&
	       a->hactive == b->hactive && a->hfront_porch == b->hfront_porch &&
	       a->hsync_len == b->hsync_len && a->hback_porch == b->hback_porch &&
	       a->vactive == b->vactive && a->vfront_porch == b->vfront_porch &&
	       a->vsync_len == b->vsync_len && a->vback_porch == b->vback_porch;
}

const char *panel_laptop_mode_text(const struct videomode *mode,
				   char text[PANEL_LAPTOP_MODE_TEXT_SIZE])
{
	u32 centihz = DIV_ROUND_CLOSEST(panel_laptop_refresh_millihz(mode), 10);

	scnprintf(text, PANEL_LAPTOP_MODE_TEXT_SIZE,
		  "%ux%u at %u.%02u Hz, %lu kHz, H %u/%u/%u, V %u/%u/%u",
		  mode->hactive, mode->vactive, centihz / 100, centihz % 100,
		  mode->pixelclock / 1000,
		  mode->hfront_porch, mode->hsync_len, mode->hback_porch,
		  mode->vfront_porch, mode->vsync_len, mode->vback_porch);

	return text;
}

#define LENGTH(name, member) { name, offsetof(struct videomode, member) }

/* A mode's lengths, by their names in panel-timing. The parts are in their enum's order. */
static const struct length {
	char name[13];
	u8 offset;
} lengths[] = {
	LENGTH("hfront-porch", hfront_porch), LENGTH("hsync-len", hsync_len),
	LENGTH("hback-porch", hback_porch), LENGTH("vfront-porch", vfront_porch),
	LENGTH("vsync-len", vsync_len), LENGTH("vback-porch", vback_porch),
	LENGTH("hactive", hactive), LENGTH("vactive", vactive),
};

#define NUM_BLANKS	(2 * PANEL_LAPTOP_NUM_PARTS)
#define MIN_ACTIVE	64U

static u32 length_of(const struct videomode *mode, unsigned int index)
{
	return *(const u32 *)((const u8 *)mode + lengths[index].offset);
}

/* Checks the limits that hold for any panel. A sane mode's totals cannot overflow. */
bool panel_laptop_mode_is_sane(const struct videomode *mode, const char *what,
			       struct panel_laptop_reporter *reporter)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(lengths); i++) {
		u32 value = length_of(mode, i), least = i < NUM_BLANKS ? 1 : MIN_ACTIVE;

		if (value >= least && value <= PANEL_LAPTOP_MAX_LENGTH)
			continue;
		panel_laptop_error(reporter, "%s has %s %u", "%u-%u", "use a length in that range",
				   what, lengths[i].name, value, least, PANEL_LAPTOP_MAX_LENGTH);
		return false;
	}

	if (mode->flags & (DISPLAY_FLAGS_INTERLACED | DISPLAY_FLAGS_DOUBLESCAN |
			   DISPLAY_FLAGS_DOUBLECLK)) {
		panel_laptop_error(reporter, "%s is interlaced or doubled", "progressive scan",
				   "use the panel's native timing", what);
		return false;
	}

	return true;
}

/* What a finding calls the mode that is being judged, and where the finding goes. */
struct subject {
	const char *what;
	struct panel_laptop_reporter *reporter;
};

/* Returns whether @value / @per lies in @range. */
static bool check_ratio(const struct subject *subject, const char *name, const char *unit,
			u32 value, u32 per, const struct panel_laptop_range *range)
{
	bool high = range->max && value > (u64)range->max * per;
	u32 whole, thousandths;
	char fraction[8] = "";

	if (!high && value >= (u64)range->min * per)
		return true;

	/* Round away from the limit, or a near miss would print as a hit. */
	whole = div_u64_rem(div_u64(value * 1000ULL + (high ? per - 1 : 0), per), 1000,
			    &thousandths);
	if (thousandths)
		scnprintf(fraction, sizeof(fraction), ".%03u", thousandths);

	panel_laptop_error(subject->reporter, "%s has %s %u%s %s", "%u-%u %s",
			   "%s it into that range, or use the panel's own mode",
			   subject->what, name, whole, fraction, unit,
			   range->min, range->max, unit, high ? "lower" : "raise");
	return false;
}

/**
 * panel_laptop_mode_check - Judge a mode, without rounding
 * @mode: The mode
 * @limits: The panel's limits
 * @what: What to call the mode in a finding
 * @reporter: Takes the first limit that is broken, or NULL
 *
 * Return: True if the mode keeps every limit.
 */
bool panel_laptop_mode_check(const struct videomode *mode,
			     const struct panel_laptop_limits *limits, const char *what,
			     struct panel_laptop_reporter *reporter)
{
	u32 htotal = panel_laptop_htotal(mode), vtotal = panel_laptop_vtotal(mode);
	const struct subject it = { what, reporter };
	u32 clock = mode->pixelclock;
	unsigned int i;

	if (!panel_laptop_mode_is_sane(mode, what, reporter))
		return false;

	if (mode->hactive != limits->hactive || mode->vactive != limits->vactive) {
		panel_laptop_error(reporter, "%s has size %ux%u", "exactly %ux%u",
				   "use that size, since the panel cannot scale",
				   what, mode->hactive, mode->vactive,
				   limits->hactive, limits->vactive);
		return false;
	}

	if (!check_ratio(&it, "clock", "Hz", clock, 1, &limits->clock_hz) ||
	    !check_ratio(&it, "H total", "pixels", htotal, 1, &limits->htotal) ||
	    !check_ratio(&it, "V total", "lines", vtotal, 1, &limits->vtotal) ||
	    !check_ratio(&it, "line rate", "Hz", clock, htotal, &limits->line_rate_hz) ||
	    !check_ratio(&it, "refresh", "Hz", clock, htotal * vtotal, &limits->refresh_hz))
		return false;

	for (i = 0; i < NUM_BLANKS; i++) {
		bool is_h = i < PANEL_LAPTOP_NUM_PARTS;
		const struct panel_laptop_range *parts = is_h ? limits->hblank : limits->vblank;

		if (!check_ratio(&it, lengths[i].name, is_h ? "pixels" : "lines",
				 length_of(mode, i), 1, &parts[i % PANEL_LAPTOP_NUM_PARTS]))
			return false;
	}

	return true;
}

/*
 * Returns the clocks within 5 % of @own_hz, the usual range in datasheets. They do not
 * pass the rate of an LVDS receiver, unless @own_hz does. @links is 0 for eDP.
 */
struct panel_laptop_range panel_laptop_near_clocks(u32 own_hz, unsigned int links)
{
	struct panel_laptop_range near = { own_hz - own_hz / 20, own_hz + own_hz / 20 };

	if (own_hz <= links * PANEL_LAPTOP_LINK_RATED_HZ)
		near.max = min(near.max, links * PANEL_LAPTOP_LINK_RATED_HZ);

	return near;
}

/* The limits of a panel without a datasheet: a near clock, and its own totals. */
void panel_laptop_assume_limits(const struct videomode *native, unsigned int links,
				struct panel_laptop_limits *limits)
{
	u32 htotal = panel_laptop_htotal(native), vtotal = panel_laptop_vtotal(native);
	struct panel_laptop_range clock = panel_laptop_near_clocks(native->pixelclock, links);
	u32 area = htotal * vtotal;

	*limits = (struct panel_laptop_limits) {
		.hactive = native->hactive,
		.vactive = native->vactive,
		.clock_hz = clock,
		.htotal = { htotal, htotal },
		.vtotal = { vtotal, vtotal },
		.refresh_hz = { clock.min / area, DIV_ROUND_UP(clock.max, area) },
	};
}

/* Takes away the limits that beyond-limits lets a mode cross. */
void panel_laptop_allow_slower(struct panel_laptop_limits *limits)
{
	limits->clock_hz.min = 0;
	limits->line_rate_hz.min = 0;
	limits->refresh_hz.min = 0;
}
