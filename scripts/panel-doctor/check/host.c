// SPDX-License-Identifier: GPL-2.0-only
/* What the table says that each host and bridge on the way requires. */

#include "check/check.h"

/* Whether the panel's source sends parallel RGB, for an encoder that has no node. */
bool gets_parallel_video(const struct panel *panel)
{
	const struct panel_laptop_format *reported = panel->board.bus_format;
	const struct host *source = panel->route.source;

	if (!source || !(source->sends & LINK_PARALLEL))
		return false;

	return source->sends == LINK_PARALLEL || panel->found.link != LINK_LVDS ||
	       (reported && !reported->mapping);
}

static bool has_need(const struct device_node *node, const struct host_need *need)
{
	const char *name = need->property;
	/* The kernel takes "reset-gpio" for "reset-gpios" too. */
	g_autofree char *older = g_strndup(name, strlen(name) - g_str_has_suffix(name, "-gpios"));

	if (!need->string)
		return of_property_present(node, name) || of_property_present(node, older);

	for_each_string(node, name, text)
		if (g_str_has_suffix(text, need->string))
			return true;

	return false;
}

/* Whether the driver knows the mode without an EDID, at a clock that does without the need. */
static bool works_without(const struct panel *panel, const struct host_need *need)
{
	unsigned long khz = panel->real_mode.pixelclock / 1000;
	size_t i;

	if (!panel->plan.num_modes || !(has_datasheet(panel) || panel->board.has_timing))
		return false;

	for (i = 0; i < ARRAY_SIZE(need->spared_khz); i++)
		if (khz + 1 >= need->spared_khz[i] && khz <= need->spared_khz[i] + 1)
			return true;

	return false;
}

static void report_need(struct check *check, const struct panel *panel, const struct stage *stage,
			const struct host_need *need)
{
	enum panel_laptop_level level = PANEL_LAPTOP_ERROR;
	const char *what = need->property;

	if (need->is_optional)
		level = works_without(panel, need) ? PANEL_LAPTOP_NOTE : PANEL_LAPTOP_WARNING;
	if (need->string)
		what = tree_printf(check->tree, "\"%s\" in %s", need->string, need->property);

	REPORT(check, level, "host", stage->device, "it has no %s, so %s%s", "%s needs it", "%s",
	       what, need->otherwise,
	       need->string && has_need(panel->node, need) ?
	       "; in the panel's node it has no effect" : "", stage->host->source, need->fix);
}

static void check_needs(struct check *check, const struct panel *panel, const struct stage *stage)
{
	const struct host_need *need;

	/* A host that can send parallel RGB too has its needs only when it sends LVDS. */
	if (stage->host->sends & LINK_PARALLEL &&
	    (stage != panel->found.chain || gets_parallel_video(panel)))
		return;

	for (need = stage->host->needs; need < stage->host->needs + MAX_HOST_NEEDS; need++)
		if (need->property && !has_need(stage->device, need))
			report_need(check, panel, stage, need);
}

static void check_controller(struct check *check, const struct stage *stage)
{
	struct device_node *disabled = NULL;

	for_each_matching(check->tree, node, stage->host->controller) {
		disabled = node_disabled_by(node);
		if (!disabled)
			return;
	}
	if (!disabled)
		return;

	/* A Raspberry Pi's trees all have the controller disabled, for config.txt to enable. */
	if (node_matches(disabled, "brcm,*"))
		REPORT(check, check->series ? PANEL_LAPTOP_ERROR : PANEL_LAPTOP_NOTE, "disabled",
		       disabled, "the display controller is disabled", "status = \"okay\"",
		       "have dtoverlay=vc4-kms-v3d in config.txt, before the panel's overlay");
	else
		check_error(check, "disabled", disabled, "the display controller is disabled",
			    "status = \"okay\"", ENABLE_NODE, node_reference(disabled));
}

/* Allwinner's driver sends LVDS to a panel-lvds, and parallel RGB to any other panel. */
static void check_panel_compatible(struct check *check, const struct panel *panel)
{
	const struct host *source = panel->route.source;
	bool asks_for_lvds = of_device_is_compatible(panel->node, source->panel_compatible);

	if (asks_for_lvds && !(source->sends & LINK_LVDS))
		check_error(check, "host", panel->found.chain[0].node,
			    "%s has no LVDS for this TCON, and fails to bind for a \"%s\"",
			    "LVDS on the A20's tcon0, A23, A33 and A83T",
			    "use a kernel that has LVDS for this SoC, or an LVDS encoder on its parallel pins",
			    source->source, source->panel_compatible);
	else if (!asks_for_lvds && !gets_parallel_video(panel))
		check_error(check, "host", panel->node,
			    "it is not compatible with \"%s\", so the %s sends parallel RGB and no LVDS",
			    "%s looks for that compatible", "set compatible = \"%s\", \"%s\"",
			    source->panel_compatible, source->name, source->source,
			    node_text(panel->node, "compatible"), source->panel_compatible);
}

/* Older versions of Rockchip's kernel cast the panel to panel-simple's own structure. */
static void check_boot_logo(struct check *check, const struct stage *stage)
{
	const struct device_node *route = logo_route_of(stage->node);

	if (of_device_is_available(route))
		check_warning(check, "host", route,
			      "the kernel takes over the boot logo, and may hand the panel to panel-simple's code",
			      "no boot logo on a panel of another driver", DISABLE_NODE,
			      node_reference(route));
}

static void report_unknown(struct check *check, const struct stage *stage)
{
	const struct host *elsewhere = host_in_kernel(stage->node, PANEL_LAPTOP_ANY_KERNEL);

	if (elsewhere && elsewhere->sends & (LINK_LVDS | LINK_EDP))
		check_error(check, "kernel", stage->device, "%s has no driver for the %s",
			    "%s has one", "run that kernel; if you do, give --kernel %s",
			    kernel_name(chosen_kernel()), elsewhere->name,
			    kernel_name(elsewhere->limits.kernel),
			    kernel_key(elsewhere->limits.kernel));
	else
		check_skipped(check, "the limits and needs of %s (%s), which is not in panel-doctor's table of hosts",
			      stage->node->path, node_text(stage->device, "compatible"));
}

static void check_kernel(struct check *check, const struct stage *stage)
{
	const struct kernel_fault *fault = stage->host->kernel_fault;

	if (check->series && check->series <= fault->last_good)
		return;

	REPORT(check, check->series ? PANEL_LAPTOP_WARNING : PANEL_LAPTOP_NOTE, "kernel",
	       stage->device, "in Linux %s, %s %s", "Linux %u.%u works",
	       "if the panel stays dark, use that kernel", fault->seen_in, stage->host->source,
	       fault->what, fault->last_good / 1000, fault->last_good % 1000);
}

void check_hosts(struct check *check, const struct panel *panel)
{
	for_each_stage(&panel->found, stage) {
		if (!stage->host) {
			report_unknown(check, stage);
			continue;
		}

		/* A bridge that holds the timing follows a vendor's binding, with other needs. */
		if (!panel->found.is_in_host || !panel->found.timing)
			check_needs(check, panel, stage);
		if (stage->host->controller)
			check_controller(check, stage);
		if (stage->host->kernel_fault)
			check_kernel(check, stage);
		if (is_ours(panel) && chosen_kernel() == PANEL_LAPTOP_ROCKCHIP)
			check_boot_logo(check, stage);
	}

	if (panel->route.source && panel->route.source->panel_compatible &&
	    !panel->found.is_in_host)
		check_panel_compatible(check, panel);
}
