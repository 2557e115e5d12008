// SPDX-License-Identifier: GPL-2.0-only
/* Reads a file that was given as a tree, and tells which kind of text it is. */

#include "common/input.h"
#include "common/util.h"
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

/* Puts the compiled tree in the text's place, or else prints what the text shows. */
static int take_text(struct tree_file *file, const char *text, bool is_overlay)
{
	struct findings findings = {};
	enum kind kind = tell_lines(text, &findings);
	bool compiles = kind == KIND_SOURCE || (kind == KIND_FRAGMENT && is_overlay);

	file->blob = compiles ? compile_source(text, file->name, kind == KIND_FRAGMENT,
					       &file->size) : NULL;
	if (!file->blob) {
		g_autofree char *cause = NULL;

		if (compiles)
			cause = g_strdup_printf("is device tree source, but %s; or, " ON_THE_BOARD,
						failure());
		tell_source_timings(text, &findings);
		findings_print(&findings, stderr);
		if (findings.count)
			fputc('\n', stderr);
		fail("%s: %s", file->name, cause ?: refusals[kind]);
	}
	findings_free(&findings);

	return file->blob ? 0 : -1;
}

/* Fills in @file from its name. Returns -1 after fail(), with nothing to free. */
int read_tree_file(struct tree_file *file, bool is_overlay)
{
	g_autofree char *text = NULL;

	file->blob = input_read(file->name, "a device tree", TREE_MAX_MEGABYTES, &file->size);
	if (!file->blob)
		return -1;
	if (g_str_has_prefix(file->blob, FDT_START))
		return 0;

	text = text_as_typed(file->blob, file->size);
	g_clear_pointer(&file->blob, g_free);

	return text ? take_text(file, text, is_overlay) : fail("%s: %s", file->name, failure());
}
