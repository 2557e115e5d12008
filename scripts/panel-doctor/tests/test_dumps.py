# SPDX-License-Identifier: GPL-2.0-only
"""Finding the EDID in a file of any form. check_dumps.py does the same with every real EDID."""

import random
import re
from pathlib import Path

import pytest

from doctor import dumps, edids
from doctor.dumps import ALL_FORMS, FORMS, decode, i2cdump, misread
from doctor.edids import DUAL_LINK, KNOWN, made
from doctor.program import doctor
from project import EDID_CORPUS
from simboard.edids import real_edids

CASES = Path(__file__).parent / "cases/edids"
# In a dump's column of characters, these look like hex and like comments.
AWKWARD = made(name=b"  ab cd /* |#", extensions=1) + edids.sealed(b"\x02" + bytes(127))
CORRUPT = KNOWN[:-1] + b"\x27"
BLAME = ("checksum", "pin 4", "is cut", "a byte is wrong")


def read(files):
    return dict(zip(files, decode(files.values())))


def written(data):
    return {name: form(data) for name, form in ALL_FORMS.items()}


def lacking(words, files):
    """The files whose refusal lacks these words."""
    return {name: each for name, each in read(files).items() if words not in str(each)}


@pytest.mark.parametrize("data", [KNOWN, AWKWARD], ids=["known", "awkward"])
def test_every_form_gives_the_same_bytes(data):
    assert read(written(data)) == dict.fromkeys(ALL_FORMS, data)


def test_an_eeprom_that_wraps_around_holds_one_edid():
    base = made(extensions=2)
    data = base + AWKWARD[128:] + base
    assert set(read({"binary": data, **written(data)}).values()) == {data[:256]}


def test_every_saving_gives_the_same_bytes():
    files = {(saving, name): save(FORMS[name](KNOWN)) for saving, save in edids.SAVINGS.items()
             for name in ("upper case", "i2cdump", "LG's table", "base64", "Python's bytes")}
    assert read(files) == dict.fromkeys(files, KNOWN)


def test_a_sample_of_real_edids_in_every_form():
    real = [*real_edids("laptop-panels.tsv").values(), *real_edids("edp-panels.tsv").values()]
    if not real:
        pytest.skip(f"{EDID_CORPUS} is missing")
    chance = random.Random(1)
    files = [(name, data) for name in FORMS for data in chance.sample(real, 6)]
    got = decode(FORMS[name](data) for name, data in files)
    wanted = decode(data for _, data in files)
    assert all(isinstance(each, bytes) for each in wanted)
    assert [(name, data.hex()) for (name, data), each, right in zip(files, got, wanted)
            if each != right] == []


def test_offsets_that_keep_the_checksum_are_no_data():
    """Read with its offsets as data, one of these EDIDs in each 256 has a right checksum."""
    family = [edids.sealed(KNOWN[:12] + bytes([serial]) + KNOWN[13:]) for serial in range(256)]
    assert misread(FORMS["offsets like bytes"], family) == []


def test_a_wrong_byte_gets_the_checksum_in_every_form():
    assert lacking("last byte is 0x27, where the others call for 0x26", written(CORRUPT)) == {}


def test_a_lost_or_doubled_line_is_never_misread():
    """The serial number makes the checksum right for whatever a slip of rows would give."""
    rows, files = FORMS["rows"], []
    for serial in range(256):
        data = edids.sealed(AWKWARD[:12] + bytes([serial]) + AWKWARD[13:128]) + AWKWARD[128:]
        each = rows(data).splitlines(True)
        files += ["".join(each[:2 + serial % 6] + each[3 + serial % 6:]),
                  "".join(each[:7] + each[8:]), "".join(each[:4] + each[3:])]
    assert [each for each in decode(files) if isinstance(each, bytes) or "checksum" in each] == []


def test_bytes_left_over_get_a_warning():
    for extra in b"a longer trailer", bytes(range(1, 49)):
        result = doctor("edid", "-", "--json", stdin=FORMS["rows"](KNOWN + extra).encode())
        result.only("edid", "warning", f"{len(extra)} bytes are left over")
        assert result.json["hex"] == KNOWN.hex()


# What a PDF reader may put between a table's cells.
CELL_GAPS = ("\n", "\n\n", " ", "   ")


def test_a_table_whose_cells_a_pdf_reader_has_moved():
    rows = ("{at:02X}\t{name}\t{value:02X}\t{value:08b}\t{value}",
            "{at}\t{at:02X}\t{name}\t{value:02X}\t{value:08b}",
            "{at:#04x}\t{name}\t{value:02X}h\t{value}", "{at:02X}\t{name}\t{value:02X}")
    # In the last form, a page's number that is also the next address cannot be told from it.
    files = {(row, gap): dumps.table(row)(AWKWARD).replace("\n26\n", "\n").replace("\t", gap)
             for row in rows for gap in CELL_GAPS}
    assert read(files) == dict.fromkeys(files, AWKWARD)


def test_real_datasheets_from_any_pdf_reader():
    texts = [path.read_text() for path in EDID_CORPUS.parent.glob("datasheets/*.txt")]
    if not texts:
        pytest.skip(f"{EDID_CORPUS.parent / 'datasheets'} is missing")
    # Some have spaces between their cells already.
    row = re.compile(r"^(\d+) (\w+) (.*) (\w\w) ([01]{8}) (\d+)", re.M)
    cells = [row.sub(lambda match: "\t".join(match.groups()), text) for text in texts]
    wanted = decode(texts)
    assert all(isinstance(each, bytes) for each in wanted)
    for gap in CELL_GAPS:
        assert decode(text.replace("\t", gap) for text in cells) == wanted


def test_two_edids_are_told_in_every_form():
    other = made(DUAL_LINK)
    for first, words in (KNOWN, "is sound"), (CORRUPT, "has a bad checksum"):
        files = {name: f"{form(first)}\n{form(other)}" for name, form in FORMS.items()
                 if name != "xrandr"}
        files |= {"binary": first + other, "one dump": ALL_FORMS["xxd"](first + other),
                  "one dump of words": ALL_FORMS["hexdump"](first + other),
                  "one line": (first + other).hex(),
                  "two forms": FORMS["base64"](first) + FORMS["dmesg"](other)}
        assert lacking(f'the first (AUO 172C "B133XW01 V7") {words}, '
                       'and the second (TST 1234 "TEST-1") is sound', files) == {}


def test_the_second_of_two_may_be_the_damaged_one():
    other = made(DUAL_LINK)
    for second, words in ((other[:-1] + b"\0", "has a bad checksum"),
                          (b"\1" + other[1:], "has no valid header"),
                          (other[:64], "cannot be read whole")):
        for each in decode([KNOWN + second, FORMS["rows"](KNOWN) + "\n" + FORMS["rows"](second)]):
            assert "two different EDIDs" in each and f"{words}; keep only" in each


def test_xrandr_s_other_displays_are_noted():
    result = doctor("edid", "-", "--json", stdin=FORMS["xrandr"](KNOWN).encode())
    result.one("edid", "note", "2 different EDIDs", "built-in")


def without_line(text, number):
    return "".join(line for i, line in enumerate(text.splitlines(True)) if i != number)


BAD = [
    (KNOWN[:100], ["cut", "100 of 128"]),
    (KNOWN[:100].hex(" "), ["cut", "100 of 128"]),
    (KNOWN.hex("\n", 16).replace("\n22", "\n2O"), ["112 of 128", "line 3", '"2O50']),
    (KNOWN.hex(" ").replace("22 50", "22 5O"), ["127 of 128", "line 1", '"5O"']),
    (without_line(i2cdump(KNOWN), 4), ["32 of 128", "on line 4"]),
    (without_line(FORMS["AUO's table"](KNOWN), 20), ["20 of 128", "byte 20 (0x14)"]),
    (without_line(ALL_FORMS["Intel HEX"](KNOWN), 2), ["32 of 128", "line 3 does not follow"]),
    (ALL_FORMS["Intel HEX"](KNOWN).replace("2250", "2251"), ["32 of 128", "line 3 fails its own"]),
    (without_line(FORMS["rows"](AWKWARD), 3), ["240 bytes", "lost or added"]),
    ((b"\x01" + KNOWN[1:]).hex(" "), ["no valid header", "starts 01 ff"]),
    (KNOWN.hex().encode("utf-16-le"), ["zero byte", "UTF-16"]),
    (bytes(128), ["all zeros", "pin 4"]),
    (b"\xff" * 128, ["all ones", "pin 4"]),
    (i2cdump(b""), ["all ones", "pin 4"]),
    (FORMS["dmesg"](bytes(128)), ["all zeros", "pin 4"]),
    (i2cdump(b"").replace("ff", "XX"), ["did not answer"]),
    (f"{KNOWN.hex()}\n{made().hex()}\n", ["different EDIDs", "lines 1 and 2"]),
]


def test_a_bad_file_gets_its_cause():
    got = decode(file for file, _ in BAD)
    assert [(words, each) for (_, words), each in zip(BAD, got)
            if not all(word in str(each) for word in words)] == []


def test_a_failed_read_is_told_in_every_tool_s_dump():
    for byte, words in (b"\xff", "all ones"), (b"\0", "all zeros"):
        assert lacking(words, {name: form(byte * 256) for name, form in dumps.TOOL_FORMS.items()
                               if name != "edid-decode"}) == {}


def test_a_form_that_is_not_read_blames_neither_the_bytes_nor_the_wiring():
    files = ["nothing to see\n", "0123456789abcdef" * 40, " ".join(f"{b:08b}" for b in KNOWN),
             " ".join(f"{byte:03o}" for byte in KNOWN), KNOWN[::-1].hex(" "),
             "".join(f"<td>{byte:02x}</td>" for byte in KNOWN),
             "".join(f"{row.hex(' ')} 01 02 03\n" for row in dumps.rows(KNOWN)),
             b"\x1f\x8b\x08\0" + random.Random(1).randbytes(300)]
    assert [each for each in decode(files) if "give the bytes alone" not in str(each)
            or any(word in each for word in BLAME)] == []


@pytest.mark.parametrize("name, panel", [
    ("ioreg.plist", "B133XW01 V7"), ("phoenix.dat", "B133XW01 V7"),
    ("edid-dmesg-offsets.txt", "TEST-WXGA"), ("edid-old-decode.txt", "TEST-WXGA")])
def test_a_stored_dump(name, panel):
    result = doctor("edid", CASES / name, "--json")
    assert (result.status, result.json["edid"]["name"]) == (0, panel)


def test_the_kernel_s_dump_of_a_bad_edid():
    doctor("edid", CASES / "edid-dmesg-bad.txt").refused("bad checksum", "0xbc", "0xbb")


def test_the_size_limit(tmp_path):
    padded = KNOWN.hex().encode().ljust(2**20, b"\n")
    assert doctor("edid", "-", stdin=padded).status == 0
    doctor("edid", "-", stdin=padded + b"\n").refused("over 1 MB")
    doctor("edid", "-").refused("is empty")
    with open(tmp_path / "huge", "wb") as file:
        file.truncate(2**36)
    doctor("edid", tmp_path / "huge").refused("over 1 MB")
