/* SPDX-License-Identifier: GPL-2.0-only */
/* The driver's structures, as text and as JSON. */
#ifndef DOCTOR_DESCRIBE_H
#define DOCTOR_DESCRIBE_H

#include "common/result.h"
#include "plan/panel-laptop-plan.h"

const struct panel_laptop_desc *panel_on_label(const char *label);
const struct panel_laptop_desc *panel_by_name(const char *name);
const char *format_name(u32 bus_format);
const char *format_mapping(u32 bus_format);
unsigned int plan_links(const struct panel_laptop_plan *plan,
			const struct panel_laptop_board *board);

/* Prints one "name  value" line of a description. The value is made printable. */
__printf(2, 3) void print_field(const char *name, const char *format, ...);
void print_range(const char *name, const struct panel_laptop_range *range, double per_unit,
		 const char *unit);
void print_link(const struct panel_laptop_desc *desc, unsigned int links, u32 bus_format);
void print_modes(const char *name, const struct videomode *modes, unsigned int count);
void print_limits(const struct panel_laptop_limits *limits);
void print_plan(const struct panel_laptop_plan *plan, const struct panel_laptop_board *board);

/* Each of these returns a new reference. */
json_t *range_json(const struct panel_laptop_range *range);
json_t *link_json(const struct panel_laptop_desc *desc, unsigned int links, u32 bus_format,
		  unsigned int bpc);
json_t *mode_json(const struct videomode *mode);
json_t *modes_json(const struct videomode *modes, unsigned int count);
json_t *limits_json(const struct panel_laptop_limits *limits);
json_t *plan_json(const struct panel_laptop_plan *plan, const struct panel_laptop_board *board);
json_t *timing_node(const struct videomode *mode);

void json_range(const char *key, const struct panel_laptop_range *range);
void json_link(const struct panel_laptop_desc *desc, unsigned int links, u32 bus_format,
	       unsigned int bpc);
void json_mode(const char *key, const struct videomode *mode);
void json_modes(const char *key, const struct videomode *modes, unsigned int count);
void json_limits(const struct panel_laptop_limits *limits);
void json_plan(const struct panel_laptop_plan *plan, const struct panel_laptop_board *board);

#endif /* DOCTOR_DESCRIBE_H */
