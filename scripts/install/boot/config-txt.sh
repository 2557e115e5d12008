# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2034,SC2153 # it shares variables with setup
# The back end for the Raspberry Pi's config.txt, whose lines panel-doctor reads for it. The
# choices are parameters on the overlay's line, so that owners can read and edit them there.

. "$TOP/scripts/install/boot/config-txt-folders.sh"
. "$TOP/scripts/install/boot/config-txt-tree.sh"
. "$TOP/scripts/install/boot/config-txt-faults.sh"

# Older firmware cuts a line here already, so ours are wrapped to this length.
LONGEST_LINE=78
MARKER='# Added by panel-laptop-setup'
KMS=dtoverlay=vc4-kms-v3d

boot_include() {
	echo "$CONFIG_FOLDER/$1"
}

# Prints the filters that hold for this model.
model_filters() {
	case $BOARD:${RUNNING[0]:-} in
	:*) ;;
	rpi3-*zero-2*) echo pi0,pi0w,pi02 ;;
	rpi3-*plus) echo pi3,pi3+ ;;
	rpi?-*,[45]00) echo "pi${BOARD:3:1},pi${BOARD:3:1}00" ;;
	*) echo "pi${BOARD//[!0-9]/},${BOARD%-*}" ;;
	esac
}

# parameters_of FILE: prints the parameters that an overlay or a tree knows, each between blanks.
parameters_of() {
	echo " $(fdtget -p "$1" /__overrides__ 2>/dev/null | tr '\n' ' ')"
}

# is_saved PARAMETER...: each is one of the saved choices, so the installer wrote it.
is_saved() {
	local parameter

	for parameter; do
		choice_of_parameter "$parameter"
		[[ -n $REPLY && $SAVED_TEXT$'\n' == *$'\n'?(DERIVED_)"$REPLY"$'\n'* ]] || return
	done
}

# read_dtoverlay LINE VALUE
read_dtoverlay() {
	local name=${2%%[,:]*}

	SCOPE=${#OWNERS_LINES[@]}
	case $name in
	vc4-kms-v3d*) KMS_ORDER=${KMS_ORDER:-${OUR_BOARD:+after}} KMS_ORDER=${KMS_ORDER:-before} ;;
	vc4-fkms-v3d*) HAS_FAKE_KMS=yes ;;
	esac
	if [[ ${name,,} =~ ^panel-laptop-([^.]+)(\.dtbo)?$ && ${BOOT_OF[${BASH_REMATCH[1]}]:-} == config.txt ]]; then
		OUR_BOARD=${BASH_REMATCH[1]} OUR_LINE=$1 SCOPE=ours AUDIO_IS_LATER='' PARAMETERS=()
		OUR_NAMES=$(parameters_of "$OVERLAYS/panel-laptop-$OUR_BOARD.dtbo")
		OURS[$1]=${2:${#name}+1} OTHERS[$1]=
		[ "$OUR_BOARD" = "$SAVED_BOARD" ] || TYPED[$1]=yes
		[ -z "${OURS[$1]}" ] || IFS=, read -ra PARAMETERS <<<"${OURS[$1]//+(,)/,}"
	else
		OWNERS_LINES+=("dtoverlay=$2")
	fi
}

# read_dtparam LINE LIST: each belongs to the overlay before it if that knows it, and else to
# the tree. One of ours that follows another overlay is a stray, which the firmware ignores.
read_dtparam() {
	local words word name file known='' ours='' others=''

	IFS=, read -ra words <<<"$2"
	if [[ $SCOPE == [0-9]* ]]; then
		name=${OWNERS_LINES[SCOPE]#*=} name=${name%%,*}
		file=$CONFIG_FOLDER/${SETTING[os_prefix]:-}${SETTING[overlay_prefix]-overlays/}$name.dtbo
		known=$(parameters_of "$file")
		# An overlay that cannot be read may have parameters with the names of ours.
		[[ -f $file || $name == vc4-* || -z $name ]] || is_saved "${words[@]}" || known=$OUR_NAMES
	fi
	for word in "${words[@]}"; do
		name=${word%%=*}
		if [[ $SCOPE == ours && $OUR_NAMES == *" $name "* ]]; then
			PARAMETERS+=("$word") ours+=,$word
			continue
		elif [[ $known == *" $name "* ]]; then
			OWNERS_LINES[SCOPE]+=,$word
		elif [[ $OUR_NAMES != *" $name "* ]]; then
			OWNERS_LINES+=("dtparam=$word")
			[ "$SCOPE" != ours ] || FOLLOWERS+=("$1 $word")
			[[ $OUR_BOARD != *[34]-* || ! ${word,,} =~ ^audio(=(on|1|true|yes|y))?$ ]] || AUDIO_IS_LATER=yes
		else
			STRAYS+=("$1 $word")
			! is_saved "$word" || { ours+=,$word && continue; }
		fi
		others+=,$word
	done
	[ -z "$ours" ] || OURS[$1]=${ours#,} OTHERS[$1]=${others#,}
}

# read_settings [all]: reads those that apply to this model, or all of them.
read_settings() {
	local step applies cut key value line filter=all main_filter=all

	declare -gA SETTING=()
	# By line: our overlay's parameters on it, the others, whether the owner typed it, and its limit.
	OURS=() OTHERS=() TYPED=() CUT=()
	# These hold "LINE PARAMETER". A follower comes after our overlay, which does not know it.
	STRAYS=() FOLLOWERS=()
	OUR_BOARD='' OUR_LINE='' PARAMETERS=() OWNERS_LINES=() SCOPE='' KMS_ORDER='' HAS_FAKE_KMS='' AUDIO_IS_LATER=''
	OUR_NAMES=$(parameters_of "$OVERLAYS/panel-laptop-${SAVED_BOARD:-$BOARD}.dtbo")
	while IFS=$'\t' read -r step applies cut key value; do
		line=${ORDER[step]}
		[ "$applies" = yes ] || TYPED[line]=yes
		[[ $applies == yes || ${1:-} == all ]] || continue
		[ "$cut" = 0 ] || CUT[line]=$cut
		case $key in
		'[')
			filter=$value
			[ "${DEPTH[step]}" != 1 ] || main_filter=$value
			;;
		dtoverlay) read_dtoverlay "$line" "$value" ;;
		dtparam) read_dtparam "$line" "$value" ;;
		gpio) OWNERS_LINES+=("gpio=$value") ;;
		os_prefix | overlay_prefix | device_tree | kernel | cmdline | arm_64bit | enable_uart) SETTING[$key]=$value ;;
		esac
	done <"$SCRATCH/settings"
	ENDS_IN_SECTION=
	[ "$main_filter$filter" = allall ] || ENDS_IN_SECTION=yes
}

boot_scan() {
	local step main=$CONFIG_FOLDER/config.txt

	for step in "${!ORDER[@]}"; do
		printf '%s\t%s\n' "${DEPTH[step]}" "${WORDS[ORDER[step]]}"
	done | "$PANEL_DOCTOR" config-txt "$(model_filters)" >"$SCRATCH/settings"
	read_settings
	# BOOT_CONFIG may name a file that config.txt includes.
	[[ -n $KMS_ORDER || $CONFIG == */tryboot.txt || $MAIN_FILE -ef $main ]] || ! grep -qs "^$KMS" "$main" ||
		KMS_ORDER=before
	add_folder_entries
}

boot_obstacle() {
	local name=${MAIN_FILE##*/} main=$CONFIG_FOLDER/config.txt

	if [[ -f $main && ! $main -ef $MAIN_FILE && $name != tryboot.txt ]] &&
		! grep -qiE "^[[:blank:]]*include[[:blank:]].*$name" "$main"; then
		echo "the firmware never reads $MAIN_FILE; fix: leave BOOT_CONFIG out, or add" \
			"\"include $name\" to $main"
	else
		u_boot_obstacle
	fi
}

boot_advice() {
	[ -n "$KMS_ORDER" ] || printf '    %s\n' "$KMS    (first, on every board)"
	printf '    dtoverlay=panel-laptop-%s\n' "$@"
}

boot_board() {
	echo "$OUR_BOARD"
}

# Without the line, the saved choices stay. Strays that we wrote are choices too.
boot_choices() {
	local stray strays=()

	for stray in "${STRAYS[@]}"; do
		[ "$ACTION" != choose ] || ! is_saved "${stray#* }" || strays+=("${stray#* }")
	done
	[ -z "$OUR_BOARD" ] || choices_from_parameters "$OUR_BOARD" "${strays[@]}" "${PARAMETERS[@]}"
}

# rewrite LINE [TEXT]...: keeps what is not ours. A comment at its end moves to a line of its own.
rewrite() {
	local comment=()

	[[ ${WORDS[$1]} != *[[:blank:]]#* ]] || comment=("#${WORDS[$1]#*[[:blank:]]#}")
	set_line "$1" "${comment[@]}" "${@:2}" ${OTHERS[$1]:+"dtparam=${OTHERS[$1]}"}
	unset "CUT[$1]"
}

# Our line belongs after vc4-kms-v3d, which the panel needs, and after dtparam=audio=on, which
# would give the backlight's PWM back to the headphone jack. Whoever chose fkms must undo that.
boot_choose() {
	local texts=("dtoverlay=panel-laptop-$BOARD") parameter line

	mapfile -t PARAMETERS < <(print_parameters)
	for parameter in "${PARAMETERS[@]}"; do
		if [ $((${#texts[-1]} + 1 + ${#parameter})) -le $LONGEST_LINE ]; then
			texts[-1]+=,$parameter
		else
			texts+=("dtparam=$parameter")
		fi
	done
	[ -n "$KMS_ORDER$HAS_FAKE_KMS" ] || texts=("$MARKER" "$KMS" "${texts[@]}")

	[[ $KMS_ORDER != after && -z $AUDIO_IS_LATER ]] || OUR_LINE=
	for line in "${!OURS[@]}"; do
		[ "$line" = "$OUR_LINE" ] || rewrite "$line"
	done
	if [ -n "$OUR_LINE" ]; then
		rewrite "$OUR_LINE" "${texts[@]}"
	else
		[ -z "$ENDS_IN_SECTION" ] || texts=("$MARKER" '[all]' "${texts[@]}")
		append "${texts[@]}"
	fi
	[[ -z $KMS_ORDER && -n $HAS_FAKE_KMS ]] || KMS_ORDER=before
	OUR_BOARD=$BOARD AUDIO_IS_LATER=
	OUR_NAMES=$(parameters_of "$OVERLAYS/panel-laptop-$BOARD.dtbo")
}

boot_finish() {
	local entry

	for entry in "${!OVERLAY_PREFIX[@]}"; do
		offer_overlays "${OVERLAY_PREFIX[entry]}" "${WITHHELD[entry]:-}"
	done
	[ -z "$OUR_BOARD" ] || judge_config_txt
}

# has_later_settings LINE
has_later_settings() {
	local later

	for ((later = $1 + 1; later <= ${LAST_LINE[${FILE_OF[$1]}]}; later++)); do
		[[ -z ${RAW[later]} || ${WORDS[later]} != [!#]* ]] || return 0
	done
	return 1
}

# A line that the owner typed or edited becomes a comment. The [all] that came with our line
# stays if later settings rely on it.
boot_remove() {
	local line parameters

	read_settings all
	for line in "${!OURS[@]}"; do
		IFS=, read -ra parameters <<<"${OURS[line]}"
		if [ -z "${TYPED[line]:-}" ] && is_saved "${parameters[@]}"; then
			rewrite "$line"
		else
			set_line "$line" "#${WORDS[line]}" ${OTHERS[line]:+"dtparam=${OTHERS[line]}"}
			WORDS[line]=${OTHERS[line]}
		fi
	done
	for ((line = ${#WORDS[@]} - 1; line >= 0; line--)); do
		[ "${WORDS[line]}" = "$MARKER" ] || continue
		set_line $line
		case ${WORDS[line + 1]:-} in
		"$KMS") set_line $((line + 1)) ;;
		'[all]') has_later_settings $((line + 1)) || set_line $((line + 1)) ;;
		esac
	done
	sweep_folders
}
