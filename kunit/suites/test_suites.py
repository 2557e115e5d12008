# SPDX-License-Identifier: GPL-2.0-only
"""Runs the KUnit suites on the simulated board. Each case in the sources must report."""

import re
from pathlib import Path

import pytest

from simboard.board import Board
from simboard.boot import boot
from simboard.datasheets import PANELS

pytestmark = pytest.mark.kasan

SOURCES = "".join(path.read_text() for path in sorted(Path(__file__).parent.glob("*-test.c")))
CASES = [(name, panel) for per_panel, name in re.findall(r"KUNIT_CASE(_PARAM)?\((\w+)", SOURCES)
         for panel in (PANELS if per_panel else [None])]


@pytest.fixture(scope="module")
def report():
    run = boot(Board(), "load panel_laptop_kunit",
               options=["kunit.enable=1", "kunit.autorun=1"])
    return "\n".join(run.parts["loaded"].log) + "\n"


@pytest.mark.parametrize("case, panel", CASES)
def test_kunit(report, case, panel):
    if panel:
        subtest = re.search(rf"# Subtest: {case}\n(.*?ok \d+ {case}\n)", report, re.S)
        assert subtest, "no result"
        report = subtest[1]
    result = re.search(rf"^ *(not ok|ok) \d+ {re.escape(panel or case)}$", report, re.M)
    assert result, "no result"
    assert result[1] == "ok", report[max(result.start() - 1500, 0):result.end()]
