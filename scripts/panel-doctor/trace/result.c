// SPDX-License-Identifier: GPL-2.0-only
/* Turns a capture's tallies into the result that is printed, and into findings. */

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
		report_unchecked(findings, "%s: no channel is mapped to %s",
				 rule_names[rule], lacking);
	else if (!tally->count)
		report_unchecked(findings, "%s: it does not happen in the capture",
				 rule_names[rule]);
	else if (tally->broken)
		report_error(findings, "sequence", rule_names[rule],
			     "%s%.3f ms at %.6f s%s; broken %llu of %llu times", "%s", "%s",
			     rule == RULE_INPUTS_LOW ? "an input is high without VDD for " : "",
			     tally->worst / 1e6, (capture->origin + tally->worst_at) / 1e9,
			     tally->worst < 0 ? ", in the wrong order" : "", tally->broken,
			     tally->count, limit_text(limit, text),
			     rule_fix(rule, tally->worst > limit.least_ms * NSEC_PER_MSEC));
}

/* A datasheet's off time runs from 10 % of VDD to 10 %, which a logic channel cannot show. */
static void note_unseen_fall(const struct capture *capture, struct findings *findings)
{
	const struct tally *tally = &capture->tallies[RULE_VDD_OFF_TIME];
	unsigned int fall_ms = panel_laptop_vdd_fall_ms(capture->desc);

	if (tally->count && !tally->broken && !capture->wires[SIGNAL_VDD].is_supply &&
	    tally->worst_margin < fall_ms * NSEC_PER_MSEC)
		report_unchecked(findings, "vdd-off-time: it is kept only if VDD falls to 10 %% within %.3f ms, and a fall may take %u; measure that with an oscilloscope",
				 tally->worst_margin / 1e6, fall_ms);
}

static json_t *judge_rules(const struct capture *capture, struct findings *findings)
{
	json_t *rules = json_object();

	for_each_rule(rule) {
		struct rule_limit limit = rule_limit(capture->desc, rule);
		json_t *times;

		if (limit.applies)
			report_rule(capture, rule, findings);
		if (!capture->tallies[rule].count)
			continue;

		times = tally_json(&capture->tallies[rule], capture->origin);
		json_object_set_new(times, "limit_ms", limit_json(limit));
		json_object_set_new(rules, rule_names[rule], times);
	}
	note_unseen_fall(capture, findings);

	return rules;
}

json_t *judge_capture(const struct capture *capture, struct findings *findings)
{
	const struct panel_laptop_range *allowed = &capture->desc->pwm_hz;
	json_t *channels = json_object(), *result;
	double hz = pwm_hz(capture);

	for_each_signal(signal)
		json_object_set_new(channels, signal_names[signal],
				    text_json(capture->wires[signal].channel));

	if (capture->assumed_seconds)
		report_note(findings, "capture", "time", "the time column has no unit",
			    "seconds are assumed", "if that is wrong, head it as in \"Time [ms]\"");

	result = json_pack("{s:s, s:f, s:I, s:o, s:o, s:o}",
			   "compatible", panel_laptop_compatible(capture->desc),
			   "duration_s", capture->now / 1e9,
			   "power_ups", (json_int_t)capture->power_ups,
			   "pwm_hz", hz ? json_real(hz) : json_null(),
			   "channels", channels, "rules", judge_rules(capture, findings));

	if (hz && allowed->max &&
	    (hz < allowed->min * (1 - PWM_TOLERANCE) || hz > allowed->max * (1 + PWM_TOLERANCE)))
		report_error(findings, "backlight", "pwm", "the PWM frequency is %.1f Hz",
			     "%u-%u Hz", "correct the period in the backlight's pwms",
			     hz, allowed->min, allowed->max);

	json_object_set_new(result, "supplies", judge_supplies(capture, findings));
	findings_to_json(findings, result);
	return result;
}
