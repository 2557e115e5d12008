// SPDX-License-Identifier: GPL-2.0-only

#include "hosts/outputs.h"

static struct overlay_output outputs[] = {
#include "outputs.inc"
	{ }
};

bool output_turns_off_hdmi(const struct overlay_output *output)
{
	return !strcmp(output->choices, "HDMI=0");
}

static void derive_from_hosts(struct overlay_output *output)
{
	const struct host *source = host_find(output->source);
	const struct host *host = host_find(output->host);

	output->edp = source->sends & LINK_EDP;
	/* The overlays wire 18 of the parallel pins by default. */
	output->bits = source->sends == LINK_PARALLEL ? 6 : 8;
	output->clock_follows_panel = host->clocks.tuning_step_hz;
	host_list_clocks(host, output->dsi_lanes ?: output->links, &output->clocks);
	if (!host->clocks.spare_is_hdmis || output_turns_off_hdmi(output))
		host_add_spare_clocks(host, &output->clocks);
	if (output->edp)
		output->links = source->lanes;
}

const struct overlay_output *overlay_outputs(void)
{
	struct overlay_output *output;

	for (output = outputs; output->board && !output->bits; output++)
		derive_from_hosts(output);

	return outputs;
}

struct panel_laptop_board output_board(const struct overlay_output *output,
				       const struct panel_laptop_board *panel,
				       const struct videomode *native)
{
	const struct host *host = host_find(output->host);
	struct panel_laptop_board board = {
		.desc = panel->desc,
		.links = panel->links,
		.beyond_limits = panel->beyond_limits,
		.source.desc = panel_laptop_find_source(output->source),
		.source.dsi_lanes = output->dsi_lanes,
		.source.host = &host->limits,
		.clocks = output->clocks,
	};

	if (output->clock_follows_panel) {
		board.clocks.count = 1;
		board.clocks.hz[0] = host_tuned_hz(host, native->pixelclock, output->links);
	}

	return board;
}
