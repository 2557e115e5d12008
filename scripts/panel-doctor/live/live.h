/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef DOCTOR_LIVE_H
#define DOCTOR_LIVE_H

#include "check/check.h"

#define MODULE_NAME	"panel_laptop"
#define DRM_CLASS	"/sys/class/drm"

/* A device that the kernel made for a node. */
struct live_device {
	struct device_node *node;
	/* The device's folder in sysfs, from the system's root. */
	char *folder;
	bool is_bound;
};

struct live {
	struct check *check;
	/* The folder that --root gives, which goes before every path, or "". */
	const char *root;
	char *release;
	/* Of struct live_device. */
	GPtrArray *devices;
};

/* live.c */
struct tree *live_read_tree(const char *root);
char *live_release(const struct live *live);
void live_check(struct check *check, const char *root);

/* files.c. Paths are from the system's root. */
char *live_read(const struct live *live, const char *folder, const char *name, gsize *size);
char *live_text(const struct live *live, const char *folder, const char *name);
bool live_exists(const struct live *live, const char *folder, const char *name);
GStrv live_glob(const struct live *live, const char *pattern);
char *live_link(const struct live *live, const char *folder, const char *name);
struct device_node *live_node_of(const struct live *live, const char *folder);
char *live_debugfs(const struct live *live, const char *name, const char *what);
char *find_field(const char *text, const char *key, const char *separator);

/* module.c */
bool live_check_module(struct live *live);
char *live_module_for(const struct live *live, const char *modalias);

/* devices.c */
GPtrArray *live_find_devices(const struct live *live);
void live_suggest_jumpers(const struct live *live, const struct device_node *bridge);
const struct live_device *live_device_of(const struct live *live, const struct device_node *node);
bool live_check_devices(struct live *live, bool module_is_loaded);

/* driver.c */
void live_read_driver(const struct live *live, struct panel *panel);
bool has_other_driver(const struct panel *panel);
void live_check_driver(struct live *live, const struct panel *panel);

/* log.c */
GPtrArray *live_read_log(const struct live *live);
void live_check_log(struct live *live, const struct panel *panel);

/* display.c */
void live_read_display(struct live *live, struct panel *panel);
void live_check_display(struct live *live, struct panel *panel, bool all_bound);
void live_print(json_t *panel);

#endif /* DOCTOR_LIVE_H */
