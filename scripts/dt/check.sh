# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# shellcheck disable=SC2004,SC2034,SC2153 # the parts of choices.sh share their arrays
# Checks the choices against their rows, against each other, and against the board's overlay.

caution() {
	[ -n "${NO_CAUTIONS:-}" ] || say "warning: $*"
}

# Refuses an overlay that could be built, but would give a wrong picture or none.
object() {
	[ "${FORCE:-}" = 1 ] || die "$@"
	caution "$@"
}

# check_value ARRAY NAME: against its row. It leaves the value spelt as the overlays expect.
check_value() {
	local -n value=$1[$2]
	local range=${RANGE_OF[$2]} number=-1

	case ${KIND_OF[$2]} in
	word | flag)
		value=${value,,}
		# shellcheck disable=SC2086 # one value a word
		require_one_of "$2" "$value" $range
		;;
	number)
		# dtc would take 048 for octal.
		[[ ! $value =~ ^[0-9]{1,12}$ ]] || number=$((10#$value))
		[[ ! $value =~ ^0[xX][[:xdigit:]]{1,8}$ ]] || number=$((value))
		((number >= ${range%..*} && number <= ${range#*..})) ||
			die "$2 is ${value@Q}; limit: ${range/../ to }; fix: give a whole number. ${HELP_OF[$2]}"
		value=$number
		[[ $range != 0x* ]] || printf -v value %#x "$number"
		;;
	pin)
		[ "${CHOICE[BOARD]:-}" = auto ] || value=${value^^}
		[ "$value" != NONE ] || value=none
		;;
	esac
}

# takes NAME: the overlay that MACRO describes has this choice. REPLY is its values, or "any".
takes() {
	[ "${SCOPE_OF[$1]}" = all ] && REPLY=any || REPLY=
	[[ ${KIND_OF[$1]} != pin || ! -v MACRO[$1] || ! -v MACRO[GPIO_CHOICES] ]] || REPLY='GPIO_CHOICES none'
	REPLY=${MACRO[$1_CHOICES]-$REPLY} REPLY=${REPLY/GPIO_CHOICES/${MACRO[GPIO_CHOICES]:-}}
	[ -n "${REPLY// /}" ]
}

# carries lvds|edp LINKS
carries() {
	[ -v 'MACRO[EDP_HOST]' ] && [ "$1" = edp ] && return
	[[ ! -v MACRO[EDP_HOST] && $1 == lvds && " ${MACRO[LINKS_CHOICES]:-1} " == *" $2 "* ]]
}

# require_carried WHAT lvds|edp LINKS
require_carried() {
	local board=${CHOICE[BOARD]} fix='fix: panel-doctor edid and find list the boards that can drive it'

	! carries "$2" "$3" || return 0
	[ "$2" = lvds ] || die "$1, an eDP panel; limit: $board drives LVDS panels; $fix"
	[ ! -v 'MACRO[EDP_HOST]' ] || die "$1, an LVDS panel; limit: $board drives eDP panels; $fix"
	die "$1, a panel with $3 links; limit: $board has one; $fix"
}

# refuse_one_link WHAT
refuse_one_link() {
	local fix='choose a board with two links'

	[ "${CHOICE[BEYOND_LIMITS]:-${DERIVED[BEYOND_LIMITS]:-}}" != 1 ] || return 0
	! carries lvds 2 || fix='wire the second link and give LINKS=2'
	object "$1; limit: one link is driven, up to $((MACRO[LINK_RATED_HZ] / 1000000)) MHz;" \
		"fix: $fix, or give BEYOND_LIMITS=1 if the datasheet says one link"
}

# require_drivable COMPATIBLE
require_drivable() {
	local most=${MACRO[MOST_CLOCK_HZ]:-0}

	require_one_of PANEL "$1" "${PANELS[@]}"
	require_carried "PANEL is $1" "${LINK_OF[$1]}" "${LINKS_OF[$1]}"
	# An overlay may give its highest clock as the name of one of its host's macros.
	most=${MACRO[$most]:-$most}
	[[ $most == 0 || ${LEAST_CLOCK_OF[$1]} -le $most || ${CHOICE[BEYOND_LIMITS]:-} == 1 ]] ||
		object "PANEL is $1, which needs $((LEAST_CLOCK_OF[$1] / 1000)) kHz;" \
			"limit: ${CHOICE[BOARD]} makes $((most / 1000)) kHz;" \
			"fix: choose another BOARD, or give BEYOND_LIMITS=1 to run it slower"
}

check_named_panel() {
	local panel=${CHOICE[PANEL]:-${DERIVED[PANEL]:-}} name

	[ -n "$panel" ] || return 0
	require_drivable "$panel"
	# A panel with its own entry, which has a clock, takes no other description.
	[ "${CLOCK_OF[$panel]}" != 0 ] || return 0
	for name in DATA_MAPPING EDP_BITS WIDTH_MM HEIGHT_MM LINKS; do
		[[ ! -v CHOICE[$name] || $name=${CHOICE[$name]} == "LINKS=${LINKS_OF[$panel]}" ]] ||
			die "$name is set; limit: $panel has its own; fix: remove $name"
	done
	[ "${LINKS_OF[$panel]}" = 1 ] || derive LINKS "${LINKS_OF[$panel]}"
}

# require_together NAME...
require_together() {
	local name missing=()

	for name; do
		[ -v "VALUE[$name]" ] || missing+=("$name")
	done
	[ ${#missing[@]} = 0 ] || [ ${#missing[@]} = $# ] ||
		die "${missing[*]} not set; limit: $* go together; fix: give all of them, or none"
}

check_together() {
	local name clock=${VALUE[CLOCK_FREQUENCY]:-0}

	require_together "${TIMING[@]}"
	require_together WIDTH_MM HEIGHT_MM
	for name in "${!VALUE[@]}"; do
		[[ ${PROPERTY_OF[$name]} != timing/* || ${VALUE[$name]} == 0 || $clock != 0 ]] ||
			die "$name is set; limit: it is part of a timing; fix: remove it, or give ${TIMING[*]}"
	done
	[[ -v MACRO[EDP_HOST] || ${MACRO[LINKS]} == 2 || $clock -le ${MACRO[LINK_RATED_HZ]} ||
		${CLOCK_OF[${MACRO[PANEL]}]} != 0 || -v DERIVED[CLOCK_FREQUENCY] ]] ||
		refuse_one_link "CLOCK_FREQUENCY is $clock"
	[[ ${VALUE[REFCLK_HZ]:-} != none || $clock != 0 || ${CLOCK_OF[${MACRO[PANEL]}]} != 0 ]] ||
		die "REFCLK_HZ is none; limit: such a bridge cannot read the EDID before the video starts;" \
			"fix: add EDID=FILE, PANEL= or the timing"
	[[ ${VALUE[DPI_FORMAT]:-} != rgb666 || ! -v MACRO[RP1] ]] ||
		object "DPI_FORMAT is rgb666; limit: a Pi 5 or CM5 sends only 4 bits a colour in that layout;" \
			"fix: wire rgb666-padhi, or give FORCE=1"
}

# has_pin NAME: the overlay drives a pin for it.
has_pin() {
	[[ ${MACRO[$1]:-none} != none && ! -v MACRO[$1_IS_NONE] ]] || return
	[ "$1" != SCL_GPIO ] || has_pin SDA_GPIO
}

check_pins() {
	local -A user=()
	local name pin

	for name in "${CHOICES[@]}"; do
		{ [ "${KIND_OF[$name]}" = pin ] && has_pin "$name"; } || continue
		pin=${MACRO[$name]}
		[ ! -v 'user[$pin]' ] ||
			die "$name and ${user[$pin]} are both $pin; limit: one use a pin;" \
				"fix: move one to another of ${MACRO[GPIO_CHOICES]} none"
		user[$pin]=$name
		[[ $name != @(VDD|LED|BACKLIGHT)_GPIO || " ${MACRO[PULLED_HIGH_GPIOS]:-} " != *" $pin "* ]] ||
			caution "$name is $pin; limit: that pin is pulled high until Linux starts;" \
				"fix: pull it down with 10 kOhm or less"
	done
	[ "${MACRO[PWM_GPIO]:-}" != none ] || ! has_pin BACKLIGHT_GPIO ||
		die "PWM_GPIO is none; limit: Linux then has no backlight to enable;" \
			"fix: add BACKLIGHT_GPIO=none, or leave the PWM on a pin that is not wired"
}

# define_checked NAME: for cpp, if the overlay takes its value.
define_checked() {
	takes "$1" || die "$1 is set; limit: ${CHOICE[BOARD]} has no such choice; fix: remove $1"
	[[ $1=${VALUE[$1]} != REFCLK_HZ=none || $REPLY == any ]] ||
		die "REFCLK_HZ is none; limit: ${CHOICE[BOARD]} makes no DSI clock that the bridge can run from;" \
			"fix: use a bridge board with an oscillator, or a Pi 5 or CM5"
	# shellcheck disable=SC2086 # one value a word
	[ "$REPLY" = any ] || require_one_of "$1" "${VALUE[$1]}" $REPLY
	define "$1" "${VALUE[$1]}"
}

# read_overlay [TREE-KERNEL]: reads the macros of the form for that kernel. Most have one form.
read_overlay() {
	local forms sources=("$TOP"/dts/*/"${CHOICE[BOARD]}.dtso")

	SOURCE_FILE=${sources[0]} DEFINES=()
	read_macros "$SOURCE_FILE"
	forms=${MACRO[TREE_KERNEL_CHOICES]:-}
	[[ -n $1 && -n $forms ]] || return 0
	[[ " $forms " == *" $1 "* && $1 != *' '* ]] ||
		die "the device tree's kernel is ${1@Q}; limit: ${CHOICE[BOARD]} fits only ${forms/ / or };" \
			"fix: boot such a kernel, as Documentation/boards/rockchip.rst says, or try BOARD=auto"
	define TREE_KERNEL "$1"
	read_macros "$SOURCE_FILE"
}

check_for_overlay() {
	local name

	read_overlay "${1,,}"
	[ ! -v 'CHOICE[EDID]' ] || derive_from_edid
	check_named_panel
	for name in "${CHOICES[@]}"; do
		[ ! -v "DERIVED[$name]" ] || check_value DERIVED "$name"
		[[ ${SCOPE_OF[$name]} != setup && -n ${CHOICE[$name]:-}${DERIVED[$name]:-} ]] || continue
		VALUE[$name]=${CHOICE[$name]:-${DERIVED[$name]}}
		# A pin that the overlay does not have is none already.
		[[ ${KIND_OF[$name]}=${VALUE[$name]} != pin=none ]] || has_pin "$name" ||
			{ unset "VALUE[$name]" && continue; }
		define_checked "$name"
		# These change the choices and the defaults of those that follow.
		[[ $name != @(DSI0|DPI_FORMAT) ]] || read_macros "$SOURCE_FILE"
	done
	check_together
	check_pins
}

# check_choices [TREE-KERNEL]
check_choices() {
	local name board=${CHOICE[BOARD]:-}

	[ -n "$board" ] || die "no board is chosen yet; fix: add BOARD=, one of ${BOARDS[*]} auto"
	require_one_of BOARD "$board" "${BOARDS[@]}" auto
	DERIVED=() VALUE=()
	for name in "${CHOICES[@]}"; do
		[ -v "CHOICE[$name]" ] || continue
		check_value CHOICE "$name"
		[[ $board != auto || -v AUTO_OPTION_OF[$name] || ${SCOPE_OF[$name]} == setup ]] ||
			die "$name is set; limit: BOARD=auto takes only DTB ${!AUTO_OPTION_OF[*]}; fix: remove $name"
		[[ $board == auto || ${SCOPE_OF[$name]} != auto ]] ||
			die "$name is set; limit: it is for BOARD=auto; fix: remove $name"
	done
	[ "$board" = auto ] || check_for_overlay "${1:-}"
}
