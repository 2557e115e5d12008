# SPDX-License-Identifier: GPL-2.0-only
"""labels.list, against the mainline trees' own symbols."""

import re

import pytest

from dt.overlays import OVERLAYS, run
from dt.tree import Tree
from install.tests.system import script_once
from project import TOP


def find_labels(tree, *labels):
    return dict(map(str.split, run(
        "bash", "-c", '. "$TOP/scripts/install/labels.sh"; find_labels "$@"', "-", tree, *labels,
        TOP=str(TOP)).splitlines()))


def base_tree(board, series="newest"):
    return script_once("scripts/dt/build-base-trees", series) / OVERLAYS[board].base_pattern


@pytest.mark.parametrize("board", [name for name, overlay in OVERLAYS.items()
                                   if "mainline" in overlay.forms])
def test_each_label_that_an_overlay_may_use_is_found_at_its_own_node(board):
    source, = TOP.glob(f"dts/*/{board}.dtso")
    # The definitions are kept, since they name the pins that a user may choose instead.
    text = run("cpp", "-dD", "-nostdinc", "-undef", "-x", "assembler-with-cpp", "-DLINKS=2",
               "-DPANEL_CLOCK_HZ", "-DHDMI=0", "-DHDMI_IS_0", "-I", TOP / "dts/common", source)
    used = set(re.findall(r"&(?!laptop_)(\w+)", text))
    for series in ("newest", "6.12"):
        symbols = Tree(base_tree(board, series)).nodes["/__symbols__"]
        expected = {label: symbols.strings(label)[0] for label in used if label in symbols}
        assert series != "newest" or expected.keys() == used
        assert find_labels(base_tree(board, series), *expected) == expected


@pytest.mark.parametrize("node", ["/", "/soc/pwm@1c20e00"])
def test_another_device_at_the_path_or_another_board_is_not_taken(node, tmp_path):
    tree = tmp_path / "tree.dtb"
    tree.write_bytes(base_tree("bananapi-m1-lvds").read_bytes())
    run("fdtput", "-ts", tree, node, "compatible", "test,other")
    assert find_labels(tree, "pwm") == {}
