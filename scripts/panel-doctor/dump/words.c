// SPDX-License-Identifier: GPL-2.0-only
/* Cuts a text into lines and words, and reads a word as a number or as bytes. */

#include "dump/dump.h"

/* A dot joins words, so that a log's times and a dump's characters do not look like bytes. */
static bool is_word_character(char character)
{
	return g_ascii_isalnum(character) || character == '.' || character == '_';
}

/* A colon without a space after it may part two bytes. */
static bool ends_label(const char *at)
{
	return strchr("])<>=/#", *at) || (*at == ':' && !is_word_character(at[1]));
}

static void add_words(GArray *words, const char *at, unsigned int line)
{
	struct word word = { .line = line };

	while (*at) {
		if (!is_word_character(*at)) {
			word.follows_label |= ends_label(at++);
			continue;
		}

		for (word.text = at; is_word_character(*at); at++)
			word.length++;
		g_array_append_val(words, word);
		word = (struct word){ .line = line };
	}
}

void text_split(struct text *text, const char *characters)
{
	g_autoptr(GRegex) colours = g_regex_new("\033\\[[0-9;]*m", G_REGEX_RAW, 0, NULL);
	g_autofree char *plain = g_regex_replace_literal(colours, characters, -1, 0, "", 0, NULL);
	GArray *lines = g_array_new(false, false, sizeof(struct text_line));
	GArray *words = g_array_new(false, false, sizeof(struct word));
	char **all = g_strsplit_set(plain, "\n", -1);
	size_t i, first = 0;

	for (i = 0; all[i]; i++) {
		struct text_line line = {
			.text = g_strstrip(all[i]),
			.number = i + 1,
			.follows_star = i && !strcmp(all[i - 1], "*"),
		};

		add_words(words, line.text, lines->len);
		line.num_words = words->len - first;
		first = words->len;
		if (line.num_words)
			g_array_append_val(lines, line);
	}

	*text = (struct text){ all, .num_lines = lines->len, .num_words = words->len };
	text->lines = (struct text_line *)g_array_free(lines, false);
	text->words = (struct word *)g_array_free(words, false);
	for (i = 0, first = 0; i < text->num_lines; first += text->lines[i++].num_words)
		text->lines[i].words = text->words + first;
}

void text_free(struct text *text)
{
	g_strfreev(text->all_lines);
	g_free(text->lines);
	g_free(text->words);
}

/* The word's digits, without the marks of hex in "0x1f" and "1Fh". Their count may be 0. */
static struct word digits_of(struct word word, unsigned int radix)
{
	unsigned int i;

	if (radix == 16 && word.text[0] == '0' && g_ascii_tolower(word.text[1]) == 'x') {
		word.text += 2;
		word.length -= 2;
	} else if (radix == 16 && g_ascii_tolower(word.text[word.length - 1]) == 'h') {
		word.length--;
	}

	for (i = 0; i < word.length; i++)
		if ((unsigned int)g_ascii_xdigit_value(word.text[i]) >= radix)
			word.length = 0;

	return word;
}

bool word_number(const struct word *word, unsigned int radix, u64 *value)
{
	struct word digits = digits_of(*word, radix);
	unsigned int i;

	for (i = 0, *value = 0; i < digits.length; i++)
		*value = *value * radix + g_ascii_xdigit_value(digits.text[i]);

	return digits.length && digits.length <= 16;
}

/* The number of bytes that the word stands for, which is 0 if it is not spelled that way. */
size_t word_size(const struct word *word, const struct spelling *spelling)
{
	unsigned int digits;
	u64 value;

	if (spelling->size)
		return word_number(word, spelling->radix, &value) &&
		       !(value >> 8 * spelling->size) ? spelling->size : 0;

	/* "%x" prints a small byte as one digit. */
	digits = digits_of(*word, 16).length;
	return digits == 1 ? 1 : digits % 2 ? 0 : digits / 2;
}

u8 word_byte(const struct word *word, const struct spelling *spelling, size_t index)
{
	const char *pair = word->text + 2 * index;
	u64 value;

	if (spelling->size || word->length <= strlen("0xf")) {
		word_number(word, spelling->radix, &value);
		if (!spelling->is_little_endian)
			index = max(spelling->size, 1U) - 1 - index;
		return value >> 8 * index;
	}

	if (g_ascii_tolower(word->text[1]) == 'x')
		pair += 2;
	return hex_pair(pair);
}
