# SPDX-License-Identifier: GPL-2.0-only
"""The benchmark can fail: each target is missed in turn, on made-up figures."""

from dataclasses import replace

import pytest

from simboard.bench import (INSMOD, MODESET, PROBE, SHORT_DARK, SHORT_UNBLANK, Figures, floors,
                            misses)
from simboard.peers import OURS, contests

LVDS, *_, ANY_EDP = contests().values()


def figures(contest, scale):
    times = {figure: ms * scale for figure, ms in floors(contest.contenders[0].board).items()}
    return Figures([], {**times, PROBE: 1}, times[INSMOD], 0, 65536, 0)


@pytest.mark.parametrize("change, miss", [
    ({"module_bytes": 65537}, "the loaded module is larger than panel-simple"),
    ({"slowest_insmod_ms": 271}, "insmod to light took over 270 ms"),
    ({"ms": {**figures(LVDS, 1).ms, INSMOD: 232}},
     "insmod to light is over 5 % and 6 ms above the floor"),
    ({"ms": {**figures(LVDS, 1).ms, MODESET: 456}}, "Dark for a modeset is over 455 ms"),
    ({"wake_ups": 1}, "wakes while idle"),
    ({"broken": ["vdd-off-time"]}, "breaks vdd-off-time")])
def test_a_missed_target_is_named(change, miss):
    ours, peers = figures(LVDS, 1), {"panel-simple": figures(LVDS, 1.1)}
    assert misses(LVDS, {OURS: ours, **peers}) == []
    assert misses(LVDS, {OURS: replace(ours, **change), **peers}) == [miss]


def test_an_unknown_edp_panel_must_unblank_in_half_of_panel_edps_time():
    ours = figures(ANY_EDP, 1)
    assert misses(ANY_EDP, {OURS: ours, "panel-edp": figures(ANY_EDP, 2)}) == []
    assert misses(ANY_EDP, {OURS: ours, "panel-edp": figures(ANY_EDP, 1.9)}) == [
        f"{SHORT_UNBLANK} takes over 50% of panel-edp's time"]


def test_an_unknown_edp_panel_is_dark_for_600_ms_at_most_around_a_short_blank():
    ours = figures(ANY_EDP, 1)
    assert misses(ANY_EDP, {OURS: ours}) == []
    ours.ms[SHORT_DARK] = 601
    assert misses(ANY_EDP, {OURS: ours}) == [f"{SHORT_DARK} is over 600 ms"]
