// SPDX-License-Identifier: GPL-2.0-only
/* What the drivers of the table's hosts, and those around a panel, mean by their messages. */

#include "posted/posted.h"

#define TEXTS(...)	((const char *const[]){ __VA_ARGS__, NULL })

#define ERROR		PANEL_LAPTOP_ERROR
#define WARNING		PANEL_LAPTOP_WARNING
#define NOTE		PANEL_LAPTOP_NOTE

/* The first row that has a text of the line counts. make test-boards finds them in the source. */
const struct log_cause log_causes[] = {
	{
		ERROR, "the panel does not raise its ready signal, HPD",
		"measure VDD and HPD; if HPD is not wired, give the panel no-hpd, and a Rockchip or Exynos host force-hpd",
		TEXTS("failed to get hpd plug in status", "failed to get hpd single",
		      "HPD didn't go high", "error waiting for hpd GPIO", "Prepare timeout after",
		      "Downstream disconnected"),
	}, {
		ERROR, "the eDP panel does not answer on AUX",
		"measure VDD, and check the AUX pair, its polarity and its capacitors",
		TEXTS("AUX CH cmd reply timeout", "AUX CH enable timeout", "AUX CH error happened",
		      "LT link start failed", "failed to read dpcd caps", "Failed to read DPCD",
		      "Rx Max Link Rate is abnormal", "Rx Max Lane count is abnormal",
		      "Can't read eDP rev", "Can't read max rate", "Can't read lane count",
		      "Timed out waiting AUX to finish", "Failed to wait for AUX channel",
		      "failed to complete AUX transfer", "aux operation fail", "read dpcd failed",
		      "Can't parse capabilities", "AUX Rx Aux hang", "failed to probe DP link",
		      "Couldn't read EDID for ID", "Couldn't power on panel to ID it"),
	}, {
		ERROR, "the eDP link does not train, so the panel gets no clean signal on its lanes",
		"deal with any earlier fault of HPD or AUX; then check the lanes' order, polarity and number, and shorten the cable",
		TEXTS("Link training failed", "link training failed", "Failed link training",
		      "LT CR failed", "LT EQ failed", "CR Max reached", "EQ Max loop",
		      "Clock recovery failed", "Channel EQ failed", "unable to do link train",
		      "Failed to train the link", "Training complete polling failed",
		      "Training failed, ", "link training #", "link training on sink failed"),
	}, {
		ERROR, "the mode needs more than the eDP link carries",
		"wire more lanes and list them in data-lanes, or give a slower timing",
		TEXTS("No supported DP rate", "failed to choose link"),
	}, {
		ERROR, "the eDP output could not start the panel, and the lines before this say why",
		"deal with the first fault of the same device",
		TEXTS("dp commit error", "failed to set bridge, retry",
		      "too many times retry set bridge"),
	}, {
		ERROR, "the eDP output gets no pixel clock from the display controller",
		"check that the controller is enabled and linked to it, and can make the mode's clock",
		TEXTS("Timeout of slave video streamclk", "Ignoring timeout of video streamclk",
		      "unable to config video", "wait4video timedout"),
	}, {
		ERROR, "the bridge makes its clock from the DSI clock or its oscillator, which must be running and in range",
		"check the DSI clock pair, the oscillator, the number of lanes and the pixel clock; an SN65DSI83 with an error other than -110 did not answer on I2C",
		TEXTS("failed to lock PLL", "DP_PLL_LOCK polling failed"),
	}, {
		WARNING, "the SN65DSI83 sees errors on its DSI input, or its PLL has lost its lock",
		"check the DSI cable, data-lanes and the bridge's 1.8 V supply",
		TEXTS("reset the pipe", "Unexpected link status"),
	}, {
		ERROR, "the bridge chip does not answer on I2C, or is another chip",
		"check its supplies, its enable and reset pins, SCL and SDA, and its address",
		TEXTS("failed to read device id", "unsupported device id", "from subaddress",
		      "to subaddress", "PS8622 I2C write", "Failed to send config to bridge",
		      "Failed to send i2c command", "Failed to recv i2c data",
		      "not supported by this driver", "fail to access i2c", "read i2c fail",
		      "failed write PAGE2_MCS_EN", "error initializing bridge"),
		.needs_display_word = true,
	}, {
		ERROR, "the bridge and its DSI host have not joined",
		"check that the host is enabled, the link between the two, and data-lanes",
		TEXTS("failed to attach dsi", "failed to attach DSI host", "fail to attach dsi to host",
		      "failed to find dsi host", "fail to find dsi host", "failed to create dsi device",
		      "remote dsi host node not found", "the number of data lanes(",
		      "Need DSI lanes", "Only VIDEO mode panels supported"),
	}, {
		WARNING, "the device on the DSI port does not answer, or its lanes are stuck",
		"check the DSI cable, and that the bridge has power and is enabled",
		TEXTS("DSI transfer failed", "DSI transfer timed out", "transfer interrupt wait timeout",
		      "Timeout waiting for DSI", "waiting for bus lanes timed out",
		      "failed to write command FIFO", "polling dsi wait not busy timeout"),
	}, {
		ERROR, "the host cannot make the mode's clock",
		"give a timing that it can make, or list its clocks in pixel-clocks-hz; check gives them, from the tree",
		TEXTS("failed to find PLL PMS", "PLL failed to stabilize", "Wait for pll lock failed",
		      "DPHY clock frequency is out of range", "Can not find best_freq for DPHY",
		      "Failed to set phy clock", "Failed to set pixel clock", "Failed to set clock rate",
		      "Failed to set data rate", "Cannot set rate (", "failed to set clk rate",
		      "failed to set serial clk rate", "pixelclock too high", "pixelclock too low",
		      "waiting PLL, let's continue", "Warning max phy mbps is used",
		      /* Raspberry Pi's kernel */
		      "Error configuring DPHY PLL", "DPHY: Frequency"),
		.needs_display_word = true,
	}, {
		WARNING, "the panel gets another clock than its mode has",
		"set the host's PLL to a multiple of the clock; on an i.MX, check gives it from the tree",
		TEXTS("does not match requested LVDS clock", "differs over 5%"),
	}, {
		WARNING, "the mode is too fast for the LDB's links",
		"for a panel with two links, wire both and set fsl,dual-channel",
		TEXTS("mode exceeds"), .needs_display_word = true,
	}, {
		NOTE, "the i.MX6's display controller works in steps of 8 pixels, and adds the rest",
		"none if the picture is right",
		TEXTS("hdisplay does not align to 8 byte", "8-pixel align hactive"),
	}, {
		WARNING, "the host does not know the panel's mapping or bus format, so the colours may be wrong",
		"correct data-mapping or bus-format; check says which, given the tree",
		TEXTS("nsupported LVDS bus format", "o LVDS bus format reported", "invalid data mapping",
		      "could not determine data mapping", "invalid data-mapping", "'data-mapping' DT property",
		      "Unknown media bus format", "port width not supported", "DSS port width",
		      "Pixel format with data mapping not yet supported"),
	}, {
		ERROR, "the tree describes the two LVDS links in a way that the host cannot send",
		"give the panel's first port dual-lvds-odd-pixels, and its second dual-lvds-even-pixels",
		TEXTS("Error getting dual link configuration", "LVDS channel pixel swap not supported",
		      "Unsupported OLDI connection", "does not support Clone Mode",
		      "Companion LVDS encoder is invalid"),
	}, {
		ERROR, "the output has no panel yet; with error -517, it will try again once the panel's driver has come",
		"if the panel stays dark, check that its node is enabled and linked, and its module loaded",
		TEXTS("No panel node found", "Panel not found", "can't found port point",
		      "lvds port does not have any children", "failed to find panel and bridge node",
		      "no panel/bridge for OLDI", "Failed to get panel bridge", "failed to create panel bridge",
		      "ailed to attach bridge", "Cannot connect bridge", "Failed to get bridge",
		      "failed to find the bridge", "panel-bridge endpoint", "failed to attach panel bridge",
		      "failed to attach following panel or bridge", "failed to populate aux bus",
		      "fail to parse DT for panel", "failed to wrap panel into bridge"),
	}, {
		ERROR, "Rockchip's display binds only once all its enabled outputs have, so this Type-C output keeps the panel dark",
		"set status = \"disabled\" in the cdn-dp node",
		TEXTS("missing extcon or phy"), .needs_display_word = true,
	}, {
		ERROR, "no display controller is enabled and linked to this output",
		"enable one, and its endpoint; check names them, given the tree",
		TEXTS("No available vop found", "Couldn't find matching engine",
		      "No valid input endpoint found"),
	}, {
		ERROR, "the output's node does not set it up for LVDS",
		"give a TCON its LVDS reset and clock, or a Rockchip output rockchip,output; check names them, given the tree",
		TEXTS("Missing LVDS properties", "LVDS output disabled", "Couldn't get the LVDS PLL",
		      "invalid output type [", "Unsupported display output"),
	}, {
		ERROR, "the panel's node lacks what its driver needs",
		"add it; check names it, given the tree",
		TEXTS("problems parsing panel-timing", "invalid or missing",
		      "no panel-timing node found"),
		.needs_display_word = true,
	}, {
		ERROR, "Rockchip's kernel starts no pwm without a pin state called \"active\", and a backlight on it keeps the whole display waiting",
		"set pinctrl-names = \"active\" in that PWM's node",
		/* Rockchip's kernel */
		TEXTS("No active pinctrl state"),
	}, {
		WARNING, "the backlight does not get its PWM, and the panel waits for the backlight",
		"enable the PWM's node and load its driver, and check the cells of pwms",
		TEXTS("unable to request PWM", "Could not find backlight"),
		.needs_display_word = true,
	}, {
		WARNING, "the kernel takes a regulator's polarity from enable-active-high, and not from its pin's flags",
		"if the supply is off when it should be on, add or remove enable-active-high",
		TEXTS("GPIO handle specifies active low - ignored", "enforce active low on"),
		.needs_display_word = true,
	}, {
		WARNING, "the display controller does not get its pixels from memory in time",
		"check that it really makes the mode's clock, or give a slower timing",
		TEXTS("POST_BUF_EMPTY irq err", "SYNC LOST", "fifo underrun", "underflow (irq"),
		.needs_display_word = true,
	}, {
		WARNING, "the display controller finishes no frames, so its pixel clock may not run",
		"look for an earlier error of the output or its bridge",
		TEXTS("vblank wait timed out", "flip_done timed out", "commit wait timed out",
		      "timed out waiting for DSP hold", "timeout waiting OLDI reset done",
		      /* Raspberry Pi's kernel */
		      "timed out waiting for idle"),
		.needs_display_word = true,
	}, {
		NOTE, "panel-edp does not know this panel, and waits 2 s before each power-on",
		"none needed for a picture; the compatible \"laptop-edp-panel\" is faster",
		TEXTS("using conservative timings"),
	}, {
		WARNING, "a display gave no EDID, or one with a wrong byte, which the kernel drops",
		"if it is the panel's, check its EDID supply, SCL and SDA and their pull-ups, or AUX on eDP",
		TEXTS("is all zeroes", "checksum is invalid", "Failed to read EDID",
		      "Fail to read EDID"),
		.needs_display_word = true,
	}, {
		WARNING, "a pin serves one device, and the second one does not start",
		"if that is part of the display, give one of the two another pin",
		TEXTS("already requested by"),
	}, {
		ERROR, "the module was built for another kernel", "install it again under this one",
		TEXTS("disagrees about version", "version magic"), .needs_display_word = true,
	}, {
		NOTE, "no connected output had a mode when the console started",
		"none needed if the panel's driver comes later; else give it a timing or an EDID",
		TEXTS("Cannot find any crtc or sizes"),
	}, {
		WARNING, "the device waits for a supplier that has no driver, or is disabled",
		"check names the supplier, when it is run on the board",
		TEXTS("deferred probe pending"), .needs_display_word = true,
	}, {
		WARNING, "the device's driver gave up", "read the lines before it from the same device",
		TEXTS("failed with error", "failed to initialize DRM/KMS", "Failed to initialize"),
		.needs_display_word = true,
	}, {
		WARNING, "the driver lacks a clock, supply, reset, pin or PHY that its node must name",
		"compare the node with its binding, and enable what it names",
		TEXTS("ailed to get", "Couldn't get", "nable to get", "cannot get", "cannot find phy",
		      "failed to enable supply", "-supply not found", "Reset gpio not found",
		      "no reset GPIO pin provided", "GPIO failure", "no input clock"),
		.needs_display_word = true,
	},
	{ }
};
