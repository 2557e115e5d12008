// SPDX-License-Identifier: GPL-2.0-only

#include <stdio.h>

#include "common/sequence.h"

const char *const rule_names[NUM_RULES] = {
	[RULE_VDD_TO_VIDEO] = "vdd-to-video",
	[RULE_HPD_TO_VIDEO] = "hpd-to-video",
	[RULE_VIDEO_TO_BACKLIGHT] = "video-to-backlight",
	[RULE_VDD_TO_BACKLIGHT] = "vdd-to-backlight",
	[RULE_LED_TO_PWM] = "led-to-pwm",
	[RULE_PWM_TO_ENABLE] = "pwm-to-enable",
	[RULE_ENABLE_OFF_TO_PWM_OFF] = "enable-off-to-pwm-off",
	[RULE_PWM_OFF_TO_LED_OFF] = "pwm-off-to-led-off",
	[RULE_BACKLIGHT_OFF_TO_VIDEO_OFF] = "backlight-off-to-video-off",
	[RULE_VIDEO_OFF_TO_VDD_OFF] = "video-off-to-vdd-off",
	[RULE_VDD_OFF_TIME] = "vdd-off-time",
	[RULE_INPUTS_LOW] = "inputs-low",
	[RULE_VDD_TO_HPD] = "vdd-to-hpd",
	[RULE_VIDEO_GAP] = "video-gap",
};

#define GATE_VIDEO	"gate the video with a buffer or encoder on the panel's enable-gpios"
#define HOLD_BACKLIGHT	"raise enable-delay-ms; if it happens at boot, pull the backlight's pins down"
#define HOLD_LED	"name the backlight's regulator as led-supply in the panel node"

/* Each rule's fix for a time that is too short, and for one that is too long. */
static const char *const fixes[NUM_RULES][2] = {
	[RULE_VDD_TO_VIDEO] = {
		GATE_VIDEO,
		"switch VDD through power-supply alone, and shorten its startup-delay-us",
	},
	[RULE_HPD_TO_VIDEO] = {
		"wire HPD to hpd-gpios or the host, or give no-hpd; raise or remove any prepare-delay-ms",
	},
	[RULE_VIDEO_TO_BACKLIGHT] = { HOLD_BACKLIGHT },
	[RULE_VDD_TO_BACKLIGHT] = { HOLD_BACKLIGHT },
	[RULE_LED_TO_PWM] = { HOLD_LED },
	[RULE_PWM_TO_ENABLE] = {
		"raise the backlight's post-pwm-on-delay-ms",
		"lower the backlight's post-pwm-on-delay-ms",
	},
	[RULE_ENABLE_OFF_TO_PWM_OFF] = {
		"raise the backlight's pwm-off-delay-ms",
		"lower the backlight's pwm-off-delay-ms",
	},
	[RULE_PWM_OFF_TO_LED_OFF] = { HOLD_LED },
	[RULE_BACKLIGHT_OFF_TO_VIDEO_OFF] = {
		"raise disable-delay-ms, and check that the panel node names its backlight",
	},
	[RULE_VIDEO_OFF_TO_VDD_OFF] = {
		GATE_VIDEO,
		"give VDD a switch of its own, with a discharge path",
	},
	[RULE_VDD_OFF_TIME] = { "give VDD a discharge path, or raise unprepare-delay-ms" },
	[RULE_INPUTS_LOW] = {
		NULL,
		"add a pull-down to a pin that floats before the kernel runs, and check its polarity",
	},
	[RULE_VDD_TO_HPD] = {
		"pull HPD down, since it floats while the panel is off",
		"check that VDD reaches the panel; if the panel is that slow, give no-hpd and prepare-delay-ms",
	},
	[RULE_VIDEO_GAP] = {
		"give VDD a switch of its own; if it happens at boot, have the boot loader leave the panel off",
	},
};

const char *rule_fix(enum rule rule, bool too_long)
{
	return fixes[rule][too_long] ?: fixes[rule][!too_long];
}

static struct rule_limit between(bool applies, struct panel_laptop_range ms)
{
	return (struct rule_limit){ applies, ms.max, ms.min, ms.max };
}

static struct rule_limit at_least(bool applies, u32 ms)
{
	return (struct rule_limit){ .applies = applies, .least_ms = ms };
}

struct rule_limit rule_limit(const struct panel_laptop_desc *desc, enum rule rule)
{
	const struct panel_laptop_delays *delays = &desc->delays;
	const struct panel_laptop_range until_hpd = { 0, delays->hpd };
	const struct panel_laptop_range without_video = { 0, delays->video_off_to_vdd_off.max };
	/* A CCFL panel has no LED supply, and no rules for the order of its backlight's signals. */
	bool led = desc->led_mv.max;
	const struct rule_limit limits[NUM_RULES] = {
		[RULE_VDD_TO_VIDEO] = between(!delays->hpd || delays->vdd_to_video.min ||
					      delays->vdd_to_video.max, delays->vdd_to_video),
		[RULE_HPD_TO_VIDEO] = at_least(delays->hpd, delays->hpd_to_video),
		[RULE_VIDEO_TO_BACKLIGHT] = at_least(true, delays->video_to_backlight),
		[RULE_VDD_TO_BACKLIGHT] =
			at_least(delays->vdd_to_backlight, delays->vdd_to_backlight),
		[RULE_LED_TO_PWM] = at_least(led, delays->led_to_pwm),
		[RULE_PWM_TO_ENABLE] = between(led, delays->pwm_to_enable),
		[RULE_ENABLE_OFF_TO_PWM_OFF] = between(led, delays->enable_off_to_pwm_off),
		[RULE_PWM_OFF_TO_LED_OFF] = at_least(led, delays->pwm_off_to_led_off),
		[RULE_BACKLIGHT_OFF_TO_VIDEO_OFF] =
			at_least(true, delays->backlight_off_to_video_off),
		[RULE_VIDEO_OFF_TO_VDD_OFF] = between(true, delays->video_off_to_vdd_off),
		[RULE_VDD_OFF_TIME] = at_least(true, delays->vdd_off),
		[RULE_INPUTS_LOW] = { .applies = true, .has_most = true },
		[RULE_VDD_TO_HPD] = between(delays->hpd, until_hpd),
		[RULE_VIDEO_GAP] = between(true, without_video),
	};

	return limits[rule];
}

const char *limit_text(struct rule_limit limit, char text[LIMIT_TEXT_SIZE])
{
	if (!limit.has_most)
		snprintf(text, LIMIT_TEXT_SIZE, "at least %u ms", limit.least_ms);
	else if (limit.most_ms == limit.least_ms)
		snprintf(text, LIMIT_TEXT_SIZE, "%u ms", limit.most_ms);
	else
		snprintf(text, LIMIT_TEXT_SIZE, "%u-%u ms", limit.least_ms, limit.most_ms);

	return text;
}

json_t *limit_json(struct rule_limit limit)
{
	return json_pack("{sI so}", "min", (json_int_t)limit.least_ms,
			 "max", limit.has_most ? json_integer(limit.most_ms) : json_null());
}
