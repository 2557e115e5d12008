// SPDX-License-Identifier: GPL-2.0-only
/* A new backlight and LED supply, on the pins that the options give. */

#include "overlay/swap.h"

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

void add_backlight(struct swap *swap)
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
