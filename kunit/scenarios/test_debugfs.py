# SPDX-License-Identifier: GPL-2.0-only
"""The status file agrees with the pins, and the self test keeps the sequence."""

import pytest

from simboard.board import Board
from simboard.boot import boot_each
from simboard.datasheets import PANELS
from simboard.peers import OFF_ON_DELAY

IVO = "ivo,m140nwr2-r2"


@pytest.fixture(scope="module")
def runs():
    return boot_each({
        "status": (Board(IVO, vdd=OFF_ON_DELAY),
                   "for _ in 1 2; do sim light host; rest; done\nstatus"),
        "alone": (Board(IVO), "bist 1\nmark on\nbist 1\nbist 0\nbist 0\nbist 1\nrefused bist 2"),
        "over video": (Board(IVO), "sim light host\nbist 1\nmark on\nsim blank host"),
        "then video": (Board(IVO), "bist 1\nmark on\nsim light host\nmark video"),
        "fault": (Board(IVO), "sim fail bist+ 0 9\nrefused bist 1\nsim fail none 0 0\n"
                  "bist 1\nmark on\nsim fail bist- 0 1\nbist 0"),
        "no pin": (Board("auo,b133xw01-v7"), "refused bist 1")})


def test_status_names_the_panel_its_mode_and_its_limits(runs):
    assert runs["status"].status.items() >= {
        "panel": "IVO M140NWR2 R2", "source": "table", "state": "off",
        "mode": "1366x768 at 60.03 Hz, 77900 kHz, H 48/32/160, V 3/12/25",
        "limit-clock": "65000000-85000000 Hz",
        "limit-vdd-off-time": f"at least {PANELS[IVO].off_ms:g} ms",
        "fit": "own", "held-by": "encoder"}.items()
    assert runs["status"].messages[0].endswith("from the table, fit: own")


@pytest.mark.parametrize("rule", ["vdd-off-time", "vdd-to-video", "video-to-backlight",
                                  "backlight-off-to-video-off", "video-off-to-vdd-off"])
def test_status_measures_what_the_pins_show(runs, rule):
    shown = float(runs["status"].status[rule].removesuffix(" ms"))
    assert shown == pytest.approx(runs["status"].times(rule)[-1], abs=0.1)


@pytest.mark.parametrize("name", ["alone", "over video", "then video", "fault"])
def test_the_self_test_lights_the_panel_within_every_rule(runs, name):
    run, waveform = runs[name], runs[name].waveform()
    assert waveform.high_at(run.marks["on"] - 1) >= {"vdd", "bist", "led", "pwm", "enable"}
    assert run.broken == [] and waveform.high_at(waveform.end) == set()


def test_video_ends_the_self_test_with_a_power_cycle(runs):
    run = runs["then video"]
    assert "bist" not in run.waveform().high_at(run.marks["video"]) and len(run.wires["vdd"]) == 2


def test_a_panel_without_the_pin_has_no_self_test(runs):
    assert runs["no pin"].wires == {}
