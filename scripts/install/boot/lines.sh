# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2034,SC2153 # it shares variables with setup
# Holds a boot configuration and the files that it includes as lines, and writes
# back every byte that was not edited. Source it after files.sh.

MOST_BYTES=262144
MOST_LINES=10000
MOST_ATTEMPTS=3
BOM=$'\xef\xbb\xbf'
ORIGINAL=.panel-laptop.orig
PREVIOUS=.panel-laptop.bak

# By line: its bytes, its words without indent or line end, and its file.
RAW=() WORDS=() FILE_OF=()
# The lines as the boot loader meets them, and how many includes deep.
ORDER=() DEPTH=()
declare -A FIRST_LINE=() LAST_LINE=() BOM_OF=() EDITED=()

read_file() {
	local file=$1 size text line lines

	require_inside_destdir "$file"
	size=$(stat -c %s -- "$file")
	[ "$size" -le $MOST_BYTES ] ||
		die "$file has $size bytes; limit: $MOST_BYTES; fix: shorten it, or add the line yourself"
	[ -r "$file" ] || die "cannot read $file; run this with sudo"
	watch_file "$file"
	! IFS= read -r -d '' text <"${AS_READ[$file]}" ||
		die "$file has NUL bytes, as UTF-16 does; limit: the boot loader reads ASCII;" \
			"fix: save it as UTF-8"
	[[ ! $text =~ $'\r'[^$'\r\n'] ]] ||
		die "$file ends lines with CR alone; limit: LF or CR LF; fix: save it with one of those"

	mapfile lines <"${AS_READ[$file]}"
	if [[ $text == "$BOM"* ]]; then
		BOM_OF[$file]=$BOM
		lines[0]=${lines[0]#"$BOM"}
	fi
	FIRST_LINE[$file]=${#RAW[@]}
	for line in "${lines[@]}"; do
		RAW+=("$line")
		FILE_OF+=("$file")
		[[ $line =~ [^[:space:]](.*[^[:space:]])? ]] || true
		WORDS+=("${BASH_REMATCH[0]:-}")
	done
	LAST_LINE[$file]=$((${#RAW[@]} - 1))
}

# load_lines FILE [INCLUDING-FILE]...
load_lines() {
	local file=$1 parent line included

	[ $# != 1 ] || MAIN_FILE=$file
	for parent in "${@:2}"; do
		[ "$parent" != "$file" ] || die "$file includes itself; fix: remove that include"
	done
	[ -n "${FIRST_LINE[$file]:-}" ] || read_file "$file"
	for ((line = ${FIRST_LINE[$file]}; line <= ${LAST_LINE[$file]}; line++)); do
		ORDER+=("$line")
		DEPTH+=($#)
		[ ${#ORDER[@]} -le $MOST_LINES ] ||
			die "$MAIN_FILE is too long; limit: $MOST_LINES lines with its includes; fix: shorten it"
		[[ ${WORDS[line],,} == *include* && ${WORDS[line],,} =~ ^(menu[[:blank:]]+)?include[[:blank:]]+ ]] ||
			continue
		included=$(boot_include "${WORDS[line]:${#BASH_REMATCH[0]}}")
		[ ! -f "$included" ] || load_lines "$(realpath -- "$included")" "$@"
	done
}

# find_line_end LINE: sets EOL to its end, or for an unfinished one to its predecessor's.
find_line_end() {
	local line=$1

	[[ ${RAW[line]} == *$'\n' ]] || [ "$line" = 0 ] || line=$((line - 1))
	EOL=$'\n'
	[[ ${RAW[line]} != *$'\r\n' ]] || EOL=$'\r\n'
}

# set_line LINE [TEXT]...: puts these lines in its place, with its indent and line end.
set_line() {
	local line=$1 indent text new=

	[ "${*:2}" != "${WORDS[line]}" ] || return 0
	indent=${RAW[line]%%[![:blank:]]*}
	find_line_end "$line"
	for text in "${@:2}"; do
		new+=$indent$text$EOL
	done
	RAW[line]=$new
	EDITED[${FILE_OF[line]}]=yes
}

# add_after LINE TEXT...
add_after() {
	local line=$1 text

	find_line_end "$line"
	[[ -z ${RAW[line]} || ${RAW[line]} == *$'\n' ]] || RAW[line]+=$EOL
	for text in "${@:2}"; do
		RAW[line]+=$text$EOL
	done
	EDITED[${FILE_OF[line]}]=yes
}

# append TEXT...: adds lines to the end of the file that was loaded first.
append() {
	if [ ${#RAW[@]} = 0 ]; then
		RAW=('') FILE_OF=("$MAIN_FILE") LAST_LINE[$MAIN_FILE]=0
	fi
	add_after "${LAST_LINE[$MAIN_FILE]}" "$@"
}

# print_file FILE: with the edits so far.
print_file() {
	local first=${FIRST_LINE[$1]}

	printf %s "${BOM_OF[$1]:-}" "${RAW[@]:first:${LAST_LINE[$1]} - first + 1}"
}

# Writes each file, as it would be without our lines, beside its copy in AS_READ.
strip_lines() (
	boot_remove
	for file in "${!FIRST_LINE[@]}"; do
		print_file "$file" >"${AS_READ[$file]}.stripped"
	done
)

# is_original FILE NEW: whether they differ by a final line end at most.
is_original() {
	local original new

	[ -e "$1$ORIGINAL" ] || return
	IFS= read -r -d '' original <"$1$ORIGINAL" || true
	IFS= read -r -d '' new <"$2" || true
	[[ $new == "$original" || $new == "$original"$'\n' || $new == "$original"$'\r\n' ]]
}

# save_file FILE: plans to write it after its backups. The original is kept as the file would be
# today without our lines, since an older copy may name a kernel that is gone. --remove takes that
# copy away only if the file is the same again, and changes no other backup.
save_file() {
	local file=$1 old=${AS_READ[$1]} backup=$1$PREVIOUS is_changed=yes

	print_file "$file" >"$old.edited"
	chmod --reference="$old" -- "$old.stripped"
	! cmp -s -- "$old" "$old.edited" || is_changed=
	if [ "$ACTION" = remove ]; then
		if is_original "$file" "$old.edited"; then
			replace "$file" "$file$ORIGINAL"
			discard "$file$ORIGINAL"
			[ -z "$is_changed" ] || report "Restored $file"
			return
		fi
		[[ -e $backup || -z $is_changed ]] || replace "$backup" "$old"
	else
		if [[ -e $file$ORIGINAL || ($ACTION == choose && -n $is_changed) ]]; then
			is_original "$file" "$old.stripped" || replace "$file$ORIGINAL" "$old.stripped"
			! cmp -s -- "$old" "$old.stripped" || backup=$file$ORIGINAL
		fi
		[[ $backup == "$file$ORIGINAL" || -z $is_changed ]] || replace "$backup" "$old"
	fi

	[ -n "$is_changed" ] || return 0
	[ -w "${file%/*}" ] || die "${file%/*} is read-only; fix: remount it for writing"
	replace "$file" "$old.edited"
	report "Edited $file; its backup is ${backup##*/}" \
		"$(diff -a --unchanged-line-format= --old-line-format=$'  - %l\n' \
			--new-line-format=$'  + %l\n' -- "$old" "$old.edited" || true)"
}

save_lines() {
	local file

	for file in "${!FIRST_LINE[@]}"; do
		save_file "$file"
	done
}

# start_again FILE: commit has found that another program has changed it since it was read.
start_again() {
	local attempt=${PANEL_LAPTOP_ATTEMPT:-1}

	[ "$attempt" -lt $MOST_ATTEMPTS ] ||
		die "$1 keeps changing, so it is as the other program left it; fix: run this again when that has ended"
	clean_up
	PANEL_LAPTOP_ATTEMPT=$((attempt + 1)) PANEL_LAPTOP_INSTALLING=$IS_INSTALLING \
		exec "$0" "${ARGUMENTS[@]}" DESTDIR="$DESTDIR"
}

# A run that was killed may have left files that no ledger has, beside the configuration or its overlays.
remove_unfinished_boot_files() {
	local file

	for file in "${!FIRST_LINE[@]}"; do
		find "${file%/*}/" -maxdepth 3 -type f -name "*$NEW" -delete 2>/dev/null || true
	done
}
