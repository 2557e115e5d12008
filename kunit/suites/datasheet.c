// SPDX-License-Identifier: GPL-2.0-only
/* The suites' own reading of a datasheet, which uses none of the driver's limits. */

#include <linux/module.h>

#include "datasheet.h"

void panel_laptop_sheet_name(const struct datasheet *sheet, char *name)
{
	strscpy(name, sheet->name, KUNIT_PARAM_DESC_SIZE);
}

const struct panel_laptop_desc *panel_laptop_sheet_entry(struct kunit *test,
							 const struct datasheet *sheet)
{
	const struct panel_laptop_desc *desc = panel_laptop_find(sheet->name);

	KUNIT_ASSERT_NOT_NULL_MSG(test, desc, "%s is not in the table", sheet->name);
	return desc;
}

/* Says so in the output if the test has no datasheet value for @name. */
void panel_laptop_sheet_note(struct kunit *test, const struct datasheet *sheet, const char *name)
{
	if (strstr(sheet->assumed, name))
		kunit_info(test, ONLY_ASSUMED "%s of %s\n", name, sheet->name);
}

static bool within(const struct limit *limit, u64 value, u64 scale)
{
	return value >= limit->least * scale && (!limit->most || value <= limit->most * scale);
}

bool panel_laptop_sheet_allows(const struct datasheet *sheet, u64 clock_hz, u64 htotal, u64 vtotal)
{
	return within(&sheet->clock_khz, clock_hz, 1000) &&
	       within(&sheet->htotal, htotal, 1) && within(&sheet->vtotal, vtotal, 1) &&
	       within(&sheet->line_rate_hz, clock_hz, htotal) &&
	       within(&sheet->refresh_hz, clock_hz, htotal * vtotal);
}

MODULE_DESCRIPTION("KUnit suites for panel-laptop");
MODULE_LICENSE("GPL");
