// SPDX-License-Identifier: GPL-2.0-only
/* Applies overlays as a boot loader does, and names what libfdt would only refuse. */

#include <libfdt.h>

#include "tree/tree.h"

static bool is_overlay(const struct tree *tree)
{
	const struct device_node *fragment;

	for (fragment = tree->nodes[0]->child; fragment; fragment = fragment->sibling)
		if (node_child(fragment, "__overlay__") || node_child(fragment, "__dormant__"))
			return true;

	return false;
}

/* libfdt 1.6 trusts the offsets of both kinds of fixup. */
static bool local_fixups_fit(const struct device_node *fixups, const struct device_node *node)
{
	const struct property *list;
	int i, length;

	for (list = fixups->properties; list; list = list->next)
		for (i = 0; i < list->length / 4; i++)
			if (!of_find_property(node, list->name, &length) ||
			    fdt32_ld((fdt32_t *)list->value + i) + 4LL > length)
				return false;

	for (fixups = fixups->child; fixups; fixups = fixups->sibling)
		if (!local_fixups_fit(fixups, node_child(node, fixups->full_name)))
			return false;

	return true;
}

static bool fixups_fit(const struct tree *overlay, size_t size)
{
	const struct device_node *fixups = root_child(overlay, "__fixups__");
	const struct device_node *local = root_child(overlay, "__local_fixups__");
	const struct property *label;
	const char *place = NULL;

	for (label = fixups ? fixups->properties : NULL; label; label = label->next)
		while ((place = of_prop_next_string(label, place)))
			if (*place != '/' || !strchr(place, ':') ||
			    strtoull(strrchr(place, ':') + 1, NULL, 10) > size)
				return false;

	return !local || local_fixups_fit(local, overlay->nodes[0]);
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

/* libfdt spoils both blobs when it fails, so it gets copies. */
static int apply(struct tree_file *merged, const struct tree_file *overlay)
{
	/* A symbol's path grows by that of its fragment's target. */
	size_t room = 2 * merged->size + 16 * overlay->size;
	g_autofree void *copy = g_memdup2(overlay->blob, overlay->size);
	void *blob = g_malloc0(room);
	int ret;

	drop_parameter_handles(copy);
	ret = fdt_open_into(merged->blob, blob, room);
	if (!ret)
		ret = fdt_overlay_apply(blob, copy);
	if (!ret)
		ret = fdt_pack(blob);
	if (ret) {
		g_free(blob);
		return ret;
	}

	g_free(merged->blob);
	merged->blob = blob;
	merged->size = fdt_totalsize(blob);
	return 0;
}

static int add_overlay(struct tree_file *merged, const struct tree *base,
		       const struct tree_file *file, struct findings *findings)
{
	struct tree *overlay = tree_from_blob(file->blob, file->size);
	int ret = 0;

	if (!overlay)
		return fail("%s: %s", file->name, failure());

	if (!is_overlay(overlay)) {
		ret = fail("%s: is not an overlay, since it has no fragment; give a base tree as --dtb",
			   file->name);
	} else if (!fixups_fit(overlay, file->size)) {
		ret = fail("%s: has corrupt fixups; copy or compile it again", file->name);
	} else if (has_labels(base, merged->name, overlay, file->name, findings)) {
		int error = apply(merged, file);

		if (error)
			report_error(findings, "overlay", file->name,
				     "the overlay does not apply (%s)",
				     "each fragment's target is in %s",
				     "correct its target-path; merge a Raspberry Pi overlay with dtmerge, and give the result as --dtb",
				     fdt_strerror(error), merged->name);
	}

	tree_free(overlay);
	return ret;
}

/*
 * @files are a base tree and its overlays. One that does not apply is left out,
 * with a finding. Returns NULL after fail().
 */
struct tree *tree_merge(const struct tree_file *files, unsigned int count,
			struct findings *findings)
{
	struct tree_file merged = files[0];
	struct tree *tree;
	unsigned int i;
	int ret;

	merged.blob = g_memdup2(merged.blob, merged.size);

	for (i = 1; ; i++) {
		tree = tree_from_blob(merged.blob, merged.size);
		if (!tree)
			ret = fail("%s: %s", files[i - 1].name, failure());
		else if (i == 1 && is_overlay(tree))
			ret = fail("%s: is an overlay; give it as --overlay, and the board's tree as --dtb",
				   merged.name);
		else if (i < count)
			ret = add_overlay(&merged, tree, &files[i], findings);
		else
			break;

		tree_free(tree);
		tree = NULL;
		if (ret)
			break;
	}

	g_free(merged.blob);
	return tree;
}
