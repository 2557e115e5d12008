// SPDX-License-Identifier: GPL-2.0-only
/* Joins the new panel to its source, and makes both ends agree on links and mapping. */

#include "overlay/swap.h"

void join_endpoints(struct patch *a, const char *a_label, struct patch *b, const char *b_label)
{
	add_patch_reference(set_flag(a, "remote-endpoint"), b, b_label);
	add_patch_reference(set_flag(b, "remote-endpoint"), a, a_label);
}

static void join(struct patch *panel_port, struct patch *out, bool is_second)
{
	join_endpoints(patch_child(panel_port, "endpoint"),
		       is_second ? "laptop_second_in" : "laptop_in", out,
		       is_second ? "laptop_second_out" : "laptop_out");
}

/* The endpoint @reg of port @id, which is added if the tree lacks it. */
struct patch *port_endpoint(struct draft *draft, struct device_node *node, unsigned int id, u32 reg)
{
	const struct device_node *ports = of_get_child_by_name(node, "ports") ?: node;
	const struct device_node *endpoint = find_endpoint(node, id, reg);
	const struct device_node *port = of_graph_get_port_by_id(node, id);
	struct patch *patch;

	if (endpoint)
		return patch_for_reference(draft, endpoint);

	patch = port ? patch_node(draft, port) : add_numbered(patch_node(draft, ports), "port", id);
	if (reg || of_property_present(port, "#address-cells"))
		return add_numbered(patch, "endpoint", reg);

	return patch_child(patch, "endpoint");
}

static void join_two(struct swap *swap, struct patch *first, struct patch *second)
{
	bool is_even_first = of_property_present(of_graph_get_port_by_id(swap->old.node, 0),
						 "dual-lvds-even-pixels");
	struct patch *ports = patch_child(swap->panel, "ports");
	unsigned int id;

	for (id = 0; id < 2; id++) {
		struct patch *port = add_numbered(ports, "port", id);
		bool is_odd = id == is_even_first;

		set_flag(port, is_odd ? "dual-lvds-odd-pixels" : "dual-lvds-even-pixels");
		join(port, id ? second : first, id);
	}
}

/* Whether a property turns on the second link, so that the panel needs just one port. */
static bool has_one_port_for_two(const struct stage *source)
{
	return source->host ? source->host->two_links == TWO_LINKS_BY_PROPERTY :
			      !!two_link_flag(source->node);
}

/* The node and port of a source's second link, if a port of its own carries that. */
static struct device_node *second_output(const struct stage *source, unsigned int *port)
{
	*port = source->host->output_port;
	if (source->host->two_links == TWO_LINKS_BY_TWIN)
		return twin_of(source->device);

	++*port;
	return source->node == source->device ? source->node : NULL;
}

/* Whether the source has a second link that is free, and that an overlay can turn on. */
static bool has_spare_link(const struct stage *source)
{
	const struct device_node *second;
	unsigned int port;

	if (!source->host || source->host->two_links == TWO_LINKS_NEVER ||
	    source->host->two_links == TWO_LINKS_BY_WIRING)
		return false;

	if (has_one_port_for_two(source))
		return !(source->host->child && node_u32(source->node, "reg", 0)) &&
		       !of_device_is_available(node_child(source->device, "lvds-channel@1"));
	if (source->out && port_id(source->out) != source->host->output_port)
		return false;

	second = second_output(source, &port);
	if (!second || (second != source->node && is_second_twin(source->node)))
		return false;

	return !leads_to_device(find_endpoint(second, port, 0));
}

static int add_second_link(struct swap *swap)
{
	const struct stage *source = &swap->old.chain[0];
	const struct panel_laptop_source_desc *limits;

	if (!has_spare_link(source))
		return fail("the panel has two LVDS links, but %s has one to give; use a panel with one link, or another board",
			    source->node->path);
	if (!swap->has_asked_links)
		return fail("the panel has two LVDS links, but the tree shows one; if the board's connector has both, give --links 2; if the panel really has one, give --links 1 --beyond-limits");

	limits = &source->host->limits;
	if (limits->dual_value)
		set_string(patch_node(&swap->draft, source->device), limits->dual_property,
			   limits->dual_value);
	else if (limits->dual_property)
		set_flag(patch_node(&swap->draft, source->device), limits->dual_property);

	note_change(swap, "%s sends two links in place of one.", source->device->path);
	note_hardware(swap, "The tree does not show that the second link reaches the connector.");
	return 0;
}

/* Makes the source send one link. Returns the output that stays, or NULL after fail(). */
static const struct stage *drop_second_link(struct swap *swap)
{
	const struct stage *first = &swap->old.chain[0], *second = &swap->old.second;
	bool is_by_value = first->host && first->host->limits.dual_value;
	const char *flag = two_link_flag(first->node);

	if (flag && !is_by_value) {
		fail("the panel has one LVDS link, but %s has %s, which an overlay cannot delete; remove it from a copy of the tree with fdtput -d, and boot that",
		     first->device->path, flag);
		return NULL;
	}

	if (second->node == first->node ? port_id(second->out) < port_id(first->out) :
	    of_property_present(first->node, "ti,secondary-oldi")) {
		second = first;
		first = &swap->old.second;
	}

	if (is_by_value)
		set_string(patch_node(&swap->draft, first->device), flag, "lvds");

	/* tidss fails on a transmitter that has a companion, or no panel. 0 names no node. */
	if (of_property_present(first->node, "ti,companion-oldi") && second->node) {
		set_number(patch_node(&swap->draft, first->node), "ti,companion-oldi", 0);
		set_string(patch_node(&swap->draft, second->node), "status", "disabled");
	}

	note_change(swap, "%s sends one link in place of two.", first->device->path);
	note_hardware(swap, "Wire the panel to the connector's first link.");
	return first;
}

/* The endpoint for a panel, on an output that has had no panel node. NULL after fail(). */
static struct patch *free_endpoint(struct swap *swap)
{
	const struct stage *output = &swap->old.chain[0];
	bool is_known_channel = output->host && output->host->child && output->host->output_port;

	if (!swap->adds_panel && !is_known_channel) {
		fail("%s holds the timing itself, and its driver may know no panel node; use a kernel whose tree gives the panel a node",
		     output->node->path);
		return NULL;
	}

	if (of_property_present(output->node, "crtc"))
		note_hardware(swap, "%s is set up for NXP's framebuffer driver, which takes no panel. The kernel must be built with CONFIG_DRM_IMX_LDB in its place.",
			      output->node->path);

	return port_endpoint(&swap->draft, output->node, output->host->output_port, 0);
}

static struct patch *spare_endpoint(struct swap *swap, const struct stage *source)
{
	unsigned int port;
	struct device_node *output = second_output(source, &port);

	enable_device(swap, output);
	return port_endpoint(&swap->draft, output, port, 0);
}

static int write_graph(struct swap *swap, const struct stage *source)
{
	const struct found_panel *old = &swap->old;
	struct draft *draft = &swap->draft;
	struct patch *out, *second;

	if (old->is_in_host)
		out = free_endpoint(swap);
	else if (source->out && !swap->panel->target)
		out = patch_for_reference(draft, source->out);
	else
		return 0;
	if (!out)
		return -1;

	if (swap->links < 2 || has_one_port_for_two(source)) {
		join(patch_child(swap->panel, "port"), out, false);
		return 0;
	}

	if (old->second.out)
		second = patch_for_reference(draft, old->second.out);
	else if (has_spare_link(source))
		second = spare_endpoint(swap, source);
	else
		return fail("the second LVDS link of %s leads nowhere; panel-doctor check says more",
			    old->node->path);

	join_two(swap, out, second);
	return 0;
}

static void replace_mapping(struct swap *swap, const struct device_node *node)
{
	if (!of_property_present(node, "data-mapping") ||
	    !strcmp(node_text(node, "data-mapping"), swap->mapping->name))
		return;

	set_string(patch_node(&swap->draft, node), "data-mapping", swap->mapping->name);
	note_change(swap, "%s sends %s.", node->path, swap->mapping->name);
}

static void replace_fsl_mapping(struct swap *swap, const struct device_node *channel)
{
	if (!of_property_present(channel, "fsl,data-mapping") ||
	    channel_mapping(channel) == swap->mapping)
		return;

	set_string(patch_node(&swap->draft, channel), "fsl,data-mapping",
		   swap->mapping->fsl_family);
	set_number(patch_node(&swap->draft, channel), "fsl,data-width", swap->mapping->fsl_width);
	note_change(swap, "%s sends %s.", channel->path, swap->mapping->name);
}

/* Whether an LVDS encoder that has no node stands between the host and the panel. */
static bool is_on_parallel_pins(const struct found_panel *panel)
{
	const struct host *source = panel->chain[0].host;

	if (panel->link == LINK_EDP)
		return false;

	return panel->link != LINK_LVDS || (source && source->sends == LINK_PARALLEL);
}

bool has_wired_encoder(const struct found_panel *panel)
{
	const struct host *source = panel->chain[0].host;

	return is_on_parallel_pins(panel) || (source && source->mapping == MAPPING_WIRED);
}

/* A host's parallel pins are wired for one format, whatever the panel behind the encoder. */
static void write_bus_format(struct swap *swap, const struct stage *source)
{
	u32 code = node_u32(swap->old.node, "bus-format", 0);
	const struct panel_laptop_format *format = panel_laptop_find_format(code);

	if (!format || format->mapping) {
		code = node_u32(source->out, "bus-width", 24) == 18 ? MEDIA_BUS_FMT_RGB666_1X18 :
								     MEDIA_BUS_FMT_RGB888_1X24;
		format = panel_laptop_find_format(code);
	}

	add_hex(set_flag(swap->panel, "bus-format"), code);
	note_hardware(swap, "bus-format takes the pins of %s to be wired as %s.",
		      source->node->path, format->name);
}

static void write_mapping(struct swap *swap, const struct stage *source)
{
	const char *before = node_text(swap->old.node, "data-mapping");

	set_string(swap->panel, "data-mapping", swap->mapping->name);
	replace_fsl_mapping(swap, source->node);

	/* Where wiring fixes the mapping, the tree only states it, and check compares the two. */
	if (!has_wired_encoder(&swap->old)) {
		replace_mapping(swap, source->out);
		replace_mapping(swap, source->node);
	}

	if (is_on_parallel_pins(&swap->old))
		write_bus_format(swap, source);
	if (has_wired_encoder(&swap->old))
		note_hardware(swap, "The wiring of the board's LVDS encoder fixes the mapping%s%s. The new panel takes %s.",
			      *before ? ", which was " : "", before, swap->mapping->name);
}

int write_link(struct swap *swap)
{
	const struct stage *source = &swap->old.chain[0];

	if (panel_laptop_is_edp(swap->desc))
		return write_graph(swap, source);

	if (swap->links > swap->old_route.links && add_second_link(swap))
		return -1;
	if (swap->links < swap->old_route.links || (swap->links < 2 && two_link_flag(source->node)))
		source = drop_second_link(swap);
	if (!source)
		return -1;

	write_mapping(swap, source);
	return write_graph(swap, source);
}
