# SPDX-License-Identifier: GPL-2.0-only
"""Each overlay, merged onto its base trees with fdtoverlay."""

import fnmatch
import re
from typing import NamedTuple

import pytest

from dt import schema
from dt.overlays import (EXAMPLES, OVERLAYS, PI_DTBS, as_choices, build, build_board, faults,
                         merge, run, stand_in)
from dt.tree import Tree
from project import TOP
from simboard.datasheets import GENERIC, GENERIC_EDP, PANELS

PI = [board for board, overlay in OVERLAYS.items() if overlay.is_pi]
MAINLINE = [board for board, overlay in OVERLAYS.items() if "mainline" in overlay.forms]
ROCKCHIP = [board for board, overlay in OVERLAYS.items() if "rockchip" in overlay.forms]
TWO_LINKS = ["imx8mp-evk-lvds", "beagleplay-lvds"]
# Choices that add nodes or properties. A Raspberry Pi's go onto the stand-in.
VARIANTS = {**{f"{board}+links": "LINKS=2" for board in (*TWO_LINKS, "cm4-dsi")},
            "imx8mp-evk-lvds+timing": "CLOCK_FREQUENCY=69300000 HACTIVE=1366 HFP=48 HSYNC=32 "
                                      "HBP=10 VACTIVE=768 VFP=3 VSYNC=6 VBP=16 WIDTH_MM=293 "
                                      "HEIGHT_MM=165 VDD_BOOT_ON=1",
            "rpi4-dpi+rgb666": "DPI_FORMAT=rgb666",
            "rpi5-edp+bare": "REFCLK_HZ=none VDD_GPIO=none LED_GPIO=none BRIDGE_GPIO=none "
                             "BACKLIGHT_GPIO=none I2C_BUS=i2c1 BRIDGE_ADDR=0x2d EDP_BITS=8 "
                             "CLOCK_FREQUENCY=156000000 HACTIVE=1920 HFP=48 HSYNC=32 HBP=200 "
                             "VACTIVE=1080 VFP=3 VSYNC=5 VBP=93"}
CASES = [*MAINLINE, *VARIANTS, *(f"{board}+rockchip" for board in ROCKCHIP),
         *(f"{board}+stand-in" for board in PI), *(example.name for example in EXAMPLES),
         *(PI if PI_DTBS else [pytest.param("raspberry-pi", marks=pytest.mark.skip(
             reason="set PI_DTBS to a folder of a Raspberry Pi's .dtb files"))])]


class Merged(NamedTuple):
    base: Tree
    tree: Tree

    @property
    def changes(self):
        return self.tree.changes(self.base)


def with_faults(tree):
    file = tree.file.with_name("faulty.dtb")
    file.write_bytes(tree.file.read_bytes())
    for node, name in (("backlight-laptop", "pwms"), ("bridge@2c", "reg"),
                       ("panel-laptop", "power-supply")):
        run("fdtput", "-d", file, tree.named(node).path, name)
    return Tree(file)


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return build(tmp_path_factory.mktemp("overlays"))


@pytest.fixture(scope="module")
def all_merged(folder):
    def onto(bases, overlay):
        return [Merged(Tree(base), merge(base, overlay)) for base in bases]

    found, fake = {}, [stand_in(folder)]
    for board, overlay in OVERLAYS.items():
        bases = overlay.real_bases()
        found[board] = onto(bases, folder / overlay.file)
        if overlay.is_pi:
            found[f"{board}+stand-in"] = onto(fake, folder / overlay.file)
    for board in ROCKCHIP:
        overlay = OVERLAYS[board]
        found[f"{board}+rockchip"] = onto(
            [overlay.stand_in(folder), *overlay.real_bases(form="rockchip")],
            build_board(folder / "rockchip", board, TREE_KERNEL="rockchip"))
    for case, choices in VARIANTS.items():
        board = case.partition("+")[0]
        found[case] = onto(fake if board in PI else OVERLAYS[board].real_bases(),
                           build_board(folder / case, board, **as_choices(choices)))
    for example in EXAMPLES:
        found[example.name] = onto(fake, folder / "examples" / f"{example.stem}.dtbo")
    found["faulty"] = [Merged(Tree(fake[0]), with_faults(found["rpi4-dsi+stand-in"][0].tree))]
    return found


@pytest.fixture(params=CASES)
def merged(request, all_merged):
    if request.param in PI and not all_merged[request.param]:
        pytest.skip(f"{PI_DTBS} has no {OVERLAYS[request.param].base_pattern}")
    assert all_merged[request.param], "the kernel has no such base tree"
    return all_merged[request.param]


@pytest.fixture(scope="module")
def complaints(all_merged, folder):
    """By merged tree, what dt-schema says of the changed nodes and did not say before."""
    pairs, compatibles = {}, set()
    for number, each in enumerate(each for case in all_merged.values() for each in case):
        paths = set(each.changes)
        compatibles |= {name for path in paths
                        for name in each.tree.nodes[path].device.strings("compatible")}
        pairs[each.tree] = [schema.narrowed(tree, paths, folder / f"{number}-{side}.dtb")
                            for side, tree in enumerate(each)]
    found = schema.validate(schema.processed(compatibles - {*PANELS, GENERIC_EDP}),
                            [file for pair in pairs.values() for file in pair])
    return {tree: found[after] - found[before] for tree, (before, after) in pairs.items()}


def test_boards_list_has_every_overlay_and_its_trees_models():
    sources = {source.stem for source in TOP.glob("dts/*/*.dtso")
               if source.parent.name != "examples"}
    assert sources == set(OVERLAYS)
    for overlay in OVERLAYS.values():
        for base in overlay.real_bases():
            model = Tree(base).nodes["/"].strings("compatible")
            assert any(fnmatch.filter(model, each) for each in overlay.models.split("|")), base


def test_dt_schema_accepts_the_changes(request, merged, complaints):
    case = request.node.callspec.params["merged"]
    for each in merged:
        found = complaints[each.tree]
        if case in PI or case.endswith("+rockchip"):
            # The makers' own nodes do not follow the mainline bindings.
            added = {node.name for node in each.tree if node.path not in each.base.nodes}
            found = {text for text in found if re.match(r"[^ :]*", text)[0] in added}
        if case == "bananapi-m1-lvds":
            # The fallback that sun4i demands also selects the binding of another driver.
            other = {text for text in found if text.endswith("/panel-lvds.yaml")}
            assert other
            found -= other
        if case in ("nanopc-t4-edp", "firefly-rk3399-edp"):
            # An overlay cannot remove pinctrl-0. The kernel takes an empty one for no pins.
            found = {text for text in found if "pinctrl-0: True is not of type" not in text}
        assert not found, "\n".join(sorted(found))


def test_dt_schema_finds_faults_in_a_narrowed_tree(all_merged, complaints):
    assert {re.match(r"[^ :]*", text)[0] for text in complaints[all_merged["faulty"][0].tree]} \
        >= {"backlight-laptop", "bridge@2c", "panel-laptop"}


def test_nothing_is_used_twice(merged):
    for _, tree in merged:
        assert faults(tree, "pin", "edid") == []


def test_each_endpoint_is_linked_both_ways_to_an_enabled_device(merged):
    for each in merged:
        ends = [each.tree.nodes[path] for path, new in each.changes.items()
                if "remote-endpoint" in new]
        assert any(end.device is each.tree.panel for end in ends)
        for end in ends:
            assert each.tree.target(each.tree.target(end, "remote-endpoint"),
                                    "remote-endpoint") is end
            assert end.enabled


def test_whatever_the_panel_needs_is_enabled(merged):
    for each in merged:
        needs = [each.tree.target(each.tree.nodes[path], name)
                 for path, new in each.changes.items() for name in new
                 if re.search(r"-supply$|gpios?$|^(pwms|backlight|ddc-i2c-bus)$", name)
                 and "gpio-hog" not in new]
        assert len(needs) >= 4
        assert [node for node in needs if not node.enabled] == []


def test_a_driver_that_knows_only_power_supply_and_backlight_lights_the_panel(merged):
    """panel-simple and panel-edp are such drivers, and take the compatibles that go upstream."""
    for _, tree in merged:
        switched = {tree.target(node, "power-supply") for node in
                    (tree.panel, tree.target(tree.panel, "backlight")) if "power-supply" in node}
        for name in tree.panel.properties:
            if name.endswith("-supply"):
                supply = tree.target(tree.panel, name)
                assert supply in switched or "regulator-always-on" in supply, name


def test_no_node_of_the_base_tree_loses_its_phandle(merged):
    for base, tree in merged:
        for node in base:
            assert node.cells("phandle") in ([], tree.nodes[node.path].cells("phandle"))


def test_each_pwm_has_as_many_cells_as_its_controller(merged):
    for _, tree in merged:
        assert len(list(tree.specifiers(tree.named("backlight-laptop"), "pwms", "#pwm-cells"))) == 1


@pytest.mark.parametrize("board", OVERLAYS)
def test_no_overlay_names_a_panel_by_default(board, folder):
    panel, = (node for node in Tree(folder / OVERLAYS[board].file) if "rotation" in node)
    assert panel.strings("compatible")[0] == (GENERIC_EDP if board.endswith("-edp") else GENERIC)


@pytest.mark.parametrize("example", EXAMPLES, ids=lambda example: example.name)
def test_an_example_wires_the_pins_that_its_panel_has(example, all_merged):
    panel = all_merged[example.name][0].tree.panel
    compatible, = panel.strings("compatible")
    assert compatible.replace(",", "-") == example.stem
    assert {name.removesuffix("-gpios") for name in panel.properties if name.endswith("-gpios")} \
        == set(PANELS[compatible].pins) - {"led"}


@pytest.mark.parametrize("board, works", [("imx8mp-evk-lvds", True), ("bananapi-m1-lvds", True),
                                          ("nanopc-t4-edp", True), ("firefly-rk3399-edp", True),
                                          ("beagleplay-lvds", False), ("rock5-itx-edp", False)])
def test_which_overlays_fit_linux_6_12(board, works, folder):
    base, = OVERLAYS[board].real_bases("6.12")
    missing = (Tree(folder / OVERLAYS[board].file).nodes["/__fixups__"].properties.keys()
               - Tree(base).nodes["/__symbols__"].properties.keys())
    assert (not missing) == works, missing
    if works:
        assert faults(merge(base, folder / OVERLAYS[board].file), "pin", "edid") == []


@pytest.mark.parametrize("board", ["bananapi-m1-lvds", *TWO_LINKS, "rpi4-dsi", "rpi5-dpi"])
def test_every_pin_on_offer_is_free(board, all_merged, tmp_path):
    with pytest.raises(ValueError) as refusal:
        build_board(tmp_path, board, VDD_GPIO="99")
    pins = re.search("one of (.*) none;", str(refusal.value))[1].split()
    roles = ["VDD_GPIO", "LED_GPIO", "BACKLIGHT_GPIO",
             *{"bananapi-m1-lvds": ["BRIDGE_GPIO"], "rpi4-dsi": ["BRIDGE_GPIO", "PWM_GPIO"],
               "rpi5-dpi": ["PWM_GPIO", "SDA_GPIO", "SCL_GPIO"]}.get(board, [])]
    base = (all_merged[board] or all_merged[f"{board}+stand-in"])[0].base
    for first in range(0, len(pins), len(roles)):
        choices = dict(zip(roles, (pins * 2)[first:]))
        overlay = build_board(tmp_path, board, NO_CAUTIONS="yes", **choices)
        assert faults(merge(base.file, overlay), "pin") == [], choices


def test_a_pin_used_twice_is_found(tmp_path):
    tree = merge(stand_in(tmp_path), build_board(tmp_path, "rpi4-dpi"))
    run("fdtput", tree.file, "/regulator-laptop-vdd", "gpio",
        *map(str, [*tree.by_label("gpio").cells("phandle"), 4, 0]))
    assert "GPIO 4" in faults(tree, "pin")[0]
