# SPDX-License-Identifier: GPL-2.0-only
"""The warnings of pins and ports that the user's own lines in config.txt take."""

import os
import re
import shutil
from pathlib import Path

import pytest

from dt.overlays import PI_DTBS, run
from install.tests.system import compile_overlay

DTMERGE = shutil.which(os.environ.get("DTMERGE", "dtmerge"))
UBUNTUS_LINES = b"dtparam=audio=on,i2c_arm=on\ndtparam=spi=on\nenable_uart=1\n"


def blamed(said):
    return {line: sorted(map(int, re.findall(r"\d+", pins)))
            for line, pins in re.findall(r"warning: your '(.*)' takes (.*), which", said)}


def test_each_line_that_takes_a_pin_is_named_before_anything_is_written(pi):
    pi.add_buses()
    compile_overlay("/dts-v1/; /plugin/; &{/} { fan { gpios = <&gpio 27 0>; }; };",
                    pi.config.parent / "overlays/fan.dtbo")
    pi.append(UBUNTUS_LINES + b"dtparam=i2c_arm=off\ndtoverlay=fan\ndtoverlay=fan,pin=5\n"
              b"gpio=26=op,dh\ngpio=19=op,dl\n[pi5]\ngpio=19=op,dh\n")
    before = pi.files()
    said = pi.setup("--check FORCE=1 BOARD=rpi4-dpi")
    assert blamed(said) == {"dtparam=spi=on": [7, 8, 9, 10, 11], "enable_uart=1": [14, 15],
                            "dtoverlay=fan": [27], "gpio=26=op,dh": [26]}
    assert "the pins of 'dtoverlay=fan,pin=5' are not checked" in said
    assert pi.files() == before


def test_the_line_of_another_display_on_the_dsi_port_is_named(pi):
    run("fdtput", "-ts", pi.config.with_name("bcm2711-rpi-4-b.dtb"), "/dsi-1", "compatible",
        "brcm,bcm2711-dsi1")
    compile_overlay("""/dts-v1/; /plugin/;
        &dsi1 {
            status = "okay"; #address-cells = <1>; #size-cells = <0>;
            port { out: endpoint { remote-endpoint = <&in>; }; };
            panel@0 {
                compatible = "raspberrypi,dsi-7inch"; reg = <0>;
                port { in: endpoint { remote-endpoint = <&out>; }; };
            };
        };""", pi.config.parent / "overlays/vc4-kms-dsi-ili9881-7inch.dtbo")
    pi.append(b"dtoverlay=vc4-kms-dsi-ili9881-7inch\n")
    said = pi.setup("BOARD=rpi4-dsi FORCE=1")
    assert "your 'dtoverlay=vc4-kms-dsi-ili9881-7inch' stands in the panel's way" in said
    assert "Reboot to use it" not in said


@pytest.mark.skipif(not (PI_DTBS and DTMERGE), reason="needs PI_DTBS and dtmerge")
@pytest.mark.parametrize("board", ["rpi4-dpi", "rpi5-dpi"])
def test_ubuntus_lines_on_the_real_trees_with_dtmerge_and_without(pi, board):
    for tree in Path(PI_DTBS).glob("bcm271[12]-rpi-[45]-b.dtb"):
        shutil.copy(tree, pi.config.parent)
    shutil.copytree(Path(PI_DTBS) / "overlays", pi.config.parent / "overlays")
    pi.append(UBUNTUS_LINES + b"dtoverlay=w1-gpio\ndtparam=gpiopin=26\n")
    expected = {"dtparam=i2c_arm=on": [2, 3], "dtparam=spi=on": [7, 8, 9, 10, 11],
                "enable_uart=1": [14, 15]}
    assert blamed(pi.setup(f"--check FORCE=1 BOARD={board}")) == expected
    assert blamed(pi.setup(f"--check FORCE=1 BOARD={board}", DTMERGE)) == {
        **expected, "dtoverlay=w1-gpio,gpiopin=26": [26]}
