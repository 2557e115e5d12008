// SPDX-License-Identifier: GPL-2.0-only

#include "hosts/route.h"

/* eDP sends ten bits for each eight. */
#define EDP_PAYLOAD		0.8

#define VC4_MAX_DIVIDER		255
#define NXP_FAST_MODE_HZ	100000000

struct route route_between(const char *host, const char *source, unsigned int dsi_lanes,
			   unsigned int links)
{
	struct route route = { .source = host_find(source), .name = source, .links = links };

	if (!route.source)
		return route;

	route.edp_lane_mbps = route.source->limits.edp_lane_mbps;
	if (route.source->takes_dsi) {
		route.dsi_host = host ? host_find(host) : NULL;
		route.dsi_lanes = dsi_lanes;
	}
	if (route.dsi_host)
		route.pll_hz = route.dsi_host->pll_hz;

	return route;
}

static bool sets_pll(const struct device_node *node, u32 id, u32 *index)
{
	int count = of_property_count_u32_elems(node, "assigned-clock-rates");
	struct of_phandle_args clock;
	u32 cell = 0;

	if (count <= 0)
		return false;

	/* Every tree that sets the PLL puts it last. */
	*index = count - 1;
	if (!of_property_present(node, "assigned-clocks"))
		return true;

	for (*index = 0; *index < (u32)count; ++*index) {
		if (tree_next_reference(node, "assigned-clocks", "#clock-cells", &cell, &clock))
			return false;
		if (clock.args_count == 1 && clock.args[0] == id)
			return true;
	}

	return false;
}

struct device_node *find_pll_setting(const struct found_panel *panel, u32 *index)
{
	const struct stage *ldb = &panel->chain[0];
	/* Of the nodes that may set the PLL, the one that probes last has the last word. */
	struct device_node *nodes[] = {
		panel->chain[1].node, ldb->node, ldb->node ? ldb->node->parent : NULL,
	};
	size_t i;

	if (!ldb->host || ldb->host->rounding != ROUNDING_SERIAL_NEAREST)
		return NULL;

	for (i = 0; i < ARRAY_SIZE(nodes); i++)
		if (sets_pll(nodes[i], ldb->host->pll_clock_id, index))
			return nodes[i];

	return NULL;
}

static bool sends_two_links(const struct found_panel *panel)
{
	const struct stage *source = &panel->chain[0];
	bool is_marked = !panel->is_in_host && has_marked_ports(panel->node);

	/* Rockchip's early 4.4 reads this from the panel's node. */
	if (unknown_kernel() && has_string(panel->node, "rockchip,output", "duallvds"))
		return true;

	/* Behind parallel pins, the encoder's wiring decides. */
	if (!source->host || !(source->host->sends & LINK_LVDS))
		return is_marked || two_link_flag(source->node);

	switch (source->host->two_links) {
	case TWO_LINKS_BY_PROPERTY:
	case TWO_LINKS_BY_TWIN:
		return two_link_flag(source->node);
	case TWO_LINKS_BY_MARKED_PORTS:
		return is_marked && panel->second.node;
	case TWO_LINKS_BY_WIRING:
		return is_marked;
	case TWO_LINKS_BY_PORT:
		return panel->second.node;
	default:
		return false;
	}
}

static unsigned int edp_lanes(const struct stage *source)
{
	unsigned int most = source->host && source->host->lanes ? source->host->lanes : MAX_LANES;
	unsigned int wired = count_lanes(source->out) ?: count_lanes(source->node) ?:
			     node_u32(source->node, "samsung,lane-count", 0);

	return wired ? min(wired, most) : most;
}

/* The fastest of link-frequencies, within what the host can do, or 0. */
static unsigned int edp_lane_mbps(const struct stage *source)
{
	unsigned int own = source->host ? source->host->limits.edp_lane_mbps : 0;
	const char *name = "link-frequencies";
	u32 i, high, low;
	u64 most = 0;

	for (i = 0; !of_property_read_u32_index(source->out, name, i + 1, &low); i += 2) {
		of_property_read_u32_index(source->out, name, i, &high);
		most = max(most, ((u64)high << 32 | low) / 1000000);
	}

	if (!most || most > U32_MAX)
		return own;

	return own ? min_t(u64, own, most) : most;
}

static void read_dsi(const struct found_panel *panel, struct route *route)
{
	const struct stage *bridge = &panel->chain[0], *host = &panel->chain[1];

	route->dsi_lanes = route->source->fixed_dsi_lanes ?: count_lanes(bridge->in);
	if (!route->dsi_lanes && of_device_is_compatible(bridge->node, "toshiba,tc358775"))
		route->dsi_lanes = count_lanes(host->out);
	if (route->dsi_lanes > MAX_LANES)
		route->dsi_lanes = 0;

	route->dsi_host = host->host;
	if (!host->host)
		return;

	/* Both DSI hosts of a Pi 4 share its faster PLL, whatever their compatibles. */
	route->pll_hz = host->host->pll_hz;
	if (route->pll_hz && of_device_is_compatible(panel->node->tree->nodes[0], "brcm,bcm2711"))
		route->pll_hz = host_find("brcm,bcm2711-dsi1")->pll_hz;

	if (host->host->lane_rate_property)
		route->fixed_lane_bps = node_u32(host->node, host->host->lane_rate_property, 0);
}

struct route route_in_tree(const struct found_panel *panel)
{
	const struct stage *source = &panel->chain[0];
	struct route route = {
		.source = source->host,
		.name = source->node ? source->node->path : panel->node->path,
	};
	const struct device_node *setting;
	u32 index;

	if (panel->link == LINK_EDP) {
		route.links = edp_lanes(source) * (two_link_flag(source->node) ? 2 : 1);
		route.edp_lane_mbps = edp_lane_mbps(source);
	} else {
		route.links = sends_two_links(panel) ? 2 : 1;
	}

	if (route.source && route.source->takes_dsi)
		read_dsi(panel, &route);

	setting = find_pll_setting(panel, &index);
	if (setting)
		of_property_read_u32_index(setting, "assigned-clock-rates", index, &route.pll_hz);

	return route;
}

static bool rounds_lanes_up(const struct route *route)
{
	return route->dsi_host && route->dsi_host->rounding == ROUNDING_LANE_UP &&
	       route->dsi_lanes && route->pll_hz;
}

static bool rounds_serial_clock(const struct route *route)
{
	return route->source && route->source->rounding == ROUNDING_SERIAL_NEAREST &&
	       route->links && route->pll_hz;
}

static bool fixes_clock(const struct route *route)
{
	return route->source && route->source->rounding == ROUNDING_FIXED;
}

/* The pixel clock that @divider gives, on a route that rounds. */
static u32 clock_at(const struct route *route, unsigned int divider)
{
	if (rounds_lanes_up(route))
		return route->pll_hz / divider / (DSI_BPP / route->dsi_lanes);

	return (u64)route->pll_hz * route->links / divider / LVDS_BITS_PER_CLOCK;
}

/* The clocks that the source takes. A @dsi_lanes of 0 leaves the lanes' limit out. */
static struct panel_laptop_range clock_range(const struct route *route, unsigned int dsi_lanes)
{
	struct panel_laptop_source source = {
		.desc = &route->source->limits,
		.dsi_lanes = dsi_lanes,
	};

	return panel_laptop_source_clocks(&source, route->links);
}

void route_clocks(const struct route *route, u32 least_hz, struct panel_laptop_clocks *clocks)
{
	struct panel_laptop_range range;
	unsigned int divider;

	clocks->count = 0;
	if (fixes_clock(route) && route->links > 1)
		clocks->hz[clocks->count++] = 2 * route->source->pll_hz;
	if (fixes_clock(route))
		clocks->hz[clocks->count++] = route->source->pll_hz;
	if (!rounds_lanes_up(route) && !rounds_serial_clock(route))
		return;

	range = clock_range(route, route->dsi_lanes);
	for (divider = 1; divider <= VC4_MAX_DIVIDER; divider++) {
		u32 hz = clock_at(route, divider);

		if (clocks->count == ARRAY_SIZE(clocks->hz) || (clocks->count && hz < least_hz))
			break;
		if (rounds_lanes_up(route) && route->pll_hz / divider > VC4_MAX_LANE_BPS)
			continue;
		if (panel_laptop_in_range(&range, hz))
			clocks->hz[clocks->count++] = hz;
	}
}

/* vc4 takes the next clock up, and stretches the front porch to keep the refresh. */
static void round_lanes_up(const struct route *route, struct videomode *mode)
{
	u64 khz = mode->pixelclock / 1000, htotal = panel_laptop_htotal(mode);
	u64 divider = route->pll_hz / (khz * 1000 * (DSI_BPP / route->dsi_lanes));

	mode->pixelclock = clock_at(route, clamp(divider, 1ULL, (u64)VC4_MAX_DIVIDER));
	mode->hfront_porch += mode->pixelclock / 1000 * htotal / khz - htotal;
}

static void round_to_nearest(const struct route *route, struct videomode *mode)
{
	unsigned int divider = max(clock_at(route, 1) / mode->pixelclock, 1UL);
	s64 above = (s64)clock_at(route, divider) - (s64)mode->pixelclock;
	s64 below = (s64)mode->pixelclock - clock_at(route, divider + 1);

	mode->pixelclock = clock_at(route, below <= above ? divider + 1 : divider);
}

struct videomode route_mode(const struct route *route, const struct videomode *asked)
{
	struct videomode mode = *asked;

	if (mode.pixelclock < 1000)
		return mode;

	if (rounds_lanes_up(route))
		round_lanes_up(route, &mode);
	else if (rounds_serial_clock(route))
		round_to_nearest(route, &mode);
	else if (fixes_clock(route))
		mode.pixelclock = route->source->pll_hz *
				  (mode.pixelclock > NXP_FAST_MODE_HZ ? route->links : 1);
	else if (route->fixed_lane_bps && route->dsi_lanes && route->source->divides_dsi_clock)
		mode.pixelclock = (u64)route->fixed_lane_bps * route->dsi_lanes / DSI_BPP;

	return mode;
}

unsigned int edp_rate_needed(u64 clock_hz, unsigned int bpc, unsigned int lanes)
{
	static const unsigned int rates[] = { 1620, 2700, 5400, 8100 };
	size_t i;

	for (i = 0; i < ARRAY_SIZE(rates); i++)
		if (rates[i] * 1e6 * lanes * EDP_PAYLOAD >= 3.0 * bpc * clock_hz)
			return rates[i];

	return 0;
}

static bool takes_clock(const struct route *route, const struct videomode *mode,
			struct findings *findings)
{
	struct panel_laptop_range range = clock_range(route, 0);
	const struct host *limiter = route->source;
	const char *fix = "give a timing with a clock in that range, or use another host or bridge";

	if (panel_laptop_in_range(&range, mode->pixelclock) && route->dsi_host) {
		limiter = route->dsi_host;
		range = limiter->limits.clock_hz;
	}
	if (panel_laptop_in_range(&range, mode->pixelclock))
		return true;

	if (route->links == 1 && route->source->two_links != TWO_LINKS_NEVER &&
	    mode->pixelclock > range.max)
		fix = "wire and describe both links, if the panel has two; or give a slower timing";

	report_error(findings, "clock", route->name, "the mode has clock %lu kHz",
		     "the %s takes %u-%u kHz", "%s", mode->pixelclock / 1000, limiter->name,
		     range.min / 1000, range.max / 1000, fix);
	return false;
}

static bool dsi_carries(const struct route *route, const struct videomode *mode,
			struct findings *findings)
{
	double needed = (double)mode->pixelclock * DSI_BPP;
	double lane_bps = (double)route->source->limits.max_dsi_lane_hz * DSI_BPP;

	if (!route->dsi_lanes || !lane_bps || needed <= route->dsi_lanes * lane_bps)
		return true;

	report_error(findings, "bandwidth", route->name, "the mode needs %.2f Gbit/s of DSI",
		     "%u lanes carry %.2f Gbit/s to this bridge", "%s", needed / 1e9,
		     route->dsi_lanes, route->dsi_lanes * lane_bps / 1e9,
		     needed > MAX_LANES * lane_bps ?
		     "use a host that drives the panel without this bridge" :
		     "wire more lanes and list them in data-lanes, or give a slower timing");
	return false;
}

static bool edp_carries(const struct route *route, const struct videomode *mode, unsigned int bpc,
			struct findings *findings)
{
	double needed = 3.0 * bpc * mode->pixelclock;
	double carried = route->links * (route->edp_lane_mbps * 1e6) * EDP_PAYLOAD;
	unsigned int rate = edp_rate_needed(mode->pixelclock, bpc, MAX_LANES);

	if (!route->edp_lane_mbps || needed <= carried)
		return true;

	report_error(findings, "bandwidth", route->name, "the mode needs %.2f Gbit/s of eDP",
		     "%u lanes at %g Gbit/s carry %.2f",
		     "wire %u lanes from a host that can do %g Gbit/s, and say so in data-lanes and link-frequencies",
		     needed / 1e9, route->links, route->edp_lane_mbps / 1e3, carried / 1e9,
		     MAX_LANES, rate / 1e3);
	return false;
}

bool route_carries(const struct route *route, const struct videomode *mode, unsigned int bpc,
		   struct findings *findings)
{
	bool ok = edp_carries(route, mode, bpc, findings);

	if (route->source) {
		ok &= dsi_carries(route, mode, findings);
		ok &= takes_clock(route, mode, findings);
	}

	return ok;
}
