/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * What people have in place of a compiled tree: its source, a piece of that, a
 * kernel log or a config.txt. Source is compiled, and the rest says what it can.
 */
#ifndef DOCTOR_POSTED_H
#define DOCTOR_POSTED_H

#include "common/findings.h"
#include "plan/panel-laptop-mode.h"
#include "tree/tree.h"

/* read.c and compile.c. Each returns NULL after fail(). */
struct tree *read_tree_file(const char *path, bool is_overlay);
struct tree *compile_source(const char *text, const char *path, bool is_fragment);

/* timing.c */
bool has_absurd_refresh(const struct videomode *mode, const char *place,
			struct findings *findings);
void tell_timing(const struct videomode *mode, const char *place, struct findings *findings);
void tell_source_timings(const char *text, struct findings *findings);

/* log-causes.c. The table ends with an empty row. */
struct log_cause {
	enum panel_laptop_level level;
	const char *meaning;
	const char *fix;
	/* Parts of messages, as the drivers' sources have them, and then NULL. */
	const char *const *texts;
	/* Other drivers print these too, so the line must be about the display. */
	bool needs_display_word;
};

extern const struct log_cause log_causes[];

/* config-txt.c and kernel-log.c. Each returns whether @line is of its kind of file. */
struct config_txt {
	struct videomode mode;
	u32 clock_hz;
	/* A bit for each parameter of the mode that has been given. */
	unsigned int given;
};

bool tell_config_line(struct config_txt *config, const char *line, const char *place,
		      struct findings *findings);
bool tell_log_line(const char *line, const char *place, struct findings *findings);

#endif /* DOCTOR_POSTED_H */
