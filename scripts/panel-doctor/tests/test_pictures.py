# SPDX-License-Identifier: GPL-2.0-only
"""The test pictures tell the faults apart, and the manual shows them as they are now."""

import zlib

import pytest

from doctor import illustrate
from doctor.illustrate import FOLDER, HEIGHT, PICTURES, WIDTH, link, pattern
from doctor.program import built, doctor

BLACK, STALE = (0, 0, 0), "run: make pictures"


@pytest.fixture(autouse=True)
def program():
    built(sanitized=False)


def drops(row):
    return sum(after < before for before, after in zip(row, row[1:]))


def test_ramps_show_the_mapping():
    def grey(name):
        return [pixel[0] for pixel in PICTURES[name]()[-1]]

    assert (drops(grey("ramps")), max(grey("ramps"))) == (0, 252)
    assert (drops(grey("ramps-24-to-18")), max(grey("ramps-24-to-18"))) == (3, 252)
    assert (drops(grey("ramps-18-to-24")), max(grey("ramps-18-to-24"))) == (0, 63)
    assert drops(grey("ramps-jeida-to-vesa")) == 63


@pytest.mark.parametrize("mapping, y", [("jeida-24", HEIGHT // 4), ("vesa-24", HEIGHT * 3 // 4)])
@pytest.mark.parametrize("dead", [None, 0, 1, 2, 3])
def test_a_dead_lane_blanks_its_own_bar(mapping, y, dead):
    bars = pattern("lanes")[y][WIDTH // 8::WIDTH // 4]
    seen = link([bars], mapping, mapping, dead)[0]
    assert BLACK not in bars
    # Lane 2 also carries data enable.
    assert seen == [BLACK if dead in (lane, 2) else bar for lane, bar in enumerate(bars)]


def test_swapped_links_split_the_lines():
    def widths(picture):
        rows = ("".join(" #"[pixel != BLACK] for pixel in row[2:-2]) for row in picture[:8])
        return {len(line) for row in rows for line in row.split()[1:-1]}

    assert widths(pattern("links")) == {2}
    assert widths(illustrate.swap_links(pattern("links"))) == {1, 2}


def test_one_pixel_of_shift_loses_an_edge():
    def edges(picture):
        return [picture[HEIGHT // 3][x] == (255, 255, 255) for x in (0, -1)]

    assert edges(pattern("frame")) == [True, True]
    assert edges(illustrate.shift(pattern("frame"), 1, 0)) == [False, False]


@pytest.mark.parametrize("name", ["ramps", "lanes", "links", "frame"])
def test_a_picture_at_an_odd_size(name, tmp_path):
    assert doctor("pattern", name, "--ppm", tmp_path / "a", "--size", "17x31").status == 0
    header, pixels = (tmp_path / "a").read_bytes().split(b"\n255\n", 1)
    assert (header, len(pixels)) == (b"P6\n17 31", 17 * 31 * 3)


@pytest.mark.parametrize("name", PICTURES)
def test_the_manual_s_picture_is_current(name):
    stored = (FOLDER / f"{name}.png").read_bytes().partition(b"IDAT")[2]
    assert zlib.decompressobj().decompress(stored) == illustrate.scanlines(PICTURES[name]()), STALE


def test_the_manual_s_diagram_is_current():
    assert (FOLDER / "trace.svg").read_text() == illustrate.timing_diagram(), STALE
