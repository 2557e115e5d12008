/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef DOCTOR_INPUT_H
#define DOCTOR_INPUT_H

#define MEGABYTE	(1024 * 1024)
#define MAX_LINE	MEGABYTE

enum encoding {
	ENCODING_UTF8,
	ENCODING_UTF16_LE,
	ENCODING_UTF16_BE,
};

/* Reads a stream line by line as UTF-8, whatever its byte-order mark and line ends. */
struct lines {
	FILE *file;
	enum encoding encoding;
	/* The number of the line last returned, from 1. */
	unsigned long number;
	/* The stream could not be read to its end, and failure() says why. */
	bool failed;

	char *buffer;
	size_t start;
	size_t end;
	bool started;
	bool after_return;
};

/* "-" is standard input. */
FILE *input_open(const char *path);
void input_close(FILE *file);
FILE *output_open(const char *path);
int output_close(FILE *file, const char *path);
void *input_read(const char *path, const char *what, size_t most_megabytes, size_t *size);
char *read_system_file(const char *path, size_t *size);

enum encoding input_encoding(const u8 *bytes, size_t size);
bool input_is_binary(const u8 *file, size_t size);
/* Returns the text with "\n" after each line, or NULL after fail(). */
char *input_text(const void *bytes, size_t size);
void lines_start(struct lines *lines, FILE *file);
char *lines_next(struct lines *lines);
const char *lines_ahead(const struct lines *lines);
void lines_stop(struct lines *lines);

#endif /* DOCTOR_INPUT_H */
