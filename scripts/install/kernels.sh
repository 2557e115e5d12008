# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# The kernels of the system under DESTDIR: which release an image is, and which modules it has.

. "$TOP/scripts/install/dkms.sh"

MODULES=$DESTDIR/lib/modules
[ -d "$MODULES" ] || MODULES=$DESTDIR/usr/lib/modules

# An image with any other name, or a link, is replaced by the next kernel.
NAME_WITH_RELEASE='^(vmlinu[xz]|[uz]?Image)-([0-9].*)$'

# release_of_image FILE: prints nothing unless the file is known to be Linux.
release_of_image() {
	local image

	image=$(realpath -m -- "$1")
	if [[ ${image##*/} =~ $NAME_WITH_RELEASE && (-e $1 || ! -L $1) ]]; then
		echo "${BASH_REMATCH[2]}"
		return
	fi
	[ -f "$1" ] || return 0
	for image in "$DESTDIR"/boot/vmlinu[xz]-*; do
		if cmp -s -- "$1" "$image"; then
			echo "${image##*/vmlinu?-}"
			return
		fi
	done
	{ gzip -dcf <"$1" 2>/dev/null || true; } |
		{ grep -aoE -m 1 'Linux version [0-9][[:alnum:].+~_-]*' || true; } | sed -n '1s/.* //p'
}

# release_that_boots FILE: a system with one kernel needs no look at the image.
release_that_boots() {
	local release kernels=("$MODULES"/*/kernel)

	release=$(release_of_image "$1")
	if [[ -z $release && ${#kernels[@]} = 1 && -d ${kernels[0]} ]]; then
		release=$(basename "${kernels[0]%/kernel}")
	fi
	echo "$release"
}

# has_module RELEASE NAME: it is built in, or is there and in the index by which it is loaded.
has_module() {
	local name=${2//-/[-_]} index=$MODULES/$1/modules.dep

	! grep -qs "/$name\.ko" "$MODULES/$1/modules.builtin" || return 0
	[ -n "$(find -H "$MODULES/$1" -name "$name.ko*" -print -quit 2>/dev/null)" ] &&
		{ [ ! -e "$index" ] || grep -q "/$name\.ko[^ ]*:" "$index"; }
}
