# SPDX-License-Identifier: GPL-2.0-only
"""The sequence holds on each kind of host, from the boot loader's picture to power-off."""

import pytest

from simboard.board import Board, gpio
from simboard.boot import boot, boot_each
from simboard.datasheets import GENERIC_EDP, PANELS
from simboard.edids import edp_edid_with
from simboard.peers import FULL_HD, OFF_ON_DELAY

pytestmark = pytest.mark.kasan

IVO, PANASONIC = "ivo,m140nwr2-r2", "panasonic,vvx16t028j00"
LIT = "sim light host\n"
MS = 1e6


SHUTDOWNS = {
    "video, SN65DSI83": (Board(IVO, link="dsi", shutdown="video", pi4_clock=False), "poweroff"),
    "video, DPI": (Board(IVO, link="direct", shutdown="video"), "reboot"),
    "nothing, with HDMI": (Board(IVO, shutdown="none", hdmi=True), "poweroff"),
    "nothing, SN65DSI86": (Board(GENERIC_EDP, link="sn65dsi86", edid=edp_edid_with(FULL_HD),
                                 dpcd_backlight=True, shutdown="none"), "reboot"),
}


@pytest.mark.parametrize("name", SHUTDOWNS)
def test_shutdown_keeps_every_rule_on_a_host_that_does_not_shut_drm_down(name):
    board, end = SHUTDOWNS[name]
    run = boot(board, "sim light-hdmi host\n" * board.hdmi + f"{LIT}mark last\nsim {end}")
    waveform = run.waveform()
    assert run.is_lit("last") and waveform.high_at(waveform.end) == set()
    assert run.broken == [] and run.findings == []
    off_ms = (waveform.end - waveform.pulses["vdd"][-1].fall) / MS
    assert (off_ms >= board.sheet.off_ms) == (end == "reboot")
    # The other output is left to its host.
    assert not board.hdmi or run.wires["hdmi"][0].fall > waveform.end


def test_if_drm_refuses_at_shutdown_vdd_waits_for_the_host():
    run = boot(Board(IVO, shutdown="video"), f"""{LIT}
        echo N >/sys/kernel/debug/failslab/ignore-gfp-wait
        echo 0 >/sys/kernel/debug/failslab/verbose
        mark last
        sim starve 1
        sim poweroff""")
    assert "cannot stop the video: -12" in run.messages
    assert run.broken == [] and run.waveform().high_at(run.waveform().end) == set()


def lit_at_boot(compatible=IVO, stops="enable", **changes):
    return Board(compatible, **{"link": "direct", "lit_by_boot_loader": True,
                                "boot_video_stops": stops, **changes})


HANDED_OVER = {
    "stopped at probe": lit_at_boot(stops="probe"),
    "EDID on VDD": lit_at_boot("laptop-lvds-panel", edid=PANELS[IVO].edid, edid_supply=False,
                               datasheet=PANELS[IVO]),
    "eDP": lit_at_boot(PANASONIC, hpd_ms=0, link="aux", dpcd_backlight=True),
    "eDP, stopped at probe": lit_at_boot(PANASONIC, "probe", hpd_ms=0, link="aux",
                                         dpcd_backlight=True),
}


@pytest.fixture(scope="module")
def handed_over():
    scenario = (f"sim modes host\npause 40000\nmark waiting\n{LIT}mark lit\nrest\n"
                f"mark off\n{LIT}mark back\nunload")
    return {name: boot(board, scenario) for name, board in HANDED_OVER.items()}


@pytest.mark.parametrize("name", HANDED_OVER)
def test_the_boot_loaders_vdd_first_falls_after_drm_stops_the_video(handed_over, name):
    run = handed_over[name]
    assert run.is_lit("load") and run.is_lit("lit") and run.is_lit("back")
    assert not run.high("waiting") & {"led", "pwm", "enable"} and run.high("off") == set()
    assert run.marks["lit"] < run.wires["vdd"][0].fall and run.findings == []
    # pwm-backlight's own probe, before ours, stops the PWM for a moment.
    broken = [measured.rule for measured in run.broken if measured.at_ns > run.marks["load"]]
    # The driver cannot see that a host has stopped the boot loader's video.
    assert broken == ["video-gap"] * name.endswith("stopped at probe")


NO_HOST = {
    "no driver": lit_at_boot(host={"compatible": '"sim,absent"'}),
    "no driver behind a bridge": lit_at_boot(link="encoder", host={"compatible": '"sim,absent"'},
                                             bridge={"powerdown-gpios": None}),
    "no driver for its bridge": lit_at_boot(link="encoder", bridge={"compatible": '"sim,absent"'}),
}


@pytest.mark.parametrize("name", NO_HOST)
def test_the_boot_loaders_picture_stays_lit_while_no_host_takes_the_panel(name):
    run = boot(NO_HOST[name], "pause 60000\nstatus\nmark last\nsim poweroff")
    assert run.is_lit("last") and run.status["state"] == "lit by the boot loader"
    assert [event for event in run.events("edge") if run.marks["load"] < event.ns
            < run.marks["last"]] == []
    assert run.waveform().high_at(run.waveform().end) == {"vdd", "video"}


def test_the_boot_loaders_picture_returns_if_the_hosts_probe_fails():
    run = boot(lit_at_boot(), "sim fail host-probe 0 99\nload panel_laptop\npause 2000\n"
               f"mark failed\nsim fail none 0 0\nsim bind host\n{LIT}mark lit", driver=None)
    assert run.events("fault") and run.is_lit("failed") and run.is_lit("lit")


def test_vdd_goes_off_with_the_video_of_a_host_that_is_known_to_stop_it():
    run = boot(lit_at_boot(stops="probe", host={"compatible": '"sim,host", "ti,am625-dss"'}),
               f"pause 40000\nmark waiting\n{LIT}mark lit")
    assert run.high("waiting") == set() and run.is_lit("lit")
    assert [measured for measured in run.broken if measured.at_ns > run.marks["load"]] == []


def test_vdd_that_is_on_under_a_dark_backlight_is_no_picture():
    run = boot(Board(IVO, link="direct", vdd={"regulator-boot-on": True},
                     host={"compatible": '"sim,absent"'}), "pause 1000\nstatus\nmark last")
    assert run.status["state"] == "left on by the boot loader" and run.high("last") == {"vdd"}


def test_nothing_else_cuts_vdd_under_the_boot_loaders_video():
    run = boot(lit_at_boot(), "bist 1\nbist 0\nsuspend_for 1\nsim unbind host\n"
               "refused rmmod panel_laptop\nstatus")
    assert run.status["state"] == "left on by the boot loader"
    assert run.waveform().high_at(run.waveform().end) == {"vdd", "video"}


@pytest.fixture(scope="module")
def bridged():
    return boot_each({
        "too slow": (Board(IVO, link="tc358775", panel={"prepare-delay-ms": "<30>"}), LIT),
        "no mode": (Board(link="tc358775", forced_mode="1024x768@60"), "sim modes host"),
        "enable low": (Board(IVO, vdd={"regulator-boot-on": True},
                             panel={"enable-gpios": gpio("panel-enable")}), LIT)})


def test_a_missed_limit_is_logged(bridged):
    run = bridged["too slow"]
    assert {measured.rule for measured in run.broken} == {"vdd-to-video"}
    assert any("from VDD to video; limit: 50 ms" in finding for finding in run.findings)


def test_a_forced_mode_finds_a_bus_format_on_a_panel_without_modes(bridged):
    run = bridged["no mode"]
    assert run.events("connector")[0].fields["format"] == 0x1010 and "vdd" not in run.wires
    assert [mode.h[0] for mode in run.offered] == [1024]


def test_vdd_that_is_on_under_a_low_enable_pin_gets_a_whole_cycle(bridged):
    run = bridged["enable low"]
    assert len(run.wires["vdd"]) == 2 and run.broken == []


OFF_MS = PANELS[IVO].off_ms
STORED = {"off-on-delay-us": "<500000>"}
# The board, and how long after insmod its VDD may come on, in ms.
FIRST_LIGHT = {
    "kept by the core": (Board(IVO, vdd=OFF_ON_DELAY), 0),
    "kept for 500 ms": (Board(IVO, vdd=STORED), 0),
    "with an EDID": (Board(edid=PANELS[IVO].edid, datasheet=PANELS[IVO], vdd=STORED), 12),
    "not kept": (Board(IVO), OFF_MS),
    "ignored by its driver": (Board(IVO, vdd=OFF_ON_DELAY, faulty_regulators=True), OFF_MS),
}
RELOAD = "unload\n{}load_again\n" + LIT


@pytest.fixture(scope="module")
def first_lights():
    scenario = RELOAD.format("pause 2000\nmark insmod\n") + RELOAD.format("")
    register = ("unload\nsim unbind vdd\npause 2000\n"
                "mark registered\nsim bind vdd\npause 300\nload_again\n" + LIT)
    # A suspend changes the clocks for the rest of the boot, so it comes last.
    return boot_each({**{name: (board, scenario) for name, (board, _) in FIRST_LIGHT.items()},
                      "registered": (Board(IVO, vdd=STORED), register),
                      "suspended": (Board(IVO, vdd=OFF_ON_DELAY), f"suspend_for 3\n{register}")})


@pytest.mark.parametrize("name", FIRST_LIGHT)
def test_first_light_waits_only_if_the_core_does_not_keep_the_off_time(first_lights, name):
    run, (_, ms) = first_lights[name], FIRST_LIGHT[name]
    assert (run.wires["vdd"][0].rise - run.marks["insmod"]) / MS == pytest.approx(ms, abs=2)
    assert len(run.times("vdd-off-time")) == 1 and run.broken == []


@pytest.mark.parametrize("name", ["registered", "suspended"])
def test_the_off_time_holds_from_the_regulators_registration(first_lights, name):
    """The core dates that by a clock which stops in suspend."""
    run = first_lights[name]
    assert 0 <= (run.wires["vdd"][0].rise - run.marks["registered"]) / MS - OFF_MS < 2
