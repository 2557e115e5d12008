// SPDX-License-Identifier: GPL-2.0-only

#include "tree/tree.h"

struct device_node *remote_of(const struct device_node *endpoint)
{
	return of_parse_phandle(endpoint, "remote-endpoint", 0);
}

/* The device that has the endpoint, as of_graph_get_port_parent() finds it. */
struct device_node *owner_of(const struct device_node *endpoint)
{
	struct device_node *above = endpoint && endpoint->parent ? endpoint->parent->parent : NULL;

	return above && g_str_has_suffix(above->full_name, "ports") ? above->parent : above;
}

static bool holds_endpoints(const struct device_node *node)
{
	return of_node_name_eq(node, "port") || of_node_name_eq(node, "ports");
}

/* The next node under @top, without entering any but its ports. */
static struct device_node *next_in_ports(const struct device_node *top,
					 const struct device_node *node)
{
	if (node->child && (node == top || holds_endpoints(node)))
		return node->child;

	while (node != top && !node->sibling)
		node = node->parent;

	return node == top ? NULL : node->sibling;
}

/* Starts with a @previous of NULL. An endpoint directly under "ports" counts too. */
struct device_node *next_endpoint(const struct device_node *node,
				  const struct device_node *previous)
{
	struct device_node *next = node ? next_in_ports(node, previous ? previous : node) : NULL;

	while (next && (next->parent == node || !g_str_has_prefix(next->full_name, "endpoint")))
		next = next_in_ports(node, next);

	return next;
}

unsigned int port_id(const struct device_node *endpoint)
{
	return endpoint ? node_u32(endpoint->parent, "reg", 0) : 0;
}

/* @ports has a bit for each port. */
bool is_at_port(const struct device_node *endpoint, unsigned int ports)
{
	return endpoint && port_id(endpoint) < 32 && ports & BIT(port_id(endpoint));
}

/* Returns 0 where the tree has no data-lanes. */
unsigned int count_lanes(const struct device_node *endpoint)
{
	return max(of_property_count_u32_elems(endpoint, "data-lanes"), 0);
}

/* The endpoint with that reg in that port, or NULL. */
struct device_node *find_endpoint(const struct device_node *node, unsigned int port, u32 reg)
{
	for_each_endpoint(node, endpoint)
		if (port_id(endpoint) == port && node_u32(endpoint, "reg", 0) == reg)
			return endpoint;

	return NULL;
}

/* Whether the endpoint is linked to an enabled endpoint of an enabled device. */
bool leads_to_device(const struct device_node *endpoint)
{
	return remote_of(endpoint) && !node_disabled_by(remote_of(endpoint));
}
