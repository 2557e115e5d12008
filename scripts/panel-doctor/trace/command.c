// SPDX-License-Identifier: GPL-2.0-only
/* panel-doctor trace: each rule's measured time and margin in a capture. */

#include <sys/stat.h>

#include "commands.h"
#include "common/describe.h"
#include "common/findings.h"
#include "common/json.h"
#include "common/util.h"
#include "trace/trace.h"

/* Fewer periods of the PWM say nothing of its frequency. */
#define LEAST_PERIODS	8
/* An analyser's clock and the board's differ a little. */
#define PWM_TOLERANCE	0.002

static double pwm_hz(const struct capture *capture)
{
	const struct wire *pwm = &capture->wires[SIGNAL_PWM];

	return pwm->num_periods >= LEAST_PERIODS && pwm->sum_of_periods ?
	       1e9 * pwm->num_periods / pwm->sum_of_periods : 0;
}

static double seconds_at(const struct capture *capture, s64 ns)
{
	return (capture->origin + ns) / 1e9;
}

static void report_rule(const struct capture *capture, enum rule rule, struct findings *findings)
{
	struct rule_limit limit = rule_limit(capture->desc, rule);
	const struct tally *tally = &capture->tallies[rule];
	const char *lacking = rule_lacks(capture, rule);
	char text[LIMIT_TEXT_SIZE];

	/* Most captures have no gap, and have then left nothing unchecked. */
	if (rule == RULE_VIDEO_GAP && !tally->count)
		return;

	if (lacking)
		findings_unchecked(findings, formatted("%s: no channel is mapped to %s",
						       rule_names[rule], lacking));
	else if (!tally->count)
		findings_unchecked(findings, formatted("%s: it does not happen in the capture",
						       rule_names[rule]));
	else if (tally->broken)
		report_error(findings, "sequence", rule_names[rule],
			     "%s%.3f ms at %.6f s%s; broken %llu of %llu times", "%s", "%s",
			     rule == RULE_INPUTS_LOW ? "an input is high without VDD for " : "",
			     tally->worst / 1e6, seconds_at(capture, tally->worst_at),
			     tally->worst < 0 ? ", in the wrong order" : "", tally->broken,
			     tally->count, limit_text(limit, text),
			     rule_fix(rule, tally->worst > limit.least_ms * NSEC_PER_MSEC));
}

static void report_rules(const struct capture *capture, struct findings *findings)
{
	const struct panel_laptop_range *allowed = &capture->desc->pwm_hz;
	double hz = pwm_hz(capture);
	enum rule rule;

	if (capture->assumed_seconds)
		report_note(findings, "capture", "time", "the time column has no unit",
			    "seconds are assumed", "if that is wrong, head it as in \"Time [ms]\"");

	for (rule = 0; rule < NUM_RULES; rule++)
		if (rule_limit(capture->desc, rule).applies)
			report_rule(capture, rule, findings);

	if (hz && allowed->max &&
	    (hz < allowed->min * (1 - PWM_TOLERANCE) || hz > allowed->max * (1 + PWM_TOLERANCE)))
		report_error(findings, "backlight", "pwm", "the PWM frequency is %.1f Hz",
			     "%u-%u Hz", "correct the period in the backlight's pwms",
			     hz, allowed->min, allowed->max);
}

static void print_text(const struct capture *capture, const struct findings *findings)
{
	char text[LIMIT_TEXT_SIZE];
	enum rule rule;

	printf("%s: %llu power-up%s in %.3f s", capture->desc->name, capture->power_ups,
	       capture->power_ups == 1 ? "" : "s", capture->now / 1e9);
	if (pwm_hz(capture))
		printf(", PWM at %.1f Hz", pwm_hz(capture));
	printf("\n\n");

	print_tally_headings();
	for (rule = 0; rule < NUM_RULES; rule++)
		if (capture->tallies[rule].count)
			print_tally(rule_names[rule], &capture->tallies[rule],
				    limit_text(rule_limit(capture->desc, rule), text));
	print_supplies(capture);

	findings_print_verdict(findings);
}

static void print_json(const struct capture *capture, const struct findings *findings)
{
	enum signal signal;
	enum rule rule;

	emit_object(NULL);
	emit_string("compatible", panel_laptop_compatible(capture->desc));
	emit_number("duration_s", capture->now / 1e9);
	emit_integer("power_ups", capture->power_ups);
	if (pwm_hz(capture))
		emit_number("pwm_hz", pwm_hz(capture));
	else
		emit_null("pwm_hz");

	emit_object("channels");
	for (signal = 0; signal < NUM_SIGNALS; signal++)
		emit_string(signal_names[signal], capture->wires[signal].channel);
	emit_end();

	emit_object("rules");
	for (rule = 0; rule < NUM_RULES; rule++) {
		const struct tally *tally = &capture->tallies[rule];

		if (!tally->count)
			continue;
		emit_object(rule_names[rule]);
		json_tally(tally, capture->origin);
		json_limit("limit_ms", rule_limit(capture->desc, rule));
		emit_end();
	}
	emit_end();

	json_supplies(capture);
	findings_json(findings);
	emit_end();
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
	char *end;

	if (svg && is_same_file(svg, arguments->operand))
		return fail("--svg would overwrite the capture; give another file");

	for (i = 0; i < arguments->num_repeated; i++)
		if (capture_map(capture, arguments->repeated[i]))
			return -1;

	if (!rate)
		return 0;

	capture->sample_hz = strtod(rate, &end);
	end += strspn(end, " ");
	parse_frequency_unit(&end, &capture->sample_hz);

	return !*end && capture->sample_hz >= 1 && capture->sample_hz <= 1e12 ? 0 :
	       fail("--samplerate is \"%s\"; give 1 Hz or more, as in 200k or 1MHz", rate);
}

static int read_capture(const char *path, struct capture *capture)
{
	FILE *file = input_open(path);
	enum rule rule;
	int ret;

	if (!file)
		return -1;
	ret = capture_read(capture, file);
	input_close(file);
	if (ret)
		return fail("%s: %s", path, failure());

	if (has_ramps(capture))
		return 0;

	/* A panel that was on all along proves nothing. */
	for (rule = 0; rule < NUM_RULES; rule++)
		if (rule == RULE_INPUTS_LOW ? capture->tallies[rule].broken :
					      capture->tallies[rule].count)
			return 0;

	return fail("%s: shows no step of the power sequence in its %.3f s; record while the panel goes on and off, and check --map against its channels: %s",
		    path, capture->now / 1e9, capture->channel_list);
}

static int write_svg(const struct capture *capture, const char *path, const char *title)
{
	FILE *file = output_open(path);

	if (!file)
		return -1;

	svg_write(capture, title, file);
	return output_close(file, path);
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
	status = read_options(arguments, &capture);
	if (!status)
		status = read_capture(arguments->operand, &capture);
	if (!status && option[OPTION_SVG])
		status = write_svg(&capture, option[OPTION_SVG], basename(arguments->operand));

	if (!status) {
		report_rules(&capture, &findings);
		report_supplies(&capture, &findings);
		if (option[OPTION_JSON])
			print_json(&capture, &findings);
		else
			print_text(&capture, &findings);
		status = findings_status(&findings);
	}

	findings_free(&findings);
	capture_free(&capture);

	return status;
}
