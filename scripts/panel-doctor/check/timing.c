// SPDX-License-Identifier: GPL-2.0-only
/* A timing that is in the wrong place, is not the panel's, or does not fit a bridge. */

#include "check/check.h"
#include "common/describe.h"
#include "posted/posted.h"

/* The mode as a panel-timing node, on one line. */
static char *timing_source(const struct check *check, const struct videomode *mode)
{
	GString *source = g_string_new("panel-timing {");
	json_auto_t *timing = timing_node(mode);
	const char *name;
	json_t *value;

	json_object_foreach(timing, name, value)
		g_string_append_printf(source, " %s = <%lld>;", name, json_integer_value(value));

	return tree_keep(check->tree, g_string_free(g_string_append(source, " };"), false));
}

/* Allwinner's kernel has the clock in MHz, and counts the sync as part of the back porch. */
void tell_allwinner_timings(struct check *check)
{
	for_each_matching(check->tree, lcd, "allwinner,sunxi-lcd?") {
		struct videomode mode = {
			.pixelclock = node_u32(lcd, "lcd_dclk_freq", 0) * 1000000U,
			.hactive = node_u32(lcd, "lcd_x", 0),
			.hsync_len = node_u32(lcd, "lcd_hspw", 0),
			.vactive = node_u32(lcd, "lcd_y", 0),
			.vsync_len = node_u32(lcd, "lcd_vspw", 0),
		};
		u32 hbp = node_u32(lcd, "lcd_hbp", 0), vbp = node_u32(lcd, "lcd_vbp", 0);
		char text[PANEL_LAPTOP_MODE_TEXT_SIZE];

		mode.hback_porch = hbp - mode.hsync_len;
		mode.hfront_porch = node_u32(lcd, "lcd_ht", 0) - hbp - mode.hactive;
		mode.vback_porch = vbp - mode.vsync_len;
		mode.vfront_porch = node_u32(lcd, "lcd_vt", 0) - vbp - mode.vactive;
		if (node_disabled_by(lcd) || !node_u32(lcd, "lcd_used", 0) || !is_plausible(&mode))
			continue;

		check_note(check, "timing", lcd, "the screen is %s",
			   "only Allwinner's kernel reads this node",
			   "none if the screen works; on mainline Linux, its panel node would have %s",
			   panel_laptop_mode_text(&mode, text), timing_source(check, &mode));
	}
}

/* The driver reads neither the panel's own display-timings nor its source's. */
static void check_ignored(struct check *check, const struct panel *panel)
{
	const struct device_node *timing = panel->found.timing;
	struct videomode mode;

	if (!timing && !panel->awaits_edid)
		timing = timing_of(panel->found.chain[0].node);
	if (!timing || timing->parent == panel->node || panel->board.has_timing ||
	    panel->has_edid || has_datasheet(panel) || !read_timing(timing, &mode))
		return;

	check_warning(check, "timing", timing->parent,
		      "the driver ignores this node, so a panel without an EDID gets no mode",
		      "one timing, in the panel's child panel-timing",
		      "add %s { %s }; to the overlay", node_reference(panel->node),
		      timing_source(check, &mode));
}

static void explain_display_timings(struct check *check, const struct panel *panel)
{
	const char *timing = timing_source(check, &panel->plan.modes[0]);

	check_note(check, "timing", panel->found.timing->parent, "the mode is in display-timings",
		   "vendors' panel drivers read that, and panel-laptop reads panel-timing",
		   "to move it to panel-laptop, add %s { compatible = \"%s\"; %s }; to the overlay",
		   node_reference(panel->node),
		   panel->found.link == LINK_EDP ? PANEL_LAPTOP_GENERIC_EDP_COMPATIBLE :
						   PANEL_LAPTOP_GENERIC_COMPATIBLE, timing);
}

static void explain_in_host(struct check *check, const struct panel *panel)
{
	const char *timing = timing_source(check, &panel->plan.modes[0]);
	const struct host *host = panel->route.source;

	if (host && host->mapping != MAPPING_FSL_PROPERTIES)
		check_warning(check, "timing", panel->node,
			      "the timing is in the %s's node: this is a vendor's binding, which takes no panel node",
			      "mainline's %s ignores the timing, and needs a panel linked to its output port",
			      "keep the vendor's kernel, or write the bridge's node by mainline's binding and add a %s node with this timing as its panel-timing",
			      host->name, host->source,
			      host->sends & LINK_EDP ? PANEL_LAPTOP_GENERIC_EDP_COMPATIBLE :
						       PANEL_LAPTOP_GENERIC_COMPATIBLE);
	else
		check_note(check, "timing", panel->node,
			   "the timing is in this host's or bridge's node, and there is no panel node",
			   "without a panel driver, nothing switches the panel's supply and backlight in order",
			   "none if the screen works; if this driver takes a panel, panel-doctor overlay adds one, to which you can give %s",
			   timing);
}

/* A host with LVDS outputs of its own makes the polarity itself. */
static void check_data_enable(struct check *check, const struct panel *panel)
{
	const struct device_node *timing = panel->found.timing;

	if (panel->found.link != LINK_LVDS || node_u32(timing, "de-active", 1))
		return;

	if (is_ours(panel) || gets_parallel_video(panel))
		check_warning(check, "timing", timing, "de-active is 0",
			      "LVDS panels take data enable active high",
			      "set de-active = <1>, unless the board inverts that signal");
}

/* Our own driver refits a mode to the bridge's registers. */
static void check_porches(struct check *check, const struct panel *panel)
{
	const struct host *source = panel->route.source;
	const struct videomode *mode = &panel->plan.modes[0];
	u32 links = panel->found.link == LINK_LVDS ? panel->route.links : 1;
	u32 horizontal = max(mode->hfront_porch, mode->hback_porch) / links;
	u32 porch = max(horizontal, max(mode->vfront_porch, mode->vback_porch));

	if (source && source->limits.max_porch && porch > source->limits.max_porch)
		check_warning(check, "mode", panel->found.chain[0].node, "the mode has a porch of %u",
			      "the %s's registers hold %u",
			      "move the excess into the sync or the other porch; panel-laptop does that by itself",
			      porch, source->name, source->limits.max_porch);
}

/* --edid does not say which of several panels it is from, so it need suit only one. */
static void check_against_edid(struct check *check, const struct panel *panel,
			       const struct videomode *mode)
{
	const struct videomode *own = &panel->edid.modes[0];
	struct videomode other;

	for_each_panel(check, each)
		if (each->found.timing && read_timing(each->found.timing, &other) &&
		    other.hactive == own->hactive && other.vactive == own->vactive)
			return;

	check_error(check, "mode", panel->found.timing,
		    "the tree says %ux%u, and the panel's EDID says %ux%u",
		    "the panel's own size, since its driver reads only the tree",
		    "give %s the EDID's timing: %s", mode->hactive, mode->vactive, own->hactive,
		    own->vactive, node_reference(panel->node), timing_source(check, own));
}

/* A named panel of ours has its mode from the table, and the driver judges its EDID. */
static void check_stated_mode(struct check *check, const struct panel *panel)
{
	bool reads_edid = can_read_edid(panel) &&
			  (is_ours(panel) || !of_device_is_compatible(panel->node, "panel-lvds"));
	struct videomode mode;

	if (!panel->plan.num_modes || !panel->found.timing || has_datasheet(panel) ||
	    (is_ours(panel) && !panel->board.has_timing) ||
	    !read_timing(panel->found.timing, &mode) || !is_plausible(&mode))
		return;

	has_absurd_refresh(&mode, panel->found.timing->path, &check->findings);
	if (panel->has_edid && panel->edid.num_modes && !reads_edid)
		check_against_edid(check, panel, &mode);
}

void check_timing(struct check *check, const struct panel *panel)
{
	const struct device_node *timing = panel->found.timing;

	check_stated_mode(check, panel);
	if (unknown_kernel())
		return;

	check_data_enable(check, panel);
	if (!is_ours(panel))
		check_porches(check, panel);

	if (is_ours(panel))
		check_ignored(check, panel);
	else if (!timing || !panel->plan.num_modes)
		return;
	else if (panel->found.is_in_host)
		explain_in_host(check, panel);
	else if (timing->parent != panel->node && takes_lvds_or_edp(&panel->found))
		explain_display_timings(check, panel);
}
