# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash disable=SC2034,SC2154 # it shares variables with DKMS
# The end of dkms.conf. Adds the bridge's modules to the package, where the installer has asked
# for them and the kernel lacks them.

# shellcheck source=scripts/install/bridge-modules/kernel.sh
. "$(dirname "${BASH_SOURCE[0]}")/kernel.sh"

# DKMS removes only the modules that it is told of, so a finished build speaks for itself.
bridge_modules() {
	local built=$dkms_tree/$PACKAGE_NAME/$PACKAGE_VERSION/$kernelver/$arch/module

	if [ -d "$built" ]; then
		find "$built" -name '*.ko*' ! -name 'panel-laptop.ko*' -printf '%f\n' | sed 's/\.ko.*//'
	elif [ -e "${BRIDGE_MARKER:-/var/lib/panel-laptop/bridge-modules}" ]; then
		missing_bridge_modules "$kernel_source_dir"
	fi
}

for bridge_module in $(bridge_modules); do
	MAKE[0]="scripts/install/bridge-modules/build $kernel_source_dir"
	BUILT_MODULE_LOCATION[${#BUILT_MODULE_NAME[@]}]=bridge
	DEST_MODULE_LOCATION[${#BUILT_MODULE_NAME[@]}]=/kernel/drivers/gpu/drm/bridge
	BUILT_MODULE_NAME+=("$bridge_module")
done
