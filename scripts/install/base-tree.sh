# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# shellcheck disable=SC2034 # the sourcing script reads what this sets
# Tries an overlay on the board's device tree, before the boot loader has to.

declare -A BOOT_OF=() TREES_OF=()
while read -r name _ boot pattern; do
	[[ $name == [a-z]* ]] || continue
	BOOT_OF[$name]=$boot
	TREES_OF[$name]=$pattern
done <"$TOP/dts/boards.list"

# misfit TREE OVERLAY: prints why the overlay does not apply, if it does not.
misfit() {
	if ! fdtget -l "$1" / >/dev/null 2>&1; then
		echo "$1 is no device tree; fix: reinstall the kernel"
	elif ! fdtget -p "$1" /__symbols__ >/dev/null 2>&1; then
		echo "$1 has no __symbols__; limit: an overlay needs them, or the boot stops;" \
			"fix: install a kernel whose device trees are built with DTC_FLAGS=-@"
	elif ! fdtoverlay -i "$1" -o "$SCRATCH/merged.dtb" "$2" >/dev/null 2>&1; then
		echo "${2##*/} does not apply to $1; limit: the tree needs the labels" \
			"$(missing_labels "$1" "$2"); fix: check BOARD, and the kernel that its manual page asks for"
	fi
}

missing_labels() {
	comm -13 <(fdtget -p "$1" /__symbols__ | sort) <(fdtget -p "$2" /__fixups__ | sort) |
		paste -sd ' '
}

# is_this_board TREE...: true too where no board is running, as under DESTDIR.
is_this_board() {
	local running tree compatible=$DESTDIR/sys/firmware/devicetree/base/compatible

	[ -r "$compatible" ] && [ $# != 0 ] || return 0
	read -r -d '' running <"$compatible"
	for tree; do
		[[ " $(fdtget "$tree" / compatible 2>/dev/null) " != *" $running "* ]] || return 0
	done
	return 1
}
