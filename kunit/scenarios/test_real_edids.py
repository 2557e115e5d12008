# SPDX-License-Identifier: GPL-2.0-only
"""Real LVDS panels' EDIDs through the module, with edid-decode as the reference."""

import pytest

from project import EDID_CORPUS
from simboard.board import Board
from simboard.datasheets import GENERIC, LVDS_PANELS
from simboard.edids import real_edids
from simboard.reference import ask_module, decode, essence

PANELS, LOOK_ALIKES = real_edids("laptop-panels.tsv"), real_edids("look-alikes.tsv")
ONE_LINK_KHZ = 85000

pytestmark = pytest.mark.skipif(not PANELS or not LOOK_ALIKES,
                                reason=f"no real EDIDs in {EDID_CORPUS}; set EDID_CORPUS")


def first_timings(edids):
    return {name: decode(edid).modes[0] for name, edid in edids.items()}


def on_their_links(edids, references, question):
    runs = {}
    for dual_link in (False, True):
        chosen = {name: edid for name, edid in edids.items()
                  if dual_link == (references[name].khz > ONE_LINK_KHZ)}
        runs |= ask_module(Board(edid=b"", link="direct", dual_link=dual_link), chosen, question)
    return runs


@pytest.fixture(scope="module")
def corpus():
    references = first_timings(PANELS)
    return references, on_their_links(PANELS, references, "sim modes host")


def test_all_give_a_valid_mode(corpus):
    _, runs = corpus
    print(f"of {len(runs)} EDIDs,",
          sum("repaired" in str(run.findings) for run in runs.values()), "were repaired")
    assert runs.keys() == PANELS.keys()
    assert {name: run.findings for name, run in runs.items() if not run.offered} == {}
    assert all(min(mode.h + mode.v) >= 1 for run in runs.values() for mode in run.offered)


def test_a_timing_is_edid_decodes_but_for_a_porch_that_the_log_says_was_repaired(corpus):
    references, runs = corpus
    for name, run in runs.items():
        assert essence(run.offered[0]) == essence(references[name]), name
        if run.offered[0] != references[name]:
            assert min(references[name].h + references[name].v) < 1, name
            assert "repaired to" in str(run.findings), name


def test_a_look_alike_is_recognised_only_with_the_same_id_name_and_timing():
    references = first_timings(LOOK_ALIKES)
    runs = on_their_links(LOOK_ALIKES, references, "sim modes host\nstatus")
    for name, edid in LOOK_ALIKES.items():
        twins = [sheet.compatible for sheet in LVDS_PANELS.values()
                 if (edid[8:12], edid[113:126], references[name]) ==
                 (sheet.edid[8:12], sheet.edid[113:126], sheet.modes[0])]
        assert [runs[name].status["compatible"]] == (twins or [GENERIC]), name
        assert runs[name].offered[:1] == [references[name]] or runs[name].findings, name
    assert {GENERIC} < {run.status["compatible"] for run in runs.values()}
