// SPDX-License-Identifier: GPL-2.0-only
/* Says which of the project's overlays can drive a panel, as the driver would plan it on each. */

#include <ctype.h>

#include "common/describe.h"
#include "common/findings.h"
#include "common/json.h"
#include "common/util.h"
#include "edid/edid.h"
#include "hosts/outputs.h"
#include "hosts/route.h"

/* A smaller gain is not worth another choice than the board's default. */
#define WORTHWHILE_MILLIHZ	500

struct answer {
	const struct overlay_output *output;
	bool drives;
	/* What the panel gets. */
	struct videomode mode;
	unsigned int bpc;
	bool slowed;
	/* Why not. */
	char reason[256];
};

static struct panel_laptop_board board_of(const struct overlay_output *output,
					  const struct edid_panel *panel)
{
	const struct host *host = host_find(output->host);
	struct panel_laptop_board board = {
		.desc = panel->board.desc,
		.links = panel->board.links,
		.data_mapping = panel->board.data_mapping,
		.source.desc = panel_laptop_find_source(output->source),
		.source.dsi_lanes = output->dsi_lanes,
		.source.host_clock_hz = host->limits.clock_hz,
		.clocks = output->clocks,
	};

	if (output->clock_follows_panel) {
		board.clocks.count = 1;
		board.clocks.hz[0] = host_tuned_hz(host, panel->edid.modes[0].pixelclock,
						   output->links);
	}

	return board;
}

static bool lacks_clock(const struct panel_laptop_clocks *clocks, struct panel_laptop_range usable)
{
	unsigned int i;

	for (i = 0; i < clocks->count; i++)
		if (panel_laptop_in_range(&usable, clocks->hz[i]))
			return false;

	return clocks->count && usable.max;
}

static void take_reason(struct answer *answer, const struct findings *findings)
{
	size_t i;

	for (i = 0; i < findings->count && !*answer->reason; i++)
		if (findings->list[i].level == PANEL_LAPTOP_ERROR)
			snprintf(answer->reason, sizeof(answer->reason), "%s (limit: %s)",
				 findings->list[i].value, findings->list[i].limit);
}

static void plan_answer(struct answer *answer, const struct edid_panel *panel)
{
	const struct overlay_output *output = answer->output;
	struct route route = route_between(output->host, output->source, output->dsi_lanes,
					   output->links);
	struct panel_laptop_board board = board_of(output, panel);
	struct findings findings = {};
	struct panel_laptop_range usable;
	struct panel_laptop_plan plan;

	panel_laptop_make_plan(&board, &panel->edid, &plan, about(&findings, "mode", ""));
	usable = panel_laptop_usable_clocks(&plan.limits);

	if (plan.num_modes) {
		answer->mode = route_mode(&route, &plan.modes[0]);
		answer->bpc = min(plan.bpc, output->bits);
		answer->slowed = plan.slowed;
		answer->drives = route_carries(&route, &answer->mode, answer->bpc, &findings);
	} else if (plan.limits.hactive && lacks_clock(&board.clocks, usable)) {
		snprintf(answer->reason, sizeof(answer->reason),
			 "it makes no pixel clock of %.1f-%.1f MHz", usable.min / 1e6,
			 usable.max / 1e6);
	}

	take_reason(answer, &findings);
	findings_free(&findings);
}

static bool has_link_of(const struct overlay_output *output, const struct edid_panel *panel)
{
	if (panel_laptop_is_edp(panel->board.desc))
		return output->edp;

	return !output->edp && output->links == panel->board.links;
}

static const char *link_words(const struct overlay_output *output)
{
	if (output->edp)
		return "eDP";

	return output->links > 1 ? "two LVDS links" : "one LVDS link";
}

static u32 refresh_error(const struct answer *answer, const struct edid_panel *panel)
{
	return llabs((s64)panel_laptop_refresh_millihz(&answer->mode) -
		     panel_laptop_refresh_millihz(&panel->edid.modes[0]));
}

static bool is_better(const struct answer *answer, const struct answer *best,
		      const struct edid_panel *panel)
{
	if (!has_link_of(best->output, panel))
		return true;
	if (!answer->drives || !best->drives)
		return answer->drives;
	if (answer->slowed != best->slowed)
		return best->slowed;

	return refresh_error(answer, panel) + WORTHWHILE_MILLIHZ < refresh_error(best, panel);
}

/* Finds the best way to build the board at *@next, and moves on to the next board. */
static struct answer answer_board(const struct overlay_output **next,
				  const struct edid_panel *panel)
{
	const struct overlay_output *first = *next;
	struct answer best = { .output = first };

	snprintf(best.reason, sizeof(best.reason), "it has %s", link_words(first));

	for (; (*next)->board && !strcmp((*next)->board, first->board); ++*next) {
		struct answer answer = { .output = *next };

		if (!has_link_of(*next, panel))
			continue;

		plan_answer(&answer, panel);
		if (*next == first || is_better(&answer, &best, panel))
			best = answer;
	}

	return best;
}

/* Standard input, a pipe and a name with a control character cannot be given to make. */
static bool has_usable_name(const char *path)
{
	if (!strcmp(path, "-") || starts_with(path, "/dev/") || starts_with(path, "/proc/"))
		return false;

	while (*path && !iscntrl((u8)*path))
		path++;

	return !*path;
}

static char *make_line(const struct answer *answer, const struct edid_panel *panel,
		       const char *path)
{
	const struct overlay_output *output = answer->output;
	bool needs_links = !output->edp && output->links != panel_laptop_edid_links(&panel->edid);
	const char *links = needs_links && output->links == 1 ? " LINKS=1" : "";
	/* make drops the spaces at the start of a value. */
	char *whole AUTO_FREE = formatted("%s%s", *path == ' ' ? "./" : "", path);
	char *quoted AUTO_FREE = shell_word(whole);
	const char *variable = "EDID";

	if (has_usable_name(path)) {
		path = quoted;
	} else if (!panel_laptop_is_generic(panel->plan.desc)) {
		variable = "PANEL";
		path = panel_laptop_compatible(panel->plan.desc);
	} else {
		path = "FILE";
	}

	return formatted("sudo make install BOARD=%s%s%s%s %s=%s", output->board,
			 *output->choices ? " " : "", output->choices, links, variable, path);
}

static void print_answer(const struct answer *answer, const struct edid_panel *panel,
			 const char *path)
{
	char *line AUTO_FREE = make_line(answer, panel, path);

	printf("  %-20s", answer->output->board);
	if (!answer->drives) {
		printf("no        %s\n", answer->reason);
		return;
	}

	printf("%5.1f Hz  %s\n", panel_laptop_refresh_millihz(&answer->mode) / 1e3, line);
	if (answer->slowed)
		printf("%32sbelow the assumed limits, so it may flicker\n", "");
	if (answer->bpc < panel->plan.bpc && !answer->output->edp)
		printf("%32s%u bits a colour, which a panel with the VESA mapping cannot take\n", "",
		       answer->bpc);
}

/* Leaves out the boards of the other kind of link. @path is that of the EDID. */
void edid_print_boards(const struct edid_panel *panel, const char *path)
{
	const struct overlay_output *next = overlay_outputs();
	bool is_edp = panel_laptop_is_edp(panel->board.desc), any_drives = false;

	printf("\nOn the boards with %s, it would run at:\n", is_edp ? "eDP" : "LVDS");
	while (next->board) {
		struct answer answer = answer_board(&next, panel);

		if (answer.output->edp == is_edp)
			print_answer(&answer, panel, path);
		any_drives |= answer.drives;
	}

	if (!any_drives)
		puts("No board of this project can drive this panel.");
	else if (!has_usable_name(path) && panel_laptop_is_generic(panel->plan.desc))
		puts("Save this EDID in a file first, and put its name in the place of FILE.");
}

/* Their names, for a panel whose timing is not known. @links counts only for LVDS. */
char *boards_with_link(bool is_edp, unsigned int links)
{
	const struct overlay_output *output;
	char *names = formatted("%s", "");
	const char *last = "";

	for (output = overlay_outputs(); output->board; output++) {
		char *before = names;

		if (output->edp != is_edp || (!is_edp && output->links != links) ||
		    !strcmp(output->board, last))
			continue;
		last = output->board;
		names = formatted("%s%s%s", before, *before ? " " : "", last);
		free(before);
	}

	return names;
}

void edid_json_boards(const struct edid_panel *panel, const char *path)
{
	const struct overlay_output *next = overlay_outputs();

	emit_array("boards");
	while (panel->edid.num_modes && next->board) {
		struct answer answer = answer_board(&next, panel);
		char *line AUTO_FREE = make_line(&answer, panel, path);

		emit_object(NULL);
		emit_string("board", answer.output->board);
		emit_bool("drives", answer.drives);
		emit_string("reason", answer.drives ? NULL : answer.reason);
		emit_string("command", answer.drives ? line : NULL);
		json_mode("mode", answer.drives ? &answer.mode : NULL);
		emit_bool("slowed", answer.drives && answer.slowed);
		emit_end();
	}
	emit_end();
}
