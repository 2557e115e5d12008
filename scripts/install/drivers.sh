# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Whether a kernel has the drivers that the overlay needs. A display controller waits for every
# bridge and panel in its tree, and leaves HDMI dark meanwhile.
#
# Two variables of the environment tell of a change before it happens:
#   PANEL_LAPTOP_LEAVING    The release that is about to lose the module, or "all"
#   PANEL_LAPTOP_ARRIVING   The release that may soon take the place of another under a fixed name

. "$TOP/scripts/install/kernels.sh"
. "$TOP/scripts/install/initramfs.sh"
. "$TOP/scripts/install/edp-bridge.sh"

# A compatible in an overlay, its module, and that module's option in the kernel's configuration.
OTHER_DRIVERS=(
	'ti,sn65dsi83    ti-sn65dsi83 DRM_TI_SN65DSI83'
	'ti,sn65dsi86    ti-sn65dsi86 DRM_TI_SN65DSI86'
	'pwm-backlight   pwm_bl       BACKLIGHT_PWM'
	'regulator-fixed fixed        REGULATOR_FIXED_VOLTAGE'
)

declare -A IS_COMPLETED=()

# lacks_other_driver RELEASE BOARD COMPATIBLE MODULE: false where the kernel's files cannot tell.
lacks_other_driver() {
	grep -qsaF "$3" "$OVERLAYS/panel-laptop-$2.dtbo" && ! has_module "$1" "$4" || return
	[[ $4 == ti-* && -d $MODULES/$1/kernel/drivers/gpu ]] ||
		{ [ -s "$MODULES/$1/modules.builtin" ] && grep -qsx CONFIG_OF=y "$DESTDIR/boot/config-$1"; }
}

# is_leaving RELEASE
is_leaving() {
	[[ -n ${PANEL_LAPTOP_LEAVING:-} && $PANEL_LAPTOP_LEAVING == @(all|"$1") ]]
}

# complete_kernel RELEASE BOARD: gives it what it lacks, as far as that can be built.
complete_kernel() {
	[ -z "${IS_COMPLETED[$1]:-}" ] && ! is_leaving "$1" || return 0
	IS_COMPLETED[$1]=yes
	# DKMS runs its hook before depmod, and may be stopped between the two.
	! is_installed_for "$1" || has_module "$1" panel-laptop || depmod -a "$1" || true

	if has_usable_headers "$1" && lacks_other_driver "$1" "$2" ti,sn65dsi86 ti-sn65dsi86; then
		add_bridge_modules "$1" "$2" || true
	elif [ -z "$IS_HOOK$IS_INSTALLING" ] && ! has_module "$1" panel-laptop; then
		mark_bridge_modules "$2"
		"$TOP/scripts/install/build-modules" "$1"
	fi
	has_module "$1" panel-laptop || return 0
	[ -z "$(missing_from_initramfs "$1")" ] || rebuild_initramfs "$1" || true
	# The overlay must not reach the disk before the module.
	sync -f "$MODULES/$1"
}

# missing_driver RELEASE BOARD: prints which one that kernel lacks. An unknown release is empty.
missing_driver() {
	local log=$DESTDIR$FAILED_BUILDS/$1 row compatible module option

	if is_leaving "$1"; then
		echo "its module is being removed"
		return
	fi
	if [ -z "$1" ]; then
		! compgen -G "$MODULES/*/kernel" >/dev/null || has_module . panel-laptop ||
			echo "no kernel has the panel-laptop module; fix: install the kernel's headers"
		return
	fi

	if ! has_module "$1" panel-laptop; then
		echo -n "Linux $1 has no panel-laptop module; "
		[ ! -e "$log" ] || echo -n "its build failed, as $log shows; "
		echo "fix: install that kernel's headers, or update panel-laptop; then run:" \
			"sudo dkms install panel-laptop/$VERSION -k $1"
		return
	fi
	for row in "${OTHER_DRIVERS[@]}"; do
		read -r compatible module option <<<"$row"
		lacks_other_driver "$1" "$2" "$compatible" "$module" || continue
		echo -n "Linux $1 has no driver for $compatible; fix: "
		[[ $module != ti-sn65dsi83 || $FAMILY != config.txt ]] ||
			echo -n "upgrade Raspberry Pi's kernel, which has it since mid-2025, or "
		[ "$module" != ti-sn65dsi86 ] || echo -n "run sudo panel-laptop-setup on that system, or "
		echo "install a kernel that is built with CONFIG_$option=m"
		return
	done
	module=$(missing_from_initramfs "$1" | paste -sd ' ')
	[ -z "$module" ] ||
		echo "the initramfs of Linux $1 starts the display, but lacks $module;" \
			"fix: make room in /boot, and run sudo panel-laptop-setup on that system"
}

# check_drivers ENTRY BOARD: fails if its kernel lacks one, or the kernel that may replace it.
check_drivers() {
	local image=${ENTRY_KERNEL[$1]} releases release

	[ -d "$MODULES" ] || return 0
	releases=("$(release_that_boots "$image")")
	[[ -z ${PANEL_LAPTOP_ARRIVING:-} || ${image##*/} =~ $NAME_WITH_RELEASE ]] ||
		releases=("$PANEL_LAPTOP_ARRIVING" "${releases[@]}")
	for release in "${releases[@]}"; do
		[[ -z $MAY_BUILD || -z $release ]] || complete_kernel "$release" "$2"
		PROBLEM=$(missing_driver "$release" "$2")
		[ -z "$PROBLEM" ] || return
	done
}

every_kernel_has_drivers() {
	local image

	for image in "$DESTDIR"/boot/vmlinu[xz]-*; do
		[[ ! -d $MODULES || ! -e $image || -z $(missing_driver "${image##*/vmlinu?-}" "$BOARD") ]] || return
	done
}
