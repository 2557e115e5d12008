// SPDX-License-Identifier: GPL-2.0-only
/* Decides which columns are channels, and which column gives the time of each. */

#include "csv/csv.h"

#define DATA_BITS	16

#define TIME_WORD	"(?<![a-z])(sample)?time(stamp|[mun]?s)?(?![a-z])"
/* These head the time since the row before, and not the time so far. */
#define STEP_WORDS	"delta|duration|interval|period"
#define COUNT_HEADING	"^(#|index|sequence|samples?([ _]?(number|index|#))?|time \\(samples\\))$"

struct survey {
	struct capture *capture;
	const struct head *head;
	struct table *table;
	GStrv first_row;
	unsigned int width;
	struct clock columns[MAX_COLUMNS];
	/* The kind of the columns that give the time, or COLUMN_CHANNEL if none does. */
	enum column_kind time_kind;
	unsigned int num_channels;
};

/* Cuts the unit off "CH1 (mV)", "Time[s]", "C1 in V" or "t_ms". Returns NULL if it has none. */
static char *without_unit(const char *heading, bool (*parse)(const char *, double *), double *scale)
{
	const char *unit = heading + strlen(heading);

	while (unit > heading && !strchr(" _([/", unit[-1]))
		unit--;
	if (!parse(unit, scale))
		return NULL;

	while (unit > heading && strchr(" _([/", unit[-1]))
		unit--;
	if (unit - heading > 3 && !g_ascii_strncasecmp(unit - 3, " in", 3))
		unit -= 3;

	return g_strndup(heading, unit - heading);
}

enum column_kind heading_kind(const char *heading, double *tick_ns)
{
	g_autofree char *name = without_unit(heading, parse_time_unit, tick_ns);
	bool speaks_of_time = matches(TIME_WORD, heading);

	/* As in "timeMs". */
	if (!name && speaks_of_time && parse_time_unit(strcasestr(heading, "time") + 4, tick_ns))
		name = g_strdup(heading);

	if (name && (speaks_of_time || matches("^(t|x|in|)$", name)))
		return matches(STEP_WORDS, name) ? COLUMN_DOUBTFUL : COLUMN_TIME;
	if (matches(COUNT_HEADING, heading))
		return COLUMN_SAMPLE_COUNT;
	if (matches("^(t|time|timestamp)$", heading))
		return COLUMN_BARE_TIME;

	return speaks_of_time ? COLUMN_DOUBTFUL : COLUMN_CHANNEL;
}

/* Rigol's last headings are those of settings, and have no samples under them. */
static bool is_empty(const struct survey *survey, unsigned int column)
{
	const char *heading = field_at(survey->head->headings, column);

	if (*field_at(survey->first_row, column))
		return survey->head->has_settings_beside && !*heading;

	return !*heading || !g_ascii_strcasecmp(heading, "Start") || strchr(heading, '=');
}

static bool has_fractions(const struct head *head, unsigned int column)
{
	unsigned int i;

	for (i = 0; i < head->rows->len; i++)
		if (strpbrk(field_at(head->rows->pdata[i], column), ".,eE"))
			return true;

	return false;
}

/* Whether the column grows, or with a negative @sign falls, all through the first rows. */
static bool keeps_changing(const struct head *head, unsigned int column, int sign)
{
	double value, last = 0;
	unsigned int i;

	for (i = 0; i < head->rows->len; i++, last = value)
		if (parse_number(field_at(head->rows->pdata[i], column), &value) ||
		    (i && sign * (value - last) <= 0))
			return false;

	return i > 2;
}

/* How much the column's number changes over the first rows, or 0 if it has no numbers. */
static double span(const struct head *head, unsigned int column)
{
	double first, last;

	return parse_number(field_at(head->rows->pdata[0], column), &first) ||
	       parse_number(field_at(head->rows->pdata[head->rows->len - 1], column), &last) ?
	       0 : last - first;
}

static bool agree(double one, double other)
{
	return ABS(one - other) < ABS(one) / 100;
}

/* sigrok counts in the largest of its units that is no longer than a sample. */
static double unit_by_rate(const struct head *head)
{
	double unit_ns = 1e9;

	while (unit_ns > head->period_ns * 1.000001 && unit_ns > 1 / 1e6)
		unit_ns /= 1e3;

	return unit_ns;
}

static struct clock classify(const struct survey *survey, unsigned int column)
{
	const struct head *head = survey->head;
	const char *heading = field_at(head->headings, column);
	struct clock clock = { .column = column };
	double ns, period;

	if (is_empty(survey, column) || capture_wants(survey->capture, heading))
		return clock;

	if (read_time_of_day(&(struct clock){}, field_at(survey->first_row, column), &ns))
		clock.kind = COLUMN_TIME_OF_DAY;
	else
		clock.kind = heading_kind(field_at(head->units, column), &clock.tick_ns) ?:
			     heading_kind(heading, &clock.tick_ns);

	if (clock.kind == COLUMN_SAMPLE_COUNT) {
		clock.tick_ns = head->period_ns;
		clock.start_ns = head->start_ns;
		return clock;
	}

	if (clock.kind == COLUMN_BARE_TIME)
		clock.tick_ns = head->quirks & QUIRK_UNIT_BY_RATE && head->period_ns &&
				!has_fractions(head, column) ? unit_by_rate(head) : 1e9;

	period = clock.tick_ns ? head->period_ns / clock.tick_ns : 0;
	if (head->quirks & QUIRK_CUT_PERIOD && clock.tick_ns == unit_by_rate(head) && period >= 1 &&
	    period <= 1000)
		clock.tick_ns *= period / (int)(period + 1 / 1e9);
	if (head->quirks & QUIRK_COUNTS_DOWN && keeps_changing(head, column, -1))
		clock.tick_ns *= -1;

	return clock;
}

/* A count gives no time without the sample rate, and may be of rows and not of samples. */
static void choose_time_kind(struct survey *survey)
{
	const struct head *head = survey->head;
	bool has_bare_time = false;
	unsigned int i;

	for (i = 0; i < survey->width; i++) {
		survey->columns[i] = classify(survey, i);
		has_bare_time |= survey->columns[i].kind == COLUMN_BARE_TIME;
	}
	for (i = 0; i < survey->width; i++)
		if (survey->columns[i].kind != COLUMN_SAMPLE_COUNT ||
		    (head->period_ns && !has_bare_time))
			survey->time_kind = max(survey->time_kind, survey->columns[i].kind);

	/* Of two neighbours that give the same time, the first will do. */
	for (i = survey->width - 1; i; i--)
		if (survey->columns[i].kind == survey->columns[i - 1].kind &&
		    agree(span(head, i) * survey->columns[i].tick_ns,
			  span(head, i - 1) * survey->columns[i - 1].tick_ns))
			survey->columns[i].kind = COLUMN_DOUBTFUL;

	/* With no other time, a first column of fractions under "X" or no heading is in seconds. */
	for (i = 0; i + 1 < survey->width && is_empty(survey, i);)
		i++;
	if (!survey->time_kind && !head->period_ns && i + 1 < survey->width &&
	    has_fractions(head, i) &&
	    matches("^(x|x-axis|)$", field_at(head->headings, i)) &&
	    !capture_wants(survey->capture, field_at(head->headings, i))) {
		survey->columns[i] = (struct clock){ COLUMN_BARE_TIME, i, 1e9, .is_guess = true };
		survey->time_kind = COLUMN_BARE_TIME;
	}
}

static bool is_channel(const struct survey *survey, unsigned int column)
{
	return survey->columns[column].kind == COLUMN_CHANNEL && !is_empty(survey, column);
}

/* Keeps @channel if it carries a signal. */
static int add_channel(struct survey *survey, const char *name, struct channel channel)
{
	struct table *table = survey->table;
	u8 signals = 0;

	if (capture_add_channel(survey->capture, name, &signals))
		return -1;
	if (!signals)
		return 0;

	table->tracks[table->num_channels].signals = signals;
	table->channels[table->num_channels++] = channel;
	return 0;
}

/* One number may hold several channels: Rigol's "D7-D0", or "Data" of WaveForms and Saleae. */
static int add_bits(struct survey *survey, unsigned int column, unsigned int first,
		    unsigned int last)
{
	const char *heading = field_at(survey->head->headings, column);
	struct channel channel = {
		.column = column,
		.radix = strcasestr(heading, "hex") ? 16 : strcasestr(heading, "bin") ? 2 : 10,
	};
	char name[16];

	for (; first + channel.bit <= last && channel.bit < DATA_BITS; channel.bit++) {
		snprintf(name, sizeof(name), "D%u", first + channel.bit);
		if (add_channel(survey, name, channel))
			return -1;
	}

	return 0;
}

static int add_column(struct survey *survey, unsigned int column)
{
	const struct head *head = survey->head;
	const char *heading = field_at(head->headings, column), *name;
	struct channel channel = { column, .volts_per_unit = 1 };
	g_autofree char *bare = without_unit(heading, parse_volt_unit, &channel.volts_per_unit);
	unsigned int number = survey->num_channels++, first, last;
	g_autofree char *numbered = g_strdup_printf("D%u", number);

	if (!bare)
		parse_volt_unit(field_at(head->units, column), &channel.volts_per_unit);
	name = bare && !capture_wants(survey->capture, heading) ? bare : heading;
	if (capture_wants(survey->capture, name))
		return add_channel(survey, name, channel);

	if (sscanf(heading, "D%2u-D%2u", &last, &first) == 2)
		return add_bits(survey, column, first, last);
	if (matches("^data\\W*(hex|bin|dec)?[a-z]*\\W*$", heading) && !survey->table->num_channels)
		return add_bits(survey, column, 0, DATA_BITS - 1);

	/* A heading that only says what the column holds gives way to a name from a setting. */
	if (matches("^(logic|value|volt(s|age)?|m?V [AD]C|)$", name))
		name = *field_at(head->names, number) ? head->names[number] : numbered;

	return add_channel(survey, name, channel);
}

static unsigned int find_time(const struct survey *survey, unsigned int column, int step)
{
	while (column < survey->width && survey->columns[column].kind != survey->time_kind)
		column += step;

	return column < survey->width ? column : NO_COLUMN;
}

/* Of several time columns, each stands before its channels, or each after them. */
static int find_own_time(const struct survey *survey, unsigned int channel, unsigned int *time)
{
	unsigned int first = find_time(survey, 0, 1);
	unsigned int last = find_time(survey, survey->width - 1, -1);
	bool has_before = false, has_after = false;
	unsigned int i;

	for (i = 0; i < survey->width; i++) {
		has_before |= i < first && is_channel(survey, i);
		has_after |= i > last && is_channel(survey, i);
		if (i < last && survey->columns[i].kind == survey->time_kind &&
		    survey->columns[i + 1].kind == survey->time_kind)
			return fail("the time is ambiguous, since columns %u and %u both give it and disagree; remove one",
				    i + 1, i + 2);
	}

	*time = first == last ? first : find_time(survey, channel, has_before ? 1 : -1);
	if (first != last && has_before == has_after)
		return fail("has several time columns, and it is ambiguous which is that of column %u; put each one before its channels",
			    channel + 1);
	if (survey->time_kind == COLUMN_DOUBTFUL)
		return fail("column %u, \"%.40s\", is ambiguous; head it as in \"Time [ms]\" if it is the time so far, or \"Sample\" if it counts samples",
			    *time + 1, field_at(survey->head->headings, *time));

	return 0;
}

/* Without a time column, each row is a sample. */
static int count_rows(const struct survey *survey, struct clock *clock)
{
	const struct head *head = survey->head;
	double ticks = span(head, 0), unit_ns;

	*clock = (struct clock){ COLUMN_SAMPLE_COUNT, NO_COLUMN, head->period_ns, head->start_ns };
	if (!head->period_ns)
		return fail(NO_CLOCK);
	if (!survey->table->channels[0].column || *head->names || !keeps_changing(head, 0, 1))
		return 0;

	/* The first column may be a time under a heading that is not known, and have gaps. */
	for (unit_ns = 1; unit_ns <= 1e9; unit_ns *= 1e3)
		if (agree(ticks * unit_ns, (head->rows->len - 1) * head->period_ns))
			return 0;

	return ticks == head->rows->len - 1 ? 0 :
	       fail("column 1 is ambiguous: it grows like a time, but not at the sample rate; head it as in \"Time [ms]\", or remove it");
}

static int attach_clock(struct survey *survey, struct channel *channel)
{
	struct table *table = survey->table;
	struct clock *end = table->clocks + table->num_clocks;
	unsigned int time = NO_COLUMN;

	if (survey->time_kind ? find_own_time(survey, channel->column, &time) :
				count_rows(survey, end))
		return -1;

	for (channel->clock = table->clocks; channel->clock < end; channel->clock++)
		if (channel->clock->column == time)
			break;
	table->num_clocks += channel->clock == end;
	table->least_columns = max(table->least_columns, channel->column + 1);

	if (time != NO_COLUMN) {
		*channel->clock = survey->columns[time];
		table->least_columns = max(table->least_columns, time + 1);
		survey->capture->assumed_seconds |= survey->time_kind == COLUMN_BARE_TIME &&
						    channel->clock->tick_ns == 1e9;
	}
	return 0;
}

int read_columns(struct capture *capture, const struct head *head, struct table *table)
{
	g_autofree struct survey *survey = g_new(struct survey, 1);
	GStrv row = head->rows->pdata[0];
	unsigned int i;

	*survey = (struct survey){ capture, head, table, row, g_strv_length(row) };
	table->most_columns = *head->headings ? g_strv_length(head->headings) : MAX_COLUMNS;
	choose_time_kind(survey);

	for (i = 0; i < survey->width; i++)
		if (is_channel(survey, i) && add_column(survey, i))
			return -1;

	for (i = 0; i < table->num_channels; i++)
		if (attach_clock(survey, &table->channels[i]))
			return -1;

	return capture_check_channels(capture);
}
