// SPDX-License-Identifier: GPL-2.0-only
/* Explains the lines of a kernel log that bear on a dark panel. */

#include <fnmatch.h>

#include "posted/posted.h"

/* The kernel cuts its messages at about this length. */
#define MOST_LINE_LENGTH	1200
/* Neither a time nor a known message is shorter. */
#define LEAST_LINE_LENGTH	5

static bool has_any(const char *line, const char *const *texts)
{
	while (*texts && !strstr(line, *texts))
		texts++;

	return *texts;
}

/* The words are parts of the names of display drivers and their devices. */
static bool is_about_display(const char *line)
{
	static const char *const words[] = {
		"panel", "backlight", "pwm", "display", "drm", "crtc", "edid", "lvds", "edp", "-dp",
		"dsi", "dpi", "ldb", "lcd", "vop", "tcon", "tidss", "oldi", "ltdc", "rcar-du", "dpu",
		"tegra-sor", "anx6345", "anx7625", "ps86", "ptn3460", "tc3587", NULL
	};
	g_autofree char *lower = g_ascii_strdown(line, -1);

	return has_any(lower, words);
}

/* Returns what follows the time of dmesg or the journal, or NULL if the line has none. */
static const char *skip_time(const char *line)
{
	/* The times of dmesg, of dmesg -r and of dmesg -T. */
	static const char *const forms[] = {
		"\\[*[0-9].[0-9]*]*", "<[0-9]>\\[*]*", "\\[*:[0-9][0-9]:[0-9][0-9] *]*",
	};
	const char *journal = strstr(line, " kernel: ");
	size_t i;

	if (journal)
		return journal + strlen(" kernel: ");

	for (i = 0; i < ARRAY_SIZE(forms); i++)
		if (!fnmatch(forms[i], line, 0))
			return strchr(line, ']') + 1 + strspn(strchr(line, ']') + 1, " ");

	return NULL;
}

/* This project's driver says what is wrong itself. */
static bool tell_own_message(const char *message, const char *place, struct findings *findings)
{
	const char *limit = strstr(message, "; limit: ");
	const char *fix = limit ? strstr(limit + strlen("; limit: "), "; fix: ") : NULL;

	if (!fix || !strstr(message, "panel"))
		return false;

	report_note(findings, "log", place, "%.*s", "%.*s", "%s", (int)(limit - message), message,
		    (int)(fix - limit - strlen("; limit: ")), limit + strlen("; limit: "),
		    fix + strlen("; fix: "));
	return true;
}

/* A driver that tries again prints the same message many times. */
static bool is_told(const char *message, const struct findings *findings)
{
	size_t i;

	for (i = 0; i < findings->count; i++)
		if (!strcmp(findings->list[i].value, message))
			return true;

	return false;
}

static bool tell_message(const char *message, const char *place, struct findings *findings)
{
	bool has_display_word = is_about_display(message);
	const struct log_cause *cause = log_causes;
	enum panel_laptop_level level;

	if (is_told(message, findings) || tell_own_message(message, place, findings))
		return true;

	for (; cause->texts; cause++)
		if ((has_display_word || !cause->needs_display_word) &&
		    has_any(message, cause->texts))
			break;
	if (!cause->texts)
		return false;

	/* A driver that defers its probe is tried again later. */
	level = strstr(message, "-517") ? PANEL_LAPTOP_NOTE : cause->level;
	report(findings, level, "log", place, "%s", "%s", "%s", message, cause->meaning,
	       cause->fix);
	return true;
}

bool tell_log_line(const char *line, const char *place, struct findings *findings)
{
	const char *message;

	if (strlen(line) < LEAST_LINE_LENGTH || strlen(line) > MOST_LINE_LENGTH)
		return false;

	message = skip_time(line);
	return tell_message(message ?: line, place, findings) || message ||
	       g_str_has_prefix(line, "Linux version ");
}
