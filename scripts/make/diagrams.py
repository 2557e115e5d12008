# SPDX-License-Identifier: GPL-2.0-only
"""Draws the circuit of circuit.py as the manual's two SVG pictures."""

from collections.abc import Iterable
from html import escape

from circuit import CONTROLS, ENCODER, INPUTS, PAIRS, RAILS, TIES, Switch, header_pins
from project import TOP

# The columns: the header's edge, a part's two sides, and the plug's edge.
HEADER_X, PART_X, PART_END_X, PLUG_X, WIDTH = 170, 330, 530, 620, 900
FIRST_ROW, ROW = 70, 22
PART_COLOUR = "#fff3d6"


def line(*points: int) -> str:
    return f'<polyline points="{" ".join(map(str, points))}"/>'


def box(x: int, y: int, end_x: int, end_y: int, fill: str) -> str:
    return f'<rect x="{x}" y="{y}" width="{end_x - x}" height="{end_y - y}" fill="{fill}"/>'


def text(x: int, y: int, words: object, anchor: str = "start") -> str:
    return (f'<text x="{x}" y="{y + 5}" text-anchor="{anchor}" fill="black" stroke="none">'
            f"{escape(str(words))}</text>")


def listed(numbers: Iterable[int]) -> str:
    return ", ".join(map(str, numbers))


def junction(x: int, y: int) -> str:
    return f'<circle cx="{x}" cy="{y}" r="3" fill="black"/>'


def ground(x: int, y: int) -> str:
    return "".join(line(x - half, y + down, x + half, y + down)
                   for half, down in ((11, 0), (7, 4), (3, 8)))


def resistor(x: int, y: int, pulled_up: bool) -> str:
    """Hangs from a wire."""
    return (junction(x, y) + line(x, y, x, y + 48) + box(x - 6, y + 10, x + 6, y + 38, "white")
            + text(x + 12, y + 24, "4.7 kΩ" if pulled_up else "10 kΩ")
            + (text(x, y + 56, "the Pi's 3.3 V", "middle") if pulled_up else ground(x, y + 48)))


def capacitor(x: int, y: int, value: str) -> str:
    return (line(x, y, x, y + 14) + line(x - 9, y + 14, x + 9, y + 14)
            + line(x - 9, y + 20, x + 9, y + 20) + line(x, y + 20, x, y + 32) + ground(x, y + 32)
            + text(x + 12, y + 17, value))


def load_switch(y: int, switch: Switch) -> str:
    """Sits on a wire, which enters at its enable and leaves at its output."""
    low, lead_x = y + 78, PART_END_X + 24
    return "".join([
        box(PART_X, y - 38, PART_END_X, low + 22, PART_COLOUR),
        text((PART_X + PART_END_X) // 2, y - 24, switch.part, "middle"),
        text(PART_X + 6, y, "3 enable"), text(PART_END_X - 6, y, "out 6", "end"),
        text(PART_END_X - 6, y + 28, "discharge 5", "end"),
        line(PART_END_X, y + 28, lead_x, y + 28, lead_x, y), junction(lead_x, y),
        text(PART_END_X - 6, low, "CT 4", "end"), line(PART_END_X, low, lead_x, low),
        capacitor(lead_x, low, switch.ramp_capacitor),
        text(PART_X + 6, low, "1 in"), line(PART_X, low, PART_X - 66, low),
        text(PART_X - 70, low, f"{switch.supply} supply", "end"),
        junction(PART_X - 52, low), capacitor(PART_X - 52, low, "1 µF"),
        text(PART_X + 100, low + 10, "2 ground", "middle"),
        line(PART_X + 100, low + 22, PART_X + 100, low + 34), ground(PART_X + 100, low + 34)])


def gpio_label(y: int, gpio: int) -> str:
    return text(HEADER_X - 8, y, f"GPIO {gpio}, pin {listed(header_pins(gpio))}", "end")


def plug_label(y: int, pins: object, signal: str) -> str:
    return text(PLUG_X + 8, y, pins) + text(PLUG_X + 92, y, signal)


def picture(shapes: list[str], boxes_end: int, height: int) -> str:
    return "\n".join([
        '<!-- SPDX-License-Identifier: GPL-2.0-only. "make diagrams" writes this file. -->',
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{WIDTH}" height="{height}" fill="none"'
        ' stroke="black" stroke-width="1.5" font-family="sans-serif" font-size="13">',
        '<rect width="100%" height="100%" fill="white" stroke="none"/>',
        box(10, 10, HEADER_X, boxes_end, "#e6f5e6"),
        text(90, 30, "Raspberry Pi's header", "middle"),
        box(PLUG_X, 10, WIDTH - 10, boxes_end, "#f0f0f0"),
        text(PLUG_X + 8, 30, "Panel's 40-pin LVDS plug"), *shapes, "</svg>", ""])


def draw_video() -> str:
    end = FIRST_ROW + len(INPUTS) * ROW
    shapes = [box(PART_X, 10, PART_END_X, end, PART_COLOUR),
              text((PART_X + PART_END_X) // 2, 30, ENCODER, "middle")]
    for row, wire in enumerate(INPUTS):
        y = FIRST_ROW + row * ROW
        shapes.append(gpio_label(y, wire.gpio) + line(HEADER_X, y, PART_X, y)
                      + text(PART_X + 6, y, wire.encoder_pin) + text(PART_X + 32, y, wire.signal))
    for row, pair in enumerate(PAIRS):
        for side, sign in enumerate("−+"):
            y = FIRST_ROW + (3 + 5 * row + side) * ROW
            shapes.append(text(PART_END_X - 6, y, pair.encoder_pins[side], "end")
                          + line(PART_END_X, y, PLUG_X, y)
                          + plug_label(y, pair.plug_pins[side], f"{pair.signal} {sign}"))

    y = end + 2 * ROW
    shapes += [box(10, y - 20, WIDTH - 10, y + (len(TIES) + 1) * ROW, PART_COLOUR),
               text(20, y - 4, "The encoder's other pins")]
    for name, pins, place in TIES:
        y += ROW
        shapes.append(text(20, y, name) + text(HEADER_X, y, listed(pins)) + text(400, y, place))
    return picture(shapes, end, y + 2 * ROW)


def draw_power() -> str:
    shapes, y = [], FIRST_ROW + 20
    for wire in CONTROLS:
        shapes.append(gpio_label(y, wire.gpio) + line(HEADER_X, y, PLUG_X, y)
                      + resistor(HEADER_X + 50, y, wire.pulled_up)
                      + plug_label(y, wire.plug_pins, wire.signal)
                      + (load_switch(y, wire.switch) if wire.switch else ""))
        y += 175 if wire.switch else 85
    for rail, signals in RAILS.items():
        shapes.append(text(HEADER_X - 8, y, f"{rail}, pin {header_pins(rail)[0]}", "end")
                      + line(HEADER_X, y, PLUG_X, y))
        for row, (signal, pins) in enumerate(signals):
            if row:
                shapes.append(junction(PART_END_X, y - ROW)
                              + line(PART_END_X, y - ROW, PART_END_X, y, PLUG_X, y))
            shapes.append(plug_label(y, pins, signal))
            y += ROW
        y += ROW
    shapes.append(text(10, y + 6, "Join both supplies' grounds, and the header's pins "
                       f"{listed(header_pins('ground'))}, to one ground."))
    return picture(shapes, y - ROW, y + ROW)


PICTURES = {TOP / "Documentation/pictures/circuit-video.svg": draw_video,
            TOP / "Documentation/pictures/circuit-power.svg": draw_power}

if __name__ == "__main__":
    for path, draw in PICTURES.items():
        path.write_text(draw(), encoding="utf-8")
