/* SPDX-License-Identifier: GPL-2.0-only */
/* What is known of display controllers, their outputs, and bridge chips. */
#ifndef DOCTOR_HOSTS_H
#define DOCTOR_HOSTS_H

#include "plan/panel-laptop-fit.h"
#include "plan/panel-laptop-host.h"

#define MAX_LANES	4
#define MAX_HOST_NEEDS	2

/* The driver of each bridge in the table asks for RGB888. */
#define DSI_BPP			24
#define LVDS_BITS_PER_CLOCK	7
#define VC4_MAX_LANE_BPS	1000000000U

enum link_kind {
	LINK_UNKNOWN = 0,
	LINK_PARALLEL = BIT(0),
	LINK_DSI = BIT(1),
	LINK_LVDS = BIT(2),
	LINK_EDP = BIT(3),
};

/* What becomes of a mode's pixel clock. */
enum rounding {
	/* The result depends on a clock tree that panel-doctor does not model. */
	ROUNDING_UNKNOWN,
	/* The host makes the clock that is asked. */
	ROUNDING_NONE,
	/* A bridge takes the clock of its input. */
	ROUNDING_PASSED_ON,
	/* The lane rate is the next integer fraction of a fixed PLL, upwards. */
	ROUNDING_LANE_UP,
	/* The LVDS bit rate is the nearest integer fraction of a PLL that the tree sets. */
	ROUNDING_SERIAL_NEAREST,
	/* The driver sends pll_hz whatever the mode, or twice that for a fast mode on two links. */
	ROUNDING_FIXED,
};

/* How a host's driver learns that the panel has two LVDS links. */
enum two_links {
	TWO_LINKS_NEVER,
	/* The driver is not told, and the wiring decides. */
	TWO_LINKS_BY_WIRING,
	/* A second output is linked. */
	TWO_LINKS_BY_PORT,
	/* A second output is linked, and the panel's ports say which pixels each takes. */
	TWO_LINKS_BY_MARKED_PORTS,
	/* A property of the host says so, and the panel has one port. */
	TWO_LINKS_BY_PROPERTY,
	/* A property of the host joins a second encoder to it, which feeds the second port. */
	TWO_LINKS_BY_TWIN,
};

/* How a host's driver chooses the LVDS mapping. */
enum mapping_rule {
	/* By the bus format that the panel reports. */
	MAPPING_REPORTED,
	/* The same, and vesa-24 for a format that it does not know. */
	MAPPING_REPORTED_OR_VESA,
	/* The same, but any 24-bit format is sent as vesa-24. */
	MAPPING_NO_JEIDA_24,
	/* By fsl,data-mapping and fsl,data-width, or else as reported. */
	MAPPING_FSL_PROPERTIES,
	/* By the data-mapping property of the panel's node alone, and 18 bits without it. */
	MAPPING_PANEL_PROPERTY,
	/* By the encoder's wiring or a strap, which a data-mapping at its end may state. */
	MAPPING_WIRED,
	/* The host hands the reported format to its parallel pins, and knows no LVDS format. */
	MAPPING_PARALLEL,
};

/* The pixel clocks that an overlay lists for a host that cannot make every one. */
struct clock_series {
	/* The start of the names of the overlays' macros, or NULL for no list. */
	const char *macro;
	enum {
		/* @hz over an integer */
		CLOCKS_FRACTIONS,
		/* @hz times an integer, over @over */
		CLOCKS_MULTIPLES,
		/* DSI lanes at the host's pll_hz over an integer */
		CLOCKS_LANE_FRACTIONS,
	} kind;
	u32 hz;
	u32 over;
	/* For fractions: another source that may be divided, and the last divider, or 0. */
	u32 second_hz;
	u32 most_divider;
	/* For fractions: a further PLL, to which only this project's overlays give this rate. */
	u32 spare_pll_hz;
	/* That PLL is free only with HDMI turned off. */
	bool spare_is_hdmis;
	/* The part of the series to list, where the host's limits leave too much. */
	struct panel_laptop_range range;
	/* A mode holds whole kHz, and this host takes the next clock down from what it is asked. */
	bool rounds_khz_up;
	/* An overlay that knows the panel retunes the PLL to a multiple of this, up to @hz. */
	u32 tuning_step_hz;
};

/* A property without which the picture does not come. */
struct host_need {
	const char *property;
	/* What one of the property's strings must end in, or NULL for any value. */
	const char *string;
	/* What the driver does without it, and what to do then. */
	const char *otherwise;
	const char *fix;
	/* Some boards work without the property. */
	bool is_optional;
	/* The pixel clocks that work without the property. */
	u32 spared_khz[5];
};

/* A fault of a host's driver in some kernels. */
struct kernel_fault {
	/* The newest series that was read and works, and a release that does not. */
	unsigned int last_good;
	const char *seen_in;
	const char *what;
};

struct host {
	const char *name;
	/* Shell patterns, parted by spaces. */
	const char *compatibles;
	/* The row is for this child node of the device, or NULL. */
	const char *child;
	/* The row is only for a tree whose root matches these patterns, or NULL for any. */
	const char *soc;
	/* The driver that the row was read from, under drivers/gpu/drm. */
	const char *source;
	/* The driver's Kconfig symbol, and its name in sysfs where that is known. */
	const char *option;
	const char *driver;

	/* The kinds of link that the host can send. */
	unsigned int sends;
	/* On a host that sends parallel RGB too, a bit for each port that is LVDS alone. */
	unsigned int lvds_ports;
	/* A bridge's input is DSI, whose lanes are then judged, or eDP. */
	bool takes_dsi;
	bool takes_edp;
	/* A bit for each port that may be an input. None on a display controller. */
	unsigned int input_ports;
	/* The driver fails unless an input is linked. */
	bool needs_input;
	/* The port for a panel, or for its first link. With 0, overlay adds no panel here. */
	unsigned int output_port;
	/* An eDP panel's node lies outside the host's, and our driver finds AUX by the graph. */
	bool lacks_aux_bus;
	/* Patterns for a node outside the graph that must be enabled too, or NULL. */
	const char *controller;
	/* The DRM device starts only once every output has its panel. @controller implies it. */
	bool waits_for_outputs;

	enum two_links two_links;
	/* The first link cannot carry the even pixels. */
	bool sends_odd_first;
	enum mapping_rule mapping;
	/* The driver sets up LVDS for a panel with this compatible, and for no other. */
	const char *panel_compatible;

	/* The most DSI or eDP lanes that are sent, or 0 if unknown. */
	unsigned int lanes;
	/* The DSI lanes that a bridge's driver always takes, or 0 if the tree says. */
	unsigned int fixed_dsi_lanes;
	/* The bridge's LVDS clock is a fixed fraction of the DSI clock. */
	bool divides_dsi_clock;

	struct panel_laptop_source_desc limits;
	struct clock_series clocks;
	enum rounding rounding;
	/* The PLL's fixed rate, or its number in assigned-clocks. */
	u32 pll_hz;
	u32 pll_clock_id;
	/* A property that fixes the DSI lanes' rate, whatever the mode. */
	const char *lane_rate_property;

	struct panel_laptop_range vcc_mv;
	struct host_need needs[MAX_HOST_NEEDS];
	const struct kernel_fault *kernel_fault;
};

/* Each returns NULL for a device that is not in the table. */
const struct host *host_entry(unsigned int index);
/* The row for the chosen kernel, or else that of the only kernel that has a driver. */
const struct host *host_find(const char *compatible);
const struct host *host_of(const struct device_node *node);
const struct host *host_in_kernel(const struct device_node *node, enum panel_laptop_kernel kernel);

/* The property that splits the picture of the output @node over two links, or NULL. */
const char *two_link_flag(const struct device_node *node);

/* @width is the host's DSI lanes, or its LVDS links. An eDP host has a width of 1. */
void host_list_clocks(const struct host *host, unsigned int width,
		      struct panel_laptop_clocks *clocks);
/* Appends the clocks of the host's spare PLL, if it has one. */
void host_add_spare_clocks(const struct host *host, struct panel_laptop_clocks *clocks);
/* The clock for a panel of @hz, where the host has a tuning_step_hz. */
u32 host_tuned_hz(const struct host *host, u32 hz, unsigned int links);

struct device_node *device_of(const struct device_node *node);
const char *link_name(enum link_kind kind);

#endif /* DOCTOR_HOSTS_H */
