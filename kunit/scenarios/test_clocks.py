# SPDX-License-Identifier: GPL-2.0-only
"""Fitting a mode to a host's clocks, a bridge's registers and a panel-timing's ranges."""

import pytest

from simboard.board import Board, child
from simboard.boot import boot_each
from simboard.datasheets import GENERIC, LVDS_PANELS, PANELS, Mode
from simboard.edids import edid_with, with_checksum
from simboard.peers import FULL_HD

B133, B116 = "auo,b133xw01-v7", "auo,b116xw03-v0"
HD = Mode(75000, (1366, 48, 32, 114), (768, 3, 6, 24))
WIDE_PORCH = Mode(77000, (1366, 16, 16, 270), (768, 1, 3, 8))
FAST = Mode(100000, (1600, 48, 32, 120), (900, 3, 5, 18))
CYCLES = "sim modes host\nsim light host\nrest\nsim light host\nrest"


def pi4_clocks(lanes):
    """3 GHz over an integer is each lane's bit rate, and a pixel has 24 bits."""
    return [3_000_000_000 * lanes // 24 // divider for divider in range(3, 13)]


FITTED = [(name, lanes) for name, sheet in LVDS_PANELS.items() if sheet.links == 1
          for lanes in (2, 4) if any(sheet.clock_khz.allows(hz / 1000) for hz in pi4_clocks(lanes))]


def on_pi4(lanes, clocks=None, **board):
    return Board(link="dsi", lanes=lanes, **board, panel={
        "pixel-clocks-hz": f"<{' '.join(map(str, clocks or pi4_clocks(lanes)))}>"})


def on_pi5(lanes, edid, **board):
    return Board(link="dsi", lanes=lanes, pi4_clock=False, edid=edid, **board)


def with_ranges(clocks, clock="55000000 60000000 75000000", compatible=GENERIC, **changed):
    lengths = {"hactive": "1280", "hfront_porch": "20 32 200", "hsync_len": "44",
               "hback_porch": "20 32 200", "vactive": "720", "vfront_porch": "5 9 60",
               "vsync_len": "5", "vback_porch": "5 9 60", **changed, "clock_frequency": clock}
    return Board(compatible, panel={"pixel-clocks-hz": f"<{clocks}>", "panel-timing": child(
        {name.replace("_", "-"): f"<{cells}>" for name, cells in lengths.items()})})


def deep(edid):
    """As EDID 1.4, with 8 bits a colour."""
    return with_checksum(bytearray(edid[:19] + b"\x04\xa0" + edid[21:]))


def fed_by(compatible, properties=None, **board):
    return Board(link="direct", edid=edid_with(FULL_HD), **board,
                 host={"compatible": f'"{compatible}", "sim,host"', **(properties or {})})


IMX6, RK3288 = "fsl,imx6q-ldb", "rockchip,rk3288-lvds"
IVO_LENGTHS = dict(hactive="1366", hfront_porch="48", hsync_len="32", hback_porch="160",
                   vactive="768", vfront_porch="3", vsync_len="12", vback_porch="25")
LIT = {
    "wide porch": on_pi5(4, edid_with(WIDE_PORCH)),
    "wide porch, two links": on_pi5(4, edid_with(FULL_HD._replace(h=(1920, 16, 16, 300))),
                                    dual_link=True),
    "two lanes": on_pi5(2, edid_with(FAST, links=1)),
    "beyond its sheet": Board(B116, panel={"pixel-clocks-hz": "<62500000>", "beyond-limits": True}),
    "beyond one link": Board(edid=edid_with(FAST), panel={"beyond-limits": True}),
    "8 bits": Board(link="dsi", lanes=4, pi4_clock=False, edid=deep(edid_with(HD))),
    "wide range": with_ranges("74250000"),
    "range out of order": with_ranges("62000000", clock="75000000 60000000 55000000"),
    "i.MX6": fed_by(IMX6, {"fsl,dual-channel": True}),
    "RK3288": fed_by(RK3288, {"rockchip,output": '"duallvds"'}),
}
# The board, and what the driver must say of it.
DARK = {
    "above the range": (with_ranges("62000000", clock="55000000 60000000 61000000"),
                        "1000 kHz too fast"),
    "below the range": (with_ranges("54000000"), "1000 kHz too slow"),
    "outside a named panel's range": (
        with_ranges("83333333", "75000000 77900000 80000000", "ivo,m140nwr2-r2", **IVO_LENGTHS),
        "3334 kHz too fast"),
    "below its sheet": (Board(B116, panel={"pixel-clocks-hz": "<62500000>"}), "BEYOND_LIMITS=1"),
    "two links on one": (Board(edid=edid_with(FAST, links=2)), "its EDID states two"),
    "i.MX6, one link": (fed_by(IMX6), "add fsl,dual-channel"),
    "i.MX6, two ports": (fed_by(IMX6, dual_link=True), "two only with fsl,dual-channel"),
    "RK3288, one link": (fed_by(RK3288, {"rockchip,output": '"lvds"'}), '"duallvds"'),
}


@pytest.fixture(scope="module")
def runs():
    return boot_each({
        **{(name, lanes): (on_pi4(lanes, compatible=name), CYCLES) for name, lanes in FITTED},
        **{name: (board, CYCLES) for name, board in LIT.items()},
        **{name: (board, "refused sim light host") for name, (board, _) in DARK.items()},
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
        # Each negative sync, one link, 18 bits.
        "format": 0x10 + sum(bit for bit, sign in zip((0x40, 0x20), PANELS[name].syncs[0])
                             if sign == "-")}


@pytest.mark.parametrize("case", [*FITTED, "by EDID", "two links", "two lanes"], ids=str)
def test_the_sequence_holds_with_the_bridges_delays(runs, case):
    run = runs[case]
    assert run.broken == [] and len(run.waveform().light) == 2
    assert min(run.times("vdd-to-video")) > 10


def test_the_b133xw01_is_kept_from_83_mhz(runs):
    assert runs["not told"].driven[0].khz == 83333
    assert runs[B133, 2].driven == runs["by EDID"].driven
    assert runs[B133, 2].driven[0] == PANELS[B133].modes[0]._replace(khz=62500)


def test_beyond_limits_lets_a_panel_run_slower_or_on_one_link(runs):
    assert runs["beyond its sheet"].driven[0] == PANELS[B116].modes[0]._replace(khz=62500)
    assert "the fit is outside" in runs["beyond its sheet"].findings[0]
    assert runs["beyond one link"].driven[0] == FAST


def test_an_edid_that_states_8_bits_sets_the_bridge_to_vesa_24(runs):
    assert bytes.fromhex(runs["8 bits"].events("registers")[0].text)[0x18] & 0x0a == 0x08


@pytest.mark.parametrize("name, khz, htotal", [
    ("wide porch", 77000, 1668), ("wide porch, two links", 138500, 2252),
    ("two lanes", 83333, 1800)])
def test_without_a_clock_list_the_bridge_still_holds_the_mode(runs, name, khz, htotal):
    mode, held = runs[name].driven[0], bridge_timing(runs[name])
    assert (mode.khz, sum(mode.h)) == (khz, htotal)
    # Newer kernels give the bridge half of each length for two links.
    assert held["h"][3] in (mode.h[3], mode.h[3] / (1 + runs[name].board.dual_link))
    assert held["dsi_mhz"] == khz * 12 // held["lanes"] // 5000 * 5


def test_a_panel_timings_ranges_allow_more_than_is_assumed(runs):
    run = runs["wide range"]
    mode = run.driven[0]
    assert mode.khz == 74250 and mode.refresh_hz == pytest.approx(58.18, abs=0.06)
    assert (mode.h[2], mode.v[2]) == (44, 5) and run.findings == []
    assert all(20 <= porch <= 200 for porch in mode.h[1::2])
    assert all(5 <= porch <= 60 for porch in mode.v[1::2])


def test_a_range_that_is_out_of_order_is_left_out_with_a_warning(runs):
    run = runs["range out of order"]
    assert run.driven[0].khz == 62000 and "only the middle value" in run.findings[0]


@pytest.mark.parametrize("name", ["i.MX6", "RK3288"])
def test_the_hosts_own_property_gives_two_links(runs, name):
    assert runs[name].driven[0] == FULL_HD and runs[name].findings == []


@pytest.mark.parametrize("name", DARK)
def test_a_stated_limit_or_a_missing_link_refuses(runs, name):
    (finding,) = runs[name].findings
    assert DARK[name][1] in finding and "vdd" not in runs[name].wires


def test_two_links_get_even_lengths(runs):
    (mode,) = set(runs["two links"].driven)
    assert mode.khz == 125000 and all(length % 2 == 0 for length in mode.h)
    assert bridge_timing(runs["two links"])["format"] & 0x10 == 0


def test_without_a_fit_there_is_no_mode_and_no_power(runs):
    run = runs["no fit"]
    assert run.offered == [] and "vdd" not in run.wires
    assert all(text in run.findings[0] for text in
               ("nearest is 83333 kHz, 3334 kHz too fast", "55614-80000 kHz"))
