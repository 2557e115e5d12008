// SPDX-License-Identifier: GPL-2.0-only
/* panel-doctor list: the driver's panel table. */

#include "commands.h"
#include "common/describe.h"
#include "common/json.h"
#include "common/sequence.h"
#include "common/util.h"

static void print_panel(const struct panel_laptop_desc *desc)
{
	char text[LIMIT_TEXT_SIZE];
	const char *heading = "sequence";
	enum rule rule;

	printf("%s: %s\n", panel_laptop_compatible(desc), desc->name);
	if (desc->ident.name)
		print_field("EDID", "%s %04X \"%s\"", desc->ident.vendor, desc->ident.product,
			    desc->ident.name);
	if (panel_laptop_is_generic(desc)) {
		print_field("mode", "from its EDID or a panel-timing");
	} else {
		print_link(desc, desc->links, desc->bus_format);
		print_field("size", "%u x %u mm", desc->width_mm, desc->height_mm);
	}
	print_modes("mode", desc->modes, panel_laptop_num_modes(desc));
	print_limits(&desc->limits);
	print_range("VDD", &desc->vdd_mv, 1e3, "V");
	print_range("LED supply", &desc->led_mv, 1e3, "V");
	print_range("VDD rise", &desc->vdd_rise_us, 1e3, "ms");
	print_range("VDD fall", &desc->vdd_fall_us, 1e3, "ms");
	print_range("LED rise", &desc->led_rise_us, 1e3, "ms");
	print_range("LED fall", &desc->led_fall_us, 1e3, "ms");
	print_range("PWM", &desc->pwm_hz, 1, "Hz");
	if (desc->least_duty_percent)
		print_field("least duty", "%u %%", desc->least_duty_percent);
	if (desc->delays.hpd)
		print_field("HPD", "within %u ms of VDD", desc->delays.hpd);

	for (rule = 0; rule < RULE_INPUTS_LOW; rule++) {
		if (!rule_limit(desc, rule).applies)
			continue;
		print_field(heading, "%-27s %s", rule_names[rule],
			    limit_text(rule_limit(desc, rule), text));
		heading = "";
	}

	if (desc->assumed)
		print_field("assumed", "%s", desc->assumed);
}

static void json_panel(const char *key, const struct panel_laptop_desc *desc)
{
	enum rule rule;

	emit_object(key);
	json_link(desc, desc->links, desc->bus_format, desc->bpc);
	emit_integer("width_mm", desc->width_mm);
	emit_integer("height_mm", desc->height_mm);
	emit_string("assumed", desc->assumed);

	if (desc->ident.name) {
		emit_object("edid");
		emit_string("vendor", desc->ident.vendor);
		emit_integer("product", desc->ident.product);
		emit_string("name", desc->ident.name);
		emit_end();
	} else {
		emit_null("edid");
	}

	json_modes("modes", desc->modes, panel_laptop_num_modes(desc));
	json_limits(&desc->limits);
	json_range("vdd_mv", &desc->vdd_mv);
	json_range("led_mv", &desc->led_mv);
	json_range("vdd_rise_us", &desc->vdd_rise_us);
	json_range("vdd_fall_us", &desc->vdd_fall_us);
	json_range("led_rise_us", &desc->led_rise_us);
	json_range("led_fall_us", &desc->led_fall_us);
	json_range("pwm_hz", &desc->pwm_hz);
	emit_integer("least_duty_percent", desc->least_duty_percent);
	emit_integer("hpd_within_ms", desc->delays.hpd);

	emit_object("sequence_ms");
	for (rule = 0; rule < RULE_INPUTS_LOW; rule++)
		if (rule_limit(desc, rule).applies)
			json_limit(rule_names[rule], rule_limit(desc, rule));
	emit_end();
	emit_end();
}

int list_command(const struct arguments *arguments)
{
	const struct panel_laptop_desc *only = NULL, *desc;
	const struct of_device_id *id;
	unsigned int i;

	if (arguments->operand) {
		only = panel_by_name(arguments->operand);
		if (!only)
			return -1;
	}

	if (arguments->option[OPTION_JSON]) {
		emit_object(NULL);
		emit_array("panels");
		for (i = 0; (desc = panel_laptop_entry(i)); i++)
			if (!only || only == desc)
				json_panel(NULL, desc);
		emit_end();
		json_panel("generic", &panel_laptop_generic);
		json_panel("generic_edp", &panel_laptop_generic_edp);
		emit_end();
	} else if (only) {
		print_panel(only);
	} else {
		for (id = panel_laptop_of_match; id->data; id++) {
			if (id != panel_laptop_of_match)
				putchar('\n');
			print_panel(id->data);
		}
	}

	return EXIT_SOUND;
}
