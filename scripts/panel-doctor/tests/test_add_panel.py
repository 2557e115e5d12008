# SPDX-License-Identifier: GPL-2.0-only
"""panel-doctor overlay on a tree that has an output but no panel."""

import pytest

from doctor import fixes, swaps
from doctor.bases import BASES, CELLS, FULL_HD, OFF, port
from doctor.other_panels import controller, imx6
from doctor.trees import B133, IVO
from simboard.boot import compile_tree
from simboard.datasheets import PANELS
from simboard.edids import edid_with

BOARD = f"""/dts-v1/; / {{ aliases {{ gpio3 = "/gpio@3"; }};
    gpio3: gpio@3 {{ compatible = "rockchip,gpio-bank"; gpio-controller; #gpio-cells = <2>; }};
    pwm8: pwm {{ compatible = "test,pwm"; #pwm-cells = <3>; {OFF} }}; }};"""
IMX6 = BOARD + imx6("", "") + f"&ldb {{ {OFF} }}; &channel {{ {OFF} }};"
# As in rk3588-base.dtsi, with HDMI on the first video port.
RK3588 = BOARD + f"""/ {{ display-subsystem {{ compatible = "rockchip,display-subsystem"; }};
    mmu: iommu {{ {OFF} }}; phy: phy {{ #phy-cells = <0>; {OFF} }};
    hdmi {{ port {{ hdmi_in: endpoint {{ remote-endpoint = <&vp0_out>; }}; }}; }};
    vop {{ compatible = "rockchip,rk3588-vop"; iommus = <&mmu>; ports {{ {CELLS}
        {port(0, 'vp0_out', 'hdmi_in')} port@1 {{ reg = <1>; {CELLS} }}; }}; }};
    edp0: edp@fdec0000 {{ compatible = "rockchip,rk3588-edp"; phys = <&phy>; {OFF}
        ports {{ {CELLS} port@0 {{ reg = <0>; }}; port@1 {{ reg = <1>; }}; }}; }};
    edp1: edp@fded0000 {{ compatible = "rockchip,rk3588-edp"; {OFF}
        ports {{ {CELLS} port@0 {{ reg = <0>; }}; port@1 {{ reg = <1>; }}; }}; }}; }};"""
# As in sun7i-a20.dtsi, where the second endpoint of the output port leads to HDMI.
A20 = f"""/dts-v1/; / {{ pwm8: pwm {{ compatible = "test,pwm"; #pwm-cells = <3>; }};
    pio: pinctrl {{ compatible = "allwinner,sun7i-a20-pinctrl"; gpio-controller;
        #gpio-cells = <3>; }};
    hdmi {{ port {{ hdmi_in: endpoint {{ remote-endpoint = <&to_hdmi>; }}; }}; }};
    tcon {{ compatible = "allwinner,sun7i-a20-tcon0"; reset-names = "lcd", "lvds"; ports {{ {CELLS}
        port@1 {{ reg = <1>; {CELLS}
            to_hdmi: endpoint@1 {{ reg = <1>; remote-endpoint = <&hdmi_in>; }}; }}; }}; }}; }};"""
PINS = ("--vdd-gpio", "GPIO3_A6", "--led-gpio", "/gpio@3:9:low", "--backlight-gpio", "gpio3:4",
        "--pwm", "/pwm:1:inverted")


def without_panel(base, *outputs):
    return BASES[base] + "/delete-node/ &panel;" + "".join(
        f"/delete-node/ &{{{output}/ports/port@1}};" for output in outputs)


@pytest.fixture
def add(tmp_path):
    def run(source, *options, symbols=True, edid=None):
        made = swaps.swap(tmp_path, compile_tree(source, *["-@"] * symbols), *options, edid=edid)
        assert made.result.json["replaces"] is None
        return made
    return run


def fed_by(made):
    return made.check.json["panels"][0]["fed_by"]


@pytest.mark.parametrize("symbols", [False, True])
def test_each_pin_reaches_its_node(add, symbols):
    made = add(IMX6, "--panel", IVO, *PINS, symbols=symbols)
    vdd, led, backlight = (made.after.target(made.panel, name)
                           for name in ("power-supply", "led-supply", "backlight"))
    gpio, pwm = (made.after.named(name).cells("phandle") for name in ("gpio@3", "pwm"))
    assert made.check.findings == []
    assert fed_by(made) == ["/ldb/lvds-channel@0", "/controller"]
    assert (vdd.cells("gpio"), "enable-active-high" in vdd) == (gpio + [6, 0], True)
    assert (led.cells("gpio"), "enable-active-high" in led) == (gpio + [9, 1], False)
    assert vdd.cells("off-on-delay-us") == [PANELS[IVO].off_ms * 1000]
    assert backlight.cells("enable-gpios") == gpio + [4, 0]
    assert backlight.cells("pwms") == pwm + [1, 1010101, 1]
    assert "/ldb/lvds-channel@0/port@4/endpoint" in made.after.nodes


def test_a_supply_that_is_always_on_is_one_warning(add):
    made = add(IMX6, "--panel", IVO, "--vdd-gpio", "none", "--pwm", "none")
    assert [(each["level"], each["kind"]) for each in fixes.faults(made.check)] == [
        ("warning", "sequence")]


def test_an_enable_without_a_pwm(add):
    made = add(IMX6, "--panel", IVO, *PINS[:6], "--pwm", "none")
    assert made.after.target(made.panel, "backlight").strings("compatible") == ["gpio-backlight"]


@pytest.mark.parametrize("output, path, endpoint", [
    ("edp0", "/edp@fdec0000", "endpoint@3"), ("edp1", "/edp@fded0000", "endpoint@9")])
def test_mainline_s_rk3588_gets_a_free_video_port(output, path, endpoint, add):
    made = add(RK3588, "--output", output, *PINS)
    assert (made.panel.path, fed_by(made)) == (f"{path}/aux-bus/panel", [path, "/vop"])
    assert f"/vop/ports/port@1/{endpoint}" in made.after.nodes
    assert made.after.named("iommu").enabled
    assert 148500000 in made.panel.cells("pixel-clocks-hz")


def test_rockchip_s_edp_with_the_tree_s_backlight(add):
    made = add(without_panel("rockchip-edp", "/edp") + f"&host {{ {OFF} }}; &in_big {{ {OFF} }};",
               "--vdd-gpio", "gpio:5")
    assert (made.panel.path, fed_by(made)) == ("/panel-laptop", ["/edp", "/vop-big"])
    assert made.after.target(made.panel, "backlight").path == "/backlight"
    assert "force-hpd" in made.after.named("edp") and "no-hpd" in made.panel


def test_rockchip_s_two_encoders_are_joined(add):
    made = add(without_panel("rockchip-two-links", "/lvds", "/lvds1") + f"&twin {{ {OFF} }};"
               "&host { /delete-property/ dual-channel; };", "--output", "host",
               "--vdd-gpio", "gpio:5", "--links", "2", edid=edid_with(FULL_HD))
    assert made.check.json["panels"][0]["links"] == 2
    assert "dual-channel" in made.after.named("lvds")


def test_an_rk3399_s_hpd_pin_stays_with_hdmi(add):
    made = add(without_panel("rk3399", "/edp") + """/ {
        pinctrl { compatible = "rockchip,rk3399-pinctrl";
            hpd: edp-hpd { rockchip,pins = <4 23 2 0>; };
            cec: hdmi-cec { rockchip,pins = <4 23 1 0>; }; };
        hdmi { pinctrl-names = "default"; pinctrl-0 = <&cec>; }; };
        &host { pinctrl-names = "default"; pinctrl-0 = <&hpd>; };""", "--vdd-gpio", "gpio:5")
    assert made.after.named("edp").cells("pinctrl-0") == []


def test_an_am62_s_oldi_is_linked_to_its_video_port(add):
    made = add(BOARD + f"""/ {{ dss {{ compatible = "ti,am625-dss"; ports {{ {CELLS} }};
        oldi-transmitters {{ {CELLS} oldi@0 {{ reg = <0>; {OFF} ports {{ {CELLS}
            port@0 {{ reg = <0>; }}; port@1 {{ reg = <1>; }}; }}; }}; }}; }}; }};""",
               "--panel", IVO, *PINS)
    assert fed_by(made) == ["/dss/oldi-transmitters/oldi@0", "/dss"]


def test_allwinner_s_pin_names_and_its_endpoint_for_hdmi(add):
    made = add(A20, "--panel", B133, "--vdd-gpio", "PH12", "--pwm", "pwm8")
    assert made.after.target(made.panel, "power-supply").cells("gpio")[1:] == [7, 12, 0]
    assert made.panel.strings("compatible") == [B133, "panel-lvds"]
    assert {f"/tcon/ports/port@1/endpoint@{reg}" for reg in (0, 1)} <= set(made.after.nodes)


@pytest.mark.parametrize("source, options, words", [
    (IMX6, (), ("--output channel", "--vdd-gpio", "--pwm")),
    (RK3588, PINS, ("--output edp0 or --output edp1",)),
    (RK3588, ("--output", "mmu", *PINS), ("/iommu", "--output edp0")),
    (BOARD + controller("acme,x1").replace("remote-endpoint = <&input>;", ""), PINS,
     ("no free", "dsi-bridge.dtso")),
    (IMX6, ("--pwm", "pwm8"), ("--vdd-gpio none",)),
    (IMX6, ("--vdd-gpio", "none"), ("--pwm none",)),
    (IMX6, ("--node", "/panel", *PINS), ("give one kind",)),
    (IMX6 + "&ldb { fsl,dual-channel; };", ("--panel", IVO, *PINS), ("fsl,dual-channel",)),
    *((IMX6, ("--pwm", "none", "--vdd-gpio", pin), words) for pin, words in [
        ("26", ('"26"', "gpio3:6")), ("gpio3:", ("gpio3:6",)), ("gpio3:-1", ("gpio3:6",)),
        ("gpio3:6:high", ("gpio3:6:low",)), ("gpio3:32", ("0-31",)), ("GPIO3_E0", ("0-31",)),
        ("GPIO3_A8", ("GPIO3_A6",)), ("gpio9:1", ("does not have",)), ("PH12", ("gpio3:6",)),
        ("pwm8:1", ("no GPIO controller",)), ("gpio3:1:2", ("#gpio-cells",))]),
    *((IMX6, ("--vdd-gpio", "none", "--pwm", pwm), words) for pwm, words in [
        ("gpio3", ("no PWM",)), ("pwm8:x", ("pwm:1:inverted",))])],
    ids=lambda value: " ".join(value)[:40] if isinstance(value, tuple) else "")
def test_what_is_missing_or_mistyped_is_named(source, options, words, tmp_path):
    swaps.ask(tmp_path, compile_tree(source, "-@"), *options).refused(*words)
