// SPDX-License-Identifier: GPL-2.0-only
/* The mode checker, on each limit and one step past it. */

#include "datasheet.h"
#include "listener.h"

KUNIT_ARRAY_PARAM(sheet, datasheets, panel_laptop_sheet_name);

enum quantity { CLOCK, HTOTAL, VTOTAL, REFRESH, LINE_RATE, NUM_QUANTITIES };

static struct videomode make_mode(const struct datasheet *sheet, u32 clock_hz, u32 htotal,
				  u32 vtotal)
{
	u32 hactive = sheet->modes[0].h[ACTIVE], vactive = sheet->modes[0].v[ACTIVE];

	return (struct videomode) {
		.pixelclock = clock_hz,
		.hactive = hactive, .hfront_porch = 1, .hsync_len = 1,
		.hback_porch = htotal - hactive - 2,
		.vactive = vactive, .vfront_porch = 1, .vsync_len = 1,
		.vback_porch = vtotal - vactive - 2,
	};
}

/* The entry's limit for one quantity alone, since the others may rule out its ends. */
static struct panel_laptop_limits only(const struct panel_laptop_limits *all, enum quantity which)
{
	struct panel_laptop_range none = { };

	return (struct panel_laptop_limits) {
		.hactive = all->hactive,
		.vactive = all->vactive,
		.clock_hz = which == CLOCK ? all->clock_hz : none,
		.htotal = which == HTOTAL ? all->htotal : none,
		.vtotal = which == VTOTAL ? all->vtotal : none,
		.refresh_hz = which == REFRESH ? all->refresh_hz : none,
		.line_rate_hz = which == LINE_RATE ? all->line_rate_hz : none,
	};
}

/* A step is one pixel, one line, or one Hz of the clock. */
static bool accepts(struct kunit *test, enum quantity which, u32 value, int step)
{
	const struct datasheet *sheet = test->param_value;
	const struct panel_laptop_desc *desc = panel_laptop_sheet_entry(test, sheet);
	struct panel_laptop_limits limits = only(&desc->limits, which);
	u32 htotal = which == HTOTAL ? value + step : panel_laptop_htotal(desc->modes);
	u32 vtotal = which == VTOTAL ? value + step : panel_laptop_vtotal(desc->modes);
	u32 scale = which == REFRESH ? htotal * vtotal : which == LINE_RATE ? htotal : 1000;
	struct videomode mode = make_mode(sheet, value * scale + step, htotal, vtotal);

	return panel_laptop_mode_check(&mode, &limits, "", NULL);
}

static void panel_laptop_test_mode_refuses_one_step_past_a_limit(struct kunit *test)
{
	const struct datasheet *sheet = test->param_value;
	const struct limit limits[NUM_QUANTITIES] = {
		sheet->clock_khz, sheet->htotal, sheet->vtotal, sheet->refresh_hz,
		sheet->line_rate_hz,
	};
	static const char *const names[NUM_QUANTITIES] = {
		"clock_khz", "htotal", "vtotal", "refresh_hz", "line_rate_hz",
	};
	enum quantity i;

	for (i = 0; i < NUM_QUANTITIES; i++) {
		if (!limits[i].most)
			continue;
		panel_laptop_sheet_note(test, sheet, names[i]);
		KUNIT_EXPECT_TRUE_MSG(test, accepts(test, i, limits[i].most, 0), "%s", names[i]);
		KUNIT_EXPECT_FALSE_MSG(test, accepts(test, i, limits[i].most, 1), "%s", names[i]);
		if (!limits[i].least)
			continue;
		KUNIT_EXPECT_TRUE_MSG(test, accepts(test, i, limits[i].least, 0), "%s", names[i]);
		KUNIT_EXPECT_FALSE_MSG(test, accepts(test, i, limits[i].least, -1), "%s", names[i]);
	}
}

static void panel_laptop_test_mode_of_each_timing_is_its_own(struct kunit *test)
{
	const struct datasheet *sheet = test->param_value;
	struct planning *it = panel_laptop_test_planning(test, panel_laptop_find(sheet->name));

	it->board.links = sheet->is_edp ? 1 : sheet->links;
	KUNIT_ASSERT_EQ(test, panel_laptop_test_plan(it), 0);
	KUNIT_EXPECT_MEMEQ(test, it->plan.modes, it->board.desc->modes,
			   sheet->num_modes * sizeof(struct videomode));
	KUNIT_EXPECT_EQ(test, it->plan.fit[sheet->num_modes - 1], PANEL_LAPTOP_FIT_OWN);
}

static void panel_laptop_test_mode_refuses_a_malformed_mode(struct kunit *test)
{
	const struct panel_laptop_desc *desc = panel_laptop_sheet_entry(test, test->param_value);
	struct videomode modes[5];
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(modes); i++)
		modes[i] = desc->modes[0];

	/* The totals stay as they are, in the last one by overflow. */
	modes[0].hactive++;
	modes[0].hfront_porch--;
	modes[1].vactive--;
	modes[1].vback_porch++;
	modes[2].hfront_porch += modes[2].hback_porch;
	modes[2].hback_porch = 0;
	modes[3].flags |= DISPLAY_FLAGS_INTERLACED;
	modes[4].hfront_porch += BIT(31);
	modes[4].hback_porch += BIT(31);

	for (i = 0; i < ARRAY_SIZE(modes); i++)
		KUNIT_EXPECT_FALSE_MSG(test,
				       panel_laptop_mode_check(&modes[i], &desc->limits, "", NULL),
				       "mode %u", i);
}

static struct kunit_case mode_cases[] = {
	KUNIT_CASE_PARAM(panel_laptop_test_mode_refuses_one_step_past_a_limit, sheet_gen_params),
	KUNIT_CASE_PARAM(panel_laptop_test_mode_of_each_timing_is_its_own, sheet_gen_params),
	KUNIT_CASE_PARAM(panel_laptop_test_mode_refuses_a_malformed_mode, sheet_gen_params),
	{ }
};

static struct kunit_suite mode_suite = { .name = "panel-laptop-mode", .test_cases = mode_cases };
kunit_test_suite(mode_suite);
