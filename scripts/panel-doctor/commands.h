/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef DOCTOR_COMMANDS_H
#define DOCTOR_COMMANDS_H

#define MAX_REPEATS	32

/* usage.txt names and describes each. */
enum option_id {
	OPTION_BACKLIGHT_GPIO,
	OPTION_BEYOND_LIMITS,
	OPTION_C,
	OPTION_CLOCKS,
	OPTION_COLLECTION,
	OPTION_CONNECTOR,
	OPTION_DDC,
	OPTION_DEVICE,
	OPTION_DTB,
	OPTION_DTS,
	OPTION_EDID,
	OPTION_HELP,
	OPTION_JSON,
	OPTION_KERNEL,
	OPTION_LED_GPIO,
	OPTION_LINKS,
	OPTION_MAP,
	OPTION_MAPPING,
	OPTION_NODE,
	OPTION_OUTPUT,
	OPTION_OVERLAY,
	OPTION_PANEL,
	OPTION_PORCELAIN,
	OPTION_PPM,
	OPTION_PWM,
	OPTION_ROOT,
	OPTION_ROTATE,
	OPTION_SAMPLERATE,
	OPTION_SAVE,
	OPTION_SECONDS,
	OPTION_SIZE,
	OPTION_SVG,
	OPTION_VDD_GPIO,
	OPTION_VERSION,
	NUM_OPTIONS,
};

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
