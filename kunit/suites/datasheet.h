/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef DATASHEET_H
#define DATASHEET_H

#include <kunit/test.h>
#include <linux/media-bus-format.h>

#include "plan/panel-laptop-plan.h"

/* A @most of 0 is no limit. */
struct limit {
	u32 least;
	u32 most;
};

enum { ACTIVE, FRONT, SYNC, BACK };

struct datasheet_mode {
	u32 khz;
	u32 h[4];
	u32 v[4];
	enum display_flags flags;
};

/* A row of kunit/datasheets.toml. */
struct datasheet {
	/* Its compatible. */
	const char *name;
	/* The names of what the datasheet leaves open, so that the row holds our own guess. */
	const char *assumed;
	bool is_edp;
	u32 bus_format;
	u32 bpc;
	u32 links;
	u32 size_um[2];
	unsigned int num_modes;
	struct datasheet_mode modes[PANEL_LAPTOP_MAX_MODES];
	struct limit clock_khz, htotal, vtotal, refresh_hz, line_rate_hz;
	struct limit pwm_hz, vdd_mv, led_mv;
	u32 least_duty_percent;
	u32 hpd_within_ms;
	struct limit vdd_to_video, hpd_to_video, video_to_backlight, led_to_pwm, pwm_to_enable;
	struct limit enable_off_to_pwm_off, pwm_off_to_led_off, backlight_off_to_video_off;
	struct limit video_off_to_vdd_off, vdd_off_time;
	struct limit vdd_to_backlight;
	struct limit vdd_rise_us, vdd_fall_us, led_rise_us, led_fall_us;
	bool has_edid;
	u8 edid[128];
};

/* datasheets[] has the named panels, and unknown_sheets[] the strictest of all for each link. */
#include "datasheet-rows.h"

/* test_suites.py looks for these words. */
#define ONLY_ASSUMED "compares an assumption with its own copy: "

void panel_laptop_sheet_name(const struct datasheet *sheet, char *name);
const struct panel_laptop_desc *panel_laptop_sheet_entry(struct kunit *test,
							 const struct datasheet *sheet);
void panel_laptop_sheet_note(struct kunit *test, const struct datasheet *sheet, const char *name);
bool panel_laptop_sheet_allows(const struct datasheet *sheet, u64 clock_hz, u64 htotal, u64 vtotal);

#endif /* DATASHEET_H */
