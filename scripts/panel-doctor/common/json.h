/* SPDX-License-Identifier: GPL-2.0-only */
/* Writes one JSON value to standard output. @key is NULL outside an object. */
#ifndef DOCTOR_JSON_H
#define DOCTOR_JSON_H

#include <jansson.h>

void emit_object(const char *key);
void emit_array(const char *key);
void emit_value(const char *key, struct json_t *value);
void emit_end(void);
/* @text may be NULL, for null. */
void emit_string(const char *key, const char *text);
void emit_null(const char *key);
void emit_bool(const char *key, bool value);
void emit_integer(const char *key, s64 value);
void emit_number(const char *key, double value);

#endif /* DOCTOR_JSON_H */
