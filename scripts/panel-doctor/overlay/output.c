// SPDX-License-Identifier: GPL-2.0-only
/* Chooses a free LVDS or eDP output in a tree that has no panel to replace, and sets it up. */

#include "overlay/swap.h"

#define MAX_OUTPUTS		8

/* From dt-bindings/soc/rockchip,vop2.h. Video ports 0 to 2 can feed eDP. */
#define ROCKCHIP_VOP2_EP_EDP0	3
#define ROCKCHIP_VOP2_EP_EDP1	9
#define VOP2_EDP_PORTS		3
#define VOP2_WITH_EDP		"rockchip,rk3576-vop rockchip,rk3588-vop"

bool gives_pins(const struct arguments *arguments)
{
	const char *const *option = arguments->option;

	return option[OPTION_OUTPUT] || option[OPTION_VDD_GPIO] || option[OPTION_LED_GPIO] ||
	       option[OPTION_BACKLIGHT_GPIO] || option[OPTION_PWM];
}

static bool is_free_output(struct device_node *node)
{
	const struct host *host = host_of(node);

	if (!host || !host->output_port ||
	    leads_to_device(find_endpoint(node, host->output_port, 0)))
		return false;

	/* An LDB with channels has its outputs in them, and in split mode only the first. */
	if (of_get_child_by_name(node, "lvds-channel"))
		return false;

	return !(host->child && node_u32(node, "reg", 0) && two_link_flag(node));
}

/* Counts the free outputs, gives the last, and lists the options that would choose each. */
static unsigned int find_outputs(const struct tree *tree, struct device_node **last,
				 GString *choices)
{
	unsigned int count = 0;

	for_each_node(tree, node) {
		if (count == MAX_OUTPUTS || !is_free_output(node))
			continue;
		g_string_append_printf(choices, "%s--output %s", count++ ? " or " : "",
				       label_of(node) ?: node->path);
		*last = node;
	}

	return count;
}

/* Returns 0 if the tree has no free output to offer. */
int offer_outputs(const struct tree *tree)
{
	g_autoptr(GString) choices = g_string_new("");
	struct device_node *output;

	if (!find_outputs(tree, &output, choices))
		return 0;

	return fail("the tree shows no LVDS or eDP panel to replace; to add one, give %s, and the pins that you wired with --vdd-gpio, --pwm, and perhaps --backlight-gpio and --led-gpio; or add the maker's display overlay with --overlay",
		    choices->str);
}

static int choose_pins(struct swap *swap, const char *const *option)
{
	const struct tree *tree = swap->tree;
	struct pins *pins = &swap->pins;

	if (!option[OPTION_VDD_GPIO])
		return fail("the tree does not show what switches the panel's VDD; give --vdd-gpio PIN, or --vdd-gpio none if it is always on");

	pins->uses_tree_backlight = !option[OPTION_PWM] && !option[OPTION_BACKLIGHT_GPIO] &&
				    !option[OPTION_LED_GPIO] && only_free_backlight(tree);
	if (!option[OPTION_PWM] && !pins->uses_tree_backlight)
		return fail("the tree does not show what dims the backlight; give --pwm CONTROLLER, or --pwm none if nothing does");

	if (read_gpio(tree, "vdd-gpio", option[OPTION_VDD_GPIO], &pins->vdd) ||
	    read_gpio(tree, "led-gpio", option[OPTION_LED_GPIO], &pins->led) ||
	    read_gpio(tree, "backlight-gpio", option[OPTION_BACKLIGHT_GPIO], &pins->enable))
		return -1;

	return read_pwm(tree, option[OPTION_PWM], &pins->pwm);
}

int choose_output(struct swap *swap, const struct arguments *arguments)
{
	const char *name = arguments->option[OPTION_OUTPUT];
	g_autoptr(GString) choices = g_string_new("");
	struct device_node *output = NULL;
	unsigned int count = find_outputs(swap->tree, &output, choices);

	if (arguments->option[OPTION_NODE])
		return fail("--node replaces a panel and keeps its pins, while --output and the pins add one; give one kind");
	if (!count)
		return fail("the tree has no free LVDS or eDP output that %s drives; to replace a panel, leave out --output and the pins; %s",
			    kernel_name(chosen_kernel()), ADD_A_BRIDGE);
	if (!name && count > 1)
		return fail("the tree has %u free LVDS or eDP outputs; choose one with %s", count,
			    choices->str);

	if (name)
		output = find_node(swap->tree, "output", name);
	if (!output)
		return -1;
	if (!is_free_output(output))
		return fail("--output is %s, which is no free LVDS or eDP output; give %s",
			    output->path, choices->str);

	swap->adds_panel = true;
	swap->old = describe_output(output);
	swap->old_route = route_in_tree(&swap->old);

	return choose_pins(swap, arguments->option);
}

static bool port_is_in_use(const struct device_node *vop, unsigned int id)
{
	for_each_endpoint(vop, endpoint)
		if (port_id(endpoint) == id && leads_to_device(endpoint))
			return true;

	return false;
}

/* Mainline's trees leave it to each board to link the VOP2's video ports to its outputs. */
static bool link_video_port(struct swap *swap, const struct stage *output)
{
	struct device_node *vop = next_matching(swap->tree, NULL, VOP2_WITH_EDP);
	u32 reg = is_second_twin(output->node) ? ROCKCHIP_VOP2_EP_EDP1 : ROCKCHIP_VOP2_EP_EDP0;
	unsigned int id = 0;

	while (vop && id < VOP2_EDP_PORTS && port_is_in_use(vop, id))
		id++;
	if (!vop || id == VOP2_EDP_PORTS || !node_matches(output->node, "rockchip,*-edp"))
		return false;

	join_endpoints(port_endpoint(&swap->draft, output->node, 0, 0), "laptop_edp_in",
		       port_endpoint(&swap->draft, vop, id, reg), "laptop_vp_out");
	note_change(swap, "Video port %u of %s feeds %s.", id, vop->path, output->node->path);
	enable_device(swap, vop);

	return true;
}

/* An AM62's trees leave the links to both OLDI transmitters, from video port 0, to each board. */
static bool link_oldi(struct swap *swap, const struct stage *output)
{
	u32 reg = node_u32(output->node, "reg", 0);

	if (!of_node_name_eq(output->node, "oldi"))
		return false;

	join_endpoints(port_endpoint(&swap->draft, output->node, 0, 0), "laptop_oldi_in",
		       port_endpoint(&swap->draft, output->device, 0, reg), "laptop_vp_out");
	return true;
}

/* The RK3399's HPD pin is HDMI's CEC pin too, and older trees give it to both. */
static void force_hpd(struct swap *swap, struct patch *output)
{
	set_flag(output, "force-hpd");
	if (!of_device_is_compatible(output->target, "rockchip,rk3399-edp") ||
	    of_property_count_u32_elems(output->target, "pinctrl-0") != 1 ||
	    !of_node_name_eq(of_parse_phandle(output->target, "pinctrl-0", 0), "edp-hpd"))
		return;

	set_flag(output, "pinctrl-0");
	note_change(swap, "%s leaves its HPD pin to HDMI's CEC.", output->path);
}

int set_up_output(struct swap *swap)
{
	const struct stage *output = &swap->old.chain[0];
	struct patch *patch = patch_node(&swap->draft, output->node);

	if (input_ports(output) && !output->in && !link_video_port(swap, output) &&
	    !link_oldi(swap, output))
		return fail("nothing in the tree feeds %s, and no display controller is free for it; add the board maker's display overlay with --overlay",
			    output->node->path);

	/* The tree does not show whether HPD is wired, and a fixed wait suits either case. */
	if (swap->old.link == LINK_EDP)
		set_flag(swap->panel, "no-hpd");
	if (node_matches(output->device, "rockchip,*dp"))
		force_hpd(swap, patch);

	if (output->host->mapping == MAPPING_PANEL_PROPERTY && !two_link_flag(output->node))
		set_string(patch, "rockchip,output", "lvds");

	if (output->host->sends & LINK_PARALLEL && !of_property_present(output->node, "pinctrl-0"))
		note_hardware(swap, "%s has no pinctrl-0. If its LVDS pins have other functions too, add the group that selects LVDS.",
			      output->node->path);

	return 0;
}
