/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * A channel's samples are first set aside as a track, since it may have times of
 * its own, and since only all of its samples show the volts at which it is on.
 */
#ifndef DOCTOR_TRACK_H
#define DOCTOR_TRACK_H

#include "trace/trace.h"

struct sample {
	s64 time;
	float value;
} __packed;

/* The samples in the middle of a steady stretch are left out. */
struct track {
	u8 signals;
	u64 num_samples;
	struct sample last;
	bool last_is_kept;
	/* The number of changes to exactly 1, and of those to neither 0 nor 1. */
	u64 num_ones;
	u64 num_others;
	unsigned long first_other_line;
	float first_other;

	struct sample *buffer;
	size_t count;
	size_t next;
	/* Takes the samples that the buffer cannot hold. */
	FILE *overflow;
};

struct level {
	/* Where the channel stays while it is on. Infinite if that is off the screen. */
	double volts;
	/* The highest sample on the screen, spikes too. */
	double highest;
	bool is_clipped;
};

/* Where a channel goes on or off. */
struct edge {
	s64 time;
	/* The ramps of the pulse that this edge starts. */
	s64 ramps;
};

/* A sample of a supply, as a part of its level. */
struct point {
	s64 time;
	double part;
};

enum zone { ZONE_BETWEEN, ZONE_LOW, ZONE_HIGH };

struct ramp_meter {
	struct wire *wire;

	bool is_on;
	struct point last;
	s64 went_off;
	s64 went_low;

	/* Whether the supply was last low or high, its last sample there, and those since. */
	enum zone zone;
	struct point left;
	u64 num_between;
	struct point first_between;
	struct point lowest;
};

/* track.c. Those that return an int return -1 after fail(). */
int track_add(struct track *track, s64 time, float value, unsigned long line);
int track_finish(struct track *track);
void track_rewind(struct track *track);
bool track_next(struct track *track, struct sample *sample);
void track_free(struct track *track);

/* level.c */
struct level find_level(struct track *track);

/* ramps.c */
bool meter_start(struct ramp_meter *meter, struct capture *capture, enum signal signal);
bool meter_add(struct ramp_meter *meter, s64 time, double volts, struct edge *edge);
void meter_abandon_fall(struct ramp_meter *meter);

/* replay.c */
int replay_tracks(struct capture *capture, struct track *tracks, unsigned int count);

#endif /* DOCTOR_TRACK_H */
