// SPDX-License-Identifier: GPL-2.0-only
/* Prints a panel as a device tree node, or as an entry for the driver's table. */

#include <ctype.h>
#include <libfdt.h>

#include "common/describe.h"
#include "common/util.h"
#include "edid/edid.h"
#include "overlay/draft.h"

/* Octal escapes leave no trigraph. */
static void print_quoted(const char *before, const char *text, const char *after)
{
	printf("%s\"", before);
	for (; *text; text++) {
		if (strchr("\"\\?", *text))
			printf("\\%03o", *text);
		else
			putchar(*text);
	}
	printf("\"%s", after);
}

static char *full_name(const struct panel_laptop_edid *edid)
{
	const char *name = panel_laptop_edid_name(edid);

	return *name ? g_strdup_printf("%s %s", edid->vendor, name) :
		       g_strdup_printf("%s %04X", edid->vendor, edid->product);
}

/* Points a property at a label that the user's tree must have. */
static void refer_to(struct patch *node, const char *property, const char *label)
{
	struct patch *root = node->draft->fragments->pdata[0];

	add_patch_reference(set_flag(node, property), patch_child(root, label), label);
}

static void add_endpoint(struct patch *port, bool is_even)
{
	struct patch *endpoint = patch_child(port, "endpoint");

	endpoint->label = is_even ? "panel_even_in" : "panel_in";
	refer_to(endpoint, "remote-endpoint", is_even ? "host_even_out" : "host_out");
}

static void add_two_ports(struct patch *node)
{
	unsigned int i;

	for (i = 0; i < 2; i++) {
		struct patch *port = add_numbered(patch_child(node, "ports"), "port", i);

		set_flag(port, i ? "dual-lvds-even-pixels" : "dual-lvds-odd-pixels");
		add_endpoint(port, i);
	}
}

static void describe_panel(struct patch *node, const struct edid_panel *panel)
{
	const struct panel_laptop_board *board = &panel->board;
	const struct panel_laptop_plan *plan = &panel->plan;
	g_autofree char *name = full_name(&panel->edid);
	struct setting *clocks;
	unsigned int i;

	set_string(node, "compatible", panel_laptop_compatible(plan->desc));
	refer_to(node, "power-supply", "panel_vdd");
	if (plan->desc->led_mv.max)
		refer_to(node, "led-supply", "panel_led");
	refer_to(node, "backlight", "panel_backlight");

	clocks = board->clocks.count ? set_flag(node, "pixel-clocks-hz") : NULL;
	for (i = 0; i < board->clocks.count; i++)
		add_number(clocks, board->clocks.hz[i]);
	if (board->beyond_limits)
		set_flag(node, "beyond-limits");
	if (panel_laptop_is_generic(plan->desc))
		set_string(node, "label", name);

	/* An eDP panel gives the rest itself, over AUX. */
	if (plan->desc == &panel_laptop_generic) {
		set_string(node, "data-mapping", format_mapping(plan->bus_format));
		if (plan->width_mm) {
			set_number(node, "width-mm", plan->width_mm);
			set_number(node, "height-mm", plan->height_mm);
		}
		set_timing(node, &panel->edid.modes[0]);
	}

	if (board->links > 1)
		add_two_ports(node);
	else
		add_endpoint(patch_child(node, "port"), false);
}

/* The node is drafted as an overlay's is, on an empty tree. */
void edid_print_dts(const struct edid_panel *panel)
{
	g_autoptr(GString) text = g_string_new("panel");
	struct draft draft = {};
	struct patch *node;
	struct tree *tree;
	u64 blob[16];

	fdt_create_empty_tree(blob, sizeof(blob));
	tree = tree_from_blob(blob, sizeof(blob));
	draft_start(&draft, tree);
	node = patch_child(patch_node(&draft, tree->nodes[0]), "panel");
	describe_panel(node, panel);
	patch_print(text, node, 0);

	printf("/* Put this in %s, and replace each &label with your board's. */\n%s\n",
	       panel_laptop_is_edp(panel->plan.desc) ? "the eDP host's aux-bus" : "the root node",
	       text->str);
	g_ptr_array_unref(draft.fragments);
	tree_free(tree);
}

/* "vendor,model", in the characters that a compatible may have. */
static char *guess_compatible(const char *name)
{
	char *compatible = g_strdup(name), *to = compatible;
	size_t i;

	for (i = 0; name[i]; i++) {
		if (isalnum(name[i]))
			*to++ = tolower(name[i]);
		else if (i <= 3)
			*to++ = i < 3 ? 'x' : ',';
		else if (isalnum(to[-1]) && isalnum(name[i + 1]))
			*to++ = '-';
	}
	*to = '\0';

	return compatible;
}

static void print_c_mode(const struct videomode *mode)
{
	printf("\t\t\tTIMING(%lu, %u, %u, %u, %u, %s, %u, %u, %u, %u, %s),\n", mode->pixelclock,
	       mode->hactive, mode->hfront_porch, mode->hsync_len, mode->hback_porch,
	       mode->flags & DISPLAY_FLAGS_HSYNC_HIGH ? "HIGH" : "LOW",
	       mode->vactive, mode->vfront_porch, mode->vsync_len, mode->vback_porch,
	       mode->flags & DISPLAY_FLAGS_VSYNC_HIGH ? "HIGH" : "LOW");
}

/* An entry leaves out the fields that are zero, as the driver's table does. */
static void print_c_number(int depth, const char *name, u32 value)
{
	if (value)
		printf("%.*s.%s = %u,\n", depth, "\t\t\t", name, value);
}

static void print_c_range(int depth, const char *name, struct panel_laptop_range range)
{
	if (range.max)
		printf("%.*s.%s = { %u, %u },\n", depth, "\t\t\t", name, range.min, range.max);
	else if (range.min)
		printf("%.*s.%s = { .min = %u },\n", depth, "\t\t\t", name, range.min);
}

static void print_c_limits(const struct panel_laptop_limits *limits)
{
	puts("\t\t.limits = {");
	print_c_number(3, "hactive", limits->hactive);
	print_c_number(3, "vactive", limits->vactive);
	print_c_range(3, "clock_hz", limits->clock_hz);
	print_c_range(3, "htotal", limits->htotal);
	print_c_range(3, "vtotal", limits->vtotal);
	print_c_range(3, "refresh_hz", limits->refresh_hz);
	print_c_range(3, "line_rate_hz", limits->line_rate_hz);
	puts("\t\t},");
}

static void print_c_delays(const struct panel_laptop_delays *delays)
{
	puts("\t\t.delays = {");
	print_c_number(3, "hpd", delays->hpd);
	print_c_number(3, "hpd_to_video", delays->hpd_to_video);
	print_c_range(3, "vdd_to_video", delays->vdd_to_video);
	print_c_number(3, "video_to_backlight", delays->video_to_backlight);
	print_c_number(3, "vdd_to_backlight", delays->vdd_to_backlight);
	print_c_number(3, "led_to_pwm", delays->led_to_pwm);
	print_c_range(3, "pwm_to_enable", delays->pwm_to_enable);
	print_c_range(3, "enable_off_to_pwm_off", delays->enable_off_to_pwm_off);
	print_c_number(3, "pwm_off_to_led_off", delays->pwm_off_to_led_off);
	print_c_number(3, "backlight_off_to_video_off", delays->backlight_off_to_video_off);
	print_c_range(3, "video_off_to_vdd_off", delays->video_off_to_vdd_off);
	print_c_number(3, "vdd_off", delays->vdd_off);
	puts("\t\t},");
}

void edid_print_c(const struct edid_panel *panel)
{
	const struct panel_laptop_edid *edid = &panel->edid;
	const struct panel_laptop_plan *plan = &panel->plan;
	const struct panel_laptop_desc *desc = plan->desc;
	bool known = !panel_laptop_is_generic(desc);
	g_autofree char *name = full_name(edid);
	g_autofree char *guess = guess_compatible(name);
	struct panel_laptop_limits limits = desc->limits;
	unsigned int i, count = 0;

	/* An EDID states no other limit. The entry's author adds those of the datasheet. */
	limits.hactive = plan->limits.hactive;
	limits.vactive = plan->limits.vactive;

	print_quoted("\tPANEL(", known ? panel_laptop_compatible(desc) : guess, ", {\n");
	print_quoted("\t\t.name = ", known ? desc->name : name, ",\n");
	if (desc->assumed)
		print_quoted("\t\t.assumed = ", desc->assumed, ",\n");
	print_quoted("\t\t.ident = { ", edid->vendor, ", ");
	printf("0x%04x, ", edid->product);
	print_quoted("", panel_laptop_edid_name(edid), " },\n");

	puts("\t\t.modes = {");
	for (i = 0; i < edid->num_modes; i++)
		if (panel_laptop_mode_check(&edid->modes[i], &limits, "", NULL) &&
		    count++ < PANEL_LAPTOP_ENTRY_MODES)
			print_c_mode(&edid->modes[i]);
	puts("\t\t},");
	print_c_limits(&limits);

	printf("\t\t.connector_type = DRM_MODE_CONNECTOR_%s,\n",
	       panel_laptop_is_edp(desc) ? "eDP" : "LVDS");
	print_c_number(2, "links", known ? desc->links : plan_links(plan, &panel->board));
	printf("\t\t.bus_format = MEDIA_BUS_FMT_%s,\n", format_name(plan->bus_format));
	print_c_number(2, "bpc", plan->bpc);
	print_c_number(2, "width_mm", plan->width_mm);
	print_c_number(2, "height_mm", plan->height_mm);
	print_c_delays(&desc->delays);
	print_c_range(2, "vdd_mv", desc->vdd_mv);
	print_c_range(2, "led_mv", desc->led_mv);
	print_c_range(2, "vdd_rise_us", desc->vdd_rise_us);
	print_c_range(2, "vdd_fall_us", desc->vdd_fall_us);
	print_c_range(2, "led_rise_us", desc->led_rise_us);
	print_c_range(2, "led_fall_us", desc->led_fall_us);
	print_c_range(2, "pwm_hz", desc->pwm_hz);
	print_c_number(2, "least_duty_percent", desc->least_duty_percent);
	puts("\t}),");
}
