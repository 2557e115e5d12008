/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef DOCTOR_TRACE_H
#define DOCTOR_TRACE_H

#include "common/findings.h"
#include "common/input.h"
#include "common/sequence.h"
#include "common/util.h"

/* Times are nanoseconds from the capture's start. An edge outside it is at one of these. */
#define BEFORE_START	S64_MIN
#define AFTER_END	S64_MAX

/* The upper end of a limit that has none. */
#define NO_MOST		S64_MAX

/* A channel that stays below this many volts shows only noise. */
#define LEAST_ON_VOLTS	0.7

#define MAX_DRAWN_EDGES	32

enum signal {
	SIGNAL_VDD,
	SIGNAL_HPD,
	SIGNAL_VIDEO,
	SIGNAL_BIST,
	SIGNAL_DBC,
	SIGNAL_LED,
	SIGNAL_PWM,
	SIGNAL_ENABLE,
	NUM_SIGNALS,
};

#define for_each_signal(each)	for (enum signal each = 0; each < NUM_SIGNALS; each++)
#define for_each_rule(each)	for (enum rule each = 0; each < NUM_RULES; each++)

extern const char *const signal_names[NUM_SIGNALS];

/* A time for which a signal is on: high, or toggling. */
struct pulse {
	s64 rise;
	s64 fall;
	/* A toggling signal may have been on for this much longer, in the low part of a period. */
	s64 slack;
	/* How much of the gap before the pulse a supply took to fall and to rise. */
	s64 ramps;
};

struct tally {
	u64 count;
	u64 broken;
	s64 shortest;
	s64 longest;
	/* The measurement with the least margin, and when it ended. */
	s64 worst;
	s64 worst_margin;
	s64 worst_at;
};

enum ramp { RAMP_RISE, RAMP_FALL, NUM_RAMPS };

struct wire {
	/* The channel that --map names, or NULL for one named after the signal. */
	char *wanted;
	bool inverted;
	/* The channel's name in the capture, or NULL if it is not there. */
	char *channel;

	bool is_high;
	s64 last_rise;
	s64 last_fall;
	GArray *pulses;
	/* The periods of the signal's toggling. */
	u64 num_periods;
	s64 sum_of_periods;
	/* The ramps of the pulse that starts next. */
	s64 ramps;

	/* Some samples are off the oscilloscope's screen, or so many that its level is too. */
	bool is_clipped;
	bool is_off_screen;

	/* The rest is for a channel in volts. Its times are the capture's own. */
	bool is_analogue;
	double volts;
	/* The probe was on the supply itself, so the level and ramps are judged. */
	bool is_supply;
	struct panel_laptop_range limit_mv;
	struct panel_laptop_range limit_us[NUM_RAMPS];
	struct tally ramp_times[NUM_RAMPS];
	u64 num_unresolved[NUM_RAMPS];
	bool has_dip;
	double dip_volts;
	s64 dip_at;
};

/* The part of a capture that the diagram shows. */
struct excerpt {
	bool has_fault;
	unsigned int count;
	struct {
		s64 at;
		/* A bit for each signal that is on from then. */
		u8 levels;
	} edges[MAX_DRAWN_EDGES];
	u8 first_levels;
};

struct capture {
	const struct panel_laptop_desc *desc;
	/* The time between samples that --samplerate gave, or 0. */
	double period_ns;
	struct wire wires[NUM_SIGNALS];
	/* All channels' names, for the message about one that is missing. */
	GString *channel_list;
	bool assumed_seconds;

	bool started;
	/* The capture's own time for its start. */
	s64 origin;
	s64 now;
	size_t num_pulses;

	struct tally tallies[NUM_RULES];
	u64 power_ups;
	/* When VDD last fell, among the pulses already judged. */
	s64 vdd_fell;
	struct excerpt excerpt;
};

#define pulse_at(pulses, index)	(&g_array_index(pulses, struct pulse, index))

#define report_unchecked(findings, ...)	findings_unchecked(findings, g_strdup_printf(__VA_ARGS__))

/* capture.c. Here and below, those that return an int return -1 after fail(). */
void capture_init(struct capture *capture, const struct panel_laptop_desc *desc);
int capture_map(struct capture *capture, const char *list);
void capture_free(struct capture *capture);
bool capture_maps(const struct capture *capture, const char *channel);
bool capture_wants(const struct capture *capture, const char *channel);
int capture_add_channel(struct capture *capture, const char *name, u8 *signals);
int capture_check_channels(const struct capture *capture);

/* units.c */
bool parse_time_unit(const char *text, double *ns);
bool parse_volt_unit(const char *text, double *volts);
bool parse_duration(const char *text, double *ns);
bool parse_sample_rate(const char *text, double *period_ns);
bool parse_sample(const char *text, double *value);
bool parse_reading(const char *line, size_t *name_length, double *volts);

/* The readers: sigrok.c, csv/read.c and vcd.c, which goes on from @line. */
bool is_sigrok_session(FILE *file);
int sigrok_read(struct capture *capture, FILE *file);
int csv_read(struct capture *capture, struct lines *lines, char **vcd_line);
bool vcd_starts(const char *line);
int vcd_read(struct capture *capture, struct lines *lines, char *line);

/* wires.c */
int round_time(double ns, s64 *time);
int fail_time_goes_back(s64 from, s64 to);
int capture_advance(struct capture *capture, s64 time);
void capture_set(struct capture *capture, u8 signals, bool high);

/* tally.c */
bool tally_add(struct tally *tally, s64 least_ns, s64 most_ns, s64 at, s64 ns);
json_t *tally_json(const struct tally *tally, s64 origin);
char *describe_limit(const json_t *times);

/* rules.c */
void judge_pulses(struct capture *capture);
const char *rule_lacks(const struct capture *capture, enum rule rule);

/* result.c */
json_t *judge_capture(const struct capture *capture, struct findings *findings);

/* supplies.c */
json_t *judge_supplies(const struct capture *capture, struct findings *findings);

/* svg.c */
void svg_take_excerpt(struct capture *capture, s64 fault_at);
void svg_write(const struct capture *capture, json_t *rules, const char *title, FILE *file);

#endif /* DOCTOR_TRACE_H */
