// SPDX-License-Identifier: GPL-2.0-only
/* Questions about a tree that the kernel's interface has no function for. */

#include <fnmatch.h>

#include "tree/tree.h"

#define MAX_SWITCHES	8

struct device_node *tree_by_path(const struct tree *tree, const char *path)
{
	for_each_node(tree, node)
		if (!strcmp(node->path, path))
			return node;

	return NULL;
}

u32 node_u32(const struct device_node *node, const char *name, u32 fallback)
{
	of_property_read_u32(node, name, &fallback);
	return fallback;
}

/* The property's first string, or "". */
const char *node_text(const struct device_node *node, const char *name)
{
	const struct property *property = of_find_property(node, name, NULL);

	return property ? property->value : "";
}

/* The property's length in bytes, or 0. */
int node_length(const struct device_node *node, const char *name)
{
	int length;

	return of_find_property(node, name, &length) ? length : 0;
}

bool node_is_within(const struct device_node *node, const struct device_node *ancestor)
{
	while (node && node != ancestor)
		node = node->parent;

	return node;
}

/* The node itself or the nearest above it that is disabled, or NULL. */
struct device_node *node_disabled_by(struct device_node *node)
{
	while (node && of_device_is_available(node))
		node = node->parent;

	return node;
}

static bool is_label(const char *text)
{
	return *text && !g_ascii_isdigit(*text) &&
	       !text[strspn(text, G_CSET_a_2_z G_CSET_A_2_Z G_CSET_DIGITS "_")];
}

/* The label by which an overlay can name @node, or NULL. */
const char *label_of(const struct device_node *node)
{
	const struct device_node *symbols = root_child(node->tree, "__symbols__");

	for_each_property(symbols, symbol)
		if (node->phandle && !strcmp(symbol->value, node->path) && is_label(symbol->name))
			return symbol->name;

	return NULL;
}

/* How an overlay would write the node: by its label, or by its path. */
const char *node_reference(const struct device_node *node)
{
	const char *label = label_of(node);

	return label ? tree_printf(node->tree, "&%s", label) :
		       tree_printf(node->tree, "&{%s}", node->path);
}

struct device_node *node_child(const struct device_node *node, const char *full_name)
{
	for_each_child(node, child)
		if (!strcmp(child->full_name, full_name))
			return child;

	return NULL;
}

struct device_node *root_child(const struct tree *tree, const char *full_name)
{
	return node_child(tree->nodes[0], full_name);
}

/* Whether @text is among the strings of the property @name. */
bool has_string(const struct device_node *node, const char *name, const char *text)
{
	for_each_string(node, name, each)
		if (!strcmp(each, text))
			return true;

	return false;
}

/*
 * Reads the voltages that the tree allows a regulator, and returns whether it gives both ends.
 * One end alone stands for both, and with neither @mv is 0 to 0.
 */
bool supply_mv(const struct device_node *supply, struct panel_laptop_range *mv)
{
	unsigned int depth;
	u32 least, most;

	/* A plain switch passes its input on. */
	for (depth = 0; depth < MAX_SWITCHES; depth++)
		if (of_device_is_compatible(supply, "regulator-fixed") &&
		    !of_property_present(supply, "regulator-min-microvolt") &&
		    of_property_present(supply, "vin-supply"))
			supply = of_parse_phandle(supply, "vin-supply", 0);

	least = node_u32(supply, "regulator-min-microvolt", 0) / 1000;
	most = node_u32(supply, "regulator-max-microvolt", 0) / 1000;
	*mv = (struct panel_laptop_range){ least ?: most, most ?: least };

	return least && most;
}

/* A fixed regulator switches by its pin, or by its own supply. */
bool supply_can_switch(const struct device_node *supply)
{
	if (!supply || of_property_present(supply, "regulator-always-on"))
		return false;

	return !of_device_is_compatible(supply, "regulator-fixed") ||
	       of_property_present(supply, "gpio") || of_property_present(supply, "gpios") ||
	       of_property_present(supply, "vin-supply");
}

/* Whether @node is enabled, and names @supply in one of its -supply properties. */
bool is_consumer_of(struct device_node *node, const struct device_node *supply)
{
	for_each_property(node, property)
		if (g_str_has_suffix(property->name, "-supply") &&
		    of_parse_phandle(node, property->name, 0) == supply)
			return !node_disabled_by(node);

	return false;
}

/* The first enabled node whose property @name starts with the phandle of @target, or NULL. */
struct device_node *find_user(const struct device_node *target, const char *name)
{
	for_each_node(target->tree, node)
		if (target->phandle && node_u32(node, name, 0) == target->phandle &&
		    !node_disabled_by(node))
			return node;

	return NULL;
}

/* @patterns are shell patterns, parted by spaces. */
bool compatible_matches(const char *compatible, const char *patterns)
{
	char pattern[128];

	while (*patterns) {
		int length = strcspn(patterns, " ");

		snprintf(pattern, sizeof(pattern), "%.*s", length, patterns);
		if (!fnmatch(pattern, compatible, FNM_CASEFOLD))
			return true;
		patterns += length;
		patterns += strspn(patterns, " ");
	}

	return false;
}

bool node_matches(const struct device_node *node, const char *patterns)
{
	for_each_string(node, "compatible", compatible)
		if (compatible_matches(compatible, patterns))
			return true;

	return false;
}

struct device_node *next_node(const struct device_node *node)
{
	if (node->child)
		return node->child;

	while (node && !node->sibling)
		node = node->parent;

	return node ? node->sibling : NULL;
}

/* The next node after @previous, or the first for NULL, with a compatible among @patterns. */
struct device_node *next_matching(const struct tree *tree, const struct device_node *previous,
				  const char *patterns)
{
	struct device_node *node = previous ? next_node(previous) : tree->nodes[0];

	while (node && !node_matches(node, patterns))
		node = next_node(node);

	return node;
}
