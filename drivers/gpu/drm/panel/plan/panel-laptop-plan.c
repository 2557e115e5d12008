// SPDX-License-Identifier: GPL-2.0-only
/* Decides how to drive a panel, from its table entry, its EDID and the board. Pure functions. */

#include <linux/errno.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include "panel-laptop-plan.h"

/* DRM reads the command line when it makes any connector, so that works on every host. */
static void check_rotation(const struct panel_laptop_board *board,
			   struct panel_laptop_reporter *reporter)
{
	static const char *const orientations[] = {
		"right_side_up", "upside_down", "left_side_up",
	};
	const struct panel_laptop_source_desc *source = board->source.desc;

	if (!board->rotation || !source)
		return;
	if (!source->ignores_rotation && board->linux_series >= source->rotates_since)
		return;

	panel_laptop_warning(reporter, "rotation is %u, but the %s ignores it%s",
			     "its driver never asks the panel",
			     "add video=%s-1:panel_orientation=%s to the kernel's command line",
			     board->rotation, source->name,
			     source->ignores_rotation ? "" : " in older kernels",
			     panel_laptop_is_edp(board->desc) ? "eDP" : "LVDS",
			     orientations[board->rotation / 90 - 1]);
}

static bool check_timing(const struct panel_laptop_board *board,
			 struct panel_laptop_reporter *reporter)
{
	struct panel_laptop_limits limits = board->desc->limits;

	if (!board->has_timing)
		return true;

	if (panel_laptop_is_generic(board->desc))
		return panel_laptop_mode_is_sane(&board->timing, "panel-timing", reporter) &&
		       panel_laptop_link_carries(board, &board->timing, "panel-timing", reporter);

	if (board->beyond_limits)
		panel_laptop_allow_slower(&limits);

	return panel_laptop_mode_check(&board->timing, &limits, "panel-timing", reporter);
}

/* Sets the plan's size in mm, unless an earlier source has. */
static void plan_size(struct panel_laptop_plan *plan, u32 width_mm, u32 height_mm)
{
	if (!plan->width_mm)
		plan->width_mm = width_mm;
	if (!plan->height_mm)
		plan->height_mm = height_mm;
}

/* Starts the plan afresh for that entry, and fills in all but the modes. */
static void plan_settings(const struct panel_laptop_board *board,
			  const struct panel_laptop_desc *desc, struct panel_laptop_plan *plan,
			  struct panel_laptop_reporter *reporter)
{
	/* An eDP panel's data-mapping was reported before the panel was recognised. */
	bool format_is_news = desc == board->desc || !panel_laptop_is_edp(desc);

	memset(plan, 0, sizeof(*plan));
	plan->desc = desc;
	plan->limits = desc->limits;
	plan_size(plan, desc->width_mm, desc->height_mm);
	plan_size(plan, board->width_mm, board->height_mm);
	panel_laptop_plan_delays(board, plan, reporter);
	panel_laptop_plan_format(board, NULL, plan, format_is_news ? reporter : NULL);

	plan->unsafe = board->unsafe;
	if (!panel_laptop_check_ports(board, desc, reporter))
		plan->unsafe = true;
	if (!check_timing(board, reporter))
		plan->unsafe = true;
}

/**
 * panel_laptop_start_plan - Judge what the device tree alone decides
 * @board: The device tree's settings
 * @plan: The result, still without modes
 * @reporter: Takes a finding for each setting that does not suit the panel
 *
 * A refused delay or mapping is ignored, since the panel's own is safe. Refused
 * links or a refused timing make the plan unsafe.
 *
 * Return: 0, or -EINVAL if @plan is unsafe.
 */
int panel_laptop_start_plan(const struct panel_laptop_board *board, struct panel_laptop_plan *plan,
			    struct panel_laptop_reporter *reporter)
{
	plan_settings(board, board->desc, plan, reporter);
	panel_laptop_check_start_up(board, &plan->delays, reporter);
	check_rotation(board, reporter);

	return plan->unsafe ? -EINVAL : 0;
}

/* Gives a range that nobody has stated the assumed ends, widened to hold @least and @most. */
static void assume_range(struct panel_laptop_range *range, struct panel_laptop_range stated,
			 u32 least, u32 most)
{
	if (stated.max) {
		*range = stated;
		return;
	}

	range->min = min(range->min, least);
	range->max = max(range->max, most);
}

/* Plans a panel without an entry, from @edid or, if that is NULL, from the panel-timing. */
static void plan_unknown(const struct panel_laptop_board *board,
			 const struct panel_laptop_edid *edid, struct panel_laptop_plan *plan,
			 struct panel_laptop_reporter *reporter)
{
	const struct videomode *natives = edid ? edid->modes : &board->timing;
	unsigned int count = edid ? edid->num_modes : 1, links = edid ? edid->links : 0;
	struct videomode carried[PANEL_LAPTOP_MAX_MODES];
	struct panel_laptop_limits *limits = &plan->limits, stated;
	unsigned int i, num_carried = 0;

	plan->source = edid ? "EDID" : "panel-timing";
	if (!panel_laptop_check_links(board, natives, links, reporter))
		return;

	for (i = 0; i < count; i++)
		if (panel_laptop_check_links(board, &natives[i], links, NULL))
			carried[num_carried++] = natives[i];

	limits->hactive = natives->hactive;
	limits->vactive = natives->vactive;
	panel_laptop_choose_modes(board, carried, num_carried, plan, reporter);

	stated = *limits;
	panel_laptop_assume_limits(natives, panel_laptop_lvds_links(board), limits);
	for (i = 0; i < plan->num_modes; i++) {
		const struct videomode *mode = &plan->modes[i];
		u32 htotal = panel_laptop_htotal(mode), vtotal = panel_laptop_vtotal(mode);
		u32 clock = mode->pixelclock, area = htotal * vtotal;

		assume_range(&limits->clock_hz, stated.clock_hz, rounddown(clock, 1000U), clock);
		assume_range(&limits->htotal, stated.htotal, htotal, htotal);
		assume_range(&limits->vtotal, stated.vtotal, vtotal, vtotal);
		assume_range(&limits->refresh_hz, stated.refresh_hz, rounddown(clock, 1000U) / area,
			     DIV_ROUND_UP(clock, area));
	}
}

static void plan_from_timing(const struct panel_laptop_board *board, struct panel_laptop_plan *plan,
			     struct panel_laptop_reporter *reporter)
{
	plan->source = "panel-timing";
	panel_laptop_apply_timing_limits(board, &plan->limits);
	if (panel_laptop_is_generic(plan->desc)) {
		plan_unknown(board, NULL, plan, reporter);
		return;
	}

	panel_laptop_choose_modes(board, &board->timing, 1, plan, reporter);
	if (plan->fit[0] == PANEL_LAPTOP_FIT_OWN &&
	    !panel_laptop_mode_equal(&board->timing, plan->desc->modes))
		plan->fit[0] = PANEL_LAPTOP_FIT_INSIDE;
}

static void plan_from_table(const struct panel_laptop_board *board, struct panel_laptop_plan *plan,
			    struct panel_laptop_reporter *reporter)
{
	plan->source = "table";
	panel_laptop_choose_modes(board, plan->desc->modes, panel_laptop_num_modes(plan->desc),
				  plan, reporter);
}

/* Takes the entry that the EDID identifies, or else the EDID's own size and depth. */
static void apply_edid(const struct panel_laptop_board *board, const struct panel_laptop_edid *edid,
		       struct panel_laptop_plan *plan, struct panel_laptop_reporter *reporter)
{
	const struct panel_laptop_desc *known = panel_laptop_identify(edid);

	if (!panel_laptop_check_link_kind(board, edid, reporter)) {
		plan->unsafe = true;
		return;
	}

	if (known) {
		plan_settings(board, known, plan, reporter);
		return;
	}

	plan_size(plan, edid->width_mm, edid->height_mm);
	panel_laptop_plan_format(board, edid, plan, reporter);
}

/**
 * panel_laptop_make_plan - Decide the modes, limits, format and delays
 * @board: The device tree's settings
 * @edid: The panel's EDID, or NULL. A named compatible ignores it.
 * @plan: The result
 * @reporter: Takes the findings that panel_laptop_start_plan() has not given
 *
 * Return: 0, -EINVAL if @plan is unsafe, or -ERANGE if there is no mode that both
 * the panel and the board can take.
 */
int panel_laptop_make_plan(const struct panel_laptop_board *board,
			   const struct panel_laptop_edid *edid, struct panel_laptop_plan *plan,
			   struct panel_laptop_reporter *reporter)
{
	bool is_named = !panel_laptop_is_generic(board->desc);

	plan_settings(board, board->desc, plan, NULL);
	if (!plan->unsafe && !is_named && edid)
		apply_edid(board, edid, plan, reporter);
	if (plan->unsafe)
		return -EINVAL;

	panel_laptop_check_pwm(&board->pwm, plan->desc, reporter);

	if (plan->desc != board->desc)
		plan_from_table(board, plan, reporter);
	else if (!is_named && edid && edid->num_modes)
		plan_unknown(board, edid, plan, reporter);
	else if (board->has_timing)
		plan_from_timing(board, plan, reporter);
	else if (is_named)
		plan_from_table(board, plan, reporter);
	else
		panel_laptop_error(reporter, "%s, and there is no panel-timing",
				   "a progressive timing from one of them",
				   "give %sddc-i2c-bus, drm.edid_firmware, panel-timing or the panel's own compatible",
				   edid ? "the EDID holds no usable timing" : "there is no EDID",
				   panel_laptop_is_edp(board->desc) ? "an aux-bus, " : "");

	return plan->num_modes ? 0 : -ERANGE;
}

/* Judges the EDID of a panel that the compatible names. Returns whether its mode may be sent. */
bool panel_laptop_check_attached(const struct panel_laptop_desc *named,
				 const struct panel_laptop_edid *edid,
				 struct panel_laptop_reporter *reporter)
{
	const struct panel_laptop_desc *found = panel_laptop_identify(edid);
	bool fits = !edid->num_modes || (edid->modes[0].hactive == named->modes[0].hactive &&
					 edid->modes[0].vactive == named->modes[0].vactive);
	char text[PANEL_LAPTOP_MODE_TEXT_SIZE];
	const char *host = "";

	if (found == named || panel_laptop_is_generic(named) || (fits && !named->ident.name))
		return true;

	if (!found && edid->is_displayport)
		found = &panel_laptop_generic_edp;
	else if (!found)
		found = panel_laptop_generic_like(named);

	if (panel_laptop_is_edp(found) != panel_laptop_is_edp(named))
		host = panel_laptop_is_edp(found) ? " on an eDP host" : " on an LVDS host";

	panel_laptop_report(reporter, fits ? PANEL_LAPTOP_WARNING : PANEL_LAPTOP_ERROR,
			    "another panel is attached: %s %04X \"%s\", %s",
			    "the compatible names the %s, %s", "use the compatible \"%s\"%s",
			    edid->vendor, edid->product, panel_laptop_edid_name(edid),
			    panel_laptop_mode_text(&edid->modes[0], text), named->name,
			    fits ? "whose settings are used" : "which has another size",
			    panel_laptop_compatible(found), host);
	return fits;
}
