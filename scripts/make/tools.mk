# SPDX-License-Identifier: GPL-2.0-only
# panel-doctor. CC, CPPFLAGS, CFLAGS, LDFLAGS and PKG_CONFIG work as usual.

DOCTOR_PACKAGES := gcc libc6-dev libdrm-dev libfdt-dev libglib2.0-dev libjansson-dev libkmod-dev \
	pkgconf
TEST_PACKAGES += $(DOCTOR_PACKAGES) bash-completion bsdextrautils cpp device-tree-compiler \
	edid-decode groff-base kmod python3-libfdt sigrok-cli xxd
TEST_NEEDS += tools sanitized-doctor

FUZZ_SECONDS ?= 600

.PHONY: tools doctor-packages pictures sanitized-doctor test-boards test-dumps test-labels fuzz \
	bench-doctor
tools: doctor-packages ## Build build/panel-doctor
	+@$(MAKE) -f scripts/panel-doctor/build.mk FLAVOUR=plain

# Debian's packages for this machine are of no use to a cross compiler. Then, and on
# other systems, the build names what it lacks.
doctor-packages:
ifeq ($(findstring -linux-,$(CC) $(PKG_CONFIG)),)
	@scripts/panel-doctor/check-build-needs "$(CC)" "$(or $(PKG_CONFIG),pkg-config)" $(CPPFLAGS) \
		2>/dev/null || ! command -v dpkg-query >/dev/null || \
		scripts/make/need-packages $(DOCTOR_PACKAGES)
endif

sanitized-doctor:
	+@$(MAKE) -f scripts/panel-doctor/build.mk FLAVOUR=sanitized

test-boards: test-packages ## Run panel-doctor's check and overlay on the newest kernel's boards
	@$(PYTEST) $(wildcard scripts/panel-doctor/tests/check_*boards.py)

test-dumps: test-packages ## Put every real EDID through every form of dump
	@$(PYTEST) -n auto --dist load scripts/panel-doctor/tests/check_dumps.py

test-labels: test-packages ## Measure panel-doctor find on COLLECTION=, a copy of linuxhw/EDID
	@$(PYTEST) -s scripts/panel-doctor/tests/check_labels.py

fuzz: test-packages ## Fuzz panel-doctor's parsers, each for FUZZ_SECONDS; FUZZERS= chooses
	@scripts/make/need-packages clang libclang-rt-dev
	+@$(MAKE) -f scripts/panel-doctor/build.mk FLAVOUR=fuzz CC=clang
	@$(PYTHON) -m doctor.fuzz $(FUZZ_SECONDS) $(FUZZERS)

bench-doctor: test-packages
	@scripts/make/need-packages time
	+@$(MAKE) tools
	+@$(MAKE) -f scripts/panel-doctor/build.mk FLAVOUR=plain bench-fit
	@$(PYTHON) -m doctor.bench

pictures: test-packages ## Compute the manual's pictures of faulty links again
	@$(PYTHON) -m doctor.illustrate
