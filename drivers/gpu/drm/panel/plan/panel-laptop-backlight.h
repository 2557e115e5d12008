/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef PANEL_LAPTOP_BACKLIGHT_H
#define PANEL_LAPTOP_BACKLIGHT_H

#include "panel-laptop-edid.h"

enum panel_laptop_backlight_kind {
	PANEL_LAPTOP_BACKLIGHT_LED,
	/* A tube. The PWM and the enable go to its inverter. */
	PANEL_LAPTOP_BACKLIGHT_CCFL,
	/* The pixels give the light, and are dimmed over AUX. No PWM is wanted. */
	PANEL_LAPTOP_BACKLIGHT_OLED,
};

/* What a panel's pwm-backlight node should hold. An OLED panel has only a @kind. */
struct panel_laptop_backlight {
	enum panel_laptop_backlight_kind kind;
	u32 period_ns;
	/* The duty of the lowest brightness above off. */
	u32 least_duty_percent;
	/* For post-pwm-on-delay-ms and pwm-off-delay-ms. */
	u32 pwm_to_enable_ms;
	u32 enable_off_to_pwm_off_ms;
};

enum panel_laptop_backlight_kind panel_laptop_backlight_kind(const struct panel_laptop_desc *desc);
const char *panel_laptop_backlight_name(enum panel_laptop_backlight_kind kind);
struct panel_laptop_backlight panel_laptop_backlight_of_kind(const struct panel_laptop_desc *desc,
							     enum panel_laptop_backlight_kind kind);
struct panel_laptop_backlight panel_laptop_plan_backlight(const struct panel_laptop_desc *desc,
							  const struct panel_laptop_edid *edid);

#endif /* PANEL_LAPTOP_BACKLIGHT_H */
