# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2153 # it shares variables with setup
# Applies the lines of config.txt to a tree, as the firmware will. Raspberry Pi's dtmerge knows
# every parameter. Without it, only those that switch a device on or off are followed.
# The last two arguments of each apply_ function are the tree and the file for the result.

DTMERGE=$(command -v "${DTMERGE:-dtmerge}" || true)
# The string "status".
STATUS_BYTES='115 116 97 116 117 115 0'

# apply_source SOURCE
apply_source() {
	dtc -q -I dts -O dtb -o "$SCRATCH/layer.dtbo" <<<"/dts-v1/; /plugin/; $1" &&
		fdtoverlay -i "$2" -o "$3" "$SCRATCH/layer.dtbo" 2>/dev/null
}

# apply_switch PARAMETER: the tree's __overrides__ give it a phandle, and the property "status".
apply_switch() {
	local status=okay bytes phandle

	read -ra bytes < <(fdtget -t bu "$2" /__overrides__ "${1%%=*}" 2>/dev/null) || return
	[ "${bytes[*]:4}" = "$STATUS_BYTES" ] || return
	phandle=$((bytes[0] << 24 | bytes[1] << 16 | bytes[2] << 8 | bytes[3]))
	[[ ! ${1,,} =~ =(off|no|false|0|n|disabled)$ ]] || status=disabled
	apply_source "/ { fragment@0 { target = <$phandle>; __overlay__ { status = \"$status\"; }; }; };" "${@:2}"
}

# apply_dtmerge OVERLAY PARAMETER...
apply_dtmerge() {
	"$DTMERGE" "${@: -2}" "${@:1:$#-2}" >"$SCRATCH/dtmerge.log" 2>&1
}

# merge_our_line TREE RESULT: applies the overlay that is installed, with its line's parameters.
merge_our_line() {
	local overlay=$OVERLAYS/panel-laptop-$OUR_BOARD.dtbo

	[[ -z $OWNERS_BUILD || $ACTION == choose ]] || overlay=${FILES[0]}
	apply_dtmerge "$overlay" "${PARAMETERS[@]}" "$@" && return
	say "dtmerge refuses the panel's line with ${PARAMETERS[*]@Q}: $(<"$SCRATCH/dtmerge.log")"
	return 1
}

# add_pins_layer LINE PIN...: gives pins that the firmware takes by itself a user in the tree.
add_pins_layer() {
	local cells

	printf -v cells '&gpio %u 0 ' "${@:2}"
	add_layer "$1" apply_source "&{/} { config-txt-gpio-$2 { firmware-gpios = <$cells>; }; };" || true
}

# add_gpio_layer VALUE: a pin that the firmware drives high is on before the driver runs.
add_gpio_layer() {
	local ranges range pins=()

	[[ ,${1#*=}, == *,dh,* ]] || return 0
	IFS=, read -ra ranges <<<"${1%%=*}"
	for range in "${ranges[@]}"; do
		[[ $range =~ ^[0-9]{1,2}(-[0-9]{1,2})?$ ]] || return 0
		mapfile -t -O ${#pins[@]} pins < <(seq "${range%-*}" "${range#*-}")
	done
	[ ${#pins[@]} = 0 ] || add_pins_layer "gpio=$1" "${pins[@]}"
}

# add_overlay_layer NAME[,PARAMETER]...
add_overlay_layer() {
	local prefix=${OVERLAY_PREFIX[DEFAULT_ENTRY]} line=dtoverlay=$1 chip=bcm2711 words mapped

	IFS=, read -ra words <<<"$1"
	if [ -n "$DTMERGE" ]; then
		add_layer "$line" apply_dtmerge "$prefix${words[0]}.dtbo" "${words[@]:1}" && return
	elif [[ ${#words[@]} == 1 || $1 == vc4-kms-v3d* ]]; then
		# The firmware swaps some overlays for their model's own.
		[[ $BOARD != *5-* ]] || chip=bcm2712
		[[ $BOARD != *3-* ]] || chip=bcm2835
		mapped=$(fdtget "${prefix}overlay_map.dtb" "/${words[0]}" $chip 2>/dev/null || true)
		[ -f "$prefix${mapped:-${words[0]}}.dtbo" ] || return 0
		add_layer "$line" apply_overlay "$prefix${mapped:-${words[0]}}.dtbo" && return
	fi
	[[ ! -f $prefix${words[0]}.dtbo || $ACTION == refresh ]] ||
		say "note: the pins of ${line@Q} are not checked; limit: dtmerge, of raspi-utils, must be there and take it"
}

boot_layers() {
	local line lines=("${OWNERS_LINES[@]}") apply=(apply_switch)

	[ -z "$DTMERGE" ] || apply=(apply_dtmerge -)
	[ -n "$KMS_ORDER" ] || lines+=("$KMS")
	for line in "${lines[@]}"; do
		case $line in
		dtoverlay=?*) add_overlay_layer "${line#*=}" ;;
		dtparam=*) add_layer "$line" "${apply[@]}" "${line#*=}" || true ;;
		gpio=*) add_gpio_layer "${line#*=}" ;;
		esac
	done
	[ "${SETTING[enable_uart]:-0}" = 0 ] || add_pins_layer enable_uart=1 14 15
}
