// SPDX-License-Identifier: GPL-2.0-only
/* A panel that another driver has: what its node states, and what that driver requires. */

#include "check/check.h"

/* The compatibles of the kernel's own panel drivers that are the start of one of ours. */
#define KERNELS_OWN	"auo,b116xw03"

/* Whether @text is the start of @whole, but for case and punctuation. */
static bool begins(const char *text, const char *whole)
{
	g_autofree char *start = letters_and_digits(text);
	g_autofree char *all = letters_and_digits(whole);

	return g_str_has_prefix(all, start);
}

/* One of our compatibles that this one was probably meant to be, or NULL. */
static const char *meant_compatible(const struct panel *panel)
{
	const char *given = node_text(panel->node, "compatible");
	const struct of_device_id *id;

	if (g_str_has_prefix(given, "laptop") || g_str_has_prefix(given, "panel-laptop"))
		return panel->found.link == LINK_EDP || strstr(given, "edp") ?
		       PANEL_LAPTOP_GENERIC_EDP_COMPATIBLE : PANEL_LAPTOP_GENERIC_COMPATIBLE;

	if (compatible_matches(given, KERNELS_OWN))
		return NULL;

	for (id = panel_laptop_of_match; strlen(given) > 6 && id->data; id++)
		if (begins(given, id->compatible))
			return id->compatible;

	return NULL;
}

static void check_compatible(struct check *check, const struct panel *panel)
{
	const char *given = node_text(panel->node, "compatible");
	const char *meant = meant_compatible(panel);

	if (!*given)
		check_error(check, "no-panel", panel->node, "the panel has no compatible",
			    "one that a driver knows",
			    "give the panel's compatible; panel-doctor list shows ours");
	else if (meant)
		check_warning(check, "no-panel", panel->node,
			      "compatible is \"%s\", which panel-laptop does not know",
			      "one of those that panel-doctor list shows", "set compatible = \"%s\"",
			      given, meant);
	else if (!strcasecmp(given, "simple-panel") && chosen_kernel() != PANEL_LAPTOP_ROCKCHIP)
		check_warning(check, "no-panel", panel->node,
			      "compatible is \"simple-panel\", which only vendors' kernels know",
			      "mainline Linux has no driver for it",
			      "on a mainline kernel, give the panel's own compatible, or one that panel-doctor list shows");
}

/* If another compatible comes before panel-lvds, another driver may take the panel. */
static void check_panel_lvds(struct check *check, const struct panel *panel)
{
	static const char *const required[] = { "data-mapping", "width-mm", "height-mm" };
	bool is_sure = !strcasecmp(node_text(panel->node, "compatible"), "panel-lvds");
	enum panel_laptop_level level = is_sure ? PANEL_LAPTOP_ERROR : PANEL_LAPTOP_WARNING;
	g_autoptr(GString) missing = g_string_new("");
	size_t i;

	if (!of_get_child_by_name(panel->node, "panel-timing"))
		g_string_append(missing, ", panel-timing");
	for (i = 0; i < ARRAY_SIZE(required); i++)
		if (!of_property_present(panel->node, required[i]))
			g_string_append_printf(missing, ", %s", required[i]);

	if (missing->len)
		REPORT(check, level, "property", panel->node, "the node lacks %s",
		       "panel-lvds fails to probe without them",
		       "add them, from the panel's datasheet", missing->str + 2);
}

/* Unlike ours, other drivers take a porch of 0. */
bool is_plausible(const struct videomode *mode)
{
	const u32 lengths[] = {
		mode->hactive, mode->hfront_porch, mode->hsync_len, mode->hback_porch,
		mode->vactive, mode->vfront_porch, mode->vsync_len, mode->vback_porch,
	};
	size_t i;

	for (i = 0; i < ARRAY_SIZE(lengths); i++)
		if (lengths[i] > PANEL_LAPTOP_MAX_LENGTH)
			return false;

	return mode->pixelclock && mode->hactive && mode->vactive;
}

static void read_mode(struct check *check, struct panel *panel)
{
	const struct device_node *timing = panel->found.timing;
	struct panel_laptop_plan *plan = &panel->plan;
	struct videomode *mode = &plan->modes[0];

	if (timing && read_timing(timing, mode) && is_plausible(mode)) {
		plan->source = timing->parent == panel->node ? "panel-timing" : "display-timings";
		plan->num_modes = 1;
		return;
	}

	*mode = (struct videomode){};
	if (timing && !unknown_kernel())
		check_error(check, "property", timing, "the timing is incomplete or malformed",
			    "1 or 3 cells in each of its nine properties, and no length over %u",
			    "give clock-frequency, and active, front-porch, sync-len and back-porch for both h and v",
			    PANEL_LAPTOP_MAX_LENGTH);

	if (panel->has_edid && panel->edid.num_modes) {
		*mode = panel->edid.modes[0];
		plan->source = "EDID";
		plan->bpc = panel->edid.bpc;
		plan->num_modes = 1;
	}
}

void read_stock_panel(struct check *check, struct panel *panel)
{
	struct device_node *node = panel->node;

	panel->board.links = has_marked_ports(node) ? 2 : panel->route.links;
	panel->plan.width_mm = node_u32(node, "width-mm", 0);
	panel->plan.height_mm = node_u32(node, "height-mm", 0);
	panel_laptop_parse_pwm(node, &panel->board.pwm);
	read_mode(check, panel);

	if (unknown_kernel())
		return;
	if (!panel->found.is_in_host)
		check_compatible(check, panel);
	if (of_device_is_compatible(node, "panel-lvds"))
		check_panel_lvds(check, panel);

	if (!panel->plan.num_modes) {
		panel->awaits_edid = of_device_is_compatible(node, "edp-panel") ||
				     (panel->found.is_in_host && !panel->found.timing) ||
				     of_property_present(node, "ddc-i2c-bus");
		check_skipped(check, "the mode of %s, and whether its host can send it: the tree gives none, so try --edid FILE",
			      node->path);
	}
	check_skipped(check, "what only the datasheet of %s gives: its voltages, power sequence, PWM frequency, mapping and timing limits",
		      node->path);
}
