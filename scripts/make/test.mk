# SPDX-License-Identifier: GPL-2.0-only

.PHONY: test test-packages lint
test-packages:
	@scripts/need-packages $(TEST_PACKAGES)

test: test-packages ## Run the tests; TESTS= takes pytest's arguments
	+@$(MAKE) $(TEST_NEEDS)
	@$(PYTEST) -n auto $(TESTS)

lint: test-packages ## Run checkpatch, sparse, W=1, shellcheck, flake8 and mypy
	@scripts/need-packages flake8 mypy shellcheck sparse
	@$(PYTEST) -n auto --dist load scripts/tests/check_lint.py
