# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2153 # it shares variables with setup
# The entries of config.txt: each folder with a kernel, its trees and its overlays. They
# share the overlay's line, so the overlay is withheld by leaving its file out.
#
# Ubuntu boots current/. flash-kernel puts a new kernel into new/, with the overlays of
# /etc/flash-kernel/dtbs too. After a good trial, current/ becomes old/ and new/ current/.

FLASH_KERNEL_OVERLAYS=$DESTDIR/etc/flash-kernel/dtbs/overlays/

# By entry: what comes before a tree's name, and before an overlay's.
TREE_PREFIX=() OVERLAY_PREFIX=()

# kernel_image PREFIX
kernel_image() {
	local names=(kernel8.img kernel7l.img) name

	[ "${SETTING[arm_64bit]:-}" != 0 ] || names=(kernel7l.img)
	[[ $BOARD != rpi3-* ]] || names=(kernel7.img kernel8.img)
	[ "${SETTING[arm_64bit]:-}" != 1 ] || names=(kernel8.img)
	[[ $BOARD != *5-* ]] || names=(kernel_2712.img kernel8.img)
	[ -z "${SETTING[kernel]:-}" ] || names=("${SETTING[kernel]}")
	for name in "${names[@]}"; do
		[[ $name != /* ]] || set -- "$CONFIG_FOLDER"
		[ ! -f "$1$name" ] || break
	done
	echo "$1$name"
}

# add_folder_entry OS-PREFIX ROLE
add_folder_entry() {
	local prefix=$CONFIG_FOLDER/$1 overlays=${SETTING[overlay_prefix]-overlays/}

	# The firmware ignores a prefix that has no tree, and for overlays one that lacks their README.
	if [ -e "$prefix${overlays}README" ]; then
		OVERLAY_PREFIX+=("$prefix$overlays")
	else
		OVERLAY_PREFIX+=("$CONFIG_FOLDER/$overlays")
	fi
	compgen -G "$prefix*.dtb" >/dev/null || prefix=$CONFIG_FOLDER/
	TREE_PREFIX+=("$prefix")
	add_entry "the kernel in ${prefix%/}" "$2" "$(kernel_image "$prefix")" "${prefix%/}" \
		"$(head -n 1 -- "$prefix${SETTING[cmdline]:-cmdline.txt}" 2>/dev/null)"
}

add_folder_entries() {
	local folder image

	TREE_PREFIX=() OVERLAY_PREFIX=()
	add_folder_entry "${SETTING[os_prefix]:-}" default
	[ "${SETTING[os_prefix]:-}" = current/ ] || return 0

	for folder in new/ old/; do
		[ ! -e "$CONFIG_FOLDER/$folder${SETTING[overlay_prefix]-overlays/}README" ] ||
			add_folder_entry $folder other
	done
	# flash-kernel runs after the kernel's hooks, and takes the newest kernel.
	image=$(printf '%s\n' "$DESTDIR"/boot/vmlinuz-* | sort -V | tail -n 1)
	TREE_PREFIX+=("$DESTDIR/usr/lib/firmware/${image##*/vmlinuz-}/device-tree/broadcom/")
	OVERLAY_PREFIX+=("$FLASH_KERNEL_OVERLAYS")
	add_entry "the kernel that flash-kernel installs next" other "$image" "${TREE_PREFIX[-1]}" ''
}

# U-Boot may stand in the kernel's place, and then load a tree that the firmware never saw.
u_boot_obstacle() {
	local file=$CONFIG_FOLDER/extlinux/extlinux.conf pattern='^[[:blank:]]*(fdt|devicetree)(dir)?[[:blank:]]'

	if [ ! -f "$file" ]; then
		file=$CONFIG_FOLDER/boot.scr pattern='load[^;]*\$\{?fdt_addr'
	fi
	grep -qsaiE "$pattern" "$file" && [ -z "$(release_of_image "${ENTRY_KERNEL[0]}")" ] || return 0

	echo "U-Boot loads a device tree of its own by $file, so no overlay in $MAIN_FILE reaches" \
		"the kernel; fix: take these steps."
	echo "  1. Have the firmware start Raspberry Pi's own kernel, whose trees the overlays are for."
	echo "     On Arch Linux ARM: sudo pacman -S linux-rpi linux-rpi-headers, and let it remove"
	echo "     linux-aarch64 and uboot-raspberrypi."
	echo "  2. Rename $file if it is still there, and reboot. Then run this again."
}

boot_trees() {
	local tree

	# shellcheck disable=SC2231 # it is a pattern
	for tree in "${TREE_PREFIX[$1]}"${SETTING[device_tree]:-$2}; do
		[ ! -f "$tree" ] || echo "$tree"
	done
}

boot_overlays() {
	[ -z "$OUR_BOARD" ] || echo "${OVERLAY_PREFIX[$1]}panel-laptop-$OUR_BOARD.dtbo"
}

# The file is the same for any choices, since those are on the line.
boot_enable() {
	local file=${OVERLAY_PREFIX[$1]}panel-laptop-$OUR_BOARD.dtbo

	if [ "$ACTION" = choose ]; then
		place_overlay "$file" "$OVERLAYS/panel-laptop-$OUR_BOARD.dtbo"
	elif [ ! -e "$file" ]; then
		bring_back "$file$SET_ASIDE"
		RETURNED+=("${ENTRY_TITLE[$1]}")
	fi
}

boot_keep() { boot_enable "$1"; }

boot_withhold() {
	local file=${OVERLAY_PREFIX[$1]}panel-laptop-$2.dtbo

	! is_owners_overlay "$file" || move_overlay "$file" "$file$SET_ASIDE"
	discard "$file"
}

# Rotation and flash-kernel carry our overlays to paths that the ledger does not have.
sweep_folders() {
	local prefix file

	for prefix in "${OVERLAY_PREFIX[@]}"; do
		for file in "$prefix"panel-laptop-*.dtbo; do
			is_owners_overlay "$file" || [ -e "$file$SET_ASIDE" ] || discard "$file"
		done
		bring_back "$prefix"panel-laptop-*.dtbo"$SET_ASIDE"
	done
}
