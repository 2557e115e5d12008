// SPDX-License-Identifier: GPL-2.0-only
/*
 * Prints what the overlays take from the driver's table of panels and from the
 * table of hosts. Given a label, it prints only that panel's compatible, if any.
 */

#include "common/label.h"
#include "hosts/hosts.h"
#include "plan/panel-laptop-backlight.h"
#include "plan/panel-laptop-mode.h"

static u32 least_clock_hz(const struct panel_laptop_desc *desc)
{
	const struct panel_laptop_limits *limits = &desc->limits;

	return max(limits->clock_hz.min, limits->line_rate_hz.min * limits->htotal.min);
}

/*
 * The columns are the compatible, lvds or edp, the LVDS links, its own and its
 * least clock (0 without a datasheet), and then PANEL_SETTINGS of compile.sh.
 */
static void print_panel(const struct of_device_id *id)
{
	const struct panel_laptop_desc *desc = id->data;
	struct panel_laptop_backlight backlight =
		panel_laptop_backlight_of_kind(desc, panel_laptop_backlight_kind(desc));
	bool is_edp = panel_laptop_is_edp(desc);

	printf("%s %s %u %lu %u", id->compatible, is_edp ? "edp" : "lvds",
	       is_edp ? 1 : max(desc->links, 1U), desc->modes[0].pixelclock, least_clock_hz(desc));
	printf(" %u %u %u %u %u\n", backlight.period_ns, 10 * backlight.least_duty_percent,
	       backlight.pwm_to_enable_ms, backlight.enable_off_to_pwm_off_ms,
	       1000 * (desc->delays.vdd_off + panel_laptop_vdd_fall_ms(desc)));
}

/* Ends a line with the list, and returns its highest clock. */
static u32 print_clocks(const struct panel_laptop_clocks *clocks)
{
	u32 most_hz = 0;
	unsigned int i;

	for (i = 0; i < clocks->count; i++) {
		printf("%s%u", i ? " " : "", clocks->hz[i]);
		most_hz = max(most_hz, clocks->hz[i]);
	}
	putchar('\n');

	return most_hz;
}

/* Prints arguments for cpp. A macro's name ends in the host's DSI lanes, or its LVDS links. */
static void print_host(const struct host *host)
{
	unsigned int width, widest = host->sends & LINK_DSI ? host->lanes : 2;
	const struct clock_series *series = &host->clocks;
	struct panel_laptop_clocks clocks;
	u32 most_hz;

	for (width = 1; width <= widest; width++) {
		host_list_clocks(host, width, &clocks);
		printf("-D%s_CLOCKS_%u=", series->macro, width);
		most_hz = print_clocks(&clocks);
		printf("-D%s_MOST_HZ_%u=%u\n", series->macro, width,
		       series->tuning_step_hz ? host_tuned_hz(host, U32_MAX, width) : most_hz);
	}
	if (series->tuning_step_hz)
		printf("-D%s_STEP_HZ=%u\n", series->macro, series->tuning_step_hz);
	if (series->spare_pll_hz) {
		clocks.count = 0;
		host_add_spare_clocks(host, &clocks);
		printf("-D%s_SPARE_PLL_HZ=%u\n", series->macro, series->spare_pll_hz);
		printf("-D%s_SPARE_CLOCKS=", series->macro);
		print_clocks(&clocks);
	}
}

int main(int argc, char **argv)
{
	const struct of_device_id *id;
	int i;

	if (argc > 1) {
		const struct panel_laptop_desc *desc = panel_of_label(argv[1]);

		if (desc)
			puts(panel_laptop_compatible(desc));
		return EXIT_SUCCESS;
	}

	for (id = panel_laptop_of_match; id->data; id++)
		print_panel(id);
	printf("-DLINK_RATED_HZ=%u\n", PANEL_LAPTOP_LINK_RATED_HZ);
	for (i = 0; host_entry(i); i++)
		if (host_entry(i)->clocks.macro)
			print_host(host_entry(i));

	return EXIT_SUCCESS;
}
