/* SPDX-License-Identifier: GPL-2.0-only */
/* A command's result is one JSON object. Text and porcelain are printed from it. */
#ifndef DOCTOR_RESULT_H
#define DOCTOR_RESULT_H

#include <jansson.h>

/* A string for any bytes, where json_string() takes only UTF-8. NULL gives null. */
json_t *text_json(const char *text);

/* Adds the members of an object that is given as to json_pack(). */
void add_members(json_t *object, const char *format, ...);

/* A member's value. One that is null or missing gives NULL, 0 or false. */
static inline const char *get_text(const json_t *object, const char *key)
{
	return json_string_value(json_object_get(object, key));
}

static inline double get_number(const json_t *object, const char *key)
{
	return json_number_value(json_object_get(object, key));
}

static inline bool get_flag(const json_t *object, const char *key)
{
	return json_is_true(json_object_get(object, key));
}

void print_as_json(json_t *result);
void print_as_porcelain(json_t *result);

#endif /* DOCTOR_RESULT_H */
