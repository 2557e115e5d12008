// SPDX-License-Identifier: GPL-2.0-only
/* A line with a label, and then the only file of a collection in the current folder. */

#include "tests/fuzz/fuzz.h"

/* Whole blocks become the collection's hex. Anything else is the file's own text. */
static void write_collection(const u8 *data, size_t size)
{
	FILE *file = fopen("Digital/maker/id/edid", "wb");
	u8 blocks[EDID_MAX_BLOCKS * EDID_BLOCK];
	size_t i;

	if (!file)
		abort();

	if (seal_blocks(blocks, data, size))
		for (i = 0; i < size; i++)
			fprintf(file, "%02x%c", blocks[i], i % 16 == 15 ? '\n' : ' ');
	else
		fwrite(data, 1, size, file);
	fclose(file);
}

int LLVMFuzzerTestOneInput(const u8 *data, size_t size)
{
	g_autofree char *label = take_option(&data, &size);
	struct arguments arguments = {
		.operand = label,
		.option[OPTION_COLLECTION] = ".",
		.option[OPTION_JSON] = label && strlen(label) % 2 ? "" : NULL,
	};

	/* An index that was kept would hide the new file. */
	setenv("XDG_CACHE_HOME", "/dev/null", true);
	write_collection(data, size);
	find_command(&arguments);
	return 0;
}
