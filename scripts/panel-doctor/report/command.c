// SPDX-License-Identifier: GPL-2.0-only
/* panel-doctor report: one Markdown text about the running system's panel, to send to others. */

#include "commands.h"
#include "common/describe.h"
#include "report/report.h"

#define HEX_ROW	32

/* A panel that gave no EDID may have one that was stored with EDID=. */
static json_t *driver_json(const struct live *live, const struct panel *panel)
{
	g_autofree char *stored = g_strconcat(live->root, STATE_FOLDER "/edid", NULL);
	struct edid_bytes edid = panel->raw;
	const char *source = panel->edid.is_attached ? "the panel" : "the file of --edid";

	if (!edid.size) {
		source = "the file that was given to the installer";
		if (edid_read(stored, &edid))
			edid.size = 0;
	}
	remove_serial_numbers(&edid);

	return json_pack("{so ss? so?}", "status", lines_json(panel->status),
			 "edid_source", edid.size ? source : NULL,
			 "hex", edid.size ? edid_hex_json(&edid) : NULL);
}

static json_t *report_json(const struct live *live)
{
	json_t *result = check_result(live->check), *panel;
	size_t i;

	json_array_foreach(json_object_get(result, "panels"), i, panel)
		json_object_update_new(panel, driver_json(live, &live->check->panels[i]));
	add_members(result, "{so so}", "system", system_json(live), "log", display_log_json(live));

	return result;
}

/* Markdown takes nothing in an indented line for markup. */
static void show_lines(const char *heading, json_t *lines, const char *without_any)
{
	json_t *line;
	size_t i;

	printf("\n### %s\n\n", heading);
	json_array_foreach(lines, i, line) {
		g_autofree char *safe = printable(json_string_value(line));

		printf("    %s\n", safe);
	}
	if (!i)
		puts(without_any);
}

static void show_system(json_t *system)
{
	json_t *value, *each;
	const char *name;
	size_t i;

	puts("\n### System\n\n```");
	json_object_foreach(system, name, value) {
		json_array_foreach(value, i, each)
			print_field(i ? "" : name, "%s", json_string_value(each));
		if (!i)
			print_field(name, "%s", json_string_value(value) ?: "none");
	}
	puts("```");
}

static void show_edid(json_t *panel)
{
	const char *hex = get_text(panel, "hex");
	size_t i;

	puts("\n### EDID\n");
	if (!hex) {
		puts("There is none. If you have it in a file, run this again with `--edid FILE`.");
		return;
	}

	printf("It is from %s, without its serial numbers.\n\n", get_text(panel, "edid_source"));
	for (i = 0; hex[i]; i += 2)
		printf("%s%.2s%s", i % HEX_ROW ? " " : "    ", hex + i,
		       (i + 2) % HEX_ROW ? "" : "\n");
}

static void show(const struct check *check, json_t *result)
{
	json_t *log = json_object_get(result, "log"), *panel;
	size_t i;

	puts("## Report on a panel\n\n"
	     "Please fill these in:\n\n"
	     "- The model number on the panel's label:\n"
	     "- The adapter or circuit, and the cable:\n"
	     "- What the screen shows:");
	show_system(json_object_get(result, "system"));

	/* No line of this text starts with the system's words, so none can end the fence. */
	puts("\n### panel-doctor check\n\n```");
	check_print(result, &check->findings);
	puts("```");

	json_array_foreach(json_object_get(result, "panels"), i, panel) {
		show_lines("The driver's status", json_object_get(panel, "status"),
			   "There is none: panel-laptop does not drive the panel, or this was not run as root.");
		show_edid(panel);
	}
	show_lines("The display's lines of the kernel log", log,
		   json_is_null(log) ? "Reading them needs root." : "There are none.");
}

/* A report that shows faults has still been written, so they do not change the exit status. */
int report_command(const struct arguments *arguments)
{
	struct check check = {};
	struct live live = { .check = &check, .root = arguments->option[OPTION_ROOT] ?: "" };
	int status = check_run(&check, arguments);

	if (!status) {
		g_autoptr(GPtrArray) devices = live_find_devices(&live);
		json_auto_t *result = NULL;

		live.devices = devices;
		result = report_json(&live);
		if (arguments->option[OPTION_JSON])
			print_as_json(result);
		else
			show(&check, result);
	}
	check_free(&check);

	return status;
}
