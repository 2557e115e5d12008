// SPDX-License-Identifier: GPL-2.0-only
/* Judges a timing that comes without the rest of its tree. */

#include "posted/posted.h"

/* Real EDIDs list refresh rates from 40 Hz, and boards ship with as little as 30. */
#define LEAST_HZ	20
#define MOST_HZ		600
#define USUAL_HZ	60
#define MOST_PIXELS	16384
/* Each takes a run of dtc. */
#define MOST_TIMINGS	8

/* Reports a refresh that no panel has. No length of @mode may be over MOST_PIXELS. */
bool has_absurd_refresh(const struct videomode *mode, const char *place, struct findings *findings)
{
	double area = (double)panel_laptop_htotal(mode) * panel_laptop_vtotal(mode);
	double hz = mode->pixelclock / area;
	bool is_in_khz = hz * 1000 >= LEAST_HZ && hz * 1000 <= MOST_HZ;

	if (hz >= LEAST_HZ && hz <= MOST_HZ)
		return false;

	report_error(findings, "timing", place,
		     "clock-frequency is %lu Hz, which gives %ux%u at %.3g Hz%s", "%u-%u Hz",
		     "set clock-frequency = <%.0f>, or what the datasheet gives", mode->pixelclock,
		     mode->hactive, mode->vactive, hz, is_in_khz ? "; it looks like kHz" : "",
		     LEAST_HZ, MOST_HZ, is_in_khz ? mode->pixelclock * 1e3 : USUAL_HZ * area);
	return true;
}

void tell_timing(const struct videomode *mode, const char *place, struct findings *findings)
{
	u64 htotal = (u64)mode->hactive + mode->hfront_porch + mode->hsync_len + mode->hback_porch;
	u64 vtotal = (u64)mode->vactive + mode->vfront_porch + mode->vsync_len + mode->vback_porch;
	char text[PANEL_LAPTOP_MODE_TEXT_SIZE];

	if (!mode->hactive || !mode->vactive || htotal > MOST_PIXELS || vtotal > MOST_PIXELS ||
	    has_absurd_refresh(mode, place, findings))
		return;

	report_note(findings, "timing", place, "the timing is %s",
		    "the panel's, which this file does not give",
		    "compare it with the panel's EDID or datasheet",
		    panel_laptop_mode_text(mode, text));
}

/* dtc reads the node's properties, since they may have comments, sums and ranges. */
static void tell_node(const char *properties, int length, const char *place,
		      struct findings *findings)
{
	g_autofree char *source = g_strdup_printf("/dts-v1/; / { timing {%.*s\n}; };",
						  length, properties);
	struct tree *tree = compile_source(source, "timing", false);
	struct display_timing timing;
	struct videomode mode;

	if (tree && !of_get_display_timing(tree_by_path(tree, "/"), "timing", &timing)) {
		videomode_from_timing(&timing, &mode);
		tell_timing(&mode, place, findings);
	}
	tree_free(tree);
}

static unsigned long line_of(const char *text, const char *at)
{
	unsigned long number = 1;

	for (; text < at; text++)
		number += *text == '\n';

	return number;
}

void tell_source_timings(const char *text, struct findings *findings)
{
	const char *at = text, *start;
	char place[32];
	int count;

	for (count = 0; count < MOST_TIMINGS && (at = strstr(at, "hactive")); count++) {
		start = memrchr(text, '{', at - text);
		start = start ? start + 1 : text;
		snprintf(place, sizeof(place), "line %lu", line_of(text, start));

		at += strcspn(at, "}");
		tell_node(start, at - start, place, findings);
	}
}
