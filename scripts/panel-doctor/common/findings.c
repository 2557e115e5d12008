// SPDX-License-Identifier: GPL-2.0-only
/* Collects findings, and prints them for people or for scripts. */

#include <unistd.h>

#include "common/findings.h"
#include "common/util.h"

/* Findings past this number would only repeat a cause. */
#define MAX_FINDINGS	200

static const struct {
	const char *name;
	const char *colour;
} levels[] = {
	[PANEL_LAPTOP_ERROR] = { "error", "\033[1;31m" },
	[PANEL_LAPTOP_WARNING] = { "warning", "\033[1;33m" },
	[PANEL_LAPTOP_NOTE] = { "note", "\033[1;36m" },
};

static void free_finding(struct finding *finding)
{
	g_free(finding->node);
	g_free(finding->value);
	g_free(finding->limit);
	g_free(finding->fix);
}

static bool is_known(const struct findings *findings, const struct finding *finding)
{
	size_t i;

	for (i = 0; i < findings->count; i++)
		if (!strcmp(findings->list[i].node, finding->node) &&
		    !strcmp(findings->list[i].value, finding->value))
			return true;

	return false;
}

static void emit(struct panel_laptop_reporter *reporter, enum panel_laptop_level level,
		 const char *value, const char *limit, const char *fix)
{
	struct findings *findings = container_of(reporter, struct findings, reporter);
	g_autofree char *whole = g_strdup_printf("%s%s", limit,
						 findings->next_is_assumed ? ASSUMED : "");
	struct finding finding = {
		level, findings->next_kind, printable(findings->next_node),
		printable(value), printable(whole), printable(fix),
	};

	if (findings->next_is_assumed && level == PANEL_LAPTOP_ERROR)
		finding.level = PANEL_LAPTOP_WARNING;

	if (findings->count == MAX_FINDINGS || is_known(findings, &finding)) {
		free_finding(&finding);
		return;
	}

	findings->list = g_renew(struct finding, findings->list, findings->count + 1);
	findings->list[findings->count++] = finding;
	if (findings->count == MAX_FINDINGS)
		findings_unchecked(findings,
				   g_strdup_printf("the rest, after %d findings", MAX_FINDINGS));
}

struct panel_laptop_reporter *about(struct findings *findings, const char *kind, const char *node)
{
	findings->reporter.emit = emit;
	findings->next_kind = kind;
	findings->next_node = node;
	findings->next_is_assumed = false;

	return &findings->reporter;
}

struct panel_laptop_reporter *about_assumed(struct findings *findings, const char *kind,
					    const char *node)
{
	about(findings, kind, node);
	findings->next_is_assumed = true;

	return &findings->reporter;
}

static size_t formatted_length(const char *format, const char *end, va_list args)
{
	g_autofree char *start = g_strndup(format, end - format);
	va_list copy;
	int length;

	va_copy(copy, args);
	length = vsnprintf(NULL, 0, start, copy);
	va_end(copy);

	return length;
}

/* The value, limit and fix are parted at the format's line ends, not at an argument's. */
void findings_add(struct findings *findings, enum panel_laptop_level level, const char *kind,
		  const char *node, const char *format, ...)
{
	size_t value_end, limit_end;
	g_autofree char *text = NULL;
	va_list args;

	if (!findings)
		return;

	va_start(args, format);
	value_end = formatted_length(format, strchr(format, '\n'), args);
	limit_end = formatted_length(format, strrchr(format, '\n'), args);
	text = g_strdup_vprintf(format, args);
	va_end(args);

	text[value_end] = '\0';
	text[limit_end] = '\0';
	emit(about(findings, kind, node), level, text, text + value_end + 1, text + limit_end + 1);
}

void findings_unchecked(struct findings *findings, char *what)
{
	findings->unchecked = g_renew(char *, findings->unchecked, findings->num_unchecked + 1);
	findings->unchecked[findings->num_unchecked++] = printable(what);
	g_free(what);
}

/* A note is no fault. */
unsigned int findings_faults(const struct findings *findings)
{
	unsigned int faults = 0;
	size_t i;

	for (i = 0; i < findings->count; i++)
		faults += findings->list[i].level != PANEL_LAPTOP_NOTE;

	return faults;
}

int findings_status(const struct findings *findings)
{
	return findings_faults(findings) ? EXIT_FAULTS : EXIT_SOUND;
}

static bool wants_colour(FILE *to)
{
	const char *no_colour = getenv("NO_COLOR"), *terminal = getenv("TERM");

	if ((no_colour && *no_colour) || (terminal && !strcmp(terminal, "dumb")))
		return false;

	return isatty(fileno(to));
}

void findings_print(const struct findings *findings, FILE *to)
{
	bool colour = wants_colour(to);
	size_t i;

	for (i = 0; i < findings->count; i++) {
		const struct finding *finding = &findings->list[i];

		fprintf(to, "\n%s%s%s: %s: %s\n  limit: %s\n  fix:   %s\n",
			colour ? levels[finding->level].colour : "", levels[finding->level].name,
			colour ? "\033[0m" : "", finding->node, finding->value, finding->limit,
			finding->fix);
	}

	for (i = 0; i < findings->num_unchecked; i++)
		fprintf(to, "%sNot checked: %s\n", i ? "" : "\n", findings->unchecked[i]);
}

void findings_print_verdict(const struct findings *findings)
{
	unsigned int faults = findings_faults(findings);

	findings_print(findings, stdout);
	if (faults)
		printf("\n%u fault%s found.\n", faults, faults > 1 ? "s" : "");
	else
		puts("\nNo faults found.");
}

void findings_to_json(const struct findings *findings, json_t *result)
{
	json_t *list = json_array(), *unchecked = json_array();
	size_t i;

	for (i = 0; i < findings->count; i++) {
		const struct finding *finding = &findings->list[i];

		json_array_append_new(list, json_pack("{ss ss ss ss ss ss}",
						      "level", levels[finding->level].name,
						      "kind", finding->kind,
						      "node", finding->node,
						      "value", finding->value,
						      "limit", finding->limit,
						      "fix", finding->fix));
	}
	for (i = 0; i < findings->num_unchecked; i++)
		json_array_append_new(unchecked, json_string(findings->unchecked[i]));

	json_object_set_new(result, "findings", list);
	json_object_set_new(result, "unchecked", unchecked);
}

void findings_free(struct findings *findings)
{
	while (findings->count)
		free_finding(&findings->list[--findings->count]);
	while (findings->num_unchecked)
		g_free(findings->unchecked[--findings->num_unchecked]);
	g_free(findings->list);
	g_free(findings->unchecked);
}
