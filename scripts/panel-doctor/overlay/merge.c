// SPDX-License-Identifier: GPL-2.0-only
/* Makes the tree that a draft would give, with libfdt, as a boot loader does. */

#include <libfdt.h>

#include "overlay/draft.h"

/* An overlay adds less than this, apart from what it copies of the tree. */
#define ROOM_FOR_DRAFT	65536
/* What dtc takes in a node's name. */
#define NAME_CHARACTERS	G_CSET_a_2_z G_CSET_A_2_Z G_CSET_DIGITS ",._+@-"

/* libfdt takes "panel" for "panel@0" if that comes first. */
static bool is_node_at(const void *blob, int offset, const char *path)
{
	char found[PATH_MAX];

	return !fdt_get_path(blob, offset, found, sizeof(found)) && !strcmp(found, path);
}

static int apply_patch(void *blob, int offset, const struct patch *patch)
{
	int error = 0;
	size_t i;

	if (patch->path[strspn(patch->path, NAME_CHARACTERS "/")])
		return fail("an overlay cannot spell the path %s; rename that node in the board's source",
			    patch->path);
	if (!is_node_at(blob, offset, patch->path))
		return fail("an overlay cannot tell %s from a node of a like name; rename one in the board's source",
			    patch->path);

	if (patch->label)
		error = fdt_setprop_u32(blob, offset, "phandle", patch->phandle);
	for (i = 0; !error && i < patch->settings->len; i++) {
		const struct setting *setting = patch->settings->pdata[i];

		error = fdt_setprop(blob, offset, setting->name, setting->value->data,
				    setting->value->len);
	}
	if (error)
		return fail("an overlay cannot change %s (%s); compile the tree again", patch->path,
			    fdt_strerror(error));

	for (i = 0; i < patch->children->len; i++) {
		const struct patch *below = patch->children->pdata[i];
		const char *name = strrchr(below->path, '/') + 1;
		int child = fdt_subnode_offset(blob, offset, name);

		if (child < 0)
			child = fdt_add_subnode(blob, offset, name);
		if (apply_patch(blob, child, below))
			return -1;
	}

	return 0;
}

struct tree *draft_merge(const struct draft *draft)
{
	const struct tree *tree = draft->tree;
	size_t size = 2 * fdt_totalsize(tree_blob(tree)) + ROOM_FOR_DRAFT, i;
	g_autofree void *blob = g_malloc0(size);

	if (tree->by_phandle[tree->count - 1]->phandle > FDT_MAX_PHANDLE - draft->num_labels) {
		fail("the tree leaves no phandle for an overlay; compile it again");
		return NULL;
	}

	fdt_open_into(tree_blob(tree), blob, size);
	for (i = 0; i < draft->fragments->len; i++) {
		const struct patch *fragment = draft->fragments->pdata[i];

		if (apply_patch(blob, fdt_path_offset(blob, fragment->path), fragment))
			return NULL;
	}

	return tree_from_blob(blob, size);
}
