// SPDX-License-Identifier: GPL-2.0-only
/* Chooses the backlight's settings, for whatever writes a device tree. */

#include <linux/kernel.h>
#include <linux/time64.h>

#include "panel-laptop-backlight.h"
#include "../panel-laptop-compat.h"

#define REFRESH_HZ	60
/* An inverter dims in bursts, and the one whose datasheet is known takes 142-158 Hz. */
#define CCFL_HZ		150

/*
 * A PWM halfway between two multiples of the refresh does not beat with it. This
 * takes the fastest such one that the panel allows, up to the generic limit.
 */
static u32 led_hz(const struct panel_laptop_range *allowed)
{
	u32 most = min(allowed->max, panel_laptop_generic.pwm_hz.max);
	u32 hz = most - (most + REFRESH_HZ / 2) % REFRESH_HZ;

	return panel_laptop_in_range(allowed, hz) ? hz : (allowed->min + allowed->max) / 2;
}

/* Returns the settings for a backlight of that kind. The generic row fills what @desc lacks. */
struct panel_laptop_backlight panel_laptop_backlight_of_kind(const struct panel_laptop_desc *desc,
							     enum panel_laptop_backlight_kind kind)
{
	const struct panel_laptop_desc *generic = panel_laptop_generic_like(desc);
	u32 hz = led_hz(desc->pwm_hz.max ? &desc->pwm_hz : &generic->pwm_hz);

	if (kind == PANEL_LAPTOP_BACKLIGHT_OLED)
		return (struct panel_laptop_backlight){ .kind = kind };

	return (struct panel_laptop_backlight){
		.kind = kind,
		.period_ns = NSEC_PER_SEC / (kind == PANEL_LAPTOP_BACKLIGHT_CCFL ? CCFL_HZ : hz),
		.least_duty_percent = desc->least_duty_percent ?: generic->least_duty_percent,
		.pwm_to_enable_ms = desc->delays.pwm_to_enable.min,
		.enable_off_to_pwm_off_ms = desc->delays.enable_off_to_pwm_off.min,
	};
}

/* An entry without an LED supply has a tube. */
enum panel_laptop_backlight_kind panel_laptop_backlight_kind(const struct panel_laptop_desc *desc)
{
	return desc->led_mv.max ? PANEL_LAPTOP_BACKLIGHT_LED : PANEL_LAPTOP_BACKLIGHT_CCFL;
}

const char *panel_laptop_backlight_name(enum panel_laptop_backlight_kind kind)
{
	static const char *const names[] = {
		[PANEL_LAPTOP_BACKLIGHT_LED] = "led",
		[PANEL_LAPTOP_BACKLIGHT_CCFL] = "ccfl",
		[PANEL_LAPTOP_BACKLIGHT_OLED] = "oled",
	};

	return names[kind];
}

/**
 * panel_laptop_plan_backlight - Give the backlight settings that suit a panel
 * @desc: The entry of the panel's compatible, named or generic
 * @edid: The panel's EDID, or NULL. A named compatible ignores it.
 *
 * Return: The settings of the named or recognised panel, or else the generic ones.
 */
struct panel_laptop_backlight panel_laptop_plan_backlight(const struct panel_laptop_desc *desc,
							  const struct panel_laptop_edid *edid)
{
	if (edid && panel_laptop_is_generic(desc)) {
		if (panel_laptop_is_oled(edid))
			return panel_laptop_backlight_of_kind(desc, PANEL_LAPTOP_BACKLIGHT_OLED);

		desc = panel_laptop_identify(edid) ?: desc;
	}

	return panel_laptop_backlight_of_kind(desc, panel_laptop_backlight_kind(desc));
}
