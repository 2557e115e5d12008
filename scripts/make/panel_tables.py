# SPDX-License-Identifier: GPL-2.0-only
"""Writes what follows from kunit/datasheets.toml into the manual and the binding."""

import re
from collections.abc import Callable, Iterable
from pathlib import Path

from project import TOP
from simboard.datasheets import PANELS, UNKNOWN, UNKNOWN_EDP, Datasheet, Limit

MANUAL = TOP / "Documentation/panels.rst"
BINDING = TOP / "Documentation/devicetree/bindings/display/panel/panel-laptop.yaml"
GENERIC_LINKS = {UNKNOWN.compatible: "LVDS", UNKNOWN_EDP.compatible: "eDP"}
EVERY_ROW = [*PANELS.values(), UNKNOWN, UNKNOWN_EDP]

Column = Callable[[Datasheet], str]


def _text(limit: Limit, scale: int = 1) -> str:
    least = f"{limit.least / scale:g}"
    if limit.most is None:
        return f"≥ {least}" if limit.least else ""
    return f"{least}-{limit.most / scale:g}"


def _marked(sheet: Datasheet, field: str, text: str) -> str:
    is_assumed = field in sheet.assumed or sheet.compatible in GENERIC_LINKS
    return text + "†" * bool(text and is_assumed)


def _limit(field: str, scale: int = 1) -> Column:
    return lambda sheet: _marked(sheet, field, _text(getattr(sheet, field), scale))


def _rules(field: str, *rules: str) -> dict[str, Column]:
    def column(rule: str) -> Column:
        return lambda sheet: _marked(sheet, field, _text(getattr(sheet, field).get(rule, Limit())))
    return {rule: column(rule) for rule in rules}


def _rows(sheets: Iterable[Datasheet], columns: dict[str, Column]) -> list[list[str]]:
    return [list(columns), *(
        [f"``{sheet.compatible}``", *(cell(sheet) for cell in columns.values())]
        for sheet in sheets)]


def _modes() -> list[list[str]]:
    return [["Link", "bpc", "Clock in MHz", "Horizontal", "Vertical", "Syncs", "Hz"], *(
        [f"``{sheet.compatible}``", f"{'eDP' if sheet.link == 'edp' else 'LVDS'} x{sheet.links}",
         str(sheet.bpc), f"{mode.khz / 1000:g}", "/".join(map(str, mode.h)),
         "/".join(map(str, mode.v)), f"``{syncs}``", f"{mode.refresh_hz:.0f}"]
        for sheet in PANELS.values() for mode, syncs in zip(sheet.modes, sheet.syncs))]


def _tables() -> dict[str, list[list[str]]]:
    """By caption: the headings after the first, and then the rows."""
    return {
        "Timings": _modes(),
        "Limits of a mode": _rows(PANELS.values(), {
            "Clock in MHz": _limit("clock_khz", 1000), "H total": _limit("htotal"),
            "V total": _limit("vtotal"), "Refresh in Hz": _limit("refresh_hz"),
            "Lines in kHz": _limit("line_rate_hz", 1000)}),
        "Switching on, in ms": _rows(EVERY_ROW, _rules(
            "sequence_ms", "vdd-to-video", "hpd-to-video", "video-to-backlight", "vdd-to-backlight",
            "led-to-pwm", "pwm-to-enable")),
        "Switching off, in ms": _rows(EVERY_ROW, _rules(
            "sequence_ms", "enable-off-to-pwm-off", "pwm-off-to-led-off",
            "backlight-off-to-video-off", "video-off-to-vdd-off", "vdd-off-time")),
        "Dimming": _rows(EVERY_ROW, {
            "PWM in Hz": _limit("pwm_hz"),
            "Duty in %": lambda sheet: _marked(sheet, "least_duty_percent",
                                               _text(Limit(sheet.least_duty_percent)))}),
        "Supplies in V, and their ramps in ms": _rows(EVERY_ROW, {
            "VDD": _limit("vdd_mv", 1000), "LED supply": _limit("led_mv", 1000),
            **_rules("ramps_ms", "vdd-rise", "vdd-fall", "led-rise", "led-fall")})}


def _manual(text: str) -> str:
    for caption, (headings, *rows) in _tables().items():
        lines = [f':header: Panel, {", ".join(headings)}\n',
                 *(", ".join([f'"{name}"', *cells]).rstrip() for name, *cells in rows)]
        directive = f".. csv-table:: {caption}\n"
        text = _replace(text, rf"{directive}(?:\n?   .*\n)*",
                        directive + "".join(f"   {line}\n" for line in lines))
    return text


def _binding(text: str) -> str:
    lines = []
    for compatible in sorted(sheet.compatible for sheet in EVERY_ROW):
        if compatible in GENERIC_LINKS:
            lines.append(f"# Any {GENERIC_LINKS[compatible]} laptop panel, identified by its EDID")
        lines.append(f"- {compatible}")
    return _replace(text, r"(?<=    contains:\n      enum:\n)(?: {8}.*\n)+",
                    "".join(f"        {line}\n" for line in lines))


def _replace(text: str, pattern: str, new: str) -> str:
    text, count = re.subn(pattern, lambda _: new, text)
    if count != 1:
        raise SystemExit(f"error: {count} places match {pattern!r}, and one must")
    return text


def fresh_files() -> dict[Path, str]:
    return {MANUAL: _manual(MANUAL.read_text("utf-8")),
            BINDING: _binding(BINDING.read_text("utf-8"))}


if __name__ == "__main__":
    for path, fresh in fresh_files().items():
        path.write_text(fresh, "utf-8")
