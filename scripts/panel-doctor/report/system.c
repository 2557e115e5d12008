// SPDX-License-Identifier: GPL-2.0-only
/* What a report says of the board. Only what is named here is read, so little is private. */

#include "doctor-version.h"
#include "report/report.h"

#define MOST_LOG_LINES	200
#define DRM_WRITERS	"\\[drm|\\S+ \\S+: \\[drm|\\S*drm\\S* \\S+: |OF: (overlay|graph)"

static const char *const boot_files[] = {
	"firmware/config.txt", "config.txt", "extlinux/extlinux.conf",
	"firmware/extlinux/extlinux.conf", "armbianEnv.txt",
};

json_t *lines_json(const char *text)
{
	g_auto(GStrv) lines = g_strsplit(text ?: "", "\n", 0);
	json_t *list = json_array();
	char **line;

	for (line = lines; *line; line++)
		if (**line)
			json_array_append_new(list, text_json(*line));

	return list;
}

/* Adds the first group of each line of @text that matches. */
static void add_matches(json_t *list, const char *pattern, const char *text)
{
	g_autoptr(GRegex) regex = g_regex_new(pattern, G_REGEX_MULTILINE | G_REGEX_RAW, 0, NULL);
	g_autoptr(GMatchInfo) match = NULL;

	g_regex_match(regex, text ?: "", 0, &match);
	for (; g_match_info_matches(match); g_match_info_next(match, NULL)) {
		g_autofree char *words = g_match_info_fetch(match, 1);

		json_array_append_new(list, text_json(words));
	}
}

/* Our overlays that the boot files name, with their parameters on a Raspberry Pi. */
static json_t *overlays_json(const struct live *live)
{
	json_t *list = json_array();
	size_t i;

	for (i = 0; i < ARRAY_SIZE(boot_files); i++) {
		g_autofree char *text = live_text(live, "/boot", boot_files[i]);

		add_matches(list, "^[^#\\n]*?(panel-laptop-[\\w.,:=-]+)", text);
	}

	return list;
}

/* The installer's saved choices. A path may name its owner, so only its last part is kept. */
static json_t *choices_json(const struct live *live)
{
	g_autofree char *text = live_text(live, STATE_FOLDER, "choices");
	g_auto(GStrv) lines = g_strsplit(text ?: "", "\n", 0);
	json_t *list = json_array();
	char **line;

	for (line = lines; *line; line++) {
		g_auto(GStrv) parts = g_strsplit(*line, "=", 2);
		g_autofree char *choice = NULL;

		if (g_strv_length(parts) < 2)
			continue;
		choice = g_strconcat(parts[0], "=", basename(parts[1]), NULL);
		json_array_append_new(list, text_json(choice));
	}

	return list;
}

json_t *system_json(const struct live *live)
{
	const struct device_node *root = tree_by_path(live->check->tree, "/");
	g_autofree char *version = live_text(live, "/sys/module/" MODULE_NAME, "version");
	g_autofree char *source = live_text(live, "/sys/module/" MODULE_NAME, "srcversion");
	g_autofree char *release = live_release(live);

	return json_pack("{so so so so so ss so so}",
			 "board", text_json(node_text(root, "model")),
			 "compatible", text_json(node_text(root, "compatible")),
			 "kernel", text_json(release),
			 "module", text_json(version),
			 "srcversion", text_json(source),
			 "panel-doctor", DOCTOR_VERSION,
			 "overlays", overlays_json(live),
			 "choices", choices_json(live));
}

/*
 * A line counts by who wrote it: DRM, our module, or a device that the panel needs. Words in
 * it do not count, or the kernel's command line and its dump of an EDID would get in.
 */
static GRegex *display_writers(const struct live *live)
{
	g_autoptr(GString) pattern = g_string_new("^(" DRM_WRITERS "|panel[-_]laptop");
	unsigned int i;

	for (i = 0; i < live->devices->len; i++) {
		const struct live_device *device = live->devices->pdata[i];
		g_autofree char *name = printable(basename(device->folder));
		g_autofree char *plain = g_regex_escape_string(name, -1);

		if (is_involved(live->check, device->node))
			g_string_append_printf(pattern, "|\\S+ %s: ", plain);
	}
	g_string_append_c(pattern, ')');

	return g_regex_new(pattern->str, G_REGEX_RAW, 0, NULL);
}

/* The display's lines, each only the first time. Gives null if the log cannot be read. */
json_t *display_log_json(const struct live *live)
{
	g_autofree char *host_name = live_text(live, "/proc/sys/kernel", "hostname");
	g_autoptr(GHashTable) seen = g_hash_table_new(g_str_hash, g_str_equal);
	g_autoptr(GRegex) writers = display_writers(live);
	g_autoptr(GPtrArray) log = live_read_log(live);
	json_t *list = log ? json_array() : json_null();
	unsigned int i;

	for (i = 0; log && i < log->len && json_array_size(list) < MOST_LOG_LINES; i++) {
		char *message = strchr(log->pdata[i], ']') + strlen("] ");
		g_autofree char *line = NULL;

		if (!g_regex_match(writers, message, 0, NULL) || !g_hash_table_add(seen, message))
			continue;
		line = without_private_words(log->pdata[i], host_name ?: "");
		json_array_append_new(list, text_json(line));
	}

	return list;
}
