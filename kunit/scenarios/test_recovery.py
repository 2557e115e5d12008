# SPDX-License-Identifier: GPL-2.0-only
"""A passing fault costs no picture, and a lasting one leaves no video on an unpowered panel."""

import pytest

from simboard.board import Board, gpio, timing
from simboard.boot import boot, boot_each
from simboard.datasheets import GENERIC_EDP, PANELS
from simboard.edids import edp_edid_with
from simboard.peers import FULL_HD

pytestmark = pytest.mark.kasan

IVO, PANASONIC = "ivo,m140nwr2-r2", "panasonic,vvx16t028j00"
MS = 1e6
LIT = "sim light host\n"
CURE = "sim fail none 0 0\nsim hpd 120000\n"
SWITCHED = Board(IVO, faulty_regulators=True, hdmi=True,
                 panel={"enable-gpios": gpio("panel-enable")})


def edp(**changes):
    return Board(**{"compatible": GENERIC_EDP, "link": "aux", "edid": edp_edid_with(FULL_HD),
                    **changes})


PASSING = {"vdd+": SWITCHED, "panel-enable+": SWITCHED, "led+": SWITCHED, "pwm+": SWITCHED,
           "hpd": Board(PANASONIC)}
# The board, what goes wrong, and what the log must say.
LASTING = {
    "vdd+": (SWITCHED, "sim fail vdd+ 0 99", "cannot turn on power-supply: -5"),
    "panel-enable+": (SWITCHED, "sim fail panel-enable+ 0 99", "cannot turn on enable-gpios: -5"),
    "HPD unreadable": (Board(PANASONIC, hdmi=True), "sim fail hpd 0 99", "HPD could not be read"),
    "HPD late": (Board(PANASONIC, hdmi=True), "sim hpd 205000", "HPD high within 200 ms"),
    "no HPD": (Board(PANASONIC, hdmi=True), "sim hpd never", "HPD stayed low"),
}
UNTRAINED = {"aux-bus": edp(), "no aux-bus": edp(link="aux-no-bus"),
             "SN65DSI86": edp(link="sn65dsi86")}


@pytest.fixture(scope="module")
def runs():
    return boot_each({
        **{f"once {point}": (board, f"sim fail {point} 0 1\n{LIT}mark lit")
           for point, board in PASSING.items()},
        **{name: (board, f"sim light-hdmi host\n{plant}\n{LIT}pause 5000\nmark again\n{LIT}"
                  f"mark failed\npause 5000\nmark off\n{CURE}{LIT}mark lit")
           for name, (board, plant, _) in LASTING.items()},
        **{name: (board, f"sim modes host\nsim fail training 0 99\n{LIT}pause 150\nmark off\n"
                  f"{CURE}{LIT}mark lit") for name, board in UNTRAINED.items()},
        "forced": (Board(forced_mode="1024x768@60"), f"{LIT}pause 5000\nmark off"),
        "crashed": (Board(PANASONIC), f"{LIT}sim blank host\nsim set crashed 1\npause 50\n{LIT}"
                    "mark lit"),
        "boot-on": (Board(PANASONIC, hpd_ms=None, vdd={"regulator-boot-on": True}),
                    f"{LIT}rest\nmark off\n{CURE}{LIT}mark lit"),
        "suspend": (Board(IVO), "bist 1\nmark on\nsuspend_for 2\nmark off")})


@pytest.mark.parametrize("point", PASSING)
def test_a_step_that_fails_once_is_tried_again(runs, point):
    run = runs[f"once {point}"]
    assert len(run.events("fault")) == 1 and run.is_lit("lit")
    # pwm-backlight raises its enable pin though the PWM has not started.
    assert {measured.rule for measured in run.broken} == ({"pwm-to-enable"} if point == "pwm+"
                                                          else set())


@pytest.mark.parametrize("name", LASTING)
def test_after_a_failed_power_up_the_video_stops_and_the_log_says_why(runs, name):
    run = runs[name]
    assert any(LASTING[name][2] in message for message in run.messages), run.messages
    assert max(run.times("inputs-low")) < 100 and run.high("off") == set() and run.is_lit("lit")
    assert all(pulse.rise > run.marks["off"] for wire in ("led", "pwm", "enable")
               for pulse in run.wires[wire])


@pytest.mark.parametrize("name", LASTING)
def test_a_dead_panel_does_not_stall_the_other_output(runs, name):
    run = runs[name]
    assert len(run.wires["stream"]) == 3 and len(run.wires["hdmi"]) == 1
    assert (run.marks["failed"] - run.marks["again"]) / MS < 1.1 * PANELS[PANASONIC].hpd_within_ms


def test_a_mode_that_is_forced_on_a_refused_panel_is_stopped(runs):
    run = runs["forced"]
    assert "vdd" not in run.wires and max(run.times("inputs-low")) < 100


@pytest.mark.parametrize("name", UNTRAINED)
def test_the_backlight_waits_for_a_trained_link(runs, name):
    run = runs[name]
    assert any("did not train" in finding for finding in run.findings)
    assert run.high("off") == set() and run.is_lit("lit") and run.broken == []


def test_a_panel_that_has_dropped_hpd_gets_a_power_cycle(runs):
    run = runs["crashed"]
    assert len(run.wires["vdd"]) == 2 and run.is_lit("lit") and "hpd" in run.high("lit")
    assert run.broken == []


def test_vdd_that_was_on_at_boot_is_cycled_for_hpd_and_then_goes_off(runs):
    run = runs["boot-on"]
    assert len([pulse for pulse in run.wires["vdd"] if pulse.rise < run.marks["off"]]) == 3
    assert run.high("off") == set() and run.is_lit("lit")


def test_suspend_ends_the_self_test(runs):
    run = runs["suspend"]
    assert "bist" in run.high("on") and run.high("off") == set() and run.broken == []


BACKLIT = {"named": Board(PANASONIC, link="aux", dpcd_backlight=True),
           "panel-timing": edp(edid=b"", dpcd_backlight=True,
                               panel={"panel-timing": timing(*FULL_HD)})}


@pytest.mark.parametrize("fault", ["sim hpd never", "sim fail aux 0 99999"])
@pytest.mark.parametrize("name", BACKLIT)
def test_a_dpcd_backlight_that_was_missed_at_boot_is_found_later(name, fault):
    run = boot(BACKLIT[name], f"{fault}\nload panel_laptop\nsim modes host\n{CURE}{LIT}mark lit",
               driver=None)
    assert run.is_lit("lit") and run.broken == []


def test_an_extension_that_was_unreadable_is_read_again():
    run = boot(edp(edid=edp_edid_with(None, displayid=[FULL_HD])),
               f"sim fail edid-extension 0 99\nrefused sim light host\n{CURE}{LIT}mark lit")
    assert run.driven == [FULL_HD] and run.is_lit("lit") and run.broken == []


def test_a_dpcd_that_was_unreadable_is_read_again():
    """One lane of 2.7 Gbit/s carries only the slower of the two timings."""
    slow = FULL_HD._replace(khz=110900)
    run = boot(edp(edid=edp_edid_with(FULL_HD, 6, cta=[slow]), sink_lanes=1, sink_mbps=2700),
               f"sim fail dpcd 0 99999\nsim modes host\n{CURE}mark cured\nsim modes host\nstatus")
    assert run.status["link"] == "1 lanes of 2700 Mbit/s"
    assert run.parts["cured"].offered == [slow]
