# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# shellcheck disable=SC2004,SC2034,SC2153 # the parts of choices.sh share their arrays
# Derives the choices that EDID=FILE stands for. panel-doctor reads the file, so every form of
# dump that it knows will do.

# The choices of a timing, and their keys in panel-doctor's verdict.
TIMING=(CLOCK_FREQUENCY HACTIVE HFP HSYNC HBP VACTIVE VFP VSYNC VBP)
TIMING_KEYS=(clock_hz hactive hfront_porch hsync_len hback_porch vactive vfront_porch vsync_len vback_porch)

# derive NAME VALUE: what the user chose stays.
derive() {
	[ -v "CHOICE[$1]" ] || DERIVED[$1]=$2
}

# Fills the caller's verdict. panel-doctor's status is 1 when it has findings.
read_verdict() {
	local file=${CHOICE[EDID]} lines key value

	# A name that starts with a dash is no option.
	lines=$(run_doctor edid --porcelain "${file/#-/./-}") || [[ $? == 1 && -n $lines ]] ||
		die "EDID is ${file@Q}; limit: a file that panel-doctor can read; fix: see above"
	while IFS=$'\t' read -r key value; do
		case $key in
		warning) caution "$value" ;;
		?*) verdict[$key]=$value ;;
		esac
	done <<<"$lines"
	[ -n "${verdict[clock_hz]:-}" ] ||
		die "EDID is ${file@Q}, which holds no usable timing; limit: one progressive timing;" \
			"fix: give ${TIMING[*]} from the datasheet instead"
}

# The driver prefers the panel's own EDID, and falls back on this timing.
derive_timing() {
	local i

	for i in "${!TIMING[@]}"; do
		derive "${TIMING[i]}" "${verdict[${TIMING_KEYS[i]}]}"
	done
	[ "${verdict[hsync_high]}" = true ] || derive HSYNC_INVERT 1
	[ "${verdict[vsync_high]}" = true ] || derive VSYNC_INVERT 1
	if takes WIDTH_MM && ((verdict[width_mm] && verdict[height_mm])); then
		derive WIDTH_MM "${verdict[width_mm]}"
		derive HEIGHT_MM "${verdict[height_mm]}"
	fi
}

# An eDP panel gets its timing only where its EDID cannot be read, or may not be.
derive_edp() {
	local key

	derive PANEL "${verdict[compatible]}"
	if [ "${CHOICE[REFCLK_HZ]:-}" = none ]; then
		derive_timing
		[ "${verdict[bpc]}" -lt 8 ] || derive EDP_BITS 8
	elif [ -v 'MACRO[EDP_WITHOUT_AUX_BUS]' ]; then
		# A porch of 0 is no valid choice, and a mere fall-back must not stop the build.
		for key in "${TIMING_KEYS[@]}"; do
			[ "${verdict[$key]}" != 0 ] || return 0
		done
		derive_timing
	fi
}

derive_lvds() {
	derive_timing
	if [ "${verdict[links]}" = 1 ]; then
		# Only the EDID itself can state one link at such a clock, and it may be unwired.
		((verdict[clock_hz] <= MACRO[LINK_RATED_HZ])) || derive BEYOND_LIMITS 1
	elif [ "${CHOICE[LINKS]:-2}" = 2 ] && carries lvds 2; then
		derive LINKS 2
	else
		refuse_one_link "EDID is ${CHOICE[EDID]@Q}, a panel with 2 links"
	fi

	# Behind 24 DPI pins, the encoder's wiring decides the order of the bits.
	[[ ${verdict[data_mapping]} != jeida-18 && ! -v CHOICE[DATA_MAPPING] &&
		${CHOICE[DPI_FORMAT]:-} != rgb888 ]] || return 0
	if takes DATA_MAPPING; then
		derive DATA_MAPPING "${verdict[data_mapping]}"
		caution "the EDID states 8 bits a colour, so DATA_MAPPING is ${verdict[data_mapping]};" \
			"limit: it does not state their order; fix: check the datasheet"
	else
		caution "the EDID states 8 bits a colour; limit: ${CHOICE[BOARD]} sends 6;" \
			"fix: wire the encoder so that they are the panel's upper bits, on four pairs"
	fi
}

# Adds to DERIVED, for the overlay that MACRO describes.
derive_from_edid() {
	local -A verdict=()

	[ ! -v 'CHOICE[PANEL]' ] ||
		die "EDID and PANEL are both set; limit: one description of the panel; fix: remove one"
	read_verdict
	require_carried "EDID is ${CHOICE[EDID]@Q}" "${verdict[connector],,}" 1
	if [ "${verdict[known]}" = true ]; then
		derive PANEL "${verdict[compatible]}"
	else
		"derive_${verdict[connector],,}"
	fi
}
