# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2034,SC2153,SC2317 # it shares variables and functions with the back ends
# Finds the boot configuration, and opens it with the back end for its kind, from boot/.
#
# An entry is one thing that the configuration can boot: a label, or a folder with a kernel.
# A back end reads the lines of lines.sh, plans its edits, and defines these:
#   boot_scan                  Reads the lines, and calls add_entry
#   boot_obstacle              Prints why the kernel would never get the overlay, and what to do
#   boot_advice BOARD...       Prints the lines that the owner would add
#   boot_board ENTRY           Prints the board whose overlay the entry names, or has had withheld
#   boot_overlays ENTRY        Prints the files of that overlay, even if they are missing
#   boot_trees ENTRY PATTERN   Prints its device trees. PATTERN applies if it names none
#   boot_layers ENTRY TREE     Applies the owner's own lines to TREE, with add_layer
#   boot_choose                Is told that the owner has given choices
#   boot_enable ENTRY FILE...  Gives the entry these newly built overlays
#   boot_keep ENTRY BOARD      Leaves it the overlay that it has, or gives that back
#   boot_withhold ENTRY BOARD  Lets it boot without the overlay, for now
#   boot_finish                Plans what the entries share, after plan_entry has seen each
#   boot_remove                Takes the overlay out of every entry

. "$TOP/scripts/install/boot/lines.sh"

# A back end may also replace these.
boot_include() { :; } # NAME: prints the file that an include line means
boot_choices() { :; } # Reads the choices that the file itself holds

# U-Boot tries extlinux.conf before any boot script.
USUAL_CONFIGS=(/boot{/firmware,}/config.txt {/boot/firmware,/boot,}/extlinux/extlinux.conf
	/boot/{armbian,dietpi,orangepi}Env.txt /boot/overlays.txt)
# The program that rewrites the file, if there is one.
GENERATOR=

# add_entry TITLE ROLE KERNEL TREES ARGUMENTS. ROLE is default, rescue, failsafe or other. KERNEL
# is the image's path, TREES the place of its device trees, and ARGUMENTS its command line.
add_entry() {
	[ "$2" != default ] || DEFAULT_ENTRY=${#ENTRY_TITLE[@]}
	ENTRY_TITLE+=("$1") ENTRY_ROLE+=("$2") ENTRY_KERNEL+=("$3") ENTRY_TREES+=("$4")
	ENTRY_ARGUMENTS+=("$5")
}

# identify PATH: sets BACK_END, which is empty for a file that none can edit, and FAMILY.
# FAMILY is the BOOT of dts/boards.list, where extlinux stands for all of U-Boot.
identify() {
	local name=${1##*/}

	FAMILY=extlinux
	case ${name,,} in
	uenv.txt | boot.txt | *.cmd | *.scr | *.ini | grub*.cfg) BACK_END= ;;
	*env.txt | overlays.txt) BACK_END=environment ;;
	*.txt) BACK_END=config-txt FAMILY=config.txt ;;
	*) BACK_END=extlinux ;;
	esac
}

# find_config NAMED: sets CONFIG to the path under DESTDIR, or to nothing.
find_config() {
	local wanted=${BOARD:+${BOOT_OF[$BOARD]}}

	[[ -z $1 || $1 == /* ]] || die "BOOT_CONFIG is ${1@Q}; fix: give its absolute path"
	[[ -z $1 || -z $SAVED_CONFIG || $1 == "$SAVED_CONFIG" ]] ||
		die "the overlay is in $SAVED_CONFIG; limit: one file; fix: run panel-laptop-setup --remove first"
	CONFIG=${1:-$SAVED_CONFIG}
	if [ -n "$CONFIG" ]; then
		[ -f "$DESTDIR$CONFIG" ] ||
			die "found no boot configuration at $DESTDIR$CONFIG; fix: mount the boot partition, or" \
				"correct BOOT_CONFIG${SAVED_CONFIG:+; if the file is gone for good, delete $STATE/choices}"
		identify "$CONFIG"
		[[ -z $BACK_END || ${wanted:-$FAMILY} == "$FAMILY" ]] ||
			die "BOARD is $BOARD; limit: it boots by ${wanted/extlinux/U-Boot}, not by $CONFIG;" \
				"fix: check BOARD, or run panel-laptop-setup --remove first"
		CONFIG=${BACK_END:+$CONFIG}
		return
	fi

	for CONFIG in "${USUAL_CONFIGS[@]}"; do
		identify "$CONFIG"
		[[ -f $DESTDIR$CONFIG && ${wanted:-$FAMILY} == "$FAMILY" ]] || continue
		# Raspberry Pi OS leaves a note in the old place.
		[ "$CONFIG" != /boot/config.txt ] || ! grep -qi '^[^#]*moved to /boot/firmware' "$DESTDIR$CONFIG" ||
			continue
		# A system that was started through UEFI has read none of U-Boot's files.
		[[ $FAMILY != config.txt && -d $DESTDIR/sys/firmware/efi ]] || return 0
	done
	CONFIG=
}

scan_config() {
	ENTRY_TITLE=() ENTRY_ROLE=() ENTRY_KERNEL=() ENTRY_TREES=() ENTRY_ARGUMENTS=() DEFAULT_ENTRY=0
	boot_scan
}

# Without a BOARD, the one that the file names is taken.
open_config() {
	CONFIG_FOLDER=$DESTDIR${CONFIG%/*}
	# shellcheck source=/dev/null
	. "$TOP/scripts/install/boot/$BACK_END.sh"
	load_lines "$(realpath -- "$DESTDIR$CONFIG")"
	scan_config
	[ -z "$BOARD" ] || return 0
	BOARD=$(current_board)
	[ -z "$BOARD" ] || scan_config
}

# Prints the board of the default entry, or else of any.
current_board() {
	local entry board=

	for entry in ${ENTRY_TITLE[0]+"$DEFAULT_ENTRY"} "${!ENTRY_TITLE[@]}"; do
		board=$(boot_board "$entry")
		[ -z "$board" ] || break
	done
	echo "$board"
}

# boards_of FAMILY
boards_of() {
	local board

	for board in "${BOARDS[@]}"; do
		[ "${BOOT_OF[$board]}" != "$1" ] || echo "$board"
	done
}
