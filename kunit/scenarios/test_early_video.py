# SPDX-License-Identifier: GPL-2.0-only
"""A host that starts its video before prepare, and stops it after unprepare."""

from dataclasses import replace

import pytest

from simboard.board import SECOND, Board, gpio
from simboard.boot import boot_each
from simboard.checker import judge
from simboard.datasheets import PANELS

pytestmark = pytest.mark.kasan

IVO = PANELS["ivo,m140nwr2-r2"]
MS = 1e6
LIT, BLANK = "sim light host\n", "sim blank host\n"
BLANKS = LIT + "".join(f"{BLANK}pause {ms}\n{LIT}"
                       for ms in (0, 3, 14, 19, 21, 39, 51, 100, 499, 531, 2000))
EARLY = Board(IVO.compatible, link="direct", crtc_streams=True, hdmi=True)
# The time from the host's first video to its call of prepare.
OWN_DELAY_MS = 0.1
CASES = {
    "blanks": (EARLY, BLANKS),
    "kept off for longer": (replace(EARLY, vdd={"off-on-delay-us": "<1010000>"}), BLANKS),
    "behind an encoder": (replace(EARLY, link="encoder", bridge={"powerdown-gpios": None}), BLANKS),
    "EDID on VDD": (replace(EARLY, compatible="laptop-lvds-panel", edid=IVO.edid, datasheet=IVO,
                            edid_supply=False), BLANKS),
    "fence": (EARLY, f"{LIT}{BLANK}pause 10\nsim set fence 1\n{LIT}pause 1500\nsim set fence 0"),
    "rebind": (EARLY, f"{LIT}sim unbind host\nsim bind host\nsim modes host\npause 50\n{LIT}"),
    "reprobe": (EARLY, f"{LIT}sim unbind panel\nsim bind panel\nsim settle\n{LIT}"),
    "after the self test": (EARLY, f"sim modes host\nbist 1\nbist 0\n{LIT}"),
    "in the self test": (EARLY, f"sim modes host\nbist 1\n{LIT}"),
    "short suspend": (replace(EARLY, panel={"unprepare-delay-ms": "<3000>"}),
                      f"{LIT}suspend_for 2"),
    "two through suspend": (replace(EARLY, hdmi=False, shares_host=True,
                                    second=Board(IVO.compatible, link="direct")),
                            f"{LIT}sim light-hdmi host\nsuspend_for 2"),
}
FLIP = f"sim light-hdmi host\n{LIT}{BLANK}pause 30\nmark flip\nsim light-hdmi host\nmark flipped"


@pytest.fixture(scope="module")
def runs():
    return boot_each({
        "held": (EARLY, FLIP),
        "gated": (replace(EARLY, panel={"enable-gpios": gpio("panel-enable")}), FLIP),
        **{name: (board, f"{scenario}\nmark lit\nrest")
           for name, (board, scenario) in CASES.items()}})


@pytest.mark.parametrize("name", CASES)
def test_video_leads_vdd_only_by_the_hosts_own_delay(runs, name):
    run = runs[name]
    measured = run.measurements
    if run.board.second:
        measured = measured + judge(run.waveform(SECOND), run.board.sequence)
    broken = [each for each in measured if not each.ok]
    assert run.is_lit("lit") and run.findings == []
    assert {each.rule for each in broken} <= {"vdd-to-video", "inputs-low"}
    assert all(abs(each.ms) < 3 * OWN_DELAY_MS for each in broken), broken


def test_a_short_blank_still_needs_no_power_cycle(runs):
    assert len(runs["blanks"].times("video-gap")) == 4


@pytest.mark.parametrize("name, ms", [("held", 20 + IVO.off_ms - 30), ("gated", 0)])
def test_another_outputs_commit_waits_only_where_no_pin_gates_the_video(runs, name, ms):
    marks = runs[name].marks
    assert (marks["flipped"] - marks["flip"]) / MS == pytest.approx(ms, abs=1)
