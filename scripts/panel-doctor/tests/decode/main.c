// SPDX-License-Identifier: GPL-2.0-only
/*
 * Decodes many EDID files in one process. Each comes on standard input after a line
 * with its size, and gets a line back: its bytes in hex, or "!" and the refusal.
 */

#include "common/util.h"
#include "edid/edid.h"

int main(void)
{
	char line[32];

	while (fgets(line, sizeof(line), stdin)) {
		size_t size = strtoul(line, NULL, 10), i;
		g_autofree u8 *file = g_malloc0(size + 1);
		struct edid_bytes edid;

		if (fread(file, 1, size, stdin) != size)
			return EXIT_UNUSABLE;

		if (edid_decode(file, size, &edid)) {
			printf("!%s\n", failure());
			continue;
		}

		for (i = 0; i < edid.size; i++)
			printf("%02x", edid.bytes[i]);
		putchar('\n');
	}

	return EXIT_SOUND;
}
