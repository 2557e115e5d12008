# SPDX-License-Identifier: GPL-2.0-only
"""Runs the KUnit suites on the simulated board. Each case in the sources must report."""

import re
import warnings
from pathlib import Path

import pytest

from simboard.board import Board
from simboard.boot import boot
from simboard.datasheets import GENERIC, GENERIC_EDP, PANELS

pytestmark = pytest.mark.kasan

HERE = Path(__file__).parent
SOURCES = "".join(path.read_text() for path in sorted(HERE.glob("*-test.c")))
PARAMETERS = {"": [None], "sheet": PANELS, "unknown": [GENERIC, GENERIC_EDP]}
CASES = [(name, panel) for name, kind
         in re.findall(r"KUNIT_CASE(?:_PARAM)?\((\w+)(?:,\s+(\w+)_gen_params)?", SOURCES)
         for panel in PARAMETERS[kind]]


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
    result = re.search(rf"^ *(not ok|ok) \d+ {re.escape(panel or case)}( # SKIP.*)?$", report,
                       re.M)
    assert result, "no result"
    assert result[1] == "ok", report[max(result.start() - 1500, 0):result.end()]
    if result[2]:
        pytest.skip(result[2].removeprefix(" # SKIP "))


class OnlyAssumed(UserWarning):
    pass


def test_what_no_datasheet_confirms_is_named(report):
    named = set(re.findall(r"compares an assumption with its own copy: (.*)", report))
    assert named >= {f"{name} of {compatible}" for compatible, sheet in PANELS.items()
                     for name in sheet.assumed}
    warnings.warn("no datasheet gives these, so the tests compare each with its own copy: "
                  + "; ".join(sorted(named)), OnlyAssumed)
