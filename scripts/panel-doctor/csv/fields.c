// SPDX-License-Identifier: GPL-2.0-only
/* Cuts a line into fields, and tells values from words and rows from remarks. */

#include "csv/csv.h"

/* A comma comes late, since it may be a decimal comma. */
#define DELIMITERS	";\t|, "

char find_delimiter(const char *line)
{
	const char *each = DELIMITERS;

	while (each[1] && !strchr(line, *each))
		each++;

	return *each;
}

/* Cuts @line up in place. Fields past the limit are dropped. */
void split_fields(char *line, char delimiter, struct fields *fields)
{
	unsigned int count = 0;
	bool more = true;

	while (more && count < MAX_COLUMNS) {
		bool quoted = false;
		char *to;

		while (*line == ' ' || (*line == '"' && !quoted)) {
			quoted |= *line == '"';
			line++;
		}
		fields->text[count++] = line;
		for (to = line; *line && (quoted || *line != delimiter); line++) {
			if (*line == '"')
				quoted = !quoted;
			else
				*to++ = *line;
		}

		more = *line++;
		while (to > fields->text[count - 1] && to[-1] == ' ')
			to--;
		*to = '\0';
	}

	fields->count = count;
}

GStrv split_line(const char *line, char delimiter)
{
	g_autofree char *copy = g_strdup(line);
	struct fields fields;
	GStrv list;

	split_fields(copy, delimiter, &fields);
	list = g_new0(char *, fields.count + 1);
	while (fields.count--)
		list[fields.count] = g_strdup(fields.text[fields.count]);

	return list;
}

/* A column past the last is empty. */
const char *field_at(GStrv fields, unsigned int index)
{
	return index < g_strv_length(fields) ? fields[index] : "";
}

/* Takes ISO 8601, or a time without a date. */
static bool parse_second(const char *text, s64 *second)
{
	g_autofree char *full = g_strconcat(text[1] == ':' ? "1970-01-01T0" :
					    text[2] == ':' ? "1970-01-01T" : "", text, NULL);
	g_autoptr(GTimeZone) utc = g_time_zone_new_utc();
	g_autoptr(GDateTime) time = g_date_time_new_from_iso8601(g_strdelimit(full, "/", '-'), utc);

	if (time)
		*second = g_date_time_to_unix(time);
	return time;
}

/* Gives the time since the clock's first whole second. GLib would drop the nanoseconds. */
bool read_time_of_day(struct clock *clock, const char *text, double *ns)
{
	size_t length = strcspn(text, ".,");
	const char *zone = text + length;
	char whole[sizeof(clock->whole_text)];
	double digit_ns = 1e8;

	if (length < strlen("0:00:00") || strlen(text) >= sizeof(whole) || !strchr(text, ':'))
		return false;

	*ns = 0;
	for (zone += !!*zone; g_ascii_isdigit(*zone); zone++, digit_ns /= 10)
		*ns += (*zone - '0') * digit_ns;

	g_stpcpy(mempcpy(whole, text, length), zone + (*zone == ' '));
	if (strcmp(whole, clock->whole_text)) {
		if (!parse_second(whole, &clock->second))
			return false;
		if (!*clock->whole_text)
			clock->first_second = clock->second;
		g_stpcpy(clock->whole_text, whole);
	}

	*ns += (clock->second - clock->first_second) * 1e9;
	return true;
}

bool is_value(const char *field)
{
	double value;

	return parse_sample(field, &value) || g_str_has_prefix(field, "0x") ||
	       read_time_of_day(&(struct clock){}, field, &value);
}

/* @pattern is a literal. It is compiled once, since a file may have thousands of headings. */
bool matches(const char *pattern, const char *text)
{
	static GHashTable *compiled;

	compiled = compiled ?: g_hash_table_new(NULL, NULL);
	if (!g_hash_table_contains(compiled, pattern))
		g_hash_table_insert(compiled, (char *)pattern,
				    g_regex_new(pattern, G_REGEX_RAW | G_REGEX_CASELESS, 0, NULL));

	return g_regex_match(g_hash_table_lookup(compiled, pattern), text, 0, NULL);
}

/* As in #VALUE!, #NAME? and #N/A, which a spreadsheet puts in the place of a number. */
static bool is_spreadsheet_error(const char *line)
{
	size_t length = strspn(line, "#/0ABCDEFGHIJKLMNOPQRSTUVWXYZ");

	return g_str_has_prefix(line, "#N/A") ||
	       (length > 3 && (line[length] == '!' || line[length] == '?'));
}

/* An empty line or a comment. A row may start with a semicolon too, if a column is empty. */
bool is_remark(const char *line)
{
	line += strspn(line, " \"");

	if (!line[strspn(line, DELIMITERS "\"`\x1a")])
		return true;
	if (*line == ';')
		return !strchr("0123456789+-", line[strspn(line, ";\"")]) || !strchr(line + 1, ';');

	return (*line == '#' && !is_spreadsheet_error(line)) || g_str_has_prefix(line, "//");
}
