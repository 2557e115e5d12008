// SPDX-License-Identifier: GPL-2.0-only
/* Recognition, repair, and EDIDs changed at random. */

#include <linux/prandom.h>

#include "datasheet.h"

KUNIT_ARRAY_PARAM(datasheet, datasheets, datasheet_name);

#define FIRST_TIMING 54

static const struct panel_laptop_desc *identify_changed(const struct datasheet *sheet,
							unsigned int offset, u8 flip)
{
	struct panel_laptop_edid edid;
	u8 block[128];

	memcpy(block, sheet->edid, sizeof(block));
	block[offset] ^= flip;
	panel_laptop_edid_parse(block, &edid, NULL);

	return panel_laptop_identify(&edid);
}

static void id_name_and_timing_must_all_agree(struct kunit *test)
{
	const struct datasheet *sheet = test->param_value;
	const struct panel_laptop_desc *desc = datasheet_entry(test, sheet);
	const u8 *name = sheet->edid + FIRST_TIMING;

	KUNIT_ASSERT_PTR_EQ(test, identify_changed(sheet, 0, 0), desc);
	/* The serial number says nothing. */
	KUNIT_EXPECT_PTR_EQ(test, identify_changed(sheet, 12, 0xff), desc);

	while (memcmp(name, desc->ident.name, strlen(desc->ident.name)))
		name++;
	KUNIT_EXPECT_NULL(test, identify_changed(sheet, name - sheet->edid, 1));
	KUNIT_EXPECT_NULL(test, identify_changed(sheet, 9, 1));
	KUNIT_EXPECT_NULL(test, identify_changed(sheet, 10, 1));
	KUNIT_EXPECT_NULL(test, identify_changed(sheet, FIRST_TIMING, 1));
	KUNIT_EXPECT_NULL(test, identify_changed(sheet, FIRST_TIMING + 8, 1));
}

static void repair_keeps_clock_size_and_totals(struct kunit *test)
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

		memcpy(timing, (u8[]){ 0x00, 0x1b, 0x00, hblank, 0x50, 0x00, vblank, 0x30 }, 8);
		prandom_bytes_state(&random, timing + 8, 4);
		if (round % 2)
			timing[11] = 0;
		if (round % 3)
			timing[8 + round % 4] = 0;
		panel_laptop_edid_parse(block, &edid, NULL);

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

struct listener {
	struct panel_laptop_reporter reporter;
	unsigned int errors;
	bool garbled;
};

static void listen(struct panel_laptop_reporter *reporter, enum panel_laptop_level level,
		   const char *value, const char *limit, const char *fix)
{
	struct listener *listener = container_of(reporter, struct listener, reporter);

	listener->errors += level == PANEL_LAPTOP_ERROR;
	listener->garbled |= !*value || !*limit || !*fix || strchr(fix, '\n');
}

static void a_mutated_edid_gives_a_sound_mode_or_a_reason(struct kunit *test)
{
	const struct datasheet *sheet = test->param_value;
	struct {
		struct panel_laptop_board board;
		struct panel_laptop_edid edid;
		struct panel_laptop_plan plan;
		struct listener listener;
	} *it = kunit_kzalloc(test, sizeof(*it), GFP_KERNEL);
	struct panel_laptop_reporter *reporter;
	unsigned int round, i, planned = 0;
	struct rnd_state random;
	u8 block[128];

	KUNIT_ASSERT_NOT_NULL(test, it);
	reporter = &it->listener.reporter;
	reporter->emit = listen;
	it->board.desc = &panel_laptop_generic;
	it->board.clocks = (struct panel_laptop_clocks){ 0, { 62500000, 83333333, U32_MAX } };
	prandom_seed_state(&random, 4);

	for (round = 0; round < 4000; round++) {
		memcpy(block, sheet->edid, sizeof(block));
		for (i = 0; i <= round % 24; i++)
			block[FIRST_TIMING + prandom_u32_state(&random) % 72] =
				prandom_u32_state(&random);
		it->board.links = 1 + round % 2;
		it->board.clocks.count = round % 5 ? 0 : 3;
		it->listener.errors = 0;

		panel_laptop_edid_parse(block, &it->edid, reporter);
		if (panel_laptop_make_plan(&it->board, &it->edid, &it->plan, reporter))
			KUNIT_ASSERT_GT(test, it->listener.errors, 0);
		else
			planned++;

		KUNIT_ASSERT_FALSE(test, it->listener.garbled);
		for (i = 0; i < it->plan.num_modes; i++) {
			const struct videomode *mode = &it->plan.modes[i];

			KUNIT_ASSERT_TRUE(test, panel_laptop_mode_is_sane(mode, "", NULL));
			KUNIT_ASSERT_LE(test, mode->pixelclock, it->board.links * 112000000);
			if (!i || it->board.clocks.count)
				KUNIT_ASSERT_TRUE(test,
						  panel_laptop_mode_check(mode, &it->plan.limits,
									  "", NULL));
		}
	}

	KUNIT_EXPECT_GT(test, planned, 0);
}

static void a_bad_block_gets_its_cause(struct kunit *test)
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
	KUNIT_CASE_PARAM(id_name_and_timing_must_all_agree, datasheet_gen_params),
	KUNIT_CASE(repair_keeps_clock_size_and_totals),
	KUNIT_CASE_PARAM(a_mutated_edid_gives_a_sound_mode_or_a_reason, datasheet_gen_params),
	KUNIT_CASE(a_bad_block_gets_its_cause),
	{ }
};

static struct kunit_suite edid_suite = { .name = "panel-laptop-edid", .test_cases = edid_cases };
kunit_test_suite(edid_suite);
