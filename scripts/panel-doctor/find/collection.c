// SPDX-License-Identifier: GPL-2.0-only
/*
 * Reads a copy of the Linux Hardware Project's EDIDs, each of which is a text
 * file Digital/MAKER/ID/HASH. Reading all takes seconds, so an index of their
 * names stays in the user's cache, with a stamp of the folders that it is for.
 */

#include <dirent.h>
#include <sys/stat.h>
#include <unistd.h>

#include "common/input.h"
#include "common/util.h"
#include "dump/dump.h"
#include "find/find.h"

/* The hex at the start of a file is shorter than this. */
#define HEAD_SIZE	4096
#define ID_DEPTH	2
/* Raise this when an index would get other lines, so that the old ones are made again. */
#define INDEX_FORM	1
#define INDEX_END	"end\n"

#define FNV_OFFSET	0xcbf29ce484222325ULL
#define FNV_PRIME	0x100000001b3ULL

struct walk {
	const char *top;
	u64 stamp;
	/* Without an index to write, only the stamp is taken. */
	FILE *index;
};

/* edid_read() would take these files too, but tries every form of dump on each. */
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
	edid->size = min(edid->size, announced_size(edid));
	return edid->size && !panel_laptop_edid_fault(edid->bytes);
}

static void index_file(struct walk *walk, const char *path)
{
	struct panel_laptop_edid edid;
	struct edid_bytes raw;
	unsigned int i;

	if (strchr(path + strlen(walk->top), '\n') || !collection_read(path, &raw) ||
	    edid_is_monitor(&raw))
		return;

	panel_laptop_parse_edid(raw.bytes, raw.size, &edid, NULL);
	for (i = edid.num_texts; i--;) {
		if (strpbrk(edid.texts[i], "0123456789")) {
			fprintf(walk->index, "%s\t%s\n", edid.texts[i],
				path + strlen(walk->top) + 1);
			return;
		}
	}
}

static u64 hash(u64 value, const void *bytes, size_t size)
{
	const u8 *at = bytes;

	while (size--)
		value = (value ^ *at++) * FNV_PRIME;

	return value;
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
	u64 changed_ns;
	int count, i;

	if (stat(path, &status))
		return;
	if (depth > ID_DEPTH) {
		if (S_ISREG(status.st_mode))
			index_file(walk, path);
		return;
	}

	changed_ns = status.st_mtim.tv_sec * 1000000000ULL + status.st_mtim.tv_nsec;
	walk->stamp = hash(walk->stamp, &changed_ns, sizeof(changed_ns));
	if (depth == ID_DEPTH && !walk->index)
		return;

	count = scandir(path, &entries, is_visible, alphasort);
	for (i = 0; i < count; i++) {
		char *below AUTO_FREE = formatted("%s/%s", path, entries[i]->d_name);

		visit(walk, below, depth + 1);
		free(entries[i]);
	}
	if (count >= 0)
		free(entries);
}

/* Makes the folders on its way. Returns NULL for a user without a home. */
static char *index_path(const char *top)
{
	const char *cache = getenv("XDG_CACHE_HOME"), *home = getenv("HOME");
	char *real AUTO_FREE = realpath(top, NULL);
	char *base AUTO_FREE = NULL;
	char *ours AUTO_FREE = NULL;

	if (!real || (!(cache && *cache) && !(home && *home)))
		return NULL;

	base = cache && *cache ? formatted("%s", cache) : formatted("%s/.cache", home);
	ours = formatted("%s/panel-laptop", base);
	mkdir(base, 0700);
	mkdir(ours, 0777);

	return formatted("%s/edid-names-%016llx", ours, hash(FNV_OFFSET, real, strlen(real)));
}

static bool keep_index(const char *path, const char *index)
{
	FILE *file = path ? output_open(path) : NULL;

	if (!file)
		return false;

	fputs(index, file);
	return !output_close(file, path);
}

static char *make_index(const char *top, const char *heading)
{
	struct walk walk = { .top = top };
	char *index = NULL;
	size_t size;

	walk.index = open_memstream(&index, &size);
	if (!walk.index)
		return formatted("%s", "");

	if (isatty(STDERR_FILENO))
		fputs("Reading the collection, which is slow only this once.\n", stderr);
	fputs(heading, walk.index);
	visit(&walk, top, 0);
	fputs(INDEX_END, walk.index);
	fclose(walk.index);

	return index;
}

/* Returns lines of a name, a tab and a path below @top, between two lines without a tab. */
char *collection_index(const char *top, struct findings *findings)
{
	struct walk walk = { .top = top, .stamp = FNV_OFFSET };
	char *path AUTO_FREE = index_path(top);
	char *heading AUTO_FREE = NULL;
	char *index;
	size_t size;

	visit(&walk, top, 0);
	heading = formatted("form %d, folders %016llx\n", INDEX_FORM, walk.stamp);

	index = path ? read_system_file(path, &size) : NULL;
	if (index && starts_with(index, heading) && ends_with(index, "\n" INDEX_END))
		return index;
	free(index);

	index = make_index(top, heading);
	if (!keep_index(path, index))
		report_note(findings, "cache", "collection", "its index cannot be kept",
			    "each run then reads all of it",
			    "set XDG_CACHE_HOME to a folder that can be written");
	return index;
}
