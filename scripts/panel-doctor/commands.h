/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef DOCTOR_COMMANDS_H
#define DOCTOR_COMMANDS_H

/* enum option_id, such as OPTION_DTB for --dtb, is made from usage.txt. */
#include "usage.h"

#define MAX_REPEATS	32

struct arguments {
	/* What follows the command and is no option, or NULL. */
	const char *operand;
	/* Each option's value, "" for a flag, or NULL. */
	const char *option[NUM_OPTIONS];
	/* Every value of the command's one option that may be repeated. */
	const char *repeated[MAX_REPEATS];
	unsigned int num_repeated;
};

/* Each returns EXIT_SOUND or EXIT_FAULTS, or -1 after fail(). */
int check_command(const struct arguments *arguments);
int config_txt_command(const struct arguments *arguments);
int edid_command(const struct arguments *arguments);
int find_command(const struct arguments *arguments);
int list_command(const struct arguments *arguments);
int overlay_command(const struct arguments *arguments);
int pattern_command(const struct arguments *arguments);
int report_command(const struct arguments *arguments);
int trace_command(const struct arguments *arguments);
int wiring_command(const struct arguments *arguments);

#endif /* DOCTOR_COMMANDS_H */
