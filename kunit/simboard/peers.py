# SPDX-License-Identifier: GPL-2.0-only
"""The benchmark's drivers, each in its best configuration for one of our panels."""

import math
import re
from dataclasses import dataclass, replace

from simboard.board import Board, Properties, timing
from simboard.boot import TROUBLE
from simboard.datasheets import GENERIC_EDP, Mode
from simboard.edids import edid_with, edp_edid_with

OURS = "panel-laptop"
NO_AUTOSUSPEND = "echo 0 >/sys/devices/platform/panel/power/autosuspend_delay_ms"
# The off time of most named panels, with the time that VDD takes to fall.
OFF_ON_DELAY: Properties = {"off-on-delay-us": "<510000>"}
HD = Mode(72000, (1366, 48, 32, 80), (768, 3, 6, 10))
FULL_HD = Mode(138500, (1920, 48, 32, 80), (1080, 3, 5, 23))
# panel-edp prints a stack trace for a panel that it does not know.
OTHER_TROUBLE = re.compile(TROUBLE.pattern.replace("|Call Trace:", "")
                           .replace("WARNING:", r"WARNING:(?!.*panel-edp\.c)"))


@dataclass
class Contender:
    name: str
    board: Board
    setting: str = ""
    # Commands to run once it is loaded.
    tuning: str = ""
    trouble: re.Pattern[str] = TROUBLE

    @property
    def module(self) -> str:
        return self.name.split()[0].replace("-", "_")


@dataclass
class Contest:
    # Ours is the first.
    contenders: list[Contender]
    # Targets beyond those of every contest.
    most_insmod_to_light_ms: float = math.inf
    most_modeset_dark_ms: float = math.inf
    most_short_dark_ms: float = math.inf
    most_share_of_peers_unblank: float = math.inf


def _with_off_time(board: Board) -> Board:
    """The regulator keeps the off time, as in the project's overlays."""
    return replace(board, vdd={"off-on-delay-us": f"<{board.sheet.off_ms * 1000:.0f}>"})


def _rewired(board: Board, compatible: str, panel: Properties | None = None) -> Board:
    """The same wires. No peer has a led-supply, so pwm-backlight switches that.

    A peer that counts the off time itself is quicker without the regulator's.
    """
    return replace(board, compatible=compatible, datasheet=board.sheet,
                   vdd=board.vdd if compatible == "panel-lvds" else {},
                   panel={**board.panel, "led-supply": None, **(panel or {})},
                   backlight={"power-supply": "<&led>"})


def as_panel_lvds(board: Board, mode: Mode | None = None) -> Board:
    return _rewired(board, "panel-lvds", {
        "panel-timing": timing(*mode or board.sheet.modes[0]), "data-mapping": '"jeida-18"',
        "width-mm": "<309>", "height-mm": "<174>"})


def _lvds(board: Board) -> list[Contender]:
    simple = _rewired(board, "auo,b116xw03")
    return [
        Contender(OURS, board),
        Contender("panel-simple", simple,
                  "its auo,b116xw03 entry, whose delays are this panel's, and autosuspend set to 0",
                  NO_AUTOSUSPEND),
        Contender("panel-simple stock", simple, "the same, with autosuspend left at 1 s"),
        Contender("panel-lvds", as_panel_lvds(board),
                  "the datasheet's timing; it has no delays to set")]


def _any_lvds(board: Board) -> list[Contender]:
    return [
        Contender(OURS, board),
        Contender("panel-lvds", as_panel_lvds(replace(board, edid=None), HD),
                  "the EDID's timing, typed into the tree; it has no delays to set")]


def _edp(board: Board) -> list[Contender]:
    return [
        Contender(OURS, board),
        Contender("panel-edp", _rewired(board, "innolux,n116bca-ea1"),
                  "its innolux,n116bca-ea1 entry, the quickest that has all this panel's delays, "
                  "and autosuspend set to 0", NO_AUTOSUSPEND)]


def _any_edp(board: Board) -> list[Contender]:
    return [
        Contender(OURS, board),
        Contender("panel-edp", _rewired(board, "edp-panel"),
                  "its fallback for an EDID that is not in its table", trouble=OTHER_TROUBLE)]


def contests() -> dict[str, Contest]:
    ivo = _with_off_time(Board("ivo,m140nwr2-r2"))
    panasonic = _with_off_time(Board("panasonic,vvx16t028j00"))
    unknown = _with_off_time(Board(GENERIC_EDP, link="aux", edid=edp_edid_with(FULL_HD)))
    any_lvds = _with_off_time(Board(edid=edid_with(HD)))
    return {
        "IVO M140NWR2 R2": Contest(_lvds(ivo), most_insmod_to_light_ms=270,
                                   most_modeset_dark_ms=455),
        "An LVDS panel known only by its EDID": Contest(_any_lvds(any_lvds)),
        "The same, behind an SN65DSI83":
            Contest(_any_lvds(replace(any_lvds, link="dsi", pi4_clock=False))),
        f"Panasonic VVX16T028J00, HPD after {panasonic.hpd_ms} ms": Contest(_edp(panasonic)),
        "Panasonic VVX16T028J00, no-hpd": Contest(_edp(replace(
            panasonic, hpd_ms=200, panel={"no-hpd": True, "hpd-gpios": None}))),
        f"An eDP panel known only by its EDID, HPD after {unknown.hpd_ms} ms":
            Contest(_any_edp(unknown), most_short_dark_ms=600, most_share_of_peers_unblank=0.5)}
