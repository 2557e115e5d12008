// SPDX-License-Identifier: GPL-2.0-only
/* Chooses the modes that both the panel and the board can take. Pure functions. */

#include <linux/kernel.h>

#include "panel-laptop-plan.h"

/* The slowest refresh that laptop panels commonly list in their EDIDs. */
#define SLOWEST_REFRESH_HZ	40U

/* A further timing is offered only if it keeps its refresh to within this. */
#define FURTHER_TIMING_PERCENT	5U

const char *panel_laptop_fit_name(enum panel_laptop_fit fit)
{
	static const char *const names[] = { "own", "inside", "near", "outside" };

	return names[fit];
}

/* Finds the clocks to try: those of pixel-clocks-hz that can be sent, or else the nearest. */
static void list_clocks(const struct panel_laptop_board *board, const struct videomode *native,
			unsigned int bpc, struct panel_laptop_clocks *clocks)
{
	struct panel_laptop_range range = { 0, panel_laptop_edp_max_hz(board, bpc) };
	unsigned int i;

	range = panel_laptop_intersect(range,
				       panel_laptop_source_clocks(&board->source, board->links));

	clocks->count = 0;
	for (i = 0; i < board->clocks.count; i++)
		if (panel_laptop_in_range(&range, board->clocks.hz[i]))
			clocks->hz[clocks->count++] = board->clocks.hz[i];
	if (board->clocks.count)
		return;

	clocks->count = 1;
	clocks->hz[0] = max_t(u32, native->pixelclock, range.min);
	if (range.max && clocks->hz[0] > range.max)
		clocks->hz[0] = rounddown(range.max, 1000U);
}

/* Returns the pixels that the host must send after the panel's last column. */
static u32 count_extra_columns(const struct panel_laptop_board *board, u32 width)
{
	u32 step = board->source.desc ? board->source.desc->width_step : 0;

	return step ? (step - width % step) % step : 0;
}

/* Makes @mode from @native, inside the plan's limits and inside those of the board. */
static bool fit_to_board(const struct panel_laptop_board *board, const struct videomode *native,
			 const struct panel_laptop_plan *plan, struct videomode *mode)
{
	struct panel_laptop_limits both = plan->limits;
	struct panel_laptop_range *front = &both.hblank[PANEL_LAPTOP_FRONT_PORCH];
	u32 extra = count_extra_columns(board, native->hactive);
	struct panel_laptop_clocks clocks;

	list_clocks(board, native, plan->bpc, &clocks);
	panel_laptop_apply_source_porches(&board->source, &both);
	front->min = max(front->min, extra + 1);

	/* A mode that can be sent stays as it is: fitting would even out its porches. */
	if (!board->clocks.count && clocks.hz[0] == native->pixelclock &&
	    (!board->source.desc || panel_laptop_mode_check(native, &both, "", NULL)))
		*mode = *native;
	else if (!panel_laptop_fit(native, &both, &clocks, board->links, mode))
		return false;

	/* The extra columns come out of the front porch, so that the line keeps its length. */
	mode->hfront_porch -= extra;
	if (extra && !board->source.desc->pads_width)
		mode->hactive += extra;

	return true;
}

static void add_mode(struct panel_laptop_plan *plan, const struct videomode *mode,
		     enum panel_laptop_fit fit)
{
	unsigned int i;

	for (i = 0; i < plan->num_modes; i++)
		if (panel_laptop_mode_equal(&plan->modes[i], mode))
			return;

	plan->fit[plan->num_modes] = fit;
	plan->modes[plan->num_modes++] = *mode;
}

static bool keeps_refresh(const struct videomode *native, const struct videomode *mode)
{
	u32 wanted = panel_laptop_refresh_millihz(native);
	u32 allowed = wanted / 100 * FURTHER_TIMING_PERCENT;
	struct panel_laptop_range range = { wanted - allowed, wanted + allowed };

	return panel_laptop_in_range(&range, panel_laptop_refresh_millihz(mode));
}

/* Lets the assumed limits down to the slowest refresh. A clock that panel-timing states stays. */
static void lower_limits(const struct panel_laptop_board *board, const struct videomode *native,
			 struct panel_laptop_limits *limits)
{
	u64 slowest_hz = (u64)SLOWEST_REFRESH_HZ * panel_laptop_htotal(native) *
			 panel_laptop_vtotal(native);
	bool clock_is_stated = native == &board->timing && board->timing_limits.clock_hz.max;

	if (!panel_laptop_is_edp(board->desc))
		slowest_hz = max_t(u64, slowest_hz, board->links * PANEL_LAPTOP_LINK_MIN_HZ);

	limits->refresh_hz.min = min(limits->refresh_hz.min, SLOWEST_REFRESH_HZ);
	if (!clock_is_stated)
		limits->clock_hz.min = min_t(u64, limits->clock_hz.min, slowest_hz);
}

static const char *name_bottleneck(const struct panel_laptop_board *board,
				   const struct videomode *mode, unsigned int bpc)
{
	if (board->clocks.count)
		return "host";
	if (mode->pixelclock == panel_laptop_edp_max_hz(board, bpc))
		return "eDP link";

	return board->source.desc->name;
}

/* A slow picture is better than none, and a slow clock cannot overdrive a receiver. */
static void add_slower_mode(const struct panel_laptop_board *board, const struct videomode *native,
			    struct panel_laptop_plan *plan, struct panel_laptop_reporter *reporter)
{
	struct panel_laptop_range assumed = panel_laptop_usable_clocks(&plan->limits);
	struct videomode mode;
	u32 centihz;

	lower_limits(board, native, &plan->limits);
	if (!fit_to_board(board, native, plan, &mode))
		return;

	add_mode(plan, &mode, PANEL_LAPTOP_FIT_OUTSIDE);
	plan->slowed = true;

	centihz = DIV_ROUND_CLOSEST(panel_laptop_refresh_millihz(&mode), 10);
	panel_laptop_warning(reporter,
			     "the panel runs slowly, at %u.%02u Hz and %lu kHz, since the %s has no clock near its own %lu kHz",
			     "%u-%u kHz, assumed",
			     "none if the picture is steady, else use a host, or a number of lanes, that makes a clock in that range",
			     centihz / 100, centihz % 100, mode.pixelclock / 1000,
			     name_bottleneck(board, &mode, plan->bpc), native->pixelclock / 1000,
			     DIV_ROUND_UP(assumed.min, 1000), assumed.max / 1000);
}

static void report_no_mode(const struct panel_laptop_board *board, const struct videomode *native,
			   const struct panel_laptop_plan *plan,
			   struct panel_laptop_reporter *reporter)
{
	const struct panel_laptop_limits *limits = &plan->limits;
	struct panel_laptop_edp_link link = panel_laptop_common_link(board);
	u32 edp_hz = panel_laptop_edp_max_hz(board, plan->bpc);
	const struct panel_laptop_source_desc *source = board->source.desc;
	struct panel_laptop_range sent = panel_laptop_source_clocks(&board->source, board->links);
	struct panel_laptop_range usable = panel_laptop_usable_clocks(limits);
	struct panel_laptop_clocks clocks;
	struct videomode mode;

	list_clocks(board, native, plan->bpc, &clocks);

	if (source && panel_laptop_fit(native, limits, &clocks, board->links, &mode))
		panel_laptop_error(reporter, "the panel's blanking is too long for the %s",
				   "porches up to %u and syncs up to %u", "use another bridge",
				   source->name, source->max_porch, source->max_sync);
	else if (edp_hz && edp_hz < usable.max && (!sent.max || edp_hz < sent.max))
		panel_laptop_error(reporter,
				   "the eDP link (lanes: %u, at %u Mbit/s) carries %u kHz at %u bits a colour, and no mode fits",
				   "%u-%u kHz",
				   "wire all the panel's lanes, or use a host that makes a clock which both allow",
				   link.lanes, link.rate_khz / 100, edp_hz / 1000, plan->bpc,
				   DIV_ROUND_UP(usable.min, 1000), usable.max / 1000);
	else if (!source || (board->clocks.count && clocks.count))
		panel_laptop_report_no_fit(limits, &clocks, reporter);
	else
		panel_laptop_error(reporter, "the %s sends %u-%u kHz on this board, and no %s fits",
				   "%u-%u kHz",
				   "use a bridge, or a number of DSI lanes, that sends a clock in that range",
				   source->name, sent.min / 1000, sent.max / 1000,
				   board->clocks.count ? "such clock in pixel-clocks-hz" : "mode",
				   DIV_ROUND_UP(usable.min, 1000), usable.max / 1000);
}

/**
 * panel_laptop_choose_modes - Fill in a plan's modes
 * @board: The device tree's settings
 * @natives: The panel's own timings, the preferred one first
 * @count: Their number
 * @plan: Has the panel's limits, which @natives keep; takes the modes
 * @reporter: Takes the reason if there is no mode, or only a slow one
 */
void panel_laptop_choose_modes(const struct panel_laptop_board *board,
			       const struct videomode *natives, unsigned int count,
			       struct panel_laptop_plan *plan,
			       struct panel_laptop_reporter *reporter)
{
	bool is_generic = panel_laptop_is_generic(plan->desc);
	u32 extra = count_extra_columns(board, natives->hactive);
	struct videomode mode;
	unsigned int i;

	for (i = 0; i < count; i++) {
		if (is_generic && !panel_laptop_link_carries(board, &natives[i], "", NULL))
			continue;
		if (!fit_to_board(board, &natives[i], plan, &mode))
			continue;
		if (!plan->num_modes || keeps_refresh(&natives[i], &mode))
			add_mode(plan, &mode,
				 panel_laptop_mode_equal(&mode, &natives[i]) ? PANEL_LAPTOP_FIT_OWN :
				 is_generic ? PANEL_LAPTOP_FIT_NEAR : PANEL_LAPTOP_FIT_INSIDE);
	}

	if (!plan->num_modes && is_generic)
		add_slower_mode(board, natives, plan, reporter);

	if (!plan->num_modes) {
		report_no_mode(board, natives, plan, reporter);
		return;
	}

	plan->fitted = !panel_laptop_mode_equal(&plan->modes[0], natives);
	if (extra)
		panel_laptop_note(reporter, "the %s sends %u pixels a line, and the panel has %u",
				  "a multiple of %u",
				  "none if the picture is right; the front porch is shorter by the rest",
				  board->source.desc->name, natives->hactive + extra,
				  natives->hactive, board->source.desc->width_step);
}
