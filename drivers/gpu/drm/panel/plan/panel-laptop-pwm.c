// SPDX-License-Identifier: GPL-2.0-only
/* Holds a pwm-backlight node, which another driver acts on, against the panel's limits. */

#include <linux/kernel.h>
#include <linux/math64.h>
#include <linux/of.h>
#include <linux/time64.h>

#include "panel-laptop-board.h"
#include "../panel-laptop-compat.h"

/* No known datasheet allows less. */
#define SLOWEST_PWM_HZ	100

static void parse_period(struct device_node *backlight, struct panel_laptop_pwm *pwm)
{
	struct of_phandle_args args;

	if (of_parse_phandle_with_args(backlight, "pwms", "#pwm-cells", 0, &args))
		return;

	/* A single cell is the period, except on a ChromeOS EC, which sets its own. */
	if (of_device_is_compatible(args.np, "google,cros-ec-pwm") ||
	    of_device_is_compatible(args.np, "google,cros-ec-pwm-type"))
		pwm->period_is_fixed = true;
	else if (args.args_count == 1)
		pwm->period_ns = args.args[0];
	else if (args.args_count > 1)
		pwm->period_ns = args.args[1];

	of_node_put(args.np);
}

static u32 read_level(struct device_node *backlight, int index)
{
	u32 level = 0;

	of_property_read_u32_index(backlight, "brightness-levels", index, &level);
	return level;
}

/* Levels that fall are for a board that inverts the PWM, so the panel gets the rest. */
static u32 read_panel_level(struct device_node *backlight, int index,
			    const struct panel_laptop_pwm *pwm)
{
	u32 level = read_level(backlight, index);

	return pwm->levels_fall ? pwm->full_level - level : level;
}

/* Follows pwm_bl.c: brightness 0 is off, whatever its level. */
static void parse_levels(struct device_node *backlight, struct panel_laptop_pwm *pwm)
{
	int i, count = of_property_count_u32_elems(backlight, "brightness-levels");
	u32 first, level, full = 0, steps = 0;

	for (i = 0; i < count; i++)
		full = max(full, read_level(backlight, i));

	/* Without levels, pwm-backlight's own curve goes down to nearly nothing. */
	if (count < 2 || !full) {
		pwm->least_level = 0;
		pwm->full_level = 1;
		return;
	}

	/* Rockchip's trees start a falling list with 0, as in <0 255 254 ... 1>. */
	pwm->levels_fall = read_level(backlight, count > 2) > read_level(backlight, count - 1);
	pwm->full_level = full;

	first = read_panel_level(backlight, 0, pwm);
	level = read_panel_level(backlight, 1, pwm);
	of_property_read_u32(backlight, "num-interpolated-steps", &steps);
	if (steps && level > first)
		level = first + (level - first) / steps;

	for (i = 2; i < count; i++)
		level = min(level, read_panel_level(backlight, i, pwm));

	pwm->least_level = level;
}

static bool switches_supply(struct device_node *panel, struct device_node *backlight)
{
	struct device_node *supply = of_parse_phandle(backlight, "power-supply", 0);
	struct device_node *held = of_parse_phandle(panel, "led-supply", 0);
	bool ret = supply && !held && !of_property_present(supply, "regulator-always-on");

	of_node_put(held);
	of_node_put(supply);
	return ret;
}

void panel_laptop_parse_pwm(struct device_node *panel, struct panel_laptop_pwm *pwm)
{
	struct device_node *backlight = of_parse_phandle(panel, "backlight", 0);

	if (backlight && of_device_is_compatible(backlight, "pwm-backlight")) {
		parse_period(backlight, pwm);
		parse_levels(backlight, pwm);
		pwm->has_enable = of_property_present(backlight, "enable-gpios") ||
				  of_property_present(backlight, "enable-gpio");
		of_property_read_u32(backlight, "post-pwm-on-delay-ms", &pwm->post_pwm_on_delay_ms);
		of_property_read_u32(backlight, "pwm-off-delay-ms", &pwm->pwm_off_delay_ms);
		pwm->switches_supply = switches_supply(panel, backlight);
	}

	of_node_put(backlight);
}

static void check_frequency(const struct panel_laptop_pwm *pwm,
			    const struct panel_laptop_desc *desc,
			    struct panel_laptop_reporter *reporter)
{
	const struct panel_laptop_range *hz = &desc->pwm_hz;
	u32 second = NSEC_PER_SEC, shortest, longest;
	bool may_suit;

	if (!hz->min || !hz->max)
		return;

	shortest = DIV_ROUND_UP(second, hz->max);
	longest = second / hz->min;
	if (pwm->period_ns >= shortest && pwm->period_ns <= longest)
		return;

	/* An inverter or an early LED driver needs a slow PWM, and no EDID tells of either. */
	may_suit = panel_laptop_is_generic(desc) && pwm->period_ns > longest &&
		   pwm->period_ns <= second / SLOWEST_PWM_HZ;
	panel_laptop_report(reporter, may_suit ? PANEL_LAPTOP_NOTE : PANEL_LAPTOP_WARNING,
			    "backlight PWM frequency is %u Hz (period %u ns)", "%u-%u Hz",
			    "set the period in its pwms to %u-%u ns%s",
			    second / pwm->period_ns, pwm->period_ns, hz->min, hz->max,
			    shortest, longest,
			    may_suit ? ", unless a CCFL tube or its datasheet wants less" : "");
}

static void check_duty(const struct panel_laptop_pwm *pwm, u32 least_percent,
		       struct panel_laptop_reporter *reporter)
{
	u32 permille = div_u64(pwm->least_level * 1000ULL, pwm->full_level);

	if (permille < least_percent * 10)
		panel_laptop_warning(reporter, "backlight least duty is %u.%u %%", "at least %u %%",
				     "give brightness-levels whose steps after the first are all %u %% of the largest or more",
				     permille / 10, permille % 10, least_percent, least_percent);
}

static void check_gap(const char *gap, const char *property, u32 ms,
		      const struct panel_laptop_range *range,
		      struct panel_laptop_reporter *reporter)
{
	bool is_short = ms < range->min;

	if (!panel_laptop_in_range(range, ms))
		panel_laptop_warning(reporter, "backlight %s gap is %u ms", "at %s %u ms",
				     "set its %s to <%u>", gap, ms, is_short ? "least" : "most",
				     is_short ? range->min : range->max, property, range->min);
}

void panel_laptop_check_pwm(const struct panel_laptop_pwm *pwm,
			    const struct panel_laptop_desc *desc,
			    struct panel_laptop_reporter *reporter)
{
	const struct panel_laptop_delays *delays = &desc->delays;

	if (!pwm->period_ns)
		return;

	check_frequency(pwm, desc, reporter);
	check_duty(pwm, desc->least_duty_percent, reporter);

	if (pwm->has_enable) {
		check_gap("PWM-to-enable", "post-pwm-on-delay-ms", pwm->post_pwm_on_delay_ms,
			  &delays->pwm_to_enable, reporter);
		check_gap("enable-to-PWM-off", "pwm-off-delay-ms", pwm->pwm_off_delay_ms,
			  &delays->enable_off_to_pwm_off, reporter);
	}

	if (pwm->switches_supply && desc->led_mv.max)
		panel_laptop_warning(reporter, "backlight starts its PWM before its power-supply",
				     "LED supply first, by %u ms or more",
				     "name that regulator as led-supply in the panel node",
				     delays->led_to_pwm);
}
