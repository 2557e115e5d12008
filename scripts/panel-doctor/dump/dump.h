/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * Finds the EDIDs in a file. Each reader knows one form, and hands its bytes to
 * the collector, which cuts them at each EDID header. A checksum confirms a
 * reading and never chooses one, since one wrong reading in 256 would pass it.
 */
#ifndef DOCTOR_DUMP_H
#define DOCTOR_DUMP_H

#include "common/util.h"
#include "edid/edid.h"

#define HEADER_SIZE		8
/* Other messages of a log may put this many lines between two rows of a dump. */
#define MAX_FOREIGN_LINES	8

struct word {
	const char *text;
	unsigned int length;
	/* The index of the word's line. */
	unsigned int line;
	/* Punctuation such as ": " or "]" parts the word from a label before it. */
	bool follows_label;
};

struct text_line {
	const char *text;
	const struct word *words;
	unsigned int num_words;
	unsigned int number;
	/* The line before is the "*" that hexdump and od print for repeated rows. */
	bool follows_star;
};

/* The lines that have words. */
struct text {
	char **all_lines;
	struct text_line *lines;
	size_t num_lines;
	struct word *words;
	size_t num_words;
};

/* How a word stands for bytes. */
struct spelling {
	unsigned int radix;
	/* The bytes in each word, or 0 if each pair of hex digits is a byte. */
	unsigned int size;
	bool is_little_endian;
};

/* Bytes that follow each other in the file, from an EDID's header if they have one. */
struct run {
	struct edid_bytes data;
	bool has_header;
	/* Offsets or addresses vouch for each byte's place. */
	bool has_offsets;
	unsigned int first_line;
	unsigned int last_line;
	/* The first sign that bytes may be missing, or "". */
	char doubt[100];
};

struct collector {
	/* Each struct run that starts with a header, or with a damaged one. */
	GArray *finds;
	/* The earlier readers' finds. A later reader finds nothing on their lines. */
	unsigned int num_settled;
	/* A block of all zeros or all ones, as a failed read gives. Its size may be 0. */
	struct edid_bytes blank;

	struct run run;
	/* The run's length, which may be more than it keeps, and its last eight bytes. */
	size_t count;
	u64 last_bytes;
};

static inline u8 hex_pair(const char *digits)
{
	return g_ascii_xdigit_value(digits[0]) << 4 | g_ascii_xdigit_value(digits[1]);
}

/* words.c */
void text_split(struct text *text, const char *characters);
void text_free(struct text *text);
bool word_number(const struct word *word, unsigned int radix, u64 *value);
size_t word_size(const struct word *word, const struct spelling *spelling);
u8 word_byte(const struct word *word, const struct spelling *spelling, size_t index);

/* collect.c */
extern const u8 edid_header[HEADER_SIZE];
void start_reader(struct collector *collector, bool has_offsets);
void run_add(struct collector *collector, unsigned int line, const u8 *bytes, size_t size);
__printf(2, 3) void run_doubt(struct collector *collector, const char *format, ...);
bool run_is_unfinished(const struct collector *collector);
void run_end(struct collector *collector);
size_t announced_size(const struct edid_bytes *data);
bool has_edid_version(const struct edid_bytes *data);

/* The readers: encoded.c, table.c, offsets.c and rows.c */
void read_encoded(const char *characters, struct collector *collector);
void read_tables(const struct text *text, struct collector *collector);
void read_offset_rows(const struct text *text, const struct spelling *spelling,
		      struct collector *collector);
void read_rows(const struct text *text, const struct spelling *spelling,
	       struct collector *collector);
void read_digits(const struct text *text, struct collector *collector);

#endif /* DOCTOR_DUMP_H */
