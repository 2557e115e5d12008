# SPDX-License-Identifier: GPL-2.0-only
"""panel-doctor check --dtb: each fault is planted, and must be the only one named."""

import pytest

from doctor import edids
from doctor.bases import OFF
from doctor.edids import mode_of
from doctor.trees import B133, EDP, IVO, PI_4, at, pads, tree, volts
from simboard.board import Board, timing
from simboard.datasheets import PANELS

LVDS, DSI = Board(IVO), Board(B133, link="dsi", lanes=3)
AUX, TWO_LANES = Board(EDP, link="aux"), Board(B133, link="dsi", lanes=2)
DUAL = Board(link="dsi", dual_link=True, panel={"panel-timing": timing(*edids.DUAL_LINK)})


def panel(properties):
    return f"&{{/panel}} {{ {properties} }};"


# The board, what is changed, the finding's kind and node, and words that it must have.
FAULTS = {
    "PWM too fast": (LVDS, "&backlight { pwms = <&pwm 0 50000 0>; };",
                     "backlight", "/backlight", "20000 Hz", "100-1000 Hz"),
    "PWM without a period": (LVDS, "&backlight { pwms = <&pwm 0 0 0>; };",
                             "backlight", "/backlight", "period in pwms is 0"),
    "duty too low": (LVDS, "&backlight { brightness-levels = <0 1 100>; };",
                     "backlight", "/backlight", "1.0 %", "at least 5 %"),
    "enable too early": (LVDS, "&backlight { post-pwm-on-delay-ms = <9>; };",
                         "backlight", "/backlight", "9 ms", "at least 10 ms"),
    "enable too late": (DSI, "&backlight { post-pwm-on-delay-ms = <181>; };",
                        "backlight", "/backlight", "181 ms", "at most 180 ms"),
    "no pwms": (LVDS, "&backlight { /delete-property/ pwms; };", "missing", "/backlight", "pwms"),
    "#pwm-cells grew": (LVDS, "&backlight { pwms = <&pwm 0 5000000>; };",
                        "cells", "/backlight", "has 2 cells", "#pwm-cells of /pwm is 3"),
    "#pwm-cells shrank": (LVDS, "&pwm { #pwm-cells = <2>; };"
                          "&backlight { pwms = <&pwm 0 5000000 1>; };",
                          "cells", "/backlight", "has 3 cells", "is 2"),
    "too few GPIO cells": (LVDS, panel("bist-gpios = <&gpio 4>;"), "cells", "/panel", "bist-gpios"),
    "not a PWM": (LVDS, "&backlight { pwms = <&gpio 0 5000000 0>; };",
                  "missing", "/backlight", "/gpio, which has no #pwm-cells"),
    "a PWM as a supply": (LVDS, panel("led-supply = <&pwm>;"),
                          "missing", "/panel", "led-supply", "is a PWM", "a regulator"),
    "a regulator as the backlight": (LVDS, panel("backlight = <&led>;"),
                                     "missing", "/panel", "is a regulator"),
    "pins as the EDID's bus": (LVDS, panel("ddc-i2c-bus = <&gpio>;"), "missing", "/panel", "I2C"),
    "a pin past the last": (LVDS, "&gpio { ngpios = <32>; };" + panel("bist-gpios = <&gpio 32 0>;"),
                            "missing", "/panel", "pin 32"),
    "the wrong PWM enabled": (LVDS,
                              f'&pwm {{ {OFF} }}; / {{ pwm2 {{ compatible = "sim,pwm"; }}; }};',
                              "disabled", "/backlight", "enabled is /pwm2", "&pwm { status"),
    "disabled regulator": (LVDS, f"&vdd {{ {OFF} }};", "disabled", "/panel", "power-supply"),
    "disabled host": (LVDS, f"&{{/host}} {{ {OFF} }};", "disabled", "/encoder", "&{/host}"),
    "disabled bus": (DSI, f"&i2c {{ {OFF} }};", "disabled", "/panel", "disabled by /i2c"),
    "disabled panel": (LVDS, panel(OFF), "disabled", "/panel"),
    "missing supplier": (LVDS, panel("led-supply = <0x999>;"), "missing", "/panel", "led-supply"),
    "no power-supply": (LVDS, panel("/delete-property/ power-supply;"), "missing", "/panel"),
    "misspelt compatible": (LVDS, panel('compatible = "ivo,m140";'),
                            "no-panel", "/panel", "ivo,m140"),
    "VDD of 5 V": (LVDS, volts("vdd", 5), "voltage", "/panel", "5 V", "3-3.6 V"),
    "VDD not pinned": (LVDS, volts("vdd", 1.8, 3.3), "voltage", "/panel", "1.8-3.3 V"),
    "VDD from 1.8 V": (LVDS, "&vdd { /delete-property/ regulator-min-microvolt;"
                       "vin-supply = <&board_1v8>; };", "voltage", "/panel", "at 1.8 V"),
    "LED supply of 5 V": (LVDS, volts("led", 5), "voltage", "/panel", "led-supply", "6-21 V"),
    "bridge on 3.3 V": (DSI, volts("board_1v8", 3.3), "voltage", "/i2c/bridge@2c", "1.65-1.95 V"),
    "VDD always on": (LVDS, "&vdd { regulator-always-on; };", "sequence", "/panel", "always on"),
    "VDD shared": (LVDS, "/ { card { vmmc-supply = <&vdd>; }; };", "sequence", "/panel", "/card"),
    "slow supply ramp": (LVDS, "&vdd { startup-delay-us = <30000>; };",
                         "ramp", "/vdd", "30 ms", "at most 10 ms"),
    "video late behind a bridge": (DSI, panel("prepare-delay-ms = <30>;"),
                                   "property", "/panel", "64 ms", "50 ms"),
    "a delay shortened": (LVDS, panel("enable-delay-ms = <1>;"), "property", "/panel", "200-"),
    "far end unlinked": (LVDS, "&link_out { /delete-property/ remote-endpoint; };",
                         "endpoint", "/encoder/ports/port@1/endpoint", "<&panel_in>"),
    "near end unlinked": (LVDS, "&panel_in { /delete-property/ remote-endpoint; };",
                          "endpoint", "/panel/port/endpoint", "<&link_out>"),
    "host unlinked": (DSI, "&host_out { remote-endpoint = <&panel_in>; };",
                      "endpoint", "/host/ports/port@0/endpoint", "<&link_in>"),
    "second link one-sided": (DUAL, "&link_even { /delete-property/ remote-endpoint; };",
                              "endpoint", "/i2c/bridge@2c/ports/port@3/endpoint"),
    "linked to a device": (LVDS, "&panel_in { remote-endpoint = <&vdd>; };"
                           "&link_out { /delete-property/ remote-endpoint; };",
                           "endpoint", "/panel/port/endpoint", "names /vdd"),
    "no link": (LVDS, panel("/delete-node/ port;") + "/delete-node/ &link_out;",
                "endpoint", "/panel", "linked to nothing"),
    "GPIO used twice": (LVDS, "&backlight { enable-gpios = <&gpio 0 0>; };",
                        "pin", "/backlight", "GPIO 0", "gpio of /vdd"),
    "GPIO used by an LED": (LVDS, "/ { leds { led { gpios = <&gpio 0 0>; }; }; };",
                            "pin", "/vdd", "/leds/led"),
    "GPIO hogged": (LVDS, "&gpio { hog { gpio-hog; gpios = <1 0>; }; };",
                    "pin", "/led", "/gpio/hog"),
    "PWM used twice": (LVDS, "/ { fan { pwms = <&pwm 0 40000 0>; }; };",
                       "pin", "/backlight", "PWM channel 0", "/fan"),
    "pad of a Pi 4": (LVDS, pads("brcm,pins = <14 1>; brcm,function = <4>;"),
                      "pin", "/led", "/uart"),
    "pad of a Pi 5": (LVDS, pads('pins = "gpio14", "gpio1"; function = "uart0";'), "pin", "/led"),
    "no EDID and no timing": (Board(), "", "mode", "/panel", "there is no EDID"),
    "EDID's address taken": (Board(edid=b""), "&i2c { usb@50 { reg = <0x50>; }; };",
                             "edid", "/i2c/usb@50"),
    "zero porch": (Board(panel={"panel-timing": timing(68900, (1280, 0, 32, 96), (800, 3, 6, 7))}),
                   "", "property", "/panel", "hfront-porch 0"),
    "incomplete timing": (DUAL, "&{/panel/panel-timing} { /delete-property/ hsync-len; };",
                          "property", "/panel", "incomplete"),
    "24 bits to 18": (LVDS, '&link_out { data-mapping = "vesa-24"; };',
                      "mapping", "/encoder", "vesa-24", "jeida-18"),
    "24 bits in the panel": (LVDS, panel('data-mapping = "vesa-24";'), "property", "/panel"),
    "parallel format to a bridge": (DSI, panel("bus-format = <0x1009>;"),
                                    "mapping", "/i2c/bridge@2c", "vesa-24"),
    "LVDS format to DPI": (Board(IVO, link="direct"),
                           '&{/host} { compatible = "raspberrypi,rp1dpi"; };',
                           "mapping", "/panel", "bus-format"),
    "LVDS to an eDP panel": (Board(EDP, link="encoder"), "", "mapping", "/encoder", "takes eDP"),
    "no clock fits": (LVDS, panel("pixel-clocks-hz = <50000000 100000000>;"),
                      "mode", "/panel", "50000", "65000-85000 kHz"),
    "the host cannot make the clock": (TWO_LANES, PI_4, "clock", "/panel", "at 83333 kHz",
                                       "-80000 kHz", "<83333333 62499999 49999999>"),
    "an unknown mode on that host": (Board(link="dsi", edid=b""), PI_4,
                                     "clock", "/panel", "71428571"),
    "lanes that a Pi 4B lacks": (DSI, PI_4 + '/ { compatible = "raspberrypi,4-model-b",'
                                 '"brcm,bcm2711"; };',
                                 "bandwidth", "/i2c/bridge@2c/ports/port@0/endpoint", "3 lanes"),
    "one DSI lane": (Board(B133, link="dsi", lanes=1), "",
                     "mode", "/panel", "SN65DSI83 sends 25000-41666 kHz"),
    "no data-lanes": (DSI, "&link_in { /delete-property/ data-lanes; };",
                      "bandwidth", "/i2c/bridge@2c/ports/port@0/endpoint"),
    "two links from one": (DUAL, at("/i2c/bridge@2c", 'compatible = "ti,sn65dsi83";'),
                           "bandwidth", "/i2c/bridge@2c", "SN65DSI84"),
    "two eDP lanes": (AUX, "&link_out { data-lanes = <0 1>; };",
                      "bandwidth", "/host", "7.26 Gbit/s", "4.32"),
    "eDP at 1.62 Gbit/s": (AUX, "&link_out { link-frequencies = /bits/ 64 <1620000000>; };",
                           "bandwidth", "/host", "5.18", "2.7 Gbit/s"),
}

SOUND = {
    "DSI": (DSI, ""),
    "dual link": (DUAL, ""),
    "aux-bus": (AUX, ""),
    "two panels": (Board(IVO, second=Board(B133)), ""),
    "an unknown bridge": (DSI, at("/i2c/bridge@2c", 'compatible = "acme,bridge";')
                          + volts("board_1v8", 3.3)),
    "jeida-24 to jeida-18": (LVDS, '&link_out { data-mapping = "jeida-24"; };'),
    "a disabled rival": (LVDS, pads("brcm,pins = <1>; brcm,function = <4>;")
                         + f"&uart {{ {OFF} }};"),
    "a pad set to its GPIO": (LVDS, pads("brcm,pins = <1>; brcm,function = <1>;")),
    "faults of other devices": (LVDS, "/ { a { gpios = <&gpio 30 0>; }; b { gpios = <&gpio 30 0>;"
                                "vcc-supply = <0x999>; }; };"),
    "a loop of supplies": (LVDS, "&vdd { vin-supply = <&led>; }; &led { vin-supply = <&vdd>; };"),
    "eDP at 5.4 Gbit/s": (AUX,
                          "&link_out { link-frequencies = /bits/ 64 <1620000000 5400000000>; };"),
    **{name: (Board(name), "") for name in PANELS},
}


@pytest.mark.parametrize("fault", FAULTS)
def test_fault(fault, check):
    board, change, kind, node, *words = FAULTS[fault]
    assert check(tree(board, change)).only(kind, *words)["node"] == node


@pytest.mark.parametrize("case", SOUND)
def test_sound(case, check):
    result = check(tree(*SOUND[case]))
    assert (result.status, result.findings) == (0, [])
    assert all(panel["real_mode"] for panel in result.json["panels"])


def test_the_fix_for_the_clock_works(check):
    broken = check(tree(TWO_LANES, PI_4))
    assert mode_of(broken.json["panels"][0]["real_mode"]).h == (1366, 48 + 294, 32, 10)
    assert "really gets  1366x768 at 60.05 Hz, 83333 kHz" in check(tree(TWO_LANES, PI_4),
                                                                   options=()).out

    fix = broken.findings[0]["fix"].removeprefix("set ")
    fixed = check(tree(TWO_LANES, PI_4 + panel(f"{fix};")))
    mode = mode_of(fixed.json["panels"][0]["real_mode"])
    assert (fixed.kinds, mode.khz, PANELS[B133].allows(mode)) == ([], 62499, True)


def test_the_mode_from_an_edid(check, tmp_path):
    blob, options = tree(Board(edid=b"")), ("--json", "--edid", tmp_path / "edid")
    assert check(blob).json["panels"][0]["awaits_edid"]
    (tmp_path / "edid").write_bytes(edids.made())
    assert mode_of(check(blob, options=options).json["panels"][0]["real_mode"]) == edids.SINGLE_LINK
    check(tree(LVDS), options=options).only("edid", "another panel is attached")


def test_a_finding_as_text(check):
    result = check(tree(LVDS, volts("vdd", 5)), options=())
    assert ("\nerror: /panel: power-supply is /vdd, at 5 V\n  limit: 3-3.6 V\n  fix:   "
            in result.out)
    assert result.out.endswith("\n1 fault found.\n")


def test_the_porcelain(check):
    blob = tree(LVDS, "/ { lamp { gpios = <&gpio 0 0>; }; };")
    result, lines = check(blob), check(blob, options=("--porcelain",))
    assert (lines.status, [line.split("\t") for line in lines.out.splitlines()]) == (1, [
        ["kernel", "mainline"], ["panel", "/panel", IVO, "own"],
        *(["finding", *finding.values()] for finding in result.findings), ["pin", "GPIO 0"],
        *(["unchecked", text] for text in result.json["unchecked"])])


@pytest.mark.parametrize("board, change, word", [
    (Board(edid=b""), "", "edid"), (Board(), "", "none"),
    (LVDS, panel('compatible = "auo,b101ew05";'), "unknown")])
def test_the_porcelain_of_a_panel_without_a_grade(board, change, word, check):
    assert check(tree(board, change), options=("--porcelain",)).out.splitlines()[1].endswith(
        f"\t{word}")


def test_names_stay_text(check):
    blob = tree(LVDS, volts("vdd", 5) + '&{/host} { compatible = "\\x1b[2J\\n\\"\\xff%s"; };')
    blob = blob.replace(b"\x01vdd\0", b"\x01\x1b\n\"\0")
    assert "\x1b" not in check(blob, options=()).out
    assert '(\\x1b[2J\\x0a"\\xff%s)' in check(blob, options=()).out
    check(blob).only("voltage", '/\\x1b\\x0a", at 5 V', "3-3.6 V")
