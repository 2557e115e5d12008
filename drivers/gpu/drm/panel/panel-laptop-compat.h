/* SPDX-License-Identifier: GPL-2.0-only */
/* Every difference between kernels. The rest is written for the newest. */
#ifndef PANEL_LAPTOP_COMPAT_H
#define PANEL_LAPTOP_COMPAT_H

#ifdef __KERNEL__

#include <linux/media-bus-format.h>
#include <linux/of.h>
#include <linux/platform_device.h>
#include <linux/version.h>

#include <drm/drm_bridge.h>
#include <drm/drm_edid.h>
#include <drm/drm_of.h>
#include <drm/drm_panel.h>

#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 1, 0)
#error "panel-laptop needs Linux 6.1 or later"
#endif

#ifndef MEDIA_BUS_FMT_BGR666_1X18
#define MEDIA_BUS_FMT_RGB565_1X24_CPADHI	0x1022
#define MEDIA_BUS_FMT_BGR666_1X18		0x1023
#define MEDIA_BUS_FMT_BGR666_1X24_CPADHI	0x1024
#endif

#endif /* __KERNEL__ */

#endif /* PANEL_LAPTOP_COMPAT_H */
