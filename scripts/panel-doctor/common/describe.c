// SPDX-License-Identifier: GPL-2.0-only

#include "common/describe.h"
#include "common/json.h"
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

void print_field(const char *name, const char *format, ...)
{
	char text[512], *safe;
	va_list args;

	va_start(args, format);
	vsnprintf(text, sizeof(text), format, args);
	va_end(args);

	safe = printable(text);
	printf("  %-12s %s\n", name, safe);
	free(safe);
}

void print_range(const char *name, const struct panel_laptop_range *range, double per_unit,
		 const char *unit)
{
	if (range->max)
		print_field(name, "%g-%g %s", range->min / per_unit, range->max / per_unit, unit);
	else if (range->min)
		print_field(name, "at least %g %s", range->min / per_unit, unit);
}

void print_link(const struct panel_laptop_desc *desc, unsigned int links, u32 bus_format)
{
	if (panel_laptop_is_edp(desc) && !links)
		print_field("link", "eDP");
	else if (panel_laptop_is_edp(desc))
		print_field("link", "eDP, %u lane%s, %s", links, links > 1 ? "s" : "",
			    format_name(bus_format));
	else
		print_field("link", "%s-link LVDS, %s", links > 1 ? "dual" : "single",
			    format_mapping(bus_format) ?: format_name(bus_format));
}

void print_modes(const char *name, const struct videomode *modes, unsigned int count)
{
	char text[PANEL_LAPTOP_MODE_TEXT_SIZE];
	unsigned int i;

	for (i = 0; i < count; i++)
		print_field(i ? "" : name, "%s", panel_laptop_mode_text(&modes[i], text));
}

void print_limits(const struct panel_laptop_limits *limits)
{
	print_range("clock", &limits->clock_hz, 1e6, "MHz");
	print_range("H total", &limits->htotal, 1, "pixels");
	print_range("V total", &limits->vtotal, 1, "lines");
	print_range("refresh", &limits->refresh_hz, 1, "Hz");
	print_range("line rate", &limits->line_rate_hz, 1e3, "kHz");
}

static bool is_fitted(const struct panel_laptop_plan *plan, const struct panel_laptop_board *board)
{
	return plan->fitted || board->clocks.count;
}

void print_plan(const struct panel_laptop_plan *plan, const struct panel_laptop_board *board)
{
	print_field("panel", "%s (%s)", plan->desc->name, panel_laptop_compatible(plan->desc));
	if (plan->bus_format)
		print_link(plan->desc, plan_links(plan, board), plan->bus_format);
	if (plan->width_mm)
		print_field("size", "%u x %u mm", plan->width_mm, plan->height_mm);

	print_modes("mode", plan->modes, plan->num_modes);
	if (plan->num_modes)
		print_field("source", "%s%s", plan->source,
			    is_fitted(plan, board) ? ", fitted to the host's clocks" : "");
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
	json_t *result = link_json(plan->desc, plan_links(plan, board), plan->bus_format, plan->bpc);

	json_object_update_new(result,
			       json_pack("{sI sI ss? sb so so}",
					 "width_mm", (json_int_t)plan->width_mm,
					 "height_mm", (json_int_t)plan->height_mm,
					 "source", plan->num_modes ? plan->source : NULL,
					 "fitted", plan->num_modes && is_fitted(plan, board),
					 "modes", modes_json(plan->modes, plan->num_modes),
					 "limits", limits_json(&plan->limits)));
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

void json_range(const char *key, const struct panel_laptop_range *range)
{
	emit_object(key);
	emit_integer("min", range->min);
	if (range->max)
		emit_integer("max", range->max);
	else
		emit_null("max");
	emit_end();
}

void json_link(const struct panel_laptop_desc *desc, unsigned int links, u32 bus_format,
	       unsigned int bpc)
{
	emit_string("compatible", panel_laptop_compatible(desc));
	emit_string("name", desc->name);
	emit_string("connector", panel_laptop_is_edp(desc) ? "eDP" : "LVDS");
	emit_integer("links", links);
	emit_string("bus_format", format_name(bus_format));
	emit_string("data_mapping", format_mapping(bus_format));
	emit_integer("bpc", bpc);
}

void json_mode(const char *key, const struct videomode *mode)
{
	char text[PANEL_LAPTOP_MODE_TEXT_SIZE];

	if (!mode) {
		emit_null(key);
		return;
	}

	emit_object(key);
	emit_integer("clock_hz", mode->pixelclock);
	emit_integer("hactive", mode->hactive);
	emit_integer("hfront_porch", mode->hfront_porch);
	emit_integer("hsync_len", mode->hsync_len);
	emit_integer("hback_porch", mode->hback_porch);
	emit_integer("vactive", mode->vactive);
	emit_integer("vfront_porch", mode->vfront_porch);
	emit_integer("vsync_len", mode->vsync_len);
	emit_integer("vback_porch", mode->vback_porch);
	emit_bool("hsync_high", mode->flags & DISPLAY_FLAGS_HSYNC_HIGH);
	emit_bool("vsync_high", mode->flags & DISPLAY_FLAGS_VSYNC_HIGH);
	emit_bool("de_high", !(mode->flags & DISPLAY_FLAGS_DE_LOW));
	emit_number("refresh_hz", panel_laptop_refresh_millihz(mode) / 1e3);
	emit_string("text", panel_laptop_mode_text(mode, text));
	emit_end();
}

void json_modes(const char *key, const struct videomode *modes, unsigned int count)
{
	unsigned int i;

	emit_array(key);
	for (i = 0; i < count; i++)
		json_mode(NULL, &modes[i]);
	emit_end();
}

void json_limits(const struct panel_laptop_limits *limits)
{
	emit_object("limits");
	json_range("clock_hz", &limits->clock_hz);
	json_range("htotal", &limits->htotal);
	json_range("vtotal", &limits->vtotal);
	json_range("refresh_hz", &limits->refresh_hz);
	json_range("line_rate_hz", &limits->line_rate_hz);
	emit_end();
}

void json_plan(const struct panel_laptop_plan *plan, const struct panel_laptop_board *board)
{
	json_link(plan->desc, plan_links(plan, board), plan->bus_format, plan->bpc);
	emit_integer("width_mm", plan->width_mm);
	emit_integer("height_mm", plan->height_mm);
	emit_string("source", plan->num_modes ? plan->source : NULL);
	emit_bool("fitted", plan->num_modes && is_fitted(plan, board));
	json_modes("modes", plan->modes, plan->num_modes);
	json_limits(&plan->limits);
}

/*
 * Takes a compatible, with or without its vendor, or the text of a label, which has the model
 * among other words. Case and punctuation do not count. Returns NULL for any other name.
 */
const struct panel_laptop_desc *panel_on_label(const char *label)
{
	char *text AUTO_FREE = letters_and_digits(label);
	const struct of_device_id *id;

	for (id = panel_laptop_of_match; id->data; id++) {
		const char *comma = strchr(id->compatible, ',');
		char *model AUTO_FREE = letters_and_digits(comma ?: id->compatible);

		if (strstr(text, model))
			return id->data;
	}

	return NULL;
}

/* As panel_on_label(), but NULL comes after fail(). */
const struct panel_laptop_desc *panel_by_name(const char *name)
{
	const struct panel_laptop_desc *desc = panel_on_label(name);
	const struct of_device_id *id;
	char known[512] = "";
	int length = 0;

	if (desc)
		return desc;

	for (id = panel_laptop_of_match; id->data; id++)
		length += scnprintf(known + length, sizeof(known) - length, " %s", id->compatible);

	fail("no panel is called \"%.80s\"; give one of:%s", name, known);
	return NULL;
}
