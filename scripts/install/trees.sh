# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2034,SC2153 # it shares variables with setup
# Finds an entry's device tree, and tries overlays on it before the boot loader has to.
# A function that fails here leaves the reason in PROBLEM.

RUNNING_TREE=$DESTDIR/sys/firmware/devicetree/base
# The root's compatibles and model on the running board. An image under DESTDIR has none.
RUNNING=() RUNNING_MODEL=
[ ! -r "$RUNNING_TREE/compatible" ] || mapfile -d '' RUNNING <"$RUNNING_TREE/compatible"
[ ! -r "$RUNNING_TREE/model" ] || read -r -d '' RUNNING_MODEL <"$RUNNING_TREE/model" || true

problem() {
	PROBLEM=$*
	return 1
}

# is_for_board BOARD COMPATIBLE...: its overlay is for a tree whose root has these.
is_for_board() {
	local compatible

	for compatible in "${@:2}"; do
		[[ $compatible != @(${MODELS_OF[$1]}) ]] || return 0
	done
	return 1
}

# trees_in FOLDER PATTERN: U-Boot's name for a tree may have a vendor's folder in front.
trees_in() {
	find -L "${1%/}/" -maxdepth 2 -type f -path "*/$2" 2>/dev/null | sort -r || true
}

# Narrows TREES to those that the running board may have booted with, if there are any.
prefer_running_trees() {
	local tree same_board=() same_model=()

	while read -r tree; do
		[ "$(fdtget "$tree" / compatible 2>/dev/null)" = "${RUNNING[*]}" ] || continue
		same_board+=("$tree")
		[ "$(fdtget -d '' "$tree" / model)" != "$RUNNING_MODEL" ] || same_model+=("$tree")
	done < <(grep -laF -e "${RUNNING[0]}" -- "${TREES[@]}")
	[ ${#same_board[@]} = 0 ] || TREES=("${same_board[@]}")
	[ ${#same_model[@]} = 0 ] || TREES=("${same_model[@]}")
}

# find_trees ENTRY BOARD: sets TREES, the likeliest first.
find_trees() {
	local pattern=${CHOICE[DTB]:-${TREES_OF[$2]}} tree

	mapfile -t TREES < <(boot_trees "$1" "$pattern")
	[ -n "${ENTRY_TREES[$1]}" ] ||
		problem "it names no device tree; limit: U-Boot adds overlays only to one that it loads;" \
			"fix: give it an fdt or fdtdir line" || return
	[ ${#TREES[@]} != 0 ] ||
		problem "$pattern is not at ${ENTRY_TREES[$1]@Q}; limit: the overlay is tried on it first;" \
			"fix: check BOARD, or give the tree's file name as DTB=" || return
	[[ ${#TREES[@]} == 1 || ${#RUNNING[@]} == 0 ]] || prefer_running_trees
	[ "$2" = auto ] || return 0
	for tree in "${TREES[@]:1}"; do
		cmp -s -- "$tree" "${TREES[0]}" ||
			problem "${#TREES[@]} trees at ${ENTRY_TREES[$1]@Q} may be this board's; limit: one;" \
				"fix: give the name that U-Boot has in fdtfile, as in" \
				"DTB=$(realpath -s --relative-to="${tree%/*/*}" -- "$tree")" || return
	done
}

# add_layer LINE COMMAND...: COMMAND applies the owner's LINE. Its last two arguments are the
# tree so far and the file for the result.
add_layer() {
	local result=$WORK/layer-${#LAYERS[@]}.dtb

	"${@:2}" "${LAYERS[-1]}" "$result" || return
	LAYERS+=("$result") LAYER_LINES+=("$1")
}

# lay_tree ENTRY: sets LAYERS to its likeliest tree, plain and then after each of the owner's
# LAYER_LINES. BASE is the one that our overlay will meet. WORK is a folder for this entry.
lay_tree() {
	WORK=$SCRATCH/entry-$1 LAYERS=("${TREES[0]}") LAYER_LINES=('') BASE=
	mkdir "$WORK"
	fdtget -l "${TREES[0]}" / >/dev/null 2>&1 ||
		problem "${TREES[0]} is no device tree; fix: reinstall the kernel" || return
	boot_layers "$1" "${TREES[0]}"
	BASE=${BASE:-${LAYERS[-1]}}
}

# apply_overlay OVERLAY TREE RESULT
apply_overlay() {
	local overlay=$1 fragment

	# A Raspberry Pi overlay labels whole fragments for its parameters, and libfdt 1.6
	# would put such a phandle in place of the target's own.
	if [ "$FAMILY" = config.txt ]; then
		overlay=$SCRATCH/unlabelled.dtbo
		cat -- "$1" >"$overlay" 2>/dev/null || return
		for fragment in $(fdtget -l "$overlay" / 2>/dev/null); do
			[[ $fragment == __* ]] || fdtput -d "$overlay" "/$fragment/__overlay__" phandle 2>/dev/null || true
		done
	fi
	fdtoverlay -i "$2" -o "$3" "$overlay" >/dev/null 2>&1
}

# missing_labels TREE OVERLAY
missing_labels() {
	comm -13 <(fdtget -p "$1" /__symbols__ 2>/dev/null | sort) \
		<(fdtget -p "$2" /__fixups__ 2>/dev/null | sort)
}

# Applies FILES in turn to BASE, and to each other tree that the entry may boot with.
try_files() {
	local index tree overlay labels

	for index in "${!TREES[@]}"; do
		tree=${TREES[index]}
		[ "$index" != 0 ] || tree=$BASE
		for overlay in "${FILES[@]}"; do
			if ! apply_overlay "$overlay" "$tree" "$WORK/merged.dtb"; then
				labels=$(missing_labels "$tree" "$overlay" | paste -sd ' ')
				problem "${TREES[index]}: ${overlay##*/} does not apply to it; limit: the tree needs" \
					"${labels:+the labels }${labels:-each node that the overlay changes};" \
					"fix: check BOARD, and the kernel that its manual page asks for" || return
			fi
			tree=$WORK/merged.dtb
		done
	done
}
