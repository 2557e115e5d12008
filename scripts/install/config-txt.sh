# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# shellcheck disable=SC2034 # the sourcing script reads what this sets
# The Raspberry Pi's config.txt. The choices are parameters on the overlay's
# line, so that users can read and edit them there.

# The firmware drops what lies past column 98, and older versions past 78.
LONGEST_LINE=78
MARKER='# Added by panel-laptop-setup'

declare -A VARIABLE_OF=([panel]=PANEL [rotate]=ROTATE [data-mapping]=DATA_MAPPING
	[vdd-gpio]=VDD_GPIO [led-gpio]=LED_GPIO [backlight-gpio]=BACKLIGHT_GPIO
	[bridge-gpio]=BRIDGE_GPIO)
declare -A SWITCH_OF=([DSI0=1]=dsi0 [LANES=2]=two-lane [LANES=3]=three-lane [LANES=4]=four-lane)

locate() {
	echo "$FOLDER/$1"
}

# Follows a [filter]. One on a pin, a monitor or a serial number may well hold.
read_filter() {
	FILTER=$1
	case $FILTER in
	all) other_model='' never= ;;
	none | tryboot) never=yes ;;
	pi[0-9]* | cm[0-9]*)
		other_model=yes
		[[ -n $BOARD && $FILTER != "pi${BOARD//[!0-9]/}" && $FILTER != "${BOARD%-*}" ]] ||
			other_model=
		;;
	esac
}

# take_parameters LINE LIST: moves our overlay's to PARAMETERS, and leaves the rest in OTHERS.
take_parameters() {
	local parameter parameters name others=

	IFS=, read -ra parameters <<<"$2"
	for parameter in "${parameters[@]}"; do
		name=${parameter%%=*}
		if [[ $overrides == *$'\n'"$name"$'\n'* ]]; then
			PARAMETERS+=("$parameter")
		else
			others+=,$parameter
		fi
	done
	[ "${others#,}" = "$2" ] || OTHERS[$1]=${others:+dtparam=${others#,}}
}

# read_setting LINE KEY VALUE. A dtparam belongs to the overlay before it, if that knows it.
read_setting() {
	local name

	case $2 in
	dtoverlay | device_tree_overlay)
		name=${3%%[,:]*} overrides=
		[[ $name != vc4-kms-v3d* ]] || HAS_KMS=yes
		name=${name,,}
		[[ $name =~ ^panel-laptop-([^.]+)(\.dtbo)?$ && -n ${BOOT_OF[${BASH_REMATCH[1]}]:-} ]] ||
			return 0
		OVERLAY_LINES+=("$1")
		CURRENT_BOARD=${BASH_REMATCH[1]}
		IFS=, read -ra PARAMETERS <<<"${3:${#name}+1}"
		overrides=$'\n'$(fdtget -p "$OVERLAYS/panel-laptop-$CURRENT_BOARD.dtbo" /__overrides__ \
			2>/dev/null || true)$'\n'
		;;
	dtparam | device_tree_param) [ -z "$overrides" ] || take_parameters "$1" "$3" ;;
	os_prefix | overlay_prefix | device_tree) SETTING[$2]=$3 ;;
	esac
}

# Reads the lines that hold for BOARD, or when removing all of them.
scan() {
	local step line text other_model='' never='' skipped='' overrides='' main_filter=all

	declare -gA SETTING=()
	OVERLAY_LINES=() OTHERS=() PARAMETERS=() CURRENT_BOARD='' HAS_KMS='' FILTER=all
	for step in "${!ORDER[@]}"; do
		line=${ORDER[step]} text=${WORDS[line]}
		[[ $text == [!#]* && (-z $skipped || ${DEPTH[step]} -le $skipped) ]] || continue
		skipped='' text=${text%%[[:blank:]]#*}
		if [[ ${text,,} =~ ^\[[[:blank:]]*([^][:blank:]]*) ]]; then
			read_filter "${BASH_REMATCH[1]}"
			[ "${DEPTH[step]}" != 1 ] || main_filter=$FILTER
		elif [ -n "$other_model$never" ] && [ "$ACTION" != remove ]; then
			skipped=${DEPTH[step]}
		elif [[ ${text//[[:blank:]]/} =~ ^([A-Za-z_]+)=(.*) ]]; then
			read_setting "$line" "${BASH_REMATCH[1],,}" "${BASH_REMATCH[2]}"
		fi
	done
	[ "$main_filter" = all ] || FILTER=$main_filter
}

base_trees() {
	local prefix=$FOLDER/${SETTING[os_prefix]:-} name=${SETTING[device_tree]:-${TREES_OF[$1]}} tree

	# The firmware ignores a prefix that has no tree.
	for prefix in "$prefix" "$FOLDER/"; do
		TREES=()
		# shellcheck disable=SC2231 # it is a pattern
		for tree in "$prefix"$name; do
			[ ! -f "$tree" ] || TREES+=("$tree")
		done
		[ ${#TREES[@]} = 0 ] || return 0
	done
}

# An os_prefix has overlays of its own only if it has their README.
overlay_prefix() {
	local own=$FOLDER/${SETTING[os_prefix]:-}${SETTING[overlay_prefix]-overlays/}

	[ -e "${own}README" ] || own=$FOLDER/${SETTING[overlay_prefix]-overlays/}
	echo "$own"
}

line_to_add() {
	echo "dtoverlay=panel-laptop-$1"
}

# Turns the line's parameters into KEPT choices. Those that have no variable stay.
read_current_choices() {
	local parameter name value choice remaining=()

	KEPT=()
	[ "$CURRENT_BOARD" = "$BOARD" ] || PARAMETERS=()
	for parameter in "${PARAMETERS[@]}"; do
		name=${parameter%%=*} value=${parameter#*=}
		[ -n "$name" ] || continue
		for choice in "${!SWITCH_OF[@]}"; do
			[[ $parameter =~ ^${SWITCH_OF[$choice]}(=(on|1|true|yes))?$ ]] || continue
			KEPT[${choice%=*}]=${choice#*=}
			continue 2
		done
		for choice in "${PANELS[@]}"; do
			[ "$parameter" != "panel=${choice#*,}" ] || value=$choice
		done
		if [ -n "${VARIABLE_OF[$name]:-}" ]; then
			KEPT[${VARIABLE_OF[$name]}]=$value
		else
			remaining+=("$parameter")
		fi
	done
	PARAMETERS=("${remaining[@]}")
}

# Fills TEXTS with the overlay's line, and dtparam lines for what does not fit on it.
compose() {
	local variable name parameter

	for variable in "${CHOICES[@]}"; do
		[ -n "${!variable}" ] || continue
		parameter=${SWITCH_OF[$variable=${!variable}]:-}
		for name in "${!VARIABLE_OF[@]}"; do
			[ "${VARIABLE_OF[$name]}" != "$variable" ] || parameter=$name=${!variable#*,}
		done
		[ -z "$parameter" ] || PARAMETERS+=("$parameter")
	done

	TEXTS=("$(line_to_add "$BOARD")")
	for parameter in "${PARAMETERS[@]}"; do
		if [ $((${#TEXTS[-1]} + 1 + ${#parameter})) -le $LONGEST_LINE ]; then
			TEXTS[-1]+=,$parameter
		else
			TEXTS+=("dtparam=$parameter")
		fi
	done
}

# rewrite LINE [TEXT]...: a comment at its end moves to a line of its own.
rewrite() {
	local comment=()

	[[ ${WORDS[$1]} != *[[:blank:]]#* ]] || comment=("#${WORDS[$1]#*[[:blank:]]#}")
	set_line "$1" "${comment[@]}" "${@:2}"
}

# drop_lines [SPARED-LINE]
drop_lines() {
	local line

	for line in "${!OTHERS[@]}"; do
		rewrite "$line" ${OTHERS[line]:+"${OTHERS[line]}"}
	done
	for line in "${OVERLAY_LINES[@]}"; do
		[ "$line" = "${1:-}" ] || rewrite "$line"
	done
}

add_overlay() {
	local tree problem

	base_trees "$BOARD"
	for tree in "${TREES[@]}"; do
		problem=$(misfit "$tree" "$CHOSEN")
		[ -z "$problem" ] || die "$problem"
	done
	# The firmware, unlike U-Boot, boots on without an overlay that fails.
	[ ${#TREES[@]} != 0 ] || warn "$FOLDER has no ${TREES_OF[$BOARD]}, so the overlay is untried"
	[ -n "$HAS_KMS" ] || warn "$CONFIG lacks dtoverlay=vc4-kms-v3d, which the panel needs; add it"

	compose
	if [ ${#OVERLAY_LINES[@]} != 0 ]; then
		drop_lines "${OVERLAY_LINES[-1]}"
		rewrite "${OVERLAY_LINES[-1]}" "${TEXTS[@]}"
	elif [ "$FILTER" = all ]; then
		append "${TEXTS[@]}"
	else
		append "$MARKER" '[all]' "${TEXTS[@]}"
	fi
}

# The firmware keeps the line through a kernel upgrade.
refresh_overlay() {
	:
}

# The [all] that came with the line stays if later settings rely on it.
remove_overlay() {
	local line later

	drop_lines
	for line in "${!WORDS[@]}"; do
		[ "${WORDS[line]}" = "$MARKER" ] || continue
		set_line "$line"
		[ "${WORDS[line + 1]:-}" = '[all]' ] || continue
		for ((later = line + 2; later <= ${LAST_LINE[${FILE_OF[line]}]}; later++)); do
			[[ -z ${RAW[later]} || ${WORDS[later]} != [!#]* ]] || continue 2
		done
		set_line $((line + 1))
	done
}
