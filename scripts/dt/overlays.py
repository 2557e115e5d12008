# SPDX-License-Identifier: GPL-2.0-only
"""Builds overlays and merges them as a user does, for the tests."""

import functools
import json
import os
import subprocess
from pathlib import Path
from typing import NamedTuple

from dt.tree import Tree
from project import BUILD, TOP, script

# A folder of a Raspberry Pi's own .dtb files, which the project cannot fetch.
PI_DTBS = os.environ.get("PI_DTBS")
# The same for the trees of Rockchip's own kernel.
ROCKCHIP_DTBS = os.environ.get("ROCKCHIP_DTBS")
# The examples for named panels. The others are plain source, and have tests of their own.
EXAMPLES = sorted(file for file in TOP.glob("dts/examples/*.dtso")
                  if "#define PANEL" in file.read_text())


@functools.cache
def _base_trees(series: str) -> Path:
    return script("scripts/dt/build-base-trees", series)


@functools.cache
def _forms(board: str) -> list[str]:
    return with_choices('CHOICE[BOARD]=$1; read_overlay ""; echo ${MACRO[TREE_KERNEL_CHOICES]:-}',
                        board).split() or ["mainline"]


class Overlay(NamedTuple):
    board: str
    boot: str
    base_pattern: str
    models: str
    # The other ways to build it that panel-doctor may advise, such as LINKS=2.
    choices: tuple[str, ...]

    @property
    def file(self) -> str:
        return f"panel-laptop-{self.board}.dtbo"

    @property
    def is_pi(self) -> bool:
        return self.boot == "config.txt"

    @property
    def forms(self) -> list[str]:
        """The values of TREE_KERNEL that it has a form for, the default first."""
        return ["raspberrypi"] if self.is_pi else _forms(self.board)

    def real_bases(self, series: str = "newest", form: str = "") -> list[Path]:
        makers = {"raspberrypi": PI_DTBS, "rockchip": ROCKCHIP_DTBS}
        form = form or self.forms[0]
        folder = makers[form] if form in makers else _base_trees(series)
        return sorted(Path(folder).glob(self.base_pattern)) if folder else []

    def stand_in(self, folder: Path) -> Path:
        """A stand-in for the tree of the maker's kernel."""
        if self.is_pi:
            return stand_in(folder)
        tree = folder / f"stand-in-{self.board}.dtb"
        run("cpp", "-nostdinc", "-undef", "-x", "assembler-with-cpp",
            "-D" + self.board.upper().replace("-", "_"),
            TOP / "scripts/dt/tests/rockchip-kernel.dts", tree.with_suffix(".dts"))
        run("dtc", "-q", "-@", "-o", tree, tree.with_suffix(".dts"))
        return tree

    def bases(self, folder: Path, form: str = "") -> list[Path]:
        """The real trees that the form fits, or else a stand-in, which goes into the folder."""
        return self.real_bases(form=form) or [self.stand_in(folder)]


OVERLAYS = {board: Overlay(board, boot, trees, models, tuple(choices))
            for board, boot, trees, models, *choices in map(str.split, subprocess.check_output(
                [TOP / "scripts/dt/list-boards"], text=True).splitlines())}


def run(*command: str | Path, **variables: str) -> str:
    """Run a command with no choices in its environment but these. Return its messages."""
    kept = {name: os.environ.get(name, "") for name in ("PATH", "HOME")}
    result = subprocess.run(command, env={**kept, **variables}, text=True,
                            stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
    if result.returncode:
        raise ValueError(result.stdout.strip())
    return result.stdout


@functools.cache
def panels_list(top: Path = TOP) -> str:
    return run(TOP / "scripts/dt/list-panels").strip() if top == TOP else ""


def with_choices(commands: str, *arguments: str | Path, **variables: str) -> str:
    """Run shell commands after sourcing scripts/dt/choices.sh, as the installer does."""
    return run("bash", "-euc", f'. "$0/make/common.sh"; . "$0/dt/choices.sh"\n{commands}',
               TOP / "scripts", *arguments, PANELS_LIST=panels_list(), **variables)


def build(folder: Path, *names: str | Path, top: Path = TOP, **choices: str) -> Path:
    warnings = run(top / "scripts/dt/build-overlays", folder, *names,
                   PANELS_LIST=panels_list(top), **choices)
    if warnings:
        raise ValueError(warnings)
    return folder


def build_board(folder: Path, board: str, top: Path = TOP, **choices: str) -> Path:
    return build(folder, board, top=top, BOARD=board, **choices) / OVERLAYS[board].file


def merge(base: Path, overlay: Path) -> Tree:
    merged = overlay.with_name(f"{overlay.stem}@{base.name}")
    run("fdtoverlay", "-i", base, "-o", merged, overlay)
    return Tree(merged)


def merge_board(folder: Path, board: str, top: Path = TOP, **choices: str) -> Tree:
    """The board's overlay on its tree; for a Raspberry Pi always on the stand-in."""
    overlay = OVERLAYS[board]
    form = choices.get("TREE_KERNEL", "")
    base = stand_in(folder) if overlay.is_pi else overlay.bases(folder, form)[0]
    return merge(base, build_board(folder, board, top, **choices))


def faults(tree: Tree, *kinds: str) -> list[str]:
    """panel-doctor's errors and warnings about the tree: all, or those of these kinds."""
    said = subprocess.run([BUILD / "panel-doctor", "check", "--json", "--dtb", tree.file],
                          stdout=subprocess.PIPE).stdout
    return [f"{each['node']}: {each['value']}" for each in json.loads(said)["findings"]
            if each["level"] != "note" and each["kind"] in (kinds or [each["kind"]])]


def as_choices(text: str) -> dict[str, str]:
    """The variables of a text such as "LINKS=2 ROTATE=90"."""
    return {name: value for name, _, value in (word.partition("=") for word in text.split())}


def stand_in(folder: Path) -> Path:
    """A base tree for the examples, and for the Raspberry Pi where its own is missing."""
    run("dtc", "-q", "-@", "-o", folder / "stand-in.dtb", TOP / "scripts/dt/tests/stand-in.dts")
    return folder / "stand-in.dtb"
