# SPDX-License-Identifier: GPL-2.0-only
"""Video that returns soon needs no power cycle, and video never meets an unpowered panel."""

import pytest

from simboard.board import Board
from simboard.boot import boot, boot_each
from simboard.datasheets import GENERIC_EDP
from simboard.edids import edp_edid_with
from simboard.peers import FULL_HD, OFF_ON_DELAY

pytestmark = pytest.mark.kasan

IVO = "ivo,m140nwr2-r2"
MS = 1e6
LIT = "sim light host\n"
END = "mark lit\nrest"
LVDS_PAUSES_MS = (0, 3, 14, 16, 19, 21, 39, 49, 51, 100, 499, 521, 2000)
EDP_PAUSES_MS = (0, 100, 199, 201, 400, 499, 501, 2000)
ANY_EDP = {"compatible": GENERIC_EDP, "edid": edp_edid_with(FULL_HD)}


def blanks(pauses_ms):
    return LIT + "".join(f"sim blank host\npause {ms}\n{LIT}" for ms in pauses_ms) + END


# The board, the blanks, and the longest of them that needs no power cycle.
BOARDS = {
    "LVDS": (Board(IVO), LVDS_PAUSES_MS, 19),
    "SN65DSI83": (Board(IVO, link="dsi", pi4_clock=False), LVDS_PAUSES_MS, -1),
    "TC358775": (Board(IVO, link="tc358775", i2c={"clock-frequency": "<400000>"}),
                 LVDS_PAUSES_MS, -1),
    "eDP": (Board(link="aux", dp_host="mtk", dpcd_backlight=True, **ANY_EDP), EDP_PAUSES_MS, 199),
    "SN65DSI86": (Board(link="sn65dsi86", **ANY_EDP), EDP_PAUSES_MS, 199),
}
CALLS = "sim modes host\nsim call panel prepare\npause {}\nsim call panel enable\n" \
    "sim call panel disable\npause {}\nsim call panel unprepare\nmark stopped\npause 100"


@pytest.fixture(scope="module")
def runs():
    return boot_each({
        **{name: (board, blanks(pauses)) for name, (board, pauses, _) in BOARDS.items()},
        "slow start": (Board(IVO), CALLS.format(30, 0)),
        "slow stop": (Board(IVO), CALLS.format(0, 30)),
        "slow both": (Board(IVO), CALLS.format(25, 25)),
        "late": (Board(IVO), f"{LIT}sim blank host\nsim call panel prepare\npause 60\n"
                 "sim call panel enable\nstatus\nsim call panel unprepare"),
        "always on": (Board(IVO, vdd={"regulator-always-on": True, **OFF_ON_DELAY}),
                      blanks([0, 100]))})


@pytest.mark.parametrize("name", BOARDS)
def test_a_short_blank_keeps_vdd_and_any_blank_keeps_every_rule(runs, name):
    run, (_, pauses, longest) = runs[name], BOARDS[name]
    assert run.broken == [] and run.findings == [] and len(run.dark_ms) == len(pauses)
    assert len(run.times("video-gap")) == sum(ms <= longest for ms in pauses)
    most = run.board.sequence["video-off-to-vdd-off"].most
    assert max(run.times("video-gap") + run.times("video-off-to-vdd-off")) <= 0.8 * most


@pytest.mark.parametrize("name, pause_ms", [("LVDS", 0), ("SN65DSI86", 100)])
def test_the_darkness_is_what_the_backlights_delays_ask_for(runs, name, pause_ms):
    """pwm-backlight's two sleeps may each take two ticks more, and a bridge its own time."""
    run, sheet = runs[name], runs[name].board.sheet
    least = pause_ms + sheet.video_to_light_ms + sum(map(sheet.least, (
        "enable-off-to-pwm-off", "pwm-off-to-led-off", "backlight-off-to-video-off")))
    extra = run.dark_ms[BOARDS[name][1].index(pause_ms)] - least
    assert 0 <= extra <= (11 if name == "LVDS" else 51)


@pytest.mark.parametrize("name, ms", [("slow start", 10), ("slow stop", 10), ("slow both", 0)])
def test_the_hosts_own_start_and_stop_shorten_the_wait(runs, name, ms):
    run = runs[name]
    assert (run.wires["vdd"][0].fall - run.marks["stopped"]) / MS == pytest.approx(ms, abs=0.5)


def test_video_that_returns_too_late_is_logged(runs):
    (finding,) = runs["late"].findings
    assert "from video off to video; limit: 50 ms" in finding
    assert runs["late"].status["video-gap"].startswith("60.")


@pytest.mark.parametrize("board", [Board(IVO), Board("panasonic,vvx16t028j00", link="aux")],
                         ids=["LVDS", "aux-bus"])
def test_suspend_removal_and_power_off_do_not_linger(board):
    run = boot(board, f"{LIT}suspend_for 2\nsim unbind host\nsim bind host\nsim settle\n{LIT}")
    assert run.times("video-off-to-vdd-off") == pytest.approx([0] * 3, abs=1) and run.broken == []


def test_vdd_that_is_always_on_owes_no_off_time_and_the_backlights_rules_hold(runs):
    run = runs["always on"]
    assert run.dark_ms == pytest.approx([435, 535], abs=6) and len(run.findings) == 1
    assert {measured.rule for measured in run.broken} <= {"vdd-to-video", "video-gap",
                                                          "video-off-to-vdd-off"}
