/* SPDX-License-Identifier: GPL-2.0-only */
/* The guided test of a panel's plug, with no panel on it. */
#ifndef DOCTOR_WIRING_H
#define DOCTOR_WIRING_H

#include "common/findings.h"
#include "plan/panel-laptop-mode.h"

enum wire {
	WIRE_VDD,
	WIRE_LED,
	WIRE_ENABLE,
	WIRE_PWM,
	WIRE_EDID,
	/* Not a wire: the pin on which a reversed cable puts VDD. */
	WIRE_MIRRORED_VDD,
	NUM_WIRES,
};

/* What the driver has switched on. Its backlight switches the enable and the PWM together. */
enum step {
	STEP_OFF,
	STEP_VDD,
	STEP_LED,
	STEP_DIM,
	STEP_BRIGHT,
	NUM_STEPS,
};

struct plug {
	/* The value of --connector, and the plug's name in a sentence. */
	const char *option;
	const char *name;
	bool edp;
	unsigned int num_pins;
	/* The pin at which each wire is measured, or 0 if the plug has no such wire. */
	unsigned int pins[WIRE_EDID + 1];
	/* The plug that has the backlight's pins instead, or NULL. */
	const char *backlight_plug;
	/* The pins of the video's pairs, and of a second LVDS link's. */
	const char *pairs;
	const char *second_link;
	/* The compatibles whose datasheets give this pinout. */
	const char *panels[8];
};

struct reading {
	bool is_taken;
	u32 mv;
};

struct wiring {
	const struct panel_laptop_desc *desc;
	const struct plug *plug;
	/* The LVDS links, or 1 for eDP. */
	unsigned int links;
	/* The device tree gives this wire no switch. */
	bool is_always_on[NUM_WIRES];
	struct reading readings[NUM_STEPS][NUM_WIRES];
	struct findings findings;
};

/* plugs.c */
const struct plug *plug_for(const struct panel_laptop_desc *desc, const char *option);
bool plug_is_from_datasheet(const struct plug *plug, const struct panel_laptop_desc *desc);
unsigned int plug_pin(const struct plug *plug, enum wire wire);
const char *wire_name(enum wire wire);

/* judge.c */
struct panel_laptop_range expected_mv(const struct wiring *wiring, enum step step, enum wire wire);
bool reads_as_expected(const struct wiring *wiring, enum step step, enum wire wire);
void judge_wiring(struct wiring *wiring);

/* dialogue.c. Each returns 0, or -1 after fail(). */
int confirm_free_plug(FILE *to);
int ask_reading(FILE *to, struct wiring *wiring, enum step step, enum wire wire);

#endif /* DOCTOR_WIRING_H */
