// SPDX-License-Identifier: GPL-2.0-only
/* Reads a table's rows, of samples or of changes, into its channels' tracks. */

#include <math.h>

#include "csv/csv.h"

#define MOST_VOLTS	1e6

static const char *cell(const struct fields *row, unsigned int column)
{
	return column < row->count ? row->text[column] : "";
}

static int read_clock(const struct table *table, const struct fields *row, struct clock *clock)
{
	const char *text = cell(row, clock->column);
	double ticks = table->num_rows, ns;
	s64 time;

	/* A channel with times of its own may have fewer changes than the table has rows. */
	clock->is_in_row = table->num_clocks == 1 || *text;
	if (!clock->is_in_row)
		return 0;

	if (clock->kind == COLUMN_TIME_OF_DAY) {
		if (!read_time_of_day(clock, text, &ns))
			return fail("the time is \"%.40s\"; write it as the first row does", text);
	} else if (clock->column == NO_COLUMN || !parse_number(text, &ticks)) {
		ns = clock->start_ns + ticks * clock->tick_ns;
	} else {
		return fail("the time is \"%.30s\"; write it as a plain number", text);
	}

	if (round_time(ns, &time))
		return -1;
	if (clock->started && time <= clock->now && clock->is_guess)
		return fail("column %u does not grow, so the file " NO_CLOCK, clock->column + 1);
	if (clock->started && time < clock->now)
		return fail_time_goes_back(clock->now, time);

	clock->started = true;
	clock->now = time;
	return 0;
}

static int read_bit(const struct channel *channel, const char *text, double *value)
{
	bool is_marked = !g_ascii_strncasecmp(text, channel->radix == 2 ? "0b" : "0x", 2);
	unsigned int radix = is_marked && channel->radix != 2 ? 16 : channel->radix;
	guint64 bits;

	if (radix == 10 && !parse_number(text, value) && *value >= 0 && *value <= U32_MAX &&
	    *value == (u32)*value)
		bits = *value;
	else if (!g_ascii_string_to_unsigned(text + 2 * is_marked, radix, 0, G_MAXUINT64, &bits,
					     NULL))
		return fail("column %u has \"%.20s\", where the channels' bits are a whole number; export a column for each channel",
			    channel->column + 1, text);

	*value = bits >> channel->bit & 1;
	return 0;
}

static int read_value(const struct channel *channel, const char *text, double *value)
{
	if (channel->radix)
		return read_bit(channel, text, value);

	if (g_ascii_isdigit(text[0]) && !text[1])
		*value = text[0] - '0';
	else if (!parse_sample(text, value) || (!isinf(*value) && ABS(*value) >= MOST_VOLTS))
		return fail("column %u has \"%.20s\"; give 0 or 1 for a logic level, or a plain number of volts",
			    channel->column + 1, text);

	*value *= channel->volts_per_unit;
	return 0;
}

static int read_sample(const struct channel *channel, const struct fields *row, struct track *track,
		       unsigned long line)
{
	const char *text = cell(row, channel->column);
	double value;

	if (!channel->clock->is_in_row && *text)
		return fail("column %u has a level, but column %u has no time for it; give both or neither",
			    channel->column + 1, channel->clock->column + 1);

	/* An oscilloscope leaves the cells empty at the ends of its record. */
	if (!channel->clock->is_in_row || (!*text && (!track->num_samples || track->num_others)))
		return 0;

	return read_value(channel, text, &value) ?:
	       track_add(track, channel->clock->now, value, line);
}

static int read_row(struct table *table, const struct fields *row, unsigned long line)
{
	unsigned int i;
	int ret = 0;

	/* A word past the last heading is a remark, but a number shows slipped columns. */
	if (row->count < table->least_columns && table->num_clocks == 1)
		ret = fail("the row has %u of %u columns; if the file is cut there, remove that line",
			   row->count, table->least_columns);
	else if (g_ascii_isdigit(*cell(row, table->most_columns)))
		ret = fail("the row has more than the header's %u columns, so they are ambiguous; give each a heading, and with decimal commas part them by semicolons",
			   table->most_columns);

	for (i = 0; i < table->num_clocks && !ret; i++)
		ret = read_clock(table, row, &table->clocks[i]);
	for (i = 0; i < table->num_channels && !ret; i++)
		ret = read_sample(&table->channels[i], row, &table->tracks[i], line);

	table->num_rows++;
	return ret ? fail("line %lu: %s", line, failure()) : 0;
}

static int read_rows(struct table *table, const struct head *head, struct lines *lines)
{
	struct fields row;
	unsigned int i;
	size_t length;
	double volts;
	char *line;

	for (i = 0; i < head->rows->len; i++) {
		row.count = g_strv_length(head->rows->pdata[i]);
		memcpy(row.text, head->rows->pdata[i], row.count * sizeof(*row.text));
		if (read_row(table, &row, g_array_index(head->row_numbers, unsigned long, i)))
			return -1;
	}

	while ((line = lines_next(lines))) {
		/* Nearly every row starts with a digit and has no unit, which is quick to see. */
		if ((!g_ascii_isdigit(*line) && is_remark(line)) ||
		    (strchr(line, 'V') && parse_reading(line, &length, &volts)))
			continue;

		split_fields(line, head->delimiter, &row);
		if (read_row(table, &row, lines->number))
			return -1;
	}

	return lines->failed ? -1 : 0;
}

/* sigrok prints readings of each analogue channel, or of all but the last. */
static int check_volts(const struct table *table, const struct head *head)
{
	unsigned int num_analogue = g_hash_table_size(head->analogue), i;
	bool is_mixed = g_strv_contains((const char **)head->headings, "logic") ||
			g_strv_contains((const char **)head->units, "logic") ||
			(num_analogue && num_analogue + 1 < g_strv_length(head->names));

	for (i = 0; i < table->num_channels; i++)
		if (head->quirks & QUIRK_MIXES_UP && is_mixed && table->tracks[i].num_others)
			return fail("has logic and analogue channels, and libsigrok 0.5 misplaces the volts in such a file; give the .sr file, or export the analogue channels alone");

	return 0;
}

/* Stops at a line that starts a VCD file, and sets @vcd_line to it. */
int csv_read(struct capture *capture, struct lines *lines, char **vcd_line)
{
	g_autofree struct table *table = g_new0(struct table, 1);
	struct head head;
	int ret = head_read(&head, capture, lines, vcd_line);

	if (!ret && !*vcd_line) {
		ret = read_columns(capture, &head, table);
		ret = ret ?: read_rows(table, &head, lines);
		ret = ret ?: check_volts(table, &head);
		ret = ret ?: replay_tracks(capture, table->tracks, table->num_channels);
	}

	while (table->num_channels)
		track_free(&table->tracks[--table->num_channels]);
	head_free(&head);
	return ret;
}
