/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef DOCTOR_PROGRAM_H
#define DOCTOR_PROGRAM_H

#include <sys/types.h>

/* Another program, whose output is read as it comes. */
struct program {
	const char *name;
	pid_t pid;
	FILE *output;
	int errors;
};

/* Those that return an int return -1 after fail(). @argv ends with NULL. */
int program_start(struct program *program, const char *const *argv, int input);
int program_finish(struct program *program);

char *program_filter(const char *const *argv, const char *input, size_t most_megabytes,
		     size_t *size);

#endif /* DOCTOR_PROGRAM_H */
