# SPDX-License-Identifier: GPL-2.0-only
"""The driver's panel table, as "panel-doctor list --json" prints it."""

import itertools
import json
import re
from collections import defaultdict
from dataclasses import dataclass
from typing import Any, NamedTuple

from simboard.datasheets import PANELS as DATASHEETS
from simboard.datasheets import VDD_FALL_MS
from upstream import Refusal

# panel-simple warns of any other format, or depth, on an LVDS connector.
LVDS_BPC = {"RGB666_1X7X3_SPWG": 6, "RGB888_1X7X4_SPWG": 8, "RGB888_1X7X4_JEIDA": 8}
# The datasheets that an LLM read. The mails say so of these alone.
READ_AS_TEXT = {"auo,b133xw01-v7", "auo,b140ew01-v3", "ivo,m140nwr2-r2", "kyo,tvl-55684d140u",
                "panasonic,vvx16t028j00"}
READ_WITH_FIGURES = {"auo,b116xw03-v0", "auo,b156han07.1", "boe,hb140wx1-100",
                     "hydis,hv150ux2-100", "innolux,n156hge-lg1"}


class Limit(NamedTuple):
    least: int = 0
    # 0 if there is no upper limit.
    most: int = 0


class Ident(NamedTuple):
    vendor: str = ""
    product: int = 0
    name: str = ""


class Mode(NamedTuple):
    khz: int
    # Active, front porch, sync and back porch.
    h: list[int]
    v: list[int]
    hsync_high: bool
    vsync_high: bool
    de_high: bool


@dataclass(frozen=True)
class Panel:
    compatible: str
    name: str
    assumed: str
    ident: Ident
    is_lvds: bool
    links: int
    bus_format: str
    bpc: int
    width_mm: int
    height_mm: int
    modes: list[Mode]
    clock_hz: Limit
    htotal: Limit
    vtotal: Limit
    hpd_within_ms: int
    # By the name of the rule. One that the panel lacks reads as no limit.
    delays: defaultdict[str, Limit]
    has_led_supply: bool
    pwm_hz: Limit
    least_duty_percent: int
    vdd_fall_ms: int
    # These two come from kunit/datasheets.toml, and are empty where that lacks them.
    inches: float
    edid: bytes
    # The board on which the user says that it ran.
    tested_on: str = ""

    @property
    def vendor(self) -> str:
        return self.compatible.partition(",")[0]

    @property
    def maker(self) -> str:
        """The words of the name before the first that has a digit."""
        first, *others = self.name.split()
        return " ".join([first, *itertools.takewhile(lambda word: not re.search(r"\d", word),
                                                     others[:-1])])

    @property
    def model(self) -> str:
        return self.name.removeprefix(self.maker).strip() or self.name

    def assumes(self, *words: str) -> bool:
        """Whether the table's .assumed names any of these, so that no datasheet gives it."""
        return any(word in self.assumed.lower() for word in words)

    @property
    def assumes_delays(self) -> bool:
        return self.assumes("sequence", "delay")

    @property
    def resolution(self) -> str:
        return f"{self.modes[0].h[0]}x{self.modes[0].v[0]}"

    @property
    def diagonal(self) -> str:
        """The datasheet's figure and a space. Makers round as they like, so none is computed."""
        return f'{self.inches:.1f}" ' if self.inches else ""

    @property
    def off_ms(self) -> int:
        """The kernel's drivers count from the switch, and a datasheet from the end of the fall."""
        return self.delays["vdd-off-time"].least + self.vdd_fall_ms

    @property
    def link(self) -> str:
        return "eDP" if not self.is_lvds else "LVDS" if self.links == 1 else "dual-link LVDS"

    @property
    def description(self) -> str:
        return f"a {self.diagonal}{self.resolution} {self.link} laptop panel"


def _limit(row: dict[str, int | None]) -> Limit:
    return Limit(row["min"] or 0, row["max"] or 0)


def _mode(row: dict[str, Any]) -> Mode:
    h, v = ([row[axis + part] for part in ("active", "front_porch", "sync_len", "back_porch")]
            for axis in "hv")
    return Mode(row["clock_hz"] // 1000, h, v, row["hsync_high"], row["vsync_high"], row["de_high"])


def _panel(row: dict[str, Any]) -> Panel:
    sheet = DATASHEETS.get(row["compatible"])
    return Panel(
        **{key: row[key] for key in ("compatible", "links", "bus_format", "bpc", "width_mm",
                                     "height_mm", "hpd_within_ms", "least_duty_percent")},
        name=row["name"] or "", assumed=row["assumed"] or "", ident=Ident(**row["edid"] or {}),
        is_lvds=row["connector"] == "LVDS", modes=list(map(_mode, row["modes"])),
        clock_hz=_limit(row["limits"]["clock_hz"]), htotal=_limit(row["limits"]["htotal"]),
        vtotal=_limit(row["limits"]["vtotal"]),
        delays=defaultdict(Limit, {rule: _limit(ms) for rule, ms in row["sequence_ms"].items()}),
        has_led_supply=any(_limit(row["led_mv"])), pwm_hz=_limit(row["pwm_hz"]),
        vdd_fall_ms=-(-_limit(row["vdd_fall_us"]).most // 1000) or VDD_FALL_MS,
        inches=sheet.inches if sheet else 0, edid=sheet.edid if sheet else b"")


def parse(text: str) -> list[Panel]:
    try:
        return list(map(_panel, json.loads(text)["panels"]))
    except (ValueError, KeyError) as error:
        raise Refusal(f"cannot read the output of panel-doctor list --json ({error})") from None


def _fault(panel: Panel) -> str | None:
    if not re.fullmatch(r"[a-z0-9][a-z0-9-]*,[a-z0-9][a-z0-9._+-]*", panel.compatible):
        return "its compatible is not vendor,model in lower case"
    if not panel.name.strip() or not (panel.name + panel.assumed + panel.ident.name).isprintable():
        return "its names, and what it assumes, must each be one line of text"
    if not panel.modes:
        return "it has no mode"
    if not panel.width_mm or not panel.height_mm:
        return "it has no size in mm"
    if not panel.is_lvds:
        has_ident = re.fullmatch(r"[A-Z]{3}", panel.ident.vendor or "")
        return None if has_ident else "panel-edp needs its EDID's three-letter vendor"
    if panel.links not in (1, 2):
        return f"it has {panel.links} LVDS links, and the bindings take 1 or 2"
    if LVDS_BPC.get(panel.bus_format) != panel.bpc:
        return (f"it has {panel.bus_format} with {panel.bpc} bits, and panel-simple takes "
                + ", ".join(f"{name} with {bpc}" for name, bpc in LVDS_BPC.items()))
    return None


def choose(panels: list[Panel], compatibles: list[str]) -> list[Panel]:
    """These panels, or all if none is named, in alphabetical order."""
    known = {panel.compatible.lower(): panel for panel in panels}
    for name in compatibles:
        if name.lower() not in known:
            raise Refusal(f"'{name}' is not in the panel table. PANEL takes one or more of these, "
                          "with spaces between them:\n  " + "\n  ".join(known))

    chosen = [known[name] for name in sorted(set(map(str.lower, compatibles)) or known)]
    for panel in chosen:
        if fault := _fault(panel):
            raise Refusal(f"cannot export {panel.compatible}: {fault}. Correct its entry in "
                          "panel-laptop-panels.c")
    return chosen
