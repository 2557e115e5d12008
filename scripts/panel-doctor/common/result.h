/* SPDX-License-Identifier: GPL-2.0-only */
/* Prints a command's result for scripts. */
#ifndef DOCTOR_RESULT_H
#define DOCTOR_RESULT_H

#include <jansson.h>

/* A string for any bytes, where json_string() takes only UTF-8. NULL gives null. */
json_t *text_json(const char *text);

void print_as_json(json_t *result);
void print_as_porcelain(json_t *result);

#endif /* DOCTOR_RESULT_H */
