# SPDX-License-Identifier: GPL-2.0-only
# panel-doctor. CC, CPPFLAGS, CFLAGS, LDFLAGS and PKG_CONFIG work as usual.

TEST_PACKAGES += gcc libc6-dev pkgconf libfdt-dev libdrm-dev device-tree-compiler xxd \
	bsdextrautils edid-decode groff-base kmod python3-libfdt
TEST_NEEDS += tools sanitized-doctor

FUZZ_SECONDS ?= 600

.PHONY: tools sanitized-doctor fuzz bench-doctor
tools: ## Build build/panel-doctor
	+@$(MAKE) -f scripts/doctor/build.mk FLAVOUR=plain

sanitized-doctor:
	+@$(MAKE) -f scripts/doctor/build.mk FLAVOUR=sanitized

fuzz: test-packages ## Fuzz panel-doctor's parsers, each for FUZZ_SECONDS; FUZZERS= chooses
	@scripts/need-packages clang libclang-rt-dev
	+@$(MAKE) -f scripts/doctor/build.mk FLAVOUR=fuzz CC=clang
	@$(PYTHON) -m doctor.fuzz.run $(FUZZ_SECONDS) $(FUZZERS)

bench-doctor: test-packages
	@scripts/need-packages time
	+@$(MAKE) tools
	@$(PYTHON) -m doctor.bench
