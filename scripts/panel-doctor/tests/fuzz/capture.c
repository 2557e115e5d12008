// SPDX-License-Identifier: GPL-2.0-only
/* A VCD or CSV file, after an optional line for --map. */

#include "tests/fuzz/fuzz.h"
#include "panel-laptop-panels.h"

int LLVMFuzzerTestOneInput(const u8 *data, size_t size)
{
	static struct memory_file file;
	g_autofree char *map = take_option(&data, &size);
	const struct panel_laptop_desc *generic = size % 2 ? &panel_laptop_generic :
							     &panel_laptop_generic_edp;
	const struct panel_laptop_desc *desc = panel_laptop_entry(size % 8) ?: generic;
	struct arguments arguments = {
		.operand = fill(&file, data, size),
		.option[OPTION_PANEL] = panel_laptop_compatible(desc),
		.option[OPTION_SVG] = "/dev/null",
		.option[OPTION_JSON] = size % 3 ? "" : NULL,
		.repeated = { map },
		.num_repeated = !!map,
	};

	trace_command(&arguments);
	return 0;
}
