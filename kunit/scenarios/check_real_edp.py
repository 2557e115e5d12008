# SPDX-License-Identifier: GPL-2.0-only
"""Every real eDP panel's EDID lights through the module, as edid-decode reads it."""

import pytest

from scenarios.test_real_edp import PANELS, faults

PER_BOOT = 500


@pytest.mark.parametrize("start", range(0, len(PANELS), PER_BOOT))
def test_all_light_at_their_native_timing(start):
    assert faults(dict(list(PANELS.items())[start:start + PER_BOOT])) == {}
