# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# shellcheck disable=SC2034 # the sourcing script reads what this sets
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
declare -A SOURCE_OF=() OWNED=() SPARED=()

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

# write_ledger FILE PATH...
write_ledger() {
	local paths=("${@:2}")

	printf '%s\n' "${paths[@]#"$DESTDIR"}" | LC_ALL=C sort -u >"$1"
}

# commit LEDGER: carries out the plan. Every new file is whole and on the disk
# before the first is renamed into place, so a full disk changes nothing.
commit() {
	local ledger=$1 path listed=() folders=() changed=()

	[ ! -e "$ledger" ] || mapfile -t listed <"$ledger"
	listed=("${listed[@]/#/"$DESTDIR"}")
	require_inside_destdir "$ledger" "${TARGETS[@]}" "${listed[@]}"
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
	for path in "${changed[@]}"; do
		mv -fT -- "$path$NEW" "$path"
	done
	[ ${#changed[@]} = 0 ] || sync -- "${changed[@]%/*}"

	rm -f -- "${DISCARDED[@]}"
	if [ ${#OWNED[@]} = 0 ]; then
		rm -f -- "$ledger"
	elif [ $((${#DISCARDED[@]} + ${#SPARED[@]})) != 0 ]; then
		write_ledger "$ledger$NEW" "${folders[@]}" "${!OWNED[@]}"
		mv -fT -- "$ledger$NEW" "$ledger"
	fi
	remove_empty_folders "${folders[@]}"
}
