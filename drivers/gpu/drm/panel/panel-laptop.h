/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef PANEL_LAPTOP_H
#define PANEL_LAPTOP_H

#include <linux/hrtimer.h>
#include <linux/mutex.h>
#include <linux/notifier.h>
#include <linux/workqueue.h>

#include <drm/drm_connector.h>
#include <drm/drm_panel.h>

#include "panel-laptop-compat.h"
#include "panel-laptop-power.h"
#include "plan/panel-laptop-plan.h"
#include "quirks/panel-laptop-quirks.h"

/* A corrupt EDID may claim 255 extensions. Those past this many blocks are not read. */
#define PANEL_LAPTOP_EDID_BLOCKS	8

struct panel_laptop {
	struct drm_panel base;
	enum drm_panel_orientation orientation;
	/* The node of the host or bridge that feeds the panel, or NULL. */
	struct device_node *source;
	/* The host's AUX channel, if the panel is under an aux-bus. */
	struct drm_dp_aux *aux;
	/* ddc-i2c-bus, the aux-bus's adapter, or NULL. panel_laptop_get_ddc() may find another. */
	struct i2c_adapter *ddc;
	/* NULL where the board lacks the line. */
	union {
		struct regulator *supply;
		struct gpio_desc *pin;
		struct backlight_device *backlight;
	} lines[LINE_LINK];
	struct notifier_block vdd_notifier;
	/* A supply or pin that the power sequence needs cannot be had. */
	bool miswired;

	/* A delayed work could be a tick late, which is half of the time that LVDS lingers. */
	struct hrtimer timer;
	struct work_struct timeout_work;
	struct dentry *debugfs;
	struct panel_laptop_quirks quirks;

	/* Guards all that follows. */
	struct mutex lock;
	struct panel_laptop_power power;
	struct backlight_device *dpcd_backlight;
	/* A bit for each supply that the log has yet to call shared, should it stay on. */
	unsigned int watched_supplies;
	/* The panel is miswired, a setting is unsafe, or the plan was made and has no mode. */
	bool refused;
	/* The system is on its way to sleep, so no video will return. */
	bool suspending;
	/* The panel may have a DPCD backlight, and has not yet said whether it does. */
	bool seek_dpcd_backlight;

	/* How many more times the panel is asked for what it has not yet told. */
	unsigned int reads_left;
	/* What the plan was made from, as known_facts() gives it. */
	unsigned int planned_from;
	const struct drm_edid *edid;
	/* How the last read of the EDID went, as words that follow "the EDID". */
	const char *edid_outcome;
	/* The blocks, or NULL where there can be no bus to read them from. */
	u8 (*edid_blocks)[EDID_LENGTH];
	/* What was wrong with each block that is still missing. */
	const char *edid_faults[PANEL_LAPTOP_EDID_BLOCKS];
	unsigned int edid_blocks_read;

	struct panel_laptop_board board;
	struct panel_laptop_plan plan;
	struct panel_laptop_reporter reporter;
};

/* panel-laptop.c */
int panel_laptop_send(struct panel_laptop *panel, enum panel_laptop_event event);
int panel_laptop_send_unlocked(struct panel_laptop *panel, enum panel_laptop_event event);
int panel_laptop_power_up(struct panel_laptop *panel, enum panel_laptop_event event);

/* panel-laptop-lines.c */
int panel_laptop_get_lines(struct panel_laptop *panel);
void panel_laptop_take_lines(struct panel_laptop *panel);
bool panel_laptop_can_sense_hpd(struct panel_laptop *panel);

/* panel-laptop-detect.c */
void panel_laptop_plan_at_probe(struct panel_laptop *panel);
void panel_laptop_detect(struct panel_laptop *panel, struct drm_connector *connector);
void panel_laptop_read_over_aux(struct panel_laptop *panel);
void panel_laptop_parse_own_edid(struct panel_laptop *panel, struct panel_laptop_edid *edid,
				 struct panel_laptop_reporter *reporter);

/* panel-laptop-ddc.c */
bool panel_laptop_fetch_edid(struct panel_laptop *panel, struct i2c_adapter *ddc);
int panel_laptop_read_edid(struct panel_laptop *panel, struct drm_connector *connector,
			   struct i2c_adapter *ddc);
unsigned int panel_laptop_lost_extension(struct panel_laptop *panel);
bool panel_laptop_edid_answers(struct i2c_adapter *ddc);

/* panel-laptop-edp.c */
void panel_laptop_read_dpcd(struct panel_laptop *panel, struct drm_dp_aux *aux);
int panel_laptop_check_link(struct panel_laptop *panel);
bool panel_laptop_darken_dpcd_backlight(struct panel_laptop *panel);
void panel_laptop_drop_dpcd_backlight(struct panel_laptop *panel);

/* panel-laptop-debugfs.c */
void panel_laptop_debugfs_add(struct panel_laptop *panel, struct dentry *root);

#endif /* PANEL_LAPTOP_H */
