# SPDX-License-Identifier: GPL-2.0-only
"""panel-doctor's tests, and the inputs that they share with the fuzzers."""
