// SPDX-License-Identifier: GPL-2.0-only
/* Failure, memory and strings. */

#include <ctype.h>

#include "common/util.h"

static char failure_text[1024];

int fail(const char *format, ...)
{
	char text[sizeof(failure_text)];
	va_list args;

	/* The text is formatted apart, since failure() may be among the arguments. */
	va_start(args, format);
	vsnprintf(text, sizeof(text), format, args);
	va_end(args);
	memcpy(failure_text, text, sizeof(text));

	return -1;
}

const char *failure(void)
{
	return failure_text;
}

static void *checked(void *memory)
{
	if (!memory) {
		fputs("panel-doctor: out of memory\n", stderr);
		exit(EXIT_UNUSABLE);
	}

	return memory;
}

void *allocate(size_t size)
{
	return checked(calloc(1, size ?: 1));
}

void *resize(void *memory, size_t size)
{
	return checked(realloc(memory, size));
}

/* An array's capacity is the power of two above its count, so it need not be stored. */
void *grow(void *array, size_t count, size_t size)
{
	if (!(count & (count - 1)))
		array = resize(array, (count ? 2 * count : 1) * size);
	memset((char *)array + count * size, 0, size);

	return array;
}

char *formatted(const char *format, ...)
{
	va_list args;
	char *text;

	va_start(args, format);
	if (vasprintf(&text, format, args) < 0)
		text = NULL;
	va_end(args);

	return checked(text);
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

void free_pointed(void *pointer)
{
	free(*(void **)pointer);
}

bool starts_with(const char *text, const char *prefix)
{
	return !strncmp(text, prefix, strlen(prefix));
}

bool ends_with(const char *text, const char *suffix)
{
	size_t length = strlen(text), tail = strlen(suffix);

	return length >= tail && !strcmp(text + length - tail, suffix);
}

char *trim(char *text)
{
	char *end = text + strlen(text);

	while (end > text && (u8)end[-1] <= ' ')
		*--end = '\0';
	while (*text == ' ' || *text == '\t')
		text++;

	return text;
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
