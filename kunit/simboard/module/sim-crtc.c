// SPDX-License-Identifier: GPL-2.0-only
/* A DRM device for the panel, and for HDMI if asked, that only records what it is told. */

#include <linux/completion.h>
#include <linux/kthread.h>
#include <linux/of.h>

#include <drm/drm_atomic.h>
#include <drm/drm_atomic_helper.h>
#include <drm/drm_drv.h>
#include <drm/drm_fourcc.h>
#include <drm/drm_gem_framebuffer_helper.h>
#include <drm/drm_gem_shmem_helper.h>
#include <drm/drm_managed.h>
#include <drm/drm_modeset_helper_vtables.h>
#include <drm/drm_probe_helper.h>
#include <drm/drm_vblank.h>

#include "sim.h"

#define PI4_DSI_PLL_HZ	3000000000UL
#define DSI_BPP		24
#define MAX_PIXELS	8192
#define CRTC_RESET_US	100
#define FENCE_US	25000
#define SLOW_RELEASE_MS	100

static DECLARE_COMPLETION(client_modeset_done);
static struct task_struct *vblank_thread;

static struct sim_display *to_display(struct drm_device *drm)
{
	return drm->dev_private;
}

static bool has_option(struct drm_device *drm, const char *name)
{
	return of_property_present(drm->dev->of_node, name);
}

void sim_record_mode(const char *event, const struct drm_display_mode *mode)
{
	sim_info("%s clock=%d hactive=%d hfront=%d hsync=%d hback=%d vactive=%d vfront=%d vsync=%d vback=%d flags=%u preferred=%d",
		 event, mode->clock, mode->hdisplay, mode->hsync_start - mode->hdisplay,
		 mode->hsync_end - mode->hsync_start, mode->htotal - mode->hsync_end,
		 mode->vdisplay, mode->vsync_start - mode->vdisplay,
		 mode->vsync_end - mode->vsync_start, mode->vtotal - mode->vsync_end,
		 mode->flags, !!(mode->type & DRM_MODE_TYPE_PREFERRED));
}

/* A Pi 4 takes the next clock up, and stretches the front porch to keep the refresh. */
static int encoder_check(struct drm_encoder *encoder, struct drm_crtc_state *crtc_state,
			 struct drm_connector_state *connector_state)
{
	unsigned int lanes = to_display(encoder->dev)->pi4_dsi_lanes;
	struct drm_display_mode *mode = &crtc_state->adjusted_mode;
	unsigned long bit_hz;
	int khz, stretch;

	if (!lanes)
		return 0;

	bit_hz = mode->clock * 1000UL * DSI_BPP / lanes;
	khz = PI4_DSI_PLL_HZ / max(PI4_DSI_PLL_HZ / bit_hz, 1UL) * lanes / DSI_BPP / 1000;
	stretch = khz * mode->htotal / mode->clock - mode->htotal;
	mode->clock = khz;
	mode->hsync_start += stretch;
	mode->hsync_end += stretch;
	mode->htotal += stretch;

	return 0;
}

/* Returns NULL for HDMI. The panel's CRTC and encoder are the first. */
static const char *signal_of(struct drm_device *drm, unsigned int index)
{
	return index ? to_display(drm)->second_signal : to_display(drm)->signal;
}

static void encoder_enable(struct drm_encoder *encoder)
{
	struct sim_display *display = to_display(encoder->dev);

	if (display->dp && !sim_dp_start_link(display->dp, display->panel.connector))
		return;

	sim_record_mode("driven", &display->panel.crtc->state->adjusted_mode);
	sim_set_level(signal_of(encoder->dev, encoder->index), true);
}

static void encoder_disable(struct drm_encoder *encoder)
{
	struct sim_display *display = to_display(encoder->dev);

	if (has_option(encoder->dev, "sim,crtc-streams"))
		return;

	if (display->dp)
		sim_dp_rest_sink(display->dp);
	sim_set_level(signal_of(encoder->dev, encoder->index), false);
	if (display->dp)
		sim_dp_wait_after_video(display->dp);
}

static void hdmi_enable(struct drm_encoder *encoder)
{
	sim_set_level("hdmi", true);
}

static void hdmi_disable(struct drm_encoder *encoder)
{
	sim_set_level("hdmi", false);
}

static int hdmi_get_modes(struct drm_connector *connector)
{
	return drm_add_modes_noedid(connector, 640, 480);
}

/* Only a host with sim,vblank-khz has vblanks. It makes that pixel clock, whatever the mode's. */
static int make_vblanks(void *data)
{
	struct drm_crtc *crtc = data;
	const struct drm_display_mode *mode = &crtc->state->adjusted_mode;
	u32 khz = mode->clock, frame_us;

	of_property_read_u32(crtc->dev->dev->of_node, "sim,vblank-khz", &khz);
	frame_us = DIV_ROUND_CLOSEST_ULL(1000ULL * mode->htotal * mode->vtotal, khz);
	while (!kthread_should_stop()) {
		sim_take_us(frame_us);
		drm_crtc_handle_vblank(crtc);
	}

	return 0;
}

static int enable_vblank(struct drm_crtc *crtc)
{
	return 0;
}

/*
 * As lcdif_crtc_atomic_enable(): it resets the controller and starts it again, before any
 * bridge or panel is called. An output that the boot loader left on passes that video on,
 * and so does a parallel output, which has no switch of its own.
 */
static void crtc_enable(struct drm_crtc *crtc, struct drm_atomic_state *state)
{
	const char *signal = signal_of(crtc->dev, crtc->index);

	if (!signal)
		return;

	if (sim_level(signal) || has_option(crtc->dev, "sim,crtc-streams")) {
		sim_set_level(signal, false);
		sim_take_us(CRTC_RESET_US);
		sim_set_level(signal, true);
	}

	if (drm_dev_has_vblank(crtc->dev)) {
		drm_crtc_vblank_on(crtc);
		vblank_thread = kthread_run(make_vblanks, crtc, "sim-vblank");
	}
}

static void crtc_disable(struct drm_crtc *crtc, struct drm_atomic_state *state)
{
	const char *signal = signal_of(crtc->dev, crtc->index);

	if (!signal)
		return;

	sim_set_level(signal, false);
	if (drm_dev_has_vblank(crtc->dev)) {
		drm_crtc_vblank_off(crtc);
		kthread_stop(vblank_thread);
	}
}

/* Like most hardware, the CRTC goes off when a client takes its picture away. */
static int crtc_check(struct drm_crtc *crtc, struct drm_atomic_state *state)
{
	struct drm_crtc_state *next = drm_atomic_get_new_crtc_state(state, crtc);

	/* DRM's helpers then send each commit's event, with vblanks or without. */
	next->no_vblank = true;

	return next->enable && crtc->state->plane_mask && !next->plane_mask ? -EINVAL : 0;
}

static void plane_update(struct drm_plane *plane, struct drm_atomic_state *state)
{
}

static void commit_tail(struct drm_atomic_state *state)
{
	struct drm_crtc_state *next;
	bool by_client = false;
	struct drm_crtc *crtc;
	int i;

	for_each_new_crtc_in_state(state, crtc, next, i)
		by_client |= next->active_changed && next->active && next->plane_mask;

	if (sim_level("fence"))
		sim_take_us(FENCE_US);

	drm_atomic_helper_commit_tail(state);
	if (by_client)
		complete(&client_modeset_done);
}

/* Returns when a client such as modetest has turned a display on. */
int sim_await_modeset(void)
{
	return wait_for_completion_timeout(&client_modeset_done, 20 * HZ) ? 0 : -ETIMEDOUT;
}

static struct drm_crtc *add_crtc(struct drm_device *drm)
{
	static const u32 formats[] = { DRM_FORMAT_XRGB8888, DRM_FORMAT_C8 };
	static const struct drm_plane_funcs plane_funcs = {
		.update_plane = drm_atomic_helper_update_plane,
		.disable_plane = drm_atomic_helper_disable_plane,
		.reset = drm_atomic_helper_plane_reset,
		.atomic_duplicate_state = drm_atomic_helper_plane_duplicate_state,
		.atomic_destroy_state = drm_atomic_helper_plane_destroy_state,
	};
	static const struct drm_crtc_funcs crtc_funcs = {
		.set_config = drm_atomic_helper_set_config,
		.page_flip = drm_atomic_helper_page_flip,
		.enable_vblank = enable_vblank,
		.reset = drm_atomic_helper_crtc_reset,
		.atomic_duplicate_state = drm_atomic_helper_crtc_duplicate_state,
		.atomic_destroy_state = drm_atomic_helper_crtc_destroy_state,
	};
	static const struct drm_plane_helper_funcs plane_helpers = {
		.atomic_update = plane_update,
	};
	static const struct drm_crtc_helper_funcs crtc_helpers = {
		.atomic_check = crtc_check,
		.atomic_enable = crtc_enable,
		.atomic_disable = crtc_disable,
	};
	struct drm_plane *plane;
	struct drm_crtc *crtc;

	plane = __drmm_universal_plane_alloc(drm, sizeof(*plane), 0, 0, &plane_funcs, formats,
					     ARRAY_SIZE(formats), NULL, DRM_PLANE_TYPE_PRIMARY,
					     NULL);
	if (IS_ERR(plane))
		return ERR_CAST(plane);

	crtc = __drmm_crtc_alloc_with_planes(drm, sizeof(*crtc), 0, plane, NULL, &crtc_funcs, NULL);
	if (IS_ERR(crtc))
		return crtc;

	drm_plane_helper_add(plane, &plane_helpers);
	drm_crtc_helper_add(crtc, &crtc_helpers);

	return crtc;
}

/* Adds a CRTC to @output, and returns an encoder for it. */
static struct drm_encoder *add_pipe(struct drm_device *drm, struct sim_output *output,
				    const struct drm_encoder_helper_funcs *helpers)
{
	struct drm_encoder *encoder;

	output->crtc = add_crtc(drm);
	if (IS_ERR(output->crtc))
		return ERR_CAST(output->crtc);

	encoder = drmm_plain_encoder_alloc(drm, NULL, DRM_MODE_ENCODER_NONE, NULL);
	if (IS_ERR(encoder))
		return encoder;

	encoder->possible_crtcs = drm_crtc_mask(output->crtc);
	drm_encoder_helper_add(encoder, helpers);

	return encoder;
}

static int add_panel_output(struct drm_device *drm, struct sim_output *output,
			    struct drm_bridge *bridge)
{
	static const struct drm_encoder_helper_funcs helpers = {
		.atomic_check = encoder_check,
		.enable = encoder_enable,
		.disable = encoder_disable,
	};
	struct drm_encoder *encoder = add_pipe(drm, output, &helpers);
	struct drm_connector *connector;
	const char *forced_mode;
	int ret;

	if (IS_ERR(encoder))
		return PTR_ERR(encoder);

	ret = drm_bridge_attach(encoder, bridge, NULL, 0);
	if (ret)
		return ret;

	connector = list_last_entry(&drm->mode_config.connector_list, struct drm_connector, head);
	output->connector = connector;

	/* As video= on the kernel's command line, which an overlay could not bring. */
	if (of_property_read_string(drm->dev->of_node, "sim,video", &forced_mode))
		return 0;
	if (!drm_mode_parse_command_line_for_connector(forced_mode, connector,
						       &connector->cmdline_mode))
		return -EINVAL;

	return 0;
}

static int add_hdmi_output(struct drm_device *drm, struct sim_output *output)
{
	static const struct drm_encoder_helper_funcs encoder_helpers = {
		.enable = hdmi_enable,
		.disable = hdmi_disable,
	};
	static const struct drm_connector_funcs funcs = {
		.fill_modes = drm_helper_probe_single_connector_modes,
		.reset = drm_atomic_helper_connector_reset,
		.atomic_duplicate_state = drm_atomic_helper_connector_duplicate_state,
		.atomic_destroy_state = drm_atomic_helper_connector_destroy_state,
	};
	static const struct drm_connector_helper_funcs helpers = { .get_modes = hdmi_get_modes };
	struct drm_connector *connector = drmm_kzalloc(drm, sizeof(*connector), GFP_KERNEL);
	struct drm_encoder *encoder;
	int ret;

	if (!connector)
		return -ENOMEM;

	encoder = add_pipe(drm, output, &encoder_helpers);
	if (IS_ERR(encoder))
		return PTR_ERR(encoder);

	ret = drmm_connector_init(drm, connector, &funcs, DRM_MODE_CONNECTOR_HDMIA, NULL);
	if (ret)
		return ret;

	drm_connector_helper_add(connector, &helpers);
	output->connector = connector;

	return drm_connector_attach_encoder(connector, encoder);
}

/* Stands for a task that is preempted while DRM frees the device. */
static void release_slowly(struct drm_device *drm, void *data)
{
	msleep(SLOW_RELEASE_MS);
}

static int set_up(struct drm_device *drm, struct sim_display *display, struct drm_bridge *bridge)
{
	static const struct drm_mode_config_funcs funcs = {
		.fb_create = drm_gem_fb_create,
		.atomic_check = drm_atomic_helper_check,
		.atomic_commit = drm_atomic_helper_commit,
	};
	static const struct drm_mode_config_helper_funcs helpers = {
		.atomic_commit_tail = commit_tail,
	};
	int ret;

	if (has_option(drm, "sim,slow-release")) {
		ret = drmm_add_action(drm, release_slowly, NULL);
		if (ret)
			return ret;
	}

	ret = drmm_mode_config_init(drm);
	if (ret)
		return ret;

	drm->dev_private = display;
	drm->mode_config.max_width = MAX_PIXELS;
	drm->mode_config.max_height = MAX_PIXELS;
	drm->mode_config.funcs = &funcs;
	drm->mode_config.helper_private = &helpers;

	ret = add_panel_output(drm, &display->panel, bridge);
	if (ret)
		return ret;

	of_property_read_string(drm->dev->of_node, "sim,second-wire", &display->second_signal);
	if (display->second_signal) {
		bridge = devm_drm_of_get_bridge(drm->dev, drm->dev->of_node, 1, 0);
		ret = PTR_ERR_OR_ZERO(bridge) ?: add_panel_output(drm, &display->hdmi, bridge);
		if (ret)
			return ret;
	} else if (has_option(drm, "sim,hdmi")) {
		ret = add_hdmi_output(drm, &display->hdmi);
		if (ret)
			return ret;
	}

	if (has_option(drm, "sim,vblank-khz")) {
		ret = drm_vblank_init(drm, 1);
		if (ret)
			return ret;
	}

	drm_mode_config_reset(drm);
	return drm_dev_register(drm, 0);
}

DEFINE_DRM_GEM_FOPS(sim_fops);

static const struct drm_driver sim_drm_driver = {
	.driver_features = DRIVER_MODESET | DRIVER_ATOMIC | DRIVER_GEM,
	.name = "sim",
	.desc = "Simulated display",
	.fops = &sim_fops,
	DRM_DRIVER_DATE
	DRM_GEM_SHMEM_DRIVER_OPS,
};

/* As on vc4, tidss and sun4i, no output works until the panel has bound. */
int sim_display_start(struct sim_display *display, struct device *dev)
{
	struct drm_bridge *bridge = devm_drm_of_get_bridge(dev, dev->of_node, 0, 0);
	struct drm_device *drm;
	int ret;

	if (IS_ERR(bridge))
		return PTR_ERR(bridge);

	drm = drm_dev_alloc(&sim_drm_driver, dev);
	if (IS_ERR(drm))
		return PTR_ERR(drm);

	/* Most hosts reset their hardware now, which stops the boot loader's video. */
	if (!has_option(drm, "sim,keeps-boot-video"))
		sim_set_level(display->signal, false);

	ret = set_up(drm, display, bridge);
	if (ret)
		drm_dev_put(drm);
	else
		display->drm = drm;

	return ret;
}

void sim_display_stop(struct sim_display *display)
{
	struct drm_device *drm = display->drm;

	if (!drm)
		return;

	display->drm = NULL;

	/* lcdif, tidss and RP1 only unregister, so an open file still reaches the connector. */
	if (has_option(drm, "sim,no-unplug"))
		drm_dev_unregister(drm);
	else
		drm_dev_unplug(drm);
	drm_atomic_helper_shutdown(drm);
	drm_dev_put(drm);
}
