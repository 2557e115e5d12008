# SPDX-License-Identifier: GPL-2.0-only
"""The generic compatibles recognise and repair an EDID, and cope without one."""

import pytest

from simboard.board import Board, timing
from simboard.boot import boot, boot_each
from simboard.datasheets import GENERIC, GENERIC_EDP, LVDS_PANELS, PANELS, UNKNOWN, Mode
from simboard.edids import edid_with, edp_edid_with, with_checksum
from simboard.peers import FULL_HD

IVO, B133, PANASONIC = (PANELS[name] for name in
                        ("ivo,m140nwr2-r2", "auo,b133xw01-v7", "panasonic,vvx16t028j00"))
WXGA = Mode(68900, (1280, 48, 32, 48), (800, 3, 6, 7))
# The front porch and the sync leave a back porch of -10, and of 0.
CRAMPED = Mode(69300, (1366, 48, 42, -10), (768, 3, 22, 0))
NO_SYNC = Mode(69300, (1366, 0, 0, 90), (768, 0, 0, 25))
FULL_HD_48, FULL_HD_144 = FULL_HD._replace(khz=110900), FULL_HD._replace(khz=332757)
HD_PLUS = Mode(100000, (1600, 48, 32, 120), (900, 3, 5, 18))
# A base block's timing ends at 655 MHz.
UHD_120 = Mode(1075804, (3840, 8, 32, 40), (2160, 113, 8, 6))
STRANGER = edid_with(WXGA)
BAD_EDIDS = {"does not answer": b"", "is all zeros": bytes(128), "is all ones": b"\xff" * 128,
             "has a bad checksum": STRANGER[:-1] + bytes([STRANGER[-1] ^ 1])}
TRIES = 3
# The last byte of a timing, and DRM's flags for it: +H is 1, -H 2, +V 4 and -V 8.
SYNCS = {"-H -V": (0x18, 0b1010), "+H -V": (0x1a, 0b1001), "-H +V": (0x1c, 0b0110)}

SHOW_EDID = "od -An -v -tx1 /sys/class/drm/card*-LVDS-1/edid"
LIGHT = "sim modes host\nsim light host\nstatus"
DARK = "sim modes host\nrefused sim light host"


def edp(edid, **board):
    return Board(GENERIC_EDP, edid=edid, **board)


CASES = {
    **{name: (Board(edid=sheet.edid, datasheet=sheet), LIGHT)
       for name, sheet in LVDS_PANELS.items()},
    "stranger": (Board(edid=STRANGER), LIGHT),
    "cached": (Board(edid=STRANGER), f"sim modes host\nmark again\nsim modes host\n{SHOW_EDID}"),
    "on VDD": (Board(edid=STRANGER, edid_supply=False), LIGHT),
    "VDD named twice": (Board(edid=STRANGER, edid_supply=False, panel={"edid-supply": "<&vdd>"}),
                        LIGHT),
    "same ID": (Board(edid=edid_with(WXGA, like=IVO.edid)), LIGHT),
    "cramped": (Board(edid=edid_with(CRAMPED)), LIGHT),
    "no sync": (Board(edid=edid_with(NO_SYNC)), LIGHT),
    "two links": (Board(edid=edid_with(FULL_HD), dual_link=True), LIGHT),
    "one link": (Board(edid=edid_with(FULL_HD)), DARK),
    "eDP": (Board(edid=PANASONIC.edid), DARK),
    "says DisplayPort": (Board(edid=edp_edid_with(WXGA)), LIGHT),
    "says two links": (Board(edid=edid_with(HD_PLUS, links=2)), DARK),
    "says one link": (Board(edid=edid_with(HD_PLUS, links=1)), LIGHT),
    "says 8 bits": (Board(edid=edid_with(WXGA, bpc=8)), LIGHT),
    "extensions": (edp(edp_edid_with(FULL_HD, 10, cta=[WXGA, FULL_HD_48], displayid=[FULL_HD_144]),
                       link="aux"), LIGHT),
    "DisplayID alone": (edp(edp_edid_with(None, displayid=[UHD_120])), LIGHT),
    "eDP, fitted": (edp(edp_edid_with(FULL_HD), panel={"pixel-clocks-hz": "<141000000>"}), LIGHT),
    "eDP, timing": (edp(None, panel={"panel-timing": timing(*FULL_HD), "bus-format": "<0x100a>"}),
                    LIGHT),
    "eDP, recognised": (edp(PANASONIC.edid, datasheet=PANASONIC), LIGHT),
    "eDP, an LVDS panel": (edp(IVO.edid), DARK),
    "eDP, named, wrong": (Board(PANASONIC.compatible, edid=edid_with(FULL_HD)), DARK),
    "nothing": (Board(), DARK),
    **{name: (Board(edid=with_checksum(STRANGER[:71] + bytes([byte]) + STRANGER[72:])), LIGHT)
       for name, (byte, _) in SYNCS.items()},
    "glitch": (Board(edid=STRANGER), f"sim fail ddc 0 {TRIES - 1}\n{LIGHT}"),
    "plugged in late": (Board(edid=b""), f"{DARK}\nsim edid {STRANGER.hex()}\n{LIGHT}"),
    "named, right": (Board(IVO.compatible, edid=IVO.edid), LIGHT),
    "named, wrong": (Board(IVO.compatible, edid=B133.edid), LIGHT),
    "named, another size": (Board(IVO.compatible, edid=STRANGER), DARK),
    "named, silent": (Board(IVO.compatible, edid=b""), LIGHT),
    **{fault: (Board(edid=edid, edid_supply=False), DARK) for fault, edid in BAD_EDIDS.items()},
    **{f"{fault}, timing": (Board(edid=edid, panel={"panel-timing": timing(*WXGA)}), LIGHT)
       for fault, edid in BAD_EDIDS.items()},
}


@pytest.fixture(scope="module")
def runs():
    return boot_each(CASES)


@pytest.mark.parametrize("name", CASES)
def test_the_sequence_holds_and_nothing_stays_powered(runs, name):
    run = runs[name]
    assert run.broken == []
    assert all(pulses[-1].fall <= run.waveform().end for pulses in run.wires.values())
    assert len(run.waveform().light) == CASES[name][1].endswith(LIGHT)


@pytest.mark.parametrize("name", LVDS_PANELS)
def test_one_of_our_panels_gets_its_table_entry(runs, name):
    assert runs[name].status["compatible"] == name and runs[name].status["source"] == "table"
    assert runs[name].offered == PANELS[name].modes and runs[name].findings == []


@pytest.mark.parametrize("name", ["stranger", "same ID", "glitch"])
def test_any_other_gets_its_own_mode_in_18_bits(runs, name):
    run = runs[name]
    assert (run.status["compatible"], run.status["source"]) == (GENERIC, "EDID")
    assert run.offered == [WXGA] and run.findings == []
    assert run.events("connector")[0].fields.items() >= {"format": 0x1010, "bpc": 6}.items()


@pytest.mark.parametrize("name", SYNCS)
def test_each_sync_reaches_the_host_with_the_edids_polarity(runs, name):
    assert runs[name].events("driven")[0].fields["flags"] == SYNCS[name][1]


def test_the_edid_is_read_once_with_its_own_supply_and_shown(runs):
    run = runs["cached"]
    assert list(run.wires) == ["edid"] and len(run.events("ddc")) == 1
    assert bytes.fromhex(run.parts["again"].output) == STRANGER


@pytest.mark.parametrize("name", ["on VDD", "VDD named twice"])
def test_a_read_on_vdd_owes_the_off_time(runs, name):
    assert runs[name].times("vdd-off-time") == [pytest.approx(UNKNOWN.off_ms + 0.5, abs=0.5)]


@pytest.mark.parametrize("name, stated", [("cramped", CRAMPED), ("no sync", NO_SYNC)])
def test_porches_are_repaired_inside_the_blanking(runs, name, stated):
    (mode,) = runs[name].offered
    assert (mode.khz, mode.h[0], mode.v[0]) == (stated.khz, stated.h[0], stated.v[0])
    assert (sum(mode.h), sum(mode.v)) == (sum(stated.h), sum(stated.v))
    assert min(mode.h + mode.v) >= 1
    for finding, before, after in zip(runs[name].findings, stated[1:], mode[1:], strict=True):
        assert "/".join(map(str, before[1:])) in finding
        assert "repaired to " + "/".join(map(str, after[1:])) in finding


def test_a_fast_mode_needs_two_links(runs):
    assert runs["two links"].driven == [FULL_HD]
    assert runs["one link"].offered == []
    assert "138500 kHz, too fast for one LVDS link" in runs["one link"].findings[0]


def test_what_an_edid_states_of_links_and_depth_is_used(runs):
    assert runs["says one link"].findings == []
    assert "its EDID states two" in runs["says two links"].findings[0]
    assert "says DisplayPort, which is taken for a mistake" in runs["says DisplayPort"].findings[0]
    assert runs["says 8 bits"].events("connector")[0].fields["bpc"] == 8


@pytest.mark.parametrize("name, modes, bpc", [
    ("extensions", [FULL_HD, FULL_HD_144, FULL_HD_48], 10), ("DisplayID alone", [UHD_120], 8),
    ("eDP, timing", [FULL_HD], 8), ("eDP, recognised", PANASONIC.modes, 8)])
def test_an_edp_panel_gets_its_native_timings_and_depth(runs, name, modes, bpc):
    run = runs[name]
    assert run.offered == modes and run.findings == []
    assert run.events("connector")[0].fields["bpc"] == bpc


def test_an_edp_panel_is_fitted_like_any_other(runs):
    assert runs["eDP, fitted"].driven == [FULL_HD._replace(khz=141000)]
    assert runs["eDP, fitted"].status["fit"] == "near"


def test_the_panasonic_is_told_from_other_edp_panels(runs):
    assert runs["eDP, recognised"].status["compatible"] == PANASONIC.compatible
    assert f'use the compatible "{GENERIC_EDP}"' in runs["eDP, named, wrong"].findings[0]


@pytest.mark.parametrize("name, cause", [
    ("eDP", PANASONIC.compatible), ("nothing", "no EDID"),
    ("eDP, an LVDS panel", IVO.compatible), ("named, another size", GENERIC)])
def test_no_mode_is_made_up(runs, name, cause):
    assert runs[name].offered == [] and cause in runs[name].findings[0]


@pytest.mark.parametrize("fault", BAD_EDIDS)
def test_a_bad_edid_is_retried_and_then_says_what_to_check(runs, fault):
    run = runs[fault]
    assert run.offered == []
    assert f"the EDID {fault} after {TRIES} tries" in run.findings[0]
    assert "check the cable" in run.findings[0]
    # The scenario asks twice.
    assert len(run.events("ddc")) == TRIES * 2


@pytest.mark.parametrize("fault", BAD_EDIDS)
def test_a_panel_timing_stands_in_for_a_bad_edid(runs, fault):
    run = runs[f"{fault}, timing"]
    assert run.driven == [WXGA] and f"the EDID {fault}" in run.findings[0]


@pytest.mark.parametrize("name, warning", [
    ("named, right", []), ("named, silent", ["does not answer"]),
    ("named, wrong", [f'use the compatible "{B133.compatible}"'])])
def test_a_named_panel_keeps_its_entry(runs, name, warning):
    assert runs[name].driven == IVO.modes
    assert all(text in finding for text, finding in zip(warning, runs[name].findings, strict=True))


@pytest.mark.parametrize("attached", [None, IVO.edid], ids=["no bus", "another panel"])
def test_edid_firmware_wins_and_needs_no_read(attached):
    run = boot(Board(edid=attached), LIGHT, files={"own.bin": STRANGER},
               options=["drm.edid_firmware=LVDS-1:own.bin"])
    assert run.driven == [WXGA] and run.status["edid"] == "is overridden"
    assert run.events("ddc") == [] and "edid" not in run.wires and run.broken == []
