/* SPDX-License-Identifier: GPL-2.0-only */
/* A capture as a table, from a logic analyser, an oscilloscope or a spreadsheet. */
#ifndef DOCTOR_CSV_H
#define DOCTOR_CSV_H

#include "trace/track.h"

#define MAX_COLUMNS	256
#define NO_COLUMN	MAX_COLUMNS

#define NO_CLOCK	"has neither a time column nor a sample rate; head the column as in \"Time [s]\", or give --samplerate"

enum quirk {
	/* A time without a unit is in a unit that suits the sample rate. */
	QUIRK_UNIT_BY_RATE	= BIT(0),
	/* Times add up a period that was cut to whole units: 41 ns for 24 MHz. */
	QUIRK_CUT_PERIOD	= BIT(1),
	/* Beside logic channels, the analogue ones are in the wrong rows and columns. */
	QUIRK_MIXES_UP		= BIT(2),
	/* The rows are in the order of time, but their times may count down. */
	QUIRK_COUNTS_DOWN	= BIT(3),
};

struct fields {
	unsigned int count;
	char *text[MAX_COLUMNS];
};

/* The start of a table: what stands above its rows, and the first few of them. */
struct head {
	char delimiter;
	/* Each row's fields, and its line's number. */
	GPtrArray *rows;
	GArray *row_numbers;
	/* These three are never NULL. @names is for channels whose headings give none. */
	GStrv headings;
	GStrv units;
	GStrv names;
	/* The channels that sigrok has printed readings of. */
	GHashTable *analogue;
	/* Only the columns that have a heading hold samples. */
	bool has_settings_beside;

	unsigned int quirks;
	/* The time between samples, or 0 if it is not known, and the first one's time. */
	double period_ns;
	double start_ns;
};

/* What a column holds. Of those that give the time, a later kind is the better. */
enum column_kind {
	COLUMN_CHANNEL,
	/* The heading speaks of time, but does not say how that is counted. */
	COLUMN_DOUBTFUL,
	COLUMN_BARE_TIME,
	COLUMN_SAMPLE_COUNT,
	COLUMN_TIME_OF_DAY,
	COLUMN_TIME,
};

/* The time of one or more channels. */
struct clock {
	enum column_kind kind;
	/* NO_COLUMN if the rows themselves are counted. */
	unsigned int column;
	double tick_ns;
	double start_ns;
	/* No heading calls the column a time, so it is one only if it keeps growing. */
	bool is_guess;

	bool started;
	bool is_in_row;
	s64 now;
	/* For times of day: the last one without its fraction, and the first one's second. */
	char whole_text[48];
	s64 second;
	s64 first_second;
};

struct channel {
	unsigned int column;
	struct clock *clock;
	double volts_per_unit;
	/* For a column that holds several channels as one number; otherwise the radix is 0. */
	unsigned int radix;
	unsigned int bit;
};

struct table {
	struct clock clocks[NUM_SIGNALS];
	unsigned int num_clocks;
	/* The channels that carry a signal, and the track of each. */
	struct channel channels[NUM_SIGNALS];
	struct track tracks[NUM_SIGNALS];
	unsigned int num_channels;
	/* The columns that each row needs, and the most that the headings explain. */
	unsigned int least_columns;
	unsigned int most_columns;
	u64 num_rows;
};

/* fields.c */
char find_delimiter(const char *line);
void split_fields(char *line, char delimiter, struct fields *fields);
GStrv split_line(const char *line, char delimiter);
const char *field_at(GStrv fields, unsigned int index);
bool read_time_of_day(struct clock *clock, const char *text, double *ns);
bool is_value(const char *field);
bool is_remark(const char *line);
bool matches(const char *pattern, const char *text);

/* instruments.c */
void apply_instruments(struct head *head, const char *text);

/* head.c. Here and below, those that return an int return -1 after fail(). */
int head_read(struct head *head, const struct capture *capture, struct lines *lines,
	      char **vcd_line);
void head_free(struct head *head);

/* columns.c */
enum column_kind heading_kind(const char *heading, double *tick_ns);
int read_columns(struct capture *capture, const struct head *head, struct table *table);

#endif /* DOCTOR_CSV_H */
