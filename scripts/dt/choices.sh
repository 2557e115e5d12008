# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# The user's choices: how they are loaded, changed and saved. Source it after common.sh.
# It brings in the other parts, which check them, build the overlay, and make Pi parameters.

# shellcheck source=scripts/dt/tables.sh
. "$TOP/scripts/dt/tables.sh"
# shellcheck source=scripts/dt/compile.sh
. "$TOP/scripts/dt/compile.sh"
# shellcheck source=scripts/dt/edid.sh
. "$TOP/scripts/dt/edid.sh"
# shellcheck source=scripts/dt/check.sh
. "$TOP/scripts/dt/check.sh"
# shellcheck source=scripts/dt/parameters.sh
. "$TOP/scripts/dt/parameters.sh"

# CHOICE is what the user chose, and DERIVED what follows from EDID= or PANEL=. check_choices
# derives that anew, and puts both together in VALUE. A name that is absent has its default.
declare -A CHOICE=() DERIVED=() VALUE=()

# load_choices FILE: of any release. The copy of a chosen EDID lies beside it.
load_choices() {
	local name value format=3

	[ -e "$1" ] || return 0
	while IFS='=' read -r name value; do
		[[ " FORMAT ${CHOICES[*]} " == *" ${name#DERIVED_} "* && -n $value ]] || continue
		case $name in
		FORMAT) format=$value ;;
		EDID) CHOICE[EDID]=${1%/*}/edid ;;
		DERIVED_?*) DERIVED[${name#DERIVED_}]=$value ;;
		*) CHOICE[$name]=$value ;;
		esac
	done <"$1"

	# Up to format 3, the three lanes that EDID= gave a Pi 5 for one link were saved as a choice.
	if [[ $format == 3 && ${CHOICE[BOARD]:-} == @(rpi5|cm5)-dsi && ${CHOICE[LANES]:-} == 3 &&
		${CHOICE[LINKS]:-1} == 1 && -n ${CHOICE[PANEL]:-}${CHOICE[CLOCK_FREQUENCY]:-} ]]; then
		DERIVED[LANES]=3
		unset 'CHOICE[LANES]'
	fi
}

print_choices() {
	local name

	echo FORMAT=4
	for name in "${CHOICES[@]}"; do
		[ ! -v "CHOICE[$name]" ] || echo "$name=${CHOICE[$name]}"
		[ ! -v "DERIVED[$name]" ] || echo "DERIVED_$name=${DERIVED[$name]}"
	done
}

# forget_choices [panel]: all of them, or those that describe the panel.
forget_choices() {
	local name

	for name in "${CHOICES[@]}"; do
		[[ ${SUBJECT_OF[$name]} != @(${1:-*}) || $name == BOOT_CONFIG ]] || unset "CHOICE[$name]"
	done
	DERIVED=()
}

# The user has removed a value that came from the EDID, so the rest become choices in its place.
adopt_derived() {
	local name

	for name in "${!DERIVED[@]}"; do
		CHOICE[$name]=${DERIVED[$name]}
	done
	DERIVED=()
	unset 'CHOICE[EDID]'
}

# give_choices NAME=VALUE...: an empty value drops the choice. KEPT_NOTE names those that stay.
give_choices() {
	local -A given=()
	local setting name kept=()

	for setting; do
		name=${setting%%=*}
		require_known_name "$name"
		[[ $setting != *$'\n'* ]] || die "${setting@Q} has several lines; limit: one; fix: give one value"
		given[$name]=${setting#*=}
	done
	[ -z "${given[BOARD]:-}" ] || given[BOARD]=${given[BOARD],,}
	[ -z "${given[PANEL]:-}" ] || { find_panel "${given[PANEL]}" && given[PANEL]=$REPLY; }

	[ -n "${given[BOARD]:-}" ] || unset 'given[BOARD]'
	if [[ ${given[BOARD]:-${CHOICE[BOARD]:-}} != "${CHOICE[BOARD]:-}" ]]; then
		forget_choices
	elif [[ -n ${given[EDID]:-} || (-n ${given[PANEL]:-} && ${given[PANEL]} != "${CHOICE[PANEL]:-}") ]]; then
		forget_choices panel
	fi
	for name in "${!given[@]}"; do
		[[ -n ${given[$name]} || ! -v DERIVED[$name] || -v given[EDID] || ! -v CHOICE[EDID] ]] || adopt_derived
	done

	for name in "${CHOICES[@]}"; do
		if [ -n "${given[$name]:-}" ]; then
			CHOICE[$name]=${given[$name]}
		elif [ -v "given[$name]" ]; then
			unset "CHOICE[$name]"
		elif [[ -v CHOICE[$name] && $name != @(BOARD|BOOT_CONFIG) ]]; then
			kept+=("$name=${CHOICE[$name]}")
		fi
	done
	# shellcheck disable=SC2034 # the installer reads it
	KEPT_NOTE=${kept[*]:+Kept from before: ${kept[*]@Q}}
}
