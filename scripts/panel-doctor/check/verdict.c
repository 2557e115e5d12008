// SPDX-License-Identifier: GPL-2.0-only
/* Builds check's result, and prints it for people or for the shell. */

#include "check/check.h"
#include "common/describe.h"
#include "live/live.h"

static json_t *text_or_null(const char *text)
{
	return text_json(*text ? text : NULL);
}

/* The keys are those of plan_json(), and null where only the panel's own driver knows. */
static json_t *stock_plan_json(const struct panel *panel)
{
	const struct panel_laptop_plan *plan = &panel->plan;
	const char *compatible = panel->found.is_in_host ? "" : node_text(panel->node, "compatible");

	return json_pack("{so sn ss si sn so sn sI sI ss? sb so sn}",
			 "compatible", text_or_null(compatible),
			 "name",
			 "connector", link_name(panel->found.link),
			 "links", panel->board.links,
			 "bus_format",
			 "data_mapping", text_or_null(panel_mapping(panel)),
			 "bpc",
			 "width_mm", (json_int_t)plan->width_mm,
			 "height_mm", (json_int_t)plan->height_mm,
			 "source", plan->source,
			 "fitted", false,
			 "modes", modes_json(plan->modes, plan->num_modes),
			 "limits");
}

static json_t *lanes_json(const struct panel *panel)
{
	unsigned int bpc = panel->plan.bpc ?: 8, lanes = panel->route.links, mbps = 0;

	if (panel->found.link != LINK_EDP || panel->is_mismatched)
		return json_null();
	if (panel->plan.num_modes)
		mbps = edp_rate_needed(panel->real_mode.pixelclock, bpc, lanes);

	return json_pack("{si si si}", "lanes", lanes, "bpc", bpc, "lane_mbps_needed", mbps);
}

static json_t *panel_json(const struct panel *panel)
{
	json_t *result = json_pack("{so sb}", "node", text_json(panel->node->path),
				   "ours", is_ours(panel));
	json_t *real = mode_json(panel->plan.num_modes ? &panel->real_mode : NULL);
	json_t *paths = json_array(), *compatibles = json_array();

	for_each_stage(&panel->found, stage) {
		json_array_append_new(paths, text_json(stage->node->path));
		json_array_append_new(compatibles,
				      text_json(node_text(stage->device, "compatible")));
	}
	if (panel->plan.num_modes && is_ours(panel))
		add_members(real, "{ss}", "fit", panel_laptop_fit_name(panel->real_fit));

	json_object_update_new(result, is_ours(panel) ? plan_json(&panel->plan, &panel->board) :
							stock_plan_json(panel));
	add_members(result, "{ss? sb so so so so sI}",
		    "fit", get_text(real, "fit"),
		    "awaits_edid", panel->awaits_edid,
		    "real_mode", real,
		    "fed_by", paths,
		    "fed_by_compatibles", compatibles,
		    "edp", lanes_json(panel),
		    "missing_off_time_us", (json_int_t)missing_off_time_us(panel));
	add_members(result, "{so so so s{}}",
		    "driver", text_or_null(panel->driver),
		    "drm_connector", text_or_null(panel->connector),
		    "active_mode", mode_json(panel->is_active ? &panel->active_mode : NULL),
		    "measured_ms");
	json_object_update(result, panel->live);

	return result;
}

json_t *check_result(const struct check *check)
{
	json_t *panels = json_array();
	json_t *result = json_pack("{ss ss so so so}",
				   "kernel",
				   unknown_kernel() ? "unknown" : kernel_key(chosen_kernel()),
				   "kernel_name", unknown_kernel() ?: kernel_name(chosen_kernel()),
				   "kernel_reason", text_json(kernel_reason()),
				   "panels", panels,
				   "contested_pins",
				   json_incref(check->contested_pins) ?: json_array());

	for_each_panel(check, panel)
		json_array_append_new(panels, panel_json(panel));
	findings_to_json(&check->findings, result);

	return result;
}

static void show_stock_plan(json_t *panel)
{
	const char *compatible = get_text(panel, "compatible");
	const char *mapping = get_text(panel, "data_mapping");

	if (compatible)
		print_field("panel", "%s, which is not panel-laptop's", compatible);
	else
		print_field("panel", "is not named in the tree");

	if (strcmp(get_text(panel, "connector"), "LVDS"))
		print_field("link", "%s", get_text(panel, "connector"));
	else
		print_field("link", "%s-link LVDS%s%s",
			    get_number(panel, "links") > 1 ? "dual" : "single", mapping ? ", " : "",
			    mapping ?: "");

	if (get_number(panel, "width_mm"))
		print_field("size", "%.0f x %.0f mm", get_number(panel, "width_mm"),
			    get_number(panel, "height_mm"));
	show_modes("mode", json_object_get(panel, "modes"));
	if (get_text(panel, "source"))
		print_field("source", "%s", get_text(panel, "source"));
}

static void show_video(json_t *panel)
{
	json_t *planned = json_array_get(json_object_get(panel, "modes"), 0);
	json_t *real = json_object_get(panel, "real_mode"), *edp = json_object_get(panel, "edp");

	if (get_flag(panel, "awaits_edid"))
		print_field("mode", "from the panel's EDID; --edid FILE shows it");
	if (g_strcmp0(get_text(real, "text"), get_text(planned, "text")))
		show_mode("really gets", real);

	if (get_number(edp, "lane_mbps_needed"))
		print_field("wired", "%.0f lanes, which need %g Gbit/s each for %.0f bits a colour",
			    get_number(edp, "lanes"), get_number(edp, "lane_mbps_needed") / 1e3,
			    get_number(edp, "bpc"));
	else if (get_number(edp, "lanes"))
		print_field("wired", "%.0f lanes", get_number(edp, "lanes"));
}

static void print_panel(json_t *panel)
{
	const json_t *compatibles = json_object_get(panel, "fed_by_compatibles"), *source;
	g_autofree char *path = printable(get_text(panel, "node"));
	size_t i;

	puts(path);
	if (get_flag(panel, "ours"))
		show_plan(panel);
	else
		show_stock_plan(panel);
	show_video(panel);
	json_array_foreach(json_object_get(panel, "fed_by"), i, source)
		print_field(i ? "" : "fed by", "%s (%s)", json_string_value(source),
			    json_string_value(json_array_get(compatibles, i)));
	if (get_number(panel, "missing_off_time_us"))
		print_field("first light", "comes sooner with off-on-delay-us = <%.0f> in its power-supply's node",
			    get_number(panel, "missing_off_time_us"));
	live_print(panel);
}

void check_print(json_t *result, const struct findings *findings)
{
	g_autofree char *reason = printable(get_text(result, "kernel_reason"));
	const char *kernel = get_text(result, "kernel_name");
	json_t *panel;
	size_t i;

	json_array_foreach(json_object_get(result, "panels"), i, panel)
		print_panel(panel);
	if (strcmp(get_text(result, "kernel"), "unknown"))
		printf("Judged by the drivers of %s (%s).\n", kernel, reason);
	else
		printf("The tree is for %s, which panel-doctor does not know (%s).\n",
		       kernel, reason);
	findings_print_verdict(findings);
}

static const char *fit_word(const json_t *panel)
{
	if (!get_flag(panel, "ours"))
		return "unknown";

	return get_text(panel, "fit") ?: get_flag(panel, "awaits_edid") ? "edid" : "none";
}

void print_porcelain(json_t *result)
{
	json_t *panels = json_array(), *panel;
	json_auto_t *lines = json_pack("{sO so sO sO sO}",
				       "kernel", json_object_get(result, "kernel"),
				       "panel", panels,
				       "finding", json_object_get(result, "findings"),
				       "pin", json_object_get(result, "contested_pins"),
				       "unchecked", json_object_get(result, "unchecked"));
	size_t i;

	json_array_foreach(json_object_get(result, "panels"), i, panel)
		json_array_append_new(panels,
				      json_pack("{sO sO ss}",
						"node", json_object_get(panel, "node"),
						"compatible", json_object_get(panel, "compatible"),
						"fit", fit_word(panel)));
	print_as_porcelain(lines);
}
