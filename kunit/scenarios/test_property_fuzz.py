# SPDX-License-Identifier: GPL-2.0-only
"""Random properties get a refusal that names one of them, or a safe result."""

import os
import random

import pytest

from simboard.board import Board, child
from simboard.boot import boot_each
from simboard.datasheets import GENERIC, PANELS

pytestmark = pytest.mark.kasan

SEED = int(os.environ.get("SEED") or 1)
CASES = 60
LONGEST_CYCLE_S = 13
NUMBERS = ["prepare-delay-ms", "enable-delay-ms", "disable-delay-ms", "unprepare-delay-ms",
           "rotation", "bus-format", "pixel-clocks-hz", "width-mm", "height-mm"]
TEXTS = ["data-mapping", "label", "no-hpd"]
PHANDLES = ["ddc-i2c-bus", "backlight", "led-supply", "edid-supply", "enable-gpios"]
EDGES = [0, 1, 49, 90, 200, 500, 3000, 3001, 0x1009, 62500000, 75000000, 2**31, 2**32 - 1]
# Values from both sides of a limit, so that the driver accepts some.
NEAR_LIMITS = {"prepare-delay-ms": range(60), "enable-delay-ms": range(3300),
               "disable-delay-ms": range(3300), "unprepare-delay-ms": range(3300),
               "pixel-clocks-hz": range(45000000, 90000000)}
# It lights if it can, and a refusal is no failure of the scenario.
SCENARIO = "sim light host || true\nsim blank host || true"


def value(rng, numbers=EDGES):
    def cells(count):
        return f"<{' '.join(str(rng.choice(numbers)) for _ in range(count))}>"

    return rng.choice([cells(1)] * 5 + [cells(2), cells(3), cells(70), True, '""', '"jeida-18"',
                                        f"[{rng.randbytes(rng.choice([1, 3, 5, 301])).hex()}]"])


def random_timing(rng, mode):
    names = [axis + part for axis in "hv"
             for part in ("active", "front-porch", "sync-len", "back-porch")]
    properties = {name: f"<{number}>" for name, number in
                  zip(["clock-frequency", *names], [mode.khz * 1000, *mode.h, *mode.v])}
    return child({**properties, rng.choice(list(properties)): value(rng)})


def random_board(number):
    rng = random.Random(f"{SEED} {number}")
    sheet = rng.choice(list(PANELS.values()))
    panel = {name: value(rng) for name in rng.sample(NUMBERS + TEXTS, rng.choice([1, 1, 2]))}
    if rng.random() < 0.25:
        panel = {"panel-timing": random_timing(rng, sheet.modes[0])}
    elif rng.random() < 0.3:
        panel = {name: f"<{rng.choice(NEAR_LIMITS[name])}>"
                 for name in rng.sample(list(NEAR_LIMITS), 2)}
    elif rng.random() < 0.2:
        # No small numbers: they would be some node's phandle.
        panel = {rng.choice(PHANDLES): value(rng, [0, 2**31])}
    if sheet.link == "lvds" and rng.random() < 0.3:
        return Board(GENERIC, edid=sheet.edid, datasheet=sheet, panel=panel)
    return Board(sheet.compatible, panel=panel)


@pytest.fixture(scope="module")
def runs():
    return boot_each({number: (random_board(number), SCENARIO) for number in range(CASES)})


@pytest.mark.parametrize("number", range(CASES))
def test_refused_with_its_cause_or_safe(runs, number):
    run = runs[number]
    waveform, said = run.waveform(), " ".join(run.messages)
    assert run.broken == [] and waveform.high_at(waveform.end) == set()
    assert waveform.end - run.marks["boot"] < LONGEST_CYCLE_S * 1e9
    assert all(map(run.board.sheet.allows, run.driven))
    assert waveform.light or any(name in said for name in run.board.panel), run.board.panel


def test_the_seed_gives_both_outcomes(runs):
    assert CASES / 6 < sum(bool(run.driven) for run in runs.values()) < CASES * 5 / 6
