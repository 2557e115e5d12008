# SPDX-License-Identifier: GPL-2.0-only
"""make demo takes a label's model number, and an EDID that says DisplayPort as an eDP panel's."""

import re
from dataclasses import replace

import pytest

from doctor.program import built
from simboard import demo
from simboard.boot import boot
from simboard.datasheets import GENERIC_EDP, OTHERS, PANELS, Limit
from simboard.demo import SCENARIO, board_for, edid_board, named_board, rule_table, show
from simboard.edids import edp_edid_with, with_checksum
from simboard.peers import FULL_HD

PANASONIC = PANELS["panasonic,vvx16t028j00"]


@pytest.mark.parametrize("edid, compatible", [
    (edp_edid_with(FULL_HD, cta=[FULL_HD], displayid=[FULL_HD]), GENERIC_EDP),
    (PANASONIC.edid, PANASONIC.compatible)], ids=["unknown", "in the table"])
def test_it_lights_over_aux_and_is_held_to_its_own_sequence(tmp_path, edid, compatible):
    file = tmp_path / "edid.bin"
    file.write_bytes(edid)
    built(sanitized=False)

    run = boot(edid_board(str(file)), SCENARIO)
    assert run.status["compatible"] == run.board.sheet.compatible == compatible
    assert len(run.events("trained")) == 3 and run.findings == []
    kept = re.findall(r"^  (\S+) .* ok$", rule_table(run.measurements), re.M)
    assert set(kept) == {*run.board.sequence, "inputs-low", "video-gap"}


@pytest.mark.parametrize("sheet", [sheet for sheet in (*PANELS.values(), *OTHERS.values())
                                   if sheet.edid], ids=lambda sheet: sheet.name)
def test_a_panel_that_the_driver_cannot_recognise_lights_inside_its_datasheet(sheet, monkeypatch):
    edid = with_checksum(sheet.edid[:10] + b"\0\0" + sheet.edid[12:128]) + sheet.edid[128:]
    run = boot(board_for(edid, sheet.link == "edp", sheet.links), SCENARIO)
    assert run.status["compatible"] == run.board.compatible

    def is_inside(**changes):
        monkeypatch.setattr(demo, "SHEETS", [replace(sheet, edid=edid, **changes)])
        return show(run, False)

    assert is_inside() != sheet.needs_own_pwm and is_inside(pwm_hz=Limit())
    assert not is_inside(pwm_hz=Limit(), htotal=Limit(9999))
    assert not is_inside(pwm_hz=Limit(), sequence_ms={"vdd-off-time": Limit(9999)})


def test_a_label_names_a_panel():
    assert named_board("AUO B156HAN07.1 H/W:0A").compatible == "auo,b156han07.1"
    with pytest.raises(SystemExit, match="give one of"):
        named_board("LP156WH4")
