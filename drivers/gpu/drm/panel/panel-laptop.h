/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef PANEL_LAPTOP_H
#define PANEL_LAPTOP_H

#include <linux/mutex.h>

#include <drm/drm_connector.h>
#include <drm/drm_panel.h>

#include "panel-laptop-compat.h"
#include "panel-laptop-plan.h"
#include "panel-laptop-power.h"

struct panel_laptop {
	struct drm_panel base;
	struct panel_laptop_board board;
	enum drm_panel_orientation orientation;
	struct i2c_adapter *ddc;
	struct dentry *debugfs;
	struct notifier_block overlay_notifier;
	/* The bridges and the host, nearest first. Held only during removal. */
	struct device *upstream[6];
	unsigned int num_upstream;

	/* Guards all that follows. */
	struct mutex lock;
	struct panel_laptop_reporter reporter;
	struct panel_laptop_plan plan;
	struct panel_laptop_power power;
	const struct drm_edid *edid;
	/* How the last read of the EDID went, as words that follow "the EDID". */
	const char *edid_outcome;
	/* The plan was made, and has no mode. */
	bool refused;
	/* Reading the EDID again would change nothing. */
	bool edid_settled;
	/* DRM has it prepared. Without this, a powered panel is in its self test. */
	bool prepared;
	/* The host suspends and shuts down before the panel does. */
	bool host_goes_first;
	/* Being removed or shut down: it must not come on again. */
	bool stopped;
};

/* panel-laptop-consumers.c */
int panel_laptop_publish(struct panel_laptop *panel);
void panel_laptop_withdraw(struct panel_laptop *panel);
int panel_laptop_claim(struct panel_laptop *panel, struct drm_device *drm);

/* panel-laptop-ddc.c */
int panel_laptop_get_ddc(struct panel_laptop *panel);
int panel_laptop_read_edid(struct panel_laptop *panel, struct drm_connector *connector);

/* panel-laptop-debugfs.c */
void panel_laptop_debugfs_init(void);
void panel_laptop_debugfs_exit(void);
void panel_laptop_debugfs_add(struct panel_laptop *panel);

/* panel-laptop-panel.c */
extern const struct drm_panel_funcs panel_laptop_funcs;
int panel_laptop_decide(struct panel_laptop *panel, const struct panel_laptop_edid *edid);

#endif /* PANEL_LAPTOP_H */
