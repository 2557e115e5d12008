/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef PANEL_LAPTOP_EDID_H
#define PANEL_LAPTOP_EDID_H

#include <linux/string.h>

#include "panel-laptop-mode.h"

#define PANEL_LAPTOP_EDID_SIZE		128
#define PANEL_LAPTOP_EDID_TEXT_SIZE	14

/* What the driver takes from an EDID. */
struct panel_laptop_edid {
	char vendor[4];
	u16 product;
	/* Printable and trimmed. Laptop panels put their model in the last one. */
	char texts[4][PANEL_LAPTOP_EDID_TEXT_SIZE];
	unsigned int num_texts;
	/* The detailed timings of the native size, repaired, the preferred one first. */
	struct videomode modes[PANEL_LAPTOP_MAX_MODES];
	unsigned int num_modes;
	unsigned int width_mm;
	unsigned int height_mm;
	/* Only EDID 1.4 names the link, so an early eDP panel may not say DisplayPort. */
	bool is_displayport;
	/* Set by the caller: this is the EDID of the panel on the connector, and not any file. */
	bool is_attached;
	/* Bits per colour, and LVDS links. Each is 0 where the EDID does not state it. */
	unsigned int bpc;
	unsigned int links;
};

const char *panel_laptop_edid_fault(const u8 *block);
const char *panel_laptop_edid_extension_fault(const u8 *block);
void panel_laptop_parse_edid(const u8 *bytes, size_t size, struct panel_laptop_edid *edid,
			     struct panel_laptop_reporter *reporter);
const char *panel_laptop_edid_name(const struct panel_laptop_edid *edid);
const struct panel_laptop_desc *panel_laptop_identify(const struct panel_laptop_edid *edid);

/* Returns the likely LVDS links. What the EDID states counts only where the clock leaves doubt. */
static inline unsigned int panel_laptop_edid_links(const struct panel_laptop_edid *edid)
{
	u32 most_hz = edid->links == 1 ? PANEL_LAPTOP_LINK_MAX_HZ : PANEL_LAPTOP_LINK_RATED_HZ;

	return edid->modes[0].pixelclock <= most_hz ? 1 : 2;
}

/* Samsung's model numbers start with ATNA for OLED, and with LTN or LSN for LCD. */
static inline bool panel_laptop_is_oled(const struct panel_laptop_edid *edid)
{
	return !strncmp(panel_laptop_edid_name(edid), "ATNA", 4);
}

/* panel-laptop-edid-timings.c */
struct detailed_timing;

void panel_laptop_add_detailed_timing(struct panel_laptop_edid *edid,
				      const struct detailed_timing *timing,
				      struct panel_laptop_reporter *reporter);
void panel_laptop_add_cta_timings(struct panel_laptop_edid *edid, const u8 *block,
				  struct panel_laptop_reporter *reporter);
void panel_laptop_add_displayid_timings(struct panel_laptop_edid *edid, const u8 *block,
					struct panel_laptop_reporter *reporter);
void panel_laptop_offer_size(struct panel_laptop_edid *edid, u32 width_mm, u32 height_mm);

#endif /* PANEL_LAPTOP_EDID_H */
