# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# What a scenario can use on the simulated board. It runs under "set -e", in a
# folder that holds links to the modules.

export PATH=/usr/sbin:/usr/bin:/sbin:/bin LC_ALL=C
mount -n -t proc proc /proc
mount -n -t sysfs sysfs /sys
mount -n -t debugfs debugfs /sys/kernel/debug

# The commands are listed in kunit/board/sim-control.c.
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
light() {
	[ -p client ] || mkfifo client
	for connector in /sys/class/drm/card*-*-1; do
		modetest -M sim -s "${connector#*/card*-}:#${1:-0}" <client >>modetest.log 2>&1 &
	done
	client=$!
	exec 8>client
	sim await
}

blank() {
	exec 8>&-
	wait "$client"
}

brightness() {
	echo "$1" >"/sys/class/backlight/backlight${2:-}/brightness"
}

status() {
	cat /sys/kernel/debug/panel-laptop/*/status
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
	cat /sys/kernel/debug/kmemleak
}
