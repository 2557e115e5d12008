# SPDX-License-Identifier: GPL-2.0-only
"""libFuzzer targets, and what runs them."""
