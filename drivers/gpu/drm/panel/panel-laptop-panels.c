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
		.hpd_to_video = 50,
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

/* The clock in Hz; then each axis's active length, front porch, sync, back porch and polarity. */
#define TIMING(_hz, _hactive, _hfront, _hsync, _hback, _hlevel, \
	       _vactive, _vfront, _vsync, _vback, _vlevel) { \
	.pixelclock = _hz, \
	.hactive = _hactive, .hfront_porch = _hfront, .hsync_len = _hsync, .hback_porch = _hback, \
	.vactive = _vactive, .vfront_porch = _vfront, .vsync_len = _vsync, .vback_porch = _vback, \
	.flags = DISPLAY_FLAGS_HSYNC_##_hlevel | DISPLAY_FLAGS_VSYNC_##_vlevel, \
}

/* The table is also the driver's match table, so that a panel is one entry. */
#define PANEL(_compatible, ...) \
	{ .compatible = _compatible, .data = &(const struct panel_laptop_desc)__VA_ARGS__ }

const struct of_device_id panel_laptop_of_match[] = {
	PANEL("auo,b116xw03-v0", {
		.name = "AUO B116XW03 V0",
		.ident = { "AUO", 0x305c, "B116XW03 V0" },
		.modes = {
			TIMING(69300000, 1366, 48, 32, 10, LOW, 768, 3, 6, 16, LOW),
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
			TIMING(69300000, 1366, 48, 32, 10, LOW, 768, 3, 6, 16, LOW),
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
			TIMING(71100000, 1280, 16, 112, 32, LOW, 768, 1, 3, 51, LOW),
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
			TIMING(368140000, 1920, 48, 32, 92, LOW, 1080, 10, 5, 127, LOW),
			TIMING(368140000, 1920, 48, 32, 92, LOW, 1080, 10, 5, 1835, LOW),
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
			TIMING(72300000, 1366, 48, 32, 80, HIGH, 768, 3, 6, 13, LOW),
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
			TIMING(162000000, 1600, 64, 192, 304, LOW, 1200, 1, 3, 46, LOW),
			TIMING(135000000, 1600, 64, 192, 304, LOW, 1200, 1, 3, 46, LOW),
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
			TIMING(152540000, 1920, 90, 60, 156, LOW, 1080, 6, 9, 47, LOW),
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
			TIMING(77900000, 1366, 48, 32, 160, LOW, 768, 3, 12, 25, LOW),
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
			TIMING(77900000, 1366, 48, 32, 160, LOW, 768, 3, 12, 25, LOW),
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
			TIMING(302500000, 2880, 44, 4, 148, HIGH, 1620, 9, 1, 10, HIGH),
			TIMING(302500000, 2880, 44, 4, 148, HIGH, 1620, 9, 1, 337, HIGH),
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
