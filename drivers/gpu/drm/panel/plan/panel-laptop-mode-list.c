// SPDX-License-Identifier: GPL-2.0-only
/* Chooses and grades the modes that both the panel and the board can take. Pure functions. */

#include <linux/kernel.h>

#include "panel-laptop-plan.h"

/* The slowest refresh that laptop panels commonly list, and the slowest with beyond-limits. */
#define SLOWEST_HZ		40U
#define SLOWEST_BEYOND_HZ	30U

/* One of the panel's timings on one board. */
struct attempt {
	const struct panel_laptop_board *board;
	const struct videomode *native;
	/* What the datasheet and the panel-timing state. The rest is 0. */
	const struct panel_laptop_limits *known;
	bool beyond_limits;
	/* The clocks that can be sent, or those of them that are next to the timing's. */
	struct panel_laptop_clocks clocks;
	/* The limits of the grade that is being tried, and the mode that came of it. */
	struct panel_laptop_limits limits;
	struct videomode mode;
};

const char *panel_laptop_fit_name(enum panel_laptop_fit fit)
{
	static const char names[][8] = { "own", "inside", "near", "outside" };

	return names[fit];
}

static void take_timing(struct attempt *it, const struct videomode *native, unsigned int bpc)
{
	const struct panel_laptop_board *board = it->board;
	struct panel_laptop_range range = { 0, panel_laptop_edp_max_hz(board, bpc) };
	struct panel_laptop_clocks *clocks = &it->clocks;
	unsigned int i, count = 0;

	range = panel_laptop_intersect(range,
				       panel_laptop_source_clocks(&board->source, board->links));
	it->native = native;
	*clocks = board->clocks;
	if (!clocks->count)
		panel_laptop_clocks_around(&board->source,
					   clamp_t(u32, native->pixelclock, range.min,
						   rounddown(range.max ?: U32_MAX, 1000U)), clocks);

	for (i = 0; i < clocks->count; i++)
		if (panel_laptop_in_range(&range, clocks->hz[i]))
			clocks->hz[count++] = clocks->hz[i];
	clocks->count = count;
}

static bool knows_clocks(const struct panel_laptop_limits *known)
{
	return (known->clock_hz.min && known->clock_hz.max) ||
	       (known->line_rate_hz.min && known->line_rate_hz.max);
}

/* Sets the limits that a mode of grade @fit must keep. */
static void set_limits(struct attempt *it, enum panel_laptop_fit fit)
{
	struct panel_laptop_limits *limits = &it->limits;
	unsigned int links = panel_laptop_lvds_links(it->board);
	struct panel_laptop_range clock = { };
	u32 own = it->native->pixelclock;

	*limits = *it->known;
	if (!knows_clocks(limits))
		clock = panel_laptop_near_clocks(own, links);

	if (fit == PANEL_LAPTOP_FIT_OWN) {
		clock.min = own - own / 200;
		clock.max = min(own + own / 200, clock.max ?: U32_MAX);
	} else if (fit == PANEL_LAPTOP_FIT_OUTSIDE) {
		clock.min = links * PANEL_LAPTOP_LINK_MIN_HZ;
		if (it->beyond_limits)
			panel_laptop_allow_slower(limits);
		limits->refresh_hz.min = max(limits->refresh_hz.min,
					     it->beyond_limits ? SLOWEST_BEYOND_HZ : SLOWEST_HZ);
	}

	limits->clock_hz = panel_laptop_intersect(limits->clock_hz, clock);
}

/* Returns the pixels that the host must send after the panel's last column. */
static u32 count_extra_columns(const struct panel_laptop_board *board, u32 width)
{
	u32 step = board->source.desc ? board->source.desc->width_step : 0;

	return step ? (step - width % step) % step : 0;
}

/* Returns whether the board can send a mode of grade @fit, and leaves that in @it->mode. */
static bool try_grade(struct attempt *it, enum panel_laptop_fit fit)
{
	struct panel_laptop_range *front = &it->limits.hblank[PANEL_LAPTOP_FRONT_PORCH];
	const struct panel_laptop_board *board = it->board;
	const struct videomode *native = it->native;
	u32 extra = count_extra_columns(board, native->hactive);
	struct videomode *mode = &it->mode;
	bool is_sendable;

	if (fit == PANEL_LAPTOP_FIT_INSIDE && !knows_clocks(it->known))
		return false;

	set_limits(it, fit);
	panel_laptop_apply_source_porches(&board->source, &it->limits);
	front->min = max(front->min, extra + 1);

	/* A timing that can be sent stays as it is: fitting would even out its porches. */
	*mode = *native;
	is_sendable = !board->clocks.count && it->clocks.count == 1 &&
		      it->clocks.hz[0] == native->pixelclock &&
		      panel_laptop_mode_check(native, &it->limits, "", NULL);
	if (!is_sendable && !panel_laptop_fit(native, &it->limits, &it->clocks, board->links,
					      fit != PANEL_LAPTOP_FIT_INSIDE, mode))
		return false;

	if (fit == PANEL_LAPTOP_FIT_OWN &&
	    (panel_laptop_htotal(mode) != panel_laptop_htotal(native) ||
	     panel_laptop_vtotal(mode) != panel_laptop_vtotal(native)))
		return false;

	/* The extra columns come out of the front porch, so that the line keeps its length. */
	mode->hfront_porch -= extra;
	if (extra && !board->source.desc->pads_width)
		mode->hactive += extra;

	return true;
}

/* Adds the timing's best mode to the plan, unless that is worse than @worst, or is there. */
static void add_mode(struct attempt *it, enum panel_laptop_fit worst,
		     struct panel_laptop_plan *plan)
{
	enum panel_laptop_fit fit = PANEL_LAPTOP_FIT_OWN;
	unsigned int i;

	while (!try_grade(it, fit))
		if (fit++ == worst)
			return;

	for (i = 0; i < plan->num_modes; i++)
		if (panel_laptop_mode_equal(&plan->modes[i], &it->mode))
			return;

	plan->modes[i] = it->mode;
	plan->fit[i] = fit;
	plan->num_modes++;
}

/* Returns the clocks at which a mode can have grade @fit. */
static struct panel_laptop_range clocks_of_grade(struct attempt *it, enum panel_laptop_fit fit)
{
	u32 htotal = panel_laptop_htotal(it->native), vtotal = panel_laptop_vtotal(it->native);
	struct panel_laptop_limits *limits = &it->limits;

	set_limits(it, fit);
	if (!limits->htotal.max)
		limits->htotal = (struct panel_laptop_range){ htotal, htotal };
	if (!limits->vtotal.max)
		limits->vtotal = (struct panel_laptop_range){ vtotal, vtotal };

	return panel_laptop_usable_clocks(limits);
}

static void report_outside(struct attempt *it, unsigned int bpc,
			   struct panel_laptop_reporter *reporter)
{
	struct panel_laptop_range range = clocks_of_grade(it, PANEL_LAPTOP_FIT_NEAR);
	u32 centihz = DIV_ROUND_CLOSEST(panel_laptop_refresh_millihz(&it->mode), 10);
	const struct panel_laptop_board *board = it->board;
	const char *bottleneck = "host";

	if (it->mode.pixelclock == panel_laptop_edp_max_hz(board, bpc))
		bottleneck = "eDP link";
	else if (board->source.desc && !board->clocks.count)
		bottleneck = board->source.desc->name;

	panel_laptop_warning(reporter,
			     "the fit is outside: the panel runs slowly, at %u.%02u Hz and %lu kHz, since the %s has no clock near its own %lu kHz",
			     "%u-%u kHz%s",
			     "none if the picture is steady, else use a host, or a number of lanes, that makes a clock in that range",
			     centihz / 100, centihz % 100, it->mode.pixelclock / 1000, bottleneck,
			     it->native->pixelclock / 1000, DIV_ROUND_UP(range.min, 1000),
			     range.max / 1000, knows_clocks(it->known) ? "" : ", assumed");
}

static void report_no_mode(struct attempt *it, unsigned int bpc,
			   struct panel_laptop_reporter *reporter)
{
	const struct panel_laptop_board *board = it->board;
	struct panel_laptop_range usable = clocks_of_grade(it, PANEL_LAPTOP_FIT_OUTSIDE);
	struct panel_laptop_range sent = panel_laptop_source_clocks(&board->source, board->links);
	struct panel_laptop_edp_link link = panel_laptop_common_link(board);
	u32 nearest = panel_laptop_nearest_clock(&it->clocks, usable.min / 2 + usable.max / 2);
	const char *source = board->source.desc ? board->source.desc->name : "host";
	u32 edp_hz = panel_laptop_edp_max_hz(board, bpc);
	bool is_fast = nearest > usable.max;
	char value[128];

	if (nearest && panel_laptop_in_range(&usable, nearest))
		scnprintf(value, sizeof(value),
			  "at %u kHz, the %s can send no blanking that the panel takes",
			  nearest / 1000, source);
	else if (edp_hz && edp_hz < usable.max && (!sent.max || edp_hz < sent.max))
		scnprintf(value, sizeof(value),
			  "the eDP link (lanes: %u, at %u Mbit/s) carries %u kHz at %u bits a colour, and no mode fits",
			  link.lanes, link.rate_khz / 100, edp_hz / 1000, bpc);
	else if (nearest && (board->clocks.count || !sent.max))
		scnprintf(value, sizeof(value),
			  "no clock in pixel-clocks-hz fits: the nearest is %u kHz, %u kHz too %s",
			  nearest / 1000,
			  DIV_ROUND_UP(is_fast ? nearest - usable.max : usable.min - nearest, 1000),
			  is_fast ? "fast" : "slow");
	else
		scnprintf(value, sizeof(value),
			  "the %s sends %u-%u kHz on this board, and no mode fits",
			  source, sent.min / 1000, sent.max / 1000);

	it->beyond_limits = true;
	panel_laptop_error(reporter, "%s", "%u-%u kHz",
			   "use a host, or a number of lanes, that makes a clock in that range%s",
			   value, DIV_ROUND_UP(usable.min, 1000), usable.max / 1000,
			   try_grade(it, PANEL_LAPTOP_FIT_OUTSIDE) ?
			   ", or let it run slower with " PANEL_LAPTOP_BEYOND_LIMITS : "");
}

/**
 * panel_laptop_choose_modes - Fill in a plan's modes
 * @board: The device tree's settings
 * @natives: The panel's own timings, the preferred one first
 * @count: Their number
 * @plan: Has the limits that are known; takes the modes and their grades
 * @reporter: Takes the reason if there is no mode, or only a slow one
 *
 * Each timing gives one mode at most. Those that the panel is known to take come
 * first, and then the near ones. A slow picture is better than none, and a slow
 * clock cannot overdrive a receiver, so the last resort is one mode outside.
 */
void panel_laptop_choose_modes(const struct panel_laptop_board *board,
			       const struct videomode *natives, unsigned int count,
			       struct panel_laptop_plan *plan,
			       struct panel_laptop_reporter *reporter)
{
	u32 extra = count_extra_columns(board, natives->hactive);
	struct attempt it = {
		.board = board,
		.known = &plan->limits,
		.beyond_limits = board->beyond_limits,
	};
	enum panel_laptop_fit worst;
	unsigned int i;

	for (worst = PANEL_LAPTOP_FIT_INSIDE; worst <= PANEL_LAPTOP_FIT_OUTSIDE; worst++) {
		for (i = 0; i < count; i++) {
			if (worst == PANEL_LAPTOP_FIT_OUTSIDE && plan->num_modes)
				break;
			take_timing(&it, &natives[i], plan->bpc);
			add_mode(&it, worst, plan);
		}
	}

	if (!plan->num_modes) {
		take_timing(&it, natives, plan->bpc);
		report_no_mode(&it, plan->bpc, reporter);
		return;
	}

	if (plan->fit[0] == PANEL_LAPTOP_FIT_OUTSIDE)
		report_outside(&it, plan->bpc, reporter);
	if (extra)
		panel_laptop_note(reporter, "the %s sends %u pixels a line, and the panel has %u",
				  "a multiple of %u",
				  "none if the picture is right; the front porch is shorter by the rest",
				  board->source.desc->name, natives->hactive + extra,
				  natives->hactive, board->source.desc->width_step);
}
