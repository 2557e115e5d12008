// SPDX-License-Identifier: GPL-2.0-only
/*
 * Holds a host's modesets back while the panel's VDD could not follow them.
 *
 * sun4i, mxsfb, lcdif and RP1's DPI start their video before prepare, and would send it
 * all through the off time if prepare waited for that. No panel hook comes sooner, so
 * VDD is cut only under the lock that a modeset needs, which is kept for the off time.
 * This can go when they all start the CRTC after their bridges' pre_enable.
 */

#include <drm/drm_drv.h>
#include <drm/drm_modeset_lock.h>

#include "../panel-laptop.h"

/* Returns once the next prepare will be able to raise VDD at once. */
void panel_laptop_wait_before_video(struct panel_laptop *panel)
{
	struct panel_laptop_power *power = &panel->power;

	if (!power->streams_early || READ_ONCE(power->level) || READ_ONCE(panel->refused))
		return;

	panel_laptop_power_wait_off_time(power);
	panel_laptop_sleep_until(ktime_add_us(atomic64_read(&power->at[EDGE_VDD_OFF]),
					      panel->quirks.core_off_us));
}

/* Call it before an event that may cut VDD. Returns what panel_laptop_allow_modesets() takes. */
struct drm_device *panel_laptop_hold_modesets(struct panel_laptop *panel)
{
	struct drm_connector *connector;
	struct drm_device *drm;

	drm = panel->power.streams_early ? panel_laptop_get_drm(panel, &connector) : NULL;
	if (drm) {
		drm_modeset_lock(&drm->mode_config.connection_mutex, NULL);
		/* A commit that does not block has left its locks, and may wait for a fence. */
		panel_laptop_await_commit(drm, connector);
	}

	return drm;
}

void panel_laptop_allow_modesets(struct panel_laptop *panel, struct drm_device *held)
{
	if (held) {
		panel_laptop_wait_before_video(panel);
		drm_modeset_unlock(&held->mode_config.connection_mutex);
		drm_dev_put(held);
	}
}

/*
 * One commit may light two panels, as at resume. Both then have video already, and the
 * second's prepare would come only after the first's backlight. DRM has set the
 * connectors' older fields for this commit; their state needs a lock that is not held.
 */
void panel_laptop_prepare_neighbours(struct panel_laptop *panel)
{
	struct panel_laptop_user *own, *user;

	guard(mutex)(&panel_laptop_users_lock);

	list_for_each_entry(own, &panel_laptop_users, node) {
		if (own->panel != panel || !own->drm->registered)
			continue;

		list_for_each_entry(user, &panel_laptop_users, node)
			if (user != own && user->drm == own->drm && user->panel &&
			    user->panel->power.streams_early &&
			    READ_ONCE(user->panel->power.level) == LEVEL_OFF && user->connector &&
			    user->connector->encoder && user->connector->dpms == DRM_MODE_DPMS_ON)
				panel_laptop_power_up(user->panel, EVENT_PREPARE);
	}
}
