// SPDX-License-Identifier: GPL-2.0-only
/* Fits a mode to the clocks that a host can make. Pure functions, in integer arithmetic. */

#include <kunit/visibility.h>
#include <linux/kernel.h>
#include <linux/math64.h>

#include "panel-laptop-fit.h"

#define BRIDGE_MAX_BLANKING (2 * PANEL_LAPTOP_BRIDGE_MAX_PORCH + PANEL_LAPTOP_BRIDGE_MAX_SYNC)

/* In order of importance. Less is better. */
enum cost {
	COST_REFRESH,
	COST_CLOCK,
	COST_VTOTAL,
	COST_HTOTAL,
	COST_COUNT,
};

struct candidate {
	u32 clock_hz;
	u32 htotal;
	u32 vtotal;
	u32 cost[COST_COUNT];
};

struct search {
	const struct videomode *native;
	const struct panel_laptop_limits *limits;
	/* Each link of two carries every other pixel, so lengths go in twos. */
	u32 links;
	u32 max_blanking;
	struct candidate best;
};

static u32 distance(u32 a, u32 b)
{
	return a > b ? a - b : b - a;
}

/**
 * panel_laptop_resize_blanking - Share out a blanking, close to how it was
 * @front: The front porch, updated
 * @sync: The sync width, updated
 * @back: The back porch, updated
 * @blanking: Their new sum: a multiple of @step, and at least three of them
 * @step: Each of the three becomes a multiple of this, other than 0
 * @max_porch: The most that a porch may hold; the sync takes the rest
 */
void panel_laptop_resize_blanking(u32 *front, u32 *sync, u32 *back, u32 blanking, u32 step,
				  u32 max_porch)
{
	u32 part[] = { *front, *back, *sync };
	u32 total = blanking / step, sum = 0;
	const u32 most[] = { max_porch, max_porch, max(max_porch, PANEL_LAPTOP_BRIDGE_MAX_SYNC) };
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(part); i++) {
		part[i] = clamp(part[i] / step, 1U, most[i]);
		sum += part[i];
	}

	for (; sum > total; sum--) {
		i = part[1] >= part[0];
		part[part[2] > part[i] ? 2 : i]--;
	}

	for (i = 0; i < 2; i++) {
		u32 growth = min(total - sum, max_porch - part[i]);

		part[i] += growth;
		sum += growth;
	}

	*front = part[0] * step;
	*back = part[1] * step;
	*sync = blanking - *front - *back;
}

static void consider(struct search *search, const struct candidate *candidate)
{
	const u32 *best = search->best.cost;
	unsigned int i = 0;

	while (i < COST_COUNT - 1 && candidate->cost[i] == best[i])
		i++;

	if (!search->best.clock_hz || candidate->cost[i] < best[i])
		search->best = *candidate;
}

/*
 * Narrows @range to the divisors that bring the clock into @rate. A DRM mode
 * holds whole kHz, so the rate must hold for that rounded clock too.
 */
static void narrow(struct panel_laptop_range *range, u32 clock_hz,
		   const struct panel_laptop_range *rate)
{
	if (rate->max)
		range->min = max(range->min, (clock_hz - 1) / rate->max + 1);
	if (rate->min)
		range->max = min(range->max, rounddown(clock_hz, 1000U) / rate->min);
}

static struct panel_laptop_range totals(const struct panel_laptop_range *limit, u32 active,
					u32 step, u32 max_blanking)
{
	return (struct panel_laptop_range) {
		.min = max(limit->min, active + 3 * step),
		.max = min(limit->max ?: U32_MAX, active + max_blanking * step),
	};
}

/* H total times V total, for that refresh. */
static u32 area_at(u32 clock_hz, u32 millihz)
{
	return min_t(u64, div_u64(clock_hz * 1000ULL, millihz), INT_MAX);
}

static void search_clock(struct search *search, u32 clock_hz)
{
	const struct panel_laptop_limits *limits = search->limits;
	const struct videomode *native = search->native;
	u32 native_millihz = max(panel_laptop_refresh_millihz(native), 1U);
	u32 ideal_area = area_at(clock_hz, native_millihz);
	u32 best_error = search->best.cost[COST_REFRESH];
	struct panel_laptop_range area = { 1, U32_MAX }, h, v;
	struct candidate candidate = { .clock_hz = clock_hz };
	u32 odd = search->links - 1, hactive = limits->hactive, vtotal;

	if (clock_hz < 1000 || !panel_laptop_in_range(&limits->clock_hz, clock_hz) ||
	    !panel_laptop_in_range(&limits->clock_hz, rounddown(clock_hz, 1000U)))
		return;

	h = totals(&limits->htotal, hactive, search->links, search->max_blanking);
	v = totals(&limits->vtotal, limits->vactive, 1, search->max_blanking);
	narrow(&h, clock_hz, &limits->line_rate_hz);
	narrow(&area, clock_hz, &limits->refresh_hz);
	if (h.min > h.max)
		return;

	/* For speed, leave out the totals whose refresh is worse than the best so far. */
	if (search->best.clock_hz && best_error < native_millihz) {
		area.min = max(area.min, area_at(clock_hz, native_millihz + best_error + 1));
		area.max = min(area.max, area_at(clock_hz, native_millihz - best_error));
	}
	v.min = max(v.min, area.min / h.max);
	v.max = min(v.max, area.max / h.min);

	candidate.cost[COST_CLOCK] = distance(clock_hz, native->pixelclock);
	for (vtotal = v.min; vtotal <= v.max; vtotal++) {
		u32 least = max(h.min, (area.min - 1) / vtotal + 1);
		u32 most = min(h.max, area.max / vtotal);
		u32 below = ideal_area / vtotal, side, millihz;

		least += (least - hactive) & odd;
		most -= (most - hactive) & odd;
		below -= (below - hactive) & odd;
		if (least > most || most > h.max)
			continue;

		/* The refresh falls as the line grows, so the best is next to the ideal. */
		for (side = 0; side < 2; side++) {
			candidate.htotal = clamp(below + side * search->links, least, most);
			candidate.vtotal = vtotal;
			millihz = div_u64(clock_hz * 1000ULL, candidate.htotal * vtotal);
			candidate.cost[COST_REFRESH] = max(distance(millihz, native_millihz),
							   PANEL_LAPTOP_SAME_REFRESH_MILLIHZ);
			candidate.cost[COST_VTOTAL] = distance(vtotal, panel_laptop_vtotal(native));
			candidate.cost[COST_HTOTAL] = distance(candidate.htotal,
							       panel_laptop_htotal(native));
			consider(search, &candidate);
		}
	}
}

static bool search_clocks(struct search *search, const struct panel_laptop_clocks *clocks,
			  u32 max_blanking)
{
	unsigned int i;

	search->max_blanking = max_blanking;
	for (i = 0; i < clocks->count; i++)
		search_clock(search, clocks->hz[i]);

	return search->best.clock_hz;
}

static u32 max_porch(u32 blanking, u32 step)
{
	return blanking / step <= BRIDGE_MAX_BLANKING ? PANEL_LAPTOP_BRIDGE_MAX_PORCH :
							PANEL_LAPTOP_MAX_LENGTH;
}

/**
 * panel_laptop_fit - Find the mode nearest to @native at one of the host's clocks
 * @native: The panel's own mode
 * @limits: The panel's limits
 * @clocks: The host's clocks
 * @links: The number of LVDS links, 1 or 2
 * @fitted: The result
 *
 * Prefers, in order: porches that the SN65DSI83 can hold, the native refresh,
 * the native clock, the native totals. DRM rounds the result's clock down to
 * kHz, which a host that rounds up turns back into the same clock.
 *
 * Return: False if no mode keeps the limits at any of the clocks.
 */
bool panel_laptop_fit(const struct videomode *native, const struct panel_laptop_limits *limits,
		      const struct panel_laptop_clocks *clocks, unsigned int links,
		      struct videomode *fitted)
{
	struct search search = { .native = native, .limits = limits, .links = links };
	u32 hblank, vblank;

	if (!search_clocks(&search, clocks, BRIDGE_MAX_BLANKING) &&
	    !search_clocks(&search, clocks, PANEL_LAPTOP_MAX_LENGTH))
		return false;

	hblank = search.best.htotal - native->hactive;
	vblank = search.best.vtotal - native->vactive;
	*fitted = *native;
	fitted->pixelclock = search.best.clock_hz;
	panel_laptop_resize_blanking(&fitted->hfront_porch, &fitted->hsync_len,
				     &fitted->hback_porch, hblank, links, max_porch(hblank, links));
	panel_laptop_resize_blanking(&fitted->vfront_porch, &fitted->vsync_len,
				     &fitted->vback_porch, vblank, 1, max_porch(vblank, 1));

	return true;
}
EXPORT_SYMBOL_IF_KUNIT(panel_laptop_fit);

/* The clocks at which some totals keep all the limits. */
struct panel_laptop_range panel_laptop_usable_clocks(const struct panel_laptop_limits *limits)
{
	u64 h_min = limits->htotal.min, h_max = limits->htotal.max;
	u64 least = max(h_min * limits->vtotal.min * limits->refresh_hz.min,
			h_min * limits->line_rate_hz.min);
	u64 most = min(h_max * limits->vtotal.max * limits->refresh_hz.max ?: U32_MAX,
		       h_max * limits->line_rate_hz.max ?: U32_MAX);

	return (struct panel_laptop_range) {
		.min = max_t(u64, least, limits->clock_hz.min),
		.max = min_t(u64, most, limits->clock_hz.max ?: U32_MAX),
	};
}

/* Names the clocks, the limits and the nearest miss, after panel_laptop_fit() failed. */
void panel_laptop_report_no_fit(const struct panel_laptop_limits *limits,
				const struct panel_laptop_clocks *clocks,
				struct panel_laptop_reporter *reporter)
{
	struct panel_laptop_range usable = panel_laptop_usable_clocks(limits);
	char list[PANEL_LAPTOP_MAX_CLOCKS * sizeof(" 4294967")] = "";
	u32 nearest = 0, least_miss = U32_MAX;
	unsigned int i, length = 0;

	for (i = 0; i < clocks->count; i++) {
		u32 hz = clocks->hz[i];
		u32 miss = distance(hz, max(usable.min, min(hz, usable.max)));

		length += scnprintf(list + length, sizeof(list) - length, " %u", hz / 1000);
		if (miss < least_miss) {
			least_miss = miss;
			nearest = hz;
		}
	}

	panel_laptop_error(reporter,
			   "no clock in pixel-clocks-hz fits (kHz:%s), the nearest is %u kHz, %u kHz too %s",
			   "%u-%u kHz, with H total %u-%u, V total %u-%u and refresh %u-%u Hz",
			   "use a host, or a number of DSI lanes, that makes a clock in that range",
			   list, nearest / 1000, DIV_ROUND_UP(least_miss, 1000),
			   nearest > usable.max ? "fast" : "slow",
			   DIV_ROUND_UP(usable.min, 1000), usable.max / 1000,
			   limits->htotal.min, limits->htotal.max,
			   limits->vtotal.min, limits->vtotal.max,
			   limits->refresh_hz.min, limits->refresh_hz.max);
}
