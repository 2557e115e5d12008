// SPDX-License-Identifier: GPL-2.0-only
/* The plugs of Documentation/wiring.rst, and the pin of each at which a wire is measured. */

#include "common/util.h"
#include "wiring/wiring.h"

#define USUAL_LVDS_PAIRS	"8-9, 11-12, 14-15 and 17-18 (data 0, 1, 2 and clock, minus first)"
#define USUAL_SECOND_LINK	"20-21, 23-24, 26-27 and 29-30"

/*
 * The first plug of each kind of link is the usual one. The 40-pin LVDS plug's LED
 * supply is measured at pin 40, because a reversed cable puts VDD on pins 38 and 39.
 */
static const struct plug plugs[] = {
	{
		.option = "lvds-40",
		.name = "40-pin LVDS",
		.num_pins = 40,
		.pins = { [WIRE_VDD] = 2, [WIRE_LED] = 40, [WIRE_ENABLE] = 36, [WIRE_PWM] = 35,
			  [WIRE_EDID] = 4 },
		.pairs = USUAL_LVDS_PAIRS,
		.second_link = USUAL_SECOND_LINK,
		.panels = { "auo,b116xw03-v0", "auo,b133xw01-v7", "boe,hb140wx1-100",
			    "innolux,n156hge-lg1", "ivo,m140nwr2-r2", "kyo,tvl-55684d140u" },
	}, {
		.option = "lvds-30",
		.name = "30-pin LVDS",
		.num_pins = 30,
		.pins = { [WIRE_VDD] = 2, [WIRE_EDID] = 4 },
		.pairs = USUAL_LVDS_PAIRS,
		.second_link = USUAL_SECOND_LINK,
		.panels = { "auo,b140ew01-v3" },
	}, {
		.option = "lvds-30-reversed",
		.name = "reversed 30-pin LVDS",
		.num_pins = 30,
		.pins = { [WIRE_VDD] = 29, [WIRE_LED] = 4, [WIRE_ENABLE] = 8, [WIRE_PWM] = 9 },
		.backlight_plug = "14-pin plug",
		.pairs = "23-22, 20-19, 17-16 and 14-13 (data 0, 1, 2 and clock, minus first)",
		.second_link = "11-10, 8-7, 5-4 and 2-1",
		.panels = { "hydis,hv150ux2-100" },
	}, {
		.option = "edp-30",
		.name = "30-pin eDP",
		.edp = true,
		.num_pins = 30,
		.pins = { [WIRE_VDD] = 12, [WIRE_LED] = 26, [WIRE_ENABLE] = 22, [WIRE_PWM] = 23 },
		.pairs = "6-7 and 3-4 (lanes 0 and 1, minus first) and 9-10 (AUX, plus first)",
	}, {
		.option = "edp-40",
		.name = "40-pin eDP",
		.edp = true,
		.num_pins = 40,
		.pins = { [WIRE_VDD] = 18, [WIRE_LED] = 36, [WIRE_ENABLE] = 32, [WIRE_PWM] = 33 },
		.pairs = "12-13, 9-10, 6-7 and 3-4 (lanes 0 to 3, minus first) and 15-16 (AUX, plus first)",
		.panels = { "auo,b156han07.1", "panasonic,vvx16t028j00" },
	},
};

bool plug_is_from_datasheet(const struct plug *plug, const struct panel_laptop_desc *desc)
{
	return g_strv_contains(plug->panels, panel_laptop_compatible(desc));
}

/* @option is the value of --connector, or NULL. Returns NULL after fail(). */
const struct plug *plug_for(const struct panel_laptop_desc *desc, const char *option)
{
	const struct plug *usual = NULL;
	size_t i;

	for (i = 0; i < ARRAY_SIZE(plugs); i++) {
		if (option && !strcasecmp(option, plugs[i].option))
			return &plugs[i];
		if (!option && plug_is_from_datasheet(&plugs[i], desc))
			return &plugs[i];
		if (!usual && plugs[i].edp == panel_laptop_is_edp(desc))
			usual = &plugs[i];
	}

	if (!option)
		return usual;

	fail("--connector is \"%s\"; give lvds-40, lvds-30, lvds-30-reversed, edp-30 or edp-40",
	     option);
	return NULL;
}

unsigned int plug_pin(const struct plug *plug, enum wire wire)
{
	if (wire == WIRE_MIRRORED_VDD)
		return plug->num_pins + 1 - plug->pins[WIRE_VDD];

	return plug->pins[wire];
}

const char *wire_name(enum wire wire)
{
	static const char *const names[NUM_WIRES] = {
		[WIRE_VDD] = "VDD",
		[WIRE_LED] = "the LED supply",
		[WIRE_ENABLE] = "the backlight's enable",
		[WIRE_PWM] = "the backlight's PWM",
		[WIRE_EDID] = "the EDID's supply",
		[WIRE_MIRRORED_VDD] = "VDD's place from the other end",
	};

	return names[wire];
}
