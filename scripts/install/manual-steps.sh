# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2153 # it shares variables with setup
# What to do by hand on a system whose way of booting no back end can edit.

# first_file PATH...: prints the first that is there, without DESTDIR.
first_file() {
	local path

	for path; do
		if [ -e "$DESTDIR$path" ]; then
			echo "$path"
			return
		fi
	done
}

# Prints the steps that leave the overlay in panel-laptop.dtbo.
steps_to_build() {
	local board=${BOARD:-NAME} choice choices=

	for choice in "${GIVEN[@]}"; do
		[[ $choice == @(BOARD|DTB)=* ]] || printf -v choices '%s %s=%q' "$choices" "${choice%%=*}" "${choice#*=}"
	done
	echo "  1. In the project's folder, install the module alone: sudo make install"
	echo "  2. Build the overlay there. TREE is the .dtb file that the board boots with:"
	if [ "$board" = auto ]; then
		echo "       panel-doctor overlay --dtb TREE --panel PANEL | dtc -@ -I dts -O dtb -o panel-laptop.dtbo"
	else
		echo "       make dtbs BOARD=$board$choices"
		echo "       cp build/dtbs/panel-laptop-$board.dtbo panel-laptop.dtbo"
	fi
	echo "       panel-doctor check --dtb TREE --overlay panel-laptop.dtbo"
}

# steps_to_merge LINE...: the lines say how to boot the merged tree.
steps_to_merge() {
	steps_to_build
	echo "  3. Merge the two: sudo fdtoverlay -i TREE -o /boot/panel-laptop.dtb panel-laptop.dtbo"
	printf '  %s\n' "$@" "Repeat this from step 2 for each new kernel."
}

# steps_for_script FILE
steps_for_script() {
	local source steps

	source=$(first_file "${1%.*}".{cmd,txt,ini})
	steps=("4. Back up $source, the script's text.")
	[ -n "$source" ] || steps=("4. Get the script's text with: tail -c +73 $1 >boot.cmd")
	steps+=("5. Where it loads the board's tree, load panel-laptop.dtb from the kernel's folder instead.")
	[[ $1 == *.ini ]] ||
		steps+=("6. Compile it: sudo mkimage -A arm -T script -C none -d ${source:-boot.cmd} ${1%.*}.scr")
	steps_to_merge "${steps[@]}"
}

# manual_steps NAMED: prints why no file can be edited, and the steps to take by hand.
manual_steps() {
	local file=$1

	if [[ -z $1 && $BOARD == auto && -n $(first_file /boot{/firmware,}/config.txt) ]]; then
		echo "BOARD is auto; limit: a Raspberry Pi's tree has no panel to replace;" \
			"fix: give one of $(boards_of config.txt | paste -sd ' ')"
		return
	fi
	[[ -n $1 || ${BOOT_OF[${BOARD:-auto}]} == config.txt ]] ||
		file=$(first_file /ostree /boot/grub{,2}/grub.cfg /boot{/efi,}/loader/entries \
			/sys/firmware/efi /boot{/firmware,}/boot.{scr,ini} /boot.scr /boot{/firmware,}/uEnv.txt)
	if [ -z "$file" ]; then
		echo "found no boot configuration${BOARD:+ for $BOARD} in ${DESTDIR:-/}; fix: mount the boot" \
			"partition, name the file with BOOT_CONFIG=, or take these steps."
		steps_to_build
		echo "  3. On a Raspberry Pi, copy panel-laptop.dtbo to overlays/ on the boot partition, and end"
		echo "     config.txt with the lines [all], dtoverlay=vc4-kms-v3d and dtoverlay=panel-laptop."
		echo "     Under U-Boot, copy it beside extlinux.conf, and give the label there the line"
		echo "     fdtoverlays panel-laptop.dtbo"
		return
	fi

	echo "$DESTDIR$file shows a way of booting that cannot be edited safely; fix: take these steps."
	case $file in
	/ostree)
		steps_to_build
		echo "  3. This system is rebuilt as an image. Add the module and the overlay there;" \
			"on Torizon OS, with TorizonCore Builder."
		;;
	*/grub*.cfg | /sys/firmware/efi)
		steps_to_merge "4. In GRUB, add this after the entry's linux line, with the same folder as there:" \
			"     devicetree /boot/panel-laptop.dtb" \
			"   To keep it, put a copy of the entry into /etc/grub.d/40_custom and run update-grub."
		;;
	*/loader/entries)
		steps_to_merge "4. Copy /boot/panel-laptop.dtb to the top of the partition that has $file," \
			"   and give the kernel's entry there this line: devicetree /panel-laptop.dtb"
		;;
	*/uEnv.txt)
		steps_to_merge "4. Copy /boot/panel-laptop.dtb beside TREE, and name it in $file:" \
			"     fdtfile=panel-laptop.dtb    # dtb= on a BeagleBone"
		;;
	*)
		[ -d "$DESTDIR/etc/flash-kernel" ] || { steps_for_script "$file" && return; }
		echo "  1. flash-kernel's script takes no overlays. Have an extlinux.conf written, which U-Boot tries first:"
		echo "       sudo apt install u-boot-menu && sudo u-boot-update"
		echo "  2. Reboot, to see that the board starts from it. Then run this again."
		;;
	esac
}

# stop_at_obstacle TEXT: ends the run with nothing written. That is no failure of a refresh.
stop_at_obstacle() {
	[ "$ACTION" = refresh ] || die "$1"
	if [ -n "$SAVED_BOARD" ]; then
		warn "$1"
	else
		echo "Left the boot configuration alone: $1"
	fi
	exit
}
