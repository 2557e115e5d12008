/* SPDX-License-Identifier: GPL-2.0-only */
/* The swap of a tree's own panel, or of none, for a laptop panel. */
#ifndef DOCTOR_SWAP_H
#define DOCTOR_SWAP_H

#include "check/check.h"
#include "commands.h"
#include "common/describe.h"
#include "overlay/draft.h"
#include "plan/panel-laptop-backlight.h"

#define ADD_A_BRIDGE	"for a board without an LVDS or eDP output, add a chip and adapt dts/examples/dsi-bridge.dtso or dts/examples/parallel-encoder.dtso, in panel-laptop's source"

/* A GPIO or a PWM that an option names. */
struct pin {
	/* NULL for none. */
	struct device_node *controller;
	u32 numbers[2];
	unsigned int count;
	bool is_inverted;
};

struct pins {
	struct pin vdd;
	struct pin led;
	struct pin enable;
	struct pin pwm;
	/* No option describes a backlight, and the tree has a free one. */
	bool uses_tree_backlight;
};

struct swap {
	struct tree *tree;
	/* With @adds_panel there is no old panel: this is the free output, and @pins is given. */
	struct found_panel old;
	struct route old_route;
	bool adds_panel;
	struct pins pins;

	const struct panel_laptop_desc *desc;
	/* The size is 0 without --edid. */
	struct edid_bytes edid_bytes;
	struct panel_laptop_edid edid;
	struct panel_laptop_backlight light;
	u32 rotation;
	bool beyond_limits;
	/* The links and the mapping apply to LVDS alone. */
	unsigned int links;
	bool has_asked_links;
	const struct lvds_mapping *mapping;

	/* The tree's nodes that serve the new panel. Each may be NULL. */
	struct device_node *ddc;
	struct device_node *vdd;
	struct device_node *backlight;

	struct draft draft;
	struct patch *panel;
	/* Arrays of sentences for the comment at the top of the overlay. */
	json_t *changes;
	json_t *hardware;
	/* Errors that check would not find in the merged tree go here. */
	struct findings *findings;
};

#define note_change(swap, ...)		add_note((swap)->changes, __VA_ARGS__)
#define note_hardware(swap, ...)	add_note((swap)->hardware, __VA_ARGS__)

/* Each function that returns an int gives 0, or -1 after fail(). */

/* pins.c. find_node() returns NULL after fail(). */
struct device_node *find_node(const struct tree *tree, const char *option, const char *name);
int read_gpio(const struct tree *tree, const char *option, const char *text, struct pin *pin);
int read_pwm(const struct tree *tree, const char *text, struct pin *pin);
void set_gpio(struct patch *patch, const char *name, const struct pin *pin);
void set_pwm(struct patch *patch, const struct pin *pin, u32 period_ns);

/* output.c */
bool gives_pins(const struct arguments *arguments);
int offer_outputs(const struct tree *tree);
int choose_output(struct swap *swap, const struct arguments *arguments);
int set_up_output(struct swap *swap);

/* choose.c */
int choose_old_panel(struct swap *swap, const struct arguments *arguments);
int choose_new_panel(struct swap *swap, const struct arguments *arguments);

/* node.c */
void write_panel_node(struct swap *swap);

/* link.c */
struct patch *port_endpoint(struct draft *draft, struct device_node *node, unsigned int id,
			    u32 reg);
void join_endpoints(struct patch *a, const char *a_label, struct patch *b, const char *b_label);
bool has_wired_encoder(const struct found_panel *panel);
int write_link(struct swap *swap);

/* enable.c */
void enable_device(struct swap *swap, const struct device_node *device);
void enable_display(struct swap *swap);

/* power.c */
struct patch *add_device(struct swap *swap, const char *name, const char *compatible);
struct patch *add_supply(struct swap *swap, const char *name, const struct pin *pin);
void write_vdd(struct swap *swap);

/* backlight.c. @preview is the new panel, in the tree that the draft gives so far. */
void choose_backlight(struct swap *swap);
void write_backlight(struct swap *swap, const struct panel *preview);

/* clocks.c */
void write_clocks(struct swap *swap, const struct panel *preview);

#endif /* DOCTOR_SWAP_H */
