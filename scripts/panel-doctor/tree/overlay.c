// SPDX-License-Identifier: GPL-2.0-only
/* Applies overlays as a boot loader does, and names what libfdt would only refuse. */

#include <libfdt.h>

#include "tree/tree.h"

bool tree_is_overlay(const struct tree *tree)
{
	for_each_child(tree->nodes[0], fragment)
		if (node_child(fragment, "__overlay__") || node_child(fragment, "__dormant__"))
			return true;

	return false;
}

/* libfdt 1.6 trusts the offsets of both kinds of fixup. */
static bool local_fixups_fit(const struct device_node *fixups, const struct device_node *node)
{
	int i;

	for_each_property(fixups, list)
		for (i = 0; i < list->length / 4; i++)
			if (fdt32_ld((fdt32_t *)list->value + i) + 4LL >
			    node_length(node, list->name))
				return false;

	for_each_child(fixups, below)
		if (!local_fixups_fit(below, node_child(node, below->full_name)))
			return false;

	return true;
}

static bool fixups_fit(const struct tree *overlay)
{
	const struct device_node *fixups = root_child(overlay, "__fixups__");
	size_t size = fdt_totalsize(tree_blob(overlay));
	const char *place = NULL;

	for_each_property(fixups, label)
		while ((place = of_prop_next_string(label, place)))
			if (*place != '/' || !strchr(place, ':') ||
			    strtoull(strrchr(place, ':') + 1, NULL, 10) > size)
				return false;

	return local_fixups_fit(root_child(overlay, "__local_fixups__"), overlay->nodes[0]);
}

static bool has_labels(const struct tree *base, const char *base_name, const struct tree *overlay,
		       const char *name, struct findings *findings)
{
	const struct device_node *fixups = root_child(overlay, "__fixups__");
	const struct device_node *symbols = root_child(base, "__symbols__");
	const struct property *label = fixups ? fixups->properties : NULL;
	bool ok = true;

	if (label && !symbols) {
		report_error(findings, "symbols", base_name,
			     "the base tree has no __symbols__, so the boot loader cannot apply %s",
			     "an overlay finds labels such as &%s there",
			     "compile the base tree with dtc -@, or with make DTC_FLAGS=-@ dtbs",
			     name, label->name);
		return false;
	}

	for (; label; label = label->next) {
		if (node_text(symbols, label->name)[0] == '/')
			continue;
		report_error(findings, "label", name, "the overlay uses &%s",
			     "%s has no such label",
			     "use the overlay made for this board and kernel; an earlier overlay gives its labels only if compiled with -@",
			     label->name, base_name);
		ok = false;
	}

	return ok;
}

/*
 * A Raspberry Pi overlay labels __overlay__ nodes for its parameters. libfdt 1.6
 * would put such a phandle in place of the target's own, and then miss the target.
 */
static void drop_parameter_handles(void *overlay)
{
	int fragment, content;

	if (fdt_subnode_offset(overlay, 0, "__overrides__") < 0)
		return;

	fdt_for_each_subnode(fragment, overlay, 0) {
		content = fdt_subnode_offset(overlay, fragment, "__overlay__");
		if (content >= 0)
			fdt_nop_property(overlay, content, "phandle");
	}
}

/*
 * Puts the merged tree in the place of @tree. An overlay that does not apply is
 * left out, with a finding. Returns -1 after fail().
 */
int tree_apply(struct tree **tree, const char *base_name, const struct tree *overlay,
	       const char *name, struct findings *findings)
{
	size_t size = fdt_totalsize(tree_blob(overlay));
	/* A symbol's path grows by that of its fragment's target. */
	size_t room = 2 * fdt_totalsize(tree_blob(*tree)) + 16 * size;
	/* libfdt spoils both blobs when it fails, so it gets copies. */
	g_autofree void *copy = g_memdup2(tree_blob(overlay), size);
	g_autofree void *blob = g_malloc0(room);
	int error;

	if (!fixups_fit(overlay))
		return fail("%s: has corrupt fixups; copy or compile it again", name);
	if (!has_labels(*tree, base_name, overlay, name, findings))
		return 0;

	drop_parameter_handles(copy);
	error = fdt_open_into(tree_blob(*tree), blob, room) ?: fdt_overlay_apply(blob, copy);
	if (error) {
		report_error(findings, "overlay", name, "the overlay does not apply (%s)",
			     "each fragment's target is in %s",
			     "correct its target-path; merge a Raspberry Pi overlay with dtmerge, and give the result as --dtb",
			     fdt_strerror(error), base_name);
		return 0;
	}

	fdt_pack(blob);
	tree_free(*tree);
	*tree = tree_from_blob(blob, room);
	return *tree ? 0 : fail("%s: %s", name, failure());
}
