// SPDX-License-Identifier: GPL-2.0-only
/* panel-doctor find: what the model number on a panel's label says. */

#include <unistd.h>

#include "commands.h"
#include "common/describe.h"
#include "common/input.h"
#include "common/json.h"
#include "common/util.h"
#include "find/find.h"

#define MOST_SHOWN_TIMINGS	8

#define CREDIT	"the Linux Hardware Project's users (github.com/linuxhw/EDID, CC BY 4.0)"

struct answer {
	const char *text;
	struct label label;
	struct naming naming;
	const struct panel_laptop_desc *entry;
	bool has_collection;
	struct matches matches;

	/* The panel, where an entry or an EDID is known to be its own. */
	bool has_panel;
	struct edid_panel panel;
	/* The file of that EDID, or "-" for an entry. */
	const char *path;
	struct findings findings;
};

static const char *const link_names[] = { [LINK_LVDS] = "LVDS", [LINK_EDP] = "eDP" };

static const char *const kinship_names[] = {
	[KIN_NONE] = "none",
	[KIN_RELATIVE] = "relative",
	[KIN_WITHOUT_SUFFIX] = "without-suffix",
	[KIN_SAME] = "same",
};

static bool has_own_edid(const struct answer *answer)
{
	return answer->matches.likeness.kinship >= KIN_WITHOUT_SUFFIX;
}

static void take_entry(struct answer *answer)
{
	const struct panel_laptop_desc *desc = answer->entry;
	struct edid_panel *panel = &answer->panel;

	panel->board.desc = desc;
	panel->board.links = panel_laptop_is_edp(desc) ? 1 : desc->links;
	panel_laptop_make_plan(&panel->board, NULL, &panel->plan, NULL);
	panel->edid.modes[0] = desc->modes[0];
	panel->edid.num_modes = 1;

	answer->naming.caution = desc->led_mv.max ? NULL :
				 "it has a CCFL tube, which needs an inverter";
	answer->has_panel = true;
	answer->path = "-";
}

/* An early eDP panel's EDID does not say DisplayPort, and its boards would be the wrong ones. */
static void take_edid(struct answer *answer, const char *saved)
{
	const struct timing *timing = answer->matches.timings;

	edid_plan(&timing->raw, &answer->panel);
	answer->path = saved ?: timing->path;
	answer->has_panel = answer->naming.link != LINK_EDP ||
			    panel_laptop_is_edp(answer->panel.board.desc);

	if (!answer->has_panel)
		report_warning(&answer->findings, "link", "model",
			       "the name suggests eDP, and the EDID does not say DisplayPort",
			       "EDID= would take it for an LVDS panel",
			       "see the datasheet; for eDP, give PANEL=%s instead",
			       panel_laptop_compatible(&panel_laptop_generic_edp));
}

static void report_matches(struct answer *answer)
{
	const struct matches *matches = &answer->matches;
	struct findings *findings = &answer->findings;

	if (!matches->count)
		report_warning(findings, "model", "collection", "it has no EDID of this model",
			       "about one EDID in six names no model",
			       "check the spelling, or take the EDID from the panel or its datasheet");
	else if (!has_own_edid(answer))
		report_warning(findings, "model", "collection",
			       "it has only near relatives of this model, which are shown above",
			       "a relative may have another link, timing or plug",
			       "give all of the model number; or, if the datasheet agrees with a relative, find that one by its name");
	else if (matches->likeness.kinship == KIN_WITHOUT_SUFFIX)
		report_note(findings, "model", "collection",
			    "its EDIDs say only %s, without the end of the label's number",
			    "they may be of other versions of the model",
			    "compare the link and the timing with the datasheet",
			    matches->timings->names);

	if (has_own_edid(answer) && matches->count > 1)
		report_note(findings, "model", "collection",
			    "this model has %zu timings, and the commonest is taken",
			    "the label does not tell them apart",
			    "wire the panel's EDID pins so that the driver reads its own, or give another one's file as EDID=",
			    matches->count);
}

static void report_related_entries(struct answer *answer)
{
	const struct panel_laptop_desc *desc;
	unsigned int i;

	for (i = 0; (desc = panel_laptop_entry(i)); i++)
		if (label_likeness(&answer->label,
				   strchr(panel_laptop_compatible(desc), ',') ?: "").kinship)
			report_note(&answer->findings, "model", "model",
				    "the %s has an entry, and is a near relative",
				    "its limits are not known to be this panel's",
				    "give PANEL=%s only if the label has all of that number",
				    desc->name, panel_laptop_compatible(desc));
}

static int save_edid(const struct answer *answer, const char *path)
{
	const struct edid_bytes *raw;
	char *old AUTO_FREE = NULL;
	size_t size;
	FILE *file;

	if (!has_own_edid(answer))
		return fail("%s is not written, since the collection has %s; run this without --save to see more",
			    path, answer->matches.count ? "only near relatives of this model" :
							  "no EDID of this model");

	raw = &answer->matches.timings->raw;
	if (!access(path, F_OK)) {
		old = input_read(path, "an EDID", 1, &size);
		return old && size == raw->size && !memcmp(old, raw->bytes, size) ? 0 :
		       fail("%s exists, and --save would overwrite it; give another name", path);
	}

	file = output_open(path);
	if (!file)
		return -1;
	fwrite(raw->bytes, 1, raw->size, file);
	return output_close(file, path);
}

static int look_up(struct answer *answer, const char *folder, const char *save)
{
	if (label_read(&answer->label, answer->text))
		return -1;
	if (save && !folder)
		return fail("--save needs --collection EDID, the folder that this makes: "
			    GET_COLLECTION);
	if (save && !strcmp(save, "-"))
		return fail("--save is \"-\"; give a file's name");

	answer->naming = read_naming(&answer->label);
	answer->entry = panel_on_label(answer->text);
	if (answer->entry && panel_laptop_is_generic(answer->entry))
		answer->entry = NULL;

	answer->has_collection = folder;
	if (folder && find_matches(folder, &answer->label, &answer->matches, &answer->findings))
		return -1;
	if (save && save_edid(answer, save))
		return -1;

	if (answer->entry) {
		take_entry(answer);
		return 0;
	}

	if (has_own_edid(answer))
		take_edid(answer, save);
	else
		report_related_entries(answer);

	if (folder)
		report_matches(answer);
	else if (!answer->naming.size)
		report_warning(&answer->findings, "model", "model", "its naming is not known",
			       "a model number has the size in it, as LP156WH4 has 15.6 inches",
			       "look for such a number on the label, or try --collection");
	return 0;
}

static void print_naming(const struct naming *naming)
{
	if (naming->maker)
		print_field("maker", "%s", naming->maker);
	if (naming->size)
		print_field("size", "%s%g inches, %s", naming->size_is_rounded ? "about " : "",
			    naming->size / 10.0,
			    naming->maker ? "by the name" : "if it is named as most panels are");

	if (naming->link)
		print_field("link", "%s %s: %s such names are", naming->link_is_sure ?
			    "almost surely" : "probably", link_names[naming->link],
			    naming->link_is_sure ? "over 19 in 20" : "over 3 in 4");
	else if (naming->size)
		print_field("link", "LVDS or eDP: the name does not tell");
}

static void print_timings(const struct answer *answer)
{
	const struct matches *matches = &answer->matches;
	size_t i;

	printf("\n%s, collected by " CREDIT ":\n",
	       has_own_edid(answer) ? "Its EDIDs" : "Not this model, but its relatives' EDIDs");

	for (i = 0; i < min_t(size_t, matches->count, MOST_SHOWN_TIMINGS); i++) {
		const struct timing *timing = &matches->timings[i];

		if (i)
			putchar('\n');
		print_field("name", "%s (%u EDID%s)", timing->names, timing->count,
			    timing->count > 1 ? "s" : "");
		print_modes("mode", timing->edid.modes, 1);
		print_field("size", "%u x %u mm", timing->edid.width_mm, timing->edid.height_mm);
		print_field("link", timing->edid.is_displayport ? "eDP" :
			    "LVDS, unless it is an early eDP panel");
		print_field("file", "%s", timing->path);
	}
	if (i < matches->count)
		printf("\n  and %zu more timings, which --json lists\n", matches->count - i);
}

static void print_boards(const char *heading, bool is_edp, unsigned int links)
{
	char *names AUTO_FREE = boards_with_link(is_edp, links);

	printf("%s:\n  %s\n", heading, names);
}

static void print_likely_boards(enum link link)
{
	putchar('\n');
	if (link != LINK_EDP) {
		print_boards("Boards for one LVDS link, as most panels up to 1366x768 have",
			     false, 1);
		print_boards("Boards for two LVDS links, as most larger ones have", false, 2);
	}
	if (link != LINK_LVDS)
		print_boards("Boards for eDP", true, 0);
}

static void print_text(const struct answer *answer, const char *saved)
{
	char *title AUTO_FREE = printable(answer->text);

	puts(title);
	if (answer->entry)
		print_plan(&answer->panel.plan, &answer->panel.board);
	else
		print_naming(&answer->naming);
	if (answer->naming.caution)
		print_field("CAUTION", "%s; never give such a backlight 12 V directly",
			    answer->naming.caution);

	if (answer->matches.count && (!answer->entry || saved))
		print_timings(answer);
	if (saved)
		print_field("saved", "%s%s", answer->matches.count > 1 ? "the first, as " : "",
			    saved);

	if (answer->has_panel)
		edid_print_boards(&answer->panel, answer->path);
	else if (answer->naming.size)
		print_likely_boards(answer->naming.link);

	findings_print(&answer->findings, stdout);
	if (!answer->entry && !answer->has_collection)
		puts("\nFor its timing, get the Linux Hardware Project's collection of EDIDs (1 GB on disk):\n  "
		     GET_COLLECTION "\nand run this again with: --collection EDID --save panel.edid");
}

static void json_timings(const struct matches *matches)
{
	size_t i;

	emit_array("timings");
	for (i = 0; i < matches->count; i++) {
		const struct timing *timing = &matches->timings[i];

		emit_object(NULL);
		emit_string("names", timing->names);
		emit_integer("count", timing->count);
		emit_string("file", timing->path);
		emit_bool("displayport", timing->edid.is_displayport);
		emit_integer("width_mm", timing->edid.width_mm);
		emit_integer("height_mm", timing->edid.height_mm);
		json_mode("mode", &timing->edid.modes[0]);
		emit_end();
	}
	emit_end();
}

static void print_json(const struct answer *answer)
{
	const struct naming *naming = &answer->naming;

	emit_object(NULL);
	emit_string("compatible", answer->entry ? panel_laptop_compatible(answer->entry) : NULL);
	emit_object("naming");
	emit_string("maker", naming->maker);
	if (naming->size)
		emit_number("inches", naming->size / 10.0);
	else
		emit_null("inches");
	emit_string("connector", link_names[naming->link]);
	emit_bool("sure", naming->link_is_sure);
	emit_end();
	emit_string("caution", naming->caution);

	emit_string("match", answer->has_collection ?
		    kinship_names[answer->matches.likeness.kinship] : NULL);
	json_timings(&answer->matches);
	if (answer->has_panel)
		edid_json_boards(&answer->panel, answer->path);
	else
		emit_null("boards");
	findings_json(&answer->findings);
	emit_end();
}

int find_command(const struct arguments *arguments)
{
	const char *const *option = arguments->option;
	struct answer answer = { .text = arguments->operand ?: "" };
	int status = look_up(&answer, option[OPTION_COLLECTION], option[OPTION_SAVE]);

	if (!status) {
		if (option[OPTION_JSON])
			print_json(&answer);
		else
			print_text(&answer, option[OPTION_SAVE]);
		status = findings_status(&answer.findings);
	}

	matches_free(&answer.matches);
	findings_free(&answer.findings);
	return status;
}
