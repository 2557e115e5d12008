/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef PANEL_LAPTOP_EDID_H
#define PANEL_LAPTOP_EDID_H

#include "panel-laptop-mode.h"

#define PANEL_LAPTOP_EDID_SIZE		128
#define PANEL_LAPTOP_EDID_TEXT_SIZE	14

/* What the driver takes from an EDID's base block. */
struct panel_laptop_edid {
	char vendor[4];
	u16 product;
	/* Printable and trimmed. Laptop panels put their model in the last one. */
	char texts[4][PANEL_LAPTOP_EDID_TEXT_SIZE];
	unsigned int num_texts;
	/* The detailed timings that a panel can show, repaired, the preferred one first. */
	struct videomode modes[PANEL_LAPTOP_MAX_MODES];
	unsigned int num_modes;
	unsigned int width_mm;
	unsigned int height_mm;
};

const char *panel_laptop_edid_fault(const u8 *block);
void panel_laptop_edid_parse(const u8 *block, struct panel_laptop_edid *edid,
			     struct panel_laptop_reporter *reporter);
const char *panel_laptop_edid_name(const struct panel_laptop_edid *edid);
const struct panel_laptop_desc *panel_laptop_identify(const struct panel_laptop_edid *edid);

#endif /* PANEL_LAPTOP_EDID_H */
