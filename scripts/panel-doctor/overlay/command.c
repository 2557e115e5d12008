// SPDX-License-Identifier: GPL-2.0-only
/* panel-doctor overlay: prints an overlay that puts a laptop panel in place of a tree's own. */

#include "overlay/swap.h"

static int read_base(struct swap *swap, const struct arguments *arguments)
{
	const struct findings *findings = swap->findings;

	swap->tree = read_given_tree(arguments, swap->findings);
	if (!swap->tree)
		return -1;
	if (findings->count)
		return fail("%s: %s; %s", findings->list[0].node, findings->list[0].value,
			    findings->list[0].fix);
	if (unknown_kernel())
		return fail("the tree is for %s (%s), whose display drivers panel-doctor does not know; use the board's tree from mainline Linux, or from its maker's 6.1 or later",
			    unknown_kernel(), kernel_reason());

	return 0;
}

/* Judges the tree that the draft gives so far. Returns the new panel, or NULL after fail(). */
static const struct panel *check_draft(const struct swap *swap, struct check *check)
{
	check->tree = draft_merge(&swap->draft);
	if (!check->tree)
		return NULL;

	find_panels(check);
	for_each_panel(check, panel) {
		if (strcmp(panel->node->path, swap->panel->path))
			continue;

		panel->edid_is_given = true;
		if (swap->edid_bytes.size)
			give_edid(check, panel, swap->edid_bytes.bytes, swap->edid_bytes.size);
		check_panels(check);
		return panel;
	}

	fail("the tree has more than %d panels; check that it is a board's tree", MAX_PANELS);
	return NULL;
}

static void check_way_to_timing(struct swap *swap, const struct panel *preview)
{
	if (panel_laptop_is_generic(swap->desc) && !swap->edid_bytes.size &&
	    !can_read_edid(preview))
		report_error(swap->findings, "mode", swap->panel->path,
			     "the board has no bus for the panel's EDID", "a way to learn its timing",
			     "run this again with --edid FILE, or with the panel's own name in --panel%s",
			     panel_laptop_is_edp(swap->desc) ? "" :
			     ", or with --ddc and the I2C bus that you wire the EDID to");
}

static int write_draft(struct swap *swap)
{
	const struct panel *preview;
	struct check check = {};

	draft_start(&swap->draft, swap->tree);
	note_hardware(swap, "The board's connector is not a laptop panel's. Compare every pin with the panel's datasheet.");
	write_panel_node(swap);
	choose_backlight(swap);
	if ((swap->adds_panel && set_up_output(swap)) || write_link(swap))
		return -1;
	enable_display(swap);

	/* The rest depends on what the driver makes of the new node. */
	preview = check_draft(swap, &check);
	if (preview) {
		write_backlight(swap, preview);
		write_clocks(swap, preview);
		check_way_to_timing(swap, preview);
	}
	check_free(&check);

	return preview ? 0 : -1;
}

static void print_notes(GString *to, const char *heading, const json_t *notes)
{
	const json_t *note;
	size_t i;

	if (json_array_size(notes))
		g_string_append_printf(to, " *\n * %s\n", heading);
	json_array_foreach(notes, i, note)
		print_comment_text(to, " -", "  ", json_string_value(note));
}

static json_t *notes_of_findings(const struct findings *findings)
{
	json_t *notes = json_array();
	const struct finding *each;
	size_t i;

	for (i = 0; i < findings->count; i++) {
		each = &findings->list[i];
		if (each->level != PANEL_LAPTOP_NOTE)
			add_note(notes, "%s: %s: %s; limit: %s; fix: %s",
				 each->level == PANEL_LAPTOP_ERROR ? "ERROR" : "Warning",
				 each->node, each->value, each->limit, each->fix);
	}
	for (i = 0; i < findings->num_unchecked; i++)
		add_note(notes, "Not checked: %s", findings->unchecked[i]);

	return notes;
}

static GString *source_of(const struct swap *swap)
{
	const struct device_node *root = swap->tree->nodes[0];
	const char *model = node_text(root, of_property_present(root, "model") ? "model" : "compatible");
	json_auto_t *findings = notes_of_findings(swap->findings);
	GString *to = g_string_new("/*\n");

	print_comment_text(to, "", "",
			   tree_printf(swap->tree, "%s on the board \"%s\", written by panel-doctor overlay for %s.",
				       swap->desc->name, model, kernel_name(chosen_kernel())));
	g_string_append(to, " * Compile it with: dtc -@ -I dts -O dtb -o panel.dtbo FILE\n");
	if (swap->draft.has_numbers) {
		g_string_append(to, " *\n");
		print_comment_text(to, "", "",
				   "It names nodes by number, since the tree has no labels. In any other build of the tree those numbers mean other nodes and other pins, so write the overlay again for each new kernel.");
	}

	print_notes(to, "What it changes:", swap->changes);
	print_notes(to, "Check on the hardware, before you connect the panel:", swap->hardware);
	print_notes(to, "With this overlay, panel-doctor check says:", findings);
	g_string_append(to, " */\n\n");
	draft_print(&swap->draft, to);

	return to;
}

static void print_result(const struct swap *swap, bool as_json)
{
	g_autoptr(GString) source = source_of(swap);
	json_auto_t *result = json_pack("{so ss so so ss sb sO sO}",
					"source", text_json(source->str),
					"kernel", kernel_key(chosen_kernel()),
					"replaces",
					text_json(swap->adds_panel ? NULL : swap->old.node->path),
					"node", text_json(swap->panel->path),
					"compatible", panel_laptop_compatible(swap->desc),
					"fits_only_this_tree", swap->draft.has_numbers,
					"changes", swap->changes,
					"hardware", swap->hardware);

	findings_to_json(swap->findings, result);
	if (as_json)
		print_as_json(result);
	else
		fputs(source->str, stdout);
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

static int make_overlay(struct swap *swap, struct check *check, const struct arguments *arguments)
{
	const char *const *option = arguments->option;

	if (option[OPTION_EDID] && edid_read(option[OPTION_EDID], &swap->edid_bytes))
		return -1;
	if (read_base(swap, arguments) || choose_old_panel(swap, arguments) ||
	    choose_new_panel(swap, arguments) || write_draft(swap))
		return -1;

	if (swap->edid_bytes.size)
		edid_report_monitor(&swap->edid_bytes, swap->findings);
	if (!check_draft(swap, check))
		return -1;

	print_result(swap, option[OPTION_JSON]);
	return report_errors(&check->findings, option[OPTION_JSON]);
}

int overlay_command(const struct arguments *arguments)
{
	struct check check = {};
	json_auto_t *changes = json_array(), *hardware = json_array();
	struct swap swap = {
		.findings = &check.findings, .changes = changes, .hardware = hardware,
	};
	int status = make_overlay(&swap, &check, arguments);

	check_free(&check);
	g_clear_pointer(&swap.draft.fragments, g_ptr_array_unref);
	tree_free(swap.tree);

	return status;
}
