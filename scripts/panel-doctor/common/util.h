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

char *printable(const char *text);
char *shell_word(const char *text);
char *letters_and_digits(const char *text);

int parse_frequency_unit(char **text, double *hz);
int parse_number(const char *text, double *value);

#endif /* DOCTOR_UTIL_H */
