# SPDX-License-Identifier: GPL-2.0-only
"""The waveform checker can fail: each rule is broken in turn, and nothing else with it."""

import math

import pytest

from simboard.checker import GAP, RULES, judge
from simboard.datasheets import PANELS, UNKNOWN, UNKNOWN_EDP
from simboard.waveform import NS_PER_MS, Pulse, Waveform

SHEETS = {**PANELS, UNKNOWN.compatible: UNKNOWN, UNKNOWN_EDP.compatible: UNKNOWN_EDP}
HPD_MS = 100
# Each edge of a power cycle, and the rule that holds it to the edge before.
CYCLE = [("vdd", "vdd-off-time"), ("hpd", None), ("video", "vdd-to-video"),
         ("led", "video-to-backlight"), ("pwm", "led-to-pwm"), ("enable", "pwm-to-enable"),
         ("enable", "lit"), ("pwm", "enable-off-to-pwm-off"), ("led", "pwm-off-to-led-off"),
         ("video", "backlight-off-to-video-off"), ("vdd", "video-off-to-vdd-off"), ("hpd", None)]


def waveform(sheet, **changed):
    """Two power cycles with every gap just over its least, but for those changed."""
    gaps = {"lit": 1000, **{rule: limit.least + 1 for rule, limit in sheet.sequence_ms.items()},
            **changed}
    gaps["vdd-to-video"] = gaps.get("hpd-to-video", gaps.get("vdd-to-video"))
    hpd_ms = HPD_MS if "hpd" in sheet.pins else 0
    if "vdd-to-backlight" in changed:
        hpd_ms = gaps["vdd-to-backlight"] - gaps["vdd-to-video"] - gaps["video-to-backlight"]
    edges, now = {}, 0
    for index, (signal, rule) in [*enumerate(CYCLE)] * 2:
        now += gaps.get(rule, 0) + (hpd_ms if index == 1 else 0)
        edges.setdefault(signal, []).append(round(now * NS_PER_MS))
    return Waveform({signal: [Pulse(*times[:2]), Pulse(*times[2:])]
                     for signal, times in edges.items()
                     if signal not in {"hpd", "led"} - set(sheet.pins)}, (now + 1) * NS_PER_MS)


def broken(wave, sheet=UNKNOWN):
    return {measured.rule for measured in judge(wave, sheet.sequence_ms) if not measured.ok}


def bounds():
    for name, sheet in SHEETS.items():
        for rule, limit in sheet.sequence_ms.items():
            yield name, rule, limit.least, limit.least - 0.001
            if limit.most is not None:
                yield name, rule, limit.most, limit.most + 0.001


@pytest.mark.parametrize("name, rule, limit, past", bounds())
def test_a_limit_passes_and_a_microsecond_past_it_fails(name, rule, limit, past):
    sheet = SHEETS[name]
    assert broken(waveform(sheet, **{rule: limit}), sheet) == set()
    assert broken(waveform(sheet, **{rule: past}), sheet) - {"inputs-low"} == {rule}


def test_those_cases_cover_every_rule():
    assert {rule for _, rule, _, _ in bounds()} | {"inputs-low"} == set(RULES)


@pytest.mark.parametrize("signal", ["video", "bist", "dbc", "pwm", "enable"])
def test_an_input_that_is_high_without_vdd_fails(signal):
    wave = waveform(UNKNOWN)
    wave.pulses.setdefault(signal, []).insert(0, Pulse(1000, 2000))
    assert "inputs-low" in broken(wave)


@pytest.mark.parametrize("missing, rule", [("video", "video-to-backlight"), ("led", "led-to-pwm"),
                                           ("pwm", "pwm-to-enable"), ("vdd", "vdd-to-video")])
def test_a_step_that_never_comes_fails(missing, rule):
    wave = waveform(UNKNOWN)
    wave.pulses[missing] = []
    assert rule in broken(wave)


def test_vdd_that_never_falls_fails_once_it_is_overdue():
    wave = waveform(UNKNOWN)
    wave.pulses["vdd"][-1] = wave.pulses["vdd"][-1]._replace(fall=math.inf)
    assert broken(wave) == set()
    wave.end += 50 * NS_PER_MS
    assert broken(wave) == {"video-off-to-vdd-off"}


def test_the_backlight_starts_with_the_first_of_its_signals():
    wave = waveform(UNKNOWN, **{"video-to-backlight": 190, "led-to-pwm": 100})
    assert broken(wave) == {"video-to-backlight"}


@pytest.mark.parametrize("ms, ok", [(50, True), (50.001, False)])
def test_video_may_return_for_as_long_as_vdd_may_outlast_it(ms, ok):
    wave = waveform(UNKNOWN)
    rise, fall = wave.pulses["video"].pop(0)
    wave.pulses["video"][:0] = [Pulse(rise, rise + 1), Pulse(rise + 1 + ms * NS_PER_MS, fall)]
    assert [measured.ok for measured in judge(wave, UNKNOWN.sequence_ms)
            if measured.rule == GAP] == [ok]
