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

/* Returns a file of the kernel's with a NUL after it, or NULL with errno set. */
char *read_system_file(const char *path, size_t *size)
{
	FILE *file = fopen(path, "rb"), *copy;
	char chunk[4096], *text = NULL;
	size_t count;
	int error;

	if (!file)
		return NULL;

	copy = open_memstream(&text, size);
	while (copy && (count = fread(chunk, 1, sizeof(chunk), file)))
		fwrite(chunk, 1, count, copy);
	error = !copy || ferror(file) ? errno : 0;
	if (copy)
		fclose(copy);
	fclose(file);

	if (!error)
		return text;
	g_free(text);
	errno = error;
	return NULL;
}

/* Without a byte-order mark, UTF-16 shows by the zero bytes of its first characters. */
enum encoding input_encoding(const u8 *bytes, size_t size)
{
	if (size >= 2 && bytes[0] == 0xff && bytes[1] == 0xfe)
		return ENCODING_UTF16_LE;
	if (size >= 2 && bytes[0] == 0xfe && bytes[1] == 0xff)
		return ENCODING_UTF16_BE;
	if (size >= 6 && bytes[0] && bytes[2] && bytes[4] && !(bytes[1] | bytes[3] | bytes[5]))
		return ENCODING_UTF16_LE;
	if (size >= 6 && bytes[1] && bytes[3] && bytes[5] && !(bytes[0] | bytes[2] | bytes[4]))
		return ENCODING_UTF16_BE;

	return ENCODING_UTF8;
}

/* Text may have a stray zero byte, but not many. */
bool input_is_binary(const u8 *file, size_t size)
{
	size_t i, odd = 0;

	if (input_encoding(file, size) != ENCODING_UTF8)
		return false;

	for (i = 0; i < size; i++)
		odd += !file[i] || file[i] == 0xff;

	return odd > size / 32;
}

static size_t decode(char *to, const u8 *from, size_t size, enum encoding encoding)
{
	bool big = encoding == ENCODING_UTF16_BE;
	char *start = to;
	size_t i;

	if (encoding == ENCODING_UTF8) {
		memcpy(to, from, size);
		return size;
	}

	for (i = 0; i + 1 < size; i += 2) {
		unsigned int unit = from[i + !big] << 8 | from[i + big];

		if (unit < 0x80) {
			*to++ = unit;
			continue;
		}
		if (unit < 0x800) {
			*to++ = 0xc0 | unit >> 6;
		} else {
			*to++ = 0xe0 | unit >> 12;
			*to++ = 0x80 | (unit >> 6 & 0x3f);
		}
		*to++ = 0x80 | (unit & 0x3f);
	}

	return to - start;
}

/* Returns false at the end of the stream. */
static bool refill(struct lines *lines)
{
	u8 chunk[CHUNK];
	size_t size = fread(chunk, 1, sizeof(chunk), lines->file);

	if (ferror(lines->file))
		lines->failed = fail("%s", strerror(errno));
	if (!lines->started)
		lines->encoding = input_encoding(chunk, size);
	lines->started = true;

	lines->end -= lines->start;
	memmove(lines->buffer, lines->buffer + lines->start, lines->end);
	lines->start = 0;

	/* Two bytes of UTF-16 become three of UTF-8 at most. */
	lines->buffer = g_realloc(lines->buffer, lines->end + 2 * size + 1);
	lines->end += decode(lines->buffer + lines->end, chunk, size, lines->encoding);
	lines->buffer[lines->end] = '\0';

	return size;
}

/* Returns the next line without its end, or NULL. It is the caller's until the next call. */
char *lines_next(struct lines *lines)
{
	size_t length = 0;
	char *line;

	while (!lines->failed) {
		line = lines->buffer + lines->start;
		if (lines->after_return && lines->start < lines->end) {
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
		else if (lines->start + length < lines->end)
			lines->failed = fail("line %lu holds a zero byte, so this is not text",
					     lines->number + 1);
		else if (!refill(lines))
			break;
	}

	if (lines->failed || lines->start == lines->end)
		return NULL;

	line = lines->buffer + lines->start;
	lines->after_return = line[length] == '\r';
	lines->start = min(lines->start + length + 1, lines->end);
	line[length] = '\0';
	lines->number++;

	while (*line == '\xef' && g_str_has_prefix(line, "\xef\xbb\xbf"))
		line += 3;

	return line;
}

/* The text after the last line, as far as it has been read: some kilobytes at a file's start. */
const char *lines_ahead(const struct lines *lines)
{
	return lines->buffer + lines->start;
}

void lines_start(struct lines *lines, FILE *file)
{
	*lines = (struct lines){ .file = file, .buffer = g_malloc0(1) };
}

void lines_stop(struct lines *lines)
{
	g_free(lines->buffer);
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
