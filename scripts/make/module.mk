# SPDX-License-Identifier: GPL-2.0-only

KDIR ?= /lib/modules/$(shell uname -r)/build

.PHONY: module clean
module: ## Build build/panel-laptop.ko for the running kernel, or for KDIR=
	+@folder=$$(scripts/kernel/build-module "$(KDIR)") && \
		cp "$$folder/panel-laptop.ko" build/ && echo "Built build/panel-laptop.ko"

clean: ## Remove build/; the cached kernels stay
	rm -rf build
