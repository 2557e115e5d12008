// SPDX-License-Identifier: GPL-2.0-only
/* Reads the forms that have a fixed syntax. */

#include "dump/dump.h"

struct reader {
	struct collector *collector;
	unsigned int line;
	/* The address at which the next record should start. */
	u32 address;
};

/* A record is a length, an address, the data from byte @data_at on, and a sum. */
static void add_record(struct reader *reader, const char *digits, size_t address_size,
		       size_t data_at, u8 right_sum)
{
	size_t size = strlen(digits) / 2, i;
	g_autofree u8 *bytes = g_malloc(size);
	u32 address = 0;
	u8 sum = 0;

	for (i = 0; i < size; i++) {
		bytes[i] = hex_pair(digits + 2 * i);
		sum += bytes[i];
	}
	for (i = 1; i <= address_size; i++)
		address = address << 8 | bytes[i];

	if (sum != right_sum || address != reader->address) {
		run_doubt(reader->collector, "the record on line %u %s", reader->line,
			  sum != right_sum ? "fails its own sum" : "does not follow the one before");
		run_end(reader->collector);
	}
	if (sum == right_sum)
		run_add(reader->collector, reader->line, bytes + data_at, size - data_at - 1);
	reader->address = address + size - data_at - 1;
}

static void add_intel_hex(struct reader *reader, char *digits)
{
	add_record(reader, digits, 2, 4, 0);
}

/* The digit after the S gives the size of the address. */
static void add_s_record(struct reader *reader, char *digits)
{
	add_record(reader, digits + 1, *digits - '0' + 1, *digits - '0' + 2, 0xff);
}

static void add_base64(struct reader *reader, char *text)
{
	g_autoptr(GRegex) escaped_ends = g_regex_new("\\\\[rn]", G_REGEX_RAW, 0, NULL);
	g_autofree char *plain = g_regex_replace_literal(escaped_ends, text, -1, 0, "", 0, NULL);
	size_t size;
	g_autofree u8 *bytes = g_base64_decode(plain, &size);

	run_add(reader->collector, reader->line, bytes, size);
	run_end(reader->collector);
}

static void add_byte(struct reader *reader, char *digits)
{
	run_add(reader->collector, reader->line, &(u8){ hex_pair(digits) }, 1);
}

/* Moves @at past the escape that follows a backslash. g_strcompress() knows no \x. */
static u8 unescape(char **at)
{
	static const char letters[] = "abtnvfr", codes[] = "\a\b\t\n\v\f\r";
	bool is_hex = **at == 'x';
	const char *letter = strchr(letters, **at);
	g_autofree char *digits = g_strndup(*at + is_hex, is_hex ? 2 : 3);
	char *end;
	u8 value;

	if (!g_ascii_isxdigit(*digits) || (!is_hex && *digits > '7')) {
		value = letter ? codes[letter - letters] : **at;
		++*at;
		return value;
	}

	value = strtoul(digits, &end, is_hex ? 16 : 8);
	*at += is_hex + (end - digits);
	return value;
}

/* @at has one or more strings, each in its quotes. */
static void add_literals(struct reader *reader, char *at)
{
	while ((at = strpbrk(at, "\"'"))) {
		char quote = *at++;

		while (*at != quote) {
			u8 byte = *at++;

			if (byte == '\\')
				byte = unescape(&at);
			run_add(reader->collector, reader->line, &byte, 1);
		}
		at++;
	}
	run_end(reader->collector);
}

#define BASE64		"(?:[A-Za-z0-9+/]|\\\\[/rn])++=*"
#define LITERAL		"(?:\"(?:[^\"\\\\\n]|\\\\.)*+\"|'(?:[^'\\\\\n]|\\\\.)*+')"
#define ESCAPED_HEADER	"[\"']\\\\(?:x00|0+)(?i:\\\\xff|\\\\377){6}"

/* Each pattern's first group goes to its function. */
static const struct {
	const char *pattern;
	void (*add)(struct reader *reader, char *text);
	bool has_offsets;
} forms[] = {
	{ "^\\h*:([[:xdigit:]]{6}00(?:[[:xdigit:]]{2})+)\\h*$", add_intel_hex, true },
	{ "^\\h*S([123](?:[[:xdigit:]]{2}){6,})\\h*$", add_s_record, true },
	/* The header in base64, and the lines of nothing but base64 that follow it. */
	{ "(AP(?:\\\\?/){7}w" BASE64 "(?:(?<!=)\\h*\n\\h*" BASE64 "(?=\\h*$|[<\"]))*+)",
	  add_base64 },
	/* Strings of C or Python. */
	{ "(?=" ESCAPED_HEADER ")(" LITERAL "(?:\\s*+b?" LITERAL ")*+)", add_literals },
	/* The I2C decoders of sigrok, and of Saleae's Logic in its two tables. */
	{ "Data read: ([[:xdigit:]]{2})\\b", add_byte },
	{ "[,;\t]0x([[:xdigit:]]{2})[,;\t]Read\\b", add_byte },
	{ "^[^,\n]*,\"?data\"?,[^\n]*?\\b0x([[:xdigit:]]{2})\\b", add_byte },
};

void read_encoded(const char *characters, struct collector *collector)
{
	size_t i;

	for (i = 0; i < ARRAY_SIZE(forms); i++) {
		g_autoptr(GRegex) regex = g_regex_new(forms[i].pattern,
						      G_REGEX_RAW | G_REGEX_MULTILINE, 0, NULL);
		struct reader reader = { collector, .line = 1 };
		g_autoptr(GMatchInfo) match = NULL;
		int start, counted = 0;

		start_reader(collector, forms[i].has_offsets);
		g_regex_match(regex, characters, 0, &match);
		for (; g_match_info_matches(match); g_match_info_next(match, NULL)) {
			g_autofree char *text = g_match_info_fetch(match, 1);

			for (g_match_info_fetch_pos(match, 1, &start, NULL); counted < start;)
				reader.line += characters[counted++] == '\n';
			forms[i].add(&reader, text);
		}
	}
}
