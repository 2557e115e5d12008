// SPDX-License-Identifier: GPL-2.0-only
/* Prints each panel and then the findings, as text or as JSON. */

#include "common/describe.h"
#include "common/json.h"
#include "common/util.h"
#include "live/live.h"

static const char *or_null(const char *text)
{
	return *text ? text : NULL;
}

static const char *stock_compatible(const struct panel *panel)
{
	return panel->found.is_in_host ? "" : node_text(panel->node, "compatible");
}

static void print_stock_panel(const struct panel *panel)
{
	const struct panel_laptop_plan *plan = &panel->plan;
	const char *mapping = panel_mapping(panel);

	if (panel->found.is_in_host)
		print_field("panel", "has no node of its own");
	else
		print_field("panel", "%s, which is not panel-laptop's", stock_compatible(panel));

	if (panel->found.link == LINK_LVDS)
		print_field("link", "%s-link LVDS%s%s", panel->board.links > 1 ? "dual" : "single",
			    *mapping ? ", " : "", mapping);
	else
		print_field("link", "%s", link_name(panel->found.link));

	if (plan->width_mm)
		print_field("size", "%u x %u mm", plan->width_mm, plan->height_mm);
	print_modes("mode", plan->modes, plan->num_modes);
	if (plan->num_modes)
		print_field("source", "%s", plan->source);
}

static void print_edp_needs(const struct panel *panel)
{
	unsigned int bpc = panel->plan.bpc ? panel->plan.bpc : 8;
	unsigned int lanes = panel->route.links;
	unsigned int mbps = edp_rate_needed(panel->real_mode.pixelclock, bpc, lanes);

	if (panel->plan.num_modes && mbps)
		print_field("wired", "%u lanes, which need %g Gbit/s each for %u bits a colour",
			    lanes, mbps / 1e3, bpc);
	else
		print_field("wired", "%u lanes", lanes);
}

static void print_panel(const struct panel *panel)
{
	const struct found_panel *found = &panel->found;
	char *path AUTO_FREE = printable(panel->node->path);
	unsigned int i;

	puts(path);
	if (is_ours(panel))
		print_plan(&panel->plan, &panel->board);
	else
		print_stock_panel(panel);

	if (panel->awaits_edid)
		print_field("mode", "from the panel's EDID; --edid FILE shows it");
	else if (is_ours(panel) && !has_datasheet(panel) && !panel->has_edid &&
		 of_property_present(panel->node, "ddc-i2c-bus"))
		print_field("", "an EDID that answers takes its place");
	if (panel->real_mode.pixelclock / 1000 != panel->plan.modes[0].pixelclock / 1000 ||
	    panel->real_mode.hactive != panel->plan.modes[0].hactive)
		print_modes("really gets", &panel->real_mode, 1);
	if (found->link == LINK_EDP && !panel->is_mismatched)
		print_edp_needs(panel);

	for (i = 0; i < found->chain_length; i++)
		print_field(i ? "" : "fed by", "%s (%s)", found->chain[i].node->path,
			    node_text(found->chain[i].device, "compatible"));
	if (missing_off_time_us(panel))
		print_field("first light", "comes sooner with off-on-delay-us = <%u> in its power-supply's node",
			    missing_off_time_us(panel));

	if (*panel->driver)
		print_field("driver", "%s", panel->driver);
	if (*panel->connector)
		print_field("connector", "%s", panel->connector);
	if (panel->is_active)
		print_modes("active mode", &panel->active_mode, 1);
	live_print_times(panel, false);
}

/* The keys are those of json_plan(), and null where only the panel's own driver knows. */
static void json_stock_panel(const struct panel *panel)
{
	const struct panel_laptop_plan *plan = &panel->plan;

	emit_string("compatible", or_null(stock_compatible(panel)));
	emit_null("name");
	emit_string("connector", link_name(panel->found.link));
	emit_integer("links", panel->board.links);
	emit_null("bus_format");
	emit_string("data_mapping", or_null(panel_mapping(panel)));
	emit_null("bpc");
	emit_integer("width_mm", plan->width_mm);
	emit_integer("height_mm", plan->height_mm);
	emit_string("source", plan->source);
	emit_bool("fitted", false);
	json_modes("modes", plan->modes, plan->num_modes);
	emit_null("limits");
}

static void json_panel(const struct panel *panel)
{
	unsigned int i;

	emit_object(NULL);
	emit_string("node", panel->node->path);
	emit_bool("ours", is_ours(panel));
	if (is_ours(panel))
		json_plan(&panel->plan, &panel->board);
	else
		json_stock_panel(panel);
	emit_bool("awaits_edid", panel->awaits_edid);
	json_mode("real_mode", panel->plan.num_modes ? &panel->real_mode : NULL);

	emit_array("fed_by");
	for (i = 0; i < panel->found.chain_length; i++)
		emit_string(NULL, panel->found.chain[i].node->path);
	emit_end();

	emit_string("driver", or_null(panel->driver));
	emit_string("drm_connector", or_null(panel->connector));
	json_mode("active_mode", panel->is_active ? &panel->active_mode : NULL);
	emit_object("measured_ms");
	live_print_times(panel, true);
	emit_end();
	emit_end();
}

static void print_kernel(void)
{
	char *reason AUTO_FREE = printable(kernel_reason());

	printf("Judged by the drivers of %s (%s).\n", kernel_name(chosen_kernel()), reason);
}

void print_verdict(const struct check *check, bool json)
{
	unsigned int i;

	if (!json) {
		for (i = 0; i < check->num_panels; i++)
			print_panel(&check->panels[i]);
		print_kernel();
		findings_print_verdict(&check->findings);
		return;
	}

	emit_object(NULL);
	emit_string("kernel", kernel_key(chosen_kernel()));
	emit_array("panels");
	for (i = 0; i < check->num_panels; i++)
		json_panel(&check->panels[i]);
	emit_end();
	findings_json(&check->findings);
	emit_end();
}

static const char *fit_word(const struct panel *panel)
{
	if (!is_ours(panel))
		return "unknown";
	if (panel->awaits_edid)
		return "edid";

	return panel->plan.num_modes ? panel_laptop_fit_name(panel->plan.fit[0]) : "none";
}

void print_porcelain(const struct check *check)
{
	static const char *const levels[] = {
		[PANEL_LAPTOP_ERROR] = "error",
		[PANEL_LAPTOP_WARNING] = "warning",
		[PANEL_LAPTOP_NOTE] = "note",
	};
	const json_t *pin;
	size_t i;

	printf("kernel\t%s\n", kernel_key(chosen_kernel()));
	for (i = 0; i < check->num_panels; i++) {
		const struct panel *panel = &check->panels[i];
		char *path AUTO_FREE = printable(panel->node->path);
		char *compatible AUTO_FREE = printable(stock_compatible(panel));

		printf("panel\t%s\t%s\t%s\n", path, compatible, fit_word(panel));
	}
	for (i = 0; i < check->findings.count; i++) {
		const struct finding *finding = &check->findings.list[i];

		printf("finding\t%s\t%s\t%s\t%s\t%s\t%s\n", levels[finding->level], finding->kind,
		       finding->node, finding->value, finding->limit, finding->fix);
	}
	json_array_foreach(check->contested_pins, i, pin) {
		char *name AUTO_FREE = printable(json_string_value(pin));

		printf("pin\t%s\n", name);
	}
	for (i = 0; i < check->findings.num_unchecked; i++)
		printf("unchecked\t%s\n", check->findings.unchecked[i]);
}
