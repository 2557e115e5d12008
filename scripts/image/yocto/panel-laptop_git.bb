# SPDX-License-Identifier: GPL-2.0-only

SUMMARY = "A display driver for laptop panels on LVDS or eDP, and its overlay"
LICENSE = "GPL-2.0-only"
LIC_FILES_CHKSUM = "file://COPYING;md5=b234ee4d69f5fce4486a80fdaf4a4263"

# Set these in local.conf. The board is a name from dts/boards.list, or the full path of your
# own overlay's .dtso file. The choices are the variables that "make dtbs" takes.
PANEL_LAPTOP_GIT ?= "git://${TOPDIR}/../panel-laptop;protocol=file;branch=main"
PANEL_LAPTOP_BOARD ?= ""
PANEL_LAPTOP_CHOICES ?= ""

SRC_URI = "${PANEL_LAPTOP_GIT};destsuffix=${BP}"
SRCREV ?= "${AUTOREV}"
PV = "1.0+git"

inherit module deploy

DEPENDS += "dtc-native"
MODULES_MODULE_SYMVERS_LOCATION = "build"
FILES:${PN} += "/boot/overlays"

do_compile:append() {
	rm -rf ${B}/overlays
	HOSTCC="${BUILD_CC}" ${PANEL_LAPTOP_CHOICES} \
		${S}/scripts/dt/build-overlays ${B}/overlays "${PANEL_LAPTOP_BOARD}"
}

do_install:append() {
	install -D -m 0644 -t ${D}/boot/overlays ${B}/overlays/*.dtbo
}

# IMAGE_BOOT_FILES takes the overlay from here into a boot partition.
do_deploy() {
	install -m 0644 -t ${DEPLOYDIR} ${B}/overlays/*.dtbo
}
addtask deploy after do_install before do_build
