/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef DOCTOR_INPUT_H
#define DOCTOR_INPUT_H

#include <glib.h>

#define MEGABYTE	(1024 * 1024)
#define MAX_LINE	MEGABYTE

/* Reads a stream line by line in constant memory, whatever its byte-order mark and line ends. */
struct lines {
	FILE *file;
	/* The number of the line last returned, from 1. */
	unsigned long number;
	/* The stream could not be read to its end, and failure() says why. */
	bool failed;

	/* NULL for bytes that need no conversion. */
	const char *encoding;
	/* What is still to be converted, and what has been. The next line is at @start. */
	GString *raw;
	GString *text;
	size_t start;
	bool started;
	bool after_return;
};

/* "-" is standard input. */
FILE *input_open(const char *path);
void input_close(FILE *file);
FILE *output_open(const char *path);
int output_close(FILE *file, const char *path);
void *input_read(const char *path, const char *what, size_t most_megabytes, size_t *size);

/* Returns the text with "\n" after each line, or NULL after fail(). */
char *input_text(const void *bytes, size_t size);
void lines_start(struct lines *lines, FILE *file);
char *lines_next(struct lines *lines);
void lines_stop(struct lines *lines);

#endif /* DOCTOR_INPUT_H */
