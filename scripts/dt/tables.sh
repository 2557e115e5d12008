# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# shellcheck disable=SC2034 # the sourcing script reads what this sets
# The tables of boards, choices and panels, as arrays. Source it after common.sh.

shopt -s extglob

BOARDS=() CHOICES=() PANELS=()
declare -A BOOT_OF=([auto]=extlinux) TREES_OF=([auto]='*.dtb') MODELS_OF=([auto]='*')
declare -A SUBJECT_OF SCOPE_OF KIND_OF RANGE_OF PARAMETER_OF PROPERTY_OF AUTO_OPTION_OF HELP_OF
# By compatible. print-panels.c describes these.
declare -A LINK_OF LINKS_OF CLOCK_OF LEAST_CLOCK_OF SETTINGS_OF

read_tables() {
	local name boot trees models subject scope kind range parameter property option help

	while read -r name boot trees models _; do
		BOARDS+=("$name")
		BOOT_OF[$name]=$boot TREES_OF[$name]=$trees MODELS_OF[$name]=$models
	done < <(sh "$TOP/scripts/dt/list-boards")

	while read -r name subject scope kind range parameter property option help; do
		[[ $name == [A-Z]* ]] || continue
		[ "$kind" != flag ] || range=0,1 parameter=${parameter/#[a-z]/1:${parameter:0:1}}
		CHOICES+=("$name")
		SUBJECT_OF[$name]=$subject SCOPE_OF[$name]=$scope KIND_OF[$name]=$kind HELP_OF[$name]=$help
		range=${range#-} parameter=${parameter#-} property=${property#-}
		RANGE_OF[$name]=${range//,/ } PARAMETER_OF[$name]=${parameter//,/ }
		PROPERTY_OF[$name]=${property//,/ }
		[ "$option" = - ] || AUTO_OPTION_OF[$name]=$option
	done <"$TOP/dts/choices.list"
}
read_tables

# The installed copy has the list ready. A checkout compiles it, since the driver's table may have
# changed. A caller that builds many times can pass the list on in PANELS_LIST.
read_panels() {
	local list=${PANELS_LIST:-} name link links clock least settings

	[ ${#PANELS[@]} = 0 ] || return 0
	if [ -e "$TOP/scripts/dt/panels.list" ]; then
		list=$(<"$TOP/scripts/dt/panels.list")
	elif [ -z "$list" ]; then
		list=$("$TOP/scripts/dt/list-panels") || exit
	fi

	mapfile -t HOST_DEFINES < <(grep '^-D' <<<"$list")
	while read -r name link links clock least settings; do
		PANELS+=("$name")
		LINK_OF[$name]=$link LINKS_OF[$name]=$links CLOCK_OF[$name]=$clock
		LEAST_CLOCK_OF[$name]=$least SETTINGS_OF[$name]=$settings
	done < <(grep -v '^-D' <<<"$list")
}

# Runs panel-doctor. A checkout builds it for this machine and apart, so that sudo leaves no file.
run_doctor() (
	doctor=${PANEL_DOCTOR:-}
	if [ -z "$doctor" ] && [ -e "$TOP/scripts/dt/panels.list" ]; then
		doctor=$(PATH=$TOP/../../bin:$PATH command -v panel-doctor) ||
			die "panel-doctor is missing; fix: install that package"
	elif [ -z "$doctor" ]; then
		work=$(mktemp -d)
		trap 'rm -rf "$work"' EXIT
		doctor=$work/panel-doctor
		env -i PATH="$PATH" HOME="$HOME" TMPDIR="$work" \
			make -s -j"$(nproc)" -C "$TOP" -f scripts/panel-doctor/build.mk \
			OUT="$work" CC="${HOSTCC:-cc}" CFLAGS=-O0 "$doctor" >&2 ||
			die "panel-doctor does not build; fix: get make tools to work"
	fi
	"$doctor" "$@"
)

# find_panel TEXT: sets REPLY to the compatible that TEXT names, or else to TEXT.
find_panel() {
	read_panels
	for REPLY in "${PANELS[@]}"; do
		[[ ${1,,} != "$REPLY" && ${1,,} != "${REPLY#*,}" ]] || return 0
	done
	# A label goes to panel-doctor's matcher. A checkout compiles that without its libraries.
	if [ -e "$TOP/scripts/dt/panels.list" ]; then
		REPLY=$(run_doctor list --porcelain -- "$1" 2>/dev/null | sed -n 's/^compatible\t//p') || true
	else
		REPLY=$("$TOP/scripts/dt/list-panels" "$1")
	fi
	REPLY=${REPLY:-$1}
}

# require_one_of NAME VALUE ALLOWED...
require_one_of() {
	local allowed shown

	for allowed in "${@:3}"; do
		[ "$allowed" != "$2" ] || return 0
	done
	printf -v shown %q "$2"
	die "$1 is ${shown//\\,/,}; limit: one of ${*:3}; fix: give one of those"
}

# nearest_name TYPED NAME...: prints the name that TYPED is a misspelling of, if there is one.
nearest_name() {
	local typed=${1:0:40} slips='' i pattern name

	typed=${typed^^} typed=${typed//[^A-Z0-9]/}
	# A slip adds, changes or drops a letter, or swaps two.
	for ((i = 0; i <= ${#typed}; i++)); do
		slips+="|${typed:0:i}@(?(?)${typed:i+1}|?${typed:i}|${typed:i+1:1}${typed:i:1}${typed:i+2})"
	done
	# The last pattern takes ROTATION for ROTATE, the device tree's word for it.
	for pattern in "$typed" "${slips#|}" "${typed%ION}E"; do
		for name in "${@:2}"; do
			[[ ${name//_/} != @($pattern) ]] || { echo "$name" && return; }
		done
	done
}

# require_known_name NAME [OTHER]...: NAME is a choice, or one of the others.
require_known_name() {
	local meant

	[[ " ${CHOICES[*]} ${*:2} " != *" $1 "* || $1 == *' '* || -z $1 ]] || return 0
	meant=$(nearest_name "$1" "${CHOICES[@]}" "${@:2}")
	die "${1@Q} is no choice; limit: those of Documentation/choices.rst;" \
		"fix: ${meant:+give $meant, or }remove it"
}
