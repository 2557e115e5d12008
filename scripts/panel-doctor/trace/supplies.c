// SPDX-License-Identifier: GPL-2.0-only
/* Judges what only an oscilloscope shows: each supply's level and ramps. */

#include "common/describe.h"
#include "trace/trace.h"

static const struct {
	const char *name;
	const char *if_too_fast;
	const char *if_too_slow;
} ramps[NUM_RAMPS] = {
	[RAMP_RISE] = {
		"rise",
		"use a switch with a soft start, or a larger soft-start capacitor",
		"use a faster switch, or a smaller soft-start capacitor",
	},
	[RAMP_FALL] = {
		"fall",
		"use a larger discharge resistor",
		"use a switch with a discharge path, and check that no input feeds the supply",
	},
};

/* Without a datasheet, the limits are those of other panels. */
static enum panel_laptop_level fault_level(const struct capture *capture)
{
	return panel_laptop_is_generic(capture->desc) ? PANEL_LAPTOP_WARNING : PANEL_LAPTOP_ERROR;
}

static const char *assumed_words(const struct capture *capture)
{
	return panel_laptop_is_generic(capture->desc) ? ", which is assumed" : "";
}

static void report_level(const struct capture *capture, enum signal signal,
			 struct findings *findings)
{
	const struct panel_laptop_range *mv = &capture->wires[signal].limit_mv;
	const struct wire *wire = &capture->wires[signal];

	if (!mv->max)
		return;

	if (!panel_laptop_in_range(mv, wire->volts * 1e3 + 0.5))
		report(findings, fault_level(capture), "voltage", signal_names[signal],
		       "the supply is at %.2f V", "%g-%g V%s",
		       "use a supply in that range; if it is one, check the probe's attenuation",
		       wire->volts, mv->min / 1e3, mv->max / 1e3, assumed_words(capture));
	else if (wire->has_dip && wire->dip_volts * 1e3 < mv->min)
		report(findings, fault_level(capture), "voltage", signal_names[signal],
		       "the supply dips to %.2f V at %.6f s", "%g-%g V%s",
		       "use a stronger supply or thicker wires, or add a capacitor at the panel",
		       wire->dip_volts, wire->dip_at / 1e9, mv->min / 1e3, mv->max / 1e3,
		       assumed_words(capture));
}

static void report_ramp(const struct capture *capture, enum signal signal, enum ramp ramp,
			struct findings *findings)
{
	struct panel_laptop_range us = capture->wires[signal].limit_us[ramp];
	const struct wire *wire = &capture->wires[signal];
	const struct tally *tally = &wire->ramp_times[ramp];
	g_autofree char *name = g_strdup_printf("%s-%s", signal_names[signal], ramps[ramp].name);

	if (!us.max)
		return;

	if (tally->broken)
		report(findings, fault_level(capture), "ramp", name,
		       "%.3f ms at %.6f s; broken %llu of %llu times", "%g-%g ms%s", "%s",
		       tally->worst / 1e6, tally->worst_at / 1e9, tally->broken, tally->count,
		       us.min / 1e3, us.max / 1e3, assumed_words(capture),
		       tally->worst < us.min * 1000LL ? ramps[ramp].if_too_fast :
							ramps[ramp].if_too_slow);

	if (wire->num_unresolved[ramp])
		report_unchecked(findings, "%s: the samples are too far apart; take 10000 a second or more",
				 name);
	else if (!tally->count)
		report_unchecked(findings, "%s: it does not happen in the capture", name);
}

static void note_probe(const struct wire *wire, const char *name, struct findings *findings)
{
	if (wire->is_analogue && wire->volts < LEAST_ON_VOLTS)
		report_note(findings, "capture", name,
			    "the channel stays near %.2f V, so it counts as low throughout",
			    "a high level is %g V or more",
			    "if it did go high, check the probe's attenuation",
			    wire->volts, LEAST_ON_VOLTS);

	if (wire->is_clipped)
		report_note(findings, "capture", name, "%s", "a sample there counts as high or low",
			    "to have its volts judged, record with more volts a division",
			    wire->is_off_screen ? "the channel's level is off the screen" :
						  "some samples are off the screen");
}

static json_t *supply_json(const struct capture *capture, enum signal signal)
{
	const struct wire *wire = &capture->wires[signal];
	json_t *supply = json_pack("{sf so}", "volts", wire->volts,
				   "limit_mv", range_json(&wire->limit_mv));
	enum ramp ramp;

	for (ramp = 0; ramp < NUM_RAMPS; ramp++) {
		json_t *times = json_null();

		if (wire->ramp_times[ramp].count) {
			times = tally_json(&wire->ramp_times[ramp], 0);
			json_object_set_new(times, "limit_us", range_json(&wire->limit_us[ramp]));
		}
		json_object_set_new(supply, ramps[ramp].name, times);
	}

	return supply;
}

/* Returns the measurements of each supply that was probed, and adds their findings. */
json_t *judge_supplies(const struct capture *capture, struct findings *findings)
{
	const struct wire *led = &capture->wires[SIGNAL_LED];
	json_t *supplies = json_object();

	for_each_signal(signal) {
		note_probe(&capture->wires[signal], signal_names[signal], findings);
		if (!capture->wires[signal].is_supply)
			continue;

		report_level(capture, signal, findings);
		report_ramp(capture, signal, RAMP_RISE, findings);
		report_ramp(capture, signal, RAMP_FALL, findings);
		json_object_set_new(supplies, signal_names[signal], supply_json(capture, signal));
	}

	if (led->is_analogue && !led->is_supply && led->volts >= LEAST_ON_VOLTS)
		report_unchecked(findings, "the LED supply's level and ramps: at %.2f V, its channel is taken for a switch's input",
				 led->volts);

	return supplies;
}
