# SPDX-License-Identifier: GPL-2.0-only
"""eDP panels: the hosts, the shared power-up, the DPCD backlight and each fault."""

import pytest

from simboard.board import Board, gpio, node, timing
from simboard.boot import boot, boot_each
from simboard.datasheets import GENERIC_EDP, PANELS
from simboard.edids import edp_edid_with, with_checksum
from simboard.peers import FULL_HD

pytestmark = pytest.mark.kasan

PANASONIC = PANELS["panasonic,vvx16t028j00"]
FASTER = FULL_HD._replace(khz=277000)
STRANGER = edp_edid_with(FULL_HD, bpc=6)
EXTENDED = edp_edid_with(FULL_HD, displayid=[FASTER])
MS = 1e6
TRIES = 3
LIT = "sim light host\n"
TWICE = f"sim modes host\n{LIT}mark lit\nrest\n{LIT}status\nrest\n"


def with_padding(edid):
    """Move the one extension past the first segment, behind two that hold no timing."""
    base = edid[:126] + bytes([3, (edid[127] - 2) % 256])
    empty = b"\x02\x03" + bytes(125) + b"\xfb"
    return base + empty * 2 + edid[128:]


def edp(**changes):
    return Board(**{"compatible": GENERIC_EDP, "link": "aux", "edid": STRANGER, **changes})


HOSTS = {
    "mtk, Panasonic": Board(PANASONIC.compatible, link="aux", dp_host="mtk"),
    "analogix": edp(dp_host="analogix", host={"force-hpd": True}),
    "msm": edp(dp_host="msm", dpcd_backlight=True),
    "sn65dsi86": edp(link="sn65dsi86"),
    "no aux-bus": edp(link="aux-no-bus", dp_host="analogix", host={"force-hpd": True}),
    "ddc-i2c-bus": edp(link="direct", edid_supply=False),
    "ddc-i2c-bus, no-hpd": edp(link="direct", edid_supply=False, panel={"no-hpd": True}),
}
# These have nothing to read the EDID from.
UNREAD = {"panel-timing": edp(link="direct", edid=None, panel={"panel-timing": timing(*FULL_HD)})}
DIM = f"mark dim\nbrightness 3\nmark unblank\n{LIT}brightness 5\nmark dimmed\n"
BACKLIGHT_FAULT = ("sim blank host\nsim fail dpcd-backlight+ 0 99\n"
                   f"{LIT}mark failed\nsim blank host\nsim fail none 0 0\n{LIT}mark relit")


@pytest.fixture(scope="module")
def hosts():
    return boot_each({name: (board, TWICE + (DIM + BACKLIGHT_FAULT) * board.dpcd_backlight)
                      for name, board in (HOSTS | UNREAD).items()})


@pytest.mark.parametrize("name", HOSTS | UNREAD)
def test_each_host_lights_it_and_the_edid_shares_the_first_power_up(hosts, name):
    run = hosts[name]
    assert (run.status["edid"] == "was read") == (name in HOSTS)
    assert run.findings == [] and run.broken == [] and run.is_lit("lit")
    assert run.wires["vdd"][0].fall > run.marks["lit"] and len(run.waveform().light) >= 2
    assert run.offered == (run.board.sheet.modes or [FULL_HD])


def test_the_dpcd_backlight_starts_bright_and_keeps_a_level_set_while_off(hosts):
    run = hosts["msm"]
    assert run.events("level")[0].text == "1023" and run.parts["dim"].events("edge") == []
    assert [event.text for event in run.parts["unblank"].events("level")] == ["3", "5"]


def test_a_dpcd_backlight_that_refuses_ends_dark_and_lights_next_time(hosts):
    run = hosts["msm"]
    assert any("cannot turn on backlight" in message for message in run.messages)
    assert not run.high("failed") & {"led", "pwm", "enable"} and run.is_lit("relit")


@pytest.mark.parametrize("link", ["aux", "aux-no-bus"])
def test_an_oled_panel_is_dimmed_over_aux_though_the_tree_has_a_backlight(link):
    base = STRANGER[:108] + b"\0\0\0\xfe\0ATNA33XC20-0\n" + STRANGER[126:127]
    board = edp(link=link, edid=with_checksum(base), dpcd_backlight=True,
                panel={"backlight": "<&el_on>"}, extra=node("el_on: el-on", {
                    "compatible": '"gpio-backlight"', "gpios": gpio("panel-enable")}))
    run = boot(board, f"load gpio_backlight\n{LIT}brightness 300\nmark lit\nsim unbind host\n"
               f"sim bind host\nsim settle\n{LIT}mark back")
    assert [event.text for event in run.events("level")][:2] == ["1023", "300"]
    assert run.is_lit("lit") and run.is_lit("back") and run.broken == []
    assert run.wires["panel-enable"][0].rise < run.marks["lit"]


@pytest.mark.parametrize("failed_before", [False, True])
def test_the_edid_is_fetched_while_rockchips_own_driver_detects_the_panel(failed_before):
    """That driver has its PHY on for the prepare of its detection, and off in get_modes."""
    modes = "sim set aux-phy-off 1\nsim modes host\nsim set aux-phy-off 0\n"
    run = boot(edp(link="aux-no-bus", edid=EXTENDED, sink_lanes=2),
               f"{modes}refused " * failed_before + f"sim call panel prepare\n{modes}"
               f"{LIT}mark lit\nstatus\nsim unbind panel\nfind_leaks")
    assert set(run.offered) == {FULL_HD, FASTER} and run.status["link"] == "2 lanes of 5400 Mbit/s"
    assert run.is_lit("lit") and len(run.findings) == failed_before and run.broken == []


def test_edid_firmware_serves_a_panel_with_no_bus():
    run = boot(edp(link="direct", edid=None), TWICE, files={"own.bin": EXTENDED},
               options=["drm.edid_firmware=eDP-1:own.bin"])
    assert run.status["edid"] == "is overridden" and set(run.offered) == {FULL_HD, FASTER}
    assert len(run.wires["vdd"]) == 2 and run.broken == []


ASK_TWICE = "sim modes host\nsim modes host\nrefused sim light host\nmark failed-$case\n"
RECOVER = f"sim fail none 0 0\nsim hpd 120000\n{LIT}mark lit-$case\n"
# What goes wrong before the driver binds, and what its one message must say.
FAULTS = {
    "no-hpd": ("sim hpd never", "saw no HPD"),
    "silent": ("sim fail aux 0 99999", "no answer on AUX"),
    "deferring": ("sim fail aux-defer 0 99999", "no answer on AUX"),
    "no-eeprom": ("sim fail ddc 0 99999", "the EDID does not answer"),
    "corrupt": ("sim fail edid-block 0 99999", "the EDID has a bad checksum"),
}
LIGHT = f"sim modes host\n{LIT}mark lit-$case\nstatus\n"
# What is done before the driver binds, and after.
STORIES = {
    **{name: (plant, f"sim light-hdmi host\n{ASK_TWICE}{RECOVER}")
       for name, (plant, _) in FAULTS.items()},
    "idle": ("", "sim modes host\nmark read\npause 3000\nmark asleep\npause 60000\n" + LIGHT),
    "suspended": ("", f"suspend_for 1\nmark woken\n{LIGHT}suspend_for 1\nmark resumed"),
    "removed": ("", f"unload\nmark gone\npause 3000\nload_again\n{LIGHT}"),
    "second-cycle": ("sim hpd never\n{ pause 1000; sim hpd 120000; } &", LIGHT),
    "recognised": (f"sim edid {PANASONIC.edid.hex()}", LIGHT),
    "four-blocks": (f"sim edid {with_padding(EXTENDED).hex()}", LIGHT),
    "glitch": (f"sim edid {EXTENDED.hex()}\nsim fail edid-extension 0 2", LIGHT),
    "bad-extension": (f"sim edid {EXTENDED.hex()}\nsim fail edid-extension 0 99999", LIGHT),
    "lost-extension": (f"sim edid {EXTENDED.hex()}\nsim fail ddc 1 99999", LIGHT),
}


@pytest.fixture(scope="module")
def whole():
    """One boot, in which the driver binds afresh for each story."""
    return boot(edp(hdmi=True, dp_host="mtk"), "".join(f"""
        sim unbind host
        sim fail none 0 0
        sim edid {STRANGER.hex()}
        case={name}
        mark story-{name}
        {before}
        sim bind host
        sim settle
        {after}
        """ for name, (before, after) in STORIES.items()) + "find_leaks")


@pytest.fixture(scope="module")
def stories(whole):
    return {name.removeprefix("story-"): run for name, run in whole.split(r"story-\S+").items()}


def test_every_story_keeps_every_rule(whole):
    # The Panasonic's own sequence is shorter than the one that this run is held to.
    start, end = whole.marks["story-recognised"], whole.marks["story-four-blocks"]
    assert [measured for measured in whole.broken if not start < measured.at_ns <= end] == []
    assert all(whole.is_lit(f"lit-{name}") for name in STORIES)


@pytest.mark.parametrize("name", FAULTS)
def test_a_fault_gets_bounded_tries_and_one_message_and_leaves_nothing_on(whole, stories, name):
    run, failed = stories[name], whole.marks[f"failed-{name}"]
    (finding,) = run.findings
    assert FAULTS[name][1] in finding and "check the cable" in finding
    assert len([message for message in run.messages if "kHz" not in message]) == 1
    assert whole.high(f"failed-{name}") == set() and run.wires["hdmi"][0].rise < failed
    # Probe makes up to three power cycles, and each of three askings one.
    assert len([pulse for pulse in run.wires["vdd"] if pulse.rise < failed]) <= TRIES + 3


def test_without_a_modeset_vdd_goes_off_and_stays_off(whole, stories):
    assert whole.high("read") == {"vdd", "hpd"} and whole.high("asleep") == set()
    assert len(stories["idle"].events("ddc")) == 1
    assert stories["idle"].wires["vdd"][1].rise > whole.marks["asleep"] + 60000 * MS


def test_suspend_and_removal_turn_off_a_panel_that_is_only_awake(whole):
    assert whole.high("woken") == whole.high("gone") == set() and whole.is_lit("resumed")


def test_a_panel_that_needs_a_second_power_cycle_gets_one(stories):
    assert stories["second-cycle"].findings == [] and len(stories["second-cycle"].wires["vdd"]) == 2


def test_the_panasonic_is_recognised_and_any_other_has_its_edids_depth(stories):
    assert stories["recognised"].status["compatible"] == PANASONIC.compatible
    assert stories["recognised"].offered == PANASONIC.modes
    assert stories["idle"].events("connector")[0].fields["bpc"] == 6


@pytest.mark.parametrize("name", ["four-blocks", "glitch"])
def test_an_extensions_timings_are_offered(stories, name):
    assert set(stories[name].offered) == {FULL_HD, FASTER} and stories[name].findings == []


@pytest.mark.parametrize("name, fault", [("bad-extension", "has a bad checksum"),
                                         ("lost-extension", "does not answer")])
def test_a_bad_extension_is_left_out_with_one_warning(stories, name, fault):
    (finding,) = stories[name].findings
    assert f"extension 1 {fault}" in finding and stories[name].offered == [FULL_HD]
