# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2034,SC2153 # it shares variables with setup
# Decides for each boot entry whether it gets the overlay. One whose tree cannot
# take it, or whose kernel lacks a driver, boots without it until that changes.

. "$TOP/scripts/install/trees.sh"
. "$TOP/scripts/install/labels.sh"
. "$TOP/scripts/install/overlays.sh"
. "$TOP/scripts/install/drivers.sh"

# By entry, the board whose overlay it must go without. RETURNED has those that get it back.
WITHHELD=() RETURNED=()

entries_in_order() {
	local entry

	echo "$DEFAULT_ENTRY"
	for entry in "${!ENTRY_TITLE[@]}"; do
		[ "$entry" = "$DEFAULT_ENTRY" ] || echo "$entry"
	done
}

# find_files ENTRY: sets FILES to the overlays that it has now, and OWNERS_BUILD if one is not ours.
find_files() {
	local file

	FILES=() OWNERS_BUILD=
	while read -r file; do
		[ ! -f "$file$SET_ASIDE" ] || file+=$SET_ASIDE
		[ ! -f "$file" ] || FILES+=("$file")
		! is_owners_overlay "$file" || OWNERS_BUILD=yes
	done < <(boot_overlays "$1")
}

# make_files ENTRY: sets FILES to overlays that are built from the choices and apply to its trees.
make_files() {
	find_trees "$1" "$BOARD" && lay_tree "$1" || return
	if [ "$BOARD" = auto ]; then
		make_auto_overlay "$1"
	else
		make_board_overlay
	fi && try_files
}

# try_present_files ENTRY BOARD. A line that the owner typed may suit a tree that cannot be found.
try_present_files() {
	if [ ${#FILES[@]} != 0 ] && find_trees "$1" "$2"; then
		lay_tree "$1" && try_files
	else
		PROBLEM='' TREES=()
	fi
}

# plan_entry ENTRY
plan_entry() {
	local entry=$1 board is_built=

	# Rescue and failsafe entries are the way back, so they get no overlay from us.
	if [[ ${ENTRY_ROLE[entry]} == failsafe && -n $SAVED_BOARD ]]; then
		set_our_words "$entry"
		return
	fi
	board=$(boot_board "$entry")
	[[ -n $board || ${ENTRY_ROLE[entry]} == @(default|other) ]] || return 0
	# Only a generated file regains a lost line. From another, the owner has taken it out.
	[[ -n $board || -z $GENERATOR ]] || board=$SAVED_BOARD
	[ "$ACTION" != choose ] || board=$BOARD
	[ -n "$board" ] || return 0

	PROBLEM='' TREES=()
	find_files "$entry"
	if [[ $FAMILY == config.txt && $entry != "$DEFAULT_ENTRY" ]]; then
		: # A Raspberry Pi's folders share one line, which is judged once.
	elif [[ -n $CAN_BUILD && $board == "$BOARD" && ($ACTION == choose || -z $OWNERS_BUILD) ]]; then
		! make_files "$entry" || is_built=yes
	else
		try_present_files "$entry" "$board" || true
	fi
	[ "$entry" != "$DEFAULT_ENTRY" ] || judge_entry "$board"

	# A Raspberry Pi's firmware, unlike U-Boot, boots on without an overlay that does not apply.
	[ "$FAMILY" != config.txt ] || PROBLEM=
	if [ -n "$PROBLEM" ] || ! check_drivers "$entry" "$board"; then
		warn "${ENTRY_TITLE[entry]} boots without the panel, until this is put right: $PROBLEM"
		WITHHELD[entry]=$board
		boot_withhold "$entry" "$board"
	elif [ -n "$is_built" ]; then
		boot_enable "$entry" "${FILES[@]}"
	else
		boot_keep "$entry" "$board"
	fi
	[[ $BOARD != auto || $entry != "$DEFAULT_ENTRY" || -z $is_built ]] || keep_auto_source
}

# The source's first comment says what to check on the hardware.
keep_auto_source() {
	own "$STATE/auto.dts" "$WORK/auto.dts"
	[ "$ACTION" = choose ] || return 0
	report "The overlay's source is $STATE/auto.dts. It begins:" "$(sed '/\*\//q' "$WORK/auto.dts")"
	# A later kernel's tree is found by this name, whatever runs by then.
	CHOICE[DTB]=${CHOICE[DTB]:-${TREES[0]##*/}}
}

# The last resort when the configuration cannot be edited. Deleting or renaming a file
# needs no room, and every boot loader goes on without an overlay that is missing.
delete_unsafe_overlays() {
	local entry board file

	for entry in "${!ENTRY_TITLE[@]}"; do
		board=$(boot_board "$entry")
		[ -n "$board" ] || continue
		[ -n "${WITHHELD[entry]:-}" ] || ! MAY_BUILD='' check_drivers "$entry" "$board" || continue
		while read -r file; do
			[ -f "$file" ] || continue
			require_inside_destdir "$file"
			if is_owners_overlay "$file"; then
				mv -fT -- "$file" "$file$SET_ASIDE"
			else
				rm -f -- "$file"
			fi
			sync -- "${file%/*}"
			say "Took $file away instead; it returns with the next run that can write."
		done < <(boot_overlays "$entry")
	done
}

# A run that fails must not leave a kernel with an overlay that it cannot take.
leave_safely() {
	local status=$?

	[ $status = 0 ] || (delete_unsafe_overlays) || true
	clean_up
}
