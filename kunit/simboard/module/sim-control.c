// SPDX-License-Identifier: GPL-2.0-only
/* The simulated board's module, and the commands that scenarios write to debugfs. */

#include <linux/debugfs.h>
#include <linux/hrtimer.h>
#include <linux/firmware.h>
#include <linux/kmsg_dump.h>
#include <linux/module.h>
#include <linux/of_graph.h>
#include <linux/reboot.h>
#include <linux/slab.h>

#include <drm/drm_mipi_dsi.h>

#include "panel-laptop.h"
#include "sim.h"

#define MAX_COMMAND_SIZE	4096
#define LONGEST_PROBE_CHAIN	6

static int overlay_id;
static unsigned int starved_allocation;
static bool was_starved;

static unsigned int number(const char *word)
{
	unsigned int value = 0;

	WARN_ON(kstrtouint(word, 0, &value));
	return value;
}

static int log_mark(char **words)
{
	sim_info("mark %s", words[1]);
	return 0;
}

/* Without slack, so that no other timer can move its end. */
static int sleep_until(ktime_t end)
{
	do
		set_current_state(TASK_UNINTERRUPTIBLE);
	while (schedule_hrtimeout(&end, HRTIMER_MODE_ABS));

	return 0;
}

static int sleep_us(char **words)
{
	return sleep_until(ktime_add_us(ktime_get(), number(words[1])));
}

static int sleep_until_ms(char **words)
{
	s64 us = ktime_us_delta(ms_to_ktime(number(words[1])), ktime_get_boottime());

	return us < 0 ? -ETIME : sleep_until(ktime_add_us(ktime_get(), us));
}

static int set_wire(char **words)
{
	sim_set_level(words[1], number(words[2]));
	return 0;
}

static int reset(char **words)
{
	sim_reset_bridges();
	sim_reset();
	return 0;
}

static int set_hpd(char **words)
{
	sim_set_hpd_delay(strcmp(words[1], "never") ? number(words[1]) : UINT_MAX);
	return 0;
}

static int set_edid(char **words)
{
	return sim_set_edid(strcmp(words[1], "none") ? words[1] : "");
}

static int plug_in_sink(char **words)
{
	sim_sink_plug_in(number(words[1]), number(words[2]), number(words[3]));
	return 0;
}

static int plant_fault(char **words)
{
	return sim_plant_fault(words[1], number(words[2]), number(words[3]));
}

static int starve(char **words)
{
	starved_allocation = number(words[1]);
	return 0;
}

static int starved(char **words)
{
	return was_starved ? 0 : -ENOENT;
}

static int provoke(char **words)
{
	return sim_provoke(words[1]);
}

/* A probe that ends can set off a deferred one, which only the next round waits for. */
static int settle(char **words)
{
	unsigned int round;

	for (round = 0; round < LONGEST_PROBE_CHAIN; round++)
		wait_for_device_probe();

	return 0;
}

static int await(char **words)
{
	return sim_await_modeset();
}

static int apply_overlay(char **words)
{
	const struct firmware *blob;
	int ret = request_firmware_direct(&blob, words[1], NULL);

	if (ret)
		return ret;

	ret = of_overlay_fdt_apply(blob->data, blob->size, &overlay_id, NULL);
	release_firmware(blob);

	return ret;
}

static int remove_overlay(char **words)
{
	return of_overlay_remove(&overlay_id);
}

static int power_off(char **words)
{
	kernel_power_off();
	return 0;
}

static int reboot(char **words)
{
	kernel_restart(NULL);
	return 0;
}

/* Goes round DRM's own guards against repeated calls, which Linux 6.1 does not have. */
static int call_panel(struct device *dev, const char *name)
{
	struct drm_panel *panel = &((struct panel_laptop *)dev_get_drvdata(dev))->base;

	if (!strcmp(name, "prepare"))
		return panel->funcs->prepare(panel);
	if (!strcmp(name, "enable"))
		return panel->funcs->enable(panel);
	if (!strcmp(name, "disable"))
		return panel->funcs->disable(panel);
	if (!strcmp(name, "unprepare"))
		return panel->funcs->unprepare(panel);

	return -EINVAL;
}

struct search {
	const char *name;
	struct device *found;
};

static int search_devices(struct device *dev, void *data)
{
	struct search *search = data;

	if (!of_node_name_eq(dev->of_node, search->name))
		return device_for_each_child(dev, search, search_devices);

	search->found = get_device(dev);
	return 1;
}

/* By the name of its node, on any bus. */
static struct device *find_device(const char *name)
{
	struct search search = { .name = name };

	device_for_each_child(&platform_bus, &search, search_devices);
	return search.found;
}

static struct device *device_of(struct device_node *node)
{
	return bus_find_device_by_of_node(&platform_bus_type, node) ?:
	       bus_find_device_by_of_node(&i2c_bus_type, node);
}

/* Lists the bridges and the host that feed a panel, nearest first. Returns how many. */
static int find_feeders(struct device_node *panel, struct device **feeders)
{
	struct device_node *node = panel, *fed = NULL;
	struct drm_bridge *bridge;
	int count = 0;

	do {
		struct device_node *source = of_graph_get_remote_node(node, 0, -1);

		of_node_put(source);
		/* A host's port 0 may be its output. A DSI host lets go when its bridge does. */
		if (!source || source == fed || of_find_mipi_dsi_host_by_node(source))
			break;

		fed = node;
		node = source;
		feeders[count] = device_of(node);
		count += !!feeders[count];
		bridge = of_drm_find_and_get_bridge(node);
		drm_bridge_put(bridge);
	} while (bridge && count < LONGEST_PROBE_CHAIN);

	return count;
}

/* A panel's feeders go before it, the host first, and then wait for it as they do at boot. */
static void unbind(struct device *dev)
{
	bool is_fed = dev_is_platform(dev) && !strcmp(dev_driver_string(dev), "panel-laptop");
	struct device *feeders[LONGEST_PROBE_CHAIN];
	int i, count = is_fed ? find_feeders(dev->of_node, feeders) : 0;

	for (i = count - 1; i >= 0; i--) {
		if (feeders[i]->driver) {
			device_release_driver(feeders[i]);
		} else {
			put_device(feeders[i]);
			feeders[i] = NULL;
		}
	}

	device_release_driver(dev);

	for (i = 0; i < count; i++) {
		if (feeders[i] && device_attach(feeders[i]) < 0)
			dev_dbg(feeders[i], "waits for the panel\n");
		put_device(feeders[i]);
	}
}

static int device_command(char **words)
{
	struct device *dev = find_device(words[1]);
	int ret = 0;

	if (!dev)
		return -ENODEV;

	if (!strcmp(words[0], "bind"))
		ret = device_attach(dev) > 0 ? 0 : -ENODEV;
	else if (!strcmp(words[0], "unbind"))
		unbind(dev);
	else if (!strcmp(words[0], "call"))
		ret = call_panel(dev, words[2]);
	else
		ret = sim_host_command(dev, words[0]);

	put_device(dev);
	return ret;
}

static const struct command {
	const char *name;
	int arguments;
	int (*run)(char **words);
} commands[] = {
	{ "mark", 1, log_mark },		/* NAME: a place in the log */
	{ "sleep", 1, sleep_us },		/* MICROSECONDS */
	{ "until", 1, sleep_until_ms },		/* MILLISECONDS since boot */
	{ "set", 2, set_wire },			/* WIRE LEVEL */
	{ "reset", 0, reset },			/* all wires low, and no fault */
	{ "hpd", 1, set_hpd },			/* MICROSECONDS after VDD, or never */
	{ "edid", 1, set_edid },		/* HEX, or none */
	{ "sink", 3, plug_in_sink },		/* LANES MBIT/S HAS-BACKLIGHT */
	{ "fail", 3, plant_fault },		/* POINT SKIP COUNT */
	{ "starve", 1, starve },		/* N: the next command's Nth allocation fails */
	{ "starved", 0, starved },		/* fails if that command had fewer */
	{ "provoke", 1, provoke },		/* a bug of sim-bugs.c */
	{ "settle", 0, settle },		/* wait for all probes */
	{ "await", 0, await },			/* wait for a client to light a display */
	{ "bind", 1, device_command },		/* DEVICE */
	{ "unbind", 1, device_command },	/* DEVICE, even if sysfs does not offer it */
	{ "call", 2, device_command },		/* PANEL FUNCTION */
	{ "modes", 1, device_command },		/* HOST */
	{ "light", 1, device_command },		/* HOST */
	{ "blank", 1, device_command },		/* HOST */
	{ "light-hdmi", 1, device_command },	/* HOST */
	{ "overlay", 1, apply_overlay },	/* FIRMWARE-FILE */
	{ "unoverlay", 0, remove_overlay },
	{ "poweroff", 0, power_off },
	{ "reboot", 0, reboot },
};

static int run(const struct command *command, char **words)
{
	unsigned int nth = starved_allocation;
	int ret;

	if (!nth)
		return command->run(words);

	starved_allocation = 0;
	sim_fail_allocation(nth);
	ret = command->run(words);
	was_starved = !sim_fail_allocation(0);
	if (was_starved)
		sim_info("fault allocation");

	return ret;
}

static ssize_t control_write(struct file *file, const char __user *from, size_t size,
			     loff_t *position)
{
	char *text, **words;
	int i, count, ret = -EINVAL;

	text = size > MAX_COMMAND_SIZE ? ERR_PTR(-E2BIG) : memdup_user_nul(from, size);
	if (IS_ERR(text))
		return PTR_ERR(text);

	words = argv_split(GFP_KERNEL, text, &count);
	kfree(text);
	if (!words)
		return -ENOMEM;

	for (i = 0; i < ARRAY_SIZE(commands); i++)
		if (count == commands[i].arguments + 1 && !strcmp(words[0], commands[i].name))
			ret = run(&commands[i], words);

	argv_free(words);
	return ret ? ret : size;
}

static const struct file_operations control_fops = {
	.owner = THIS_MODULE,
	.write = control_write,
};

/* Dumpers run last of all, after the devices have shut down. */
static void record_end(struct kmsg_dumper *dumper, struct kmsg_dump_detail *detail)
{
	if (detail->reason == KMSG_DUMP_SHUTDOWN)
		sim_record_end();
}

static struct kmsg_dumper end_dumper = { .dump = record_end, .max_reason = KMSG_DUMP_SHUTDOWN };

static int __init sim_init(void)
{
	static struct platform_driver *const drivers[] = {
		&sim_gpio_driver, &sim_pwm_driver, &sim_i2c_driver,
		&sim_regulator_driver, &sim_host_driver,
	};
	int ret;

	sim_reset_bridges();
	debugfs_create_file_unsafe("sim", 0200, NULL, NULL, &control_fops);

	ret = kmsg_dump_register(&end_dumper);
	if (ret)
		return ret;

	return platform_register_drivers(drivers, ARRAY_SIZE(drivers));
}
module_init(sim_init);

MODULE_DESCRIPTION("A simulated board for panel-laptop");
MODULE_LICENSE("GPL");
