# SPDX-License-Identifier: GPL-2.0-only
"""Turns the driver's panel table into a patch series for the kernel."""


class Refusal(Exception):
    """Why no series can be written, and what to do about it."""
