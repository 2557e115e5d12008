// SPDX-License-Identifier: GPL-2.0-only
/* panel-doctor wiring: has the driver switch on one thing at a time, and takes the readings. */

#include <fcntl.h>
#include <glob.h>
#include <unistd.h>

#include "commands.h"
#include "common/describe.h"
#include "common/result.h"
#include "common/util.h"
#include "live/live.h"
#include "plan/panel-laptop-board.h"
#include "wiring/wiring.h"

#define PANELS_FOLDER	"/sys/kernel/debug/panel-laptop"

static const struct step_plan {
	/* What the driver's file takes, and what the user is told. */
	const char *word;
	const char *title;
	unsigned int wires;
} steps[NUM_STEPS] = {
	[STEP_OFF] = { "off", "everything off",
		       BIT(WIRE_VDD) | BIT(WIRE_LED) | BIT(WIRE_ENABLE) | BIT(WIRE_PWM) },
	[STEP_VDD] = { "vdd", "VDD on", BIT(WIRE_VDD) | BIT(WIRE_LED) | BIT(WIRE_EDID) },
	[STEP_LED] = { "led", "the LED supply on",
		       BIT(WIRE_VDD) | BIT(WIRE_LED) | BIT(WIRE_ENABLE) },
	[STEP_DIM] = { "enable", "the enable on, and the PWM at its lowest",
		       BIT(WIRE_ENABLE) | BIT(WIRE_PWM) },
	[STEP_BRIGHT] = { "pwm", "the PWM at its highest", BIT(WIRE_PWM) },
};

/* Returns the panel's folder in debugfs, or NULL after fail(). */
static char *find_folder(const char *device)
{
	char *folder = NULL;
	glob_t found = {};
	size_t i;

	glob(PANELS_FOLDER "/*", GLOB_ONLYDIR, NULL, &found);
	for (i = 0; i < found.gl_pathc; i++)
		if (device ? !strcmp(device, basename(found.gl_pathv[i])) : found.gl_pathc == 1)
			folder = g_strdup(found.gl_pathv[i]);

	if (!found.gl_pathc)
		fail("panel-laptop has no panel in " PANELS_FOLDER "; run panel-doctor check to see why");
	else if (!folder)
		fail("give --device with one of the %zu names in " PANELS_FOLDER ", such as %s",
		     found.gl_pathc, basename(found.gl_pathv[0]));

	globfree(&found);
	return folder;
}

static struct device_node *find_node(const struct live *live, const char *device)
{
	g_autofree char *platform = g_strdup_printf("/sys/bus/platform/devices/%s", device);
	g_autofree char *aux = g_strdup_printf("/sys/bus/dp-aux/devices/%s", device);

	return live_node_of(live, platform) ?: live_node_of(live, aux);
}

static bool has_no_switch(const struct device_node *supply)
{
	if (!supply || of_property_present(supply, "regulator-always-on"))
		return true;

	return of_device_is_compatible(supply, "regulator-fixed") &&
	       !of_property_present(supply, "gpio") && !of_property_present(supply, "gpios");
}

/* Learns from the running tree which panel it is, and which wires have no switch. */
static int read_node(struct wiring *wiring, const char *device)
{
	struct check check = { .tree = live_read_tree("") };
	const struct live live = { .check = &check, .root = "" };
	const struct device_node *backlight, *led;
	struct panel_laptop_board board = {};
	const char *compatible = NULL;
	struct device_node *node;

	if (!check.tree)
		return -1;

	node = find_node(&live, device);
	while (!wiring->desc &&
	       (compatible = of_prop_next_string(of_find_property(node, "compatible", NULL),
						 compatible)))
		wiring->desc = panel_laptop_find(compatible);

	board.desc = wiring->desc;
	if (node && board.desc)
		panel_laptop_parse_board(node, &board, NULL);

	backlight = of_parse_phandle(node, "backlight", 0);
	led = of_parse_phandle(node, "led-supply", 0);
	wiring->is_always_on[WIRE_VDD] = has_no_switch(of_parse_phandle(node, "power-supply", 0));
	wiring->is_always_on[WIRE_LED] =
		has_no_switch(led ?: of_parse_phandle(backlight, "power-supply", 0));
	wiring->is_always_on[WIRE_ENABLE] = !of_property_present(backlight, "enable-gpios");
	/* A supply that the driver must switch for the EDID stays off in this test. */
	wiring->is_always_on[WIRE_EDID] = of_property_present(node, "ddc-i2c-bus") &&
					  has_no_switch(of_parse_phandle(node, "edid-supply", 0));
	tree_free(check.tree);

	if (!wiring->desc)
		return fail("the device tree has no node of ours for %s; give --panel", device);

	wiring->links = panel_laptop_is_edp(wiring->desc) ? 1 : wiring->desc->links ?: board.links;
	return 0;
}

static void introduce(FILE *to, const struct wiring *wiring)
{
	const struct plug *plug = wiring->plug;

	if (plug_is_from_datasheet(plug, wiring->desc))
		fprintf(to, "The plug is the %s one of the %s's datasheet.\n", plug->name,
			wiring->desc->name);
	else
		fprintf(to, "This is only the usual pinout of a %s plug. Compare it with your panel's datasheet.\n",
			plug->name);

	if (plug->backlight_plug)
		fprintf(to, "Measure the LED supply, the enable and the PWM on its %s.\n",
			plug->backlight_plug);

	fputs("Set the meter to DC volts, and put its black probe on the board's ground.\n"
	      "Count the pins from the end that meets pin 1 of the panel. Touch one at a time.\n\n",
	      to);
}

/* A meter cannot test the pairs while they run, so the owner is told where they belong. */
static void name_pairs(const struct wiring *wiring)
{
	const struct plug *plug = wiring->plug;

	printf("With the power off, check that the pairs reach pins %s.\n", plug->pairs);
	if (wiring->links == 2 && plug->second_link)
		printf("Those carry the odd pixels. The second link must reach pins %s.\n",
		       plug->second_link);
}

/* Closing the file, as happens however this program ends, switches everything off. */
static int open_switches(const char *folder)
{
	g_autofree char *path = g_strdup_printf("%s/wiring", folder);
	int fd = open(path, O_WRONLY | O_CLOEXEC);

	if (fd >= 0)
		return fd;

	switch (errno) {
	case EISCONN:
		return fail("a panel answers on the plug; with the power off, unplug it, then start again");
	case EBUSY:
		return fail("another test is running, or the output or a boot loader's picture would not turn off; end that test, or stop the desktop");
	case ERANGE:
		return fail("the driver will not power this panel's node; run panel-doctor check to see why");
	case ENOENT:
		return fail("%s is missing; install this version's module, and reboot", path);
	default:
		return fail("%s: %s", path, strerror(errno));
	}
}

static bool can_measure(const struct wiring *wiring, enum wire wire)
{
	return plug_pin(wiring->plug, wire) && (wire != WIRE_EDID || wiring->is_always_on[wire]);
}

/* The word is sent before each reading, so that the driver knows that somebody is still there. */
static int measure(FILE *to, struct wiring *wiring, int fd, enum step step, enum wire wire)
{
	const char *word = steps[step].word;

	/* A supply that the node lacks is always on, and is measured all the same. */
	if (write(fd, word, strlen(word)) >= 0 || errno == ENODEV)
		return ask_reading(to, wiring, step, wire);
	if (errno == ECANCELED)
		return fail("a program turned the screen on, which ended the test; stop the desktop, and start again");

	return fail("the driver cannot switch to \"%s\": %s; see dmesg", steps[step].title,
		    strerror(errno));
}

static int run_step(FILE *to, struct wiring *wiring, int fd, enum step step)
{
	enum wire wire;

	if (step >= STEP_DIM && !plug_pin(wiring->plug, WIRE_PWM))
		return 0;

	fprintf(to, "\nStep %u: %s.\n", step + 1, steps[step].title);
	for (wire = 0; wire < NUM_WIRES; wire++)
		if (steps[step].wires & BIT(wire) && can_measure(wiring, wire) &&
		    measure(to, wiring, fd, step, wire))
			return -1;

	if (step == STEP_VDD && !reads_as_expected(wiring, step, WIRE_VDD))
		return measure(to, wiring, fd, step, WIRE_MIRRORED_VDD);

	return 0;
}

static int take_readings(FILE *to, struct wiring *wiring, const char *folder)
{
	int fd, status = 0;
	enum step step;

	introduce(to, wiring);
	if (confirm_free_plug(to))
		return -1;

	fd = open_switches(folder);
	if (fd < 0)
		return -1;

	for (step = 0; step < NUM_STEPS && !status; step++)
		status = run_step(to, wiring, fd, step);

	close(fd);
	return status;
}

static void note_unchecked(struct wiring *wiring)
{
	enum wire wire;

	findings_unchecked(&wiring->findings, g_strdup("the grounds, and the signal pairs"));
	for (wire = 0; wire < WIRE_MIRRORED_VDD; wire++)
		if (!can_measure(wiring, wire) && (wire != WIRE_EDID || !wiring->plug->edp))
			findings_unchecked(&wiring->findings, g_strdup(wire_name(wire)));
}

static void print_json(const struct wiring *wiring)
{
	json_t *readings = json_array();
	json_auto_t *result =
		json_pack("{s:s, s:b, s:i, s:o}", "connector", wiring->plug->option,
			  "from_datasheet", plug_is_from_datasheet(wiring->plug, wiring->desc),
			  "links", wiring->links, "readings", readings);
	enum step step;
	enum wire wire;

	for (step = 0; step < NUM_STEPS; step++) {
		for (wire = 0; wire < NUM_WIRES; wire++) {
			const struct reading *reading = &wiring->readings[step][wire];

			if (reading->is_taken)
				json_array_append_new(readings,
						      json_pack("{s:s, s:i, s:i}",
								"step", steps[step].word,
								"pin", plug_pin(wiring->plug, wire),
								"millivolts", reading->mv));
		}
	}
	findings_to_json(&wiring->findings, result);
	print_as_json(result);
}

static void print_text(const struct wiring *wiring)
{
	findings_print_verdict(&wiring->findings);
	name_pairs(wiring);
	if (findings_faults(&wiring->findings))
		puts("Do not plug the panel in. Mend this with the power off, and test again.");
	else
		puts("Shut the board down, turn both supplies off, and then plug the panel in.");
}

int wiring_command(const struct arguments *arguments)
{
	const char *const *option = arguments->option;
	g_autofree char *folder = NULL;
	struct wiring wiring = {};
	int status;

	if (option[OPTION_PANEL]) {
		wiring.desc = panel_by_name(option[OPTION_PANEL]);
		if (!wiring.desc)
			return -1;
	}
	if (geteuid())
		return fail("only root may switch the supplies; run sudo panel-doctor wiring");

	folder = find_folder(option[OPTION_DEVICE]);
	if (!folder || read_node(&wiring, basename(folder)))
		return -1;

	wiring.plug = plug_for(wiring.desc, option[OPTION_CONNECTOR]);
	if (!wiring.plug || take_readings(option[OPTION_JSON] ? stderr : stdout, &wiring, folder))
		return -1;

	judge_wiring(&wiring);
	note_unchecked(&wiring);
	if (option[OPTION_JSON])
		print_json(&wiring);
	else
		print_text(&wiring);

	status = findings_status(&wiring.findings);
	findings_free(&wiring.findings);
	return status;
}
