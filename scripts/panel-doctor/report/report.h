/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef DOCTOR_REPORT_H
#define DOCTOR_REPORT_H

#include "edid/edid.h"
#include "live/live.h"

/* Where the installer keeps what it was given. */
#define STATE_FOLDER	"/var/lib/panel-laptop"

/* system.c. Each returns a new reference. */
json_t *system_json(const struct live *live);
json_t *display_log_json(const struct live *live);
json_t *lines_json(const char *text);

/* private.c */
void remove_serial_numbers(struct edid_bytes *edid);
char *without_private_words(const char *line, const char *host_name);

#endif /* DOCTOR_REPORT_H */
