// SPDX-License-Identifier: GPL-2.0-only

#include "common/describe.h"
#include "common/util.h"
#include "hosts/route.h"

/* The rate that every eDP host has, and most panels. */
#define USUAL_LANE_MBPS	2700
#define MOST_LANES	4

const char *format_name(u32 bus_format)
{
	const struct panel_laptop_format *format = panel_laptop_find_format(bus_format);

	return format ? format->name : "unknown";
}

const char *format_mapping(u32 bus_format)
{
	const struct panel_laptop_format *format = panel_laptop_find_format(bus_format);

	return format ? format->mapping : NULL;
}

/* The fewest lanes that carry the plan's mode at the usual rate, or 0 without a mode. */
static unsigned int likely_lanes(const struct panel_laptop_plan *plan)
{
	unsigned int lanes, mbps;

	if (!plan->num_modes)
		return 0;

	for (lanes = 1; lanes < MOST_LANES; lanes *= 2) {
		mbps = edp_rate_needed(plan->modes[0].pixelclock, plan->bpc, lanes);
		if (mbps && mbps <= USUAL_LANE_MBPS)
			break;
	}

	return lanes;
}

/* LVDS links or eDP lanes. A board has one port for an eDP panel, however many lanes that is. */
unsigned int plan_links(const struct panel_laptop_plan *plan,
			const struct panel_laptop_board *board)
{
	if (!panel_laptop_is_edp(plan->desc))
		return board->links;

	return plan->desc->links ?: likely_lanes(plan);
}

json_t *range_json(const struct panel_laptop_range *range)
{
	return json_pack("{sI so}", "min", (json_int_t)range->min,
			 "max", range->max ? json_integer(range->max) : json_null());
}

json_t *link_json(const struct panel_laptop_desc *desc, unsigned int links, u32 bus_format,
		  unsigned int bpc)
{
	return json_pack("{ss ss ss si ss ss? si}",
			 "compatible", panel_laptop_compatible(desc),
			 "name", desc->name,
			 "connector", panel_laptop_is_edp(desc) ? "eDP" : "LVDS",
			 "links", links,
			 "bus_format", format_name(bus_format),
			 "data_mapping", format_mapping(bus_format),
			 "bpc", bpc);
}

/* NULL gives null. */
json_t *mode_json(const struct videomode *mode)
{
	char text[PANEL_LAPTOP_MODE_TEXT_SIZE];

	if (!mode)
		return json_null();

	return json_pack("{sI sIsIsIsI sIsIsIsI sbsbsb sf ss}",
			 "clock_hz", (json_int_t)mode->pixelclock,
			 "hactive", (json_int_t)mode->hactive,
			 "hfront_porch", (json_int_t)mode->hfront_porch,
			 "hsync_len", (json_int_t)mode->hsync_len,
			 "hback_porch", (json_int_t)mode->hback_porch,
			 "vactive", (json_int_t)mode->vactive,
			 "vfront_porch", (json_int_t)mode->vfront_porch,
			 "vsync_len", (json_int_t)mode->vsync_len,
			 "vback_porch", (json_int_t)mode->vback_porch,
			 "hsync_high", !!(mode->flags & DISPLAY_FLAGS_HSYNC_HIGH),
			 "vsync_high", !!(mode->flags & DISPLAY_FLAGS_VSYNC_HIGH),
			 "de_high", !(mode->flags & DISPLAY_FLAGS_DE_LOW),
			 "refresh_hz", panel_laptop_refresh_millihz(mode) / 1e3,
			 "text", panel_laptop_mode_text(mode, text));
}

json_t *modes_json(const struct videomode *modes, unsigned int count)
{
	json_t *list = json_array();
	unsigned int i;

	for (i = 0; i < count; i++)
		json_array_append_new(list, mode_json(&modes[i]));

	return list;
}

json_t *limits_json(const struct panel_laptop_limits *limits)
{
	return json_pack("{so so so so so}",
			 "clock_hz", range_json(&limits->clock_hz),
			 "htotal", range_json(&limits->htotal),
			 "vtotal", range_json(&limits->vtotal),
			 "refresh_hz", range_json(&limits->refresh_hz),
			 "line_rate_hz", range_json(&limits->line_rate_hz));
}

json_t *plan_json(const struct panel_laptop_plan *plan, const struct panel_laptop_board *board)
{
	json_t *result = link_json(plan->desc, plan_links(plan, board), plan->bus_format,
				   plan->bpc);
	json_t *modes = modes_json(plan->modes, plan->num_modes);
	unsigned int i;

	for (i = 0; i < plan->num_modes; i++)
		add_members(json_array_get(modes, i), "{ss}", "fit",
			    panel_laptop_fit_name(plan->fit[i]));

	add_members(result, "{sI sI ss? ss? sb so so}",
		    "width_mm", (json_int_t)plan->width_mm,
		    "height_mm", (json_int_t)plan->height_mm,
		    "source", plan->num_modes ? plan->source : NULL,
		    "fit", get_text(json_array_get(modes, 0), "fit"),
		    "fitted", plan->num_modes &&
			      (plan->fit[0] != PANEL_LAPTOP_FIT_OWN || board->clocks.count),
		    "modes", modes,
		    "limits", limits_json(&plan->limits));
	return result;
}

/* The properties of a panel-timing node, in their usual order. Each is one cell. */
json_t *timing_node(const struct videomode *mode)
{
	return json_pack("{sI sisisisi sisisisi sisi}",
			 "clock-frequency", (json_int_t)mode->pixelclock,
			 "hactive", mode->hactive, "hfront-porch", mode->hfront_porch,
			 "hsync-len", mode->hsync_len, "hback-porch", mode->hback_porch,
			 "vactive", mode->vactive, "vfront-porch", mode->vfront_porch,
			 "vsync-len", mode->vsync_len, "vback-porch", mode->vback_porch,
			 "hsync-active", !!(mode->flags & DISPLAY_FLAGS_HSYNC_HIGH),
			 "vsync-active", !!(mode->flags & DISPLAY_FLAGS_VSYNC_HIGH));
}

void print_field(const char *name, const char *format, ...)
{
	g_autofree char *text = NULL;
	g_autofree char *safe = NULL;
	va_list args;

	va_start(args, format);
	text = g_strdup_vprintf(format, args);
	va_end(args);

	safe = printable(text);
	printf("  %-12s %s\n", name, safe);
}

void show_range(const char *name, json_t *range, double per_unit, const char *unit)
{
	double least = get_number(range, "min") / per_unit;
	double most = get_number(range, "max") / per_unit;

	if (most && most == least)
		print_field(name, "%g %s", most, unit);
	else if (most)
		print_field(name, "%g-%g %s", least, most, unit);
	else if (least)
		print_field(name, "at least %g %s", least, unit);
}

/* The panel's size follows, where @link has one. */
void show_link(json_t *link)
{
	const char *format = get_text(link, "bus_format");
	unsigned int links = get_number(link, "links");

	if (strcmp(get_text(link, "connector"), "eDP"))
		print_field("link", "%s-link LVDS, %s", links > 1 ? "dual" : "single",
			    get_text(link, "data_mapping") ?: format);
	else if (links)
		print_field("link", "eDP, %u lane%s, %s", links, links > 1 ? "s" : "", format);
	else
		print_field("link", "eDP");

	if (get_number(link, "width_mm"))
		print_field("size", "%.0f x %.0f mm", get_number(link, "width_mm"),
			    get_number(link, "height_mm"));
}

/* A null mode prints nothing. */
void show_mode(const char *name, json_t *mode)
{
	if (get_text(mode, "fit"))
		print_field(name, "%s (fit: %s)", get_text(mode, "text"), get_text(mode, "fit"));
	else if (get_text(mode, "text"))
		print_field(name, "%s", get_text(mode, "text"));
}

void show_modes(const char *name, json_t *modes)
{
	json_t *mode;
	size_t i;

	json_array_foreach(modes, i, mode)
		show_mode(i ? "" : name, mode);
}

void show_limits(json_t *limits)
{
	show_range("clock", json_object_get(limits, "clock_hz"), 1e6, "MHz");
	show_range("H total", json_object_get(limits, "htotal"), 1, "pixels");
	show_range("V total", json_object_get(limits, "vtotal"), 1, "lines");
	show_range("refresh", json_object_get(limits, "refresh_hz"), 1, "Hz");
	show_range("line rate", json_object_get(limits, "line_rate_hz"), 1e3, "kHz");
}

void show_plan(json_t *plan)
{
	print_field("panel", "%s (%s)", get_text(plan, "name"), get_text(plan, "compatible"));
	show_link(plan);
	show_modes("mode", json_object_get(plan, "modes"));
	if (get_text(plan, "source"))
		print_field("source", "%s%s", get_text(plan, "source"),
			    get_flag(plan, "fitted") ? ", fitted to the host's clocks" : "");
}

/* As panel_of_label(), but NULL comes after fail(). */
const struct panel_laptop_desc *panel_by_name(const char *name)
{
	const struct panel_laptop_desc *desc = panel_of_label(name);
	g_autoptr(GString) known = g_string_new("");
	const struct of_device_id *id;

	if (desc)
		return desc;

	for (id = panel_laptop_of_match; id->data; id++)
		g_string_append_printf(known, " %s", id->compatible);

	fail("no panel is called \"%.80s\"; give one of:%s", name, known->str);
	return NULL;
}
