# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2153 # it shares variables with setup
# The faults of config.txt itself. The firmware cuts a long line and skips an unknown
# parameter, both without a word.

# line_fault LINE TEXT...
line_fault() {
	fault "line $(($1 - ${FIRST_LINE[${FILE_OF[$1]}]} + 1)) of ${FILE_OF[$1]}, ${WORDS[$1]@Q}, ${*:2}"
}

# A parameter on or after our line must be the overlay's or the tree's.
judge_parameter_names() {
	local word line name trees known

	for word in "${PARAMETERS[@]}"; do
		[[ $OUR_NAMES == *" ${word%%=*} "* ]] || FOLLOWERS+=("${OUR_LINE:-0} $word")
	done
	[ ${#FOLLOWERS[@]} != 0 ] || return 0
	mapfile -t trees < <(boot_trees "$DEFAULT_ENTRY" "${CHOICE[DTB]:-${TREES_OF[$OUR_BOARD]}}")
	known=$(parameters_of "${trees[0]:-}")
	for word in "${FOLLOWERS[@]}"; do
		line=${word%% *} word=${word#* } name=${word%%=*}
		[[ $known != *" $name "* ]] || continue
		# Without the tree's own list, only a misspelling of ours is sure to be ignored.
		name=${name,,}
		[[ $known != ' ' || ${WORDS[line],,} != dtparam* || $OUR_NAMES == *" ${name//_/-} "* ]] || continue
		line_fault "$line" "has ${word@Q}, which has no effect; limit: one of${OUR_NAMES% }; fix: correct it"
	done
}

judge_config_txt() {
	local fix="$RUN_AGAIN BOARD=$OUR_BOARD" line word

	if [[ -z $KMS_ORDER && -n $HAS_FAKE_KMS ]]; then
		fault "$MAIN_FILE has vc4-fkms-v3d; limit: that driver cannot feed a panel; fix: change the line to $KMS"
	elif [ "$KMS_ORDER" != before ]; then
		fault "$MAIN_FILE lacks $KMS before the panel's line; $fix"
	fi
	[ -z "$AUDIO_IS_LATER" ] ||
		fault "$MAIN_FILE has dtparam=audio=on after the panel's line; limit: the headphone" \
			"jack then retunes the backlight's PWM; $fix"
	for line in "${!CUT[@]}"; do
		[[ ! -v OURS[line] && $ACTION != check ]] ||
			line_fault "$line" "is too long; limit: the firmware reads ${CUT[line]} characters;" \
				"fix: move its last parameters to a dtparam= line below it"
	done
	for word in "${STRAYS[@]}"; do
		{ [ "$ACTION" = choose ] && is_saved "${word#* }"; } ||
			line_fault "${word%% *}" "has no effect; limit: ${word#* } must follow the panel's dtoverlay line;" \
				"fix: move it there, or delete it"
	done
	# The owner's own build may have other parameters.
	{ [ "$ACTION" != choose ] && is_owners_overlay "$(boot_overlays "$DEFAULT_ENTRY")"; } || judge_parameter_names
}
