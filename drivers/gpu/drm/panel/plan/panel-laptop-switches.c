// SPDX-License-Identifier: GPL-2.0-only
/* Says which rules of the power sequence need a switch that the board lacks. Pure functions. */

#include <linux/kernel.h>
#include <linux/string.h>

#include "panel-laptop-board.h"
#include "../panel-laptop-compat.h"

#define LIST_SIZE 112

static void append(char *list, const char *item)
{
	size_t length = strlen(list);

	scnprintf(list + length, LIST_SIZE - length, "%s%s", length ? ", " : "", item);
}

/*
 * Gives one finding for the whole board, or none. Many boards tie the backlight's
 * enable to a supply, so that alone is only a note.
 */
void panel_laptop_check_switches(const struct panel_laptop_board *board,
				 struct panel_laptop_reporter *reporter)
{
	const struct panel_laptop_delays *delays = &board->desc->delays;
	char causes[LIST_SIZE] = "", rules[LIST_SIZE] = "", risks[LIST_SIZE] = "";
	enum panel_laptop_level level = PANEL_LAPTOP_NOTE;
	bool lacks_enable = board->pwm.period_ns && !board->pwm.has_enable &&
			    delays->pwm_to_enable.min;

	if (board->vdd_always_on) {
		level = PANEL_LAPTOP_WARNING;
		append(causes, "power-supply is always on");
		if (delays->vdd_to_video.max)
			append(rules, "vdd-to-video");
		append(rules, "video-off-to-vdd-off");
		append(risks, "image retention while the panel has VDD without video");
	}
	if (board->led_always_on) {
		level = PANEL_LAPTOP_WARNING;
		append(causes, "led-supply is always on");
		append(rules, "video-to-backlight, backlight-off-to-video-off");
	}
	if (lacks_enable) {
		append(causes, "the backlight has no enable-gpios");
		append(rules, "pwm-to-enable");
	}
	if (board->led_always_on || lacks_enable)
		append(risks, "a flash of the backlight if its PWM pin floats");

	if (*causes)
		panel_laptop_report(reporter, level, "%s; %s cannot be kept, which risks %s",
				    "each is off while the panel is off",
				    "switch each from a GPIO, or accept the risk; the other rules are kept",
				    causes, rules, risks);
}
