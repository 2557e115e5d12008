# SPDX-License-Identifier: GPL-2.0-only
"""Fitting to a Raspberry Pi 4's DSI clocks, through the kernel's SN65DSI83 driver."""

import pytest

from simboard.board import Board
from simboard.boot import boot_each
from simboard.datasheets import LVDS_PANELS, PANELS, Mode
from simboard.edids import edid_with

B133 = "auo,b133xw01-v7"
FULL_HD = Mode(138500, (1920, 48, 32, 80), (1080, 3, 5, 23))
CYCLES = "sim modes host\nsim light host\nsim blank host\nsim light host\nsim blank host"
FITTED = [(name, lanes) for name in LVDS_PANELS for lanes in (2, 4)]


def pi4_clocks(lanes):
    """3 GHz over an integer is each lane's bit rate, and a pixel has 24 bits."""
    return [3_000_000_000 * lanes // 24 // divider for divider in range(3, 13)]


def on_pi4(lanes, clocks=None, **board):
    return Board(link="dsi", lanes=lanes, **board, panel={
        "pixel-clocks-hz": f"<{' '.join(map(str, clocks or pi4_clocks(lanes)))}>"})


@pytest.fixture(scope="module")
def runs():
    return boot_each({
        **{(name, lanes): (on_pi4(lanes, compatible=name), CYCLES) for name, lanes in FITTED},
        "by EDID": (on_pi4(2, edid=PANELS[B133].edid, datasheet=PANELS[B133]), CYCLES),
        "two links": (on_pi4(4, edid=edid_with(FULL_HD), dual_link=True), CYCLES),
        "not told": (Board(B133, link="dsi", lanes=2), CYCLES),
        "no fit": (on_pi4(2, [41666666, 83333333], compatible=B133),
                   "sim modes host\nrefused sim light host\nrefused sim call panel prepare")})


def bridge_timing(run):
    """What the SN65DSI83's registers hold, by the addresses in its datasheet."""
    registers = bytes.fromhex(run.events("registers")[0].text)

    def word(address):
        return int.from_bytes(registers[address:address + 2], "little")

    return {"h": (word(0x20), registers[0x38], word(0x2c), registers[0x34]),
            "v": (word(0x24), registers[0x3a], word(0x30), registers[0x36]),
            "lanes": 4 - (registers[0x10] >> 3 & 3), "divider": (registers[0x0b] >> 3) + 1,
            "dsi_mhz": registers[0x12] * 5, "lvds_range": registers[0x0a] >> 1 & 7,
            "format": registers[0x18] & 0xf8}


@pytest.mark.parametrize("name, lanes", FITTED)
def test_the_host_drives_the_mode_unchanged_and_inside_the_limits(runs, name, lanes):
    run = runs[name, lanes]
    assert set(run.driven) == set(run.offered) and len(run.offered) == 1
    assert run.driven[0].khz in [hz // 1000 for hz in pi4_clocks(lanes)]
    assert PANELS[name].allows(run.driven[0]) and run.findings == []


@pytest.mark.parametrize("name, lanes", FITTED)
def test_the_bridge_is_given_that_mode(runs, name, lanes):
    mode = runs[name, lanes].driven[0]
    assert bridge_timing(runs[name, lanes]) == {
        "h": mode.h, "v": mode.v, "lanes": lanes, "divider": 12 // lanes,
        "dsi_mhz": mode.khz * 12 // lanes // 5000 * 5, "lvds_range": (mode.khz - 12500) // 25000,
        # Both syncs negative, one link, 18 bits.
        "format": 0x70}


@pytest.mark.parametrize("case", [*FITTED, "by EDID", "two links"], ids=str)
def test_the_sequence_holds_with_the_bridges_delays(runs, case):
    run = runs[case]
    assert run.broken == [] and len(run.waveform().light) == 2
    assert min(run.times("vdd-to-video")) > 10


def test_the_b133xw01_is_kept_from_83_mhz(runs):
    assert runs["not told"].driven[0].khz == 83333
    assert runs[B133, 2].driven[0].khz == runs["by EDID"].driven[0].khz == 62500


def test_two_links_get_even_lengths(runs):
    (mode,) = set(runs["two links"].driven)
    assert mode.khz == 125000 and all(length % 2 == 0 for length in mode.h)
    assert bridge_timing(runs["two links"])["format"] & 0x10 == 0


def test_without_a_fit_there_is_no_mode_and_no_power(runs):
    run = runs["no fit"]
    assert run.offered == [] and "vdd" not in run.wires
    assert all(text in run.findings[0] for text in
               ("41666 83333", "nearest is 83333 kHz, 3334 kHz too fast", "55614-80000 kHz"))
