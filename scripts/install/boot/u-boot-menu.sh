# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Debian's u-boot-update, which rewrites extlinux.conf and lists the overlays of one folder.

U_BOOT_MENU_SETTINGS=$DESTDIR/etc/u-boot-menu/conf.d/zz-panel-laptop.conf
KERNEL_HOOK=/etc/kernel/postinst.d/zzz-panel-laptop

# Prints the folder that the settings name. They are shell scripts, which in an image must not run
# here, so only a plain assignment counts. Another kind is taken as no folder that we may use.
u_boot_menu_setting() {
	local file line value=/boot/dtbo name=U_BOOT_FDT_OVERLAYS_DIR

	for file in "$DESTDIR"/etc/default/u-boot "$DESTDIR"/{usr/share,etc}/u-boot-menu/conf.d/*.conf; do
		[ -f "$file" ] || continue
		while read -r line; do
			value=
			[[ ! $line =~ ^(export[[:blank:]]+)?$name=[\"\']?([[:alnum:]/._+-]*)[\"\']?[[:space:]\;]*(#.*)?$ ]] ||
				value=${BASH_REMATCH[2]:-/boot/dtbo}
		done < <(grep -aE "^[^#]*\<$name:?=" "$file")
	done
	echo "$value"
}

# u_boot_menu_top KERNEL-LINE: prints the folder at the top of U-Boot's partition.
u_boot_menu_top() {
	if [[ $1 == /boot/* ]]; then
		echo "$DESTDIR"
	else
		echo "$DESTDIR/boot"
	fi
}

# u_boot_menu_folder KERNEL-LINE REACH: prints where u-boot-update finds an overlay for that
# kernel, or nothing if it has no place there. It tries its setting with the kernel's release
# at the end, and then without.
u_boot_menu_folder() {
	local image=${1##*/} folder

	folder=$(u_boot_menu_setting)
	[ -n "$folder" ] || return 0
	[[ $folder == /* ]] || folder=/$folder

	if [ -d "$(u_boot_menu_top "$1")$folder${image#*-}" ]; then
		echo "$folder${image#*-}"
	elif [[ $folder != *- && $2 == any-tree ]] && every_kernel_has_drivers; then
		# Every kernel gets all that is here, so an overlay that one of them cannot take stays out.
		echo "${folder%/}"
	fi
}

# plan_u_boot_menu_settings BOARD FILE...
plan_u_boot_menu_settings() {
	local names=panel-laptop-$1.dtbo

	[ -n "$1" ] || return 0
	[[ ${*:2} != *$LABELS_OVERLAY* ]] || names="$LABELS_OVERLAY.dtbo $names"
	cat >"$SCRATCH/u-boot-menu.conf" <<-END
		# Written by panel-laptop-setup. An empty list already means every overlay.
		U_BOOT_FDT_OVERLAYS="\${U_BOOT_FDT_OVERLAYS:+\$U_BOOT_FDT_OVERLAYS $names}"

		# u-boot-update has no hook of its own. Once it has written the file, each label gets
		# the overlay that suits its tree, or none if its kernel lacks the module.
		case \$0 in
		*/u-boot-update)
		    trap '[ ! -x $KERNEL_HOOK ] || $KERNEL_HOOK' EXIT
		    ;;
		esac
	END
	own "$U_BOOT_MENU_SETTINGS" "$SCRATCH/u-boot-menu.conf"
}
