// SPDX-License-Identifier: GPL-2.0-only
/* Is the module installed for this kernel, loaded, and the same in both places? */

#include <fnmatch.h>
#include <unistd.h>

#include "common/program.h"
#include "common/util.h"
#include "live/live.h"

#define MODULE_FILE	"panel-laptop.ko"

static char *module_index(const struct live *live, const char *release, const char *name)
{
	char *folder AUTO_FREE = formatted("/lib/modules/%s", release);

	return live_text(live, folder, name);
}

/* The file that modprobe would load, or NULL. */
static char *installed_file(const struct live *live, const char *release)
{
	char *index AUTO_FREE = module_index(live, release, "modules.dep");
	char *rest = index, *line;

	while ((line = strsep(&rest, "\n"))) {
		line[strcspn(line, ":")] = '\0';
		if (starts_with(basename(line), MODULE_FILE))
			return formatted("/lib/modules/%s/%s", release, line);
	}

	return NULL;
}

/* The module whose alias matches a device's, or NULL. */
char *live_module_for(const struct live *live, const char *modalias)
{
	char *index AUTO_FREE = module_index(live, live->release, "modules.alias");
	char *rest = index, *line;

	while (modalias && (line = strsep(&rest, "\n"))) {
		char *word = strsep(&line, " "), *pattern = strsep(&line, " ");

		if (line && !strcmp(word, "alias") && !fnmatch(pattern, modalias, 0))
			return formatted("%s", line);
	}

	return NULL;
}

/* modinfo knows each way to compress a module. It is not on every user's PATH. */
static char *source_version(const struct live *live, const char *file)
{
	char *path AUTO_FREE = formatted("%s%s", live->root, file);
	const char *modinfo = access("/sbin/modinfo", X_OK) ? "modinfo" : "/sbin/modinfo";
	const char *const argv[] = { modinfo, "-F", "srcversion", "--", path, NULL };
	char *version AUTO_FREE = NULL;
	size_t size;

	version = program_filter(argv, "", 1, &size);

	return version && *trim(version) ? formatted("%s", trim(version)) : NULL;
}

static void check_age(struct live *live, const char *file)
{
	char *loaded AUTO_FREE = live_text(live, "/sys/module/" MODULE_NAME, "srcversion");
	char *installed AUTO_FREE = loaded ? source_version(live, file) : NULL;

	if (!installed)
		findings_unchecked(&live->check->findings,
				   formatted("whether the loaded module is %s: modinfo or sysfs gave no srcversion",
					     file));
	else if (strcmp(loaded, installed))
		report_error(&live->check->findings, "stale-module", MODULE_NAME,
			     "the loaded module has srcversion %s, and is not the installed one",
			     "%s has %s",
			     "reboot; if it stays, the initramfs holds an old copy, so run update-initramfs -u and reboot",
			     loaded, file, installed);
}

/* After a failed DKMS build, only the kernels before the upgrade have the module. */
static void report_not_installed(struct live *live)
{
	struct findings *findings = &live->check->findings;
	const char *other;
	glob_t kernels;
	size_t i;

	live_glob(live, "/lib/modules/*", &kernels);
	for (i = 0; (other = live_match(live, &kernels, i)); i++) {
		char *file AUTO_FREE = installed_file(live, basename(other));

		if (file)
			break;
	}

	if (other || live_exists(live, "/var/lib/dkms", "panel-laptop"))
		report_error(findings, "module", MODULE_NAME,
			     "the module is not loaded, and DKMS has not built it for this kernel%s%s",
			     "built for %s",
			     "install that kernel's headers and run dkms autoinstall; if the build fails, see make.log under /var/lib/dkms/panel-laptop and update panel-laptop",
			     other ? ", only for " : "", other ? basename(other) : "",
			     live->release);
	else
		report_error(findings, "module", MODULE_NAME,
			     "the module is not loaded, and not installed",
			     "installed for %s", "run sudo make install, or insmod " MODULE_FILE,
			     live->release);
	globfree(&kernels);
}

/* Returns whether the driver is in the kernel, as a module or built in. */
bool live_check_module(struct live *live)
{
	char *file AUTO_FREE = installed_file(live, live->release);
	bool loaded = live_exists(live, "/sys/bus/platform/drivers", "panel-laptop");

	if (loaded && file)
		check_age(live, file);
	else if (!loaded && !file)
		report_not_installed(live);
	else if (!loaded && live->check->num_panels)
		report_error(&live->check->findings, "module", MODULE_NAME,
			     "the module is not loaded", "%s is installed",
			     "run modprobe panel-laptop, and see dmesg if that fails", file);

	return loaded;
}
