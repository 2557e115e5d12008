// SPDX-License-Identifier: GPL-2.0-only
/* What an EDID says that a panel is. Pure functions, which panel-doctor runs too. */

#include <linux/kernel.h>
#include <linux/string.h>

#include <drm/drm_edid.h>

#include "../panel-laptop-compat.h"
#include "panel-laptop-edid.h"

/* The notebook panel specification, SPWG, gives the fourth descriptor's text bytes a meaning. */
#define SPWG_DESCRIPTOR	3
#define SPWG_LINKS	8

static u8 sum_block(const u8 *block)
{
	unsigned int i;
	u8 sum = 0;

	for (i = 0; i < EDID_LENGTH; i++)
		sum += block[i];

	return sum;
}

/* Returns what is wrong with a base block, as words that follow "the EDID", or NULL. */
const char *panel_laptop_edid_fault(const u8 *block)
{
	static const u8 header[] = { 0x00, 0xff, 0xff, 0xff, 0xff, 0xff, 0xff, 0x00 };

	if (!memchr_inv(block, 0x00, EDID_LENGTH))
		return "is all zeros";
	if (!memchr_inv(block, 0xff, EDID_LENGTH))
		return "is all ones";
	if (memcmp(block, header, sizeof(header)))
		return "has no valid header";
	if (sum_block(block))
		return "has a bad checksum";

	return NULL;
}

/* Returns an extension's fault, or NULL. Some panels leave one blank, which is no fault. */
const char *panel_laptop_edid_extension_fault(const u8 *block)
{
	if (!memchr_inv(block, 0xff, EDID_LENGTH) || !sum_block(block))
		return NULL;

	return "has a bad checksum";
}

static void parse_text(const struct detailed_non_pixel *descriptor, char *text)
{
	const char *from = (const char *)descriptor->data.str.str;
	size_t length = 0;

	while (length < sizeof(descriptor->data.str.str) && from[length] && from[length] != '\n')
		length++;
	while (length && from[length - 1] == ' ')
		length--;

	panel_laptop_printable(text, PANEL_LAPTOP_EDID_TEXT_SIZE, from, length);
}

static void parse_input(const struct edid *base, struct panel_laptop_edid *edid)
{
	/* The values from 1 to 6 stand for 6 to 16 bits a colour. */
	unsigned int depth = (base->input & DRM_EDID_DIGITAL_DEPTH_MASK) / DRM_EDID_DIGITAL_DEPTH_6;

	if (base->revision < 4 || !(base->input & DRM_EDID_INPUT_DIGITAL))
		return;

	edid->bpc = depth >= 1 && depth <= 6 ? 4 + 2 * depth : 0;
	if ((base->input & DRM_EDID_DIGITAL_TYPE_MASK) == DRM_EDID_DIGITAL_TYPE_DP)
		edid->is_displayport = true;
}

/* No text has a 1 or a 2 in SPWG's byte for the links, so such a value must be their count. */
static unsigned int parse_links(const struct edid *base)
{
	const struct detailed_timing *descriptor = &base->detailed_timings[SPWG_DESCRIPTOR];
	const struct detailed_non_pixel *other = &descriptor->data.other_data;
	u8 links = other->data.str.str[SPWG_LINKS];

	if (descriptor->pixel_clock)
		return 0;
	if (other->type && other->type != EDID_DETAIL_MONITOR_STRING)
		return 0;

	return links <= 2 ? links : 0;
}

static void parse_base_block(const struct edid *base, struct panel_laptop_edid *edid,
			     struct panel_laptop_reporter *reporter)
{
	unsigned int i;

	drm_edid_decode_mfg_id(base->mfg_id[0] << 8 | base->mfg_id[1], edid->vendor);
	edid->product = EDID_PRODUCT_ID(base);
	parse_input(base, edid);
	if (!edid->is_displayport)
		edid->links = parse_links(base);

	for (i = 0; i < ARRAY_SIZE(base->detailed_timings); i++) {
		const struct detailed_timing *descriptor = &base->detailed_timings[i];
		const struct detailed_non_pixel *other = &descriptor->data.other_data;

		if (descriptor->pixel_clock)
			panel_laptop_add_detailed_timing(edid, descriptor, reporter);
		else if (other->type == EDID_DETAIL_MONITOR_NAME ||
			 other->type == EDID_DETAIL_MONITOR_STRING)
			parse_text(other, edid->texts[edid->num_texts++]);
	}
}

static void parse_extension(const u8 *block, unsigned int number, struct panel_laptop_edid *edid,
			    struct panel_laptop_reporter *reporter)
{
	const char *fault = panel_laptop_edid_extension_fault(block);

	if (fault)
		panel_laptop_warning(reporter,
				     "the EDID's extension %u %s, so its timings are left out",
				     "128 bytes whose sum is a multiple of 256",
				     "check the cable, and read the EDID again", number, fault);
	else if (block[0] == CEA_EXT)
		panel_laptop_add_cta_timings(edid, block, reporter);
	else if (block[0] == DISPLAYID_EXT)
		panel_laptop_add_displayid_timings(edid, block, reporter);
}

/**
 * panel_laptop_parse_edid - Take a panel's identity, timings and size from its EDID
 * @bytes: A base block and its extensions. Any bytes are safe.
 * @size: Their number, at least 128. Extensions that it does not reach are left out.
 * @edid: The result
 * @reporter: Hears of repairs and of corrupt extensions, or NULL
 */
void panel_laptop_parse_edid(const u8 *bytes, size_t size, struct panel_laptop_edid *edid,
			     struct panel_laptop_reporter *reporter)
{
	const struct edid *base = (const struct edid *)bytes;
	unsigned int number;

	memset(edid, 0, sizeof(*edid));
	parse_base_block(base, edid, reporter);

	for (number = 1; number <= base->extensions && number < size / EDID_LENGTH; number++)
		parse_extension(bytes + number * EDID_LENGTH, number, edid, reporter);

	panel_laptop_offer_size(edid, base->width_cm * 10, base->height_cm * 10);
}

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

	return !edid->num_texts && !*text;
}

/* Makers reuse IDs and names for other timings, so ID, name and timing must all agree. */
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
