/* SPDX-License-Identifier: GPL-2.0-only */
/* Which of the project's overlays can drive a panel, as the driver would plan it on each. */
#ifndef DOCTOR_BOARDS_H
#define DOCTOR_BOARDS_H

#include <jansson.h>

#include "edid/edid.h"

/* Both list the best board first. @path is that of the EDID. */
json_t *edid_boards_json(const struct edid_panel *panel, const char *path);
void edid_print_boards(const struct edid_panel *panel, const char *path);

#endif /* DOCTOR_BOARDS_H */
