// SPDX-License-Identifier: GPL-2.0-only
/* Builds a tree of nodes from a flattened blob. The kernel's folder becomes a blob first. */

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
	const void *blob;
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

const void *tree_blob(const struct tree *tree)
{
	return owner(tree)->blob;
}

void tree_free(struct tree *tree)
{
	if (!tree)
		return;

	g_ptr_array_unref(owner(tree)->nodes);
	g_ptr_array_unref(owner(tree)->memory);
	g_free(owner(tree));
}

static void add_property(struct device_node *node, const char *name, const void *value, int length)
{
	struct property *property = tree_keep(node->tree, g_new(struct property, 1));
	char *copy = tree_keep(node->tree, memcpy(g_malloc0(length + 1), value, length));

	*property = (struct property){ (char *)name, length, copy, node->properties };
	node->properties = property;
}

static int compare_phandles(const void *a, const void *b)
{
	u32 first = (*(struct device_node *const *)a)->phandle;
	u32 second = (*(struct device_node *const *)b)->phandle;

	return (first > second) - (first < second);
}

static int fail_fdt(int error)
{
	return fail("is a corrupt device tree (%s); copy or compile it again", fdt_strerror(error));
}

/* Adds the blob's node at @offset and all below it, and points @link at it. */
static int add_node(struct tree *tree, struct device_node *parent, struct device_node **link,
		    int offset, int depth)
{
	const void *blob = tree_blob(tree);
	const char *above = parent && parent->parent ? parent->path : "";
	int each, length, count = 0;
	const char *name = fdt_get_name(blob, offset, &length);
	struct device_node *node;

	if (!name)
		return fail_fdt(length);
	if (depth > MAX_DEPTH)
		return fail("nests more than %d nodes; check that it is a board's tree", MAX_DEPTH);
	if (++tree->count > MAX_NODES || strlen(above) + strlen(name) >= MAX_PATH)
		return fail("has more than %d nodes, or a path of more than %d characters; check that it is a board's tree",
			    MAX_NODES, MAX_PATH);

	node = tree_keep(tree, g_new0(struct device_node, 1));
	node->full_name = parent ? name : "";
	node->path = tree_printf(tree, "%s/%s", above, node->full_name);
	node->parent = parent;
	node->tree = tree;
	g_ptr_array_add(owner(tree)->nodes, node);
	*link = node;

	fdt_for_each_property_offset(each, blob, offset) {
		const void *value = fdt_getprop_by_offset(blob, each, &name, &length);

		if (!value || length < 0)
			return fail_fdt(-FDT_ERR_BADSTRUCTURE);
		if (++count > MAX_PROPERTIES || strnlen(name, MAX_NAME + 1) > MAX_NAME)
			return fail("%.200s has more than %d properties, or a name of more than %d characters",
				    node->path, MAX_PROPERTIES, MAX_NAME);
		add_property(node, name, value, length);
	}
	if (of_property_read_u32(node, "phandle", &node->phandle))
		of_property_read_u32(node, "linux,phandle", &node->phandle);

	link = &node->child;
	fdt_for_each_subnode(each, blob, offset) {
		if (add_node(tree, node, link, each, depth + 1))
			return -1;
		link = &(*link)->sibling;
	}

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
	struct owning_tree *owning;
	struct device_node *root;
	struct tree *tree;

	if (check_blob(blob, size))
		return NULL;

	owning = g_new0(struct owning_tree, 1);
	tree = &owning->tree;
	owning->nodes = g_ptr_array_new();
	owning->memory = g_ptr_array_new_with_free_func(g_free);
	owning->blob = tree_keep(tree, g_memdup2(blob, fdt_totalsize(blob)));
	if (add_node(tree, NULL, &root, 0, 0)) {
		tree_free(tree);
		return NULL;
	}

	tree->nodes = (struct device_node **)owning->nodes->pdata;
	tree->by_phandle = tree_keep(tree, g_memdup2(tree->nodes, tree->count * sizeof(root)));
	qsort(tree->by_phandle, tree->count, sizeof(root), compare_phandles);

	return tree;
}

static int write_folder(void *blob, const char *name, const char *path)
{
	g_autofree struct dirent **entries = NULL;
	int count = scandir(path, &entries, NULL, alphasort), i, ret = 0;
	bool is_full = fdt_begin_node(blob, name);

	if (count < 0)
		return fail("%s: %s", path, strerror(errno));

	/* The kernel keeps a few properties from users, and none of them matters here. */
	for (i = 0; i < count; i++) {
		g_autofree char *file = g_build_filename(path, entries[i]->d_name, NULL);
		g_autofree char *value = NULL;
		size_t size;

		if (g_file_test(file, G_FILE_TEST_IS_REGULAR) &&
		    g_file_get_contents(file, &value, &size, NULL))
			is_full |= fdt_property(blob, entries[i]->d_name, value, size);
	}

	for (i = 0; i < count; free(entries[i++])) {
		g_autofree char *below = g_build_filename(path, entries[i]->d_name, NULL);

		if (!ret && entries[i]->d_type == DT_DIR && entries[i]->d_name[0] != '.')
			ret = write_folder(blob, entries[i]->d_name, below);
	}

	if (is_full || fdt_end_node(blob))
		return fail("%s: the device tree is larger than %d MB", path, TREE_MAX_MEGABYTES);
	return ret;
}

struct tree *tree_from_folder(const char *path)
{
	size_t size = TREE_MAX_MEGABYTES << 20;
	g_autofree void *blob = g_malloc0(size);

	fdt_create_with_flags(blob, size, FDT_CREATE_FLAG_NO_NAME_DEDUP);
	fdt_finish_reservemap(blob);
	if (write_folder(blob, "", path))
		return NULL;

	fdt_finish(blob);
	return tree_from_blob(blob, size);
}
