// SPDX-License-Identifier: GPL-2.0-only
/*
 * Has DRM turn the panel's output off, by a commit on the host's device.
 *
 * Every host starts its video even though prepare has failed. And at power-off some
 * only stop their video, as the Raspberry Pi 5's do, or do nothing. This can go when a
 * failed prepare fails the modeset, and every host calls drm_atomic_helper_shutdown().
 */

#include <linux/reboot.h>

#include <drm/drm_atomic.h>
#include <drm/drm_drv.h>

#include "../panel-laptop.h"

/*
 * Waits until the hardware has caught up with the connector's state, and returns its
 * CRTC or NULL. @wanted is only compared, since the host may have destroyed it.
 */
struct drm_crtc *panel_laptop_await_commit(struct drm_device *drm,
					   const struct drm_connector *wanted)
{
	struct drm_connector_state *state = NULL;
	struct drm_connector_list_iter iter;
	struct drm_connector *connector;

	drm_modeset_lock_assert_held(&drm->mode_config.connection_mutex);

	drm_connector_list_iter_begin(drm, &iter);
	drm_for_each_connector_iter(connector, &iter)
		if (connector == wanted)
			state = connector->state;
	drm_connector_list_iter_end(&iter);
	if (!state)
		return NULL;

	drm_crtc_commit_wait(state->commit);
	return state->crtc;
}

static bool takes_video(struct panel_laptop *panel)
{
	guard(mutex)(&panel->lock);

	return panel->power.level == LEVEL_LIT && !panel->refused;
}

static int commit_off(struct drm_crtc *crtc, struct drm_modeset_acquire_ctx *context)
{
	struct drm_atomic_state *state = drm_atomic_state_alloc(crtc->dev);
	struct drm_crtc_state *crtc_state;
	int ret;

	if (!state)
		return -ENOMEM;

	state->acquire_ctx = context;
	crtc_state = drm_atomic_get_crtc_state(state, crtc);
	ret = PTR_ERR_OR_ZERO(crtc_state);
	if (!ret) {
		crtc_state->active = false;
		ret = drm_atomic_commit(state);
	}
	drm_atomic_state_put(state);

	return ret;
}

/* With @only_stray, a panel that is lit keeps its video. The panel must not be locked. */
int panel_laptop_stop_video(struct panel_laptop *panel, bool only_stray)
{
	struct drm_modeset_acquire_ctx context;
	struct drm_connector *connector;
	struct drm_device *drm = panel_laptop_get_drm(panel, &connector);
	struct drm_crtc *crtc;
	bool stops = false;
	int ret = 0;

	if (drm && drm_drv_uses_atomic_modeset(drm)) {
		DRM_MODESET_LOCK_ALL_BEGIN(drm, context, 0, ret);
		crtc = panel_laptop_await_commit(drm, connector);
		stops = crtc && crtc->state->active && !(only_stray && takes_video(panel));
		ret = stops ? commit_off(crtc, &context) : 0;
		DRM_MODESET_LOCK_ALL_END(drm, context, ret);
	}
	drm_dev_put(drm);

	if (ret) {
		dev_warn(panel->base.dev, "cannot stop the video: %pe\n", ERR_PTR(ret));
	} else if (stops) {
		if (only_stray)
			dev_err(panel->base.dev, "cannot take the video, so its output was turned off\n");
		panel_laptop_send_unlocked(panel, EVENT_BOOT_VIDEO_STOPPED);
	}

	return ret;
}

static void stop_stray_video(struct work_struct *work)
{
	panel_laptop_stop_video(container_of(work, struct panel_laptop, quirks.stop_work), true);
}

/* A hook runs inside a commit, so the next commit has to come from elsewhere. */
void panel_laptop_stop_stray_video(struct panel_laptop *panel)
{
	if (READ_ONCE(panel->power.owner) != OWNER_STOPPED)
		queue_work(system_highpri_wq, &panel->quirks.stop_work);
}

/* This comes before any device shuts down. */
static int reboot_event(struct notifier_block *notifier, unsigned long action, void *data)
{
	struct panel_laptop *panel = container_of(notifier, struct panel_laptop,
						  quirks.reboot_notifier);

	panel_laptop_stop_video(panel, false);
	panel_laptop_send_unlocked(panel, EVENT_REBOOT);

	return NOTIFY_DONE;
}

int panel_laptop_watch_reboot(struct panel_laptop *panel)
{
	INIT_WORK(&panel->quirks.stop_work, stop_stray_video);
	panel->quirks.reboot_notifier.notifier_call = reboot_event;

	return devm_register_reboot_notifier(panel->base.dev, &panel->quirks.reboot_notifier);
}
