// SPDX-License-Identifier: GPL-2.0-only

#include "common/result.h"
#include "common/util.h"

#define LAYOUT	(JSON_INDENT(2) | JSON_ENSURE_ASCII | JSON_REAL_PRECISION(15) | JSON_ENCODE_ANY)

json_t *text_json(const char *text)
{
	g_autofree char *valid = text ? g_utf8_make_valid(text, -1) : NULL;

	return valid ? json_string(valid) : json_null();
}

void add_members(json_t *object, const char *format, ...)
{
	json_error_t error;
	json_t *members;
	va_list args;

	va_start(args, format);
	members = json_vpack_ex(&error, 0, format, args);
	va_end(args);

	if (!members)
		g_error("%s: %s", format, error.text);
	json_object_update_new(object, members);
}

void print_as_json(json_t *result)
{
	assert(result);
	json_dumpf(result, stdout, LAYOUT);
	putchar('\n');
}

static void print_columns(json_t *value)
{
	g_autofree char *text = NULL;
	const char *key;
	json_t *member;

	if (json_is_object(value)) {
		json_object_foreach(value, key, member)
			if (!json_is_object(member) && !json_is_array(member))
				print_columns(member);
		return;
	}

	if (json_is_string(value))
		text = printable(json_string_value(value));
	else if (!json_is_null(value))
		text = json_dumps(value, LAYOUT);
	printf("\t%s", text ?: "");
}

/*
 * Each line is a key and its value, parted by a tab. An array has a line for each element,
 * and an object a column for each of its plain members.
 */
void print_as_porcelain(json_t *result)
{
	const char *key;
	json_t *value;
	size_t i;

	json_object_foreach(result, key, value) {
		bool is_array = json_is_array(value);

		for (i = 0; i < (is_array ? json_array_size(value) : 1); i++) {
			fputs(key, stdout);
			print_columns(is_array ? json_array_get(value, i) : value);
			putchar('\n');
		}
	}
}
