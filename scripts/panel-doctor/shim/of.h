/* SPDX-License-Identifier: GPL-2.0-only */
/* The kernel's device tree interface, on a tree that tree/tree.c has read. */
#ifndef DOCTOR_SHIM_OF_H
#define DOCTOR_SHIM_OF_H

#define MAX_PHANDLE_ARGS	16

struct of_device_id {
	char compatible[128];
	const void *data;
};

struct property {
	char *name;
	int length;
	/* A NUL follows its last byte. */
	char *value;
	struct property *next;
};

struct device_node {
	char *path;
	/* With its unit address. */
	const char *full_name;
	u32 phandle;
	struct property *properties;
	struct device_node *parent;
	struct device_node *child;
	struct device_node *sibling;
	struct tree *tree;
};

struct tree {
	/* The root first, and each node before its children. */
	struct device_node **nodes;
	size_t count;
	/* The same, sorted by phandle. */
	struct device_node **by_phandle;
};

struct of_phandle_args {
	struct device_node *np;
	int args_count;
	u32 args[MAX_PHANDLE_ARGS];
};

static inline struct device_node *of_node_get(struct device_node *node)
{
	return node;
}

static inline void of_node_put(struct device_node *node)
{
}

struct property *of_find_property(const struct device_node *node, const char *name, int *length);
bool of_property_present(const struct device_node *node, const char *name);
int of_property_count_u32_elems(const struct device_node *node, const char *name);
int of_property_read_u32_index(const struct device_node *node, const char *name, u32 index,
			       u32 *value);
int of_property_read_u32_array(const struct device_node *node, const char *name, u32 *values,
			       size_t count);
int of_property_read_u32(const struct device_node *node, const char *name, u32 *value);
int of_property_read_string(const struct device_node *node, const char *name, const char **text);
const char *of_prop_next_string(const struct property *property, const char *previous);
bool of_device_is_compatible(const struct device_node *node, const char *compatible);
bool of_device_is_available(const struct device_node *node);
bool of_node_name_eq(const struct device_node *node, const char *name);
struct device_node *of_get_child_by_name(const struct device_node *node, const char *name);
/* Unlike the kernel's, these two must start from the root. */
struct device_node *of_find_node_by_name(struct device_node *root, const char *name);
struct device_node *of_find_compatible_node(struct device_node *root, const char *type,
					    const char *compatible);
struct device_node *of_parse_phandle(const struct device_node *node, const char *name, int index);
int of_parse_phandle_with_args(const struct device_node *node, const char *name,
			       const char *cells_name, int index, struct of_phandle_args *args);
struct device_node *of_get_parent(const struct device_node *node);
struct device_node *of_graph_get_port_by_id(struct device_node *node, u32 id);
struct device_node *of_graph_get_remote_port_parent(const struct device_node *endpoint);

/* The kernel has no such functions, but those above are built on them. */
struct device_node *tree_by_phandle(const struct tree *tree, u32 phandle);
int tree_next_reference(const struct device_node *node, const char *name, const char *cells_name,
			u32 *cell, struct of_phandle_args *args);

#endif /* DOCTOR_SHIM_OF_H */
