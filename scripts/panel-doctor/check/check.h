/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef DOCTOR_CHECK_H
#define DOCTOR_CHECK_H

#include "common/findings.h"
#include "common/sequence.h"
#include "edid/edid.h"
#include "hosts/route.h"
#include "plan/panel-laptop-plan.h"

/* A real display needs some twenty devices. */
#define MAX_INVOLVED	256
#define MAX_NEEDS	1024

struct arguments;

struct panel {
	struct found_panel found;
	/* found.node, and what it names as power-supply and backlight. Those two may be NULL. */
	struct device_node *node;
	struct device_node *vdd;
	struct device_node *backlight;
	struct route route;
	/* The source sends another kind of link, so other findings on video would mislead. */
	bool is_mismatched;

	bool has_edid;
	/* The EDID is from --edid, and may be one that the driver cannot read. */
	bool edid_is_given;
	struct edid_bytes raw;
	struct panel_laptop_edid edid;
	/* For a panel of another driver, these hold only what its node or EDID states. */
	struct panel_laptop_board board;
	struct panel_laptop_plan plan;
	/* The mode depends on an EDID that is not at hand. */
	bool awaits_edid;
	/* The first of the plan's modes, after the host has rounded its clock, and its grade. */
	struct videomode real_mode;
	enum panel_laptop_fit real_fit;

	/* The members from here on are known only on the running system. */
	json_t *live;
	char driver[NAME_MAX + 1];
	char connector[NAME_MAX + 1];
	char *status;
	bool is_active;
	struct videomode active_mode;
};

/* @consumer cannot work without @supplier. */
struct need {
	struct device_node *consumer;
	struct device_node *supplier;
};

struct check {
	struct tree *tree;
	/* The running kernel's PANEL_LAPTOP_SERIES(), or 0 for a tree from a file. */
	unsigned int series;
	struct findings findings;
	struct panel panels[MAX_PANELS];
	unsigned int num_panels;
	/* The panels and all that they need. Faults elsewhere in the tree are not ours. */
	struct device_node *involved[MAX_INVOLVED];
	size_t num_involved;
	struct need needs[MAX_NEEDS];
	size_t num_needs;
	/* The name of each pin that has two users. */
	json_t *contested_pins;
};

/* Fixes that take a node_reference(). */
#define ENABLE_NODE	"add %s { status = \"okay\"; }; to the overlay"
#define DISABLE_NODE	"add %s { status = \"disabled\"; }; to the overlay"

#define REPORT(check, level, kind, node, ...) \
	report(&(check)->findings, level, kind, (node)->path, __VA_ARGS__)
#define check_error(check, ...)		REPORT(check, PANEL_LAPTOP_ERROR, __VA_ARGS__)
#define check_warning(check, ...)	REPORT(check, PANEL_LAPTOP_WARNING, __VA_ARGS__)
#define check_note(check, ...)		REPORT(check, PANEL_LAPTOP_NOTE, __VA_ARGS__)
#define check_skipped(check, ...) \
	findings_unchecked(&(check)->findings, g_strdup_printf(__VA_ARGS__))

#define for_each_panel(check, each) \
	for (typeof(&(check)->panels[0]) each = (check)->panels; \
	     each < (check)->panels + (check)->num_panels; each++)

/* Whether the panel has one of panel-laptop's compatibles. */
static inline bool is_ours(const struct panel *panel)
{
	return panel->found.desc;
}

/* Whether the panel's limits come from a datasheet, and are not assumed. */
static inline bool has_datasheet(const struct panel *panel)
{
	return is_ours(panel) && !panel_laptop_is_generic(panel->plan.desc);
}

/* command.c. They return NULL or -1 after fail(). */
struct tree *read_given_tree(const struct arguments *arguments, struct findings *findings);
int check_run(struct check *check, const struct arguments *arguments);

/* verdict.c */
json_t *check_result(const struct check *check);
void check_print(json_t *result, const struct findings *findings);
void print_porcelain(json_t *result);

/* panels.c */
void find_panels(struct check *check);
void give_edid(struct check *check, struct panel *panel, const u8 *bytes, size_t size);
void check_panels(struct check *check);
void check_free(struct check *check);

/* ours.c */
bool can_read_edid(const struct panel *panel);
const struct panel_laptop_edid *edid_for_driver(const struct panel *panel);
void plan_our_panel(struct check *check, struct panel *panel);

/* stock.c */
bool is_plausible(const struct videomode *mode);
void read_stock_panel(struct check *check, struct panel *panel);

/* timing.c */
void tell_allwinner_timings(struct check *check);
void check_timing(struct check *check, const struct panel *panel);

/* graph.c */
void check_graph(struct check *check, const struct panel *panel);

/* suppliers.c */
bool is_involved(const struct check *check, const struct device_node *node);
void add_need(struct check *check, struct device_node *consumer, struct device_node *supplier);
bool require(struct check *check, struct device_node *consumer, const char *role,
	     struct device_node *supplier);
void check_suppliers(struct check *check, struct device_node *node);
bool is_gpio_property(const struct device_node *node, const char *name);
bool pwms_is_sound(const struct device_node *node);

/* backlight.c */
const char *wanted_pin_state(const struct device_node *pwm);
bool stays_lit_when_off(const struct panel *panel);
void check_backlight(struct check *check, const struct panel *panel);

/* power.c */
void check_polarities(struct check *check);
void check_power(struct check *check, const struct panel *panel);
u32 missing_off_time_us(const struct panel *panel);

/* pins.c */
bool serves_display_directly(const struct check *check, const struct device_node *node);
void check_pins(struct check *check);

/* host.c */
bool gets_parallel_video(const struct panel *panel);
void check_hosts(struct check *check, const struct panel *panel);

/* outputs.c */
void check_outputs(struct check *check, const struct panel *panel);

/* link.c */
bool check_link_kind(struct check *check, const struct panel *panel);
void check_link(struct check *check, const struct panel *panel);

/* mapping.c */
struct lvds_mapping {
	const char *name;
	/* The same in an LDB channel's fsl,data-mapping and fsl,data-width. */
	const char *fsl_family;
	u32 fsl_width;
};

/* These return NULL for a mapping that is not known. */
const struct lvds_mapping *find_mapping(const char *name);
const struct lvds_mapping *channel_mapping(const struct device_node *channel);
const char *panel_mapping(const struct panel *panel);
void check_mapping(struct check *check, const struct panel *panel);

/* clock.c */
void find_real_mode(struct panel *panel);
void check_clock(struct check *check, const struct panel *panel);

#endif /* DOCTOR_CHECK_H */
