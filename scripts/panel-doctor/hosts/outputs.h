/* SPDX-License-Identifier: GPL-2.0-only */
/* What each overlay offers a panel, from dts/boards.list and the table of hosts. */
#ifndef DOCTOR_OUTPUTS_H
#define DOCTOR_OUTPUTS_H

#include "hosts/hosts.h"
#include "plan/panel-laptop-board.h"

/* One way to build an overlay. */
struct overlay_output {
	/* The value of BOARD, and the other make variables or "". */
	const char *board;
	const char *choices;
	/* The compatibles of the SoC's output, and of the node that feeds the panel. */
	const char *host;
	const char *source;
	/* 0 without DSI. */
	unsigned int dsi_lanes;
	/* LVDS links, or eDP lanes. */
	unsigned int links;

	bool edp;
	/* The most bits a colour. */
	unsigned int bits;
	/* EDID= replaces @clocks with host_tuned_hz(). */
	bool clock_follows_panel;
	/* The overlay's pixel-clocks-hz. With none, the host makes any clock. */
	struct panel_laptop_clocks clocks;
};

/* The array ends with a row that has no board. A board's default comes before its other rows. */
const struct overlay_output *overlay_outputs(void);

bool output_turns_off_hdmi(const struct overlay_output *output);
/* The board that the overlay makes for @panel, whose preferred timing is @native. */
struct panel_laptop_board output_board(const struct overlay_output *output,
				       const struct panel_laptop_board *panel,
				       const struct videomode *native);

#endif /* DOCTOR_OUTPUTS_H */
