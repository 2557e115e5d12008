# SPDX-License-Identifier: GPL-2.0-only
"""Suspend, shutdown and removal: while lit, while dark, and in the middle of a delay."""

import itertools

import pytest

from simboard.board import Board
from simboard.boot import boot
from simboard.datasheets import PANELS

pytestmark = pytest.mark.kasan

IVO, PANASONIC = "ivo,m140nwr2-r2", "panasonic,vvx16t028j00"
FALL_MS = PANELS[IVO].off_ms - PANELS[IVO].least("vdd-off-time")
LIT = "sim light host\n"
MOMENTS = {
    "lit": LIT,
    "dark": LIT + "sim blank host\n",
    "lighting": "sim blank host\npause 600\nsim light host &\npause 100\n",
    "darkening": LIT + "sim blank host &\npause 100\n",
    "in-off-time": LIT + "sim blank host\nsim light host &\npause 100\n",
}
# Each leaves the display ready to be lit again.
EVENTS = {
    "suspend": "suspend_for 3",
    "unbind-host": "sim unbind host\npause 21\nmark gone-$case\nsim bind host",
    "unbind-panel": "sim unbind panel\nmark gone-$case\nsim bind panel\nsim settle",
    "remove-overlay": "refused sim unoverlay\nsim unbind host\nrefused sim unoverlay\n"
                      "sim unbind encoder\nsim unoverlay\nmark gone-$case\n"
                      "sim overlay display.dtbo\nsim settle",
    "rmmod": "refused rmmod panel_laptop\nunload\nmark gone-$case\nload_again",
}


@pytest.fixture(scope="module", params=EVENTS)
def survivor(request):
    scenario = "sim overlay display.dtbo\nsim settle\nsim modes host\n" + "".join(
        f"case={name}\n{moment}{EVENTS[request.param]}\nwait\n{LIT}mark back-$case\n"
        for name, moment in MOMENTS.items())
    return boot(Board(IVO), scenario + "find_leaks", in_overlay=True)


@pytest.mark.parametrize("moment", MOMENTS)
def test_the_sequence_holds_and_the_display_comes_back(survivor, moment):
    assert survivor.broken == [] and survivor.is_lit(f"back-{moment}")
    assert all(survivor.high(mark) == set() for mark in survivor.marks if "gone" in mark)


@pytest.mark.parametrize("moment, end", zip(MOMENTS, itertools.cycle(["poweroff", "reboot"])))
def test_shutdown_ends_with_every_pin_low(moment, end):
    run = boot(Board(IVO), f"{MOMENTS[moment]}mark last\nsim {end}")
    waveform = run.waveform()
    assert run.broken == [] and waveform.high_at(waveform.end) == set()
    # The boot loader cannot know when VDD fell, so a reboot waits.
    assert (waveform.end - waveform.pulses["vdd"][-1].fall >= 500e6) == (end == "reboot")


def test_time_asleep_counts_towards_the_off_time():
    run = boot(Board(IVO, panel={"unprepare-delay-ms": "<3000>"}),
               LIT + "suspend_for 2\nmark short\nsuspend_for 9\nmark long")
    short, long = run.times("vdd-off-time")
    assert short == pytest.approx(3000 + FALL_MS, abs=1) and 7000 < long < 10000
    assert run.is_lit("short") and run.is_lit("long") and run.broken == []


def test_probe_does_not_wait_out_the_off_time_but_the_first_light_does():
    run = boot(Board(IVO), LIT)
    assert run.marks["loaded"] - run.marks["load"] < 20e6
    assert 0 <= (run.wires["vdd"][0].rise - run.marks["load"]) / 1e6 - PANELS[IVO].off_ms < 1


@pytest.mark.parametrize("link, feeder", [("encoder", "encoder"), ("dsi", "bridge"),
                                          ("direct", "host")])
def test_rmmod_is_refused_until_the_feeder_is_unbound_and_unbinds_nobody(link, feeder):
    run = boot(Board(IVO, link=link), f"""
        refused rmmod panel_laptop
        refused rmmod pwm_bl
        {"sim unbind host" * (link == "encoder")}
        refused rmmod panel_laptop
        sim unbind {feeder}
        rmmod panel_laptop
        load panel_laptop
        sim bind {feeder}
        sim bind host
        {LIT}mark back
        find_leaks""")
    assert run.is_lit("back") and run.broken == []


@pytest.mark.parametrize("use", ["", "sim modes host"], ids=["modes never read", "modes read"])
def test_an_open_card_keeps_the_module_past_its_host(use):
    run = boot(Board(IVO, link="direct", host={"sim,no-unplug": True}),
               f"exec 7</dev/dri/card0\n{use}\nrefused unload\nexec 7<&-\nunload\nload_again\n"
               f"{LIT}mark back\nrefused test -e /sys/bus/platform/drivers/panel-laptop/unbind")
    assert run.is_lit("back") and run.broken == []


def test_a_command_may_race_the_simulated_hosts_unbind():
    run = boot(Board(IVO), "sim light host &\npause 10\nsim unbind host &\npause 10\n"
               "sim modes host || true\nwait\nrefused sim modes host")
    assert len(run.waveform().light) == 1 and run.broken == []


def test_under_an_aux_bus_the_host_must_go_first():
    run = boot(Board(PANASONIC, link="aux"), f"{LIT}suspend_for 3\nmark awake\n"
               f"refused rmmod panel_laptop\nunload\nload_again\n{LIT}mark back")
    assert run.is_lit("awake") and run.is_lit("back") and run.broken == []


def test_the_module_is_kept_until_drm_has_returned_from_its_code():
    run = boot(Board(IVO, link="direct", host={"sim,slow-release": True}),
               f"exec 7</dev/dri/card0\n{LIT}sim unbind host\n"
               "(exec 7<&-; pause 50; refused unload) &\n"
               f"pause 1\nexec 7<&-\nwait $!\nunload\nload_again\n{LIT}mark back")
    assert run.is_lit("back")
