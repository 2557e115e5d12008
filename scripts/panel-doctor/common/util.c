// SPDX-License-Identifier: GPL-2.0-only
/* Failure, and text that is safe to print. */

#include <ctype.h>

#include "common/util.h"

static char failure_text[1024];

int fail(const char *format, ...)
{
	g_autofree char *text = NULL;
	va_list args;

	/* The text is formatted apart, since failure() may be among the arguments. */
	va_start(args, format);
	text = g_strdup_vprintf(format, args);
	va_end(args);
	g_strlcpy(failure_text, text, sizeof(failure_text));

	return -1;
}

const char *failure(void)
{
	return failure_text;
}

/* A copy that cannot steer a terminal: all but printable ASCII is spelled \xNN. */
char *printable(const char *text)
{
	GString *copy = g_string_new("");

	for (; *text; text++) {
		if (g_ascii_isprint(*text))
			g_string_append_c(copy, *text);
		else
			g_string_append_printf(copy, "\\x%02x", (u8)*text);
	}

	return g_string_free(copy, false);
}

/* A copy in printable ASCII that the shell reads as @text. Other bytes take bash's $'...'. */
char *shell_word(const char *text)
{
	g_autofree char *safe = printable(text);
	g_autoptr(GString) escaped = NULL;

	if (*text && !text[strspn(text, G_CSET_A_2_Z G_CSET_a_2_z G_CSET_DIGITS "_./+-")])
		return g_strdup(text);
	if (!strcmp(safe, text))
		return g_shell_quote(text);

	escaped = g_string_new(text);
	g_string_replace(escaped, "\\", "\\x5c", 0);
	g_string_replace(escaped, "'", "\\x27", 0);
	g_free(safe);
	safe = printable(escaped->str);
	return g_strdup_printf("$'%s'", safe);
}

/* A copy in capitals without punctuation, by which two spellings of a name compare equal. */
char *letters_and_digits(const char *text)
{
	char *copy = g_malloc0(strlen(text) + 1), *to = copy;

	for (; *text; text++)
		if (isalnum((u8)*text))
			*to++ = toupper((u8)*text);

	return copy;
}

/* Scales @hz by the unit at @text, and moves past it. Returns -1 if there is none. */
int parse_frequency_unit(char **text, double *hz)
{
	static const struct {
		const char *name;
		double hz;
	} units[] = {
		{ "Hz", 1 }, { "kHz", 1e3 }, { "MHz", 1e6 }, { "GHz", 1e9 },
		{ "k", 1e3 }, { "M", 1e6 }, { "G", 1e9 },
	};
	size_t i;

	for (i = 0; i < ARRAY_SIZE(units); i++) {
		if (strncasecmp(*text, units[i].name, strlen(units[i].name)))
			continue;
		*text += strlen(units[i].name);
		*hz *= units[i].hz;
		return 0;
	}

	return -1;
}

/* Takes a decimal point or a decimal comma. Returns -1 unless all of @text is a number. */
int parse_number(const char *text, double *value)
{
	size_t length = strspn(text, "0123456789+-.,eE");
	char copy[48], *end;

	if (!length || text[length] || length >= sizeof(copy))
		return -1;

	memcpy(copy, text, length + 1);
	end = strchr(copy, ',');
	if (end)
		*end = '.';

	*value = strtod(copy, &end);
	return *end ? -1 : 0;
}
