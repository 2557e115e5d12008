// SPDX-License-Identifier: GPL-2.0-only
/* Whether the two ends agree on the kind of link, and on its links and lanes. */

#include "check/check.h"

/* These Raspberry Pis leave two of their DSI host's lanes unconnected. */
#define TWO_LANE_BOARDS	"raspberrypi,[234]-model-* raspberrypi,model-[ab]*"

/* Up to this size a panel has one link, unless its clock is too fast for one. */
#define ONE_LINK_WIDTH	1366
#define ONE_LINK_HEIGHT	800

/* Returns false if the panel cannot take what its source sends. */
bool check_link_kind(struct check *check, const struct panel *panel)
{
	const struct stage *source = &panel->found.chain[0];
	enum link_kind link = panel->found.link;
	bool on_aux_bus = of_node_name_eq(panel->node->parent, "aux-bus");
	bool sends_edp = source->host && source->host->sends == LINK_EDP;
	bool is_named = is_ours(panel) && !panel_laptop_is_generic(panel->found.desc);

	if (link == LINK_LVDS && (on_aux_bus || sends_edp)) {
		check_error(check, "mapping", source->node, "it sends eDP", "%s, as \"%s\", takes LVDS",
			    "%sadd %s { compatible = \"" PANEL_LAPTOP_GENERIC_EDP_COMPATIBLE "\"; }; to the overlay",
			    panel->node->path, node_text(panel->node, "compatible"),
			    is_named ? "use a host or bridge that sends LVDS; for an eDP panel, " : "",
			    node_reference(panel->node));
		return false;
	}

	/* An encoder that needs no driver may follow parallel pins. */
	if (source->host && takes_lvds_or_edp(&panel->found) &&
	    !(source->host->sends & (link | LINK_PARALLEL))) {
		check_error(check, "mapping", source->node, "it sends %s", "%s takes %s",
			    "use a host or bridge that sends %s", link_name(source->host->sends),
			    panel->node->path, link_name(link), link_name(link));
		return false;
	}

	/* For one of our panels, the driver's own checks report this. */
	if (!is_ours(panel) && panel->has_edid && panel->edid.is_displayport && link == LINK_LVDS &&
	    !(source->host && source->host->takes_edp)) {
		check_error(check, "edid", panel->node, "the EDID says DisplayPort",
			    "the link is LVDS",
			    "this is an eDP panel: use a host or bridge that sends eDP");
		return false;
	}

	return true;
}

static void check_dsi_lanes(struct check *check, const struct panel *panel)
{
	const struct stage *bridge = &panel->found.chain[0], *host = &panel->found.chain[1];
	unsigned int lanes = panel->route.dsi_lanes;
	unsigned int wired = host->host && host->host->lanes ? host->host->lanes : MAX_LANES;

	if (!bridge->in)
		return;

	if (node_matches(check->tree->nodes[0], TWO_LANE_BOARDS))
		wired = 2;

	if (!lanes)
		check_error(check, "bandwidth", bridge->in, "data-lanes lists %u lanes", "1-%d",
			    "list the lanes that are wired, as in <1 2>", count_lanes(bridge->in),
			    MAX_LANES);
	else if (lanes > wired && bridge->host->fixed_dsi_lanes)
		check_error(check, "bandwidth", bridge->node, "its driver always uses %u DSI lanes",
			    "this board wires %u to %s", "use a board or connector with %u lanes",
			    lanes, wired, host->node->path, lanes);
	else if (lanes > wired)
		check_error(check, "bandwidth", bridge->in, "data-lanes lists %u lanes",
			    "this board wires %u to %s", "set data-lanes = <1 2>", lanes, wired,
			    host->node->path);
}

static void check_pixel_order(struct check *check, const struct panel *panel)
{
	const struct found_panel *found = &panel->found;
	const struct stage *first = &found->chain[0], *second = &found->second;
	bool is_crossed = first->node == second->node ? port_id(first->out) > port_id(second->out) :
			  of_property_present(first->node, "ti,secondary-oldi");

	if (of_property_present(found->in->parent, "dual-lvds-even-pixels") != is_crossed)
		check_error(check, "links", panel->node, "the first output of the %s is to carry the even pixels",
			    "%s sends the odd ones there, and otherwise fails to probe",
			    "exchange dual-lvds-odd-pixels and dual-lvds-even-pixels, and the two sets of pairs",
			    first->host->name, first->host->source);
}

static void check_lvds_links(struct check *check, const struct panel *panel)
{
	const struct stage *source = &panel->found.chain[0];
	bool is_marked = has_marked_ports(panel->node);
	enum two_links rule = source->host->two_links;

	if (is_marked && rule == TWO_LINKS_NEVER)
		check_error(check, "bandwidth", source->node, "the panel has two LVDS links",
			    "%s drives one on the %s", "use %s", source->host->source,
			    source->host->name,
			    source->host->takes_dsi ? "an SN65DSI84" : "a host or bridge with two");
	else if (is_marked && source->host->limits.dual_property && panel->route.links == 1 &&
		 !is_ours(panel))
		check_error(check, "links", source->device, "the panel has two LVDS links",
			    "the %s sends one unless its own node says otherwise", "set %s",
			    source->host->name, source->host->limits.dual_setting);
	else if (!is_marked && panel->found.second.node && rule == TWO_LINKS_BY_MARKED_PORTS)
		check_error(check, "links", panel->node,
			    "both ports are linked, but do not say which pixels they take",
			    "%s sends two links only to ports that do",
			    "put dual-lvds-odd-pixels in port@0 and dual-lvds-even-pixels in port@1",
			    source->host->source);
	else if (panel->route.links > 1 && source->host->sends_odd_first && panel->found.in)
		check_pixel_order(check, panel);
}

/* In split mode a host sends every second pixel on the first link. */
static void check_split(struct check *check, const struct panel *panel)
{
	const struct stage *source = &panel->found.chain[0];
	const struct videomode *mode = &panel->plan.modes[0];
	const char *flag = two_link_flag(source->node), *fix;

	if (!flag || !panel->plan.num_modes || has_datasheet(panel) ||
	    has_marked_ports(panel->node) || panel->edid.links > 1 ||
	    mode->hactive > ONE_LINK_WIDTH || mode->vactive > ONE_LINK_HEIGHT ||
	    mode->pixelclock > PANEL_LAPTOP_LINK_RATED_HZ)
		return;

	if (source->host && source->host->limits.dual_value)
		fix = tree_printf(check->tree, "set %s = \"lvds\"", flag);
	else
		fix = tree_printf(check->tree, "remove %s from %s", flag,
				  node_reference(source->device));

	check_warning(check, "links", source->device,
		      "%s splits the picture over two links, so a panel with one gets every second pixel",
		      "nearly every panel of %ux%u has one link", "%s", flag, mode->hactive,
		      mode->vactive, fix);
}

/* A property of @node that asks for two links in some kernel, or NULL. */
static const char *asks_for_two_links(const struct device_node *node)
{
	for_each_property(node, property)
		if (compatible_matches(property->name, "*dual-link* *dual-channel *split-mode") ||
		    (!strcmp(property->name, "rockchip,output") &&
		     !strcmp(property->value, "duallvds")))
			return property->name;

	return NULL;
}

/* A tree that was ported from a maker's kernel may keep that kernel's word for two links. */
static void check_ignored_link(struct check *check, const struct panel *panel)
{
	const struct stage *source = &panel->found.chain[0];
	const struct device_node *holders[] = {
		source->device, source->node, source->out, panel->node, panel->found.in,
	};
	const char *setting = source->host->limits.dual_setting;
	const char *fix = "give it two ports, marked dual-lvds-odd-pixels and -even-pixels";
	size_t i = 0;

	while (i < ARRAY_SIZE(holders) && !asks_for_two_links(holders[i]))
		i++;
	if (i == ARRAY_SIZE(holders))
		return;

	if (setting)
		fix = tree_printf(check->tree, "add %s { %s; }; to the overlay",
				  node_reference(source->device), setting);
	else if (source->host->two_links == TWO_LINKS_NEVER)
		fix = "use a host, bridge or kernel that drives two";

	check_warning(check, "links", holders[i],
		      "%s asks for two LVDS links, but every pixel is sent on one",
		      "%s does not read it there",
		      "for a panel with two links, %s; otherwise remove the property",
		      asks_for_two_links(holders[i]), source->host->source, fix);
}

void check_link(struct check *check, const struct panel *panel)
{
	const struct host *source = panel->route.source;

	if (panel->found.link == LINK_LVDS && panel->found.chain_length)
		check_split(check, panel);
	if (!source || panel->found.is_in_host)
		return;

	if (source->takes_dsi)
		check_dsi_lanes(check, panel);
	if (panel->found.link != LINK_LVDS || gets_parallel_video(panel))
		return;

	check_lvds_links(check, panel);
	if (panel->route.links == 1 && !has_marked_ports(panel->node) &&
	    source->two_links != TWO_LINKS_BY_WIRING)
		check_ignored_link(check, panel);
}
