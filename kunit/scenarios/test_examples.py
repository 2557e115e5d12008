# SPDX-License-Identifier: GPL-2.0-only
"""The plain path: an example that dtc alone compiles, merged as a boot loader does, and insmod."""

import subprocess

import pytest

from doctor.program import doctor
from project import TOP
from simboard.board import Board
from simboard.boot import boot
from simboard.datasheets import Mode
from simboard.edids import edid_with

BARE_BOARD = """/dts-v1/;
/ {
    compatible = "sim,board"; #address-cells = <1>; #size-cells = <1>;
    gpio: gpio {
        compatible = "sim,gpio"; gpio-controller; #gpio-cells = <2>;
        gpio-line-names = "vdd", "led", "", "enable", "", "", "", "", "encoder", "bridge-enable";
    };
    pwm: pwm { compatible = "sim,pwm"; #pwm-cells = <3>; sim,wires = "pwm"; };
    i2c1: i2c { compatible = "sim,i2c"; sim,eeprom-wire = "edid"; status = "disabled"; };
    dsi1: dpi: host { compatible = "sim,host"; sim,wire = "stream"; status = "disabled"; %s };
};
"""
EDID = edid_with(Mode(70000, (1366, 48, 32, 40), (768, 3, 5, 12)))
EXAMPLES = {"dsi-bridge": ("dsi", "sim,dsi; sim,exact-clock;"), "parallel-encoder": ("encoder", "")}


@pytest.mark.parametrize("name", EXAMPLES)
def test_the_example_lights_an_unknown_panel_inside_its_limits(name, tmp_path):
    link, host = EXAMPLES[name]
    (tmp_path / "bare.dts").write_text(BARE_BOARD % host)
    for command in (["dtc", "-q", "-@", "-o", "bare.dtb", "bare.dts"],
                    ["dtc", "-q", "-o", "panel.dtbo", TOP / f"dts/examples/{name}.dtso"],
                    ["fdtoverlay", "-i", "bare.dtb", "-o", "board.dtb", "panel.dtbo"]):
        subprocess.run(command, cwd=tmp_path, check=True)
    (tmp_path / "panel.edid").write_bytes(EDID)

    checked = doctor("check", "--json", "--dtb", tmp_path / "board.dtb",
                     "--edid", tmp_path / "panel.edid")
    assert checked.json["findings"] == []

    run = boot(Board(link=link, edid=EDID), "sim set edid 1\nload panel_laptop\nsim light host",
               driver=None, files={"board.dtb": tmp_path / "board.dtb"})
    assert run.broken == [] and run.wires["enable"]
