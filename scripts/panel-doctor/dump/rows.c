// SPDX-License-Identifier: GPL-2.0-only
/* Reads bytes without offsets: plain hex, arrays, edid-decode, xrandr and logs. */

#include "dump/dump.h"

/* This many bytes side by side are a dump's, wherever they stand in a line. */
#define SURE_BYTES	8
/* This many are a dump's if they end the line. */
#define LIKELY_BYTES	4

/* Words that follow each other in a line, and all stand for bytes. */
struct group {
	const struct word *first;
	const struct word *end;
	size_t size;
};

struct reader {
	const struct spelling *spelling;
	struct collector *collector;
	/* The width of a row, if numbers came before the header. They come before each row then. */
	size_t width;
	/* The width of a row, if a column of characters follows it. Those may look like bytes. */
	size_t before_characters;
};

static struct group find_group(const struct reader *reader, const struct word *first,
			       const struct word *end)
{
	size_t most = run_is_unfinished(reader->collector) ? reader->before_characters : 0;
	struct group group = { first, first };
	size_t size;

	while (group.end < end && (group.end == first || !group.end->follows_label) &&
	       (size = word_size(group.end, reader->spelling))) {
		if (most && (group.size == most || group.end->length != first->length))
			break;
		group.size += size;
		group.end++;
	}

	return group;
}

/* A few bytes count on a line of their own, or after a label as in "checksum: 26". */
static bool is_data(const struct reader *reader, const struct text_line *line, struct group group)
{
	bool ends_line = group.end == line->words + line->num_words;
	const char *after = group.end[-1].text + group.end[-1].length;
	const char *before = group.first->text;

	if (group.size >= SURE_BYTES * max(reader->spelling->size, 1U) ||
	    (group.size >= LIKELY_BYTES && group.end > group.first + 1 && ends_line))
		return true;
	if (*line->text == '/' || *line->text == '#')
		return false;
	if (group.first == line->words)
		return ends_line || strspn(after + strspn(after, ", \t"), "/#");

	while (g_ascii_isspace(before[-1]))
		before--;
	return ends_line && before[-1] == ':' && reader->collector->count % EDID_BLOCK;
}

static void add_group(struct reader *reader, const struct text_line *line, struct group group)
{
	struct collector *collector = reader->collector;
	bool had_header = collector->run.has_header;
	size_t skip = had_header && reader->width ? group.size - min(group.size, reader->width) : 0;
	const struct word *word;
	size_t size, i;

	for (word = group.first; word < group.end; word++) {
		size = word_size(word, reader->spelling);
		for (i = min(skip, size); i < size; i++)
			run_add(collector, line->number,
				&(u8){ word_byte(word, reader->spelling, i) }, 1);
		skip -= min(skip, size);
	}

	if (had_header && collector->run.first_line != line->number)
		return;

	reader->before_characters = strstr(group.first->text, "  ........") ? group.size : 0;
	if (!had_header)
		reader->width = group.size > collector->count ? collector->count : 0;
}

/* Returns false if the line holds no data. */
static bool read_line(struct reader *reader, const struct text_line *line)
{
	const struct word *word = line->words, *end = word + line->num_words;
	bool has_data = false;

	while (word < end) {
		struct group group = find_group(reader, word, end);

		if (!group.size && !word->follows_label && (has_data || word == line->words))
			run_doubt(reader->collector, "line %u has \"%.*s\" where a byte should be",
				  line->number, (int)min(word->length, 20U), word->text);

		if (group.size && (!has_data || group.size >= SURE_BYTES) &&
		    is_data(reader, line, group)) {
			add_group(reader, line, group);
			has_data = true;
		}
		word = group.size ? group.end : word + 1;
	}

	return has_data;
}

void read_rows(const struct text *text, const struct spelling *spelling,
	       struct collector *collector)
{
	struct reader reader = { spelling, collector };
	size_t i, foreign = 0;

	start_reader(collector, false);
	for (i = 0; i < text->num_lines; i++) {
		if (read_line(&reader, &text->lines[i]))
			foreign = 0;
		else if (++foreign > MAX_FOREIGN_LINES || !run_is_unfinished(collector))
			run_end(collector);
	}
	run_end(collector);
}

/* Reads a text of nothing but hex digits, whose spaces and line ends may fall within a byte. */
void read_digits(const struct text *text, struct collector *collector)
{
	const struct word *word;
	unsigned int digits = 0, i;
	u8 byte = 0;

	start_reader(collector, false);
	for (word = text->words; word < text->words + text->num_words; word++) {
		for (i = 0; i < word->length && g_ascii_isxdigit(word->text[i]); i++) {
			byte = byte << 4 | g_ascii_xdigit_value(word->text[i]);
			if (++digits % 2 == 0)
				run_add(collector, text->lines[word->line].number, &byte, 1);
		}
		if (i < word->length)
			break;
	}
	run_end(collector);
}
