// SPDX-License-Identifier: GPL-2.0-only
/* panel-doctor trace: each rule's measured time and margin in a capture. */

#include <sys/stat.h>

#include "commands.h"
#include "common/describe.h"
#include "trace/trace.h"

static void print_times(const char *name, const json_t *times)
{
	g_autofree char *limit = describe_limit(times);

	printf("%-27s %6.0f %10.3f %10.3f  %-16s %10.3f%s\n", name, get_number(times, "times"),
	       get_number(times, "least_ms"), get_number(times, "most_ms"), limit,
	       get_number(times, "margin_ms"), get_number(times, "broken") ? "  BROKEN" : "");
}

static void print_supplies(json_t *supplies)
{
	const char *signal, *key, *gap = "\n";
	json_t *supply, *value;

	json_object_foreach(supplies, signal, supply) {
		json_object_foreach(supply, key, value) {
			g_autofree char *name = g_strdup_printf("%s-%s", signal, key);

			if (json_object_get(value, "times"))
				print_times(name, value);
		}
	}

	json_object_foreach(supplies, signal, supply) {
		const json_t *mv = json_object_get(supply, "limit_mv");

		printf("%s%s is at %.2f V", gap, signal, get_number(supply, "volts"));
		if (get_number(mv, "max"))
			printf("; the limit is %g-%g V", get_number(mv, "min") / 1e3,
			       get_number(mv, "max") / 1e3);
		putchar('\n');
		gap = "";
	}
}

static void print_text(const char *panel, json_t *result)
{
	double power_ups = get_number(result, "power_ups");
	const char *rule;
	json_t *times;

	printf("%s: %.0f power-up%s in %.3f s", panel, power_ups, power_ups == 1 ? "" : "s",
	       get_number(result, "duration_s"));
	if (get_number(result, "pwm_hz"))
		printf(", PWM at %.1f Hz", get_number(result, "pwm_hz"));

	printf("\n\n%-27s %6s %10s %10s  %-16s %10s\n", "rule", "times", "least ms", "most ms",
	       "limit", "margin ms");
	json_object_foreach(json_object_get(result, "rules"), rule, times)
		print_times(rule, times);
	print_supplies(json_object_get(result, "supplies"));
}

static bool is_same_file(const char *first, const char *second)
{
	struct stat a, b;

	return !stat(first, &a) && !stat(second, &b) && a.st_dev == b.st_dev &&
	       a.st_ino == b.st_ino;
}

static int read_options(const struct arguments *arguments, struct capture *capture)
{
	const char *rate = arguments->option[OPTION_SAMPLERATE];
	const char *svg = arguments->option[OPTION_SVG];
	unsigned int i;

	if (svg && is_same_file(svg, arguments->operand))
		return fail("--svg would overwrite the capture; give another file");

	for (i = 0; i < arguments->num_repeated; i++)
		if (capture_map(capture, arguments->repeated[i]))
			return -1;

	if (rate && !parse_sample_rate(rate, &capture->period_ns))
		return fail("--samplerate is \"%s\"; give 1 Hz or more, as in 200k or 1MHz", rate);

	return 0;
}

static int read_text(struct capture *capture, FILE *file)
{
	char *vcd_line = NULL;
	struct lines lines;
	int ret;

	lines_start(&lines, file);
	ret = csv_read(capture, &lines, &vcd_line);
	if (!ret && vcd_line)
		ret = vcd_read(capture, &lines, vcd_line);
	if (lines.failed)
		ret = fail("%s; export the capture as VCD or CSV, or give sigrok's .sr file by its name",
			   failure());
	lines_stop(&lines);

	return ret;
}

/* A panel that was on all along proves nothing. */
static bool shows_a_step(const struct capture *capture)
{
	const struct wire *wire;

	for (wire = capture->wires; wire < capture->wires + NUM_SIGNALS; wire++)
		if (wire->ramp_times[RAMP_RISE].count || wire->ramp_times[RAMP_FALL].count)
			return true;

	for_each_rule(rule)
		if (rule == RULE_INPUTS_LOW ? capture->tallies[rule].broken :
					      capture->tallies[rule].count)
			return true;

	return false;
}

static int read_capture(const char *path, struct capture *capture)
{
	FILE *file = input_open(path);
	int ret;

	if (!file)
		return -1;
	ret = is_sigrok_session(file) ? sigrok_read(capture, file) : read_text(capture, file);
	input_close(file);
	if (ret)
		return fail("%s: %s", path, failure());

	judge_pulses(capture);
	if (!shows_a_step(capture))
		return fail("%s: shows no step of the power sequence in its %.3f s; record while the panel goes on and off, and check --map against its channels: %s",
			    path, capture->now / 1e9, capture->channel_list->str);

	return 0;
}

static int print_result(const struct arguments *arguments, const struct capture *capture,
			struct findings *findings)
{
	json_auto_t *result = judge_capture(capture, findings);
	const char *svg = arguments->option[OPTION_SVG];

	if (svg) {
		FILE *file = output_open(svg);

		if (!file)
			return -1;
		svg_write(capture, json_object_get(result, "rules"), basename(arguments->operand),
			  file);
		if (output_close(file, svg))
			return -1;
	}

	if (arguments->option[OPTION_JSON]) {
		print_as_json(result);
	} else {
		print_text(capture->desc->name, result);
		findings_print_verdict(findings);
	}

	return findings_status(findings);
}

int trace_command(const struct arguments *arguments)
{
	const char *const *option = arguments->option;
	const struct panel_laptop_desc *desc;
	struct findings findings = {};
	struct capture capture;
	int status;

	if (!option[OPTION_PANEL])
		return fail("trace needs --panel MODEL; panel-doctor list shows them");
	desc = panel_by_name(option[OPTION_PANEL]);
	if (!desc)
		return -1;

	capture_init(&capture, desc);
	status = read_options(arguments, &capture) ?: read_capture(arguments->operand, &capture) ?:
		 print_result(arguments, &capture, &findings);
	findings_free(&findings);
	capture_free(&capture);

	return status;
}
