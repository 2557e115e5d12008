# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2153 # it shares variables with setup
# A tree that was compiled without -@ has no __symbols__, the list in which an
# overlay looks up labels such as &pwm. A small overlay, applied first, supplies
# the missing ones. It goes by path, so it holds no number of one particular build.

# is_node TREE PATH PROPERTY VALUE: the node, or else its nearest parent with PROPERTY, has VALUE.
is_node() {
	local path=$2 values

	fdtget -p "$1" "$path" >/dev/null 2>&1 || return
	until values=$(fdtget "$1" "$path" "$3" 2>/dev/null); do
		path=${path%/*}
		[ -n "$path" ] || return
	done
	[[ " $values " == *" $4 "* ]]
}

# find_labels TREE LABEL...: prints each that labels.list identifies, with its path.
find_labels() {
	local compatibles label path property value board=

	compatibles=$(fdtget -d '' "$1" / compatible)
	while read -r label path property value; do
		if [ "$label" = board ]; then
			board=$path
		elif [[ " $compatibles " == *" $board "* && " ${*:2} " == *" $label "* && -n $label ]] &&
			is_node "$1" "$path" "$property" "$value"; then
			echo "$label $path"
		fi
	done <"$TOP/scripts/install/labels.list"
}

# labels_source TREE: turns the lines of find_labels into an overlay.
labels_source() {
	local label path number=0 symbols=

	echo '/dts-v1/; / {'
	while read -r label path; do
		symbols+="$label = \"$path\"; "
		! fdtget "$1" "$path" phandle >/dev/null 2>&1 || continue
		number=$((number + 1))
		echo "fragment@$number { target-path = \"$path\"; __overlay__ { phandle = <$number>; }; };"
	done
	echo "fragment@0 { target-path = \"/\"; __overlay__ { __symbols__ { $symbols }; }; }; };"
}

# Puts the overlay of labels before FILES, if BASE lacks some. A tree whose own list lacks one is
# another kernel's, where the node at the same path may be laid out differently.
supply_labels() {
	local missing found unknown

	! fdtget -p "${TREES[0]}" /__symbols__ >/dev/null 2>&1 || return 0
	mapfile -t missing < <(missing_labels "$BASE" "${FILES[0]}")
	[ ${#missing[@]} != 0 ] || return 0
	found=$(find_labels "$BASE" "${missing[@]}")
	unknown=$(comm -23 <(printf '%s\n' "${missing[@]}") <(cut -d ' ' -f 1 <<<"$found" | sort) |
		paste -sd ' ')
	[ -z "$unknown" ] ||
		problem "${TREES[0]}: it has no __symbols__, and these nodes cannot be identified safely:" \
			"$unknown; limit: each must be at its path in the mainline tree;" \
			"fix: check BOARD and the kernel's version, or build the tree with DTC_FLAGS=-@" || return

	FILES=("$WORK/$LABELS_OVERLAY.dtbo" "${FILES[@]}")
	labels_source "$BASE" <<<"$found" | dtc -q -I dts -O dtb -o "${FILES[0]}"
}
