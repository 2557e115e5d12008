// SPDX-License-Identifier: GPL-2.0-only
/* A mode against a panel's limits. Pure functions, in integer arithmetic. */

#include <linux/kernel.h>
#include <linux/math64.h>

#include "../panel-laptop-compat.h"
#include "panel-laptop-mode.h"

/* Returns the values that both allow. If there are none, its min is above its max. */
struct panel_laptop_range panel_laptop_intersect(struct panel_laptop_range a,
						 struct panel_laptop_range b)
{
	a.min = max(a.min, b.min);
	if (!a.max || (b.max && b.max < a.max))
		a.max = b.max;

	return a;
}

u32 panel_laptop_refresh_millihz(const struct videomode *mode)
{
	u32 area = panel_laptop_htotal(mode) * panel_laptop_vtotal(mode);

	if (!area)
		return 0;

	return div_u64((u64)mode->pixelclock * 1000 + area / 2, area);
}
EXPORT_SYMBOL_IF_KUNIT(panel_laptop_refresh_millihz);

/* Ignores the polarities: these panels go by data enable alone. */
bool panel_laptop_mode_equal(const struct videomode *a, const struct videomode *b)
{
	return a->pixelclock == b->pixelclock &&
	       a->hactive == b->hactive && a->hfront_porch == b->hfront_porch &&
	       a->hsync_len == b->hsync_len && a->hback_porch == b->hback_porch &&
	       a->vactive == b->vactive && a->vfront_porch == b->vfront_porch &&
	       a->vsync_len == b->vsync_len && a->vback_porch == b->vback_porch;
}
EXPORT_SYMBOL_IF_KUNIT(panel_laptop_mode_equal);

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

/* Checks the limits that hold for any panel. A sane mode's totals cannot overflow. */
bool panel_laptop_mode_is_sane(const struct videomode *mode, const char *what,
			       struct panel_laptop_reporter *reporter)
{
	const struct {
		const char *name;
		u32 value;
		u32 min;
	} lengths[] = {
		{ "hactive", mode->hactive, 64 },
		{ "hfront-porch", mode->hfront_porch, 1 },
		{ "hsync-len", mode->hsync_len, 1 },
		{ "hback-porch", mode->hback_porch, 1 },
		{ "vactive", mode->vactive, 64 },
		{ "vfront-porch", mode->vfront_porch, 1 },
		{ "vsync-len", mode->vsync_len, 1 },
		{ "vback-porch", mode->vback_porch, 1 },
	};
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(lengths); i++) {
		if (lengths[i].value >= lengths[i].min &&
		    lengths[i].value <= PANEL_LAPTOP_MAX_LENGTH)
			continue;
		panel_laptop_error(reporter, "%s has %s %u", "%u-%u",
				   "use a length in that range",
				   what, lengths[i].name, lengths[i].value,
				   lengths[i].min, PANEL_LAPTOP_MAX_LENGTH);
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

/* The ratio @value / @per must lie in @range. */
struct ratio {
	const char *name;
	const char *unit;
	u64 value;
	u32 per;
	const struct panel_laptop_range *range;
};

static bool check_ratio(const struct ratio *ratio, const char *what,
			struct panel_laptop_reporter *reporter)
{
	const struct panel_laptop_range *range = ratio->range;
	bool high = range->max && ratio->value > (u64)range->max * ratio->per;
	char fraction[8] = "";
	u64 whole, scaled = ratio->value * 1000;
	u32 thousandths;

	if (!high && ratio->value >= (u64)range->min * ratio->per)
		return true;

	/* Round away from the limit, or a near miss would print as a hit. */
	if (high)
		scaled += ratio->per - 1;
	whole = div_u64_rem(div_u64(scaled, ratio->per), 1000, &thousandths);
	if (thousandths)
		scnprintf(fraction, sizeof(fraction), ".%03u", thousandths);

	panel_laptop_error(reporter, "%s has %s %llu%s %s", "%u-%u %s",
			   "%s it into that range, or use the panel's own mode",
			   what, ratio->name, (unsigned long long)whole, fraction, ratio->unit,
			   range->min, range->max, ratio->unit, high ? "lower" : "raise");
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
	const struct panel_laptop_range *h = limits->hblank, *v = limits->vblank;
	const struct ratio ratios[] = {
		{ "clock", "Hz", mode->pixelclock, 1, &limits->clock_hz },
		{ "H total", "pixels", htotal, 1, &limits->htotal },
		{ "V total", "lines", vtotal, 1, &limits->vtotal },
		{ "line rate", "Hz", mode->pixelclock, htotal, &limits->line_rate_hz },
		{ "refresh", "Hz", mode->pixelclock, htotal * vtotal, &limits->refresh_hz },
		{ "hfront-porch", "pixels", mode->hfront_porch, 1, &h[PANEL_LAPTOP_FRONT_PORCH] },
		{ "hsync-len", "pixels", mode->hsync_len, 1, &h[PANEL_LAPTOP_SYNC] },
		{ "hback-porch", "pixels", mode->hback_porch, 1, &h[PANEL_LAPTOP_BACK_PORCH] },
		{ "vfront-porch", "lines", mode->vfront_porch, 1, &v[PANEL_LAPTOP_FRONT_PORCH] },
		{ "vsync-len", "lines", mode->vsync_len, 1, &v[PANEL_LAPTOP_SYNC] },
		{ "vback-porch", "lines", mode->vback_porch, 1, &v[PANEL_LAPTOP_BACK_PORCH] },
	};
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

	for (i = 0; i < ARRAY_SIZE(ratios); i++)
		if (!check_ratio(&ratios[i], what, reporter))
			return false;

	return true;
}
EXPORT_SYMBOL_IF_KUNIT(panel_laptop_mode_check);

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
