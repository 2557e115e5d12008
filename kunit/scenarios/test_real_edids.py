# SPDX-License-Identifier: GPL-2.0-only
"""Real laptop panels' EDIDs through the module, with edid-decode as the reference."""

import re
import subprocess

import pytest

from project import EDID_CORPUS
from simboard.board import Board
from simboard.boot import boot
from simboard.datasheets import GENERIC, LVDS_PANELS, Mode
from simboard.edids import real_edids

PANELS, LOOK_ALIKES = real_edids("laptop-panels.tsv"), real_edids("look-alikes.tsv")
ONE_LINK_KHZ = 85000
FIRST_TIMING = re.compile(
    r"DTD +1: +(\d+)x(\d+)\D.*? ([\d.]+) MHz.*?Hfront +(-?\d+) +Hsync +(\d+) +Hback +(-?\d+)"
    r".*?Vfront +(-?\d+) +Vsync +(\d+) +Vback +(-?\d+)", re.S)

pytestmark = pytest.mark.skipif(not PANELS or not LOOK_ALIKES,
                                reason=f"no real EDIDs in {EDID_CORPUS}; set EDID_CORPUS")


def reference(edid):
    text = subprocess.run(["edid-decode", "--skip-hex-dump", "-"], input=edid,
                          stdout=subprocess.PIPE).stdout.decode(errors="replace")
    match = FIRST_TIMING.search(text)
    if not match:
        return None
    width, height, mhz, *lengths = (float(number) for number in match.groups())
    return Mode(round(mhz * 1000), (width, *lengths[:3]), (height, *lengths[3:]))


def essence(mode):
    return mode.khz, mode.h[0], mode.v[0], sum(mode.h), sum(mode.v)


def ask_module(edids, references, question):
    """The EDIDs of one wiring share a boot. Each gets a fresh probe."""
    runs = {}
    for dual_link in (False, True):
        names = [name for name in edids
                 if dual_link == bool(references[name] and references[name].khz > ONE_LINK_KHZ)]
        parts = boot(Board(edid=b"", link="direct", dual_link=dual_link), "".join(
            f"mark {number}\nsim edid {edids[name].hex()}\nsim unbind panel\nsim bind panel\n"
            f"sim settle\n{question}\n" for number, name in enumerate(names))).parts
        runs.update({name: parts[str(number)] for number, name in enumerate(names)})
    return runs


@pytest.fixture(scope="module")
def corpus():
    references = {name: reference(edid) for name, edid in PANELS.items()}
    return references, ask_module(PANELS, references, "sim modes host")


def test_99_percent_give_a_valid_mode_and_the_rest_a_cause(corpus):
    _, runs = corpus
    failed = {name: run.findings for name, run in runs.items() if not run.offered}
    print(f"{len(runs) - len(failed)} of {len(runs)} EDIDs give a mode;",
          sum("repaired" in str(run.findings) for run in runs.values()), "were repaired", failed)
    assert len(runs) == len(PANELS) and len(failed) <= len(runs) / 100
    assert all(failed.values())
    assert all(min(mode.h + mode.v) >= 1 for run in runs.values() for mode in run.offered)


def test_clock_size_and_totals_are_those_of_edid_decode(corpus):
    references, runs = corpus
    for name, run in runs.items():
        if run.offered:
            assert essence(run.offered[0]) == essence(references[name]), name


def test_a_timing_changes_only_where_it_must_and_the_log_says_so(corpus):
    references, runs = corpus
    for name, run in runs.items():
        if run.offered and run.offered[0] != references[name]:
            assert min(references[name].h + references[name].v) < 1, name
            assert "repaired to" in str(run.findings), name


def test_a_look_alike_is_recognised_only_with_the_same_id_name_and_timing():
    references = {name: reference(edid) for name, edid in LOOK_ALIKES.items()}
    runs = ask_module(LOOK_ALIKES, references, "sim modes host\nstatus")
    for name, edid in LOOK_ALIKES.items():
        twins = [sheet.compatible for sheet in LVDS_PANELS.values()
                 if (edid[8:12], edid[113:126], references[name]) ==
                 (sheet.edid[8:12], sheet.edid[113:126], sheet.modes[0])]
        assert [runs[name].status["compatible"]] == (twins or [GENERIC]) or \
            "an eDP panel" in runs[name].findings[0], name
        assert runs[name].offered[:1] == [references[name]] or runs[name].findings, name
    assert {GENERIC} < {run.status["compatible"] for run in runs.values()}
