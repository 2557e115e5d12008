# SPDX-License-Identifier: GPL-2.0-only
"""Reading trees, applying overlays, and the project's own overlays on real base trees."""

import libfdt
import pytest

from doctor.program import doctor
from doctor.trees import EDP, IVO, base_and_overlay, tree
from dt.overlays import EXAMPLES, OVERLAYS, PI_DTBS
from project import script
from simboard.board import Board, tree_source
from simboard.boot import compile_tree
from simboard.datasheets import PANELS


def overlay(source):
    return compile_tree(f"/dts-v1/; /plugin/; {source}", "-@")


@pytest.fixture(scope="module")
def pair():
    return base_and_overlay(Board(IVO), "-@")


def test_overlays_apply_in_order(check, pair):
    assert check(*pair) == check(tree(Board(IVO)))
    check(*pair, overlay('&link_out { data-mapping = "vesa-24"; };')).only("mapping")


def test_a_raspberry_pi_overlay_applies_with_its_defaults(check, pair):
    check(*pair, overlay("""/ {
        fragment@0 { target = <&vdd>; awake: __overlay__ { regulator-always-on; }; };
        fragment@1 { target = <&led>; __dormant__ { status = "disabled"; }; };
        __overrides__ { on = <&awake>, "regulator-always-on?"; }; };""")).only(
            "sequence", "power-supply is always on")


def test_no_overlay(check, pair):
    check(pair[0]).only("no-panel", "--overlay")


def test_no_symbols(check):
    check(*base_and_overlay(Board(IVO))).only("symbols", "__symbols__", "dtc -@")


def test_a_missing_label(check, pair):
    check(pair[0], overlay('&dsi1 { status = "okay"; };')).only("label", "&dsi1")


def test_a_missing_target(check, pair):
    check(pair[0], overlay('&{/soc/dsi} { status = "okay"; };')).only("overlay", "target")


def test_the_wrong_kind_of_file(check, pair):
    base, plugin = pair
    check(plugin).refused("0.dtb: is an overlay")
    check(base, base).refused("1.dtb: is not an overlay")
    check(b"MZ" * 50).refused("not a device tree")
    check(base[:500]).refused(f"500 of {len(base)} bytes")
    check(base[:56] + b"\xff" * 4 + base[60:]).refused("corrupt")


def test_the_size_limit(check, pair):
    assert check(pair[0].ljust(2**24, b"\0"), pair[1]).status == 0
    check(pair[0].ljust(2**24 + 1, b"\0")).refused("over 16 MB")


def test_deep_nesting_is_refused(check):
    check(compile_tree(tree_source("a {" * 70 + "};" * 70))).refused("more than 64")


def test_a_property_that_leads_back_to_itself(check):
    blob = compile_tree('/dts-v1/; / { a = "1234567"; };')
    check(blob.replace(b"\0\0\0\3\0\0\0\x08", b"\0\0\0\3\xff\xff\xff\xf4")).refused("corrupt")


@pytest.mark.parametrize("path, name, value", [
    ("/__fixups__", "vdd", b"/fragment@0/__overlay__/panel:power-supply:4294967294\0"),
    ("/__local_fixups__/fragment@0/__overlay__/panel/port/endpoint", "remote-endpoint",
     b"\x7f\0\0\0")])
def test_a_fixup_outside_its_property(check, pair, path, name, value):
    plugin = libfdt.Fdt(pair[1])
    plugin.resize(2 * len(pair[1]))
    plugin.setprop(plugin.path_offset(path), name, value)
    check(pair[0], bytes(plugin.as_bytearray())).refused("corrupt fixups")


def build(folder, name):
    script("scripts/dt/build-overlays", str(folder), name)


@pytest.fixture(scope="module")
def mainline():
    return script("scripts/dt/build-base-trees")


@pytest.mark.parametrize("board, choice", [
    *((board, "") for board in OVERLAYS), ("imx8mp-evk-lvds", f"PANEL={IVO}"),
    ("imx8mp-evk-lvds", "LINKS=2"), ("beagleplay-lvds", "LINKS=2"), ("cm4-dsi", "LINKS=2"),
    ("rpi4-dsi", f"PANEL={IVO}"), ("rock5-itx-edp", f"PANEL={EDP}")])
def test_our_overlay_has_no_finding(board, choice, tmp_path, monkeypatch):
    name = OVERLAYS[board].file
    if choice:
        monkeypatch.setenv("BOARD", board)
        monkeypatch.setenv(*choice.split("="))
    if OVERLAYS[board].is_pi and not PI_DTBS:
        pytest.skip("PI_DTBS does not name a folder of the Raspberry Pi's trees")
    bases = OVERLAYS[board].bases(tmp_path)
    build(tmp_path, board)
    for base in bases:
        result = doctor("check", "--dtb", base, "--overlay", tmp_path / name, "--json")
        # On a Raspberry Pi 4, another line of config.txt enables the display controller.
        others = [each for each in result.findings if "dtoverlay=vc4-kms-v3d" not in each["fix"]]
        if board in ("nanopc-t4-edp", "orangepi3b-edp"):
            assert [each["kind"] for each in others] == ["sequence"], "VDD is always on there"
        else:
            assert (result.status, others) == (0, [])
        assert result.json["panels"][0]["fed_by"]
        assert not any("table of hosts" in text for text in result.json["unchecked"])


@pytest.mark.parametrize("source", [file for file in EXAMPLES if file.stem.replace("-", ",", 1)
                                    in PANELS],
                         ids=lambda source: source.stem)
def test_our_example_has_no_finding(source, check, tmp_path):
    build(tmp_path, str(source))
    hosts = "i2c1: i2c1 {}; lvds { port { lvds_out: endpoint {}; }; };"
    hosts += "edp: edp { port { edp_out: endpoint {}; }; };"
    base = compile_tree(tree_source('gpio: gpio { #gpio-cells = <2>; };'
                                    'pwm: pwm { #pwm-cells = <3>; };' + hosts), "-@")
    result = check(base, (tmp_path / "examples" / f"{source.stem}.dtbo").read_bytes())
    assert (result.status, result.findings) == (0, [])
    assert result.json["panels"][0]["compatible"] in PANELS


@pytest.mark.parametrize("board, change, words", [
    ("bananapi-m1-lvds", '&uart0_pb_pins { pins = "PH12"; };', ["PH12", "laptop-vdd"]),
    ("beagleplay-lvds", "&usr_button_pins_default { pinctrl-single,pins = <0xa0 7>; };",
     ["0xa0"]),
    ("imx8mp-evk-lvds", '&flexcan1 { status = "okay"; };', ["the pad at", "can@"]),
    ("rock5-itx-edp", "&pwm8m0_pins { rockchip,pins = <3 6 11 0>; };", ["pin 6 of bank 3"]),
])
def test_a_pin_used_twice_on_a_real_board(board, change, words, mainline, check, tmp_path):
    name, pattern = OVERLAYS[board].file, OVERLAYS[board].base_pattern
    build(tmp_path, board)
    result = check((mainline / pattern).read_bytes(), (tmp_path / name).read_bytes(),
                   overlay(change))
    assert set(result.kinds) == {"pin"}
    assert all(word in result.out for word in words)
