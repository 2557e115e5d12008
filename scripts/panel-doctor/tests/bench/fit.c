// SPDX-License-Identifier: GPL-2.0-only
/* Times the driver's fitting. Every clock is inside the limits, so none is skipped. */

#include <time.h>

#include "plan/panel-laptop-fit.h"

#define ROUNDS	200
#define MOST_MS	1.0

/* The search grows with the range of V totals, and so with the panel. */
static const struct videomode large = {
	.pixelclock = 154000000,
	.hactive = 1920, .hfront_porch = 48, .hsync_len = 32, .hback_porch = 80,
	.vactive = 1200, .vfront_porch = 3, .vsync_len = 6, .vback_porch = 26,
};

static const struct panel_laptop_limits wide = {
	1920, 1200, { 132440000, 167860000 }, { 2080, 2600 }, { 1235, 1482 }, { 50, 61 },
};

static double cpu_ms(void)
{
	return clock() * 1000.0 / CLOCKS_PER_SEC;
}

static bool measure(const char *name, const struct videomode *native,
		    const struct panel_laptop_limits *limits, unsigned int links)
{
	struct panel_laptop_range usable = panel_laptop_usable_clocks(limits);
	struct panel_laptop_clocks clocks = { .count = PANEL_LAPTOP_MAX_CLOCKS };
	struct videomode fitted;
	unsigned int i;
	bool ok = true;
	double ms;

	if (usable.max == U32_MAX || !usable.min)
		usable = panel_laptop_near_clocks(native->pixelclock, 0);
	for (i = 0; i < clocks.count; i++)
		clocks.hz[i] = usable.min + (usable.max - usable.min) / clocks.count * i;

	ms = cpu_ms();
	for (i = 0; i < ROUNDS; i++)
		ok &= panel_laptop_fit(native, limits, &clocks, links, false, &fitted);
	ms = (cpu_ms() - ms) / ROUNDS;

	ok &= ms < MOST_MS;
	printf("  %-32s%8.3f ms%s\n", name, ms, ok ? "" : "  MISSED");

	return ok;
}

int main(void)
{
	const struct panel_laptop_desc *desc;
	unsigned int i;
	bool ok = true;

	printf("\nFitting %d clocks: under %g ms\n", PANEL_LAPTOP_MAX_CLOCKS, MOST_MS);
	for (i = 0; (desc = panel_laptop_entry(i)); i++)
		ok &= measure(desc->name, desc->modes, &desc->limits, 1);

	ok &= measure("1920x1200, with wide ranges", &large, &wide, 2);

	return !ok;
}
