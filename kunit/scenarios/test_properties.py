# SPDX-License-Identifier: GPL-2.0-only
"""Each property's effect, and what the driver says of a bad value."""

import re

import pytest

from simboard.board import Board, child, gpio, timing
from simboard.boot import boot_each
from simboard.datasheets import GENERIC, GENERIC_EDP, PANELS, Mode

IVO, B133, PANASONIC = "ivo,m140nwr2-r2", "auo,b133xw01-v7", "panasonic,vvx16t028j00"
NATIVE = PANELS[IVO].modes[0]
SLOWER = Mode(72000, NATIVE.h, NATIVE.v)
CYCLES = "sim modes host\nsim light host\nrest\nsim light host\nrest"
DARK = "sim modes host\nrefused sim light host"
FORM = re.compile(r"[^;]+; limit: [^;]+; fix: [^;]+")

# The panel, its properties, and the value and the limit that the one line must name.
UNSAFE = {
    "fast clock": (B133, {"panel-timing": timing(83333, NATIVE.h, NATIVE.v)},
                   "clock 83333000 Hz", "50000000-80000000"),
    "short line": (IVO, {"panel-timing": timing(65000, (1366, 9, 10, 10), NATIVE.v)},
                   "H total 1395", "1396-2047"),
    "slow refresh": (IVO, {"panel-timing": timing(65000, NATIVE.h, NATIVE.v)},
                     "refresh 50.090 Hz", "55-65"),
    "other size": (IVO, {"panel-timing": timing(77900, (1280, 48, 32, 246), NATIVE.v)},
                   "1280x768", "1366x768"),
    "zero porch": (GENERIC, {"panel-timing": timing(77900, (1366, 0, 32, 208), NATIVE.v)},
                   "hfront-porch 0", "1-"),
    "half a timing": (IVO, {"panel-timing": child({"hactive": "<1366>"})}, "incomplete", "nine"),
    "eDP clock in kHz": (GENERIC_EDP, {"panel-timing": timing(78, NATIVE.h, NATIVE.v)},
                         "78 kHz, too slow", "10000-"),
    "unknown mapping": (GENERIC, {"data-mapping": r'"a\n%s"'}, '"a?%s"', "vesa-24"),
    "bus format": (IVO, {"bus-format": "<0x2008>"}, "0x2008", "RGB666"),
    "65 clocks": (IVO, {"pixel-clocks-hz": f"<{'75000000 ' * 65}>"}, "65 cells", "1 to 64"),
    "clock in kHz": (IVO, {"pixel-clocks-hz": "<75000>"}, "holds 75000", "1000000"),
}
TIMED = {"panel-timing": timing(*NATIVE)}
IGNORED = {
    "24 bits": (IVO, {"data-mapping": '"vesa-24"'}, '"vesa-24"', "jeida-18"),
    "misspelt mapping": (IVO, {"data-mapping": '"jeida18"'}, '"jeida18"', "jeida-18"),
    "mapping on eDP": (PANASONIC, {"data-mapping": '"jeida-18"'}, '"jeida-18"', "no LVDS"),
    "short enable": (IVO, {"enable-delay-ms": "<199>"}, "enable-delay-ms is 199", "200-3000"),
    "short disable": (IVO, {"disable-delay-ms": "<199>"}, "disable-delay-ms is 199", "200-3000"),
    "short unprepare": (IVO, {"unprepare-delay-ms": "<499>"}, "is 499", "500-3000"),
    "short prepare": (PANASONIC, {"no-hpd": True, "prepare-delay-ms": "<199>"}, "is 199", "200-"),
    "long prepare": (IVO, {"prepare-delay-ms": "<50>"}, "prepare-delay-ms is 50", "0-49"),
    "endless delay": (IVO, {"enable-delay-ms": "<0xffffffff>"}, "is 4294967295", "200-3000"),
    "empty delay": (IVO, {"enable-delay-ms": True}, "has 0 bytes", "exactly 1"),
    "size in um": (GENERIC, {"width-mm": "<309400>", **TIMED}, "is 309400", "at most 1000"),
    "rotation": (IVO, {"rotation": "<45>"}, "rotation is 45", "0, 90, 180 or 270"),
}

# The panel, its backlight's properties, the value and the limit.
WARNED = {
    "fast PWM": (IVO, {"pwms": "<&pwm 0 999999 0>"}, "period 999999 ns", "100-1000 Hz"),
    "slow PWM": (B133, {"pwms": "<&pwm 0 20000000 0>"}, "50 Hz", "100-20000 Hz"),
    "low duty": (IVO, {"brightness-levels": "<0 4 10 20 30 40 100>"}, "4.0 %", "5 %"),
    "interpolated": (IVO, {"brightness-levels": "<0 100>", "num-interpolated-steps": "<100>"},
                     "1.0 %", "5 %"),
    "inverted": (IVO, {"brightness-levels": "<100 96 70 50 30 20 10 0>"}, "4.0 %", "5 %"),
    "short gap": (PANASONIC, {"post-pwm-on-delay-ms": "<9>"}, "gap is 9 ms", "least 10 ms"),
    "long gap": (B133, {"post-pwm-on-delay-ms": "<181>"}, "gap is 181 ms", "most 180 ms"),
}

DELAYS = {"prepare-delay-ms": ("vdd-to-video", 30), "enable-delay-ms": ("video-to-backlight", 333),
          "disable-delay-ms": ("backlight-off-to-video-off", 444),
          "unprepare-delay-ms": ("vdd-off-time", 1234)}
# The off time counts from the end of VDD's fall.
FALL_MS = {"vdd-off-time": 10}
BARE = dict.fromkeys(["backlight", "led-supply", "bist-gpios"])
ACCEPTED = {
    "delays": Board(IVO, panel={name: f"<{ms}>" for name, (_, ms) in DELAYS.items()}),
    "bare": Board(IVO, panel=BARE),
    "pins": Board("kyo,tvl-55684d140u", panel={"enable-gpios": gpio("panel-enable")}),
    "timing": Board(IVO, panel={"panel-timing": timing(*SLOWER)}),
    "limits": Board(IVO, backlight={"pwms": "<&pwm 0 1000000 0>"},
                    panel={"data-mapping": '"jeida-18"', "enable-delay-ms": "<200>"}),
    "inverted": Board(IVO, backlight={"brightness-levels": "<100 95 70 50 30 20 10 0>"}),
    "label": Board(IVO, panel={"label": r'"lid\n%n\x1b[2J"'}),
    "DPI": Board(IVO, link="direct", panel={"bus-format": "<0x1015>"}),
    "24 bits": Board(panel={"panel-timing": timing(*NATIVE), "data-mapping": '"vesa-24"',
                            "width-mm": "<310>", "height-mm": "<170>"}),
    **{degrees: Board(IVO, panel={"rotation": f"<{degrees}>"}) for degrees in (0, 90, 180, 270)},
}


@pytest.fixture(scope="module")
def refused():
    return boot_each({name: (Board(compatible, panel=properties),
                             CYCLES if name in IGNORED else DARK)
                      for name, (compatible, properties, _, _) in (UNSAFE | IGNORED).items()})


@pytest.fixture(scope="module")
def warned():
    return boot_each({name: (Board(compatible, backlight=properties), "sim light host")
                      for name, (compatible, properties, _, _) in WARNED.items()})


@pytest.fixture(scope="module")
def accepted():
    return boot_each({name: (board, CYCLES) for name, board in ACCEPTED.items()})


def assert_says(run, value, limit):
    assert len(run.findings) == 1 and FORM.fullmatch(run.findings[0]), run.messages
    said_value, said_limit, _ = run.findings[0].split("; ")
    assert value in said_value and limit in said_limit


@pytest.mark.parametrize("name", UNSAFE)
def test_an_unsafe_value_is_refused_in_one_line_and_nothing_is_powered(refused, name):
    assert_says(refused[name], *UNSAFE[name][2:])
    assert refused[name].wires == {}
    connector = refused[name].events("connector")[0].fields
    assert connector["format"] and connector["bpc"]


@pytest.mark.parametrize("name", IGNORED)
def test_any_other_bad_value_is_ignored_in_one_line_and_the_sequence_holds(refused, name):
    run = refused[name]
    assert_says(run, *IGNORED[name][2:])
    assert "so it is ignored" in run.findings[0]
    assert len(run.waveform().light) == 2 and run.broken == []
    assert run.events("connector")[0].fields["bpc"] == run.board.sheet.bpc


@pytest.mark.parametrize("name", WARNED)
def test_a_backlight_outside_the_limits_gets_a_warning_and_still_lights(warned, name):
    assert_says(warned[name], *WARNED[name][2:])
    assert len(warned[name].waveform().light) == 1


@pytest.mark.parametrize("name", ACCEPTED)
def test_a_good_value_keeps_the_sequence_without_a_finding(accepted, name):
    run = accepted[name]
    assert (run.findings, run.broken, len(run.wires["vdd"])) == ([], [], 2)


@pytest.mark.parametrize("rule, ms", DELAYS.values())
def test_an_override_lengthens_its_delay(accepted, rule, ms):
    assert accepted["delays"].times(rule)[0] == pytest.approx(ms + FALL_MS.get(rule, 0), abs=1)


def test_enable_follows_vdd_and_dbc_follows_the_light(accepted):
    wires = accepted["pins"].wires
    assert all(0 < enable.rise - vdd.rise < 1e5 and 0 < vdd.fall - enable.fall < 1e5
               for vdd, enable in zip(wires["vdd"], wires["panel-enable"], strict=True))
    assert len(wires["dbc"]) == 2 and "bist" not in wires
    assert all(vdd.rise < dbc.rise <= led.rise for vdd, dbc, led in
               zip(wires["vdd"], wires["dbc"], wires["led"]))


def test_a_panel_timing_replaces_the_mode(accepted):
    assert accepted["timing"].offered == [SLOWER]


def test_a_label_stays_text(accepted):
    assert accepted["label"].messages[0].startswith("lid?%n?[2J, IVO M140NWR2 R2: 1366x768")


@pytest.mark.parametrize("name, expected", [
    ("bare", {"format": 0x1010, "bpc": 6}), ("DPI", {"format": 0x1015, "bpc": 6}),
    ("24 bits", {"format": 0x1011, "bpc": 8, "width": 310, "height": 170}),
    (0, {"orientation": 0}), (90, {"orientation": 3}), (180, {"orientation": 1}),
    (270, {"orientation": 2})])
def test_the_connector_shows_it(accepted, name, expected):
    assert accepted[name].events("connector")[0].fields.items() >= expected.items()
