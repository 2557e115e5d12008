# SPDX-License-Identifier: GPL-2.0-only
"""A short run of "make soak"."""

import pytest

from simboard.soak import soak

CYCLES = 200


@pytest.mark.parametrize("compatible", ["kyo,tvl-55684d140u", "panasonic,vvx16t028j00"])
def test_no_rule_breaks_and_memory_does_not_grow(compatible):
    result = soak(compatible, CYCLES, seed=1)
    assert result.cycles == CYCLES and result.faults > 5 and result.measurements > 8 * CYCLES
    assert result.broken == [] and not result.leaked, result.objects


def test_a_leak_in_each_cycle_is_seen():
    assert soak("ivo,m140nwr2-r2", 20, seed=1, each_cycle="sim provoke leak\n").leaked
