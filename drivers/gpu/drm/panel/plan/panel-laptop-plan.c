// SPDX-License-Identifier: GPL-2.0-only
/* Decides how to drive a panel, from its table entry, its EDID and the board. Pure functions. */

#include <linux/errno.h>
#include <linux/kernel.h>
#include <linux/media-bus-format.h>
#include <linux/string.h>

#include "../panel-laptop-compat.h"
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

static void plan_format(const struct panel_laptop_board *board, struct panel_laptop_plan *plan,
			struct panel_laptop_reporter *reporter)
{
	const struct panel_laptop_desc *desc = plan->desc;
	const struct panel_laptop_format *own = panel_laptop_find_format(desc->bus_format);
	const struct panel_laptop_format *asked = board->data_mapping;

	plan->bus_format = desc->bus_format;
	plan->bpc = desc->bpc;

	if (asked && desc == &panel_laptop_generic) {
		plan->bus_format = asked->code;
		plan->bpc = asked->bpc;
	} else if (asked && asked != own) {
		panel_laptop_error(reporter, "data-mapping is \"%s\"" PANEL_LAPTOP_IGNORED,
				   "the %s takes %s", "remove data-mapping",
				   asked->mapping, desc->name,
				   own && own->mapping ? own->mapping : "no LVDS mapping");
	}

	if (!board->bus_format)
		return;

	plan->bus_format = board->bus_format->code;
	if (desc == &panel_laptop_generic_edp)
		plan->bpc = board->bus_format->bpc;
}

static bool edp_carries(const struct panel_laptop_board *board, const struct videomode *mode,
			unsigned int bpc)
{
	u32 max_hz = panel_laptop_edp_max_hz(board, bpc);

	return !max_hz || mode->pixelclock <= max_hz;
}

/* The first timing is worth any loss of depth, and a further one the step from 10 bits to 8. */
static unsigned int carried_depth(const struct panel_laptop_board *board,
				  const struct panel_laptop_edid *edid, unsigned int bpc)
{
	const struct videomode *mode;

	while (bpc > 6 && !edp_carries(board, edid->modes, bpc))
		bpc -= 2;

	for (mode = edid->modes; mode < edid->modes + edid->num_modes; mode++)
		if (!edp_carries(board, mode, bpc) && edp_carries(board, mode, 8))
			bpc = 8;

	return bpc;
}

/* bus-format wins, since it is how a board says that it cannot send all the bits. */
static void plan_edp_depth(const struct panel_laptop_board *board,
			   const struct panel_laptop_edid *edid, struct panel_laptop_plan *plan,
			   struct panel_laptop_reporter *reporter)
{
	unsigned int wanted = clamp(edid->bpc, 6U, 10U);

	if (board->bus_format)
		return;

	plan->bpc = carried_depth(board, edid, wanted);
	if (plan->bpc == 10)
		plan->bus_format = MEDIA_BUS_FMT_RGB101010_1X30;
	else if (plan->bpc == 8)
		plan->bus_format = MEDIA_BUS_FMT_RGB888_1X24;

	if (plan->bpc < wanted)
		panel_laptop_warning(reporter, "%u bits a colour are sent, not %u",
				     "the eDP link carries %u kHz at %u bits",
				     "none needed, or wire all the panel's lanes",
				     plan->bpc, wanted,
				     panel_laptop_edp_max_hz(board, wanted) / 1000, wanted);
}

static bool check_timing(const struct panel_laptop_board *board,
			 struct panel_laptop_reporter *reporter)
{
	if (!board->has_timing)
		return true;

	if (!panel_laptop_is_generic(board->desc))
		return panel_laptop_mode_check(&board->timing, &board->desc->limits,
					       "panel-timing", reporter);

	if (!panel_laptop_mode_is_sane(&board->timing, "panel-timing", reporter))
		return false;

	return panel_laptop_link_carries(board, &board->timing, "panel-timing", reporter);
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
	plan_format(board, plan, format_is_news ? reporter : NULL);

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
EXPORT_SYMBOL_IF_KUNIT(panel_laptop_start_plan);

/* Assumes the limits of a panel that has no entry. Returns false if its link cannot carry it. */
static bool plan_assumed_limits(const struct panel_laptop_board *board,
				const struct videomode *native, unsigned int stated_links,
				struct panel_laptop_plan *plan,
				struct panel_laptop_reporter *reporter)
{
	unsigned int lvds_links = panel_laptop_is_edp(board->desc) ? 0 : board->links;

	if (!panel_laptop_link_carries(board, native, "the panel's mode", reporter))
		return false;
	if (lvds_links)
		panel_laptop_check_lvds_links(board, native, stated_links, reporter);

	panel_laptop_assume_limits(native, lvds_links, &plan->limits);
	return true;
}

static void plan_from_edid(const struct panel_laptop_board *board,
			   const struct panel_laptop_edid *edid, struct panel_laptop_plan *plan,
			   struct panel_laptop_reporter *reporter)
{
	unsigned int i;

	plan->source = "EDID";
	if (!plan_assumed_limits(board, edid->modes, edid->links, plan, reporter))
		return;

	for (i = 1; i < edid->num_modes; i++)
		if (panel_laptop_link_carries(board, &edid->modes[i], "", NULL))
			panel_laptop_widen_limits(&plan->limits, &edid->modes[i]);

	panel_laptop_choose_modes(board, edid->modes, edid->num_modes, plan, reporter);
}

static void plan_from_timing(const struct panel_laptop_board *board, struct panel_laptop_plan *plan,
			     struct panel_laptop_reporter *reporter)
{
	plan->source = "panel-timing";
	if (panel_laptop_is_generic(plan->desc) &&
	    !plan_assumed_limits(board, &board->timing, 0, plan, reporter))
		return;

	panel_laptop_apply_timing_limits(board, &plan->limits);
	panel_laptop_choose_modes(board, &board->timing, 1, plan, reporter);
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
	if (panel_laptop_is_edp(board->desc))
		plan_edp_depth(board, edid, plan, reporter);
	else
		panel_laptop_check_lvds_depth(board, edid->bpc, reporter);
}

static void report_no_timing(const struct panel_laptop_board *board, bool has_edid,
			     struct panel_laptop_reporter *reporter)
{
	panel_laptop_error(reporter, "%s, and there is no panel-timing",
			   "a progressive timing from one of them",
			   "give %sddc-i2c-bus, drm.edid_firmware, panel-timing or the panel's own compatible",
			   has_edid ? "the EDID holds no usable timing" : "there is no EDID",
			   panel_laptop_is_edp(board->desc) ? "an aux-bus, " : "");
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
		plan_from_edid(board, edid, plan, reporter);
	else if (board->has_timing)
		plan_from_timing(board, plan, reporter);
	else if (is_named)
		plan_from_table(board, plan, reporter);
	else
		report_no_timing(board, edid, reporter);

	return plan->num_modes ? 0 : -ERANGE;
}
EXPORT_SYMBOL_IF_KUNIT(panel_laptop_make_plan);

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
EXPORT_SYMBOL_IF_KUNIT(panel_laptop_check_attached);
