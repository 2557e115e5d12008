# SPDX-License-Identifier: GPL-2.0-only

# Outside a kernel tree no Kconfig has run. PANEL_LAPTOP_TESTS=y adds the modules of kunit/.
ifneq ($(KBUILD_EXTMOD),)
CONFIG_DRM_PANEL_LAPTOP := m
CONFIG_DRM_PANEL_LAPTOP_KUNIT_TEST :=
ifeq ($(PANEL_LAPTOP_TESTS),y)
CONFIG_DRM_PANEL_LAPTOP_KUNIT_TEST := $(if $(CONFIG_KUNIT),m)
obj-m += kunit/simboard/module/
endif
endif

# Before Linux 6.10, $(src) is relative to $(srctree) inside a kernel tree.
driver := drivers/gpu/drm/panel
top := $(patsubst %/$(driver)/plan,%,$(firstword \
	$(wildcard $(src)/$(driver)/plan $(srctree)/$(src)/$(driver)/plan)))
subdir-ccflags-y += -I$(top)/$(driver)

# DKMS's copy has its version in a file. In a tree of links, this file leads to the checkout.
version := $(or $(shell cat $(top)/.build-version 2>/dev/null), \
	$(shell $(dir $(realpath $(top)/Kbuild))scripts/make/version 2>/dev/null),unknown)
CFLAGS_$(driver)/panel-laptop.o := -DPANEL_LAPTOP_VERSION='"$(version)"'

obj-$(CONFIG_DRM_PANEL_LAPTOP) += panel-laptop.o
panel-laptop-y := $(patsubst $(top)/%.c,%.o,$(sort $(wildcard \
	$(top)/$(driver)/panel-laptop*.c $(top)/$(driver)/*/panel-laptop-*.c)))
# Only the tools plan a backlight, and suites that are built in test that with the driver's copy.
ifneq ($(CONFIG_DRM_PANEL_LAPTOP_KUNIT_TEST),y)
panel-laptop-y := $(filter-out %/panel-laptop-backlight.o,$(panel-laptop-y))
endif

obj-$(CONFIG_DRM_PANEL_LAPTOP_KUNIT_TEST) += kunit/suites/
