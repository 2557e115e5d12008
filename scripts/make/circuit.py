# SPDX-License-Identifier: GPL-2.0-only
"""Every connection of the walk-through's circuit, from a Pi's header to a 40-pin LVDS plug.

The encoder's pins are from THine's datasheet of the THC63LVDM83D, revision 4.51.
"""

from typing import NamedTuple

ENCODER = "THC63LVDM83D"
# What each pin of the header carries, from pin 1. A number is a GPIO.
HEADER = """3.3V 5V 2 5V 3 ground 4 14 ground 15 17 18 27 ground 22 23 3.3V 24 10 ground
            9 25 11 8 ground 7 0 1 5 ground 6 12 13 ground 19 16 26 20 ground 21""".split()


class Input(NamedTuple):
    signal: str
    gpio: int
    encoder_pin: int


class Pair(NamedTuple):
    """Pins are in the order −, +."""

    signal: str
    encoder_pins: tuple[int, int]
    plug_pins: tuple[int, int]


class Switch(NamedTuple):
    part: str
    supply: str
    ramp_capacitor: str


class Control(NamedTuple):
    """A GPIO that reaches the plug, or works the switch that does."""

    signal: str
    gpio: int
    plug_pins: str
    pulled_up: bool = False
    switch: Switch | None = None


def _colour(name: str, first_gpio: int, *encoder_pins: int) -> list[Input]:
    return [Input(f"{name}{bit}", first_gpio + bit, pin) for bit, pin in enumerate(encoder_pins)]


INPUTS = [*_colour("R", 20, 51, 52, 54, 55, 56, 3),
          *_colour("G", 12, 4, 6, 7, 11, 12, 14),
          *_colour("B", 4, 15, 19, 20, 22, 23, 24),
          Input("HSYNC", 3, 27), Input("VSYNC", 2, 28), Input("DE", 1, 30), Input("Clock", 0, 31)]

PAIRS = [Pair("Data 0", (48, 47), (8, 9)), Pair("Data 1", (46, 45), (11, 12)),
         Pair("Data 2", (42, 41), (14, 15)), Pair("Clock", (40, 39), (17, 18))]

# The encoder's other pins: their name, their numbers and where they go.
TIES = [("VCC", (9, 26), "The Pi's 3.3 V, with 100 nF and 10 nF at each pin"),
        ("LVDS VCC", (44,), "The Pi's 3.3 V through a ferrite bead, then 100 nF and 10 nF"),
        ("PLL VCC", (34,), "The Pi's 3.3 V through a ferrite bead, then 100 nF and 10 nF"),
        ("RS", (1,), "The Pi's 3.3 V, for the full swing"),
        ("R/F", (17,), "Ground, to sample on the falling edge"),
        ("/PDWN", (32,), "The panel's switched VDD, through 1 kΩ"),
        ("Unused inputs", (2, 8, 10, 16, 18, 25, 50), "Ground"),
        ("GND", (5, 13, 21, 29, 53), "Ground"),
        ("LVDS, PLL GND", (33, 35, 36, 43, 49), "Ground"),
        ("Unused pair", (37, 38), "Open")]

CONTROLS = [Control("VDD", 26, "2, 3", switch=Switch("TPS22918DBVR", "3.3 V", "1 nF")),
            Control("LED supply", 27, "38-40", switch=Switch("TPS22810DBVR", "12 V", "22 nF")),
            Control("Backlight enable", 19, "36"),
            Control("Backlight PWM", 18, "35"),
            Control("EDID clock", 11, "6", pulled_up=True),
            Control("EDID data", 10, "7", pulled_up=True)]

# The plug's pins on each of the header's rails.
RAILS = {"3.3V": [("EDID supply", "4")],
         "ground": [("Ground", "10, 13, 16"), ("Ground", "22, 25, 28"), ("LED ground", "31-33")]}


def header_pins(carrying: int | str) -> list[int]:
    return [pin for pin, carried in enumerate(HEADER, 1) if carried == str(carrying)]
