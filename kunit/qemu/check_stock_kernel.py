# SPDX-License-Identifier: GPL-2.0-only
"""The module on Debian's stock arm64 kernel, in trees made with the boards' overlays."""

from dataclasses import replace

import pytest

from dt.overlays import build_board, run as command
from dt.tree import Tree
from qemu.machine import boot, module
from simboard.board import Board
from simboard.boot import TROUBLE
from simboard.datasheets import GENERIC, PANELS

AUO = PANELS["auo,b133xw01-v7"]
# The ROCK 5 ITX cannot switch the LED supply.
PANASONIC = replace(PANELS["panasonic,vvx16t028j00"], pins=["hpd"])
# The wiring, the bus that the panel must be on, and the pixel clock that the overlay leaves it.
CASES = {
    "imx8mp-evk-lvds": (Board(GENERIC, "direct", edid=AUO.edid, datasheet=AUO), "platform", 74250),
    "fallback": (Board(GENERIC, "direct", edid=AUO.edid, datasheet=AUO), "platform", 74250),
    "rock5-itx-edp": (Board(PANASONIC.compatible, "aux", datasheet=PANASONIC), "dp-aux", 300000)}


@pytest.fixture(scope="module", params=CASES)
def case(request):
    return request.param


@pytest.fixture(scope="module")
def run(case, tmp_path_factory):
    folder = tmp_path_factory.mktemp(case)
    overlay = build_board(folder, case.replace("fallback", "imx8mp-evk-lvds"),
                          PANEL=CASES[case][0].compatible)
    if case == "fallback":
        # As on the Banana Pi, whose pin controller is not simulated.
        command("fdtput", "-ts", overlay, Tree(overlay).panel.path, "compatible", GENERIC,
                "panel-lvds")
    run = boot(folder, overlay, CASES[case][0])
    assert "finished" in run.marks and run.events("end"), run.output.split("Run /init")[-1]
    return run


def test_the_kernel_does_not_complain(run):
    assert [line for line in run.log if TROUBLE.search(line)] == []
    assert run.findings == []


def test_udev_loads_the_module_and_it_binds(case, run):
    assert f"loaded: {command('/sbin/modinfo', '-F', 'srcversion', module()).strip()}" in run.log
    assert f"bound: {CASES[case][1]} {run.board.compatible} " in run.output
    assert ("panel_lvds" in run.output.partition("modules: ")[2]) == (case == "fallback")


def test_the_mode_fits_the_hosts_clock_and_the_datasheet(case, run):
    assert [mode.khz for mode in run.driven] == [CASES[case][2]] * 2
    assert all(map(run.board.sheet.allows, run.driven))


def test_two_power_cycles_keep_every_rule(run):
    assert run.broken == []
    assert len(run.waveform().vdd_to_light_ms) == 2 and "state: lit" in run.log
    assert run.waveform().high_at(run.waveform().end) == set()
