// SPDX-License-Identifier: GPL-2.0-only
/* Turns edges into pulses, and has them judged whenever enough have gathered. */

#include "trace/trace.h"

/* PWM, and video on DE or VSYNC, are on while they toggle at 40 Hz or more. */
#define TOGGLE_PERIOD	(25 * NSEC_PER_MSEC)
/* A supply's slow edge chatters at an analyser's input. */
#define CHATTER_PERIOD	(NSEC_PER_MSEC / 2)

#define BATCH_PULSES	4096
#define MAX_PULSES	200000
/* 63 years, so that a time since 1970 fits and no difference overflows. */
#define MAX_TIME	2e18

static bool is_within(s64 earlier, s64 now, s64 period)
{
	return earlier != BEFORE_START && now - earlier <= period;
}

/* Whether every signal is off, and has been for too long to be toggling. */
static bool is_quiet(const struct capture *capture)
{
	const struct wire *wire;

	for (wire = capture->wires; wire < capture->wires + NUM_SIGNALS; wire++)
		if (wire->is_high || is_within(wire->last_fall, capture->now, TOGGLE_PERIOD))
			return false;

	return true;
}

int round_time(double ns, s64 *time)
{
	if (!(ns > -MAX_TIME && ns < MAX_TIME))
		return fail("the time %g s is out of range; check the time scale", ns / 1e9);

	*time = ns + (ns < 0 ? -0.5 : 0.5);
	return 0;
}

int fail_time_goes_back(s64 from, s64 to)
{
	return fail("time goes back from %.9g s to %.9g s; give the capture as it was recorded",
		    from / 1e9, to / 1e9);
}

/* Moves on to @time, in the capture's own nanoseconds. */
int capture_advance(struct capture *capture, s64 time)
{
	if (!capture->started)
		capture->origin = time;
	capture->started = true;

	if (time - capture->origin < capture->now)
		return fail_time_goes_back(capture->origin + capture->now, time);
	capture->now = time - capture->origin;

	if (capture->num_pulses >= BATCH_PULSES && is_quiet(capture))
		judge_pulses(capture);
	if (capture->num_pulses > MAX_PULSES)
		return fail("there are over %d pulses without a moment when all is off; check --map",
			    MAX_PULSES);

	return 0;
}

static void rise(struct capture *capture, struct wire *wire, s64 period)
{
	GArray *pulses = wire->pulses;
	s64 now = capture->now;
	bool toggles = is_within(wire->last_rise, now, period);

	if (pulses->len && (toggles || wire->last_fall == now)) {
		pulse_at(pulses, pulses->len - 1)->fall = AFTER_END;
		pulse_at(pulses, pulses->len - 1)->slack = now - wire->last_fall;
	} else {
		struct pulse pulse = { now ?: BEFORE_START, AFTER_END, .ramps = wire->ramps };

		g_array_append_val(pulses, pulse);
		capture->num_pulses++;
	}

	if (toggles && wire->last_rise) {
		wire->num_periods++;
		wire->sum_of_periods += now - wire->last_rise;
	}
	wire->last_rise = now;
}

static void fall(struct capture *capture, struct wire *wire, s64 period)
{
	GArray *pulses = wire->pulses;
	struct pulse *last = pulse_at(pulses, pulses->len - 1);
	s64 now = capture->now;

	if (max(last->rise, 0LL) == now) {
		g_array_set_size(pulses, pulses->len - 1);
		capture->num_pulses--;
		return;
	}

	/* A long high that ends in toggling, as when full brightness is dimmed. */
	if (pulses->len > 1 && is_within(last[-1].fall, now, period)) {
		last[-1].slack = last->rise - last[-1].fall;
		g_array_set_size(pulses, pulses->len - 1);
		capture->num_pulses--;
		last--;
	}

	last->fall = now;
	wire->last_fall = now;
}

/* Gives the level of a channel, which carries the signals in the mask. */
void capture_set(struct capture *capture, u8 signals, bool high)
{
	for (; signals; signals &= signals - 1) {
		enum signal signal = ffs(signals) - 1;
		struct wire *wire = &capture->wires[signal];
		s64 period = signal == SIGNAL_PWM || signal == SIGNAL_VIDEO ? TOGGLE_PERIOD :
									      CHATTER_PERIOD;

		if (wire->is_high == (high ^ wire->inverted))
			continue;

		wire->is_high = !wire->is_high;
		if (wire->is_high)
			rise(capture, wire, period);
		else
			fall(capture, wire, period);
	}
}
