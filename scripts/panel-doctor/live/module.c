// SPDX-License-Identifier: GPL-2.0-only
/* Is the module installed for this kernel, loaded, and the same in both places? */

#include <libkmod.h>

#include "live/live.h"

#define MODULE_FILE	"panel-laptop.ko"

struct installed {
	char *name;
	char *path;
	char *srcversion;
};

static void installed_clear(struct installed *installed)
{
	g_free(installed->name);
	g_free(installed->path);
	g_free(installed->srcversion);
}

static char *read_srcversion(const struct kmod_module *module)
{
	struct kmod_list *fields = NULL, *field;
	char *version = NULL;

	kmod_module_get_info(module, &fields);
	kmod_list_foreach(field, fields)
		if (!version && !strcmp(kmod_module_info_get_key(field), "srcversion"))
			version = g_strdup(kmod_module_info_get_value(field));
	kmod_module_info_free_list(fields);

	return version;
}

/* The module that modprobe would load for a name or an alias. Without one, all is NULL. */
static struct installed look_up(const struct live *live, const char *release, const char *alias)
{
	g_autofree char *folder = g_strconcat(live->root, "/lib/modules/", release, NULL);
	struct kmod_ctx *kmod = kmod_new(folder, (const char *[]){ NULL });
	struct installed installed = {};
	struct kmod_list *found = NULL;
	struct kmod_module *module;

	if (!kmod)
		return installed;

	kmod_set_log_fn(kmod, NULL, NULL);
	kmod_module_new_from_lookup(kmod, alias, &found);
	module = kmod_module_get_module(found);
	if (kmod_module_get_path(module))
		installed = (struct installed){
			g_strdup(kmod_module_get_name(module)),
			g_strdup(kmod_module_get_path(module)), read_srcversion(module),
		};
	kmod_module_unref(module);
	kmod_module_unref_list(found);
	kmod_unref(kmod);

	return installed;
}

/* The name of the module that matches a device's alias, or NULL. */
char *live_module_for(const struct live *live, const char *modalias)
{
	struct installed installed = look_up(live, live->release, modalias ?: "");
	char *name = g_steal_pointer(&installed.name);

	installed_clear(&installed);
	return name;
}

static void check_age(struct live *live, const struct installed *installed)
{
	g_autofree char *loaded = live_text(live, "/sys/module/" MODULE_NAME, "srcversion");

	if (!loaded || !installed->srcversion)
		check_skipped(live->check, "whether the loaded module is %s: one has no srcversion",
			      installed->path);
	else if (strcmp(loaded, installed->srcversion))
		report_error(&live->check->findings, "stale-module", MODULE_NAME,
			     "the loaded module has srcversion %s, and is not the installed one",
			     "%s has %s",
			     "reboot; if it stays, the initramfs holds an old copy, so run update-initramfs -u and reboot",
			     loaded, installed->path, installed->srcversion);
}

/* After a failed DKMS build, only the kernels before the upgrade have the module. */
static void report_not_installed(struct live *live)
{
	struct findings *findings = &live->check->findings;
	g_auto(GStrv) kernels = live_glob(live, "/lib/modules/*");
	const char *other = NULL;
	char **kernel;

	for (kernel = kernels; *kernel && !other; kernel++) {
		struct installed installed = look_up(live, basename(*kernel), MODULE_NAME);

		if (installed.path)
			other = basename(*kernel);
		installed_clear(&installed);
	}

	if (other || live_exists(live, "/var/lib/dkms", "panel-laptop"))
		report_error(findings, "module", MODULE_NAME,
			     "the module is not loaded, and DKMS has not built it for this kernel%s%s",
			     "built for %s",
			     "install that kernel's headers and run dkms autoinstall; if the build fails, see make.log under /var/lib/dkms/panel-laptop and update panel-laptop",
			     other ? ", only for " : "", other ?: "", live->release);
	else
		report_error(findings, "module", MODULE_NAME,
			     "the module is not loaded, and not installed",
			     "installed for %s", "run sudo make install, or insmod " MODULE_FILE,
			     live->release);
}

/* Returns whether the driver is in the kernel, as a module or built in. */
bool live_check_module(struct live *live)
{
	struct installed installed = look_up(live, live->release, MODULE_NAME);
	bool loaded = live_exists(live, "/sys/bus/platform/drivers", "panel-laptop");

	if (loaded && installed.path)
		check_age(live, &installed);
	else if (!loaded && !installed.path)
		report_not_installed(live);
	else if (!loaded && live->check->num_panels)
		report_error(&live->check->findings, "module", MODULE_NAME,
			     "the module is not loaded", "%s is installed",
			     "run modprobe panel-laptop, and see dmesg if that fails",
			     installed.path);

	installed_clear(&installed);
	return loaded;
}
