// SPDX-License-Identifier: GPL-2.0-only
/* The kernel's files, parted by form feeds, in the mock system that is the current folder. */

#include "tests/fuzz/fuzz.h"

static const char *const paths[] = {
	"sys/kernel/debug/panel-laptop/panel/status",
	"sys/kernel/debug/devices_deferred",
	"sys/bus/platform/devices/encoder/modalias",
	"sys/class/drm/card0-LVDS-1/modes",
	"dev/kmsg",
	"var/lib/panel-laptop/choices",
	"boot/config.txt",
	"sys/class/drm/card0-LVDS-1/edid",
};

int LLVMFuzzerTestOneInput(const u8 *data, size_t size)
{
	struct arguments arguments = {
		.option[OPTION_ROOT] = ".",
		.option[OPTION_JSON] = size % 2 ? "" : NULL,
	};
	const u8 *end = data + size;
	size_t i;

	for (i = 0; i < ARRAY_SIZE(paths); i++) {
		const u8 *stop = memchr(data, '\f', end - data) ?: end;
		FILE *file = fopen(paths[i], "wb");

		if (!file)
			abort();
		fwrite(data, 1, stop - data, file);
		fclose(file);
		data = stop + (stop < end);
	}

	/* A report runs check too. */
	report_command(&arguments);
	return 0;
}
