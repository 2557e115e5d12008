/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef DOCTOR_TREE_H
#define DOCTOR_TREE_H

#include "common/findings.h"
#include "common/util.h"
#include "panel-laptop-panels.h"

#define TREE_MAX_MEGABYTES	16

/* tree.c. The first two return NULL after fail(). */
struct tree *tree_from_blob(const void *blob, size_t size);
struct tree *tree_from_folder(const char *path);
const void *tree_blob(const struct tree *tree);
void tree_free(struct tree *tree);

/* These return memory that is freed with the tree. */
void *tree_keep(const struct tree *tree, void *memory);
#define tree_printf(tree, ...) ((char *)tree_keep(tree, g_strdup_printf(__VA_ARGS__)))

/* query.c */
struct device_node *tree_by_path(const struct tree *tree, const char *path);
u32 node_u32(const struct device_node *node, const char *name, u32 fallback);
const char *node_text(const struct device_node *node, const char *name);
int node_length(const struct device_node *node, const char *name);
bool node_is_within(const struct device_node *node, const struct device_node *ancestor);
struct device_node *node_disabled_by(struct device_node *node);
const char *label_of(const struct device_node *node);
const char *node_reference(const struct device_node *node);
struct device_node *node_child(const struct device_node *node, const char *full_name);
struct device_node *root_child(const struct tree *tree, const char *full_name);
bool has_string(const struct device_node *node, const char *name, const char *text);
bool supply_mv(const struct device_node *supply, struct panel_laptop_range *mv);
bool supply_can_switch(const struct device_node *supply);
bool is_consumer_of(struct device_node *node, const struct device_node *supply);
struct device_node *find_user(const struct device_node *target, const char *name);
bool compatible_matches(const char *compatible, const char *patterns);
bool node_matches(const struct device_node *node, const char *patterns);
struct device_node *next_node(const struct device_node *node);
struct device_node *next_matching(const struct tree *tree, const struct device_node *previous,
				  const char *patterns);

/* graph.c: the ports and endpoints that link devices. Each function takes NULL for a node. */
struct device_node *remote_of(const struct device_node *endpoint);
struct device_node *owner_of(const struct device_node *endpoint);
struct device_node *next_endpoint(const struct device_node *node,
				  const struct device_node *previous);
unsigned int port_id(const struct device_node *endpoint);
bool is_at_port(const struct device_node *endpoint, unsigned int ports);
unsigned int count_lanes(const struct device_node *endpoint);
struct device_node *find_endpoint(const struct device_node *node, unsigned int port, u32 reg);
bool leads_to_device(const struct device_node *endpoint);

/* overlay.c */
bool tree_is_overlay(const struct tree *tree);
int tree_apply(struct tree **tree, const char *base_name, const struct tree *overlay,
	       const char *name, struct findings *findings);

/* Each of these loops declares its variable. Those over a node take NULL for an empty one. */
#define for_each_node(tree, node) \
	for (struct device_node *node = (tree)->nodes[0]; node; node = next_node(node))
#define for_each_matching(tree, node, patterns) \
	for (struct device_node *node = NULL; (node = next_matching(tree, node, patterns));)
#define for_each_child(node, each) \
	for (struct device_node *each = (node) ? (node)->child : NULL; each; each = each->sibling)
#define for_each_endpoint(node, endpoint) \
	for (struct device_node *endpoint = NULL; (endpoint = next_endpoint(node, endpoint));)
#define for_each_property(node, each) \
	for (struct property *each = (node) ? (node)->properties : NULL; each; each = each->next)
#define for_each_string(node, name, text) \
	for (const char *text = node_text(node, name), *end = text + node_length(node, name); \
	     text < end; text += strlen(text) + 1)

#endif /* DOCTOR_TREE_H */
