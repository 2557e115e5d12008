// SPDX-License-Identifier: GPL-2.0-only

#include "hosts/find.h"

#define GENERIC_PANELS	"panel-lvds edp-panel simple-panel simple-panel-dsi panel-dpi"
/* The drivers of these eDP outputs go on without a panel node, and take the EDID's mode. */
#define NEEDS_NO_PANEL	"analogix,anx6345 toshiba,tc358767 rockchip,*-edp rockchip,rk3288-dp"

/* Each node that may be a panel costs a walk of the tree. No real tree has a tenth as many. */
#define MAX_CANDIDATES	1000

static const struct panel_laptop_desc *our_entry(const struct device_node *node)
{
	for_each_string(node, "compatible", compatible)
		if (panel_laptop_find(compatible))
			return panel_laptop_find(compatible);

	return NULL;
}

static bool is_named_like(const struct device_node *node, const char *word)
{
	return strstr(node->full_name, word) || strstr(node_text(node, "compatible"), word);
}

/* Port 0 is a bridge's input but a display controller's output, so the name must tell which. */
static bool looks_like_bridge(const struct device_node *node)
{
	static const char *const words[] = {
		"bridge", "encoder", "lvds", "ldb", "oldi", "dsi", "edp",
	};
	size_t i;

	for (i = 0; i < ARRAY_SIZE(words); i++)
		if (is_named_like(node, words[i]) || is_named_like(device_of(node), words[i]))
			return true;

	return false;
}

static struct stage stage_at(struct device_node *node, struct device_node *out)
{
	return (struct stage){
		.node = node,
		.device = device_of(node),
		.host = host_of(node),
		.out = out,
	};
}

static struct stage source_of(const struct device_node *endpoint)
{
	struct device_node *remote = remote_of(endpoint);

	if (!remote || !g_str_has_prefix(remote->full_name, "endpoint") || !owner_of(remote))
		return (struct stage){};

	return stage_at(owner_of(remote), remote);
}

struct device_node *logo_route_of(const struct device_node *output)
{
	struct device_node *routes = tree_by_path(output->tree, "/display-subsystem/route");
	struct device_node *found = NULL;

	for_each_child(routes, route)
		if (owner_of(remote_of(of_parse_phandle(route, "connect", 0))) == output &&
		    !of_device_is_available(found))
			found = route;

	return found;
}

/* Whether the video port that has @endpoint feeds another output too. */
static bool shares_its_port(const struct device_node *endpoint)
{
	for_each_child(endpoint->parent, other)
		if (other != endpoint && leads_to_device(other))
			return true;

	return false;
}

/*
 * An enabled source is best. Rockchip's kernel also skips disabled endpoints; of
 * the rest, a video port that is free is best, and then the one of the boot logo.
 */
static unsigned int merit_of(const struct device_node *input)
{
	const struct device_node *remote = remote_of(input), *route;
	unsigned int merit = 8 * leads_to_device(input);

	if (chosen_kernel() != PANEL_LAPTOP_ROCKCHIP)
		return merit;

	route = logo_route_of(owner_of(input));
	return merit + 4 * of_device_is_available(input) + 2 * !shares_its_port(remote) +
	       (of_parse_phandle(route, "connect", 0) == remote);
}

/* The endpoint at which @node gets its video. @ports has a bit for each port to look at. */
static struct device_node *choose_input(const struct device_node *node, unsigned int ports)
{
	struct device_node *endpoint = NULL, *chosen = NULL;
	unsigned int count = 0;

	while (count++ < MAX_ENDPOINTS && (endpoint = next_endpoint(node, endpoint)))
		if (is_at_port(endpoint, ports) && source_of(endpoint).node &&
		    (!chosen || merit_of(endpoint) > merit_of(chosen)))
			chosen = endpoint;

	return chosen;
}

/* A bit for each port of @stage at which its video may arrive. */
unsigned int input_ports(const struct stage *stage)
{
	unsigned int out = port_id(stage->out);
	unsigned int ports = 0;

	if (stage->host)
		ports = stage->host->input_ports;
	else if (looks_like_bridge(stage->node))
		ports = BIT(0);

	return stage->out && out < 32 ? ports & ~BIT(out) : ports;
}

/* Older bindings have no graph, and name the panel in a property such as nvidia,panel. */
static struct device_node *host_that_names(const struct device_node *panel)
{
	/* A touchscreen may have a plain "panel" too. */
	for_each_node(panel->tree, node)
		if (of_parse_phandle(node, "nvidia,panel", 0) == panel ||
		    of_parse_phandle(node, "fsl,panel", 0) == panel ||
		    (of_parse_phandle(node, "panel", 0) == panel && host_of(node)))
			return node;

	return NULL;
}

static struct stage first_stage(const struct found_panel *panel)
{
	struct device_node *node = panel->node;
	struct stage stage = source_of(panel->in);

	if (panel->is_in_host)
		return stage_at(node, NULL);
	if (stage.node)
		return stage;
	if (of_node_name_eq(node->parent, "aux-bus"))
		return stage_at(node->parent->parent, NULL);
	if (host_of(node->parent) && host_of(node->parent)->sends == LINK_DSI)
		return stage_at(node->parent, NULL);
	if (host_that_names(node))
		return stage_at(host_that_names(node), NULL);

	return stage;
}

static void follow_chain(struct found_panel *panel)
{
	struct stage stage;

	if (!panel->is_in_host) {
		panel->in = choose_input(panel->node, BIT(0));
		panel->second_in = choose_input(panel->node, BIT(1));
		panel->second = source_of(panel->second_in);
	}

	stage = first_stage(panel);
	while (stage.node && panel->chain_length < MAX_CHAIN) {
		stage.in = choose_input(stage.node, input_ports(&stage));
		panel->chain[panel->chain_length++] = stage;
		stage = source_of(stage.in);
	}
}

struct device_node *timing_of(const struct device_node *node)
{
	struct device_node *timing = of_get_child_by_name(node, "panel-timing");
	struct device_node *list = of_get_child_by_name(node, "display-timings");

	if (timing || !list)
		return timing;

	timing = of_parse_phandle(list, "native-mode", 0);
	return timing && timing->parent == list ? timing : list->child;
}

bool read_timing(const struct device_node *timing, struct videomode *mode)
{
	/* The kernel's reader goes by a name, which siblings such as timing@1 share. */
	struct device_node alone = *timing, parent = { .child = &alone };
	struct display_timing values;

	alone.full_name = "timing";
	alone.sibling = NULL;
	if (of_get_display_timing(&parent, "timing", &values))
		return false;

	videomode_from_timing(&values, mode);
	return true;
}

bool has_marked_ports(struct device_node *node)
{
	const struct device_node *port = of_graph_get_port_by_id(node, 0);

	if (!of_graph_get_port_by_id(node, 1))
		return false;

	/* Rockchip's kernel can also send the left and right halves of the picture. */
	return of_property_present(port, "dual-lvds-odd-pixels") ||
	       of_property_present(port, "dual-lvds-even-pixels") ||
	       of_property_present(port, "dual-lvds-left-pixels") ||
	       of_property_present(port, "dual-lvds-right-pixels");
}

/* Whether the node has inputs alone, as a panel does. A bridge has a further port as its output. */
static bool is_end_of_graph(struct device_node *node)
{
	if (has_marked_ports(node))
		return !of_graph_get_port_by_id(node, 2);

	for_each_endpoint(node, endpoint)
		if (port_id(endpoint))
			return false;

	return true;
}

static bool follows_panel_output(const struct device_node *node)
{
	struct stage source = source_of(choose_input(node, BIT(0)));

	return source.host && source.host->sends & (LINK_LVDS | LINK_EDP) &&
	       input_ports(&source) == source.host->input_ports;
}

static bool is_dsi_host(const struct device_node *node)
{
	return of_node_name_eq(node, "dsi") || of_node_name_eq(node, "mipi-dsi") ||
	       node_matches(node, "*-dsi *-dsi[0-9] *-dsim *-dsi-ctrl *-dsi-host *-mipi-tx");
}

static bool is_panel_node(struct device_node *node)
{
	if (our_entry(node) || node_matches(node, GENERIC_PANELS) ||
	    of_node_name_eq(node->parent, "aux-bus"))
		return true;
	if (!of_property_present(node, "compatible") && !strstr(node->full_name, "panel"))
		return false;
	if (host_of(node) || node_matches(node, "*connector*") || is_named_like(node, "hdmi"))
		return false;
	if (!next_endpoint(node, NULL))
		return strstr(node->full_name, "panel") && host_that_names(node);
	if (strstr(node->full_name, "panel"))
		return true;

	return is_end_of_graph(node) && !is_dsi_host(node) &&
	       (follows_panel_output(node) || of_property_present(node, "backlight"));
}

static bool leads_to_panel(const struct device_node *node, bool even_if_disabled)
{
	for_each_endpoint(node, endpoint) {
		struct device_node *other = owner_of(remote_of(endpoint));

		if (other && (even_if_disabled || !node_disabled_by(other)) && is_panel_node(other))
			return true;
	}

	return false;
}

struct device_node *find_bare_output(const struct tree *tree)
{
	for_each_matching(tree, node, NEEDS_NO_PANEL)
		if (node->parent && !node_disabled_by(node) && !leads_to_panel(node, true) &&
		    !node_child(node, "aux-bus"))
			return node;

	return NULL;
}

/* An LDB channel or a vendor's bridge may hold the timing, in place of a panel node. */
static bool holds_timing_itself(const struct device_node *node)
{
	const struct host *host;

	if ((!timing_of(node) && !of_property_present(node, "ddc-i2c-bus")) ||
	    leads_to_panel(node, false))
		return false;

	host = host_of(node);
	if (host)
		return host->sends == LINK_LVDS || (host->sends == LINK_EDP && timing_of(node));

	return timing_of(node) && looks_like_bridge(node) && !is_dsi_host(node);
}

static enum link_kind link_of(const struct found_panel *panel)
{
	const struct stage *source = &panel->chain[0];
	unsigned int sends = source->host ? source->host->sends : 0;
	struct device_node *node = panel->node;

	if (panel->desc)
		return panel_laptop_is_edp(panel->desc) ? LINK_EDP : LINK_LVDS;
	if (of_device_is_compatible(node, "edp-panel") || of_node_name_eq(node->parent, "aux-bus"))
		return LINK_EDP;
	if (of_device_is_compatible(node, "panel-lvds"))
		return LINK_LVDS;
	if (sends == LINK_EDP || sends == LINK_LVDS || sends == LINK_DSI)
		return sends;
	if (sends && is_at_port(source->out, source->host->lvds_ports))
		return LINK_LVDS;
	if (of_property_present(node, "data-mapping") || has_marked_ports(node) ||
	    strstr(node->full_name, "lvds"))
		return LINK_LVDS;
	if (!source->node)
		return LINK_UNKNOWN;
	if (!strcmp(node_text(source->node, "rockchip,output"), "rgb") ||
	    of_device_is_compatible(source->node, "lvds-decoder"))
		return LINK_PARALLEL;
	if (is_named_like(source->node, "lvds") || is_named_like(source->device, "ldb"))
		return LINK_LVDS;
	if (is_named_like(source->node, "edp"))
		return LINK_EDP;

	return sends & LINK_PARALLEL ? LINK_PARALLEL : LINK_UNKNOWN;
}

static bool describe(struct device_node *node, struct found_panel *panel)
{
	bool is_panel;

	if (!node->parent || g_str_has_prefix(node->path, "/__"))
		return false;
	is_panel = is_panel_node(node);
	if (!is_panel && !holds_timing_itself(node))
		return false;

	*panel = (struct found_panel){
		.node = node,
		.is_in_host = !is_panel,
		.is_enabled = !node_disabled_by(node),
		.desc = our_entry(node),
		.timing = timing_of(node),
	};
	follow_chain(panel);
	panel->link = link_of(panel);

	return true;
}

struct found_panel describe_output(struct device_node *output)
{
	const struct host *host = host_of(output);
	struct found_panel panel = {
		.node = output,
		.is_in_host = true,
		.link = host ? host->sends & (LINK_LVDS | LINK_EDP) : LINK_EDP,
	};

	follow_chain(&panel);
	return panel;
}

static unsigned int rank_of(const struct found_panel *panel)
{
	return 4 * !panel->is_enabled + 2 * !panel->desc + !takes_lvds_or_edp(panel);
}

unsigned int find_tree_panels(const struct tree *tree, struct found_panel found[MAX_PANELS])
{
	unsigned int count = 0, named = 0, place;
	struct found_panel panel;
	size_t i;

	for (i = 0; i < tree->count && count + named < MAX_CANDIDATES; i++) {
		if (strstr(tree->nodes[i]->full_name, "panel") || timing_of(tree->nodes[i]))
			named++;
		if (!describe(tree->nodes[i], &panel))
			continue;

		place = min_t(unsigned int, count++, MAX_PANELS);
		for (; place && rank_of(&found[place - 1]) > rank_of(&panel); place--)
			if (place < MAX_PANELS)
				found[place] = found[place - 1];
		if (place < MAX_PANELS)
			found[place] = panel;
	}

	return count;
}

struct device_node *only_free_backlight(const struct tree *tree)
{
	struct device_node *node = NULL, *found = NULL;
	unsigned int count = 0;

	while (count++ < MAX_CANDIDATES &&
	       (node = next_matching(tree, node, "pwm-backlight gpio-backlight"))) {
		if (!node->parent || node_disabled_by(node) || find_user(node, "backlight"))
			continue;
		if (found)
			return NULL;
		found = node;
	}

	return found;
}

struct device_node *twin_of(const struct device_node *device)
{
	const char *compatible = node_text(device, "compatible");
	struct device_node *node = next_matching(device->tree, NULL, compatible);

	return node == device ? next_matching(device->tree, node, compatible) : node;
}

bool is_second_twin(const struct device_node *device)
{
	const struct device_node *twin = twin_of(device);

	return twin && strcmp(twin->full_name, device->full_name) < 0;
}
