# SPDX-License-Identifier: GPL-2.0-only
"""How the planning code reads a tree. KUnit has no trees, so panel-doctor runs that code here."""

import pytest

from doctor.program import doctor
from doctor.trees import IVO, tree
from simboard.board import Board, timing
from simboard.datasheets import GENERIC, PANELS


@pytest.fixture
def check(tmp_path):
    def run(board, more=""):
        (tmp_path / "board.dtb").write_bytes(tree(board, more))
        return doctor("check", "--dtb", tmp_path / "board.dtb", "--json")
    return run


def said(result):
    return " ".join(f"{finding['value']}; {finding['limit']}" for finding in result.findings)


def test_half_a_second_link_gives_no_mode(check):
    result = check(Board(GENERIC, panel={"panel-timing": timing(*PANELS[IVO].modes[0])}),
                   "&{/panel/port} { dual-lvds-even-pixels; };")
    assert "even-pixels on 1" in said(result) and not result.json["panels"][0]["real_mode"]


@pytest.mark.parametrize("levels, duty", [("0 4 100", "4.0"), ("100 97 0", "3.0"),
                                          ("0 100 2 100", "2.0"), ("50 100", None),
                                          ("100 0", None)])
def test_the_least_duty_is_the_lowest_level_after_off(check, levels, duty):
    result = check(Board(IVO, backlight={"brightness-levels": f"<{levels}>",
                                         "default-brightness-level": "<1>"}))
    assert (f"least duty is {duty} %" in said(result)) if duty else "duty" not in said(result)


@pytest.mark.parametrize("held", [False, "<&led>"])
def test_a_backlight_may_name_only_a_supply_that_the_panel_holds(check, held):
    result = check(Board(IVO, panel={"led-supply": held}, backlight={"power-supply": "<&led>"}))
    assert ("PWM before its power-supply" in said(result)) == (not held)


@pytest.mark.parametrize("hz", [100000, 400000])
def test_a_bridges_start_up_follows_its_i2c_clock(check, hz):
    result = check(Board(IVO, link="tc358775", i2c={"clock-frequency": f"<{hz}>"}))
    assert ("video may start 58 ms" in said(result)) == (hz == 100000)
    assert ("video may start" in said(result)) == (hz == 100000)
