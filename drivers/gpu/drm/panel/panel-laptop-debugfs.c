// SPDX-License-Identifier: GPL-2.0-only
/* debugfs: what the driver decided and measured, the panel's self test, and the plug's test. */

#include <linux/backlight.h>
#include <linux/debugfs.h>
#include <linux/math64.h>
#include <linux/module.h>
#include <linux/seq_file.h>
#include <linux/uaccess.h>

#include "panel-laptop.h"

static const char *const interval_names[NUM_INTERVALS] = {
	[INTERVAL_VDD_OFF_TIME] = "vdd-off-time",
	[INTERVAL_VDD_TO_HPD] = "vdd-to-hpd",
	[INTERVAL_VDD_TO_VIDEO] = "vdd-to-video",
	[INTERVAL_VIDEO_TO_BACKLIGHT] = "video-to-backlight",
	[INTERVAL_VDD_TO_LIGHT] = "vdd-to-light",
	[INTERVAL_BACKLIGHT_OFF_TO_VIDEO_OFF] = "backlight-off-to-video-off",
	[INTERVAL_VIDEO_OFF_TO_VDD_OFF] = "video-off-to-vdd-off",
	[INTERVAL_VIDEO_GAP] = "video-gap",
};

#define IN_PLAN(field) offsetof(struct panel_laptop_plan, field)

/* Each field is a range, or only a least value. */
static const struct limit {
	const char *name;
	u16 offset;
	char unit[7];
	bool is_range;
} limits[] = {
	{ "clock", IN_PLAN(limits.clock_hz), "Hz", true },
	{ "htotal", IN_PLAN(limits.htotal), "pixels", true },
	{ "vtotal", IN_PLAN(limits.vtotal), "lines", true },
	{ "refresh", IN_PLAN(limits.refresh_hz), "Hz", true },
	{ "line-rate", IN_PLAN(limits.line_rate_hz), "Hz", true },
	{ "vdd-off-time", IN_PLAN(delays.vdd_off), "ms" },
	{ "vdd-to-video", IN_PLAN(delays.vdd_to_video), "ms", true },
	{ "video-to-backlight", IN_PLAN(delays.video_to_backlight), "ms" },
	{ "vdd-to-light", IN_PLAN(delays.vdd_to_backlight), "ms" },
	{ "backlight-off-to-video-off", IN_PLAN(delays.backlight_off_to_video_off), "ms" },
	{ "video-off-to-vdd-off", IN_PLAN(delays.video_off_to_vdd_off), "ms", true },
};

static void show_plan(struct seq_file *file, struct panel_laptop *panel)
{
	const struct panel_laptop_plan *plan = &panel->plan;
	char text[PANEL_LAPTOP_MODE_TEXT_SIZE];
	const struct limit *limit;
	unsigned int i;

	seq_printf(file, "source: %s\n", plan->source ?: "none");
	for (i = 0; i < plan->num_modes; i++)
		seq_printf(file, "mode: %s\nfit: %s\n",
			   panel_laptop_mode_text(&plan->modes[i], text),
			   panel_laptop_fit_name(plan->fit[i]));
	seq_printf(file, "bus-format: 0x%04x, %u bpc\n", plan->bus_format, plan->bpc);
	if (panel->board.edp.lanes)
		seq_printf(file, "link: %u lanes of %u Mbit/s\n", panel->board.edp.lanes,
			   panel->board.edp.rate_khz / 100);

	for (limit = limits; limit < limits + ARRAY_SIZE(limits); limit++) {
		const u32 *ends = (const void *)plan + limit->offset;

		if (limit->is_range && ends[1])
			seq_printf(file, "limit-%s: %u-%u %s\n", limit->name, ends[0], ends[1],
				   limit->unit);
		else if (ends[0])
			seq_printf(file, "limit-%s: at least %u %s\n", limit->name, ends[0],
				   limit->unit);
	}
	if (plan->desc->assumed)
		seq_printf(file, "assumed: %s\n", plan->desc->assumed);
}

static const char *describe_state(const struct panel_laptop_power *power)
{
	if (power->owner == OWNER_PLUG_TEST)
		return "in the wiring test";
	if (power->level == LEVEL_LIT)
		return power->owner == OWNER_BOOT_LOADER ? "lit by the boot loader" : "lit";
	if (power->level == LEVEL_READY)
		return power->owner == OWNER_NONE ? "waiting for the video to return" : "powered";
	if (power->level == LEVEL_AWAKE)
		return "awake without video";

	return panel_laptop_has_boot_video(power) ? "left on by the boot loader" : "off";
}

static int status_show(struct seq_file *file, void *unused)
{
	struct panel_laptop *panel = file->private;
	const struct panel_laptop_desc *desc;
	struct panel_laptop_edid edid;
	const char *holder;
	unsigned int i;

	guard(mutex)(&panel->lock);

	desc = panel->plan.desc;
	seq_printf(file, "panel: %s\ncompatible: %s\n", desc->name, panel_laptop_compatible(desc));
	if (*panel->board.label)
		seq_printf(file, "label: %s\n", panel->board.label);

	seq_printf(file, "edid: %s\n", panel->edid_outcome);
	if (panel->edid) {
		panel_laptop_parse_own_edid(panel, &edid, NULL);
		seq_printf(file, "edid-id: %s %04X %s\n", edid.vendor, edid.product,
			   panel_laptop_edid_name(&edid));
	}
	show_plan(file, panel);

	seq_printf(file, "state: %s\n", describe_state(&panel->power));
	if (panel->refused)
		seq_puts(file, "refused: yes; the kernel's log says why\n");
	holder = panel->quirks.holder;
	if (holder)
		seq_printf(file, "held-by: %*pE\n", (int)strlen(holder), holder);

	for (i = 0; i < NUM_INTERVALS; i++) {
		s32 us;
		s64 ms = div_s64_rem(ktime_to_us(panel->power.measured[i]), USEC_PER_MSEC, &us);

		if (panel->power.measured[i] &&
		    (i != INTERVAL_VDD_TO_HPD || panel_laptop_can_sense_hpd(panel)))
			seq_printf(file, "%s: %lld.%03d ms\n", interval_names[i], ms, us);
	}

	return 0;
}
DEFINE_SHOW_ATTRIBUTE(status);

static int bist_get(void *data, u64 *value)
{
	struct panel_laptop *panel = data;

	*value = !!(READ_ONCE(panel->power.high) & BIT(LINE_BIST));
	return 0;
}

static int bist_set(void *data, u64 on)
{
	struct panel_laptop *panel = data;
	struct drm_device *held;
	int ret;

	if (on > 1)
		return -EINVAL;

	held = panel_laptop_hold_modesets(panel);
	if (on)
		ret = panel_laptop_power_up(panel, EVENT_BIST_ON);
	else
		ret = panel_laptop_send_unlocked(panel, EVENT_BIST_OFF);
	panel_laptop_allow_modesets(panel, held);

	return ret;
}
DEFINE_DEBUGFS_ATTRIBUTE(bist_fops, bist_get, bist_set, "%llu\n");

/* Returns 0 only if the plug was powered, and nothing answered. */
static int check_plug_is_free(struct panel_laptop *panel)
{
	struct i2c_adapter *ddc;
	int ret;

	guard(mutex)(&panel->lock);

	/* A panel that is refused only for want of an EDID is just what a free plug gives. */
	if (panel->miswired || panel->plan.unsafe)
		return -ERANGE;

	ddc = panel_laptop_get_ddc(panel);
	if (!ddc && !panel_laptop_can_sense_hpd(panel))
		return 0;

	ret = panel_laptop_send(panel, EVENT_LOOK);
	if (!ret) {
		int hpd = panel_laptop_sense(&panel->power, LINE_HPD);

		if (panel_laptop_can_sense_hpd(panel) && hpd != -ETIMEDOUT)
			ret = hpd ?: -EISCONN;
		else if (ddc && panel_laptop_edid_answers(ddc))
			ret = -EISCONN;
	}
	panel_laptop_put_ddc(panel, ddc);
	panel_laptop_send(panel, EVENT_REST);

	return ret;
}

static int wiring_open(struct inode *inode, struct file *file)
{
	struct panel_laptop *panel = inode->i_private;
	struct drm_device *held = panel_laptop_hold_modesets(panel);
	int ret;

	/* The plug is judged first, so that a console on the panel stays lit. */
	ret = check_plug_is_free(panel);
	panel_laptop_allow_modesets(panel, held);
	if (ret)
		return ret;

	file->private_data = panel;

	return panel_laptop_stop_video(panel, false) ?:
	       panel_laptop_send_unlocked(panel, EVENT_PLUG_START) ?: nonseekable_open(inode, file);
}

static ssize_t wiring_write(struct file *file, const char __user *from, size_t size, loff_t *offset)
{
	/* In the order of their events. The last two share one. */
	static const char *const words[] = { "off", "vdd", "led", "enable", "pwm" };
	struct panel_laptop *panel = file->private_data;
	struct backlight_device *backlight = panel->lines[LINE_BACKLIGHT].backlight;
	int event, brightness, ret;
	char word[8] = "";

	if (size >= sizeof(word))
		return -EINVAL;
	if (copy_from_user(word, from, size))
		return -EFAULT;

	ret = sysfs_match_string(words, word);
	if (ret < 0)
		return ret;
	event = EVENT_PLUG_OFF + ret;

	guard(mutex)(&panel->lock);

	if (panel->power.owner != OWNER_PLUG_TEST)
		return -ECANCELED;

	if (event < EVENT_PLUG_BACKLIGHT)
		return panel_laptop_send(panel, event) ?: size;
	if (!backlight)
		return panel_laptop_send(panel, EVENT_PLUG_OFF) ?: -ENODEV;

	/* pwm-backlight switches its enable and its PWM together, so the duty tells them apart. */
	brightness = backlight->props.brightness;
	backlight->props.brightness = event == EVENT_PLUG_BACKLIGHT ? 1 :
				      backlight->props.max_brightness;
	ret = panel_laptop_send(panel, EVENT_PLUG_BACKLIGHT);
	backlight->props.brightness = brightness;

	return ret ?: size;
}

static int wiring_release(struct inode *inode, struct file *file)
{
	struct panel_laptop *panel = file->private_data;
	struct drm_device *held;

	/* debugfs calls this even after the panel has been removed. */
	if (debugfs_file_get(file->f_path.dentry))
		return 0;

	held = panel_laptop_hold_modesets(panel);
	panel_laptop_send_unlocked(panel, EVENT_PLUG_END);
	panel_laptop_allow_modesets(panel, held);
	debugfs_file_put(file->f_path.dentry);

	return 0;
}

static const struct file_operations wiring_fops = {
	.owner = THIS_MODULE,
	.open = wiring_open,
	.write = wiring_write,
	.release = wiring_release,
};

void panel_laptop_debugfs_add(struct panel_laptop *panel, struct dentry *root)
{
	panel->debugfs = debugfs_create_dir(dev_name(panel->base.dev), root);
	debugfs_create_file("status", 0444, panel->debugfs, panel, &status_fops);
	debugfs_create_file("wiring", 0200, panel->debugfs, panel, &wiring_fops);
	if (panel->lines[LINE_BIST].pin)
		debugfs_create_file_unsafe("bist", 0644, panel->debugfs, panel, &bist_fops);
}
