// SPDX-License-Identifier: GPL-2.0-only
/* The backlight's node, and its PWM against the panel's limits. */

#include "check/check.h"

#define ROCKCHIP_PWM	"rockchip,r[kv]*-pwm rockchip,px*-pwm"

/* A board whose boot loader lights the screen names that screen's supplies in its framebuffer. */
static bool is_lit_at_boot(const struct tree *tree)
{
	for_each_matching(tree, node, "simple-framebuffer")
		for_each_property(node, property)
			if (g_str_has_suffix(property->name, "-supply"))
				return true;

	return false;
}

/* pwm_bl.c leaves a backlight as it finds it if its node has a phandle, and otherwise lights it. */
static void report_unlinked(struct check *check, const struct panel *panel,
			    const struct device_node *backlight)
{
	bool is_in_host = panel->found.is_in_host;
	bool is_dark = backlight->phandle && !(is_in_host && is_lit_at_boot(check->tree));
	const char *fix = "none if the screen works";

	if (!is_in_host)
		fix = tree_printf(check->tree, "set backlight = <%s>, if it is this panel's",
				  node_reference(backlight));
	else if (is_dark)
		fix = "if it is this screen's, add a panel node that names it, or remove its label";

	REPORT(check, is_dark ? PANEL_LAPTOP_WARNING : PANEL_LAPTOP_NOTE, "backlight", panel->node,
	       "no panel names the backlight %s, so it %s",
	       "the panel's driver switches its backlight", "%s", backlight->path,
	       backlight->phandle ? "stays off unless the boot loader lit it" : "is always lit",
	       fix);
}

/* Rockchip's kernel took the name "active" in the course of 4.4, and has kept it since. */
static bool is_after_rockchip_4_4(const struct device_node *pwm)
{
	for_each_matching(pwm->tree, other, ROCKCHIP_PWM)
		if (has_string(other, "pinctrl-names", "active"))
			return true;

	return next_matching(pwm->tree, NULL, "rockchip,mpp-service rockchip,rk35*");
}

/* The name of the pin state that a Rockchip PWM needs, or NULL for any other or if unknown. */
const char *wanted_pin_state(const struct device_node *pwm)
{
	if (!node_matches(pwm, ROCKCHIP_PWM) || !of_property_present(pwm, "pinctrl-0") ||
	    unknown_kernel())
		return NULL;
	if (chosen_kernel() != PANEL_LAPTOP_ROCKCHIP)
		return "default";

	return is_after_rockchip_4_4(pwm) ? "active" : NULL;
}

static void check_pin_state(struct check *check, const struct device_node *pwm)
{
	const char *wanted = wanted_pin_state(pwm);

	if (!node_matches(pwm, ROCKCHIP_PWM) ||
	    has_string(pwm, "pinctrl-names", wanted ?: "active"))
		return;

	if (chosen_kernel() != PANEL_LAPTOP_ROCKCHIP && wanted)
		check_warning(check, "pin-state", pwm,
			      "its pin state is called \"%s\", so nothing gives the pin to the PWM",
			      "mainline Linux selects \"default\", and only Rockchip's kernel \"active\"",
			      "set pinctrl-names = \"default\"", node_text(pwm, "pinctrl-names"));
	else if (wanted)
		check_error(check, "pin-state", pwm,
			    "it has no pin state called \"active\", so it fails to probe and the display waits for it",
			    "pwm-rockchip.c in Rockchip's kernel needs that name",
			    "set pinctrl-names = \"active\"");
	else if (chosen_kernel() == PANEL_LAPTOP_ROCKCHIP)
		check_skipped(check, "the pin state of %s: Rockchip's kernel needs one called \"active\", except in early versions of 4.4",
			      pwm->path);
}

/* pwm_bl.c turns a backlight off with a duty of 0, which is the brightest where levels fall. */
bool stays_lit_when_off(const struct panel *panel)
{
	return panel->board.pwm.levels_fall && !panel->board.pwm.has_enable &&
	       !supply_can_switch(of_parse_phandle(panel->backlight, "power-supply", 0)) &&
	       !supply_can_switch(of_parse_phandle(panel->node, "led-supply", 0));
}

static void check_absent(struct check *check, const struct panel *panel)
{
	const struct device_node *unlinked = only_free_backlight(check->tree);

	/* An eDP panel on an AUX bus may take its brightness there. */
	if (of_device_is_compatible(unlinked, "pwm-backlight"))
		report_unlinked(check, panel, unlinked);
	else if (is_ours(panel) && !of_node_name_eq(panel->node->parent, "aux-bus"))
		check_note(check, "backlight", panel->node, "the panel has no backlight property",
			   "the driver keeps the backlight off until the picture is stable",
			   "name the backlight's node, unless hardware does that");
}

void check_backlight(struct check *check, const struct panel *panel)
{
	const struct device_node *backlight = panel->backlight;

	if (!of_property_present(panel->node, "backlight") && !unknown_kernel())
		check_absent(check, panel);
	if (!of_device_is_compatible(backlight, "pwm-backlight"))
		return;

	check_pin_state(check, of_parse_phandle(backlight, "pwms", 0));
	if (stays_lit_when_off(panel))
		check_warning(check, "backlight", backlight,
			      "brightness-levels fall, so \"off\" is the brightest, and no enable pin or supply cuts the light",
			      "the backlight is dark while the panel is off",
			      "change PWM_POLARITY_INVERTED in pwms and give levels that rise, or name the backlight's enable-gpios");

	if (!of_property_present(backlight, "pwms"))
		check_error(check, "missing", backlight, "the backlight has no pwms",
			    "pwm-backlight needs one", "add pwms = <&controller channel period ...>");
	else if (panel->board.pwm.period_is_fixed)
		check_skipped(check, "the PWM frequency of %s, which its controller sets",
			      backlight->path);
	else if (pwms_is_sound(backlight) && !panel->board.pwm.period_ns)
		check_error(check, "backlight", backlight, "the period in pwms is 0", "above 0 ns",
			    "give the period in ns, as in 1000000 for 1 kHz");
	else if (pwms_is_sound(backlight) && is_ours(panel))
		panel_laptop_check_pwm(&panel->board.pwm, panel->plan.desc,
				       about(&check->findings, "backlight", backlight->path));
}
