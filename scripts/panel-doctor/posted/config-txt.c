// SPDX-License-Identifier: GPL-2.0-only
/* The one reader of a Raspberry Pi's config.txt, for "check" and for the installer. */

#include "commands.h"
#include "common/util.h"
#include "posted/posted.h"

/* The firmware ignores the rest of a longer line. */
#define MOST_LINE_LENGTH	98

struct setting {
	/* The name in lower case. A filter such as [pi4] has the key "[". */
	const char *key;
	char *value;
	/* The line's length without its comment. */
	size_t length;
};

/* Splits @line in place, and returns whether it is a setting or a filter. */
static bool read_setting(char *line, struct setting *setting)
{
	char *from, *to = line;

	setting->length = 0;
	for (from = line; *from; from++) {
		if (*from == '#' && (from == line || g_ascii_isspace(from[-1])))
			break;
		if (g_ascii_isspace(*from))
			continue;
		setting->length = from - line + 1;
		*to++ = *from;
	}
	*to = '\0';

	for (to = line; *to && *to != '='; to++)
		*to = g_ascii_tolower(*to);
	if (*line == '[') {
		line[strcspn(line, "]")] = '\0';
		setting->key = "[";
		setting->value = line + 1;
		return true;
	}

	setting->value = line;
	setting->key = strsep(&setting->value, "=");
	if (!strcmp(line, "device_tree_overlay"))
		setting->key = "dtoverlay";
	else if (!strcmp(line, "device_tree_param"))
		setting->key = "dtparam";

	return *line && setting->value;
}

static bool is_display_setting(const char *key)
{
	static const char *const names[] = {
		"dtoverlay", "dtparam", "enable_dpi_lcd", "arm_64bit", "display_auto_detect",
		"max_framebuffers", "gpu_mem", NULL,
	};

	return g_strv_contains(names, key) || g_str_has_prefix(key, "dpi_") ||
	       g_str_has_prefix(key, "hdmi_");
}

/* vc4-kms-dpi-generic takes a timing as parameters, on its own line and on dtparam lines. */
static void read_parameters(struct config_txt *config, char *list, const char *place,
			    struct findings *findings)
{
	struct videomode *mode = &config->mode;
	const struct {
		const char *name;
		u32 *value;
	} parameters[] = {
		{ "clock-frequency", &config->clock_hz },
		{ "hactive", &mode->hactive }, { "hfp", &mode->hfront_porch },
		{ "hsync", &mode->hsync_len }, { "hbp", &mode->hback_porch },
		{ "vactive", &mode->vactive }, { "vfp", &mode->vfront_porch },
		{ "vsync", &mode->vsync_len }, { "vbp", &mode->vback_porch },
	};
	char *value;
	size_t i;

	while ((value = strsep(&list, ","))) {
		const char *name = strsep(&value, "=");

		for (i = 0; value && i < ARRAY_SIZE(parameters); i++) {
			if (strcasecmp(name, parameters[i].name))
				continue;
			*parameters[i].value = strtoul(value, NULL, 0);
			config->given |= BIT(i);
		}
	}

	if (config->given == BIT(ARRAY_SIZE(parameters)) - 1) {
		mode->pixelclock = config->clock_hz;
		tell_timing(mode, place, findings);
		config->given = 0;
	}
}

bool tell_config_line(struct config_txt *config, const char *line, const char *place,
		      struct findings *findings)
{
	g_autofree char *copy = g_strdup(line);
	struct setting setting;

	if (!read_setting(copy, &setting) || !is_display_setting(setting.key))
		return false;

	if (setting.length > MOST_LINE_LENGTH)
		report_warning(findings, "config", place, "the line has %zu characters",
			       "the firmware ignores all after %d",
			       "move its last parameters to a dtparam= line below it",
			       setting.length, MOST_LINE_LENGTH);
	if (g_str_has_prefix(setting.value, "vc4-fkms-v3d"))
		report_warning(findings, "config", place,
			       "vc4-fkms-v3d leaves the display to the firmware",
			       "a panel's driver needs the kernel's own display driver",
			       "use dtoverlay=vc4-kms-v3d");
	if (!strcmp(setting.key, "dpi_timings"))
		report_note(findings, "config", place, "dpi_timings is a setting of the firmware's",
			    "vc4-kms-v3d takes the timing from the device tree",
			    "give the timing to an overlay");

	if (!strcmp(setting.key, "dtoverlay"))
		config->given = 0;
	read_parameters(config, setting.value, place, findings);
	return true;
}

struct filters {
	/* The filters that name this model, or none if the model is unknown. */
	char **models;
	bool other_model;
	bool never;
};

/* A filter on a pin, a monitor or a serial number may well hold, so it changes nothing. */
static void apply_filter(struct filters *filters, const char *name)
{
	if (!strcmp(name, "all")) {
		filters->other_model = false;
		filters->never = false;
	} else if (!strcmp(name, "none") || !strcmp(name, "tryboot")) {
		filters->never = true;
	} else if (g_regex_match_simple("^(pi|cm)[0-9]", name, G_REGEX_RAW, 0)) {
		filters->other_model = *filters->models &&
				       !g_strv_contains((const char **)filters->models, name);
	}
}

/*
 * The operand lists the model's filters, as in "pi4,cm4". Standard input has the lines in the
 * order in which the firmware meets them, each after its depth of includes and a tab. For each
 * setting this prints its index, whether it applies (yes or no), the length at which the firmware
 * cuts it (or 0), its key and its value.
 */
int config_txt_command(const struct arguments *arguments)
{
	g_auto(GStrv) models = g_strsplit(arguments->operand ?: "", ",", 0);
	struct filters filters = { models };
	unsigned long index, depth, filter_depth = 0;
	g_autofree char *line = NULL;
	struct setting setting;
	size_t size = 0;
	char *text;

	for (index = 0; getline(&line, &size, stdin) > 0; index++) {
		bool applies = !filters.other_model && !filters.never;

		depth = strtoul(line, &text, 10);
		/* The firmware does not follow an include that a filter has turned off. */
		filter_depth = applies ? depth : min(filter_depth, depth);
		if (!*text || !read_setting(text + 1, &setting))
			continue;

		if (*setting.key == '[' && depth == filter_depth) {
			apply_filter(&filters, setting.value);
			applies = true;
		}
		printf("%lu\t%s\t%d\t%s\t%s\n", index, applies ? "yes" : "no",
		       setting.length > MOST_LINE_LENGTH ? MOST_LINE_LENGTH : 0, setting.key,
		       setting.value);
	}

	return EXIT_SOUND;
}
