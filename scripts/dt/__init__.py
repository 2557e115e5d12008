# SPDX-License-Identifier: GPL-2.0-only
"""Builds the overlays, and examines the trees that they make."""
