# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2034 # the sourcing script reads what this sets
# Changes a set of files together, and keeps a ledger of those that are ours.
# Paths include DESTDIR, except in a ledger. Source it after common.sh.

# make passes on the tilde of DESTDIR=~/root as it is.
DESTDIR=${DESTDIR:-/}
DESTDIR=$(realpath -m -- "${DESTDIR/#\~\//$HOME/}")
DESTDIR=${DESTDIR%/}
STATE=$DESTDIR/var/lib/panel-laptop
NEW=.panel-laptop.new

umask 022
SCRATCH=$(mktemp -d)
TARGETS=() DISCARDED=() UNFINISHED=() NEW_FOLDERS=()
declare -A SOURCE_OF=() OWNED=() SPARED=() AS_READ=()

clean_up() {
	rm -rf -- "$SCRATCH" "${UNFINISHED[@]}"
	remove_empty_folders "${NEW_FOLDERS[@]}"
}
trap clean_up EXIT

remove_empty_folders() {
	[ $# = 0 ] || printf '%s\0' "$@" | LC_ALL=C sort -rz | xargs -0 rmdir -- 2>/dev/null || true
}

require_root() {
	[ -n "$DESTDIR" ] || [ "$EUID" = 0 ] || die "this changes the system; run it with sudo"
}

# Waits for any other run on this system. The programs that this run starts share its turn.
take_turn() {
	local lock=${DESTDIR:-/run/panel-laptop.lock} fd

	[[ ${PANEL_LAPTOP_TURN:-} != "$lock" && (-z $DESTDIR || -d $DESTDIR) ]] || return 0
	[ -e "$lock" ] || (umask 077 && : >>"$lock")
	exec {fd}<"$lock"
	if ! flock -n "$fd"; then
		say "Waiting for another run of panel-laptop's installer"
		flock "$fd"
	fi
	export PANEL_LAPTOP_TURN=$lock
}

# watch_file FILE: copies it to AS_READ[FILE]. If another program changes it before commit has
# replaced it, that change stays, and commit calls the script's "start_again FILE".
watch_file() {
	AS_READ[$1]=$SCRATCH/as-read-${#AS_READ[@]}
	cp -- "$1" "${AS_READ[$1]}"
}

# replace TARGET SOURCE: plans to write one of the user's files.
replace() {
	[ -n "${SOURCE_OF[$1]:-}" ] || TARGETS+=("$1")
	SOURCE_OF[$1]=$2
}

# own TARGET SOURCE: plans to write a file that is removed once no plan has it.
own() {
	replace "$1" "$2"
	OWNED[$1]=yes
}

# spare TARGET: takes it off the ledger, and leaves it where it is.
spare() {
	SPARED[$1]=yes
}

discard() {
	DISCARDED+=("$@")
}

# An image's absolute links would lead to this machine's own files.
require_inside_destdir() {
	local path

	while read -r path; do
		[[ $path == "$DESTDIR"/* ]] ||
			die "a link leads to $path; limit: files under $DESTDIR; fix: make the link relative"
	done < <(realpath -m -- "$@")
}

plan_folders() {
	local path

	for path; do
		while path=${path%/*} && [ -n "$path" ] && [ ! -d "$path" ]; do
			NEW_FOLDERS+=("$path/")
		done
	done
}

# write_beside TARGET SOURCE
write_beside() {
	UNFINISHED+=("$1$NEW")
	[ -d "${1%/*}" ] || mkdir -p -- "${1%/*}" || return
	cp -- "$2" "$1$NEW" || return
	# FAT has neither owners nor modes.
	[ -n "${OWNED[$1]:-}" ] || [ ! -e "$1" ] ||
		cp --attributes-only --preserve=mode,ownership -- "$1" "$1$NEW" 2>/dev/null || true
}

require_unchanged() {
	local path

	for path; do
		cmp -s -- "$path" "${AS_READ[$path]}" || start_again "$path"
	done
}

# rename_into_place PATH. The open file shows what was written to it up to the rename itself.
rename_into_place() {
	local old

	if [ -z "${AS_READ[$1]:-}" ]; then
		mv -fT -- "$1$NEW" "$1"
		return
	fi
	exec {old}<"$1"
	require_unchanged "$1"
	mv -fT -- "$1$NEW" "$1"
	cat <&"$old" >"$SCRATCH/replaced"
	exec {old}<&-
	! cmp -s -- "$SCRATCH/replaced" "${AS_READ[$1]}" || return 0
	write_beside "$1" "$SCRATCH/replaced"
	sync -- "$1$NEW"
	mv -fT -- "$1$NEW" "$1"
	start_again "$1"
}

# remove_unfinished LEDGER: removes what a run that was killed before its renames has left.
# That run's ledger may itself be unfinished.
remove_unfinished() {
	local paths path files=() folders=()

	mapfile -t paths < <(cat -- "$1" "$1$NEW" 2>/dev/null || true)
	for path in "${paths[@]/#/"$DESTDIR"}"; do
		[[ ! -f $path$NEW ]] || files+=("$path$NEW")
		[[ $path != */ || ! -e $1$NEW ]] || folders+=("$path")
	done
	require_inside_destdir "$1" "${files[@]}" "${folders[@]}"
	rm -f -- "${files[@]}" "$1$NEW"
	[ -e "$1" ] || remove_empty_folders "${folders[@]}"
}

# write_ledger FILE PATH...
write_ledger() {
	local paths=("${@:2}")

	printf '%s\n' "${paths[@]#"$DESTDIR"}" | LC_ALL=C sort -u >"$1"
}

# commit LEDGER: carries out the plan. Every new file is whole and on the disk
# before the first is renamed into place, so a full disk changes nothing.
commit() {
	local ledger=$1 path listed=() folders=() changed=()

	remove_unfinished "$ledger"
	[ ! -e "$ledger" ] || mapfile -t listed <"$ledger"
	listed=("${listed[@]/#/"$DESTDIR"}")
	require_inside_destdir "$ledger" "${TARGETS[@]}" "${listed[@]}" "${DISCARDED[@]}"
	plan_folders "${TARGETS[@]}"
	[ ${#OWNED[@]} = 0 ] || plan_folders "$ledger"
	for path in "${listed[@]}" "${NEW_FOLDERS[@]}"; do
		if [[ $path == */ ]]; then
			folders+=("$path")
		elif [ -z "${OWNED[$path]:-}${SPARED[$path]:-}" ]; then
			discard "$path"
		fi
	done

	# The ledger goes first, so that it knows every file of an interrupted run.
	if [ ${#OWNED[@]} != 0 ]; then
		write_ledger "$SCRATCH/ledger" "${listed[@]}" "${folders[@]}" "${!OWNED[@]}"
		SOURCE_OF[$ledger]=$SCRATCH/ledger
		TARGETS=("$ledger" "${TARGETS[@]}")
	fi
	for path in "${TARGETS[@]}"; do
		[ -e "$path" ] && cmp -s -- "${SOURCE_OF[$path]}" "$path" && continue
		write_beside "$path" "${SOURCE_OF[$path]}" ||
			die "cannot write $path, so it is as it was; fix: make room, or make its folder writable"
		changed+=("$path")
	done
	[ ${#changed[@]} = 0 ] || sync -- "${UNFINISHED[@]}"
	require_unchanged "${!AS_READ[@]}"
	for path in "${changed[@]}"; do
		rename_into_place "$path"
	done
	[ ${#changed[@]} = 0 ] || sync -- "${changed[@]%/*}"

	rm -f -- "${DISCARDED[@]}"
	# A module may be removed next, so an overlay's removal must outlast a power cut.
	[ ${#DISCARDED[@]} = 0 ] || sync -- "${DISCARDED[@]%/*}" 2>/dev/null || true
	if [ ${#OWNED[@]} = 0 ]; then
		rm -f -- "$ledger"
	elif [ $((${#DISCARDED[@]} + ${#SPARED[@]})) != 0 ]; then
		write_ledger "$ledger$NEW" "${folders[@]}" "${!OWNED[@]}"
		mv -fT -- "$ledger$NEW" "$ledger"
	fi
	remove_empty_folders "${folders[@]}"
}
