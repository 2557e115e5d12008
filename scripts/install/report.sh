# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2153 # it shares variables with setup
# What the owner is told: what has changed, and what to do next.

REPORT=()

# report LINE...: they are printed once the files are written.
report() {
	REPORT+=("$@")
}

# Copies its input without the control bytes that a terminal would obey.
printable() {
	tr -d '\000-\010\013-\037\177'
}

# Prints the line to add for each board that this machine may be.
advise_boards() {
	local board all=() likely=()

	for board in $(boards_of "$FAMILY"); do
		all+=("$board")
		if [ ${#RUNNING[@]} != 0 ]; then
			! is_for_board "$board" "${RUNNING[@]}" || likely+=("$board")
		elif [ -n "$(boot_trees "$DEFAULT_ENTRY" "${TREES_OF[$board]}")" ]; then
			likely+=("$board")
		fi
	done
	[ ${#likely[@]} != 0 ] || likely=("${all[@]}")
	echo "Add your board's line to $MAIN_FILE, and reboot:"
	boot_advice "${likely[@]}"
	echo "Or have it checked and added, as in: sudo panel-laptop-setup BOARD=${likely[0]}"
	[ "$FAMILY" = config.txt ] || echo "For another board with an LVDS or eDP output, give BOARD=auto."
	[ -z "$GENERATOR" ] || echo "Only panel-laptop-setup's line lasts, since $GENERATOR rewrites the file."
}

advise_after_choice() {
	local edited=("${!EDITED[@]}" "$MAIN_FILE")

	if [ -n "${WITHHELD[DEFAULT_ENTRY]:-}" ]; then
		echo "The choices are saved, but the panel stays off until the kernel has its drivers."
	elif [ "$WARNING_COUNT" != 0 ]; then
		echo "$MAIN_FILE has the overlay for $BOARD. Read the warnings above before you reboot."
	else
		echo "$MAIN_FILE has the overlay for $BOARD. Reboot to use it."
	fi
	[[ $BOARD:${CHOICE[DSI0]:-0} != @(cm5-@(dsi|edp):0|cm4-@(dsi|edp):1) ]] ||
		echo "On Raspberry Pi's IO board, fit both jumpers on J6. Without them this DISP port has no I2C."
	if [ "$SAVED_BOARD" != "$BOARD" ]; then
		echo "If this wiring has never lit a panel, boot with the panel unplugged and run"
		echo '"sudo panel-doctor wiring". Then switch off, and only then plug the panel in.'
	fi
	echo "If the board does not start, put its card in another computer. In ${edited[0]##*/},"
	echo 'delete each overlay whose name has "panel-laptop-", and its line if no other is left.'
}

print_report() {
	local title board

	for title in "${RETURNED[@]}"; do
		say "panel-laptop: $title has the panel again."
	done
	[ ${#REPORT[@]} = 0 ] || printf '%s\n' "${REPORT[@]}" | printable
	case $ACTION in
	choose) advise_after_choice ;;
	refresh)
		board=$(current_board)
		if [ -n "${WITHHELD[DEFAULT_ENTRY]:-}" ]; then
			echo "The next boot is without the panel; the warning above says why."
		elif [ -n "$board" ]; then
			echo "$MAIN_FILE has the overlay for $board."
		elif [ -n "$SAVED_BOARD" ]; then
			echo "$MAIN_FILE has no line for the panel. To put it back with the saved choices, run:"
			echo "    sudo panel-laptop-setup BOARD=$SAVED_BOARD"
		else
			advise_boards
		fi
		;;
	esac
}
