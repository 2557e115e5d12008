// SPDX-License-Identifier: GPL-2.0-only
/* An EDID in any form, after an optional line for --clocks. */

#include "tests/fuzz/fuzz.h"

int LLVMFuzzerTestOneInput(const u8 *data, size_t size)
{
	static const enum option_id outputs[] = { OPTION_JSON, OPTION_DTS, OPTION_C };
	static struct memory_file file;
	g_autofree char *clocks = take_option(&data, &size);
	struct arguments arguments = { .option[OPTION_CLOCKS] = clocks };
	u8 blocks[EDID_MAX_BLOCKS * EDID_BLOCK];
	size_t i;

	arguments.operand = fill(&file, data, size);
	edid_command(&arguments);
	if (!seal_blocks(blocks, data, size))
		return 0;

	fill(&file, blocks, size);

	for (i = 0; i < ARRAY_SIZE(outputs); i++) {
		arguments.option[outputs[i]] = "";
		edid_command(&arguments);
		arguments.option[outputs[i]] = NULL;
	}

	return 0;
}
