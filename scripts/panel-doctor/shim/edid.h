/* SPDX-License-Identifier: GPL-2.0-only */
/* The layout of an EDID under the kernel's names, as far as the driver's pure files use it. */
#ifndef DOCTOR_SHIM_EDID_H
#define DOCTOR_SHIM_EDID_H

#define EDID_LENGTH			128
#define CEA_EXT				0x02
#define DISPLAYID_EXT			0x70

#define EDID_DETAIL_MONITOR_NAME	0xfc
#define EDID_DETAIL_MONITOR_STRING	0xfe

#define DRM_EDID_PT_HSYNC_POSITIVE	0x02
#define DRM_EDID_PT_VSYNC_POSITIVE	0x04
#define DRM_EDID_PT_INTERLACED		0x80

#define DRM_EDID_INPUT_DIGITAL		0x80
#define DRM_EDID_DIGITAL_DEPTH_MASK	0x70
#define DRM_EDID_DIGITAL_DEPTH_6	0x10
#define DRM_EDID_DIGITAL_TYPE_MASK	0x07
#define DRM_EDID_DIGITAL_TYPE_DP	0x05

#define EDID_PRODUCT_ID(base)	({ const u8 *code = (base)->prod_code; code[1] << 8 | code[0]; })

struct detailed_pixel_timing {
	u8 hactive_lo, hblank_lo, hactive_hblank_hi;
	u8 vactive_lo, vblank_lo, vactive_vblank_hi;
	u8 hsync_offset_lo, hsync_pulse_width_lo, vsync_offset_pulse_width_lo;
	u8 hsync_vsync_offset_pulse_width_hi;
	u8 width_mm_lo, height_mm_lo, width_height_mm_hi;
	u8 borders[2];
	u8 misc;
};

struct detailed_non_pixel {
	u8 pad1, type, pad2;
	struct {
		struct {
			u8 str[13];
		} str;
	} data;
};

struct detailed_timing {
	u16 pixel_clock;
	union {
		struct detailed_pixel_timing pixel_data;
		struct detailed_non_pixel other_data;
	} data;
} __packed;

struct edid {
	u8 header[8];
	u8 mfg_id[2], prod_code[2];
	u8 serial_and_date[6];
	u8 version, revision;
	u8 input, width_cm, height_cm;
	u8 colours_and_common_timings[31];
	struct detailed_timing detailed_timings[4];
	u8 extensions, checksum;
};

static_assert(sizeof(struct edid) == EDID_LENGTH, "an EDID's base block");

/* Three letters of five bits each, with A as 1. */
static inline void drm_edid_decode_mfg_id(u16 id, char vendor[4])
{
	int i;

	for (i = 2; i >= 0; i--, id /= 32)
		vendor[i] = 'A' - 1 + id % 32;
	vendor[3] = '\0';
}

#endif /* DOCTOR_SHIM_EDID_H */
