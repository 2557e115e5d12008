// SPDX-License-Identifier: GPL-2.0-only
/* A DRM client in the kernel, which takes a scenario's commands through debugfs. */

#include <linux/debugfs.h>
#include <linux/file.h>
#include <linux/fs.h>
#include <linux/slab.h>

#include <drm/drm_crtc.h>
#include <drm/drm_drv.h>
#include <drm/drm_encoder.h>
#include <drm/drm_file.h>
#include <drm/drm_fourcc.h>
#include <drm/drm_framebuffer.h>
#include <drm/drm_gem.h>

#include "soc-frame.h"

#define MAX_COMMAND_SIZE	32

static struct file *card;
static struct drm_connector *connector;
static struct drm_crtc *crtc;

static int find_output(struct drm_device *drm)
{
	struct drm_connector_list_iter connectors;
	struct drm_encoder *encoder;
	struct drm_connector *each;

	drm_connector_list_iter_begin(drm, &connectors);
	drm_for_each_connector_iter(each, &connectors)
		if (each->connector_type != DRM_MODE_CONNECTOR_WRITEBACK)
			connector = each;
	drm_connector_list_iter_end(&connectors);
	if (!connector)
		return -ENODEV;

	drm_connector_for_each_possible_encoder(connector, encoder)
		drm_for_each_crtc(crtc, drm)
			if (drm_encoder_crtc_ok(encoder, crtc))
				return 0;

	return -ENODEV;
}

static int close_card(void)
{
	if (card)
		fput(card);
	card = NULL;
	connector = NULL;

	return 0;
}

static int open_card(void)
{
	struct drm_file *client;
	struct file *file;
	int ret;

	if (card)
		return 0;

	file = filp_open("/dev/dri/card0", O_RDWR, 0);
	if (IS_ERR(file))
		return PTR_ERR(file);

	card = file;
	client = file->private_data;
	ret = find_output(client->minor->dev);
	if (ret)
		close_card();

	return ret;
}

static void probe_modes(void)
{
	struct drm_mode_config *config = &connector->dev->mode_config;

	guard(mutex)(&config->mutex);

	connector->funcs->fill_modes(connector, config->max_width, config->max_height);
}

static void record_mode(const char *event, const struct drm_display_mode *mode)
{
	sim_info("%s clock=%d hactive=%d hfront=%d hsync=%d hback=%d vactive=%d vfront=%d vsync=%d vback=%d",
		 event, mode->clock, mode->hdisplay, mode->hsync_start - mode->hdisplay,
		 mode->hsync_end - mode->hsync_start, mode->htotal - mode->hsync_end,
		 mode->vdisplay, mode->vsync_start - mode->vdisplay,
		 mode->vsync_end - mode->vsync_start, mode->vtotal - mode->vsync_end);
}

static int list_modes(void)
{
	struct drm_display_mode *mode;

	probe_modes();
	sim_info("connector orientation=%d", connector->display_info.panel_orientation);
	list_for_each_entry(mode, &connector->modes, head)
		record_mode("offered", mode);

	return 0;
}

static void free_picture(struct drm_framebuffer *picture)
{
	drm_framebuffer_cleanup(picture);
	drm_gem_object_put(picture->obj[0]);
	kfree(picture);
}

/*
 * User-Mode Linux cannot allocate a whole picture in one piece. No model reads pixels, so a
 * buffer of one line stands for it.
 */
static struct drm_framebuffer *make_picture(const struct drm_display_mode *mode)
{
	static const struct drm_framebuffer_funcs funcs = { .destroy = free_picture };
	struct drm_mode_create_dumb line = { .width = mode->hdisplay, .height = 1, .bpp = 32 };
	struct drm_file *client = card->private_data;
	struct drm_device *drm = connector->dev;
	struct drm_framebuffer *picture;

	if (drm->driver->dumb_create(client, drm, &line))
		return NULL;

	picture = kzalloc(sizeof(*picture), GFP_KERNEL);
	if (!picture)
		return NULL;

	picture->dev = drm;
	picture->format = drm_format_info(DRM_FORMAT_XRGB8888);
	picture->width = mode->hdisplay;
	picture->height = mode->vdisplay;
	picture->pitches[0] = line.pitch;
	picture->obj[0] = drm_gem_object_lookup(client, line.handle);
	drm_gem_handle_delete(client, line.handle);
	WARN_ON(drm_framebuffer_init(drm, picture, &funcs));

	return picture;
}

static int set_config(struct drm_mode_set *config)
{
	struct drm_modeset_acquire_ctx context;
	struct drm_device *drm = crtc->dev;
	int ret;

	DRM_MODESET_LOCK_ALL_BEGIN(drm, context, 0, ret);
	ret = crtc->funcs->set_config(config, &context);
	DRM_MODESET_LOCK_ALL_END(drm, context, ret);

	return ret;
}

/* The RK3399's first CRTC takes no mode wider than 2560, but its second does. */
static int set_on_any_crtc(struct drm_mode_set *config)
{
	int ret = -ENODEV;

	drm_for_each_crtc(config->crtc, crtc->dev) {
		ret = set_config(config);
		if (!ret) {
			crtc = config->crtc;
			break;
		}
	}

	return ret;
}

static int show(struct drm_display_mode *mode)
{
	struct drm_mode_set config = {
		.connectors = &connector, .num_connectors = 1,
		.mode = mode, .fb = make_picture(mode),
	};
	int ret;

	if (!config.fb)
		return -ENOMEM;

	ret = set_on_any_crtc(&config);
	drm_framebuffer_put(config.fb);
	if (ret)
		return ret;

	record_mode("driven", mode);

	return soc_record_registers();
}

/* Lights the first mode, at another clock unless @khz is 0. */
static int light_at(unsigned int khz)
{
	struct drm_display_mode mode;

	if (list_empty(&connector->modes))
		probe_modes();
	if (list_empty(&connector->modes))
		return -ENOENT;

	drm_mode_init(&mode, list_first_entry(&connector->modes, struct drm_display_mode, head));
	mode.clock = khz ?: mode.clock;
	drm_mode_set_crtcinfo(&mode, 0);

	return show(&mode);
}

static int blank(void)
{
	return set_config(&(struct drm_mode_set){ .crtc = crtc });
}

static const struct command {
	const char *name;
	int (*run)(void);
} commands[] = {
	{ "modes", list_modes },
	{ "blank", blank },
	{ "registers", soc_record_registers },
	{ "close", close_card },		/* before the host's driver is unbound */
};

static ssize_t console_write(struct file *file, const char __user *from, size_t size,
			     loff_t *position)
{
	char name[MAX_COMMAND_SIZE] = "";
	unsigned int khz = 0;
	int i, ret;

	if (size >= sizeof(name) || copy_from_user(name, from, size))
		return -EINVAL;

	ret = open_card();
	if (ret)
		return ret;

	/* Both record the registers. A number is a clock in kHz. */
	if (sysfs_streq(name, "light") || !kstrtouint(name, 10, &khz))
		return light_at(khz) ?: size;

	for (i = 0; i < ARRAY_SIZE(commands); i++)
		if (sysfs_streq(name, commands[i].name))
			return commands[i].run() ?: size;

	return -EINVAL;
}

void soc_add_console(void)
{
	static const struct file_operations fops = { .owner = THIS_MODULE, .write = console_write };

	debugfs_create_file_unsafe("soc", 0200, NULL, NULL, &fops);
}
