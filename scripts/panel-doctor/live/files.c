// SPDX-License-Identifier: GPL-2.0-only
/* Reads sysfs and debugfs, under the system's root. */

#include <glob.h>

#include "live/live.h"

#define DEBUGFS		"/sys/kernel/debug"
#define TREE_FOLDER	"/firmware/devicetree/base"

static char *path_of(const struct live *live, const char *folder, const char *name)
{
	return g_strconcat(live->root, folder, "/", name, NULL);
}

/* Returns a file with a NUL after it, or NULL. */
char *live_read(const struct live *live, const char *folder, const char *name, gsize *size)
{
	g_autofree char *path = path_of(live, folder, name);
	char *bytes;

	return g_file_get_contents(path, &bytes, size, NULL) ? bytes : NULL;
}

/* Returns a file's text without its last line end, or NULL. */
char *live_text(const struct live *live, const char *folder, const char *name)
{
	gsize size;
	char *text = live_read(live, folder, name, &size);

	if (text && size && text[size - 1] == '\n')
		text[size - 1] = '\0';

	return text;
}

bool live_exists(const struct live *live, const char *folder, const char *name)
{
	g_autofree char *path = path_of(live, folder, name);

	return g_file_test(path, G_FILE_TEST_EXISTS);
}

GStrv live_glob(const struct live *live, const char *pattern)
{
	/* A backslash makes a character plain in a glob, as in a regular expression. */
	g_autofree char *root = g_regex_escape_string(live->root, -1);
	g_autofree char *whole = g_strconcat(root, pattern, NULL);
	glob_t found = {};
	GStrv paths;
	size_t i;

	glob(whole, GLOB_BRACE, NULL, &found);
	paths = g_new0(char *, found.gl_pathc + 1);
	for (i = 0; i < found.gl_pathc; i++)
		paths[i] = g_strdup(found.gl_pathv[i] + strlen(live->root));
	globfree(&found);

	return paths;
}

/* Returns what a symbolic link holds, or NULL. */
char *live_link(const struct live *live, const char *folder, const char *name)
{
	g_autofree char *path = path_of(live, folder, name);

	return g_file_read_link(path, NULL);
}

struct device_node *live_node_of(const struct live *live, const char *folder)
{
	g_autofree char *target = live_link(live, folder, "of_node");
	const char *path = target ? strstr(target, TREE_FOLDER) : NULL;

	return path ? tree_by_path(live->check->tree, path + strlen(TREE_FOLDER)) : NULL;
}

/* Where the file cannot be read, @what is listed as not checked and NULL is returned. */
char *live_debugfs(const struct live *live, const char *name, const char *what)
{
	g_autofree char *path = path_of(live, DEBUGFS, name);
	g_autoptr(GError) error = NULL;
	char *text;

	if (!g_file_get_contents(path, &text, NULL, &error))
		check_skipped(live->check, "%s: " DEBUGFS "/%s %s", what, name,
			      error->code == G_FILE_ERROR_NOENT ?
			      "is missing; is debugfs mounted?" : "needs root");

	return text;
}

/* Returns the rest of the line of @text that starts with @key and @separator, or NULL. */
char *find_field(const char *text, const char *key, const char *separator)
{
	g_autofree char *start = g_strconcat(key, separator, NULL);
	g_auto(GStrv) lines = g_strsplit(text ?: "", "\n", 0);
	char **line;

	for (line = lines; *line; line++)
		if (g_str_has_prefix(*line, start))
			return g_strdup(*line + strlen(start));

	return NULL;
}
