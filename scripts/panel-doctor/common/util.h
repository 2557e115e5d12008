/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef DOCTOR_UTIL_H
#define DOCTOR_UTIL_H

#include <glib.h>
#include <jansson.h>

enum exit_status {
	EXIT_SOUND,
	EXIT_FAULTS,
	EXIT_UNUSABLE,
};

/* Records why the usage or the input is unusable, for main() to print. Returns -1. */
__printf(1, 2) int fail(const char *format, ...);
const char *failure(void);

/* The functions that allocate end the program when memory runs out. */
void *allocate(size_t size);
void *resize(void *memory, size_t size);
void *grow(void *array, size_t count, size_t size);
__printf(1, 2) char *formatted(const char *format, ...);
char *printable(const char *text);
char *shell_word(const char *text);
char *letters_and_digits(const char *text);

/* Adds a zeroed element to an array that only APPEND() has grown, and points to it. */
#define APPEND(array_pointer, count_pointer) ({					\
	__auto_type append_array = (array_pointer);				\
	__auto_type append_count = (count_pointer);				\
	*append_array = grow(*append_array, *append_count, sizeof(**append_array)); \
	&(*append_array)[(*append_count)++];					\
})

void free_pointed(void *pointer);
#define AUTO_FREE ATTRIBUTE(cleanup(free_pointed))

bool starts_with(const char *text, const char *prefix);
bool ends_with(const char *text, const char *suffix);
char *trim(char *text);
int parse_frequency_unit(char **text, double *hz);
int parse_number(const char *text, double *value);

#endif /* DOCTOR_UTIL_H */
