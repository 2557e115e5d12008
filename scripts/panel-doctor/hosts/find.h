/* SPDX-License-Identifier: GPL-2.0-only */
/* Finds the panels of any tree, and the bridges and hosts that feed them. It judges nothing. */
#ifndef DOCTOR_FIND_H
#define DOCTOR_FIND_H

#include "hosts/hosts.h"
#include "hosts/kernel.h"

#define MAX_CHAIN	6
#define MAX_PANELS	8
/* Several times what the largest multiplexer has. */
#define MAX_ENDPOINTS	64

/* A bridge or host on the way to a panel. */
struct stage {
	/* The node that has the ports, and the one with the compatible. */
	struct device_node *node;
	struct device_node *device;
	/* The stage's row in the table of hosts, or NULL. */
	const struct host *host;
	/* The endpoints towards the panel and towards the host. Either may be NULL. */
	struct device_node *out;
	struct device_node *in;
};

struct found_panel {
	/* With @is_in_host, this is the host's or bridge's node that stands for the panel. */
	struct device_node *node;
	bool is_in_host;
	bool is_enabled;
	/* The entry of its compatible if that is one of ours, or NULL. */
	const struct panel_laptop_desc *desc;
	/* What the panel takes, by its own node or else by what its source sends. */
	enum link_kind link;
	/* The panel's panel-timing, or the native one of its display-timings, or NULL. */
	struct device_node *timing;

	/* The panel's linked endpoints in ports 0 and 1, or NULL. */
	struct device_node *in;
	struct device_node *second_in;
	/* The bridges and hosts that feed the panel, the nearest first. Unused ones are zero. */
	struct stage chain[MAX_CHAIN];
	unsigned int chain_length;
	/* The source of its port 1. The node is NULL without one. */
	struct stage second;
};

#define for_each_stage(found, each) \
	for (const struct stage *each = (found)->chain; \
	     each < (found)->chain + (found)->chain_length; each++)

static inline bool takes_lvds_or_edp(const struct found_panel *panel)
{
	return panel->link & (LINK_LVDS | LINK_EDP);
}

/*
 * Fills @found, and returns how many there are, which may be more than
 * MAX_PANELS. Enabled ones come first, and of those ours, and then LVDS and eDP.
 */
unsigned int find_tree_panels(const struct tree *tree, struct found_panel found[MAX_PANELS]);
/* An output that has no panel node, described as if it held one itself. */
struct found_panel describe_output(struct device_node *output);

/* The node's panel-timing, or the native one of its display-timings, or NULL. */
struct device_node *timing_of(const struct device_node *node);
/* Reads the typical values of a timing node. Returns false if it is incomplete. */
bool read_timing(const struct device_node *timing, struct videomode *mode);

unsigned int input_ports(const struct stage *stage);
/* Whether a panel's ports say which pixels each of two LVDS links carries. */
bool has_marked_ports(struct device_node *node);
/* Whether a device with the same compatible has a lower address or number. */
bool is_second_twin(const struct device_node *device);

/* Each of these returns NULL if the tree has none. */

/* The node by which Rockchip's kernel takes over the boot logo on @output, enabled if any is. */
struct device_node *logo_route_of(const struct device_node *output);
/* An enabled eDP output that has no panel node, and can light a screen without one. */
struct device_node *find_bare_output(const struct tree *tree);
/* The enabled backlight that no enabled panel names, if there is just one. */
struct device_node *only_free_backlight(const struct tree *tree);
/* Another device with the same compatible. */
struct device_node *twin_of(const struct device_node *device);

#endif /* DOCTOR_FIND_H */
