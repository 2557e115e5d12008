# SPDX-License-Identifier: GPL-2.0-only
"""What EDID= stands for, and the i.MX8MP's video PLL, which follows the panel."""

import re
import shutil

import pytest

from doctor.program import built
from dt.overlays import as_choices, build_board, faults, merge_board, panels_list, with_choices
from project import TOP
from simboard.datasheets import GENERIC, GENERIC_EDP, PANELS, Mode
from simboard.edids import edid_with, edp_edid_with

IMX = "imx8mp-evk-lvds"
IVO = PANELS["ivo,m140nwr2-r2"]
HD = Mode(72330, (1366, 48, 32, 80), (768, 3, 5, 14))
HD_PLUS = Mode(107800, (1600, 48, 32, 240), (900, 3, 5, 28))
HD_TIMING = ("CLOCK_FREQUENCY=72330000 HACTIVE=1366 HFP=48 HSYNC=32 HBP=80 VACTIVE=768 VFP=3 "
             "VSYNC=5 VBP=14 HSYNC_INVERT=1 VSYNC_INVERT=1")
SIZE = r"WIDTH_MM=\d+ HEIGHT_MM=\d+"
EDP = f"PANEL={GENERIC_EDP}"
VIDEO_PLL1, MEDIA_LDB = 20, 174


def stating_one_link(edid):
    start = edid[:108] + bytes([0, 0, 0, 0xfe, *[0] * 9, 1, 1]) + b"\n  " + edid[126:127]
    return start + bytes([-sum(start) % 256])


def with_bad_extension(edid):
    return edid[:-1] + bytes([edid[-1] ^ 1])


@pytest.mark.parametrize("given, edid, expected", [
    ("rpi4-dsi", IVO.edid.hex(" ").encode(), f"PANEL={IVO.compatible}"),
    ("cm4-dsi", PANELS["innolux,n156hge-lg1"].edid, "PANEL=innolux,n156hge-lg1 LINKS=2"),
    ("rpi4-dsi", edid_with(HD), f"{HD_TIMING} WIDTH_MM=293 HEIGHT_MM=164"),
    # With a size, the kernel's panel-lvds driver would take the Banana Pi's node.
    ("bananapi-m1-lvds", edid_with(HD), HD_TIMING),
    ("rpi5-dsi", edid_with(HD_PLUS), f"LINKS=2 CLOCK_FREQUENCY=107800000 .* {SIZE}"),
    ("rpi5-dsi LINKS=1 BEYOND_LIMITS=1", edid_with(HD_PLUS), f"CLOCK_FREQUENCY=.* {SIZE}"),
    ("rpi4-dsi", stating_one_link(edid_with(HD_PLUS)), "CLOCK_FREQUENCY=.* BEYOND_LIMITS=1"),
    ("rpi4-dsi", edid_with(HD, bpc=8), "warning: .*8 bits.* DATA_MAPPING=vesa-24 CLOCK.*"),
    ("rpi4-dsi DATA_MAPPING=jeida-24", edid_with(HD, bpc=8), f"{HD_TIMING} {SIZE}"),
    ("rpi4-dpi", edid_with(HD, bpc=8), f"warning: .*rpi4-dpi sends 6.*pairs {HD_TIMING} {SIZE}"),
    # An eDP panel gets a timing only where its EDID may not be read in time.
    ("rock5-itx-edp", edp_edid_with(HD), EDP),
    ("rpi5-edp", edp_edid_with(HD), EDP),
    ("rock5-itx-edp TREE_KERNEL=rockchip", edp_edid_with(HD), f"{EDP} {HD_TIMING} {SIZE}"),
    ("nanopc-t4-edp", edp_edid_with(HD), f"{EDP} {HD_TIMING} {SIZE}"),
    ("rpi5-edp REFCLK_HZ=none", edp_edid_with(HD, 6), f"{EDP} {HD_TIMING} {SIZE}"),
    ("rpi5-edp REFCLK_HZ=none", edp_edid_with(HD, 8), f"{EDP} EDP_BITS=8 {HD_TIMING} {SIZE}"),
    ("rpi5-edp", with_bad_extension(edp_edid_with(HD, cta=[HD])), f"warning: .*extension.* {EDP}"),
    ("rpi4-dsi", edp_edid_with(HD), "error: .*an eDP panel; limit: rpi4-dsi drives LVDS.*"),
    ("cm4-edp", IVO.edid, "error: .*an LVDS panel; limit: cm4-edp drives eDP.*"),
    ("cm4-edp", PANELS["panasonic,vvx16t028j00"].edid, "error: .*cm4-edp makes 166666 kHz.*"),
    ("rpi4-dsi", edid_with(HD_PLUS), "error: .*2 links; .*fix: choose a board with two links.*"),
    ("cm4-dsi LINKS=1", edid_with(HD_PLUS), "error: .*2 links; .*or give BEYOND_LIMITS=1.*"),
    ("rpi4-dsi", IVO.edid[:-1] + b"\0", ".*checksum.*error: EDID is .*; limit.*"),
    ("rpi4-dsi HACTIVE=1366", IVO.edid, "error: CLOCK_FREQUENCY .* not set; .* go together.*"),
    (f"rpi4-dsi PANEL={GENERIC}", IVO.edid, "error: EDID and PANEL are both set.*")],
    ids=lambda value: value[:40] if isinstance(value, str) else "")
def test_what_an_edid_stands_for(given, edid, expected, tmp_path):
    (tmp_path / "my panel's.edid").write_bytes(edid)
    choices = as_choices(f"BOARD={given}")
    said = with_choices(
        '(give_choices "${@:2}"; check_choices "$1"; print_choices | sed -n s/^DERIVED_//p) || :',
        choices.pop("TREE_KERNEL", ""), *map("=".join, choices.items()),
        f"EDID={tmp_path}/my panel's.edid", PANEL_DOCTOR=str(built(sanitized=False)))
    assert re.fullmatch(expected, " ".join(said.split()))


def test_the_installed_copy_asks_the_panel_doctor_beside_it_of_an_edid_and_a_label(tmp_path):
    share = tmp_path / "share/panel-laptop"
    for part in ("dts", "scripts/dt", "scripts/make"):
        shutil.copytree(TOP / part, share / part)
    (share / "scripts/dt/panels.list").write_text(panels_list())
    (tmp_path / "bin").mkdir()
    shutil.copy(built(sanitized=False), tmp_path / "bin")
    (tmp_path / "edid").write_bytes(IVO.edid)
    for choice in ({"EDID": str(tmp_path / "edid")}, {"PANEL": "IVO M140NWR2 R2 HW:1.1"}):
        overlay = build_board(tmp_path, IMX, share, **choice)
        assert f"{IVO.compatible}\0".encode() in overlay.read_bytes()


@pytest.mark.parametrize("choices, khz", [
    (f"PANEL={IVO.compatible}", 77625), (HD_TIMING, 72000),
    (f"{HD_TIMING} CLOCK_FREQUENCY=84000000", 79875), ("PANEL=n156hge-lg1", 148500)])
def test_the_pll_follows_the_panel_as_far_as_the_bridge_goes(choices, khz, tmp_path):
    tree = merge_board(tmp_path, IMX, **as_choices(choices))
    bridge = tree.by_label("lvds_bridge")
    assert tree.panel.cells("pixel-clocks-hz") == [1000 * khz]
    assert bridge.cells("assigned-clocks")[1::2] == [MEDIA_LDB, VIDEO_PLL1]
    assert bridge.cells("assigned-clock-rates") == [0, 7000 * khz]
    assert faults(tree) == []


def test_the_pll_is_left_alone_for_an_unknown_panel(tmp_path):
    assert "assigned-clock-rates" not in merge_board(tmp_path, IMX).by_label("lvds_bridge")
