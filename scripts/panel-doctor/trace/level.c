// SPDX-License-Identifier: GPL-2.0-only
/* Finds the volts at which a channel is on, whatever its spikes, overshoot and noise. */

#include <math.h>

#include "trace/track.h"

/* The bins reach from 1/16 V to 1 MV. Each is about 1 % wide, and a plateau about 6 %. */
#define LEAST_EXPONENT	-3
#define OCTAVES		24
#define OCTAVE_BINS	64
#define NUM_BINS	(OCTAVES * OCTAVE_BINS)
#define PLATEAU_BINS	6

/* The highest volts are spikes while they last only this many samples, or this part of the time. */
#define SPIKE_SAMPLES	3.5
#define SPIKE_PART	0.02
/* In a shorter track, such as a list of changes, one sample may be a whole pulse. */
#define LEAST_SAMPLES	20

struct histogram {
	double ns[NUM_BINS];
	double volt_ns[NUM_BINS];
	double above_screen_ns;
	double on_ns;
	double sample_ns;
};

static int bin_of(float volts)
{
	int exponent;
	double fraction = frexpf(volts, &exponent);

	if (volts <= 0 || exponent < LEAST_EXPONENT)
		return 0;

	return min((int)((exponent - LEAST_EXPONENT + 2 * fraction - 1) * OCTAVE_BINS),
		   NUM_BINS - 1);
}

static void fill(struct histogram *histogram, struct track *track, struct level *level)
{
	struct sample sample, next;
	s64 start;

	track_rewind(track);
	track_next(track, &sample);
	for (start = sample.time; ; sample = next) {
		bool is_last = !track_next(track, &next);
		double ns = is_last ? 0 : next.time - sample.time;

		if (isinf(sample.value)) {
			level->is_clipped = true;
			histogram->above_screen_ns += sample.value > 0 ? ns : 0;
		} else {
			int bin = bin_of(sample.value);

			level->highest = MAX(level->highest, sample.value);
			histogram->ns[bin] += ns;
			histogram->volt_ns[bin] += ns * sample.value;
			histogram->on_ns += sample.value >= LEAST_ON_VOLTS ? ns : 0;
		}
		if (is_last)
			break;
	}
	histogram->sample_ns = (double)(sample.time - start) / track->num_samples;
}

/* The bin of the highest volts that are no spike. */
static int find_top(const struct histogram *histogram, u64 num_samples)
{
	double spike_ns = MAX(SPIKE_PART * histogram->on_ns,
			      MIN(SPIKE_SAMPLES * histogram->sample_ns, histogram->on_ns / 4));
	double ns = 0;
	int bin;

	/* A channel that is on for just one sample has only a spike. */
	if (num_samples >= LEAST_SAMPLES && histogram->on_ns < 1.5 * histogram->sample_ns)
		spike_ns = histogram->on_ns;

	for (bin = NUM_BINS - 1; bin; bin--) {
		ns += histogram->ns[bin];
		if (ns > spike_ns)
			break;
	}

	return bin;
}

/* The level is where the channel spends the most time, among the upper half of its volts. */
struct level find_level(struct track *track)
{
	g_autofree struct histogram *histogram = g_new0(struct histogram, 1);
	struct level level = {};
	double most_ns = 0;
	int top, first, bin;

	fill(histogram, track, &level);
	top = find_top(histogram, track->num_samples);

	for (first = max(top - OCTAVE_BINS, 0); first <= top; first++) {
		double ns = 0, volt_ns = 0;

		for (bin = first; bin < min(first + PLATEAU_BINS, NUM_BINS); bin++) {
			ns += histogram->ns[bin];
			volt_ns += histogram->volt_ns[bin];
		}
		if (ns && ns >= most_ns) {
			most_ns = ns;
			level.volts = volt_ns / ns;
		}
	}

	if (histogram->above_screen_ns > (level.volts < LEAST_ON_VOLTS ?
					  1.5 * histogram->sample_ns : most_ns))
		level.volts = INFINITY;
	return level;
}
