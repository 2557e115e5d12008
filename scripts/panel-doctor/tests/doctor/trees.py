# SPDX-License-Identifier: GPL-2.0-only
"""Device trees made for the tests."""

from doctor.bases import BASES
from simboard.board import Board, overlay_source, tree_source
from simboard.boot import compile_tree

B133 = "auo,b133xw01-v7"
IVO = "ivo,m140nwr2-r2"
EDP = "panasonic,vvx16t028j00"

PI_4 = '/ { compatible = "brcm,bcm2711"; host { compatible = "brcm,bcm2711-dsi1"; }; };'


def tree(base: Board | str, more: str = "") -> bytes:
    """The simulated board's tree, or one of BASES, changed by more source."""
    return compile_tree((BASES[base] if isinstance(base, str) else tree_source(base.nodes()))
                        + more, "-@")


def base_and_overlay(board: Board, *options: str) -> tuple[bytes, bytes]:
    return (compile_tree(tree_source(board.nodes(with_display=False)), *options),
            compile_tree(overlay_source(board.display_nodes()), "-@"))


def at(path: str, content: str) -> str:
    return f"&{{{path}}} {{ {content} }};"


def clock(hz: int | str) -> str:
    return f"&panel {{ panel-timing {{ clock-frequency = <{hz}>; }}; }};"


def volts(label: str, least: float, most: float = 0) -> str:
    return (f"&{label} {{ regulator-min-microvolt = <{round(least * 1e6)}>;"
            f"regulator-max-microvolt = <{round((most or least) * 1e6)}>; }};")


def pads(group: str, controller: str = "&gpio") -> str:
    """Source for a serial port that takes a group of pads."""
    return (f"{controller} {{ uart_pads: uart-pads {{ {group} }}; }};"
            "/ { uart: uart { pinctrl-0 = <&uart_pads>;"
            'pinctrl-names = "default"; }; };')
