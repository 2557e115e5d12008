// SPDX-License-Identifier: GPL-2.0-only
/* Builds a tree of nodes from a flattened blob, or from the kernel's folder of it. */

#include <dirent.h>
#include <libfdt.h>

#include "tree/tree.h"

/* Each is many times what the largest real tree has. */
#define MAX_NODES	50000
#define MAX_PATH	1000
#define MAX_DEPTH	64
#define MAX_PROPERTIES	10000
#define MAX_NAME	255

struct owning_tree {
	struct tree tree;
	GPtrArray *nodes;
	GPtrArray *memory;
};

static struct owning_tree *owner(const struct tree *tree)
{
	return container_of(tree, struct owning_tree, tree);
}

void *tree_keep(const struct tree *tree, void *memory)
{
	g_ptr_array_add(owner(tree)->memory, memory);
	return memory;
}

static struct tree *new_tree(void)
{
	struct owning_tree *owning = g_new0(struct owning_tree, 1);

	owning->nodes = g_ptr_array_new();
	owning->memory = g_ptr_array_new_with_free_func(g_free);
	return &owning->tree;
}

void tree_free(struct tree *tree)
{
	if (!tree)
		return;

	g_ptr_array_unref(owner(tree)->nodes);
	g_ptr_array_unref(owner(tree)->memory);
	g_free(owner(tree));
}

static struct device_node *add_node(struct tree *tree, struct device_node *parent,
				    const char *name)
{
	const char *above = parent && parent->parent ? parent->path : "";
	struct device_node *node;

	if (tree->count == MAX_NODES || strlen(above) + strlen(name) >= MAX_PATH) {
		fail("has more than %d nodes, or a path of more than %d characters; check that it is a board's tree",
		     MAX_NODES, MAX_PATH);
		return NULL;
	}

	node = tree_keep(tree, g_new0(struct device_node, 1));
	node->path = tree_printf(tree, "%s/%s", above, name);
	node->full_name = node->path + strlen(above) + 1;
	node->parent = parent;
	node->tree = tree;
	g_ptr_array_add(owner(tree)->nodes, node);
	tree->count++;

	return node;
}

static void add_property(struct device_node *node, const char *name, const void *value, int length)
{
	struct property *property = tree_keep(node->tree, g_new0(struct property, 1));

	property->name = tree_keep(node->tree, g_strdup(name));
	property->length = length;
	property->value = tree_keep(node->tree, memcpy(g_malloc0(length + 1), value, length));
	property->next = node->properties;
	node->properties = property;
}

static int compare_phandles(const void *a, const void *b)
{
	u32 first = (*(struct device_node *const *)a)->phandle;
	u32 second = (*(struct device_node *const *)b)->phandle;

	return (first > second) - (first < second);
}

static struct tree *finish(struct tree *tree, int ret)
{
	size_t i;

	if (ret) {
		tree_free(tree);
		return NULL;
	}

	tree->nodes = (struct device_node **)owner(tree)->nodes->pdata;
	tree->by_phandle = tree_keep(tree, g_new(struct device_node *, tree->count));
	for (i = tree->count; i--;) {
		struct device_node *node = tree->nodes[i];

		if (of_property_read_u32(node, "phandle", &node->phandle))
			of_property_read_u32(node, "linux,phandle", &node->phandle);
		tree->by_phandle[i] = node;
		if (node->parent) {
			node->sibling = node->parent->child;
			node->parent->child = node;
		}
	}
	qsort(tree->by_phandle, tree->count, sizeof(*tree->nodes), compare_phandles);

	return tree;
}

static int fail_fdt(int error)
{
	return fail("is a corrupt device tree (%s); copy or compile it again", fdt_strerror(error));
}

static int copy_node(struct tree *tree, struct device_node *parent, const void *blob, int offset,
		     int depth)
{
	int each, length, count = 0;
	const char *name = fdt_get_name(blob, offset, &length);
	struct device_node *node;

	if (!name)
		return fail_fdt(length);
	if (depth > MAX_DEPTH)
		return fail("nests more than %d nodes; check that it is a board's tree", MAX_DEPTH);
	node = add_node(tree, parent, parent ? name : "");
	if (!node)
		return -1;

	fdt_for_each_property_offset(each, blob, offset) {
		const void *value = fdt_getprop_by_offset(blob, each, &name, &length);

		if (!value || length < 0)
			return fail_fdt(-FDT_ERR_BADSTRUCTURE);
		if (++count > MAX_PROPERTIES || strnlen(name, MAX_NAME + 1) > MAX_NAME)
			return fail("%.200s has more than %d properties, or a name of more than %d characters",
				    node->path, MAX_PROPERTIES, MAX_NAME);
		add_property(node, name, value, length);
	}

	fdt_for_each_subnode(each, blob, offset)
		if (copy_node(tree, node, blob, each, depth + 1))
			return -1;

	return 0;
}

/* libfdt 1.6 loops for ever on a property whose length leads back to its own tag. */
static bool tags_advance(const void *blob)
{
	int offset = 0, next;
	u32 tag;

	while ((tag = fdt_next_tag(blob, offset, &next)) != FDT_END) {
		if (next < offset + (int)(tag == FDT_PROP ? sizeof(struct fdt_property) : 1))
			return false;
		offset = next;
	}

	return true;
}

static int check_blob(const void *blob, size_t size)
{
	int ret;

	if (size < sizeof(struct fdt_header) || fdt_magic(blob) != FDT_MAGIC)
		return fail("is not a device tree, which starts d0 0d fe ed; give a .dtb or .dtbo file");
	if (fdt_totalsize(blob) > size)
		return fail("is cut: it has %zu of %u bytes; copy it again", size,
			    fdt_totalsize(blob));
	if (fdt_version(blob) < 16)
		return fail("has format version %u, where 16 is the oldest in use; compile it again",
			    fdt_version(blob));

	ret = fdt_check_header(blob);
	if (!ret && (fdt_off_dt_struct(blob) % 4 || fdt_off_mem_rsvmap(blob) % 8 ||
		     !tags_advance(blob)))
		ret = -FDT_ERR_BADSTRUCTURE;
	if (!ret)
		ret = fdt_check_full(blob, size);

	return ret ? fail_fdt(ret) : 0;
}

struct tree *tree_from_blob(const void *blob, size_t size)
{
	struct tree *tree = new_tree();
	int ret = check_blob(blob, size);

	if (!ret)
		ret = copy_node(tree, NULL, blob, 0, 0);

	return finish(tree, ret);
}

/* The kernel keeps a few properties from users, and none of them matters here. */
static void copy_file(struct device_node *node, const char *name, const char *path)
{
	g_autofree char *value = NULL;
	size_t size;

	if (g_file_test(path, G_FILE_TEST_IS_REGULAR) &&
	    g_file_get_contents(path, &value, &size, NULL))
		add_property(node, name, value, size);
}

static int copy_folder(struct tree *tree, struct device_node *parent, const char *name,
		       const char *path)
{
	struct device_node *node = add_node(tree, parent, name);
	struct dirent **entries;
	int i, count, ret = 0;

	if (!node)
		return -1;
	count = scandir(path, &entries, NULL, alphasort);
	if (count < 0)
		return fail("%s: %s", path, strerror(errno));

	for (i = 0; i < count; i++) {
		g_autofree char *below = g_strdup_printf("%s/%s", path, entries[i]->d_name);

		if (entries[i]->d_type != DT_DIR)
			copy_file(node, entries[i]->d_name, below);
		else if (!ret && entries[i]->d_name[0] != '.')
			ret = copy_folder(tree, node, entries[i]->d_name, below);
		free(entries[i]);
	}
	free(entries);

	return ret;
}

struct tree *tree_from_folder(const char *path)
{
	struct tree *tree = new_tree();

	return finish(tree, copy_folder(tree, NULL, "", path));
}
