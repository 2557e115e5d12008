# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2034,SC2153 # it shares variables with setup
# The owner's choices from one run to the next. scripts/dt/choices.sh knows what they mean.

MOST_EDID_BYTES=1048576

read_saved_choices() {
	load_choices "$STATE/choices"
	SAVED_BOARD=${CHOICE[BOARD]:-} SAVED_CONFIG=${CHOICE[BOOT_CONFIG]:-} SAVED_TEXT=
	[ -z "$SAVED_BOARD" ] || SAVED_TEXT=$(<"$STATE/choices")
}

# The choices are derived from the EDID again at each run, when the owner's file may be gone.
copy_edid() {
	local file=${CHOICE[EDID]/#\~\//$HOME/}

	[[ -r $file && ! -d $file ]] ||
		die "EDID is ${CHOICE[EDID]@Q}; limit: a file that can be read; fix: check its path"
	head -c $((MOST_EDID_BYTES + 1)) -- "$file" >"$SCRATCH/edid"
	[ "$(stat -c %s "$SCRATCH/edid")" -le $MOST_EDID_BYTES ] ||
		die "$file is too large; limit: $MOST_EDID_BYTES bytes; fix: give the panel's EDID"
	CHOICE[EDID]=$SCRATCH/edid
}

# Merges the saved choices, those in the boot configuration and those given, in that order. Sets
# CAN_BUILD if they describe an overlay. Choices that a newer check refuses keep the old overlay.
settle_choices() {
	local said

	CAN_BUILD=
	boot_choices
	if [ "$ACTION" = choose ]; then
		give_choices "BOARD=${CHOICE[BOARD]:-$BOARD}" "${GIVEN[@]}"
		[ -z "${CHOICE[EDID]:-}" ] || copy_edid
		trap '[ -z "$KEPT_NOTE" ] || say "$KEPT_NOTE. An empty value, as in PANEL=, drops one."; clean_up' EXIT
		check_choices
		trap clean_up EXIT
	elif [ -z "${CHOICE[BOARD]:-}" ]; then
		return
	else
		# A refresh goes on with what the owner may once have forced.
		[ "$ACTION" != refresh ] || FORCE=1
		if ! said=$(check_choices 2>&1); then
			fault "the choices for ${CHOICE[BOARD]} are refused: ${said##*error: }"
			return
		fi
		check_choices 2>/dev/null
		[[ -z $said || -n $IS_HOOK ]] || say "$said"
	fi
	BOARD=${CHOICE[BOARD]} CAN_BUILD=yes
}

save_choices() {
	local file

	if [ "$ACTION" != choose ]; then
		for file in "$STATE"/{choices,edid,auto.dts}; do
			[[ -z $SAVED_BOARD || ! -e $file || -n ${OWNED[$file]:-} ]] || own "$file" "$file"
		done
		return
	fi
	if [ -n "${CHOICE[EDID]:-}" ]; then
		own "$STATE/edid" "${CHOICE[EDID]}"
		CHOICE[EDID]=${STATE#"$DESTDIR"}/edid
	fi
	CHOICE[BOOT_CONFIG]=$CONFIG
	print_choices >"$SCRATCH/choices"
	own "$STATE/choices" "$SCRATCH/choices"
	[ -z "$KEPT_NOTE" ] || report "$KEPT_NOTE"
}

# --remove keeps the EDID, which may be the owner's only copy, and says what was chosen.
leave_saved_choices() {
	local name words=

	spare "$STATE/edid"
	[ ! -e "$STATE/edid" ] || report "Kept the panel's EDID in $STATE/edid"
	for name in "${CHOICES[@]}"; do
		[ -z "${CHOICE[$name]:-}" ] || words+=" $name=${CHOICE[$name]@Q}"
	done
	[ -z "$SAVED_BOARD" ] || report "The choices were:$words"
}
