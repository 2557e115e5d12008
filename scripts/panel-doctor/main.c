// SPDX-License-Identifier: GPL-2.0-only
/* panel-doctor: says why the screen is dark. This file reads the command line. */

#include <getopt.h>

#include "commands.h"
#include "common/result.h"
#include "common/util.h"
#include "doctor-version.h"

/* The options, and each command's help, are made from usage.txt. */
static const struct option options[NUM_OPTIONS + 1] = { OPTION_ROWS };

static const struct command {
	const char *name;
	int (*run)(const struct arguments *arguments);
	enum { NO_OPERAND, MAY_HAVE_OPERAND, MAY_HAVE_TREE, MAY_HAVE_LABEL, NEEDS_FILE } operand;
	/* A bit for each of its options. */
	u64 takes;
	/* NULL for a command that only the installer uses. */
	const char *help;
} commands[] = {
	{ "find", find_command, MAY_HAVE_LABEL, FIND_USAGE },
	{ "check", check_command, MAY_HAVE_TREE, CHECK_USAGE },
	{ "edid", edid_command, NEEDS_FILE, EDID_USAGE },
	{ "overlay", overlay_command, NO_OPERAND, OVERLAY_USAGE },
	{ "pattern", pattern_command, MAY_HAVE_OPERAND, PATTERN_USAGE },
	{ "wiring", wiring_command, NO_OPERAND, WIRING_USAGE },
	{ "trace", trace_command, NEEDS_FILE, TRACE_USAGE },
	{ "report", report_command, NO_OPERAND, REPORT_USAGE },
	{ "list", list_command, MAY_HAVE_LABEL, LIST_USAGE },
	{ "config-txt", config_txt_command, MAY_HAVE_OPERAND },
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
		if (arguments->option[id] && id != OPTION_JSON && !(command->takes & 1ULL << id))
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
