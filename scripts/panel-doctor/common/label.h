/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef DOCTOR_LABEL_H
#define DOCTOR_LABEL_H

#include "panel-laptop-panels.h"

/*
 * Takes a compatible, with or without its vendor, or the text of a label, which has the model
 * among other words. Case and punctuation do not count. Returns NULL for a text that names no
 * panel of the table, or two of them.
 */
const struct panel_laptop_desc *panel_of_label(const char *label);

#endif /* DOCTOR_LABEL_H */
