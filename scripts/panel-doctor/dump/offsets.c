// SPDX-License-Identifier: GPL-2.0-only
/*
 * Reads rows that start with their offset, as xxd, hexdump, od, i2cdump and the
 * kernel print them. The step between two offsets gives a row's width, so that
 * a column of characters after the bytes is never taken for more of them.
 */

#include "dump/dump.h"

/* A log puts its time and its source before the offset. */
#define MAX_PREFIX_WORDS	16
#define LEAST_WIDTH		4
#define MAX_WIDTH		256

struct layout {
	const struct spelling *spelling;
	/* The index of the offset among a row's words, and its radix. */
	unsigned int column;
	unsigned int radix;
	u64 first_offset;
	size_t width;
};

static bool read_offset(const struct layout *layout, const struct text_line *line, u64 *offset)
{
	return layout->column < line->num_words &&
	       word_number(&line->words[layout->column], layout->radix, offset);
}

/* Fills @row with up to a row's width, and returns how many bytes there were. */
static size_t read_row(const struct layout *layout, const struct text_line *line, u8 *row)
{
	const struct word *first = line->words + layout->column + 1, *word;
	size_t count = 0, size, i;

	for (word = first; word < line->words + line->num_words; word++) {
		size = word_size(word, layout->spelling);
		if (!size || count + size > layout->width || (word > first && word->follows_label))
			break;
		for (i = 0; i < size; i++)
			row[count++] = word_byte(word, layout->spelling, i);
	}

	return count;
}

/* Whether some word of @line grows, on the next line, by the number of bytes after it. */
static bool find_layout(struct layout *layout, const struct text_line *line)
{
	static const unsigned int radixes[] = { 16, 10, 8 };
	unsigned int columns = min(line->num_words - 1, (unsigned int)MAX_PREFIX_WORDS), i;
	u8 row[MAX_WIDTH];
	u64 step;

	for (layout->column = 0; layout->column < columns; layout->column++) {
		layout->width = MAX_WIDTH;
		layout->width = read_row(layout, line, row);

		for (i = 0; i < ARRAY_SIZE(radixes) && layout->width >= LEAST_WIDTH; i++) {
			layout->radix = radixes[i];
			if (!read_offset(layout, line, &layout->first_offset) ||
			    !read_offset(layout, line + 1, &step))
				continue;

			step -= layout->first_offset;
			if (step == layout->width ||
			    (line[1].follows_star && step % layout->width == 0))
				return true;
		}
	}

	return false;
}

/* Returns the dump's last row. */
static const struct text_line *read_dump(const struct layout *layout, const struct text_line *line,
					 const struct text_line *end, struct collector *collector)
{
	const struct text_line *last = line;
	u64 next = layout->first_offset, offset;
	size_t size = layout->width;
	u8 row[MAX_WIDTH];

	for (; line < end && line - last <= MAX_FOREIGN_LINES && size == layout->width; line++) {
		if (!read_offset(layout, line, &offset))
			continue;

		for (; line->follows_star && next < offset; next += size) {
			if (collector->run.data.size == sizeof(collector->run.data.bytes))
				next = offset - size;
			run_add(collector, last->number, row, size);
		}

		/* The kernel starts each block's offsets again. */
		if (offset == layout->first_offset && (next - offset) % EDID_BLOCK == 0 &&
		    read_row(layout, line, row) == size)
			next = offset;
		if (offset != next)
			continue;

		size = read_row(layout, line, row);
		run_add(collector, line->number, row, size);
		next += size;
		last = line;
	}

	if (last + 1 < end)
		run_doubt(collector, "the next byte is neither on line %u nor on the one after it",
			  last->number);
	run_end(collector);
	return last;
}

void read_offset_rows(const struct text *text, const struct spelling *spelling,
		      struct collector *collector)
{
	const struct text_line *line, *last, *end = text->lines + text->num_lines;
	struct layout layout = { spelling };

	start_reader(collector, true);
	for (line = text->lines; line + 1 < end; line++) {
		if (!find_layout(&layout, line))
			continue;

		/* Two rows may agree by chance, and the second may start a real dump. */
		last = read_dump(&layout, line, end, collector);
		if (last > line + 1)
			line = last;
	}
}
