// SPDX-License-Identifier: GPL-2.0-only
/* The panel's supplies: their voltages, and whether the driver can switch them in time. */

#include "check/check.h"

#define GPIO_ACTIVE_LOW	1

/* @is_known is false where the limit may not be this part's. */
static void check_voltage(struct check *check, const struct device_node *consumer,
			  const char *name, const struct panel_laptop_range *mv, bool is_known)
{
	enum panel_laptop_level level = is_known ? PANEL_LAPTOP_ERROR : PANEL_LAPTOP_WARNING;
	const char *assumed = is_known ? "" : ", which is only assumed";
	const struct device_node *supply = of_parse_phandle(consumer, name, 0);
	const char *fix = "none if the datasheet allows it; otherwise use a supply that it allows";
	struct panel_laptop_range given;
	bool has_both_ends = supply_mv(supply, &given);
	bool fits = given.min >= mv->min && given.max <= mv->max;

	if (!supply || !mv->max)
		return;

	if (is_known)
		fix = "use a supply in that range; if it is one, correct its voltage in the tree";

	if (!has_both_ends && (fits || !given.max))
		check_skipped(check, "the voltage of %s, which the tree does not give",
			      supply->path);
	else if (!has_both_ends)
		check_warning(check, "voltage", consumer,
			      "%s is %s, of whose voltage the tree gives only one limit, %g V",
			      "%g-%g V%s", "measure it; %s", name, supply->path, given.max / 1e3,
			      mv->min / 1e3, mv->max / 1e3, assumed, fix);
	else if (!fits && given.min == given.max)
		REPORT(check, level, "voltage", consumer, "%s is %s, at %g V", "%g-%g V%s", "%s",
		       name, supply->path, given.min / 1e3, mv->min / 1e3, mv->max / 1e3, assumed,
		       fix);
	else if (!fits)
		REPORT(check, level, "voltage", consumer, "%s is %s, anywhere in %g-%g V",
		       "%g-%g V%s",
		       "narrow its regulator-min-microvolt and regulator-max-microvolt, since the driver sets no voltage",
		       name, supply->path, given.min / 1e3, given.max / 1e3, mv->min / 1e3,
		       mv->max / 1e3, assumed);
}

/* gpiolib-of.c takes a regulator's polarity from enable-active-high, whatever its pin's flags. */
static void check_polarity(struct check *check, const struct device_node *supply, const char *name)
{
	bool is_high = of_property_present(supply, "enable-active-high");
	struct of_phandle_args pin;

	if (of_parse_phandle_with_args(supply, name, "#gpio-cells", 0, &pin) ||
	    pin.args_count < 2 || is_high != (pin.args[pin.args_count - 1] & GPIO_ACTIVE_LOW))
		return;

	if (is_high)
		check_warning(check, "polarity", supply,
			      "the flags in %s say active low, but enable-active-high makes the pin active high",
			      "the two agree",
			      "if the supply is off when it should be on, remove enable-active-high; otherwise correct the flags",
			      name);
	else
		check_warning(check, "polarity", supply,
			      "the flags in %s say active high, but without enable-active-high the kernel makes the pin active low",
			      "the two agree",
			      "set enable-active-high, or GPIO_ACTIVE_LOW in the flags if a low pin turns the supply on",
			      name);
}

void check_polarities(struct check *check)
{
	size_t i;

	for (i = 0; i < check->num_involved; i++) {
		const struct device_node *node = check->involved[i];

		if (of_device_is_compatible(node, "regulator-fixed") &&
		    serves_display_directly(check, node))
			check_polarity(check, node,
				       of_property_present(node, "gpios") ? "gpios" : "gpio");
	}
}

/* A part of the display may follow VDD. Any other consumer keeps VDD on. */
static const struct device_node *other_consumer(const struct check *check,
						const struct device_node *supply)
{
	for_each_node(check->tree, node)
		if (is_consumer_of(node, supply) && !is_involved(check, node))
			return node;

	return NULL;
}

static void check_switch(struct check *check, const struct panel *panel)
{
	const struct device_node *vdd = panel->vdd, *other = other_consumer(check, vdd);
	bool always_on = of_property_present(vdd, "regulator-always-on");

	/* The driver's own rules report a supply of ours that is always on. */
	if (always_on ? !is_ours(panel) : !!other)
		REPORT(check, is_ours(panel) ? PANEL_LAPTOP_WARNING : PANEL_LAPTOP_NOTE, "sequence",
		       panel->node, "power-supply is %s, which is %s%s",
		       "off while the panel is off%s",
		       "give the panel a switched regulator of its own", vdd->path,
		       always_on ? "always on" : "shared with ", always_on ? "" : other->path,
		       is_ours(panel) ? "" : ASSUMED);
}

static void check_ramp(struct check *check, const struct panel *panel)
{
	const struct panel_laptop_range *to_video = &panel->plan.delays.vdd_to_video;
	u32 most_us = panel->plan.desc->vdd_rise_us.max;
	u32 ramp_us = node_u32(panel->vdd, "regulator-enable-ramp-delay",
			       node_u32(panel->vdd, "startup-delay-us", 0));

	/* An eDP panel says when it is ready, so a longer wait does it no harm. */
	if (most_us && to_video->max && ramp_us > most_us)
		check_warning(check, "ramp", panel->vdd, "VDD is given %g ms to rise", "at most %g ms%s",
			      "use a faster switch or a smaller soft-start capacitor, then lower startup-delay-us",
			      ramp_us / 1e3, most_us / 1e3, has_datasheet(panel) ? "" : ASSUMED);
}

/* Linux turns a fixed regulator off as it registers it, unless the tree says that it is on. */
static bool starts_off(const struct device_node *supply)
{
	return of_device_is_compatible(supply, "regulator-fixed") &&
	       !of_property_present(supply, "regulator-boot-on") &&
	       !of_property_present(supply, "regulator-always-on");
}

/* The boot loader enables a simple-framebuffer node when it has lit a screen. */
static void check_handover(struct check *check, const struct device_node *vdd)
{
	/* A Raspberry Pi's firmware lights HDMI, and never such a panel. */
	if (!starts_off(vdd) || node_matches(check->tree->nodes[0], "raspberrypi,*"))
		return;

	for_each_matching(check->tree, node, "simple-framebuffer")
		if (!node_disabled_by(node))
			check_note(check, "sequence", vdd,
				   "the boot loader has lit a screen (%s), and Linux cuts this supply as it starts",
				   "VDD stays on while video runs",
				   "set regulator-boot-on, if that screen is this panel",
				   node->path);
}

/* A display controller runs from before the panel's supply rises until after it falls. */
static void check_video_gate(struct check *check, const struct panel *panel)
{
	const struct stage *source = &panel->found.chain[0];

	if (!source->host || panel->found.link != LINK_LVDS ||
	    of_property_present(panel->node, "enable-gpios") ||
	    of_property_present(source->node, "powerdown-gpios"))
		return;

	if (gets_parallel_video(panel) || source->host->mapping == MAPPING_WIRED ||
	    source->host->limits.streams_early)
		check_skipped(check, "that the video of %s stops while VDD is off: the tree names no pin that gates it, so tie the LVDS encoder's or buffer's power-down pin to VDD, or give it as the panel's enable-gpios",
			      source->node->path);
}

/* The off-on-delay-us that would spare the driver its wait after probe, or 0. */
u32 missing_off_time_us(const struct panel *panel)
{
	u32 us = panel->plan.delays.vdd_off * 1000;

	return starts_off(panel->vdd) && node_u32(panel->vdd, "off-on-delay-us", 0) < us ? us : 0;
}

static void check_our_supplies(struct check *check, const struct panel *panel)
{
	const struct panel_laptop_desc *desc = panel->plan.desc;
	bool is_known = has_datasheet(panel);

	check_ramp(check, panel);
	check_handover(check, panel->vdd);
	if (!of_property_present(panel->node, "power-supply"))
		check_error(check, "missing", panel->node,
			    "power-supply is missing, so the panel stays off", "it is required",
			    "name the regulator that switches the panel's VDD");

	check_voltage(check, panel->node, "power-supply", &desc->vdd_mv, is_known);
	check_voltage(check, panel->node, "edid-supply", &desc->vdd_mv, is_known);
	check_voltage(check, panel->node, "led-supply", &desc->led_mv, is_known);
	check_video_gate(check, panel);
	panel_laptop_check_switches(&panel->board,
				    about(&check->findings, "sequence", panel->node->path));

	/* A backlight's own power-supply may feed an LED driver on the board, and not the panel. */
	if (is_known && !of_property_present(panel->node, "led-supply") &&
	    of_device_is_compatible(panel->backlight, "pwm-backlight"))
		check_voltage(check, panel->backlight, "power-supply", &desc->led_mv, false);
}

void check_power(struct check *check, const struct panel *panel)
{
	const struct stage *source = &panel->found.chain[0];

	if (panel->vdd)
		check_switch(check, panel);
	if (is_ours(panel))
		check_our_supplies(check, panel);
	if (source->host && !unknown_kernel())
		check_voltage(check, source->node, "vcc-supply", &source->host->vcc_mv, true);
}
