/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef DOCTOR_CHECK_H
#define DOCTOR_CHECK_H

#include "common/findings.h"
#include "common/sequence.h"
#include "common/util.h"
#include "edid/edid.h"
#include "hosts/route.h"
#include "plan/panel-laptop-plan.h"

struct arguments;

struct panel {
	struct found_panel found;
	/* Short for found.node. */
	struct device_node *node;
	struct route route;
	/* The source sends another kind of link, so other findings on video would mislead. */
	bool is_mismatched;

	bool has_edid;
	struct edid_bytes raw;
	struct panel_laptop_edid edid;
	/* For a panel of another driver, these hold only what its node or EDID states. */
	struct panel_laptop_board board;
	struct panel_laptop_plan plan;
	/* The mode depends on an EDID that is not at hand. */
	bool awaits_edid;
	/* The first of the plan's modes, after the host has rounded its clock. */
	struct videomode real_mode;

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
	struct device_node **involved;
	size_t num_involved;
	struct need *needs;
	size_t num_needs;
	/* The name of each pin that has two users. */
	json_t *contested_pins;
};

#define REPORT(check, level, kind, node, ...) \
	report(&(check)->findings, level, kind, (node)->path, __VA_ARGS__)
#define check_error(check, ...)		REPORT(check, PANEL_LAPTOP_ERROR, __VA_ARGS__)
#define check_warning(check, ...)	REPORT(check, PANEL_LAPTOP_WARNING, __VA_ARGS__)
#define check_note(check, ...)		REPORT(check, PANEL_LAPTOP_NOTE, __VA_ARGS__)
#define check_skipped(check, ...) \
	findings_unchecked(&(check)->findings, formatted(__VA_ARGS__))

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

/* command.c. Returns NULL after fail(). */
struct tree *read_trees(const struct arguments *arguments, struct findings *findings);
int check_run(struct check *check, const struct arguments *arguments);

/* verdict.c */
void print_verdict(const struct check *check, bool json);
void print_porcelain(const struct check *check);

/* panels.c */
void find_panels(struct check *check);
void give_edid(struct check *check, struct panel *panel, const u8 *bytes, size_t size);
void check_panels(struct check *check);
void check_free(struct check *check);

/* ours.c */
bool can_read_edid(const struct panel *panel);
void plan_our_panel(struct check *check, struct panel *panel);

/* stock.c */
bool is_plausible(const struct videomode *mode);
void read_stock_panel(struct check *check, struct panel *panel);

/* timing.c */
void check_timing(struct check *check, const struct panel *panel);

/* graph.c */
void check_graph(struct check *check, const struct panel *panel);

/* suppliers.c */
bool is_involved(const struct check *check, const struct device_node *node);
bool require(struct check *check, struct device_node *consumer, const char *role,
	     struct device_node *supplier);
void check_suppliers(struct check *check, struct device_node *node);
bool is_gpio_property(const struct device_node *node, const char *name);
bool pwms_is_sound(const struct device_node *node);

/* backlight.c */
void check_backlight(struct check *check, const struct panel *panel);

/* power.c */
void check_power(struct check *check, const struct panel *panel);
u32 missing_off_time_us(const struct panel *panel);

/* pins.c */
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
const char *panel_mapping(const struct panel *panel);
const char *fsl_mapping(const struct device_node *channel);
void check_mapping(struct check *check, const struct panel *panel);

/* clock.c */
void check_clock(struct check *check, const struct panel *panel);

#endif /* DOCTOR_CHECK_H */
