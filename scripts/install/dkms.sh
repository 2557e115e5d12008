# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# shellcheck disable=SC2034 # the sourcing script reads what this sets
# The module in DKMS. Source it after common.sh.

VERSION=$(sed -n 's/^PACKAGE_VERSION="\(.*\)"$/\1/p' "$TOP/dkms.conf")
SOURCE=/usr/src/panel-laptop-$VERSION
# What dkms returns for a kernel that dkms.conf excludes.
EXCLUDED=77

kernels_with_headers() {
	local headers

	for headers in /lib/modules/*/build/Makefile; do
		[ ! -e "$headers" ] || basename "${headers%/build/Makefile}"
	done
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
	local version

	for version in $(registered_versions); do
		[ -z "$DESTDIR" ] ||
			die "DKMS in $DESTDIR uses this source; fix: there, run: dkms remove panel-laptop/$version --all"
		dkms remove "panel-laptop/$version" --all >/dev/null
	done
}

# run_dkms ACTION KERNEL [OPTION]...: quiet unless it fails, and false for an excluded kernel.
run_dkms() {
	local status=0

	env -u MAKEFLAGS -u MAKELEVEL -u CC -u CFLAGS -u LDFLAGS \
		dkms "$1" "panel-laptop/$VERSION" -k "${@:2}" >"$SCRATCH/dkms.log" 2>&1 || status=$?
	[ $status != $EXCLUDED ] || return 1
	[ $status != 0 ] || return 0
	tail -n 20 "$SCRATCH/dkms.log" "$SCRATCH"/dkms/*/*/build/make.log >&2 2>/dev/null
	die "the module does not $1 for Linux $2; the boot configuration is as it was"
}

# try_source STAGE: builds in a DKMS tree of its own, while the old module is still in place.
try_source() {
	local kernel

	mkdir "$SCRATCH/dkms"
	for kernel in $(kernels_with_headers); do
		say "Trying the new source on Linux $kernel"
		run_dkms build "$kernel" --dkmstree "$SCRATCH/dkms" --sourcetree "$1/usr/src" || true
	done
}

install_module() {
	local kernel installed=

	for kernel in $(kernels_with_headers); do
		if [[ $(dkms status "panel-laptop/$VERSION" -k "$kernel") != *': installed'* ]]; then
			say "Building the module for Linux $kernel"
			if ! run_dkms install "$kernel"; then
				say "Skipped Linux $kernel: the module needs 6.1 or later, with CONFIG_DRM"
				continue
			fi
		fi
		installed+=" $kernel"
	done
	[ -n "$installed" ] || die "no kernel here can take the module; fix: install a newer one"
	echo "DKMS has installed the module for Linux$installed"
}
