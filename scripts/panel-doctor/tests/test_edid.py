# SPDX-License-Identifier: GPL-2.0-only
"""panel-doctor edid."""

import json
import re
import subprocess
from pathlib import Path

import pytest

from doctor import dumps, trees
from doctor.edids import DUAL_LINK, KNOWN, SINGLE_LINK, made, mode_of, sealed
from doctor.program import doctor
from project import TOP
from simboard.board import Board, tree_source
from simboard.boot import compile_tree
from simboard.datasheets import GENERIC, GENERIC_EDP, PANELS, Mode
from simboard.edids import edid_with, edp_edid_with

CASES = Path(__file__).parent / "cases/edids"
TABLE = TOP / "drivers/gpu/drm/panel/panel-laptop-panels.c"
FAST = Mode(345600, DUAL_LINK.h, DUAL_LINK.v)
EDP = edp_edid_with(DUAL_LINK, displayid=[FAST])
HOSTILE = b'"\\*/??/\x1b<&%n'


def edid(data, *options):
    return doctor("edid", "-", *options, stdin=data)


@pytest.mark.parametrize("sheet", [sheet for sheet in PANELS.values() if sheet.edid],
                         ids=lambda sheet: sheet.compatible)
def test_each_panel_is_recognised(sheet):
    result = edid(sheet.edid, "--json")
    assert (result.status, result.json["compatible"]) == (0, sheet.compatible)
    assert [mode_of(mode) for mode in result.json["modes"]] == sheet.modes


@pytest.mark.parametrize("mode, links", [(SINGLE_LINK, 1), (DUAL_LINK, 2)])
def test_an_unknown_panel(mode, links):
    result = edid(made(mode), "--json")
    assert (result.json["compatible"], result.json["links"], result.kinds) == (GENERIC, links, [])
    assert mode_of(result.json["modes"][0]) == mode


def test_porcelain_is_the_json_for_the_shell():
    data, options = made(DUAL_LINK, HOSTILE), ("--links", "1")
    result, expected = edid(data, "--porcelain", *options), edid(data, "--json", *options).json
    lines = dict(line.split("\t") for line in result.out.splitlines())
    fault = expected["findings"][0]
    assert (result.status, lines.pop("warning")) == (1, f"{fault['value']}; fix: {fault['fix']}")
    expected |= expected["edid"]["modes"][0]
    assert {"compatible", "links", "bpc", "backlight", "clock_hz", "vsync_high"} < set(lines)
    assert lines == {key: json.dumps(expected[key]).strip('"').replace("null", "") for key in lines}


def test_too_few_links():
    edid(made(DUAL_LINK), "--json", "--links", "1").only("mode", "138500 kHz", "wire both links")


@pytest.mark.parametrize("clocks", ["50,62.5,83.333", "<50000000 62500000 83333333>",
                                    "50 MHz; 62500kHz; 83333"])
def test_a_host_s_clocks(clocks):
    mode = mode_of(edid(KNOWN, "--json", "--clocks", clocks).json["modes"][0])
    assert mode.khz == 62500
    assert PANELS[trees.B133].allows(mode)


@pytest.mark.parametrize("clock, fit, status", [("68.9", "own", 0), ("71", "near", 0),
                                                ("60", "outside", 1)])
def test_a_mode_has_its_grade(clock, fit, status):
    result = edid(made(), "--clocks", clock)
    assert (result.status, f"(fit: {fit})" in result.out) == (status, True)
    assert edid(made(), "--clocks", clock, "--json").json["modes"][0]["fit"] == fit


@pytest.mark.parametrize("data, board, chip, plug", [
    (KNOWN, "rpi4-dpi", "THC63LVDM83D", "40-pin LVDS"), (made(), "cm4-dsi", "SN65DSI83", "D6"),
    (made(DUAL_LINK), "cm4-dsi", "SN65DSI84", "S6"), (EDP, "rpi5-edp", "SN65DSI86", "30-pin eDP"),
    (PANELS["hydis,hv150ux2-100"].edid, "beagleplay-lvds", "no chip", "reversed")],
    ids=lambda value: value if isinstance(value, str) else "")
def test_what_to_get(data, board, chip, plug):
    result, text = edid(data, "--json").json, edid(data).out
    assert chip in next(each["get"] for each in result["boards"] if each["board"] == board)
    assert plug in result["parts"]["plug"] and plug in text and chip in text


def test_no_clock_fits():
    edid(KNOWN, "--json", "--clocks", "83.333").only("mode", "83333", "80000")


def test_a_zero_porch_is_repaired():
    result = edid(made(Mode(68900, (1280, 0, 32, 96), SINGLE_LINK.v)), "--json")
    result.one("edid", "note", "0/32/96", "repaired")
    repaired = mode_of(result.json["modes"][0])
    assert (result.status, sum(repaired.h), min(repaired.h)) == (0, 1408, 2)


def test_a_missing_extension_is_noted():
    edid(EDP[:200], "--json").one("edid", "note", "0 extension blocks")


def test_an_extension_s_timings():
    for data in EDP, edp_edid_with(DUAL_LINK, cta=[FAST]):
        assert [mode_of(mode) for mode in edid(data, "--json").json["modes"]] == [DUAL_LINK, FAST]

    result = doctor("edid", CASES / "displayid-only.hex", "--json")
    mode = mode_of(result.json["modes"][0])
    assert (result.status, mode.khz, mode.h[0], mode.v[0]) == (0, 69300, 1366, 768)


def test_a_corrupt_extension_is_a_fault():
    result = edid(EDP[:-1] + bytes([EDP[-1] ^ 1]), "--json")
    result.only("edid", "extension", "checksum")
    assert [mode_of(mode) for mode in result.json["modes"]] == [DUAL_LINK]


def test_eight_bits_a_colour_are_noted():
    result = doctor("edid", CASES / "edid-8bit.hex", "--json")
    result.one("mode", "note", "8 bits a colour", "vesa-24 is assumed", "jeida-24")
    assert (result.status, result.json["data_mapping"], result.json["bpc"]) == (0, "vesa-24", 8)


def test_stated_links_count():
    assert edid(edid_with(Mode(96000, (1600, 48, 32, 60), (900, 3, 6, 11)), links=1),
                "--json").json["links"] == 1


@pytest.mark.parametrize("name, lanes, bpc, needs", [
    ("edid-edp-1080p.hex", 2, 8, {1: 5400, 2: 2700, 4: 1620}),
    ("edid-edp-768p.hex", 1, 6, {1: 1620, 2: 1620, 4: 1620}),
])
def test_a_displayport_edid_is_an_edp_panel(name, lanes, bpc, needs):
    result = doctor("edid", CASES / name, "--json")
    assert (result.kinds, result.json["compatible"], result.json["connector"]) == (
        [], GENERIC_EDP, "eDP")
    assert (result.json["links"], result.json["bpc"]) == (lanes, bpc)
    assert {need["lanes"]: need["lane_mbps"] for need in result.json["edp_needs"]} == needs
    assert f'compatible = "{GENERIC_EDP}"' in doctor("edid", CASES / name, "--dts").out


def test_the_panasonic_needs_its_four_lanes():
    assert "needs 4 lanes at 2.7 Gbit/s H" in " ".join(edid(PANELS[trees.EDP].edid).out.split())


@pytest.mark.parametrize("options", [(), ("--dts",), ("--c",), ("--links", "2"),
                                     ("--clocks", "20")], ids=" ".join)
def test_no_advice_sends_an_edp_panel_to_lvds(options):
    result = edid(EDP, *options)
    assert "eDP" in result.out
    assert not re.search(f"{GENERIC}|-link LVDS|dual-lvds|_LVDS|-dsi|-lvds",
                         result.out + result.err)


def test_a_clock_past_any_lvds_panel_s_means_edp():
    result = edid(made(FAST), "--json")
    result.one("edid", "note", "345600 kHz", "taken for an eDP panel")
    assert result.json["compatible"] == GENERIC_EDP


@pytest.mark.parametrize("name", ["monitor-17-inch", "monitor-24-inch-dvi", "monitor-vga",
                                  "monitor-vga-two-marks",
                                  "monitor-27-inch-displayport", "television-hdmi"])
def test_a_monitor_is_named(name):
    result = doctor("edid", CASES / f"{name}.hex", "--json")
    result.one("monitor", "warning", "monitor or a television", "wrong connector")
    assert result.status == 1


def test_check_names_a_monitor_too(check):
    check(trees.tree(Board(trees.B133)),
          options=("--json", "--edid", CASES / "monitor-vga.hex")).one("monitor", "analog input")


def test_two_marks_make_no_monitor():
    analog_with_one_old_mode = KNOWN[:20] + b"\x0e" + KNOWN[21:36] + b"\x08" + KNOWN[37:]
    assert edid(sealed(analog_with_one_old_mode), "--json").kinds == []
    ranges = bytes.fromhex("000000fd00303c1e5a1e000a202020202020")
    data = edp_edid_with(DUAL_LINK, cta=[FAST])
    assert edid(sealed(data[:72] + ranges + data[90:128]) + data[128:], "--json").kinds == []


@pytest.mark.parametrize("connector", ["card0-LVDS-1", "card1-eDP-2"])
def test_the_manual_s_way_to_copy_a_laptop_s_edid(connector, tmp_path):
    for name, data in (connector, KNOWN), ("card0-HDMI-A-1", made()), ("card2-eDP-1", b""):
        (tmp_path / "devices/gpu/drm" / name).mkdir(parents=True)
        (tmp_path / "devices/gpu/drm" / name / "edid").write_bytes(data)
    manual = (TOP / "Documentation/panel-doctor/edid.rst").read_text()
    line, = re.findall(r"find /sys/.*", manual)
    subprocess.run(line.replace("/sys/", "./"), shell=True, cwd=tmp_path, check=True)
    assert (tmp_path / "panel.edid").read_bytes() == KNOWN


def test_a_name_stays_text():
    assert edid(made(name=HOSTILE), "--json").json["edid"]["name"] == '"\\*/??/?<&%n'
    assert '"\\*/??/?<&%n' in edid(made(name=HOSTILE)).out


@pytest.mark.parametrize("data", [KNOWN, PANELS[trees.EDP].edid, made(DUAL_LINK),
                                  made(name=HOSTILE), edp_edid_with(DUAL_LINK)],
                         ids=["known", "known eDP", "dual", "hostile", "eDP"])
def test_the_node_is_ready(data, check, tmp_path):
    options = ("--clocks", "69,140,300")
    node, expected = edid(data, "--dts", *options).out, edid(data, "--json", *options).json
    ends = "".join(f"port@{i} {{ reg = <{i}>; host_{link}out: endpoint {{"
                   f"remote-endpoint = <&panel_{link}in>; }}; }};"
                   for i, link in enumerate(re.findall(r"panel_(\w*)in:", node)))
    board = Board().nodes(with_display=False) + f"host {{ {ends} }};" + node
    labels = "panel_vdd: &vdd {}; panel_led: &led {}; panel_backlight: &backlight {};"
    blob = compile_tree(tree_source(board) + labels)
    (tmp_path / "edid").write_bytes(data)
    over_aux = ("--edid", tmp_path / "edid") if expected["compatible"] == GENERIC_EDP else ()
    result = check(blob, options=("--json", *over_aux))
    assert result.kinds == []
    for key in "compatible", "links", "modes", "width_mm":
        assert result.json["panels"][0][key] == expected[key]
    if not expected["known"]:
        assert "{vendor} {name}\0".format(**expected["edid"]).encode() in blob


def test_another_panel_needs_only_its_entry(tmp_path):
    panels = {"tst,n": made(DUAL_LINK, HOSTILE), "auo,b133xw01-v7": EDP}
    table = TABLE.read_text()
    entries = "".join(edid(data, "--c").out for data in panels.values())
    (tmp_path / "table.c").write_text(table.replace("\tPANEL(", entries + "\tPANEL(", 1))
    program = dumps.link(tmp_path / "doctor", tmp_path / "table.c", without="panel-laptop-panels.o")

    for compatible, data in panels.items():
        result = doctor("edid", "-", "--json", stdin=data, program=program).json
        assert (result["known"], result["compatible"], result["links"]) == (True, compatible, 2)
        for key in "connector", "bpc", "modes":
            assert result[key] == edid(data, "--json").json[key]
    assert "tst,n: " in doctor("list", program=program).out


def test_a_draft_has_the_table_s_form_and_no_assumed_timing_limits():
    assert edid(KNOWN, "--c").out in TABLE.read_text()
    assert not re.search("clock_hz|total|refresh_hz", edid(made(), "--c").out)
