/* SPDX-License-Identifier: GPL-2.0-only */
/* The rules of the power sequence by name, with their limits from the panel table. */
#ifndef DOCTOR_SEQUENCE_H
#define DOCTOR_SEQUENCE_H

#include <jansson.h>

#include "panel-laptop-panels.h"

enum rule {
	RULE_VDD_TO_VIDEO,
	RULE_HPD_TO_VIDEO,
	RULE_VIDEO_TO_BACKLIGHT,
	RULE_VDD_TO_BACKLIGHT,
	RULE_LED_TO_PWM,
	RULE_PWM_TO_ENABLE,
	RULE_ENABLE_OFF_TO_PWM_OFF,
	RULE_PWM_OFF_TO_LED_OFF,
	RULE_BACKLIGHT_OFF_TO_VIDEO_OFF,
	RULE_VIDEO_OFF_TO_VDD_OFF,
	RULE_VDD_OFF_TIME,
	/* The rules from here on are not delays that the driver waits for. */
	RULE_INPUTS_LOW,
	RULE_VDD_TO_HPD,
	RULE_VIDEO_GAP,
	NUM_RULES,
};

struct rule_limit {
	bool applies;
	bool has_most;
	u32 least_ms;
	u32 most_ms;
};

#define LIMIT_TEXT_SIZE	32

extern const char *const rule_names[NUM_RULES];

struct rule_limit rule_limit(const struct panel_laptop_desc *desc, enum rule rule);
const char *rule_fix(enum rule rule, bool too_long);
const char *limit_text(struct rule_limit limit, char text[LIMIT_TEXT_SIZE]);
json_t *limit_json(struct rule_limit limit);

#endif /* DOCTOR_SEQUENCE_H */
