# SPDX-License-Identifier: GPL-2.0-only
"""Every parameter of the Raspberry Pi's overlays, through the firmware's own dtmerge."""

import os
import re
import shutil
from pathlib import Path

import pytest

from dt.overlays import OVERLAYS, PI_DTBS, build, faults, merge, run, stand_in, with_choices
from dt.tree import Tree
from project import TOP
from simboard.datasheets import LVDS_PANELS

DTMERGE = shutil.which(os.environ.get("DTMERGE", "dtmerge"))
PI = [board for board, overlay in OVERLAYS.items() if overlay.is_pi]
TWO_LINKS = [name for name, sheet in LVDS_PANELS.items() if sheet.links == 2]

TIMING = ("clock-frequency=69300000 hactive=1366 hfp=48 hsync=32 hbp=10 "
          "vactive=768 vfp=3 vsync=6 vbp=16")
# Lines that must give the same tree as the choices that they stand for.
LINES = [
    "rotate=270 vdd-boot-on pwm-hz=1000 pwm-invert width-mm=293 height-mm=165",
    "prepare-delay-ms=5 enable-delay-ms=0 disable-delay-ms=7 unprepare-delay-ms=500 beyond-limits",
    "pwm-period-ns=1250000", "data-mapping=vesa-24", "vdd-gpio=19 led-gpio=26 backlight-gpio=27",
    "vdd-gpio=none led-gpio=none", "bridge-gpio=none addr=0x2d i2c-bus=i2c1",
    "dsi0", "dsi0 two-lane", "dsi0 two-link", "dsi0 i2c-bus=i2c_csi_dsi",
    "two-lane", "three-lane", "four-lane", "two-link", "three-lane two-link", "two-link three-lane",
    "edp-lanes=1 edp-bits=6", "edp-lanes=2 refclk-hz=19200000", "edp-lanes=4",
    "backlight-gpio=none pwm-gpio=none", "backlight-gpio=none pwm-gpio=19", "pwm-gpio=18",
    "vdd-gpio=none pwm-gpio=26", "bridge-gpio=5 pwm-gpio=12", "bridge-gpio=8 pwm-gpio=13",
    "rgb666-padhi", "rgb666", "rgb888", "i2c_gpio_sda=none", "i2c_gpio_sda=11 i2c_gpio_scl=10",
    "rgb666 vdd-gpio=none backlight-gpio=22 pwm-gpio=26", f"refclk-hz=none edp-bits=8 {TIMING}",
    f"two-link {TIMING}", f"hsync-invert de-invert {TIMING} vsync-invert pixclk-invert"]
# The others: a value, and the node, property and cell that take it.
AS_CELLS = {
    "backlight-def-brightness": (40, "backlight-laptop", "default-brightness-level", 0),
    "backlight-pwm-chan": (1, "backlight-laptop", "pwms", 1),
    "backlight-pwm-gpio": (13, "laptop-pwm-pins", "brcm,pins", 0),
    "backlight-pwm-func": (4, "laptop-pwm-pins", "brcm,function", 0)}


def names(parameters):
    return {parameter.partition("=")[0] for parameter in parameters.split()}


def overrides(overlay):
    return Tree(overlay).nodes["/__overrides__"].properties


def dtmerge(base, overlay, *parameters):
    merged = overlay.with_suffix(".dtb")
    assert run(DTMERGE, base, merged, overlay, *parameters) == ""
    return Tree(merged)


def described(node):
    return {name: value for name, value in node.properties.items() if name != "phandle"}


def without_phandles(tree):
    """By path, the properties, with the paths of our own nodes in place of their phandles."""
    def resolved(node, name):
        if name.endswith("-supply") or name in ("remote-endpoint", "backlight", "ddc-i2c-bus"):
            return tree.target(node, name).path
        if name == "pwms" or \
                name in ("clocks", "pinctrl-0") and "laptop" in tree.target(node, name).path:
            return tree.target(node, name).path, node.cells(name)[1:]
        return node.properties[name]

    return {node.path: {name: resolved(node, name) if node.properties[name] else b""
                        for name in described(node)
                        if name != "status" or node.strings(name) != ["okay"]} for node in tree}


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return build(tmp_path_factory.mktemp("parameters"), *PI)


@pytest.fixture(params=PI if PI_DTBS and DTMERGE else ["raspberry-pi"])
def board(request):
    if request.param not in PI:
        pytest.skip("set PI_DTBS to a folder of a Raspberry Pi's .dtb files, and DTMERGE")
    if not OVERLAYS[request.param].real_bases():
        pytest.skip(f"{PI_DTBS} has no {OVERLAYS[request.param].base_pattern}")
    return request.param


def test_every_parameter_has_a_test_and_a_place_in_the_manual(folder):
    offered = {name for board in PI for name in overrides(folder / OVERLAYS[board].file)}
    manual = "".join((TOP / f"Documentation/{page}.rst").read_text()
                     for page in ("boards/raspberry-pi", "choices"))
    assert offered == {"panel", *AS_CELLS, *names(" ".join(LINES))}
    assert [name for name in offered if f"``{name}" not in manual] == []


def test_no_parameter_that_takes_a_word_switches_a_fragment(folder):
    """Before May 2026, dtmerge refuses a value such as none for a switch such as <0>, "-130"."""
    worded = set(re.findall(r"(\S+)=[a-z]", " ".join(LINES))) | {"panel"}
    switching = {name for board in PI
                 for name, steps in overrides(folder / OVERLAYS[board].file).items()
                 if re.search(rb"(^|\0)\0{4}[-+=!]\d", steps)}
    assert "two-lane" in switching
    assert worded & switching == set()


@pytest.mark.parametrize("parameter, choice", [
    ("panel=b133xw01-v7", "PANEL=auo,b133xw01-v7"), ("addr=0x2d", "BRIDGE_ADDR=0x2d"),
    ("three-lane", "LANES=3"), ("dsi0", "DSI0=1"), ("rgb666", "DPI_FORMAT=rgb666"),
    ("pwm-hz=1000", "PWM_HZ=1000"), ("pwm-period-ns=1250000", "PWM_HZ=800")])
def test_a_parameter_is_translated_both_ways(parameter, choice):
    assert with_choices('choice_of_parameter "$1"; echo "$REPLY"; parameter_of_choice ${2/=/ }; '
                        'echo "$REPLY"', parameter, choice).split() == [choice, parameter]


def build_line(file, board, parameters):
    """Build the choices that the parameters stand for. Return those as parameters again."""
    return with_choices('choices_from_parameters "${@:2}"; check_choices; build_overlay "$1"; '
                        '[ ${#OTHER_PARAMETERS[@]} = 0 ]; print_parameters', file, board,
                        *parameters, FORCE="1", NO_CAUTIONS="yes").split()


@pytest.mark.parametrize("name", ["Fancom HMI", "pipad", "Koyomi hat", "MNT Reform 2"])
def test_the_manuals_line_for_an_adapter_is_accepted_and_has_no_clash(name, tmp_path):
    page = (TOP / "Documentation/boards/raspberry-pi.rst").read_text()
    lines = re.search(rf"^{name}\b.*?::\n\n(.*?)\n\n", page, re.M | re.S)[1]
    assert max(len(line.strip()) for line in lines.splitlines()) <= 98
    overlay, *parameters = ",".join(re.findall(r"dt(?:overlay|param)=(.*)", lines)).split(",")
    parameters += TIMING.split()
    assert sorted(build_line(tmp_path / "line.dtbo", overlay.removeprefix("panel-laptop-"),
                             parameters)) == sorted(parameters)
    assert faults(merge(stand_in(tmp_path), tmp_path / "line.dtbo"), "pin") == []


def test_the_timing_has_the_stock_overlays_names_and_meaning(board, folder):
    stock = Path(PI_DTBS, "overlays/vc4-kms-dpi-generic.dtbo")
    if not stock.exists():
        pytest.skip(f"there is no {stock}")
    shutil.copy(stock, folder)
    parameters = f"{TIMING} hsync-invert de-invert pixclk-invert width-mm=293 height-mm=165".split()
    ours, theirs = (dtmerge(OVERLAYS[board].real_bases()[0], overlay, *parameters)
                    .named("panel-timing")
                    for overlay in (folder / OVERLAYS[board].file, folder / stock.name))
    assert described(ours) == described(theirs)
    assert names(" ".join(parameters)) <= overrides(stock).keys()
    assert ours.parent.cells("width-mm") + ours.parent.cells("height-mm") == [293, 165]


def test_a_line_gives_the_tree_that_its_choices_give(board, folder, tmp_path):
    overlay, base = folder / OVERLAYS[board].file, OVERLAYS[board].real_bases()[0]
    offered = overrides(overlay)
    panels = offered["panel"].partition(b"{")[2].partition(b"}")[0].decode().split("'")[1::2]
    assert panels
    for line in LINES + [f"panel={name.split(',')[-1]} beyond-limits"
                         + " two-link" * (name in TWO_LINKS) for name in panels]:
        if names(line) <= offered.keys() and (board, line[:14]) != ("cm4-edp", "refclk-hz=none"):
            printed = build_line(tmp_path / "line.dtbo", board, line.split())
            expected = without_phandles(dtmerge(base, tmp_path / "line.dtbo"))
            for parameters in (line.split(), printed):
                tree = dtmerge(base, overlay, *parameters)
                assert without_phandles(tree) == expected, parameters
            assert faults(tree, "pin") == [], line


def test_each_other_parameter_sets_its_cell(board, folder):
    overlay = folder / OVERLAYS[board].file
    for base in OVERLAYS[board].real_bases():
        plain = dtmerge(base, overlay)
        for parameter in AS_CELLS.keys() & overrides(overlay).keys():
            value, node, name, cell = AS_CELLS[parameter]
            tree = dtmerge(base, overlay, f"{parameter}={value}")
            assert tree.named(node).cells(name)[cell] == value
            assert all(node in path for path in tree.changes(plain)), parameter


def test_an_unknown_panel_is_refused(board, folder):
    with pytest.raises(ValueError, match="no match for 'b133'"):
        dtmerge(OVERLAYS[board].real_bases()[0], folder / OVERLAYS[board].file, "panel=b133")


def test_it_goes_on_top_of_the_stock_kms_overlay(board, folder, tmp_path):
    stock = Path(PI_DTBS, "overlays/vc4-kms-v3d.dtbo")
    if not stock.exists():
        pytest.skip(f"there is no {stock}")
    for base in OVERLAYS[board].real_bases():
        run(DTMERGE, base, tmp_path / "kms.dtb", stock)
        before = Tree(tmp_path / "kms.dtb")
        tree = dtmerge(before.file, folder / OVERLAYS[board].file)
        assert faults(tree) == []
        assert tree.nodes["/chosen"].strings("bootargs")[0].startswith(
            before.nodes["/chosen"].strings("bootargs")[0])
