// SPDX-License-Identifier: GPL-2.0-only
/* What a bound panel shows: its EDID, its active mode, its backlight and its last power cycle. */

#include "common/describe.h"
#include "common/kms.h"
#include "live/live.h"

/* A measured refresh may be off by this fraction, for the jitter of interrupts. */
#define REFRESH_TOLERANCE	0.01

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

	return g_strdup_printf("%ux%u", mode.hactive, mode.vactive);
}

/* Nothing links a connector to its panel, so its first mode and its type have to do. */
static int likeness(const struct live *live, const struct panel *panel, const char *folder)
{
	g_autofree char *modes = live_text(live, folder, "modes");
	g_autofree char *size = expected_size(panel);
	size_t length = strcspn(size, " ");
	bool has_type = strstr(folder, panel->found.link == LINK_EDP ? "-eDP-" : "-LVDS-");
	bool has_size = modes && strcspn(modes, "\n") == length && !strncmp(modes, size, length);

	return 1 + has_type + 2 * has_size;
}

static void find_connector(const struct live *live, struct panel *panel)
{
	g_auto(GStrv) folders = live_glob(live, DRM_CLASS "/card*-{LVDS,eDP,DSI,DPI,Unknown}-*");
	char **folder;
	int best = 0;

	for (folder = folders; *folder; folder++) {
		if (is_taken(live->check, basename(*folder)) ||
		    likeness(live, panel, *folder) <= best)
			continue;
		best = likeness(live, panel, *folder);
		g_strlcpy(panel->connector, basename(*folder), sizeof(panel->connector));
	}
}

static bool is_on(const struct live *live, const struct panel *panel)
{
	g_autofree char *folder = g_strconcat(DRM_CLASS "/", panel->connector, NULL);
	g_autofree char *enabled = live_text(live, folder, "enabled");
	g_autofree char *dpms = live_text(live, folder, "dpms");

	return !strcmp(enabled ?: "enabled", "enabled") && !strcmp(dpms ?: "On", "On");
}

static void measure_refresh(const struct live *live, struct panel *panel,
			    const struct kms_output *output)
{
	double hz;

	if (kms_measure_refresh(output, &hz))
		check_skipped(live->check, "the refresh of %s: %s", panel->connector, failure());
	else
		add_members(panel->live, "{sf}", "measured_refresh_hz",
			    (s64)(hz * 100 + 0.5) / 100.0);
}

static void read_active_mode(const struct live *live, struct panel *panel)
{
	const char *name = strchr(panel->connector, '-');
	g_autofree char *path = g_strdup_printf("%s/dev/dri/%.*s", live->root,
					 (int)(name - panel->connector), panel->connector);
	struct kms_output output;

	if (kms_open(&output, path, name + 1)) {
		findings_unchecked(&live->check->findings,
				   g_strdup_printf("the active mode: %s", failure()));
		return;
	}

	panel->is_active = output.crtc && output.crtc->mode_valid;
	if (panel->is_active)
		panel->active_mode = kms_videomode(&output.crtc->mode);
	if (panel->is_active && is_on(live, panel))
		measure_refresh(live, panel, &output);
	kms_close(&output);
}

static void read_status(const struct live *live, struct panel *panel,
			const struct live_device *device)
{
	g_autofree char *name = g_strdup_printf("panel-laptop/%s/status", basename(device->folder));

	g_free(panel->status);
	panel->status = live_debugfs(live, name, "the EDID's answer and the last power cycle");
}

void live_read_display(struct live *live, struct panel *panel)
{
	const struct live_device *device = live_device_of(live, device_of(panel->node));
	g_autofree char *folder = NULL;
	g_autofree char *edid = NULL;
	gsize size;

	panel->live = json_pack("{sn}", "measured_refresh_hz");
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

	folder = g_strdup_printf(DRM_CLASS "/%s", panel->connector);
	edid = live_read(live, folder, "edid", &size);
	if (!panel->has_edid && edid && size >= PANEL_LAPTOP_EDID_SIZE) {
		give_edid(live->check, panel, (u8 *)edid, size);
		panel->edid.is_attached = true;
	}
}

static char *edid_advice(const struct panel *panel)
{
	if (panel->found.link == LINK_EDP)
		return g_strdup_printf("check the cable, VDD, HPD, and the AUX pair and its polarity");

	return g_strdup_printf("check the cable, the EDID supply (pin 4), SCL and SDA; for a panel without one, %s",
			 panel->awaits_edid ? "give its compatible or a panel-timing" :
					      "remove ddc-i2c-bus");
}

static void check_edid(struct live *live, const struct panel *panel, const char *folder)
{
	g_autofree char *outcome = find_field(panel->status, "edid", ": ");
	g_autofree char *state = live_text(live, folder, "status");
	g_autofree char *refused = find_field(panel->status, "refused", ": ");
	g_autofree char *advice = edid_advice(panel);
	bool has_bus = of_property_present(panel->node, "ddc-i2c-bus");

	if (panel->has_edid || (!has_bus && !panel->awaits_edid))
		return;

	if (outcome ? !strcmp(outcome, "has not been read") : !state || !strcmp(state, "unknown")) {
		check_skipped(live->check, "the EDID of %s: %s", panel->node->path,
			      refused ? "the driver does not power a panel that it has refused" :
					"no program has asked for its modes yet");
		return;
	}

	REPORT(live->check, panel->awaits_edid ? PANEL_LAPTOP_ERROR : PANEL_LAPTOP_WARNING,
	       "edid", panel->node, "the EDID %s%s", "a valid block at address 0x50 of %s", "%s",
	       outcome ?: "does not answer, or is corrupt",
	       panel->awaits_edid ? ", so there is no mode" : "",
	       has_bus ? "ddc-i2c-bus" : "the AUX channel", advice);
	if (panel->found.chain_length)
		live_suggest_jumpers(live, panel->found.chain[0].device);
}

/* The size is known from any mode. The other limits of a panel without a datasheet are assumed. */
static bool check_limits(struct check *check, const struct panel *panel,
			 const struct videomode *mode, const char *what)
{
	const struct panel_laptop_limits *limits = &panel->plan.limits;
	bool has_size = mode->hactive == limits->hactive && mode->vactive == limits->vactive;
	struct panel_laptop_reporter *reporter;
	unsigned int i;

	for (i = 0; i < panel->plan.num_modes && !has_datasheet(panel); i++)
		if (panel_laptop_mode_equal(mode, &panel->plan.modes[i]))
			return true;

	if (has_datasheet(panel) || !has_size)
		reporter = about(&check->findings, "active-mode", panel->node->path);
	else
		reporter = about_assumed(&check->findings, "active-mode", panel->node->path);

	return panel_laptop_mode_check(mode, limits, what, reporter);
}

/* A host that cannot make a clock may round it and tell nobody. Its vblanks show that. */
static void check_active_mode(struct check *check, const struct panel *panel)
{
	double planned_hz = panel_laptop_refresh_millihz(&panel->active_mode) / 1e3;
	double hz = get_number(panel->live, "measured_refresh_hz");
	struct videomode real = panel->active_mode;
	bool is_inside = is_ours(panel) && check_limits(check, panel, &real, "the active mode");

	if (!hz || !planned_hz || ABS(hz - planned_hz) <= REFRESH_TOLERANCE * planned_hz)
		return;

	real.pixelclock = min(real.pixelclock * hz / planned_hz, (double)U32_MAX);
	check_warning(check, "refresh", panel->node,
		      "the host makes %.2f frames a second, so its pixel clock is about %.1f MHz",
		      "the active mode has %.2f Hz and %.1f MHz",
		      "list the clocks that the host can make in pixel-clocks-hz, and send us the text of panel-doctor report",
		      hz, real.pixelclock / 1e6, planned_hz, panel->active_mode.pixelclock / 1e6);
	if (is_inside)
		check_limits(check, panel, &real, "the measured mode");
}

static void check_mode(struct live *live, struct panel *panel)
{
	if (is_ours(panel) && !panel->plan.num_modes)
		return;

	if (panel->is_active) {
		panel->active_mode = route_mode(&panel->route, &panel->active_mode);
		check_active_mode(live->check, panel);
	}

	if (!is_on(live, panel))
		check_note(live->check, "off", panel->node, "%s is off",
			   "a console or program turns it on",
			   "press a key to unblank it, or run panel-doctor pattern",
			   panel->connector);
}

static void check_brightness(struct live *live, const struct panel *panel)
{
	const struct device_node *backlight = of_parse_phandle(panel->node, "backlight", 0);
	g_auto(GStrv) folders = live_glob(live, "/sys/class/backlight/*");
	char **folder;

	for (folder = folders; backlight && *folder; folder++) {
		g_autofree char *device = g_strconcat(*folder, "/device", NULL);
		g_autofree char *brightness = live_text(live, *folder, "brightness");
		g_autofree char *most = live_text(live, *folder, "max_brightness");

		if (live_node_of(live, device) == backlight && !g_strcmp0(brightness, "0"))
			check_error(live->check, "brightness", backlight, "brightness is 0",
				    "1-%s for any light", "write a level to %s/brightness",
				    most ?: "max_brightness", *folder);
	}
}

/* The driver sees DRM's calls and not the pins, so these times are only a pointer. */
static void check_times(struct live *live, const struct panel *panel)
{
	json_t *times = json_object();
	char text[LIMIT_TEXT_SIZE];
	enum rule rule;

	json_object_set_new(panel->live, "measured_ms", times);
	for (rule = 0; rule < NUM_RULES; rule++) {
		g_autofree char *measured = find_field(panel->status, rule_names[rule], ": ");
		struct rule_limit limit = rule_limit(panel->plan.desc, rule);
		double ms;

		if (!measured)
			continue;
		ms = strtod(measured, NULL);
		json_object_set_new(times, rule_names[rule], json_real(ms));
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
	g_autofree char *refused = find_field(panel->status, "refused", ": ");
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
	g_autofree char *folder = g_strdup_printf(DRM_CLASS "/%s", panel->connector);

	if (*panel->connector) {
		check_edid(live, panel, folder);
		check_mode(live, panel);
	} else if (all_bound) {
		check_error(live->check, "connector", panel->node, "no DRM device has a connector for it",
			    "one in " DRM_CLASS,
			    "enable the display controller and load its driver; on a Raspberry Pi, add dtoverlay=vc4-kms-v3d");
	}

	check_refused(live->check, panel);
	check_brightness(live, panel);
	if (panel->status)
		check_times(live, panel);
}

/* Prints what only the running system shows of @panel, which is a part of check's result. */
void live_print(json_t *panel)
{
	const char *heading = "last cycle", *rule;
	json_t *ms;

	if (get_text(panel, "driver"))
		print_field("driver", "%s", get_text(panel, "driver"));
	if (get_text(panel, "drm_connector"))
		print_field("connector", "%s", get_text(panel, "drm_connector"));
	show_mode("active mode", json_object_get(panel, "active_mode"));
	if (get_number(panel, "measured_refresh_hz"))
		print_field("measured", "%.2f Hz, from vblanks",
			    get_number(panel, "measured_refresh_hz"));

	json_object_foreach(json_object_get(panel, "measured_ms"), rule, ms) {
		print_field(heading, "%-27s %.3f ms", rule, json_number_value(ms));
		heading = "";
	}
}
