# SPDX-License-Identifier: GPL-2.0-only

HOSTS_PACKAGES := cpp python3-libfdt
TEST_PACKAGES += $(HOSTS_PACKAGES)

.PHONY: census demo-host test-hosts test-hosts-edids
# "make demo BOARD=" leads here. The shell reads the choices, so that they stay text.
demo-host: sim-packages
	@scripts/make/need-packages $(HOSTS_PACKAGES) $(DOCTOR_PACKAGES)
	+@$(MAKE) -s tools >&2
	@$(PYTHON) -m hosts.demo --board="$$BOARD" --panel="$$PANEL" --edid="$$EDID"

test-hosts: test-packages ## Run the overlays under the kernel's own display drivers
	@$(PYTEST) -n auto --dist load $(TESTS) \
		$(filter-out %/check_all_edids.py,$(wildcard kunit/hosts/check_*.py))

test-hosts-edids: test-packages ## Light every real EDID of EDID_CORPUS under those drivers
	@$(PYTEST) kunit/hosts/check_all_edids.py $(TESTS)

census: test-packages ## Count the real panels of EDID_CORPUS that each board serves
	@$(PYTHON) -m dt.census
