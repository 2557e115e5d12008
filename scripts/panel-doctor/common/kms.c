// SPDX-License-Identifier: GPL-2.0-only
/* Finds a connector of a DRM device, and what drives it. */

#include <fcntl.h>
#include <unistd.h>

#include "common/kms.h"
#include "common/util.h"

#define MEASURED_FRAMES	11

static bool is_built_in(u32 type)
{
	return type == DRM_MODE_CONNECTOR_LVDS || type == DRM_MODE_CONNECTOR_eDP ||
	       type == DRM_MODE_CONNECTOR_DSI || type == DRM_MODE_CONNECTOR_DPI;
}

static drmModeConnector *find_connector(struct kms_output *output, const char *name)
{
	int i;

	for (i = 0; output->resources && i < output->resources->count_connectors; i++) {
		u32 id = output->resources->connectors[i];
		drmModeConnector *connector = drmModeGetConnectorCurrent(output->fd, id);
		bool wanted;

		if (!connector)
			continue;
		snprintf(output->name, sizeof(output->name), "%s-%u",
			 drmModeGetConnectorTypeName(connector->connector_type) ?: "Unknown",
			 connector->connector_type_id);
		wanted = name ? !strcasecmp(name, output->name) :
				is_built_in(connector->connector_type);
		if (wanted && connector->count_modes)
			return connector;

		/* A probe can power the panel for its EDID, so it is the last resort. */
		drmModeFreeConnector(connector);
		if (wanted)
			return drmModeGetConnector(output->fd, id);
	}

	return NULL;
}

int kms_open(struct kms_output *output, const char *device, const char *name)
{
	drmModeEncoder *encoder;

	*output = (struct kms_output){ .fd = open(device, O_RDWR | O_CLOEXEC) };
	if (output->fd < 0 && errno == EACCES)
		return fail("%s needs root, or the group video", device);
	if (output->fd < 0)
		return fail("%s: %s", device, strerror(errno));

	output->resources = drmModeGetResources(output->fd);
	output->connector = find_connector(output, name);
	if (!output->connector) {
		kms_close(output);
		return fail("%s has no connector %s; /sys/class/drm lists those there are", device,
			    name ?: "for a built-in panel");
	}

	encoder = drmModeGetEncoder(output->fd, output->connector->encoder_id);
	if (encoder)
		output->crtc = drmModeGetCrtc(output->fd, encoder->crtc_id);
	drmModeFreeEncoder(encoder);

	return 0;
}

void kms_close(struct kms_output *output)
{
	drmModeFreeCrtc(output->crtc);
	drmModeFreeConnector(output->connector);
	drmModeFreeResources(output->resources);
	close(output->fd);
}

static int compare_numbers(const void *first, const void *second)
{
	double a = *(const double *)first, b = *(const double *)second;

	return (a > b) - (a < b);
}

static int wait_for_vblank(const struct kms_output *output, drmVBlankReply *reply)
{
	drmVBlank vblank = { .request = { DRM_VBLANK_RELATIVE, .sequence = 1 } };
	int i;

	for (i = 0; i < output->resources->count_crtcs; i++)
		if (output->resources->crtcs[i] == output->crtc->crtc_id)
			vblank.request.type |= i << DRM_VBLANK_HIGH_CRTC_SHIFT;
	if (drmWaitVBlank(output->fd, &vblank))
		return fail("its host gives no vblanks (%s)", strerror(errno));

	*reply = vblank.reply;
	return 0;
}

/*
 * Each frame is awaited, since DRM computes the frames that nobody waits for from the mode's
 * clock. The median is not moved by an interrupt that comes late.
 */
int kms_measure_refresh(const struct kms_output *output, double *hz)
{
	double rates[MEASURED_FRAMES];
	drmVBlankReply last, next;
	int i;

	if (wait_for_vblank(output, &last))
		return -1;

	for (i = 0; i < MEASURED_FRAMES; i++, last = next) {
		if (wait_for_vblank(output, &next))
			return -1;
		rates[i] = (next.sequence - last.sequence) * 1e6 /
			   max(1, (next.tval_sec - last.tval_sec) * 1000000 + next.tval_usec -
				  last.tval_usec);
	}

	qsort(rates, MEASURED_FRAMES, sizeof(*rates), compare_numbers);
	*hz = rates[MEASURED_FRAMES / 2];
	return 0;
}

struct videomode kms_videomode(const drmModeModeInfo *mode)
{
	return (struct videomode) {
		.pixelclock = mode->clock * 1000UL,
		.hactive = mode->hdisplay,
		.hfront_porch = mode->hsync_start - mode->hdisplay,
		.hsync_len = mode->hsync_end - mode->hsync_start,
		.hback_porch = mode->htotal - mode->hsync_end,
		.vactive = mode->vdisplay,
		.vfront_porch = mode->vsync_start - mode->vdisplay,
		.vsync_len = mode->vsync_end - mode->vsync_start,
		.vback_porch = mode->vtotal - mode->vsync_end,
		.flags = (mode->flags & DRM_MODE_FLAG_PHSYNC ? DISPLAY_FLAGS_HSYNC_HIGH : 0) |
			 (mode->flags & DRM_MODE_FLAG_PVSYNC ? DISPLAY_FLAGS_VSYNC_HIGH : 0) |
			 (mode->flags & DRM_MODE_FLAG_INTERLACE ? DISPLAY_FLAGS_INTERLACED : 0),
	};
}
