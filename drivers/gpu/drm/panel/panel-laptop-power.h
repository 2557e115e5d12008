/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef PANEL_LAPTOP_POWER_H
#define PANEL_LAPTOP_POWER_H

#include <linux/atomic.h>
#include <linux/ktime.h>
#include <linux/notifier.h>

#include "panel-laptop-regulator.h"
#include "panel-laptop-panels.h"

struct backlight_device;
struct drm_dp_aux;
struct gpio_desc;

enum panel_laptop_state {
	PANEL_LAPTOP_OFF,
	/* VDD is on only because the boot loader left it so. */
	PANEL_LAPTOP_INHERITED,
	/* VDD is on and the panel answers, but no video is on its way. */
	PANEL_LAPTOP_AWAKE,
	/* The video has stopped, and VDD stays on for a moment in case it returns. */
	PANEL_LAPTOP_LINGERING,
	PANEL_LAPTOP_POWERED,
	PANEL_LAPTOP_LIT,
};

/* The driver cannot see the video, so DRM's enable and unprepare stand for its edges. */
enum panel_laptop_interval {
	PANEL_LAPTOP_VDD_OFF_TIME,
	PANEL_LAPTOP_VDD_TO_HPD,
	PANEL_LAPTOP_VDD_TO_VIDEO,
	PANEL_LAPTOP_VIDEO_TO_BACKLIGHT,
	PANEL_LAPTOP_VDD_TO_LIGHT,
	PANEL_LAPTOP_BACKLIGHT_OFF_TO_VIDEO_OFF,
	PANEL_LAPTOP_VIDEO_OFF_TO_VDD_OFF,
	PANEL_LAPTOP_VIDEO_GAP,
	PANEL_LAPTOP_NUM_INTERVALS,
};

struct panel_laptop_pin {
	const char *name;
	struct gpio_desc *gpio;
};

/* The panel's supplies and pins. The caller serialises all use of it. */
struct panel_laptop_power {
	struct device *dev;
	const struct panel_laptop_delays *delays;
	enum panel_laptop_state state;

	struct panel_laptop_supply vdd;
	struct panel_laptop_supply led;
	struct panel_laptop_supply edid;
	struct panel_laptop_pin enable;
	struct panel_laptop_pin bist;
	struct panel_laptop_pin dbc;
	struct panel_laptop_pin hpd;
	struct backlight_device *backlight;
	/* The host's AUX channel, if the panel is under an aux-bus. */
	struct drm_dp_aux *aux;
	bool no_hpd;
	/* The host's video starts before prepare, and stops after unprepare. */
	bool streams_early;
	/* The longest that the bridge's driver takes from prepare to video. */
	u32 bridge_start_up_ms;
	/* VDD is always on, and no enable pin stands in for its switch. */
	bool vdd_fixed;
	/* HPD did not come at the last power-up, and the log has said so. */
	bool hpd_failed;
	bool bist_high;
	/* The boot loader's video may still run, so VDD must not be cut. */
	bool boot_video;
	/* The backlight is still lit as the boot loader left it, since no host has come. */
	bool boot_picture;
	/* VDD has been off since before probe, so @vdd_off_at is only the time of probe. */
	bool off_since_probe;
	/* The video is returning to a panel that has kept its VDD. */
	bool resumed;

	/* Boot time, which goes on during suspend. */
	ktime_t vdd_on_at;
	ktime_t prepared_at;
	ktime_t backlight_off_at;
	/* The video stopped between these two, since a bridge takes its time to stop. */
	ktime_t video_off_earliest;
	ktime_t video_off_at;
	/* What the host last took from prepare to enable. */
	ktime_t start_up;
	/* Atomic, since the works that sleep until then do so without the lock. */
	atomic64_t linger_until;
	/* Atomic, since another user of a shared supply may be the one to cut it. */
	atomic64_t vdd_off_at;
	struct notifier_block vdd_notifier;

	/* The latest of each, or -1. */
	s64 measured_us[PANEL_LAPTOP_NUM_INTERVALS];
};

/* Returns whether VDD is on, and not the driver's to cut. */
static inline bool panel_laptop_vdd_stays_on(const struct panel_laptop_power *power)
{
	return power->boot_video || power->vdd_fixed;
}

void panel_laptop_sleep_until(ktime_t end);
int panel_laptop_power_raise(struct panel_laptop_power *power);
bool panel_laptop_power_sees_hpd(struct panel_laptop_power *power);
int panel_laptop_power_wake(struct panel_laptop_power *power);
int panel_laptop_power_on(struct panel_laptop_power *power);
int panel_laptop_power_light(struct panel_laptop_power *power);
void panel_laptop_power_backlight_off(struct panel_laptop_power *power);
void panel_laptop_power_darken(struct panel_laptop_power *power);
bool panel_laptop_power_end_video(struct panel_laptop_power *power, bool may_return);
void panel_laptop_power_off(struct panel_laptop_power *power);
void panel_laptop_power_wait_off_time(struct panel_laptop_power *power);
int panel_laptop_power_set_bist(struct panel_laptop_power *power, bool high);

/* panel-laptop-takeover.c */
int panel_laptop_power_init(struct panel_laptop_power *power);
void panel_laptop_power_take_over(struct panel_laptop_power *power);
void panel_laptop_power_end_boot_picture(struct panel_laptop_power *power);

#endif /* PANEL_LAPTOP_POWER_H */
