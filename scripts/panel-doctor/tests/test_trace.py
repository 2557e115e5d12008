# SPDX-License-Identifier: GPL-2.0-only
"""panel-doctor trace."""

import math
import random
import re
import struct
import subprocess
import zipfile
from pathlib import Path
from xml.etree import ElementTree

import pytest

from doctor import captures, edids
from doctor.captures import PANEL, cycles, table, toggling
from doctor.program import ENVIRONMENT, doctor
from simboard.checker import judge
from simboard.datasheets import GENERIC, GENERIC_EDP, PANELS, UNKNOWN, UNKNOWN_EDP
from simboard.waveform import NS_PER_MS, Pulse, Waveform

MEASURED = {"vdd-to-video": 20, "video-to-backlight": 205, "led-to-pwm": 13, "pwm-to-enable": 16,
            "enable-off-to-pwm-off": 3, "pwm-off-to-led-off": 14, "backlight-off-to-video-off": 208,
            "video-off-to-vdd-off": 30, "vdd-off-time": 600, "inputs-low": 0}
CASES = Path(__file__).parent / "cases/captures"
SVG = "{http://www.w3.org/2000/svg}"


def trace(capture, *options):
    return doctor("trace", "-", "--panel", PANEL, "--json", *options,
                  stdin=capture.encode() if isinstance(capture, str) else capture)


def trace_file(path, mapping):
    return doctor("trace", path, "--panel", PANEL, "--json", "--map", mapping)


def times(result):
    return {rule: tally["least_ms"] for rule, tally in result.json["rules"].items()}


def test_times_and_margins():
    result = trace(cycles().vcd())
    assert (result.status, times(result), result.json["power_ups"]) == (0, MEASURED, 2)
    assert [tally["margin_ms"] for tally in result.json["rules"].values()] == [
        20, 5, 3, 6, 3, 4, 8, 20, 100, 0]
    text = doctor("trace", "-", "--panel", PANEL, stdin=cycles().vcd().encode()).out
    assert "video-to-backlight 2 205.000 205.000 at least 200 ms 5.000" in " ".join(text.split())


@pytest.mark.parametrize("form", captures.FORMATS)
def test_every_format_gives_the_same_result(form):
    result = trace(captures.FORMATS[form](cycles()))
    assert (result.findings, times(result)) == ([], MEASURED)


@pytest.mark.parametrize("saving", edids.SAVINGS)
def test_every_saving_gives_the_same_result(saving):
    for text in cycles().vcd(), captures.sigrok(cycles(), "csv"):
        assert times(trace(edids.SAVINGS[saving](text))) == MEASURED


def test_times_before_the_trigger():
    result = trace(table(cycles(led=(319, 862)), time=lambda ms: f"{ms / 1000 - 1:.3f}"))
    result.only("sequence", "video-to-backlight", "199.000 ms at -0.681000 s", "2 of 2")


def test_a_time_without_a_unit_is_noted():
    result = trace(table(cycles(), "Time"))
    result.one("capture", "note", "seconds are assumed")
    assert times(result) == MEASURED


def test_bare_samples_need_their_rate_and_a_map():
    rows = "".join(",".join(row) + "\n" for _, row in captures.samples(cycles(), 1))
    mapping = ("--map", "vdd=D0,video=D1", "--map", "LED = d2, pwm=D3;enable=D4")
    trace(rows, *mapping).refused("--samplerate")
    trace(rows, "--samplerate", "1k").refused('"vdd"', "--map", "D0, D1, D2, D3, D4")
    for title in "", "Run 2,,,,\n":
        assert times(trace(title + rows, "--samplerate", "1 kHz", *mapping)) == MEASURED


def test_an_inverted_channel():
    text = cycles().vcd().replace(" enable ", " BL off ").replace("1e", "Te").replace("0e", "1e")
    assert times(trace(text.replace("Te", "0e"), "--map", "enable=!BL off")) == MEASURED


def test_a_signal_that_was_not_probed():
    result = trace(cycles().vcd().replace(" video ", " D1 "))
    assert (result.status, "vdd-to-video" in times(result)) == (0, False)
    assert "vdd-to-video: no channel is mapped to video" in result.json["unchecked"]


def test_a_backlight_pin_that_floats_at_boot():
    waveform = cycles()
    waveform.pulses["enable"].insert(0, Pulse(-math.inf, 40 * NS_PER_MS))
    trace(waveform.vcd()).one("sequence", "inputs-low", "40.000 ms", "pull-down")


@pytest.mark.parametrize("hz, duty", [(100, 0.05), (200, 0.5), (1000, 0.95), (2000, 0.5)])
def test_real_pwm_and_video(hz, duty):
    waveform = cycles()
    waveform.pulses["pwm"] = toggling(waveform.pulses["pwm"], hz, duty)
    waveform.pulses["video"] = toggling(waveform.pulses["video"], 60, 0.99)
    result = trace(waveform.vcd())
    assert result.json["pwm_hz"] == pytest.approx(hz)
    assert (times(result)["led-to-pwm"], result.json["rules"]["pwm-to-enable"]["times"]) == (13, 2)
    assert result.kinds == ["backlight"] * (hz > 1000)


def paused(ms):
    """Two pictures in one power-up, each with a backlight that keeps its rules."""
    waveform, later = cycles(1), cycles(1)
    video, = waveform.pulses["video"]
    shift = video.fall - video.rise + ms * NS_PER_MS
    for name, (pulse,) in later.pulses.items():
        waveform.pulses[name].append(Pulse(pulse.rise + shift, pulse.fall + shift))
    first, second = waveform.pulses["vdd"]
    return Waveform({**waveform.pulses, "vdd": [Pulse(first.rise, second.fall)]},
                    waveform.end + shift)


def test_video_may_pause_for_as_long_as_vdd_may_outlast_it():
    result = trace(paused(50).vcd())
    assert (result.findings, times(result)["video-gap"]) == ([], 50)
    trace(paused(51).vcd()).only("sequence", "video-gap", "51.000 ms", "0-50 ms")


def test_a_pause_of_vsync_gets_the_benefit_of_one_period():
    for ms, kinds in (49, []), (70, ["sequence"]):
        waveform = paused(ms)
        waveform.pulses["video"] = toggling(waveform.pulses["video"], 60, 0.01)
        assert trace(waveform.vcd()).kinds == kinds


def test_dimming_from_full_brightness_is_one_pulse():
    waveform = cycles(1)
    waveform.pulses["pwm"] = [Pulse(338e6, 600e6), *toggling([Pulse(603e6, 850e6)], 200, 0.4)]
    assert trace(waveform.vcd()).findings == []


def test_chatter_is_no_power_cycle_but_a_dip_is():
    waveform = cycles(1)
    waveform.pulses["vdd"] = [Pulse(100e6, 100.01e6), Pulse(100.02e6, 1100e6),
                              Pulse(1100.01e6, 1100.02e6)]
    assert trace(waveform.vcd()).findings == []
    waveform.pulses["vdd"] = [Pulse(100e6, 500e6), Pulse(500.01e6, 1100e6)]
    trace(waveform.vcd()).one("sequence", "vdd-off-time", "0.010 ms")


def test_an_edp_panel_s_sequence():
    def judged(**edges):
        sound = {"hpd": (105, 1400), "video": (160, 1250), "led": (440, 872), "pwm": (450, 858),
                 "enable": (460, 845), "vdd": (100, 1400)}
        return doctor("trace", "-", "--panel", GENERIC_EDP, "--json",
                      stdin=cycles(1, **{**sound, **edges}).vcd().encode())

    result = judged()
    assert (result.kinds, times(result)["vdd-to-backlight"], times(result)["vdd-to-hpd"]) == (
        [], 340, 5)
    judged(led=(420, 872)).only("sequence", "vdd-to-backlight", "320.000 ms", "at least 335 ms")
    judged(video=(160, 1350)).only("sequence", "video-off-to-vdd-off", "50.000 ms", "100-500 ms")
    judged(hpd=(150, 1400)).only("sequence", "hpd-to-video", "10.000 ms", "at least 50 ms")
    judged(hpd=(310, 1400), video=(365, 1250), led=(620, 872), pwm=(630, 858),
           enable=(640, 845)).only("sequence", "vdd-to-hpd", "210.000 ms", "0-200 ms")


# The channels of VDD and video, and the time from the one to the other.
EXPORTS = {
    "dsview-two.csv": ("0", "1", 20),
    "pulseview.sr": ("D0", "D1", 20),
    "rigol-with-logic-pods.csv": ("CH1", "D0", 24),
    "saleae2-iso.csv": ("vdd", "video", 20),
    "scanastudio-no-header.csv": ("D0", "D1", 20),
    "scope-spike-sets-level.csv": ("CH1", "CH2", 20),
    "tektronix-channels-side-by-side.csv": ("CH1", "CH2", 20),
    "time-per-channel.csv": ("vdd", "video", 90),
    "waveforms-raw.csv": ("D0", "D1", 20),
}


@pytest.mark.parametrize("name", EXPORTS)
def test_an_instrument_s_export(name):
    vdd, video, ms = EXPORTS[name]
    result = trace_file(CASES / name, f"vdd={vdd},video={video}")
    assert (result.status, times(result)["vdd-to-video"]) == (ms > 50, ms)


def test_settings_beside_the_samples():
    text = (CASES / "tektronix-channels-side-by-side.csv").read_text()
    for each, name in ((text.replace(",", ";").replace(".", ","), "CH1"),
                       (text.replace("Source,CH1", ","), "D0")):
        vdd = trace(each, "--map", f"vdd={name}").json["supplies"]["vdd"]
        assert (vdd["volts"], vdd["rise"]["least_ms"]) == pytest.approx((3.3, 2.4), abs=0.01)


@pytest.mark.parametrize("mark", ["inf", "+Infinity", "9.9E37", "\u221e"])
def test_a_level_that_is_off_the_screen_is_not_judged(mark):
    text = captures.scope(captures.volts(SHORT, noise=0), "Time [s],vdd,video\n")
    result = trace(text.replace("3.300e+00", mark).replace("0.000e+00\n", "-inf\n", 1))
    result.one("capture", "note", "vdd", "level is off the screen")
    result.one("capture", "note", "video", "some samples are off the screen")
    assert (result.status, result.json["supplies"]) == (0, {})
    assert times(result)["vdd-to-video"] == pytest.approx(20, abs=1.5)


def test_sigrok_s_stray_readings_are_passed_over():
    readings = "0: 3.30 V DC\nA1: -12 mV DC\n" * 600
    for text in (cycles().vcd().replace("#325000000", readings + "#325000000"),
                 captures.sigrok(cycles(), "csv").replace("logic,", readings + "logic,", 1)
                 + readings):
        assert times(trace(text)) == MEASURED


def session(path, logic=b"", analogue=()):
    """An .sr file at 4 kHz, laid out as sigrok-cli saves one, with several chunks a channel."""
    facts = ["[global]", "sigrok version=0.5.2", "[device 1]", "samplerate=4 kHz"]
    facts += ["capturefile=logic-1", "total probes=2", "probe1=D0", "probe2=D1",
              "unitsize=1"] * bool(logic)
    facts += [f"total analog={len(analogue)}"]
    with zipfile.ZipFile(path, "w") as file:
        file.writestr("version", "2")
        if logic:
            file.writestr("logic-1-1", logic)
        for number, volts in enumerate(analogue, 3 if logic else 1):
            facts.append(f"analog{number}=A{number}")
            for chunk, first in enumerate(range(0, len(volts), 1000), 1):
                part = volts[first:first + 1000]
                file.writestr(f"analog-1-{number}-{chunk}", struct.pack(f"<{len(part)}f", *part))
        file.writestr("metadata", "\n".join(facts))
    return path


def test_an_sr_file_in_volts(tmp_path):
    channels = list(zip(*(row for _, row in captures.volts(SHORT))))
    result = trace_file(session(tmp_path / "a.sr", analogue=channels), "vdd=A1,video=A2")
    assert (result.status, result.json["power_ups"]) == (0, 2)
    assert result.json["supplies"]["vdd"]["volts"] == pytest.approx(3.3, abs=0.02)
    assert times(result)["vdd-to-video"] == pytest.approx(20, abs=0.5)

    mixed = session(tmp_path / "b.sr", bytes([0] * 40 + [1] * 80 + [3] * 2520), channels)
    assert times(trace_file(mixed, "vdd=D0,video=D1"))["vdd-to-video"] == 20
    trace_file(mixed, "vdd=A3,video=D1").refused("one kind at a time")
    trace_file(mixed, "vdd=D7").refused('"D7"', "D0, D1")


def test_sigrok_s_table_of_volts(tmp_path):
    def exported(logic):
        channels = list(zip(*(row for _, row in captures.volts(SHORT))))
        path = session(tmp_path / "a.sr", logic, [each[:400] for each in channels])
        return subprocess.check_output(["sigrok-cli", "-i", path, "-O", "csv"])

    result = trace(exported(b""), "--map", "vdd=A1,video=A2")
    assert (result.status, times(result)["vdd-to-video"]) == (0, pytest.approx(20, abs=0.5))
    trace(exported(bytes(400)), "--map", "vdd=A3").refused("misplaces the volts")


def test_an_sr_file_that_cannot_be_read(tmp_path, monkeypatch):
    whole = (CASES / "pulseview.sr").read_bytes()
    trace(whole).refused("sigrok's .sr file by its name")
    (tmp_path / "cut.sr").write_bytes(whole[:300])
    trace_file(tmp_path / "cut.sr", "vdd=D0").refused("sigrok-cli failed")
    monkeypatch.setitem(ENVIRONMENT, "PATH", str(tmp_path))
    trace_file(CASES / "pulseview.sr", "vdd=D0").refused("apt-get install sigrok-cli", "-O vcd")


def test_the_bits_of_one_column_are_channels():
    pods = (CASES / "rigol-with-logic-pods.csv").read_text()
    trace(pods).refused("--map vdd=CHANNEL", "CH1, D0, D1", "D15\n")
    swapped = pods.replace("D7-D0,D15-D8", "D15-D8,D7-D0").replace("0x01", "0x10")
    assert times(trace(swapped, "--map", "vdd=CH1,video=D12"))["vdd-to-video"] == 24
    rows = "".join(f"{ms / 1000},{int(''.join(row[::-1]), 2):X}\n"
                   for ms, row in captures.samples(cycles()))
    assert times(trace("Time[s], Data[Hex]\n" + rows, "--map",
                       "vdd=D0,video=D1,led=D2,pwm=D3,enable=D4")) == MEASURED


def test_numbered_channels():
    mapping = ("--map", "vdd=0,video=1,led=2,pwm=3,enable=4")
    time_last = re.sub(r"(?m)^([^,]*),(.*)", r"\2,\1", table(cycles()))
    for text in table(cycles()), time_last, captures.sigrok(cycles(), "csv"):
        for names in "vdd,video,led,pwm,enable", "logic,logic,logic,logic,logic":
            text = text.replace(names, "0,1,2,3,4")
        assert times(trace(text, *mapping)) == MEASURED


def test_channels_with_their_own_times_outgrow_the_memory(tmp_path, monkeypatch):
    waveform = cycles()
    waveform.pulses["pwm"] = toggling(waveform.pulses["pwm"], 40000, 0.5)
    text = captures.time_per_channel(waveform)
    monkeypatch.setitem(ENVIRONMENT, "TMPDIR", str(tmp_path))
    result = trace(text)
    assert (result.json["pwm_hz"], times(result)["pwm-to-enable"]) == (pytest.approx(40000), 16)
    assert list(tmp_path.iterdir()) == []

    monkeypatch.setitem(ENVIRONMENT, "TMPDIR", str(tmp_path / "absent"))
    trace(text).refused("absent", "set TMPDIR")


# VDD and video alone, twice, and as short as the rules allow.
SHORT = Waveform({"vdd": [Pulse(10e6, 60e6), Pulse(580e6, 630e6)],
                  "video": [Pulse(30e6, 50e6), Pulse(600e6, 620e6)]}, 660e6)


def scoped(waveform=SHORT, panel=PANEL, change=lambda ms, volts: volts, **how):
    rows = ((ms, [change(ms, first), *rest])
            for ms, (first, *rest) in captures.volts(waveform, **how))
    text = captures.scope(rows, ",".join(["Time [s]", *waveform.pulses]) + "\n")
    return doctor("trace", "-", "--panel", panel, "--json", stdin=text.encode())


@pytest.mark.parametrize("make", captures.SCOPES)
def test_every_oscilloscope_gives_the_same_result(make):
    vdd, video, *form = captures.SCOPES[make]
    result = trace(captures.scope(captures.volts(SHORT), *form),
                   "--map", f"vdd={vdd},video={video}")
    supply = result.json["supplies"]["vdd"]
    assert result.status == 0
    assert supply["volts"] == pytest.approx(3.3, abs=0.01)
    assert (supply["rise"]["least_ms"], supply["fall"]["most_ms"]) == pytest.approx((2, 4), abs=0.1)
    # The off time is that below 10 %, so it lacks a fall and a rise.
    assert times(result) == pytest.approx({"vdd-to-video": 20, "video-off-to-vdd-off": 10,
                                           "vdd-off-time": 514, "inputs-low": 0}, abs=0.5)


def test_a_supply_s_level():
    scoped(levels={"vdd": 5}).only("voltage", "error", "5.00 V", "3-3.6 V")
    scoped(levels={"vdd": 5}, panel=GENERIC).one("voltage", "warning", "assumed")
    scoped(change=lambda ms, volts: 2.4 if 40 <= ms < 42 else volts).only(
        "voltage", "dips to 2.40 V at -0.058")


@pytest.mark.parametrize("spike", [4.5, 8.2, 400, math.inf])
@pytest.mark.parametrize("ms", [0.25, 0.75])
def test_a_spike_is_no_level(spike, ms):
    result = scoped(change=lambda at, volts: spike if 0 <= at % 570 - 11 < ms else volts)
    assert (result.status, result.json["supplies"]["vdd"]["volts"]) == (
        0, pytest.approx(3.3, abs=0.01))


def test_a_spike_does_not_wake_a_dead_channel():
    rows = ((ms, [vdd, 8.2 if ms == 300 else 0.02]) for ms, (vdd, _) in captures.volts(SHORT))
    result = trace(captures.scope(rows, "Time [s],vdd,video\n"))
    assert (result.status, result.kinds) == (0, ["capture"])


def test_the_off_time_is_the_datasheet_s_between_the_10_percent_points():
    def off_for(ms):
        return Waveform({"vdd": [Pulse(10e6, 60e6), Pulse((60 + ms) * 1e6, 640e6)]}, 660e6)

    # The ramps of 2 and 4 ms lie above 10 %.
    assert scoped(off_for(507)).kinds == []
    scoped(off_for(505)).only("sequence", "vdd-off-time", "at least 500 ms")
    # A logic channel shows no ramp, so the fall is left to the user.
    for ms, status, doubts in (499, 1, 0), (505, 0, 1), (510, 0, 0):
        result = trace(off_for(ms).vcd())
        assert (result.status, str(result.json["unchecked"]).count("10 %")) == (status, doubts)


def test_a_supply_s_ramps():
    result = scoped(ramps_ms=(7, 12))
    result.only("ramp", "vdd-fall", "0.5-10 ms", "discharge")
    assert result.json["supplies"]["vdd"]["fall"]["most_ms"] == pytest.approx(12, abs=0.3)
    scoped(ramps_ms=(0.1, 4), every_ms=0.125).only("ramp", "vdd-rise", "larger soft-start")
    slow = Waveform({"vdd": [Pulse(30e6, 60e6)]}, 80e6)
    scoped(slow, ramps_ms=(15, 4), noise=0).only("ramp", "vdd-rise", "faster switch")


def test_coarse_samples_judge_no_ramp():
    result = scoped(ramps_ms=(0.1, 0.1), every_ms=5)
    assert (result.kinds, result.json["supplies"]["vdd"]["rise"]) == ([], None)
    assert any("vdd-rise: the samples are too far" in each for each in result.json["unchecked"])


def test_a_supply_that_is_fed_backwards_never_goes_off():
    result = scoped(change=lambda ms, volts: max(volts, 1.2) if 60 < ms < 580 else volts)
    result.one("ramp", "vdd-fall", "no input feeds")
    result.one("sequence", "vdd-off-time", "0.000 ms")


def test_the_led_supply_in_volts():
    waveform = cycles(1)
    result = scoped(waveform, every_ms=0.5)
    assert (result.kinds, round(result.json["supplies"]["led"]["volts"], 1)) == ([], 12)
    assert times(result)["led-to-pwm"] == pytest.approx(13, abs=0.5)
    scoped(waveform, every_ms=1, levels={"vdd": 3.3, "led": 24}).only("voltage", "led", "6-21 V")

    result = scoped(waveform, every_ms=1, levels={"vdd": 3.3})
    assert (result.kinds, list(result.json["supplies"])) == ([], ["vdd"])
    assert any("switch's input" in each for each in result.json["unchecked"])


def test_noise_is_no_signal():
    result = scoped(Waveform({**SHORT.pulses, "video": []}, SHORT.end), noise=0.03)
    result.one("capture", "note", "video", "counts as low")
    assert list(times(result)) == ["vdd-off-time"]


VCD, CSV = cycles().vcd(), table(cycles())


@pytest.mark.parametrize("capture, words", [
    ("", ["is empty"]),
    ("some notes\n", ["neither VCD nor CSV"]),
    (b"PK\3\4\0\0", ["not text", "export"]),
    ("x" * (2**20 + 1), ["over 1 MB"]),
    (VCD[:90], ["cut"]),
    (VCD.replace("1 ns", "1 tick"), ["line 1", '"1 tick"']),
    (VCD.split("\n", 1)[1], ["no $timescale"]),
    (VCD.replace(" led ", " pwm "), ["two channels", "pwm"]),
    (VCD.replace("#325000000", "#5"), ["time goes back"]),
    (VCD.replace("#325000000", "#" + "9" * 30), ["out of range"]),
    (VCD.replace("\n1c", "\nhigh"), ['"high"']),
    (VCD.split("#100000000")[0] + "#5000", ["no step"]),
    (CSV.replace("0.120,1,1", "0.120,3.3,1"), ["line 4", "channel vdd", '"3.3"']),
    (CSV.replace("0.120", "12:00"), ["line 4", '"12:00"']),
    (CSV.replace("0.120", "#VALUE!"), ["line 4", '"#VALUE!"']),
    (CSV[:-5], ["4 of 6 columns"]),
    (CSV.replace("0.120,1,1", "0.120,1,"), ["line 4", "column 3", '""']),
    ("Time [s],vdd\n0,0\n#DIV/0!,1\n", ["line 3", '"#DIV/0!"']),
    ("Time [s],vdd\nNaN,0\n1,1\n", ["line 2", '"NaN"']),
    ("; Samplerate: 1 MHz\n" + CSV.replace("Time", "Zeit"), ["column 1 is ambiguous", "grows"]),
    (CSV.replace(".", ","), ["more than the header's 6 columns", "ambiguous"]),
    (CSV.replace("Time [s]", "Sample time"), ["column 1", '"Sample time", is ambiguous']),
    ("; Samplerate: 1 kHz\n" + CSV.replace("[s]", "[min]"), ['"Time [min]", is ambiguous']),
    (CSV.replace("Time", "Delta time"), ['"Delta time [s]", is ambiguous']),
    ("Time [s],Time [ms],vdd\n0,0,0\n1,1,1\n", ["columns 1 and 2", "disagree"]),
    ("vdd,Time [s],video,Time [s],pwm\n0,0,0,0,0\n", ["ambiguous which is that of column 1"]),
    ("t [s],vdd,t [s],video\n0,0,0.19,1\n0.1,1,0.7,0\n", ["video starts high", "ambiguous"]),
    ("t [s],vdd,t [s],video\n0,0,0,0\n0.1,1,,1\n", ["line 3", "column 3 has no time"]),
    ("t [s],vdd,t [s],video\n0,0,0,0\n1,1,3,1\n2,0,2,0\n", ["line 4", "goes back from 3 s"]),
    ("X,vdd (V)\n0.0,n/a\n0.1,3.3\n", ["line 2", '"n/a"']),
    (",vdd\n0.00,0\n0.00,1\n", ["column 1 does not grow", "--samplerate"]),
    ("Time,vdd\n10:00:00.1,0\n0.2,1\n", ["line 3", "as the first row does"]),
], ids=lambda value: value[-1] if isinstance(value, list) else "")
def test_a_bad_capture_gets_its_cause(capture, words):
    trace(capture).refused(*words)


def test_a_long_capture_is_judged_in_parts(tmp_path):
    waveform = cycles(2000)
    late = waveform.pulses["vdd"][1500]
    waveform.pulses["vdd"][1500] = late._replace(fall=late.fall + 21 * NS_PER_MS)
    result = trace(waveform.vcd(), "--svg", tmp_path / "a.svg")
    result.only("sequence", "51.000 ms at 2401.121000 s", "1 of 2000")
    assert result.json["rules"]["vdd-off-time"]["times"] == 1999
    assert "from 2399.500000 s" in (tmp_path / "a.svg").read_text()


def test_the_diagram(tmp_path):
    name = "\x1b<&/text>"
    trace(table(cycles(1, led=(319, 862))).replace("led", name), "--map", f"led={name}",
          "--svg", tmp_path / "a.svg")
    svg = ElementTree.parse(tmp_path / "a.svg").getroot()
    texts = [text.text for text in svg.iter(SVG + "text")]
    assert {"led: \\x1b<&/tex", "BROKEN by 1.000 ms"} <= set(texts)
    assert texts[2:11] == ["20", "199", "19", "16", "491", "3", "14", "208", "30"]
    steps = svg.find(SVG + "path[@id='pwm']").get("d").split("V")[1:]
    heights = [int(step.replace("h", "H").split("H")[0]) for step in steps]
    assert [height < heights[0] for height in heights] == [0, 0, 0, 1, 1, 1, 0, 0, 0, 0]


def test_the_diagram_never_replaces_the_capture(tmp_path):
    (tmp_path / "a.vcd").write_text(VCD)
    doctor("trace", tmp_path / "a.vcd", "--panel", PANEL, "--svg", f"{tmp_path}/./a.vcd").refused(
        "overwrite")
    assert (tmp_path / "a.vcd").read_text() == VCD


def broken_waveform(seed, sheet):
    """Sound cycles with edges moved, pulses lost and pulses split, and both ends cut off."""
    chance = random.Random(seed)
    extra = {"hpd": (110, 1100), "bist": (500, 600), "dbc": (400, 700)}
    pulses = {}
    for name, sound in cycles(4, **extra).pulses.items():
        if name in extra.keys() | {"led"} and name not in sheet.pins:
            continue
        edges = [ns + chance.choice([0, 0, 0, chance.randint(-30, 30), chance.randint(-250, 250)])
                 * NS_PER_MS for pulse in sound if chance.random() < 0.9 or pulse == sound[1]
                 for ns in pulse]
        edges += [chance.randrange(6400) * NS_PER_MS for _ in range(chance.choice([0, 0, 2]))]
        edges.sort()
        # Anything faster is toggling to panel-doctor, which the checker knows nothing of.
        pulses[name] = []
        for rise, fall in zip(edges[::2], edges[1::2]):
            if fall - rise > 25e6 and (not pulses[name] or rise > pulses[name][-1].fall):
                pulses[name].append(Pulse(rise, fall))

    start, end = chance.choice([0, 600]) * NS_PER_MS, chance.choice([5300, 5890, 7000]) * NS_PER_MS
    return Waveform({name: [Pulse(rise - start if rise > start else -math.inf,
                                  fall - start if fall < end else math.inf)
                            for rise, fall in each if fall > start + 25e6 and rise < end]
                     for name, each in pulses.items()}, end - start)


@pytest.mark.parametrize("seed", range(60))
def test_it_agrees_with_the_checker(seed):
    sheets = [UNKNOWN, UNKNOWN_EDP, *PANELS.values()]
    sheet = sheets[seed % len(sheets)]
    captures.assert_agreement(broken_waveform(seed, sheet), sheet)


def test_the_seeds_break_every_rule():
    for sheet in UNKNOWN, UNKNOWN_EDP, PANELS["panasonic,vvx16t028j00"]:
        broken = {each.rule for seed in range(60)
                  for each in judge(broken_waveform(seed, sheet), sheet.sequence_ms) if not each.ok}
        assert broken == {*sheet.sequence_ms, "inputs-low", "video-gap"}
