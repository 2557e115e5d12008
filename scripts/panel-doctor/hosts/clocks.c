// SPDX-License-Identifier: GPL-2.0-only
/* Works out a host's list of pixel clocks from its row, for the overlays and for panel-doctor. */

#include "hosts/hosts.h"

/* No series has more members than this below its highest clock. */
#define LONGEST_SERIES	256
/* No laptop panel is slower than this on a link, even when it is slowed. */
#define LEAST_LINK_HZ	25000000U

static u64 series_member(const struct host *host, unsigned int width, unsigned int n)
{
	const struct clock_series *series = &host->clocks;

	switch (series->kind) {
	case CLOCKS_FRACTIONS:
		return series->hz / n;
	case CLOCKS_MULTIPLES:
		return (u64)series->hz * n / series->over;
	default:
		if (host->pll_hz / n > VC4_MAX_LANE_BPS)
			return 0;
		return (u64)host->pll_hz / n * width / DSI_BPP;
	}
}

static bool is_worth_listing(const struct host *host, unsigned int width, u64 hz)
{
	unsigned int links = host->sends & LINK_DSI ? 1 : width;
	struct panel_laptop_range by_links = {
		.min = links * LEAST_LINK_HZ,
		.max = links * host->limits.max_link_hz,
	};

	if (hz > U32_MAX)
		return false;

	return panel_laptop_in_range(&by_links, hz) &&
	       panel_laptop_in_range(&host->clocks.range, hz) &&
	       panel_laptop_in_range(&host->limits.clock_hz, hz);
}

static void add_clock(const struct host *host, unsigned int width, u64 hz,
		      struct panel_laptop_clocks *clocks)
{
	if (host->clocks.rounds_khz_up)
		hz = DIV_ROUND_UP(hz, 1000) * 1000;
	if (clocks->count < ARRAY_SIZE(clocks->hz) && is_worth_listing(host, width, hz))
		clocks->hz[clocks->count++] = hz;
}

void host_list_clocks(const struct host *host, unsigned int width,
		      struct panel_laptop_clocks *clocks)
{
	const struct clock_series *series = &host->clocks;
	unsigned int last = series->most_divider ?: LONGEST_SERIES, n;

	clocks->count = 0;
	for (n = 1; series->macro && n <= last; n++)
		add_clock(host, width, series_member(host, width, n), clocks);
	for (n = 1; series->second_hz && n <= last; n++)
		add_clock(host, width, series->second_hz / n, clocks);
}

void host_add_spare_clocks(const struct host *host, struct panel_laptop_clocks *clocks)
{
	unsigned int n;

	for (n = 1; host->clocks.spare_pll_hz && n <= LONGEST_SERIES; n++)
		add_clock(host, 1, host->clocks.spare_pll_hz / n, clocks);
}

u32 host_tuned_hz(const struct host *host, u32 hz, unsigned int links)
{
	u32 links_hz = links * host->limits.max_link_hz;
	u32 most_hz = min(host->clocks.hz, links_hz);

	return rounddown(min(hz, most_hz), host->clocks.tuning_step_hz);
}
