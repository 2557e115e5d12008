// SPDX-License-Identifier: GPL-2.0-only
/* The clock that the panel really gets, and whether the way to it can carry that. */

#include "check/check.h"

/* Few laptop panels work below this. */
#define LEAST_USEFUL_HZ		45000000
/* eDP hosts send 6 to 8 bits a colour. */
#define EDP_MOST_BPC		8
#define EDP_LEAST_BPC		6
#define EDP_TOP_MBPS		8100

/* PLLs miss by less than a thousandth, and no panel minds that. */
static bool is_same_clock(u64 a, u64 b)
{
	return (max(a, b) - min(a, b)) * 1000 <= max(a, b);
}

void find_real_mode(struct panel *panel)
{
	const struct panel_laptop_plan *plan = &panel->plan;
	const struct host *source = panel->route.source;
	struct videomode *real = &panel->real_mode;

	*real = unknown_kernel() ? plan->modes[0] : route_mode(&panel->route, &plan->modes[0]);
	if (is_same_clock(real->pixelclock, plan->modes[0].pixelclock))
		panel->real_fit = plan->fit[0];
	else if (has_datasheet(panel) && panel_laptop_mode_check(real, &plan->limits, "", NULL))
		panel->real_fit = max_t(int, plan->fit[0], PANEL_LAPTOP_FIT_INSIDE);
	else if (!has_datasheet(panel) &&
		 panel_laptop_in_range(&plan->limits.clock_hz, real->pixelclock))
		panel->real_fit = max_t(int, plan->fit[0], PANEL_LAPTOP_FIT_NEAR);
	else
		panel->real_fit = PANEL_LAPTOP_FIT_OUTSIDE;

	if (source && source->limits.pads_width && !unknown_kernel())
		real->hactive = DIV_ROUND_UP(real->hactive, source->limits.width_step) *
				source->limits.width_step;
}

/* Our driver never runs a panel faster than its limits, so a host that does so is an error. */
static bool is_overdriven(const struct panel *panel)
{
	return is_ours(panel) && panel->real_fit == PANEL_LAPTOP_FIT_OUTSIDE &&
	       (has_datasheet(panel) ||
		panel->real_mode.pixelclock > panel->plan.limits.clock_hz.max);
}

/* The clocks as text, each divided by @unit. */
static char *clock_list(const struct panel *panel, const struct panel_laptop_clocks *clocks,
			u32 unit)
{
	GString *text = g_string_new("");
	unsigned int i;

	for (i = 0; i < clocks->count; i++)
		g_string_append_printf(text, "%s%u", i ? " " : "", clocks->hz[i] / unit);

	return tree_keep(panel->node->tree, g_string_free(text, false));
}

static struct panel_laptop_clocks useful_clocks(const struct panel *panel)
{
	struct panel_laptop_clocks clocks;
	u32 least_hz = LEAST_USEFUL_HZ;

	if (panel->plan.num_modes)
		least_hz = min_t(u32, least_hz, panel->plan.modes[0].pixelclock / 3 * 2);
	route_clocks(&panel->route, least_hz, &clocks);

	return clocks;
}

static bool carries(const struct panel *panel, const struct videomode *mode,
		    struct findings *findings)
{
	const struct panel_laptop_desc *desc = panel->plan.desc;
	unsigned int bpc = is_ours(panel) ? panel->plan.bpc : EDP_LEAST_BPC;
	struct route route = panel->route;
	unsigned int own_mbps = EDP_TOP_MBPS;

	if (panel->found.link != LINK_EDP)
		return route_carries(&route, mode, 0, findings);

	/* A panel has no faster link than its own mode needs on all its lanes. */
	if (has_datasheet(panel)) {
		own_mbps = edp_rate_needed(desc->modes[0].pixelclock, desc->bpc, desc->links);
		route.links = min(route.links, desc->links);
	}
	if (!route.edp_lane_mbps || route.edp_lane_mbps > own_mbps)
		route.edp_lane_mbps = own_mbps;

	return route_carries(&route, mode, min_t(unsigned int, bpc, EDP_MOST_BPC), findings);
}

/* A fix is offered only if the driver would then have a mode that arrives. */
static bool clocks_give_mode(const struct panel *panel, const struct panel_laptop_clocks *clocks)
{
	struct panel_laptop_board board = panel->board;
	struct panel_laptop_plan plan;

	board.clocks = *clocks;
	return is_ours(panel) && clocks->count &&
	       !panel_laptop_make_plan(&board, edid_for_driver(panel), &plan, NULL) &&
	       carries(panel, &plan.modes[0], NULL);
}

static const char *rounding_fix(const struct panel *panel)
{
	struct panel_laptop_clocks clocks = useful_clocks(panel);
	const struct tree *tree = panel->node->tree;
	const char *hz = clock_list(panel, &clocks, 1);

	if (clocks_give_mode(panel, &clocks))
		return tree_printf(tree, "set pixel-clocks-hz = <%s>", hz);
	if (!is_ours(panel))
		return tree_printf(tree, "give a timing with one of the host's clocks, which are %s Hz; panel-laptop fits one by itself",
				   hz);

	return tree_printf(tree, "none of the host's clocks suits this panel: use %sanother host",
			   panel->route.dsi_lanes ? "another number of DSI lanes, or " : "");
}

static void check_lanes_rounded(struct check *check, const struct panel *panel)
{
	const struct videomode *asked = &panel->plan.modes[0], *real = &panel->real_mode;
	struct panel_laptop_limits limits = panel->plan.limits;
	struct panel_laptop_range usable;

	if (!carries(panel, real, NULL)) {
		check_error(check, "clock", panel->node,
			    "the host cannot make %lu kHz, and will send %lu kHz",
			    "that is more than the %s carries on these lanes", "%s",
			    asked->pixelclock / 1000, real->pixelclock / 1000,
			    panel->route.source->name, rounding_fix(panel));
		return;
	}

	if (!is_ours(panel))
		panel_laptop_assume_limits(asked, panel->board.links, &limits);
	if (is_ours(panel) ? panel_laptop_mode_check(real, &limits, "", NULL) :
			     panel_laptop_in_range(&limits.clock_hz, real->pixelclock))
		return;

	usable = panel_laptop_usable_clocks(&limits);
	REPORT(check, is_overdriven(panel) ? PANEL_LAPTOP_ERROR : PANEL_LAPTOP_WARNING, "clock",
	       panel->node, "the host cannot make %lu kHz, and will drive the panel at %lu kHz with H total %u",
	       "%u-%u kHz, with H total %u-%u%s", "%s", asked->pixelclock / 1000,
	       real->pixelclock / 1000, panel_laptop_htotal(real), DIV_ROUND_UP(usable.min, 1000),
	       usable.max / 1000, limits.htotal.min, limits.htotal.max,
	       has_datasheet(panel) ? "" : ASSUMED, rounding_fix(panel));
}

/* The PLL hits only some rates exactly, so the mode's clock may have to give way a little. */
static const char *pll_fix(const struct panel *panel)
{
	u32 index, asked = panel->plan.modes[0].pixelclock;
	const struct device_node *setting = find_pll_setting(&panel->found, &index);
	const struct device_node *holder = is_ours(panel) ? panel->node : panel->found.timing;
	struct panel_laptop_clocks tuned = { .count = 1 }, rates = {};
	const struct host *ldb = panel->route.source;
	const char *retiming = "";

	if (!ldb->clocks.tuning_step_hz || !holder)
		return rounding_fix(panel);

	tuned.hz[0] = host_tuned_hz(ldb, asked, panel->route.links);
	if (is_ours(panel) && !clocks_give_mode(panel, &tuned))
		return rounding_fix(panel);

	while (rates.count < ARRAY_SIZE(rates.hz) &&
	       !of_property_read_u32_index(setting, "assigned-clock-rates", rates.count,
					   &rates.hz[rates.count]))
		rates.count++;
	if (index < rates.count)
		rates.hz[index] = tuned.hz[0] * LVDS_BITS_PER_CLOCK;
	if (tuned.hz[0] != asked)
		retiming = tree_printf(holder->tree, " %s { %s = <%u>; };", node_reference(holder),
				       is_ours(panel) ? "pixel-clocks-hz" : "clock-frequency",
				       tuned.hz[0]);

	return tree_printf(holder->tree, "add %s { assigned-clock-rates = <%s>; };%s to the overlay",
			   node_reference(setting), clock_list(panel, &rates, 1), retiming);
}

/* The host does not send the clock that the mode asks for. */
static void report_other_clock(struct check *check, const struct panel *panel,
			       enum rounding rounding)
{
	unsigned long asked = panel->plan.modes[0].pixelclock, real = panel->real_mode.pixelclock;
	struct panel_laptop_clocks clocks = useful_clocks(panel);
	const struct route *route = &panel->route;

	if (clocks.count && rounding == ROUNDING_LANE_UP) {
		check_lanes_rounded(check, panel);
	} else if (clocks.count && rounding == ROUNDING_SERIAL_NEAREST) {
		/* This is no error, since a kernel may retune the PLL for the pixel clock. */
		check_warning(check, "clock", panel->node, "the LDB cannot make the mode's %lu kHz",
			      "from a PLL of %u kHz it makes only these, in kHz: %s", "%s",
			      asked / 1000, route->pll_hz / 1000, clock_list(panel, &clocks, 1000),
			      pll_fix(panel));
	} else if (rounding == ROUNDING_FIXED) {
		/* Some makers patch the fixed clock out of NXP's driver, so this is no error. */
		check_warning(check, "clock", panel->node, "the panel really gets %g MHz (%.0f Hz), and not %g MHz",
			      "%s forces that clock, unless the board's maker has patched it", "%s",
			      real / 1e6, panel_laptop_refresh_millihz(&panel->real_mode) / 1e3,
			      asked / 1e6, route->source->source, rounding_fix(panel));
	} else if (route->fixed_lane_bps && route->dsi_lanes) {
		unsigned long long needed = (u64)asked * DSI_BPP / route->dsi_lanes;

		REPORT(check, is_overdriven(panel) ? PANEL_LAPTOP_ERROR : PANEL_LAPTOP_WARNING,
		       "clock", panel->found.chain[1].node,
		       "%s fixes the lanes at %g Mbit/s, so the %s puts out %g MHz",
		       "the mode's %g MHz needs %g Mbit/s a lane", "set %s = <%llu>",
		       route->dsi_host->lane_rate_property, route->fixed_lane_bps / 1e6,
		       route->source->name, real / 1e6, asked / 1e6, needed / 1e6,
		       route->dsi_host->lane_rate_property, needed);
	}
}

/* An EDID may ask for any clock, so pixel-clocks-hz must list just what the host can make. */
static void check_clock_list(struct check *check, const struct panel *panel)
{
	const struct panel_laptop_clocks *given = &panel->board.clocks;
	struct panel_laptop_clocks clocks = useful_clocks(panel);
	const char *hz = clock_list(panel, &clocks, 1);
	unsigned int i;

	if (!clocks.count)
		return;

	if (!given->count)
		check_warning(check, "clock", panel->node, "the panel has no pixel-clocks-hz",
			      "the host rounds any other clock to one of its own",
			      "set pixel-clocks-hz = <%s>", hz);

	for (i = 0; i < given->count; i++) {
		struct videomode mode = { .pixelclock = rounddown(given->hz[i], 1000) };

		if (is_same_clock(route_mode(&panel->route, &mode).pixelclock, given->hz[i]))
			continue;

		check_warning(check, "clock", panel->node, "pixel-clocks-hz holds %u",
			      "the host cannot make that", "set pixel-clocks-hz = <%s>",
			      given->hz[i], hz);
		return;
	}
}

/* The stage whose clock sets the pace, or NULL if one on the way is not in the table. */
static const struct stage *clock_maker(const struct panel *panel)
{
	const struct stage *stage = panel->found.chain;

	while (stage->host && stage->host->rounding == ROUNDING_PASSED_ON &&
	       stage < panel->found.chain + MAX_CHAIN - 1)
		stage++;

	return stage->host ? stage : NULL;
}

void check_clock(struct check *check, const struct panel *panel)
{
	const struct stage *maker = clock_maker(panel);
	const struct videomode *asked = &panel->plan.modes[0];
	enum rounding rounding = maker ? maker->host->rounding : ROUNDING_NONE;

	if (rounding != ROUNDING_NONE && !useful_clocks(panel).count)
		check_skipped(check, "how near to the mode's pixel clock %s can come",
			      maker->node->path);

	if (panel->awaits_edid && is_ours(panel))
		check_clock_list(check, panel);
	if (panel->plan.num_modes && carries(panel, asked, &check->findings) &&
	    !is_same_clock(asked->pixelclock, panel->real_mode.pixelclock))
		report_other_clock(check, panel, rounding);
}
