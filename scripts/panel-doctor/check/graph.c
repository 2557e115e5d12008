// SPDX-License-Identifier: GPL-2.0-only
/* Judges the endpoints on the way from a panel up to its host. */

#include "check/check.h"

/* Rockchip's hosts find the panel from their own end, and its simple-panel looks for no port. */
static bool is_found_from_host(const struct check *check, const struct device_node *endpoint)
{
	return chosen_kernel() == PANEL_LAPTOP_ROCKCHIP && !is_ours(&check->panels[0]) &&
	       !host_of(owner_of(endpoint));
}

static void check_in_port(struct check *check, const struct device_node *endpoint)
{
	if (g_str_has_prefix(endpoint->parent->full_name, "endpoint"))
		check_error(check, "endpoint", endpoint, "the endpoint lies inside another endpoint",
			    "it must be a port's child, or the host does not find the panel",
			    "use an overlay that was written for this kernel's tree, where %s is an endpoint and not a port",
			    endpoint->parent->path);
	else if (of_node_name_eq(endpoint->parent, "ports") && !is_found_from_host(check, endpoint))
		check_warning(check, "endpoint", endpoint, "the endpoint lies directly under ports",
			      "it must be inside a port node, or a driver that looks for port 0 finds none",
			      "in %s, rename ports to port", node_reference(owner_of(endpoint)));
}

/* An endpoint without remote-endpoint is no fault, since base trees leave unused ones so. */
static void check_endpoint(struct check *check, struct device_node *endpoint)
{
	struct device_node *remote = remote_of(endpoint), *back = remote_of(remote);

	if (!of_property_present(endpoint, "remote-endpoint"))
		return;

	if (!remote || !owner_of(remote) || !g_str_has_prefix(remote->full_name, "endpoint")) {
		check_error(check, "endpoint", endpoint, "remote-endpoint names %s", "an endpoint",
			    "put the label on the endpoint node inside the other device's port",
			    remote ? remote->path : "no node");
		return;
	}

	check_in_port(check, endpoint);
	check_in_port(check, remote);
	if (back == endpoint)
		return;

	check_error(check, "endpoint", remote, "the link is one-sided: remote-endpoint names %s",
		    "%s, which names this endpoint", "set remote-endpoint = <%s>",
		    back ? back->path : "no node", endpoint->path, node_reference(endpoint));
}

/* @ports has a bit for each port at which the video may arrive, and @used is where it does. */
static void check_input(struct check *check, struct device_node *node, unsigned int ports,
			struct device_node *used, bool is_needed)
{
	size_t before = check->findings.count;
	struct device_node *endpoint = NULL;
	unsigned int i;

	if (used) {
		check_endpoint(check, used);
		return;
	}

	for (i = 0; i < MAX_ENDPOINTS && (endpoint = next_endpoint(node, endpoint)); i++) {
		if (!is_at_port(endpoint, ports))
			continue;
		check_endpoint(check, endpoint);
		/* A one-sided link may be written only at its far end. */
		check_endpoint(check, find_user(endpoint, "remote-endpoint"));
	}

	if (is_needed && ports && check->findings.count == before)
		check_error(check, "endpoint", node, "port %d is linked to nothing",
			    "an endpoint that names the video's source, and is named by it",
			    "add remote-endpoint on both sides", ffs(ports) - 1);
}

static void check_panel_ports(struct check *check, const struct panel *panel)
{
	const struct found_panel *found = &panel->found;

	check_input(check, panel->node, BIT(0), found->in, !found->chain_length);
	if (found->link == LINK_DSI)
		check_note(check, "endpoint", panel->node, "the panel takes DSI%s",
			   "LVDS or eDP, unless it stands for a bridge chip that its commands set up",
			   "if you expected a laptop panel here, apply its overlay",
			   found->in ? "" : ", and has no port, which kernels after 4.4 need");
	if (!of_graph_get_port_by_id(panel->node, 1))
		return;

	check_input(check, panel->node, BIT(1), found->second_in,
		    is_ours(panel) || has_marked_ports(panel->node));
	if (found->second.node)
		require(check, panel->node, "its second link's source", found->second.node);
}

/* Only Rockchip's kernel heeds an endpoint's status. @stage->in is disabled only if all are. */
static void check_input_status(struct check *check, const struct stage *stage)
{
	if (chosen_kernel() != PANEL_LAPTOP_ROCKCHIP || !stage->in ||
	    of_device_is_available(stage->in) || !node_matches(stage->device, "rockchip,*"))
		return;

	check_error(check, "endpoint", stage->node,
		    "its input endpoints are disabled, so no video port can feed it",
		    "rockchip_drm_drv.c needs one that is enabled", ENABLE_NODE,
		    node_reference(stage->in));
}

void check_graph(struct check *check, const struct panel *panel)
{
	struct device_node *consumer = panel->node;

	if (!panel->found.is_in_host)
		check_panel_ports(check, panel);

	for_each_stage(&panel->found, stage) {
		bool needs_input = stage->host && stage->host->needs_input &&
				   !panel->found.is_in_host;

		if (stage->node != consumer) {
			require(check, consumer, "its video's source", stage->node);
			/* A bridge binds only once all that follows it has. */
			add_need(check, stage->device, device_of(consumer));
		}

		check_input(check, stage->node, input_ports(stage), stage->in, needs_input);
		check_input_status(check, stage);
		consumer = stage->node;
	}
}
