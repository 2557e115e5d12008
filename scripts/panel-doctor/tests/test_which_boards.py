# SPDX-License-Identifier: GPL-2.0-only
"""What panel-doctor edid says of each board, held against what check says of its overlay."""

import shlex
import subprocess

import pytest

from doctor.edids import DUAL_LINK, KNOWN, SINGLE_LINK, made
from doctor.program import built, doctor
from dt.census import with_rp1
from dt.overlays import OVERLAYS, build_board, merge
from simboard.datasheets import PANELS, Mode
from simboard.edids import edp_edid_with

EDIDS = {
    "a known panel": KNOWN,
    "between a Pi 4's clocks": made(Mode(75000, (1366, 48, 32, 120), (768, 3, 6, 21))),
    "two links": made(DUAL_LINK),
    "eDP": edp_edid_with(DUAL_LINK),
    "the Panasonic": PANELS["panasonic,vvx16t028j00"].edid,
}


def answers(file, *options, stdin=b""):
    return {each["board"]: each
            for each in doctor("edid", file, "--json", *options, stdin=stdin).json["boards"]}


def choices_of(command):
    words = shlex.split(command)
    assert words[:3] == ["sudo", "make", "install"]
    return dict(word.split("=", 1) for word in words[3:])


def assert_check_agrees(folder, file, answer):
    """Builds the overlay as the answer says, or with EDID= alone if the answer is no."""
    board = answer["board"]
    choices = choices_of(answer["command"]) if answer["drives"] else {"BOARD": board, "EDID": file}
    assert choices.pop("BOARD") == board
    try:
        overlay = build_board(folder, board, PANEL_DOCTOR=str(built(sanitized=False)), **choices)
    except ValueError as refusal:
        assert not answer["drives"] and "limit: " in str(refusal)
        return

    tree = with_rp1(merge(OVERLAYS[board].bases(folder)[0], overlay), board)
    result = doctor("check", "--dtb", tree.file, "--edid", file, "--json")
    errors = [each for each in result.findings if each["level"] == "error"
              and each["kind"] in ("mode", "clock", "bandwidth", "mapping")]
    assert answer["drives"] == (not errors), (answer, errors)
    if answer["drives"]:
        assert result.json["panels"][0]["real_mode"] == answer["mode"] | {"fit": answer["fit"]}
        assert answer["slowed"] == (answer["fit"] == "outside")
        assert answer["slowed"] == any("runs slowly" in each["value"] for each in result.findings)


def saved(folder, name):
    (folder / "panel.edid").write_bytes(EDIDS[name])
    return str(folder / "panel.edid")


@pytest.mark.parametrize("number, board", enumerate(OVERLAYS))
def test_check_agrees(number, board, tmp_path):
    """One panel for each board; check_which_boards.py tries them all."""
    names = list(EDIDS)[3:] if board.endswith("edp") else list(EDIDS)[:3]
    file = saved(tmp_path, names[number % len(names)])
    assert_check_agrees(tmp_path, file, answers(file)[board])


def test_every_overlay_gets_an_answer():
    found = answers("-", stdin=EDIDS["two links"])
    assert found.keys() == OVERLAYS.keys()
    assert [found[board]["reason"] for board in ("rpi4-dsi", "cm4-dsi", "rock5-itx-edp")] == [
        "it has one LVDS link", None, "it has eDP"]
    assert found["cm4-dsi"]["command"] == "sudo make install BOARD=cm4-dsi LINKS=2 EDID=FILE"


def test_the_best_grade_comes_first():
    found = answers("-", stdin=made(Mode(72000, (1366, 48, 32, 80), (768, 3, 6, 13))))
    grades = [each["fit"] for each in found.values()]
    assert grades == sorted(grades, key=["own", "near", "outside", None].index)
    assert [found[board]["fit"] for board in ("rpi5-dpi", "rpi4-dpi", "rpi4-dsi")] == [
        "own", "near", "outside"]


@pytest.mark.parametrize("khz, advised", [(141000, True), (138000, False)])
def test_an_rk3399_gives_up_hdmi_only_for_a_panel_that_would_be_outside(khz, advised):
    answer = answers("-", stdin=edp_edid_with(DUAL_LINK._replace(khz=khz)))["nanopc-t4-edp"]
    assert (answer["fit"], "HDMI=0" in answer["command"]) == ("near", advised)


def test_a_known_limit_refuses_and_names_the_way_past_it():
    edid = PANELS["auo,b116xw03-v0"].edid
    assert "BEYOND_LIMITS=1 would run it at 54" in answers("-", stdin=edid)["rpi4-dsi"]["reason"]
    allowed = answers("-", "--beyond-limits", stdin=edid)["rpi4-dsi"]
    assert (allowed["fit"], choices_of(allowed["command"])["BEYOND_LIMITS"]) == ("outside", "1")


def test_the_text():
    lines = [" ".join(line.split()) for line in doctor("edid", "-", stdin=KNOWN).out.splitlines()]
    assert "rpi4-dsi inside 54.1 Hz sudo make install BOARD=rpi4-dsi PANEL=auo,b133xw01-v7" in lines
    assert not any("edp" in line for line in lines)
    assert "cm4-edp no it makes no pixel clock of 290.3-315.2 MHz" in " ".join(
        doctor("edid", "-", stdin=EDIDS["the Panasonic"]).out.split())


def test_the_user_s_links_are_passed_on():
    data = made(Mode(96000, (1600, 48, 32, 60), (900, 3, 6, 11)))
    assert choices_of(answers("-", stdin=data)["beagleplay-lvds"]["command"])["LINKS"] == "2"
    assert not answers("-", "--links", "1", stdin=data)["beagleplay-lvds"]["drives"]
    forced = answers("-", "--links", "1", "--beyond-limits", stdin=data)["beagleplay-lvds"]
    assert choices_of(forced["command"]).items() >= {("LINKS", "1"), ("BEYOND_LIMITS", "1")}


@pytest.mark.parametrize("name", ["$(date) a.hex", "a$b.edid", "it's", "\xe9cran\\'s"])
def test_a_file_s_name_is_never_a_command(name, tmp_path):
    (tmp_path / name).write_bytes(made(SINGLE_LINK))
    command = answers(tmp_path / name)["rpi5-dsi"]["command"]
    words = subprocess.check_output(["bash", "-c", f"printf '%s\\n' {command}"]).splitlines()
    assert words[-1] == b"EDID=" + bytes(tmp_path / name)


def test_the_last_line_says_what_is_in_the_way():
    assert "put its name in the place of FILE" in doctor("edid", "-", stdin=made()).out
    assert "No board of this project" not in doctor("edid", "-", stdin=made()).out
    slow = made(Mode(10000, SINGLE_LINK.h, SINGLE_LINK.v))
    assert "No board of this project can drive" in doctor("edid", "-", stdin=slow).out
