// SPDX-License-Identifier: GPL-2.0-only
/*
 * The panels, in the order of their compatibles. A limit that a datasheet does
 * not state is left at zero. Documentation/panels.rst says how each was read.
 */

#include <linux/kernel.h>
#include <linux/media-bus-format.h>
#include <linux/module.h>
#include <linux/string.h>

#include <drm/drm_mode.h>

#include "panel-laptop-compat.h"
#include "panel-laptop-panels.h"

/*
 * The two generic rows keep every datasheet in kunit/datasheets.toml. The video's
 * rules are the strictest among the panels of the same link. An LED driver does
 * not depend on the link, so its rules are the strictest among all panels.
 * No PWM frequency suits them all: the HV150UX2-100's is left out.
 */
const struct panel_laptop_desc panel_laptop_generic = {
	.name = "LVDS laptop panel",
	.assumed = "all limits, and the power sequence",
	.connector_type = DRM_MODE_CONNECTOR_LVDS,
	.bus_format = MEDIA_BUS_FMT_RGB666_1X7X3_SPWG,
	.bpc = 6,
	.delays = {
		.vdd_to_video = { 0, 50 },
		.video_to_backlight = 200,
		.led_to_pwm = 10,
		.pwm_to_enable = { 10, 180 },
		.enable_off_to_pwm_off = { 10, 180 },
		.pwm_off_to_led_off = 10,
		.backlight_off_to_video_off = 200,
		.video_off_to_vdd_off = { 0, 50 },
		.vdd_off = 1000,
	},
	.vdd_mv = { 3000, 3600 },
	.led_mv = { 7000, 20000 },
	.vdd_rise_us = { 500, 10000 },
	.vdd_fall_us = { 500, 10000 },
	.led_rise_us = { 500, 10000 },
	.led_fall_us = { 500, 10000 },
	.pwm_hz = { 900, 1000 },
	.least_duty_percent = 10,
};

/* The eDP delays also keep those of each panel that panel-edp.c finds by its EDID. */
const struct panel_laptop_desc panel_laptop_generic_edp = {
	.name = "eDP laptop panel",
	.assumed = "all limits, and the power sequence",
	.connector_type = DRM_MODE_CONNECTOR_eDP,
	/* Every DisplayPort sink takes 6 bits, so they serve until an EDID says more. */
	.bus_format = MEDIA_BUS_FMT_RGB666_1X18,
	.bpc = 6,
	.delays = {
		.hpd = 200,
		.video_to_backlight = 250,
		.vdd_to_backlight = 335,
		.led_to_pwm = 10,
		.pwm_to_enable = { 10, 180 },
		.enable_off_to_pwm_off = { 10, 180 },
		.pwm_off_to_led_off = 10,
		.backlight_off_to_video_off = 200,
		.video_off_to_vdd_off = { 100, 500 },
		.vdd_off = 500,
	},
	.vdd_mv = { 3300, 3600 },
	.led_mv = { 7000, 20000 },
	.vdd_rise_us = { 500, 10000 },
	.vdd_fall_us = { 3000, 10000 },
	.led_rise_us = { 500, 10000 },
	.led_fall_us = { 500, 10000 },
	.pwm_hz = { 900, 1000 },
	.least_duty_percent = 10,
};

/* The table is also the driver's match table, so that a panel is one entry. */
#define PANEL(_compatible, ...) \
	{ .compatible = _compatible, .data = &(const struct panel_laptop_desc)__VA_ARGS__ }

const struct of_device_id panel_laptop_of_match[] = {
	PANEL("auo,b116xw03-v0", {
		.name = "AUO B116XW03 V0",
		.ident = { "AUO", 0x305c, "B116XW03 V0" },
		.modes = {
			{
				.pixelclock = 69300000,
				.hactive = 1366,
				.hfront_porch = 48,
				.hsync_len = 32,
				.hback_porch = 10,
				.vactive = 768,
				.vfront_porch = 3,
				.vsync_len = 6,
				.vback_porch = 16,
				.flags = DISPLAY_FLAGS_HSYNC_LOW | DISPLAY_FLAGS_VSYNC_LOW,
			},
		},
		.limits = {
			.hactive = 1366,
			.vactive = 768,
			.clock_hz = { 65000000, 80000000 },
			.htotal = { 1396, 2000 },
			.vtotal = { 776, 948 },
		},
		.connector_type = DRM_MODE_CONNECTOR_LVDS,
		.links = 1,
		.bus_format = MEDIA_BUS_FMT_RGB666_1X7X3_SPWG,
		.bpc = 6,
		.width_mm = 256,
		.height_mm = 144,
		.delays = {
			.vdd_to_video = { 0, 50 },
			.video_to_backlight = 200,
			.led_to_pwm = 10,
			.pwm_to_enable = { 10, 180 },
			.enable_off_to_pwm_off = { 10, 180 },
			.pwm_off_to_led_off = 10,
			.backlight_off_to_video_off = 200,
			.video_off_to_vdd_off = { 0, 50 },
			.vdd_off = 500,
		},
		.vdd_mv = { 3000, 3600 },
		.led_mv = { 6000, 21000 },
		.vdd_rise_us = { 500, 10000 },
		.vdd_fall_us = { 0, 10000 },
		.led_rise_us = { 500, 10000 },
		.pwm_hz = { 900, 1100 },
		.least_duty_percent = 5,
	}),
	PANEL("auo,b133xw01-v7", {
		.name = "AUO B133XW01 V7",
		.assumed = "the highest refresh",
		.ident = { "AUO", 0x172c, "B133XW01 V7" },
		.modes = {
			{
				.pixelclock = 69300000,
				.hactive = 1366,
				.hfront_porch = 48,
				.hsync_len = 32,
				.hback_porch = 10,
				.vactive = 768,
				.vfront_porch = 3,
				.vsync_len = 6,
				.vback_porch = 16,
				.flags = DISPLAY_FLAGS_HSYNC_LOW | DISPLAY_FLAGS_VSYNC_LOW,
			},
		},
		.limits = {
			.hactive = 1366,
			.vactive = 768,
			.clock_hz = { 50000000, 80000000 },
			.htotal = { 1426, 2086 },
			.vtotal = { 780, 968 },
			.refresh_hz = { 50, 61 },
		},
		.connector_type = DRM_MODE_CONNECTOR_LVDS,
		.links = 1,
		.bus_format = MEDIA_BUS_FMT_RGB666_1X7X3_SPWG,
		.bpc = 6,
		.width_mm = 293,
		.height_mm = 165,
		.delays = {
			.vdd_to_video = { 0, 50 },
			.video_to_backlight = 200,
			.led_to_pwm = 10,
			.pwm_to_enable = { 0, 180 },
			.enable_off_to_pwm_off = { 0, 180 },
			.pwm_off_to_led_off = 10,
			.backlight_off_to_video_off = 200,
			.video_off_to_vdd_off = { 0, 50 },
			.vdd_off = 500,
		},
		.vdd_mv = { 3000, 3600 },
		.led_mv = { 6000, 21000 },
		.vdd_rise_us = { 500, 10000 },
		.vdd_fall_us = { 0, 10000 },
		.led_rise_us = { 500, 10000 },
		.pwm_hz = { 100, 20000 },
		.least_duty_percent = 5,
	}),
	PANEL("auo,b140ew01-v3", {
		.name = "AUO B140EW01 V3",
		.assumed = "the limits of totals and refresh, and the power sequence",
		.ident = { "AUO", 0x1333, "B140EW01 V3" },
		.modes = {
			{
				.pixelclock = 71100000,
				.hactive = 1280,
				.hfront_porch = 16,
				.hsync_len = 112,
				.hback_porch = 32,
				.vactive = 768,
				.vfront_porch = 1,
				.vsync_len = 3,
				.vback_porch = 51,
				.flags = DISPLAY_FLAGS_HSYNC_LOW | DISPLAY_FLAGS_VSYNC_LOW,
			},
		},
		.limits = {
			.hactive = 1280,
			.vactive = 768,
			.clock_hz = { 60700000, 85000000 },
			.htotal = { 1440, 2047 },
			.vtotal = { 823, 1023 },
			.refresh_hz = { 50, 61 },
		},
		.connector_type = DRM_MODE_CONNECTOR_LVDS,
		.links = 1,
		.bus_format = MEDIA_BUS_FMT_RGB666_1X7X3_SPWG,
		.bpc = 6,
		.width_mm = 305,
		.height_mm = 183,
		.delays = {
			.vdd_to_video = { 0, 50 },
			.video_to_backlight = 200,
			.backlight_off_to_video_off = 200,
			.video_off_to_vdd_off = { 0, 50 },
			.vdd_off = 500,
		},
		.vdd_mv = { 3000, 3600 },
		.vdd_rise_us = { 500, 10000 },
		.vdd_fall_us = { 0, 10000 },
	}),
	PANEL("auo,b156han07.1", {
		.name = "AUO B156HAN07.1",
		/* The EDID in its datasheet has no name. */
		.ident = { "AUO", 0x71ed, "" },
		.modes = {
			{
				.pixelclock = 368140000,
				.hactive = 1920,
				.hfront_porch = 48,
				.hsync_len = 32,
				.hback_porch = 92,
				.vactive = 1080,
				.vfront_porch = 10,
				.vsync_len = 5,
				.vback_porch = 127,
				.flags = DISPLAY_FLAGS_HSYNC_LOW | DISPLAY_FLAGS_VSYNC_LOW,
			},
			{
				.pixelclock = 368140000,
				.hactive = 1920,
				.hfront_porch = 48,
				.hsync_len = 32,
				.hback_porch = 92,
				.vactive = 1080,
				.vfront_porch = 10,
				.vsync_len = 5,
				.vback_porch = 1835,
				.flags = DISPLAY_FLAGS_HSYNC_LOW | DISPLAY_FLAGS_VSYNC_LOW,
			},
		},
		.limits = {
			.hactive = 1920,
			.vactive = 1080,
			.clock_hz = { 0, 368140000 },
		},
		.connector_type = DRM_MODE_CONNECTOR_eDP,
		.links = 4,
		.bus_format = MEDIA_BUS_FMT_RGB888_1X24,
		.bpc = 8,
		.width_mm = 344,
		.height_mm = 194,
		.delays = {
			.hpd = 200,
			.video_to_backlight = 50,
			.led_to_pwm = 10,
			.pwm_to_enable = { .min = 10 },
			.enable_off_to_pwm_off = { .min = 10 },
			.pwm_off_to_led_off = 10,
			.video_off_to_vdd_off = { 0, 500 },
			.vdd_off = 500,
		},
		.vdd_mv = { 3300, 3600 },
		.led_mv = { 7000, 21000 },
		.vdd_rise_us = { 500, 10000 },
		.vdd_fall_us = { 0, 10000 },
		.led_rise_us = { 500, 10000 },
		.led_fall_us = { 500, 10000 },
		.pwm_hz = { 200, 10000 },
		.least_duty_percent = 5,
	}),
	PANEL("boe,hb140wx1-100", {
		.name = "BOE HB140WX1-100",
		.ident = { "BOE", 0x05b1, "HB140WX1-100" },
		.modes = {
			{
				.pixelclock = 72300000,
				.hactive = 1366,
				.hfront_porch = 48,
				.hsync_len = 32,
				.hback_porch = 80,
				.vactive = 768,
				.vfront_porch = 3,
				.vsync_len = 6,
				.vback_porch = 13,
				.flags = DISPLAY_FLAGS_HSYNC_HIGH | DISPLAY_FLAGS_VSYNC_LOW,
			},
		},
		.limits = {
			.hactive = 1366,
			.vactive = 768,
			.clock_hz = { 67500000, 76300000 },
			.htotal = { 1446, 1586 },
			.vtotal = { 778, 802 },
		},
		.connector_type = DRM_MODE_CONNECTOR_LVDS,
		.links = 1,
		.bus_format = MEDIA_BUS_FMT_RGB666_1X7X3_SPWG,
		.bpc = 6,
		.width_mm = 309,
		.height_mm = 174,
		.delays = {
			.vdd_to_video = { 0, 50 },
			.video_to_backlight = 200,
			.led_to_pwm = 10,
			.pwm_to_enable = { .min = 10 },
			.pwm_off_to_led_off = 10,
			.backlight_off_to_video_off = 200,
			.video_off_to_vdd_off = { 0, 50 },
			.vdd_off = 1000,
		},
		.vdd_mv = { 3000, 3600 },
		.led_mv = { 6000, 21000 },
		.vdd_rise_us = { 0, 10000 },
		.pwm_hz = { 180, 10000 },
		.least_duty_percent = 5,
	}),
	PANEL("hydis,hv150ux2-100", {
		.name = "Hydis HV150UX2-100",
		.ident = { "LEN", 0x4046, "HV150UX2-100" },
		.modes = {
			{
				.pixelclock = 162000000,
				.hactive = 1600,
				.hfront_porch = 64,
				.hsync_len = 192,
				.hback_porch = 304,
				.vactive = 1200,
				.vfront_porch = 1,
				.vsync_len = 3,
				.vback_porch = 46,
				.flags = DISPLAY_FLAGS_HSYNC_LOW | DISPLAY_FLAGS_VSYNC_LOW,
			},
			{
				.pixelclock = 135000000,
				.hactive = 1600,
				.hfront_porch = 64,
				.hsync_len = 192,
				.hback_porch = 304,
				.vactive = 1200,
				.vfront_porch = 1,
				.vsync_len = 3,
				.vback_porch = 46,
				.flags = DISPLAY_FLAGS_HSYNC_LOW | DISPLAY_FLAGS_VSYNC_LOW,
			},
		},
		.limits = {
			.hactive = 1600,
			.vactive = 1200,
			.clock_hz = { 0, 169920000 },
		},
		.connector_type = DRM_MODE_CONNECTOR_LVDS,
		.links = 2,
		.bus_format = MEDIA_BUS_FMT_RGB666_1X7X3_SPWG,
		.bpc = 6,
		.width_mm = 305,
		.height_mm = 229,
		.delays = {
			.vdd_to_video = { 0, 50 },
			.video_to_backlight = 200,
			.vdd_off = 150,
		},
		.vdd_mv = { 3000, 3600 },
		.led_mv = { 7000, 20000 },
		.vdd_rise_us = { 0, 10000 },
		.vdd_fall_us = { 0, 10000 },
		.pwm_hz = { 200, 350 },
		.least_duty_percent = 10,
	}),
	PANEL("innolux,n156hge-lg1", {
		.name = "Innolux N156HGE-LG1",
		.ident = { "CMN", 0x15ba, "N156HGE-LG1" },
		.modes = {
			{
				.pixelclock = 152540000,
				.hactive = 1920,
				.hfront_porch = 90,
				.hsync_len = 60,
				.hback_porch = 156,
				.vactive = 1080,
				.vfront_porch = 6,
				.vsync_len = 9,
				.vback_porch = 47,
				.flags = DISPLAY_FLAGS_HSYNC_LOW | DISPLAY_FLAGS_VSYNC_LOW,
			},
		},
		.limits = {
			.hactive = 1920,
			.vactive = 1080,
			.clock_hz = { 144920000, 160160000 },
			.htotal = { 2020, 2782 },
			.vtotal = { 1087, 1427 },
		},
		.connector_type = DRM_MODE_CONNECTOR_LVDS,
		.links = 2,
		.bus_format = MEDIA_BUS_FMT_RGB666_1X7X3_SPWG,
		.bpc = 6,
		.width_mm = 344,
		.height_mm = 194,
		.delays = {
			.vdd_to_video = { 0, 50 },
			.video_to_backlight = 200,
			.led_to_pwm = 10,
			.pwm_to_enable = { .min = 10 },
			.enable_off_to_pwm_off = { .min = 10 },
			.pwm_off_to_led_off = 10,
			.backlight_off_to_video_off = 200,
			.video_off_to_vdd_off = { 0, 50 },
			.vdd_off = 500,
		},
		.vdd_mv = { 3000, 3600 },
		.led_mv = { 6000, 21000 },
		.vdd_rise_us = { 500, 10000 },
		.vdd_fall_us = { 500, 10000 },
		.led_rise_us = { 500, 10000 },
		.led_fall_us = { 0, 10000 },
		.pwm_hz = { 190, 2000 },
		.least_duty_percent = 10,
	}),
	PANEL("ivo,m140nwr2-r2", {
		.name = "IVO M140NWR2 R2",
		.ident = { "IVO", 0x057a, "M140NWR2 R2" },
		.modes = {
			{
				.pixelclock = 77900000,
				.hactive = 1366,
				.hfront_porch = 48,
				.hsync_len = 32,
				.hback_porch = 160,
				.vactive = 768,
				.vfront_porch = 3,
				.vsync_len = 12,
				.vback_porch = 25,
				.flags = DISPLAY_FLAGS_HSYNC_LOW | DISPLAY_FLAGS_VSYNC_LOW,
			},
		},
		.limits = {
			.hactive = 1366,
			.vactive = 768,
			.clock_hz = { 65000000, 85000000 },
			.htotal = { 1396, 2047 },
			.vtotal = { 776, 1023 },
			.refresh_hz = { 55, 65 },
		},
		.connector_type = DRM_MODE_CONNECTOR_LVDS,
		.links = 1,
		.bus_format = MEDIA_BUS_FMT_RGB666_1X7X3_SPWG,
		.bpc = 6,
		.width_mm = 309,
		.height_mm = 174,
		.delays = {
			.vdd_to_video = { 0, 50 },
			.video_to_backlight = 200,
			.led_to_pwm = 10,
			.pwm_to_enable = { .min = 10 },
			.pwm_off_to_led_off = 10,
			.backlight_off_to_video_off = 200,
			.video_off_to_vdd_off = { 0, 50 },
			.vdd_off = 500,
		},
		.vdd_mv = { 3000, 3600 },
		.led_mv = { 6000, 21000 },
		.vdd_rise_us = { 500, 10000 },
		.vdd_fall_us = { 500, 10000 },
		.led_rise_us = { 0, 30000 },
		.led_fall_us = { 0, 30000 },
		.pwm_hz = { 100, 1000 },
		.least_duty_percent = 5,
	}),
	PANEL("kyo,tvl-55684d140u", {
		.name = "Kyocera TVL-55684D140U",
		.ident = { "IVO", 0x057a, "M140NWR2 R1" },
		.modes = {
			{
				.pixelclock = 77900000,
				.hactive = 1366,
				.hfront_porch = 48,
				.hsync_len = 32,
				.hback_porch = 160,
				.vactive = 768,
				.vfront_porch = 3,
				.vsync_len = 12,
				.vback_porch = 25,
				.flags = DISPLAY_FLAGS_HSYNC_LOW | DISPLAY_FLAGS_VSYNC_LOW,
			},
		},
		.limits = {
			.hactive = 1366,
			.vactive = 768,
			.clock_hz = { 65000000, 85000000 },
			.htotal = { 1396, 2047 },
			.vtotal = { 776, 1023 },
			.refresh_hz = { 55, 65 },
		},
		.connector_type = DRM_MODE_CONNECTOR_LVDS,
		.links = 1,
		.bus_format = MEDIA_BUS_FMT_RGB666_1X7X3_SPWG,
		.bpc = 6,
		.width_mm = 309,
		.height_mm = 174,
		.delays = {
			.vdd_to_video = { 0, 50 },
			.video_to_backlight = 200,
			.led_to_pwm = 10,
			.pwm_to_enable = { .min = 10 },
			.pwm_off_to_led_off = 10,
			.backlight_off_to_video_off = 200,
			.video_off_to_vdd_off = { 0, 50 },
			.vdd_off = 500,
		},
		.vdd_mv = { 3000, 3600 },
		.led_mv = { 6000, 21000 },
		.vdd_rise_us = { 500, 10000 },
		.vdd_fall_us = { 500, 10000 },
		.led_rise_us = { 0, 30000 },
		.led_fall_us = { 0, 30000 },
		.pwm_hz = { 100, 1000 },
		.least_duty_percent = 5,
	}),
	PANEL("panasonic,vvx16t028j00", {
		.name = "Panasonic VVX16T028J00",
		.ident = { "MEI", 0x96a2, "VVX16T028J00" },
		.modes = {
			{
				.pixelclock = 302500000,
				.hactive = 2880,
				.hfront_porch = 44,
				.hsync_len = 4,
				.hback_porch = 148,
				.vactive = 1620,
				.vfront_porch = 9,
				.vsync_len = 1,
				.vback_porch = 10,
				.flags = DISPLAY_FLAGS_HSYNC_HIGH | DISPLAY_FLAGS_VSYNC_HIGH,
			},
			{
				.pixelclock = 302500000,
				.hactive = 2880,
				.hfront_porch = 44,
				.hsync_len = 4,
				.hback_porch = 148,
				.vactive = 1620,
				.vfront_porch = 9,
				.vsync_len = 1,
				.vback_porch = 337,
				.flags = DISPLAY_FLAGS_HSYNC_HIGH | DISPLAY_FLAGS_VSYNC_HIGH,
			},
		},
		.limits = {
			.hactive = 2880,
			.vactive = 1620,
			.htotal = { 3024, 3152 },
			.vtotal = { 1634, 1985 },
			.refresh_hz = { 49, 61 },
			.line_rate_hz = { 96000, 100000 },
		},
		.connector_type = DRM_MODE_CONNECTOR_eDP,
		.links = 4,
		.bus_format = MEDIA_BUS_FMT_RGB888_1X24,
		.bpc = 8,
		.width_mm = 344,
		.height_mm = 193,
		.delays = {
			.hpd = 200,
			.video_to_backlight = 50,
			.pwm_to_enable = { .min = 10 },
			.backlight_off_to_video_off = 50,
			.video_off_to_vdd_off = { 0, 500 },
			.vdd_off = 500,
		},
		.vdd_mv = { 3000, 3600 },
		.led_mv = { 6000, 21000 },
		.vdd_rise_us = { 500, 10000 },
		.vdd_fall_us = { 0, 10000 },
		.pwm_hz = { 100, 5000 },
		.least_duty_percent = 1,
	}),
	{ .compatible = PANEL_LAPTOP_GENERIC_COMPATIBLE, .data = &panel_laptop_generic },
	{ .compatible = PANEL_LAPTOP_GENERIC_EDP_COMPATIBLE, .data = &panel_laptop_generic_edp },
	{ }
};
MODULE_DEVICE_TABLE(of, panel_laptop_of_match);

bool panel_laptop_is_generic(const struct panel_laptop_desc *desc)
{
	return desc == &panel_laptop_generic || desc == &panel_laptop_generic_edp;
}

bool panel_laptop_is_edp(const struct panel_laptop_desc *desc)
{
	return desc->connector_type == DRM_MODE_CONNECTOR_eDP;
}

/*
 * Returns how long VDD may take to fall. A datasheet counts the off time from the
 * end of that fall, so the switch must stay off for both.
 */
u32 panel_laptop_vdd_fall_ms(const struct panel_laptop_desc *desc)
{
	return DIV_ROUND_UP(desc->vdd_fall_us.max ?: panel_laptop_generic.vdd_fall_us.max, 1000);
}

/* Returns the generic panel that has the same kind of link. */
const struct panel_laptop_desc *panel_laptop_generic_like(const struct panel_laptop_desc *desc)
{
	return panel_laptop_is_edp(desc) ? &panel_laptop_generic_edp : &panel_laptop_generic;
}

/* Returns the named panels in turn, then NULL. */
const struct panel_laptop_desc *panel_laptop_entry(unsigned int index)
{
	const struct panel_laptop_desc *desc;

	if (index >= ARRAY_SIZE(panel_laptop_of_match))
		return NULL;

	desc = panel_laptop_of_match[index].data;
	if (panel_laptop_is_generic(desc))
		return NULL;

	return desc;
}

/* Returns a named or a generic panel, or NULL. */
const struct panel_laptop_desc *panel_laptop_find(const char *compatible)
{
	const struct of_device_id *id = panel_laptop_of_match;

	while (id->data && strcasecmp(compatible, id->compatible))
		id++;

	return id->data;
}

const char *panel_laptop_compatible(const struct panel_laptop_desc *desc)
{
	const struct of_device_id *id = panel_laptop_of_match;

	while (id->data && id->data != desc)
		id++;

	return id->compatible;
}

unsigned int panel_laptop_num_modes(const struct panel_laptop_desc *desc)
{
	unsigned int count = 0;

	while (count < ARRAY_SIZE(desc->modes) && desc->modes[count].pixelclock)
		count++;

	return count;
}
