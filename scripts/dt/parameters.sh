# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# shellcheck disable=SC2004,SC2034,SC2153 # the parts of choices.sh share their arrays
# Translates between choices and the parameters of the Raspberry Pi's overlays.

# The parameters of the overlay's line that stand for no choice.
OTHER_PARAMETERS=()

# parameter_of_choice NAME VALUE: sets REPLY, which is empty where no parameter says it.
parameter_of_choice() {
	local form

	REPLY=
	for form in ${PARAMETER_OF[$1]:-}; do
		# config.txt splits at commas, so a panel goes by the part after its vendor.
		[[ $form != *= ]] || REPLY=$form${2#*,}
		[[ $form != "$2":* ]] || REPLY=${form#*:}
	done
	[[ $1 != PWM_HZ || " ${LISTED_PWM_HZ[*]} " == *" $2 "* || $2 != [1-9]*([0-9]) ]] ||
		REPLY=pwm-period-ns=$((NS_PER_S / $2))
}

# choice_of_parameter PARAMETER: sets REPLY to NAME=VALUE, or to nothing if it is no choice.
choice_of_parameter() {
	local name form value=${1#*=}

	case $1 in
	panel=?*) find_panel "$value" && REPLY=PANEL=$REPLY && return ;;
	pwm-period-ns=[1-9]*([0-9])) REPLY=PWM_HZ=$((NS_PER_S / ${value:0:12})) && return ;;
	esac
	REPLY=
	for name in "${CHOICES[@]}"; do
		for form in ${PARAMETER_OF[$name]}; do
			[[ $form != *= || $1 != "$form"?* ]] || REPLY=$name=$value
			[[ $form == *= || $1 != "${form#*:}"?(=on|=1|=true|=yes) ]] || REPLY=$name=${form%:*}
		done
	done
}

# choices_from_parameters BOARD PARAMETER...: the owner may have edited the line, so it replaces
# the loaded choices. Those that no parameter can say stay.
choices_from_parameters() {
	local -A line=()
	local name parameter

	if [ "${CHOICE[BOARD]:-}" != "$1" ]; then
		forget_choices
		CHOICE[BOARD]=$1
	fi
	OTHER_PARAMETERS=()
	for parameter in "${@:2}"; do
		choice_of_parameter "$parameter"
		[ -z "$REPLY" ] || line[${REPLY%%=*}]=${REPLY#*=}
		[[ -n $REPLY || -z $parameter ]] || OTHER_PARAMETERS+=("$parameter")
	done

	for name in "${!CHOICE[@]}"; do
		parameter_of_choice "$name" "${CHOICE[$name]}"
		[ -z "$REPLY" ] || unset "CHOICE[$name]"
	done
	# A line that no longer says what the EDID stood for describes the panel by itself.
	for name in PANEL "${!DERIVED[@]}"; do
		[[ -v CHOICE[EDID] && ${line[$name]:-} != "${DERIVED[$name]:-}" ]] || continue
		DERIVED=()
		unset 'CHOICE[EDID]'
	done
	for name in "${!line[@]}"; do
		[ "${line[$name]}" = "${DERIVED[$name]:-}" ] || CHOICE[$name]=${line[$name]}
	done
}

# Prints the checked choices as parameters, one a line, in the order in which they must apply.
print_parameters() {
	local name

	for name in "${CHOICES[@]}"; do
		[ -v "VALUE[$name]" ] || continue
		parameter_of_choice "$name" "${VALUE[$name]}"
		[ -z "$REPLY" ] || echo "$REPLY"
	done
	[ ${#OTHER_PARAMETERS[@]} = 0 ] || printf '%s\n' "${OTHER_PARAMETERS[@]}"
}
