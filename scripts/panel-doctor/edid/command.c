// SPDX-License-Identifier: GPL-2.0-only
/* panel-doctor edid: what the driver would make of an EDID. */

#include "commands.h"
#include "common/describe.h"
#include "common/findings.h"
#include "common/util.h"
#include "edid/boards.h"
#include "hosts/route.h"

#define MAX_EDP_LANES		4

#define CLOCK_SEPARATORS	" \t\n,;<>"
#define LEAST_CLOCK_HZ		10e6
#define MOST_CLOCK_HZ		1e9

struct verdict {
	struct edid_bytes raw;
	struct edid_panel panel;
	struct findings findings;
};

/* A pixel clock's magnitude shows whether it is in MHz, kHz or Hz, so it needs no unit. */
static int parse_clocks(const char *list, struct panel_laptop_clocks *clocks)
{
	const char *word = list;

	while (*(word += strspn(word, CLOCK_SEPARATORS))) {
		char *end;
		double hz = strtod(word, &end);

		while (*end == ' ')
			end++;
		if (parse_frequency_unit(&end, &hz))
			hz *= hz < 1e3 ? 1e6 : hz < 1e6 ? 1e3 : 1;

		if (!(hz >= LEAST_CLOCK_HZ && hz <= MOST_CLOCK_HZ) ||
		    (end[-1] != ' ' && !strchr(CLOCK_SEPARATORS, *end)))
			return fail("--clocks has \"%.*s\", which is no clock of 10-1000 MHz; write the list as in 62.5,83.333",
				    (int)strcspn(word, CLOCK_SEPARATORS), word);
		if (clocks->count == ARRAY_SIZE(clocks->hz))
			return fail("--clocks has more than %zu clocks; give those near the panel's",
				    ARRAY_SIZE(clocks->hz));

		clocks->hz[clocks->count++] = hz + 0.5;
		word = end;
	}

	return clocks->count ? 0 : fail("--clocks is empty; write the list as in 62.5,83.333");
}

static int read_options(const char *const *option, struct panel_laptop_board *board)
{
	const char *links = option[OPTION_LINKS];

	if (!!option[OPTION_DTS] + !!option[OPTION_C] + !!option[OPTION_PORCELAIN] +
	    !!option[OPTION_JSON] > 1)
		return fail("--dts, --c, --porcelain and --json exclude each other; give one");
	if (links && strcmp(links, "1") && strcmp(links, "2"))
		return fail("--links is \"%s\"; give 1 or 2", links);

	board->beyond_limits = option[OPTION_BEYOND_LIMITS];
	board->links = links ? atoi(links) : 0;
	return option[OPTION_CLOCKS] ? parse_clocks(option[OPTION_CLOCKS], &board->clocks) : 0;
}

static void note_file(struct verdict *verdict)
{
	const struct edid_bytes *raw = &verdict->raw;
	size_t extensions = raw->size / EDID_BLOCK - 1;

	if (extensions < min_t(size_t, raw->bytes[EDID_EXTENSIONS], EDID_MAX_BLOCKS - 1))
		report_note(&verdict->findings, "edid", "EDID", "the file has %zu extension blocks",
			    "the EDID announces %u",
			    "give all of it to see their timings, which the driver will read from the panel",
			    extensions, raw->bytes[EDID_EXTENSIONS]);

	if (raw->num_left_over)
		report_warning(&verdict->findings, "edid", "EDID",
			       "%zu bytes are left over after the EDID, whose checksum is right",
			       "an EDID has blocks of %d bytes",
			       "check that no row of the dump is doubled or lost, and remove the rest",
			       raw->num_left_over, EDID_BLOCK);

	if (raw->num_others)
		report_note(&verdict->findings, "edid", "EDID", "the file holds %u different EDIDs",
			    "one is the panel's",
			    "none needed, since xrandr lists this one under the built-in display",
			    raw->num_others + 1);
}

/* A clock that two LVDS links cannot carry means eDP, unless the user gave --links. */
static const struct panel_laptop_desc *choose_generic(struct verdict *verdict)
{
	const struct panel_laptop_edid *edid = &verdict->panel.edid;

	if (edid->is_displayport)
		return &panel_laptop_generic_edp;
	if (verdict->panel.board.links || edid->modes[0].pixelclock <= 2 * PANEL_LAPTOP_LINK_MAX_HZ)
		return &panel_laptop_generic;

	report_note(&verdict->findings, "edid", "EDID",
		    "the EDID does not name its link, and has clock %lu kHz",
		    "two LVDS links carry %u kHz", "none needed, it is taken for an eDP panel",
		    edid->modes[0].pixelclock / 1000, 2 * PANEL_LAPTOP_LINK_MAX_HZ / 1000);
	return &panel_laptop_generic_edp;
}

static void choose_links(struct verdict *verdict)
{
	struct panel_laptop_board *board = &verdict->panel.board;
	bool is_edp = panel_laptop_is_edp(board->desc);

	if (is_edp && board->links)
		report_note(&verdict->findings, "edid", "EDID",
			    "this is an eDP panel, so --links is ignored",
			    "--links counts LVDS links", "leave it out");

	if (is_edp)
		board->links = 1;
	else if (!board->links && board->desc->links)
		board->links = board->desc->links;
	else if (!board->links)
		board->links = panel_laptop_edid_links(&verdict->panel.edid);
}

static void judge(struct verdict *verdict)
{
	struct edid_panel *panel = &verdict->panel;

	panel_laptop_parse_edid(verdict->raw.bytes, verdict->raw.size, &panel->edid,
				about(&verdict->findings, "edid", "EDID"));
	note_file(verdict);
	edid_report_monitor(&verdict->raw, &verdict->findings);

	panel->board.desc = panel_laptop_identify(&panel->edid);
	if (!panel->board.desc)
		panel->board.desc = choose_generic(verdict);
	choose_links(verdict);

	panel_laptop_start_plan(&panel->board, &panel->plan,
				about(&verdict->findings, "mode", "EDID"));
	panel_laptop_make_plan(&panel->board, &panel->edid, &panel->plan,
			       about(&verdict->findings, "mode", "EDID"));
}

/* Plans the panel as this command does without options, and drops the findings. */
void edid_plan(const struct edid_bytes *raw, struct edid_panel *panel)
{
	struct verdict verdict = { .raw = *raw };

	judge(&verdict);
	findings_free(&verdict.findings);
	*panel = verdict.panel;
}

/* The rate that each of @lanes needs in Mbit/s, or 0 if that number of lanes will not do. */
static unsigned int rate_needed(const struct edid_panel *panel, unsigned int lanes)
{
	if (!panel_laptop_is_edp(panel->plan.desc) || !panel->plan.num_modes)
		return 0;
	if (panel->plan.desc->links && panel->plan.desc->links != lanes)
		return 0;

	return edp_rate_needed(panel->plan.modes[0].pixelclock, panel->plan.bpc, lanes);
}

static json_t *edp_needs_json(const struct edid_panel *panel)
{
	json_t *needs = json_array();
	unsigned int lanes;

	for (lanes = 1; lanes <= MAX_EDP_LANES; lanes *= 2)
		if (rate_needed(panel, lanes))
			json_array_append_new(needs, json_pack("{si si}", "lanes", lanes, "lane_mbps",
							       rate_needed(panel, lanes)));

	return needs;
}

/* What neither the EDID nor a datasheet gives. */
static json_t *assumed_json(const struct edid_panel *panel)
{
	const struct panel_laptop_desc *desc = panel->plan.desc;

	if (desc == &panel_laptop_generic_edp)
		return json_pack("[s*s]", desc->assumed,
				 "the lanes, which the panel gives only over AUX");
	if (desc == &panel_laptop_generic)
		return json_pack("[s*sss]", desc->assumed,
				 panel->edid.links ? "the mapping" : "the mapping and the links",
				 "that it has an LED driver, and no CCFL tube or bare LED strings",
				 "that it is LVDS: an early eDP panel's EDID may not say DisplayPort");

	return json_pack("[s*]", desc->assumed);
}

json_t *edid_hex_json(const struct edid_bytes *raw)
{
	char hex[2 * sizeof(raw->bytes) + 1];
	size_t i;

	for (i = 0; i < raw->size; i++)
		sprintf(hex + 2 * i, "%02x", raw->bytes[i]);

	return json_stringn(hex, 2 * raw->size);
}

static json_t *verdict_json(const struct verdict *verdict)
{
	const struct edid_panel *panel = &verdict->panel;
	const struct panel_laptop_edid *edid = &panel->edid;
	json_t *result = plan_json(&panel->plan, &panel->board);

	add_members(result, "{sb ss so s{so si so sb so} so so so}",
		    "known", !panel_laptop_is_generic(panel->plan.desc),
		    "backlight", panel_laptop_backlight_name(backlight_of(panel)),
		    "hex", edid_hex_json(&verdict->raw),
		    "edid", "vendor", text_json(edid->vendor),
			    "product", edid->product,
			    "name", text_json(panel_laptop_edid_name(edid)),
			    "displayport", edid->is_displayport,
			    "modes", modes_json(edid->modes, edid->num_modes),
		    "edp_needs", edp_needs_json(panel),
		    "assumed", assumed_json(panel),
		    "parts", parts_json(panel));
	findings_to_json(&verdict->findings, result);
	return result;
}

static void show_panel(json_t *result)
{
	json_t *edid = json_object_get(result, "edid"), *each;
	size_t i;

	printf("%s %04X \"%s\"\n", get_text(edid, "vendor"), (int)get_number(edid, "product"),
	       get_text(edid, "name"));
	show_plan(result);
	json_array_foreach(json_object_get(result, "edp_needs"), i, each)
		print_field(i ? "" : "needs", "%s%g lane%s at %g Gbit/s", i ? "or " : "",
			    get_number(each, "lanes"), get_number(each, "lanes") > 1 ? "s" : "",
			    get_number(each, "lane_mbps") / 1e3);
	if (get_flag(result, "fitted") || !get_text(result, "fit"))
		show_modes("EDID's mode", json_object_get(edid, "modes"));
	show_limits(json_object_get(result, "limits"));
	show_parts(json_object_get(result, "parts"));
	json_array_foreach(json_object_get(result, "assumed"), i, each)
		print_field(i ? "" : "assumed", "%s", json_string_value(each));
}

/* The result's plain members, the EDID's first timing, and a line for each fault. */
static void show_porcelain(json_t *result)
{
	json_t *modes = json_object_get(json_object_get(result, "edid"), "modes"), *value;
	json_auto_t *lines = json_pack("{s[]}", "warning");
	const char *key;
	size_t i;

	json_object_foreach(result, key, value)
		if (!json_is_object(value) && !json_is_array(value))
			json_object_set(lines, key, value);
	json_object_update(lines, json_array_get(modes, 0));

	json_array_foreach(json_object_get(result, "findings"), i, value)
		if (strcmp(get_text(value, "level"), "note"))
			json_array_append_new(json_object_get(lines, "warning"),
					      json_sprintf("%s; fix: %s", get_text(value, "value"),
							   get_text(value, "fix")));
	print_as_porcelain(lines);
}

int edid_command(const struct arguments *arguments)
{
	const char *const *option = arguments->option;
	const char *path = arguments->operand;
	struct verdict verdict = {};
	struct edid_panel *panel = &verdict.panel;
	json_auto_t *result = NULL;
	int status;

	if (read_options(option, &panel->board) || edid_read(path, &verdict.raw))
		return -1;

	judge(&verdict);
	result = verdict_json(&verdict);

	if (option[OPTION_JSON]) {
		json_object_set_new(result, "boards", edid_boards_json(panel, path));
		print_as_json(result);
	} else if (option[OPTION_PORCELAIN]) {
		show_porcelain(result);
	} else if (option[OPTION_DTS] || option[OPTION_C]) {
		if (panel->plan.num_modes && option[OPTION_DTS])
			edid_print_dts(panel);
		else if (panel->plan.num_modes)
			edid_print_c(panel);
		findings_print(&verdict.findings, stderr);
	} else {
		show_panel(result);
		if (panel->edid.num_modes)
			edid_print_boards(panel, path);
		findings_print_verdict(&verdict.findings);
	}

	status = findings_status(&verdict.findings);
	findings_free(&verdict.findings);

	return status;
}
