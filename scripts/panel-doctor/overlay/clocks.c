// SPDX-License-Identifier: GPL-2.0-only
/* Retunes the clocks that the tree set for its old panel, and lists the host's clocks. */

#include "overlay/swap.h"

/* The smallest netbook panels take about 45 MHz, and may be slowed by a third. */
#define LEAST_USEFUL_HZ		30000000

#define IMX8MP_CLK_MEDIA_LDB		174
#define IMX8MP_CLK_MEDIA_DISP2_PIX	313

static bool is_divided_from_pll(const struct of_phandle_args *clock)
{
	return clock->args_count == 1 && (clock->args[0] == IMX8MP_CLK_MEDIA_LDB ||
					  clock->args[0] == IMX8MP_CLK_MEDIA_DISP2_PIX);
}

/* Sets the rate at @pll_index, if any. A rate of 0 leaves its clock to the driver. */
static void write_rates(struct swap *swap, const struct device_node *node, u32 pll_index,
			u32 pll_hz)
{
	struct setting *rates;
	u32 cell = 0, hz, i;

	if (!of_property_present(node, "assigned-clock-rates"))
		return;

	rates = set_flag(patch_node(&swap->draft, node), "assigned-clock-rates");
	for (i = 0; !of_property_read_u32_index(node, "assigned-clock-rates", i, &hz); i++) {
		struct of_phandle_args clock;

		tree_next_reference(node, "assigned-clocks", "#clock-cells", &cell, &clock);
		if (i == pll_index)
			hz = pll_hz;
		else if (is_divided_from_pll(&clock))
			hz = 0;
		add_number(rates, hz);
	}
}

/* The pixel clock and the LVDS bit clock must both divide the PLL, for one link or for two. */
static void retune_pll(struct swap *swap, struct route *route, u32 clock_hz)
{
	const struct stage *ldb = &swap->old.chain[0];
	const struct device_node *setter;
	u32 index, pll_hz;

	setter = find_pll_setting(&swap->old, &index);
	if (!setter || !ldb->host->clocks.tuning_step_hz)
		return;

	/* A panel that is not known yet gets the SoC's own setting. */
	pll_hz = ldb->host->clocks.hz * LVDS_BITS_PER_CLOCK;
	if (clock_hz)
		pll_hz = host_tuned_hz(ldb->host, clock_hz, swap->links) * LVDS_BITS_PER_CLOCK;
	write_rates(swap, setter, index, pll_hz);
	if (setter != ldb->node)
		write_rates(swap, ldb->node, U32_MAX, 0);

	if (pll_hz != route->pll_hz) {
		note_change(swap, "The video PLL runs at %g MHz in place of %g MHz.", pll_hz / 1e6,
			    route->pll_hz / 1e6);
		note_hardware(swap, "A display on the SoC's DSI shares the video PLL.");
	}
	route->pll_hz = pll_hz;
}

/* A rate of 0 makes the host follow the mode, as it does without the property. */
static void retune_dsi(struct swap *swap, struct route *route, u32 clock_hz)
{
	const struct device_node *host = swap->old.chain[1].node;
	u32 lane_bps = 0;

	if (!route->fixed_lane_bps)
		return;

	if (route->dsi_lanes && route->source->divides_dsi_clock)
		lane_bps = min_t(u64, (u64)clock_hz * DSI_BPP / route->dsi_lanes, U32_MAX);
	set_number(patch_node(&swap->draft, host), route->dsi_host->lane_rate_property, lane_bps);
	note_change(swap, "The lanes of %s run at the mode's rate in place of %g Mbit/s.",
		    host->path, route->fixed_lane_bps / 1e6);
}

/* A host's row may serve several SoCs, but its clocks fit only the SoC that their macro names. */
static void list_host_clocks(const struct swap *swap, struct panel_laptop_clocks *clocks)
{
	const struct stage *output = &swap->old.chain[0];
	const char *soc = output->host->clocks.macro;

	if (soc && strcasestr(node_text(output->device, "compatible"), soc))
		host_list_clocks(output->host, swap->links ?: 1, clocks);
}

void write_clocks(struct swap *swap, const struct panel *preview)
{
	u32 clock_hz = preview->plan.num_modes ? preview->plan.modes[0].pixelclock : 0;
	struct route route = preview->route;
	struct panel_laptop_clocks clocks;
	struct setting *list;
	unsigned int i;

	retune_pll(swap, &route, clock_hz);
	retune_dsi(swap, &route, clock_hz);

	route_clocks(&route, LEAST_USEFUL_HZ, &clocks);
	if (!clocks.count && route.source && route.source->sends & (LINK_LVDS | LINK_EDP))
		list_host_clocks(swap, &clocks);
	if (!clocks.count)
		return;

	list = set_flag(swap->panel, "pixel-clocks-hz");
	for (i = 0; i < clocks.count; i++)
		add_number(list, clocks.hz[i]);
	note_change(swap, "pixel-clocks-hz lists the clocks that the host can make, and the driver fits the mode to one.");
}
