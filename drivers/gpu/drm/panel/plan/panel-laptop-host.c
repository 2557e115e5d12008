// SPDX-License-Identifier: GPL-2.0-only
/*
 * The limits of the node that feeds the panel. DRM does not tell them to a panel,
 * and their drivers either drop a mode that breaks one or send a wrong picture.
 */

#include <linux/kernel.h>
#include <linux/math64.h>
#include <linux/of.h>
#include <linux/of_graph.h>
#include <linux/string.h>

#include "../panel-laptop-compat.h"
#include "panel-laptop-host.h"

#define DEFAULT_I2C_HZ	100000U

/* Every DSI bridge in the table takes 24 bits a pixel, and the SN65DSI86 always on four lanes. */
#define DSI_BITS		24U
#define EDP_BRIDGE_LANES	4U

#define HOST_ROW panel_laptop_source_desc
#define HOST(...)
#define MODULE_HOST(_name, _compatibles, _limits, ...) \
	{ .name = _name, .compatibles = _compatibles, _limits },

#include "panel-laptop-host-table.h"

static bool is_listed(const char *compatible, const char *list)
{
	while (*list) {
		size_t length = strcspn(list, " ");

		if (!strncasecmp(compatible, list, length) && !compatible[length])
			return true;

		list += length;
		if (*list)
			list++;
	}

	return false;
}

/* Returns the row for @kernel, or else that of the only kernel that has a driver. */
static const struct panel_laptop_source_desc *find_in_kernel(const char *compatible,
							     enum panel_laptop_kernel kernel)
{
	const struct panel_laptop_source_desc *desc, *other = NULL;

	for (desc = hosts; desc < hosts + ARRAY_SIZE(hosts); desc++) {
		if (!is_listed(compatible, desc->compatibles))
			continue;
		if (desc->kernel == kernel || desc->kernel == PANEL_LAPTOP_ANY_KERNEL)
			return desc;
		other = desc;
	}

	return other;
}

const struct panel_laptop_source_desc *panel_laptop_find_source(const char *compatible)
{
	return find_in_kernel(compatible, PANEL_LAPTOP_MAINLINE);
}

static const struct panel_laptop_source_desc *match_source(const struct device_node *node,
							   enum panel_laptop_kernel kernel)
{
	struct property *list = of_find_property(node, "compatible", NULL);
	const struct panel_laptop_source_desc *desc = NULL;
	const char *compatible = NULL;

	while (!desc && (compatible = of_prop_next_string(list, compatible)))
		desc = find_in_kernel(compatible, kernel);

	return desc;
}

/* Returns the endpoint of port 0. of_graph_get_endpoint_by_regs() would log a missing port. */
struct device_node *panel_laptop_get_input(struct device_node *node)
{
	struct device_node *port = of_graph_get_port_by_id(node, 0);
	struct device_node *endpoint = of_get_child_by_name(port, "endpoint");

	of_node_put(port);
	return endpoint;
}

/* Returns the device that feeds port 0 of @node, with a reference, or NULL. */
struct device_node *panel_laptop_get_source(struct device_node *node)
{
	struct device_node *endpoint = panel_laptop_get_input(node);
	struct device_node *remote = of_graph_get_remote_port_parent(endpoint);

	of_node_put(endpoint);

	/* An LDB's channel and an OLDI transmitter hold the ports of a device above them. */
	while (remote && !of_property_present(remote, "compatible")) {
		struct device_node *parent = of_get_parent(remote);

		of_node_put(remote);
		remote = parent;
	}

	return remote;
}

static unsigned int count_dsi_lanes(struct device_node *node)
{
	struct device_node *endpoint = panel_laptop_get_input(node);
	int lanes = of_property_count_u32_elems(endpoint, "data-lanes");

	of_node_put(endpoint);
	return lanes >= 1 && lanes <= 4 ? lanes : 0;
}

static u32 read_i2c_hz(struct device_node *node)
{
	struct device_node *bus = of_get_parent(node);
	u32 hz = 0;

	of_property_read_u32(bus, "clock-frequency", &hz);
	of_node_put(bus);

	return hz;
}

/* Returns the property that sets @node to two links, or NULL if it sends one. */
const char *panel_laptop_dual_property(const struct device_node *node,
				       const struct panel_laptop_source_desc *desc)
{
	const char *value;

	if (desc->dual_alias && of_property_present(node, desc->dual_alias))
		return desc->dual_alias;
	if (!desc->dual_property || !of_property_present(node, desc->dual_property))
		return NULL;
	if (!desc->dual_value)
		return desc->dual_property;
	if (of_property_read_string(node, desc->dual_property, &value))
		return NULL;

	return strcmp(value, desc->dual_value) ? NULL : desc->dual_property;
}

/* Nodes that a maker's trees have and mainline's lack. */
static const struct sign {
	enum panel_laptop_kernel kernel;
	/* The node has this name, or else this compatible. */
	const char *name;
	const char *compatible;
	/* One of the root's compatibles starts with this, or NULL for any board. */
	const char *soc;
} signs[] = {
	{ PANEL_LAPTOP_ROCKCHIP, "route", .soc = "rockchip," },
	{ PANEL_LAPTOP_ROCKCHIP, .compatible = "rockchip,system-monitor" },
	{ PANEL_LAPTOP_ROCKCHIP, .compatible = "rockchip,mpp-service" },
	{ PANEL_LAPTOP_ROCKCHIP, .compatible = "rockchip,rk3568-edp" },
	{ PANEL_LAPTOP_ROCKCHIP, .compatible = "rockchip,rk3568-lvds" },
	{ PANEL_LAPTOP_ROCKCHIP, .compatible = "rockchip,rk3562-lvds" },
	{ PANEL_LAPTOP_NXP, .compatible = "fsl,imx_busfreq" },
	{ PANEL_LAPTOP_NXP, .compatible = "fsl,imx8mp-lcdif2" },
	{ PANEL_LAPTOP_NXP, "lvds-channel", .soc = "fsl,imx8" },
	{ PANEL_LAPTOP_NXP, "lvds-channel", .soc = "fsl,imx9" },
	{ PANEL_LAPTOP_NXP, .compatible = "fsl,imx-display-subsystem", "fsl,imx8" },
	{ PANEL_LAPTOP_NXP, .compatible = "fsl,imx-display-subsystem", "fsl,imx9" },
	{ PANEL_LAPTOP_RASPBERRY_PI, "__overrides__", .soc = "brcm,bcm2" },
	{ PANEL_LAPTOP_RASPBERRY_PI, .compatible = "raspberrypi,rp1dsi" },
	{ PANEL_LAPTOP_RASPBERRY_PI, .compatible = "raspberrypi,rp1dpi" },
};

static struct device_node *find_sign(struct device_node *root, const struct sign *sign)
{
	struct property *list = of_find_property(root, "compatible", NULL);
	const char *compatible = NULL;

	while (sign->soc && (compatible = of_prop_next_string(list, compatible)))
		if (!strncasecmp(compatible, sign->soc, strlen(sign->soc)))
			break;
	if (sign->soc && !compatible)
		return NULL;

	/* Both searches drop the reference of the node that they start from. */
	if (sign->name)
		return of_find_node_by_name(of_node_get(root), sign->name);

	return of_find_compatible_node(of_node_get(root), NULL, sign->compatible);
}

/* Tells whose kernel the tree of @node is for. @found takes the sign with a reference, or NULL. */
enum panel_laptop_kernel panel_laptop_tell_kernel(struct device_node *node,
						  struct device_node **found)
{
	const struct sign *sign;

	while (node->parent)
		node = node->parent;

	for (sign = signs; sign < signs + ARRAY_SIZE(signs); sign++) {
		*found = find_sign(node, sign);
		if (*found)
			return sign->kernel;
	}

	return PANEL_LAPTOP_MAINLINE;
}

void panel_laptop_parse_source(struct device_node *panel, struct panel_laptop_source *source)
{
	struct device_node *node = panel_laptop_get_source(panel), *other = NULL;
	const struct panel_laptop_source_desc *desc, *host;

	if (!node)
		return;

	if (source->kernel == PANEL_LAPTOP_ANY_KERNEL)
		source->kernel = panel_laptop_tell_kernel(node, &other);
	of_node_put(other);

	other = panel_laptop_get_source(node);
	host = match_source(other, source->kernel);
	of_node_put(other);

	desc = match_source(node, source->kernel);
	source->desc = desc;
	source->host = host;
	source->stops_boot_video = (desc && desc->stops_boot_video) ||
				   (host && host->stops_boot_video);
	if (desc) {
		source->streams_early = desc->streams_early;
		source->dual_link = panel_laptop_dual_property(node, desc);
		source->prev_first = desc->prev_first_start_up_ms != 0;
		if (desc->max_dsi_lane_hz)
			source->dsi_lanes = count_dsi_lanes(node);
		if (desc->start_up_i2c_bits)
			source->i2c_hz = read_i2c_hz(node);
	} else if (host && of_device_is_compatible(node, "lvds-encoder") &&
		   !of_property_present(node, "powerdown-gpios")) {
		source->streams_early = host->streams_early;
	}

	of_node_put(node);
}

/* Returns the pixel clocks that the source can send on that many LVDS links. */
struct panel_laptop_range panel_laptop_source_clocks(const struct panel_laptop_source *source,
						     unsigned int links)
{
	const struct panel_laptop_source_desc *desc = source->desc;
	struct panel_laptop_range range = { }, by_lanes = { };

	if (!desc)
		return range;

	range.max = links * desc->max_link_hz;
	by_lanes.max = source->dsi_lanes * desc->max_dsi_lane_hz;
	if (source->host)
		range = panel_laptop_intersect(range, source->host->clock_hz);

	return panel_laptop_intersect(range, panel_laptop_intersect(desc->clock_hz, by_lanes));
}

/* Lists the clocks that the host makes on either side of @hz, or else @hz itself. */
void panel_laptop_clocks_around(const struct panel_laptop_source *source, u32 hz,
				struct panel_laptop_clocks *clocks)
{
	bool is_edp_bridge = source->desc && source->desc->edp_lane_mbps;
	u32 lanes = is_edp_bridge ? EDP_BRIDGE_LANES : source->dsi_lanes;
	u32 step_bps = source->host ? source->host->dsi_pll_step_hz * lanes : 0;
	u32 divider, below, multiple;

	clocks->count = 0;
	if (!step_bps)
		clocks->hz[clocks->count++] = hz;

	for (divider = 2; step_bps && divider <= 10; divider++) {
		below = div_u64((u64)hz * DSI_BITS * divider, step_bps);
		for (multiple = below; multiple <= below + 1 && multiple < 150; multiple++)
			clocks->hz[clocks->count++] = div_u64((u64)step_bps * multiple,
							      DSI_BITS * divider);
	}
}

/* Narrows the limits of the porches and syncs to what the source's registers hold. */
void panel_laptop_apply_source_porches(const struct panel_laptop_source *source,
				       struct panel_laptop_limits *limits)
{
	struct panel_laptop_range held = { };
	unsigned int part;

	if (!source->desc)
		return;

	for (part = 0; part < PANEL_LAPTOP_NUM_PARTS; part++) {
		held.max = source->desc->max_porch;
		if (part == PANEL_LAPTOP_SYNC)
			held.max = source->desc->max_sync;

		limits->hblank[part] = panel_laptop_intersect(limits->hblank[part], held);
		limits->vblank[part] = panel_laptop_intersect(limits->vblank[part], held);
	}
}

/* Returns the time from the end of the panel's prepare to the source's first video. */
u32 panel_laptop_source_start_up_ms(const struct panel_laptop_source *source)
{
	const struct panel_laptop_source_desc *desc = source->desc;
	u32 i2c_hz = source->i2c_hz ? source->i2c_hz : DEFAULT_I2C_HZ;
	u32 i2c_ms;

	if (!desc)
		return 0;

	i2c_ms = desc->start_up_i2c_bits * 1000 / i2c_hz;
	if (source->prev_first && desc->prev_first_start_up_ms)
		return desc->prev_first_start_up_ms + i2c_ms;

	return desc->start_up_ms + i2c_ms;
}
