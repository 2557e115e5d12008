/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef DOCTOR_KMS_H
#define DOCTOR_KMS_H

#include <xf86drm.h>
#include <xf86drmMode.h>

struct kms_output {
	int fd;
	/* As in LVDS-1. */
	char name[32];
	drmModeRes *resources;
	drmModeConnector *connector;
	/* The CRTC that drives the connector now, or NULL. */
	drmModeCrtc *crtc;
};

/* Opens the connector of this name or, for NULL, a built-in one. Returns -1 after fail(). */
int kms_open(struct kms_output *output, const char *device, const char *name);
void kms_close(struct kms_output *output);
/* The CRTC must be on. Returns -1 after fail(). */
int kms_measure_refresh(const struct kms_output *output, double *hz);
struct videomode kms_videomode(const drmModeModeInfo *mode);

#endif /* DOCTOR_KMS_H */
