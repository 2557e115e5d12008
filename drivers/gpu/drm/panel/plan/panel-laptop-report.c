// SPDX-License-Identifier: GPL-2.0-only
/* Findings that name a value, its limit and the fix. */

#include <linux/kernel.h>
#include <linux/string.h>

#include "panel-laptop-report.h"

void __panel_laptop_report(struct panel_laptop_reporter *reporter,
			   enum panel_laptop_level level, const char *format, ...)
{
	char *rest, *value, *limit;
	va_list args;

	if (!reporter)
		return;

	va_start(args, format);
	vsnprintf(reporter->text, sizeof(reporter->text), format, args);
	va_end(args);

	rest = reporter->text;
	value = strsep(&rest, "\n");
	limit = strsep(&rest, "\n");

	/* A finding that overflows the buffer loses its last parts. */
	reporter->emit(reporter, level, value, limit ?: "", rest ?: "");
}

/* Copies text from an EDID or a device tree so that it cannot forge a log line. */
void panel_laptop_printable(char *to, size_t size, const char *from, size_t length)
{
	size_t i;

	for (i = 0; i < length && i < size - 1; i++)
		to[i] = from[i] >= ' ' && from[i] <= '~' ? from[i] : '?';
	to[i] = '\0';
}
