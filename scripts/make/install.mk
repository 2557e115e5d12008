# SPDX-License-Identifier: GPL-2.0-only

TEST_PACKAGES += cpp device-tree-compiler

.PHONY: install uninstall deb test-install test-interruptions test-boot bench-install
# make hands the variables of its command line to the scripts' environment.
install: ## Install the module with DKMS, the overlays and the tools; BOARD= and PANEL= enable them
	@DOCTOR_PACKAGES='$(DOCTOR_PACKAGES)' scripts/install/install

uninstall: ## Undo make install
	@scripts/install/uninstall

deb: ## Build the Debian packages into build/deb/
	@scripts/install/package/build-deb build/deb

test-install: test-packages ## Install from a clone and from the package, in clean roots (needs root)
	@scripts/make/need-packages git
	@$(PYTEST) scripts/install/tests/check_clean_root.py

test-interruptions: test-packages ## Stop an install, update, upgrade and uninstall at each step (needs root)
	@scripts/make/need-packages git
	@$(PYTEST) scripts/install/tests/check_interruptions.py

bench-install: test-packages doctor-packages
	@$(PYTHON) -m install.tests.bench

test-boot: test-packages ## Boot cards that the installer edited, with real U-Boot under QEMU
	@scripts/make/need-packages cpio e2fsprogs kmod qemu-system-arm u-boot-tools
	+@$(MAKE) tools
	@kunit/qemu/fetch-system $(or $(KERNEL),6.12) armhf >/dev/null
	@$(PYTEST) kunit/qemu/check_u_boot.py
