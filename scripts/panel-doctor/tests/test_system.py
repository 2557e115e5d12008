# SPDX-License-Identifier: GPL-2.0-only
"""The live check on a mock of a board's files: what needs an installed module or no root."""

import pytest

from doctor.edids import made
from doctor.program import doctor
from doctor.system import RELEASE, System
from doctor.trees import EDP, IVO
from simboard.board import Board


@pytest.fixture
def board(tmp_path):
    """A system whose nodes have these compatibles in place of the simulated board's."""
    def make(panel_board=Board(IVO), more="", **compatibles):
        more += "".join(f'&{{/{name}}} {{ compatible = "{compatible}"; }};'
                        for name, compatible in compatibles.items())
        return System(tmp_path / "a [root]", panel_board, more)
    return make


@pytest.fixture
def system(board):
    return board()


def check(system):
    return doctor("check", "--root", system.root, "--json")


def test_the_loaded_module_against_the_installed_one(system):
    system.install("srcversion=AAAA")
    assert check(system).findings == []
    system.install("srcversion=BBBB")
    check(system).only("stale-module", "AAAA", "BBBB", "update-initramfs")


def test_why_the_module_is_not_loaded(system):
    system.unload()
    check(system).one("module", "not installed", RELEASE)
    system.install("srcversion=AAAA", "6.1.0")
    check(system).one("module", "only for 6.1.0", RELEASE, "make.log")
    system.install("srcversion=AAAA")
    check(system).one("module", "modprobe panel-laptop")


def test_a_bridge_s_module_is_not_loaded(system):
    system.unbind("encoder")
    system.install("alias=of:N*T*Cother", name="other")
    system.install("alias=of:N*T*Cencoder", name="lvds-codec")
    check(system).only("driver", "modprobe lvds_codec")
    system.write("sys/module/lvds_codec/uevent", "")
    check(system).only("probe", "/encoder", "dmesg")


def test_a_waiting_probe_is_explained_without_debugfs(system):
    system.unbind("pwm", "backlight", "panel")
    system.write("sys/bus/platform/drivers/pwm-backlight/uevent", "")
    system.remove("sys/kernel/debug")
    result = check(system)
    result.one("driver", "/pwm", "sim,pwm")
    assert result.one("deferred", "waits for /pwm")["node"] == "/backlight"
    assert result.one("deferred", "waits for /backlight")["node"] == "/panel"
    assert any("devices_deferred" in text for text in result.json["unchecked"])


def test_no_connector(system):
    system.remove("sys/class/drm")
    check(system).only("connector", "vc4-kms-v3d")


def test_a_measured_time_outside_its_limit(system):
    system.write("sys/kernel/debug/panel-laptop/panel/status", "vdd-to-video: 61.000 ms\n")
    check(system).one("sequence", "note", "61.000 ms", "0-50 ms")


def test_panel_simple_leaves_the_led_supply_off(system):
    system.bind("panel", "panel-simple")
    system.remove("sys/module/panel_laptop", "sys/bus/platform/drivers/panel-laptop")
    result = check(system)
    assert result.json["panels"][0]["driver"] == "panel-simple"
    assert set(result.kinds) == {"other-driver"}
    result.one("other-driver", "error", "ignores led-supply", "stays dark", "laptop-lvds-panel")


def test_panel_simple_with_a_backlight_that_names_the_supply(board):
    system = board(Board(IVO, panel={"pixel-clocks-hz": "<75000000>"}),
                   "&backlight { power-supply = <&led>; };")
    system.bind("panel", "panel-simple")
    result = check(system)
    assert "error" not in [finding["level"] for finding in result.findings]
    result.one("other-driver", "warning", "led-supply", "out of order")
    result.one("other-driver", "warning", "ignores pixel-clocks-hz")


def test_panel_edp_has_our_edp_panel(board):
    system = board(Board(EDP))
    system.bind("panel", "panel-simple-dp-aux")
    result = check(system)
    result.one("other-driver", "panel-edp ignores led-supply", "laptop-edp-panel")
    assert "laptop-lvds-panel" not in result.out


def test_another_driver_s_panel_needs_no_module_of_ours(board):
    system = board(panel="auo,b101ew05")
    system.bind("panel", "panel-simple")
    system.remove("sys/module/panel_laptop", "sys/bus/platform/drivers/panel-laptop")
    result = check(system)
    assert (result.findings, result.json["panels"][0]["drm_connector"]) == ([], "card0-LVDS-1")
    system.unbind("panel")
    check(system).only("driver", "auo,b101ew05")


def test_the_other_outputs_wait_for_the_panel(board):
    system = board(host="rockchip,rk3288-vop")
    assert check(system).findings == []
    system.unload()
    check(system).one("other-outputs", "HDMI")


def test_a_pi_without_its_display_controller(board):
    system = board(host="brcm,bcm2835-dpi",
                   more='/ { gpu { compatible = "brcm,bcm2711-vc5"; status = "disabled"; }; };')
    check(system).only("disabled", "error", "/gpu", "vc4-kms-v3d")


def test_a_kernel_whose_rockchip_driver_forgets_the_panel(board):
    system = board(encoder="rockchip,px30-lvds", more='&{/encoder} { rockchip,output = "lvds"; };')
    assert check(system).findings == []
    system.write("proc/sys/kernel/osrelease", "7.3.4-arm64\n")
    check(system).only("kernel", "rockchip_lvds.c", "6.12 works")


def test_a_kernel_that_cannot_start_the_bridge_first(board):
    system = board(Board(IVO, link="dsi"), "&i2c { clock-frequency = <400000>; };"
                   '&{/i2c/bridge@2c} { compatible = "toshiba,tc358775";'
                   "reset-gpios = <&gpio 30 0>; };")
    assert check(system).findings == []
    system.write("proc/sys/kernel/osrelease", "6.1.0-40-arm64\n")
    check(system).only("property", "TC358775", "at most 50 ms", "or later")


def test_the_sn65dsi83_resets_the_pipe(board):
    system = board(encoder="ti,sn65dsi83")
    assert any("/dev/kmsg" in text for text in check(system).json["unchecked"])
    system.write("dev/kmsg", "4,512,9000000,-;sn65dsi83 other: reset the pipe\n")
    assert "resets" not in check(system).kinds
    system.write("dev/kmsg", "4,512,9000000,-;sn65dsi83 encoder: reset the pipe\n")
    check(system).one("resets", "warning", "/encoder", "blinked")


@pytest.mark.parametrize("model, connector", [
    ("5-compute-module", "DISP 1"), ("4-compute-module", "DISP0"), ("5-model-b", None)])
def test_a_compute_module_s_jumpers(model, connector, board):
    system = board(Board(edid=b""), f'/ {{ compatible = "raspberrypi,{model}"; }};',
                   encoder="ti,sn65dsi83")

    def names_them():
        return any("J6" in each["limit"] and connector in each["limit"]
                   for each in check(system).findings)

    assert names_them() == bool(connector)
    system.write("sys/class/drm/card0-LVDS-1/edid", made())
    for error, is_silent in (-110, False), (-121, True):
        system.write("dev/kmsg", f"3,1,9,-;sn65dsi83 encoder: failed to lock PLL, ret={error}\n")
        assert ("no-answer" in check(system).kinds) == is_silent
        assert names_them() == (is_silent and bool(connector))


def test_an_old_pi_kernel_needs_an_upgrade(board):
    system = board(encoder="ti,sn65dsi83")
    system.unbind("encoder")
    doctor("check", "--root", system.root, "--kernel", "raspberrypi", "--json").one(
        "driver", "6.12.34", "full-upgrade")
