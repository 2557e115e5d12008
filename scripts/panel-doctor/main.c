// SPDX-License-Identifier: GPL-2.0-only
/* panel-doctor: says why the screen is dark. This file reads the command line. */

#include <getopt.h>

#include "commands.h"
#include "common/result.h"
#include "common/util.h"
#include "doctor-version.h"

#define OPTION(id, name, has_arg) \
	[OPTION_##id] = { name, has_arg, NULL, OPTION_##id }
#define TAKES(id) (1ULL << OPTION_##id)

#define BEYOND_LIMITS_HELP \
	"    --beyond-limits   allow a clock below the panel's limits, or one link above 85 MHz\n"

static const struct option options[] = {
	OPTION(BACKLIGHT_GPIO, "backlight-gpio", required_argument),
	OPTION(BEYOND_LIMITS, "beyond-limits", no_argument),
	OPTION(C, "c", no_argument),
	OPTION(CLOCKS, "clocks", required_argument),
	OPTION(COLLECTION, "collection", required_argument),
	OPTION(CONNECTOR, "connector", required_argument),
	OPTION(DDC, "ddc", required_argument),
	OPTION(DEVICE, "device", required_argument),
	OPTION(DTB, "dtb", required_argument),
	OPTION(DTS, "dts", no_argument),
	OPTION(EDID, "edid", required_argument),
	OPTION(HELP, "help", no_argument),
	OPTION(JSON, "json", no_argument),
	OPTION(KERNEL, "kernel", required_argument),
	OPTION(LED_GPIO, "led-gpio", required_argument),
	OPTION(LINKS, "links", required_argument),
	OPTION(MAP, "map", required_argument),
	OPTION(MAPPING, "mapping", required_argument),
	OPTION(NODE, "node", required_argument),
	OPTION(OUTPUT, "output", required_argument),
	OPTION(OVERLAY, "overlay", required_argument),
	OPTION(PANEL, "panel", required_argument),
	OPTION(PORCELAIN, "porcelain", no_argument),
	OPTION(PPM, "ppm", required_argument),
	OPTION(PWM, "pwm", required_argument),
	OPTION(ROOT, "root", required_argument),
	OPTION(ROTATE, "rotate", required_argument),
	OPTION(SAMPLERATE, "samplerate", required_argument),
	OPTION(SAVE, "save", required_argument),
	OPTION(SECONDS, "seconds", required_argument),
	OPTION(SIZE, "size", required_argument),
	OPTION(SVG, "svg", required_argument),
	OPTION(VDD_GPIO, "vdd-gpio", required_argument),
	OPTION(VERSION, "version", no_argument),
	{ }
};

static const struct command {
	const char *name;
	int (*run)(const struct arguments *arguments);
	u64 takes;
	enum { NO_OPERAND, MAY_HAVE_OPERAND, MAY_HAVE_TREE, MAY_HAVE_LABEL, NEEDS_FILE } operand;
	/* NULL for a command that only the installer uses. */
	const char *help;
} commands[] = {
	{
		"find", find_command, TAKES(COLLECTION) | TAKES(SAVE), MAY_HAVE_LABEL,
		"find MODEL [--collection FOLDER [--save FILE]]\n"
		"    Say what the model number on a panel's label shows, and which boards suit.\n"
		"    --collection FOLDER  a copy of github.com/linuxhw/EDID, to find its EDID in\n"
		"    --save FILE       write that EDID, for EDID=\n",
	}, {
		"check", check_command,
		TAKES(DTB) | TAKES(OVERLAY) | TAKES(EDID) | TAKES(ROOT) | TAKES(KERNEL) |
		TAKES(PORCELAIN),
		MAY_HAVE_TREE,
		"check [[--dtb] FILE [--overlay FILE]...] [--edid FILE]\n"
		"    Judge the LVDS or eDP panel of a device tree or, without one, of the\n"
		"    running system, whichever driver it has. The tree may be source. Of a\n"
		"    fragment, a kernel log or a config.txt, say what it shows.\n"
		"    --edid FILE       the panel's EDID, for the mode that it will get\n"
		"    --kernel NAME     the tree's kernel: mainline, rockchip, nxp or raspberrypi\n"
		"    --root FOLDER     where the system's /sys, /proc, /dev and /lib are\n"
		"    --porcelain       print lines of tab-separated fields, for the shell\n",
	}, {
		"edid", edid_command,
		TAKES(CLOCKS) | TAKES(LINKS) | TAKES(DTS) | TAKES(C) | TAKES(PORCELAIN) |
		TAKES(BEYOND_LIMITS),
		NEEDS_FILE,
		"edid FILE [--clocks LIST] [--links 1|2] [--dts | --c | --porcelain]\n"
		"    Say which panel this is, its mode, and which boards can drive it.\n"
		"    --clocks LIST     the host's only pixel clocks, as in 62.5,83.333\n"
		"    --links 1|2       the number of LVDS links, if not what the EDID suggests\n"
		BEYOND_LIMITS_HELP
		"    --dts, --c        print a panel node, or an entry for the driver's table\n"
		"    --porcelain       print lines of a key, a tab and a value, for the shell\n",
	}, {
		"overlay", overlay_command,
		TAKES(DTB) | TAKES(OVERLAY) | TAKES(ROOT) | TAKES(PANEL) | TAKES(EDID) |
		TAKES(DDC) | TAKES(NODE) | TAKES(LINKS) | TAKES(MAPPING) | TAKES(ROTATE) |
		TAKES(KERNEL) | TAKES(OUTPUT) | TAKES(VDD_GPIO) | TAKES(LED_GPIO) |
		TAKES(BACKLIGHT_GPIO) | TAKES(PWM) | TAKES(BEYOND_LIMITS),
		NO_OPERAND,
		"overlay [--dtb FILE [--overlay FILE]...] [--panel MODEL] [--edid FILE]\n"
		"    Print an overlay that puts a laptop panel in place of the tree's own.\n"
		"    --ddc NODE        the I2C bus that the panel's EDID is wired to\n"
		"    --node NODE       the panel to replace, if the tree leaves that open\n"
		"    --links 1|2       the number of LVDS links that are wired to the panel\n"
		"    --mapping NAME    jeida-18, jeida-24 or vesa-24\n"
		BEYOND_LIMITS_HELP
		"    --rotate DEGREES  how the panel is mounted: 0, 90, 180 or 270\n"
		"    --output NODE     the LVDS or eDP output to use, if the tree has no panel\n"
		"    --vdd-gpio PIN, --led-gpio PIN, --backlight-gpio PIN\n"
		"                      what switches VDD, the LED supply and the enable: as in\n"
		"                      gpio3:6, gpio3:6:low, GPIO3_A6 or PH12, or none\n"
		"    --pwm PWM         the backlight's, as CONTROLLER[:CHANNEL][:inverted], or none\n"
		"    --kernel NAME     the tree's kernel: mainline, rockchip, nxp or raspberrypi\n"
		"    --root FOLDER     where the system's /sys is, without --dtb\n",
	}, {
		"pattern", pattern_command,
		TAKES(DEVICE) | TAKES(CONNECTOR) | TAKES(SECONDS) | TAKES(PPM) | TAKES(SIZE),
		MAY_HAVE_OPERAND,
		"pattern [ramps|lanes|links|frame] [--seconds N]\n"
		"    Show one test picture, or each in turn. Enter goes on.\n"
		"    --seconds N       go on after that long instead\n"
		"    --device FILE     the DRM device, as in /dev/dri/card1\n"
		"    --connector NAME  the connector, as in LVDS-1\n"
		"    --ppm FILE        write the picture to a file instead\n"
		"    --size WxH        the size for --ppm; 1366x768 by default\n",
	}, {
		"wiring", wiring_command, TAKES(PANEL) | TAKES(CONNECTOR) | TAKES(DEVICE),
		NO_OPERAND,
		"wiring [--panel MODEL] [--connector PLUG]\n"
		"    Test the plug with a meter, as root, while the panel is unplugged.\n"
		"    --panel MODEL     the panel, if the overlay does not name it\n"
		"    --connector PLUG  lvds-40, lvds-30, lvds-30-reversed, edp-30 or edp-40\n"
		"    --device NAME     the panel's device, where there are several\n",
	}, {
		"trace", trace_command, TAKES(PANEL) | TAKES(MAP) | TAKES(SVG) | TAKES(SAMPLERATE),
		NEEDS_FILE,
		"trace FILE --panel MODEL [--map SIGNAL=CHANNEL,...] [--svg FILE]\n"
		"    Judge a logic analyser's or oscilloscope's capture: VCD, CSV or .sr.\n"
		"    --map LIST        as in vdd=D0,video=D1,enable=!D2, where ! inverts; the\n"
		"                      signals are vdd hpd video bist dbc led pwm enable\n"
		"    --samplerate HZ   for a CSV file that has no times and does not say\n"
		"    --svg FILE        draw the timing diagram\n",
	}, {
		"report", report_command, TAKES(EDID) | TAKES(ROOT), NO_OPERAND,
		"report [--edid FILE]\n"
		"    Print one Markdown text about this system's panel, to send to others,\n"
		"    whether the panel works or not. Run it as root. It sends nothing.\n"
		"    --edid FILE       the panel's EDID, if the board cannot read it\n"
		"    --root FOLDER     where the system's /sys, /proc, /dev, /lib and /var are\n",
	}, {
		"list", list_command, TAKES(PORCELAIN), MAY_HAVE_LABEL,
		"list [MODEL] [--porcelain]\n"
		"    Show the known panels and their limits.\n",
	}, {
		"config-txt", config_txt_command, 0, MAY_HAVE_OPERAND,
	},
};

static void print_help(const struct command *only)
{
	size_t i;

	puts("Usage: panel-doctor COMMAND [OPTION]... [--json]\n");
	for (i = 0; i < ARRAY_SIZE(commands); i++)
		if (commands[i].help && (!only || only == &commands[i]))
			puts(commands[i].help);
	puts("--json prints the same for scripts. A FILE of - is standard input.");
	puts("Exit status: 0 sound, 1 faults found, 2 bad usage or unreadable input.");
}

static int add_option(struct arguments *arguments, enum option_id id, const char *value)
{
	if (id == OPTION_OVERLAY || id == OPTION_MAP) {
		if (arguments->num_repeated == MAX_REPEATS)
			return fail("--%s is given more than %d times", options[id].name,
				    MAX_REPEATS);
		arguments->repeated[arguments->num_repeated++] = value;
	} else if (value && arguments->option[id]) {
		return fail("--%s is given twice; give it once", options[id].name);
	}

	arguments->option[id] = value ?: "";
	return 0;
}

static int read_options(int argc, char **argv, struct arguments *arguments)
{
	int id;

	while ((id = getopt_long(argc, argv, ":h", options, NULL)) != -1) {
		if (id == ':')
			return fail("%s needs a value; see --help", argv[optind - 1]);
		if (id == '?' && optopt > NUM_OPTIONS)
			return fail("there is no option -%c; see --help", optopt);
		if (id == '?')
			return fail("there is no option %s; see --help", argv[optind - 1]);
		if (add_option(arguments, id == 'h' ? OPTION_HELP : id, optarg))
			return -1;
	}

	return 0;
}

/* @words are what follows the command's name, apart from options. */
static int run_command(const struct command *command, char **words, struct arguments *arguments)
{
	g_autofree char *label = g_strjoinv(" ", words);
	int id;

	for (id = 0; id < NUM_OPTIONS; id++)
		if (arguments->option[id] && !((command->takes | TAKES(JSON)) & 1ULL << id))
			return fail("%s has no option --%s; see --help", command->name,
				    options[id].name);

	if (arguments->option[OPTION_JSON] && arguments->option[OPTION_PORCELAIN])
		return fail("--json and --porcelain exclude each other; give one");

	/* A label has spaces in it, which need no quotes. */
	if (command->operand == MAY_HAVE_LABEL && *words)
		arguments->operand = label;
	else if (command->operand != NO_OPERAND && *words)
		arguments->operand = *words++;
	if (command->operand != MAY_HAVE_LABEL && *words)
		return fail("%s does not expect \"%s\"; see --help", command->name, *words);
	if (command->operand == MAY_HAVE_TREE && arguments->operand &&
	    add_option(arguments, OPTION_DTB, arguments->operand))
		return -1;
	if (command->operand == NEEDS_FILE && !arguments->operand)
		return fail("%s needs a file; see --help", command->name);

	return command->run(arguments);
}

static int run(int argc, char **argv, struct arguments *arguments)
{
	const struct command *command = NULL;
	const char *name;
	size_t i;

	if (read_options(argc, argv, arguments))
		return -1;

	name = argv[optind] ?: "";
	for (i = 0; i < ARRAY_SIZE(commands); i++)
		if (!strcmp(name, commands[i].name))
			command = &commands[i];

	if (arguments->option[OPTION_HELP] || !strcmp(name, "help"))
		print_help(command);
	else if (arguments->option[OPTION_VERSION])
		puts("panel-doctor " DOCTOR_VERSION);
	else if (command)
		return run_command(command, argv + optind + 1, arguments);
	else
		return fail("%s%s: the commands are find, check, edid, overlay, pattern, wiring, trace, report and list; see --help",
			    *name ? "no such command as " : "no command", name);

	return EXIT_SOUND;
}

int main(int argc, char **argv)
{
	struct arguments arguments = {};
	int status = run(argc, argv, &arguments);
	g_autofree char *message = NULL;

	if (fflush(stdout) || ferror(stdout))
		status = fail("cannot write the output: %s", strerror(errno));
	if (status >= 0)
		return status;

	message = printable(failure());
	fprintf(stderr, "panel-doctor: %s\n", message);
	if (arguments.option[OPTION_JSON]) {
		json_auto_t *result = json_pack("{ss}", "error", message);

		print_as_json(result);
	}

	return EXIT_UNUSABLE;
}
