// SPDX-License-Identifier: GPL-2.0-only
/*
 * Reads a copy of the Linux Hardware Project's EDIDs, each of which is a text
 * file Digital/MAKER/ID/HASH. Reading all takes seconds, so an index of their
 * names stays in the user's cache, with a stamp of the folders that it is for.
 */

#include <dirent.h>
#include <sys/stat.h>
#include <unistd.h>

#include "common/util.h"
#include "find/find.h"

/* The hex at the start of a file is shorter than this. */
#define HEAD_SIZE	4096
#define ID_DEPTH	2
/* Raise this when an index would get other lines, so that the old ones are made again. */
#define INDEX_FORM	2
#define INDEX_END	"end\n"

struct walk {
	const char *top;
	/* The times of the folders go in here. */
	GChecksum *stamp;
	/* Without an index to write, only the stamp is taken. */
	GString *index;
};

/* edid_read() would take these files too, but is too slow for so many. */
bool collection_read(const char *path, struct edid_bytes *edid)
{
	char head[HEAD_SIZE + 1], *rest = head, *line;
	FILE *file = fopen(path, "rb");
	size_t digits = 0;

	if (!file)
		return false;
	head[fread(head, 1, HEAD_SIZE, file)] = '\0';
	fclose(file);

	*edid = (struct edid_bytes){};
	while ((line = strsep(&rest, "\n")) && *line != '-') {
		if (line[strspn(line, "0123456789abcdefABCDEF \r")])
			continue;
		for (; *line && digits < 2 * sizeof(edid->bytes); line++) {
			u8 *byte = &edid->bytes[digits / 2];

			if (*line > ' ') {
				*byte = *byte << 4 | g_ascii_xdigit_value(*line);
				digits++;
			}
		}
	}

	edid->size = digits / 2 / EDID_BLOCK * EDID_BLOCK;
	edid->size = min_t(size_t, edid->size, (1 + edid->bytes[EDID_EXTENSIONS]) * EDID_BLOCK);
	return edid->size && !panel_laptop_edid_fault(edid->bytes);
}

static void index_file(struct walk *walk, const char *path)
{
	struct panel_laptop_edid edid;
	struct edid_bytes raw;
	unsigned int i;

	if (strchr(path + strlen(walk->top), '\n') || !collection_read(path, &raw) ||
	    edid_report_monitor(&raw, NULL))
		return;

	panel_laptop_parse_edid(raw.bytes, raw.size, &edid, NULL);
	for (i = edid.num_texts; i--;) {
		if (strpbrk(edid.texts[i], "0123456789")) {
			g_string_append_printf(walk->index, "%s\t%s\n", edid.texts[i],
					       path + strlen(walk->top) + 1);
			return;
		}
	}
}

static int is_visible(const struct dirent *entry)
{
	return entry->d_name[0] != '.';
}

/* Git makes a new file for each change, and that changes the time of its folder. */
static void visit(struct walk *walk, const char *path, unsigned int depth)
{
	struct dirent **entries;
	struct stat status;
	int count, i;

	if (stat(path, &status))
		return;
	if (depth > ID_DEPTH) {
		if (S_ISREG(status.st_mode))
			index_file(walk, path);
		return;
	}

	g_checksum_update(walk->stamp, (u8 *)&status.st_mtim, sizeof(status.st_mtim));
	if (depth == ID_DEPTH && !walk->index)
		return;

	count = scandir(path, &entries, is_visible, alphasort);
	for (i = 0; i < count; i++) {
		g_autofree char *below = g_strdup_printf("%s/%s", path, entries[i]->d_name);

		visit(walk, below, depth + 1);
		g_free(entries[i]);
	}
	if (count >= 0)
		g_free(entries);
}

/* Each copy of the collection has its own index. */
static char *index_path(const char *top)
{
	g_autofree char *whole = g_canonicalize_filename(top, NULL);

	return g_strdup_printf("%s/panel-laptop/edid-names-%08x", g_get_user_cache_dir(),
			       g_str_hash(whole));
}

static bool keep_index(const char *path, const char *index)
{
	g_autofree char *folder = g_path_get_dirname(path);

	return !g_mkdir_with_parents(folder, 0700) && g_file_set_contents(path, index, -1, NULL);
}

/* Returns lines of a name, a tab and a path below @top, between two lines without a tab. */
char *collection_index(const char *top, struct findings *findings)
{
	g_autoptr(GChecksum) stamp = g_checksum_new(G_CHECKSUM_MD5);
	g_autofree char *path = index_path(top);
	struct walk walk = { top, stamp };
	g_autofree char *heading = NULL;
	g_autofree char *kept = NULL;

	visit(&walk, top, 0);
	heading = g_strdup_printf("form %d, folders %s\n", INDEX_FORM,
				  g_checksum_get_string(stamp));
	if (g_file_get_contents(path, &kept, NULL, NULL) && g_str_has_prefix(kept, heading) &&
	    g_str_has_suffix(kept, "\n" INDEX_END))
		return g_steal_pointer(&kept);

	if (isatty(STDERR_FILENO))
		fputs("Reading the collection, which is slow only this once.\n", stderr);
	g_checksum_reset(stamp);
	walk.index = g_string_new(heading);
	visit(&walk, top, 0);
	g_string_append(walk.index, INDEX_END);

	if (!keep_index(path, walk.index->str))
		report_note(findings, "cache", "collection", "its index cannot be kept",
			    "each run then reads all of it",
			    "set XDG_CACHE_HOME to a folder that can be written");
	return g_string_free(walk.index, false);
}
