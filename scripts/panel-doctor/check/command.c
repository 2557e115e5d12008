// SPDX-License-Identifier: GPL-2.0-only
/* panel-doctor check: reads a tree or the running system, and prints the verdict. */

#include "commands.h"
#include "live/live.h"
#include "posted/posted.h"

static struct tree *read_trees(const struct arguments *arguments, struct findings *findings)
{
	const char *base = arguments->option[OPTION_DTB];
	struct tree *tree = read_tree_file(base, false);
	unsigned int i;

	for (i = 0; tree && i < arguments->num_repeated; i++) {
		struct tree *overlay = read_tree_file(arguments->repeated[i], true);

		if (!overlay || tree_apply(&tree, base, overlay, arguments->repeated[i], findings))
			g_clear_pointer(&tree, tree_free);
		tree_free(overlay);
	}

	return tree;
}

/* The tree of --dtb and --overlay, or else the running system's. Its kernel is chosen too. */
struct tree *read_given_tree(const struct arguments *arguments, struct findings *findings)
{
	const char *const *option = arguments->option;
	struct tree *tree = NULL;

	if (option[OPTION_OVERLAY] && !option[OPTION_DTB])
		fail("--overlay needs --dtb, the board's base tree");
	else if (option[OPTION_ROOT] && option[OPTION_DTB])
		fail("--root is for a running system and --dtb for a file; give one");
	else if (option[OPTION_DTB])
		tree = read_trees(arguments, findings);
	else
		tree = live_read_tree(option[OPTION_ROOT] ?: "");

	if (tree && choose_kernel(tree, option[OPTION_KERNEL]))
		g_clear_pointer(&tree, tree_free);

	return tree;
}

int check_run(struct check *check, const struct arguments *arguments)
{
	const char *const *option = arguments->option;
	struct edid_bytes edid = {};

	if (option[OPTION_EDID] && edid_read(option[OPTION_EDID], &edid))
		return -1;

	check->tree = read_given_tree(arguments, &check->findings);
	if (!check->tree)
		return -1;
	/* A finding here is an overlay that did not apply, and judging without it would mislead. */
	if (check->findings.count)
		return 0;

	find_panels(check);
	if (edid.size) {
		for_each_panel(check, panel) {
			give_edid(check, panel, edid.bytes, edid.size);
			panel->edid_is_given = true;
		}
		edid_report_monitor(&edid, &check->findings);
	}

	if (option[OPTION_DTB])
		check_panels(check);
	else
		live_check(check, option[OPTION_ROOT] ?: "");

	return 0;
}

int check_command(const struct arguments *arguments)
{
	struct check check = {};
	int status = check_run(&check, arguments);

	if (!status) {
		json_auto_t *result = check_result(&check);

		if (arguments->option[OPTION_JSON])
			print_as_json(result);
		else if (arguments->option[OPTION_PORCELAIN])
			print_porcelain(result);
		else
			check_print(result, &check.findings);
		status = findings_status(&check.findings);
	}
	check_free(&check);

	return status;
}
