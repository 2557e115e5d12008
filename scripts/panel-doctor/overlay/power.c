// SPDX-License-Identifier: GPL-2.0-only
/* The new panel's logic supply, VDD, and the regulators that an overlay adds. */

#include "overlay/swap.h"

#define NOMINAL_VDD_MV	3300
/* The datasheets allow a supply this long to rise, and count their delays from its end. */
#define SUPPLY_RAMP_US	10000

static u32 off_time_ms(const struct swap *swap)
{
	return swap->desc->delays.vdd_off + panel_laptop_vdd_fall_ms(swap->desc);
}

static struct device_node *find_vdd(const struct device_node *panel)
{
	return of_parse_phandle(panel, "power-supply", 0) ?:
	       of_parse_phandle(panel, "vdd-supply", 0) ?: of_parse_phandle(panel, "vcc-supply", 0);
}

static bool feeds_others(const struct swap *swap)
{
	for_each_node(swap->tree, node)
		if (node != swap->old.node && is_consumer_of(node, swap->vdd))
			return true;

	return false;
}

struct patch *add_device(struct swap *swap, const char *name, const char *compatible)
{
	struct patch *patch = patch_new_child(patch_node(&swap->draft, swap->tree->nodes[0]), name);

	set_string(patch, "compatible", compatible);
	return patch;
}

/* The regulator states no voltage, since none is known. Without a pin it is always on. */
struct patch *add_supply(struct swap *swap, const char *name, const struct pin *pin)
{
	g_autofree char *node_name = g_strdup_printf("regulator-%s", name);
	struct patch *supply = add_device(swap, node_name, "regulator-fixed");

	set_string(supply, "regulator-name", name);
	if (!pin->controller) {
		set_flag(supply, "regulator-always-on");
		return supply;
	}

	set_gpio(supply, "gpio", pin);
	if (!pin->is_inverted)
		set_flag(supply, "enable-active-high");
	set_number(supply, "startup-delay-us", SUPPLY_RAMP_US);
	note_change(swap, "%s is switched by a pin of %s.", supply->path, pin->controller->path);

	return supply;
}

/* The driver powers no panel without a supply, so there is one even where nothing switches. */
static void add_vdd(struct swap *swap)
{
	struct patch *vdd = add_supply(swap, "laptop-vdd", &swap->pins.vdd);

	add_patch_reference(set_flag(swap->panel, "power-supply"), vdd, "laptop_vdd");
	note_hardware(swap, "Measure VDD at the connector: it must be %g-%g V.",
		      swap->desc->vdd_mv.min / 1e3, swap->desc->vdd_mv.max / 1e3);

	if (swap->pins.vdd.controller) {
		set_number(vdd, "off-on-delay-us", off_time_ms(swap) * 1000);
		return;
	}

	note_change(swap, "%s stands for VDD, for which the tree names no supply.", vdd->path);
	note_hardware(swap, "The tree shows no switch for VDD. Without one, the panel's power sequence is not kept.");
}

static void write_voltage(struct swap *swap)
{
	const struct panel_laptop_range *allowed = &swap->desc->vdd_mv;
	const char *path = swap->vdd->path;
	struct panel_laptop_range mv;
	struct patch *patch;
	bool fits;

	supply_mv(swap->vdd, &mv);
	fits = mv.min >= allowed->min && mv.max <= allowed->max;
	if (mv.max && !fits && panel_laptop_in_range(&mv, NOMINAL_VDD_MV) && !feeds_others(swap) &&
	    of_property_present(swap->vdd, "regulator-min-microvolt")) {
		patch = patch_node(&swap->draft, swap->vdd);
		set_number(patch, "regulator-min-microvolt", NOMINAL_VDD_MV * 1000);
		set_number(patch, "regulator-max-microvolt", NOMINAL_VDD_MV * 1000);
		note_change(swap, "%s is held at %g V.", path, NOMINAL_VDD_MV / 1e3);
		fits = true;
	}

	if (!mv.max || fits)
		note_hardware(swap, "Measure VDD (%s) at the connector: it must be %g-%g V.", path,
			      allowed->min / 1e3, allowed->max / 1e3);
	else
		note_hardware(swap, "DO NOT CONNECT THE PANEL YET. By the tree, VDD (%s) is %g V, and the panel takes %g-%g V.",
			      path, (mv.max > allowed->max ? mv.max : mv.min) / 1e3,
			      allowed->min / 1e3, allowed->max / 1e3);

	/* check only warns, since the limit is assumed. But this VDD was made for another panel. */
	if (!fits && mv.max > allowed->max && panel_laptop_is_generic(swap->desc))
		report_error(swap->findings, "voltage", path, "VDD is up to %g V",
			     "nearly every laptop panel takes at most %g V",
			     "set the board's jumper, or feed the panel's VDD from elsewhere; then correct this regulator in the board's tree",
			     mv.max / 1e3, allowed->max / 1e3);
}

/*
 * With off-on-delay-us the regulator core keeps the off time, and the driver
 * need not wait after its probe. Only regulator-fixed reads the property.
 */
static void write_off_time(struct swap *swap)
{
	u32 off_ms = off_time_ms(swap);
	const struct device_node *vdd = swap->vdd;
	bool is_fixed = of_device_is_compatible(vdd, "regulator-fixed");

	if (!supply_can_switch(vdd)) {
		note_hardware(swap, "VDD cannot be switched. Without a switch, the panel's power sequence is not kept.");
		return;
	}

	if (feeds_others(swap))
		note_hardware(swap, "VDD feeds other devices too, and stays on while any of them is.");

	if (is_fixed && node_u32(vdd, "off-on-delay-us", 0) < off_ms * 1000) {
		set_number(patch_node(&swap->draft, vdd), "off-on-delay-us", off_ms * 1000);
		note_change(swap, "%s stays off for %u ms or more.", vdd->path, off_ms);
	}
}

void write_vdd(struct swap *swap)
{
	swap->vdd = swap->old.is_in_host ? NULL : find_vdd(swap->old.node);
	if (!swap->vdd) {
		add_vdd(swap);
		return;
	}

	set_reference(swap->panel, "power-supply", swap->vdd);
	write_voltage(swap);
	write_off_time(swap);
}
