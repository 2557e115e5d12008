# SPDX-License-Identifier: GPL-2.0-only
"""The walk-through's circuit, against the overlays, the kernel's documents and the plug."""

import re

import pytest

from circuit import CONTROLS, INPUTS, PAIRS, RAILS, TIES
from diagrams import PICTURES
from dt.overlays import OVERLAYS, merge_board
from project import TOP, script

DPI_BOARDS = [board for board in OVERLAYS if board.endswith("-dpi")]
# Where an overlay has each signal's GPIO: the node, the property and the cell.
GPIO_CELLS = {"VDD": ("regulator-laptop-vdd", "gpio", 1),
              "LED supply": ("regulator-laptop-led", "gpio", 1),
              "Backlight enable": ("backlight-laptop", "enable-gpios", 1),
              "Backlight PWM": ("laptop-pwm-pins", "brcm,pins", 0),
              "EDID clock": ("i2c-laptop", "scl-gpios", 1),
              "EDID data": ("i2c-laptop", "sda-gpios", 1)}
# From THine's table 1: each pair's pins, − first, and its inputs 0 to 6. Figure 9 sends 6 first.
ENCODER_INPUTS = {(48, 47): [51, 52, 54, 55, 56, 3, 4], (46, 45): [6, 7, 11, 12, 14, 15, 19],
                  (42, 41): [20, 22, 23, 24, 27, 28, 30]}
ENCODER_CLOCK_IN, ENCODER_CLOCK_OUT = 31, (40, 39)
# A Pi's DPI has these on GPIO 0 to 3, and its data bits 0 to 23 after them.
DPI_CONTROLS = ["clock", "Data Enable", "VSync", "HSync"]


def kernel_document(name):
    return (script("scripts/kernel/fetch-source", "6.12") / "Documentation" / name).read_text()


def signals_by_gpio(bus_format):
    row = re.search(rf"- {bus_format:#x}\n(.*?)\* \.\.",
                    kernel_document("userspace-api/media/v4l/subdev-formats.rst"), re.S)[1]
    bits = re.findall(r"- (?:0|([rgb])\\ :sub:`(\d)`)\n", row)
    return DPI_CONTROLS + [(colour + bit).upper() for colour, bit in reversed(bits)]


def jeida_18():
    """The seven signals of each pair, as they are sent."""
    text = kernel_document("devicetree/bindings/display/lvds-data-mapping.yaml")
    controls = dict(re.findall(r"(CTL\d): (.*)", text))
    rows = re.findall(r"DATA\d +(.*)", text.partition('- "jeida-18"')[2])[:3]
    return [[controls.get(slot, slot) for slot in re.findall(r"[A-Z]+\d", row)] for row in rows]


@pytest.fixture(scope="module", params=DPI_BOARDS)
def tree(request, tmp_path_factory):
    return merge_board(tmp_path_factory.mktemp("tree"), request.param)


def test_each_colour_bit_reaches_its_place_in_jeida_18(tree):
    signals = signals_by_gpio(*tree.panel.cells("bus-format"))
    at_pin = {wire.encoder_pin: signals[wire.gpio] for wire in INPUTS}
    sent = {pair.signal: [at_pin[pin] for pin in reversed(ENCODER_INPUTS[pair.encoder_pins])]
            for pair in PAIRS[:3]}
    assert [sent[f"Data {number}"] for number in range(3)] == jeida_18()
    assert (at_pin[ENCODER_CLOCK_IN], PAIRS[3].encoder_pins) == ("clock", ENCODER_CLOCK_OUT)


def test_the_gpios_are_the_overlays(tree):
    assert {wire.signal: wire.gpio for wire in CONTROLS} == {
        signal: tree.named(node).cells(key)[cell]
        for signal, (node, key, cell) in GPIO_CELLS.items()}
    assert sorted(wire.gpio for wire in INPUTS) == tree.target(
        tree.by_label("dpi"), "pinctrl-0").cells("brcm,pins")


def test_each_of_the_encoders_pins_has_one_connection():
    assert sorted([*(wire.encoder_pin for wire in INPUTS),
                   *(pin for pair in PAIRS for pin in pair.encoder_pins),
                   *(pin for _, pins, _ in TIES for pin in pins)]) == list(range(1, 57))


def test_the_plugs_pins_are_those_of_the_wiring_page():
    page = (TOP / "Documentation/wiring.rst").read_text()
    table = re.search(r"^40-pin LVDS\n-+\n(.*?)^---", page, re.M | re.S)[1]
    for signal, pins in [*((f"{pair.signal} −, +", "%d, %d" % pair.plug_pins) for pair in PAIRS),
                         *((wire.signal, wire.plug_pins) for wire in CONTROLS),
                         *(row for rail in RAILS.values() for row in rail)]:
        assert re.search(rf"^{pins} +{re.escape(signal)}( |$)", table, re.M), signal


@pytest.mark.parametrize("path", PICTURES, ids=lambda path: path.name)
def test_the_picture_is_what_the_table_draws(path):
    assert path.read_text(encoding="utf-8") == PICTURES[path](), "run make diagrams"
