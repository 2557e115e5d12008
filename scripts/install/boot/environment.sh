# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2034,SC2153 # it shares variables with setup
# The back end for a file of NAME=VALUE lines, which a boot script reads with U-Boot's
# "env import -t": armbianEnv.txt and its like, and Toradex's overlays.txt. It has one entry.

. "$TOP/scripts/install/boot/overlay-list.sh"

# The variable that lists the overlays, their folder, the suffix that the script adds to each
# name, and the trees' folder.
LIST_VARIABLE=user_overlays LIST_FOLDER=$CONFIG_FOLDER/overlay-user SUFFIX=.dtbo TREE_FOLDER=$CONFIG_FOLDER/dtb
[[ ${CONFIG,,} != */overlays.txt ]] ||
	LIST_VARIABLE=fdt_overlays LIST_FOLDER=$CONFIG_FOLDER/overlays SUFFIX='' TREE_FOLDER=$CONFIG_FOLDER

# The last line for a name counts. A byte order mark spoils the first.
boot_scan() {
	local line kernel

	declare -gA LINE_OF=() VALUE_OF=()
	for line in "${ORDER[@]}"; do
		[[ $line != 0 || -z ${BOM_OF[$MAIN_FILE]:-} ]] || continue
		[[ ${WORDS[line]} =~ ^([[:alnum:]_]+)=(.*) ]] || continue
		LINE_OF[${BASH_REMATCH[1]}]=$line VALUE_OF[${BASH_REMATCH[1]}]=${BASH_REMATCH[2]}
	done
	# Toradex's script has loaded the tree before it reads the file.
	[ $LIST_VARIABLE = user_overlays ] || VALUE_OF[fdtfile]=
	LIST[0]=${VALUE_OF[$LIST_VARIABLE]:-}
	for kernel in "$CONFIG_FOLDER"/{Image,Image.gz,zImage,uImage,vmlinuz}; do
		[ ! -e "$kernel" ] || break
	done
	add_entry "${MAIN_FILE##*/}" default "$kernel" "$TREE_FOLDER" \
		"${VALUE_OF[extraargs]:-} ${VALUE_OF[extraboardargs]:-}"
}

# Without fdtfile in the file, U-Boot knows its board's tree by name.
boot_trees() {
	local name=${VALUE_OF[fdtfile]:-}

	if [[ -n $name && -f $TREE_FOLDER/$name ]]; then
		echo "$TREE_FOLDER/$name"
	else
		name=${name##*/}
		trees_in "$TREE_FOLDER" "${name:-$2}"
	fi
}

# add_kernel_overlays TREE: Armbian's script first applies the kernel's own, which "overlays" names.
add_kernel_overlays() {
	local names name file

	read -ra names <<<"${VALUE_OF[overlays]:-}"
	for name in "${names[@]}"; do
		for file in "${1%/*}"/overlay/{"${VALUE_OF[overlay_prefix]:-}"-,}"$name.dtbo"; do
			[ -f "$file" ] || continue
			add_layer "overlays=$name" apply_overlay "$file" ||
				warn "your overlay ${name@Q} does not apply to $1; limit: the boot script then drops" \
					"every overlay; fix: remove it from the line \"overlays\""
			break
		done
	done
}

find_script() {
	first_file "${CONFIG_FOLDER#"$DESTDIR"}"/boot.{scr,ini,cmd}
}

# is_read_by SCRIPT: a comment may name a file that the script never loads.
is_read_by() {
	tr '\0' '\n' <"$1" | sed -E 's/(^|[[:blank:]])#.*//' >"$SCRATCH/script"
	grep -qaF "${MAIN_FILE##*/}" "$SCRATCH/script" && grep -qaF "$LIST_VARIABLE" "$SCRATCH/script"
}

boot_obstacle() {
	local script

	script=$(find_script)
	if [ -f "$CONFIG_FOLDER/extlinux/extlinux.conf" ]; then
		echo "U-Boot tries $CONFIG_FOLDER/extlinux/extlinux.conf first, and so never reads $MAIN_FILE;" \
			"fix: run panel-laptop-setup --remove, and then this again without BOOT_CONFIG"
	elif [[ -f $CONFIG_FOLDER/fitImage && ! -f ${ENTRY_KERNEL[0]} ]]; then
		echo "$CONFIG_FOLDER/fitImage holds the trees and the overlays; fix: take these steps."
		steps_to_build
		echo "  3. Build fitImage again with that overlay, as the configuration conf-panel-laptop.dtbo."
		echo "  4. In $MAIN_FILE, add panel-laptop.dtbo to the line $LIST_VARIABLE."
	elif [ -n "$script" ] && ! is_read_by "$DESTDIR$script"; then
		echo "$DESTDIR$script does not read $LIST_VARIABLE from ${MAIN_FILE##*/}; fix: take these steps."
		steps_for_script "$script"
	fi
}

boot_advice() {
	local board

	for board; do
		echo "    $LIST_VARIABLE=${LIST[0]:+${LIST[0]} }$(list_place 0 "panel-laptop-$board.dtbo")"
	done
}

boot_choose() {
	[ -n "$(find_script)" ] || warn "$CONFIG_FOLDER has no boot script, so nothing shows that $MAIN_FILE is read"
}

list_file() {
	echo "$LIST_FOLDER/$2$SUFFIX"
}

list_place() {
	echo "${2%"$SUFFIX"}"
}

list_write() {
	local line=${LINE_OF[$LIST_VARIABLE]:-} text="$LIST_VARIABLE=${*:2}"

	# U-Boot would take the CR of a CR LF for part of the last name.
	[[ ${RAW[*]} != *$'\r\n'* || " ${*:2}" != *panel-laptop-* ]] || text+=' '

	if [ -z "$line" ]; then
		append "$text"
	elif [ $# = 1 ] && ! grep -qsE "^[[:blank:]]*$LIST_VARIABLE=" "$MAIN_FILE$ORIGINAL"; then
		set_line "$line"
	else
		set_line "$line" "$text"
	fi
}
