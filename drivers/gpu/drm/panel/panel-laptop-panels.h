/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef PANEL_LAPTOP_PANELS_H
#define PANEL_LAPTOP_PANELS_H

#include <linux/mod_devicetable.h>
#include <linux/types.h>

#include <video/videomode.h>

#define PANEL_LAPTOP_GENERIC_COMPATIBLE		"laptop-lvds-panel"
#define PANEL_LAPTOP_GENERIC_EDP_COMPATIBLE	"laptop-edp-panel"

/* An EDID's further timings are left out. Real panels list five at most. */
#define PANEL_LAPTOP_MAX_MODES	8
/* Every entry has room for this many, so raise it only for a panel that has more. */
#define PANEL_LAPTOP_ENTRY_MODES	3

/* Both ends are allowed. A @max of 0 means that there is no upper limit. */
struct panel_laptop_range {
	u32 min;
	u32 max;
};

/* The parts of a line's or a frame's blanking, in the order in which they are sent. */
enum panel_laptop_part {
	PANEL_LAPTOP_FRONT_PORCH,
	PANEL_LAPTOP_SYNC,
	PANEL_LAPTOP_BACK_PORCH,
	PANEL_LAPTOP_NUM_PARTS,
};

struct panel_laptop_limits {
	u32 hactive;
	u32 vactive;
	struct panel_laptop_range clock_hz;
	struct panel_laptop_range htotal;
	struct panel_laptop_range vtotal;
	struct panel_laptop_range refresh_hz;
	struct panel_laptop_range line_rate_hz;
	/* The datasheets limit only the totals, but a panel-timing or a bridge limits these. */
	struct panel_laptop_range hblank[PANEL_LAPTOP_NUM_PARTS];
	struct panel_laptop_range vblank[PANEL_LAPTOP_NUM_PARTS];
};

/**
 * struct panel_laptop_delays - The power sequence, in milliseconds
 *
 * "Backlight" is the first of LED supply, PWM and enable to rise, and the last
 * to fall.
 */
struct panel_laptop_delays {
	/** @hpd: Most from VDD on to HPD high, or 0 without HPD. */
	u32 hpd;
	/** @hpd_to_video: Least from HPD high to the link's training. */
	u32 hpd_to_video;
	/** @vdd_to_video: VDD on to first video. */
	struct panel_laptop_range vdd_to_video;
	/** @video_to_backlight: Least from first video to backlight on. */
	u32 video_to_backlight;
	/** @vdd_to_backlight: Least from VDD on to backlight on. */
	u32 vdd_to_backlight;
	/** @led_to_pwm: Least from LED supply on to PWM on. */
	u32 led_to_pwm;
	/** @pwm_to_enable: PWM on to backlight enable high. */
	struct panel_laptop_range pwm_to_enable;
	/** @enable_off_to_pwm_off: Backlight enable low to PWM off. */
	struct panel_laptop_range enable_off_to_pwm_off;
	/** @pwm_off_to_led_off: Least from PWM off to LED supply off. */
	u32 pwm_off_to_led_off;
	/** @backlight_off_to_video_off: Least from backlight off to last video. */
	u32 backlight_off_to_video_off;
	/** @video_off_to_vdd_off: Last video to VDD off. */
	struct panel_laptop_range video_off_to_vdd_off;
	/** @vdd_off: Least that VDD stays off. Only a plan's includes VDD's fall. */
	u32 vdd_off;
};

/* What an EDID says that a panel is. Neither the ID nor the name is unique. */
struct panel_laptop_ident {
	const char *vendor;
	u16 product;
	const char *name;
};

/**
 * struct panel_laptop_desc - One panel, from its datasheet
 */
struct panel_laptop_desc {
	/** @name: Its maker and model. */
	const char *name;
	/** @assumed: What the datasheet leaves open and this entry fills in, or NULL. */
	const char *assumed;
	/** @ident: Its EDID's ID and name. */
	struct panel_laptop_ident ident;
	/** @modes: Its EDID's timings, the preferred one first. Unused ones are zero. */
	struct videomode modes[PANEL_LAPTOP_ENTRY_MODES];
	/** @limits: What a mode must keep to. */
	struct panel_laptop_limits limits;
	/** @connector_type: DRM_MODE_CONNECTOR_LVDS or DRM_MODE_CONNECTOR_eDP. */
	int connector_type;
	/** @links: The number of LVDS links or eDP lanes, or 0 if it is not known. */
	unsigned int links;
	/** @bus_format: A MEDIA_BUS_FMT_* value. */
	u32 bus_format;
	/** @bpc: Bits per colour. */
	unsigned int bpc;
	/** @width_mm: The width of the active area. */
	unsigned int width_mm;
	/** @height_mm: The height of the active area. */
	unsigned int height_mm;
	/** @delays: Its power sequence. */
	struct panel_laptop_delays delays;
	/** @vdd_mv: The logic supply's voltage. */
	struct panel_laptop_range vdd_mv;
	/** @led_mv: The LED supply's voltage; zero for a lamp with an inverter. */
	struct panel_laptop_range led_mv;
	/** @vdd_rise_us: VDD's ramp up. The board sets this and the next three. */
	struct panel_laptop_range vdd_rise_us;
	/** @vdd_fall_us: VDD's ramp down. */
	struct panel_laptop_range vdd_fall_us;
	/** @led_rise_us: The LED supply's ramp up. */
	struct panel_laptop_range led_rise_us;
	/** @led_fall_us: The LED supply's ramp down. */
	struct panel_laptop_range led_fall_us;
	/** @pwm_hz: The dimming frequency; zero for a lamp with an inverter. */
	struct panel_laptop_range pwm_hz;
	/** @least_duty_percent: The least PWM duty other than off. */
	unsigned int least_duty_percent;
};

extern const struct of_device_id panel_laptop_of_match[];

/* The LVDS and the eDP panel that only an EDID describes. They have no modes, limits or size. */
extern const struct panel_laptop_desc panel_laptop_generic;
extern const struct panel_laptop_desc panel_laptop_generic_edp;

bool panel_laptop_is_generic(const struct panel_laptop_desc *desc);
bool panel_laptop_is_edp(const struct panel_laptop_desc *desc);
u32 panel_laptop_vdd_fall_ms(const struct panel_laptop_desc *desc);
const struct panel_laptop_desc *panel_laptop_generic_like(const struct panel_laptop_desc *desc);
const struct panel_laptop_desc *panel_laptop_entry(unsigned int index);
const struct panel_laptop_desc *panel_laptop_find(const char *compatible);
const char *panel_laptop_compatible(const struct panel_laptop_desc *desc);
unsigned int panel_laptop_num_modes(const struct panel_laptop_desc *desc);

#endif /* PANEL_LAPTOP_PANELS_H */
