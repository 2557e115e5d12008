// SPDX-License-Identifier: GPL-2.0-only
/* Reads a file that was given as a tree, and tells which kind of text it is. */

#include "common/input.h"
#include "posted/posted.h"

#define FDT_START	"\xd0\x0d\xfe\xed"

#define ON_THE_BOARD	"on the board, run: sudo panel-doctor check; or copy its whole tree with: sudo cat /sys/firmware/fdt >board.dtb, and run: panel-doctor check --dtb board.dtb"

/* A file may have several kinds of line. The last of these that it has names it. */
enum kind { KIND_UNKNOWN, KIND_LOG, KIND_CONFIG, KIND_FRAGMENT, KIND_SOURCE };

static const char *const refusals[] = {
	[KIND_UNKNOWN] = "is not a device tree, compiled or as source; " ON_THE_BOARD,
	[KIND_LOG] = "is a kernel log, which does not hold the device tree; " ON_THE_BOARD,
	[KIND_CONFIG] = "is a Raspberry Pi's config.txt, which only names overlays; merge each into the board's .dtb with: dtmerge BOARD.dtb merged.dtb OVERLAY.dtbo PARAMETER=VALUE..., and give that as --dtb; or, "
			ON_THE_BOARD,
	[KIND_FRAGMENT] = "is a fragment of device tree source, and not a whole tree; give it as --overlay, with the board's tree as --dtb; or, "
			  ON_THE_BOARD,
};

static enum kind source_kind(const char *line)
{
	/* A board's file may leave the version to the file that it includes. */
	if (strstr(line, "/dts-v1/") ||
	    ((g_str_has_prefix(line, "#include") || g_str_has_prefix(line, "/include/")) &&
	     strstr(line, ".dts")))
		return KIND_SOURCE;

	if (strstr(line, "};") || strstr(line, ">;") || g_str_has_suffix(line, "\";"))
		return KIND_FRAGMENT;

	return KIND_UNKNOWN;
}

/* What a terminal or a forum adds to a text, and what was typed there. */
static const struct {
	const char *pattern;
	const char *typed;
} additions[] = {
	{ "\\e\\[[0-9;]*[A-Za-z]", "" },
	{ "^(```|<stdout>: Warning \\().*", "" },
	{ "\u00a0", " " },
	/* Curly quotes, unless they are inside a string. */
	{ "\"[^\"\n]*\"(*SKIP)(*FAIL)|\u201c|\u201d", "\"" },
};

/* Returns NULL after fail(). */
static char *text_as_typed(char *bytes, size_t size)
{
	bool is_utf16 = g_str_has_prefix(bytes, "\xff\xfe") || g_str_has_prefix(bytes, "\xfe\xff");
	size_t i, kept = 0;
	char *text;

	/* A serial console's log has a zero byte where the board was reset. */
	for (i = 0; i < size; i++)
		if (bytes[i] || is_utf16)
			bytes[kept++] = bytes[i];

	text = kept ? input_text(bytes, kept) : g_strdup("");
	for (i = 0; text && i < ARRAY_SIZE(additions); i++) {
		g_autoptr(GRegex) regex = g_regex_new(additions[i].pattern,
						      G_REGEX_RAW | G_REGEX_MULTILINE, 0, NULL);
		g_autofree char *before = text;

		text = g_regex_replace_literal(regex, before, -1, 0, additions[i].typed, 0, NULL) ?:
		       g_steal_pointer(&before);
	}

	return text;
}

static enum kind tell_lines(const char *text, struct findings *findings)
{
	g_autofree char *copy = g_strdup(text);
	char *rest = copy, *line, place[32];
	struct config_txt config = {};
	enum kind kind = KIND_UNKNOWN;
	unsigned long number = 0;

	while ((line = strsep(&rest, "\n"))) {
		number++;
		line = g_strstrip(line);
		if (!*line)
			continue;

		snprintf(place, sizeof(place), "line %lu", number);
		if (g_str_has_suffix(line, ";") && source_kind(line))
			kind = max(kind, source_kind(line));
		else if (tell_log_line(line, place, findings))
			kind = max_t(enum kind, kind, KIND_LOG);
		else if (tell_config_line(&config, line, place, findings))
			kind = max_t(enum kind, kind, KIND_CONFIG);
		else
			kind = max(kind, source_kind(line));
	}

	return kind;
}

/* Compiles source. Of any other text, it prints what that shows, and returns NULL after fail(). */
static struct tree *take_text(const char *text, const char *path, bool is_overlay)
{
	struct findings findings = {};
	enum kind kind = tell_lines(text, &findings);
	bool compiles = kind == KIND_SOURCE || (kind == KIND_FRAGMENT && is_overlay);
	struct tree *tree = compiles ? compile_source(text, path, kind == KIND_FRAGMENT) : NULL;

	if (!tree) {
		g_autofree char *cause = g_strdup(failure());

		tell_source_timings(text, &findings);
		findings_print(&findings, stderr);
		if (findings.count)
			fputc('\n', stderr);
		if (compiles)
			fail("is device tree source, but %s; or, " ON_THE_BOARD, cause);
		else
			fail("%s", refusals[kind]);
	}
	findings_free(&findings);

	return tree;
}

struct tree *read_tree_file(const char *path, bool is_overlay)
{
	size_t size;
	g_autofree char *bytes = input_read(path, "a device tree", TREE_MAX_MEGABYTES, &size);
	g_autofree char *text = NULL;
	struct tree *tree;

	if (!bytes)
		return NULL;

	if (g_str_has_prefix(bytes, FDT_START)) {
		tree = tree_from_blob(bytes, size);
	} else {
		text = text_as_typed(bytes, size);
		tree = text ? take_text(text, path, is_overlay) : NULL;
	}

	if (!tree)
		fail("%s: %s", path, failure());
	else if (tree_is_overlay(tree) == is_overlay)
		return tree;
	else if (is_overlay)
		fail("%s: is not an overlay, since it has no fragment; give a base tree as --dtb",
		     path);
	else
		fail("%s: is an overlay; give it as --overlay, and the board's tree as --dtb",
		     path);

	tree_free(tree);
	return NULL;
}
