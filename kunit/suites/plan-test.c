// SPDX-License-Identifier: GPL-2.0-only
/* What a panel is given on a board: grades, a bridge's limits, links and depth. */

#include "datasheet.h"
#include "listener.h"

#define IVO		"ivo,m140nwr2-r2"
#define PANASONIC	"panasonic,vvx16t028j00"
#define EDP		"laptop-edp-panel"
#define FORMAT(name)	MEDIA_BUS_FMT_##name

/* The lengths are in the order of struct videomode: active, front, back, sync. */
static const struct videomode hd = { 75000000, 1366, 48, 114, 32, 768, 3, 24, 6 };
static const struct videomode hd_85mhz = { 85000000, 1366, 48, 314, 32, 768, 3, 24, 6 };
static const struct videomode hd_plus = { 108000000, 1600, 48, 280, 32, 900, 3, 10, 5 };
static const struct videomode full_hd = { 138500000, 1920, 48, 80, 32, 1080, 3, 23, 5 };
static const struct videomode long_sync = { 72000000, 1280, 16, 16, 300, 800, 3, 14, 6 };

/* A board and a panel, then what comes of them. Clocks are in kHz. */
static const struct row {
	/* NULL is laptop-lvds-panel. */
	const char *compatible;
	/* The EDID's timing, which .own gives another clock, and .second repeats at one. */
	const struct videomode *timing;
	u32 own, second;
	unsigned int edid_links, edid_bpc;
	const char *source, *host;
	unsigned int dsi_lanes;
	u32 clocks[3];
	struct panel_laptop_edp_link edp;
	u32 data_mapping, bus_format;
	bool two_links, beyond;

	/* The grade and clock of each mode. */
	const char *modes;
	/* Words of the last finding, which is an error if there is no mode. */
	const char *said;
	unsigned int warnings;
	u32 format;
} rows[] = {
	{ NULL, &hd, .clocks = { 78000, 73000, 72000 }, .modes = "near 73000" },
	{ NULL, &hd, .clocks = { 83333, 62500, 50000 }, .modes = "outside 62500",
	  "outside: the panel runs slowly, at 50.02 Hz", 1 },
	/* One link's receiver is rated for 85 MHz. */
	{ NULL, &hd_85mhz, .clocks = { 85500, 82000 }, .modes = "near 82000" },
	{ NULL, &hd, .second = 50000, .clocks = { 62500, 50000 }, .modes = "own 50000" },
	{ NULL, &hd, .second = 50000, .clocks = { 72000, 50000 }, .modes = "own 50000 near 72000" },
	{ NULL, &hd, .clocks = { 40000 }, .said = "BEYOND_LIMITS=1" },
	{ NULL, &hd, .clocks = { 40000 }, .beyond = true, "outside 40000", "at 32.01 Hz", 1 },

	{ IVO, .clocks = { 78000 }, .modes = "own 78000" },
	{ IVO, .clocks = { 70000 }, .modes = "inside 70000" },
	{ IVO, .clocks = { 62500, 88000 }, .said = "2500 kHz too slow" },
	{ IVO, .clocks = { 62500, 88000 }, .beyond = true, "outside 62500", "outside", 1 },
	{ IVO, .clocks = { 88000 }, .beyond = true, .said = "3000 kHz too fast" },
	/* This sheet states only the highest clock, which is the panel's own. */
	{ "auo,b156han07.1", .clocks = { 368200, 360000 }, .modes = "near 360000 near 360000" },

	/* RP1 takes the nearest of 100 MHz * k / n for a lane, and fails at 1/64 off. */
	{ NULL, &hd, 69300, .source = "ti,sn65dsi83", "raspberrypi,rp1dsi", 4,
	  .modes = "own 69444" },
	{ NULL, &hd, 50800, .source = "ti,sn65dsi83", "raspberrypi,rp1dsi", 4,
	  .modes = "near 50000" },
	{ NULL, &hd_plus, .edid_links = 1, .source = "ti,sn65dsi83", .dsi_lanes = 2,
	  .modes = "outside 83333", "since the SN65DSI83", 1 },
	{ NULL, &hd_plus, .edid_links = 1, .source = "ti,sn65dsi83", .dsi_lanes = 1,
	  .said = "the SN65DSI83 sends 25000-41666 kHz" },

	{ NULL, &hd_85mhz, .modes = "own 85000" },
	{ NULL, &hd, .edid_links = 1, .two_links = true, .modes = "own 75000", "states one", 1 },
	{ NULL, &hd, .edid_links = 2, .modes = "own 75000", "states two", 1 },
	{ NULL, &hd, .second = 100000, .modes = "own 75000" },
	{ NULL, &hd_plus, .said = "108000 kHz on one LVDS link" },
	{ NULL, &hd_plus, .beyond = true, "own 108000" },
	{ NULL, &hd_plus, .edid_links = 1, .modes = "own 108000" },
	{ NULL, &hd_plus, .edid_links = 2, .said = "its EDID states two" },
	{ NULL, &hd_plus, .edid_links = 2, .two_links = true, .modes = "own 108000" },
	{ NULL, &full_hd, .edid_links = 1, .beyond = true, .said = "too fast for one LVDS link" },

	{ NULL, &hd, .edid_bpc = 8, .modes = "own 75000", "vesa-24 is assumed",
	  .format = FORMAT(RGB888_1X7X4_SPWG) },
	{ NULL, &hd, .edid_bpc = 8, .data_mapping = FORMAT(RGB666_1X7X3_SPWG), .modes = "own 75000",
	  "18-bit", 1, FORMAT(RGB666_1X7X3_SPWG) },
	{ EDP, &hd, .modes = "own 75000", .format = FORMAT(RGB666_1X18) },
	{ EDP, &hd, .edid_bpc = 8, .modes = "own 75000", .format = FORMAT(RGB888_1X24) },
	{ EDP, &hd, .edid_bpc = 12, .modes = "own 75000", .format = FORMAT(RGB101010_1X30) },
	{ EDP, &hd, .source = "rockchip,rk3568-edp", .modes = "own 75000",
	  .format = FORMAT(RGB666_1X24_CPADHI) },
	{ EDP, &hd, .edid_bpc = 8, .source = "rockchip,rk3568-edp",
	  .bus_format = FORMAT(RGB666_1X18), .modes = "own 75000",
	  .format = FORMAT(RGB666_1X24_CPADHI) },

	/* The eDP link takes depth away first, and then speed. */
	{ EDP, &full_hd, .edid_bpc = 10, .edp = { 2, 216000 }, .modes = "own 138500",
	  "8 bits a colour are sent, not 10", 1, FORMAT(RGB888_1X24) },
	{ EDP, &full_hd, .edid_bpc = 10, .edp = { 4, 162000, .wired_lanes = 2 },
	  .modes = "own 138500", "6 bits a colour are sent", 1 },
	{ EDP, &full_hd, .edid_bpc = 8, .edp.wired_lanes = 1, .modes = "own 138500" },
	{ EDP, &full_hd, .edid_bpc = 8, .clocks = { 145000 }, .edp = { 2, 216000 },
	  .modes = "near 145000", "6 bits a colour are sent", 1 },
	{ EDP, &full_hd, 380000, .edid_bpc = 8, .source = "rockchip,rk3399-edp",
	  .edp = { 4, 540000 }, .modes = "own 380000", "carries 360000 kHz at 8 bits", 1 },
	{ EDP, &full_hd, .edp = { 1, 216000 }, .modes = "outside 96000", "since the eDP link", 1 },
	{ EDP, &full_hd, .clocks = { 144500, 132000 }, .edp = { 2, 162000 },
	  .modes = "near 132000" },
	{ EDP, &full_hd, .clocks = { 144500 }, .edp = { 2, 162000 },
	  .said = "(lanes: 2, at 1620 Mbit/s) carries 144000 kHz at 6 bits" },
	{ PANASONIC, .edp = { 4, 270000, .wired_lanes = 2 },
	  .said = "carries 180000 kHz at 8 bits a colour, and no mode fits" },

	/* A further timing is worth the step from 10 bits to 8, and is never slowed. */
	{ EDP, &full_hd, .second = 332400, .edid_bpc = 10, .edp = { 4, 270000 },
	  .modes = "own 138500 own 332400", "8 bits a colour are sent", 1 },
	{ EDP, &full_hd, .second = 332400, .edid_bpc = 10, .edp = { 2, 270000 },
	  .modes = "own 138500", .format = FORMAT(RGB101010_1X30) },
	{ EDP, &full_hd, .second = 332400, .source = "ti,sn65dsi86", .modes = "own 138500" },
};

static struct planning *set_up(struct kunit *test, const struct row *row)
{
	const char *compatible = row->compatible ?: PANEL_LAPTOP_GENERIC_COMPATIBLE;
	struct planning *it = panel_laptop_test_planning(test, panel_laptop_find(compatible));
	struct panel_laptop_board *board = &it->board;
	struct panel_laptop_edid *edid = &it->edid;
	unsigned int i;

	if (row->timing)
		edid->modes[edid->num_modes++] = *row->timing;
	if (row->own)
		edid->modes[0].pixelclock = row->own * 1000;
	if (row->second)
		edid->modes[edid->num_modes++] = *row->timing;
	edid->modes[1].pixelclock = row->second * 1000;
	edid->links = row->edid_links;
	edid->bpc = row->edid_bpc;

	for (i = 0; i < ARRAY_SIZE(row->clocks) && row->clocks[i]; i++)
		board->clocks.hz[board->clocks.count++] = row->clocks[i] * 1000;
	board->source.desc = panel_laptop_find_source(row->source ?: "none");
	board->source.host = panel_laptop_find_source(row->host ?: "none");
	board->source.dsi_lanes = row->dsi_lanes;
	board->edp = row->edp;
	board->data_mapping = panel_laptop_find_format(row->data_mapping);
	board->bus_format = panel_laptop_find_format(row->bus_format);
	board->links += row->two_links;
	board->beyond_limits = row->beyond;

	return it;
}

/* Plans, and returns the modes as a row gives them. */
static const char *plan_modes(struct kunit *test, struct planning *it)
{
	const struct panel_laptop_plan *plan = &it->plan;
	static char text[128];
	unsigned int i, length = 0;
	int ret = panel_laptop_test_plan(it);

	KUNIT_EXPECT_EQ(test, ret < 0, !plan->num_modes);
	for (i = 0; i < plan->num_modes; i++)
		length += scnprintf(text + length, sizeof(text) - length, " %s %lu",
				    panel_laptop_fit_name(plan->fit[i]),
				    plan->modes[i].pixelclock / 1000);

	return length ? text + 1 : "";
}

static void panel_laptop_test_plan_gives_what_each_row_says(struct kunit *test)
{
	const struct row *row;

	for (row = rows; row < rows + ARRAY_SIZE(rows); row++) {
		struct planning *it = set_up(test, row);

		KUNIT_EXPECT_STREQ_MSG(test, plan_modes(test, it), row->modes ?: "", "in row %td",
				       row - rows);
		expect_said(test, it, !row->modes, row->warnings, row->said ?: "");
		if (row->format)
			KUNIT_EXPECT_EQ(test, it->plan.bus_format, row->format);
		KUNIT_EXPECT_EQ(test, it->plan.bpc,
				panel_laptop_find_format(it->plan.bus_format)->bpc);
	}
}

static void panel_laptop_test_plan_grades_each_clock(struct kunit *test)
{
	struct planning *it = set_up(test, &(struct row){ NULL, &hd, .clocks = { 1 } });
	const u32 hz_at_40 = 1560 * 801 * 40;
	struct videomode expected = hd;
	enum panel_laptop_fit fit;
	u32 hz;

	kunit_info(test, ONLY_ASSUMED "the limits of a panel known by its EDID\n");
	for (hz = 30000000; hz < 110000000; hz += 25000) {
		it->board.clocks.hz[0] = hz;
		panel_laptop_test_plan(it);
		KUNIT_ASSERT_EQ(test, it->plan.num_modes, hz >= hz_at_40 && hz <= 78750000);
		KUNIT_ASSERT_EQ(test, it->errors, !it->plan.num_modes);
		if (!it->plan.num_modes)
			continue;

		fit = hz < 71250000 ? PANEL_LAPTOP_FIT_OUTSIDE : PANEL_LAPTOP_FIT_NEAR;
		if (hz >= 74625000 && hz <= 75375000)
			fit = PANEL_LAPTOP_FIT_OWN;
		expected.pixelclock = hz;
		KUNIT_ASSERT_EQ(test, it->plan.fit[0], fit);
		KUNIT_ASSERT_EQ(test, it->warnings, fit == PANEL_LAPTOP_FIT_OUTSIDE);
		KUNIT_ASSERT_TRUE(test, panel_laptop_mode_equal(it->plan.modes, &expected));
		KUNIT_ASSERT_TRUE(test,
				  panel_laptop_mode_check(&expected, &it->plan.limits, "", NULL));
	}
}

static void panel_laptop_test_plan_keeps_the_line_where_a_host_changes_its_parts(struct kunit *test)
{
	static const struct {
		const char *source;
		const struct videomode *timing;
		u32 width, front;
		/* The mode's width, front porch and sync, and the pixels that the host adds. */
		u32 offered[3], padding;
		const char *said;
	} cases[] = {
		{ "ti,am625-dss", &long_sync, 1280, 16, { 1280, 60, 256 } },
		{ "ti,am625-dss", &hd, 1365, 48, { 1366, 47, 32 }, 0, "the panel has 1365" },
		{ "rockchip,rk3568-lvds", &hd, 1368, 48, { 1368, 48, 32 } },
		{ "rockchip,rk3568-lvds", &hd, 1366, 48, { 1366, 46, 32 }, 2, "sends 1368 pixels" },
		{ "rockchip,rk3568-lvds", &hd, 1366, 2, { 1366, 1, 32 }, 2, "sends 1368 pixels" },
	}, *each;

	for (each = cases; each < cases + ARRAY_SIZE(cases); each++) {
		struct planning *it = set_up(test, &(struct row){ NULL, each->timing,
								  .source = each->source });
		struct videomode *mode = it->plan.modes, *native = it->edid.modes;

		native->hactive = each->width;
		native->hfront_porch = each->front;
		KUNIT_ASSERT_EQ(test, panel_laptop_test_plan(it), 0);
		KUNIT_EXPECT_EQ(test, mode->hactive, each->offered[0]);
		KUNIT_EXPECT_EQ(test, mode->hfront_porch, each->offered[1]);
		KUNIT_EXPECT_EQ(test, mode->hsync_len, each->offered[2]);
		KUNIT_EXPECT_EQ(test, panel_laptop_htotal(mode) + each->padding,
				panel_laptop_htotal(native));
		expect_said(test, it, 0, 0, each->said ?: "");
		KUNIT_EXPECT_EQ(test, !it->last[0], !each->said);
	}
}

static void panel_laptop_test_plan_says_what_rotates_where_the_host_does_not(struct kunit *test)
{
	struct planning *it = set_up(test, &(struct row){ NULL, &hd, .source = "fsl,imx6q-ldb" });

	it->board.rotation = 90;
	it->board.linux_series = PANEL_LAPTOP_SERIES(6, 12);
	panel_laptop_test_plan(it);
	expect_said(test, it, 0, 1, "video=LVDS-1:panel_orientation=right_side_up");

	it->board.linux_series = it->board.source.desc->rotates_since;
	panel_laptop_test_plan(it);
	expect_said(test, it, 0, 0, "");
}

static void panel_laptop_test_plan_takes_displayport_on_lvds_only_from_the_plug(struct kunit *test)
{
	struct planning *it = set_up(test, &(struct row){ NULL, &hd });

	it->edid.is_displayport = true;
	KUNIT_EXPECT_EQ(test, panel_laptop_test_plan(it), -EINVAL);
	expect_said(test, it, 1, 0, "\"laptop-edp-panel\" on an eDP host");

	it->edid.is_attached = true;
	KUNIT_EXPECT_STREQ(test, plan_modes(test, it), "own 75000");
	expect_said(test, it, 0, 1, "the EDID says DisplayPort");
}

static void panel_laptop_test_plan_refuses_an_attached_panel_of_another_size(struct kunit *test)
{
	struct planning *it = set_up(test, &(struct row){ IVO, &hd });
	const struct panel_laptop_desc *ivo = it->board.desc;

	KUNIT_EXPECT_TRUE(test, panel_laptop_check_attached(ivo, &it->edid, &it->reporter));
	expect_said(test, it, 0, 1, "\"laptop-lvds-panel\"");

	it->edid.modes[0] = full_hd;
	it->edid.is_displayport = true;
	KUNIT_EXPECT_FALSE(test, panel_laptop_check_attached(ivo, &it->edid, &it->reporter));
	expect_said(test, it, 1, 1, "\"laptop-edp-panel\" on an eDP host");
}

static void panel_laptop_test_plan_keeps_to_a_panel_timing(struct kunit *test)
{
	struct planning *it = set_up(test, &(struct row){ EDP, .clocks = { 148500, 125000 } });

	it->board.has_timing = true;
	it->board.timing = full_hd;
	KUNIT_EXPECT_STREQ(test, plan_modes(test, it), "outside 125000");

	it->board.timing_limits.clock_hz = (struct panel_laptop_range){ 130000000, 150000000 };
	KUNIT_EXPECT_STREQ(test, plan_modes(test, it), "inside 148500");

	it->board.timing_limits.clock_hz.max = 140000000;
	KUNIT_EXPECT_STREQ(test, plan_modes(test, it), "");
}

static void panel_laptop_test_plan_holds_a_panel_timing_to_the_datasheet(struct kunit *test)
{
	struct planning *it = set_up(test, &(struct row){ IVO });

	it->board.has_timing = true;
	it->board.timing = it->board.desc->modes[0];
	it->board.timing.pixelclock = 84350000;
	KUNIT_EXPECT_EQ(test, panel_laptop_test_plan(it), -EINVAL);
	expect_said(test, it, 1, 0, "refresh 65.003 Hz; 55-65 Hz");

	it->board.timing.pixelclock = 75000000;
	KUNIT_EXPECT_STREQ(test, plan_modes(test, it), "inside 75000");

	it->board.timing.pixelclock = 60000000;
	KUNIT_EXPECT_STREQ(test, plan_modes(test, it), "");

	it->board.beyond_limits = true;
	KUNIT_EXPECT_STREQ(test, plan_modes(test, it), "outside 60000");
}

static struct kunit_case plan_cases[] = {
	KUNIT_CASE(panel_laptop_test_plan_gives_what_each_row_says),
	KUNIT_CASE(panel_laptop_test_plan_grades_each_clock),
	KUNIT_CASE(panel_laptop_test_plan_keeps_the_line_where_a_host_changes_its_parts),
	KUNIT_CASE(panel_laptop_test_plan_says_what_rotates_where_the_host_does_not),
	KUNIT_CASE(panel_laptop_test_plan_takes_displayport_on_lvds_only_from_the_plug),
	KUNIT_CASE(panel_laptop_test_plan_refuses_an_attached_panel_of_another_size),
	KUNIT_CASE(panel_laptop_test_plan_keeps_to_a_panel_timing),
	KUNIT_CASE(panel_laptop_test_plan_holds_a_panel_timing_to_the_datasheet),
	{ }
};

static struct kunit_suite plan_suite = { .name = "panel-laptop-plan", .test_cases = plan_cases };
kunit_test_suite(plan_suite);
