// SPDX-License-Identifier: GPL-2.0-only
/* Each table entry against its datasheet. */

#include <drm/drm_mode.h>

#include "datasheet.h"
#include "plan/panel-laptop-backlight.h"

KUNIT_ARRAY_PARAM(sheet, datasheets, panel_laptop_sheet_name);
KUNIT_ARRAY_PARAM(unknown, unknown_sheets, panel_laptop_sheet_name);

static void panel_laptop_test_table_every_entry_has_a_datasheet_row_in_order(struct kunit *test)
{
	const char *compatible, *before = "";
	unsigned int i, row;

	for (i = 0; panel_laptop_entry(i); i++) {
		compatible = panel_laptop_compatible(panel_laptop_entry(i));
		for (row = 0; row < ARRAY_SIZE(datasheets); row++)
			if (!strcmp(compatible, datasheets[row].name))
				break;
		KUNIT_EXPECT_LT_MSG(test, row, ARRAY_SIZE(datasheets),
				    "give %s a row in kunit/datasheets.toml", compatible);
		KUNIT_EXPECT_LT_MSG(test, strcmp(before, compatible), 0,
				    "%s belongs before %s in the table", compatible, before);
		before = compatible;
	}

	KUNIT_EXPECT_EQ(test, i, ARRAY_SIZE(datasheets));
}

static void panel_laptop_test_table_modes_are_the_datasheets(struct kunit *test)
{
	const struct datasheet *sheet = test->param_value;
	const struct panel_laptop_desc *desc = panel_laptop_sheet_entry(test, sheet);
	unsigned int i;

	KUNIT_ASSERT_EQ(test, panel_laptop_num_modes(desc), sheet->num_modes);

	for (i = 0; i < sheet->num_modes; i++) {
		const struct videomode *mode = &desc->modes[i];
		const struct datasheet_mode actual = {
			mode->pixelclock / 1000,
			{ mode->hactive, mode->hfront_porch, mode->hsync_len, mode->hback_porch },
			{ mode->vactive, mode->vfront_porch, mode->vsync_len, mode->vback_porch },
			mode->flags,
		};

		KUNIT_EXPECT_MEMEQ(test, &actual, &sheet->modes[i], sizeof(actual));
	}
}

static void panel_laptop_test_table_modes_keep_the_limits(struct kunit *test)
{
	const struct datasheet *sheet = test->param_value;
	const struct videomode *modes = panel_laptop_sheet_entry(test, sheet)->modes;
	unsigned int i;

	for (i = 0; i < sheet->num_modes; i++) {
		u32 htotal = panel_laptop_htotal(&modes[i]);
		u32 vtotal = panel_laptop_vtotal(&modes[i]);
		u32 hz = modes[i].pixelclock;

		KUNIT_EXPECT_TRUE(test, panel_laptop_sheet_allows(sheet, hz, htotal, vtotal));
	}
}

static void panel_laptop_test_table_has_format_and_size(struct kunit *test)
{
	const struct datasheet *sheet = test->param_value;
	const struct panel_laptop_desc *desc = panel_laptop_sheet_entry(test, sheet);

	KUNIT_EXPECT_EQ(test, desc->bus_format, sheet->bus_format);
	KUNIT_EXPECT_EQ(test, desc->links, sheet->links);
	KUNIT_EXPECT_EQ(test, desc->bpc, sheet->bpc);
	KUNIT_EXPECT_EQ(test, desc->width_mm, DIV_ROUND_CLOSEST(sheet->size_um[0], 1000));
	KUNIT_EXPECT_EQ(test, desc->height_mm, DIV_ROUND_CLOSEST(sheet->size_um[1], 1000));
	KUNIT_EXPECT_EQ(test, desc->connector_type,
			sheet->is_edp ? DRM_MODE_CONNECTOR_eDP : DRM_MODE_CONNECTOR_LVDS);
}

static void expect_range(struct kunit *test, const char *name, struct panel_laptop_range range,
			 struct limit limit)
{
	KUNIT_EXPECT_TRUE_MSG(test, range.min == limit.least && range.max == limit.most,
			      "%s is %u-%u, but kunit/datasheets.toml gives %u-%u",
			      name, range.min, range.max, limit.least, limit.most);
}

static struct panel_laptop_range minimum(u32 value)
{
	return (struct panel_laptop_range){ value };
}

static void panel_laptop_test_table_has_the_delays_and_supplies(struct kunit *test)
{
	const struct datasheet *sheet = test->param_value;
	const struct panel_laptop_desc *desc = panel_laptop_sheet_entry(test, sheet);
	const struct panel_laptop_delays *ms = &desc->delays;
	const struct {
		const char *name;
		struct panel_laptop_range range;
		struct limit limit;
	} rules[] = {
		{ "vdd_to_video", ms->vdd_to_video, sheet->vdd_to_video },
		{ "hpd_to_video", minimum(ms->hpd_to_video), sheet->hpd_to_video },
		{ "video_to_backlight", minimum(ms->video_to_backlight),
		  sheet->video_to_backlight },
		{ "vdd_to_backlight", minimum(ms->vdd_to_backlight), sheet->vdd_to_backlight },
		{ "led_to_pwm", minimum(ms->led_to_pwm), sheet->led_to_pwm },
		{ "pwm_to_enable", ms->pwm_to_enable, sheet->pwm_to_enable },
		{ "enable_off_to_pwm_off", ms->enable_off_to_pwm_off,
		  sheet->enable_off_to_pwm_off },
		{ "pwm_off_to_led_off", minimum(ms->pwm_off_to_led_off),
		  sheet->pwm_off_to_led_off },
		{ "backlight_off_to_video_off", minimum(ms->backlight_off_to_video_off),
		  sheet->backlight_off_to_video_off },
		{ "video_off_to_vdd_off", ms->video_off_to_vdd_off, sheet->video_off_to_vdd_off },
		{ "vdd_off", minimum(ms->vdd_off), sheet->vdd_off_time },
		{ "hpd", minimum(ms->hpd), { sheet->hpd_within_ms } },
		{ "vdd_mv", desc->vdd_mv, sheet->vdd_mv },
		{ "led_mv", desc->led_mv, sheet->led_mv },
		{ "vdd_rise_us", desc->vdd_rise_us, sheet->vdd_rise_us },
		{ "vdd_fall_us", desc->vdd_fall_us, sheet->vdd_fall_us },
		{ "led_rise_us", desc->led_rise_us, sheet->led_rise_us },
		{ "led_fall_us", desc->led_fall_us, sheet->led_fall_us },
		{ "pwm_hz", desc->pwm_hz, sheet->pwm_hz },
		{ "least_duty", minimum(desc->least_duty_percent), { sheet->least_duty_percent } },
	};
	unsigned int i;

	panel_laptop_sheet_note(test, sheet, "sequence_ms");
	panel_laptop_sheet_note(test, sheet, "ramps_ms");
	for (i = 0; i < ARRAY_SIZE(rules); i++)
		expect_range(test, rules[i].name, rules[i].range, rules[i].limit);
}

static void panel_laptop_test_table_generic_rows_keep_every_datasheet(struct kunit *test)
{
	panel_laptop_test_table_has_the_delays_and_supplies(test);
}

static void expect_backlight(struct kunit *test, const struct datasheet *sheet,
			     struct panel_laptop_backlight backlight)
{
	u64 period_ns = backlight.period_ns;

	KUNIT_EXPECT_EQ(test, backlight.kind, sheet->led_mv.most ? PANEL_LAPTOP_BACKLIGHT_LED :
								   PANEL_LAPTOP_BACKLIGHT_CCFL);
	KUNIT_EXPECT_LE(test, period_ns * (sheet->pwm_hz.least ?: 142), NSEC_PER_SEC);
	KUNIT_EXPECT_GE(test, period_ns * (sheet->pwm_hz.most ?: 158), NSEC_PER_SEC);
	KUNIT_EXPECT_EQ(test, backlight.least_duty_percent,
			sheet->least_duty_percent ?: unknown_sheets[0].least_duty_percent);
	KUNIT_EXPECT_EQ(test, backlight.pwm_to_enable_ms, sheet->pwm_to_enable.least);
	KUNIT_EXPECT_EQ(test, backlight.enable_off_to_pwm_off_ms,
			sheet->enable_off_to_pwm_off.least);
}

static void panel_laptop_test_table_backlight_is_the_panels_own(struct kunit *test)
{
	const struct datasheet *sheet = test->param_value;
	const struct panel_laptop_desc *desc = panel_laptop_sheet_entry(test, sheet);
	const struct panel_laptop_desc *generic = sheet->is_edp ? &panel_laptop_generic_edp :
								  &panel_laptop_generic;
	struct panel_laptop_edid edid;

	expect_backlight(test, sheet, panel_laptop_plan_backlight(desc, NULL));
	if (!sheet->has_edid)
		return;

	panel_laptop_parse_edid(sheet->edid, sizeof(sheet->edid), &edid, NULL);
	expect_backlight(test, sheet, panel_laptop_plan_backlight(generic, &edid));
	edid.product++;
	expect_backlight(test, &unknown_sheets[sheet->is_edp],
			 panel_laptop_plan_backlight(generic, &edid));
}

static void panel_laptop_test_table_backlight_of_an_oled_has_no_pwm(struct kunit *test)
{
	const struct panel_laptop_edid edid = { .texts = { "ATNA56WR04-0" }, .num_texts = 1 };
	struct panel_laptop_backlight backlight;

	backlight = panel_laptop_plan_backlight(&panel_laptop_generic_edp, &edid);
	KUNIT_EXPECT_EQ(test, backlight.kind, PANEL_LAPTOP_BACKLIGHT_OLED);
	KUNIT_EXPECT_EQ(test, backlight.period_ns, 0);
}

static struct kunit_case table_cases[] = {
	KUNIT_CASE(panel_laptop_test_table_every_entry_has_a_datasheet_row_in_order),
	KUNIT_CASE_PARAM(panel_laptop_test_table_modes_are_the_datasheets, sheet_gen_params),
	KUNIT_CASE_PARAM(panel_laptop_test_table_modes_keep_the_limits, sheet_gen_params),
	KUNIT_CASE_PARAM(panel_laptop_test_table_has_format_and_size, sheet_gen_params),
	KUNIT_CASE_PARAM(panel_laptop_test_table_has_the_delays_and_supplies, sheet_gen_params),
	KUNIT_CASE_PARAM(panel_laptop_test_table_generic_rows_keep_every_datasheet,
			 unknown_gen_params),
	KUNIT_CASE_PARAM(panel_laptop_test_table_backlight_is_the_panels_own, sheet_gen_params),
	KUNIT_CASE(panel_laptop_test_table_backlight_of_an_oled_has_no_pwm),
	{ }
};

static struct kunit_suite table_suite = { .name = "panel-laptop-table", .test_cases = table_cases };
kunit_test_suite(table_suite);
