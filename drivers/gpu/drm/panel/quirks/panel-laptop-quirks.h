/* SPDX-License-Identifier: GPL-2.0-only */
/* What reaches into other drivers. Each file says who needs it, and what would retire it. */
#ifndef PANEL_LAPTOP_QUIRKS_H
#define PANEL_LAPTOP_QUIRKS_H

#include <linux/list.h>
#include <linux/notifier.h>
#include <linux/workqueue.h>

struct device;
struct device_node;
struct drm_connector;
struct drm_crtc;
struct drm_device;
struct drm_dp_aux;
struct i2c_adapter;
struct panel_laptop;

struct panel_laptop_quirks {
	struct panel_laptop_bus_watch {
		struct notifier_block notifier;
		struct panel_laptop *panel;
	} buses[2];
	struct notifier_block overlay_notifier;
	struct notifier_block reboot_notifier;
	struct work_struct stop_work;
	/* The regulator core keeps VDD off for this long, perhaps longer than the plan asks. */
	u32 core_off_us;
	/* What keeps the module loaded, or NULL. The panel's lock guards it. */
	const char *holder;
};

/* A DRM device that can reach a panel. An open file keeps it alive past its driver. */
struct panel_laptop_user {
	struct list_head node;
	struct drm_device *drm;
	/* NULL until the modes are read. The host may destroy it once it has unregistered. */
	struct drm_connector *connector;
	/* NULL once the panel has been removed. */
	struct panel_laptop *panel;
	/* The panel's device, if the DRM device is linked to it. */
	struct device *linked;
};

/* panel-laptop-lifetime.c. The list's lock comes before a panel's. */
extern struct list_head panel_laptop_users;
extern struct mutex panel_laptop_users_lock;

struct device *panel_laptop_find_device(struct device_node *node);
int panel_laptop_watch_host(struct panel_laptop *panel);
void panel_laptop_update_pin(struct panel_laptop *panel, struct device *failed);
int panel_laptop_add_drm(struct panel_laptop *panel, struct drm_device *drm,
			 struct drm_connector *connector);
bool panel_laptop_has_drm(struct panel_laptop *panel);
struct drm_device *panel_laptop_get_drm(struct panel_laptop *panel,
					struct drm_connector **connector);
void panel_laptop_unwatch_host(struct panel_laptop *panel);

/* panel-laptop-boot-picture.c */
void panel_laptop_note_probe(struct panel_laptop *panel, struct device *dev, bool starts);
void panel_laptop_host_came(struct panel_laptop *panel);

/* panel-laptop-stop-video.c */
struct drm_crtc *panel_laptop_await_commit(struct drm_device *drm,
					   const struct drm_connector *wanted);
int panel_laptop_stop_video(struct panel_laptop *panel, bool only_stray);
void panel_laptop_stop_stray_video(struct panel_laptop *panel);
int panel_laptop_watch_reboot(struct panel_laptop *panel);

/* panel-laptop-early-video.c */
struct drm_device *panel_laptop_hold_modesets(struct panel_laptop *panel);
void panel_laptop_allow_modesets(struct panel_laptop *panel, struct drm_device *held);
void panel_laptop_wait_before_video(struct panel_laptop *panel);
void panel_laptop_prepare_neighbours(struct panel_laptop *panel);

/* panel-laptop-aux-channel.c */
bool panel_laptop_aux_needs_video(struct panel_laptop *panel);
struct i2c_adapter *panel_laptop_get_ddc(struct panel_laptop *panel);
void panel_laptop_put_ddc(struct panel_laptop *panel, struct i2c_adapter *ddc);
struct drm_dp_aux *panel_laptop_get_aux(struct panel_laptop *panel, struct i2c_adapter *ddc);

/* panel-laptop-dead-supplier.c */
const char *panel_laptop_why_never(struct device_node *panel, const char *property,
				   struct device_node *supplier, bool is_pin);

/* panel-laptop-off-time.c */
struct device *panel_laptop_find_regulator(struct device *parent, struct device_node *node);
void panel_laptop_read_off_time(struct panel_laptop *panel);

#endif /* PANEL_LAPTOP_QUIRKS_H */
