// SPDX-License-Identifier: GPL-2.0-only
/* Decides which of the tree's panels goes, and what takes its place. */

#include "overlay/swap.h"

#define ADD_A_PANEL	"if the board's maker has an overlay for a panel, add it with --overlay"

static int fail_unusable(const struct found_panel *panel)
{
	const char *path = panel->node->path;

	if (panel->link == LINK_DSI)
		return fail("the panel %s takes DSI, where a laptop panel takes LVDS or eDP; "
			    ADD_A_BRIDGE, path);
	if (takes_lvds_or_edp(panel))
		return fail("the panel %s is disabled; if the board's maker has an overlay that enables it, add that with --overlay, or else give --node %s",
			    path, path);

	return fail("the tree does not show that the panel %s takes LVDS or eDP; %s; but if an LVDS encoder without a node feeds that panel, give --node %s",
		    path, ADD_A_BRIDGE, path);
}

static int choose_named(struct swap *swap, const char *name, const struct found_panel *found,
			unsigned int count)
{
	const struct device_node *node = find_node(swap->tree, "node", name);
	unsigned int i;

	if (!node)
		return -1;

	for (i = 0; i < count; i++) {
		if (found[i].node != node)
			continue;
		if (found[i].link == LINK_DSI)
			return fail_unusable(&found[i]);
		swap->old = found[i];
		return 0;
	}

	return fail("--node is %s, which is no panel; give one such as %s", node->path,
		    found[0].node->path);
}

/* A disabled LVDS or eDP panel is of more use than an enabled one of another kind. */
static const struct found_panel *likeliest(const struct found_panel *found, unsigned int count)
{
	unsigned int i;

	for (i = 0; i < count; i++)
		if (takes_lvds_or_edp(&found[i]))
			return &found[i];

	return found;
}

static int choose_only(struct swap *swap, const struct found_panel *found, unsigned int count)
{
	g_autoptr(GString) choices = g_string_new("");
	const struct found_panel *each;
	unsigned int usable = 0;

	for (each = found; each < found + count; each++) {
		if (!each->is_enabled || !takes_lvds_or_edp(each))
			continue;
		g_string_append_printf(choices, "%s--node %s", usable++ ? " or " : "",
				       each->node->path);
		swap->old = *each;
	}

	if (usable > 1)
		return fail("the tree has %u LVDS or eDP panels; choose the one to replace with %s",
			    usable, choices->str);

	return usable ? 0 : fail_unusable(likeliest(found, count));
}

static bool has_parallel_pins(const struct device_node *node)
{
	const struct device_node *pins = of_parse_phandle(node, "pinctrl-0", 0);

	return pins && !strstr(pins->full_name, "lvds");
}

/* A TCON without LVDS can light the panel only through an encoder on its parallel pins. */
static int check_tcon(struct swap *swap)
{
	const struct stage *tcon = &swap->old.chain[0];
	const struct host *host = tcon->host;

	if (!host || !host->panel_compatible || host->sends & LINK_LVDS ||
	    !of_device_is_compatible(swap->old.node, host->panel_compatible))
		return 0;

	if (!has_parallel_pins(tcon->node) && !has_parallel_pins(swap->old.node))
		return fail("%s has no LVDS for the TCON %s, and the tree sets up no parallel pins for an encoder; use a kernel that has LVDS for this SoC, or another board",
			    host->source, tcon->node->path);

	report_warning(swap->findings, "host", tcon->node->path,
		       "%s has no LVDS for this TCON, so it will send parallel RGB",
		       "an LVDS encoder chip between it and the panel",
		       "see that the board has one", host->source);
	return 0;
}

int choose_old_panel(struct swap *swap, const struct arguments *arguments)
{
	const char *name = arguments->option[OPTION_NODE];
	struct found_panel found[MAX_PANELS];
	unsigned int count = min_t(unsigned int, find_tree_panels(swap->tree, found), MAX_PANELS);
	const struct found_panel *old = &swap->old;

	if (gives_pins(arguments))
		return choose_output(swap, arguments);
	if (!name && !(count && takes_lvds_or_edp(likeliest(found, count))) &&
	    offer_outputs(swap->tree))
		return -1;
	if (!count && find_bare_output(swap->tree))
		return fail("%s drives its screen from the EDID without a panel node, so it needs no overlay; panel-doctor check says more",
			    find_bare_output(swap->tree)->path);
	if (!count)
		return fail("the tree has no panel to replace, and no free LVDS or eDP output; "
			    ADD_A_PANEL "; " ADD_A_BRIDGE);

	if (name ? choose_named(swap, name, found, count) : choose_only(swap, found, count))
		return -1;

	if (old->desc && !arguments->option[OPTION_DTB])
		return fail("%s is already a laptop panel, probably by an overlay; give the board's own tree with --dtb",
			    old->node->path);
	if (!old->chain_length)
		return fail("nothing in the tree feeds the panel %s; " ADD_A_PANEL,
			    old->node->path);

	swap->old_route = route_in_tree(old);
	return check_tcon(swap);
}

static const struct panel_laptop_edid *edid_of(const struct swap *swap)
{
	return swap->edid_bytes.size ? &swap->edid : NULL;
}

static int choose_entry(struct swap *swap, const char *compatible)
{
	bool is_edp_output = swap->old.link == LINK_EDP;
	bool is_edp_panel;

	swap->desc = is_edp_output ? &panel_laptop_generic_edp : &panel_laptop_generic;
	if (compatible)
		swap->desc = panel_by_name(compatible);
	if (!swap->desc)
		return -1;

	if (swap->edid_bytes.size && panel_laptop_is_generic(swap->desc))
		swap->desc = panel_laptop_identify(&swap->edid) ?: swap->desc;

	/* An LVDS panel's EDID does not say so, nor does that of every eDP panel. */
	is_edp_panel = panel_laptop_is_edp(swap->desc) || swap->edid.is_displayport;
	if (is_edp_panel != is_edp_output)
		return fail("the new panel takes %s, but %s sends %s; use a panel of that kind, or another board",
			    is_edp_panel ? "eDP" : "LVDS", swap->old.chain[0].node->path,
			    is_edp_output ? "eDP" : "LVDS");

	if (swap->edid_bytes.size && !swap->edid.num_modes && panel_laptop_is_generic(swap->desc))
		return fail("the EDID holds no timing that a panel can show; panel-doctor edid says why");

	return 0;
}

static int choose_links(struct swap *swap, const char *asked)
{
	bool is_named = !panel_laptop_is_generic(swap->desc);
	unsigned int wired = swap->old_route.links;

	if (asked && strcmp(asked, "1") && strcmp(asked, "2"))
		return fail("--links is \"%.80s\"; give 1 or 2", asked);

	swap->has_asked_links = asked;
	if (asked)
		swap->links = *asked - '0';
	else if (is_named)
		swap->links = swap->desc->links;
	else if (swap->edid_bytes.size)
		swap->links = panel_laptop_edid_links(&swap->edid);
	else
		swap->links = wired;

	if (!asked && !is_named && !swap->edid_bytes.size && wired > 1)
		note_hardware(swap, "The board is set to two LVDS links, and stays so. For a panel with one, give --links 1.");

	if (is_named && swap->links != swap->desc->links)
		return fail("--links is %u, but the %s has %u; leave --links out", swap->links,
			    swap->desc->name, swap->desc->links);

	return 0;
}

static int choose_mapping(struct swap *swap, const char *asked)
{
	const char *own = panel_laptop_default_mapping(swap->desc, edid_of(swap))->mapping;
	bool is_named = !panel_laptop_is_generic(swap->desc);

	swap->mapping = find_mapping(asked ?: own);
	if (!swap->mapping)
		return fail("--mapping is \"%.80s\"; give jeida-18, jeida-24 or vesa-24", asked);
	if (is_named && swap->mapping != find_mapping(own))
		return fail("--mapping is %s, but the %s takes %s; leave --mapping out",
			    swap->mapping->name, swap->desc->name, own);

	if (!asked && !is_named)
		note_hardware(swap, "No EDID names a panel's mapping, so %s is assumed. If the datasheet or panel-doctor pattern shows another, give --mapping.",
			      own);
	return 0;
}

static int choose_ddc(struct swap *swap, const char *name)
{
	if (!name) {
		swap->ddc = of_parse_phandle(swap->old.node, "ddc-i2c-bus", 0);
		return 0;
	}

	swap->ddc = find_node(swap->tree, "ddc", name);
	if (!swap->ddc)
		return -1;
	if (!strstr(swap->ddc->full_name, "i2c"))
		return fail("--ddc is %s, which is no I2C bus; give a node whose name has i2c in it",
			    swap->ddc->path);

	return 0;
}

static int choose_rotation(struct swap *swap, const char *degrees)
{
	if (!g_strv_contains((const char *[]){ "0", "90", "180", "270", NULL }, degrees))
		return fail("--rotate is \"%.80s\"; give 0, 90, 180 or 270", degrees);

	swap->rotation = atoi(degrees);
	return 0;
}

int choose_new_panel(struct swap *swap, const struct arguments *arguments)
{
	const char *const *option = arguments->option;

	if (swap->edid_bytes.size)
		panel_laptop_parse_edid(swap->edid_bytes.bytes, swap->edid_bytes.size, &swap->edid,
					NULL);

	if (choose_entry(swap, option[OPTION_PANEL]) || choose_ddc(swap, option[OPTION_DDC]) ||
	    choose_rotation(swap, option[OPTION_ROTATE] ?: "0"))
		return -1;

	swap->beyond_limits = option[OPTION_BEYOND_LIMITS];
	swap->light = panel_laptop_plan_backlight(swap->desc, edid_of(swap));
	if (swap->light.kind == PANEL_LAPTOP_BACKLIGHT_OLED &&
	    (swap->pins.pwm.controller || swap->pins.enable.controller))
		return fail("the panel is an OLED, which is dimmed over AUX; give --pwm none, and leave --backlight-gpio out");

	if (!panel_laptop_is_edp(swap->desc))
		return choose_links(swap, option[OPTION_LINKS]) ?:
		       choose_mapping(swap, option[OPTION_MAPPING]);

	if (two_link_flag(swap->old.chain[0].node))
		return fail("%s splits the picture over two eDP outputs, by %s, which an overlay cannot delete; remove it from a copy of the tree with fdtput -d, and boot that",
			    swap->old.chain[0].node->path, two_link_flag(swap->old.chain[0].node));
	if (option[OPTION_LINKS] || option[OPTION_MAPPING])
		return fail("--links and --mapping are for LVDS, but %s sends eDP; leave them out",
			    swap->old.chain[0].node->path);

	return 0;
}
