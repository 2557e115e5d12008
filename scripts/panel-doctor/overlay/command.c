// SPDX-License-Identifier: GPL-2.0-only
/* panel-doctor overlay: prints an overlay that puts a laptop panel in place of a tree's own. */

#include "check/check.h"
#include "common/json.h"
#include "common/util.h"
#include "live/live.h"
#include "overlay/swap.h"

static int read_tree(struct swap *swap, const struct arguments *arguments)
{
	const char *const *option = arguments->option;
	struct findings findings = {};
	int ret = 0;

	if (option[OPTION_OVERLAY] && !option[OPTION_DTB])
		return fail("--overlay needs --dtb, the board's base tree");
	if (option[OPTION_ROOT] && option[OPTION_DTB])
		return fail("--root is for a running system and --dtb for a file; give one");

	if (option[OPTION_DTB])
		swap->tree = read_trees(arguments, &findings);
	else
		swap->tree = live_read_tree(option[OPTION_ROOT] ? option[OPTION_ROOT] : "");

	if (!swap->tree || choose_kernel(swap->tree, option[OPTION_KERNEL]))
		ret = -1;
	else if (findings.count)
		ret = fail("%s: %s; %s", findings.list[0].node, findings.list[0].value,
			   findings.list[0].fix);
	findings_free(&findings);

	return ret;
}

static int make_preview(const struct swap *swap, struct preview *preview)
{
	struct found_panel found[MAX_PANELS];
	unsigned int count, i;

	preview->tree = draft_merge(&swap->draft);
	if (!preview->tree)
		return -1;

	count = min_t(unsigned int, find_tree_panels(preview->tree, found), MAX_PANELS);
	for (i = 0; i < count; i++)
		if (!strcmp(found[i].node->path, swap->panel->path))
			preview->found = found[i];
	if (!preview->found.node)
		return fail("the tree has more than %d panels; check that it is a board's tree",
			    MAX_PANELS);

	preview->board.desc = swap->desc;
	preview->board.source.kernel = chosen_kernel();
	panel_laptop_parse_board(preview->found.node, &preview->board, NULL);
	panel_laptop_start_plan(&preview->board, &preview->plan, NULL);
	panel_laptop_make_plan(&preview->board, swap->edid_bytes.size ? &swap->edid : NULL,
			       &preview->plan, NULL);
	return 0;
}

static int write_draft(struct swap *swap)
{
	struct preview preview = {};
	int ret;

	swap->draft.tree = swap->tree;
	note_hardware(swap, "The board's connector is not a laptop panel's. Compare every pin with the panel's datasheet.");
	write_panel_node(swap);
	if (swap->adds_panel && !swap->pins.uses_tree_backlight)
		add_backlight(swap);
	else
		link_backlight(swap);
	if ((swap->adds_panel && set_up_output(swap)) || write_link(swap))
		return -1;
	enable_display(swap);

	/* The rest depends on what the driver makes of the new node. */
	ret = make_preview(swap, &preview);
	if (!ret) {
		write_backlight(swap, &preview);
		write_clocks(swap, &preview);
	}
	tree_free(preview.tree);

	return ret;
}

static int check_result(const struct swap *swap, struct check *check)
{
	unsigned int i;

	check->tree = draft_merge(&swap->draft);
	if (!check->tree)
		return -1;

	find_panels(check);
	for (i = 0; swap->edid_bytes.size && i < check->num_panels; i++)
		if (!strcmp(check->panels[i].node->path, swap->panel->path))
			give_edid(check, &check->panels[i], swap->edid_bytes.bytes,
				  swap->edid_bytes.size);
	check_panels(check);

	return 0;
}

static void print_item(FILE *to, const char *text)
{
	print_comment_text(to, " -", "  ", text);
}

static void print_notes(FILE *to, const char *heading, const struct notes *notes)
{
	size_t i;

	fprintf(to, " *\n * %s\n", heading);
	for (i = 0; i < notes->count; i++)
		print_item(to, notes->list[i]);
}

static void print_findings(FILE *to, const struct findings *findings)
{
	size_t i;

	if (findings_faults(findings) || findings->num_unchecked)
		fputs(" *\n * With this overlay, panel-doctor check says:\n", to);

	for (i = 0; i < findings->count; i++) {
		const struct finding *finding = &findings->list[i];
		char *text AUTO_FREE = NULL;

		if (finding->level == PANEL_LAPTOP_NOTE)
			continue;
		text = formatted("%s: %s: %s; limit: %s; fix: %s",
				 finding->level == PANEL_LAPTOP_ERROR ? "ERROR" : "Warning",
				 finding->node, finding->value, finding->limit, finding->fix);
		print_item(to, text);
	}

	for (i = 0; i < findings->num_unchecked; i++) {
		char *text AUTO_FREE = formatted("Not checked: %s", findings->unchecked[i]);

		print_item(to, text);
	}
}

static void print_source(FILE *to, const struct swap *swap, const struct findings *findings)
{
	const struct device_node *root = swap->tree->nodes[0];
	const char *model = node_text(root, of_property_present(root, "model") ? "model" : "compatible");
	char *title AUTO_FREE = formatted("%s on the board \"%s\", written by panel-doctor overlay for %s.",
					  swap->desc->name, model, kernel_name(chosen_kernel()));

	fputs("/*\n", to);
	print_comment_text(to, "", "", title);
	fputs(" * Compile it with: dtc -@ -I dts -O dtb -o panel.dtbo FILE\n", to);
	if (swap->draft.has_numbers) {
		fputs(" *\n", to);
		print_comment_text(to, "", "",
				   "It names nodes by number, for want of labels in the tree. In any other build of the tree those numbers mean other nodes and other pins, so write the overlay again for each new kernel.");
	}

	print_notes(to, "What it changes:", &swap->changes);
	print_notes(to, "Check on the hardware, before you connect the panel:", &swap->hardware);
	print_findings(to, findings);
	fputs(" */\n\n", to);
	draft_print(&swap->draft, to);
}

static void json_notes(const char *key, const struct notes *notes)
{
	size_t i;

	emit_array(key);
	for (i = 0; i < notes->count; i++)
		emit_string(NULL, notes->list[i]);
	emit_end();
}

static int print_json(const struct swap *swap, const struct findings *findings)
{
	char *source AUTO_FREE = NULL;
	size_t size;
	FILE *to = open_memstream(&source, &size);

	if (!to)
		return fail("cannot hold the overlay: %s", strerror(errno));
	print_source(to, swap, findings);
	fclose(to);

	emit_object(NULL);
	emit_string("source", source);
	emit_string("kernel", kernel_key(chosen_kernel()));
	emit_string("replaces", swap->adds_panel ? NULL : swap->old.node->path);
	emit_string("node", swap->panel->path);
	emit_string("compatible", panel_laptop_compatible(swap->desc));
	emit_bool("fits_only_this_tree", swap->draft.has_numbers);
	json_notes("changes", &swap->changes);
	json_notes("hardware", &swap->hardware);
	findings_json(findings);
	emit_end();

	return 0;
}

/* Most boards have a warning that no overlay can mend, so only an error counts. */
static int report_errors(const struct findings *findings, bool quietly)
{
	int status = EXIT_SOUND;
	size_t i;

	for (i = 0; i < findings->count; i++) {
		struct findings one = { .list = &findings->list[i], .count = 1 };

		if (one.list->level != PANEL_LAPTOP_ERROR)
			continue;
		if (!quietly)
			findings_print(&one, stderr);
		status = EXIT_FAULTS;
	}

	return status;
}

static bool lacks_timing(const struct swap *swap)
{
	const struct host *source = swap->old_route.source;

	return panel_laptop_is_generic(swap->desc) && !swap->edid_bytes.size && !swap->ddc &&
	       !is_on_aux_bus(swap) && !(source && source->lacks_aux_bus);
}

static int make_overlay(struct swap *swap, struct check *check, const struct arguments *arguments)
{
	const char *const *option = arguments->option;

	if (option[OPTION_EDID] && edid_read(option[OPTION_EDID], &swap->edid_bytes))
		return -1;
	if (read_tree(swap, arguments) || choose_old_panel(swap, arguments) ||
	    choose_new_panel(swap, arguments) || write_draft(swap))
		return -1;

	if (swap->edid_bytes.size)
		edid_report_monitor(&swap->edid_bytes, swap->findings);
	if (lacks_timing(swap))
		report_error(swap->findings, "mode", swap->panel->path,
			     "the board has no bus for the panel's EDID", "a way to learn its timing",
			     "run this again with --edid FILE, or with the panel's own name in --panel%s",
			     panel_laptop_is_edp(swap->desc) ? "" :
			     ", or with --ddc and the I2C bus that you wire the EDID to");
	if (check_result(swap, check))
		return -1;

	if (!option[OPTION_JSON])
		print_source(stdout, swap, &check->findings);
	else if (print_json(swap, &check->findings))
		return -1;

	return report_errors(&check->findings, option[OPTION_JSON]);
}

static void free_notes(struct notes *notes)
{
	while (notes->count)
		free(notes->list[--notes->count]);
	free(notes->list);
}

int overlay_command(const struct arguments *arguments)
{
	struct check check = {};
	struct swap swap = { .findings = &check.findings };
	int status = make_overlay(&swap, &check, arguments);

	check_free(&check);
	draft_free(&swap.draft);
	free_notes(&swap.changes);
	free_notes(&swap.hardware);
	tree_free(swap.tree);

	return status;
}
