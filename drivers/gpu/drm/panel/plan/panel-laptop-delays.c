// SPDX-License-Identifier: GPL-2.0-only
/* Chooses the power sequence's delays, from the panel's entry and the device tree. */

#include <linux/kernel.h>

#include "../panel-laptop-compat.h"
#include "panel-laptop-plan.h"

static u32 *overridden_delay(struct panel_laptop_delays *delays, enum panel_laptop_override which)
{
	switch (which) {
	case PANEL_LAPTOP_PREPARE_DELAY:
		return &delays->vdd_to_video.min;
	case PANEL_LAPTOP_ENABLE_DELAY:
		return &delays->video_to_backlight;
	case PANEL_LAPTOP_DISABLE_DELAY:
		return &delays->backlight_off_to_video_off;
	default:
		return &delays->vdd_off;
	}
}

static struct panel_laptop_delays default_delays(const struct panel_laptop_board *board,
						 const struct panel_laptop_desc *desc)
{
	struct panel_laptop_delays delays = desc->delays;

	if (board->no_hpd)
		delays.vdd_to_video.min = max(delays.vdd_to_video.min, delays.hpd);

	return delays;
}

static struct panel_laptop_range allowed_delay(const struct panel_laptop_board *board,
					       const struct panel_laptop_desc *desc,
					       enum panel_laptop_override which)
{
	struct panel_laptop_delays delays = default_delays(board, desc);
	struct panel_laptop_range allowed = { 0, PANEL_LAPTOP_MAX_DELAY_MS };

	/* The generic delays suit the slowest panel known, so a datasheet may allow less. */
	if (!panel_laptop_is_generic(desc))
		allowed.min = *overridden_delay(&delays, which);

	/* Video can only start after the wait, which must end before the limit. */
	if (which == PANEL_LAPTOP_PREPARE_DELAY && delays.vdd_to_video.max)
		allowed.max = delays.vdd_to_video.max - 1;

	return allowed;
}

static bool accepts_delay(const struct panel_laptop_board *board,
			  const struct panel_laptop_desc *desc, enum panel_laptop_override which)
{
	struct panel_laptop_range allowed = allowed_delay(board, desc, which);

	return panel_laptop_in_range(&allowed, board->overrides[which].ms);
}

void panel_laptop_plan_delays(const struct panel_laptop_board *board,
			      struct panel_laptop_plan *plan,
			      struct panel_laptop_reporter *reporter)
{
	const struct panel_laptop_desc *desc = plan->desc;
	struct panel_laptop_delays *delays = &plan->delays;
	struct panel_laptop_range allowed;
	unsigned int i;
	u32 shortened;

	*delays = default_delays(board, desc);

	for (i = 0; i < PANEL_LAPTOP_NUM_OVERRIDES; i++) {
		if (!board->overrides[i].present)
			continue;

		if (accepts_delay(board, desc, i)) {
			*overridden_delay(delays, i) = board->overrides[i].ms;
			continue;
		}

		/* The generic entry has already reported a delay that it refuses too. */
		if (desc != board->desc && !accepts_delay(board, board->desc, i))
			continue;

		allowed = allowed_delay(board, desc, i);
		panel_laptop_error(reporter, "%s is %u" PANEL_LAPTOP_IGNORED, "%u-%u ms",
				   "set it in that range, or remove it for the panel's own delay",
				   panel_laptop_override_names[i], board->overrides[i].ms,
				   allowed.min, allowed.max);
	}

	delays->vdd_off += panel_laptop_vdd_fall_ms(desc);

	/* A prepare-delay-ms is the owner's word on when the video may start. */
	if (panel_laptop_is_generic(desc) && board->overrides[PANEL_LAPTOP_PREPARE_DELAY].present &&
	    accepts_delay(board, desc, PANEL_LAPTOP_PREPARE_DELAY))
		delays->hpd_to_video = 0;

	/* No property sets vdd_to_backlight, which would undo a shorter enable-delay-ms. */
	shortened = desc->delays.video_to_backlight -
		    min(desc->delays.video_to_backlight, delays->video_to_backlight);
	delays->vdd_to_backlight -= min(delays->vdd_to_backlight, shortened);
}

void panel_laptop_check_start_up(const struct panel_laptop_board *board,
				 const struct panel_laptop_delays *delays,
				 struct panel_laptop_reporter *reporter)
{
	const struct panel_laptop_range *limit = &delays->vdd_to_video;
	u32 start_up = panel_laptop_source_start_up_ms(&board->source);
	const char *fix;

	if (panel_laptop_in_range(limit, limit->min + start_up))
		return;

	if (start_up <= limit->max)
		fix = "shorten prepare-delay-ms, or remove it";
	else if (board->source.prev_first)
		fix = "set clock-frequency = <400000> on the bridge's I2C bus";
	else
		fix = "use Linux 6.5 or later, which can start the bridge before the panel";

	panel_laptop_warning(reporter,
			     "video may start %u ms after VDD, since the %s takes up to %u ms to start",
			     "at most %u ms", "%s",
			     limit->min + start_up, board->source.desc->name, start_up, limit->max,
			     fix);
}
