// SPDX-License-Identifier: GPL-2.0-only
/* Fits a mode to the clocks that a host can make. Pure functions, in integer arithmetic. */

#include <linux/kernel.h>
#include <linux/math64.h>

#include "panel-laptop-fit.h"

/* A refresh this near the native one is as good as the native one. */
#define SAME_REFRESH_MILLIHZ	50U

/* A fitted mode stays this far inside each limit, unless the native mode is nearer to it. */
#define MARGIN_PERCENT		1U

/* A candidate's costs, in order of importance. Less is better. */
enum cost {
	COST_REFRESH,
	COST_CLOCK,
	COST_VTOTAL,
	COST_HTOTAL,
	COST_COUNT,
};

struct candidate {
	/* 0 if nothing was found. */
	u32 clock_hz;
	u32 htotal;
	u32 vtotal;
	u32 cost[COST_COUNT];
};

/* Where to search. The totals have both ends, and a rate's @max may be 0 for none. */
struct bounds {
	struct panel_laptop_range clock_hz;
	struct panel_laptop_range htotal;
	struct panel_laptop_range vtotal;
	struct panel_laptop_range refresh_millihz;
	struct panel_laptop_range line_rate_hz;
};

struct search {
	const struct videomode *native;
	u32 native_millihz;
	const struct panel_laptop_clocks *clocks;
	struct panel_laptop_blanking hblank;
	struct panel_laptop_blanking vblank;
};

static u32 distance(u32 a, u32 b)
{
	return a > b ? a - b : b - a;
}

static bool costs_less(const struct candidate *a, const struct candidate *b)
{
	unsigned int i;

	for (i = 0; i < COST_COUNT; i++)
		if (a->cost[i] != b->cost[i])
			return a->cost[i] < b->cost[i];

	return false;
}

static void try_totals(const struct search *search, u32 clock_hz, u32 htotal, u32 vtotal,
		       struct candidate *best)
{
	const struct videomode *native = search->native;
	u32 millihz = div_u64(clock_hz * 1000ULL, htotal * vtotal);
	u32 error = distance(millihz, search->native_millihz);
	struct candidate candidate = {
		.clock_hz = clock_hz,
		.htotal = htotal,
		.vtotal = vtotal,
		.cost = {
			[COST_REFRESH] = max(error, SAME_REFRESH_MILLIHZ),
			[COST_CLOCK] = distance(clock_hz, native->pixelclock),
			[COST_VTOTAL] = distance(vtotal, panel_laptop_vtotal(native)),
			[COST_HTOTAL] = distance(htotal, panel_laptop_htotal(native)),
		},
	};

	if (!best->clock_hz || costs_less(&candidate, best))
		*best = candidate;
}

/* Returns what to divide the clock by, to get a rate that is counted in 1 / @per_hz Hz. */
static u32 divisor_for(u32 clock_hz, u32 rate, u32 per_hz)
{
	return min_t(u64, div_u64((u64)clock_hz * per_hz, rate), INT_MAX);
}

/*
 * Narrows @divisors to those that bring the clock into @rate. A DRM mode holds
 * whole kHz, so the rate must hold for that rounded clock too.
 */
static void narrow_divisors(struct panel_laptop_range *divisors, u32 clock_hz,
			    const struct panel_laptop_range *rate, u32 per_hz)
{
	u32 least, most;

	if (rate->max) {
		least = divisor_for(clock_hz, rate->max, per_hz);
		if ((u64)least * rate->max < (u64)clock_hz * per_hz)
			least++;
		divisors->min = max(divisors->min, least);
	}

	if (rate->min) {
		most = divisor_for(rounddown(clock_hz, 1000U), rate->min, per_hz);
		divisors->max = min(divisors->max, most);
	}
}

/* The refresh falls as the line grows, so the best line is one of the two around the ideal. */
static void search_line(const struct search *search, u32 clock_hz, u32 vtotal, u32 ideal,
			struct panel_laptop_range htotal, struct candidate *best)
{
	u32 hactive = search->native->hactive, step = search->hblank.step;
	u32 least, most, below;

	if (htotal.min > htotal.max)
		return;

	least = hactive + DIV_ROUND_UP(htotal.min - hactive, step) * step;
	most = hactive + rounddown(htotal.max - hactive, step);
	if (least > most)
		return;

	below = hactive + rounddown(clamp(ideal, least, most) - hactive, step);
	try_totals(search, clock_hz, below, vtotal, best);
	if (below < most)
		try_totals(search, clock_hz, below + step, vtotal, best);
}

/* An area is H total times V total. */
static void search_clock(const struct search *search, const struct bounds *bounds, u32 clock_hz,
			 struct candidate *best)
{
	struct panel_laptop_range area = { 1, U32_MAX }, h = bounds->htotal, v = bounds->vtotal;
	u32 ideal_area = divisor_for(clock_hz, search->native_millihz, 1000);
	u32 vtotal;

	if (clock_hz < 1000 || !panel_laptop_in_range(&bounds->clock_hz, clock_hz) ||
	    !panel_laptop_in_range(&bounds->clock_hz, rounddown(clock_hz, 1000U)))
		return;

	narrow_divisors(&h, clock_hz, &bounds->line_rate_hz, 1);
	if (h.min > h.max)
		return;

	narrow_divisors(&area, clock_hz, &bounds->refresh_millihz, 1000);
	v.min = max(v.min, area.min / h.max);
	v.max = min(v.max, area.max / h.min);

	for (vtotal = v.min; vtotal <= v.max; vtotal++) {
		struct panel_laptop_range htotal = {
			.min = max(h.min, DIV_ROUND_UP(area.min, vtotal)),
			.max = min(h.max, area.max / vtotal),
		};

		search_line(search, clock_hz, vtotal, ideal_area / vtotal, htotal, best);
	}
}

static struct candidate search_bounds(const struct search *search, const struct bounds *bounds)
{
	struct candidate best = { };
	unsigned int i;

	for (i = 0; i < search->clocks->count; i++)
		search_clock(search, bounds, search->clocks->hz[i], &best);

	return best;
}

/* Moves both ends inwards by the margin, but leaves @native and the @slack around it inside. */
static void add_margin(struct panel_laptop_range *range, u32 native, u32 slack)
{
	u32 raised = range->min + range->min / 100 * MARGIN_PERCENT;
	u32 lowered = range->max - range->max / 100 * MARGIN_PERCENT;
	u32 below = native - min(native, slack), above = native + slack;

	range->min = clamp(below, range->min, raised);
	range->max = clamp(above, lowered, range->max);
}

static struct candidate search_with_margin(const struct search *search, struct bounds bounds)
{
	const struct videomode *native = search->native;
	u32 htotal = panel_laptop_htotal(native), vtotal = panel_laptop_vtotal(native);
	struct candidate best, unshrunk;

	/* The slack covers what is lost when a rate is rounded. */
	add_margin(&bounds.clock_hz, native->pixelclock, 1000);
	add_margin(&bounds.htotal, htotal, 0);
	add_margin(&bounds.vtotal, vtotal, 0);
	add_margin(&bounds.refresh_millihz, search->native_millihz, 2);
	add_margin(&bounds.line_rate_hz, native->pixelclock / htotal, 2);

	best = search_bounds(search, &bounds);
	if (!best.clock_hz || best.cost[COST_REFRESH] <= SAME_REFRESH_MILLIHZ)
		return best;

	/* Less blanking than the panel's own is worth it only if it gives the native refresh. */
	bounds.htotal.min = max(bounds.htotal.min, htotal);
	bounds.vtotal.min = max(bounds.vtotal.min, vtotal);
	unshrunk = search_bounds(search, &bounds);

	return unshrunk.clock_hz ? unshrunk : best;
}

/* A total that is held, or has no known limit, stays as near to @own as the blanking allows. */
static struct panel_laptop_range possible_totals(struct panel_laptop_range limit, u32 active,
						 u32 own, bool hold,
						 const struct panel_laptop_blanking *blanking)
{
	struct panel_laptop_range totals = {
		.min = active + blanking->sum.min,
		.max = active + blanking->sum.max,
	};
	u32 slack = blanking->step - 1;

	totals = panel_laptop_intersect(totals, limit);
	if (!hold && limit.max)
		return totals;

	own = max(totals.min, min(own, totals.max));
	return panel_laptop_intersect(totals,
				      (struct panel_laptop_range){ own - slack, own + slack });
}

/**
 * panel_laptop_fit - Find the mode nearest to @native at one of the host's clocks
 * @native: The panel's own mode
 * @limits: The panel's limits
 * @clocks: The host's clocks
 * @links: The number of LVDS links; 1 for eDP
 * @hold_totals: Change the totals no more than the limits demand, and take the nearest clock
 * @fitted: The result
 *
 * Otherwise it prefers, in order: a margin to every limit, the native refresh, no
 * less blanking than the native, the nearest refresh, the native clock, the native
 * totals. DRM rounds the result's clock down to kHz, which a host that rounds up
 * turns back into the same clock.
 *
 * Return: False if no mode keeps the limits at any of the clocks.
 */
bool panel_laptop_fit(const struct videomode *native, const struct panel_laptop_limits *limits,
		      const struct panel_laptop_clocks *clocks, unsigned int links,
		      bool hold_totals, struct videomode *fitted)
{
	struct search search = {
		.native = native,
		.native_millihz = max(panel_laptop_refresh_millihz(native), 1U),
		.clocks = clocks,
	};
	struct bounds bounds = {
		.clock_hz = limits->clock_hz,
		.refresh_millihz = { limits->refresh_hz.min * 1000, limits->refresh_hz.max * 1000 },
		.line_rate_hz = limits->line_rate_hz,
	};
	struct candidate best = { };

	/* Two links carry every other pixel each, so lengths go in twos where the limits allow. */
	if (!panel_laptop_init_blanking(&search.hblank, limits->hblank, links) &&
	    !panel_laptop_init_blanking(&search.hblank, limits->hblank, 1))
		return false;
	if (!panel_laptop_init_blanking(&search.vblank, limits->vblank, 1))
		return false;

	bounds.htotal = possible_totals(limits->htotal, native->hactive,
					panel_laptop_htotal(native), hold_totals, &search.hblank);
	bounds.vtotal = possible_totals(limits->vtotal, native->vactive,
					panel_laptop_vtotal(native), hold_totals, &search.vblank);

	if (!hold_totals)
		best = search_with_margin(&search, bounds);
	if (!best.clock_hz)
		best = search_bounds(&search, &bounds);
	if (!best.clock_hz)
		return false;

	*fitted = *native;
	fitted->pixelclock = best.clock_hz;
	panel_laptop_share_blanking(&search.hblank, best.htotal - native->hactive,
				    &fitted->hfront_porch, &fitted->hsync_len,
				    &fitted->hback_porch);
	panel_laptop_share_blanking(&search.vblank, best.vtotal - native->vactive,
				    &fitted->vfront_porch, &fitted->vsync_len,
				    &fitted->vback_porch);

	return true;
}

/* Returns the clock that is nearest to @hz, or 0 if there is none. */
u32 panel_laptop_nearest_clock(const struct panel_laptop_clocks *clocks, u32 hz)
{
	u32 nearest = 0;
	unsigned int i;

	for (i = 0; i < clocks->count; i++)
		if (!nearest || distance(clocks->hz[i], hz) < distance(nearest, hz))
			nearest = clocks->hz[i];

	return nearest;
}

/* Returns the clocks that give a rate inside @rate, when divided by @least to @most. */
static struct panel_laptop_range clocks_for_rate(const struct panel_laptop_range *rate, u64 least,
						 u64 most)
{
	return (struct panel_laptop_range) {
		.min = min_t(u64, least * rate->min, U32_MAX),
		.max = min_t(u64, most * rate->max, U32_MAX),
	};
}

/* Returns the clocks at which some totals keep all the limits. */
struct panel_laptop_range panel_laptop_usable_clocks(const struct panel_laptop_limits *limits)
{
	const struct panel_laptop_range *h = &limits->htotal, *v = &limits->vtotal;
	struct panel_laptop_range usable = { 0, U32_MAX };

	usable = panel_laptop_intersect(usable, limits->clock_hz);
	usable = panel_laptop_intersect(usable,
					clocks_for_rate(&limits->line_rate_hz, h->min, h->max));
	usable = panel_laptop_intersect(usable,
					clocks_for_rate(&limits->refresh_hz, (u64)h->min * v->min,
							(u64)h->max * v->max));

	return usable;
}
