// SPDX-License-Identifier: GPL-2.0-only
/* Clock fitting against a brute-force search, on seeded random input. */

#include <linux/prandom.h>

#include "datasheet.h"

KUNIT_ARRAY_PARAM(sheet, datasheets, panel_laptop_sheet_name);

static u32 between(struct rnd_state *random, u32 least, u32 most)
{
	return least + prandom_u32_state(random) % (most - least + 1);
}

/* DRM passes the clock on in whole kHz, so both it and the true one must do. */
static bool allowed(const struct datasheet *sheet, u32 hz, u32 htotal, u32 vtotal)
{
	return panel_laptop_sheet_allows(sheet, hz, htotal, vtotal) &&
	       panel_laptop_sheet_allows(sheet, hz / 1000 * 1000, htotal, vtotal);
}

static u32 refresh_error(const struct videomode *native, u64 hz, u32 htotal, u32 vtotal)
{
	return abs((s64)(hz * 1000 / (htotal * vtotal)) - panel_laptop_refresh_millihz(native));
}

/* A limit moved in by 1 %, but not past the native value and the slack for its rounding. */
static bool is_clear(struct limit limit, u32 unit, u64 native, u32 slack, u64 value, u64 per)
{
	u64 least = (u64)limit.least * unit, most = (u64)limit.most * unit;

	if (value < min(least + least / 100, native - slack) * per)
		return false;

	return !most || value <= max(most - most / 100, native + slack) * per;
}

static bool keeps_margin(const struct datasheet *sheet, const struct videomode *native, u64 hz,
			 u32 htotal, u32 vtotal)
{
	u32 native_htotal = panel_laptop_htotal(native);
	u32 native_line_hz = native->pixelclock / native_htotal;

	return is_clear(sheet->clock_khz, 1000, native->pixelclock, 1000, hz, 1) &&
	       is_clear(sheet->htotal, 1, native_htotal, 0, htotal, 1) &&
	       is_clear(sheet->vtotal, 1, panel_laptop_vtotal(native), 0, vtotal, 1) &&
	       is_clear(sheet->line_rate_hz, 1, native_line_hz, 2, hz, htotal) &&
	       is_clear(sheet->refresh_hz, 1000, panel_laptop_refresh_millihz(native), 2, hz * 1000,
			htotal * vtotal);
}

enum rank { NATIVE_REFRESH, FULL_BLANKING, LESS_BLANKING, NEAR_A_LIMIT, NO_FIT };

/* The rank of an allowed mode, and below that the error of its refresh. Less is better. */
static u64 score(const struct datasheet *sheet, const struct videomode *native, u32 hz, u32 htotal,
		 u32 vtotal)
{
	u32 error = max(refresh_error(native, hz, htotal, vtotal), 50U);
	u64 rank = LESS_BLANKING;

	if (!keeps_margin(sheet, native, hz, htotal, vtotal) ||
	    !keeps_margin(sheet, native, hz / 1000 * 1000, htotal, vtotal))
		rank = NEAR_A_LIMIT;
	else if (error == 50)
		rank = NATIVE_REFRESH;
	else if (htotal >= panel_laptop_htotal(native) && vtotal >= panel_laptop_vtotal(native))
		rank = FULL_BLANKING;

	return rank << 32 | error;
}

static u64 brute_force(const struct datasheet *sheet, const struct videomode *native,
		       const struct panel_laptop_clocks *clocks, u32 links)
{
	struct limit hs = { native->hactive + 3 * links, sheet->htotal.most };
	struct limit vs = { native->vactive + 3, sheet->vtotal.most };
	u64 best = (u64)NO_FIT << 32;
	u32 i, h, v;

	/* A total for which the sheet gives no range must stay as it is. */
	if (!hs.most)
		hs = (struct limit){ panel_laptop_htotal(native), panel_laptop_htotal(native) };
	if (!vs.most)
		vs = (struct limit){ panel_laptop_vtotal(native), panel_laptop_vtotal(native) };

	for (i = 0; i < clocks->count; i++)
		for (h = hs.least; h <= hs.most; h += links)
			for (v = vs.least; v <= vs.most; v++)
				if (allowed(sheet, clocks->hz[i], h, v))
					best = min(best, score(sheet, native, clocks->hz[i], h, v));

	return best;
}

static enum rank expect_best_fit(struct kunit *test, const struct datasheet *sheet,
				 const struct videomode *native,
				 const struct panel_laptop_limits *limits,
				 const struct panel_laptop_clocks *clocks, u32 links)
{
	u64 best = brute_force(sheet, native, clocks, links);
	u32 i, htotal, vtotal;
	bool listed = false;
	struct videomode mode;

	if (!panel_laptop_fit(native, limits, clocks, links, false, &mode)) {
		KUNIT_EXPECT_EQ_MSG(test, best >> 32, NO_FIT, "missed a fit at %u Hz",
				    clocks->hz[0]);
		return NO_FIT;
	}

	for (i = 0; i < clocks->count; i++)
		if (mode.pixelclock == clocks->hz[i])
			listed = true;
	htotal = panel_laptop_htotal(&mode);
	vtotal = panel_laptop_vtotal(&mode);

	KUNIT_EXPECT_TRUE(test, listed);
	KUNIT_EXPECT_TRUE(test, allowed(sheet, mode.pixelclock, htotal, vtotal));
	KUNIT_EXPECT_EQ(test, score(sheet, native, mode.pixelclock, htotal, vtotal), best);
	KUNIT_EXPECT_TRUE(test, panel_laptop_mode_check(&mode, limits, "", NULL));
	KUNIT_EXPECT_EQ(test, (mode.hfront_porch | mode.hsync_len | mode.hback_porch) % links, 0);

	return best >> 32;
}

static void random_clocks(struct rnd_state *random, const struct videomode *native,
			  struct panel_laptop_clocks *clocks)
{
	unsigned int i;

	clocks->count = between(random, 1, 3);
	for (i = 0; i < clocks->count; i++)
		clocks->hz[i] = between(random, native->pixelclock / 2, native->pixelclock / 2 * 3);
}

static void panel_laptop_test_fit_is_best_for_table_panels(struct kunit *test)
{
	const struct datasheet *sheet = test->param_value;
	const struct panel_laptop_desc *desc = panel_laptop_sheet_entry(test, sheet);
	struct panel_laptop_clocks clocks;
	unsigned int round, fits = 0;
	struct rnd_state random;

	prandom_seed_state(&random, 1);
	for (round = 0; round < 60; round++) {
		random_clocks(&random, desc->modes, &clocks);
		if (expect_best_fit(test, sheet, desc->modes, &desc->limits, &clocks, 1) != NO_FIT)
			fits++;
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

/* Limits each part of a line's blanking at random, and tells the oracle what their sum can be. */
static void limit_parts(struct rnd_state *random, const struct videomode *native,
			struct panel_laptop_limits *limits, struct limit *htotal)
{
	const u32 lengths[] = { native->hfront_porch, native->hsync_len, native->hback_porch };
	struct limit sum = { native->hactive, native->hactive };
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(lengths); i++) {
		limits->hblank[i].min = between(random, 1, lengths[i]);
		limits->hblank[i].max = limits->hblank[i].min + between(random, 0, 2 * lengths[i]);
		sum.least += limits->hblank[i].min;
		sum.most += limits->hblank[i].max;
	}

	htotal->least = max(htotal->least, sum.least);
	htotal->most = min(htotal->most, sum.most);
}

static void panel_laptop_test_fit_is_best_for_random_panels(struct kunit *test)
{
	struct datasheet *sheet = kunit_kzalloc(test, sizeof(*sheet), GFP_KERNEL);
	struct panel_laptop_clocks clocks;
	unsigned int round, rank, seen[NO_FIT + 1] = { };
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
		u32 links = 1 + round % 2;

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
		if (round % 4 == 0)
			limit_parts(&random, &native, &limits, &sheet->htotal);

		/* The shortest blanking is a limit too, and gets its margin. */
		sheet->htotal.least = max(sheet->htotal.least, native.hactive + 3 * links);
		sheet->vtotal.least = max(sheet->vtotal.least, native.vactive + 3);
		random_clocks(&random, &native, &clocks);
		seen[expect_best_fit(test, sheet, &native, &limits, &clocks, links)]++;
	}

	for (rank = 0; rank < ARRAY_SIZE(seen); rank++)
		KUNIT_EXPECT_GT_MSG(test, seen[rank], 10, "rank %u is hardly tested", rank);
}

static void panel_laptop_test_fit_grows_a_porch_past_8_bits_last(struct kunit *test)
{
	const struct videomode native = { 60000000, 1000, 90, 100, 60, 700, 40, 10, 50 };
	const struct panel_laptop_limits limits = { 1000, 700, {}, { 1250, 2000 }, { 800, 800 } };
	const struct panel_laptop_clocks clocks = { 1, { 84000000 } };
	struct videomode mode;

	KUNIT_ASSERT_TRUE(test, panel_laptop_fit(&native, &limits, &clocks, 1, false, &mode));
	KUNIT_EXPECT_EQ(test, mode.hfront_porch, 255);
	KUNIT_EXPECT_EQ(test, mode.hback_porch, 255);
	KUNIT_EXPECT_GT(test, mode.hsync_len, native.hsync_len);
}

static struct kunit_case fit_cases[] = {
	KUNIT_CASE_PARAM(panel_laptop_test_fit_is_best_for_table_panels, sheet_gen_params),
	KUNIT_CASE(panel_laptop_test_fit_is_best_for_random_panels),
	KUNIT_CASE(panel_laptop_test_fit_grows_a_porch_past_8_bits_last),
	{ }
};

static struct kunit_suite fit_suite = { .name = "panel-laptop-fit", .test_cases = fit_cases };
kunit_test_suite(fit_suite);
