// SPDX-License-Identifier: GPL-2.0-only
/* panel-doctor check: reads a tree or the running system, and prints the verdict. */

#include "commands.h"
#include "common/util.h"
#include "edid/edid.h"
#include "live/live.h"
#include "posted/posted.h"

struct tree *read_trees(const struct arguments *arguments, struct findings *findings)
{
	struct tree_file files[1 + MAX_REPEATS];
	struct tree *tree = NULL;
	unsigned int count;

	for (count = 0; count <= arguments->num_repeated; count++) {
		struct tree_file *file = &files[count];

		file->name = count ? arguments->repeated[count - 1] : arguments->option[OPTION_DTB];
		if (read_tree_file(file, count))
			break;
	}

	if (count > arguments->num_repeated)
		tree = tree_merge(files, count, findings);
	while (count)
		free(files[--count].blob);

	return tree;
}

int check_run(struct check *check, const struct arguments *arguments)
{
	const char *const *option = arguments->option;
	const char *root = option[OPTION_ROOT] ?: "";
	struct edid_bytes edid = {};
	unsigned int i;

	if (option[OPTION_OVERLAY] && !option[OPTION_DTB])
		return fail("--overlay needs --dtb, the board's base tree");
	if (option[OPTION_ROOT] && option[OPTION_DTB])
		return fail("--root is for a running system and --dtb for a file; give one");
	if (option[OPTION_EDID] && edid_read(option[OPTION_EDID], &edid))
		return -1;

	check->tree = option[OPTION_DTB] ? read_trees(arguments, &check->findings) :
					   live_read_tree(root);
	if (!check->tree || choose_kernel(check->tree, option[OPTION_KERNEL]))
		return -1;
	/* Without its overlay, all else about the tree would mislead. */
	if (check->findings.count)
		return 0;

	find_panels(check);
	for (i = 0; edid.size && i < check->num_panels; i++)
		give_edid(check, &check->panels[i], edid.bytes, edid.size);

	if (edid.size)
		edid_report_monitor(&edid, &check->findings);

	if (option[OPTION_DTB])
		check_panels(check);
	else
		live_check(check, root);

	return 0;
}

int check_command(const struct arguments *arguments)
{
	struct check check = {};
	int status = check_run(&check, arguments);

	if (!status) {
		if (arguments->option[OPTION_PORCELAIN])
			print_porcelain(&check);
		else
			print_verdict(&check, arguments->option[OPTION_JSON]);
		status = findings_status(&check.findings);
	}
	check_free(&check);

	return status;
}
