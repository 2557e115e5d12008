/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef PANEL_LAPTOP_BOARD_H
#define PANEL_LAPTOP_BOARD_H

#include "panel-laptop-fit.h"
#include "panel-laptop-host.h"

/* Three of these in a row still end before DRM gives up on a commit, at 10 s. */
#define PANEL_LAPTOP_MAX_DELAY_MS	3000U

#define PANEL_LAPTOP_LABEL_SIZE		64

/* Ends the value of a finding about a setting that the panel can safely do without. */
#define PANEL_LAPTOP_IGNORED		", so it is ignored"

/* The property, and the choice that sets it, as a finding's fix names them. */
#define PANEL_LAPTOP_BEYOND_LIMITS	"beyond-limits (BEYOND_LIMITS=1)"

struct device_node;

enum panel_laptop_override {
	PANEL_LAPTOP_PREPARE_DELAY,
	PANEL_LAPTOP_ENABLE_DELAY,
	PANEL_LAPTOP_DISABLE_DELAY,
	PANEL_LAPTOP_UNPREPARE_DELAY,
	PANEL_LAPTOP_NUM_OVERRIDES,
};

struct panel_laptop_format {
	u32 code;
	const char *name;
	/* Its name in data-mapping, or NULL for a parallel format. */
	const char *mapping;
	unsigned int bpc;
};

/* A pwm-backlight node. @period_ns is 0 for any other backlight, and nothing is then judged. */
struct panel_laptop_pwm {
	u32 period_ns;
	/* The controller chooses the period, so the tree has none. */
	bool period_is_fixed;
	/* The lowest brightness above off has the duty @least_level / @full_level. */
	u32 least_level;
	u32 full_level;
	/* The levels fall, for a board that inverts the PWM. */
	bool levels_fall;
	bool has_enable;
	u32 post_pwm_on_delay_ms;
	u32 pwm_off_delay_ms;
	/* The backlight switches a supply that the panel node does not hold as led-supply. */
	bool switches_supply;
};

/* An eDP panel's link. Each is 0 where it is not known. */
struct panel_laptop_edp_link {
	/* From the DPCD: its lanes, and its top rate as DRM counts it, such as 162000 for RBR. */
	unsigned int lanes;
	u32 rate_khz;
	/* From data-lanes, in the endpoint that feeds the panel. */
	unsigned int wired_lanes;
};

/* What the device tree says of a panel, apart from its supplies and pins. */
struct panel_laptop_board {
	/* The table entry of its compatible, named or generic. */
	const struct panel_laptop_desc *desc;
	/* A property that decides what reaches the panel's pins is malformed. */
	bool unsafe;
	char label[PANEL_LAPTOP_LABEL_SIZE];
	struct panel_laptop_source source;
	/* The LVDS links, by the panel's ports or by the source's own property. 1 for eDP. */
	unsigned int links;
	struct panel_laptop_edp_link edp;
	bool no_hpd;
	/* The owner lets the panel run slower than its limits, or above 85 MHz on one link. */
	bool beyond_limits;
	/* power-supply and led-supply name a regulator that is always on. */
	bool vdd_always_on;
	bool led_always_on;
	bool has_timing;
	/* The typical values of panel-timing, and the limits that its ranges state. */
	struct videomode timing;
	struct panel_laptop_limits timing_limits;
	u32 width_mm;
	u32 height_mm;
	/* In degrees. */
	u32 rotation;
	/* The kernel, as PANEL_LAPTOP_SERIES(), or 0 if a tool does not know it. */
	unsigned int linux_series;
	/* NULL where the property is absent. */
	const struct panel_laptop_format *data_mapping;
	const struct panel_laptop_format *bus_format;
	struct panel_laptop_clocks clocks;
	struct {
		bool present;
		u32 ms;
	} overrides[PANEL_LAPTOP_NUM_OVERRIDES];
	struct panel_laptop_pwm pwm;
};

/* Returns the board's LVDS links, or 0 for eDP. */
static inline unsigned int panel_laptop_lvds_links(const struct panel_laptop_board *board)
{
	return panel_laptop_is_edp(board->desc) ? 0 : board->links;
}

extern const char *const panel_laptop_override_names[PANEL_LAPTOP_NUM_OVERRIDES];

const struct panel_laptop_format *panel_laptop_find_format(u32 code);
int panel_laptop_parse_board(struct device_node *node, struct panel_laptop_board *board,
			     struct panel_laptop_reporter *reporter);

/* panel-laptop-panel-timing.c */
int panel_laptop_parse_timing(struct device_node *node, struct panel_laptop_board *board,
			      struct panel_laptop_reporter *reporter);
void panel_laptop_apply_timing_limits(const struct panel_laptop_board *board,
				      struct panel_laptop_limits *limits);

/* panel-laptop-switches.c */
void panel_laptop_check_switches(const struct panel_laptop_board *board,
				 struct panel_laptop_reporter *reporter);

/* panel-laptop-pwm.c */
void panel_laptop_parse_pwm(struct device_node *panel, struct panel_laptop_pwm *pwm);
void panel_laptop_check_pwm(const struct panel_laptop_pwm *pwm,
			    const struct panel_laptop_desc *desc,
			    struct panel_laptop_reporter *reporter);

#endif /* PANEL_LAPTOP_BOARD_H */
