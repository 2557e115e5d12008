// SPDX-License-Identifier: GPL-2.0-only
/*
 * Follows a supply's volts. As in the datasheets, a ramp runs between 10 % and
 * 90 % of its level: it is on above the one, and off below the other.
 */

#include "trace/track.h"

#define LOW_PART	0.1
#define HIGH_PART	0.9
/* A dip below this is a power cycle. */
#define CYCLE_PART	0.5
/* An oscilloscope's noise does not reach this far down. */
#define DIP_PART	0.8

/* A ramp with fewer samples than this is only known to be short. */
#define LEAST_RAMP_SAMPLES	2
/* The LED supply is probed at its switch's input if it has no more than this. */
#define MOST_LOGIC_VOLTS	3.7

/* Returns false unless the probe was on the supply itself. */
bool meter_start(struct ramp_meter *meter, struct capture *capture, enum signal signal)
{
	const struct panel_laptop_desc *desc = capture->desc;
	struct wire *wire = &capture->wires[signal];
	bool is_vdd = signal == SIGNAL_VDD;

	wire->is_supply = wire->is_analogue && !wire->inverted && wire->volts >= LEAST_ON_VOLTS &&
			  (is_vdd || (signal == SIGNAL_LED && wire->volts > MOST_LOGIC_VOLTS));
	wire->limit_mv = is_vdd ? desc->vdd_mv : desc->led_mv;
	wire->limit_us[RAMP_RISE] = is_vdd ? desc->vdd_rise_us : desc->led_rise_us;
	wire->limit_us[RAMP_FALL] = is_vdd ? desc->vdd_fall_us : desc->led_fall_us;
	*meter = (struct ramp_meter){ .wire = wire, .went_off = BEFORE_START };

	return wire->is_supply;
}

/* When the line between two points is at @part of the level. */
static s64 crossing(struct point from, struct point to, double part)
{
	double way = (part - from.part) / (to.part - from.part);

	return from.time + (s64)(way * (to.time - from.time));
}

static void record(struct ramp_meter *meter, enum ramp ramp, s64 at, s64 ns)
{
	struct panel_laptop_range us = meter->wire->limit_us[ramp];

	tally_add(&meter->wire->ramp_times[ramp], us.min * 1000LL,
		  us.max ? us.max * 1000LL : NO_MOST, at, ns);
}

/* Coarse samples can still show that a ramp is too fast, or that it is fast enough. */
static bool is_resolved(const struct ramp_meter *meter, enum ramp ramp, struct point end)
{
	struct panel_laptop_range us = meter->wire->limit_us[ramp];
	s64 most_ns = end.time - meter->left.time;

	if (meter->num_between >= LEAST_RAMP_SAMPLES)
		return true;

	return us.min ? most_ns < us.min * 1000LL : most_ns <= us.max * 1000LL;
}

static void end_ramp(struct ramp_meter *meter, enum ramp ramp, struct point end)
{
	double from = ramp == RAMP_RISE ? LOW_PART : HIGH_PART, to = 1 - from;
	struct point first = meter->num_between ? meter->first_between : end;

	if (is_resolved(meter, ramp, end))
		record(meter, ramp, end.time,
		       crossing(meter->last, end, to) - crossing(meter->left, first, from));
	else
		meter->wire->num_unresolved[ramp]++;
}

/* A fall that never gets to the bottom is at least as long as it has been so far. */
void meter_abandon_fall(struct ramp_meter *meter)
{
	s64 most_ns = meter->wire->limit_us[RAMP_FALL].max * 1000LL;
	s64 ns = meter->lowest.time - meter->first_between.time;

	if (meter->zone == ZONE_HIGH && !meter->is_on && most_ns && ns > most_ns)
		record(meter, RAMP_FALL, meter->lowest.time, ns);
}

static void note_dip(struct ramp_meter *meter)
{
	struct wire *wire = meter->wire;
	double volts = meter->lowest.part * wire->volts;

	if (meter->num_between < LEAST_RAMP_SAMPLES || meter->lowest.part >= DIP_PART ||
	    (wire->has_dip && wire->dip_volts <= volts))
		return;

	wire->has_dip = true;
	wire->dip_volts = volts;
	wire->dip_at = meter->lowest.time;
}

static void reach_zone(struct ramp_meter *meter, enum zone zone, struct point point)
{
	if (meter->zone != ZONE_BETWEEN && meter->zone != zone)
		end_ramp(meter, zone == ZONE_HIGH ? RAMP_RISE : RAMP_FALL, point);
	else if (meter->zone == ZONE_HIGH && meter->is_on)
		note_dip(meter);
	else
		meter_abandon_fall(meter);

	if (zone == ZONE_LOW && meter->zone != ZONE_LOW)
		meter->went_low = point.time;
	meter->zone = zone;
	meter->left = point;
	meter->num_between = 0;
}

static void pass_between(struct ramp_meter *meter, struct point point)
{
	if (!meter->num_between)
		meter->first_between = point;
	if (!meter->num_between || point.part <= meter->lowest.part)
		meter->lowest = point;
	meter->num_between++;
}

static bool find_edge(struct ramp_meter *meter, struct point point, struct edge *edge)
{
	s64 left_at = meter->num_between ? meter->first_between.time : point.time;

	if (meter->is_on && point.part < CYCLE_PART) {
		*edge = (struct edge){ .time = left_at };
		meter->went_off = left_at;
		return true;
	}

	if (meter->is_on || point.part < HIGH_PART)
		return false;

	*edge = (struct edge){ .time = point.time };
	if (meter->went_off != BEFORE_START)
		edge->ramps = point.time - meter->went_off -
			      (meter->zone == ZONE_LOW ? left_at - meter->went_low : 0);
	return true;
}

/* Returns true if the supply has gone on or off. The edge may be earlier than @time. */
bool meter_add(struct ramp_meter *meter, s64 time, double volts, struct edge *edge)
{
	struct point point = { time, volts / meter->wire->volts };
	bool has_edge = find_edge(meter, point, edge);

	if (point.part >= HIGH_PART)
		reach_zone(meter, ZONE_HIGH, point);
	else if (point.part <= LOW_PART)
		reach_zone(meter, ZONE_LOW, point);
	else
		pass_between(meter, point);

	meter->is_on ^= has_edge;
	meter->last = point;
	return has_edge;
}
