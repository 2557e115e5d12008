// SPDX-License-Identifier: GPL-2.0-only
/* Finds the collection's EDIDs that are most like a label, and groups them by timing. */

#include <unistd.h>

#include "common/util.h"
#include "find/find.h"

static int compare_likeness(struct likeness first, struct likeness second)
{
	if (first.kinship != second.kinship)
		return (int)first.kinship - (int)second.kinship;

	return (int)first.length - (int)second.length;
}

static struct timing *same_timing(struct matches *matches, const struct panel_laptop_edid *edid)
{
	struct timing *timing;
	size_t i;

	for (i = 0; i < matches->count; i++) {
		timing = &matches->timings[i];
		if (timing->edid.is_displayport == edid->is_displayport &&
		    !memcmp(timing->edid.modes, edid->modes, offsetof(struct videomode, flags)))
			return timing;
	}

	return NULL;
}

static void add_match(struct matches *matches, const char *name, const char *path,
		      struct likeness likeness)
{
	struct timing found = {}, *timing;

	if (!collection_read(path, &found.raw))
		return;
	panel_laptop_parse_edid(found.raw.bytes, found.raw.size, &found.edid, NULL);
	if (!found.edid.num_modes)
		return;

	if (compare_likeness(likeness, matches->likeness) > 0)
		matches_free(matches);
	matches->likeness = likeness;

	timing = same_timing(matches, &found.edid);
	if (!timing) {
		matches->timings = g_renew(struct timing, matches->timings, matches->count + 1);
		timing = &matches->timings[matches->count++];
		*timing = found;
		timing->names = g_string_new("");
		timing->path = g_strdup(path);
	}

	timing->count++;
	if (!strstr(timing->names->str, name))
		g_string_append_printf(timing->names, "%s%s", timing->names->len ? ", " : "", name);
}

static int compare_counts(const void *first, const void *second)
{
	const struct timing *a = first, *b = second;

	return (int)b->count - (int)a->count ?: strcmp(a->path, b->path);
}

/* Returns -1 after fail(). */
int find_matches(const char *folder, const struct label *label, struct matches *matches,
		 struct findings *findings)
{
	g_autofree char *top = g_build_filename(folder, "Digital", NULL);
	g_autofree char *index = NULL;
	char *rest, *below;

	if (access(top, R_OK | X_OK))
		return fail("%s: %s; --collection is the folder that this makes: " GET_COLLECTION,
			    top, strerror(errno));

	index = collection_index(top, findings);
	for (rest = index; (below = strsep(&rest, "\n"));) {
		const char *name = strsep(&below, "\t");
		struct likeness likeness = label_likeness(label, name);
		g_autofree char *path = NULL;

		if (!below || !likeness.kinship ||
		    compare_likeness(likeness, matches->likeness) < 0)
			continue;
		path = g_strdup_printf("%s/%s", top, below);
		add_match(matches, name, path, likeness);
	}

	if (matches->count)
		qsort(matches->timings, matches->count, sizeof(*matches->timings), compare_counts);
	return 0;
}

void matches_free(struct matches *matches)
{
	while (matches->count--) {
		g_free(matches->timings[matches->count].path);
		g_string_free(matches->timings[matches->count].names, true);
	}
	g_free(matches->timings);
	*matches = (struct matches){};
}
