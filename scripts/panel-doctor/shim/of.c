// SPDX-License-Identifier: GPL-2.0-only
/* These behave as the kernel's do. Each takes NULL for a node that has nothing. */

#include <libfdt.h>

struct property *of_find_property(const struct device_node *node, const char *name, int *length)
{
	struct property *property = node ? node->properties : NULL;

	while (property && strcmp(property->name, name))
		property = property->next;
	if (property && length)
		*length = property->length;

	return property;
}

bool of_property_present(const struct device_node *node, const char *name)
{
	return of_find_property(node, name, NULL);
}

int of_property_count_u32_elems(const struct device_node *node, const char *name)
{
	int length;

	return of_find_property(node, name, &length) && length % 4 == 0 ? length / 4 : -EINVAL;
}

int of_property_read_u32_index(const struct device_node *node, const char *name, u32 index,
			       u32 *value)
{
	const struct property *property = of_find_property(node, name, NULL);

	if (!property)
		return -EINVAL;
	if (index >= (u32)property->length / 4)
		return -EOVERFLOW;

	*value = fdt32_ld((const fdt32_t *)property->value + index);
	return 0;
}

int of_property_read_u32_array(const struct device_node *node, const char *name, u32 *values,
			       size_t count)
{
	int ret = 0;

	/* From the end, so that a short property leaves @values alone. */
	while (!ret && count--)
		ret = of_property_read_u32_index(node, name, count, &values[count]);

	return ret;
}

int of_property_read_u32(const struct device_node *node, const char *name, u32 *value)
{
	return of_property_read_u32_index(node, name, 0, value);
}

const char *of_prop_next_string(const struct property *property, const char *previous)
{
	const char *next;

	if (!property)
		return NULL;

	next = previous ? previous + strlen(previous) + 1 : property->value;
	return next < property->value + property->length ? next : NULL;
}

int of_property_read_string(const struct device_node *node, const char *name, const char **text)
{
	const struct property *property = of_find_property(node, name, NULL);

	if (!property || !memchr(property->value, '\0', property->length))
		return -EINVAL;

	*text = property->value;
	return 0;
}

bool of_device_is_compatible(const struct device_node *node, const char *compatible)
{
	const struct property *list = of_find_property(node, "compatible", NULL);
	const char *each = NULL;

	while ((each = of_prop_next_string(list, each)))
		if (!strcasecmp(each, compatible))
			return true;

	return false;
}

bool of_device_is_available(const struct device_node *node)
{
	const struct property *status = of_find_property(node, "status", NULL);

	return node && (!status || !strcmp(status->value, "okay") || !strcmp(status->value, "ok"));
}

bool of_node_name_eq(const struct device_node *node, const char *name)
{
	size_t length = strlen(name);

	return node && strcspn(node->full_name, "@") == length &&
	       !strncmp(node->full_name, name, length);
}

struct device_node *of_get_child_by_name(const struct device_node *node, const char *name)
{
	struct device_node *child = node ? node->child : NULL;

	while (child && !of_node_name_eq(child, name))
		child = child->sibling;

	return child;
}

static struct device_node *find_node(const struct tree *tree, const char *text,
				     bool (*matches)(const struct device_node *, const char *))
{
	size_t i;

	for (i = 1; i < tree->count; i++)
		if (matches(tree->nodes[i], text))
			return tree->nodes[i];

	return NULL;
}

struct device_node *of_find_node_by_name(struct device_node *root, const char *name)
{
	return find_node(root->tree, name, of_node_name_eq);
}

struct device_node *of_find_compatible_node(struct device_node *root, const char *type,
					    const char *compatible)
{
	return find_node(root->tree, compatible, of_device_is_compatible);
}

static int compare_phandle(const void *phandle, const void *element)
{
	u32 wanted = *(const u32 *)phandle;
	u32 found = (*(struct device_node *const *)element)->phandle;

	return (wanted > found) - (wanted < found);
}

struct device_node *tree_by_phandle(const struct tree *tree, u32 phandle)
{
	struct device_node **found = bsearch(&phandle, tree->by_phandle, tree->count,
					     sizeof(*found), compare_phandle);

	return phandle && found ? *found : NULL;
}

/*
 * Reads the entry at @cell of a list of phandles with arguments, and moves @cell
 * past it. A phandle of 0 is a hole, without a node. Returns -ENOENT at the end,
 * or -EINVAL with as much in @args as was understood.
 */
int tree_next_reference(const struct device_node *node, const char *name, const char *cells_name,
			u32 *cell, struct of_phandle_args *args)
{
	u32 phandle, count = 0, i;

	*args = (struct of_phandle_args){};
	if (of_property_read_u32_index(node, name, (*cell)++, &phandle))
		return -ENOENT;
	if (!phandle)
		return 0;

	args->np = tree_by_phandle(node->tree, phandle);
	if (!args->np || (cells_name && of_property_read_u32(args->np, cells_name, &count)) ||
	    count > MAX_PHANDLE_ARGS)
		return -EINVAL;

	for (i = 0; i < count; i++, args->args_count++)
		if (of_property_read_u32_index(node, name, (*cell)++, &args->args[i]))
			return -EINVAL;

	return 0;
}

struct device_node *of_parse_phandle(const struct device_node *node, const char *name, int index)
{
	u32 phandle;

	return of_property_read_u32_index(node, name, index, &phandle) ?
	       NULL : tree_by_phandle(node->tree, phandle);
}

int of_parse_phandle_with_args(const struct device_node *node, const char *name,
			       const char *cells_name, int index, struct of_phandle_args *args)
{
	u32 cell = 0;
	int ret;

	do {
		ret = tree_next_reference(node, name, cells_name, &cell, args);
	} while (!ret && index--);

	if (ret)
		return ret;

	return args->np ? 0 : -ENOENT;
}

struct device_node *of_graph_get_port_by_id(struct device_node *node, u32 id)
{
	struct device_node *parent = of_get_child_by_name(node, "ports"), *port;

	if (!parent)
		parent = node;

	for (port = parent ? parent->child : NULL; port; port = port->sibling) {
		u32 port_id = 0;

		of_property_read_u32(port, "reg", &port_id);
		if (of_node_name_eq(port, "port") && port_id == id)
			return port;
	}

	return NULL;
}

struct device_node *of_get_parent(const struct device_node *node)
{
	return node ? node->parent : NULL;
}

struct device_node *of_graph_get_remote_port_parent(const struct device_node *endpoint)
{
	struct device_node *remote = of_parse_phandle(endpoint, "remote-endpoint", 0);
	struct device_node *parent = of_get_parent(of_get_parent(remote));

	return of_node_name_eq(parent, "ports") ? parent->parent : parent;
}
