// SPDX-License-Identifier: GPL-2.0-only
/*
 * The new panel's node. An overlay can delete nothing, so the old node is
 * disabled with all that describes its panel, and a new one takes its wiring.
 */

#include "overlay/swap.h"

#define MAX_PINCTRL_STATES	8

/* What describes the board rather than its panel, apart from VDD, the backlight and DDC. */
static const struct {
	const char *name;
	const char *cells_name;
} kept_references[] = {
	{ "led-supply" },
	{ "edid-supply" },
	{ "enable-gpios", "#gpio-cells" },
	{ "hpd-gpios", "#gpio-cells" },
	{ "bist-gpios", "#gpio-cells" },
	{ "dbc-gpios", "#gpio-cells" },
};

/* What the driver would take for the new panel's, if the old node were kept. */
static bool describes_old_panel(const struct device_node *node)
{
	static const char *const names[] = {
		"data-mapping", "bus-format", "pixel-clocks-hz", "width-mm", "height-mm", "label",
		"rotation", "beyond-limits",
	};
	size_t i;

	for (i = 0; i < ARRAY_SIZE(names); i++)
		if (of_property_present(node, names[i]))
			return true;
	for (i = 0; i < PANEL_LAPTOP_NUM_OVERRIDES; i++)
		if (of_property_present(node, panel_laptop_override_names[i]))
			return true;

	return of_get_child_by_name(node, "panel-timing");
}

/* Bindings that have no graph, and touchscreens that follow a panel, name it directly. */
static void redirect_references(struct swap *swap)
{
	static const char *const names[] = { "panel", "nvidia,panel", "fsl,panel" };
	size_t i;

	for_each_node(swap->tree, node) {
		for (i = 0; i < ARRAY_SIZE(names); i++) {
			if (of_parse_phandle(node, names[i], 0) != swap->old.node)
				continue;
			add_patch_reference(set_flag(patch_node(&swap->draft, node), names[i]),
					    swap->panel, "laptop_panel");
			note_change(swap, "%s names the new panel.", node->path);
		}
	}
}

static void place_added_node(struct swap *swap)
{
	const struct stage *output = &swap->old.chain[0];
	struct patch *parent = patch_node(&swap->draft, swap->tree->nodes[0]);
	const char *name = "panel-laptop";

	if (swap->old.link == LINK_EDP && !output->host->lacks_aux_bus) {
		parent = patch_child(patch_node(&swap->draft, output->node), "aux-bus");
		name = "panel";
	}

	swap->panel = patch_new_child(parent, name);
	note_change(swap, "%s (%s) is added, and linked to %s.", swap->panel->path,
		    panel_laptop_compatible(swap->desc), output->node->path);
}

static void place_node(struct swap *swap)
{
	const struct device_node *old = swap->old.node, *parent = swap->tree->nodes[0];
	const char *compatible = panel_laptop_compatible(swap->desc);

	if (swap->adds_panel) {
		place_added_node(swap);
		return;
	}

	if (of_node_name_eq(old->parent, "aux-bus"))
		parent = old->parent;

	/* The binding of an aux-bus allows only the one child. */
	if (parent->parent && !describes_old_panel(old) &&
	    !(swap->light.kind == PANEL_LAPTOP_BACKLIGHT_OLED &&
	      of_property_present(old, "backlight"))) {
		swap->panel = patch_node(&swap->draft, old);
		note_change(swap, "%s is %s, and no longer %s.", old->path, compatible,
			    node_text(old, "compatible"));
		return;
	}

	swap->panel = patch_new_child(patch_node(&swap->draft, parent), "panel-laptop");
	if (swap->old.is_in_host) {
		note_change(swap, "%s (%s) is linked to %s, which then ignores the timing in its own node.",
			    swap->panel->path, compatible, old->path);
		return;
	}

	set_string(patch_node(&swap->draft, old), "status", "disabled");
	note_change(swap, "%s (%s) takes the place of %s (%s), which is disabled.",
		    swap->panel->path, compatible, old->path, node_text(old, "compatible"));
	redirect_references(swap);
}

/* The entries after a malformed one are lost, as they are to the kernel. */
static void copy_references(struct swap *swap, const char *name, const char *cells_name)
{
	struct setting *setting = NULL;
	struct of_phandle_args args;
	u32 cell = 0;

	while (!tree_next_reference(swap->old.node, name, cells_name, &cell, &args) && args.np) {
		setting = setting ?: set_flag(swap->panel, name);
		add_entry(setting, &swap->draft, &args);
	}
}

static void copy_wiring(struct swap *swap)
{
	struct setting *states = NULL;
	size_t i;

	for (i = 0; i < ARRAY_SIZE(kept_references); i++)
		copy_references(swap, kept_references[i].name, kept_references[i].cells_name);

	for_each_string(swap->old.node, "pinctrl-names", name) {
		states = states ?: set_flag(swap->panel, "pinctrl-names");
		add_string(states, name);
	}
	for (i = 0; i < MAX_PINCTRL_STATES; i++)
		copy_references(swap, tree_printf(swap->tree, "pinctrl-%zu", i), NULL);

	if (of_property_present(swap->old.node, "no-hpd"))
		set_flag(swap->panel, "no-hpd");
}

static bool is_kept(const struct swap *swap, const char *name)
{
	size_t i;

	for (i = 0; i < ARRAY_SIZE(kept_references); i++)
		if (!strcmp(name, kept_references[i].name))
			return true;

	return swap->vdd && of_parse_phandle(swap->old.node, name, 0) == swap->vdd;
}

static void note_pins(struct swap *swap)
{
	if (of_property_present(swap->old.node, "enable-gpios"))
		note_hardware(swap, "The old panel's enable-gpios is kept, and is active while VDD is on. See what it switches.");

	for_each_property(swap->old.node, property)
		if (compatible_matches(property->name, "*-gpios *-gpio *-supply") &&
		    !is_kept(swap, property->name))
			note_hardware(swap, "The old panel's %s is not driven any more. See that the board does not need it.",
				      property->name);
}

static void write_ddc(struct swap *swap)
{
	struct device_node *bus = swap->ddc;
	struct patch *patch;

	if (!bus)
		return;

	patch = patch_for_reference(&swap->draft, bus);
	add_patch_reference(set_flag(swap->panel, "ddc-i2c-bus"), patch, "laptop_ddc");
	note_hardware(swap, "The EDID is read on %s. Its pull-ups must go to 3.3 V.", bus->path);
}

/* Under an aux-bus the driver reads the EDID itself. */
static void write_edid(struct swap *swap, bool has_fallback)
{
	const struct panel_laptop_edid *edid = &swap->edid;

	if (!swap->edid_bytes.size || !panel_laptop_is_generic(swap->desc) ||
	    strstr(swap->panel->path, "/aux-bus/"))
		return;

	/* The kernel's panel-lvds would take a node that has both a timing and a size. */
	if (edid->width_mm && edid->height_mm && !has_fallback) {
		set_number(swap->panel, "width-mm", edid->width_mm);
		set_number(swap->panel, "height-mm", edid->height_mm);
	}

	set_timing(swap->panel, &edid->modes[0]);
	note_change(swap, "Its panel-timing is from the EDID of the %s %04X \"%s\".", edid->vendor,
		    edid->product, panel_laptop_edid_name(edid));
}

/* An encoder samples its input on one edge of the clock, which the old timing may state. */
static void keep_clock_edge(struct swap *swap)
{
	bool is_named = !panel_laptop_is_generic(swap->desc);
	u32 edge;

	if (!has_wired_encoder(&swap->old) ||
	    of_property_read_u32(swap->old.timing, "pixelclk-active", &edge))
		return;

	if (!is_named && !swap->edid_bytes.size) {
		note_hardware(swap, "The board's LVDS encoder may need the old timing's pixelclk-active = <%u>. It is kept only with --panel or --edid.",
			      edge);
		return;
	}

	if (is_named)
		set_timing(swap->panel, &swap->desc->modes[0]);
	set_number(patch_child(swap->panel, "panel-timing"), "pixelclk-active", edge);
}

/* A panel-timing cannot say what the EDID does: that one link is right for a fast clock. */
static void write_beyond_limits(struct swap *swap)
{
	bool is_fast_on_one = panel_laptop_is_generic(swap->desc) && !swap->ddc &&
			      swap->links == 1 && swap->edid.links == 1 &&
			      swap->edid.modes[0].pixelclock > PANEL_LAPTOP_LINK_RATED_HZ;

	if (!swap->beyond_limits && !is_fast_on_one)
		return;

	set_flag(swap->panel, "beyond-limits");
	note_change(swap, "beyond-limits lets the panel run slower than its limits, or above 85 MHz on one link%s.",
		    is_fast_on_one ? ", as its EDID asks" : "");
}

void write_panel_node(struct swap *swap)
{
	const struct host *source = swap->old.chain[0].host;
	bool sends_lvds = source && source->sends & LINK_LVDS;
	const char *fallback = sends_lvds ? source->panel_compatible : NULL;
	struct setting *compatible;

	place_node(swap);
	compatible = set_flag(swap->panel, "compatible");
	add_string(compatible, panel_laptop_compatible(swap->desc));
	if (fallback)
		add_string(compatible, fallback);

	write_vdd(swap);
	if (!swap->old.is_in_host)
		note_pins(swap);
	if (!swap->old.is_in_host && !swap->panel->target)
		copy_wiring(swap);
	write_ddc(swap);
	if (swap->rotation)
		set_number(swap->panel, "rotation", swap->rotation);
	write_beyond_limits(swap);
	write_edid(swap, fallback);
	keep_clock_edge(swap);
}
