// SPDX-License-Identifier: GPL-2.0-only
/*
 * Usage: plan-edids [TREE PANEL-PATH TUNED-HOST]... <EDIDS
 * Runs the driver's planning for each EDID, a line of hex, on the panel node of each
 * tree, and prints a line of JSON for it. TUNED-HOST is empty, or the compatible of a
 * host whose clock EDID= sets. Without arguments it prints panel-doctor's rows of outputs.
 */

#include "common/util.h"
#include "hosts/outputs.h"
#include "plan/panel-laptop-plan.h"
#include "tree/tree.h"

#define MAX_EDID_SIZE	1024

struct target {
	struct panel_laptop_board board;
	const struct host *tuned;
};

static void print_line(json_t *line)
{
	json_dumpf(line, stdout, JSON_COMPACT);
	putchar('\n');
	json_decref(line);
}

static void print_outputs(void)
{
	const struct overlay_output *it;
	unsigned int i;

	for (it = overlay_outputs(); it->board; it++) {
		json_t *clocks = json_array();

		for (i = 0; i < it->clocks.count; i++)
			json_array_append_new(clocks, json_integer(it->clocks.hz[i]));
		print_line(json_pack("[ssbiissibo]", it->board, it->choices, it->edp, it->links,
				     it->dsi_lanes, it->source, it->host, it->bits,
				     it->clock_follows_panel, clocks));
	}
}

static bool read_board(const char *file, const char *path, struct panel_laptop_board *board)
{
	struct device_node *node = NULL;
	struct tree *tree = NULL;
	char *blob;
	gsize size;

	if (g_file_get_contents(file, &blob, &size, NULL))
		tree = tree_from_blob(blob, size);
	if (tree)
		node = tree_by_path(tree, path);
	if (node)
		board->desc = panel_laptop_find(node_text(node, "compatible"));

	return board->desc && !panel_laptop_parse_board(node, board, NULL);
}

/* Each is its clock, its totals, and its grade if there are @fits. */
static json_t *list_modes(const struct videomode *modes, const enum panel_laptop_fit *fits,
			  unsigned int count)
{
	json_t *list = json_array();
	unsigned int i;

	for (i = 0; i < count; i++)
		json_array_append_new(list, json_pack("[Iiis]", (json_int_t)modes[i].pixelclock,
						      panel_laptop_htotal(&modes[i]),
						      panel_laptop_vtotal(&modes[i]),
						      fits ? panel_laptop_fit_name(fits[i]) : ""));
	return list;
}

static json_t *plan_modes(const struct target *target, const struct panel_laptop_edid *edid)
{
	struct panel_laptop_board board = target->board;
	struct panel_laptop_plan plan;
	unsigned int i;

	if (target->tuned) {
		board.clocks.hz[0] = host_tuned_hz(target->tuned, edid->modes[0].pixelclock,
						   board.links);
		board.clocks.count = 1;
	}

	panel_laptop_make_plan(&board, edid, &plan, NULL);
	/* A host that pads the picture makes the line longer. */
	for (i = 0; board.source.desc && board.source.desc->pads_width && i < plan.num_modes; i++)
		plan.modes[i].hactive += -plan.modes[i].hactive % board.source.desc->width_step;

	return list_modes(plan.modes, plan.fit, plan.num_modes);
}

static void print_edid(const char *hex, const struct target *targets, int count)
{
	struct panel_laptop_edid edid;
	json_t *plans = json_array();
	u8 bytes[MAX_EDID_SIZE] = {};
	size_t size = 0;
	int i;

	while (size < sizeof(bytes) && sscanf(hex + 2 * size, "%2hhx", &bytes[size]) == 1)
		size++;
	panel_laptop_parse_edid(bytes, size, &edid, NULL);

	for (i = 0; i < count; i++)
		json_array_append_new(plans, plan_modes(&targets[i], &edid));
	print_line(json_pack("[iboo]", edid.is_displayport ? 0 : panel_laptop_edid_links(&edid),
			     !!panel_laptop_identify(&edid),
			     list_modes(edid.modes, NULL, edid.num_modes), plans));
}

int main(int argc, char **argv)
{
	int i, count = (argc - 1) / 3;
	struct target *targets = g_new0(struct target, count);
	char hex[2 * MAX_EDID_SIZE + 2];

	if (!count)
		print_outputs();

	for (i = 0; i < count; i++) {
		char **words = &argv[1 + 3 * i];

		if (!read_board(words[0], words[1], &targets[i].board)) {
			fprintf(stderr, "%s has no sound panel at %s\n", words[0], words[1]);
			return EXIT_FAILURE;
		}
		targets[i].tuned = *words[2] ? host_find(words[2]) : NULL;
	}

	while (count && fgets(hex, sizeof(hex), stdin))
		print_edid(hex, targets, count);

	return EXIT_SUCCESS;
}
