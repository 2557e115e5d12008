/* SPDX-License-Identifier: GPL-2.0-only */
/* The driver's structures as parts of a command's result, and those parts as text. */
#ifndef DOCTOR_DESCRIBE_H
#define DOCTOR_DESCRIBE_H

#include "common/label.h"
#include "common/result.h"
#include "plan/panel-laptop-plan.h"

const struct panel_laptop_desc *panel_by_name(const char *name);
const char *format_name(u32 bus_format);
const char *format_mapping(u32 bus_format);
unsigned int plan_links(const struct panel_laptop_plan *plan,
			const struct panel_laptop_board *board);

/* Each of these returns a new reference. */
json_t *range_json(const struct panel_laptop_range *range);
json_t *link_json(const struct panel_laptop_desc *desc, unsigned int links, u32 bus_format,
		  unsigned int bpc);
json_t *mode_json(const struct videomode *mode);
json_t *modes_json(const struct videomode *modes, unsigned int count);
json_t *limits_json(const struct panel_laptop_limits *limits);
json_t *plan_json(const struct panel_laptop_plan *plan, const struct panel_laptop_board *board);
json_t *timing_node(const struct videomode *mode);

/* Prints one "name  value" line of a description. The value is made printable. */
__printf(2, 3) void print_field(const char *name, const char *format, ...);

/* Each of these prints, as fields, what the function above of the same subject gives. */
void show_range(const char *name, json_t *range, double per_unit, const char *unit);
void show_link(json_t *link);
void show_mode(const char *name, json_t *mode);
void show_modes(const char *name, json_t *modes);
void show_limits(json_t *limits);
void show_plan(json_t *plan);

#endif /* DOCTOR_DESCRIBE_H */
