# SPDX-License-Identifier: GPL-2.0-only
"""A board's own tree with our overlay, cut down to the display and wired to the simulated pins."""

import re
import struct
import subprocess
import tempfile
from collections.abc import Mapping
from pathlib import Path

from dt.overlays import OVERLAYS, build, merge, panels_list, run
from dt.tree import Node, Tree
from hosts.host import Host
from project import TOP
from simboard.board import ALL_WIRES
from simboard.boot import compile_tree

# The providers of these are not modelled.
DROPPED = re.compile(r"pinctrl-.*|power-domain.*|iommus|interconnect.*|dmas|dma-names|dma-ranges")
# What a node keeps when a stand-in takes its place.
PROVIDED = re.compile(r"phandle|#.*-cells|interrupt-controller|clock-frequency")


def cells(*values: int) -> bytes:
    return struct.pack(f">{len(values)}I", *values)


def strings(*values: str) -> bytes:
    return "".join(f"{value}\0" for value in values).encode()


def find(tree: Tree, name: str) -> Node:
    return tree.nodes[name] if name.startswith("/") else tree.by_label(name)


def _base(host: Host, source: Path, folder: Path) -> Path:
    text = subprocess.run(
        ["cpp", "-nostdinc", "-undef", "-D__DTS__", "-x", "assembler-with-cpp",
         "-I", source / "scripts/dtc/include-prefixes", "-I", source / "include", "-"],
        input=f'#include "{source / host.tree}"\n{host.additions}', text=True,
        stdout=subprocess.PIPE, check=True).stdout
    (folder / "base.dtb").write_bytes(compile_tree(text, "-@"))
    return folder / "base.dtb"


def _overlay(host: Host, folder: Path, choices: Mapping[str, str]) -> Path:
    if host.overlay:
        build(folder, TOP / host.overlay, top=TOP, **choices)
        return folder / f"{Path(host.overlay).stem}.dtbo"
    # build() would fail on a warning, which many real EDIDs bring.
    run(TOP / "scripts/dt/build-overlays", folder, host.board, BOARD=host.board,
        PANELS_LIST=panels_list(TOP), **choices)
    return folder / OVERLAYS[host.board].file


def _stand_in(tree: Tree, node: Node, name: str, properties: Mapping[str, bytes]) -> None:
    """Move the node to the root, so that it needs no bus, and give it these properties."""
    del tree.nodes[node.path]
    node.properties = {key: value for key, value in node.properties.items()
                       if PROVIDED.fullmatch(key)} | dict(properties)
    node.path, node.parent = f"/{name}", tree.nodes["/"]
    tree.nodes[node.path] = node


def _add(tree: Tree, name: str, properties: Mapping[str, bytes]) -> Node:
    phandle = max(phandle for node in tree for phandle in node.cells("phandle")) + 1
    node = Node(f"/{name}", tree.nodes["/"], {"phandle": cells(phandle), **properties})
    tree.nodes[node.path] = node
    return node


def bridge_of(tree: Tree) -> Node | None:
    return next((node for node in tree if "ti,sn65dsi8" in str(node.strings("compatible"))), None)


def _wire_pins(tree: Tree) -> list[Node]:
    """Move each pin of the overlay to the simulated wire that has its job."""
    gpio = _add(tree, "sim-gpio", {
        "compatible": strings("sim,gpio"), "gpio-controller": b"", "#gpio-cells": cells(2),
        "gpio-line-names": strings(*ALL_WIRES)})
    pwm = _add(tree, "sim-pwm", {"compatible": strings("sim,pwm"), "#pwm-cells": cells(3),
                                 "sim,wires": strings("pwm")})
    panel = tree.panel
    backlight = tree.target(panel, "backlight")
    backlight.properties["pwms"] = cells(*pwm.cells("phandle"), 0, *backlight.cells("pwms")[-2:])

    pins = [(backlight, "enable-gpios", "enable"), (panel, "enable-gpios", "encoder"),
            (panel, "hpd-gpios", "hpd"), (bridge_of(tree), "enable-gpios", "bridge-enable"),
            *((tree.target(panel, supply), "gpio", wire) for supply, wire in
              (("power-supply", "vdd"), ("led-supply", "led")) if supply in panel)]
    for node, name, wire in pins:
        if node and name in node:
            node.properties[name] = cells(*gpio.cells("phandle"), ALL_WIRES.index(wire),
                                          node.cells(name)[-1])
    return [gpio, pwm]


def _replace_i2c(tree: Tree, host: Host) -> list[Node]:
    """The bridge, where there is one, shares the EDID's bus. An eDP host is its own bus."""
    if host.edp or "ddc-i2c-bus" not in tree.panel:
        return []
    bus = tree.target(tree.panel, "ddc-i2c-bus")
    _stand_in(tree, bus, "sim-i2c", {"compatible": strings("sim,i2c"),
                                     "sim,eeprom-wire": strings("edid")})
    return [bus]


def _replace_interrupts(tree: Tree, kept: list[Node]) -> list[Node]:
    parents = {tree.target(next(up for up in node.lineage() if "interrupt-parent" in up),
                           "interrupt-parent") for node in kept if "interrupts" in node}
    for parent in parents:
        _stand_in(tree, parent, "sim-interrupts", {"compatible": strings("sim,interrupts")})
    return list(parents)


def _make_ideal(tree: Tree, label: str, kept: list[Node]) -> Node:
    """Its clocks are those that the kept nodes name."""
    provider = find(tree, label)
    clocks = {" ".join([label, *map(str, specifier)]) for node in kept
              for name in ("clocks", "assigned-clocks", "assigned-clock-parents")
              for owner, specifier in tree.specifiers(node, name, "#clock-cells")
              if owner is provider}
    _stand_in(tree, provider, f"ideal-{re.sub('[/@]', '-', label)}", {
        "compatible": strings("sim,ideal"), "label": strings(label),
        "sim,clocks": strings(*sorted(clocks))})
    return provider


def _drop_all_but(tree: Tree, kept: set[Node]) -> None:
    """Endpoints, supplies and aliases that would lead nowhere go too."""
    kept = {node for node in kept if "remote-endpoint" not in node
            or tree.target(node, "remote-endpoint") in kept}
    for node in kept:
        node.properties = {
            name: value for name, value in node.properties.items() if not DROPPED.fullmatch(name)
            and (not name.endswith("-supply") or tree.target(node, name) in kept)}
    for table in filter(None, map(tree.nodes.get, ("/aliases", "/__symbols__"))):
        table.properties = {name: path for name, path in table.properties.items()
                            if tree.nodes.get(table.strings(name)[0]) in kept}
        kept.add(table)
    tree.nodes = {path: node for path, node in tree.nodes.items() if node in kept}


def _cut_down(tree: Tree, base: Tree, host: Host) -> None:
    tops = {find(tree, name) for name in host.keep}
    tops |= {node for node in tree if node.path not in base.nodes and "compatible" in node}
    kept = [node for node in tree if tops.intersection(node.lineage())]
    kept += [*_wire_pins(tree), *_replace_i2c(tree, host)]
    kept += [_make_ideal(tree, label, kept) for label in host.ideal]
    kept += _replace_interrupts(tree, kept)
    _drop_all_but(tree, {up for node in kept for up in node.lineage()})
    # User-Mode Linux does not start fixed clocks early, so they must become devices.
    for node in tree:
        if node.parent and "fixed-clock" in node.strings("compatible"):
            node.parent.properties.setdefault("compatible", strings("simple-bus"))


def board_tree(host: Host, source: Path, choices: Mapping[str, str]) -> Tree:
    """choices are the overlay's, and source is the kernel's."""
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        base = _base(host, source, folder)
        tree = merge(base, _overlay(host, folder, choices))
        _cut_down(tree, Tree(base), host)
    if host.edit:
        host.edit(tree)
    return tree


def flatten(tree: Tree) -> bytes:
    def text(node: Node) -> str:
        return "\n".join([
            f"{node.name or '/'} {{",
            *(f"{name} = [{value.hex()}];" for name, value in node.properties.items()),
            *(text(child) for child in tree.nodes.values() if child.parent is node), "};"])

    return compile_tree(f"/dts-v1/;\n{text(tree.nodes['/'])}")
