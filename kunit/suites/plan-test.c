// SPDX-License-Identifier: GPL-2.0-only
/* What a panel is given on a board: grades, a bridge's limits, links and depth. */

#include <drm/drm_mode.h>

#include "datasheet.h"
#include "listener.h"

/* The lengths are in the order of struct videomode: active, front, back, sync. */
static const struct videomode hd_75mhz = { 75000000, 1366, 48, 114, 32, 768, 3, 24, 6 };
static const struct videomode hd_85mhz = { 85000000, 1366, 48, 314, 32, 768, 3, 24, 6 };
static const struct videomode hd_plus = { 108000000, 1600, 48, 280, 32, 900, 3, 10, 5 };
static const struct videomode full_hd = { 138500000, 1920, 48, 80, 32, 1080, 3, 23, 5 };
static const struct panel_laptop_clocks pi4_two_lanes = {
	6, { 83333333, 62500000, 50000000, 41666666, 35714285, 31250000 },
};

static struct planning *with_edid(struct kunit *test, const struct panel_laptop_desc *desc,
				  const struct videomode *mode)
{
	struct planning *it = panel_laptop_test_planning(test, desc);

	it->edid.modes[0] = *mode;
	it->edid.num_modes = 1;

	return it;
}

static void expect_said(struct kunit *test, const struct planning *it, unsigned int errors,
			unsigned int warnings, const char *text)
{
	KUNIT_EXPECT_EQ_MSG(test, it->errors, errors, "%s", it->last);
	KUNIT_EXPECT_EQ_MSG(test, it->warnings, warnings, "%s", it->last);
	KUNIT_EXPECT_NOT_NULL_MSG(test, strstr(it->last, text), "%s", it->last);
	KUNIT_EXPECT_FALSE(test, it->garbled);
}

static void expect_mode(struct kunit *test, const struct planning *it, unsigned int index,
			struct videomode timing, u32 hz, enum panel_laptop_fit fit)
{
	timing.pixelclock = hz;
	KUNIT_ASSERT_GT(test, it->plan.num_modes, index);
	KUNIT_EXPECT_EQ(test, it->plan.modes[index].pixelclock, hz);
	KUNIT_EXPECT_TRUE(test, panel_laptop_mode_equal(&it->plan.modes[index], &timing));
	KUNIT_EXPECT_EQ(test, it->plan.fit[index], fit);
}

static void panel_laptop_test_plan_grades_each_clock(struct kunit *test)
{
	struct planning *it = with_edid(test, &panel_laptop_generic, &hd_75mhz);
	const u32 hz_at_40 = 1560 * 801 * 40;
	enum panel_laptop_fit fit;
	u32 hz;

	kunit_info(test, ONLY_ASSUMED "the limits of a panel known by its EDID\n");
	it->board.clocks.count = 1;
	for (hz = 30000000; hz < 110000000; hz += 25000) {
		it->board.clocks.hz[0] = hz;
		panel_laptop_test_plan(it);

		KUNIT_ASSERT_EQ_MSG(test, it->plan.num_modes, hz >= hz_at_40 && hz <= 78750000,
				    "at %u Hz", hz);
		KUNIT_ASSERT_EQ(test, it->errors, !it->plan.num_modes);
		if (!it->plan.num_modes)
			continue;

		fit = hz < 71250000 ? PANEL_LAPTOP_FIT_OUTSIDE : PANEL_LAPTOP_FIT_NEAR;
		if (hz >= 74625000 && hz <= 75375000)
			fit = PANEL_LAPTOP_FIT_OWN;
		expect_mode(test, it, 0, hd_75mhz, hz, fit);
		KUNIT_ASSERT_EQ(test, it->warnings, fit == PANEL_LAPTOP_FIT_OUTSIDE);
		KUNIT_ASSERT_TRUE(test, panel_laptop_mode_check(it->plan.modes, &it->plan.limits,
								"", NULL));
	}
}

static void panel_laptop_test_plan_takes_the_nearest_clock(struct kunit *test)
{
	struct planning *it = with_edid(test, &panel_laptop_generic, &hd_75mhz);

	it->board.clocks = (struct panel_laptop_clocks){ 3, { 78000000, 73000000, 72000000 } };
	panel_laptop_test_plan(it);
	expect_mode(test, it, 0, hd_75mhz, 73000000, PANEL_LAPTOP_FIT_NEAR);

	it->board.clocks = pi4_two_lanes;
	panel_laptop_test_plan(it);
	expect_mode(test, it, 0, hd_75mhz, 62500000, PANEL_LAPTOP_FIT_OUTSIDE);
	expect_said(test, it, 0, 1, "outside: the panel runs slowly, at 50.02 Hz");

	/* One link's receiver is rated for 85 MHz. */
	it->edid.modes[0] = hd_85mhz;
	it->board.clocks = (struct panel_laptop_clocks){ 2, { 85500000, 82000000 } };
	panel_laptop_test_plan(it);
	expect_mode(test, it, 0, hd_85mhz, 82000000, PANEL_LAPTOP_FIT_NEAR);
}

static void panel_laptop_test_plan_puts_an_own_timing_first(struct kunit *test)
{
	struct planning *it = with_edid(test, &panel_laptop_generic, &hd_75mhz);

	it->board.clocks = pi4_two_lanes;
	it->edid.modes[1] = hd_75mhz;
	it->edid.modes[1].pixelclock = 50000000;
	it->edid.num_modes = 2;

	panel_laptop_test_plan(it);
	KUNIT_EXPECT_EQ(test, it->plan.num_modes, 1);
	expect_mode(test, it, 0, hd_75mhz, 50000000, PANEL_LAPTOP_FIT_OWN);
	expect_said(test, it, 0, 0, "");

	it->board.clocks.hz[0] = 72000000;
	panel_laptop_test_plan(it);
	expect_mode(test, it, 0, hd_75mhz, 50000000, PANEL_LAPTOP_FIT_OWN);
	expect_mode(test, it, 1, hd_75mhz, 72000000, PANEL_LAPTOP_FIT_NEAR);
}

static void panel_laptop_test_plan_crosses_a_known_limit_only_with_leave(struct kunit *test)
{
	const struct panel_laptop_desc *ivo = panel_laptop_find("ivo,m140nwr2-r2");
	struct planning *it = panel_laptop_test_planning(test, ivo);

	it->board.clocks = (struct panel_laptop_clocks){ 2, { 62500000, 88000000 } };
	KUNIT_EXPECT_EQ(test, panel_laptop_test_plan(it), -ERANGE);
	expect_said(test, it, 1, 0, "2500 kHz too slow");
	expect_said(test, it, 1, 0, "BEYOND_LIMITS=1");

	it->board.beyond_limits = true;
	panel_laptop_test_plan(it);
	expect_mode(test, it, 0, ivo->modes[0], 62500000, PANEL_LAPTOP_FIT_OUTSIDE);
	expect_said(test, it, 0, 1, "outside");

	it->board.clocks = (struct panel_laptop_clocks){ 1, { 88000000 } };
	KUNIT_EXPECT_EQ(test, panel_laptop_test_plan(it), -ERANGE);
	KUNIT_EXPECT_NULL(test, strstr(it->last, "BEYOND_LIMITS"));

	it->board.clocks.hz[0] = 70000000;
	KUNIT_ASSERT_EQ(test, panel_laptop_test_plan(it), 0);
	KUNIT_EXPECT_EQ(test, it->plan.fit[0], PANEL_LAPTOP_FIT_INSIDE);

	it->board.clocks.hz[0] = 78000000;
	panel_laptop_test_plan(it);
	expect_mode(test, it, 0, ivo->modes[0], 78000000, PANEL_LAPTOP_FIT_OWN);
}

static void panel_laptop_test_plan_keeps_the_one_end_that_a_sheet_states(struct kunit *test)
{
	struct panel_laptop_desc *desc = kunit_kzalloc(test, sizeof(*desc), GFP_KERNEL);
	struct planning *it = panel_laptop_test_planning(test, desc);

	KUNIT_ASSERT_NOT_NULL(test, desc);
	*desc = panel_laptop_generic;
	desc->modes[0] = hd_75mhz;
	desc->limits = (struct panel_laptop_limits){ 1366, 768, { 0, 75000000 } };
	it->board.clocks = (struct panel_laptop_clocks){ 2, { 75100000, 72000000 } };
	panel_laptop_test_plan(it);
	expect_mode(test, it, 0, hd_75mhz, 72000000, PANEL_LAPTOP_FIT_NEAR);
}

/* RP1's driver takes the nearest of 100 MHz * k / n for a lane, and fails at 1/64 off. */
static void panel_laptop_test_plan_asks_rp1_for_a_rate_that_it_makes(struct kunit *test)
{
	struct planning *it = with_edid(test, &panel_laptop_generic, &hd_75mhz);

	it->board.source.desc = panel_laptop_find_source("ti,sn65dsi83");
	it->board.source.host = panel_laptop_find_source("raspberrypi,rp1dsi");
	it->board.source.dsi_lanes = 4;
	it->edid.modes[0].pixelclock = 69300000;
	panel_laptop_test_plan(it);
	expect_mode(test, it, 0, hd_75mhz, 69444444, PANEL_LAPTOP_FIT_OWN);

	it->edid.modes[0].pixelclock = 50800000;
	panel_laptop_test_plan(it);
	expect_mode(test, it, 0, hd_75mhz, 50000000, PANEL_LAPTOP_FIT_NEAR);
}

static void panel_laptop_test_plan_keeps_bridge_limits_without_a_clock_list(struct kunit *test)
{
	struct planning *it = with_edid(test, &panel_laptop_generic, &hd_plus);
	const struct videomode *mode = it->plan.modes;

	it->edid.links = 1;
	it->board.source.desc = panel_laptop_find_source("ti,sn65dsi83");
	it->board.source.dsi_lanes = 4;
	KUNIT_ASSERT_EQ(test, panel_laptop_test_plan(it), 0);
	KUNIT_EXPECT_EQ(test, mode->pixelclock, hd_plus.pixelclock);
	KUNIT_EXPECT_EQ(test, panel_laptop_htotal(mode), panel_laptop_htotal(&hd_plus));
	KUNIT_EXPECT_EQ(test, panel_laptop_vtotal(mode), panel_laptop_vtotal(&hd_plus));
	KUNIT_EXPECT_EQ(test, mode->hback_porch, 255);
	expect_said(test, it, 0, 0, "");

	it->board.source.dsi_lanes = 2;
	KUNIT_ASSERT_EQ(test, panel_laptop_test_plan(it), 0);
	KUNIT_EXPECT_EQ(test, mode->pixelclock, 83333000);
	KUNIT_EXPECT_EQ(test, mode->hback_porch, 255);
	expect_said(test, it, 0, 1, "since the SN65DSI83");

	it->board.source.dsi_lanes = 1;
	KUNIT_EXPECT_EQ(test, panel_laptop_test_plan(it), -ERANGE);
	expect_said(test, it, 1, 0, "the SN65DSI83 sends 25000-41666 kHz");
}

static void panel_laptop_test_plan_drops_a_further_timing_that_is_too_fast(struct kunit *test)
{
	struct planning *it = with_edid(test, &panel_laptop_generic_edp, &full_hd);

	it->edid.modes[1] = full_hd;
	it->edid.modes[1].pixelclock = 332400000;
	it->edid.num_modes = 2;
	KUNIT_ASSERT_EQ(test, panel_laptop_test_plan(it), 0);
	KUNIT_EXPECT_EQ(test, it->plan.num_modes, 2);

	it->board.source.desc = panel_laptop_find_source("ti,sn65dsi86");
	KUNIT_ASSERT_EQ(test, panel_laptop_test_plan(it), 0);
	KUNIT_EXPECT_EQ(test, it->plan.num_modes, 1);
	KUNIT_EXPECT_EQ(test, it->plan.fit[0], PANEL_LAPTOP_FIT_OWN);
	expect_said(test, it, 0, 0, "");
}

static void panel_laptop_test_plan_keeps_the_longest_sync_of_a_host(struct kunit *test)
{
	const struct videomode long_sync = { 72000000, 1280, 16, 16, 300, 800, 3, 14, 6 };
	struct planning *it = with_edid(test, &panel_laptop_generic, &long_sync);
	const struct videomode *mode = it->plan.modes;

	it->board.source.desc = panel_laptop_find_source("ti,am625-dss");
	KUNIT_ASSERT_EQ(test, panel_laptop_test_plan(it), 0);
	KUNIT_EXPECT_EQ(test, mode->hsync_len, 256);
	KUNIT_EXPECT_EQ(test, panel_laptop_htotal(mode), panel_laptop_htotal(&long_sync));
	KUNIT_EXPECT_EQ(test, mode->pixelclock, long_sync.pixelclock);
}

static void panel_laptop_test_plan_keeps_the_line_when_the_width_must_grow(struct kunit *test)
{
	static const struct panel_laptop_source_desc refuses = { .name = "A", .width_step = 2 };
	static const struct panel_laptop_source_desc pads = {
		.name = "B", .width_step = 4, .pads_width = true,
	};
	static const struct {
		const struct panel_laptop_source_desc *host;
		u32 width, front, offered_width, offered_front;
		const char *said;
	} cases[] = {
		{ &refuses, 1366, 48, 1366, 48 },
		{ &refuses, 1365, 48, 1366, 47, "1366 pixels a line, and the panel has 1365" },
		{ &pads, 1368, 48, 1368, 48 },
		{ &pads, 1366, 48, 1366, 46, "sends 1368 pixels" },
		{ &pads, 1366, 2, 1366, 1, "sends 1368 pixels" },
	};
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(cases); i++) {
		struct planning *it = with_edid(test, &panel_laptop_generic, &hd_75mhz);
		struct videomode sent, *native = it->edid.modes;

		native->hactive = cases[i].width;
		native->hfront_porch = cases[i].front;
		it->board.source.desc = cases[i].host;
		KUNIT_ASSERT_EQ(test, panel_laptop_test_plan(it), 0);

		sent = it->plan.modes[0];
		KUNIT_EXPECT_EQ(test, sent.hactive, cases[i].offered_width);
		KUNIT_EXPECT_EQ(test, sent.hfront_porch, cases[i].offered_front);
		sent.hactive = roundup(sent.hactive, cases[i].host->width_step);
		KUNIT_EXPECT_EQ(test, panel_laptop_htotal(&sent), panel_laptop_htotal(native));
		expect_said(test, it, 0, 0, cases[i].said ?: "");
		KUNIT_EXPECT_EQ(test, !it->last[0], !cases[i].said);
	}
}

static void panel_laptop_test_plan_says_what_rotates_where_the_host_does_not(struct kunit *test)
{
	static const struct panel_laptop_source_desc mended = {
		.name = "host", .rotates_since = PANEL_LAPTOP_SERIES(6, 13),
	};
	struct planning *it = with_edid(test, &panel_laptop_generic, &hd_75mhz);

	it->board.source.desc = panel_laptop_find_source("allwinner,sun7i-a20-tcon0");
	panel_laptop_test_plan(it);
	expect_said(test, it, 0, 0, "");

	it->board.rotation = 180;
	panel_laptop_test_plan(it);
	expect_said(test, it, 0, 1, "video=LVDS-1:panel_orientation=upside_down");

	it->board.desc = &panel_laptop_generic_edp;
	it->board.source.desc = &mended;
	it->board.rotation = 90;
	it->board.linux_series = PANEL_LAPTOP_SERIES(6, 12);
	panel_laptop_test_plan(it);
	expect_said(test, it, 0, 1, "video=eDP-1:panel_orientation=right_side_up");

	it->board.linux_series = PANEL_LAPTOP_SERIES(6, 13);
	panel_laptop_test_plan(it);
	expect_said(test, it, 0, 0, "");
}

static void panel_laptop_test_plan_uses_the_stated_links(struct kunit *test)
{
	static const struct {
		const struct videomode *mode;
		unsigned int stated, wired, likely, errors, warnings;
		bool beyond;
	} cases[] = {
		{ &hd_75mhz, 0, 1, 1 },
		{ &hd_75mhz, 1, 2, 1, .warnings = 1 },
		{ &hd_75mhz, 2, 1, 1, .warnings = 1 },
		{ &hd_85mhz, 0, 1, 1 },
		{ &hd_plus, 0, 1, 2, .errors = 1 },
		{ &hd_plus, 0, 1, 2, .beyond = true },
		{ &hd_plus, 1, 1, 1 },
		{ &hd_plus, 2, 1, 2, .errors = 1 },
		{ &hd_plus, 2, 1, 2, .warnings = 1, .beyond = true },
		{ &hd_plus, 2, 2, 2 },
		{ &full_hd, 1, 1, 2, .errors = 1, .beyond = true },
		{ &full_hd, 1, 2, 2, .warnings = 1 },
	};
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(cases); i++) {
		struct planning *it = with_edid(test, &panel_laptop_generic, cases[i].mode);

		it->edid.links = cases[i].stated;
		it->board.links = cases[i].wired;
		it->board.beyond_limits = cases[i].beyond;
		panel_laptop_test_plan(it);

		KUNIT_EXPECT_EQ(test, panel_laptop_edid_links(&it->edid), cases[i].likely);
		KUNIT_EXPECT_EQ(test, it->plan.num_modes, !cases[i].errors);
		expect_said(test, it, cases[i].errors, cases[i].warnings, "");
	}
}

static void panel_laptop_test_plan_uses_the_stated_depth(struct kunit *test)
{
	static const u32 edp[][3] = {
		{ 0, 6, MEDIA_BUS_FMT_RGB666_1X18 },
		{ 6, 6, MEDIA_BUS_FMT_RGB666_1X18 },
		{ 8, 8, MEDIA_BUS_FMT_RGB888_1X24 },
		{ 10, 10, MEDIA_BUS_FMT_RGB101010_1X30 },
		{ 12, 10, MEDIA_BUS_FMT_RGB101010_1X30 },
	};
	struct planning *it = with_edid(test, &panel_laptop_generic_edp, &hd_75mhz);
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(edp); i++) {
		it->edid.bpc = edp[i][0];
		KUNIT_EXPECT_EQ(test, panel_laptop_test_plan(it), 0);
		KUNIT_EXPECT_EQ(test, it->plan.bpc, edp[i][1]);
		KUNIT_EXPECT_EQ(test, it->plan.bus_format, edp[i][2]);
	}

	it->board.desc = &panel_laptop_generic;
	it->edid.bpc = 8;
	KUNIT_EXPECT_EQ(test, panel_laptop_test_plan(it), 0);
	KUNIT_EXPECT_EQ(test, it->plan.bus_format, MEDIA_BUS_FMT_RGB888_1X7X4_SPWG);
	KUNIT_EXPECT_EQ(test, it->plan.bpc, 8);
	expect_said(test, it, 0, 0, "vesa-24 is assumed");

	it->board.data_mapping = panel_laptop_find_format(MEDIA_BUS_FMT_RGB666_1X7X3_SPWG);
	KUNIT_EXPECT_EQ(test, panel_laptop_test_plan(it), 0);
	KUNIT_EXPECT_EQ(test, it->plan.bus_format, MEDIA_BUS_FMT_RGB666_1X7X3_SPWG);
	expect_said(test, it, 0, 1, "18-bit");
}

static void panel_laptop_test_plan_names_6_bits_as_rockchips_kernel_does(struct kunit *test)
{
	struct planning *it = with_edid(test, &panel_laptop_generic_edp, &full_hd);

	it->board.source.desc = panel_laptop_find_source("rockchip,rk3568-edp");
	panel_laptop_test_plan(it);
	KUNIT_EXPECT_EQ(test, it->plan.bus_format, MEDIA_BUS_FMT_RGB666_1X24_CPADHI);

	it->edid.bpc = 8;
	it->board.bus_format = panel_laptop_find_format(MEDIA_BUS_FMT_RGB666_1X18);
	panel_laptop_test_plan(it);
	KUNIT_EXPECT_EQ(test, it->plan.bus_format, MEDIA_BUS_FMT_RGB666_1X24_CPADHI);
	KUNIT_EXPECT_EQ(test, it->plan.bpc, 6);
}

static void panel_laptop_test_plan_never_sends_an_edp_panel_to_lvds(struct kunit *test)
{
	struct planning *it = with_edid(test, &panel_laptop_generic, &hd_75mhz);

	it->edid.is_displayport = true;
	KUNIT_EXPECT_EQ(test, panel_laptop_test_plan(it), -EINVAL);
	KUNIT_EXPECT_TRUE(test, it->plan.unsafe);
	expect_said(test, it, 1, 0, "\"laptop-edp-panel\" on an eDP host");
}

static void panel_laptop_test_plan_refuses_an_attached_panel_of_another_size(struct kunit *test)
{
	const struct panel_laptop_desc *ivo = panel_laptop_find("ivo,m140nwr2-r2");
	struct planning *it = with_edid(test, ivo, &hd_75mhz);

	KUNIT_EXPECT_TRUE(test, panel_laptop_check_attached(ivo, &it->edid, &it->reporter));
	expect_said(test, it, 0, 1, "\"laptop-lvds-panel\"");

	it->edid.modes[0] = full_hd;
	it->edid.is_displayport = true;
	KUNIT_EXPECT_FALSE(test, panel_laptop_check_attached(ivo, &it->edid, &it->reporter));
	expect_said(test, it, 1, 1, "\"laptop-edp-panel\" on an eDP host");
}

static void panel_laptop_test_plan_lights_an_attached_panel_that_says_edp(struct kunit *test)
{
	struct planning *it = with_edid(test, &panel_laptop_generic, &hd_75mhz);

	it->edid.is_displayport = true;
	it->edid.is_attached = true;
	KUNIT_ASSERT_EQ(test, panel_laptop_test_plan(it), 0);
	KUNIT_EXPECT_TRUE(test, panel_laptop_mode_equal(it->plan.modes, &hd_75mhz));
	KUNIT_EXPECT_EQ(test, it->plan.bus_format, MEDIA_BUS_FMT_RGB666_1X7X3_SPWG);
	expect_said(test, it, 0, 1, "the EDID says DisplayPort");
}

static void panel_laptop_test_plan_is_not_raised_past_the_edp_link(struct kunit *test)
{
	struct planning *it = with_edid(test, &panel_laptop_generic_edp, &full_hd);

	it->board.clocks = (struct panel_laptop_clocks){ 2, { 144500000, 132000000 } };
	KUNIT_ASSERT_EQ(test, panel_laptop_test_plan(it), 0);
	KUNIT_EXPECT_EQ(test, it->plan.modes[0].pixelclock, 144500000);

	it->board.edp = (struct panel_laptop_edp_link){ .lanes = 2, .rate_khz = 162000 };
	KUNIT_ASSERT_EQ(test, panel_laptop_test_plan(it), 0);
	KUNIT_EXPECT_EQ(test, it->plan.modes[0].pixelclock, 132000000);
	expect_said(test, it, 0, 0, "");

	it->board.clocks.count = 1;
	KUNIT_EXPECT_EQ(test, panel_laptop_test_plan(it), -ERANGE);
	expect_said(test, it, 1, 0, "(lanes: 2, at 1620 Mbit/s) carries 144000 kHz at 6 bits");
}

static void panel_laptop_test_plan_gives_up_depth_then_speed_for_the_edp_link(struct kunit *test)
{
	static const struct {
		struct panel_laptop_edp_link link;
		unsigned int stated_bpc, bpc, khz;
		const char *warning;
	} cases[] = {
		{ { 2, 270000 }, 10, 10, 138500 },
		{ { 2, 216000 }, 10, 8, 138500, "8 bits a colour are sent, not 10" },
		{ { 4, 162000, .wired_lanes = 2 }, 10, 6, 138500, "6 bits a colour are sent" },
		{ { 2, 162000, .wired_lanes = 4 }, 8, 6, 138500, "6 bits a colour are sent" },
		{ { 2, 270000, .wired_lanes = 1 }, 6, 6, 120000, "since the eDP link" },
		{ { 1, 216000 }, 6, 6, 96000, "since the eDP link" },
		{ { .wired_lanes = 1 }, 8, 8, 138500 },
	};
	struct planning *it = with_edid(test, &panel_laptop_generic_edp, &full_hd);
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(cases); i++) {
		it->board.edp = cases[i].link;
		it->edid.bpc = cases[i].stated_bpc;

		KUNIT_ASSERT_EQ(test, panel_laptop_test_plan(it), 0);
		KUNIT_EXPECT_EQ(test, it->plan.bpc, cases[i].bpc);
		KUNIT_EXPECT_EQ(test, it->plan.modes[0].pixelclock, cases[i].khz * 1000);
		expect_said(test, it, 0, !!cases[i].warning, cases[i].warning ?: "");
	}
}

static void panel_laptop_test_plan_offers_no_further_mode_past_the_edp_link(struct kunit *test)
{
	struct planning *it = with_edid(test, &panel_laptop_generic_edp, &full_hd);

	it->edid.bpc = 10;
	it->edid.modes[1] = full_hd;
	it->edid.modes[1].pixelclock = 332400000;
	it->edid.num_modes = 2;

	/* Many hosts send only 8 of the 10 bits, and so have always shown the faster mode. */
	it->board.edp = (struct panel_laptop_edp_link){ .lanes = 4, .rate_khz = 270000 };
	KUNIT_ASSERT_EQ(test, panel_laptop_test_plan(it), 0);
	KUNIT_EXPECT_EQ(test, it->plan.num_modes, 2);
	KUNIT_EXPECT_EQ(test, it->plan.bus_format, MEDIA_BUS_FMT_RGB888_1X24);

	it->board.edp.lanes = 2;
	KUNIT_ASSERT_EQ(test, panel_laptop_test_plan(it), 0);
	KUNIT_EXPECT_EQ(test, it->plan.num_modes, 1);
	KUNIT_EXPECT_EQ(test, it->plan.bpc, 10);
}

static void panel_laptop_test_plan_keeps_to_the_hosts_lane_rate(struct kunit *test)
{
	static const struct panel_laptop_source_desc host = { .name = "A", .edp_lane_mbps = 2700 };
	struct planning *it = with_edid(test, &panel_laptop_generic_edp, &full_hd);

	it->board.source.desc = &host;
	it->edid.bpc = 8;
	it->edid.modes[0].pixelclock = 380000000;
	KUNIT_ASSERT_EQ(test, panel_laptop_test_plan(it), 0);
	KUNIT_EXPECT_EQ(test, it->plan.bpc, 6);

	it->board.edp = (struct panel_laptop_edp_link){ .lanes = 4, .rate_khz = 540000 };
	KUNIT_ASSERT_EQ(test, panel_laptop_test_plan(it), 0);
	KUNIT_EXPECT_EQ(test, it->plan.modes[0].pixelclock, 380000000);
	expect_said(test, it, 0, 1, "carries 360000 kHz at 8 bits");
}

static void panel_laptop_test_plan_holds_a_named_panel_to_the_edp_link(struct kunit *test)
{
	const struct panel_laptop_desc *panasonic = panel_laptop_find("panasonic,vvx16t028j00");
	struct planning *it = panel_laptop_test_planning(test, panasonic);

	it->board.edp = (struct panel_laptop_edp_link){ .lanes = 4, .rate_khz = 270000 };
	KUNIT_EXPECT_EQ(test, panel_laptop_test_plan(it), 0);

	it->board.edp.wired_lanes = 2;
	KUNIT_EXPECT_EQ(test, panel_laptop_test_plan(it), -ERANGE);
	expect_said(test, it, 1, 0, "carries 180000 kHz at 8 bits a colour, and no mode fits");
}

static void panel_laptop_test_plan_keeps_to_a_panel_timing(struct kunit *test)
{
	struct planning *it = panel_laptop_test_planning(test, &panel_laptop_generic_edp);

	it->board.has_timing = true;
	it->board.timing = full_hd;
	it->board.clocks = (struct panel_laptop_clocks){ 2, { 148500000, 125000000 } };
	panel_laptop_test_plan(it);
	expect_mode(test, it, 0, full_hd, 125000000, PANEL_LAPTOP_FIT_OUTSIDE);

	it->board.timing_limits.clock_hz = (struct panel_laptop_range){ 130000000, 150000000 };
	panel_laptop_test_plan(it);
	expect_mode(test, it, 0, full_hd, 148500000, PANEL_LAPTOP_FIT_INSIDE);
	expect_said(test, it, 0, 0, "");

	it->board.timing_limits.clock_hz.max = 140000000;
	KUNIT_EXPECT_EQ(test, panel_laptop_test_plan(it), -ERANGE);
}

static void panel_laptop_test_plan_names_a_near_miss_exactly(struct kunit *test)
{
	const struct panel_laptop_desc *ivo = panel_laptop_find("ivo,m140nwr2-r2");
	struct planning *it = panel_laptop_test_planning(test, ivo);

	it->board.has_timing = true;
	it->board.timing = ivo->modes[0];
	it->board.timing.pixelclock = 84350000;
	KUNIT_EXPECT_EQ(test, panel_laptop_test_plan(it), -EINVAL);
	expect_said(test, it, 1, 0, "refresh 65.003 Hz; 55-65 Hz");
}

static struct kunit_case plan_cases[] = {
	KUNIT_CASE(panel_laptop_test_plan_grades_each_clock),
	KUNIT_CASE(panel_laptop_test_plan_takes_the_nearest_clock),
	KUNIT_CASE(panel_laptop_test_plan_puts_an_own_timing_first),
	KUNIT_CASE(panel_laptop_test_plan_crosses_a_known_limit_only_with_leave),
	KUNIT_CASE(panel_laptop_test_plan_keeps_the_one_end_that_a_sheet_states),
	KUNIT_CASE(panel_laptop_test_plan_asks_rp1_for_a_rate_that_it_makes),
	KUNIT_CASE(panel_laptop_test_plan_keeps_bridge_limits_without_a_clock_list),
	KUNIT_CASE(panel_laptop_test_plan_drops_a_further_timing_that_is_too_fast),
	KUNIT_CASE(panel_laptop_test_plan_keeps_the_longest_sync_of_a_host),
	KUNIT_CASE(panel_laptop_test_plan_keeps_the_line_when_the_width_must_grow),
	KUNIT_CASE(panel_laptop_test_plan_says_what_rotates_where_the_host_does_not),
	KUNIT_CASE(panel_laptop_test_plan_uses_the_stated_links),
	KUNIT_CASE(panel_laptop_test_plan_uses_the_stated_depth),
	KUNIT_CASE(panel_laptop_test_plan_names_6_bits_as_rockchips_kernel_does),
	KUNIT_CASE(panel_laptop_test_plan_never_sends_an_edp_panel_to_lvds),
	KUNIT_CASE(panel_laptop_test_plan_refuses_an_attached_panel_of_another_size),
	KUNIT_CASE(panel_laptop_test_plan_lights_an_attached_panel_that_says_edp),
	KUNIT_CASE(panel_laptop_test_plan_is_not_raised_past_the_edp_link),
	KUNIT_CASE(panel_laptop_test_plan_gives_up_depth_then_speed_for_the_edp_link),
	KUNIT_CASE(panel_laptop_test_plan_offers_no_further_mode_past_the_edp_link),
	KUNIT_CASE(panel_laptop_test_plan_keeps_to_the_hosts_lane_rate),
	KUNIT_CASE(panel_laptop_test_plan_holds_a_named_panel_to_the_edp_link),
	KUNIT_CASE(panel_laptop_test_plan_keeps_to_a_panel_timing),
	KUNIT_CASE(panel_laptop_test_plan_names_a_near_miss_exactly),
	{ }
};

static struct kunit_suite plan_suite = { .name = "panel-laptop-plan", .test_cases = plan_cases };
kunit_test_suite(plan_suite);
