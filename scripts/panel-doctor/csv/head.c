// SPDX-License-Identifier: GPL-2.0-only
/* Finds a table's first row, and its headings among the titles and settings above that. */

#include "csv/csv.h"

#define MAX_LINES_ABOVE	1000
/* A longer line is no heading or setting. Only this much of it is kept. */
#define MAX_KEPT	16384
#define FIRST_ROWS	20

/* Tektronix's TDS and TBS give each channel five columns, the first three for its settings. */
enum { SETTING_NAME, SETTING_VALUE, SETTING_UNIT, SAMPLE_TIME, SAMPLE_VALUE };

static bool starts_settings(GStrv row, unsigned int column)
{
	return !g_ascii_strcasecmp(row[column], "Record Length") &&
	       !is_value(field_at(row, column + SETTING_UNIT)) &&
	       is_value(field_at(row, column + SAMPLE_TIME));
}

/* Headings may number the channels, as in "0,1,2". Only --map tells "0,1" from a row. */
static bool numbers_channels(const struct capture *capture, GStrv fields)
{
	long last = -1;

	for (; *fields && **fields; last = atol(*fields++))
		if (strlen(*fields) > 2 || strpbrk(*fields, ".,") || atol(*fields) <= last)
			return false;

	return last > 1 || (last == 1 && capture_maps(capture, "0"));
}

static bool has_time_heading(GStrv fields)
{
	double ns;

	while (*fields && heading_kind(*fields, &ns) == COLUMN_CHANNEL)
		fields++;

	return *fields;
}

/* As in "(ms),(V)", "Second,Value" and Rigol's "Sequence,Volt,-0.02,0.01". */
static bool is_unit_row(GStrv fields)
{
	bool has_unit = false;
	double scale;

	if (!g_ascii_strcasecmp(field_at(fields, 0), "Sequence"))
		return true;

	for (; *fields; fields++) {
		if (parse_time_unit(*fields, &scale) || parse_volt_unit(*fields, &scale) ||
		    !strcmp(*fields, "-"))
			has_unit = true;
		else if (!is_value(*fields) && !matches("^(value|logic|\\(?\\)?)$", *fields))
			return false;
	}

	return has_unit;
}

/* Whether the line heads a time and a channel that is wanted, and so is no setting. */
static bool is_sure_header(const struct capture *capture, const char *line)
{
	g_auto(GStrv) fields = split_line(line, find_delimiter(line));
	unsigned int i = 0;

	while (fields[i] && !capture_wants(capture, fields[i]))
		i++;

	return fields[i] && has_time_heading(fields);
}

/* @before is the last line that was no remark. */
static bool is_row(const struct capture *capture, GStrv fields, const char *line,
		   const char *before)
{
	unsigned int i, values = 0, words = 0;

	for (i = 0; fields[i]; i++) {
		values += is_value(fields[i]);
		words += *fields[i] && !is_value(fields[i]);
	}
	if (!values || has_time_heading(fields))
		return false;
	if (is_sure_header(capture, before))
		return !is_unit_row(fields);

	/* A setting starts with its name. A title may start with a number, or be a date. */
	for (i = 0; fields[i + 1] && !*fields[i];)
		i++;
	return is_value(fields[i]) && values >= words + (find_delimiter(line) == ' ') &&
	       (fields[1] || !strchr(line, ':')) &&
	       (strcasestr(before, "time") || !numbers_channels(capture, fields));
}

static bool has_settings_beside(GStrv fields)
{
	unsigned int i = 0;

	while (fields[i] && !starts_settings(fields, i))
		i++;

	return fields[i];
}

static bool has_only_first(GStrv fields)
{
	while (*++fields && !**fields)
		;

	return !*fields;
}

/* Returns the nearest line of headings above line @index, and moves to it. */
static GStrv headings_above(const struct head *head, const GPtrArray *above, unsigned int *index)
{
	GStrv row = head->rows->pdata[0];

	while (*index) {
		const char *line = above->pdata[--*index];
		g_auto(GStrv) fields = split_line(line + 2 * g_str_has_prefix(line, "# "),
						  head->delimiter);

		/* One field above several is a title. */
		if (has_only_first(fields) && !has_only_first(row))
			continue;

		/* NumPy's and Owon's headings start with "#". */
		if (!is_remark(line) || (g_strv_length(fields) == g_strv_length(row) && row[1] &&
					 has_time_heading(fields)))
			return g_steal_pointer(&fields);
	}

	return g_new0(char *, 1);
}

static void find_headings(struct head *head, const GPtrArray *above)
{
	unsigned int index = above->len;

	head->headings = headings_above(head, above, &index);
	if (!is_unit_row(head->headings))
		return;

	/* An instrument that names its channels in a setting has no headings above its units. */
	g_strfreev(head->units);
	head->units = head->headings;
	head->headings = *head->names ? g_new0(char *, 1) : headings_above(head, above, &index);
}

static const char *find_source(const struct head *head, unsigned int column)
{
	unsigned int i;

	for (i = 0; i < head->rows->len; i++)
		if (!g_ascii_strcasecmp(field_at(head->rows->pdata[i], column), "Source"))
			return field_at(head->rows->pdata[i], column + SETTING_VALUE);

	return "Value";
}

static void make_headings_beside_settings(struct head *head)
{
	GStrv row = head->rows->pdata[0];
	const char *headings[MAX_COLUMNS + SAMPLE_VALUE + 1] = {};
	unsigned int i;

	for (i = 0; row[i]; i++) {
		headings[i] = headings[i] ?: "";
		if (starts_settings(row, i)) {
			headings[i + SAMPLE_TIME] = "Time [s]";
			headings[i + SAMPLE_VALUE] = find_source(head, i);
		}
	}
	head->headings = g_strdupv((GStrv)headings);
}

static void read_settings(struct head *head, const GPtrArray *above)
{
	g_autoptr(GString) text = g_string_new("");
	char delimiter = head->delimiter == ' ' ? ',' : head->delimiter;
	unsigned int i;

	for (i = 0; i < above->len; i++) {
		g_auto(GStrv) fields = split_line(above->pdata[i], delimiter);
		g_autofree char *joined = g_strjoinv("\t", fields);

		g_string_append_printf(text, "%s\n", joined);
	}
	apply_instruments(head, text->str);
}

/* Passes over sigrok's readings, and notes whose they are. */
static char *next_line(struct head *head, struct lines *lines)
{
	size_t length;
	double volts;
	char *line;

	while ((line = lines_next(lines)) && parse_reading(line, &length, &volts))
		if (g_hash_table_size(head->analogue) < MAX_COLUMNS)
			g_hash_table_add(head->analogue, g_strndup(line, min(length, 64UL)));

	return line;
}

/* Either format may have a title, so this stops at a line of VCD, and sets @vcd_line to it. */
int head_read(struct head *head, const struct capture *capture, struct lines *lines,
	      char **vcd_line)
{
	g_autoptr(GPtrArray) above = g_ptr_array_new_with_free_func(g_free);
	const char *before = "";
	char *line;

	*head = (struct head){
		.rows = g_ptr_array_new_with_free_func((GDestroyNotify)g_strfreev),
		.row_numbers = g_array_new(false, false, sizeof(lines->number)),
		.units = g_new0(char *, 1),
		.names = g_new0(char *, 1),
		.analogue = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL),
	};

	while ((line = next_line(head, lines)) && above->len < MAX_LINES_ABOVE) {
		g_autofree char *kept = g_strndup(line + strspn(line, " "), MAX_KEPT);
		g_auto(GStrv) fields = split_line(kept, find_delimiter(kept));

		*vcd_line = vcd_starts(kept) ? line : NULL;
		if (*vcd_line)
			return 0;

		head->has_settings_beside = !is_remark(kept) && has_settings_beside(fields);
		if (head->has_settings_beside ||
		    (!is_remark(kept) && is_row(capture, fields, kept, before)))
			break;

		g_ptr_array_add(above, g_strdup(kept));
		if (!is_remark(kept) || g_str_has_prefix(kept, "#,"))
			before = above->pdata[above->len - 1];
	}

	if (lines->failed)
		return -1;
	if (!lines->number)
		return fail("is empty; give a VCD or CSV file");
	if (!line || above->len == MAX_LINES_ABOVE)
		return fail("is neither VCD nor CSV: no $var and no row of numbers is in its first %d lines; export it as one of them",
			    MAX_LINES_ABOVE);

	head->delimiter = find_delimiter(line);
	do {
		if (!is_remark(line)) {
			g_ptr_array_add(head->rows, split_line(line, head->delimiter));
			g_array_append_val(head->row_numbers, lines->number);
		}
	} while (head->rows->len < FIRST_ROWS && (line = next_line(head, lines)));

	read_settings(head, above);
	if (head->has_settings_beside)
		make_headings_beside_settings(head);
	else
		find_headings(head, above);

	if (capture->period_ns) {
		head->period_ns = capture->period_ns;
		head->quirks |= QUIRK_UNIT_BY_RATE;
	}
	return lines->failed ? -1 : 0;
}

void head_free(struct head *head)
{
	g_ptr_array_unref(head->rows);
	g_array_unref(head->row_numbers);
	g_strfreev(head->headings);
	g_strfreev(head->units);
	g_strfreev(head->names);
	g_hash_table_unref(head->analogue);
}
