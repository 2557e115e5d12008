// SPDX-License-Identifier: GPL-2.0-only
/* Clock fitting against a brute-force search, on seeded random input. */

#include <linux/prandom.h>

#include "datasheet.h"

KUNIT_ARRAY_PARAM(datasheet, datasheets, datasheet_name);

static u32 between(struct rnd_state *random, u32 least, u32 most)
{
	return least + prandom_u32_state(random) % (most - least + 1);
}

/* DRM passes the clock on in whole kHz, so both it and the true one must do. */
static bool allowed(const struct datasheet *sheet, u32 hz, u32 htotal, u32 vtotal)
{
	return datasheet_allows(sheet, hz, htotal, vtotal) &&
	       datasheet_allows(sheet, hz / 1000 * 1000, htotal, vtotal);
}

static u32 refresh_error(const struct videomode *native, u64 hz, u32 htotal, u32 vtotal)
{
	return abs((s64)(hz * 1000 / (htotal * vtotal)) - panel_laptop_refresh_millihz(native));
}

/* Returns the least error of the refresh in mHz, or U32_MAX if nothing is allowed. */
static u32 brute_force(const struct datasheet *sheet, const struct videomode *native,
		       const struct panel_laptop_clocks *clocks, u32 links)
{
	u32 best = U32_MAX, i, h, v;

	for (i = 0; i < clocks->count; i++)
		for (h = native->hactive + 3 * links; h <= sheet->htotal.most; h += links)
			for (v = native->vactive + 3; v <= sheet->vtotal.most; v++)
				if (allowed(sheet, clocks->hz[i], h, v))
					best = min(best,
						   refresh_error(native, clocks->hz[i], h, v));

	return best;
}

/* Returns whether there was a fit. */
static bool expect_best_fit(struct kunit *test, const struct datasheet *sheet,
			    const struct videomode *native,
			    const struct panel_laptop_limits *limits,
			    const struct panel_laptop_clocks *clocks, u32 links)
{
	u32 best = brute_force(sheet, native, clocks, links), i, htotal, vtotal;
	bool listed = false;
	struct videomode mode;

	if (!panel_laptop_fit(native, limits, clocks, links, &mode)) {
		KUNIT_EXPECT_EQ_MSG(test, best, U32_MAX, "missed a fit at %u Hz", clocks->hz[0]);
		return false;
	}

	for (i = 0; i < clocks->count; i++)
		listed |= mode.pixelclock == clocks->hz[i];
	htotal = panel_laptop_htotal(&mode);
	vtotal = panel_laptop_vtotal(&mode);

	KUNIT_EXPECT_TRUE(test, listed);
	KUNIT_EXPECT_TRUE(test, allowed(sheet, mode.pixelclock, htotal, vtotal));
	KUNIT_EXPECT_LE(test, refresh_error(native, mode.pixelclock, htotal, vtotal),
			max(best, 50U));
	KUNIT_EXPECT_TRUE(test, panel_laptop_mode_is_sane(&mode, "", NULL));
	KUNIT_EXPECT_EQ(test, mode.hactive, native->hactive);
	KUNIT_EXPECT_EQ(test, mode.vactive, native->vactive);
	KUNIT_EXPECT_EQ(test, (mode.hfront_porch | mode.hsync_len | mode.hback_porch) % links, 0);
	KUNIT_EXPECT_LE(test, max(mode.hfront_porch, mode.hback_porch), 255 * links);
	KUNIT_EXPECT_LE(test, max(mode.vfront_porch, mode.vback_porch), 255);

	return true;
}

static void random_clocks(struct rnd_state *random, const struct videomode *native,
			  struct panel_laptop_clocks *clocks)
{
	unsigned int i;

	clocks->count = between(random, 1, 3);
	for (i = 0; i < clocks->count; i++)
		clocks->hz[i] = between(random, native->pixelclock / 2, native->pixelclock / 2 * 3);
}

static void table_panels_get_the_best_fit_or_none_exists(struct kunit *test)
{
	const struct datasheet *sheet = test->param_value;
	const struct panel_laptop_desc *desc = datasheet_entry(test, sheet);
	struct panel_laptop_clocks clocks;
	unsigned int round, fits = 0;
	struct rnd_state random;

	prandom_seed_state(&random, 1);
	for (round = 0; round < 60; round++) {
		random_clocks(&random, desc->modes, &clocks);
		fits += expect_best_fit(test, sheet, desc->modes, &desc->limits, &clocks, 1);
	}

	KUNIT_EXPECT_GT(test, fits, 0);
	KUNIT_EXPECT_LT(test, fits, round);
}

static struct limit random_limit(struct rnd_state *random, u32 around, u32 spread)
{
	u32 least = between(random, around - spread, around + spread / 2);

	return (struct limit){ least, least + between(random, 0, 2 * spread) };
}

static struct panel_laptop_range scaled(struct limit limit, u32 scale)
{
	return (struct panel_laptop_range){ limit.least * scale, limit.most * scale };
}

static void random_panels_get_the_best_fit_or_none_exists(struct kunit *test)
{
	struct datasheet *sheet = kunit_kzalloc(test, sizeof(*sheet), GFP_KERNEL);
	struct panel_laptop_clocks clocks;
	unsigned int round, fits = 0;
	struct rnd_state random;

	KUNIT_ASSERT_NOT_NULL(test, sheet);
	prandom_seed_state(&random, 2);

	for (round = 0; round < 1500; round++) {
		struct videomode native = {
			0, between(&random, 640, 1920), between(&random, 1, 300), 8, 21,
			between(&random, 480, 1200), 1, 3, between(&random, 1, 60),
		};
		u32 htotal = panel_laptop_htotal(&native), vtotal = panel_laptop_vtotal(&native);
		struct panel_laptop_limits limits;

		native.pixelclock = htotal * vtotal * 60;
		sheet->clock_khz = random_limit(&random, native.pixelclock / 1000, 15000);
		sheet->htotal = random_limit(&random, htotal, 80);
		sheet->vtotal = random_limit(&random, vtotal, 30);
		sheet->refresh_hz = random_limit(&random, 55, 12);
		sheet->line_rate_hz = round % 3 ? (struct limit){ } :
						  random_limit(&random, vtotal * 60, 9000);
		limits = (struct panel_laptop_limits) {
			native.hactive, native.vactive, scaled(sheet->clock_khz, 1000),
			scaled(sheet->htotal, 1), scaled(sheet->vtotal, 1),
			scaled(sheet->refresh_hz, 1), scaled(sheet->line_rate_hz, 1),
		};
		random_clocks(&random, &native, &clocks);
		fits += expect_best_fit(test, sheet, &native, &limits, &clocks, 1 + round % 2);
	}

	KUNIT_EXPECT_GT(test, fits, round / 10);
	KUNIT_EXPECT_LT(test, fits, round - round / 10);
}

static void the_native_clock_gives_the_native_mode(struct kunit *test)
{
	const struct panel_laptop_desc *desc = datasheet_entry(test, test->param_value);
	u32 hz = desc->modes[0].pixelclock;
	struct panel_laptop_clocks clocks = { 3, { hz - 500000, hz, hz + 500000 } };
	struct videomode mode;

	KUNIT_ASSERT_TRUE(test, panel_laptop_fit(desc->modes, &desc->limits, &clocks, 1, &mode));
	KUNIT_EXPECT_EQ(test, mode.pixelclock, hz);
	KUNIT_EXPECT_EQ(test, panel_laptop_htotal(&mode), panel_laptop_htotal(desc->modes));
	KUNIT_EXPECT_EQ(test, panel_laptop_vtotal(&mode), panel_laptop_vtotal(desc->modes));
}

static void wide_porches_are_used_only_where_the_limits_force_them(struct kunit *test)
{
	const struct videomode native = { 144000000, 1000, 900, 100, 1000, 700, 40, 10, 50 };
	struct panel_laptop_limits limits = {
		1000, 700, .htotal = { 2533, 3000 }, .vtotal = { 800, 800 },
	};
	const struct panel_laptop_clocks clocks = { 1, { 144000000 } };
	struct videomode mode;

	KUNIT_ASSERT_TRUE(test, panel_laptop_fit(&native, &limits, &clocks, 1, &mode));
	KUNIT_EXPECT_EQ(test, mode.hfront_porch, 255);
	KUNIT_EXPECT_EQ(test, mode.hsync_len, 1023);
	KUNIT_EXPECT_EQ(test, mode.hback_porch, 255);

	limits.htotal.min++;
	KUNIT_ASSERT_TRUE(test, panel_laptop_fit(&native, &limits, &clocks, 1, &mode));
	KUNIT_EXPECT_TRUE(test, panel_laptop_mode_equal(&mode, &native));
}

static struct kunit_case fit_cases[] = {
	KUNIT_CASE_PARAM(table_panels_get_the_best_fit_or_none_exists, datasheet_gen_params),
	KUNIT_CASE(random_panels_get_the_best_fit_or_none_exists),
	KUNIT_CASE_PARAM(the_native_clock_gives_the_native_mode, datasheet_gen_params),
	KUNIT_CASE(wide_porches_are_used_only_where_the_limits_force_them),
	{ }
};

static struct kunit_suite fit_suite = { .name = "panel-laptop-fit", .test_cases = fit_cases };
kunit_test_suite(fit_suite);
