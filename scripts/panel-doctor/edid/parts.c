// SPDX-License-Identifier: GPL-2.0-only
/* What to get for a panel: a chip for each route, a plug and switches. */

#include "common/describe.h"
#include "edid/edid.h"
#include "hosts/outputs.h"
#include "wiring/wiring.h"

static const struct {
	const char *source;
	const char *chip;
} bridges[] = {
	{ "ti,sn65dsi83", "an SN65DSI83 bridge" },
	{ "ti,sn65dsi84", "an SN65DSI84 bridge" },
	{ "ti,sn65dsi86", "an SN65DSI86 bridge" },
};

static const char *const switches[] = {
	[PANEL_LAPTOP_BACKLIGHT_LED] = "a TPS22918 for VDD, and a TPS22810 for the LED supply",
	[PANEL_LAPTOP_BACKLIGHT_CCFL] = "a TPS22918 for VDD; its CCFL tube needs an inverter",
	[PANEL_LAPTOP_BACKLIGHT_OLED] = "one for each supply that its datasheet names",
};

/* The chip that goes between a board and the panel. */
const char *route_parts(const struct overlay_output *output)
{
	size_t i;

	for (i = 0; i < ARRAY_SIZE(bridges); i++)
		if (!strcmp(output->source, bridges[i].source))
			return bridges[i].chip;

	if (host_find(output->source)->sends == LINK_PARALLEL)
		return "a THC63LVDM83D or SN75LVDS83B encoder";

	return output->edp ? "no chip, since the board sends eDP" :
			     "no chip, since the board sends LVDS";
}

static json_t *find_route(json_t *routes, const char *link, const char *chip)
{
	json_t *route;
	size_t i;

	json_array_foreach(routes, i, route)
		if (!strcmp(get_text(route, "link"), link) && !strcmp(get_text(route, "get"), chip))
			return route;

	route = json_pack("{ss ss s[]}", "link", link, "get", chip, "boards");
	json_array_append_new(routes, route);
	return route;
}

/* Adds the routes of one kind of link, for a panel whose timing is not known. */
void add_routes(json_t *routes, bool is_edp, unsigned int links)
{
	const char *link = is_edp ? "eDP" : links > 1 ? "two LVDS links" : "one LVDS link";
	const struct overlay_output *output;
	const char *last = "";

	for (output = overlay_outputs(); output->board; output++) {
		if (output->edp != is_edp || (!is_edp && output->links != links) ||
		    !strcmp(output->board, last))
			continue;
		last = output->board;
		json_array_append_new(json_object_get(find_route(routes, link, route_parts(output)),
						      "boards"), json_string(last));
	}
}

static json_t *plug_json(const struct panel_laptop_desc *desc, unsigned int links)
{
	const struct plug *plug = plug_for(desc, NULL);

	if (plug_is_from_datasheet(plug, desc))
		return json_sprintf("%s; its datasheet names the part", plug->name);
	if (!panel_laptop_is_generic(desc))
		return json_string("the one that its datasheet names");
	if (panel_laptop_is_edp(desc))
		return json_sprintf("mostly %s; count the pins",
				    links > 2 ? "40-pin eDP" : "30-pin eDP (I-PEX 20453-030T)");

	return json_sprintf("mostly 40-pin LVDS (I-PEX 20453-040T), or on older panels 30-pin (FIX-30P%s); count the pins",
			    !links ? "" : links > 1 ? "-S6" : "-D6");
}

enum panel_laptop_backlight_kind backlight_of(const struct edid_panel *panel)
{
	return panel_laptop_plan_backlight(panel->plan.desc, &panel->edid).kind;
}

/* What the panel needs on any board. */
json_t *parts_json(const struct edid_panel *panel)
{
	unsigned int links = plan_links(&panel->plan, &panel->board);

	return json_pack("{so ss}", "plug", plug_json(panel->plan.desc, links),
			 "switches", switches[backlight_of(panel)]);
}

/* The same for a panel of which only the kind of link is known. */
json_t *usual_parts_json(const struct panel_laptop_desc *generic)
{
	return json_pack("{so ss}", "plug", plug_json(generic, 0),
			 "switches", switches[PANEL_LAPTOP_BACKLIGHT_LED]);
}

void show_parts(json_t *parts)
{
	const char *name;
	json_t *part;

	json_object_foreach(parts, name, part)
		print_field(name, "%s", json_string_value(part));
}
