// SPDX-License-Identifier: GPL-2.0-only
/*
 * The detailed timings of an EDID's base block and of its CTA and DisplayID
 * extensions. Pure functions.
 *
 * drm_edid.c would not serve here. It drops a timing with a zero sync width, and
 * adds modes of other sizes that a panel without a scaler cannot show.
 */

#include <linux/kernel.h>
#include <linux/string.h>

#include <drm/drm_edid.h>

#include "panel-laptop-edid.h"
#include "panel-laptop-fit.h"

/* In a CTA block, the byte that holds the offset of the timings, and the least such offset. */
#define CTA_TIMINGS_OFFSET		2
#define CTA_HEADER_SIZE			4

/* Tags of DisplayID data blocks. The first two are of version 1, the others of version 2. */
#define DISPLAYID_PARAMETERS		0x01
#define DISPLAYID_TYPE_1_TIMINGS	0x03
#define DISPLAYID_2_PARAMETERS		0x21
#define DISPLAYID_TYPE_7_TIMINGS	0x22

#define DISPLAYID_SIZE_IN_MM		BIT(7)
#define DISPLAYID_PREFERRED		BIT(7)
#define DISPLAYID_INTERLACED		BIT(4)
#define DISPLAYID_SYNC_POSITIVE		BIT(15)

/* A timing below this refresh is one for saving power. */
#define FULL_REFRESH_MILLIHZ		59000

/* The kernel keeps its own DisplayID structures private. */
struct displayid_section {
	u8 extension_tag;
	u8 version;
	u8 length;
	u8 product_type;
	u8 extensions;
	u8 blocks[];
} __packed;

struct displayid_data_block {
	u8 tag;
	u8 revision;
	u8 length;
	u8 payload[];
} __packed;

/* DisplayID stores each length as one less than it is. */
struct displayid_axis {
	__le16 active;
	__le16 blanking;
	__le16 front_porch_and_polarity;
	__le16 sync;
} __packed;

struct displayid_timing {
	u8 clock[3];
	u8 flags;
	struct displayid_axis h;
	struct displayid_axis v;
} __packed;

struct displayid_size {
	__le16 width;
	__le16 height;
} __packed;

/* One axis of a timing, as every kind of descriptor states it. */
struct axis {
	u32 active;
	u32 blanking;
	u32 front;
	u32 sync;
	bool sync_positive;
};

struct stated_timing {
	u32 clock_khz;
	struct axis h;
	struct axis v;
	bool interlaced;
};

/* Derives the back porch, and makes all three parts at least 1 inside the same blanking. */
static bool split_blanking(const struct axis *axis, char name, u32 *front, u32 *sync, u32 *back,
			   struct panel_laptop_reporter *reporter)
{
	int stated_back = (int)axis->blanking - (int)axis->front - (int)axis->sync;
	struct panel_laptop_blanking blanking;
	u32 step = 1;

	*front = axis->front;
	*sync = axis->sync;
	*back = max(stated_back, 0);
	if (*front && *sync && *back)
		return true;

	/* Even lengths, where they can be had, also suit two links. */
	if (name == 'H' && axis->blanking >= 2 * PANEL_LAPTOP_NUM_PARTS && axis->blanking % 2 == 0)
		step = 2;

	panel_laptop_init_blanking(&blanking, NULL, step);
	if (!panel_laptop_in_range(&blanking.sum, axis->blanking)) {
		panel_laptop_warning(reporter, "an EDID timing has %c blanking %u", "%u-%u",
				     "none if another timing is usable, else give a panel-timing",
				     name, axis->blanking, blanking.sum.min, blanking.sum.max);
		return false;
	}

	panel_laptop_share_blanking(&blanking, axis->blanking, front, sync, back);
	panel_laptop_note(reporter, "the EDID has %c front porch/sync/back porch %u/%u/%d",
			  "each at least 1", "none needed, repaired to %u/%u/%u",
			  name, axis->front, axis->sync, stated_back, *front, *sync, *back);
	return true;
}

static bool make_mode(const struct stated_timing *timing, struct videomode *mode,
		      struct panel_laptop_reporter *reporter)
{
	const struct axis *h = &timing->h, *v = &timing->v;

	if (timing->interlaced || timing->clock_khz > PANEL_LAPTOP_EDP_MAX_HZ / 1000)
		return false;

	*mode = (struct videomode) {
		.pixelclock = timing->clock_khz * 1000UL,
		.hactive = h->active,
		.vactive = v->active,
	};
	mode->flags |= h->sync_positive ? DISPLAY_FLAGS_HSYNC_HIGH : DISPLAY_FLAGS_HSYNC_LOW;
	mode->flags |= v->sync_positive ? DISPLAY_FLAGS_VSYNC_HIGH : DISPLAY_FLAGS_VSYNC_LOW;

	if (!split_blanking(h, 'H', &mode->hfront_porch, &mode->hsync_len, &mode->hback_porch,
			    reporter))
		return false;
	if (!split_blanking(v, 'V', &mode->vfront_porch, &mode->vsync_len, &mode->vback_porch,
			    reporter))
		return false;

	return panel_laptop_mode_is_sane(mode, "an EDID timing", NULL);
}

/* The panel cannot scale, so only the first timing's size is real. Returns whether it has that. */
static bool add_timing(struct panel_laptop_edid *edid, const struct stated_timing *timing,
		       struct panel_laptop_reporter *reporter)
{
	const struct videomode *first = &edid->modes[0];
	struct videomode mode;
	unsigned int i;

	if (edid->num_modes &&
	    (timing->h.active != first->hactive || timing->v.active != first->vactive))
		return false;

	if (!make_mode(timing, &mode, reporter))
		return false;

	for (i = 0; i < edid->num_modes; i++)
		if (panel_laptop_mode_equal(&mode, &edid->modes[i]))
			return true;

	if (edid->num_modes < ARRAY_SIZE(edid->modes))
		edid->modes[edid->num_modes++] = mode;

	return true;
}

/* Takes the first size that has the mode's shape, give or take a fifth. Pixels are square. */
void panel_laptop_offer_size(struct panel_laptop_edid *edid, u32 width_mm, u32 height_mm)
{
	u64 wide = (u64)width_mm * edid->modes[0].vactive;
	u64 high = (u64)height_mm * edid->modes[0].hactive;

	if (edid->width_mm || !edid->num_modes)
		return;
	if (width_mm < 50 || wide * 5 > high * 6 || high * 5 > wide * 6)
		return;

	edid->width_mm = width_mm;
	edid->height_mm = height_mm;
}

void panel_laptop_add_detailed_timing(struct panel_laptop_edid *edid,
				      const struct detailed_timing *timing,
				      struct panel_laptop_reporter *reporter)
{
	const struct detailed_pixel_timing *pt = &timing->data.pixel_data;
	u8 sync_hi = pt->hsync_vsync_offset_pulse_width_hi;
	u32 width_mm = (pt->width_height_mm_hi & 0xf0) << 4 | pt->width_mm_lo;
	u32 height_mm = (pt->width_height_mm_hi & 0x0f) << 8 | pt->height_mm_lo;
	const struct stated_timing stated = {
		.clock_khz = le16_to_cpu(timing->pixel_clock) * 10,
		.h = {
			.active = (pt->hactive_hblank_hi & 0xf0) << 4 | pt->hactive_lo,
			.blanking = (pt->hactive_hblank_hi & 0x0f) << 8 | pt->hblank_lo,
			.front = (sync_hi & 0xc0) << 2 | pt->hsync_offset_lo,
			.sync = (sync_hi & 0x30) << 4 | pt->hsync_pulse_width_lo,
			.sync_positive = pt->misc & DRM_EDID_PT_HSYNC_POSITIVE,
		},
		.v = {
			.active = (pt->vactive_vblank_hi & 0xf0) << 4 | pt->vactive_lo,
			.blanking = (pt->vactive_vblank_hi & 0x0f) << 8 | pt->vblank_lo,
			.front = (sync_hi & 0x0c) << 2 | pt->vsync_offset_pulse_width_lo >> 4,
			.sync = (sync_hi & 0x03) << 4 | (pt->vsync_offset_pulse_width_lo & 0x0f),
			.sync_positive = pt->misc & DRM_EDID_PT_VSYNC_POSITIVE,
		},
		.interlaced = pt->misc & DRM_EDID_PT_INTERLACED,
	};

	if (add_timing(edid, &stated, reporter))
		panel_laptop_offer_size(edid, width_mm, height_mm);
}

void panel_laptop_add_cta_timings(struct panel_laptop_edid *edid, const u8 *block,
				  struct panel_laptop_reporter *reporter)
{
	const struct detailed_timing *timing;
	size_t offset = block[CTA_TIMINGS_OFFSET];

	if (offset < CTA_HEADER_SIZE)
		return;

	/* The block's last byte is its checksum. */
	for (; offset + sizeof(*timing) < EDID_LENGTH; offset += sizeof(*timing)) {
		timing = (const struct detailed_timing *)(block + offset);
		if (timing->pixel_clock)
			panel_laptop_add_detailed_timing(edid, timing, reporter);
	}
}

static struct axis read_displayid_axis(const struct displayid_axis *axis)
{
	u16 front = le16_to_cpu(axis->front_porch_and_polarity);

	return (struct axis) {
		.active = le16_to_cpu(axis->active) + 1,
		.blanking = le16_to_cpu(axis->blanking) + 1,
		.front = (front & ~DISPLAYID_SYNC_POSITIVE) + 1,
		.sync = le16_to_cpu(axis->sync) + 1,
		.sync_positive = front & DISPLAYID_SYNC_POSITIVE,
	};
}

/* Moves the mode to the front. If the list was too full to take it, the last one goes. */
static void put_first(struct panel_laptop_edid *edid, const struct videomode *mode)
{
	unsigned int i = 0;

	while (i < edid->num_modes - 1 && !panel_laptop_mode_equal(&edid->modes[i], mode))
		i++;

	memmove(&edid->modes[1], &edid->modes[0], i * sizeof(*mode));
	edid->modes[0] = *mode;
}

static void add_displayid_timing(struct panel_laptop_edid *edid,
				 const struct displayid_timing *timing, u32 unit_khz,
				 struct panel_laptop_reporter *reporter)
{
	u32 clock = timing->clock[2] << 16 | timing->clock[1] << 8 | timing->clock[0];
	const struct stated_timing stated = {
		.clock_khz = (clock + 1) * unit_khz,
		.h = read_displayid_axis(&timing->h),
		.v = read_displayid_axis(&timing->v),
		.interlaced = timing->flags & DISPLAYID_INTERLACED,
	};
	const struct videomode *first = &edid->modes[0];
	struct videomode mode;
	bool is_preferred = timing->flags & DISPLAYID_PREFERRED && make_mode(&stated, &mode, NULL);
	u32 first_millihz = panel_laptop_refresh_millihz(first);

	/* A panel that is too large for a base block's timing puts a smaller one there. */
	if (is_preferred && mode.hactive * mode.vactive > first->hactive * first->vactive)
		edid->num_modes = 0;

	if (!add_timing(edid, &stated, reporter) || !is_preferred)
		return;

	/* DRM puts the faster first even above 60 Hz, which few boards' links would carry. */
	if (first_millihz < FULL_REFRESH_MILLIHZ &&
	    panel_laptop_refresh_millihz(&mode) > first_millihz)
		put_first(edid, &mode);
}

static void add_displayid_block(struct panel_laptop_edid *edid,
				const struct displayid_data_block *data,
				struct panel_laptop_reporter *reporter)
{
	const struct displayid_timing *timings = (const struct displayid_timing *)data->payload;
	u32 unit_khz = data->tag == DISPLAYID_TYPE_1_TIMINGS ? 10 : 1;
	unsigned int i;

	if (data->tag != DISPLAYID_TYPE_1_TIMINGS && data->tag != DISPLAYID_TYPE_7_TIMINGS)
		return;

	for (i = 0; i < data->length / sizeof(*timings); i++)
		add_displayid_timing(edid, &timings[i], unit_khz, reporter);
}

static void offer_displayid_size(struct panel_laptop_edid *edid,
				 const struct displayid_data_block *data)
{
	const struct displayid_size *size = (const struct displayid_size *)data->payload;
	u32 per_mm = 10;

	if (data->length < sizeof(*size))
		return;
	if (data->tag == DISPLAYID_2_PARAMETERS && data->revision & DISPLAYID_SIZE_IN_MM)
		per_mm = 1;

	panel_laptop_offer_size(edid, DIV_ROUND_CLOSEST(le16_to_cpu(size->width), per_mm),
				DIV_ROUND_CLOSEST(le16_to_cpu(size->height), per_mm));
}

/* The section's own checksum is ignored: the block's covers it, and some panels get it wrong. */
void panel_laptop_add_displayid_timings(struct panel_laptop_edid *edid, const u8 *block,
					struct panel_laptop_reporter *reporter)
{
	const struct displayid_section *section = (const struct displayid_section *)block;
	const size_t room = EDID_LENGTH - sizeof(*section) - 1;
	size_t offset = 0, length = min_t(size_t, section->length, room);
	const struct displayid_data_block *data, *parameters = NULL;

	while (offset + sizeof(*data) <= length) {
		data = (const struct displayid_data_block *)(section->blocks + offset);
		offset += sizeof(*data) + data->length;
		if (offset > length)
			break;

		if (data->tag == DISPLAYID_PARAMETERS || data->tag == DISPLAYID_2_PARAMETERS)
			parameters = data;
		else
			add_displayid_block(edid, data, reporter);
	}

	if (parameters)
		offer_displayid_size(edid, parameters);
}
