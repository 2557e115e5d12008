/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef DOCTOR_EDID_H
#define DOCTOR_EDID_H

#include "common/findings.h"
#include "plan/panel-laptop-backlight.h"
#include "plan/panel-laptop-plan.h"

#define EDID_BLOCK		PANEL_LAPTOP_EDID_SIZE
#define EDID_DESCRIPTORS	54
#define DESCRIPTOR_SIZE		18
#define EDID_EXTENSIONS		126
#define EDID_MAX_BLOCKS		8

/* The tags of a descriptor, and of two kinds of extension. */
#define TAG_SERIAL_NUMBER	0xff
#define TAG_CTA			0x02
#define TAG_DISPLAYID		0x70

/* A valid base block, and the whole ones among the extensions that it announces. */
struct edid_bytes {
	u8 bytes[EDID_MAX_BLOCKS * EDID_BLOCK];
	size_t size;
	/* The file has this many more EDIDs, of displays that are not built in. */
	unsigned int num_others;
	/* The dump has no offsets, and this many bytes that fill no block. */
	size_t num_left_over;
};

/* A panel as its EDID shows it, on a board that has just what it needs. */
struct edid_panel {
	struct panel_laptop_edid edid;
	struct panel_laptop_board board;
	struct panel_laptop_plan plan;
};

/* dump/read.c. Each returns -1 after fail(). */
int edid_read(const char *path, struct edid_bytes *edid);
int edid_decode(const u8 *file, size_t size, struct edid_bytes *edid);

/* source.c */
void edid_print_dts(const struct edid_panel *panel);
void edid_print_c(const struct edid_panel *panel);

/* command.c */
void edid_plan(const struct edid_bytes *raw, struct edid_panel *panel);
json_t *edid_hex_json(const struct edid_bytes *raw);

/* monitor.c */
bool edid_report_monitor(const struct edid_bytes *edid, struct findings *findings);

/* parts.c */
struct overlay_output;
const char *route_parts(const struct overlay_output *output);
void add_routes(json_t *routes, bool is_edp, unsigned int links);
enum panel_laptop_backlight_kind backlight_of(const struct edid_panel *panel);
json_t *parts_json(const struct edid_panel *panel);
json_t *usual_parts_json(const struct panel_laptop_desc *generic);
void show_parts(json_t *parts);

#endif /* DOCTOR_EDID_H */
