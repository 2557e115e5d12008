// SPDX-License-Identifier: GPL-2.0-only
/* What a bound panel shows: its EDID, its active mode, its backlight and its last power cycle. */

#include <fcntl.h>
#include <unistd.h>

#include "common/describe.h"
#include "common/json.h"
#include "common/kms.h"
#include "common/util.h"
#include "live/live.h"

#define DRM_CLASS	"/sys/class/drm"

static bool is_taken(const struct check *check, const char *connector)
{
	unsigned int i;

	for (i = 0; i < check->num_panels; i++)
		if (!strcmp(check->panels[i].connector, connector))
			return true;

	return false;
}

/* The panel's size, as in 1366x768. More may follow after a space. */
static char *expected_size(const struct panel *panel)
{
	const struct panel_laptop_desc *desc = panel->found.desc;
	char *planned = find_field(panel->status, "mode", ": ");
	struct videomode mode = {};

	if (planned)
		return planned;

	if (panel->found.timing)
		read_timing(panel->found.timing, &mode);
	else if (desc)
		mode = desc->modes[0];

	return formatted("%ux%u", mode.hactive, mode.vactive);
}

/* Nothing links a connector to its panel, so its first mode and its type have to do. */
static int likeness(const struct live *live, const struct panel *panel, const char *folder)
{
	char *modes AUTO_FREE = live_text(live, folder, "modes");
	char *size AUTO_FREE = expected_size(panel);
	size_t length = strcspn(size, " ");
	bool has_type = strstr(folder, panel->found.link == LINK_EDP ? "-eDP-" : "-LVDS-");
	bool has_size = modes && strcspn(modes, "\n") == length && !strncmp(modes, size, length);

	return 1 + has_type + 2 * has_size;
}

static void find_connector(const struct live *live, struct panel *panel)
{
	const char *folder;
	glob_t found;
	int best = 0;
	size_t i;

	live_glob(live, DRM_CLASS "/card*-{LVDS,eDP,DSI,DPI,Unknown}-*", &found);
	for (i = 0; (folder = live_match(live, &found, i)); i++) {
		if (is_taken(live->check, basename(folder)) ||
		    likeness(live, panel, folder) <= best)
			continue;
		best = likeness(live, panel, folder);
		snprintf(panel->connector, sizeof(panel->connector), "%s", basename(folder));
	}
	globfree(&found);
}

static void read_active_mode(const struct live *live, struct panel *panel)
{
	const char *name = strchr(panel->connector, '-');
	char *path AUTO_FREE = formatted("%s/dev/dri/%.*s", live->root,
					 (int)(name - panel->connector), panel->connector);
	struct kms_output output;

	if (kms_open(&output, path, name + 1)) {
		findings_unchecked(&live->check->findings,
				   formatted("the active mode: %s", failure()));
		return;
	}

	panel->is_active = output.crtc && output.crtc->mode_valid;
	if (panel->is_active)
		panel->active_mode = kms_videomode(&output.crtc->mode);
	kms_close(&output);
}

static void read_status(const struct live *live, struct panel *panel,
			const struct live_device *device)
{
	char *name AUTO_FREE = formatted("panel-laptop/%s/status", basename(device->folder));

	free(panel->status);
	panel->status = live_debugfs(live, name, "the EDID's answer and the last power cycle");
}

void live_read_display(struct live *live, struct panel *panel)
{
	const struct live_device *device = live_device_of(live, device_of(panel->node));
	char *folder AUTO_FREE = NULL;
	char *edid AUTO_FREE = NULL;
	size_t size;

	if (!device || !device->is_bound)
		return;

	if (is_ours(panel) && !has_other_driver(panel))
		read_status(live, panel, device);
	find_connector(live, panel);
	if (!*panel->connector)
		return;

	/* Opening the connector has the driver read the EDID, if nothing has done so yet. */
	read_active_mode(live, panel);
	if (panel->status)
		read_status(live, panel, device);

	folder = formatted(DRM_CLASS "/%s", panel->connector);
	edid = live_read(live, folder, "edid", &size);
	if (!panel->has_edid && edid && size >= PANEL_LAPTOP_EDID_SIZE) {
		give_edid(live->check, panel, (u8 *)edid, size);
		panel->edid.is_attached = true;
	}
}

static char *edid_advice(const struct panel *panel)
{
	if (panel->found.link == LINK_EDP)
		return formatted("check the cable, VDD, HPD, and the AUX pair and its polarity");

	return formatted("check the cable, the EDID supply (pin 4), SCL and SDA; for a panel without one, %s",
			 panel->awaits_edid ? "give its compatible or a panel-timing" :
					      "remove ddc-i2c-bus");
}

static void check_edid(struct live *live, const struct panel *panel, const char *folder)
{
	char *outcome AUTO_FREE = find_field(panel->status, "edid", ": ");
	char *state AUTO_FREE = live_text(live, folder, "status");
	char *refused AUTO_FREE = find_field(panel->status, "refused", ": ");
	char *advice AUTO_FREE = edid_advice(panel);
	bool has_bus = of_property_present(panel->node, "ddc-i2c-bus");

	if (panel->has_edid || (!has_bus && !panel->awaits_edid))
		return;

	if (outcome ? !strcmp(outcome, "has not been read") : !state || !strcmp(state, "unknown"))
		check_skipped(live->check, "the EDID of %s: %s", panel->node->path,
			      refused ? "the driver does not power a panel that it has refused" :
					"no program has asked for its modes yet");
	else
		REPORT(live->check, panel->awaits_edid ? PANEL_LAPTOP_ERROR : PANEL_LAPTOP_WARNING,
		       "edid", panel->node, "the EDID %s%s", "a valid block at address 0x50 of %s",
		       "%s", outcome ? outcome : "does not answer, or is corrupt",
		       panel->awaits_edid ? ", so there is no mode" : "",
		       has_bus ? "ddc-i2c-bus" : "the AUX channel", advice);
}

/* The size is known from any mode. The other limits of a panel without a datasheet are assumed. */
static void check_active_mode(struct check *check, const struct panel *panel)
{
	const struct panel_laptop_limits *limits = &panel->plan.limits;
	const struct videomode *mode = &panel->active_mode;
	bool has_size = mode->hactive == limits->hactive && mode->vactive == limits->vactive;
	struct panel_laptop_reporter *reporter;
	unsigned int i;

	for (i = 0; i < panel->plan.num_modes && !has_datasheet(panel); i++)
		if (panel_laptop_mode_equal(mode, &panel->plan.modes[i]))
			return;

	if (has_datasheet(panel) || !has_size)
		reporter = about(&check->findings, "active-mode", panel->node->path);
	else
		reporter = about_assumed(&check->findings, "active-mode", panel->node->path);

	panel_laptop_mode_check(mode, limits, "the active mode", reporter);
}

static void check_mode(struct live *live, struct panel *panel, const char *folder)
{
	char *enabled AUTO_FREE = live_text(live, folder, "enabled");
	char *dpms AUTO_FREE = live_text(live, folder, "dpms");

	if (is_ours(panel) && !panel->plan.num_modes)
		return;

	if (panel->is_active)
		panel->active_mode = route_mode(&panel->route, &panel->active_mode);
	if (panel->is_active && is_ours(panel))
		check_active_mode(live->check, panel);

	if ((enabled && strcmp(enabled, "enabled")) || (dpms && strcmp(dpms, "On")))
		check_note(live->check, "off", panel->node, "%s is off",
			   "a console or program turns it on",
			   "press a key to unblank it, or run panel-doctor pattern",
			   panel->connector);
}

static void check_brightness(struct live *live, const struct panel *panel)
{
	const struct device_node *backlight = of_parse_phandle(panel->node, "backlight", 0);
	const char *folder;
	glob_t found;
	size_t i;

	live_glob(live, "/sys/class/backlight/*", &found);
	for (i = 0; backlight && (folder = live_match(live, &found, i)); i++) {
		char *device AUTO_FREE = formatted("%s/device", folder);
		char *brightness AUTO_FREE = live_text(live, folder, "brightness");
		char *most AUTO_FREE = live_text(live, folder, "max_brightness");

		if (live_node_of(live, device) == backlight && brightness &&
		    !strcmp(brightness, "0"))
			check_error(live->check, "brightness", backlight, "brightness is 0",
				    "1-%s for any light", "write a level to %s/brightness",
				    most ?: "max_brightness", folder);
	}
	globfree(&found);
}

/* The driver sees DRM's calls and not the pins, so these times are only a pointer. */
static void check_times(struct live *live, const struct panel *panel)
{
	char text[LIMIT_TEXT_SIZE];
	enum rule rule;

	for (rule = 0; rule < NUM_RULES; rule++) {
		char *measured AUTO_FREE = find_field(panel->status, rule_names[rule], ": ");
		struct rule_limit limit = rule_limit(panel->plan.desc, rule);
		double ms = measured ? strtod(measured, NULL) : limit.least_ms;

		if (limit.applies &&
		    (ms < limit.least_ms || (limit.has_most && ms > limit.most_ms)))
			check_note(live->check, "sequence", panel->node, "the driver measured %s as %s",
				   "%s", "confirm it at the pins with panel-doctor trace",
				   rule_names[rule], measured, limit_text(limit, text));
	}
}

/* The driver sees a few faults that no tree shows, such as a pin that its controller lacks. */
static void check_refused(struct check *check, const struct panel *panel)
{
	char *refused AUTO_FREE = find_field(panel->status, "refused", ": ");
	size_t i;

	for (i = 0; i < check->findings.count; i++)
		if (check->findings.list[i].level == PANEL_LAPTOP_ERROR)
			return;

	if (refused)
		check_error(check, "refused", panel->node, "the driver keeps the panel unpowered",
			    "each of its settings and suppliers is usable",
			    "run sudo dmesg | grep panel-laptop, and do what its line says");
}

void live_check_display(struct live *live, struct panel *panel, bool all_bound)
{
	char *folder AUTO_FREE = formatted(DRM_CLASS "/%s", panel->connector);

	if (*panel->connector) {
		check_edid(live, panel, folder);
		check_mode(live, panel, folder);
	} else if (all_bound) {
		check_error(live->check, "connector", panel->node, "no DRM device has a connector for it",
			    "one in " DRM_CLASS,
			    "enable the display controller and load its driver; on a Raspberry Pi, add dtoverlay=vc4-kms-v3d");
	}

	check_refused(live->check, panel);
	check_brightness(live, panel);
	if (is_ours(panel))
		check_times(live, panel);
}

void live_print_times(const struct panel *panel, bool json)
{
	const char *heading = "last cycle";
	enum rule rule;

	for (rule = 0; rule < NUM_RULES; rule++) {
		char *measured AUTO_FREE = find_field(panel->status, rule_names[rule], ": ");

		if (!measured)
			continue;
		if (json)
			emit_number(rule_names[rule], strtod(measured, NULL));
		else
			print_field(heading, "%-27s %s", rule_names[rule], measured);
		heading = "";
	}
}
