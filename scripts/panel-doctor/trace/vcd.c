// SPDX-License-Identifier: GPL-2.0-only
/* Reads a Value Change Dump (IEEE 1364), word by word. */

#include "trace/trace.h"

#define MAX_SECTION	512

struct reader {
	struct capture *capture;
	struct lines *lines;
	char *rest;
	double tick_ns;
	/* Only the variables that carry a signal are kept. */
	struct variable {
		char code[32];
		u8 signals;
	} variables[NUM_SIGNALS + 1];
	unsigned int num_variables;
};

bool vcd_starts(const char *line)
{
	return line[strspn(line, " \t")] == '$' &&
	       g_regex_match_simple("^\\s*\\$(date|version|comment|timescale|scope|var)", line,
				    G_REGEX_RAW | G_REGEX_CASELESS, 0);
}

static bool is_space(char character)
{
	return character && (u8)character <= ' ';
}

/* sigrok puts the samples of analogue channels among the changes. */
static char *next_line(struct lines *lines)
{
	size_t length;
	double volts;
	char *line;

	do {
		line = lines_next(lines);
	} while (line && *line != '$' && parse_reading(line, &length, &volts));

	return line;
}

/* The word lasts until the next call. */
static char *next_word(struct reader *reader)
{
	char *word;

	for (; reader->rest; reader->rest = next_line(reader->lines)) {
		while (is_space(*reader->rest))
			reader->rest++;
		if (!*reader->rest)
			continue;

		word = reader->rest;
		while (*reader->rest && !is_space(*reader->rest))
			reader->rest++;
		if (*reader->rest)
			*reader->rest++ = '\0';
		return word;
	}

	return NULL;
}

static void skip_line(struct reader *reader)
{
	reader->rest += strlen(reader->rest);
}

/* Joins the words up to $end with single spaces, as many as fit. */
static int read_section(struct reader *reader, char text[MAX_SECTION])
{
	int length = 0;
	char *word;

	*text = '\0';
	while ((word = next_word(reader)) && strcasecmp(word, "$end"))
		length += scnprintf(text + length, MAX_SECTION - length, "%s%s", length ? " " : "",
				    word);

	return word ? 0 : fail("the file ends before $end, so it is cut; export it again");
}

static int set_timescale(struct reader *reader, char *text)
{
	if (parse_duration(text, &reader->tick_ns) && reader->tick_ns > 0 &&
	    g_ascii_isalpha(text[strlen(text) - 1]))
		return 0;

	return fail("$timescale is \"%.40s\"; write it as in 1 us, with s, ms, us, ns, ps or fs",
		    text);
}

static struct variable *find_variable(struct reader *reader, const char *code)
{
	struct variable *variable = reader->variables;

	while (variable < reader->variables + reader->num_variables && strcmp(variable->code, code))
		variable++;

	/* An unknown code gives the spare entry after the last, which carries no signal. */
	return variable;
}

static int add_variable(struct reader *reader, char *text)
{
	const char *type = strsep(&text, " "), *width = strsep(&text, " "), *code = strsep(&text, " ");
	struct variable *variable;

	if (!text || strlen(code) >= sizeof(variable->code))
		return fail("a $var is malformed; it needs a type, a width, a short code and a name");
	if (strcmp(width, "1") || !strcasecmp(type, "real"))
		return 0;

	variable = find_variable(reader, code);
	if (capture_add_channel(reader->capture, text, &variable->signals))
		return -1;
	if (variable->signals && !*variable->code) {
		g_strlcpy(variable->code, code, sizeof(variable->code));
		reader->num_variables++;
	}

	return 0;
}

static int read_header(struct reader *reader)
{
	char text[MAX_SECTION], *word;

	while ((word = next_word(reader))) {
		bool is_last = !strcasecmp(word, "$enddefinitions");
		bool is_scale = !strcasecmp(word, "$timescale"), is_variable = !strcasecmp(word, "$var");

		if (*word != '$')
			skip_line(reader);
		else if (read_section(reader, text) || (is_scale && set_timescale(reader, text)) ||
			 (is_variable && add_variable(reader, text)))
			return -1;
		else if (is_last)
			return reader->tick_ns ? 0 :
			       fail("there is no $timescale; add one, as in $timescale 1 us $end");
	}

	return fail("the file ends before $enddefinitions, so it is cut; export it again");
}

static int read_time(struct reader *reader, const char *digits)
{
	const char *end = digits;
	double ticks = 0;
	s64 time;

	for (; g_ascii_isdigit(*end); end++)
		ticks = 10 * ticks + (*end - '0');
	if (*end && parse_number(digits, &ticks))
		return fail("\"#%.20s\" is not a time; export the capture again", digits);

	if (round_time(ticks * reader->tick_ns, &time))
		return -1;

	return capture_advance(reader->capture, time);
}

/* A line that floats or is unknown counts as off. */
static void set_value(struct reader *reader, char value, const char *code)
{
	u8 signals = find_variable(reader, code)->signals;

	if (value == '0' || value == '1') {
		capture_set(reader->capture, signals, value == '1');
		return;
	}

	for (; signals; signals &= signals - 1)
		capture_set(reader->capture, signals & -signals,
			    reader->capture->wires[ffs(signals) - 1].inverted);
}

static int read_change(struct reader *reader, char *word)
{
	char text[MAX_SECTION], value = word[strlen(word) - 1];

	if (*word == '#' && g_ascii_isdigit(word[1]))
		return read_time(reader, word + 1);

	if (strchr("01xXzZ", *word) && word[1]) {
		set_value(reader, *word, word + 1);
	} else if (strchr("01xXzZbBrR", *word)) {
		word = next_word(reader);
		if (word)
			set_value(reader, value, word);
	} else if (*word == '#' || *word == ';' || g_str_has_prefix(word, "//")) {
		skip_line(reader);
	} else if (!strcasecmp(word, "$comment")) {
		return read_section(reader, text);
	} else if (*word != '$') {
		return fail("\"%.20s\" is neither a time nor a value; export the capture again",
			    word);
	}

	return 0;
}

int vcd_read(struct capture *capture, struct lines *lines, char *line)
{
	struct reader reader = { capture, lines, line };
	char *word;
	int ret;

	ret = read_header(&reader);
	if (!ret && capture_check_channels(capture))
		return -1;

	while (!ret && (word = next_word(&reader)))
		ret = read_change(&reader, word);

	return lines->failed ? -1 : ret ? fail("line %lu: %s", lines->number, failure()) : 0;
}
