// SPDX-License-Identifier: GPL-2.0-only
/* The one place that opens the user's files, and knows encodings and line ends. */

#include <sys/stat.h>

#include "common/input.h"
#include "common/util.h"

#define CHUNK		16384

FILE *input_open(const char *path)
{
	FILE *file = strcmp(path, "-") ? fopen(path, "rb") : stdin;

	if (!file)
		fail("%s: %s", path, strerror(errno));

	return file;
}

void input_close(FILE *file)
{
	if (file != stdin)
		fclose(file);
}

FILE *output_open(const char *path)
{
	FILE *file = fopen(path, "wb");

	if (!file)
		fail("cannot write %s: %s", path, strerror(errno));

	return file;
}

int output_close(FILE *file, const char *path)
{
	bool failed = ferror(file);

	return fclose(file) || failed ? fail("cannot write %s: %s", path, strerror(errno)) : 0;
}

/* Returns the whole file with a NUL after it, or NULL. */
void *input_read(const char *path, const char *what, size_t most_megabytes, size_t *size)
{
	size_t most = most_megabytes * MEGABYTE, room = most + 1;
	FILE *file = input_open(path);
	struct stat status;
	char *bytes;
	int ret = 0;

	if (!file)
		return NULL;

	/* A pipe has no size, and nor have some of the kernel's files. */
	if (fstat(fileno(file), &status) || !S_ISREG(status.st_mode))
		status.st_size = 0;
	if (status.st_size)
		room = min_t(off_t, status.st_size, room);

	bytes = g_malloc0(room + 1);
	*size = status.st_size > (off_t)most ? room : fread(bytes, 1, room, file);

	if (ferror(file))
		ret = fail("%s: %s", path, strerror(errno));
	else if (*size > most)
		ret = fail("%s: is over %zu MB, the limit for %s; check that it is the right file",
			   path, most_megabytes, what);
	else if (!*size)
		ret = fail("%s: is empty; give %s", path, what);
	input_close(file);

	if (!ret)
		return bytes;
	g_free(bytes);
	return NULL;
}

/* A byte-order mark chooses UTF-16. Without one, the bytes are taken as they are. */
static const char *encoding_of(const char *bytes, size_t size)
{
	if (size >= 2 && !memcmp(bytes, "\xff\xfe", 2))
		return "UTF-16LE";

	return size >= 2 && !memcmp(bytes, "\xfe\xff", 2) ? "UTF-16BE" : NULL;
}

/* A character that the chunk's end cuts in two stays in lines->raw for the next time. */
static void decode(struct lines *lines)
{
	g_autofree char *text = NULL;
	gsize used, length;

	text = g_convert(lines->raw->str, lines->raw->len, "UTF-8", lines->encoding, &used, &length,
			 NULL);
	if (!text) {
		lines->failed = fail("starts as UTF-16, but is not; save it as UTF-8");
		return;
	}

	g_string_append_len(lines->text, text, length);
	g_string_erase(lines->raw, 0, used);
}

/* Returns false at the end of the stream. */
static bool refill(struct lines *lines)
{
	char chunk[CHUNK];
	size_t size = fread(chunk, 1, sizeof(chunk), lines->file);

	if (ferror(lines->file))
		lines->failed = fail("%s", strerror(errno));
	if (!lines->started)
		lines->encoding = encoding_of(chunk, size);
	lines->started = true;

	g_string_erase(lines->text, 0, lines->start);
	lines->start = 0;
	g_string_append_len(lines->encoding ? lines->raw : lines->text, chunk, size);
	if (lines->encoding)
		decode(lines);

	return size;
}

/* Returns the next line without its end, or NULL. It is the caller's until the next call. */
char *lines_next(struct lines *lines)
{
	size_t length = 0;
	char *line;

	while (!lines->failed) {
		line = lines->text->str + lines->start;
		if (lines->after_return && lines->start < lines->text->len) {
			lines->after_return = false;
			lines->start += *line == '\n';
			continue;
		}

		length += strcspn(line + length, "\r\n");
		if (length > MAX_LINE)
			lines->failed = fail("line %lu is over 1 MB, the limit for a line",
					     lines->number + 1);
		else if (line[length])
			break;
		else if (lines->start + length < lines->text->len)
			lines->failed = fail("line %lu holds a zero byte, so this is not text, or is UTF-16 without a byte-order mark",
					     lines->number + 1);
		else if (!refill(lines))
			break;
	}

	if (lines->failed || lines->start == lines->text->len)
		return NULL;

	line = lines->text->str + lines->start;
	lines->after_return = line[length] == '\r';
	lines->start = min(lines->start + length + 1, lines->text->len);
	line[length] = '\0';
	lines->number++;

	while (*line == '\xef' && g_str_has_prefix(line, "\xef\xbb\xbf"))
		line += 3;

	return line;
}

void lines_start(struct lines *lines, FILE *file)
{
	*lines = (struct lines){ file, .text = g_string_new(""), .raw = g_string_new("") };
}

void lines_stop(struct lines *lines)
{
	g_string_free(lines->text, true);
	g_string_free(lines->raw, true);
}

char *input_text(const void *bytes, size_t size)
{
	FILE *file = fmemopen((void *)bytes, size, "rb");
	GString *text = g_string_sized_new(size);
	struct lines lines;
	const char *line;

	lines_start(&lines, file);
	while ((line = lines_next(&lines)))
		g_string_append_c(g_string_append(text, line), '\n');
	lines_stop(&lines);
	fclose(file);

	return g_string_free(text, lines.failed);
}
