# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2034,SC2153 # it shares variables with setup
# Builds the chosen overlay, and tells our overlays on the boot partition from those that the
# owner built. A saved list has the checksum of every overlay that any version has written.

OVERLAYS=$TOP/overlays
# Its name sorts first, since u-boot-update may list a folder's overlays by name.
LABELS_OVERLAY=panel-laptop-00-labels
SET_ASIDE=.panel-laptop.withheld

declare -A OUR_SUMS=()

# make_auto_overlay ENTRY: sets FILES to the overlay that panel-doctor makes from BASE, for BOARD=auto.
make_auto_overlay() {
	local name options=() said status=0

	for name in "${!AUTO_OPTION_OF[@]}"; do
		case ${KIND_OF[$name]}:${CHOICE[$name]:-} in
		flag:1) options+=("${AUTO_OPTION_OF[$name]}") ;;
		flag:* | *:) ;;
		*) options+=("${AUTO_OPTION_OF[$name]}" "${CHOICE[$name]}") ;;
		esac
	done
	FILES=("$WORK/panel-laptop-auto.dtbo")
	said=$("$PANEL_DOCTOR" overlay --dtb "$BASE" "${options[@]}" 2>&1 >"$WORK/auto.dts") || status=$?
	# Its advice names its own options, where the owner gives choices.
	for name in "${!AUTO_OPTION_OF[@]}"; do
		said=${said//"${AUTO_OPTION_OF[$name]}"?( )/$name=}
	done
	# Status 1 comes with an overlay that has faults.
	[[ $status != 1 || $1 != "$DEFAULT_ENTRY" ]] || fault "${said#error: }"
	{ [ $status -le 1 ] && said=$(dtc -q -@ -I dts -O dtb -o "${FILES[0]}" "$WORK/auto.dts" 2>&1); } ||
		problem "${TREES[0]}: panel-doctor can make no overlay from it: ${said//"$BASE: "/}"
}

# Sets FILES to a listed board's overlay, in the form for the kernel that its tree belongs to.
make_board_overlay() {
	local kernel='' key value said

	if [ "$FAMILY" != config.txt ]; then
		while IFS=$'\t' read -r key value; do
			[[ $key != kernel || $value == unknown ]] || kernel=$value
		done < <("$PANEL_DOCTOR" check --porcelain --dtb "${TREES[0]}" 2>/dev/null)
	fi
	FILES=("$SCRATCH/for-$kernel/panel-laptop-$BOARD.dtbo")
	mkdir -p "${FILES[0]%/*}"
	[ -s "${FILES[0]}" ] || said=$(build_overlay "${FILES[0]}" ${kernel:+"$kernel"} 2>&1) ||
		problem "${TREES[0]}: ${said##*error: }" || return
	supply_labels
}

read_overlay_sums() {
	local sum size file

	[ ! -e "$STATE/overlay-sums" ] || while read -r sum; do
		OUR_SUMS[$sum]=yes
	done <"$STATE/overlay-sums"
	while read -r sum size file; do
		OUR_SUMS["$sum $size"]=yes
	done < <(cksum "$OVERLAYS"/*.dtbo)
}

save_overlay_sums() {
	printf '%s\n' "${!OUR_SUMS[@]}" | sort >"$SCRATCH/sums"
	own "$STATE/overlay-sums" "$SCRATCH/sums"
}

is_owners_overlay() {
	[ -e "$1" ] && [ -z "${OUR_SUMS[$(cksum <"$1")]:-}" ]
}

# move_overlay FROM TO
move_overlay() {
	replace "$2" "$1"
	discard "$1"
	spare "$2"
}

# place_overlay TARGET SOURCE: one that the owner built gives way only to new choices, with a backup.
place_overlay() {
	if [[ $ACTION != choose && -z ${OWNED[$1]:-} ]] && is_owners_overlay "$1"; then
		spare "$1"
		return
	fi
	OUR_SUMS[$(cksum <"$2")]=yes
	[ ! -f "$1$SET_ASIDE" ] || move_overlay "$1$SET_ASIDE" "$1$PREVIOUS"
	! is_owners_overlay "$1" || replace "$1$PREVIOUS" "$1"
	own "$1" "$2"
}

# bring_back FILE...: those that were set aside.
bring_back() {
	local file

	for file; do
		[[ $file != *"$SET_ASIDE" || ! -f $file ]] || move_overlay "$file" "${file%"$SET_ASIDE"}"
	done
}

# offer_overlays PREFIX [EXCEPT]: plans each board's overlay, for a line that the owner types.
offer_overlays() {
	local board file

	for board in $(boards_of "$FAMILY"); do
		file=$1panel-laptop-$board.dtbo
		if [[ $board == "${2:-}" || -n ${SOURCE_OF[$file]:-} ]]; then
			continue
		elif is_owners_overlay "$file"; then
			spare "$file"
		else
			own "$file" "$OVERLAYS/panel-laptop-$board.dtbo"
		fi
	done
}
