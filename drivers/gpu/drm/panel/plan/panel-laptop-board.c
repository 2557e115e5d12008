// SPDX-License-Identifier: GPL-2.0-only
/* Reads a panel node's properties, and reports those that are malformed. */

#include <linux/errno.h>
#include <linux/kernel.h>
#include <linux/media-bus-format.h>
#include <linux/of.h>
#include <linux/of_graph.h>
#include <linux/string.h>

#include "panel-laptop-board.h"
#include "../panel-laptop-compat.h"

#define MIN_CLOCK_HZ	1000000U
#define MAX_SIZE_MM	1000U

const char *const panel_laptop_override_names[PANEL_LAPTOP_NUM_OVERRIDES] = {
	[PANEL_LAPTOP_PREPARE_DELAY] = "prepare-delay-ms",
	[PANEL_LAPTOP_ENABLE_DELAY] = "enable-delay-ms",
	[PANEL_LAPTOP_DISABLE_DELAY] = "disable-delay-ms",
	[PANEL_LAPTOP_UNPREPARE_DELAY] = "unprepare-delay-ms",
};

#define FORMAT(_name, _mapping, _bpc) { MEDIA_BUS_FMT_##_name, #_name, _mapping, _bpc }

static const struct panel_laptop_format formats[] = {
	FORMAT(RGB666_1X7X3_SPWG, "jeida-18", 6),
	FORMAT(RGB888_1X7X4_JEIDA, "jeida-24", 8),
	FORMAT(RGB888_1X7X4_SPWG, "vesa-24", 8),
	FORMAT(RGB565_1X16, NULL, 6),
	FORMAT(RGB565_1X24_CPADHI, NULL, 6),
	FORMAT(RGB666_1X18, NULL, 6),
	FORMAT(RGB666_1X24_CPADHI, NULL, 6),
	FORMAT(BGR666_1X18, NULL, 6),
	FORMAT(BGR666_1X24_CPADHI, NULL, 6),
	FORMAT(RGB888_1X24, NULL, 8),
	FORMAT(BGR888_1X24, NULL, 8),
	FORMAT(RGB101010_1X30, NULL, 10),
};

const struct panel_laptop_format *panel_laptop_find_format(u32 code)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(formats); i++)
		if (formats[i].code == code)
			return &formats[i];

	return NULL;
}

struct parser {
	struct device_node *node;
	struct panel_laptop_board *board;
	struct panel_laptop_reporter *reporter;
	/* Follows the value in a finding about the property that is being read. */
	const char *effect;
};

/* Returns the number of cells read, 0 if the property is absent, or -EINVAL. */
static int read_cells(struct parser *parser, const char *name, u32 *cells, int most)
{
	int length, count;

	if (!of_find_property(parser->node, name, &length))
		return 0;

	count = length / sizeof(u32);
	if (!count || count > most || length % sizeof(u32)) {
		panel_laptop_error(parser->reporter, "%s has %d bytes (%d cells)%s",
				   "%s %d of 32 bits", "write %s between < and >",
				   name, length, count, parser->effect,
				   most > 1 ? "1 to" : "exactly", most,
				   most > 1 ? "only the values that matter" : "one number");
		return -EINVAL;
	}

	return of_property_read_u32_array(parser->node, name, cells, count) ?: count;
}

/* Returns 1 if the property was read, 0 if it is absent, or -EINVAL. */
static int read_text(struct parser *parser, const char *name, char *text, size_t size)
{
	const char *value;

	if (!of_find_property(parser->node, name, NULL))
		return 0;

	if (of_property_read_string(parser->node, name, &value)) {
		panel_laptop_error(parser->reporter, "%s is not a string%s", "one string",
				   "write it in double quotes", name, parser->effect);
		return -EINVAL;
	}

	panel_laptop_printable(text, size, value, strlen(value));
	return 1;
}

static int parse_data_mapping(struct parser *parser)
{
	char name[32];
	unsigned int i;
	int ret;

	ret = read_text(parser, "data-mapping", name, sizeof(name));
	if (ret <= 0)
		return ret;

	for (i = 0; i < ARRAY_SIZE(formats); i++) {
		if (formats[i].mapping && !strcmp(name, formats[i].mapping)) {
			parser->board->data_mapping = &formats[i];
			return 0;
		}
	}

	panel_laptop_error(parser->reporter, "data-mapping is \"%s\"%s",
			   "jeida-18, jeida-24 or vesa-24",
			   "name the panel's mapping, or remove it to go by the EDID",
			   name, parser->effect);
	return -EINVAL;
}

static int parse_bus_format(struct parser *parser)
{
	u32 code;
	int ret;

	ret = read_cells(parser, "bus-format", &code, 1);
	if (ret <= 0)
		return ret;

	parser->board->bus_format = panel_laptop_find_format(code);
	if (parser->board->bus_format)
		return 0;

	panel_laptop_error(parser->reporter, "bus-format is 0x%04x",
			   "an RGB565, RGB666 or RGB888 value of media-bus-format.h",
			   "give the format on the host's pins, such as 0x%04x for RGB666_1X18",
			   code, MEDIA_BUS_FMT_RGB666_1X18);
	return -EINVAL;
}

static int parse_clocks(struct parser *parser)
{
	struct panel_laptop_clocks *clocks = &parser->board->clocks;
	int i, count;

	count = read_cells(parser, "pixel-clocks-hz", clocks->hz, ARRAY_SIZE(clocks->hz));
	if (count < 0)
		return count;

	for (i = 0; i < count; i++) {
		if (clocks->hz[i] >= MIN_CLOCK_HZ)
			continue;
		panel_laptop_error(parser->reporter, "pixel-clocks-hz holds %u", "at least %u",
				   "give each clock in Hz, not in kHz or MHz",
				   clocks->hz[i], MIN_CLOCK_HZ);
		return -EINVAL;
	}

	clocks->count = count;
	return 0;
}

static void parse_length_mm(struct parser *parser, const char *name, u32 *mm)
{
	read_cells(parser, name, mm, 1);
	if (*mm <= MAX_SIZE_MM)
		return;

	panel_laptop_error(parser->reporter, "%s is %u%s", "at most %u",
			   "give the active area in millimetres",
			   name, *mm, parser->effect, MAX_SIZE_MM);
	*mm = 0;
}

/* The kernel's helper reads the rotation too, but does not say what it dislikes. */
static void parse_rotation(struct parser *parser, u32 *degrees)
{
	read_cells(parser, "rotation", degrees, 1);
	if (*degrees % 90 == 0 && *degrees < 360)
		return;

	panel_laptop_error(parser->reporter, "rotation is %u%s", "0, 90, 180 or 270",
			   "give one of those", *degrees, parser->effect);
	*degrees = 0;
}

/*
 * drm_of_lvds_get_dual_link_pixel_order() is for the source's ports, and its
 * twin for a sink is too recent.
 */
static int parse_ports(struct parser *parser)
{
	unsigned int id, odd = 0, even = 0;
	bool both = false;

	for (id = 0; id < 2; id++) {
		struct device_node *port = of_graph_get_port_by_id(parser->node, id);
		bool is_odd = port && of_property_present(port, "dual-lvds-odd-pixels");
		bool is_even = port && of_property_present(port, "dual-lvds-even-pixels");

		of_node_put(port);
		odd += is_odd;
		even += is_even;
		both |= is_odd && is_even;
	}

	parser->board->links = odd ? 2 : 1;
	if (odd == even && !both)
		return 0;

	panel_laptop_error(parser->reporter,
			   "dual-lvds-odd-pixels is on %u ports and dual-lvds-even-pixels on %u",
			   "one port each, or none",
			   "put one in port@0 and the other in port@1", odd, even);
	return -EINVAL;
}

/* Some hosts have one port for both links, and a property that turns the second on. */
static int parse_source(struct parser *parser)
{
	struct panel_laptop_board *board = parser->board;
	const struct panel_laptop_source_desc *source;

	panel_laptop_parse_source(parser->node, &board->source);
	source = board->source.desc;
	if (board->source.dual_link)
		board->links = 2;
	if (board->links == 1 || board->source.dual_link || !source || !source->dual_property)
		return 0;

	panel_laptop_error(parser->reporter, "the ports describe two links, but the %s sends one",
			   "it sends two only with %s",
			   "add that to its node, or remove the panel's second port",
			   source->name, source->dual_setting);
	return -EINVAL;
}

static bool is_always_on(struct device_node *node, const char *name)
{
	struct device_node *supply = of_parse_phandle(node, name, 0);
	bool ret = of_property_present(supply, "regulator-always-on");

	of_node_put(supply);
	return ret;
}

/* The SN65DSI86 and other eDP hosts take data-lanes in the endpoint of their output. */
static unsigned int count_wired_lanes(struct device_node *node)
{
	struct device_node *endpoint = panel_laptop_get_input(node);
	struct device_node *remote = of_parse_phandle(endpoint, "remote-endpoint", 0);
	int lanes = of_property_count_u32_elems(remote, "data-lanes");

	of_node_put(remote);
	of_node_put(endpoint);
	return max(lanes, 0);
}

/**
 * panel_laptop_parse_board - Read a panel node
 * @node: The node
 * @board: Zeroed but for its @desc; takes the result, which is complete in any case
 * @reporter: Takes a finding for each malformed property
 *
 * A malformed property counts as absent. That is unsafe if the property decides
 * the clock, the timing or which bit goes where, since the host would then send
 * something that nobody has checked. Whether the values suit the panel is for
 * panel_laptop_start_plan() to judge.
 *
 * Return: 0, or -EINVAL if @board is unsafe.
 */
int panel_laptop_parse_board(struct device_node *node, struct panel_laptop_board *board,
			     struct panel_laptop_reporter *reporter)
{
	struct parser parser = { node, board, reporter, PANEL_LAPTOP_IGNORED };
	/* Only the generic LVDS panel takes its mapping from the tree. */
	bool needs_mapping = board->desc == &panel_laptop_generic;
	unsigned int i;

	read_text(&parser, "label", board->label, sizeof(board->label));
	for (i = 0; i < PANEL_LAPTOP_NUM_OVERRIDES; i++)
		board->overrides[i].present = read_cells(&parser, panel_laptop_override_names[i],
							 &board->overrides[i].ms, 1) > 0;
	parse_length_mm(&parser, "width-mm", &board->width_mm);
	parse_length_mm(&parser, "height-mm", &board->height_mm);
	parse_rotation(&parser, &board->rotation);

	if (needs_mapping)
		parser.effect = "";
	board->unsafe = parse_data_mapping(&parser) < 0 && needs_mapping;

	parser.effect = "";
	board->unsafe |= parse_bus_format(&parser) < 0;
	board->unsafe |= parse_clocks(&parser) < 0;
	board->unsafe |= panel_laptop_parse_timing(node, board, reporter) < 0;
	board->unsafe |= parse_ports(&parser) < 0;
	board->unsafe |= parse_source(&parser) < 0;

	board->linux_series = LINUX_SERIES;
	board->no_hpd = of_property_present(node, "no-hpd");
	board->beyond_limits = of_property_present(node, "beyond-limits");
	board->edp.wired_lanes = count_wired_lanes(node);
	board->vdd_always_on = is_always_on(node, "power-supply");
	board->led_always_on = is_always_on(node, "led-supply");
	panel_laptop_parse_pwm(node, &board->pwm);

	return board->unsafe ? -EINVAL : 0;
}
