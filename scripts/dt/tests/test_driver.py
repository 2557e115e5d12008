# SPDX-License-Identifier: GPL-2.0-only
"""What the driver, on the simulated board, makes of each overlay's clocks and backlight."""

import pytest

from dt.overlays import EXAMPLES, as_choices, build_board
from dt.tree import Tree
from simboard.board import Board
from simboard.boot import boot_each
from simboard.datasheets import PANELS

# One for each list of clocks.
HOSTS = ["rpi4-dsi", "cm4-dsi", "cm4-dsi LANES=3", "rpi3-dpi", "rpi4-dpi", "imx8mp-evk-lvds",
         "bananapi-m1-lvds", "rock5-itx-edp", "nanopc-t4-edp"]
# A panel that is added later need not suit every board.
KNOWN = [name for name in PANELS if name.replace(",", "-") in {file.stem for file in EXAMPLES}]
CASES = [(host, name) for host in HOSTS for name in KNOWN
         if host.endswith("-edp") == (PANELS[name].link == "edp")]


def cells(values):
    return f"<{' '.join(map(str, values))}>"


def settings(folder, host, name):
    """The clocks and the backlight of the host's overlay, for the simulated board's nodes."""
    board, _, choices = host.partition(" ")
    tree = Tree(build_board(folder, board, PANEL=name, **as_choices(choices)))
    panel, = (node for node in tree if "pixel-clocks-hz" in node and node.name != "__dormant__")
    backlight = tree.named("backlight-laptop")
    return panel.cells("pixel-clocks-hz"), {
        "pwms": f"<&pwm 0 {backlight.cells('pwms')[2]} 0>",
        **{key: cells(backlight.cells(key)) for key in backlight.properties
           if key.endswith(("-ms", "-levels", "-level", "-steps"))}}


@pytest.fixture(scope="module")
def hosts(tmp_path_factory):
    return {case: settings(tmp_path_factory.mktemp("host"), *case) for case in CASES}


@pytest.fixture(scope="module")
def runs(hosts):
    return boot_each({
        (host, name): (Board(name, "direct", panel={"pixel-clocks-hz": cells(clocks)},
                             backlight=backlight), "sim modes host")
        for (host, name), (clocks, backlight) in hosts.items()})


@pytest.mark.parametrize("host, name", CASES)
def test_the_panel_fits_the_host_without_a_warning(host, name, hosts, runs):
    run = runs[host, name]
    assert run.findings == [] and run.offered
    for mode in run.offered:
        assert mode.khz in {hz // 1000 for hz in hosts[host, name][0]}
        assert PANELS[name].allows(mode)
