# SPDX-License-Identifier: GPL-2.0-only

SIM_PACKAGES := device-tree-compiler kmod libdrm-tests mount python3
TEST_PACKAGES += $(SIM_PACKAGES) edid-decode
TEST_NEEDS += sim-kernel

.PHONY: panels demo soak bench test-real-edp sim-kernel sim-packages
sim-packages:
	@scripts/make/need-packages $(SIM_PACKAGES)

sim-kernel:
	@$(PYTHON) -m simboard.kernel

panels: ## Write the manual's panel tables and the binding's list from kunit/datasheets.toml
	@$(PYTHON) -m panel_tables

# The shell reads PANEL, EDID and BOARD from its environment, so that they stay text.
demo: sim-packages ## Light the panels on a simulated board; PANEL=, EDID= or BOARD= picks one
	+@[ -z "$$EDID" ] || { scripts/make/need-packages $(DOCTOR_PACKAGES) && $(MAKE) -s tools >&2; }
	+@if [ -n "$$BOARD" ]; then $(MAKE) -s demo-host; \
	else $(PYTHON) -m simboard.demo --panel="$$PANEL" --edid="$$EDID"; fi

soak: sim-packages ## Run 30,000 power cycles with faults; CYCLES= and SEED= change that
	@$(PYTHON) -m simboard.soak --cycles="$${CYCLES:-30000}" --seed="$${SEED:-1}"

test-real-edp: test-packages ## Light every real eDP EDID of EDID_CORPUS on the simulated board
	@$(PYTEST) kunit/scenarios/check_real_edp.py

bench: sim-packages bench-doctor bench-install ## Measure against the kernel's panel drivers
	@$(PYTHON) -m simboard.bench
