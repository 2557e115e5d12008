// SPDX-License-Identifier: GPL-2.0-only
/*
 * Reads a datasheet's table, which has a byte a row. A PDF reader may break a row
 * anywhere, so only the order of the words counts: an address near the start of
 * a line, perhaps a name, and the value. A name may hold numbers too.
 */

#include "dump/dump.h"

#define MAX_NAME_WORDS		80
/* A remark, a page's foot and the next page's head may put this many words between rows. */
#define MAX_FOREIGN_WORDS	200
/* The first FF is no further than this from the table's start. */
#define MAX_FIRST_ROWS_WORDS	24
/* A datasheet has a few lines that look like a start, and each takes long to try. */
#define MAX_STARTS		1000

struct table {
	const struct text *text;
	/* The first and last places that the address may have in its line, and its radix. */
	int first_place;
	int last_place;
	unsigned int radix;
	/* Returns the value that starts at @word, or -1. It may move @word to its last word. */
	int (*read_value)(const struct table *table, const struct word **word,
			  const struct word *address);
};

static const struct word *end_of(const struct table *table)
{
	return table->text->words + table->text->num_words;
}

static const struct text_line *line_of(const struct table *table, const struct word *word)
{
	return &table->text->lines[word->line];
}

/* Returns -1 unless the word is a number below 1024. A scanned page has the letter O for 0. */
static int number(const struct word *word, unsigned int radix)
{
	char text[sizeof("0x0000")] = "";
	u64 value;

	if (word->length >= sizeof(text))
		return -1;

	g_strdelimit(memcpy(text, word->text, word->length), word->length == 2 ? "O" : "", '0');
	return word_number(&(struct word){ text, word->length }, radix, &value) &&
	       value < EDID_MAX_BLOCKS * EDID_BLOCK ? (int)value : -1;
}

static int hex_byte(const struct word *word)
{
	int value = word->length >= 2 ? number(word, 16) : -1;

	return value <= 0xff ? value : -1;
}

/*
 * Reads eight bits: whole, in halves or one by one. A hex value just before them is preferred,
 * since datasheets misprint it less often.
 */
static int in_binary(const struct table *table, const struct word **word,
		     const struct word *address)
{
	const struct word *first = *word, *at;
	unsigned int bits = 0;
	u64 part, value = 0;

	for (at = first; bits < 8; bits += at++->length) {
		if (at == end_of(table) || at->length != first->length || at->length == 2 ||
		    !word_number(at, 2, &part))
			return -1;
		value = value << at->length | part;
	}

	*word = at - 1;
	return first - 1 > address + 1 && first[-1].length == 2 && hex_byte(first - 1) >= 0 ?
	       hex_byte(first - 1) : (u8)value;
}

static int in_hex_and_decimal(const struct table *table, const struct word **word,
			      const struct word *address)
{
	int value = hex_byte(*word);

	if (value < 0 || *word + 1 == end_of(table) || number(*word + 1, 10) != value)
		return -1;

	++*word;
	return value;
}

/* A value that is given once ends the address's line, or has a line of its own. */
static int in_hex_at_the_end(const struct table *table, const struct word **word,
			     const struct word *address)
{
	const struct text_line *line = line_of(table, *word);
	bool is_last = *word == &line->words[line->num_words - 1];

	return is_last && ((*word)->line == address->line || line->num_words == 1) ?
	       hex_byte(*word) : -1;
}

/* A table that was copied from a spreadsheet has tabs around its cells. */
static int in_hex_in_a_cell(const struct table *table, const struct word **word,
			    const struct word *address)
{
	const struct word *at = *word;

	return at->line == address->line && at->text[-1] == '\t' &&
	       strchr("\t", at->text[at->length]) ? hex_byte(at) : -1;
}

static int in_hex_at_once(const struct table *table, const struct word **word,
			  const struct word *address)
{
	return *word == address + 1 ? hex_byte(*word) : -1;
}

static int in_decimal_at_once(const struct table *table, const struct word **word,
			      const struct word *address)
{
	return *word == address + 1 && number(*word, 10) <= 0xff ? number(*word, 10) : -1;
}

static bool is_address(const struct table *table, const struct word *word, int address)
{
	int place = word - line_of(table, word)->words;

	return place >= table->first_place && place <= table->last_place &&
	       number(word, table->radix) == address;
}

/* Returns the value at @address, or -1, and moves @next past it. */
static int read_row(const struct table *table, const struct word **next, int address)
{
	const struct word *at = *next, *word;

	for (; at < end_of(table) && !is_address(table, at, address); at++)
		if (at - *next == MAX_FOREIGN_WORDS)
			return -1;

	for (word = at + 1; word < end_of(table) && word - at <= MAX_NAME_WORDS; word++) {
		int value = table->read_value(table, &word, at);

		if (value >= 0) {
			*next = word + 1;
			return value;
		}

		/* If the address comes again, its first match may have been a page number. */
		if (is_address(table, word, address) && word - *next <= MAX_FOREIGN_WORDS)
			at = word;
	}

	return -1;
}

/* Returns the word after the last row that can be read. */
static const struct word *read_table(const struct table *table, const struct word *next,
				     struct edid_bytes *data)
{
	for (data->size = 0; data->size < announced_size(data); data->size++) {
		int value = read_row(table, &next, data->size);

		if (value < 0 || (data->size < HEADER_SIZE && value != edid_header[data->size]))
			break;
		data->bytes[data->size] = value;
	}

	return next;
}

/* Tries each layout on the table that may start at @line, and takes the one that goes furthest. */
static const struct word *read_any_table(const struct text *text, const struct text_line *line,
					 struct collector *collector)
{
	static const struct table addresses[] = {
		{ .radix = 16 },
		{ .radix = 10 },
		{ .radix = 16, .first_place = 1, .last_place = 1 },
		{ .radix = 16, .last_place = 1 },
	};
	static const typeof(addresses->read_value) values[] = {
		in_binary, in_hex_and_decimal, in_hex_in_a_cell, in_hex_at_the_end, in_hex_at_once,
		in_decimal_at_once,
	};
	const struct word *end = line->words, *after;
	struct edid_bytes data, best = {};
	size_t i, j;

	for (i = 0; i < ARRAY_SIZE(values); i++) {
		for (j = 0; j < ARRAY_SIZE(addresses); j++) {
			struct table table = addresses[j];

			table.text = text;
			table.read_value = values[i];
			after = read_table(&table, line->words, &data);
			if (data.size > best.size && data.size > HEADER_SIZE) {
				best = data;
				end = after;
			}
		}
	}

	if (best.size) {
		run_add(collector, line->number, best.bytes, best.size);
		collector->run.last_line = text->lines[end[-1].line].number;
		run_doubt(collector, "no row after line %u gives byte %zu (0x%02zx)",
			  collector->run.last_line, best.size, best.size);
		run_end(collector);
	}
	return end;
}

/* A table's first line has the address 0. The address 1 soon follows it, and then an FF. */
static bool may_start_table(const struct text *text, const struct text_line *line)
{
	const struct word *word = line->words;
	const struct word *end = text->words + text->num_words;

	if (number(word, 16) && (line->num_words == 1 || number(word + 1, 16)))
		return false;

	if (end - word > MAX_FIRST_ROWS_WORDS)
		end = word + MAX_FIRST_ROWS_WORDS;
	while (word < end && number(word, 16) != 1)
		word++;
	while (word < end && number(word, 16) != 0xff && number(word, 10) != 0xff)
		word++;

	return word < end;
}

void read_tables(const struct text *text, struct collector *collector)
{
	const struct word *next = text->words;
	const struct text_line *line;
	unsigned int starts = 0;

	start_reader(collector, true);
	for (line = text->lines; line < text->lines + text->num_lines; line++)
		if (line->words >= next && may_start_table(text, line) && starts++ < MAX_STARTS)
			next = read_any_table(text, line, collector);
}
