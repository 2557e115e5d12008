// SPDX-License-Identifier: GPL-2.0-only
/*
 * Identity, timings and size from an EDID's base block. Pure functions.
 *
 * The kernel's helpers read and validate the EDID, but its modes are taken from
 * here: drm_edid.c drops a timing with a zero sync width, and invents modes from
 * the range descriptor that a panel without a scaler cannot show.
 */

#include <kunit/visibility.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include "panel-laptop-edid.h"
#include "panel-laptop-fit.h"

#define EDID_VENDOR		8
#define EDID_PRODUCT		10
#define EDID_WIDTH_CM		21
#define EDID_HEIGHT_CM		22
#define EDID_DESCRIPTORS	54
#define EDID_NUM_DESCRIPTORS	4
#define EDID_DESCRIPTOR_SIZE	18

#define DESCRIPTOR_TAG		3
#define DESCRIPTOR_TEXT		5
#define TAG_PRODUCT_NAME	0xfc
#define TAG_TEXT		0xfe

#define TIMING_FLAGS		17
#define TIMING_HSYNC_HIGH	BIT(1)
#define TIMING_VSYNC_HIGH	BIT(2)
#define TIMING_INTERLACED	BIT(7)

/* Returns what is wrong with a base block, as words that follow "the EDID", or NULL. */
const char *panel_laptop_edid_fault(const u8 *block)
{
	static const u8 header[] = { 0x00, 0xff, 0xff, 0xff, 0xff, 0xff, 0xff, 0x00 };
	u8 sum = 0, any = 0, all = 0xff;
	unsigned int i;

	for (i = 0; i < PANEL_LAPTOP_EDID_SIZE; i++) {
		sum += block[i];
		any |= block[i];
		all &= block[i];
	}

	if (!any)
		return "is all zeros";
	if (all == 0xff)
		return "is all ones";
	if (memcmp(block, header, sizeof(header)))
		return "has no valid header";
	if (sum)
		return "has a bad checksum";

	return NULL;
}
EXPORT_SYMBOL_IF_KUNIT(panel_laptop_edid_fault);

static void parse_text(const u8 *descriptor, char *text)
{
	const char *from = (const char *)descriptor + DESCRIPTOR_TEXT;
	size_t length = 0;

	while (length < PANEL_LAPTOP_EDID_TEXT_SIZE - 1 && from[length] && from[length] != '\n')
		length++;
	while (length && from[length - 1] == ' ')
		length--;

	panel_laptop_printable(text, PANEL_LAPTOP_EDID_TEXT_SIZE, from, length);
}

/* Derives the back porch, and makes all three at least 1 inside the same blanking. */
static bool split_blanking(u32 *front, u32 *sync, u32 *back, u32 blanking, char axis,
			   struct panel_laptop_reporter *reporter)
{
	int stated_front = *front, stated_sync = *sync;
	int stated_back = (int)blanking - stated_front - stated_sync;
	/* Even lengths, where they can be had, also suit a dual link. */
	u32 step = axis == 'H' && blanking >= 6 && blanking % 2 == 0 ? 2 : 1;

	*back = max(stated_back, 0);
	if (*front && *sync && *back)
		return true;

	if (blanking < 3) {
		panel_laptop_warning(reporter, "an EDID timing has %c blanking %u", "at least 3",
				     "none if another timing is usable, else give a panel-timing",
				     axis, blanking);
		return false;
	}

	panel_laptop_resize_blanking(front, sync, back, blanking, step, PANEL_LAPTOP_MAX_LENGTH);
	panel_laptop_note(reporter, "the EDID has %c front porch/sync/back porch %d/%d/%d",
			  "each at least 1", "none needed, repaired to %u/%u/%u",
			  axis, stated_front, stated_sync, stated_back, *front, *sync, *back);
	return true;
}

static bool parse_timing(const u8 *bytes, struct videomode *mode,
			 struct panel_laptop_reporter *reporter)
{
	u32 hblank = bytes[3] | (bytes[4] & 0xf) << 8;
	u32 vblank = bytes[6] | (bytes[7] & 0xf) << 8;
	u8 flags = bytes[TIMING_FLAGS];

	*mode = (struct videomode) {
		.pixelclock = (bytes[0] | bytes[1] << 8) * 10000UL,
		.hactive = bytes[2] | (bytes[4] >> 4) << 8,
		.hfront_porch = bytes[8] | (bytes[11] >> 6) << 8,
		.hsync_len = bytes[9] | (bytes[11] >> 4 & 3) << 8,
		.vactive = bytes[5] | (bytes[7] >> 4) << 8,
		.vfront_porch = bytes[10] >> 4 | (bytes[11] >> 2 & 3) << 4,
		.vsync_len = (bytes[10] & 0xf) | (bytes[11] & 3) << 4,
	};
	mode->flags |= flags & TIMING_HSYNC_HIGH ? DISPLAY_FLAGS_HSYNC_HIGH :
						   DISPLAY_FLAGS_HSYNC_LOW;
	mode->flags |= flags & TIMING_VSYNC_HIGH ? DISPLAY_FLAGS_VSYNC_HIGH :
						   DISPLAY_FLAGS_VSYNC_LOW;
	if (flags & TIMING_INTERLACED)
		mode->flags |= DISPLAY_FLAGS_INTERLACED;

	return split_blanking(&mode->hfront_porch, &mode->hsync_len, &mode->hback_porch,
			      hblank, 'H', reporter) &&
	       split_blanking(&mode->vfront_porch, &mode->vsync_len, &mode->vback_porch,
			      vblank, 'V', reporter) &&
	       panel_laptop_mode_is_sane(mode, "an EDID timing", NULL);
}

/* Pixels are square, so a size must have the mode's shape, give or take a fifth. */
static bool take_size(struct panel_laptop_edid *edid, u32 width_mm, u32 height_mm)
{
	u32 wide = width_mm * edid->modes[0].vactive, high = height_mm * edid->modes[0].hactive;

	if (width_mm < 50 || wide * 5 > high * 6 || high * 5 > wide * 6)
		return false;

	edid->width_mm = width_mm;
	edid->height_mm = height_mm;
	return true;
}

static void add_timing(const u8 *block, const u8 *bytes, struct panel_laptop_edid *edid,
		       struct panel_laptop_reporter *reporter)
{
	struct videomode mode;
	unsigned int i;

	if (!parse_timing(bytes, &mode, reporter))
		return;

	/* The panel cannot scale, so only the first timing's size is real. */
	for (i = 0; i < edid->num_modes; i++)
		if (panel_laptop_mode_equal(&mode, &edid->modes[i]) ||
		    mode.hactive != edid->modes[i].hactive ||
		    mode.vactive != edid->modes[i].vactive)
			return;

	edid->modes[edid->num_modes++] = mode;
	if (edid->num_modes == 1 &&
	    !take_size(edid, bytes[12] | (bytes[14] >> 4) << 8, bytes[13] | (bytes[14] & 0xf) << 8))
		take_size(edid, block[EDID_WIDTH_CM] * 10, block[EDID_HEIGHT_CM] * 10);
}

/* Takes any 128 bytes. @reporter hears of repairs. */
void panel_laptop_edid_parse(const u8 *block, struct panel_laptop_edid *edid,
			     struct panel_laptop_reporter *reporter)
{
	u16 vendor = block[EDID_VENDOR] << 8 | block[EDID_VENDOR + 1];
	unsigned int i;

	memset(edid, 0, sizeof(*edid));
	edid->product = block[EDID_PRODUCT] | block[EDID_PRODUCT + 1] << 8;
	for (i = 0; i < 3; i++)
		edid->vendor[i] = '@' + (vendor >> (10 - 5 * i) & 0x1f);

	for (i = 0; i < EDID_NUM_DESCRIPTORS; i++) {
		const u8 *descriptor = block + EDID_DESCRIPTORS + i * EDID_DESCRIPTOR_SIZE;
		u8 tag = descriptor[DESCRIPTOR_TAG];

		if (descriptor[0] || descriptor[1])
			add_timing(block, descriptor, edid, reporter);
		else if (tag == TAG_PRODUCT_NAME || tag == TAG_TEXT)
			parse_text(descriptor, edid->texts[edid->num_texts++]);
	}
}
EXPORT_SYMBOL_IF_KUNIT(panel_laptop_edid_parse);

const char *panel_laptop_edid_name(const struct panel_laptop_edid *edid)
{
	return edid->num_texts ? edid->texts[edid->num_texts - 1] : "";
}

static bool has_text(const struct panel_laptop_edid *edid, const char *text)
{
	unsigned int i;

	for (i = 0; i < edid->num_texts; i++)
		if (!strcmp(edid->texts[i], text))
			return true;

	return false;
}

/* Makers reuse IDs and names for other timings, so all three must agree. */
const struct panel_laptop_desc *panel_laptop_identify(const struct panel_laptop_edid *edid)
{
	const struct panel_laptop_desc *desc;
	unsigned int i;

	for (i = 0; (desc = panel_laptop_entry(i)); i++) {
		if (desc->ident.name && !strcmp(edid->vendor, desc->ident.vendor) &&
		    edid->product == desc->ident.product && has_text(edid, desc->ident.name) &&
		    panel_laptop_mode_equal(&edid->modes[0], &desc->modes[0]))
			return desc;
	}

	return NULL;
}
EXPORT_SYMBOL_IF_KUNIT(panel_laptop_identify);
