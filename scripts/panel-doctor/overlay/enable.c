// SPDX-License-Identifier: GPL-2.0-only
/* Many trees describe a display, and leave some or all of it disabled until a screen is fitted. */

#include "overlay/swap.h"

/* Enables @node, which may be NULL, and the nodes that hold it. */
static void enable_node(struct swap *swap, const struct device_node *node)
{
	struct patch *patch;

	for (; node; node = node->parent) {
		if (of_device_is_available(node))
			continue;
		patch = patch_node(&swap->draft, node);
		if (find_setting(patch, "status"))
			continue;
		set_string(patch, "status", "okay");
		note_change(swap, "%s is enabled.", node->path);
	}
}

/* @device may be NULL. A display controller needs its IOMMU, and an output its PHY. */
void enable_device(struct swap *swap, const struct device_node *device)
{
	enable_node(swap, device);
	enable_node(swap, of_parse_phandle(device, "phys", 0));
	enable_node(swap, of_parse_phandle(device, "iommus", 0));
}

/* Rockchip's kernel would hand the new panel to panel-simple's code, as one of its own. */
static void disable_boot_logo(struct swap *swap, const struct device_node *output)
{
	const struct device_node *route = logo_route_of(output);

	if (!of_device_is_available(route))
		return;

	set_string(patch_node(&swap->draft, route), "status", "disabled");
	note_change(swap, "%s is disabled, so this output shows no boot logo.", route->path);
}

static void enable_stage(struct swap *swap, const struct stage *stage)
{
	const char *controller = stage->host ? stage->host->controller : NULL;

	enable_device(swap, stage->node);

	/* A Raspberry Pi's config.txt enables its controller. */
	if (controller && !node_matches(stage->device, "brcm,*"))
		enable_node(swap, next_matching(swap->tree, NULL, controller));

	if (chosen_kernel() == PANEL_LAPTOP_ROCKCHIP) {
		enable_node(swap, stage->in);
		disable_boot_logo(swap, stage->node);
	}
}

static void enable_pwm(struct swap *swap, const struct device_node *pwm)
{
	const char *state = wanted_pin_state(pwm);

	enable_node(swap, pwm);
	if (!state || has_string(pwm, "pinctrl-names", state))
		return;

	set_string(patch_node(&swap->draft, pwm), "pinctrl-names", state);
	note_change(swap, "The pin state of %s is called \"%s\", as this kernel needs.", pwm->path,
		    state);
}

void enable_display(struct swap *swap)
{
	const struct found_panel *old = &swap->old;
	const struct pins *pins = &swap->pins;

	enable_node(swap, swap->panel->target);
	for_each_stage(old, stage)
		enable_stage(swap, stage);
	if (swap->links > 1)
		enable_device(swap, old->second.node);

	enable_node(swap, swap->vdd);
	enable_node(swap, swap->ddc);
	enable_node(swap, swap->backlight);
	enable_pwm(swap, of_parse_phandle(swap->backlight, "pwms", 0));
	enable_node(swap, of_parse_phandle(swap->backlight, "power-supply", 0));

	enable_node(swap, pins->vdd.controller);
	enable_node(swap, pins->led.controller);
	enable_node(swap, pins->enable.controller);
	enable_pwm(swap, pins->pwm.controller);
}
