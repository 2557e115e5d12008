# SPDX-License-Identifier: GPL-2.0-only
# Builds one FLAVOUR of panel-doctor, from the top of the project. See scripts/make/tools.mk.

HERE := scripts/panel-doctor
DRIVER := drivers/gpu/drm/panel
OUT := build/doctor/$(FLAVOUR)

PKG_CONFIG ?= pkg-config
CFLAGS ?= -O2 -g
PACKAGES := glib-2.0 jansson libdrm libkmod

SHARED := $(DRIVER)/panel-laptop-panels.c $(wildcard $(DRIVER)/plan/*.c)
SOURCES := $(filter-out $(HERE)/main.c,$(wildcard $(HERE)/*.c $(HERE)/*/*.c))
OBJECTS := $(patsubst %.c,$(OUT)/%.o,$(SOURCES) $(SHARED))
FUZZ_PROGRAMS := $(patsubst $(HERE)/tests/fuzz/%.c,$(OUT)/fuzz-%,$(wildcard $(HERE)/tests/fuzz/*.c))

# shim/kernel.h stands in for all of these, so they only have to exist.
KERNEL_HEADERS := $(addprefix $(OUT)/include/,$(sort \
	$(shell sed -n 's/^.include <\(.*\)>/\1/p' $(SHARED) $(wildcard $(SHARED:.c=.h)))))

SANITIZE := -O1 -fsanitize=address,undefined -fno-sanitize-recover=all
FLAGS_sanitized := $(SANITIZE) -Werror
FLAGS_fuzz := $(SANITIZE) -fsanitize=fuzzer-no-link

COMPILE := $(CC) -std=gnu11 -D_GNU_SOURCE -D_FILE_OFFSET_BITS=64 \
	-Wall -Wextra -Wmissing-prototypes -Wno-unused-parameter -Wno-missing-field-initializers \
	-I$(HERE) -I$(DRIVER) -idirafter $(OUT)/include -include shim/kernel.h \
	$(shell $(PKG_CONFIG) --cflags $(PACKAGES) 2>/dev/null) $(CPPFLAGS) $(CFLAGS) $(FLAGS_$(FLAVOUR))
LIBRARIES := $(LDFLAGS) -lfdt $(shell $(PKG_CONFIG) --libs $(PACKAGES) 2>/dev/null)

.PHONY: plain sanitized fuzz bench-fit always
.DEFAULT_GOAL := $(FLAVOUR)
.DELETE_ON_ERROR:
.SECONDARY:

plain: build/panel-doctor build/panel-doctor.1
	@echo "Built $<"

sanitized: $(OUT)/panel-doctor
	@:

fuzz: $(FUZZ_PROGRAMS)
	@:

bench-fit: $(OUT)/bench-fit
	@$<

build/panel-doctor $(OUT)/panel-doctor: $(OUT)/$(HERE)/main.o $(OBJECTS)
	@$(COMPILE) -o $@ $^ $(LIBRARIES)

build/panel-doctor.1: $(HERE)/usage.awk $(HERE)/usage.txt
	@mkdir -p $(@D) && awk -v form=man -f $^ >$@

$(OUT)/include/usage.h: $(HERE)/usage.awk $(HERE)/usage.txt
	@mkdir -p $(@D) && awk -v form=c -f $^ >$@

$(OUT)/bench-%: $(OUT)/$(HERE)/tests/bench/%.o $(OBJECTS)
	@$(COMPILE) -o $@ $^ $(LIBRARIES)

$(OUT)/fuzz-%: $(OUT)/$(HERE)/tests/fuzz/%.o $(OBJECTS)
	@$(COMPILE) -fsanitize=fuzzer -o $@ $^ $(LIBRARIES)

$(OUT)/%.o: %.c $(OUT)/command $(OUT)/include/usage.h | $(KERNEL_HEADERS)
	@mkdir -p $(@D)
	@$(COMPILE) -MMD -MP -c -o $@ $<

$(OUT)/$(HERE)/hosts/outputs.o: $(OUT)/include/outputs.inc

$(OUT)/include/outputs.inc: scripts/dt/list-boards dts/boards.list
	@mkdir -p $(@D) && $< --c >$@

$(OUT)/$(HERE)/main.o $(OUT)/$(HERE)/report/system.o: $(OUT)/include/doctor-version.h

$(OUT)/include/doctor-version.h: always
	@mkdir -p $(@D) && echo "#define DOCTOR_VERSION \"$$(scripts/make/version)\"" >$@.new
	@if cmp -s $@.new $@; then rm $@.new; else mv $@.new $@; fi

$(KERNEL_HEADERS):
	@mkdir -p $(@D) && touch $@

# Changes when the compiler or its flags do, so that everything is built again.
$(OUT)/command: always
	@$(HERE)/check-build-needs "$(CC)" "$(PKG_CONFIG)" $(CPPFLAGS)
	@mkdir -p $(@D) && printf '%s\n' $(COMPILE) $(LIBRARIES) >$@.new
	@if cmp -s $@.new $@; then rm $@.new; else mv $@.new $@; fi

-include $(shell find $(OUT) -name "*.d" 2>/dev/null)
