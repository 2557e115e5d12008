// SPDX-License-Identifier: GPL-2.0-only
/* Holds the link that the board describes against the one that the panel has. Pure functions. */

#include <linux/kernel.h>

#include "panel-laptop-plan.h"

#define MAX_EDP_LANES 4U

/* Says how this board describes two links. @overrule ends the fix. */
static void report_missing_link(const struct panel_laptop_board *board, const char *value,
				const char *limit, const char *overrule,
				struct panel_laptop_reporter *reporter)
{
	const struct panel_laptop_source_desc *source = board->source.desc;

	if (source && source->dual_setting)
		panel_laptop_error(reporter, "%s", "%s",
				   "wire both links, and add %s to the %s's node%s",
				   value, limit, source->dual_setting, source->name, overrule);
	else
		panel_laptop_error(reporter, "%s", "%s",
				   "wire both links, as dual-lvds-odd-pixels and dual-lvds-even-pixels ports (LINKS=2)%s",
				   value, limit, overrule);
}

/* Returns whether any link of the board's kind could carry the mode, whatever the host. */
bool panel_laptop_link_carries(const struct panel_laptop_board *board,
			       const struct videomode *mode, const char *what,
			       struct panel_laptop_reporter *reporter)
{
	struct panel_laptop_range range = { PANEL_LAPTOP_EDP_MIN_HZ, PANEL_LAPTOP_EDP_MAX_HZ };
	bool is_lvds = !panel_laptop_is_edp(board->desc);
	char value[96], limit[32];
	bool too_fast;

	if (is_lvds) {
		range.min = board->links * PANEL_LAPTOP_LINK_MIN_HZ;
		range.max = board->links * PANEL_LAPTOP_LINK_MAX_HZ;
	}
	if (panel_laptop_in_range(&range, mode->pixelclock))
		return true;

	too_fast = mode->pixelclock > range.max;
	scnprintf(value, sizeof(value), "%s has clock %lu kHz, too %s for %s",
		  what, mode->pixelclock / 1000, too_fast ? "fast" : "slow",
		  !is_lvds ? "an eDP link" : board->links > 1 ? "two LVDS links" : "one LVDS link");
	scnprintf(limit, sizeof(limit), "%u-%u kHz", range.min / 1000, range.max / 1000);

	if (is_lvds && mode->pixelclock > 2 * PANEL_LAPTOP_LINK_MAX_HZ)
		panel_laptop_error(reporter, "%s", "%s",
				   "this is probably an eDP panel, which needs an eDP host and the compatible \"%s\"",
				   value, limit, PANEL_LAPTOP_GENERIC_EDP_COMPATIBLE);
	else if (is_lvds && too_fast)
		report_missing_link(board, value, limit, "", reporter);
	else
		panel_laptop_error(reporter, "%s", "%s", "check that this is the panel's timing%s",
				   value, limit, is_lvds ? ", and the number of links" : "");

	return false;
}

/* Returns whether the board has as many LVDS links as the entry, where that says. */
bool panel_laptop_check_ports(const struct panel_laptop_board *board,
			      const struct panel_laptop_desc *desc,
			      struct panel_laptop_reporter *reporter)
{
	unsigned int links = panel_laptop_is_edp(desc) ? 1 : desc->links;

	if (!links || board->links == links)
		return true;

	if (board->source.dual_link)
		panel_laptop_error(reporter, "the %s sends two links", "the %s has one",
				   "take %s out of its node",
				   board->source.desc->name, desc->name,
				   board->source.desc->dual_setting);
	else
		panel_laptop_error(reporter, "the ports describe %u links", "the %s has %u",
				   "%s the dual-lvds-odd-pixels and dual-lvds-even-pixels ports",
				   board->links, desc->name, links, links > 1 ? "add" : "remove");

	return false;
}

/* Returns false if the EDID is that of an eDP panel and the compatible is LVDS, or the reverse. */
bool panel_laptop_check_link_kind(const struct panel_laptop_board *board,
				  const struct panel_laptop_edid *edid,
				  struct panel_laptop_reporter *reporter)
{
	const struct panel_laptop_desc *known = panel_laptop_identify(edid);
	bool board_is_edp = panel_laptop_is_edp(board->desc);
	const char *board_kind = board_is_edp ? "eDP" : "LVDS";
	const char *other_kind = board_is_edp ? "LVDS" : "eDP";

	if (known && panel_laptop_is_edp(known) != board_is_edp) {
		panel_laptop_error(reporter, "the EDID is that of the %s, an %s panel",
				   "%s drives %s panels", "use the compatible \"%s\" on an %s host",
				   known->name, other_kind, panel_laptop_compatible(board->desc),
				   board_kind, panel_laptop_compatible(known), other_kind);
		return false;
	}

	if (!edid->is_displayport || board_is_edp)
		return true;

	/* An eDP panel has no DDC pins, so the EDID of a panel on an LVDS plug is merely wrong. */
	panel_laptop_report(reporter, edid->is_attached ? PANEL_LAPTOP_WARNING : PANEL_LAPTOP_ERROR,
			    "the EDID says DisplayPort, %s", "%s drives LVDS panels",
			    "%suse the compatible \"%s\" on an eDP host",
			    edid->is_attached ? "which is taken for a mistake" :
						"so this is an eDP panel",
			    panel_laptop_compatible(board->desc),
			    edid->is_attached ? "none if the picture is right, else " : "",
			    PANEL_LAPTOP_GENERIC_EDP_COMPATIBLE);

	return edid->is_attached;
}

/* Returns the lanes and the rate that the panel, the wires and the host have in common. */
struct panel_laptop_edp_link panel_laptop_common_link(const struct panel_laptop_board *board)
{
	const struct panel_laptop_source_desc *host = board->source.desc;
	u32 lanes = min_not_zero(board->edp.lanes, board->edp.wired_lanes);
	u32 host_khz = host ? host->edp_lane_mbps * 100 : 0;

	return (struct panel_laptop_edp_link) {
		.lanes = min(lanes ?: MAX_EDP_LANES, MAX_EDP_LANES),
		.rate_khz = min_not_zero(board->edp.rate_khz, host_khz),
	};
}

/* Returns the fastest pixel clock that the eDP link carries, or 0 if that is not known. */
u32 panel_laptop_edp_max_hz(const struct panel_laptop_board *board, unsigned int bpc)
{
	struct panel_laptop_edp_link link = panel_laptop_common_link(board);
	/* Each lane carries 8 bits in each cycle of the link's clock. */
	u32 kbps = link.rate_khz * 8 * link.lanes;

	return min(kbps / (3 * bpc), PANEL_LAPTOP_EDP_MAX_HZ / 1000) * 1000;
}

/**
 * panel_laptop_check_links - Judge the board's link for a panel that has no entry
 * @board: The device tree's settings
 * @native: One of the panel's timings
 * @stated: The LVDS links that its EDID states, or 0
 * @reporter: Takes the findings
 *
 * Nearly every panel above 85 MHz has two links. A few EDIDs state a number that
 * their clock contradicts, so the statement alone brings only a warning.
 *
 * Return: Whether @native may be sent.
 */
bool panel_laptop_check_links(const struct panel_laptop_board *board,
			      const struct videomode *native, unsigned int stated,
			      struct panel_laptop_reporter *reporter)
{
	unsigned int links = panel_laptop_lvds_links(board);
	char value[96];

	if (!panel_laptop_link_carries(board, native, "the panel's mode", reporter))
		return false;

	if (links == 1 && stated != 1 && native->pixelclock > PANEL_LAPTOP_LINK_RATED_HZ &&
	    !board->beyond_limits) {
		scnprintf(value, sizeof(value),
			  "the panel's mode has clock %lu kHz on one LVDS link%s",
			  native->pixelclock / 1000, stated ? ", and its EDID states two" : "");
		report_missing_link(board, value, "a panel above 85000 kHz has two links",
				    ", or if the panel has only one, set "
				    PANEL_LAPTOP_BEYOND_LIMITS, reporter);
		return false;
	}

	if (links && stated && stated != links)
		panel_laptop_warning(reporter, "the EDID states %s, and the board has %s",
				     "as many links as the panel has",
				     "if the picture is wrong, count the pairs on its connector: two links have odd and even ones",
				     stated > 1 ? "two LVDS links" : "one LVDS link",
				     links > 1 ? "two" : "one");

	return true;
}
