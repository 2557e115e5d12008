// SPDX-License-Identifier: GPL-2.0-only
/* Stands in for the kernel's console, which lights a display without an open file. */

#include <drm/drm_atomic.h>
#include <drm/drm_atomic_uapi.h>
#include <drm/drm_drv.h>

#include "sim.h"

static void probe_modes(struct drm_connector *connector)
{
	struct drm_mode_config *config = &connector->dev->mode_config;

	guard(mutex)(&config->mutex);

	connector->funcs->fill_modes(connector, config->max_width, config->max_height);
}

static int list_modes(struct drm_connector *connector)
{
	struct drm_display_info *info = &connector->display_info;
	struct drm_display_mode *mode;

	probe_modes(connector);
	sim_info("connector type=%d bpc=%u width=%u height=%u format=%u flags=%u orientation=%d",
		 connector->connector_type, info->bpc, info->width_mm, info->height_mm,
		 info->num_bus_formats ? info->bus_formats[0] : 0, info->bus_flags,
		 info->panel_orientation);
	list_for_each_entry(mode, &connector->modes, head)
		sim_record_mode("offered", mode);

	return 0;
}

static int fill_state(struct drm_atomic_state *state, struct sim_output *output,
		      const struct drm_display_mode *mode)
{
	struct drm_connector_state *connector_state;
	struct drm_crtc_state *crtc_state;
	int ret;

	crtc_state = drm_atomic_get_crtc_state(state, output->crtc);
	if (IS_ERR(crtc_state))
		return PTR_ERR(crtc_state);

	connector_state = drm_atomic_get_connector_state(state, output->connector);
	if (IS_ERR(connector_state))
		return PTR_ERR(connector_state);

	crtc_state->active = mode;
	ret = drm_atomic_set_mode_for_crtc(crtc_state, mode);
	if (ret)
		return ret;

	return drm_atomic_set_crtc_for_connector(connector_state, mode ? output->crtc : NULL);
}

static int commit(struct sim_output *output, const struct drm_display_mode *mode,
		  struct drm_modeset_acquire_ctx *context)
{
	struct drm_atomic_state *state = drm_atomic_state_alloc(output->crtc->dev);
	int ret;

	if (!state)
		return -ENOMEM;

	state->acquire_ctx = context;
	ret = fill_state(state, output, mode);
	/* As a compositor's, such a commit waits for its fence after it has left its locks. */
	if (!ret)
		ret = sim_level("fence") ? drm_atomic_nonblocking_commit(state) :
					   drm_atomic_commit(state);

	drm_atomic_state_put(state);
	return ret;
}

/* No mode turns the output off. */
static int set_mode(struct sim_output *output, const struct drm_display_mode *mode)
{
	struct drm_device *drm = output->crtc->dev;
	struct drm_modeset_acquire_ctx context;
	int ret;

	DRM_MODESET_LOCK_ALL_BEGIN(drm, context, 0, ret);
	ret = commit(output, mode, &context);
	DRM_MODESET_LOCK_ALL_END(drm, context, ret);

	return ret;
}

/* The mode of video= comes before the preferred one. */
static int light(struct sim_output *output)
{
	struct list_head *modes = &output->connector->modes;
	struct drm_display_mode *mode;

	if (list_empty(modes))
		probe_modes(output->connector);
	if (list_empty(modes))
		return -ENOENT;

	list_for_each_entry(mode, modes, head)
		if (mode->type & DRM_MODE_TYPE_USERDEF)
			return set_mode(output, mode);

	return set_mode(output, list_first_entry(modes, struct drm_display_mode, head));
}

/* The commands are those for a host in sim-control.c. */
int sim_console_command(struct sim_display *display, const char *command)
{
	struct sim_output *output = strstr(command, "-hdmi") ? &display->hdmi : &display->panel;

	if (!output->connector)
		return -ENODEV;

	if (!strcmp(command, "modes"))
		return list_modes(output->connector);
	if (str_has_prefix(command, "light"))
		return light(output);

	return set_mode(output, NULL);
}
