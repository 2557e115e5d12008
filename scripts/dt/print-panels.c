// SPDX-License-Identifier: GPL-2.0-only
/*
 * Prints a line for each entry of the driver's table, with what the overlays
 * take from it. panels.sh names the columns. The arguments are the usual
 * backlight settings; a panel that rules one out gets the nearest that it takes.
 *
 * Then it prints the macros that the overlays take from the table of hosts, as
 * arguments for cpp. Those of a host end in its DSI lanes, or its LVDS links.
 */

#include "hosts/hosts.h"
#include "panel-laptop-panels.h"

enum setting {
	PWM_PERIOD_NS,
	LEAST_DUTY_PERMILLE,
	PWM_TO_ENABLE_MS,
	ENABLE_TO_PWM_OFF_MS,
	NUM_SETTINGS,
};

static u32 nearest_in_range(const struct panel_laptop_range *range, u32 value)
{
	if (range->max && value > range->max)
		return range->max;

	return max(value, range->min);
}

static struct panel_laptop_range periods_ns(const struct panel_laptop_range *hz)
{
	struct panel_laptop_range ns = {};

	if (hz->max)
		ns.min = DIV_ROUND_UP(NSEC_PER_SEC, hz->max);
	if (hz->min)
		ns.max = NSEC_PER_SEC / hz->min;

	return ns;
}

static void print_panel(const struct of_device_id *id, const u32 *usual)
{
	const struct panel_laptop_desc *desc = id->data;
	const struct panel_laptop_delays *delays = &desc->delays;
	struct panel_laptop_range period_ns = periods_ns(&desc->pwm_hz);
	bool is_edp = desc->connector_type == DRM_MODE_CONNECTOR_eDP;

	printf("%s %s %u %lu", id->compatible, is_edp ? "edp" : "lvds",
	       is_edp ? 1 : max(desc->links, 1U), desc->modes[0].pixelclock);
	printf(" %u %u %u %u %u\n",
	       nearest_in_range(&period_ns, usual[PWM_PERIOD_NS]),
	       max(usual[LEAST_DUTY_PERMILLE], 10 * desc->least_duty_percent),
	       nearest_in_range(&delays->pwm_to_enable, usual[PWM_TO_ENABLE_MS]),
	       nearest_in_range(&delays->enable_off_to_pwm_off, usual[ENABLE_TO_PWM_OFF_MS]),
	       1000 * delays->vdd_off);
}

static void print_clocks(const struct host *host, unsigned int width)
{
	const char *macro = host->clocks.macro;
	struct panel_laptop_clocks clocks;
	u32 most_hz = 0;
	unsigned int i;

	host_list_clocks(host, width, &clocks);
	printf("-D%s_CLOCKS_%u=", macro, width);
	for (i = 0; i < clocks.count; i++) {
		printf("%s%u", i ? " " : "", clocks.hz[i]);
		most_hz = max(most_hz, clocks.hz[i]);
	}

	if (host->clocks.tuning_step_hz)
		most_hz = host_tuned_hz(host, U32_MAX, width);
	printf("\n-D%s_MOST_HZ_%u=%u\n", macro, width, most_hz);
}

static void print_host(const struct host *host)
{
	unsigned int width, widest = host->sends & LINK_DSI ? host->lanes : 2;

	for (width = 1; width <= widest; width++)
		print_clocks(host, width);
	if (host->clocks.tuning_step_hz)
		printf("-D%s_STEP_HZ=%u\n", host->clocks.macro, host->clocks.tuning_step_hz);
}

int main(int argc, char **argv)
{
	const struct of_device_id *id;
	u32 usual[NUM_SETTINGS];
	int i;

	if (argc != 1 + NUM_SETTINGS) {
		fputs("usage: print-panels PERIOD-NS DUTY-PERMILLE ON-MS OFF-MS\n", stderr);
		return EXIT_FAILURE;
	}

	for (i = 0; i < NUM_SETTINGS; i++)
		usual[i] = atoi(argv[1 + i]);

	for (id = panel_laptop_of_match; id->data; id++)
		print_panel(id, usual);
	for (i = 0; host_entry(i); i++)
		if (host_entry(i)->clocks.macro)
			print_host(host_entry(i));

	return EXIT_SUCCESS;
}
