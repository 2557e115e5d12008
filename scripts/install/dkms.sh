# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2034 # the sourcing script reads what this sets
# The module in DKMS. Source it after common.sh.

VERSION=$(sed -n 's/^PACKAGE_VERSION="\(.*\)"$/\1/p' "$TOP/dkms.conf")
SOURCE=/usr/src/panel-laptop-$VERSION
# What dkms returns for a kernel that dkms.conf excludes.
EXCLUDED=77
# The log of each kernel for which the module does not build. dkms.conf reads the names.
FAILED_BUILDS=/var/lib/panel-laptop/failed-builds

kernels_with_headers() {
	local headers

	for headers in /lib/modules/*/build/Makefile; do
		[ ! -e "$headers" ] || basename "${headers%/build/Makefile}"
	done
}

# Armbian's headers are of no use until their package's script has compiled Kbuild's tools.
has_usable_headers() {
	[[ -e /lib/modules/$1/build/Makefile && -x /lib/modules/$1/build/scripts/mod/modpost ]]
}

# The versions of ours that DKMS knows, going by the installer's ledger.
registered_versions() {
	local version

	[ -e "$STATE/files" ] || return 0
	sed -n 's|^/usr/src/panel-laptop-\(.*\)/dkms.conf$|\1|p' "$STATE/files" |
		while read -r version; do
			[ ! -d "$DESTDIR/var/lib/dkms/panel-laptop/$version" ] || echo "$version"
		done
}

unregister() {
	local version module

	for version in $(registered_versions); do
		[ -z "$DESTDIR" ] ||
			die "DKMS in $DESTDIR uses this source; fix: there, run: dkms remove panel-laptop/$version --all"
		dkms remove "panel-laptop/$version" --all >/dev/null
	done
	[ -z "$DESTDIR" ] || return 0
	# DKMS does not know a module that it was stopped while installing.
	for module in /lib/modules/*/updates/dkms/panel-laptop.ko*; do
		[ -e "$module" ] || continue
		rm "$module"
		depmod -a "$(basename "${module%/updates/*}")"
	done
}

# run_dkms ACTION KERNEL [OPTION]...: its output goes to $SCRATCH/dkms.log.
run_dkms() {
	env -u MAKEFLAGS -u MAKELEVEL -u CC -u CFLAGS -u LDFLAGS \
		dkms "$1" "panel-laptop/$VERSION" -k "${@:2}" >"$SCRATCH/dkms.log" 2>&1
}

# is_installed_for KERNEL: for any version. It is much quicker than "dkms status".
is_installed_for() {
	compgen -G "/var/lib/dkms/panel-laptop/kernel-$1-*" >/dev/null &&
		[ -n "$(find "/lib/modules/$1/" -name 'panel-laptop.ko*' -print -quit)" ]
}

# try_source STAGE: builds in a DKMS tree of its own, for each kernel that has a module to lose.
try_source() {
	local kernel status

	mkdir "$SCRATCH/dkms"
	for kernel in $(kernels_with_headers); do
		is_installed_for "$kernel" || continue
		say "Trying the new source on Linux $kernel"
		status=0
		run_dkms build "$kernel" --dkmstree "$SCRATCH/dkms" --sourcetree "$1/usr/src" || status=$?
		[[ $status != 0 && $status != "$EXCLUDED" ]] || continue
		tail -n 20 "$SCRATCH/dkms.log" "$SCRATCH"/dkms/*/*/build/make.log >&2 2>/dev/null || true
		die "the module does not build for Linux $kernel; the old one and the boot configuration stay"
	done
}

# install_for KERNEL: says why if it fails. Standard output has what is not news after the first time.
install_for() {
	local status=0

	if ! has_usable_headers "$1"; then
		mkdir -p $FAILED_BUILDS
		echo "The headers are unpacked, but not configured: scripts/mod/modpost is missing" |
			tee "$FAILED_BUILDS/$1"
		return 1
	fi
	echo "Building the module for Linux $1"
	# An interrupted run may have left half a module, which DKMS replaces only by force.
	run_dkms install "$1" --force || status=$?
	if [ $status = 0 ]; then
		rm -f "$FAILED_BUILDS/$1"
	elif [ $status = $EXCLUDED ]; then
		echo "Skipped Linux $1: the module needs 6.1 or later, with CONFIG_DRM"
	else
		mkdir -p $FAILED_BUILDS
		cat "$SCRATCH/dkms.log" "/var/lib/dkms/panel-laptop/$VERSION/build/make.log" \
			>"$FAILED_BUILDS/$1" 2>/dev/null || true
		say "warning: the module panel-laptop does not build for Linux $1; its log is $FAILED_BUILDS/$1"
		grep -m 5 'error' "$FAILED_BUILDS/$1" >&2 || true
	fi
	return $status
}

install_module() {
	local kernel installed=

	for kernel in $(kernels_with_headers); do
		if is_installed_for "$kernel" || install_for "$kernel"; then
			installed+=" $kernel"
		fi
	done
	[ -n "$installed" ] || die "no kernel here can take the module; the messages above say why"
	echo "DKMS has installed the module for Linux$installed"
}
