// SPDX-License-Identifier: GPL-2.0-only
/* A tree, and an overlay from the next magic number on. */

#include "tests/fuzz/fuzz.h"

int LLVMFuzzerTestOneInput(const u8 *data, size_t size)
{
	static struct memory_file base, overlay;
	const u8 *second = size ? memmem(data + 1, size - 1, "\xd0\x0d\xfe\xed", 4) : NULL;
	size_t base_size = second ? (size_t)(second - data) : size;
	struct arguments arguments = {
		.option[OPTION_DTB] = fill(&base, data, base_size),
		.option[OPTION_JSON] = size % 3 == 1 ? "" : NULL,
		.option[OPTION_PORCELAIN] = size % 3 == 2 ? "" : NULL,
		.repeated = { fill(&overlay, data + base_size, size - base_size) },
		.num_repeated = !!second,
	};

	check_command(&arguments);
	return 0;
}
