// SPDX-License-Identifier: GPL-2.0-only
/* Tells the EDID of a monitor or a television from a laptop panel's. */

#include "common/util.h"
#include "edid/edid.h"

#define INPUT			20
#define INPUT_IS_DIGITAL	0x80
#define WIDTH_CM		21
#define ESTABLISHED_TIMINGS	35

#define TAG_RANGE_LIMITS	0xfd

/* An 18.4-inch laptop panel is this wide. */
#define WIDEST_LAPTOP_CM	41
/* Laptop panels have each of the marks now and then, but not several. */
#define LEAST_MARKS		3
/* A laptop panel that claims an analog input or an old mode does not list this many. */
#define LEAST_VGA_MODES		4

static bool has_descriptor(const u8 *block, u8 tag)
{
	const u8 *at;

	for (at = block + EDID_DESCRIPTORS; at < block + EDID_EXTENSIONS; at += DESCRIPTOR_SIZE)
		if (!at[0] && !at[1] && at[3] == tag)
			return true;

	return false;
}

static bool has_cta_block(const struct edid_bytes *edid)
{
	size_t at;

	for (at = EDID_BLOCK; at < edid->size; at += EDID_BLOCK)
		if (edid->bytes[at] == TAG_CTA)
			return true;

	return false;
}

/* Returns whether the EDID is a monitor's. @findings may be NULL. */
bool edid_report_monitor(const struct edid_bytes *edid, struct findings *findings)
{
	const u8 *block = edid->bytes;
	int old_modes = __builtin_popcount(block[ESTABLISHED_TIMINGS] << 8 |
					   block[ESTABLISHED_TIMINGS + 1]);
	bool is_analog = !(block[INPUT] & INPUT_IS_DIGITAL);
	const struct {
		bool applies;
		const char *words;
	} marks[] = {
		{ is_analog, "an analog input" },
		{ block[WIDTH_CM] > WIDEST_LAPTOP_CM, "more width than any laptop" },
		{ has_cta_block(edid), "a CTA block" },
		{ old_modes, "VGA's old modes" },
		{ is_analog && old_modes >= LEAST_VGA_MODES, "as many of them as a VGA monitor" },
		{ has_descriptor(block, TAG_RANGE_LIMITS), "a range of rates" },
		{ has_descriptor(block, TAG_SERIAL_NUMBER), "a serial number" },
	};
	g_autoptr(GString) list = g_string_new("");
	unsigned int count = 0;
	size_t i;

	for (i = 0; i < ARRAY_SIZE(marks); i++)
		if (marks[i].applies)
			g_string_append_printf(list, "%s%s", count++ ? ", " : "", marks[i].words);

	if (count >= LEAST_MARKS)
		report_warning(findings, "monitor", "EDID",
			       "this looks like a desktop monitor or a television, and not a laptop panel: it has %s",
			       "a laptop panel has two of those at most",
			       "the wrong connector was probably dumped; dump the one that is called LVDS or eDP",
			       list->str);
	return count >= LEAST_MARKS;
}
