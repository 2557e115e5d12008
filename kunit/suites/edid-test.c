// SPDX-License-Identifier: GPL-2.0-only
/* Recognition, repair, and EDIDs changed at random. */

#include <linux/prandom.h>

#include <drm/drm_edid.h>

#include "datasheet.h"
#include "listener.h"

KUNIT_ARRAY_PARAM(sheet, datasheets, panel_laptop_sheet_name);

#define REVISION	19
#define INPUT		20
#define FIRST_TIMING	54

static const struct panel_laptop_desc *identify_changed(const struct datasheet *sheet,
							unsigned int offset, u8 flip)
{
	struct panel_laptop_edid edid;
	u8 block[128];

	memcpy(block, sheet->edid, sizeof(block));
	block[offset] ^= flip;
	panel_laptop_parse_edid(block, sizeof(block), &edid, NULL);

	return panel_laptop_identify(&edid);
}

static void panel_laptop_test_edid_needs_id_name_and_timing(struct kunit *test)
{
	const struct datasheet *sheet = test->param_value;
	const struct panel_laptop_desc *desc = panel_laptop_sheet_entry(test, sheet);
	struct panel_laptop_edid edid;

	if (!sheet->has_edid)
		kunit_skip(test, "its datasheet prints no EDID");

	KUNIT_ASSERT_NULL(test, panel_laptop_edid_fault(sheet->edid));
	KUNIT_ASSERT_PTR_EQ(test, identify_changed(sheet, 0, 0), desc);
	/* The serial number says nothing. */
	KUNIT_EXPECT_PTR_EQ(test, identify_changed(sheet, 12, 0xff), desc);

	KUNIT_EXPECT_NULL(test, identify_changed(sheet, 9, 1));
	KUNIT_EXPECT_NULL(test, identify_changed(sheet, 10, 1));
	KUNIT_EXPECT_NULL(test, identify_changed(sheet, FIRST_TIMING, 1));
	KUNIT_EXPECT_NULL(test, identify_changed(sheet, FIRST_TIMING + 8, 1));

	panel_laptop_parse_edid(sheet->edid, sizeof(sheet->edid), &edid, NULL);
	edid.num_texts = 1;
	snprintf(edid.texts[0], sizeof(edid.texts[0]), "%s2", desc->ident.name);
	KUNIT_EXPECT_NULL(test, panel_laptop_identify(&edid));
}

static void panel_laptop_test_edid_repair_keeps_clock_size_and_totals(struct kunit *test)
{
	struct panel_laptop_edid edid;
	struct rnd_state random;
	unsigned int round;
	u8 block[128] = { };
	u8 *timing = block + FIRST_TIMING;

	prandom_seed_state(&random, 3);

	for (round = 0; round < 20000; round++) {
		const struct videomode *mode = edid.modes;
		u32 hblank = prandom_u32_state(&random) % 256;
		u32 vblank = prandom_u32_state(&random) % 40;
		const u8 totals[] = { 0x00, 0x1b, 0x00, hblank, 0x50, 0x00, vblank, 0x30 };

		memcpy(timing, totals, sizeof(totals));
		prandom_bytes_state(&random, timing + 8, 4);
		if (round % 2)
			timing[11] = 0;
		if (round % 3)
			timing[8 + round % 4] = 0;
		panel_laptop_parse_edid(block, sizeof(block), &edid, NULL);

		KUNIT_ASSERT_EQ(test, edid.num_modes, hblank >= 3 && vblank >= 3);
		if (!edid.num_modes)
			continue;
		KUNIT_ASSERT_EQ(test, mode->pixelclock, 69120000);
		KUNIT_ASSERT_EQ(test, mode->hactive, 1280);
		KUNIT_ASSERT_EQ(test, mode->vactive, 768);
		KUNIT_ASSERT_EQ(test, panel_laptop_htotal(mode), 1280 + hblank);
		KUNIT_ASSERT_EQ(test, panel_laptop_vtotal(mode), 768 + vblank);
		KUNIT_ASSERT_GE(test, min3(mode->hfront_porch, mode->hsync_len, mode->hback_porch),
				1);
		KUNIT_ASSERT_GE(test, min3(mode->vfront_porch, mode->vsync_len, mode->vback_porch),
				1);
	}
}

/* Gives a base block a CTA and a DisplayID extension, each with a timing of 1920x1080. */
static void add_extensions(u8 *bytes)
{
	static const u8 cta[] = {
		0x02, 0x03, 0x04, 0x00,
		0x1a, 0x36, 0x80, 0xa0, 0x70, 0x38, 0x1f, 0x40, 0x30, 0x20, 0x35,
	};
	static const u8 displayid[] = {
		0x70, 0x20, 0x1e, 0x02, 0x00,
		0x21, 0x00, 0x04, 0x70, 0x0d, 0x94, 0x07,
		0x22, 0x00, 0x14, 0x6f, 0x12, 0x05, 0x80, 0x7f, 0x07, 0x9f, 0x00, 0x2f, 0x80,
		0x1f, 0x00, 0x37, 0x04, 0x1e, 0x00, 0x02, 0x00, 0x04, 0x00,
	};

	bytes[126] = 2;
	memset(bytes + 128, 0, 256);
	memcpy(bytes + 128, cta, sizeof(cta));
	memcpy(bytes + 256, displayid, sizeof(displayid));
}

static void correct_checksums(u8 *bytes, size_t size)
{
	size_t block, i;

	for (block = 0; block < size; block += 128) {
		bytes[block + 127] = 0;
		for (i = 0; i < 127; i++)
			bytes[block + 127] -= bytes[block + i];
	}
}

static void panel_laptop_test_edid_extensions_give_the_native_size(struct kunit *test)
{
	const u8 smaller[] = { 0x00, 0x1b, 0x00, 0x80, 0x50, 0x00, 0x20, 0x30, 0x10, 0x10, 0x11 };
	const struct videomode cta = { 138500000, 1920, 48, 80, 32, 1080, 3, 23, 5 };
	struct planning *it = panel_laptop_test_planning(test, &panel_laptop_generic_edp);
	struct videomode displayid = cta;
	u8 bytes[384] = { };

	displayid.pixelclock = 332400000;
	add_extensions(bytes);
	correct_checksums(bytes, sizeof(bytes));
	panel_laptop_parse_edid(bytes, sizeof(bytes), &it->edid, &it->reporter);
	KUNIT_ASSERT_EQ(test, it->edid.num_modes, 2);
	KUNIT_EXPECT_TRUE(test, panel_laptop_mode_equal(&it->edid.modes[0], &cta));
	KUNIT_EXPECT_TRUE(test, panel_laptop_mode_equal(&it->edid.modes[1], &displayid));
	KUNIT_EXPECT_EQ(test, it->edid.modes[1].flags,
			DISPLAY_FLAGS_HSYNC_HIGH | DISPLAY_FLAGS_VSYNC_LOW);
	KUNIT_EXPECT_EQ(test, it->edid.width_mm, 344);
	KUNIT_EXPECT_EQ(test, it->edid.height_mm, 194);

	/* The preferred DisplayID timing outranks a smaller one in the base block. */
	memcpy(bytes + FIRST_TIMING, smaller, sizeof(smaller));
	panel_laptop_parse_edid(bytes, sizeof(bytes), &it->edid, &it->reporter);
	KUNIT_EXPECT_TRUE(test, panel_laptop_mode_equal(&it->edid.modes[0], &displayid));
	KUNIT_EXPECT_EQ(test, it->warnings, 0);

	bytes[300]++;
	panel_laptop_parse_edid(bytes, sizeof(bytes), &it->edid, &it->reporter);
	KUNIT_EXPECT_EQ(test, it->edid.modes[0].hactive, 1280);
	KUNIT_EXPECT_EQ(test, it->warnings, 1);
}

static void panel_laptop_test_edid_displayid_outranks_only_a_slow_timing(struct kunit *test)
{
	/* The base block's clock in 10 kHz, at 40, 50 and 60 Hz. DisplayID prefers 144 Hz. */
	static const u32 cases[][2] = {
		{ 9240, 332400000 }, { 11550, 332400000 }, { 13850, 138500000 },
	};
	struct panel_laptop_edid edid;
	u8 bytes[384] = { };
	unsigned int i;

	add_extensions(bytes);
	memcpy(bytes + FIRST_TIMING, bytes + 128 + 4, 18);
	memset(bytes + 128, 0, 128);

	for (i = 0; i < ARRAY_SIZE(cases); i++) {
		bytes[FIRST_TIMING] = cases[i][0] & 0xff;
		bytes[FIRST_TIMING + 1] = cases[i][0] >> 8;
		correct_checksums(bytes, sizeof(bytes));
		panel_laptop_parse_edid(bytes, sizeof(bytes), &edid, NULL);

		KUNIT_ASSERT_EQ(test, edid.num_modes, 2);
		KUNIT_EXPECT_EQ(test, edid.modes[0].pixelclock, cases[i][1]);
		KUNIT_EXPECT_EQ(test, edid.modes[0].pixelclock + edid.modes[1].pixelclock,
				332400000 + cases[i][0] * 10000);
	}
}

static void panel_laptop_test_edid_gives_each_sync_its_polarity(struct kunit *test)
{
	static const u32 cases[][2] = {
		{ 0x18, DISPLAY_FLAGS_HSYNC_LOW | DISPLAY_FLAGS_VSYNC_LOW },
		{ 0x1a, DISPLAY_FLAGS_HSYNC_HIGH | DISPLAY_FLAGS_VSYNC_LOW },
		{ 0x1c, DISPLAY_FLAGS_HSYNC_LOW | DISPLAY_FLAGS_VSYNC_HIGH },
	};
	struct panel_laptop_edid edid;
	unsigned int i;
	u8 block[128];

	memcpy(block, datasheets[0].edid, sizeof(block));
	for (i = 0; i < ARRAY_SIZE(cases); i++) {
		block[FIRST_TIMING + 17] = cases[i][0];
		panel_laptop_parse_edid(block, sizeof(block), &edid, NULL);
		KUNIT_EXPECT_EQ(test, edid.modes[0].flags, cases[i][1]);
	}
}

static void panel_laptop_test_edid_gives_the_datasheets_size_and_depth(struct kunit *test)
{
	const struct datasheet *sheet = test->param_value;
	struct panel_laptop_edid edid;

	if (!sheet->has_edid)
		kunit_skip(test, "its datasheet prints no EDID");

	panel_laptop_parse_edid(sheet->edid, sizeof(sheet->edid), &edid, NULL);
	KUNIT_EXPECT_EQ(test, edid.num_modes, sheet->num_modes);
	KUNIT_EXPECT_LT(test, abs((int)(edid.width_mm * 1000 - sheet->size_um[0])), 1500);
	KUNIT_EXPECT_LT(test, abs((int)(edid.height_mm * 1000 - sheet->size_um[1])), 1500);
	/* An EDID can state the depth only from version 1.4. */
	if (sheet->edid[REVISION] >= 4 && sheet->edid[INPUT] & DRM_EDID_DIGITAL_DEPTH_MASK)
		KUNIT_EXPECT_EQ(test, edid.bpc, sheet->bpc);
	else
		KUNIT_EXPECT_EQ(test, edid.bpc, 0);
}

static void expect_sound_plan(struct kunit *test, struct planning *it)
{
	const struct panel_laptop_source_desc *source = it->board.source.desc;
	const struct panel_laptop_plan *plan = &it->plan;
	unsigned int i;

	KUNIT_ASSERT_FALSE(test, it->garbled);
	KUNIT_ASSERT_EQ(test, it->errors, !plan->num_modes);
	KUNIT_ASSERT_NE(test, plan->bus_format, 0);
	KUNIT_ASSERT_NE(test, plan->bpc, 0);

	for (i = 0; i < plan->num_modes; i++) {
		const struct videomode *mode = &plan->modes[i];

		KUNIT_ASSERT_TRUE(test, panel_laptop_mode_check(mode, &plan->limits, "", NULL));
		if (it->board.desc == &panel_laptop_generic)
			KUNIT_ASSERT_LE(test, mode->pixelclock, it->board.links * 112000000);
		if (source)
			KUNIT_ASSERT_TRUE(test, mode->pixelclock <= source->clock_hz.max &&
					  mode->hback_porch <= 255 && mode->vfront_porch <= 255);
	}
}

static void panel_laptop_test_edid_mutated_gives_a_mode_or_a_reason(struct kunit *test)
{
	const struct datasheet *sheet = test->param_value;
	struct planning *it = panel_laptop_test_planning(test, NULL);
	const struct panel_laptop_source_desc *bridge;
	unsigned int round, i, planned = 0;
	struct rnd_state random;
	/* On the heap and of its exact size, so that KASAN sees a read past the end. */
	const size_t size = 384;
	u8 *bytes = kunit_kzalloc(test, size, GFP_KERNEL);

	if (!sheet->has_edid)
		kunit_skip(test, "its datasheet prints no EDID");

	KUNIT_ASSERT_NOT_NULL(test, bytes);
	it->board.clocks = (struct panel_laptop_clocks){ 0, { 62500000, 83333333, U32_MAX } };
	prandom_seed_state(&random, 4);

	for (round = 0; round < 4000; round++) {
		bool edp = round % 3 == 0;

		memcpy(bytes, sheet->edid, sizeof(sheet->edid));
		add_extensions(bytes);
		for (i = 0; i <= round % 23; i++) {
			size_t start = round % 11 < 5 ? FIRST_TIMING : 128 * (1 + i % 2);

			bytes[start + prandom_u32_state(&random) % 73] = prandom_u32_state(&random);
		}
		correct_checksums(bytes, size);

		bridge = panel_laptop_find_source(edp ? "ti,sn65dsi86" : "ti,sn65dsi84");
		it->board.desc = edp ? &panel_laptop_generic_edp : &panel_laptop_generic;
		it->board.links = edp ? 1 : 1 + round % 2;
		it->board.clocks.count = round % 5 ? 0 : 3;
		it->board.source.desc = round % 7 < 2 ? bridge : NULL;

		panel_laptop_parse_edid(bytes, size, &it->edid, &it->reporter);
		if (!panel_laptop_test_plan(it))
			planned++;
		expect_sound_plan(test, it);
	}

	KUNIT_EXPECT_GT(test, planned, round / 10);
}

static void panel_laptop_test_edid_a_bad_block_gets_its_cause(struct kunit *test)
{
	u8 block[128] = { };

	KUNIT_EXPECT_STREQ(test, panel_laptop_edid_fault(block), "is all zeros");
	memset(block, 0xff, sizeof(block));
	KUNIT_EXPECT_STREQ(test, panel_laptop_edid_fault(block), "is all ones");
	memcpy(block, datasheets[0].edid, sizeof(block));
	block[127]++;
	KUNIT_EXPECT_STREQ(test, panel_laptop_edid_fault(block), "has a bad checksum");
	block[1]--;
	KUNIT_EXPECT_STREQ(test, panel_laptop_edid_fault(block), "has no valid header");
}

static struct kunit_case edid_cases[] = {
	KUNIT_CASE_PARAM(panel_laptop_test_edid_needs_id_name_and_timing, sheet_gen_params),
	KUNIT_CASE(panel_laptop_test_edid_repair_keeps_clock_size_and_totals),
	KUNIT_CASE_PARAM(panel_laptop_test_edid_mutated_gives_a_mode_or_a_reason, sheet_gen_params),
	KUNIT_CASE(panel_laptop_test_edid_extensions_give_the_native_size),
	KUNIT_CASE(panel_laptop_test_edid_displayid_outranks_only_a_slow_timing),
	KUNIT_CASE(panel_laptop_test_edid_gives_each_sync_its_polarity),
	KUNIT_CASE_PARAM(panel_laptop_test_edid_gives_the_datasheets_size_and_depth,
			 sheet_gen_params),
	KUNIT_CASE(panel_laptop_test_edid_a_bad_block_gets_its_cause),
	{ }
};

static struct kunit_suite edid_suite = { .name = "panel-laptop-edid", .test_cases = edid_cases };
kunit_test_suite(edid_suite);
