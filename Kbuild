# SPDX-License-Identifier: GPL-2.0-only

obj-m += panel-laptop.o
panel-laptop-y := $(patsubst %,drivers/gpu/drm/panel/panel-laptop-%.o, \
	board consumers ddc debugfs drv edid fit mode panel plan power pwm report supply table)

ifeq ($(PANEL_LAPTOP_TESTS),y)
subdir-ccflags-y += -I$(src)/drivers/gpu/drm/panel
obj-m += kunit/board/ $(if $(CONFIG_KUNIT),kunit/suites/)
endif
