# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2034,SC2153 # it shares variables with setup
# The back end for U-Boot's extlinux.conf. Each label is an entry. Overlays lie
# beside the file, where a bare name finds them on any partition.

. "$TOP/scripts/install/boot/overlay-list.sh"
. "$TOP/scripts/install/boot/u-boot-menu.sh"

LIST_FOLDER=$CONFIG_FOLDER

# An absolute path starts at the top of the partition, which is somewhere above extlinux/.
locate() {
	local top=$CONFIG_FOLDER

	if [[ $1 == /* ]]; then
		top=${top%/extlinux}
		until [ -e "$top$1" ] || [ "$top" = "$DESTDIR" ]; do
			top=${top%/*}
		done
	fi
	echo "$top/${1#/}"
}

boot_include() {
	locate "$1"
}

# label_role LABEL NAME
label_role() {
	local arguments=" ${VALUE_OF[$1 append]:-} " name="$2 ${VALUE_OF[$1 menu]:-}"

	if [[ ${name,,} =~ fail-?safe || $arguments =~ [[:blank:]]init=[^[:blank:]]*flasher ]]; then
		echo failsafe
	elif [[ $arguments == *[[:blank:]]single[[:blank:]]* || ${name,,} =~ recovery|rescue ]]; then
		echo rescue
	else
		echo other
	fi
}

# Numbers the labels. U-Boot takes the first of each keyword in one.
boot_scan() {
	local line key value label=-1 names=() default='' default_name='' role

	declare -gA LINE_OF=() VALUE_OF=()
	[ ! -e "$DESTDIR/usr/share/boot-deploy" ] || GENERATOR=boot-deploy
	for line in "${ORDER[@]}"; do
		[[ ${WORDS[line]} != '##'*u-boot-update* ]] || GENERATOR=u-boot-update
		[[ ${WORDS[line]} =~ ^([A-Za-z-]+)[[:blank:]]*(.*) ]] || continue
		key=${BASH_REMATCH[1],,} value=${BASH_REMATCH[2]}
		case $key in
		label) names[++label]=$value ;;
		default | ontimeout) default_name=$value ;;
		menu) [[ ${value,,} != default* || $label = -1 ]] || default=${default:-$label} ;;
		linux) key=kernel ;;
		devicetree-overlay) key=fdtoverlays ;;
		devicetree*) key=fdt${key#devicetree} ;;
		esac
		[ -n "${LINE_OF[$label $key]:-}" ] || LINE_OF[$label $key]=$line VALUE_OF[$label $key]=$value
	done

	for label in "${!names[@]}"; do
		[ "${names[label]}" != "$default_name" ] || default=$label
	done
	for label in "${!names[@]}"; do
		LIST[label]=${VALUE_OF[$label fdtoverlays]:-} role=default
		[ "$label" = "${default:-0}" ] || role=$(label_role "$label" "${names[label]}")
		add_entry "label ${names[label]@Q}" "$role" "$(locate "${VALUE_OF[$label kernel]:-}")" \
			"${VALUE_OF[$label fdt]:-${VALUE_OF[$label fdtdir]:-}}" "${VALUE_OF[$label append]:-}"
	done
}

boot_obstacle() {
	[ ${#ENTRY_TITLE[@]} != 0 ] || echo "$MAIN_FILE has no label; fix: give BOOT_CONFIG= the file that boots"
}

boot_advice() {
	printf '    fdtoverlays panel-laptop-%s.dtbo\n' "$@"
}

boot_trees() {
	local tree

	if [ -n "${VALUE_OF[$1 fdt]:-}" ]; then
		tree=$(locate "${VALUE_OF[$1 fdt]}")
		[ ! -f "$tree" ] || echo "$tree"
	elif [ -n "${VALUE_OF[$1 fdtdir]:-}" ]; then
		trees_in "$(locate "${VALUE_OF[$1 fdtdir]}")" "$2"
	fi
}

boot_choose() {
	report "A U-Boot that is built without overlays skips the line. After the reboot," \
		"\"sudo panel-doctor check\" shows whether the kernel has the panel."
}

list_write() {
	local line=${LINE_OF[$1 fdtoverlays]:-}

	if [ -z "$line" ]; then
		line=${LINE_OF[$1 fdt]:-${LINE_OF[$1 fdtdir]:-${LINE_OF[$1 label]}}}
		add_after "$line" "${RAW[line]%%[![:blank:]]*}fdtoverlays ${*:2}"
	elif [ $# = 1 ]; then
		set_line "$line"
	elif [ -z "${LIST[$1]}" ]; then
		set_line "$line" "${WORDS[line]} ${*:2}"
	else
		set_line "$line" "${WORDS[line]%"${LIST[$1]}"}${*:2}"
	fi
}

list_file() {
	if [[ $GENERATOR == u-boot-update && $2 == /* ]]; then
		echo "$(u_boot_menu_top "${VALUE_OF[$1 kernel]:-}")$2"
	else
		locate "$2"
	fi
}

list_place() {
	local folder=

	[ "$GENERATOR" != u-boot-update ] || folder=$(u_boot_menu_folder "${VALUE_OF[$1 kernel]:-}" "$3")
	echo "${folder:+$folder/}$2"
}
