// SPDX-License-Identifier: GPL-2.0-only
/* Measures each rule of the power sequence on the pulses gathered so far. */

#include "trace/trace.h"

#define VDD		BIT(SIGNAL_VDD)
#define PICTURE		(BIT(SIGNAL_VIDEO) | BIT(SIGNAL_BIST))
#define BACKLIGHT	(BIT(SIGNAL_LED) | BIT(SIGNAL_PWM) | BIT(SIGNAL_ENABLE))
#define INPUTS		(PICTURE | BIT(SIGNAL_DBC) | BIT(SIGNAL_PWM) | BIT(SIGNAL_ENABLE))

struct judge {
	struct capture *capture;
	enum rule rule;
	struct rule_limit limit;
	s64 first_fault;
};

static void record(struct judge *judge, s64 at, s64 ns)
{
	s64 most_ns = judge->limit.has_most ? judge->limit.most_ms * NSEC_PER_MSEC : NO_MOST;

	if (!tally_add(&judge->capture->tallies[judge->rule], judge->limit.least_ms * NSEC_PER_MSEC,
		       most_ns, at, ns))
		judge->first_fault = min(judge->first_fault, at);
}

static s64 start_of(const struct pulse *pulse)
{
	return max(pulse->rise, 0LL);
}

static s64 end_of(const struct judge *judge, const struct pulse *pulse)
{
	return min(pulse->fall, judge->capture->now);
}

/* Measures from each rise of @first to the first rise of @second while @first is on. */
static void on_the_way_up(struct judge *judge, const GArray *first, const GArray *second)
{
	size_t i, holder = 0;

	for (i = 0; i < second->len; i++) {
		const struct pulse *pulse = pulse_at(second, i), *under;

		while (holder < first->len && pulse_at(first, holder)->fall <= pulse->rise)
			holder++;
		under = holder < first->len ? pulse_at(first, holder) : NULL;

		/* A pulse wholly outside those of @first was early by more than its length. */
		if (!under || under->rise >= pulse->fall)
			record(judge, start_of(pulse), start_of(pulse) - end_of(judge, pulse) - 1);
		else if (under->rise != BEFORE_START && (!i || pulse[-1].fall <= under->rise))
			record(judge, start_of(pulse), start_of(pulse) - under->rise);
	}
}

/* Measures to each fall of @first from the last fall of @second that began while it was on. */
static void on_the_way_down(struct judge *judge, const GArray *first, const GArray *second)
{
	s64 least = judge->limit.least_ms * NSEC_PER_MSEC, gap;
	size_t i, begun = 0;

	for (i = 0; i < first->len; i++) {
		const struct pulse *pulse = pulse_at(first, i);

		while (begun < second->len && pulse_at(second, begun)->rise < pulse->fall)
			begun++;
		if (!begun || pulse_at(second, begun - 1)->fall <= pulse->rise)
			continue;

		gap = end_of(judge, pulse) - end_of(judge, pulse_at(second, begun - 1));
		if (gap < least)
			gap = min(gap + pulse->slack, least);
		if (pulse->fall != AFTER_END ||
		    (judge->limit.has_most && gap > judge->limit.most_ms * NSEC_PER_MSEC))
			record(judge, end_of(judge, pulse), gap);
	}
}

/* The time without VDD. For a supply in volts, that is the time below 10 % of its level. */
static void between_cycles(struct judge *judge, const GArray *vdd, const GArray *same)
{
	struct capture *capture = judge->capture;
	size_t i;

	for (i = 0; i < vdd->len; i++) {
		const struct pulse *pulse = pulse_at(vdd, i);

		if (capture->vdd_fell != BEFORE_START)
			record(judge, pulse->rise, pulse->rise - capture->vdd_fell - pulse->ramps);
		capture->vdd_fell = pulse->fall;
		capture->power_ups += pulse->rise != BEFORE_START;
	}
}

/* Measures each pause of the picture during which VDD stayed on. */
static void between_pictures(struct judge *judge, const GArray *vdd, const GArray *picture)
{
	size_t i, holder = 0;

	for (i = 1; i < picture->len; i++) {
		const struct pulse *after = pulse_at(picture, i), *before = after - 1;

		while (holder < vdd->len && pulse_at(vdd, holder)->fall <= after->rise)
			holder++;
		if (holder < vdd->len && pulse_at(vdd, holder)->rise < before->fall)
			record(judge, after->rise,
			       max(after->rise - before->fall - before->slack, 0LL));
	}
}

/* How much of each pulse of an input falls outside those of VDD. */
static void without_power(struct judge *judge, const GArray *vdd, const GArray *input)
{
	size_t i, next = 0, each;

	for (i = 0; i < input->len; i++) {
		s64 from = start_of(pulse_at(input, i)), to = end_of(judge, pulse_at(input, i));
		s64 unpowered = to - from;

		while (next < vdd->len && pulse_at(vdd, next)->fall <= from)
			next++;
		for (each = next; each < vdd->len && pulse_at(vdd, each)->rise < to; each++)
			unpowered -= min(pulse_at(vdd, each)->fall, to) -
				     max(pulse_at(vdd, each)->rise, from);

		record(judge, from, unpowered);
	}
}

/* A mask of several signals is on while any of them is. */
static const struct {
	void (*measure)(struct judge *judge, const GArray *first, const GArray *second);
	u8 first;
	u8 second;
} methods[NUM_RULES] = {
	[RULE_VDD_TO_VIDEO] = { on_the_way_up, VDD, PICTURE },
	[RULE_HPD_TO_VIDEO] = { on_the_way_up, BIT(SIGNAL_HPD), PICTURE },
	[RULE_VIDEO_TO_BACKLIGHT] = { on_the_way_up, PICTURE, BACKLIGHT },
	[RULE_VDD_TO_BACKLIGHT] = { on_the_way_up, VDD, BACKLIGHT },
	[RULE_LED_TO_PWM] = { on_the_way_up, BIT(SIGNAL_LED), BIT(SIGNAL_PWM) },
	[RULE_PWM_TO_ENABLE] = { on_the_way_up, BIT(SIGNAL_PWM), BIT(SIGNAL_ENABLE) },
	[RULE_ENABLE_OFF_TO_PWM_OFF] = { on_the_way_down, BIT(SIGNAL_PWM), BIT(SIGNAL_ENABLE) },
	[RULE_PWM_OFF_TO_LED_OFF] = { on_the_way_down, BIT(SIGNAL_LED), BIT(SIGNAL_PWM) },
	[RULE_BACKLIGHT_OFF_TO_VIDEO_OFF] = { on_the_way_down, PICTURE, BACKLIGHT },
	[RULE_VIDEO_OFF_TO_VDD_OFF] = { on_the_way_down, VDD, PICTURE },
	[RULE_VDD_OFF_TIME] = { between_cycles, VDD, VDD },
	[RULE_INPUTS_LOW] = { without_power, VDD, INPUTS },
	[RULE_VDD_TO_HPD] = { on_the_way_up, VDD, BIT(SIGNAL_HPD) },
	[RULE_VIDEO_GAP] = { between_pictures, VDD, PICTURE },
};

static const char *lacks(const struct capture *capture, u8 signals)
{
	for_each_signal(signal)
		if (signals & BIT(signal) && capture->wires[signal].channel)
			return NULL;

	return signal_names[ffs(signals) - 1];
}

/* A signal that the rule needs and the capture lacks, or NULL. */
const char *rule_lacks(const struct capture *capture, enum rule rule)
{
	const char *lacking = lacks(capture, methods[rule].first);

	return lacking ?: lacks(capture, methods[rule].second);
}

static GArray *combine(const struct capture *capture, u8 signals)
{
	size_t taken[NUM_SIGNALS] = {};
	GArray *all = g_array_new(false, false, sizeof(struct pulse));

	for (;;) {
		const struct pulse *next = NULL;
		struct pulse *last = all->len ? pulse_at(all, all->len - 1) : NULL;
		enum signal source = 0;

		for_each_signal(signal) {
			const GArray *own = capture->wires[signal].pulses;

			if (signals & BIT(signal) && taken[signal] < own->len &&
			    (!next || pulse_at(own, taken[signal])->rise < next->rise)) {
				next = pulse_at(own, taken[signal]);
				source = signal;
			}
		}
		if (!next)
			return all;

		taken[source]++;
		if (!last || next->rise > last->fall)
			g_array_append_val(all, *next);
		else if (next->fall > last->fall)
			*last = (struct pulse){ last->rise, next->fall, next->slack, last->ramps };
	}
}

static void measure(struct judge *judge, u8 second_signals)
{
	g_autoptr(GArray) first = combine(judge->capture, methods[judge->rule].first);
	g_autoptr(GArray) second = combine(judge->capture, second_signals);

	methods[judge->rule].measure(judge, first, second);
}

/* Adds the pulses to the tallies, and forgets them. */
void judge_pulses(struct capture *capture)
{
	struct judge judge = { .capture = capture, .first_fault = AFTER_END };

	for (judge.rule = 0; judge.rule < NUM_RULES; judge.rule++) {
		judge.limit = rule_limit(capture->desc, judge.rule);
		if (!judge.limit.applies || rule_lacks(capture, judge.rule))
			continue;

		if (judge.rule != RULE_INPUTS_LOW)
			measure(&judge, methods[judge.rule].second);
		else
			for_each_signal(signal)
				measure(&judge, INPUTS & BIT(signal));
	}

	svg_take_excerpt(capture, judge.first_fault);
	for_each_signal(signal)
		g_array_set_size(capture->wires[signal].pulses, 0);
	capture->num_pulses = 0;
}
