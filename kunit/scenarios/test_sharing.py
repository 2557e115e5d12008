# SPDX-License-Identifier: GPL-2.0-only
"""Two panels, supplies that are not the panel's alone, and callers that misbehave."""

from dataclasses import replace

import pytest

from simboard.board import LEVELS, SECOND, Board
from simboard.boot import boot_each
from simboard.checker import judge
from simboard.datasheets import PANELS

pytestmark = pytest.mark.kasan

IVO, B133 = "ivo,m140nwr2-r2", "auo,b133xw01-v7"
BOTH = """
    sim light host & sim light host2; wait
    mark both
    sim blank host2 & sim blank host; sim light host; wait
    mark first
    sim blank host
    sim light host2
    """
# The second panel has the shorter off time, so it keeps restarting the first one's.
TOGGLED = """
    pause 1000
    for _ in 1 2 3 4 5 6 7 8 9 10 11 12; do
        sim call panel2 prepare
        sim call panel2 unprepare
    done &
    pause 100
    mark asked
    sim call panel prepare
    mark answered
    wait
    sim call panel unprepare
    """
ALWAYS_ON = {"regulator-always-on": True, "gpio": None}
# An always-on supply is on no wire, so the checker is told that the panel has no such pin.
NO_LED_PIN = replace(PANELS[IVO], pins=[])
# The board, and what its one finding names.
UNSWITCHED = {
    "LED supply": (Board(IVO, led=ALWAYS_ON, panel={"led-supply": "<&led>"}, datasheet=NO_LED_PIN),
                   "led-supply is always on"),
    "enable": (Board(IVO, backlight={"enable-gpios": None}), "has no enable-gpios")}


@pytest.fixture(scope="module")
def runs():
    return boot_each({
        "two": (Board(IVO, second=Board(B133)), BOTH),
        "shared": (Board(IVO, second=Board(B133, panel={"power-supply": "<&vdd>"})), BOTH),
        "toggled": (Board(IVO, panel={"unprepare-delay-ms": "<700>"},
                          second=Board(B133, panel={"power-supply": "<&vdd>"})), TOGGLED),
        "always on": (Board(IVO, vdd={"regulator-always-on": True}), "sim light host"),
        **{name: (board, "sim light host\nrest\nmark dark\nsim light host\nrest")
           for name, (board, _) in UNSWITCHED.items()},
        "brightness": (Board(IVO), "sim light host\nrest\nmark off\nbrightness 2\n"
                       "pause 900\nmark on\nsim light host"),
        "repeated": (Board(IVO), "sim call panel disable\nsim call panel unprepare\n"
                     "refused sim call panel enable\nsim light host\nmark lit\n"
                     "sim call panel prepare\nsim call panel enable\nmark still\nsim blank host"),
    })


def test_two_panels_keep_their_own_sequences_side_by_side(runs):
    run, second = runs["two"], runs["two"].waveform(SECOND)
    assert run.broken == []
    assert all(measured.ok for measured in judge(second, PANELS[B133].sequence_ms))
    assert len(run.waveform().light) == len(second.light) == 2
    assert abs(run.wires["vdd"][0].rise - run.wires["vdd2"][0].rise) < 20e6
    assert second.high_at(run.marks["first"]) == set()


@pytest.mark.parametrize("name, cause", [("shared", "is shared"), ("always on", "is always on")])
def test_a_supply_that_stays_on_gets_a_warning(runs, name, cause):
    assert cause in runs[name].findings[0] and "cannot be kept" in runs[name].findings[0]
    assert len(runs[name].findings) == 1 and runs[name].waveform().light


@pytest.mark.parametrize("name", UNSWITCHED)
def test_without_a_switch_the_other_rules_hold_and_the_log_says_so_once(runs, name):
    run = runs[name]
    (finding,) = run.findings
    assert UNSWITCHED[name][1] in finding and run.broken == [] and run.high("dark") == set()
    assert len(run.times("video-to-backlight")) == len(run.times("vdd-to-video")) == 2


def test_the_off_time_counts_from_when_the_other_user_lets_go(runs):
    assert min(runs["shared"].times("vdd-off-time")) >= 500


def test_the_wait_for_the_off_time_ends_though_the_other_user_keeps_switching(runs):
    run = runs["toggled"]
    assert run.marks["answered"] - run.marks["asked"] <= 2 * 700e6
    assert any("keeps switching power-supply" in finding for finding in run.findings)


def test_brightness_written_while_off_waits_for_the_panel(runs):
    run = runs["brightness"]
    assert run.parts["off"].events("edge") == [] and run.broken == []
    pulses = run.parts["on"].events("pulses")[0].fields
    assert round(100 * pulses["duty"] / pulses["period"]) == LEVELS[2]


def test_a_repeated_call_moves_no_pin(runs):
    run = runs["repeated"]
    assert run.parts["lit"].events("edge") == [] and run.broken == []
