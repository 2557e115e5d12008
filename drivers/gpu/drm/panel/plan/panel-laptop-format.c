// SPDX-License-Identifier: GPL-2.0-only
/* Chooses the depth and the bus format. Pure functions. */

#include <linux/kernel.h>
#include <linux/media-bus-format.h>

#include "panel-laptop-plan.h"

/* An EDID states the depth but not the mapping, and most 8-bit panels have VESA's. */
const struct panel_laptop_format *panel_laptop_default_mapping(const struct panel_laptop_desc *desc,
							       const struct panel_laptop_edid *edid)
{
	if (desc == &panel_laptop_generic && edid && edid->bpc >= 8)
		return panel_laptop_find_format(MEDIA_BUS_FMT_RGB888_1X7X4_SPWG);

	return panel_laptop_find_format(desc->bus_format);
}

/* A 6-bit panel takes jeida-24 as well, whose first three pairs are the same. */
static const struct panel_laptop_format *choose_mapping(const struct panel_laptop_board *board,
							const struct panel_laptop_edid *edid,
							struct panel_laptop_reporter *reporter)
{
	const struct panel_laptop_format *asked = board->data_mapping;
	const struct panel_laptop_format *format = asked ?: board->bus_format;
	unsigned int stated = edid ? edid->bpc : 0;

	if (!format)
		format = panel_laptop_default_mapping(board->desc, edid);

	if (stated >= 8 && format->bpc < 8)
		panel_laptop_warning(reporter,
				     "the EDID states %u bits a colour, and the tree chooses 18-bit output",
				     "the mapping that the panel takes",
				     "%s, as its datasheet says", stated,
				     asked ? "set data-mapping to \"vesa-24\" or \"jeida-24\"" :
					     "wire the encoder so that they are the panel's upper bits");
	else if (stated >= 8 && !asked && !board->bus_format)
		panel_laptop_note(reporter, "the EDID states %u bits a colour",
				  "it does not give their mapping, so vesa-24 is assumed",
				  "if the datasheet says JEIDA, choose jeida-24 as data-mapping or DATA_MAPPING",
				  stated);
	else if (stated == 6 && format->code == MEDIA_BUS_FMT_RGB888_1X7X4_SPWG)
		panel_laptop_warning(reporter,
				     "the EDID states 6 bits a colour, and data-mapping is \"vesa-24\"",
				     "a 6-bit panel takes jeida-18", "set data-mapping to that");

	return format;
}

/* Judges the clock that the timing will get: the host's nearest, if that is near, or its own. */
static bool edp_carries(const struct panel_laptop_board *board, const struct videomode *mode,
			unsigned int bpc)
{
	struct panel_laptop_range near = panel_laptop_near_clocks(mode->pixelclock, 0);
	u32 hz = panel_laptop_nearest_clock(&board->clocks, mode->pixelclock);
	u32 max_hz = panel_laptop_edp_max_hz(board, bpc);

	return !max_hz || (panel_laptop_in_range(&near, hz) ? hz : mode->pixelclock) <= max_hz;
}

/* The first timing is worth any loss of depth, and a further one the step from 10 bits to 8. */
static const struct panel_laptop_format *choose_edp_depth(const struct panel_laptop_board *board,
							  const struct panel_laptop_edid *edid,
							  struct panel_laptop_reporter *reporter)
{
	unsigned int wanted = clamp(edid->bpc, 6U, 10U), bpc = wanted;
	const struct videomode *mode;

	while (bpc > 6 && !edp_carries(board, edid->modes, bpc))
		bpc -= 2;

	for (mode = edid->modes; mode < edid->modes + edid->num_modes; mode++)
		if (!edp_carries(board, mode, bpc) && edp_carries(board, mode, 8))
			bpc = 8;

	if (bpc < wanted)
		panel_laptop_warning(reporter, "%u bits a colour are sent, not %u",
				     "the eDP link carries %u kHz at %u bits",
				     "none needed, or wire all the panel's lanes", bpc, wanted,
				     panel_laptop_edp_max_hz(board, wanted) / 1000, wanted);

	return panel_laptop_find_format(bpc == 10 ? MEDIA_BUS_FMT_RGB101010_1X30 :
					bpc == 8 ? MEDIA_BUS_FMT_RGB888_1X24 :
					MEDIA_BUS_FMT_RGB666_1X18);
}

/* Sets the plan's depth and format. @edid is that of a panel without an entry, or NULL. */
void panel_laptop_plan_format(const struct panel_laptop_board *board,
			      const struct panel_laptop_edid *edid, struct panel_laptop_plan *plan,
			      struct panel_laptop_reporter *reporter)
{
	const struct panel_laptop_desc *desc = plan->desc;
	const struct panel_laptop_format *format = panel_laptop_default_mapping(desc, NULL);
	const struct panel_laptop_source_desc *source = board->source.desc;

	if (desc == &panel_laptop_generic)
		format = choose_mapping(board, edid, reporter);
	else if (!edid && board->data_mapping && board->data_mapping != format)
		panel_laptop_error(reporter, "data-mapping is \"%s\"" PANEL_LAPTOP_IGNORED,
				   "the %s takes %s", "remove data-mapping",
				   board->data_mapping->mapping, desc->name,
				   format->mapping ?: "no LVDS mapping");

	/* bus-format wins, since it is how a board says that it cannot send all the bits. */
	if (desc == &panel_laptop_generic_edp && board->bus_format)
		format = board->bus_format;
	else if (desc == &panel_laptop_generic_edp && edid)
		format = choose_edp_depth(board, edid, reporter);

	plan->bpc = format->bpc;
	plan->bus_format = (board->bus_format ?: format)->code;

	/* The eDP driver of Rockchip's kernel takes any other 6-bit format for 8 bits. */
	if (plan->bus_format == MEDIA_BUS_FMT_RGB666_1X18 && source && source->edp_lane_mbps &&
	    source->kernel == PANEL_LAPTOP_ROCKCHIP)
		plan->bus_format = MEDIA_BUS_FMT_RGB666_1X24_CPADHI;
}
