// SPDX-License-Identifier: GPL-2.0-only
/* Decides how to drive a panel, from its table entry, its EDID and the board. Pure functions. */

#include <kunit/visibility.h>
#include <linux/errno.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include <drm/drm_mode.h>

#include "panel-laptop-plan.h"

static bool is_generic(const struct panel_laptop_desc *desc)
{
	return desc == &panel_laptop_generic;
}

static bool plan_delays(const struct panel_laptop_board *board, struct panel_laptop_plan *plan,
			struct panel_laptop_reporter *reporter)
{
	struct panel_laptop_delays *delays = &plan->delays;
	u32 *const targets[PANEL_LAPTOP_NUM_OVERRIDES] = {
		[PANEL_LAPTOP_PREPARE_DELAY] = &delays->vdd_to_video.min,
		[PANEL_LAPTOP_ENABLE_DELAY] = &delays->video_to_backlight,
		[PANEL_LAPTOP_DISABLE_DELAY] = &delays->backlight_off_to_video_off,
		[PANEL_LAPTOP_UNPREPARE_DELAY] = &delays->vdd_off,
	};
	unsigned int i;
	bool ok = true;

	*delays = plan->desc->delays;
	if (board->no_hpd)
		delays->vdd_to_video.min = max(delays->vdd_to_video.min, delays->hpd);

	for (i = 0; i < PANEL_LAPTOP_NUM_OVERRIDES; i++) {
		struct panel_laptop_range allowed = { *targets[i], PANEL_LAPTOP_MAX_DELAY_MS };

		/* Video can only start after the wait, which must end before the limit. */
		if (i == PANEL_LAPTOP_PREPARE_DELAY && delays->vdd_to_video.max)
			allowed.max = delays->vdd_to_video.max - 1;

		if (!board->overrides[i].present)
			continue;
		if (panel_laptop_in_range(&allowed, board->overrides[i].ms)) {
			*targets[i] = board->overrides[i].ms;
			continue;
		}
		panel_laptop_error(reporter, "%s is %u", "%u-%u ms",
				   "set it in that range, or remove it for the datasheet's delay",
				   panel_laptop_override_names[i], board->overrides[i].ms,
				   allowed.min, allowed.max);
		ok = false;
	}

	return ok;
}

static bool plan_format(const struct panel_laptop_board *board, struct panel_laptop_plan *plan,
			struct panel_laptop_reporter *reporter)
{
	const struct panel_laptop_desc *desc = plan->desc;
	const struct panel_laptop_format *own = panel_laptop_find_format(desc->bus_format);
	const struct panel_laptop_format *asked = board->data_mapping;

	if (asked && asked != own && !is_generic(desc)) {
		panel_laptop_error(reporter, "data-mapping is \"%s\"", "the %s takes %s",
				   "remove data-mapping", asked->mapping, desc->name,
				   own && own->mapping ? own->mapping : "no LVDS mapping");
		return false;
	}

	plan->bpc = asked ? asked->bpc : desc->bpc;
	plan->bus_format = asked ? asked->code : desc->bus_format;
	if (board->bus_format)
		plan->bus_format = board->bus_format->code;

	return true;
}

static bool check_wiring(const struct panel_laptop_board *board,
			 const struct panel_laptop_desc *desc,
			 struct panel_laptop_reporter *reporter)
{
	unsigned int links = desc->connector_type == DRM_MODE_CONNECTOR_LVDS ? desc->links : 1;

	if (desc->connector_type != board->desc->connector_type) {
		panel_laptop_error(reporter, "the EDID is that of the %s, an eDP panel",
				   PANEL_LAPTOP_GENERIC_COMPATIBLE " drives LVDS panels",
				   "use the compatible \"%s\" on an eDP host",
				   desc->name, panel_laptop_compatible(desc));
		return false;
	}

	if (!is_generic(desc) && board->links != links) {
		panel_laptop_error(reporter, "the ports describe %u links", "the %s has %u",
				   "%s the dual-lvds-odd-pixels and dual-lvds-even-pixels ports",
				   board->links, desc->name, links, links > 1 ? "add" : "remove");
		return false;
	}

	return true;
}

/* An EDID does not say how many links a panel has. Its clock is the only hint. */
static bool links_carry(const struct videomode *mode, unsigned int links, const char *what,
			struct panel_laptop_reporter *reporter)
{
	unsigned long khz = mode->pixelclock / 1000;
	u32 least = links * PANEL_LAPTOP_LINK_MIN_HZ, most = links * PANEL_LAPTOP_LINK_MAX_HZ;
	const char *fix = "check that this is the panel's timing, and the number of links";

	if (mode->pixelclock >= least && mode->pixelclock <= most)
		return true;

	if (mode->pixelclock > 2 * PANEL_LAPTOP_LINK_MAX_HZ)
		fix = "this is probably an eDP panel, which needs an eDP host and panel-edp";
	else if (mode->pixelclock > most)
		fix = "wire both links, as dual-lvds-odd-pixels and dual-lvds-even-pixels ports";

	panel_laptop_error(reporter, "%s has clock %lu kHz, too %s for %s", "%u-%u kHz", "%s",
			   what, khz, mode->pixelclock > most ? "fast" : "slow",
			   links > 1 ? "two LVDS links" : "one LVDS link",
			   least / 1000, most / 1000, fix);
	return false;
}

static bool check_timing(const struct panel_laptop_board *board,
			 struct panel_laptop_reporter *reporter)
{
	if (!board->has_timing)
		return true;
	if (!is_generic(board->desc))
		return panel_laptop_mode_check(&board->timing, &board->desc->limits,
					       "panel-timing", reporter);

	return panel_laptop_mode_is_sane(&board->timing, "panel-timing", reporter) &&
	       links_carry(&board->timing, board->links, "panel-timing", reporter);
}

static bool plan_all_but_modes(const struct panel_laptop_board *board,
			       const struct panel_laptop_desc *desc, struct panel_laptop_plan *plan,
			       struct panel_laptop_reporter *reporter)
{
	bool ok;

	memset(plan, 0, sizeof(*plan));
	plan->desc = desc;
	plan->limits = desc->limits;
	plan->width_mm = desc->width_mm ?: board->width_mm;
	plan->height_mm = desc->height_mm ?: board->height_mm;

	ok = plan_delays(board, plan, reporter);
	ok &= plan_format(board, plan, reporter);
	ok &= check_wiring(board, desc, reporter);
	ok &= check_timing(board, reporter);

	return ok;
}

/**
 * panel_laptop_start_plan - Judge what the device tree alone decides
 * @board: The device tree's settings
 * @plan: The result, still without modes
 * @reporter: Takes a finding for each setting that is refused
 *
 * Return: 0, or -EINVAL.
 */
int panel_laptop_start_plan(const struct panel_laptop_board *board, struct panel_laptop_plan *plan,
			    struct panel_laptop_reporter *reporter)
{
	return plan_all_but_modes(board, board->desc, plan, reporter) ? 0 : -EINVAL;
}

static void add_mode(struct panel_laptop_plan *plan, const struct videomode *mode)
{
	unsigned int i;

	for (i = 0; i < plan->num_modes; i++)
		if (panel_laptop_mode_equal(&plan->modes[i], mode))
			return;

	plan->modes[plan->num_modes++] = *mode;
}

static bool plan_limits(const struct panel_laptop_board *board, const struct videomode *native,
			struct panel_laptop_plan *plan, struct panel_laptop_reporter *reporter)
{
	if (!is_generic(plan->desc))
		return true;
	if (!links_carry(native, board->links, "the panel's mode", reporter))
		return false;

	if (board->links == 1 && native->pixelclock > PANEL_LAPTOP_LINK_RATED_HZ)
		panel_laptop_warning(reporter, "the panel's mode has clock %lu kHz on one LVDS link",
				     "most panels above %u kHz have two",
				     "if its connector has odd and even pairs, wire and describe both links",
				     native->pixelclock / 1000, PANEL_LAPTOP_LINK_RATED_HZ / 1000);

	panel_laptop_assume_limits(native, board->links, &plan->limits);
	return true;
}

static void plan_modes(const struct panel_laptop_board *board, const struct videomode *natives,
		       unsigned int count, struct panel_laptop_plan *plan,
		       struct panel_laptop_reporter *reporter)
{
	const struct videomode *native;
	struct videomode fitted;

	if (!plan_limits(board, natives, plan, reporter))
		return;

	for (native = natives; native < natives + count; native++) {
		if (!board->clocks.count) {
			if (!is_generic(plan->desc) || links_carry(native, board->links, "", NULL))
				add_mode(plan, native);
		} else if (panel_laptop_mode_check(native, &plan->limits, "", NULL) &&
			   panel_laptop_fit(native, &plan->limits, &board->clocks, board->links,
					    &fitted)) {
			add_mode(plan, &fitted);
		}
	}

	if (!plan->num_modes)
		panel_laptop_report_no_fit(&plan->limits, &board->clocks, reporter);
}

/**
 * panel_laptop_make_plan - Decide the modes, limits, format and delays
 * @board: The device tree's settings
 * @edid: The panel's EDID, or NULL. A named compatible ignores it.
 * @plan: The result
 * @reporter: Takes the reason for a refusal, and warnings about the backlight
 *
 * Return: 0, -EINVAL if a setting does not suit the panel, or -ERANGE if there
 * is no mode that both the panel and the board can take.
 */
int panel_laptop_make_plan(const struct panel_laptop_board *board,
			   const struct panel_laptop_edid *edid, struct panel_laptop_plan *plan,
			   struct panel_laptop_reporter *reporter)
{
	bool use_edid = is_generic(board->desc) && edid && edid->num_modes;
	const struct panel_laptop_desc *known = use_edid ? panel_laptop_identify(edid) : NULL;
	const struct panel_laptop_desc *desc = known ?: board->desc;

	if (!plan_all_but_modes(board, desc, plan, reporter))
		return -EINVAL;

	panel_laptop_check_pwm(&board->pwm, desc, reporter);

	if (use_edid && !known) {
		plan->source = "EDID";
		plan->width_mm = plan->width_mm ?: edid->width_mm;
		plan->height_mm = plan->height_mm ?: edid->height_mm;
		plan_modes(board, edid->modes, edid->num_modes, plan, reporter);
	} else if (board->has_timing && !known) {
		plan->source = "panel-timing";
		plan_modes(board, &board->timing, 1, plan, reporter);
	} else if (!is_generic(desc)) {
		plan->source = "table";
		plan_modes(board, desc->modes, panel_laptop_num_modes(desc), plan, reporter);
	} else {
		panel_laptop_error(reporter, "%s, and there is no panel-timing",
				   "a progressive timing from one of them",
				   "give ddc-i2c-bus, drm.edid_firmware, panel-timing or the panel's own compatible",
				   edid ? "the EDID holds no usable timing" : "there is no EDID");
	}

	return plan->num_modes ? 0 : -ERANGE;
}
EXPORT_SYMBOL_IF_KUNIT(panel_laptop_make_plan);

/* Warns if the EDID is not that of the panel that the compatible names. */
void panel_laptop_check_attached(const struct panel_laptop_desc *named,
				 const struct panel_laptop_edid *edid,
				 struct panel_laptop_reporter *reporter)
{
	const struct panel_laptop_desc *found = panel_laptop_identify(edid);
	char text[PANEL_LAPTOP_MODE_TEXT_SIZE];

	if (found == named || !named->ident.name)
		return;

	panel_laptop_warning(reporter, "another panel is attached: %s %04X \"%s\", %s",
			     "the compatible names the %s, whose settings are used",
			     "use the compatible \"%s\"",
			     edid->vendor, edid->product, panel_laptop_edid_name(edid),
			     panel_laptop_mode_text(&edid->modes[0], text), named->name,
			     panel_laptop_compatible(found ?: &panel_laptop_generic));
}
