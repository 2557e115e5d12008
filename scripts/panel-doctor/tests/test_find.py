# SPDX-License-Identifier: GPL-2.0-only
"""panel-doctor find. check_labels.py measures it on the real collection."""

from pathlib import Path

import pytest

from doctor import dumps
from doctor.edids import DUAL_LINK, KNOWN, SINGLE_LINK, made, sealed
from doctor.labels import SPELLINGS
from doctor.program import ENVIRONMENT, doctor
from simboard.datasheets import PANELS, Mode

FASTER = Mode(71100, SINGLE_LINK.h, SINGLE_LINK.v)
MONITOR = bytes.fromhex((Path(__file__).parent / "cases/edids/monitor-vga.hex").read_text())
EDIDS = [made(FASTER, b"LP156WH4-TLN1"), *[made(name=b"LP156WH4-TLN1")] * 2,
         made(DUAL_LINK, b"LP156WH4-TLA1"), made(name=b"156AT02"), made(name=b"B156XW02 V2 "),
         made(name=b"CP7VM\x80B141EW4"), made(DUAL_LINK, b"LP156WF4-SPB1"), KNOWN,
         made(name=b"N156BGE-L21")[:-1] + b"\0"]


def add(folder, name, data):
    """As the collection has it: the output of edid-decode."""
    path = folder / "Digital/A maker/TST1234" / name
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text("edid-decode (hex):\n\n" + dumps.FORMS["rows"](data)
                    + "\n----------------\n\nBlock 0, Base EDID:\n  00 11\n")


@pytest.fixture
def find(tmp_path, monkeypatch):
    monkeypatch.setitem(ENVIRONMENT, "XDG_CACHE_HOME", str(tmp_path / "cache"))
    for number, data in enumerate(EDIDS):
        add(tmp_path, str(number), data)
    return lambda *words: doctor("find", *words, "--collection", tmp_path)


def test_our_panels_give_their_entries():
    for label, compatible in SPELLINGS.items():
        assert doctor("find", label, "--json").json["compatible"] == compatible
    for compatible in PANELS:
        result = doctor("find", *compatible.split(",")[1].upper().split("-"))
        assert (result.status, f"PANEL={compatible}\n" in result.out) == (0, True)
        assert ("CCFL" in result.out) == (compatible == "auo,b140ew01-v3")


@pytest.mark.parametrize("label, inches, connector, sure", [
    ("LP156WH4(TL)(N1)", 15.6, "LVDS", True),
    ("LG Display lp140wf7 (sp)(k2)", 14, "eDP", True),
    ("B156XW02 V.2 H/W:0A", 15.6, "LVDS", True),
    ("B156XTN02.1", 15.6, None, False),
    ("N116BGE -EA2 Rev.C1", 11.6, "eDP", True),
    ("SAMSUNG 156AT02", 15.6, "LVDS", True),
    ("NT140WHM-N43", 14, "eDP", False),
    ("ATNA33XC06-0", 13.3, "eDP", True),
    ("MNF601BA1-4", 15.6, "eDP", True),
    ("QD15TL02", 15, "LVDS", True),
    ("KD116N5-30NV", 11.6, None, False),
])
def test_what_the_name_shows(label, inches, connector, sure):
    result = doctor("find", label, "--json")
    naming = result.json["naming"]
    assert (result.status, naming["inches"], naming["connector"], naming["sure"]) == (
        0, inches, connector, sure)


def test_the_name_alone_gives_boards_and_the_way_to_the_collection():
    lvds, edp = doctor("find", "LP156WH4-TLN1").out, doctor("find", "N116BGE-EA2").out
    assert all(each in lvds and each not in edp for each in ("rpi4-dsi", "SN65DSI84", "40-pin"))
    assert all(each in edp and each not in lvds for each in ("rock5-itx-edp", "SN65DSI86"))
    assert "git clone --depth 1 https://github.com/linuxhw/EDID" in lvds


def test_a_backlight_that_takes_no_12_v():
    for label, words in (("LP156WH1(TL)(A1)", "CCFL"), ("LTN154X3-L03", "CCFL"),
                         ("LP097X02-SLA1", "bare LED strings")):
        assert words in doctor("find", label, "--json").json["caution"]
    for label in "LP156WH4-TLN1", "LP171WU3-TPA1":
        assert doctor("find", label, "--json").json["caution"] is None


def test_what_is_no_model():
    doctor("find", "my \x1b laptop", "--json").only("model", "naming is not known")
    doctor("find").refused("needs the model number")
    doctor("find", "x" * 201).refused("over 200 characters")
    doctor("find", "B156XW02", "--save", "a").refused("needs --collection", "git clone")
    doctor("find", "B156XW02", "--collection", "/no/such").refused("/no/such", "git clone")


@pytest.mark.parametrize("label, match, number", [
    ("lp156wh4(tl)(a1) rev.c1", "same", 3),
    ("B156XWO2 V.2 H/W:0A", "same", 5),
    ("DP/N 0CP7VM", "same", 6),
    ("LTN156AT02-D04", "without-suffix", 4),
    ("B133XW01 V7", "same", 8),
])
def test_the_edid_is_saved(label, match, number, find, tmp_path):
    result = find(label, "--save", tmp_path / "panel.edid", "--json")
    assert (result.status, result.json["match"]) == (0, match)
    assert (tmp_path / "panel.edid").read_bytes() == EDIDS[number]
    assert ("model" in result.kinds) == (match != "same")


def test_several_timings_are_shown(find, tmp_path):
    result = find("LP156WH4-TLN1", "--save", tmp_path / "a b")
    assert all(words in result.out for words in (
        "2 timings", "68900 kHz", "71100 kHz", "CC BY 4.0", "outside", f"EDID='{tmp_path}/a b'"))
    assert (tmp_path / "a b").read_bytes() == EDIDS[1]
    other = find("LP156WH4-TLN1", "--json").json["timings"][1]["file"]
    assert doctor("edid", other, "--json").json["hex"] == EDIDS[0].hex()


@pytest.mark.parametrize("label, names", [
    ("LP156WH4-TLN2", {"LP156WH4-TLN1"}),
    ("LP156WH4", {"LP156WH4-TLN1", "LP156WH4-TLA1"}),
    ("B141EW04 V4", {"CP7VM?B141EW4"}),
    ("B156XW02 V21", {"B156XW02 V2"}),
    ("N156BGE-L21", set()),
    ("M156XW02 V2", set()),
])
def test_a_relative_is_never_passed_off(label, names, find, tmp_path):
    result = find(label, "--json")
    result.only("model", "near relatives" if names else "no EDID of this model")
    assert ({each["names"] for each in result.json["timings"]}, result.json["boards"]) == (
        names, None)
    find(label, "--save", tmp_path / "a").refused("is not written")
    assert not (tmp_path / "a").exists()


def test_a_relative_of_an_entry_is_noted():
    doctor("find", "B133XW01 V.2", "--json").one("model", "note", "B133XW01 V7", "near relative")


def test_an_early_edp_panel_gets_no_lvds_board(find):
    result = find("LP156WF4-SPB1")
    assert (result.status, "rpi4-dsi" in result.out) == (1, False)
    assert "does not say DisplayPort" in result.out


def test_no_other_file_is_overwritten(find, tmp_path):
    for _ in range(2):
        assert find("B156XW02 V2", "--save", tmp_path / "a").status == 0
    find("156AT02", "--save", tmp_path / "a").refused("would overwrite")
    assert (tmp_path / "a").read_bytes() == EDIDS[5]


def test_the_index_follows_the_collection(find, tmp_path, monkeypatch):
    def match():
        return find("B101AW03 V0", "--json").json["match"]

    add(tmp_path, "monitor", sealed(MONITOR[:108] + made(name=b"B101AW03 V0")[108:]))
    assert match() == "none"
    index, = (tmp_path / "cache/panel-laptop").iterdir()
    made_at = index.stat().st_mtime_ns
    assert (match(), index.stat().st_mtime_ns) == ("none", made_at)

    add(tmp_path, "new", made(name=b"B101AW03 V0"))
    assert match() == "same"
    index.write_text(index.read_text()[:60])
    assert match() == "same"

    monkeypatch.setitem(ENVIRONMENT, "XDG_CACHE_HOME", "/dev/null")
    find("B101AW03 V0", "--json").one("cache", "note", "cannot be kept")
