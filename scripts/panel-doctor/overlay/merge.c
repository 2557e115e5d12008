// SPDX-License-Identifier: GPL-2.0-only
/* Makes the tree that a draft would give, with libfdt, as a boot loader does. */

#include <libfdt.h>

#include "overlay/draft.h"

/* A tag, a property's header, and the padding of a name and a value. */
#define ENTRY_BYTES	32
/* What dtc takes in a node's name. */
#define NAME_CHARACTERS	G_CSET_a_2_z G_CSET_A_2_Z G_CSET_DIGITS ",._+@-"

static size_t tree_bytes(const struct tree *tree)
{
	const struct property *property;
	size_t bytes = 4 * ENTRY_BYTES, i;

	for (i = 0; i < tree->count; i++) {
		bytes += ENTRY_BYTES + strlen(tree->nodes[i]->full_name);
		for (property = tree->nodes[i]->properties; property; property = property->next)
			bytes += ENTRY_BYTES + strlen(property->name) + property->length;
	}

	return bytes;
}

static size_t patch_bytes(const GPtrArray *patches)
{
	size_t bytes = 0, i, j;

	for (i = 0; i < patches->len; i++) {
		const struct patch *patch = patches->pdata[i];

		bytes += 2 * ENTRY_BYTES + strlen(patch->path) + patch_bytes(patch->children);
		for (j = 0; j < patch->settings->len; j++) {
			const struct setting *setting = patch->settings->pdata[j];

			bytes += ENTRY_BYTES + strlen(setting->name) + setting->value->len;
		}
	}

	return bytes;
}

/* The blob has room for the whole tree, so no step can fail. */
static void write_node(void *blob, const struct device_node *node)
{
	const struct property *property;
	const struct device_node *child;

	fdt_begin_node(blob, node->full_name);
	for (property = node->properties; property; property = property->next)
		fdt_property(blob, property->name, property->value, property->length);
	for (child = node->child; child; child = child->sibling)
		write_node(blob, child);
	fdt_end_node(blob);
}

/* libfdt takes "panel" for "panel@0" if that comes first. */
static bool is_node_at(const void *blob, int offset, const char *path)
{
	char found[PATH_MAX];

	return !fdt_get_path(blob, offset, found, sizeof(found)) && !strcmp(found, path);
}

static int apply_patch(void *blob, int offset, const struct patch *patch)
{
	size_t i;

	if (patch->path[strspn(patch->path, NAME_CHARACTERS "/")])
		return fail("an overlay cannot spell the path %s; rename that node in the board's source",
			    patch->path);
	if (!is_node_at(blob, offset, patch->path))
		return fail("an overlay cannot tell %s from a node of a like name; rename one in the board's source",
			    patch->path);

	if (patch->label)
		fdt_setprop_u32(blob, offset, "phandle", patch->phandle);
	for (i = 0; i < patch->settings->len; i++) {
		const struct setting *setting = patch->settings->pdata[i];

		fdt_setprop(blob, offset, setting->name, setting->value->data, setting->value->len);
	}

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
	size_t size = tree_bytes(tree) + patch_bytes(draft->fragments), i;
	g_autofree void *blob = g_malloc0(size);

	if (tree->by_phandle[tree->count - 1]->phandle > FDT_MAX_PHANDLE - draft->num_labels) {
		fail("the tree leaves no phandle for an overlay; compile it again");
		return NULL;
	}

	fdt_create_with_flags(blob, size, FDT_CREATE_FLAG_NO_NAME_DEDUP);
	fdt_finish_reservemap(blob);
	write_node(blob, tree->nodes[0]);
	fdt_finish(blob);
	fdt_open_into(blob, blob, size);

	for (i = 0; i < draft->fragments->len; i++) {
		const struct patch *fragment = draft->fragments->pdata[i];

		if (apply_patch(blob, fdt_path_offset(blob, fragment->path), fragment))
			return NULL;
	}

	return tree_from_blob(blob, size);
}
