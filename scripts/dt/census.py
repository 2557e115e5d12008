# SPDX-License-Identifier: GPL-2.0-only
"""Plans every real EDID on every built overlay. Run, it prints the README's table of boards."""

import fcntl
import functools
import json
import subprocess
import sys
import tempfile
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from dt.overlays import OVERLAYS, as_choices, build_board, merge, run
from dt.tree import Tree
from project import BUILD, EDID_CORPUS, TOP
from simboard.edids import real_edids

# By the links that their panels need; 0 is eDP.
COLUMNS = {1: "LVDS, one link", 2: "LVDS, two links", 0: "eDP"}
# What the kernel or the adapter decides, so that panel-doctor does not advise it.
UNADVISED = {"rock5-itx-edp": "TREE_KERNEL=rockchip", "rpi5-edp": "REFCLK_HZ=none",
             "cm5-edp": "REFCLK_HZ=none"}
# REFCLK_HZ=none demands a timing, which each EDID then replaces.
SOME_TIMING = ("CLOCK_FREQUENCY=128000000 HACTIVE=1920 HFP=48 HSYNC=32 HBP=80 "
               "VACTIVE=1080 VFP=3 VSYNC=5 VBP=23")


class Output(NamedTuple):
    """A row of panel-doctor's outputs."""

    board: str
    choices: str
    edp: bool
    links: int
    dsi_lanes: int
    source: str
    host: str
    bits: int
    clock_follows_panel: bool
    clocks_hz: list[int]


class Build(NamedTuple):
    output: Output
    tree: Tree


class Mode(NamedTuple):
    hz: int
    htotal: int
    vtotal: int
    fit: str


class Planned(NamedTuple):
    """A real panel on one build."""

    name: str
    links: int
    has_entry: bool
    timings: list[Mode]
    modes: list[Mode]

    @property
    def is_served(self) -> bool:
        return bool(self.modes) and self.modes[0].fit != "outside"


@functools.cache
def _program() -> Path:
    BUILD.mkdir(exist_ok=True)
    with open(BUILD / "doctor.lock", "w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        run("make", "-C", TOP, "-f", "scripts/dt/tests/plan-edids.mk", "build/plan-edids")
    return BUILD / "plan-edids"


def with_rp1(tree: Tree, board: str) -> Tree:
    """The stand-in for the Pis' trees has a Pi 4's DSI, and the driver knows a Pi 5's."""
    if not board.startswith(("rpi5-", "cm5-")) or board.endswith("-dpi"):
        return tree
    run("fdtput", "-ts", tree.file, tree.by_label("dsi1").path, "compatible", "raspberrypi,rp1dsi")
    return Tree(tree.file)


def _build(folder: Path, output: Output, more: str = "") -> Build:
    folder = Path(tempfile.mkdtemp(dir=folder))
    choices = as_choices(f"{output.choices} {more}")
    overlay = build_board(folder, output.board, TOP, **choices)
    base = OVERLAYS[output.board].bases(folder, choices.get("TREE_KERNEL", ""))[0]
    return Build(output, with_rp1(merge(base, overlay), output.board))


def advised_builds(folder: Path) -> list[Build]:
    return [_build(folder, Output(*json.loads(line))) for line in run(_program()).splitlines()]


def _all_builds(folder: Path, advised: list[Build]) -> Iterator[Build]:
    for output, tree in advised:
        yield Build(output, tree)
        if output.clock_follows_panel:
            yield Build(output._replace(choices=f"{output.choices} EDID="), tree)
        if output.board in UNADVISED:
            yield _build(folder, output._replace(choices=UNADVISED[output.board]), SOME_TIMING)


def census(folder: Path, advised: list[Build]) -> list[tuple[Build, list[Planned]]]:
    """Each build, with what it makes of each real panel of its kind, LVDS or eDP."""
    builds, found = list(_all_builds(folder, advised)), []
    for edp, file in ((False, "laptop-panels.tsv"), (True, "edp-panels.tsv")):
        edids, chosen = real_edids(file), [each for each in builds if each.output.edp == edp]
        words = [str(word) for output, tree in chosen for word in
                 (tree.file, tree.panel.path, output.host if "EDID=" in output.choices else "")]
        printed = subprocess.run([_program(), *words], stdout=subprocess.PIPE, text=True,
                                 input="".join(f"{edid.hex()}\n" for edid in edids.values()),
                                 check=True).stdout
        rows = list(zip(edids, map(json.loads, printed.splitlines()), strict=True))
        found += [(build, [Planned(name, links, has_entry, [Mode(*each) for each in timings],
                                   [Mode(*each) for each in plans[column]])
                           for name, (links, has_entry, timings, plans) in rows])
                  for column, build in enumerate(chosen)]
    return found


def table(results: list[tuple[Build, list[Planned]]]) -> str:
    """A board's row takes the links and DSI lanes that suit each panel best."""
    served: dict[tuple[str, str], dict[int, set[str]]] = defaultdict(lambda: defaultdict(set))
    totals = {}
    for (output, _), panels in results:
        links = 0 if output.edp else output.links
        shown = " ".join(f"`{word}`" for word in output.choices.split()
                         if not word.startswith(("LINKS=", "LANES=")))
        panels = [panel for panel in panels if panel.links == links]
        totals[links] = len(panels)
        served[output.board, shown][links] |= {panel.name for panel in panels if panel.is_served}

    boards = defaultdict(list)
    for (board, shown), names in served.items():
        cells = tuple(f"{len(names[links]):,} ({100 * len(names[links]) // totals[links]} %)"
                      if links in names else "" for links in COLUMNS)
        boards[shown, cells].append(f"`{board}`")

    rows = [["`BOARD`", *(f"{title}, of {totals[links]:,}" for links, title in COLUMNS.items())],
            ["---"] * (1 + len(COLUMNS)),
            *([", ".join(names) + (f" with {shown}" if shown else ""), *cells]
              for (shown, cells), names in boards.items())]
    return "".join(f"| {' | '.join(row)} |\n" for row in rows)


if __name__ == "__main__":
    if not real_edids("laptop-panels.tsv") or not real_edids("edp-panels.tsv"):
        sys.exit(f"error: no real EDIDs in {EDID_CORPUS}; fix: name their folder in EDID_CORPUS")
    with tempfile.TemporaryDirectory() as temporary:
        print(table(census(Path(temporary), advised_builds(Path(temporary)))), end="")
