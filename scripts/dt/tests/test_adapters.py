# SPDX-License-Identifier: GPL-2.0-only
"""The manual's line for each published adapter, against what that adapter's own files say."""

import re
from typing import NamedTuple

import pytest

from dt.overlays import OVERLAYS, as_choices, build_board, merge_board, with_choices
from dt.pins import clashes
from dt.tree import Tree
from project import TOP

ALWAYS_ON = None
RGB666_1X18 = 0x1009
# The lines leave the panel to the user. A bridge without an oscillator needs one.
TIMING = ("CLOCK_FREQUENCY=72000000 HACTIVE=1366 HFP=48 HSYNC=32 HBP=80 "
          "VACTIVE=768 VFP=3 VSYNC=5 VBP=23")


class Bridge(NamedTuple):
    compatible: str
    bus: str
    address: int
    enable: int
    lanes: int
    has_oscillator: bool = False


class Adapter(NamedTuple):
    bridge: Bridge | None
    backlight: int | None
    pwm: int | None
    mapping: str = ""


# From fancom-hmi-overlay.dts, pipad_screen.dts, meson-g12b-bananapi-cm4-mnt-reform2.dts and the
# Koyomi hat's layout. None switches the LED supply, nor VDD apart from the bridge's own supply.
ADAPTERS = {
    "Fancom HMI": Adapter(Bridge("ti,sn65dsi84", "i2c_csi_dsi", 0x2c, 11, 3), 17, 18, "vesa-24"),
    "pipad": Adapter(Bridge("ti,sn65dsi83", "i2c1", 0x2d, 5, 4), ALWAYS_ON, None),
    "MNT Reform 2": Adapter(Bridge("ti,sn65dsi86", "i2c_csi_dsi", 0x2c, 8, 4), ALWAYS_ON, None),
    "Koyomi hat": Adapter(None, 27, 26)}


def manuals_line(name):
    """The board, and its parameters as make variables, as the installer translates them."""
    page = (TOP / "Documentation/boards/raspberry-pi.rst").read_text()
    lines = re.search(rf"^{name}\b.*?::\n\n(.*?)\n\n", page, re.M | re.S)[1]
    assert max(len(line.strip()) for line in lines.splitlines()) <= 98
    overlay, *parameters = ",".join(re.findall(r"dt(?:overlay|param)=(.*)", lines)).split(",")
    choices = with_choices('for each; do choice_of_parameter "$each"; echo "$REPLY"; done',
                           *parameters).split()
    assert len(choices) == len(parameters)
    return overlay.removeprefix("panel-laptop-"), as_choices(" ".join([*choices, TIMING]))


def pin(node, name):
    return node.cells(name)[1] if name in node else None


def pwm_pin(tree):
    if "backlight" not in tree.panel:
        return None
    controller = tree.target(tree.target(tree.panel, "backlight"), "pwms")
    assert controller.enabled
    return pin(controller, "gpios") or tree.target(controller, "pinctrl-0").cells("brcm,pins")[0]


def bridge_of(tree):
    node = tree.target(next(end for end in tree if "remote-endpoint" in end
                            and end.device is tree.panel), "remote-endpoint").device
    if node is tree.by_label("dpi"):
        return None
    entrance = tree.nodes[f"{node.path}/ports/port@0/endpoint"]
    assert tree.target(entrance, "remote-endpoint").device is tree.by_label("dsi1")
    bus, = (name for name in ("i2c1", "i2c_csi_dsi") if tree.by_label(name) is node.parent)
    return Bridge(node.strings("compatible")[0], bus, node.cells("reg")[0],
                  pin(node, "enable-gpios"), len(entrance.cells("data-lanes")) or 4,
                  "clocks" in node)


@pytest.mark.parametrize("name", ADAPTERS)
def test_the_line_describes_the_adapter(name, tmp_path):
    board, choices = manuals_line(name)
    tree = merge_board(tmp_path, board, **choices)
    assert ADAPTERS[name] == Adapter(
        bridge_of(tree), pin(tree.named("backlight-laptop"), "enable-gpios"), pwm_pin(tree),
        "".join(tree.panel.strings("data-mapping")))
    for supply in (tree.target(tree.panel, each) for each in ("power-supply", "led-supply")):
        assert "regulator-always-on" in supply and "gpio" not in supply
    assert clashes(tree) == set()


def test_the_koyomi_hat_gets_the_packed_layout_and_keeps_its_i2c_pins(tmp_path):
    board, choices = manuals_line("Koyomi hat")
    tree = merge_board(tmp_path, board, **choices)
    assert tree.panel.cells("bus-format") == [RGB666_1X18]
    assert tree.target(tree.by_label("dpi"), "pinctrl-0").cells("brcm,pins") == list(range(22))
    assert "ddc-i2c-bus" not in tree.panel and not tree.named("i2c-laptop").enabled


def test_fancoms_i2c_pins_are_those_of_the_display_connector():
    if not (bases := OVERLAYS["cm4-dsi"].real_bases()):
        pytest.skip("set PI_DTBS to a folder of a Raspberry Pi's .dtb files")
    tree = Tree(bases[0])
    bus = tree.by_label("i2c_csi_dsi")
    assert tree.target(bus.parent, f"pinctrl-{bus.cells('reg')[0]}").cells("brcm,pins") == [44, 45]


def test_a_supply_that_is_always_on_is_not_the_backlights_to_switch(tmp_path):
    """With a supply or an enable, pwm-backlight stops its PWM, whose pin may then idle high."""
    tree = merge_board(tmp_path, "imx8mp-evk-lvds", LED_GPIO="None", BACKLIGHT_GPIO="NONE")
    assert not {"power-supply", "enable-gpios"} & tree.named("backlight-laptop").properties.keys()


def test_the_pwms_frequency_and_polarity_can_be_chosen_on_any_board(tmp_path):
    tree = merge_board(tmp_path, "nanopc-t4-edp", PWM_HZ="1000", PWM_INVERT="1")
    assert tree.named("backlight-laptop").cells("pwms")[2:] == [1_000_000, 1]


def test_a_switch_on_a_pin_that_is_pulled_high_gets_a_warning(tmp_path):
    with pytest.raises(ValueError, match="^warning: VDD_GPIO is 5; limit: .*pulled high"):
        build_board(tmp_path, "rpi4-dsi", VDD_GPIO="5")
    assert (tmp_path / OVERLAYS["rpi4-dsi"].file).exists()
