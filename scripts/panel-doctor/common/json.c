// SPDX-License-Identifier: GPL-2.0-only

#include "common/json.h"

#define MAX_DEPTH	8

static char closers[MAX_DEPTH];
static int depth;
static bool is_first = true;

static void put_string(const char *text)
{
	putchar('"');
	for (; *text; text++) {
		if (*text == '"' || *text == '\\')
			printf("\\%c", *text);
		else if (*text >= ' ' && *text <= '~')
			putchar(*text);
		else
			printf("\\u%04x", (u8)*text);
	}
	putchar('"');
}

static void start_value(const char *key)
{
	if (depth)
		printf("%s\n%*s", is_first ? "" : ",", 2 * depth, "");
	is_first = false;

	if (key) {
		put_string(key);
		fputs(": ", stdout);
	}
}

static void open_group(const char *key, char opener, char closer)
{
	start_value(key);
	putchar(opener);
	closers[depth++] = closer;
	is_first = true;
}

void emit_object(const char *key)
{
	open_group(key, '{', '}');
}

void emit_array(const char *key)
{
	open_group(key, '[', ']');
}

void emit_end(void)
{
	depth--;
	if (!is_first)
		printf("\n%*s", 2 * depth, "");
	printf("%c%s", closers[depth], depth ? "" : "\n");
	is_first = false;
}

void emit_null(const char *key)
{
	start_value(key);
	fputs("null", stdout);
}

void emit_string(const char *key, const char *text)
{
	if (!text) {
		emit_null(key);
		return;
	}

	start_value(key);
	put_string(text);
}

void emit_bool(const char *key, bool value)
{
	start_value(key);
	fputs(value ? "true" : "false", stdout);
}

void emit_integer(const char *key, s64 value)
{
	start_value(key);
	printf("%lld", value);
}

void emit_number(const char *key, double value)
{
	start_value(key);
	printf("%.15g", value);
}

void emit_value(const char *key, json_t *value)
{
	start_value(key);
	json_dumpf(value, stdout, JSON_ENCODE_ANY | JSON_ENSURE_ASCII | JSON_REAL_PRECISION(15));
	json_decref(value);
}
