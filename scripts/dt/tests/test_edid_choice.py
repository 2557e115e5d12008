# SPDX-License-Identifier: GPL-2.0-only
"""EDID=, and the i.MX8MP's video PLL, which follows the panel."""

import json
import re
import shutil

import pytest

from doctor.program import built
from dt.overlays import OVERLAYS, as_choices, build_board, merge_board, run
from dt.tree import Tree
from project import TOP, script
from simboard.datasheets import GENERIC, GENERIC_EDP, LVDS_PANELS, PANELS, Mode
from simboard.edids import edid_with, edp_edid_with

IMX = "imx8mp-evk-lvds"
IVO = PANELS["ivo,m140nwr2-r2"]
HD = Mode(72330, (1366, 48, 32, 80), (768, 3, 5, 14))
HD_PLUS = Mode(107800, (1600, 48, 32, 240), (900, 3, 5, 28))
FULL_HD = Mode(138500, (1920, 48, 32, 80), (1080, 3, 5, 23))
VIDEO_PLL1, MEDIA_LDB = 20, 174


def with_edid(folder, board, edid, **choices):
    file = folder / "my panel's.edid"
    file.write_bytes(edid)
    return merge_board(folder, board, EDID=str(file), PANEL_DOCTOR=str(built(sanitized=False)),
                       **choices)


def timing(tree):
    node = tree.named("panel-timing")
    h, v = (tuple(node.cells(axis + part)[0]
                  for part in ("active", "front-porch", "sync-len", "back-porch")) for axis in "hv")
    return node.cells("clock-frequency")[0] // 1000, h, v


def lanes(tree):
    return len(tree.nodes[tree.named("bridge@2c").path + "/ports/port@0/endpoint"]
               .cells("data-lanes"))


def pll_makes(hz):
    """clk-pll14xx.c's search, with its first input divider: 24 MHz * (m + k / 65536) / 2^s."""
    return any(64 <= round((hz << s) / 24e6) <= 1023 and (hz << s) * 65536 % 24_000_000 == 0
               for s in range(7))


def tuned_khz(tree):
    """The panel's only clock, once the PLL is seen to suit it."""
    bridge = tree.by_label("lvds_bridge")
    clocks = [cells for _, cells in tree.specifiers(bridge, "assigned-clocks", "#clock-cells")]
    hz, = tree.panel.cells("pixel-clocks-hz")
    assert clocks == [[MEDIA_LDB], [VIDEO_PLL1]]
    assert len(bridge.cells("assigned-clock-parents")) == 2
    assert bridge.cells("assigned-clock-rates") == [0, 7 * hz] and pll_makes(7 * hz)
    return hz / 1000


def test_a_known_panel_gets_its_compatible_from_any_form_of_dump(tmp_path):
    tree = with_edid(tmp_path, "rpi4-dsi", IVO.edid.hex(" ").encode())
    assert tree.panel.strings("compatible") == [IVO.compatible]
    assert "panel-timing" not in [node.name for node in tree]


def test_another_panel_gets_its_timing_and_size(tmp_path):
    tree = with_edid(tmp_path, "rpi4-dsi", edid_with(HD))
    assert tree.panel.strings("compatible") == [GENERIC] and timing(tree) == (HD.khz, HD.h, HD.v)
    assert tree.named("panel-timing").cells("hsync-active") == [0]
    assert tree.panel.cells("width-mm") == [293]


def test_an_8_bit_panel_gets_a_guessed_mapping_and_a_warning(tmp_path):
    with pytest.raises(ValueError, match='^warning: .*8 bits.*DATA_MAPPING is vesa-24; limit'):
        with_edid(tmp_path, "rpi4-dsi", edid_with(HD, bpc=8))
    assert Tree(tmp_path / OVERLAYS["rpi4-dsi"].file).panel.strings("data-mapping") == ["vesa-24"]
    with pytest.raises(ValueError, match="^warning: .*8 bits.*rpi4-dpi sends 6"):
        with_edid(tmp_path, "rpi4-dpi", edid_with(HD, bpc=8))
    tree = with_edid(tmp_path, "rpi4-dsi", edid_with(HD, bpc=8), DATA_MAPPING="jeida-24")
    assert tree.panel.strings("data-mapping") == ["jeida-24"]


def test_a_fault_in_the_edid_is_passed_on(tmp_path):
    with pytest.raises(ValueError, match="^warning: .*extension.*; fix: "):
        edid = edp_edid_with(FULL_HD, cta=[FULL_HD])
        with_edid(tmp_path, "rock5-itx-edp", edid[:-1] + bytes([edid[-1] ^ 1]))


def test_the_banana_pi_gets_no_size_so_that_panel_lvds_declines(tmp_path):
    tree = with_edid(tmp_path, "bananapi-m1-lvds", edid_with(HD), DATA_MAPPING="vesa-24")
    assert timing(tree)[0] == HD.khz and "width-mm" not in tree.panel


@pytest.mark.parametrize("mode, given, bridge, expected", [
    (HD, "", "ti,sn65dsi83", 3), (HD, "LANES=2", "ti,sn65dsi83", 2),
    (HD_PLUS, "", "ti,sn65dsi84", 4),
    (HD_PLUS, "LINKS=1 BEYOND_LIMITS=1", "ti,sn65dsi83", 3)])
def test_a_pi_5_gets_the_links_and_lanes_that_suit(mode, given, bridge, expected, tmp_path):
    tree = with_edid(tmp_path, "rpi5-dsi", edid_with(mode), **as_choices(given))
    assert (tree.named("bridge@2c").strings("compatible"), lanes(tree)) == ([bridge], expected)


@pytest.mark.parametrize("board, expected", [("rpi5-dsi", 3), ("cm5-dsi", 3), ("cm4-dsi", 4)])
def test_the_default_lanes_for_one_link(board, expected, tmp_path):
    assert lanes(merge_board(tmp_path, board)) == expected


def test_an_edid_that_states_one_link_above_85_mhz_lights_with_it_unwired(tmp_path):
    edid = bytearray(edid_with(HD_PLUS))
    edid[108:126] = bytes([0, 0, 0, 0xfe, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1, 1, 0x0a, 0x20, 0x20])
    edid[127] = -sum(edid[:127]) % 256
    tree = with_edid(tmp_path, "rpi4-dsi", bytes(edid))
    assert "beyond-limits" in tree.panel and timing(tree)[0] == HD_PLUS.khz


def test_an_edp_panel_gets_the_generic_compatible(tmp_path):
    tree = with_edid(tmp_path, "rock5-itx-edp", edp_edid_with(FULL_HD))
    assert tree.panel.strings("compatible") == [GENERIC_EDP]


@pytest.mark.parametrize("board, given, has_timing", [
    ("rock5-itx-edp", "", False), ("rock5-itx-edp", "TREE_KERNEL=rockchip", True),
    ("nanopc-t4-edp", "", True), ("rpi5-edp", "", False)])
def test_an_edp_panel_gets_a_timing_to_fall_back_on_without_an_aux_bus(board, given, has_timing,
                                                                       tmp_path):
    tree = with_edid(tmp_path, board, edp_edid_with(FULL_HD), **as_choices(given))
    assert (f"{tree.panel.path}/panel-timing" in tree.nodes) == has_timing
    assert "bus-format" not in tree.panel


@pytest.mark.parametrize("bpc, bus_format", [(6, []), (8, [0x100a])])
def test_a_bridge_without_an_oscillator_gets_the_timing_and_a_clock_that_it_can_run_from(
        bpc, bus_format, tmp_path):
    tree = with_edid(tmp_path, "rpi5-edp", edp_edid_with(FULL_HD, bpc), REFCLK_HZ="none")
    assert timing(tree) == (FULL_HD.khz, FULL_HD.h, FULL_HD.v)
    assert tree.panel.cells("bus-format") == bus_format
    assert "clocks" not in tree.named("bridge@2c")

    source = script("scripts/kernel/fetch-source", "newest")
    driver = source / "drivers/gpu/drm/bridge/ti-sn65dsi86.c"
    table = re.search(r"ti_sn_bridge_dsiclk_lut\[\] = {(.*?)}", driver.read_text(), re.S)[1]
    # Four lanes carry 24 bits a pixel on both edges of the clock. A mode has whole kHz.
    assert set(tree.panel.cells("pixel-clocks-hz")) == {128_000_000, 162_000_000} <= \
        {int(hz) // 3 for hz in re.findall(r"\d+", table) if int(hz) % 3000 == 0}


@pytest.mark.parametrize("board, edid, given, message", [
    ("rpi4-dsi", edp_edid_with(HD), "", "an eDP panel; limit: rpi4-dsi drives LVDS"),
    ("cm4-edp", IVO.edid, "", "an LVDS panel; limit: cm4-edp drives eDP"),
    ("cm4-edp", PANELS["panasonic,vvx16t028j00"].edid, "", "limit: cm4-edp makes 166666 kHz"),
    ("rpi4-dsi", edid_with(HD_PLUS), "", "2 links; .*fix: choose a board with two links"),
    ("cm4-dsi", edid_with(HD_PLUS), "LINKS=1", "2 links; .*or give BEYOND_LIMITS=1"),
    ("rpi4-dsi", IVO.edid[:-1] + b"\0", "", "(?s)checksum.*EDID is .*; limit"),
    ("rpi4-dsi", IVO.edid, "HACTIVE=1366", "CLOCK_FREQUENCY .* not set; limit: .* go together"),
    ("rpi4-dsi", IVO.edid, f"PANEL={GENERIC}", "EDID and PANEL are both set")],
    ids=lambda value: value if isinstance(value, str) else "")
def test_an_edid_that_does_not_suit_is_refused(board, edid, given, message, tmp_path):
    with pytest.raises(ValueError, match=message):
        with_edid(tmp_path, board, edid, **as_choices(given))


def test_the_installed_copy_uses_the_panel_doctor_beside_it(tmp_path):
    share = tmp_path / "share/panel-laptop"
    for part in ("dts", "scripts/dt", "scripts/make"):
        shutil.copytree(TOP / part, share / part)
    (share / "scripts/dt/panels.list").write_text(run(TOP / "scripts/dt/list-panels"))
    (tmp_path / "bin").mkdir()
    shutil.copy(built(sanitized=False), tmp_path / "bin")
    (tmp_path / "edid").write_bytes(IVO.edid)
    overlay = build_board(tmp_path, IMX, share, EDID=str(tmp_path / "edid"))
    assert f"{IVO.compatible}\0".encode() in overlay.read_bytes()
    assert overlay.read_bytes() == \
        build_board(tmp_path / "label", IMX, share, PANEL="IVO M140NWR2 R2 HW:1.1").read_bytes()


@pytest.mark.parametrize("name", [name for name, sheet in LVDS_PANELS.items()
                                  if sheet.modes[0].khz < 1.05 * 148500])
def test_the_pll_follows_a_named_panel(name, tmp_path):
    sheet = PANELS[name]
    tree = merge_board(tmp_path, IMX, PANEL=sheet.compatible)
    most = min(sheet.modes[0].khz, 80000 if "/panel-laptop/port" in tree.nodes else 148500)
    assert most - 375 < tuned_khz(tree) <= most
    checked = json.loads(run(built(sanitized=False), "check", "--json", "--dtb", tree.file))
    assert checked["findings"] == []


@pytest.mark.parametrize("mode, khz", [(HD, 72000), (HD_PLUS, 107625),
                                       (Mode(84000, HD.h, (900, 3, 5, 14)), 79875),
                                       (Mode(154000, FULL_HD.h, (1200, 3, 6, 26)), 148500)])
def test_the_pll_follows_an_edid_as_far_as_the_bridge_goes(mode, khz, tmp_path):
    tree = with_edid(tmp_path, IMX, edid_with(mode))
    assert tuned_khz(tree) == khz
    assert (f"{tree.panel.path}/ports/port@1" in tree.nodes) == (mode.khz > 85000)


def test_a_timing_sets_the_pll_and_gets_a_mode(tmp_path):
    tree = merge_board(tmp_path, IMX, **as_choices(
        "CLOCK_FREQUENCY=69300000 HACTIVE=1366 HFP=48 HSYNC=32 HBP=10 "
        "VACTIVE=768 VFP=3 VSYNC=6 VBP=16"))
    checked = json.loads(run(built(sanitized=False), "check", "--json", "--dtb", tree.file))
    assert checked["panels"][0]["modes"][0]["clock_hz"] / 1000 == tuned_khz(tree) == 69000


def test_the_pll_is_left_alone_for_an_unknown_panel(tmp_path):
    assert "assigned-clock-rates" not in merge_board(tmp_path, IMX).by_label("lvds_bridge")


def test_the_pll_makes_every_step_but_not_every_clock():
    step = 375000
    assert all(pll_makes(7 * hz) for hz in range(step, 148_500_001, step) if hz >= 20e6)
    assert not pll_makes(7 * 77_900_000)
