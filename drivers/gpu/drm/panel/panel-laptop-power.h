/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef PANEL_LAPTOP_POWER_H
#define PANEL_LAPTOP_POWER_H

#include <linux/atomic.h>
#include <linux/ktime.h>

#include "panel-laptop-panels.h"

struct device;

/* Who has the panel. */
enum panel_laptop_owner {
	OWNER_NONE,
	OWNER_BOOT_LOADER,
	OWNER_DRM,
	OWNER_SELF_TEST,
	OWNER_PLUG_TEST,
	/* The panel is being removed or shut down, and must not come on again. */
	OWNER_STOPPED,
};

/* How far up the sequence the panel is. Each level is one step. */
enum panel_laptop_step {
	LEVEL_OFF,
	LEVEL_SUPPLIED,
	/* VDD and the enable pin are high. */
	LEVEL_POWERED,
	/* An eDP panel has raised HPD, and answers on AUX. */
	LEVEL_AWAKE,
	LEVEL_SETTLED,
	/* The video may start or stop. Without an owner, VDD lingers in case the video returns. */
	LEVEL_READY,
	LEVEL_VIDEO,
	LEVEL_LINKED,
	LEVEL_WARM,
	LEVEL_DBC,
	LEVEL_LED,
	LEVEL_LIT,
};

/* What the driver switches, and then what it only senses. A board may lack any but VDD. */
enum panel_laptop_line {
	LINE_NONE,
	LINE_VDD,
	LINE_LED,
	LINE_EDID,
	LINE_BACKLIGHT,
	LINE_ENABLE,
	LINE_BIST,
	LINE_DBC,
	LINE_HPD,
	LINE_LINK,
};

enum panel_laptop_event {
	/* Probe has set @high to the lines that it found on. */
	EVENT_TAKE_OVER,
	/* The host's probe starts or ends. It may fail, and leave the boot loader's video on. */
	EVENT_HOST_PROBES,
	EVENT_HOST_PROBED,
	/* A DRM device has the panel. */
	EVENT_HOST_CAME,
	EVENT_BOOT_VIDEO_STOPPED,

	EVENT_PREPARE,
	EVENT_ENABLE,
	EVENT_DISABLE,
	EVENT_UNPREPARE,
	/* As EVENT_UNPREPARE, but no modeset can follow soon. */
	EVENT_UNPREPARE_FOR_GOOD,

	/* Makes the EDID and the DPCD answer. EVENT_LOOK does not wait for HPD. */
	EVENT_READ,
	EVENT_LOOK,
	/* One of these ends a read or a look. */
	EVENT_AWAIT_MODESET,
	EVENT_REST,

	EVENT_BIST_ON,
	EVENT_BIST_OFF,

	EVENT_PLUG_START,
	/* Each of these switches all off, and then at most one thing on. */
	EVENT_PLUG_OFF,
	EVENT_PLUG_VDD,
	EVENT_PLUG_LED,
	EVENT_PLUG_BACKLIGHT,
	EVENT_PLUG_END,

	/* @deadline may have come. */
	EVENT_TIMEOUT,
	EVENT_SUSPEND,
	/* The system will go down, and the host has not yet been told. */
	EVENT_REBOOT,
	EVENT_STOP,
	NUM_EVENTS,
};

/* The moments that delays count from. The driver cannot see the video, so DRM's calls stand in. */
enum panel_laptop_edge {
	EDGE_NONE,
	EDGE_VDD_ON,
	EDGE_HPD,
	EDGE_READY,
	EDGE_VIDEO_ON,
	EDGE_BACKLIGHT_ON,
	EDGE_LED_ON,
	EDGE_LIGHT,
	EDGE_PWM_OFF,
	EDGE_BACKLIGHT_OFF,
	/* The video stops between these two, since a bridge takes its time. */
	EDGE_VIDEO_MAY_STOP,
	EDGE_VIDEO_OFF,
	EDGE_VDD_OFF,
	NUM_EDGES,
};

enum panel_laptop_interval {
	INTERVAL_VDD_OFF_TIME,
	INTERVAL_VDD_TO_HPD,
	INTERVAL_VDD_TO_VIDEO,
	INTERVAL_VIDEO_TO_BACKLIGHT,
	INTERVAL_VDD_TO_LIGHT,
	INTERVAL_BACKLIGHT_OFF_TO_VIDEO_OFF,
	INTERVAL_VIDEO_OFF_TO_VDD_OFF,
	INTERVAL_VIDEO_GAP,
	NUM_INTERVALS,
};

/* The caller serialises all use of this. Times are boot time, which goes on during suspend. */
struct panel_laptop_power {
	/* The board, as probe found it. */
	struct device *dev;
	const struct panel_laptop_delays *delays;
	/* The longest that the bridge's driver takes from prepare to video. */
	u32 bridge_start_up_ms;
	/* VDD is always on, and no enable pin stands in for its switch. */
	bool vdd_fixed;
	bool has_led_supply;
	bool has_edid_supply;
	/* The host's video reaches the panel before prepare, and after unprepare. */
	bool streams_early;

	/* The state, which only panel_laptop_power_handle() changes. */
	enum panel_laptop_owner owner;
	enum panel_laptop_step level;
	/* LEVEL_POWERED while VDD is fixed or the boot loader's video may run, else LEVEL_OFF. */
	enum panel_laptop_step floor;
	/* A bit for each line that is on. */
	unsigned int high;
	/* HPD did not come at the last power-up, and the log has said so. */
	bool hpd_failed;
	/* When EVENT_TIMEOUT is due, or 0. */
	ktime_t deadline;

	/* Each edge's latest time, or 0. Atomic, since another user of VDD may cut it. */
	atomic64_t at[NUM_EDGES];
	/* What the host last took from prepare to enable. */
	ktime_t start_up;
	/* A bit for each interval that has begun, and the latest length of each, or 0. */
	unsigned int begun;
	ktime_t measured[NUM_INTERVALS];
};

static inline bool panel_laptop_has_boot_video(const struct panel_laptop_power *power)
{
	return power->floor && !power->vdd_fixed;
}

int panel_laptop_power_handle(struct panel_laptop_power *power, enum panel_laptop_event event);
void panel_laptop_power_wait_off_time(struct panel_laptop_power *power);

/* All that the sequence needs of the hardware. panel-laptop-lines.c has these. */
int panel_laptop_switch(struct panel_laptop_power *power, enum panel_laptop_line line, bool on);
int panel_laptop_sense(struct panel_laptop_power *power, enum panel_laptop_line line);
void panel_laptop_report_hpd(struct panel_laptop_power *power, int error);
void panel_laptop_sleep_until(ktime_t end);

#endif /* PANEL_LAPTOP_POWER_H */
