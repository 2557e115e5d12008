# SPDX-License-Identifier: GPL-2.0-only
"""Judges a waveform against a power sequence. It shares nothing with the driver."""

import bisect
import itertools
import math
from collections.abc import Iterator
from typing import NamedTuple

from simboard.datasheets import Limit
from simboard.waveform import NS_PER_MS, Pulse, Waveform, union

# The inner signal may be high only while the outer is. The rules are the gaps at the two ends.
NESTING = (
    ("vdd", "picture", "vdd-to-video", "video-off-to-vdd-off"),
    ("hpd", "picture", "hpd-to-video", None),
    ("picture", "backlight", "video-to-backlight", "backlight-off-to-video-off"),
    ("vdd", "backlight", "vdd-to-backlight", None),
    ("led", "pwm", "led-to-pwm", "pwm-off-to-led-off"),
    ("pwm", "enable", "pwm-to-enable", "enable-off-to-pwm-off"),
)
INPUTS = ("video", "bist", "dbc", "pwm", "enable")
RULES = (*(rule for _, _, rule, _ in NESTING),
         *(rule for _, _, _, rule in reversed(NESTING) if rule), "vdd-off-time", "inputs-low")
GAP = "video-gap"


class Measurement(NamedTuple):
    rule: str
    at_ns: float
    # Negative if the two events came in the wrong order.
    ms: float
    limit: Limit

    @property
    def ok(self) -> bool:
        return self.limit.allows(self.ms)


def _overlapping(pulses: list[Pulse], other: Pulse) -> list[Pulse]:
    return pulses[bisect.bisect_right(pulses, other.rise, key=lambda pulse: pulse.fall):
                  bisect.bisect_left(pulses, other.fall, key=lambda pulse: pulse.rise)]


def _leads(outers: list[Pulse], inners: list[Pulse], end: float) -> Iterator[tuple[float, float]]:
    """When, and by how long, the outer signal rose before the first inner pulse."""
    for inner in inners:
        around = _overlapping(outers, inner)
        if not around:
            yield inner.rise, max(inner.rise, 0) - min(inner.fall, end) - 1
        elif _overlapping(inners, around[0])[0] == inner and around[0].rise > -math.inf:
            yield inner.rise, max(inner.rise, 0) - around[0].rise


def _lags(outers: list[Pulse], inners: list[Pulse], end: float,
          limit: Limit) -> Iterator[tuple[float, float]]:
    """When, and by how long, the outer signal fell after the last inner pulse."""
    for outer in outers:
        within = _overlapping(inners, outer)
        if not within:
            continue
        lag = min(outer.fall, end) - min(within[-1].fall, end)
        # An outer signal that is still high counts once it is overdue.
        if outer.fall < math.inf or (limit.most is not None and lag > limit.most * NS_PER_MS):
            yield min(outer.fall, end), lag


def _unpowered_ns(vdd: list[Pulse], pulse: Pulse, end: float) -> float:
    start, stop = max(pulse.rise, 0), min(pulse.fall, end)
    return stop - start - sum(min(on.fall, stop) - max(on.rise, start)
                              for on in _overlapping(vdd, pulse))


def _pauses(vdd: list[Pulse], picture: list[Pulse]) -> Iterator[tuple[float, float]]:
    """When, and after how long, the picture returned without a power cycle."""
    for powered in vdd:
        for before, after in itertools.pairwise(_overlapping(picture, powered)):
            yield after.rise, after.rise - before.fall


def judge(waveform: Waveform, sequence: dict[str, Limit]) -> list[Measurement]:
    """Every measurement of every rule that the sequence has and the waveform shows."""
    signals, end = dict(waveform.pulses), waveform.end
    signals["picture"] = union(*(signals.get(name, []) for name in ("video", "bist")))
    signals["backlight"] = union(*(signals.get(name, []) for name in ("led", "pwm", "enable")))
    # Video that returns without a power cycle must do so before VDD would have had to fall.
    longest_pause = sequence.get("video-off-to-vdd-off", Limit()).most
    limits = {**sequence, "inputs-low": Limit(0, 0), GAP: Limit(0, longest_pause)}
    vdd = signals["vdd"]

    found = [("vdd-off-time", after.rise, after.rise - before.fall)
             for before, after in zip(vdd, vdd[1:])]
    found += [("inputs-low", pulse.rise, _unpowered_ns(vdd, pulse, end))
              for name in INPUTS for pulse in signals.get(name, [])]
    for outer, inner, lead, lag in NESTING:
        if outer not in signals or inner not in signals:
            continue
        found += [(lead, *gap) for gap in _leads(signals[outer], signals[inner], end)]
        if lag and lag in limits:
            found += [(lag, *gap)
                      for gap in _lags(signals[outer], signals[inner], end, limits[lag])]
    found += [(GAP, *pause) for pause in _pauses(vdd, signals["picture"])]

    return [Measurement(rule, at, ns / NS_PER_MS, limits[rule])
            for rule, at, ns in found if rule in limits]
