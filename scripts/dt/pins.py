# SPDX-License-Identifier: GPL-2.0-only
"""Finds the pins, PWM channels and I2C addresses that two nodes of a tree both use."""

import re
from collections import defaultdict
from collections.abc import Iterator

from dt.tree import Node, Tree

EDID_ADDRESS = 0x50
SUNXI_BANK = 32
IMX_GPIO1 = range(5, 21)

# The path of a controller, and a number in it.
Place = tuple[str, int]


def _gpio_pin(tree: Tree, controller: Node, cells: list[int]) -> Place:
    """The pin controller's pin behind a GPIO line, where the tree names one."""
    if controller.cells("#gpio-cells") == [3]:
        return controller.path, cells[0] * SUNXI_BANK + cells[1]
    ranges = controller.cells("gpio-ranges")
    for phandle, line, pin, count in zip(*[iter(ranges)] * 4):
        if line <= cells[0] < line + count:
            return tree.by_phandle(phandle).path, pin + cells[0] - line
    return controller.path, cells[0]


def _pin_number(name: str) -> int | None:
    if match := re.fullmatch(r"P([A-Z])(\d+)", name):
        return (ord(match[1]) - ord("A")) * SUNXI_BANK + int(match[2])
    match = re.fullmatch(r"gpio(\d+)", name)
    return int(match[1]) if match else None


def _group_pins(group: Node) -> Iterator[tuple[int, bool]]:
    """Each pin of a pinctrl group, and whether the group makes it a GPIO."""
    def rows(name: str, width: int) -> Iterator[tuple[int, ...]]:
        return zip(*[iter(group.cells(name))] * width)

    # The Raspberry Pi's firmware fills in a group that holds "-".
    for pin in group.cells("brcm,pins") if group.properties.get("brcm,pins") != b"-\0" else ():
        yield pin, max(group.cells("brcm,function"), default=0) <= 1
    for number in map(_pin_number, group.strings("pins")):
        if number is not None:
            yield number, all(name.startswith("gpio") for name in group.strings("function"))
    for bank, pin, function, _ in rows("rockchip,pins", 4):
        yield bank * 32 + pin, function == 0
    for register, _, _, mode, _, _ in rows("fsl,pins", 6):
        yield register // 4, mode & 7 == (0 if register // 4 in IMX_GPIO1 else 5)
    for register, value in rows("pinctrl-single,pins", 2):
        yield register // 4, value & 15 == 7


def _gpios(tree: Tree, node: Node) -> Iterator[tuple[str, Place]]:
    if "gpio-hog" in node and node.parent:
        yield "hog", _gpio_pin(tree, node.parent, node.cells("gpios"))
        return
    for name in node.properties:
        if re.search(r"(^|-)gpios?$", name) and not name.endswith("nr-gpios"):
            for controller, cells in tree.specifiers(node, name, "#gpio-cells"):
                yield name, _gpio_pin(tree, controller, cells)
    if "interrupts" in node and "interrupt-parent" in node:
        controller = tree.target(node, "interrupt-parent")
        if "gpio-controller" in controller:
            yield "interrupts", _gpio_pin(tree, controller, node.cells("interrupts"))


def _claims(tree: Tree, node: Node) -> Iterator[tuple[str, Place, str]]:
    """What the node takes, where, and through which property."""
    for name, place in _gpios(tree, node):
        yield "pin", place, name
    for name in node.properties:
        for group in map(tree.by_phandle, node.cells(name) if re.fullmatch(r"pinctrl-\d", name)
                         else ()):
            for pin, is_gpio in _group_pins(group):
                yield "multiplexer", (group.device.path, pin), "pinctrl"
                if not is_gpio:
                    yield "pin", (group.device.path, pin), "pinctrl"
    for controller, cells in tree.specifiers(node, "pwms", "#pwm-cells"):
        yield "PWM", (controller.path, cells[0]), "pwms"
    if node.parent and node.parent.name.startswith("i2c") and "compatible" in node:
        for address in node.cells("reg"):
            yield "address", (node.parent.path, address), "reg"
    if "ddc-i2c-bus" in node:
        yield "address", (tree.target(node, "ddc-i2c-bus").path, EDID_ADDRESS), "ddc-i2c-bus"


def clashes(tree: Tree) -> set[str]:
    users: dict[tuple[str, Place], set[str]] = defaultdict(set)
    for node in tree:
        if node.enabled:
            for kind, place, name in _claims(tree, node):
                users[kind, place].add(f"{node.path}:{name}")
    return {f"{kind} {number} of {controller}: {', '.join(sorted(names))}"
            for (kind, (controller, number)), names in users.items() if len(names) > 1}
