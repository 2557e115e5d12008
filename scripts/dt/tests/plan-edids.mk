# SPDX-License-Identifier: GPL-2.0-only
# Links plan-edids with panel-doctor's objects, which hold the driver's planning.

FLAVOUR := plain
include scripts/panel-doctor/build.mk

build/plan-edids: $(OUT)/scripts/dt/tests/plan-edids.o $(OBJECTS)
	@$(COMPILE) -o $@ $^ $(LIBRARIES)
