// SPDX-License-Identifier: GPL-2.0-only

#include <libfdt.h>

#include "common/describe.h"
#include "overlay/draft.h"

static void free_setting(void *data)
{
	struct setting *setting = data;

	g_byte_array_unref(setting->value);
	g_ptr_array_unref(setting->words);
	g_free(setting);
}

static void free_patch(void *data)
{
	struct patch *patch = data;

	g_ptr_array_unref(patch->settings);
	g_ptr_array_unref(patch->children);
	g_free(patch);
}

void draft_start(struct draft *draft, const struct tree *tree)
{
	draft->tree = tree;
	draft->fragments = g_ptr_array_new_with_free_func(free_patch);
}

/* The member of @patches with that path, which is added if there is none. */
static struct patch *patch_at(struct draft *draft, GPtrArray *patches, const char *path,
			      const struct device_node *target)
{
	struct patch *patch;
	size_t i;

	for (i = 0; i < patches->len; i++) {
		patch = patches->pdata[i];
		if (patch->target == target && !strcmp(patch->path, path))
			return patch;
	}

	patch = g_new(struct patch, 1);
	*patch = (struct patch){
		.draft = draft,
		.target = target,
		.path = path,
		.settings = g_ptr_array_new_with_free_func(free_setting),
		.children = g_ptr_array_new_with_free_func(free_patch),
	};
	g_ptr_array_add(patches, patch);

	return patch;
}

/* The fragment that changes @node. */
struct patch *patch_node(struct draft *draft, const struct device_node *node)
{
	return patch_at(draft, draft->fragments, node->path, node);
}

/* The child of that name, whether or not the tree has it. */
struct patch *patch_child(struct patch *parent, const char *name)
{
	const char *path = tree_printf(parent->draft->tree, "%s/%s",
				       strcmp(parent->path, "/") ? parent->path : "", name);

	return patch_at(parent->draft, parent->children, path, node_child(parent->target, name));
}

/* @node's patch for add_patch_reference(). Only a child in a fragment can take a label. */
struct patch *patch_for_reference(struct draft *draft, const struct device_node *node)
{
	if (node->phandle)
		return patch_node(draft, node);

	return patch_child(patch_node(draft, node->parent), node->full_name);
}

/* A child that the tree does not have. A number follows @name if that is taken. */
struct patch *patch_new_child(struct patch *parent, const char *name)
{
	const char *unused = name;
	unsigned int number = 2;

	while (of_get_child_by_name(parent->target, unused))
		unused = tree_printf(parent->draft->tree, "%s-%u", name, number++);

	return patch_child(parent, unused);
}

struct setting *find_setting(const struct patch *patch, const char *name)
{
	size_t i;

	for (i = 0; i < patch->settings->len; i++)
		if (!strcmp(((struct setting *)patch->settings->pdata[i])->name, name))
			return patch->settings->pdata[i];

	return NULL;
}

struct setting *set_flag(struct patch *patch, const char *name)
{
	struct setting *setting = g_new0(struct setting, 1);

	setting->name = tree_keep(patch->draft->tree, g_strdup(name));
	setting->value = g_byte_array_new();
	setting->words = g_ptr_array_new_with_free_func(g_free);
	g_ptr_array_remove(patch->settings, find_setting(patch, name));
	g_ptr_array_add(patch->settings, setting);

	return setting;
}

/* Takes @word over. */
static void add_word(struct setting *setting, char *word, const void *bytes, size_t length)
{
	g_ptr_array_add(setting->words, word);
	g_byte_array_append(setting->value, bytes, length);
}

static void add_cell(struct setting *setting, char *word, u32 number)
{
	fdt32_t cell = cpu_to_fdt32(number);

	add_word(setting, word, &cell, sizeof(cell));
}

void add_number(struct setting *setting, u32 number)
{
	add_cell(setting, g_strdup_printf("%u", number), number);
}

void add_hex(struct setting *setting, u32 number)
{
	add_cell(setting, g_strdup_printf("0x%x", number), number);
}

/* dtc reads the escapes of C. */
void add_string(struct setting *setting, const char *text)
{
	g_autofree char *escaped = g_strescape(text, NULL);

	setting->has_strings = true;
	add_word(setting, g_strdup_printf("\"%s\"", escaped), text, strlen(text) + 1);
}

/*
 * @node must have a phandle. It is not given a label of the overlay's own, since
 * most boot loaders would then renumber it and break the tree's other references.
 */
static void add_node_reference(struct setting *setting, struct draft *draft,
			       const struct device_node *node)
{
	const char *label = label_of(node);

	if (label) {
		add_cell(setting, g_strdup_printf("&%s", label), node->phandle);
		return;
	}

	add_hex(setting, node->phandle);
	draft->has_numbers = true;
	if (!setting->numbered)
		setting->numbered = node->path;
}

/* Gives @patch that label, or one like it that the tree does not use, unless it has one. */
void add_patch_reference(struct setting *setting, struct patch *patch, const char *label)
{
	const struct tree *tree = patch->draft->tree;
	unsigned int number = 2;

	if (patch->target && patch->target->phandle) {
		add_node_reference(setting, patch->draft, patch->target);
		return;
	}

	if (!patch->label) {
		patch->phandle = tree->by_phandle[tree->count - 1]->phandle +
				 ++patch->draft->num_labels;
		patch->label = tree_keep(tree, g_strdup(label));
		while (of_property_present(root_child(tree, "__symbols__"), patch->label))
			patch->label = tree_printf(tree, "%s_%u", label, number++);
	}

	add_cell(setting, g_strdup_printf("&%s", patch->label), patch->phandle);
}

/* Appends one entry of a list such as pwms: a reference and its cells. */
void add_entry(struct setting *setting, struct draft *draft, const struct of_phandle_args *entry)
{
	int i;

	add_node_reference(setting, draft, entry->np);
	for (i = 0; i < entry->args_count; i++)
		add_number(setting, entry->args[i]);
}

void set_number(struct patch *patch, const char *name, u32 number)
{
	add_number(set_flag(patch, name), number);
}

void set_string(struct patch *patch, const char *name, const char *text)
{
	add_string(set_flag(patch, name), text);
}

void set_reference(struct patch *patch, const char *name, const struct device_node *node)
{
	add_node_reference(set_flag(patch, name), patch->draft, node);
}

void set_timing(struct patch *panel, const struct videomode *mode)
{
	json_auto_t *timing = timing_node(mode);
	const char *name;
	json_t *value;

	json_object_foreach(timing, name, value)
		set_number(patch_child(panel, "panel-timing"), name, json_integer_value(value));
}

/* A port or an endpoint that has a number. */
struct patch *add_numbered(struct patch *parent, const char *kind, unsigned int id)
{
	g_autofree char *name = g_strdup_printf("%s@%u", kind, id);
	struct patch *child;

	if (!of_property_present(parent->target, "#address-cells")) {
		set_number(parent, "#address-cells", 1);
		set_number(parent, "#size-cells", 0);
	}

	child = patch_child(parent, name);
	set_number(child, "reg", id);
	return child;
}
