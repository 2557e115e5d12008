# SPDX-License-Identifier: GPL-2.0-only

TEST_PACKAGES += cpp device-tree-compiler gcc libc6-dev python3-libfdt python3-yaml yamllint
TEST_NEEDS += dt-test-inputs

# EDID is a file's name, in which make would take $b for a variable. A text that names no
# file is still expanded if it has the look of $(HOME)/edid.
ifeq ($(origin EDID),command line)
MAKE_SYNTAX := $$$$ $$( $${
EDID_IS_FILE := $(shell test -e '$(subst ','\'',$(value EDID))' && echo yes)
EDID_HAS_SYNTAX := $(strip $(foreach start,$(MAKE_SYNTAX),$(findstring $(start),$(value EDID))))
override EDID := $(if $(EDID_IS_FILE),$(value EDID),$(if $(EDID_HAS_SYNTAX),$(EDID),$(value EDID)))
export EDID
endif

.PHONY: dtbs dtbs-packages check-variables choices-page dt-test-inputs test-qemu test-bridge-modules
install uninstall: check-variables
check-variables dtbs-packages: export GIVEN_VARIABLES = \
	$(foreach name,$(.VARIABLES),$(if $(findstring command line,$(origin $(name))),$(name)))
check-variables:
	@scripts/dt/check-variables

# Only on Debian, and only if a program is missing: the user may have them from elsewhere.
dtbs-packages:
	@scripts/dt/check-variables --lenient
	@! command -v dpkg-query >/dev/null || \
		{ command -v cpp && command -v dtc && \
		echo '#include <stdio.h>' | $${HOSTCC:-cc} -E - && \
		{ [ -z "$$EDID" ] || [ -n "$$PANEL_DOCTOR" ] || pkg-config glib-2.0 jansson libdrm libkmod; }; } >/dev/null 2>&1 || \
		scripts/make/need-packages cpp device-tree-compiler gcc libc6-dev $${EDID:+$(DOCTOR_PACKAGES)}

# make hands the variables of its command line to the script's environment.
dtbs: dtbs-packages ## Build the overlays into build/dtbs/; BOARD=, PANEL=, EDID= and more choose
	@scripts/dt/build-overlays build/dtbs && echo "Built the overlays in build/dtbs/"

choices-page: ## Write the tables of Documentation/choices.rst from dts/choices.list
	@page=$$(scripts/dt/describe-choices manual) && printf '%s\n' "$$page" >Documentation/choices.rst

dt-test-inputs: tools
	+@$(MAKE) -s -f scripts/dt/tests/plan-edids.mk build/plan-edids
	@scripts/dt/build-base-trees 6.12 >/dev/null
	@scripts/dt/build-base-trees newest >/dev/null
	@scripts/dt/fetch-schema-tools >/dev/null

test-bridge-modules: test-packages ## Build the SN65DSI86's modules for a kernel without them, and boot it
	@scripts/make/need-packages dkms xz-utils
	@$(PYTEST) scripts/install/bridge-modules/tests/check_bridge_modules.py

test-qemu: test-packages ## Light panels on Debian's stock arm64 kernel; KERNEL=newest chooses
	@scripts/make/need-packages cpio kmod qemu-system-arm
	@kunit/qemu/fetch-system $(or $(KERNEL),6.12) >/dev/null
	@$(PYTEST) kunit/qemu/check_stock_kernel.py
