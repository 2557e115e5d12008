// SPDX-License-Identifier: GPL-2.0-only
/* Judges the running system: its tree as any other, and then what the kernel made of it. */

#include <sys/utsname.h>
#include <unistd.h>

#include "live/live.h"

struct tree *live_read_tree(const char *root)
{
	g_autofree char *path = g_strdup_printf("%s/sys/firmware/devicetree/base", root);

	if (!access(path, F_OK))
		return tree_from_folder(path);

	fail("this system has no device tree in %s; run this on the board, or give --dtb FILE",
	     path);
	return NULL;
}

char *live_release(const struct live *live)
{
	char *release = live_text(live, "/proc/sys/kernel", "osrelease");
	struct utsname names = {};

	if (release)
		return release;

	uname(&names);
	return g_strdup(names.release);
}

static unsigned int kernel_series(const char *release)
{
	unsigned int major, minor;

	if (sscanf(release, "%3u.%3u", &major, &minor) != 2)
		return 0;

	return PANEL_LAPTOP_SERIES(major, minor);
}

/* Without any panel, the module's state is still a clue to what went wrong. */
static bool needs_module(const struct check *check)
{
	unsigned int i;

	for (i = 0; i < check->num_panels; i++)
		if (is_ours(&check->panels[i]) && !has_other_driver(&check->panels[i]))
			return true;

	return !check->num_panels;
}

void live_check(struct check *check, const char *root)
{
	struct live live = { .check = check, .root = root };
	bool all_bound, is_loaded = true;
	unsigned int i;

	live.release = live_release(&live);
	check->series = kernel_series(live.release);
	live.devices = live_find_devices(&live);
	for (i = 0; i < check->num_panels; i++) {
		live_read_driver(&live, &check->panels[i]);
		live_read_display(&live, &check->panels[i]);
	}

	check_panels(check);
	if (needs_module(check))
		is_loaded = live_check_module(&live);
	all_bound = live_check_devices(&live, is_loaded);
	for (i = 0; i < check->num_panels; i++) {
		live_check_driver(&live, &check->panels[i]);
		live_check_display(&live, &check->panels[i], all_bound);
		live_check_log(&live, &check->panels[i]);
	}

	g_ptr_array_unref(live.devices);
	g_free(live.release);
}
