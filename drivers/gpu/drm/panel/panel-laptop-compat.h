/* SPDX-License-Identifier: GPL-2.0-only */
/* Every difference between kernels. The rest is written for the newest. */
#ifndef PANEL_LAPTOP_COMPAT_H
#define PANEL_LAPTOP_COMPAT_H

#ifdef __KERNEL__

#include <linux/version.h>

#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 1, 0)
#error "panel-laptop needs Linux 6.1 or later"
#endif

#include <linux/backlight.h>
#include <linux/hrtimer.h>
#include <linux/media-bus-format.h>
#include <linux/mutex.h>
#include <linux/of.h>
#include <linux/platform_device.h>

#include <drm/display/drm_dp_helper.h>
#include <drm/drm_bridge.h>
#include <drm/drm_edid.h>
#include <drm/drm_of.h>
#include <drm/drm_panel.h>

#define LINUX_SERIES (LINUX_VERSION_MAJOR * 1000 + LINUX_VERSION_PATCHLEVEL)

/* Older versions of sparse lack __has_include. */
#ifndef __has_include
#define __has_include(...) 1
#endif

#if __has_include("linux/cleanup.h")
#include <linux/cleanup.h>
#endif

/* Early 6.1 has no guards, and the module uses only those for a mutex. */
#ifndef scoped_guard
#pragma GCC diagnostic ignored "-Wdeclaration-after-statement"

static inline struct mutex *compat_mutex_lock(struct mutex *lock)
{
	mutex_lock(lock);
	return lock;
}

static inline void compat_mutex_unlock(struct mutex **lock)
{
	mutex_unlock(*lock);
}

#define COMPAT_UNLOCK __attribute__((__cleanup__(compat_mutex_unlock), __unused__))
#define guard(type) struct type *__UNIQUE_ID(guard) COMPAT_UNLOCK = compat_##type##_lock
#define scoped_guard(type, lock) for (guard(type)(lock), *once = (void *)1; once; once = NULL)
#endif

/* Later 6.1 kernels have of_property_present(), which this macro hides without a clash. */
#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 4, 0)
#define of_property_present(node, name) (!!of_find_property(node, name, NULL))
#endif

#ifndef MEDIA_BUS_FMT_BGR666_1X18
#define MEDIA_BUS_FMT_RGB565_1X24_CPADHI	0x1022
#define MEDIA_BUS_FMT_BGR666_1X18		0x1023
#define MEDIA_BUS_FMT_BGR666_1X24_CPADHI	0x1024
#endif

/* Rockchip's own kernel has the DisplayPort helpers and no AUX bus. A kernel may lack both. */
#define HAVE_DP_HELPERS \
	(IS_REACHABLE(CONFIG_DRM_DISPLAY_HELPER) && IS_ENABLED(CONFIG_DRM_DISPLAY_DP_HELPER))
#define HAVE_DP_AUX_BUS \
	(HAVE_DP_HELPERS && \
	 (IS_REACHABLE(CONFIG_DRM_DISPLAY_DP_AUX_BUS) || IS_REACHABLE(CONFIG_DRM_DP_AUX_BUS)))

/* Returns false where the kernel cannot start the bridge before the panel. */
static inline bool drm_panel_set_prepare_prev_first(struct drm_panel *panel)
{
#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 3, 0)
	return false;
#else
	panel->prepare_prev_first = true;
	return true;
#endif
}

#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 3, 0)
/* Before 6.3, drm_edid_connector_update() also added the EDID's modes, unrepaired. */
#define drm_edid_connector_update(connector, edid) \
	drm_connector_update_edid_property(connector, drm_edid_raw(edid))
#endif

/* Only the Raspberry Pi's kernel names a backlight, for its desktop to find a screen's. */
#ifndef BL_DISPLAY_NAME_LEN
static inline int compat_no_display_name(struct backlight_device *backlight, const char *name)
{
	return 0;
}

#define backlight_set_display_name compat_no_display_name
#endif

#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 7, 0)
#define gpio_device_find gpiochip_find
#endif

#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 9, 0)
#define drm_dp_dpcd_set_powered(aux, powered) ((void)(aux), (void)(powered))
#define GPIO_MATCH_DATA void *
#else
#define GPIO_MATCH_DATA const void *
#endif

/* A platform driver's remove callback returned an int, and early 6.1 has no remove_new. */
#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 11, 0)
#define PLATFORM_REMOVE remove_new
#define DEFINE_PLATFORM_REMOVE(function) \
	static int function##_callback(struct platform_device *pdev) { function(pdev); return 0; }
#else
#define PLATFORM_REMOVE remove
#define DEFINE_PLATFORM_REMOVE(function) \
	static void function##_callback(struct platform_device *pdev) { function(pdev); }
#endif

#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 13, 0)
#define hrtimer_setup(timer, callback, clock, mode) \
	({ struct hrtimer *it = (timer); hrtimer_init(it, clock, mode); it->function = callback; })
#endif

#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 14, 0)
#define DEVICE_MATCH_DATA void *
#else
#define DEVICE_MATCH_DATA const void *
#endif

#ifndef devm_drm_panel_alloc
static inline void *compat_panel_alloc(struct device *dev, size_t size, size_t offset,
				       const struct drm_panel_funcs *funcs, int connector_type)
{
	void *container = devm_kzalloc(dev, size, GFP_KERNEL);

	if (!container)
		return ERR_PTR(-ENOMEM);

	drm_panel_init(container + offset, dev, funcs, connector_type);
	return container;
}

#define devm_drm_panel_alloc(dev, type, member, funcs, connector_type) \
	compat_panel_alloc(dev, sizeof(type), offsetof(type, member), funcs, connector_type)
#endif

#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 16, 0)
#define drm_bridge_get(bridge) (bridge)
#define drm_bridge_put(bridge) ((void)(bridge))
#endif

#if LINUX_VERSION_CODE < KERNEL_VERSION(7, 0, 0)
#define of_drm_find_and_get_bridge(node) drm_bridge_get(of_drm_find_bridge(node))
#endif

/* drm_atomic_commit was already a function's name, so the code keeps the structure's old one. */
#if LINUX_VERSION_CODE >= KERNEL_VERSION(7, 2, 0)
#define drm_atomic_state drm_atomic_commit
#define drm_atomic_state_alloc drm_atomic_commit_alloc
#define drm_atomic_state_put drm_atomic_commit_put
#endif

#if LINUX_VERSION_CODE < KERNEL_VERSION(7, 3, 0)
#define drm_of_get_panel_orientation of_drm_get_panel_orientation
#endif

/* The rest serves the modules in kunit/. */

#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 13, 0)
#define DRM_DRIVER_DATE .date = "0",
#else
#define DRM_DRIVER_DATE
#endif

#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 17, 0)
#define GPIO_SET_RESULT void
#else
#define GPIO_SET_RESULT int
#endif

#endif /* __KERNEL__ */

#endif /* PANEL_LAPTOP_COMPAT_H */
