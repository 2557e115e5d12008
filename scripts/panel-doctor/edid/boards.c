// SPDX-License-Identifier: GPL-2.0-only

#include "common/describe.h"
#include "common/findings.h"
#include "common/result.h"
#include "common/util.h"
#include "edid/boards.h"
#include "hosts/outputs.h"
#include "hosts/route.h"

/* A smaller gain is not worth another choice than the board's default. */
#define WORTHWHILE_MILLIHZ	500

struct answer {
	const struct overlay_output *output;
	bool drives;
	/* What the panel gets, and how far that is from its preferred refresh. */
	struct videomode mode;
	enum panel_laptop_fit fit;
	unsigned int bpc;
	u32 error_millihz;
	/* Why not. */
	char reason[256];
};

static bool lacks_clock(const struct panel_laptop_clocks *clocks, struct panel_laptop_range usable)
{
	unsigned int i;

	for (i = 0; i < clocks->count; i++)
		if (panel_laptop_in_range(&usable, clocks->hz[i]))
			return false;

	return clocks->count && usable.max;
}

static void explain(struct answer *answer, struct panel_laptop_board *board,
		    const struct edid_panel *panel, struct panel_laptop_plan *plan,
		    const struct findings *findings)
{
	struct panel_laptop_range usable = panel_laptop_usable_clocks(&plan->limits);
	char *reason = answer->reason;
	size_t i;

	if (!plan->num_modes && plan->limits.hactive && lacks_clock(&board->clocks, usable))
		snprintf(reason, sizeof(answer->reason), "it makes no pixel clock of %.1f-%.1f MHz",
			 usable.min / 1e6, usable.max / 1e6);
	for (i = 0; i < findings->count && !*reason; i++)
		if (findings->list[i].level == PANEL_LAPTOP_ERROR)
			snprintf(reason, sizeof(answer->reason), "%s (limit: %s)",
				 findings->list[i].value, findings->list[i].limit);

	board->beyond_limits = true;
	if (!plan->num_modes && !panel_laptop_make_plan(board, &panel->edid, plan, NULL))
		snprintf(reason + strlen(reason), sizeof(answer->reason) - strlen(reason),
			 "; BEYOND_LIMITS=1 would run it at %.1f Hz",
			 panel_laptop_refresh_millihz(plan->modes) / 1e3);
}

static struct answer answer_output(const struct overlay_output *output,
				   const struct edid_panel *panel)
{
	struct route route = route_between(output->host, output->source, output->dsi_lanes,
					   output->links);
	struct panel_laptop_board board = output_board(output, &panel->board, panel->edid.modes);
	struct answer answer = { .output = output };
	struct findings findings = {};
	struct panel_laptop_plan plan;

	if (!panel_laptop_make_plan(&board, &panel->edid, &plan, about(&findings, "mode", ""))) {
		answer.mode = route_mode(&route, plan.modes);
		answer.fit = plan.fit[0];
		answer.bpc = min(plan.bpc, output->bits);
		answer.error_millihz = llabs((s64)panel_laptop_refresh_millihz(&answer.mode) -
					     panel_laptop_refresh_millihz(panel->edid.modes));
		answer.drives = route_carries(&route, &answer.mode, answer.bpc, &findings);
	}
	if (!answer.drives)
		explain(&answer, &board, panel, &plan, &findings);

	findings_free(&findings);
	return answer;
}

static bool has_link_of(const struct overlay_output *output, const struct edid_panel *panel)
{
	return panel_laptop_lvds_links(&panel->board) == (output->edp ? 0 : output->links);
}

static bool is_outside(const struct answer *answer)
{
	return answer->drives && answer->fit == PANEL_LAPTOP_FIT_OUTSIDE;
}

/* Returns whether @other is worth its choices. Only a panel that is outside is worth HDMI. */
static bool is_better(const struct answer *other, const struct answer *best)
{
	if (!other->drives || !best->drives)
		return other->drives;
	if (is_outside(other) != is_outside(best))
		return is_outside(best);

	return other->fit <= best->fit && !output_turns_off_hdmi(other->output) &&
	       other->error_millihz + WORTHWHILE_MILLIHZ < best->error_millihz;
}

/* Finds the best way to build the board at *@next, and moves on to the next board. */
static struct answer answer_board(const struct overlay_output **next,
				  const struct edid_panel *panel)
{
	const struct overlay_output *first = *next;
	struct answer best = { .output = first }, other;
	bool is_planned = false;

	snprintf(best.reason, sizeof(best.reason), "it has %s",
		 first->edp ? "eDP" : first->links > 1 ? "two LVDS links" : "one LVDS link");

	for (; (*next)->board && !strcmp((*next)->board, first->board); ++*next) {
		if (!has_link_of(*next, panel))
			continue;

		other = answer_output(*next, panel);
		if (!is_planned || is_better(&other, &best))
			best = other;
		is_planned = true;
	}

	return best;
}

/* By grade, then by the whole Hz that the refresh is off. GLib's sort keeps the rest in order. */
static int compare_answers(const void *one, const void *other)
{
	const struct answer *a = one, *b = other;

	if (!a->drives || !b->drives)
		return b->drives - a->drives;
	if (a->fit != b->fit)
		return a->fit < b->fit ? -1 : 1;

	return (int)(a->error_millihz / 1000) - (int)(b->error_millihz / 1000);
}

static GArray *answer_boards(const struct edid_panel *panel)
{
	GArray *answers = g_array_new(false, false, sizeof(struct answer));
	const struct overlay_output *next = overlay_outputs();

	while (panel->edid.num_modes && next->board) {
		struct answer answer = answer_board(&next, panel);

		g_array_append_val(answers, answer);
	}

	g_array_sort(answers, compare_answers);
	return answers;
}

/* Standard input, a pipe and a name with a control character cannot be given to make. */
static bool has_usable_name(const char *path)
{
	if (!strcmp(path, "-") || g_str_has_prefix(path, "/dev/") ||
	    g_str_has_prefix(path, "/proc/"))
		return false;

	while (*path && !g_ascii_iscntrl(*path))
		path++;

	return !*path;
}

static char *make_line(const struct answer *answer, const struct edid_panel *panel,
		       const char *path)
{
	const struct overlay_output *output = answer->output;
	bool forces_one = output->links == 1 && panel_laptop_edid_links(&panel->edid) > 1;
	/* make drops the spaces at the start of a value. */
	g_autofree char *whole = g_strconcat(*path == ' ' ? "./" : "", path, NULL);
	g_autofree char *quoted = shell_word(whole);
	const char *variable = "EDID";

	if (has_usable_name(path)) {
		path = quoted;
	} else if (!panel_laptop_is_generic(panel->plan.desc)) {
		variable = "PANEL";
		path = panel_laptop_compatible(panel->plan.desc);
	} else {
		path = "FILE";
	}

	return g_strdup_printf("sudo make install BOARD=%s%s%s%s%s %s=%s", output->board,
			       *output->choices ? " " : "", output->choices,
			       forces_one && !output->edp ? " LINKS=1" : "",
			       panel->board.beyond_limits ? " BEYOND_LIMITS=1" : "",
			       variable, path);
}

static void print_answer(const struct answer *answer, const struct edid_panel *panel,
			 const char *path)
{
	g_autofree char *line = make_line(answer, panel, path);

	printf("  %-20s", answer->output->board);
	if (!answer->drives) {
		printf("no       %s\n", answer->reason);
		return;
	}

	printf("%-8s%5.1f Hz  %s\n", panel_laptop_fit_name(answer->fit),
	       panel_laptop_refresh_millihz(&answer->mode) / 1e3, line);
	printf("%40sget %s\n", "", route_parts(answer->output));
	if (answer->bpc < panel->plan.bpc && !answer->output->edp)
		printf("%40swire its %u bits a colour to the panel's upper bits\n",
		       "", answer->bpc);
}

/* Leaves out the boards of the other kind of link. */
void edid_print_boards(const struct edid_panel *panel, const char *path)
{
	static const char *const meanings[] = {
		[PANEL_LAPTOP_FIT_OWN] = "one of the panel's own timings",
		[PANEL_LAPTOP_FIT_INSIDE] = "changed, but inside its datasheet's limits",
		[PANEL_LAPTOP_FIT_NEAR] = "its clock is within 5 %, which most datasheets allow",
		[PANEL_LAPTOP_FIT_OUTSIDE] =
			"more than 5 % slow, which is often outside the datasheet, and may flicker",
	};
	g_autoptr(GArray) answers = answer_boards(panel);
	bool is_edp = panel_laptop_is_edp(panel->board.desc);
	unsigned int i, grades = 0;

	printf("\nOn the boards with %s, the best first, it would run at:\n",
	       is_edp ? "eDP" : "LVDS");
	for (i = 0; i < answers->len; i++) {
		const struct answer *answer = &g_array_index(answers, struct answer, i);

		if (answer->output->edp == is_edp)
			print_answer(answer, panel, path);
		if (answer->drives)
			grades |= BIT(answer->fit);
	}

	for (i = 0; i < ARRAY_SIZE(meanings); i++)
		if (grades & BIT(i))
			printf("\"%s\": %s.\n", panel_laptop_fit_name(i), meanings[i]);

	if (!grades)
		puts("No board of this project can drive this panel.");
	else if (!has_usable_name(path) && panel_laptop_is_generic(panel->plan.desc))
		puts("Save this EDID in a file first, and put its name in the place of FILE.");
}

json_t *edid_boards_json(const struct edid_panel *panel, const char *path)
{
	g_autoptr(GArray) answers = answer_boards(panel);
	json_t *boards = json_array();
	unsigned int i;

	for (i = 0; i < answers->len; i++) {
		const struct answer *answer = &g_array_index(answers, struct answer, i);
		const struct overlay_output *output = answer->output;
		g_autofree char *line = answer->drives ? make_line(answer, panel, path) : NULL;
		json_t *board = json_pack("{sssbss?sosososbss?}",
					  "board", output->board, "drives", answer->drives,
					  "fit", line ? panel_laptop_fit_name(answer->fit) : NULL,
					  "reason", text_json(line ? NULL : answer->reason),
					  "command", text_json(line),
					  "mode", mode_json(line ? &answer->mode : NULL),
					  "slowed", is_outside(answer),
					  "get", line ? route_parts(output) : NULL);

		json_array_append_new(boards, board);
	}

	return boards;
}
