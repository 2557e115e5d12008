# SPDX-License-Identifier: GPL-2.0-only
"""Every parameter of the Raspberry Pi's overlays, through the firmware's own dtmerge."""

import os
import re
import shutil
from pathlib import Path

import pytest

from dt.overlays import OVERLAYS, PI_DTBS, build, run, with_choices
from dt.pins import clashes
from dt.tree import Tree
from project import TOP
from simboard.datasheets import LVDS_PANELS

DTMERGE = shutil.which(os.environ.get("DTMERGE", "dtmerge"))
PI = [board for board, overlay in OVERLAYS.items() if overlay.is_pi]
TWO_LINKS = [name for name, sheet in LVDS_PANELS.items() if sheet.links == 2]

TIMING = ("clock-frequency=69300000 hactive=1366 hfp=48 hsync=32 hbp=10 "
          "vactive=768 vfp=3 vsync=6 vbp=16")
TIMING_VARIABLES = TIMING.upper().replace("-", "_")
# Parameters that must give the same tree as make variables do.
AS_VARIABLES = {
    "rotate=270": "ROTATE=270", "data-mapping=vesa-24": "DATA_MAPPING=vesa-24",
    "vdd-gpio=19 led-gpio=26 backlight-gpio=27": "VDD_GPIO=19 LED_GPIO=26 BACKLIGHT_GPIO=27",
    "bridge-gpio=22": "BRIDGE_GPIO=22", "dsi0": "DSI0=1", "dsi0 two-lane": "DSI0=1 LANES=2",
    "two-lane": "LANES=2", "three-lane": "LANES=3", "four-lane": "LANES=4",
    "two-link": "LINKS=2", "dsi0 two-link": "DSI0=1 LINKS=2",
    "three-lane two-link": "LANES=3 LINKS=2", "vdd-boot-on": "VDD_BOOT_ON=1",
    "edp-lanes=1": "EDP_LANES=1", "edp-lanes=2": "EDP_LANES=2", "edp-lanes=4": "EDP_LANES=4",
    "refclk-hz=19200000": "REFCLK_HZ=19200000",
    f"refclk-hz=none edp-bits=8 {TIMING}": f"REFCLK_HZ=none EDP_BITS=8 {TIMING_VARIABLES}",
    "edp-bits=6": "EDP_BITS=6", "vdd-gpio=none": "VDD_GPIO=none", "led-gpio=none": "LED_GPIO=none",
    "bridge-gpio=none": "BRIDGE_GPIO=none", "addr=0x2d": "BRIDGE_ADDR=0x2d",
    "i2c-bus=i2c1": "I2C_BUS=i2c1", "dsi0 i2c-bus=i2c_csi_dsi": "DSI0=1 I2C_BUS=i2c_csi_dsi",
    "backlight-gpio=none pwm-gpio=none": "BACKLIGHT_GPIO=none PWM_GPIO=none",
    "backlight-gpio=none pwm-gpio=19": "BACKLIGHT_GPIO=none PWM_GPIO=19",
    "pwm-gpio=18": "PWM_GPIO=18", "vdd-gpio=none pwm-gpio=26": "VDD_GPIO=none PWM_GPIO=26",
    "bridge-gpio=5 pwm-gpio=12": "BRIDGE_GPIO=5 PWM_GPIO=12",
    "bridge-gpio=8 pwm-gpio=13": "BRIDGE_GPIO=8 PWM_GPIO=13",
    "pwm-hz=1000 pwm-invert": "PWM_HZ=1000 PWM_INVERT=1", "pwm-period-ns=1250000": "PWM_HZ=800",
    "rgb666-padhi": "DPI_FORMAT=rgb666-padhi", "rgb666": "DPI_FORMAT=rgb666",
    "rgb888": "DPI_FORMAT=rgb888", "i2c_gpio_sda=none": "SDA_GPIO=none",
    "i2c_gpio_sda=11 i2c_gpio_scl=10": "SDA_GPIO=11 SCL_GPIO=10",
    "rgb666 vdd-gpio=none backlight-gpio=22 pwm-gpio=26":
    "DPI_FORMAT=rgb666 VDD_GPIO=none BACKLIGHT_GPIO=22 PWM_GPIO=26",
    "width-mm=293 height-mm=165": "WIDTH_MM=293 HEIGHT_MM=165", TIMING: TIMING_VARIABLES,
    f"two-link {TIMING}": f"LINKS=2 {TIMING_VARIABLES}",
    f"hsync-invert de-invert {TIMING}": f"HSYNC_INVERT=1 DE_INVERT=1 {TIMING_VARIABLES}",
    "prepare-delay-ms=5 enable-delay-ms=0 disable-delay-ms=7 unprepare-delay-ms=500 beyond-limits":
    "PREPARE_DELAY_MS=5 ENABLE_DELAY_MS=0 DISABLE_DELAY_MS=7 UNPREPARE_DELAY_MS=500 "
    "BEYOND_LIMITS=1", "two-link three-lane": "LINKS=2 LANES=3",
    f"{TIMING} vsync-invert pixclk-invert": f"{TIMING_VARIABLES} VSYNC_INVERT=1 PIXCLK_INVERT=1"}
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
    assert offered == {"panel", *AS_CELLS, *names(" ".join(AS_VARIABLES))}
    assert [name for name in offered if f"``{name}" not in manual] == []


def test_no_parameter_that_takes_a_word_switches_a_fragment(folder):
    """Before May 2026, dtmerge refuses a value such as none for a switch such as <0>, "-130"."""
    worded = set(re.findall(r"(\S+)=[a-z]", " ".join(AS_VARIABLES))) | {"panel"}
    switching = {name for board in PI
                 for name, steps in overrides(folder / OVERLAYS[board].file).items()
                 if re.search(rb"(^|\0)\0{4}[-+=!]\d", steps)}
    assert "two-lane" in switching
    assert worded & switching == set()


def test_each_parameter_is_translated_both_ways():
    pairs = [("panel=b133xw01-v7", "PANEL=auo,b133xw01-v7"), ("backlight-pwm-chan=1", "DTB=1"),
             ("", "LINKS=1"), ("", "PWM_INVERT=0"),
             *{pair for parameters, variables in AS_VARIABLES.items()
               for pair in zip(parameters.split(), variables.split())}]
    assert with_choices("""while [ $# != 0 ]; do
            parameter_of_choice "${2%=*}" "${2#*=}"; echo -n "$REPLY/"
            choice_of_parameter "$1"; echo "$REPLY"; shift 2
        done""", *(word for pair in pairs for word in pair)).splitlines() == [
        f"{parameter}/{variable}" if parameter and variable != "DTB=1" else "/"
        for parameter, variable in pairs]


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


def test_a_parameter_does_what_its_make_variable_does(board, folder, tmp_path):
    overlay = folder / OVERLAYS[board].file
    offered = overrides(overlay)
    panels = offered["panel"].partition(b"{")[2].partition(b"}")[0].decode().split("'")[1::2]
    cases = {**AS_VARIABLES, **{f"panel={name.split(',')[-1]}" + " two-link" * (name in TWO_LINKS):
                                f"PANEL={name}" for name in panels}}
    base, built = OVERLAYS[board].real_bases()[0], tmp_path / "built.dtbo"
    assert panels

    for parameters, variables in cases.items():
        if not names(parameters) <= offered.keys():
            continue
        if board == "cm4-edp" and "refclk-hz=none" in parameters:
            with pytest.raises(ValueError, match="no match for 'none'"):
                dtmerge(OVERLAYS[board].real_bases()[0], overlay, *parameters.split())
            continue
        printed = with_choices('give_choices "${@:2}"; check_choices; build_overlay "$1"; '
                               'print_parameters', built, f"BOARD={board}", *variables.split(),
                               FORCE="1", QUIET="yes")
        expected = without_phandles(dtmerge(base, built))
        for line in {tuple(parameters.split()), tuple(printed.split())}:
            tree = dtmerge(base, overlay, *line)
            assert without_phandles(tree) == expected, line
            assert clashes(tree) - clashes(Tree(base)) == set(), line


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
        assert clashes(tree) - clashes(before) == set()
        assert tree.nodes["/chosen"].strings("bootargs")[0].startswith(
            before.nodes["/chosen"].strings("bootargs")[0])
