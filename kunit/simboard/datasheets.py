# SPDX-License-Identifier: GPL-2.0-only
"""kunit/datasheets.toml, and the limits that follow from it for a panel that it does not have."""

import tomllib
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any, NamedTuple

GENERIC = "laptop-lvds-panel"
GENERIC_EDP = "laptop-edp-panel"
# What VDD may take to fall, where a datasheet does not say.
VDD_FALL_MS = 10
BUS_FORMATS = {("lvds", 6): "RGB666_1X7X3_SPWG", ("lvds", 8): "RGB888_1X7X4_SPWG",
               ("edp", 6): "RGB666_1X18", ("edp", 8): "RGB888_1X24", ("edp", 10): "RGB101010_1X30"}
LIMITS = ("clock_khz", "htotal", "vtotal", "refresh_hz", "line_rate_hz", "pwm_hz", "vdd_mv",
          "led_mv")
# The rules and ramps of the LED driver, which is the same kind of part on either link.
LED_RULES = ("led-to-pwm", "pwm-to-enable", "enable-off-to-pwm-off", "pwm-off-to-led-off",
             "led-rise", "led-fall")


class Limit(NamedTuple):
    least: float = 0
    most: float | None = None

    def allows(self, value: float) -> bool:
        return value >= self.least and (self.most is None or value <= self.most)

    def __str__(self) -> str:
        return f">= {self.least}" if self.most is None else f"{self.least}-{self.most}"


class Mode(NamedTuple):
    khz: int
    h: tuple[int, ...]
    v: tuple[int, ...]

    @property
    def refresh_hz(self) -> float:
        return self.khz * 1000 / sum(self.h) / sum(self.v)

    def __str__(self) -> str:
        return f"{self.h[0]}x{self.v[0]} at {self.refresh_hz:.2f} Hz, {self.khz / 1000:g} MHz"


@dataclass(frozen=True)
class Datasheet:
    compatible: str
    link: str
    pins: list[str]
    sequence_ms: dict[str, Limit]
    bus_format: str = "RGB666_1X7X3_SPWG"
    name: str = ""
    links: int = 1
    bpc: int = 6
    inches: float = 0
    size_mm: list[float] = field(default_factory=list)
    modes: list[Mode] = field(default_factory=list)
    # For each mode, the polarities of its horizontal and vertical sync, such as "+-".
    syncs: list[str] = field(default_factory=list)
    clock_khz: Limit = Limit()
    htotal: Limit = Limit()
    vtotal: Limit = Limit()
    refresh_hz: Limit = Limit()
    line_rate_hz: Limit = Limit()
    pwm_hz: Limit = Limit()
    # Its frequencies and another panel's have none in common, so the generic rows leave it out.
    needs_own_pwm: bool = False
    least_duty_percent: int = 0
    hpd_within_ms: int = 0
    vdd_mv: Limit = Limit()
    led_mv: Limit = Limit()
    ramps_ms: dict[str, Limit] = field(default_factory=dict)
    # The fields above that the datasheet leaves open, so that the row holds our own guess.
    assumed: list[str] = field(default_factory=list)
    edid: bytes = b""

    def least(self, rule: str) -> float:
        return self.sequence_ms.get(rule, Limit()).least

    @property
    def off_ms(self) -> float:
        """The least time for which VDD's switch is off. The datasheet's starts after the fall."""
        fall_ms = self.ramps_ms.get("vdd-fall", Limit()).most or VDD_FALL_MS
        return self.least("vdd-off-time") + fall_ms

    @property
    def switched_ms(self) -> dict[str, Limit]:
        """The sequence as the switches must keep it, which is what simulated pins show."""
        return {**self.sequence_ms, "vdd-off-time": Limit(self.off_ms)}

    @property
    def video_to_light_ms(self) -> float:
        """The least time from the first video to light."""
        return sum(map(self.least, ("video-to-backlight", "led-to-pwm", "pwm-to-enable")))

    def allows(self, mode: Mode) -> bool:
        return (self.clock_khz.allows(mode.khz) and self.refresh_hz.allows(mode.refresh_hz)
                and self.htotal.allows(sum(mode.h)) and self.vtotal.allows(sum(mode.v))
                and self.line_rate_hz.allows(mode.khz * 1000 / sum(mode.h)))


def _edid_timings(edid: bytes) -> Iterator[dict[str, Any]]:
    """The base block's detailed timings, each once, as a row would list them."""
    for t in dict.fromkeys(edid[start:start + 18] for start in range(54, 126, 18)):
        if any(t[:2]):
            hfront, hsync = t[8] | t[11] >> 6 << 8, t[9] | (t[11] >> 4 & 3) << 8
            vfront, vsync = t[10] >> 4 | (t[11] >> 2 & 3) << 4, t[10] & 15 | (t[11] & 3) << 4
            hblank, vblank = t[3] | (t[4] & 15) << 8, t[6] | (t[7] & 15) << 8
            yield {"khz": 10 * (t[0] | t[1] << 8),
                   "h": (t[2] | t[4] >> 4 << 8, hfront, hsync, hblank - hfront - hsync),
                   "v": (t[5] | t[7] >> 4 << 8, vfront, vsync, vblank - vfront - vsync),
                   "syncs": "-+"[t[17] >> 1 & 1] + "-+"[t[17] >> 2 & 1]}


def from_row(row: dict[str, Any]) -> Datasheet:
    is_edp = row["link"] == "edp"
    row.update({name: Limit(*row[name]) for name in LIMITS if name in row})
    for name in ("sequence_ms", "ramps_ms"):
        row[name] = {rule: Limit(*limit) for rule, limit in row.get(name, {}).items()}

    # The order of the signals holds even where a datasheet gives it no time.
    ordered = ["video-to-backlight", "backlight-off-to-video-off", "video-off-to-vdd-off",
               *LED_RULES[:4] * ("led_mv" in row), *["hpd-to-video"] * is_edp]
    row["sequence_ms"] = dict.fromkeys(ordered, Limit()) | row["sequence_ms"]
    row["pins"] = ["led"] * ("led_mv" in row) + ["hpd"] * is_edp + row.get("pins", [])
    row["edid"] = bytes.fromhex(row.get("edid", ""))
    modes = row.get("modes") or list(_edid_timings(row["edid"]))
    row["modes"] = [Mode(mode["khz"], tuple(mode["h"]), tuple(mode["v"])) for mode in modes]
    row["syncs"] = [mode["syncs"] for mode in modes]
    row.setdefault("bus_format", BUS_FORMATS[row["link"], row["bpc"]])
    row.setdefault("compatible", GENERIC_EDP if is_edp else GENERIC)
    row.setdefault("name", row["compatible"])
    return Datasheet(**row)


def _strictest(limits: Iterable[Limit]) -> Limit:
    leasts, mosts = zip(*limits)
    return Limit(max(leasts), min((most for most in mosts if most is not None), default=None))


def unknown_panel(link: str, sheets: list[Datasheet]) -> Datasheet:
    """What a panel without an entry is held to: the strictest of the sheets, rule by rule."""
    def rules(table: str) -> dict[str, Limit]:
        found = [(rule, limit) for sheet in sheets for rule, limit in getattr(sheet, table).items()
                 if sheet.link == link or rule in LED_RULES]
        return {rule: _strictest(limit for name, limit in found if name == rule)
                for rule, _ in found}

    alike = [sheet for sheet in sheets if sheet.link == link]
    return replace(
        from_row({"link": link, "bpc": 6, "led_mv": _strictest(sheet.led_mv for sheet in sheets)}),
        sequence_ms=rules("sequence_ms"), ramps_ms=rules("ramps_ms"),
        hpd_within_ms=max(sheet.hpd_within_ms for sheet in alike),
        vdd_mv=_strictest(sheet.vdd_mv for sheet in alike),
        pwm_hz=_strictest(sheet.pwm_hz for sheet in sheets if not sheet.needs_own_pwm),
        least_duty_percent=max(sheet.least_duty_percent for sheet in sheets))


_TEXT = (Path(__file__).resolve().parents[1] / "datasheets.toml").read_text("utf-8-sig")
SHEETS = [from_row(row) for row in tomllib.loads(_TEXT)["panel"]]
# The panels that have an entry, by their compatible, and those that have none, by their name.
PANELS = {sheet.name: sheet for sheet in SHEETS if sheet.name == sheet.compatible}
OTHERS = {sheet.name: sheet for sheet in SHEETS if sheet.name != sheet.compatible}
LVDS_PANELS = {name: sheet for name, sheet in PANELS.items() if sheet.link == "lvds"}
EDP_PANELS = {name: sheet for name, sheet in PANELS.items() if sheet.link == "edp"}

# The longest delays among the panels that the kernel's panel-edp finds by EDID, in Linux 7.3.
PANEL_EDP = from_row({"link": "edp", "bpc": 6, "sequence_ms": {
    "video-to-backlight": [250], "vdd-to-backlight": [335], "backlight-off-to-video-off": [200],
    "video-off-to-vdd-off": [100], "vdd-off-time": [500]}})
UNKNOWN = unknown_panel("lvds", SHEETS)
UNKNOWN_EDP = unknown_panel("edp", [*SHEETS, PANEL_EDP])
