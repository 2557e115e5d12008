# SPDX-License-Identifier: GPL-2.0-only

PANEL_LAPTOP_SITE = $(call qstrip,$(BR2_PACKAGE_PANEL_LAPTOP_FOLDER))
PANEL_LAPTOP_SITE_METHOD = local
PANEL_LAPTOP_OVERRIDE_SRCDIR_RSYNC_EXCLUSIONS = --exclude=/build
PANEL_LAPTOP_LICENSE = GPL-2.0-only
PANEL_LAPTOP_LICENSE_FILES = COPYING
PANEL_LAPTOP_DEPENDENCIES = host-dtc $(if $(BR2_PACKAGE_RPI_FIRMWARE),rpi-firmware)
PANEL_LAPTOP_INSTALL_IMAGES = YES

# A Raspberry Pi's firmware reads overlays from the boot partition.
PANEL_LAPTOP_IMAGES = $(BINARIES_DIR)/$(if $(BR2_PACKAGE_RPI_FIRMWARE),rpi-firmware/)overlays

define PANEL_LAPTOP_BUILD_CMDS
	rm -rf $(@D)/overlays
	$(HOST_MAKE_ENV) HOSTCC="$(HOSTCC)" $(call qstrip,$(BR2_PACKAGE_PANEL_LAPTOP_CHOICES)) \
		$(@D)/scripts/dt/build-overlays $(@D)/overlays $(BR2_PACKAGE_PANEL_LAPTOP_BOARD)
endef

define PANEL_LAPTOP_INSTALL_TARGET_CMDS
	$(INSTALL) -D -m 0644 -t $(TARGET_DIR)/boot/overlays $(@D)/overlays/*.dtbo
endef

define PANEL_LAPTOP_INSTALL_IMAGES_CMDS
	$(INSTALL) -D -m 0644 -t $(PANEL_LAPTOP_IMAGES) $(@D)/overlays/*.dtbo
endef

$(eval $(kernel-module))
$(eval $(generic-package))
