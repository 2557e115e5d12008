# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2034,SC2153 # it shares variables with setup
# Judges the next boot. A fault refuses new choices and fails --check. An update or a hook only
# tells of it, since the panel may have been working.

FAULTS=() WARNING_COUNT=0
RUN_AGAIN='fix: run sudo panel-laptop-setup'

warn() {
	WARNING_COUNT=$((WARNING_COUNT + 1))
	say "warning: $*"
}

fault() {
	FAULTS+=("$*")
}

# print_faults LEVEL
print_faults() {
	printf '%s\n' "${FAULTS[@]/#/$1: }" | printable >&2
}

act_on_faults() {
	local level=warning

	[ ${#FAULTS[@]} != 0 ] || return 0
	[[ $ACTION == refresh || ($ACTION == choose && ${FORCE:-} == 1) ]] || level=error
	print_faults $level
	case $level:$ACTION in
	error:check) die "the next boot would not light the panel" ;;
	error:*) die "nothing is changed; fix: put the errors above right, or add FORCE=1 to go on" ;;
	*) warn "the panel may stay dark at the next boot. Take the steps above before you reboot." ;;
	esac
}

# ask_doctor TREE: prints the rows of "check --porcelain" for TREE with our overlay.
ask_doctor() {
	local file tree=$1 options=()

	if [ -n "${DTMERGE:-}" ] && [ "$FAMILY" = config.txt ]; then
		tree=$WORK/merged.dtb
		merge_our_line "$1" "$tree" || return
	else
		for file in "${FILES[@]}"; do
			options+=(--overlay "$file")
		done
	fi
	"$PANEL_DOCTOR" check --porcelain --dtb "$tree" "${options[@]}" ${JUDGED_EDID:+--edid "$JUDGED_EDID"} ||
		[ $? = 1 ]
}

# conflicts: keeps from such rows each pin with two users, and the value of each error.
conflicts() {
	awk -F '\t' '$1 == "pin" { print "pin", $2 }
		$1 == "finding" && $2 == "error" && $3 != "pin" { print "error", $5 }' | sort -u
}

# blame_lines CONFLICTS: names each of the owner's lines that brings one of them.
blame_lines() {
	local index before='' after brought pins error

	for index in "${!LAYERS[@]}"; do
		after=$(ask_doctor "${LAYERS[index]}" 2>/dev/null | conflicts) || true
		brought=$(comm -13 <(echo "$before") <(echo "$after") | comm -12 - <(echo "$1"))
		before=$after
		[ "$index" != 0 ] || continue
		pins=$(sed -n 's/^pin //p' <<<"$brought" | sort -V | paste -sd ,)
		error=$(sed -n '/^error /{s///p;q}' <<<"$brought")
		[ -z "$pins" ] || warn "your ${LAYER_LINES[index]@Q} takes ${pins//,/, }, which the panel needs;" \
			"fix: remove it, or move one of the two to other pins"
		[ -z "$error" ] || warn "your ${LAYER_LINES[index]@Q} stands in the panel's way: $error; fix: remove it"
	done
}

# Sets JUDGED_EDID to the chosen EDID. Without new choices, the attached panel's will do.
find_edid() {
	local file

	JUDGED_EDID=${CHOICE[EDID]:-}
	[[ -z $JUDGED_EDID && $ACTION != choose ]] || return 0
	for file in "$DESTDIR"/sys/class/drm/card*-{LVDS,eDP}-*/edid; do
		cmp -s -- "$file" /dev/null || [ ! -r "$file" ] || JUDGED_EDID=$file
	done
}

judge_tree() {
	local rows row faults=${#FAULTS[@]} findings=0 is_dark='' found

	find_edid
	if ! rows=$(ask_doctor "${LAYERS[-1]}" 2>"$WORK/said"); then
		fault "${TREES[0]} cannot be checked with the overlay: $(<"$WORK/said")"
		return
	fi
	# read would take two tabs around an empty field for one.
	while IFS=$'\037' read -ra row; do
		case ${row[0]:-}:${row[1]:-} in
		finding:error | finding:warning)
			found="${row[3]:+${row[3]}: }${row[4]:-}; limit: ${row[5]:-}; fix: ${row[6]:-}" findings=$((findings + 1))
			if [ "${row[1]}" = error ]; then
				fault "$found"
			elif [ "$ACTION" != refresh ]; then
				warn "$found"
			fi
			;;
		panel:*)
			[ "${row[3]}" != none ] || is_dark=yes
			[[ $ACTION != choose || ${row[3]} == @(none|edid|unknown) ]] ||
				report "The panel's mode is graded \"${row[3]}\"; the grades are own, inside, near and outside."
			;;
		esac
	done <<<"${rows//$'\t'/$'\037'}"

	[[ -z $is_dark || ${#FAULTS[@]} != "$faults" ]] ||
		fault "the driver would send this panel no mode; fix: see what \"sudo panel-doctor check\" says"
	[[ $findings != 0 || -n $is_dark || $ACTION != choose ]] ||
		report "panel-doctor finds no fault in ${TREES[0]##*/} as it will boot."
	[[ $findings == 0 || ${#LAYERS[@]} == 1 || ($ACTION == refresh && ${#FAULTS[@]} == "$faults") ]] ||
		blame_lines "$(conflicts <<<"$rows")"
}

# judge_machine BOARD: another board's overlay would drive the wrong pins. A maker's kernel may
# have its own compatible for a board, so under U-Boot the tree's usual name counts too.
judge_machine() {
	local compatibles=("${RUNNING[@]}") tree=${TREES[0]:-}

	if [[ $FAMILY != config.txt && -n $tree ]]; then
		read -ra compatibles < <(fdtget -d '' "$tree" / compatible 2>/dev/null) || true
		if [[ ${#RUNNING[@]} != 0 && " ${compatibles[*]} " != *" ${RUNNING[0]} "* ]]; then
			fault "the device tree is $tree; limit: this machine is a ${RUNNING[0]@Q}; fix: check BOARD and DTB"
			return
		fi
		[[ ${tree##*/} != @(${TREES_OF[$1]}) ]] || return 0
	fi
	[ ${#compatibles[@]} = 0 ] || is_for_board "$1" "${compatibles[@]}" ||
		fault "BOARD is $1; limit: this machine is a ${compatibles[0]@Q}, whose pins differ;" \
			"fix: give its own board, or BOARD=auto"
}

judge_module_loading() {
	local name='panel[-_]laptop' pattern file

	pattern="[[:space:]](nomodeset|(module_|modprobe\.)blacklist=([^[:space:]]*,)?$name(,[^[:space:]]*)?)[[:space:]]"
	[[ ! " ${ENTRY_ARGUMENTS[DEFAULT_ENTRY]} " =~ $pattern ]] ||
		fault "the kernel's command line has ${BASH_REMATCH[1]@Q}, so the panel gets no driver; fix: remove it"
	file=$(grep -lsE "^\s*blacklist\s+$name\s*$" "$DESTDIR"/{etc,{,usr/}lib}/modprobe.d/*.conf || true)
	[ -z "$file" ] || fault "${file%%$'\n'*} blacklists the module; fix: remove that line"
}

# judge_entry BOARD: for the default entry, once plan_entry has tried FILES on its TREES.
judge_entry() {
	judge_machine "$1"
	judge_module_loading
	if [[ $FAMILY == config.txt && ${#TREES[@]} == 0 ]]; then
		[ "$ACTION" != choose ] || warn "the overlay is untried: $PROBLEM"
	elif [ -z "$PROBLEM" ]; then
		[ ${#TREES[@]} = 0 ] || judge_tree
	elif [ "$ACTION" = choose ]; then
		fault "${ENTRY_TITLE[DEFAULT_ENTRY]} of the boot configuration: $PROBLEM"
		print_faults error
		exit 1
	elif [ "$FAMILY" = config.txt ]; then
		fault "$PROBLEM"
	fi
}

# For --check: the files on the disk must be those that a refresh has just planned.
judge_files() {
	local file

	if [ -n "${WITHHELD[DEFAULT_ENTRY]:-}" ]; then
		fault "the next boot is without the panel"
	elif [[ ${#RETURNED[@]} != 0 || ${#EDITED[@]} != 0 ]]; then
		fault "the overlay is missing or out of date for ${RETURNED[0]:-a kernel}; $RUN_AGAIN"
	elif [ -z "$BOARD" ]; then
		fault "$MAIN_FILE has no overlay for the panel; $RUN_AGAIN BOARD=NAME"
	elif [ -z "$(boot_board "$DEFAULT_ENTRY")" ]; then
		fault "$MAIN_FILE has lost the overlay's line for ${ENTRY_TITLE[DEFAULT_ENTRY]}; $RUN_AGAIN BOARD=$BOARD"
	else
		while read -r file; do
			cmp -s -- "$file" "${SOURCE_OF[$file]:-$file}" || fault "$file is missing or out of date; $RUN_AGAIN"
		done < <(boot_overlays "$DEFAULT_ENTRY")
	fi
}
