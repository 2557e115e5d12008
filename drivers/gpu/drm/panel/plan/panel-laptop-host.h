/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef PANEL_LAPTOP_HOST_H
#define PANEL_LAPTOP_HOST_H

#include "panel-laptop-fit.h"

#define PANEL_LAPTOP_SERIES(major, minor)	((major) * 1000 + (minor))

struct device_node;

/* A maker's kernel may have another driver for a host than mainline has. */
enum panel_laptop_kernel {
	PANEL_LAPTOP_ANY_KERNEL,
	PANEL_LAPTOP_MAINLINE,
	PANEL_LAPTOP_ROCKCHIP,
	PANEL_LAPTOP_NXP,
	PANEL_LAPTOP_RASPBERRY_PI,
};

/**
 * struct panel_laptop_source_desc - A bridge or host output that feeds a panel
 *
 * A limit of 0 is none.
 */
struct panel_laptop_source_desc {
	/** @compatibles: Those that its node may have, parted by spaces. */
	const char *compatibles;
	/** @name: What a finding calls it. */
	const char *name;
	/** @dual_property: Its own property for two links, or NULL if the ports tell. */
	const char *dual_property;
	/** @dual_alias: Another flag that does the same, or NULL. */
	const char *dual_alias;
	/** @dual_value: The string that @dual_property then holds, or NULL for a flag. */
	const char *dual_value;
	/** @dual_setting: Those two as they are written in a device tree. */
	const char *dual_setting;
	/** @clock_hz: The pixel clock, however many links it has. */
	struct panel_laptop_range clock_hz;
	/** @max_link_hz: The highest pixel clock for each LVDS link. */
	u32 max_link_hz;
	/** @max_dsi_lane_hz: The highest pixel clock for each DSI lane of its input. */
	u32 max_dsi_lane_hz;
	/** @dsi_pll_step_hz: Its DSI lanes run at 1 to 149 times this, over 2 to 10. */
	u32 dsi_pll_step_hz;
	/** @max_porch: The longest porch that its registers hold, in pixels or lines. */
	u16 max_porch;
	/** @max_sync: The longest sync that its registers hold. */
	u16 max_sync;
	/** @edp_lane_mbps: The top rate of each eDP lane. */
	u16 edp_lane_mbps;
	/** @rotates_since: Only kernels before this PANEL_LAPTOP_SERIES() ignore the rotation. */
	u16 rotates_since;
	/** @start_up_i2c_bits: What its driver also sends before the video, in bit times. */
	u16 start_up_i2c_bits;
	/** @start_up_ms: From the end of the panel's prepare to first video. */
	u8 start_up_ms;
	/** @prev_first_start_up_ms: The same with prepare_prev_first, or 0 if that is no help. */
	u8 prev_first_start_up_ms;
	/** @kernel: The maker's kernel whose driver this describes, or any kernel. */
	enum panel_laptop_kernel kernel;
	/** @width_step: The picture's width must be a multiple of this. */
	u8 width_step;
	/** @pads_width: It rounds any other width up, and the line grows. Others refuse one. */
	bool pads_width;
	/** @streams_early: Its video starts before the panel's prepare, and outlasts unprepare. */
	bool streams_early;
	/** @stops_boot_video: Its driver's probe stops a boot loader's video. */
	bool stops_boot_video;
	/** @ignores_rotation: It makes its own connector, and never asks for the orientation. */
	bool ignores_rotation;
};

/* What feeds the panel on this board. */
struct panel_laptop_source {
	/* Told from the tree, unless the caller has set it. */
	enum panel_laptop_kernel kernel;
	/* NULL if the driver knows nothing of it. */
	const struct panel_laptop_source_desc *desc;
	/* 0 if it has no DSI input, or the tree does not say. */
	unsigned int dsi_lanes;
	/* The host before it, if it is a bridge and the driver knows that host. Else NULL. */
	const struct panel_laptop_source_desc *host;
	/* The rate of its I2C bus, or 0 for the default. */
	u32 i2c_hz;
	/* Its own property turns the second link on. */
	bool dual_link;
	/* As in its row, or in that of the host before an encoder that nothing switches. */
	bool streams_early;
	/* As in its row, or in that of the host before it. */
	bool stops_boot_video;
	/* The panel sets prepare_prev_first, so that the source powers up before it. */
	bool prev_first;
};

const struct panel_laptop_source_desc *panel_laptop_find_source(const char *compatible);
struct device_node *panel_laptop_get_input(struct device_node *node);
struct device_node *panel_laptop_get_source(struct device_node *node);
enum panel_laptop_kernel panel_laptop_tell_kernel(struct device_node *node,
						  struct device_node **sign);
const char *panel_laptop_dual_property(const struct device_node *node,
				       const struct panel_laptop_source_desc *desc);
void panel_laptop_parse_source(struct device_node *panel, struct panel_laptop_source *source);
struct panel_laptop_range panel_laptop_source_clocks(const struct panel_laptop_source *source,
						     unsigned int links);
void panel_laptop_clocks_around(const struct panel_laptop_source *source, u32 hz,
				struct panel_laptop_clocks *clocks);
void panel_laptop_apply_source_porches(const struct panel_laptop_source *source,
				       struct panel_laptop_limits *limits);
u32 panel_laptop_source_start_up_ms(const struct panel_laptop_source *source);

#endif /* PANEL_LAPTOP_HOST_H */
