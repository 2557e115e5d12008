# SPDX-License-Identifier: GPL-2.0-only
"""The debugfs file behind the wiring test switches one thing at a time, and only on a free plug."""

from dataclasses import replace

import pytest

from simboard.board import LEVELS, Board
from simboard.boot import boot_each
from simboard.datasheets import GENERIC_EDP, PANELS
from simboard.edids import edp_edid_with
from simboard.peers import FULL_HD

pytestmark = pytest.mark.kasan

IVO, PANASONIC = "ivo,m140nwr2-r2", "panasonic,vvx16t028j00"
FILE = "wiring=$(echo /sys/kernel/debug/panel-laptop/*/wiring)\n"
OPEN, CLOSE = FILE + "exec 7>$wiring\nmark open\n", "exec 7>&-\nmark closed\n"
TRY_OPEN = "refused dd if=/dev/null of=$wiring\nmark refused\n"
STEPS = {"vdd": {"vdd"}, "led": {"led"}, "enable": {"enable", "pwm"}, "pwm": {"enable", "pwm"},
         "off": set()}
EACH_STEP = OPEN + "".join(f"echo {step} >&7\nmark {step}\n" for step in STEPS) + CLOSE
FREE = {
    "named": Board(IVO),
    "no EDID": Board(edid=b"", edid_supply=False),
    "HPD pin": Board(PANASONIC, hpd_ms=None),
    "SN65DSI86": Board(GENERIC_EDP, link="sn65dsi86", hpd_ms=None),
}
TAKEN = {
    "DDC": Board(edid=PANELS[IVO].edid, datasheet=PANELS[IVO]),
    "HPD pin alone": Board(PANASONIC),
    "the host's HPD alone": Board(PANASONIC, link="aux", edid=b""),
    "AUX alone": Board(GENERIC_EDP, link="sn65dsi86", edid=edp_edid_with(FULL_HD)),
}
# Faults that hide an attached panel from the guard, and how often each strikes.
BLINDING = {"ddc": 3, "edid+": 99}


@pytest.fixture(scope="module")
def runs():
    return boot_each({
        **{name: (board, f"sim modes host\n{EACH_STEP}") for name, board in FREE.items()},
        **{name: (board, f"{FILE}{TRY_OPEN}sim light host\nmark lit\n{TRY_OPEN}mark still")
           for name, board in TAKEN.items()},
        "lit": (Board(IVO), f"sim light host\n{OPEN}{TRY_OPEN}refused bist 1\nstatus\n"
                f"echo pwm >&7\necho vdd >&7\n{CLOSE}"
                "sim light host\nmark back"),
        "modeset": (Board(IVO), f"{OPEN}echo led >&7\nmark asked\nsim light host\nmark lit\n"
                    f"refused eval 'echo vdd >&7'\n{CLOSE}"),
        "boot video": (Board(IVO, link="direct", lit_by_boot_loader=True,
                             boot_video_stops="enable"), FILE + TRY_OPEN),
        **{fault: (replace(TAKEN["DDC"], faulty_regulators=True),
                   f"{FILE}sim fail {fault} 0 {count}\n{TRY_OPEN}")
           for fault, count in BLINDING.items()},
        "words": (Board("auo,b140ew01-v3"), OPEN + "".join(
            f"refused eval 'echo {word} >&7'\n" for word in ("led", "12", "vddvddvdd")) + CLOSE),
        "silence": (Board(IVO), f"{OPEN}echo led >&7\npause 170000\nmark waiting\npause 40000\n"
                    f"mark silent\necho vdd >&7\nmark again\n{CLOSE}"),
        "removed": (Board(IVO), f"{OPEN}echo led >&7\nsim unbind panel\nmark gone\n"
                    f"refused eval 'echo vdd >&7'\n{CLOSE}"),
        "miswired": (Board(IVO, panel={"led-supply": "<0>"}), FILE + TRY_OPEN + "ls -l $wiring"),
        "suspended": (Board(IVO), f"{OPEN}echo led >&7\nsuspend_for 2\nmark awake\n{CLOSE}")})


@pytest.mark.parametrize("name", FREE)
def test_each_word_switches_its_own_wires_and_no_others(runs, name):
    run = runs[name]
    assert {step: run.high(step) for step in STEPS} == STEPS and run.high("open") == set()
    duties = [100 * event.fields["duty"] / event.fields["period"] for event in run.events("pulses")]
    assert list(dict.fromkeys(map(round, duties))) == [LEVELS[1], 100]


@pytest.mark.parametrize("name", TAKEN)
def test_a_panel_that_answers_is_left_as_it_was(runs, name):
    run = runs[name]
    assert run.output.count("already connected") == 2 and run.broken == []
    assert len(run.waveform().light) == 1 and run.is_lit("still")


def test_the_output_goes_off_by_the_sequence_and_no_other_test_gets_the_pins(runs):
    run = runs["lit"]
    assert run.high("open") == run.high("closed") == set() and "busy" in run.output
    assert [measured for measured in run.broken if measured.at_ns <= run.marks["open"]] == []
    assert run.status["state"] == "in the wiring test"


@pytest.mark.parametrize("fault", BLINDING)
def test_a_fault_does_not_make_an_attached_panel_absent(runs, fault):
    assert runs[fault].events("fault") and set(runs[fault].wires) <= {"edid"}


def test_a_modeset_ends_the_test_and_gets_a_whole_sequence(runs):
    run = runs["modeset"]
    assert run.is_lit("lit") and run.is_lit("closed") and max(run.times("inputs-low")) == 0


def test_the_test_does_not_start_under_a_boot_loaders_video(runs):
    assert runs["boot video"].high("refused") == {"vdd", "video"}


def test_afterwards_the_off_time_and_the_brightness_are_kept(runs):
    run = runs["lit"]
    assert run.is_lit("back") and min(run.times("vdd-off-time")) >= PANELS[IVO].off_ms
    assert run.events("pulses")[-1].text == run.events("pulses")[0].text


def test_an_unknown_word_or_an_absent_supply_switches_nothing(runs):
    assert runs["words"].wires == {}


def test_silence_removal_and_suspend_switch_all_off(runs):
    silence = runs["silence"]
    assert [silence.high(mark) for mark in ("waiting", "silent", "again")] == [
        {"led"}, set(), {"vdd"}]
    assert runs["removed"].high("gone") == runs["suspended"].high("awake") == set()


def test_a_miswired_node_is_refused_and_the_file_is_roots(runs):
    assert "out of range" in runs["miswired"].output and runs["miswired"].wires == {}
    assert "--w------- 1 root" in runs["miswired"].output
