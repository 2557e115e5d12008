// SPDX-License-Identifier: GPL-2.0-only
/* The display controller's other outputs, and other devices on the panel's DSI port. */

#include "check/check.h"

#define ROCKCHIP_DSI	"rockchip,*-mipi-dsi rockchip,*-mipi-dsi2"
#define ROCKCHIP_LVDS	"rockchip,px30-lvds rockchip,rk[0-9][0-9][0-9][0-9]-lvds"
#define VC4_DSI		"brcm,bcm2835-dsi[01] brcm,bcm2711-dsi1"

static bool is_on_route(const struct panel *panel, const struct device_node *node)
{
	for_each_stage(&panel->found, stage)
		if (stage->device == node)
			return true;

	return node == panel->node || node == panel->found.second.device;
}

/* Port 0 is the input, except on a host that has no other port, as a Raspberry Pi's DSI. */
static unsigned int output_port_of(const struct device_node *output)
{
	const struct host *host = host_of(output);

	return !host || host->input_ports || find_endpoint(output, 1, 0);
}

/* A DSI device is either its host's child, or on another bus and linked by an endpoint. */
static bool is_fed_by(struct device_node *node, const struct device_node *output)
{
	if (!of_property_present(node, "compatible") || node_disabled_by(node))
		return false;
	if (node->parent == output && of_property_present(node, "reg"))
		return true;

	for_each_endpoint(node, endpoint)
		if (owner_of(remote_of(endpoint)) == output &&
		    port_id(remote_of(endpoint)) == output_port_of(output))
			return true;

	return false;
}

/* An output that serves as a camera's PHY, or as half of a pair, needs no device of its own. */
static bool is_in_use(const struct device_node *output)
{
	const char *compatible = node_text(output, "compatible");

	for_each_node(output->tree, node)
		if (is_fed_by(node, output) ||
		    (node != output && of_device_is_compatible(node, compatible) &&
		     !node_disabled_by(node) && two_link_flag(node)))
			return true;

	return find_user(output, "phys") || find_user(output, "rockchip,dual-channel");
}

static void report_blocker(struct check *check, const struct device_node *output, const char *lack)
{
	check_error(check, "other-outputs", output,
		    "this output is enabled but has no %s, so it never binds and the panel stays dark",
		    "the display starts only when every enabled output whose driver is built has bound",
		    DISABLE_NODE ", or give it its %s", lack, node_reference(output), lack);
}

static void check_idle(struct check *check, const struct panel *panel, const char *outputs)
{
	for_each_matching(check->tree, node, outputs)
		if (!node_disabled_by(node) && !is_on_route(panel, node) && !is_in_use(node))
			report_blocker(check, node, "panel or bridge");
}

/* cdn-dp-core.c needs an extcon in mainline, and no longer does in Rockchip's kernel. */
static void check_type_c(struct check *check)
{
	for_each_matching(check->tree, node, "rockchip,rk3399-cdn-dp")
		if (!node_disabled_by(node) && !of_property_present(node, "extcon") &&
		    chosen_kernel() != PANEL_LAPTOP_ROCKCHIP)
			report_blocker(check, node, "extcon");
}

/* The RK3588's eDP shares its PHY with HDMI, and the RK3568's LVDS with DSI. */
static void check_shared_phy(struct check *check, const struct stage *stage)
{
	const struct device_node *phy = of_parse_phandle(stage->device, "phys", 0);

	for_each_matching(check->tree, node, "rockchip,*hdmi* " ROCKCHIP_DSI)
		if (phy && node != stage->device && !node_disabled_by(node) &&
		    of_parse_phandle(node, "phys", 0) == phy)
			check_warning(check, "other-outputs", node,
				      "this output is enabled, and has the same PHY as %s",
				      "%s serves one of them", DISABLE_NODE, stage->device->path,
				      phy->path, node_reference(node));
}

static void check_dsi_port(struct check *check, const struct panel *panel,
			   const struct stage *host)
{
	const struct device_node *user = host == panel->found.chain ? panel->node : host[-1].node;

	for_each_node(check->tree, node)
		if (!is_on_route(panel, node) && is_fed_by(node, host->device))
			check_error(check, "dsi-port", node, "it is on the DSI port %s, and so is %s",
				    "one device on a port",
				    "remove the other display's overlay, or move one of the two to another port",
				    host->device->path, user->path);
}

void check_outputs(struct check *check, const struct panel *panel)
{
	for_each_stage(&panel->found, stage) {
		if (stage->host && stage->host->sends == LINK_DSI)
			check_dsi_port(check, panel, stage);

		if (node_matches(stage->device, VC4_DSI " brcm,bcm2835-dpi"))
			check_idle(check, panel, VC4_DSI);
		if (!node_matches(stage->device, "rockchip,*"))
			continue;
		check_idle(check, panel, ROCKCHIP_DSI " " ROCKCHIP_LVDS);
		check_type_c(check);
		check_shared_phy(check, stage);
		return;
	}
}
