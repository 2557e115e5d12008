// SPDX-License-Identifier: GPL-2.0-only
/* panel-doctor edid: what the driver would make of an EDID. */

#include "commands.h"
#include "common/describe.h"
#include "common/findings.h"
#include "common/json.h"
#include "common/util.h"
#include "edid/edid.h"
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

static void choose_mapping(struct verdict *verdict)
{
	struct edid_panel *panel = &verdict->panel;

	if (panel->board.desc != &panel_laptop_generic || panel->edid.bpc < 8)
		return;

	panel->board.data_mapping = panel_laptop_find_format(MEDIA_BUS_FMT_RGB888_1X7X4_SPWG);
	report_note(&verdict->findings, "edid", "EDID", "the EDID states %u bits a colour",
		    "it does not give their mapping, so vesa-24 is assumed",
		    "if the datasheet says JEIDA, choose jeida-24 as data-mapping or DATA_MAPPING",
		    panel->edid.bpc);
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
	choose_mapping(verdict);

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

static void print_edp_needs(const struct edid_panel *panel)
{
	const char *heading = "needs";
	unsigned int lanes;

	for (lanes = 1; lanes <= MAX_EDP_LANES; lanes *= 2) {
		if (!rate_needed(panel, lanes))
			continue;
		print_field(heading, "%s%u lane%s at %g Gbit/s", *heading ? "" : "or ", lanes,
			    lanes > 1 ? "s" : "", rate_needed(panel, lanes) / 1e3);
		heading = "";
	}
}

static void json_edp_needs(const struct edid_panel *panel)
{
	unsigned int lanes;

	emit_array("edp_needs");
	for (lanes = 1; lanes <= MAX_EDP_LANES; lanes *= 2) {
		if (!rate_needed(panel, lanes))
			continue;
		emit_object(NULL);
		emit_integer("lanes", lanes);
		emit_integer("lane_mbps", rate_needed(panel, lanes));
		emit_end();
	}
	emit_end();
}

static void print_assumptions(const struct edid_panel *panel)
{
	const struct panel_laptop_desc *desc = panel->plan.desc;

	if (desc->assumed)
		print_field("assumed", "%s", desc->assumed);

	if (desc == &panel_laptop_generic_edp) {
		print_field("", "the lanes, which the panel gives only over AUX");
	} else if (desc == &panel_laptop_generic) {
		print_field("", "the mapping%s", panel->edid.links ? "" : " and the links");
		print_field("", "that it is LVDS: an early eDP panel's EDID may not say DisplayPort");
	}
}

static void print_text(const struct verdict *verdict, const char *path)
{
	const struct edid_panel *panel = &verdict->panel;
	const struct panel_laptop_edid *edid = &panel->edid;

	printf("%s %04X \"%s\"\n", edid->vendor, edid->product, panel_laptop_edid_name(edid));
	print_plan(&panel->plan, &panel->board);
	print_edp_needs(panel);
	if (panel->board.clocks.count || !panel->plan.num_modes)
		print_modes("EDID's mode", edid->modes, edid->num_modes);
	print_limits(&panel->plan.limits);
	print_assumptions(panel);
	if (edid->num_modes)
		edid_print_boards(panel, path);
	findings_print_verdict(&verdict->findings);
}

static void print_json(const struct verdict *verdict, const char *path)
{
	const struct edid_panel *panel = &verdict->panel;
	char hex[2 * sizeof(verdict->raw.bytes) + 1];
	size_t i;

	for (i = 0; i < verdict->raw.size; i++)
		sprintf(hex + 2 * i, "%02x", verdict->raw.bytes[i]);

	emit_object(NULL);
	emit_string("hex", hex);
	emit_object("edid");
	emit_string("vendor", panel->edid.vendor);
	emit_integer("product", panel->edid.product);
	emit_string("name", panel_laptop_edid_name(&panel->edid));
	emit_bool("displayport", panel->edid.is_displayport);
	json_modes("modes", panel->edid.modes, panel->edid.num_modes);
	emit_end();
	emit_bool("known", !panel_laptop_is_generic(panel->plan.desc));
	json_plan(&panel->plan, &panel->board);
	json_edp_needs(panel);
	edid_json_boards(panel, path);
	findings_json(&verdict->findings);
	emit_end();
}

int edid_command(const struct arguments *arguments)
{
	const char *const *option = arguments->option;
	struct verdict verdict = {};
	int status;

	if (read_options(option, &verdict.panel.board) ||
	    edid_read(arguments->operand, &verdict.raw))
		return -1;

	judge(&verdict);

	if (option[OPTION_JSON]) {
		print_json(&verdict, arguments->operand);
	} else if (option[OPTION_PORCELAIN]) {
		edid_print_porcelain(&verdict.panel, &verdict.findings);
	} else if (option[OPTION_DTS] || option[OPTION_C]) {
		if (verdict.panel.plan.num_modes && option[OPTION_DTS])
			edid_print_dts(&verdict.panel);
		else if (verdict.panel.plan.num_modes)
			edid_print_c(&verdict.panel);
		findings_print(&verdict.findings, stderr);
	} else {
		print_text(&verdict, arguments->operand);
	}

	status = findings_status(&verdict.findings);
	findings_free(&verdict.findings);

	return status;
}
