# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2034,SC2153 # it shares variables with setup
# The interface of boot.sh for a back end whose entries each have a list of overlays,
# as under U-Boot. The choices are compiled into the overlay. The back end adds:
#   LIST                       By entry, its list, parted by blanks
#   list_write ENTRY WORD...   Replaces that in the file
#   list_file ENTRY WORD       Prints the file that a word of it means
#   list_place ENTRY NAME REACH   Prints the word for an overlay of that file name. REACH
#                              is "any-tree", or "one-tree" if it was made for the entry's
#   LIST_FOLDER                The folder for overlays that the owner may name

# By an entry's title: the words that were taken from its list, and whether they stay out.
declare -gA TAKEN=() STAYS_OUT=()
# By its path, the source of each overlay that an entry has been given.
declare -gA PLACED=()
if [ -e "$STATE/withheld" ]; then
	while IFS=$'\t' read -r title words; do
		TAKEN[$title]=$words
	done <"$STATE/withheld"
fi

# is_our_word WORD: leaves the board in BASH_REMATCH[1].
is_our_word() {
	local name=${1##*/}

	name=${name%.dtbo}
	[[ ${name%-[0-9]*} =~ ^panel-laptop-(.+)$ && -n ${BOOT_OF[${BASH_REMATCH[1]}]:-} ]] ||
		[[ $name == "$LABELS_OVERLAY"* ]]
}

# split_list ENTRY: sets WORDS_BEFORE, OUR_WORDS and WORDS_AFTER.
split_list() {
	local words word

	WORDS_BEFORE=() OUR_WORDS=() WORDS_AFTER=()
	read -ra words <<<"${LIST[$1]}"
	for word in "${words[@]}"; do
		if is_our_word "$word"; then
			OUR_WORDS+=("$word")
		elif [ ${#OUR_WORDS[@]} = 0 ]; then
			WORDS_BEFORE+=("$word")
		else
			WORDS_AFTER+=("$word")
		fi
	done
}

# read_our_words ENTRY: sets OUR_WORDS to those in its list, or else to those withheld from it.
read_our_words() {
	split_list "$1"
	[ ${#OUR_WORDS[@]} != 0 ] || read -ra OUR_WORDS <<<"${TAKEN[${ENTRY_TITLE[$1]}]:-}"
}

# set_our_words ENTRY [WORD]...: the owner's own keep their order.
set_our_words() {
	split_list "$1"
	[ "${OUR_WORDS[*]}" != "${*:2}" ] || return 0
	[[ $# = 1 || ${#OUR_WORDS[@]} != 0 || -z ${TAKEN[${ENTRY_TITLE[$1]}]:-} ]] ||
		RETURNED+=("${ENTRY_TITLE[$1]}")
	set -- "$1" "${WORDS_BEFORE[@]}" "${@:2}" "${WORDS_AFTER[@]}"
	list_write "$@"
	LIST[$1]=${*:2}
}

boot_board() {
	read_our_words "$1"
	[ ${#OUR_WORDS[@]} != 0 ] || return 0
	[[ ${OUR_WORDS[-1]##*/} == "$LABELS_OVERLAY"* ]] || ! is_our_word "${OUR_WORDS[-1]}" ||
		echo "${BASH_REMATCH[1]}"
}

boot_overlays() {
	local word

	read_our_words "$1"
	for word in "${OUR_WORDS[@]}"; do
		list_file "$1" "$word"
	done
}

boot_layers() {
	local word file

	! declare -F add_kernel_overlays >/dev/null || add_kernel_overlays "$2"
	split_list "$1"
	for word in "${WORDS_BEFORE[@]}"; do
		file=$(list_file "$1" "$word")
		[ ! -f "$file" ] || add_layer "$word" apply_overlay "$file" ||
			warn "your overlay ${word@Q} does not apply to the tree of ${ENTRY_TITLE[$1]};" \
				"limit: U-Boot then loses the panel's too; fix: remove it, or build it for this kernel"
	done
	BASE=${LAYERS[-1]}
	# One that comes after ours may build on it, and so fail here.
	for word in "${WORDS_AFTER[@]}"; do
		add_layer "$word" apply_overlay "$(list_file "$1" "$word")" || true
	done
}

# Trees differ between kernels, and so may the overlays that are made for them. Those get a number.
boot_enable() {
	local file name number target word words=() reach=one-tree

	[[ $# != 2 || $BOARD == auto ]] || ! cmp -s -- "$2" "${USUAL_FORM:=$2}" || reach=any-tree
	for file in "${@:2}"; do
		name=${file##*/} number=1
		while word=$(list_place "$1" "$name" $reach) && target=$(list_file "$1" "$word") &&
			! cmp -s -- "$file" "${PLACED[$target]:-$file}"; do
			name=$(basename "$file" .dtbo)-$((number += 1)).dtbo
		done
		PLACED[$target]=$file words+=("$word")
		place_overlay "$target" "$file"
	done
	set_our_words "$1" "${words[@]}"
}

boot_withhold() {
	local file

	# An overlay that cannot be built again is set aside, since the default one will take its place.
	split_list "$1"
	for file in "${FILES[@]}"; do
		[[ -n $CAN_BUILD || $2 != "$SAVED_BOARD" || ${#OUR_WORDS[@]} == 0 || $file == *"$SET_ASIDE" ]] ||
			move_overlay "$file" "$file$SET_ASIDE"
	done
	read_our_words "$1"
	[ "$(boot_board "$1")" = "$2" ] || OUR_WORDS=("$(list_place "$1" "panel-laptop-$2.dtbo" any-tree)")
	STAYS_OUT[${ENTRY_TITLE[$1]}]=yes
	TAKEN[${ENTRY_TITLE[$1]}]=${OUR_WORDS[*]}
	set_our_words "$1"
}

boot_keep() {
	local file

	# If the saved choices' overlay is gone, the default one must not drive the pins instead.
	split_list "$1"
	if [[ $2 == "$SAVED_BOARD" && -z $OWNERS_BUILD && ${FILES[*]} != *"$SET_ASIDE" &&
		(${#OUR_WORDS[@]} == 0 || ${#FILES[@]} == 0) ]]; then
		WITHHELD[$1]=$2
		boot_withhold "$@"
		return
	fi
	bring_back "${FILES[@]}"
	# The ledger would remove a file that no plan has.
	for file in "${FILES[@]}"; do
		if [[ $file == *"$SET_ASIDE" ]] || is_owners_overlay "$file"; then
			spare "$file"
		elif [[ -n $SAVED_BOARD || ! -e $OVERLAYS/${file##*/} ]]; then
			own "$file" "$file"
		fi
	done
	read_our_words "$1"
	set_our_words "$1" "${OUR_WORDS[@]}"
}

boot_finish() {
	local title

	offer_overlays "$LIST_FOLDER/"
	[ "$GENERATOR" != u-boot-update ] || plan_u_boot_menu_settings "$(current_board)" "${!PLACED[@]}"
	[ ${#STAYS_OUT[@]} != 0 ] || return 0
	for title in "${!STAYS_OUT[@]}"; do
		printf '%s\t%s\n' "$title" "${TAKEN[$title]}"
	done | sort >"$SCRATCH/withheld"
	own "$STATE/withheld" "$SCRATCH/withheld"
}

boot_remove() {
	local entry

	for entry in "${!ENTRY_TITLE[@]}"; do
		set_our_words "$entry"
	done
}
