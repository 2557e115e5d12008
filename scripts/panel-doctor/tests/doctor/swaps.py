# SPDX-License-Identifier: GPL-2.0-only
"""Runs panel-doctor overlay as a user does: dtc, fdtoverlay, and then check on the result."""

import functools
import re
import subprocess
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from doctor.program import Result, doctor
from dt import schema
from dt.tree import Node, Tree


@dataclass
class Swap:
    result: Result
    before: Tree
    after: Tree
    check: Result

    @functools.cached_property
    def panel(self) -> Node:
        return self.after.nodes[self.result.json["node"]]

    @functools.cached_property
    def old(self) -> Node:
        return self.before.nodes[self.result.json["replaces"]]

    @property
    def source(self) -> str:
        return str(self.result.json["source"])

    @property
    def errors(self) -> list[dict[str, str]]:
        return [finding for finding in self.check.findings if finding["level"] == "error"]

    def says(self, key: str, *words: str) -> bool:
        """Whether one sentence of "changes" or "hardware" holds each of the words."""
        return any(all(word in note for word in words) for note in self.result.json[key])

    def lost_wiring(self) -> Iterator[str]:
        """What the board had and the new panel lacks. This takes nothing from panel-doctor."""
        for name in ("power-supply", "backlight", "enable-gpios", "hpd-gpios", "ddc-i2c-bus",
                     "pinctrl-0", "pinctrl-names", "no-hpd"):
            if name in self.old and self.old.properties[name] != self.panel.properties.get(name):
                yield name
        for node in self.before:
            if node.cells("phandle") not in ([], self.after.nodes[node.path].cells("phandle")):
                yield f"the phandle of {node}"
        for node in self.after:
            if (node.device is self.panel and "remote-endpoint" in node and self.after.target(
                    self.after.target(node, "remote-endpoint"), "remote-endpoint") is not node):
                yield f"the link of {node}"


def merged(result: Result, base: Path, folder: Path, *options: object,
           program: Path | None = None) -> Swap:
    """result is from overlay --json, and options are for check."""
    folder.mkdir(parents=True, exist_ok=True)
    overlay, after = folder / "panel.dtbo", folder / "merged.dtb"
    subprocess.run(["dtc", "-q", "-@", "-I", "dts", "-O", "dtb", "-o", overlay],
                   input=result.json["source"].encode(), check=True)
    subprocess.run(["fdtoverlay", "-i", base, "-o", after, overlay], check=True)
    return Swap(result, Tree(base), Tree(after),
                doctor("check", "--json", "--dtb", after, *options, program=program))


def ask(folder: Path, blob: bytes, *options: object, edid: bytes | None = None) -> Result:
    """Runs panel-doctor overlay on the tree, which it keeps in folder as board.dtb."""
    (folder / "board.dtb").write_bytes(blob)
    if edid:
        (folder / "edid").write_bytes(edid)
        options += ("--edid", folder / "edid")
    return doctor("overlay", "--dtb", folder / "board.dtb", *options)


def swap(folder: Path, blob: bytes, *options: object, edid: bytes | None = None,
         status: int = 0) -> Swap:
    """Writes an overlay and merges it. check must then agree with its exit status."""
    result = ask(folder, blob, "--json", *options, edid=edid)
    assert result.status == status, (result.err, result.out)
    made = merged(result, folder / "board.dtb", folder,
                  *(("--edid", folder / "edid") if edid else ()))
    assert bool(made.errors) == bool(status), made.errors
    assert result.json["replaces"] is None or not list(made.lost_wiring())
    return made


def schema_complaints(swaps: list[Swap]) -> list[set[str]]:
    """For each, what dt-schema says of the changed devices that it did not say before."""
    compatibles, pairs = set(), []
    for swap in swaps:
        devices = {swap.after.nodes[path].device for path in swap.after.changes(swap.before)}
        paths = {device.path for device in devices if device.parent}
        compatibles |= {name for path in paths
                        for name in swap.after.nodes[path].strings("compatible")}
        pairs.append([schema.narrowed(tree, paths, swap.after.file.with_name(f"{side}.dtb"))
                      for side, tree in (("before", swap.before), ("after", swap.after))])

    # Variants of a board often give the same trees, and dt-schema is slow.
    unique = {file.read_bytes(): file for pair in pairs for file in pair}
    found = schema.validate(schema.processed(compatibles), unique.values())

    def complaints(file: Path) -> set[str]:
        """A complaint about a reference quotes its phandle, which is new for a new node."""
        return {re.sub(r": \d+ is not of type", ": N is not of type", text)
                for text in found[unique[file.read_bytes()]]}

    return [complaints(after) - complaints(before) for before, after in pairs]
