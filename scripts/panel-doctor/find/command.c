// SPDX-License-Identifier: GPL-2.0-only
/* panel-doctor find: what the model number on a panel's label says. */

#include <unistd.h>

#include "commands.h"
#include "common/describe.h"
#include "common/input.h"
#include "common/util.h"
#include "edid/boards.h"
#include "find/find.h"

#define MOST_SHOWN_TIMINGS	8

#define CREDIT	"the Linux Hardware Project's users (github.com/linuxhw/EDID, CC BY 4.0)"

struct answer {
	const char *text;
	struct label label;
	struct naming naming;
	const struct panel_laptop_desc *entry;
	bool has_collection;
	/* The file that --save wrote, or NULL. */
	const char *saved;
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
			    matches->timings->names->str);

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
	g_autofree char *old = NULL;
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
	answer->entry = panel_of_label(answer->text);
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

static json_t *timings_json(const struct matches *matches)
{
	json_t *list = json_array();
	size_t i;

	for (i = 0; i < matches->count; i++) {
		const struct timing *timing = &matches->timings[i];

		json_array_append_new(list, json_pack("{so si so sb si si so}",
						      "names", text_json(timing->names->str),
						      "count", timing->count,
						      "file", text_json(timing->path),
						      "displayport", timing->edid.is_displayport,
						      "width_mm", timing->edid.width_mm,
						      "height_mm", timing->edid.height_mm,
						      "mode", mode_json(&timing->edid.modes[0])));
	}

	return list;
}

/* Without a timing, no board can be graded, and the name alone chooses the routes. */
static void add_likely_routes(json_t *result, enum link link)
{
	json_t *routes = json_array();

	if (link != LINK_EDP) {
		add_routes(routes, false, 1);
		add_routes(routes, false, 2);
	}
	if (link != LINK_LVDS)
		add_routes(routes, true, 0);

	add_members(result, "{so so?}", "routes", routes, "parts",
		    link == LINK_EDP ? usual_parts_json(&panel_laptop_generic_edp) :
		    link == LINK_LVDS ? usual_parts_json(&panel_laptop_generic) : NULL);
}

static json_t *answer_json(const struct answer *answer)
{
	const struct edid_panel *panel = &answer->panel;
	const struct naming *naming = &answer->naming;
	json_t *result = json_object();

	add_members(result, "{so ss? so? s{ss? so? sb ss? sb} ss? ss? so so sn sn sn}",
		    "label", text_json(answer->text),
		    "compatible", answer->entry ? panel_laptop_compatible(answer->entry) : NULL,
		    "entry", answer->entry ? plan_json(&panel->plan, &panel->board) : NULL,
		    "naming", "maker", naming->maker,
			      "inches", naming->size ? json_real(naming->size / 10.0) : NULL,
			      "rounded", naming->size_is_rounded,
			      "connector", link_names[naming->link],
			      "sure", naming->link_is_sure,
		    "caution", naming->caution,
		    "match", answer->has_collection ?
			     kinship_names[answer->matches.likeness.kinship] : NULL,
		    "timings", timings_json(&answer->matches),
		    "saved", text_json(answer->saved),
		    "boards", "routes", "parts");

	if (answer->has_panel)
		add_members(result, "{so so}", "boards", edid_boards_json(panel, answer->path),
			    "parts", parts_json(panel));
	else if (naming->size)
		add_likely_routes(result, naming->link);

	findings_to_json(&answer->findings, result);
	return result;
}

static void show_naming(json_t *naming)
{
	const char *maker = get_text(naming, "maker"), *link = get_text(naming, "connector");
	double inches = get_number(naming, "inches");
	bool sure = get_flag(naming, "sure");

	if (maker)
		print_field("maker", "%s", maker);
	if (inches)
		print_field("size", "%s%g inches, %s", get_flag(naming, "rounded") ? "about " : "",
			    inches, maker ? "by the name" : "if it is named as most panels are");

	if (link)
		print_field("link", "%s %s, as over %s panels with such a name are",
			    sure ? "almost surely" : "probably", link, sure ? "19 in 20" : "3 in 4");
	else if (inches)
		print_field("link", "LVDS or eDP: the name does not tell");
}

static void show_timings(json_t *timings, bool are_its_own)
{
	json_t *timing;
	size_t i;

	printf("\n%s, collected by " CREDIT ":\n",
	       are_its_own ? "Its EDIDs" : "Not this model, but its relatives' EDIDs");

	json_array_foreach(timings, i, timing) {
		if (i == MOST_SHOWN_TIMINGS) {
			printf("\n  and %zu more timings, which --json lists\n",
			       json_array_size(timings) - i);
			break;
		}
		if (i)
			putchar('\n');
		print_field("name", "%s (%g EDID%s)", get_text(timing, "names"),
			    get_number(timing, "count"), get_number(timing, "count") > 1 ? "s" : "");
		show_mode("mode", json_object_get(timing, "mode"));
		print_field("size", "%g x %g mm", get_number(timing, "width_mm"),
			    get_number(timing, "height_mm"));
		print_field("link", get_flag(timing, "displayport") ? "eDP" :
			    "LVDS, unless it is an early eDP panel");
		print_field("file", "%s", get_text(timing, "file"));
	}
}

static void show_routes(json_t *routes)
{
	json_t *route, *board;
	const char *link = "";
	size_t i, j;

	json_array_foreach(routes, i, route) {
		if (strcmp(link, get_text(route, "link")))
			printf("\nBoards for %s:\n", get_text(route, "link"));
		link = get_text(route, "link");

		printf("  with %s:\n   ", get_text(route, "get"));
		json_array_foreach(json_object_get(route, "boards"), j, board)
			printf(" %s", json_string_value(board));
		putchar('\n');
	}

	if (i && strcmp(get_text(json_array_get(routes, 0), "link"), "eDP"))
		puts("\nMost LVDS panels up to 1366x768 have one link, and most larger ones have two.");
	if (i)
		puts("\nNo board is graded without the panel's timing, and some cannot make its clock. Get its EDID before you buy.");
}

static void show(const struct answer *answer, json_t *result)
{
	json_t *timings = json_object_get(result, "timings");
	g_autofree char *title = printable(answer->text);

	puts(title);
	if (answer->entry)
		show_plan(json_object_get(result, "entry"));
	else
		show_naming(json_object_get(result, "naming"));
	show_parts(json_object_get(result, "parts"));
	if (get_text(result, "caution"))
		print_field("CAUTION", "%s; never give such a backlight 12 V directly",
			    get_text(result, "caution"));

	if (json_array_size(timings) && (!answer->entry || answer->saved))
		show_timings(timings, has_own_edid(answer));
	if (answer->saved)
		print_field("saved", "%s%s", json_array_size(timings) > 1 ? "the first, as " : "",
			    answer->saved);

	if (answer->has_panel)
		edid_print_boards(&answer->panel, answer->path);
	show_routes(json_object_get(result, "routes"));

	findings_print(&answer->findings, stdout);
	if (!answer->entry && !answer->has_collection)
		puts("\nFor its timing, get the Linux Hardware Project's collection of EDIDs (1 GB on disk):\n  "
		     GET_COLLECTION "\nand run this again with: --collection EDID --save panel.edid");
}

int find_command(const struct arguments *arguments)
{
	const char *const *option = arguments->option;
	struct answer answer = { .text = arguments->operand ?: "", .saved = option[OPTION_SAVE] };
	int status = look_up(&answer, option[OPTION_COLLECTION], option[OPTION_SAVE]);

	if (!status) {
		json_auto_t *result = answer_json(&answer);

		if (option[OPTION_JSON])
			print_as_json(result);
		else
			show(&answer, result);
		status = findings_status(&answer.findings);
	}

	matches_free(&answer.matches);
	findings_free(&answer.findings);
	return status;
}
