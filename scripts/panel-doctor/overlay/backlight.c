// SPDX-License-Identifier: GPL-2.0-only
/* Gives the new panel a backlight within its limits: the board's own, or a new one. */

#include "overlay/swap.h"

#define FULL_LEVEL		1000
#define STEPS			100
#define INVERTED_STEPS		20
#define DEFAULT_PERCENT		80
#define PWM_POLARITY_INVERTED	1

static bool period_suits(const struct swap *swap, u32 period_ns)
{
	const struct panel_laptop_range *hz = &swap->desc->pwm_hz;

	return (u64)period_ns * hz->min <= NSEC_PER_SEC && (u64)period_ns * hz->max >= NSEC_PER_SEC;
}

/* Returns whether the PWM's polarity was turned, so that levels which fell must now rise. */
static bool write_pwms(struct swap *swap, const struct panel *preview)
{
	u32 period_ns = preview->board.pwm.period_ns;
	struct of_phandle_args args;
	bool turns;

	if (!period_ns ||
	    of_parse_phandle_with_args(swap->backlight, "pwms", "#pwm-cells", 0, &args)) {
		note_hardware(swap, "The tree does not set the PWM's frequency, which should be about %lld Hz.",
			      NSEC_PER_SEC / swap->light.period_ns);
		return false;
	}

	turns = stays_lit_when_off(preview) && args.args_count > 2;
	if (!turns && period_suits(swap, period_ns))
		return false;

	if (turns) {
		args.args[2] ^= PWM_POLARITY_INVERTED;
		note_change(swap, "The PWM is inverted in place of its levels, so that the backlight can be turned off.");
	}
	if (!period_suits(swap, period_ns)) {
		args.args[args.args_count > 1] = swap->light.period_ns;
		note_change(swap, "The backlight's PWM runs at %lld Hz in place of %lld Hz.",
			    NSEC_PER_SEC / swap->light.period_ns, NSEC_PER_SEC / period_ns);
	}

	add_entry(set_flag(patch_node(&swap->draft, swap->backlight), "pwms"), &swap->draft, &args);
	return turns;
}

/* Levels that fall make up for an inverter between the PWM and the connector. */
static void write_levels(struct swap *swap, struct patch *patch, bool must_fall)
{
	u32 percent = swap->light.least_duty_percent, least = percent * FULL_LEVEL / 100;
	struct setting *levels = set_flag(patch, "brightness-levels");
	unsigned int steps = must_fall ? INVERTED_STEPS : STEPS, i;

	if (must_fall) {
		/* The largest level stands for the whole period, so the list starts with it. */
		add_number(levels, FULL_LEVEL);
		for (i = 1; i <= steps; i++)
			add_number(levels, (FULL_LEVEL - least) * (steps - i) / (steps - 1));
		if (of_property_present(patch->target, "num-interpolated-steps"))
			set_number(patch, "num-interpolated-steps", 0);
	} else {
		add_number(levels, least);
		add_number(levels, FULL_LEVEL);
		set_number(patch, "num-interpolated-steps", steps);
	}

	set_number(patch, "default-brightness-level", steps * DEFAULT_PERCENT / 100);
	note_change(swap, "The backlight has brightness 0 to %u, and its least duty is %u %%.",
		    steps, percent);
}

/* Sets a delay between the PWM and the enable pin. A longer one was the old panel's, and goes. */
static void write_gap(struct swap *swap, const char *name, u32 ms)
{
	if (node_u32(swap->backlight, name, 0) == ms)
		return;

	set_number(patch_node(&swap->draft, swap->backlight), name, ms);
	note_change(swap, "The backlight's %s is %u.", name, ms);
}

/*
 * The supply stays in the backlight's node as well, so that it still comes on
 * if the kernel's panel-simple, which knows no led-supply, takes the panel.
 */
static void write_led_supply(struct swap *swap, const struct panel_laptop_pwm *pwm)
{
	const struct device_node *supply = of_parse_phandle(swap->backlight, "power-supply", 0);
	const struct device_node *held = of_parse_phandle(swap->old.node, "led-supply", 0);
	const struct panel_laptop_range *allowed = &swap->desc->led_mv;
	struct panel_laptop_range mv;

	supply_mv(supply, &mv);
	if (held && !supply)
		set_reference(patch_node(&swap->draft, swap->backlight), "power-supply", held);

	if (mv.max && (mv.min < allowed->min || mv.max > allowed->max)) {
		note_hardware(swap, "By the tree, the backlight's supply (%s) is %g V, which does not suit the panel's LED pins.",
			      supply->path, mv.max / 1e3);
	} else if (pwm->switches_supply && !held && supply != swap->vdd) {
		set_reference(swap->panel, "led-supply", supply);
		note_change(swap, "The panel holds %s as its led-supply, so that it comes on before the PWM.",
			    supply->path);
	}
}

static void write_pwm_backlight(struct swap *swap, const struct panel *preview)
{
	const struct panel_laptop_pwm *pwm = &preview->board.pwm;
	bool is_turned = write_pwms(swap, preview);

	if (is_turned ||
	    pwm->least_level * 100ULL < (u64)swap->light.least_duty_percent * pwm->full_level)
		write_levels(swap, patch_node(&swap->draft, swap->backlight),
			     pwm->levels_fall && !is_turned);

	if (pwm->has_enable) {
		write_gap(swap, "post-pwm-on-delay-ms", swap->light.pwm_to_enable_ms);
		write_gap(swap, "pwm-off-delay-ms", swap->light.enable_off_to_pwm_off_ms);
	}
	if (swap->light.kind == PANEL_LAPTOP_BACKLIGHT_LED)
		write_led_supply(swap, pwm);
}

static struct patch *add_pwm_backlight(struct swap *swap)
{
	struct patch *backlight = add_device(swap, "backlight-laptop", "pwm-backlight");
	const struct pins *pins = &swap->pins;

	set_pwm(backlight, &pins->pwm, swap->light.period_ns);
	write_levels(swap, backlight, false);
	if (pins->enable.controller) {
		set_gpio(backlight, "enable-gpios", &pins->enable);
		set_number(backlight, "post-pwm-on-delay-ms", swap->light.pwm_to_enable_ms);
		set_number(backlight, "pwm-off-delay-ms", swap->light.enable_off_to_pwm_off_ms);
	}

	if (!of_property_present(pins->pwm.controller, "pinctrl-0"))
		note_hardware(swap, "%s has no pinctrl-0, so its output may reach no pin. Add the group of the pin that you use.",
			      pins->pwm.controller->path);

	return backlight;
}

/* Adds a backlight and an LED supply, on the pins that the options give. */
static void add_backlight(struct swap *swap)
{
	const struct pins *pins = &swap->pins;
	struct patch *backlight = NULL, *led;

	if (pins->pwm.controller) {
		backlight = add_pwm_backlight(swap);
	} else if (pins->enable.controller) {
		backlight = add_device(swap, "backlight-laptop", "gpio-backlight");
		set_gpio(backlight, "gpios", &pins->enable);
		set_flag(backlight, "default-on");
	}
	if (backlight)
		add_patch_reference(set_flag(swap->panel, "backlight"), backlight,
				    "laptop_backlight");

	if (!pins->led.controller)
		return;

	led = add_supply(swap, "laptop-led", &pins->led);
	add_patch_reference(set_flag(swap->panel, "led-supply"), led, "laptop_led");
	/* The kernel's panel-simple knows no led-supply, should it take the panel. */
	if (pins->pwm.controller)
		add_patch_reference(set_flag(backlight, "power-supply"), led, "laptop_led");
}

void choose_backlight(struct swap *swap)
{
	struct device_node *named = of_parse_phandle(swap->old.node, "backlight", 0);
	struct device_node *backlight = named ?: only_free_backlight(swap->tree);
	bool is_oled = swap->light.kind == PANEL_LAPTOP_BACKLIGHT_OLED;

	if (!is_oled && swap->adds_panel && !swap->pins.uses_tree_backlight) {
		add_backlight(swap);
	} else if (backlight && is_oled) {
		/* The driver dims a panel over AUX only if the panel's node names no backlight. */
		set_string(patch_node(&swap->draft, backlight), "status", "disabled");
		note_change(swap, "%s is disabled, since the new panel has no backlight.",
			    backlight->path);
	} else if (named) {
		swap->backlight = named;
		set_reference(swap->panel, "backlight", named);
	} else if (backlight) {
		swap->backlight = backlight;
		add_patch_reference(set_flag(swap->panel, "backlight"),
				    patch_for_reference(&swap->draft, backlight),
				    "laptop_backlight");
		note_hardware(swap, "%s is taken for this panel's backlight, being the only one that no panel names.",
			      backlight->path);
	}
}

void write_backlight(struct swap *swap, const struct panel *preview)
{
	const struct panel_laptop_desc *desc = swap->desc;

	if (swap->light.kind == PANEL_LAPTOP_BACKLIGHT_OLED) {
		note_hardware(swap, "The panel is an OLED, and is dimmed over AUX. See its datasheet for the supply and the enable pin that its pixels need.");
		return;
	}

	if (swap->light.kind == PANEL_LAPTOP_BACKLIGHT_CCFL)
		note_hardware(swap, "The panel has a lamp, which needs an inverter of its own. The PWM and the enable go to that inverter.");
	else
		note_hardware(swap, "The panel drives its own LEDs from %g-%g V, with PWM and enable at 3.3 V. Never wire it to the output of an LED driver.",
			      desc->led_mv.min / 1e3, desc->led_mv.max / 1e3);

	if (of_device_is_compatible(swap->backlight, "pwm-backlight"))
		write_pwm_backlight(swap, preview);
	else if (swap->backlight)
		note_hardware(swap, "%s is no pwm-backlight, and is left as it is. A PWM should have about %lld Hz.",
			      swap->backlight->path, NSEC_PER_SEC / swap->light.period_ns);
	else if (of_property_present(preview->node, "backlight"))
		return;
	else if (panel_laptop_is_edp(desc))
		note_hardware(swap, "The tree names no backlight, so the panel must take its brightness over AUX.");
	else
		note_hardware(swap, "The tree names no backlight for this panel, so nothing keeps it off until the picture is stable.");
}
