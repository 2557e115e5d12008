# SPDX-License-Identifier: GPL-2.0-only
"""How choices are kept from one run to the next, in the saved file and on a Pi's line."""

import pytest

from doctor.program import built
from dt.overlays import with_choices
from simboard.datasheets import Mode
from simboard.edids import edid_with

ONE_LINK = edid_with(Mode(72330, (1366, 48, 32, 80), (768, 3, 5, 14)))
TWO_LINKS = edid_with(Mode(107800, (1600, 48, 32, 240), (900, 3, 5, 28)))
TIMING = ("clock-frequency=72330000 hactive=1366 hfp=48 hsync=32 hbp=80 "
          "vactive=768 vfp=3 vsync=5 vbp=14")
RUN = """load_choices "$1"
    [ -z "$2" ] || choices_from_parameters rpi5-dsi $2
    give_choices "${@:3}"
    check_choices
    print_choices >"$1"
    print_parameters"""


@pytest.fixture
def change(tmp_path):
    """One run of the installer's steps. It takes the parameters of the line, and gives the new."""
    def run(*given, line=(), edid=None):
        if edid:
            (tmp_path / "edid").write_bytes(edid)
            given += (f"EDID={tmp_path / 'edid'}",)
        return with_choices(RUN, tmp_path / "choices", " ".join(line), *given,
                            PANEL_DOCTOR=str(built(sanitized=False))).split()
    return run


def test_an_empty_value_drops_a_choice_and_another_board_drops_all(change):
    change("BOARD=rpi5-dsi", "VDD_GPIO=22", "ROTATE=90")
    assert change("ROTATE=", "LED_GPIO=NONE") == ["vdd-gpio=22", "led-gpio=none"]
    assert change("BOARD=cm5-dsi") == []


def test_the_owners_line_wins_and_keeps_what_is_no_choice(change):
    change("BOARD=rpi5-dsi", "VDD_GPIO=22", "ROTATE=90")
    assert change("DSI0=1", line=["backlight-def-brightness=9", "vdd-gpio=23"]) == \
        ["dsi0", "vdd-gpio=23", "backlight-def-brightness=9"]


def test_another_panel_forgets_the_first_ones_choices_and_keeps_the_boards(change):
    line = change("BOARD=rpi5-dsi", "PANEL=N156HGE-LG1", "ENABLE_DELAY_MS=300", "VDD_GPIO=22")
    assert line == ["panel=n156hge-lg1", "two-link", "vdd-gpio=22", "enable-delay-ms=300"]
    assert change("PANEL=innolux,n156hge-lg1", line=line) == line
    assert change("PANEL=b133xw01-v7", line=line) == ["panel=b133xw01-v7", "vdd-gpio=22"]


def test_what_an_edid_stands_for_is_derived_again(change, tmp_path):
    line = change("BOARD=rpi5-dsi", edid=TWO_LINKS)
    assert "two-link" in line and change(line=line) == line
    (tmp_path / "edid").write_bytes(ONE_LINK)
    assert change(line=line)[:9] == TIMING.split()
    assert change("EDID=") == []


def test_a_choice_that_overrules_the_edid_stays_though_no_parameter_says_it(change):
    line = change("BOARD=rpi5-dsi", "LINKS=1", "BEYOND_LIMITS=1", edid=TWO_LINKS)
    assert "two-link" not in line and change(line=line) == line


def test_one_derived_value_can_be_changed_or_dropped(change):
    line = change("BOARD=rpi5-dsi", edid=ONE_LINK)
    edited = [word.replace("hfp=48", "hfp=50") for word in line]
    assert change("HFP=50", line=line) == edited
    assert change("HFP=", line=edited) == line
    assert change(line=edited) == edited
    line = change(edid=ONE_LINK)
    assert change("HSYNC_INVERT=", line=line) == [word for word in line if word != "hsync-invert"]


@pytest.mark.parametrize("first, kept", [
    ("FORMAT=4\nPANEL=auo,b133xw01-v7", True), ("PANEL=auo,b133xw01-v7", False), ("", True)])
@pytest.mark.parametrize("has_line", [False, True])
def test_lanes_that_a_release_derived_are_derived_again(first, kept, has_line, change, tmp_path):
    (tmp_path / "choices").write_text(f"{first}\nBOARD=rpi5-dsi\nLANES=3\n")
    line = ["panel=b133xw01-v7"] * bool(first) + ["three-lane"]
    assert ("three-lane" in change(line=line * has_line, edid=TWO_LINKS)) == kept


@pytest.mark.parametrize("given, message", [
    ("BOARD=auto LANES=2", "BOARD=auto takes only"), ("BOARD=rpi4-dsi PWM=pwm0", "for BOARD=auto"),
    ("BOARD=auto ROTATE=45", "limit: one of 0 90"), ("ROTATE=90", "no board is chosen yet"),
    ("BOARD=auto DTB=a\nBOARD=b", "has several lines"), ("VDD_GIPO=22", "fix: give VDD_GPIO")])
def test_a_choice_that_cannot_be_saved_is_refused(given, message, change):
    with pytest.raises(ValueError, match=message):
        change(*given.split(" "))
