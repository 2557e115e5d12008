// SPDX-License-Identifier: GPL-2.0-only
/* Cuts each track into edges, and gives the edges of all to the capture in the order of time. */

#include <math.h>

#include "trace/track.h"

/* Parts of a logic signal's level. The gap keeps noise from making edges. */
#define LOGIC_ON	0.6
#define LOGIC_OFF	0.4

/* Channels with times of their own start together, give or take their probes' delays. */
#define START_TOLERANCE	NSEC_PER_MSEC

struct cutter {
	struct track *track;
	/* The channel's volts when it is on, or 1 for logic. */
	double level;
	bool is_supply;
	struct ramp_meter meter;
	s64 start;

	bool is_on;
	/* The edge that set @is_on, which the capture has yet to get. */
	bool has_edge;
	struct edge edge;
};

static void measure_volts(struct capture *capture, struct cutter *cutter)
{
	struct track *track = cutter->track;
	struct level level = find_level(track);

	/* A channel that stays off gets a level that none of its samples comes near. */
	if (isinf(level.volts))
		cutter->level = MAX(level.highest, LEAST_ON_VOLTS);
	else
		cutter->level = level.volts >= LEAST_ON_VOLTS ? level.volts : 2 * level.highest + 1;

	for_each_signal(signal) {
		if (!(track->signals & BIT(signal)))
			continue;

		capture->wires[signal].is_clipped = level.is_clipped;
		capture->wires[signal].is_off_screen = isinf(level.volts);
		capture->wires[signal].is_analogue = !isinf(level.volts);
		capture->wires[signal].volts = level.volts;
		if (!cutter->is_supply)
			cutter->is_supply = meter_start(&cutter->meter, capture, signal);
	}
}

/* A sample above the screen counts as the channel's level, and one below it as 0. */
static bool next_sample(const struct cutter *cutter, struct sample *sample)
{
	if (!track_next(cutter->track, sample))
		return false;

	if (isinf(sample->value))
		sample->value = sample->value > 0 ? cutter->level : 0;
	return true;
}

static bool cut_logic(const struct cutter *cutter, struct sample sample, struct edge *edge)
{
	double part = sample.value / cutter->level;

	*edge = (struct edge){ .time = sample.time };
	return cutter->is_on ? part < LOGIC_OFF : part > LOGIC_ON;
}

static void find_edge(struct cutter *cutter)
{
	struct sample sample;

	cutter->has_edge = false;
	while (!cutter->has_edge && next_sample(cutter, &sample)) {
		if (cutter->is_supply)
			cutter->has_edge = meter_add(&cutter->meter, sample.time, sample.value,
						     &cutter->edge);
		else
			cutter->has_edge = cut_logic(cutter, sample, &cutter->edge);
	}

	if (cutter->has_edge)
		cutter->is_on = !cutter->is_on;
	else if (cutter->is_supply)
		meter_abandon_fall(&cutter->meter);
}

static const char *name_of(const struct capture *capture, const struct track *track)
{
	return capture->wires[ffs(track->signals) - 1].channel;
}

static int start_cutter(struct capture *capture, struct track *track, struct cutter *cutter)
{
	struct sample first;
	struct edge none;

	*cutter = (struct cutter){ .track = track, .level = 1 };
	if (!track->num_samples)
		return fail("channel %s is empty; check --map", name_of(capture, track));
	if (track->num_others && track->num_ones > track->num_others)
		return fail("line %lu: channel %s has \"%g\" among logic levels, which are 0 or 1; correct it, or give the whole column in volts",
			    track->first_other_line, name_of(capture, track), track->first_other);
	if (track_finish(track))
		return -1;
	if (track->num_others)
		measure_volts(capture, cutter);

	track_rewind(track);
	next_sample(cutter, &first);
	cutter->start = first.time;
	cutter->is_on = first.value > cutter->level / 2;
	cutter->meter.is_on = cutter->is_on;
	if (cutter->is_supply)
		meter_add(&cutter->meter, first.time, first.value, &none);

	return 0;
}

/* Each channel has its first level from the capture's start. */
static int set_first_levels(struct capture *capture, struct cutter *cutters, unsigned int count)
{
	struct cutter *cutter, *end = cutters + count;
	s64 start = AFTER_END;

	for (cutter = cutters; cutter < end; cutter++)
		start = min(start, cutter->start);
	if (capture_advance(capture, start))
		return -1;

	for (cutter = cutters; cutter < end; cutter++) {
		if (cutter->is_on && cutter->start - start > START_TOLERANCE)
			return fail("channel %s starts high at %.9g s, so its level before is ambiguous; give it a level at %.9g s",
				    name_of(capture, cutter->track), cutter->start / 1e9,
				    start / 1e9);

		capture_set(capture, cutter->track->signals, cutter->is_on);
		find_edge(cutter);
	}

	return 0;
}

static struct cutter *earliest(struct cutter *cutters, unsigned int count)
{
	struct cutter *first = NULL, *cutter;

	for (cutter = cutters; cutter < cutters + count; cutter++)
		if (cutter->has_edge && (!first || cutter->edge.time < first->edge.time))
			first = cutter;

	return first;
}

int replay_tracks(struct capture *capture, struct track *tracks, unsigned int count)
{
	struct cutter cutters[NUM_SIGNALS], *next;
	s64 end = BEFORE_START;
	unsigned int i;

	for (i = 0; i < count; i++) {
		if (start_cutter(capture, &tracks[i], &cutters[i]))
			return -1;
		end = max(end, tracks[i].last.time);
	}

	if (set_first_levels(capture, cutters, count))
		return -1;

	while ((next = earliest(cutters, count))) {
		if (capture_advance(capture, next->edge.time))
			return -1;
		if (next->track->signals & BIT(SIGNAL_VDD))
			capture->wires[SIGNAL_VDD].ramps = next->edge.ramps;
		capture_set(capture, next->track->signals, next->is_on);
		find_edge(next);
	}

	return capture_advance(capture, end);
}
