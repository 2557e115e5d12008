# SPDX-License-Identifier: GPL-2.0-only
"""Each panel's power sequence at the pins, with modetest as the client."""

import pytest

from simboard.board import LEVELS, Board
from simboard.boot import boot
from simboard.datasheets import PANELS

PANASONIC = "panasonic,vvx16t028j00"
BOARDS = {**{name: Board(name) for name in PANELS},
          "no-hpd": Board(PANASONIC, hpd_ms=200, panel={"no-hpd": True, "hpd-gpios": None}),
          "aux-bus": Board(PANASONIC, link="aux")}
# Each outlasts the time for which VDD waits for the video to return.
PAUSES_MS = (250, 400, 2000)
TICK_MS = 10
DRM_SYNC_FLAGS = {"++": 0b0101, "-+": 0b0110, "+-": 0b1001, "--": 0b1010}
SCENARIO = f"""
sim modes host
brightness 7
pause 3000
mark cold
light
for ms in {' '.join(map(str, PAUSES_MS))}; do
    blank
    pause $ms
    mark unblank-$ms
    light
done
mark dim
for level in 1 0 4; do
    brightness $level
    pause 50
done
mark shutdown
"""


@pytest.fixture(scope="module", params=BOARDS)
def run(request):
    return boot(BOARDS[request.param], SCENARIO)


def test_every_rule_is_measured_in_every_cycle_and_holds(run):
    assert run.broken == []
    for rule in run.board.sheet.sequence_ms:
        assert len(run.times(rule)) >= len(PAUSES_MS) + (rule != "vdd-off-time"), rule
    assert run.findings == []


def test_the_modes_and_the_connector_are_the_datasheets(run):
    sheet, connector = run.board.sheet, run.events("connector")[0].fields
    assert run.offered == sheet.modes
    assert [mode.fields["preferred"] for mode in run.events("offered")][0] == 1
    assert [mode.fields["flags"] for mode in run.events("offered")] == \
        [DRM_SYNC_FLAGS[syncs] for syncs in sheet.syncs]
    assert set(run.driven) == {sheet.modes[0]}
    assert connector["type"] == {"lvds": 7, "edp": 14}[sheet.link]
    assert connector["bpc"] == sheet.bpc
    assert [connector["width"], connector["height"]] == [round(mm) for mm in sheet.size_mm]


def test_no_pin_rises_before_the_first_modeset_but_to_wake_a_panel_for_its_host(run):
    early = {event.text.split()[0] for event in run.events("edge") if event.ns < run.marks["cold"]}
    assert early == ({"vdd", "hpd"} if run.board.has_aux_bus else set())
    assert run.waveform().high_at(run.marks["cold"]) == set()


def test_light_comes_within_a_tick_of_the_floor(run):
    times, floor = run.waveform().vdd_to_light_ms, run.board.least_vdd_to_light_ms
    assert len(times) == 1 + len(PAUSES_MS)
    assert floor <= min(times) <= max(times) <= floor + TICK_MS + 1


def test_time_already_spent_off_is_not_spent_again(run):
    off_ms = run.board.sheet.off_ms
    lingered_ms = run.times("video-off-to-vdd-off")[0]
    assert run.times("vdd-off-time")[-len(PAUSES_MS):] == \
        pytest.approx([max(ms - lingered_ms, off_ms) for ms in PAUSES_MS], abs=1)
    assert 0 < run.wires["vdd"][-1 - len(PAUSES_MS)].rise - run.marks["cold"] < 1e6


def test_a_brightness_change_moves_only_the_backlight(run):
    dim = run.parts["dim"]
    duties = [100 * event.fields["duty"] / event.fields["period"] for event in dim.events("pulses")]
    assert duties == pytest.approx([LEVELS[1], LEVELS[4]], abs=0.001)
    assert {event.text.split()[0] for event in dim.events("edge")} == {"pwm", "enable"}


def test_shutdown_while_lit_ends_with_every_pin_low(run):
    assert run.waveform().high_at(run.marks["shutdown"]) >= {"vdd", "video", "pwm", "enable"}
    assert run.waveform().high_at(run.waveform().end) == set()


def test_the_second_mode_lights_too():
    run = boot(Board(PANASONIC), "light 1")
    assert run.driven == [PANELS[PANASONIC].modes[1]]
    assert len(run.waveform().light) == 1 and run.broken == []
