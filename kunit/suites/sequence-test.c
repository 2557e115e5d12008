// SPDX-License-Identifier: GPL-2.0-only
/* The delays that a board gets, and what is said of a board that cannot keep them. */

#include "datasheet.h"
#include "listener.h"

KUNIT_ARRAY_PARAM(sheet, datasheets, panel_laptop_sheet_name);
KUNIT_ARRAY_PARAM(unknown, unknown_sheets, panel_laptop_sheet_name);

static struct planning *with_edid(struct kunit *test, const struct panel_laptop_desc *desc)
{
	struct planning *it = panel_laptop_test_planning(test, desc);

	it->edid.modes[0] = (struct videomode){ 75000000, 1366, 48, 114, 32, 768, 3, 24, 6 };
	it->edid.num_modes = 1;

	return it;
}

static void override_delay(struct planning *it, enum panel_laptop_override which, u32 ms)
{
	it->board.overrides[which].present = true;
	it->board.overrides[which].ms = ms;
}

static void panel_laptop_test_sequence_shortens_an_assumed_delay(struct kunit *test)
{
	const struct datasheet *sheet = test->param_value;
	struct planning *it = with_edid(test, panel_laptop_sheet_entry(test, sheet));
	const struct panel_laptop_delays *delays = &it->plan.delays;

	KUNIT_EXPECT_EQ(test, panel_laptop_test_plan(it), 0);
	KUNIT_EXPECT_EQ(test, delays->vdd_off, sheet->vdd_off_time.least + 10);

	override_delay(it, PANEL_LAPTOP_PREPARE_DELAY, 0);
	override_delay(it, PANEL_LAPTOP_ENABLE_DELAY, 20);
	override_delay(it, PANEL_LAPTOP_UNPREPARE_DELAY, 150);
	KUNIT_EXPECT_EQ(test, panel_laptop_test_plan(it), 0);
	KUNIT_EXPECT_EQ(test, delays->hpd_to_video, 0);
	KUNIT_EXPECT_EQ(test, delays->video_to_backlight, 20);
	KUNIT_EXPECT_EQ(test, delays->vdd_to_backlight, sheet->is_edp ? 105 : 0);
	KUNIT_EXPECT_EQ(test, delays->vdd_off, 160);
	expect_said(test, it, 0, 0, "");
}

static void panel_laptop_test_sequence_keeps_a_recognised_panels_delay(struct kunit *test)
{
	const struct datasheet *sheet = test->param_value;
	const char *generic = unknown_sheets[sheet->is_edp].name;
	struct planning *it = with_edid(test, panel_laptop_find(generic));
	u32 off_ms = sheet->vdd_off_time.least;

	if (!sheet->has_edid)
		kunit_skip(test, "its datasheet prints no EDID");

	panel_laptop_parse_edid(sheet->edid, sizeof(sheet->edid), &it->edid, NULL);
	it->board.links = sheet->is_edp ? 1 : sheet->links;
	override_delay(it, PANEL_LAPTOP_UNPREPARE_DELAY, off_ms);
	KUNIT_EXPECT_EQ(test, panel_laptop_test_plan(it), 0);
	expect_said(test, it, 0, 0, "");

	override_delay(it, PANEL_LAPTOP_UNPREPARE_DELAY, off_ms - 1);
	KUNIT_EXPECT_EQ(test, panel_laptop_test_plan(it), 0);
	KUNIT_EXPECT_EQ(test, it->plan.delays.vdd_off,
			off_ms + (sheet->vdd_fall_us.most / 1000 ?: 10));
	expect_said(test, it, 1, 0, "so it is ignored");

	/* Both the generic and the recognised entry refuse this, and it is said once. */
	override_delay(it, PANEL_LAPTOP_UNPREPARE_DELAY, 3001);
	KUNIT_EXPECT_EQ(test, panel_laptop_test_plan(it), 0);
	expect_said(test, it, 1, 0, "is 3001");
}

static void panel_laptop_test_sequence_only_notes_a_slow_pwm_on_an_unknown_panel(struct kunit *test)
{
	struct planning *it = with_edid(test, &panel_laptop_generic);

	it->board.pwm = (struct panel_laptop_pwm){
		.period_ns = 10000000, .least_level = 1, .full_level = 10,
	};
	panel_laptop_test_plan(it);
	expect_said(test, it, 0, 0, "is 100 Hz");

	it->board.pwm.period_ns++;
	panel_laptop_test_plan(it);
	expect_said(test, it, 0, 1, "is 99 Hz");

	it->board.pwm.period_ns = 5000000;
	it->board.desc = panel_laptop_find("auo,b116xw03-v0");
	panel_laptop_test_plan(it);
	expect_said(test, it, 0, 1, "is 200 Hz");
}

static void panel_laptop_test_sequence_names_the_rules_that_need_a_switch(struct kunit *test)
{
	static const struct {
		const char *compatible;
		bool vdd, led, enable;
		unsigned int warnings;
		const char *said;
	} cases[] = {
		{ "ivo,m140nwr2-r2" },
		{ "ivo,m140nwr2-r2", .vdd = true, .warnings = 1,
		  .said = "on; vdd-to-video, video-off-to-vdd-off cannot be kept" },
		{ "laptop-edp-panel", .vdd = true, .warnings = 1,
		  .said = "on; video-off-to-vdd-off cannot be kept" },
		{ "ivo,m140nwr2-r2", .led = true, .warnings = 1,
		  .said = "on; video-to-backlight, backlight-off-to-video-off cannot be kept" },
		{ "ivo,m140nwr2-r2", .enable = true, .said = "; pwm-to-enable cannot be kept" },
		/* This panel lets its enable rise with the PWM. */
		{ "auo,b133xw01-v7", .enable = true },
		{ "laptop-lvds-panel", true, true, true, 1,
		  "power-supply is always on, led-supply is always on, the backlight has no" },
	};
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(cases); i++) {
		const struct panel_laptop_desc *desc = panel_laptop_find(cases[i].compatible);
		struct planning *it = panel_laptop_test_planning(test, desc);

		it->board.vdd_always_on = cases[i].vdd;
		it->board.led_always_on = cases[i].led;
		it->board.pwm.period_ns = 1010101;
		it->board.pwm.has_enable = !cases[i].enable;
		panel_laptop_check_switches(&it->board, &it->reporter);

		expect_said(test, it, 0, cases[i].warnings, cases[i].said ?: "");
		KUNIT_EXPECT_EQ(test, !it->last[0], !cases[i].said);
	}
}

static void panel_laptop_test_sequence_warns_of_a_slow_bridge(struct kunit *test)
{
	struct planning *it = with_edid(test, &panel_laptop_generic);

	it->board.source.desc = panel_laptop_find_source("toshiba,tc358775");
	KUNIT_EXPECT_EQ(test, panel_laptop_test_plan(it), 0);
	expect_said(test, it, 0, 1, "use Linux 6.5");

	it->board.source.prev_first = true;
	panel_laptop_test_plan(it);
	expect_said(test, it, 0, 1, "<400000>");

	it->board.source.i2c_hz = 400000;
	panel_laptop_test_plan(it);
	expect_said(test, it, 0, 0, "");

	override_delay(it, PANEL_LAPTOP_PREPARE_DELAY, 10);
	panel_laptop_test_plan(it);
	expect_said(test, it, 0, 1, "shorten prepare-delay-ms");
	expect_said(test, it, 0, 1, "video may start 54 ms after VDD");
}

static void panel_laptop_test_sequence_waits_out_hpd_where_it_is_not_wired(struct kunit *test)
{
	struct planning *it = with_edid(test, &panel_laptop_generic_edp);

	it->board.no_hpd = true;
	KUNIT_ASSERT_EQ(test, panel_laptop_test_plan(it), 0);
	KUNIT_EXPECT_EQ(test, it->plan.delays.vdd_to_video.min, 200);
	KUNIT_EXPECT_EQ(test, it->plan.delays.vdd_to_video.max, 0);
}

static struct kunit_case sequence_cases[] = {
	KUNIT_CASE_PARAM(panel_laptop_test_sequence_shortens_an_assumed_delay, unknown_gen_params),
	KUNIT_CASE_PARAM(panel_laptop_test_sequence_keeps_a_recognised_panels_delay,
			 sheet_gen_params),
	KUNIT_CASE(panel_laptop_test_sequence_only_notes_a_slow_pwm_on_an_unknown_panel),
	KUNIT_CASE(panel_laptop_test_sequence_names_the_rules_that_need_a_switch),
	KUNIT_CASE(panel_laptop_test_sequence_warns_of_a_slow_bridge),
	KUNIT_CASE(panel_laptop_test_sequence_waits_out_hpd_where_it_is_not_wired),
	{ }
};

static struct kunit_suite sequence_suite = {
	.name = "panel-laptop-sequence",
	.test_cases = sequence_cases,
};

kunit_test_suite(sequence_suite);
