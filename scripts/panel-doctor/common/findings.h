/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef DOCTOR_FINDINGS_H
#define DOCTOR_FINDINGS_H

#include "common/result.h"
#include "plan/panel-laptop-report.h"

/* Ends a limit that is not known to be this panel's. */
#define ASSUMED	"; assumed, for want of the panel's datasheet"

struct finding {
	enum panel_laptop_level level;
	/* A fixed word for scripts. */
	const char *kind;
	/* The four texts have only printable ASCII. */
	char *node;
	char *value;
	char *limit;
	char *fix;
};

struct findings {
	struct finding *list;
	size_t count;
	/* What could not be judged, and why. */
	char **unchecked;
	size_t num_unchecked;

	struct panel_laptop_reporter reporter;
	const char *next_kind;
	const char *next_node;
	bool next_is_assumed;
};

/* @findings may be NULL. */
__printf(5, 6)
void findings_add(struct findings *findings, enum panel_laptop_level level, const char *kind,
		  const char *node, const char *format, ...);

/* @value, @limit and @fix are formats that share the arguments, which may hold any text. */
#define report(findings, level, kind, node, value, limit, fix, ...) \
	findings_add(findings, level, kind, node, value "\n" limit "\n" fix, ##__VA_ARGS__)
#define report_error(findings, ...)	report(findings, PANEL_LAPTOP_ERROR, __VA_ARGS__)
#define report_warning(findings, ...)	report(findings, PANEL_LAPTOP_WARNING, __VA_ARGS__)
#define report_note(findings, ...)	report(findings, PANEL_LAPTOP_NOTE, __VA_ARGS__)

/* The reporter for the driver's code. What it takes from now on has this kind and node. */
struct panel_laptop_reporter *about(struct findings *findings, const char *kind, const char *node);
/* The same for limits that are assumed: an error becomes a warning that says so. */
struct panel_laptop_reporter *about_assumed(struct findings *findings, const char *kind,
					    const char *node);

/* Frees @what. */
void findings_unchecked(struct findings *findings, char *what);
unsigned int findings_faults(const struct findings *findings);
int findings_status(const struct findings *findings);
void findings_print(const struct findings *findings, FILE *to);
void findings_print_verdict(const struct findings *findings);
/* Adds the keys "findings" and "unchecked". */
void findings_to_json(const struct findings *findings, json_t *result);
void findings_free(struct findings *findings);

#endif /* DOCTOR_FINDINGS_H */
