# SPDX-License-Identifier: GPL-2.0-only
"""What a file of socs/ says about a real display controller."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from dt.tree import Tree


class Registers(dict[int, int]):
    """The SoC's 32-bit registers by address, while the panel was lit."""

    def __init__(self) -> None:
        super().__init__()
        # The rates of the ideal clocks, by the provider's label and the specifier's cells.
        self.clocks: dict[tuple[str, tuple[int, ...]], int] = {}
        # The registers of an SN65DSI83 or 84.
        self.bridge = b""

    def clone(self) -> "Registers":
        other = Registers()
        other.update(self)
        other.clocks, other.bridge = dict(self.clocks), self.bridge
        return other

    def __missing__(self, address: int) -> int:
        return 0

    def bits(self, address: int, high: int, low: int | None = None) -> int:
        low = high if low is None else low
        return self[address] >> low & (1 << high - low + 1) - 1


class Video(NamedTuple):
    """What the panel gets. h and v are active, front porch, sync and back porch."""

    hz: float
    h: tuple[int, ...]
    v: tuple[int, ...]
    # LVDS: as data-mapping, such as "jeida-18". eDP: bits a colour, such as "edp-6".
    mapping: str
    links: int = 1


@dataclass(frozen=True, eq=False)
class Host:
    # A board of dts/boards.list.
    board: str
    # The board's tree, from the top of the kernel's source.
    tree: str
    # The model of its registers, socs/MODEL.c.
    model: str
    # The modules to compile, in the order to load them. Each has its sources, as patterns from
    # the top of the kernel's source. A module without sources is one of the simulated board's.
    drivers: Mapping[str, tuple[str, ...]]
    # The labels or paths of the nodes to keep, beside those that the overlay adds.
    keep: tuple[str, ...]
    # Reads the video from the registers, and raises ValueError where they make none.
    decode: Callable[[Registers], Video]
    # The labels or paths of nodes that become ideal clocks and resets.
    ideal: tuple[str, ...] = ()
    # The kernels that can run it. CI uses the first.
    series: tuple[str, ...] = ("6.12", "newest")
    # Kconfig options that its sources test, without CONFIG_.
    options: tuple[str, ...] = ()
    # Source text that is added to the board's tree before the overlay is applied.
    additions: str = ""
    # Changes the tree after it is cut down.
    edit: Callable[[Tree], None] | None = None
    edp: bool = False
    # A .dtso, from the project's top, for a board that has no overlay. Its tests are its own.
    overlay: str = ""
    # Whether EDID= sets the overlay's clocks, so that each pixel clock needs its own boot.
    tuned: bool = False
    # Texts that replace files of the kernel's source, by path, to try a patch.
    patched: Mapping[str, str] = field(default_factory=dict)
    # The rules of the sequence that its driver breaks, whatever the panel's driver does.
    breaks: tuple[str, ...] = ()
