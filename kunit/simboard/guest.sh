# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# What a scenario can use on the simulated board. It runs under "set -e", in a
# folder that holds links to the modules.

export PATH=/usr/sbin:/usr/bin:/sbin:/bin LC_ALL=C
printf '%s\n' 'proc /proc proc' 'sysfs /sys sysfs' 'debugfs /sys/kernel/debug debugfs' >fstab
mount -n -a -T fstab

# The commands are listed in kunit/simboard/module/sim-control.c.
sim() {
	echo "$*" >/sys/kernel/debug/sim
}

# A place in both the kernel's log and the scenario's output.
mark() {
	sim mark "$1"
	echo "mark: $1"
}

pause() {
	sim sleep "$(($1 * 1000))"
}

load() {
	for module; do
		insmod "$module.ko"
	done
	[ ! -e /sys/kernel/debug/sim ] || sim settle
}

# Fails the scenario if the command succeeds.
refused() {
	if "$@"; then
		echo "was not refused: $*"
		return 1
	fi
}

# modetest holds its mode until its input ends. The argument picks a mode by index.
# One byte a pixel, because each page of the picture costs User-Mode Linux a slow fault.
light() {
	[ -p client ] || mkfifo client
	for folder in /sys/class/drm/card*-*-1; do
		case $folder in
		*HDMI*) ;;
		*) connector=${folder#*/card*-} ;;
		esac
	done
	modetest -M sim -s "$connector:#${1:-0}@C8" <client >>modetest.log 2>&1 &
	client=$!
	exec 8>client
	sim await
}

blank() {
	exec 8>&-
	wait "$client"
}

# Blanks the display, for longer than any panel keeps VDD without video.
rest() {
	sim blank host
	pause 250
}

brightness() {
	echo "$1" >"/sys/class/backlight/${backlight:-backlight}${2:-}/brightness"
}

# Like cat, without the cost of starting a program.
show() {
	while IFS= read -r line; do
		printf '%s\n' "$line"
	done <"$1"
}

status() {
	show /sys/kernel/debug/panel-laptop/*/status
}

bist() {
	echo "$1" >/sys/kernel/debug/panel-laptop/panel/bist
}

# Once it has been bound again, Linux 6.12's ti-sn65dsi86 frees any panel before its own DRM
# bridge, unless that is unbound first.
unbind() {
	for part in /sys/bus/auxiliary/drivers/ti_sn65dsi86.bridge/ti_sn65dsi86.*; do
		[ ! -e "$part" ] || echo "${part##*/}" >"${part%/*}/unbind"
	done
	sim unbind "$1"
}

# The Raspberry Pi's kind of DSI host lets go of the panel when its bridge goes.
stop_display() {
	for device in /sys/bus/i2c/devices/*-00??; do
		[ ! -e "$device" ] || unbind bridge
	done
	for device in /sys/devices/platform/host* /sys/devices/platform/panel*; do
		[ ! -e "$device" ] || sim unbind "${device##*/}"
	done
	pause 1
}

# Unloads the driver as the manual says, and "load_again" is the way back.
unload() {
	sim unbind host
	[ ! -e /sys/devices/platform/encoder ] || sim unbind encoder
	rmmod panel_laptop
}

load_again() {
	load panel_laptop
	[ ! -e /sys/devices/platform/encoder ] || sim bind encoder
	sim bind host
	sim settle
}

# Puts in a panel with this EDID, in hex, and has the driver probe it afresh.
swap_edid() {
	unbind "${panel_owner:-panel}"
	sim edid "$1"
	sim bind "${panel_owner:-panel}"
	sim settle
}

suspend_for() {
	echo "+$1" >/sys/class/rtc/rtc0/wakealarm
	echo mem >/sys/power/state
}

# kmemleak wants an object to be old, and unreferenced in two scans.
find_leaks() {
	[ -e /sys/kernel/debug/kmemleak ] || return 0
	pause 6000
	echo scan >/sys/kernel/debug/kmemleak
	echo scan >/sys/kernel/debug/kmemleak
	show /sys/kernel/debug/kmemleak
}

# The pause lets deferred frees finish.
slabs() {
	echo 2 >/proc/sys/vm/drop_caches
	pause 10000
	mark "$1"
	cat /proc/slabinfo
}
