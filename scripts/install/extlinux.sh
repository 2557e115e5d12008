# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# shellcheck disable=SC2034 # the sourcing script reads what this sets
# U-Boot's extlinux.conf. It has no parameters, so the choices are compiled into
# the overlay. That lies beside the file, where a bare name finds it on any partition.

# An absolute path starts at the top of the partition, which is a folder above FOLDER.
locate() {
	local top=$FOLDER

	if [[ $1 == /* ]]; then
		until [ -e "$top$1" ] || [ "$top" = "$DESTDIR" ]; do
			top=${top%/*}
		done
	fi
	echo "$top/${1#/}"
}

# Sets NAMES to the overlays of LABEL that are not ours, and OURS to the one that is.
split_overlays() {
	local paths path

	NAMES=() OURS=
	[ -n "${LINE_OF[$1 fdtoverlays]:-}" ] || return 0
	read -ra paths <<<"${VALUE_OF[$1 fdtoverlays]}"
	for path in "${paths[@]}"; do
		if [[ /$path =~ /panel-laptop-([^/]+)\.dtbo$ && -n ${BOOT_OF[${BASH_REMATCH[1]}]:-} ]]; then
			OURS=$path CURRENT_BOARD=${BASH_REMATCH[1]}
		else
			NAMES+=("$path")
		fi
	done
}

# Numbers the labels. U-Boot takes the first of each keyword in one.
scan() {
	local line key value label=-1 default=

	declare -gA LINE_OF=() VALUE_OF=()
	LABELS=() DEFAULT='' CURRENT_BOARD='' GENERATED=
	for line in "${ORDER[@]}"; do
		[[ ${WORDS[line]} != '##'*u-boot-update* ]] || GENERATED=yes
		[[ ${WORDS[line]} =~ ^([A-Za-z-]+)[[:blank:]]*(.*) ]] || continue
		key=${BASH_REMATCH[1],,} value=${BASH_REMATCH[2]}
		case $key in
		label) LABELS[++label]=$value ;;
		default | ontimeout) default=$value ;;
		menu) [[ ${value,,} != default* || $label = -1 ]] || DEFAULT=${DEFAULT:-$label} ;;
		devicetree-overlay) key=fdtoverlays ;;
		devicetree*) key=fdt${key#devicetree} ;;
		esac
		[ -n "${LINE_OF[$label $key]:-}" ] || LINE_OF[$label $key]=$line VALUE_OF[$label $key]=$value
	done
	for label in "${!LABELS[@]}"; do
		[ "${LABELS[label]}" != "$default" ] || DEFAULT=$label
		split_overlays "$label"
	done
	DEFAULT=${DEFAULT:-0}
}

# base_trees BOARD [LABEL]
base_trees() {
	local label=${2:-$DEFAULT} tree

	TREES=()
	if [ -n "${VALUE_OF[$label fdt]:-}" ]; then
		tree=$(locate "${VALUE_OF[$label fdt]}")
		[ ! -f "$tree" ] || TREES=("$tree")
	elif [ -n "${VALUE_OF[$label fdtdir]:-}" ]; then
		mapfile -t TREES < <(find -L "$(locate "${VALUE_OF[$label fdtdir]}")" -maxdepth 2 \
			-type f -name "${TREES_OF[$1]}" 2>/dev/null)
	fi
}

overlay_prefix() {
	echo "$FOLDER/"
}

line_to_add() {
	echo "fdtoverlays panel-laptop-$1.dtbo"
}

read_current_choices() {
	[ "$SAVED_BOARD" = "$BOARD" ] || KEPT=()
}

# label_misfit LABEL: prints why it cannot have the overlay, if it cannot.
label_misfit() {
	local tree place=${VALUE_OF[$1 fdt]:-${VALUE_OF[$1 fdtdir]:-}}

	base_trees "$BOARD" "$1"
	if [ -z "$place" ]; then
		echo "it names no device tree; limit: U-Boot adds overlays only to one that it loads;" \
			"fix: give it an fdt or fdtdir line"
	elif [ ${#TREES[@]} = 0 ]; then
		echo "${TREES_OF[$BOARD]} is not at ${place@Q}; limit: the overlay is tried on it first;" \
			"fix: check BOARD and that line"
	fi
	for tree in "${TREES[@]}"; do
		misfit "$tree" "$CHOSEN"
	done
}

# set_overlay LABEL [PATH]: keeps its other overlays.
set_overlay() {
	local line=${LINE_OF[$1 fdtoverlays]:-}

	split_overlays "$1"
	[ -n "$OURS${2:-}" ] || return 0
	NAMES+=("${@:2}")
	if [ -z "$line" ]; then
		line=${LINE_OF[$1 fdt]:-${LINE_OF[$1 fdtdir]}}
		add_after "$line" "${RAW[line]%%[![:blank:]]*}fdtoverlays $2"
	elif [ ${#NAMES[@]} = 0 ]; then
		set_line "$line"
	elif [ "$(printf '%s\n' "${NAMES[@]}" | sort)" != "$(tr -s '[:blank:]' '\n' \
		<<<"${VALUE_OF[$1 fdtoverlays]}" | sort)" ]; then
		set_line "$line" "${WORDS[line]%"${VALUE_OF[$1 fdtoverlays]}"}${NAMES[*]}"
	fi
}

u_boot_menu_folder() (
	set +eu
	for file in "$DESTDIR"/etc/default/u-boot "$DESTDIR"/{usr/share,etc}/u-boot-menu/conf.d/*.conf; do
		# shellcheck disable=SC1090 # the user's settings
		[ ! -e "$file" ] || . "$file" >/dev/null
	done
	echo "${U_BOOT_FDT_OVERLAYS_DIR:-/boot/dtbo}"
)

# Plans the overlay's file, and sets PLACE to U-Boot's name for it. u-boot-update
# rewrites extlinux.conf, so there it goes where that program finds it again.
place_overlay() {
	local name=panel-laptop-$BOARD.dtbo top=$DESTDIR

	PLACE=$name
	own_overlay "$FOLDER/$name" "$CHOSEN"
	[ -n "$GENERATED" ] || return 0

	[[ ${VALUE_OF[$DEFAULT linux]:-} == /boot/* ]] || top+=/boot
	PLACE=$(u_boot_menu_folder)/$name
	own_overlay "$top/${PLACE#/}" "$CHOSEN"
	cat >"$SCRATCH/u-boot-menu.conf" <<-END
		# Written by panel-laptop-setup. An empty list already means every overlay.
		U_BOOT_FDT_OVERLAYS="\${U_BOOT_FDT_OVERLAYS:+\$U_BOOT_FDT_OVERLAYS $name}"
	END
	own "$DESTDIR/etc/u-boot-menu/conf.d/zz-panel-laptop.conf" "$SCRATCH/u-boot-menu.conf"
}

# leave_out LABEL PROBLEM
leave_out() {
	warn "label ${LABELS[$1]@Q} boots without the panel: $2"
	set_overlay "$1"
}

# fit_label LABEL. A rescue label stays without the overlay, as a way back.
fit_label() {
	local problem

	split_overlays "$1"
	[[ $1 = "$DEFAULT" || -n $OURS || " ${VALUE_OF[$1 append]:-} " != *[[:blank:]]single[[:blank:]]* ]] ||
		return 0
	problem=$(label_misfit "$1")
	if [ -z "$problem" ]; then
		set_overlay "$1" "$PLACE"
	elif [ "$1" = "$DEFAULT" ] && [ "$ACTION" = choose ]; then
		die "label ${LABELS[$1]@Q} of $CONFIG: $problem"
	else
		leave_out "$1" "$problem"
	fi
}

add_overlay() {
	local label

	[ ${#LABELS[@]} != 0 ] || die "$CONFIG has no label; fix: give BOOT_CONFIG= the file that boots"
	place_overlay
	for label in "${!LABELS[@]}"; do
		fit_label "$label"
	done
}

# recheck_label LABEL. A line that the user added may suit a tree that cannot be found.
recheck_label() {
	local overlay problem tree

	overlay=$(locate "$OURS")
	[ -f "$overlay" ] || return 0
	base_trees "$CURRENT_BOARD" "$1"
	for tree in "${TREES[@]}"; do
		problem=$(misfit "$tree" "$overlay")
		[ -z "$problem" ] || leave_out "$1" "$problem"
	done
}

# A new kernel brings new trees. Only a generated file gains the line: from
# another, the user took it out.
refresh_overlay() {
	local label

	if [ -n "$SAVED_BOARD" ]; then
		build_chosen
		place_overlay
	fi
	for label in "${!LABELS[@]}"; do
		split_overlays "$label"
		if [ -n "$OURS" ]; then
			recheck_label "$label"
		elif [ -n "$GENERATED" ] && [ -n "$SAVED_BOARD" ]; then
			fit_label "$label"
		fi
	done
}

remove_overlay() {
	local label

	for label in "${!LABELS[@]}"; do
		set_overlay "$label"
	done
}
