// SPDX-License-Identifier: GPL-2.0-only
/* panel-doctor list: the driver's panel table. */

#include "commands.h"
#include "common/describe.h"
#include "common/sequence.h"
#include "common/util.h"

#define RANGE(member, ...) { #member, offsetof(struct panel_laptop_desc, member), __VA_ARGS__ }

static const struct {
	const char *key;
	size_t offset;
	const char *name;
	double per_unit;
	const char *unit;
} ranges[] = {
	RANGE(vdd_mv, "VDD", 1e3, "V"),
	RANGE(led_mv, "LED supply", 1e3, "V"),
	RANGE(vdd_rise_us, "VDD rise", 1e3, "ms"),
	RANGE(vdd_fall_us, "VDD fall", 1e3, "ms"),
	RANGE(led_rise_us, "LED rise", 1e3, "ms"),
	RANGE(led_fall_us, "LED fall", 1e3, "ms"),
	RANGE(pwm_hz, "PWM", 1, "Hz"),
};

static json_t *panel_json(const struct panel_laptop_desc *desc)
{
	json_t *panel = link_json(desc, desc->links, desc->bus_format, desc->bpc);
	const struct panel_laptop_ident *ident = &desc->ident;
	json_t *sequence = json_object();
	enum rule rule;
	size_t i;

	for (rule = 0; rule < RULE_INPUTS_LOW; rule++)
		if (rule_limit(desc, rule).applies)
			json_object_set_new(sequence, rule_names[rule],
					    limit_json(rule_limit(desc, rule)));

	add_members(panel, "{si si ss? so? so so si si so}",
		    "width_mm", desc->width_mm,
		    "height_mm", desc->height_mm,
		    "assumed", desc->assumed,
		    "edid", json_pack("{ss si ss}", "vendor", ident->vendor,
				      "product", ident->product, "name", ident->name),
		    "modes", modes_json(desc->modes, panel_laptop_num_modes(desc)),
		    "limits", limits_json(&desc->limits),
		    "least_duty_percent", desc->least_duty_percent,
		    "hpd_within_ms", desc->delays.hpd,
		    "sequence_ms", sequence);
	for (i = 0; i < ARRAY_SIZE(ranges); i++)
		json_object_set_new(panel, ranges[i].key,
				    range_json((const void *)desc + ranges[i].offset));

	return panel;
}

static void show_sequence(json_t *sequence)
{
	const char *heading = "sequence", *rule;
	char text[LIMIT_TEXT_SIZE];
	json_t *range;

	json_object_foreach(sequence, rule, range) {
		struct rule_limit limit = {
			.has_most = json_is_integer(json_object_get(range, "max")),
			.least_ms = get_number(range, "min"),
			.most_ms = get_number(range, "max"),
		};

		print_field(heading, "%-27s %s", rule, limit_text(limit, text));
		heading = "";
	}
}

static void show_panel(json_t *panel)
{
	json_t *edid = json_object_get(panel, "edid"), *modes = json_object_get(panel, "modes");
	size_t i;

	printf("%s: %s\n", get_text(panel, "compatible"), get_text(panel, "name"));
	if (json_is_object(edid))
		print_field("EDID", "%s %04X \"%s\"", get_text(edid, "vendor"),
			    (int)get_number(edid, "product"), get_text(edid, "name"));
	if (json_array_size(modes))
		show_link(panel);
	else
		print_field("mode", "from its EDID or a panel-timing");
	show_modes("mode", modes);
	show_limits(json_object_get(panel, "limits"));
	for (i = 0; i < ARRAY_SIZE(ranges); i++)
		show_range(ranges[i].name, json_object_get(panel, ranges[i].key),
			   ranges[i].per_unit, ranges[i].unit);
	if (get_number(panel, "least_duty_percent"))
		print_field("least duty", "%g %%", get_number(panel, "least_duty_percent"));
	if (get_number(panel, "hpd_within_ms"))
		print_field("HPD", "within %g ms of VDD", get_number(panel, "hpd_within_ms"));
	show_sequence(json_object_get(panel, "sequence_ms"));
	if (get_text(panel, "assumed"))
		print_field("assumed", "%s", get_text(panel, "assumed"));
}

int list_command(const struct arguments *arguments)
{
	const struct panel_laptop_desc *only = NULL;
	const struct of_device_id *id;
	json_auto_t *result = NULL;
	unsigned int count = 0;

	if (arguments->operand) {
		only = panel_by_name(arguments->operand);
		if (!only)
			return -1;
	}

	result = json_pack("{s[] so so}", "panels", "generic", panel_json(&panel_laptop_generic),
			   "generic_edp", panel_json(&panel_laptop_generic_edp));
	for (id = panel_laptop_of_match; id->data; id++) {
		json_auto_t *panel = panel_json(id->data);

		if (only && only != id->data)
			continue;
		if (!panel_laptop_is_generic(id->data))
			json_array_append(json_object_get(result, "panels"), panel);
		if (arguments->option[OPTION_JSON])
			continue;

		if (count++)
			putchar('\n');
		if (arguments->option[OPTION_PORCELAIN])
			print_as_porcelain(panel);
		else
			show_panel(panel);
	}

	if (arguments->option[OPTION_JSON])
		print_as_json(result);
	return EXIT_SOUND;
}
