# SPDX-License-Identifier: GPL-2.0-only
"""Lights real eDP panels' EDIDs on the simulated sink, and holds each against edid-decode."""

import math

import pytest

from project import EDID_CORPUS
from simboard.board import Board
from simboard.datasheets import GENERIC_EDP
from simboard.edids import real_edids
from simboard.reference import ask_module, decode, essence

PANELS = real_edids("edp-panels.tsv")
pytestmark = pytest.mark.skipif(not PANELS, reason=f"no real EDIDs in {EDID_CORPUS}")

# The fastest link that eDP has, so that the sink is not what keeps a panel dark.
BOARD = Board(GENERIC_EDP, link="aux", sink_lanes=4, sink_mbps=8100)
# By the bytes of their IDs, the panels whose stated depth drm_edid.c corrects.
CORRECTED_BPC = {bytes.fromhex("4ca333d0"): 8}
LIGHT = "sim modes host\nsim light host || true\nsim blank host || true"


def as_drm_tells_apart(mode):
    """DRM merges two modes whose clocks have the same period in whole picoseconds."""
    return 10**9 // mode.khz, *essence(mode)[1:]


def is_carried(mode, bpc):
    """Eight in ten of a lane's bits are pixels. The link does not compress them."""
    return mode.khz * 3 * bpc <= BOARD.sink_lanes * BOARD.sink_mbps * 800


def is_slowed_to_fit(mode, too_fast, bpc):
    """A further timing that the link just misses is offered within 5 % of its refresh."""
    return is_carried(mode, bpc) and any(
        essence(mode)[1:3] == essence(native)[1:3]
        and math.isclose(mode.refresh_hz, native.refresh_hz, rel_tol=0.05) for native in too_fast)


def difference(run, edid):
    if not run.waveform().light or not run.driven:
        return f"it stays dark: {run.findings}, {run.events('untrained')}"
    reference = decode(edid)
    first = reference.modes[0]
    natives = [mode for mode in reference.modes if essence(mode)[1:3] == essence(first)[1:3]]
    # The collection's EDIDs that start with 40 Hz all prefer their fastest timing in DisplayID.
    if first.refresh_hz < 41 and edid[128:129] == b"\x70":
        first = max(natives, key=lambda mode: mode.refresh_hz)
    connector = run.events("connector")[0].fields
    size = connector["width"], connector["height"]
    stated_bpc, bpc = CORRECTED_BPC.get(edid[8:12], reference.bpc), connector["bpc"]
    may_lose_bits = not all(is_carried(mode, stated_bpc) for mode in natives)
    too_fast = [mode for mode in natives if not is_carried(mode, bpc)]
    natives = [mode for mode in natives if is_carried(mode, bpc)]
    natives += [mode for mode in run.offered if is_slowed_to_fit(mode, too_fast, bpc)]

    if essence(run.driven[0]) != essence(first):
        return f"{run.driven[0]} is driven, not {first}"
    if set(map(as_drm_tells_apart, run.offered)) != set(map(as_drm_tells_apart, natives)):
        return f"{run.offered} are offered, not {natives}"
    if not set(run.offered) <= set(natives) and "repaired to" not in str(run.findings):
        return "a porch was changed without a word"
    if bpc > stated_bpc or (bpc < stated_bpc and not may_lose_bits):
        return f"{bpc} bits a colour, not {stated_bpc}"
    # A size that lacks the mode's shape is left out.
    shaped = [(width, height) for width, height in reference.sizes_mm
              if width >= 50 and 5 / 6 < width * first.v[0] / max(height * first.h[0], 1) < 6 / 5]
    if not any(math.dist(size, stated) < 1 for stated in shaped or [(0, 0)]):
        return f"the size is {size}, not one of {reference.sizes_mm}"
    if run.broken:
        return f"the sequence broke {run.broken}"
    return None


def faults(edids):
    return {name: fault for name, run in ask_module(BOARD, edids, LIGHT).items()
            if (fault := difference(run, edids[name]))}


def test_every_twentieth_and_each_unusual_one_lights_at_its_native_timing():
    """Unusual are two extensions, or no timing in the base block."""
    assert faults({name: edid for number, (name, edid) in enumerate(PANELS.items())
                   if number % 20 == 0 or len(edid) > 256 or edid[54:56] == b"\0\0"}) == {}
