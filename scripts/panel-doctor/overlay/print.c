// SPDX-License-Identifier: GPL-2.0-only
/* Prints a draft as source for dtc. */

#include "common/result.h"
#include "overlay/draft.h"

#define COLUMNS		80
#define TAB		8

/* Appends a sentence to one of the comment's lists. */
void add_note(json_t *notes, const char *format, ...)
{
	g_autofree char *text = NULL;
	va_list args;

	va_start(args, format);
	text = g_strdup_vprintf(format, args);
	va_end(args);
	json_array_append_new(notes, text_json(text));
}

/* A printable copy that can neither end a comment nor start one. */
static GString *comment_safe(const char *text)
{
	g_autofree char *plain = printable(text);
	GString *safe = g_string_new(plain);

	g_string_replace(safe, "*", "\\x2a", 0);
	return safe;
}

/* Prints any text as wrapped lines of a comment. Both prefixes have the same length. */
void print_comment_text(GString *to, const char *first_prefix, const char *prefix,
			const char *text)
{
	g_autoptr(GString) safe = comment_safe(text);
	size_t start = strlen(" *") + strlen(prefix), column = start;
	char *word, *rest;

	g_string_append_printf(to, " *%s", first_prefix);
	for (word = strtok_r(safe->str, " ", &rest); word; word = strtok_r(NULL, " ", &rest)) {
		if (column > start && column + 1 + strlen(word) > COLUMNS) {
			g_string_append_printf(to, "\n *%s", prefix);
			column = start;
		}
		g_string_append_printf(to, " %s", word);
		column += 1 + strlen(word);
	}
	g_string_append_c(to, '\n');
}

static void new_line(GString *to, unsigned int depth)
{
	g_string_append_c(to, '\n');
	while (depth--)
		g_string_append_c(to, '\t');
}

static void print_setting(GString *to, const struct setting *setting, unsigned int depth)
{
	size_t column = depth * TAB + strlen(setting->name) + strlen(" = <"), i;

	new_line(to, depth);
	g_string_append(to, setting->name);
	for (i = 0; i < setting->words->len; i++) {
		const char *word = setting->words->pdata[i];

		if (i && setting->has_strings)
			g_string_append_c(to, ',');
		if (!i) {
			g_string_append(to, setting->has_strings ? " = " : " = <");
		} else if (column + strlen(word) + strlen(">;") <= COLUMNS) {
			g_string_append_c(to, ' ');
		} else {
			new_line(to, depth + 1);
			column = (depth + 1) * TAB;
		}
		g_string_append(to, word);
		column += strlen(word) + 1;
	}
	g_string_append(to, setting->words->len && !setting->has_strings ? ">;" : ";");

	if (setting->numbered) {
		g_autoptr(GString) path = comment_safe(setting->numbered);

		g_string_append_printf(to, " /* %s */", path->str);
	}
}

/* Prints the braces of a node, and all between them. */
void patch_print(GString *to, const struct patch *patch, unsigned int depth)
{
	size_t i;

	g_string_append(to, " {");
	for (i = 0; i < patch->settings->len; i++)
		print_setting(to, patch->settings->pdata[i], depth + 1);

	for (i = 0; i < patch->children->len; i++) {
		const struct patch *child = patch->children->pdata[i];

		if (i || patch->settings->len)
			new_line(to, 0);
		new_line(to, depth + 1);
		if (child->label)
			g_string_append_printf(to, "%s: ", child->label);
		g_string_append(to, strrchr(child->path, '/') + 1);
		patch_print(to, child, depth + 1);
	}

	new_line(to, depth);
	g_string_append(to, "};");
}

/* draft_merge() must have taken the draft, since it refuses paths that dtc would not. */
void draft_print(const struct draft *draft, GString *to)
{
	size_t i;

	g_string_append(to, "/dts-v1/;\n/plugin/;\n");
	for (i = 0; i < draft->fragments->len; i++) {
		const struct patch *fragment = draft->fragments->pdata[i];

		if (!fragment->settings->len && !fragment->children->len)
			continue;
		g_string_append_printf(to, "\n%s", node_reference(fragment->target));
		patch_print(to, fragment, 0);
		new_line(to, 0);
	}
}
