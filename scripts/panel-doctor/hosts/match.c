// SPDX-License-Identifier: GPL-2.0-only
/* Finds the row of a compatible or of a node. */

#include "hosts/hosts.h"
#include "hosts/kernel.h"

/* A channel of an LDB has no compatible, and belongs to the device above it. */
struct device_node *device_of(const struct device_node *node)
{
	const struct device_node *device = node;

	while (device && device->parent && !of_property_present(device, "compatible"))
		device = device->parent;

	return (struct device_node *)(device && device->parent ? device : node);
}

static bool is_for_kernel(const struct host *host, enum panel_laptop_kernel kernel)
{
	return host->limits.kernel == kernel || host->limits.kernel == PANEL_LAPTOP_ANY_KERNEL ||
	       kernel == PANEL_LAPTOP_ANY_KERNEL;
}

const struct host *host_find(const char *compatible)
{
	const struct host *host, *other = NULL;
	unsigned int i;

	for (i = 0; (host = host_entry(i)); i++) {
		if (!compatible_matches(compatible, host->compatibles))
			continue;
		if (is_for_kernel(host, chosen_kernel()))
			return host;
		other = host;
	}

	return other;
}

const struct host *host_in_kernel(const struct device_node *node, enum panel_laptop_kernel kernel)
{
	const struct device_node *device = device_of(node);
	const struct host *host;
	unsigned int i;

	for (i = 0; (host = host_entry(i)); i++) {
		if (host->child ? !of_node_name_eq(node, host->child) : node != device)
			continue;
		if (is_for_kernel(host, kernel) && node_matches(device, host->compatibles) &&
		    (!host->soc || node_matches(node->tree->nodes[0], host->soc)))
			return host;
	}

	return NULL;
}

const struct host *host_of(const struct device_node *node)
{
	return host_in_kernel(node, chosen_kernel());
}

const char *two_link_flag(const struct device_node *node)
{
	static const char *const flags[] = {
		"fsl,dual-channel", "dual-channel", "rockchip,dual-channel", "split-mode",
		"rockchip,split-mode",
	};
	const struct host *host = host_of(node);
	size_t i;

	if (host && host->sends != LINK_EDP)
		return panel_laptop_dual_property(device_of(node), &host->limits);

	/* Makers use these names on hosts outside the table, and to join two eDP outputs. */
	for (i = 0; i < ARRAY_SIZE(flags); i++)
		if (of_property_present(device_of(node), flags[i]))
			return flags[i];

	return NULL;
}

const char *link_name(enum link_kind kind)
{
	if (kind & LINK_EDP)
		return "eDP";
	if (kind & LINK_LVDS)
		return "LVDS";
	if (kind & LINK_DSI)
		return "DSI";

	return kind & LINK_PARALLEL ? "parallel RGB" : "unknown";
}
