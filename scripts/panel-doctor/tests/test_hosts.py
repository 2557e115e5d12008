# SPDX-License-Identifier: GPL-2.0-only
"""Each kind of host, bridge and other driver's panel in mainline, with one planted fault."""

import pytest

from doctor import edids, fixes
from doctor.bases import (BASES, EVEN, FULL_HD, ODD, OFF, OURS, OURS_EDP, SIMPLE, STOCK, TWO_PORTS,
                          WXGA, display_timings, panel_timing, port)
from doctor.trees import B133, EDP, IVO, at, clock, tree, volts
from simboard.board import Board, timing
from simboard.datasheets import PANELS, UNKNOWN
from simboard.edids import edid_with, edp_edid_with

LVDS, DIRECT, DSI = Board(IVO), Board(IVO, link="direct"), Board(B133, link="dsi")
AUX = Board(EDP, link="aux")
DUAL = Board(link="dsi", dual_link=True, panel={"panel-timing": timing(*edids.DUAL_LINK)})
NO_TIMING, DDC = "/delete-node/ panel-timing;", "ddc-i2c-bus = <&ddc>;"
DUAL_CHANNEL = "&ldb { fsl,dual-channel; };"
NO_CLOCKS = "&panel { /delete-property/ pixel-clocks-hz; };"
NO_OUTPUT = "&host { /delete-property/ rockchip,output; };"
NO_REFCLK = "&bridge { /delete-property/ clock-names; };"
FALLING = "&bl { brightness-levels = <0 255 200 100 0>; };"
PI_3 = ('/ { compatible = "raspberrypi,3-model-b", "brcm,bcm2837"; };'
        '&controller { compatible = "brcm,bcm2835-dsi1"; };')


def panel(properties):
    return f"&panel {{ {properties} }};"


def compatible(path, name):
    return at(path, f'compatible = "{name}";')


def switch(name, pin):
    return (f'/ {{ {name}: {name} {{ compatible = "regulator-fixed"; gpio = <&gpio {pin} 0>;'
            "enable-active-high; }; };")


def tc358775(i2c_hz):
    return (compatible("/i2c/bridge@2c", "toshiba,tc358775")
            + at("/i2c", f"clock-frequency = <{i2c_hz}>;")
            + at("/i2c/bridge@2c", "reset-gpios = <&gpio 30 0>;"))


def two_ports(second):
    """second has the endpoint out2."""
    return "/delete-node/ &{/panel/port};" + panel(TWO_PORTS) + second


SECOND_CHANNEL = two_ports(f"&ldb {{ lvds-channel@1 {{ reg = <1>; {port(4, 'out2', 'in2')} }}; }};")
NAMED = panel(f'compatible = "{B133}"; {NO_TIMING}')

# A board or a base, what is changed, the fault's level, kind and node, and its words.
FAULTS = {
    "i.MX6: 24 bits to 18": (
        "imx6", panel('data-mapping = "jeida-18";'),
        "error", "mapping", "/ldb/lvds-channel@0", "vesa-24", "mislabelled"),
    "i.MX6: 24 bits to a panel that does not say": (
        "imx6", panel("/delete-property/ data-mapping;"),
        "warning", "mapping", "/ldb/lvds-channel@0", "assumed"),
    "i.MX6: a mapping that it refuses": (
        "imx6", "&channel { fsl,data-width = <16>; };",
        "error", "mapping", "/ldb/lvds-channel@0", "fails to probe"),
    "i.MX6: two ports without fsl,dual-channel": (
        "imx6", SECOND_CHANNEL + panel(panel_timing(FULL_HD)),
        "error", "property", "/panel", "fsl,dual-channel"),
    "i.MX6: the same for a stock panel": (
        "imx6", SECOND_CHANNEL + panel(STOCK), "error", "links", "/ldb", "fsl,dual-channel"),
    "i.MX6: fsl,dual-channel for a small panel": (
        "imx6", panel(STOCK) + DUAL_CHANNEL, "warning", "links", "/ldb", "every second pixel"),
    "i.MX6: fsl,dual-channel in the channel": (
        "imx6", "&channel { fsl,dual-channel; };",
        "warning", "links", "/ldb/lvds-channel@0", "&ldb { fsl,dual-channel; }"),
    "i.MX6: a channel's timing too fast for one link": (
        "imx6-channel", "&native { clock-frequency = <86000000>; };",
        "error", "clock", "/ldb/lvds-channel@0", "85000 kHz"),
    "i.MX6: the channel is disabled": (
        "imx6", f"&channel {{ {OFF} }};", "error", "disabled", "/panel"),
    "i.MX6: rotation": (
        "imx6", panel("rotation = <180>;"),
        "warning", "property", "/panel", "older kernels", "panel_orientation=upside_down"),
    "our panel with display-timings": (
        "imx6", panel(DDC + NO_TIMING + display_timings(WXGA)),
        "warning", "timing", "/panel/display-timings", "ignores", f"<{WXGA.khz}000>"),
    "the same without native-mode": (
        "imx6", panel(DDC + NO_TIMING + f"display-timings {{ a@1 {timing(*WXGA)}; }};"),
        "warning", "timing", "/panel/display-timings", f"<{WXGA.khz}000>"),
    "a clock in kHz": (
        "imx6", panel(STOCK) + clock(71100),
        "error", "timing", "/panel/panel-timing", "0.06 Hz", "like kHz", "<71100000>"),
    "a clock that is left over from a small panel": (
        "rk3399", panel(OURS_EDP + panel_timing(FULL_HD)) + clock(29500000),
        "error", "timing", "/panel/panel-timing", "11.9 Hz"),
    "i.MX8MP: the LCDIF is disabled": (
        "imx8mp", f"&controller {{ {OFF} }};", "error", "disabled", "/ldb", "/controller"),
    "i.MX8MP: even pixels first": (
        "imx8mp-two-links", at("/panel/ports/port@0", f"/delete-property/ {ODD} {EVEN}")
        + at("/panel/ports/port@1", f"/delete-property/ {EVEN} {ODD}"),
        "error", "links", "/panel", "odd ones"),
    "i.MX8MP: NXP's word for two links": (
        "imx8mp", DUAL_CHANNEL, "warning", "links", "/ldb", "fsl,dual-channel", "two ports"),
    "i.MX8MP: a stock panel too fast for one link": (
        "imx8mp", panel(STOCK) + clock(81000000), "error", "clock", "/ldb", "80000 kHz"),
    "i.MX8MP: a listed clock that the PLL lacks": (
        "imx8mp", panel(DDC + "pixel-clocks-hz = <70000000>;" + NO_TIMING),
        "warning", "clock", "/panel", "holds 70000000"),
    "i.MX8MP: a clock that needs another PLL": (
        "imx8mp", clock(60000000), "warning", "clock", "/panel", "74250 49500", "<0 420000000>"),
    "i.MX8MP: a clock that the PLL cannot hit": (
        "imx8mp", clock(61000000),
        "warning", "clock", "/panel", "<0 425250000>", "pixel-clocks-hz = <60750000>"),
    "i.MX8MP: the same for a stock panel": (
        "imx8mp", panel(STOCK) + clock(61000000),
        "warning", "clock", "/panel", "clock-frequency = <60750000>"),
    "i.MX93: the PLL cannot be retuned": (
        "imx8mp", compatible("/ldb", "fsl,imx93-ldb") + clock(61000000)
        + "&controller { assigned-clock-rates = <441000000>; };",
        "warning", "clock", "/panel", "pixel-clocks-hz = <63000000"),
    "DSIM: a fixed rate that doubles the clock": (
        "dsim", "&controller { samsung,burst-clock-frequency = <891000000>; };",
        "error", "clock", "/controller", "148.5 MHz", "426.6 Mbit/s"),
    "Rockchip: rockchip,output in the panel's node": (
        "rk3288", NO_OUTPUT + panel('compatible = "auo,b101ew05", "simple-panel";'
                                    'rockchip,output = "lvds";'),
        "error", "host", "/lvds", "rockchip,output", "RGB", "in the panel's node"),
    "Rockchip: duallvds in the panel's node": (
        "rk3288", panel('rockchip,output = "duallvds";'), "warning", "links", "/panel", "on one"),
    "Rockchip: duallvds for a small panel": (
        "rk3288", '&host { rockchip,output = "duallvds"; };',
        "warning", "links", "/lvds", "every second pixel"),
    "Rockchip: an endpoint directly under ports": (
        "rk3288", "/delete-node/ &{/panel/port};"
        + panel("ports { in: endpoint { remote-endpoint = <&out>; }; };"),
        "warning", "endpoint", "/panel/ports/endpoint", "inside a port node"),
    "Rockchip: bus-format alone": (
        "rk3288", panel("bus-format = <0x1011>;"),
        "warning", "mapping", "/panel", "is the default", 'set data-mapping = "vesa-24"'),
    "Rockchip: both VOPs are disabled": (
        "rk3288", at("/vop-big", OFF) + at("/vop-little", OFF), "error", "disabled", "/lvds"),
    "Rockchip: the display subsystem is disabled": (
        "rk3288", f"&subsystem {{ {OFF} }};",
        "error", "disabled", "/display-subsystem", "display controller"),
    "RK3399: the LVDS compatible": (
        "rk3399", panel(OURS + panel_timing(FULL_HD)),
        "error", "mapping", "/edp", "sends eDP", "laptop-edp-panel"),
    "RK3399: faster than its eDP": (
        "rk3399", panel(panel_timing(FULL_HD)) + clock(533000000),
        "error", "bandwidth", "/edp", "4 lanes at 2.7 Gbit/s", "5.4 Gbit/s"),
    "RK3399: Type-C without an extcon": (
        "rk3399", '/ { dp { compatible = "rockchip,rk3399-cdn-dp"; }; };',
        "error", "other-outputs", "/dp", "extcon"),
    "RK3399: an idle DSI": (
        "rk3399", '/ { dsi { compatible = "rockchip,rk3399-mipi-dsi"; }; };',
        "error", "other-outputs", "/dsi", "no panel or bridge"),
    "RK3399: no panel node": (
        "rk3399", "/delete-node/ &panel; /delete-node/ &out; /delete-node/ &bl;",
        "warning", "no-panel", "/edp", "6.12"),
    "Allwinner: no LVDS reset": (
        "a20", '&tcon { reset-names = "lcd"; };', "error", "host", "/tcon", "disables LVDS"),
    "Allwinner: no panel-lvds": ("a20", panel(OURS), "error", "host", "/panel", '"panel-lvds"'),
    "Allwinner: the display engine is disabled": (
        "a20", f"&engine {{ {OFF} }};", "error", "disabled", "/engine"),
    "Allwinner: jeida-24 is sent as vesa-24": (
        "a20", panel(STOCK.replace("vesa", "jeida")),
        "warning", "mapping", "/tcon", 'should be "vesa-24"', '"jeida-18"'),
    "Allwinner: two links": (
        "a20", two_ports(at("/tcon/ports/port@1", "out2: endpoint { remote-endpoint = <&in2>; };"))
        + panel(panel_timing(FULL_HD)), "error", "bandwidth", "/tcon", "drives one"),
    "Allwinner: a property for two links that mainline lacks": (
        "a20", "&out { allwinner,lvds-dual-link; };",
        "warning", "links", "/tcon/ports/port@1/endpoint@0", "lvds-dual-link", "sent on one"),
    "Allwinner: an A31s has no LVDS": (
        "a20", compatible("/tcon", "allwinner,sun6i-a31s-tcon") + panel(STOCK),
        "error", "host", "/tcon", "no LVDS"),
    "Allwinner: nor has the A20's older compatible": (
        "a20", compatible("/tcon", "allwinner,sun7i-a20-tcon") + panel(STOCK),
        "error", "host", "/tcon", "no LVDS"),
    "ANX6345: a backlight that waits for a panel": (
        "anx6345", "/ { bl: backlight { }; };", "warning", "backlight", "/bridge", "stays off"),
    "ANX6345: no reset pin": (
        "anx6345", "&bridge { /delete-property/ reset-gpios; };",
        "error", "host", "/bridge", "reset-gpios"),
    "DPI: data enable is low": (
        "dpi", panel("panel-timing { de-active = <0>; };"),
        "warning", "timing", "/panel/panel-timing", "active high"),
    "DPI: a Pi 5's packed layout": (
        "dpi", compatible("/controller", "raspberrypi,rp1dpi") + panel("bus-format = <0x1009>;"),
        "error", "mapping", "/panel", "4 bits"),
    "Pi 3: no clock suits the panel": (
        "pi4-dsi", PI_3 + NO_CLOCKS + NAMED,
        "error", "clock", "/panel", "at 83333 kHz", "none of the host's clocks"),
    "Pi 3: three lanes": (
        "pi4-dsi", PI_3 + "&input { data-lanes = <1 2 3>; };" + NO_CLOCKS + clock(83333000),
        "error", "bandwidth", "/i2c/bridge@2c/ports/port@0/endpoint", "wires 2"),
    "Pi 4: over 5 % above an unknown panel's clock": (
        "pi4-dsi", NO_CLOCKS + clock(71100000), "error", "clock", "/panel", "83333 kHz", "assumed"),
    "Pi 4: the same for a stock panel": (
        "pi4-dsi", panel(STOCK) + clock(71100000),
        "warning", "clock", "/panel", "83333 kHz", "assumed"),
    "Pi 4: only a slow clock": (
        "pi4-dsi", clock(71100000), "warning", "mode", "/panel", "outside", "runs slowly"),
    "Pi 4: 62.5 MHz is just above what its PLL gives": (
        "pi4-dsi", NAMED + panel("pixel-clocks-hz = <62500000>;"),
        "error", "clock", "/panel", "at 83333 kHz"),
    "one link above 85 MHz": (
        "dsim", clock(100000000), "error", "mode", "/panel", "one LVDS link", "beyond-limits"),
    "mxsfb: an LVDS format": (
        DIRECT, compatible("/host", "fsl,imx6sx-lcdif"), "error", "mapping", "/panel", "0x100a"),
    "a DSI host alone": (
        DIRECT, compatible("/host", "raspberrypi,rp1dsi"), "error", "mapping", "/host", "DSI"),
    "an LVDS panel of the table on eDP": (
        "rk3399", panel(f'compatible = "{IVO}";'),
        "error", "mapping", "/edp", "a host or bridge that sends LVDS"),
    "a stock eDP panel on LVDS": (
        LVDS, compatible("/panel", "edp-panel"), "error", "mapping", "/encoder", "takes eDP"),
    "TC358775: slow to start": (
        DSI, tc358775(100000), "warning", "property", "/panel", "TC358775", "at most 50 ms"),
    "TC358775: no reset pin": (
        DSI, tc358775(400000) + at("/i2c/bridge@2c", "/delete-property/ reset-gpios;"),
        "error", "host", "/i2c/bridge@2c", "reset-gpios"),
    "TC358775: a parallel format": (
        DSI, tc358775(400000) + at("/panel", "bus-format = <0x1009>;"),
        "error", "mapping", "/panel", "only LVDS formats"),
    "SN65DSI84: unmarked ports": (
        DUAL, at("/panel", STOCK) + at("/panel/ports/port@0", f"/delete-property/ {ODD}")
        + at("/panel/ports/port@1", f"/delete-property/ {EVEN}"),
        "error", "links", "/panel", "which pixels"),
    "SN65DSI83: a stock panel on one lane": (
        "dsim", panel(STOCK) + "&input { data-lanes = <1>; };",
        "error", "bandwidth", "/i2c/bridge@2c", "1.71 Gbit/s", "1.00 Gbit/s"),
    "SN65DSI83: a stock panel's porch": (
        "dsim", panel(STOCK + "panel-timing { hback-porch = <256>; };"),
        "warning", "mode", "/i2c/bridge@2c", "256"),
    "SN65DSI83: the timing in its own node": (
        "dsim", "/delete-node/ &panel; /delete-node/ &out; /delete-node/ &bl;"
        f"&bridge {{ {display_timings(WXGA)} }};",
        "warning", "timing", "/i2c/bridge@2c", "vendor's binding", "takes no panel node"),
    "SN65DSI86: the LVDS compatible": (
        "pi5-edp", panel(OURS), "error", "mapping", "/i2c/bridge@2c", "laptop-edp-panel"),
    "SN65DSI86: no reference clock": (
        "pi5-edp", NO_REFCLK, "warning", "host", "/i2c/bridge@2c", "reference clock"),
    "SN65DSI86: on a Pi 4B's two lanes": (
        "pi5-edp", '/ { compatible = "raspberrypi,4-model-b"; };',
        "error", "bandwidth", "/i2c/bridge@2c", "always uses 4"),
    "SN65DSI86: one eDP lane": (
        "pi5-edp", "&out { data-lanes = <0>; link-frequencies = /bits/ 64 <2700000000>; };",
        "error", "bandwidth", "/i2c/bridge@2c", "2.67 Gbit/s of eDP", "carry 2.16"),
    "RP1: a stock panel above 200 MHz": (
        "pi5-edp", panel('compatible = "edp-panel";') + clock(235690000),
        "error", "clock", "/i2c/bridge@2c", "RP1", "200000 kHz"),
    "a second device under the DSI host": (
        "pi5-edp", '&controller { screen@0 { compatible = "acme,dsi-screen"; reg = <0>; }; };',
        "error", "dsi-port", "/controller/screen@0", "/i2c/bridge@2c"),
    "a second device that is linked to it": (
        "pi5-edp", at("/i2c", 'screen@45 { compatible = "acme,x1";'
                      "port { endpoint { remote-endpoint = <&source>; }; }; };"),
        "error", "dsi-port", "/i2c/screen@45", "/controller"),
    "a stock panel's lengths wrap around": (
        "dsim", panel(STOCK + "panel-timing { hactive = <(-160)>; };"),
        "error", "property", "/panel/panel-timing", "no length over"),
    "panel-lvds without what it needs": (
        "dsim", panel('compatible = "panel-lvds";'),
        "error", "property", "/panel", "data-mapping, width-mm, height-mm"),
    "a stock panel's PWM is disabled": (
        "dsim", panel(STOCK) + f"&pwm {{ {OFF} }};", "error", "disabled", "/backlight", "/pwm"),
    "a stock panel's pin used twice": (
        "dsim", panel(STOCK + "enable-gpios = <&gpio 20 0>;") + switch("wifi", 20),
        "error", "pin", "/panel", "/wifi"),
    "a vendor's compatible alone": (
        "dsim", panel(SIMPLE), "warning", "no-panel", "/panel", "vendors'"),
    "a misspelt generic compatible": (
        AUX, compatible("/host/aux-bus/panel", "laptop-panel"),
        "warning", "no-panel", "/host/aux-bus/panel", "laptop-edp-panel"),
    "no panel names the backlight": (
        "imx6", panel(STOCK + "/delete-property/ backlight;"),
        "warning", "backlight", "/panel", "/backlight", "backlight = <&bl>"),
    "levels that fall": (
        "imx6", panel(STOCK) + FALLING, "warning", "backlight", "/backlight", "POLARITY_INVERTED"),
    "levels that fall, and a supply that is always on": (
        "imx6", panel(STOCK) + FALLING + switch("led", 5)
        + "&led { regulator-always-on; }; &bl { power-supply = <&led>; };",
        "warning", "backlight", "/backlight", "brightest"),
    "a supply without enable-active-high": (
        "imx6", "&vdd { /delete-property/ enable-active-high; };",
        "warning", "polarity", "/regulator-vdd", "makes the pin active low"),
    "a supply with it, and flags that say low": (
        "imx6", switch("led", 5) + "&led { gpio = <&gpio 5 1>; };"
        + panel(STOCK) + "&bl { power-supply = <&led>; };",
        "warning", "polarity", "/led", "makes the pin active high"),
    "an unknown panel on 5 V": (
        "imx6", volts("vdd", 5), "warning", "voltage", "/panel", "5 V", "assumed"),
    "a supply of which only 5 V at most is known": (
        LVDS, volts("vdd", 5) + "&vdd { /delete-property/ regulator-min-microvolt; };",
        "warning", "voltage", "/panel", "only one limit, 5 V"),
    "the EDID's supply at 5 V": (
        LVDS, switch("extra", 30) + volts("extra", 5) + at("/panel", "edid-supply = <&extra>;"),
        "error", "voltage", "/panel", "edid-supply", "5 V"),
    "the LED supply over 21 V": (
        LVDS, volts("led", 21.1), "error", "voltage", "/panel", "led-supply", "21.1 V"),
    "the LED supply over what is assumed": (
        Board(panel={"panel-timing": timing(*edids.SINGLE_LINK)}),
        volts("led", UNKNOWN.led_mv.most / 1000 + 0.1),
        "warning", "voltage", "/panel", "assumed"),
    "VDD's pin shared with a regulator": (
        LVDS, switch("usb", 0), "warning", "pin", "/vdd", "either is on"),
}

WORDED = {
    "set clock-frequency = <400000> on the bridge's I2C bus":
        "&i2c { clock-frequency = <400000>; };",
    "the chip's pin of that name": "{node} { reset-gpios = <&gpio 30 0>; };",
    'and "lvds" to reset-names': '{node} { reset-names = "lcd", "lvds"; };',
    'clock-names = "refclk"': '{node} { clock-names = "refclk"; };',
    "add them, from the panel's datasheet": panel(STOCK),
    "add fsl,dual-channel to": DUAL_CHANNEL,
    "if it has only one, set beyond-limits": panel("beyond-limits;"),
    "rename ports to port": "/delete-node/ &{/panel/ports};"
                            + panel("port { in: endpoint { remote-endpoint = <&out>; }; };"),
    'add &host { rockchip,output = "duallvds"':
        '&host { rockchip,output = "duallvds"; };' + panel(panel_timing(FULL_HD)),
    "&ldb { fsl,dual-channel; }": DUAL_CHANNEL + panel(panel_timing(FULL_HD)),
}

SOUND = {
    **{name: (name, "") for name in BASES},
    "TC358775 on a fast bus": (DSI, tc358775(400000)),
    "i.MX6 with two links and one port": ("imx6", DUAL_CHANNEL + panel(panel_timing(FULL_HD))),
    "i.MX6 at 40 Hz": ("imx6", panel(STOCK) + clock(47400000)),
    "Allwinner with an encoder on its parallel pins": (
        "a20", '&tcon { reset-names = "lcd"; };' + panel(OURS + "bus-format = <0x1009>;")),
    "Allwinner's DSI host beside an eDP bridge": (
        "anx6345", at("/tcon/ports/port@1", "to_dsi: endpoint@1 { remote-endpoint = <&dsi_in>; };")
        + '/ { dsi { compatible = "allwinner,sun50i-a64-mipi-dsi";'
        "port { dsi_in: endpoint { remote-endpoint = <&to_dsi>; }; }; }; };"),
    "the TERES-I, whose boot loader lights the screen": (
        "anx6345", '/ { bl: backlight { }; chosen { framebuffer-lcd { eDP25-supply = <&vdd>;'
        f'compatible = "simple-framebuffer"; {OFF} }}; }}; }};'),
    "a stock panel on 5 V": ("imx6", panel(STOCK) + volts("vdd", 5)),
    "a stock panel within 5 % on a Pi 4": ("pi4-dsi", panel(STOCK) + clock(80000000)),
    "levels that fall, with an enable pin": (
        "imx6", panel(STOCK) + FALLING + "&bl { enable-gpios = <&gpio 5 0>; };"),
    "a supply that is active low": (
        "imx6", "&vdd { /delete-property/ enable-active-high; gpio = <&gpio 4 1>; };"),
    "Rockchip's DSI as a camera's PHY": (
        "rk3399", '/ { dsi: dsi { compatible = "rockchip,rk3399-mipi-dsi"; };'
        "isp { phys = <&dsi>; }; };"),
    "disabled endpoints, which mainline ignores": (
        "rk3399", f"&in_big {{ {OFF} }}; &in_lit {{ {OFF} }};"),
    "regulators of the bridge and of USB on one pin": (
        DSI, switch("usb", 30) + "&board_1v8 { gpio = <&gpio 30 0>; enable-active-high; };"),
    "a ChromeOS PWM, whose one cell is the channel": (
        LVDS, '&pwm { compatible = "google,cros-ec-pwm"; #pwm-cells = <1>; };'
        "&backlight { pwms = <&pwm 1>; }; / { keys { pwms = <&pwm 0>; }; };"),
    "a touchscreen that names the panel": (LVDS, "/ { touch { panel = <&{/panel}>; }; };"),
    "the panel that ours replaced": (
        LVDS, f"/ {{ old-panel {{ {STOCK} {OFF} port {{ endpoint {{"
        "remote-endpoint = <&link_out>; }; }; }; };"),
}


@pytest.mark.parametrize("name", FAULTS)
def test_fault(name, check):
    base, change, *fault = FAULTS[name]
    fixes.expect(lambda more: check(tree(base, change + more)), WORDED, *fault)


@pytest.mark.parametrize("name", SOUND)
def test_sound(name, check):
    result = check(tree(*SOUND[name]))
    assert (result.status, fixes.faults(result), len(result.json["panels"])) == (0, [], 1)


@pytest.mark.parametrize("base, change, fit, khz", [
    ("dsim", "", "own", WXGA.khz),
    ("pi4-dsi", NAMED, "inside", 62499),
    ("imx8mp", panel("pixel-clocks-hz = <74250000>;") + clock("55000000 60000000 75000000"),
     "inside", 74250),
    ("pi4-dsi", clock(64000000), "near", 62499),
    ("pi4-dsi", clock(71100000), "outside", 62499),
    ("pi4-dsi", NAMED + panel("pixel-clocks-hz = <49999999>; beyond-limits;"), "outside", 49999),
    # The driver plans the panel's own timing, and the host sends another.
    ("pi4-dsi", NO_CLOCKS + clock(80000000), "near", 83333),
    ("pi4-dsi", NO_CLOCKS + NAMED, "outside", 83333),
    ("pi5-edp", clock(205000000), "near", 200000),
    ("dsim", panel(STOCK), None, WXGA.khz)])
def test_the_grade_is_that_of_the_mode_that_arrives(base, change, fit, khz, check):
    blob = tree(base, change)
    found, = check(blob).json["panels"]
    assert (found["fit"], found["real_mode"]["clock_hz"] // 1000) == (fit, khz)
    assert (f"(fit: {fit})" in check(blob, options=()).out) == bool(fit)


EIGHT_BITS = edid_with(WXGA, bpc=8)
UNMAPPED = "&channel { /delete-property/ fsl,data-mapping; };" + panel(
    "/delete-property/ data-mapping;")


@pytest.mark.parametrize("base, change, edid, fault", [
    ("imx6", UNMAPPED, EIGHT_BITS, ("warning", "mapping", "/panel", "cannot read", '"vesa-24"')),
    ("rk3288", panel(DDC), EIGHT_BITS, ("warning", "mapping", "/panel", "reads only data-mapping")),
    ("imx6", panel(DDC), edp_edid_with(WXGA), ("error", "mode", "/panel", "DisplayPort")),
    ("imx6", "", edp_edid_with(WXGA), ("error", "mode", "/panel", "DisplayPort")),
    ("imx6", panel(STOCK), edp_edid_with(WXGA), ("error", "edid", "/panel", "sends eDP")),
    ("imx6", "", edid_with(FULL_HD), ("error", "mode", "/panel/panel-timing", "1920x1080")),
    ("imx6", panel(STOCK), edid_with(FULL_HD),
     ("error", "mode", "/panel/panel-timing", "1280x800")),
    ("rk3399", panel(f'compatible = "{EDP}";'), edp_edid_with(FULL_HD),
     ("error", "edid", "/panel", "another size", '"laptop-edp-panel"'))],
    ids=lambda value: value[3] if isinstance(value, tuple) else "")
def test_an_edid_that_contradicts_the_tree(base, change, edid, fault, check, tmp_path):
    (tmp_path / "edid").write_bytes(edid)
    options = ("--json", "--edid", tmp_path / "edid")
    worded = {"use the compatible": panel(OURS_EDP)} if base == "rk3399" else {}
    fixes.expect(lambda more: check(tree(base, change + more), options=options), worded, *fault)


def test_an_edid_of_8_bits_that_the_driver_reads(check, tmp_path):
    (tmp_path / "edid").write_bytes(EIGHT_BITS)
    result = check(tree("imx6", panel(DDC + "/delete-property/ data-mapping;")),
                   options=("--json", "--edid", tmp_path / "edid"))
    assert (result.status, result.json["panels"][0]["data_mapping"]) == (0, "vesa-24")


def test_the_advice_to_move_display_timings_works(check):
    change = panel(SIMPLE + NO_TIMING + display_timings(WXGA))
    before = check(tree("imx6", change))
    after = check(tree("imx6", change + fixes.source_for(before.one("timing", "note"), {})))
    found, = after.json["panels"]
    assert (fixes.faults(after), found["ours"]) == ([], True)
    assert found["real_mode"]["text"] == before.json["panels"][0]["real_mode"]["text"]


@pytest.mark.parametrize("base, node, kind, words", [
    ("imx6-channel", "/ldb/lvds-channel@0", "timing", f"<{WXGA.khz}000>"),
    ("anx6345", "/bridge", "no-panel", "from the EDID")])
def test_a_screen_without_a_panel_node(base, node, kind, words, check):
    result = check(tree(base))
    assert result.json["panels"][0]["node"] == result.one(kind, "note", words)["node"] == node
    result.one("backlight", "note", "always lit")


def test_an_sn65dsi86_needs_no_oscillator_at_some_clocks(check):
    check(tree("pi5-edp", NO_REFCLK + compatible("/controller", "fsl,imx8mm-mipi-dsim")
               + clock(156000000))).one("host", "note", "refclk")


@pytest.mark.parametrize("name, properties", [
    ("lcd", 'compatible = "acme,x1";'), ("display@0", SIMPLE + display_timings(WXGA))])
def test_a_panel_is_found_by_its_place(name, properties, check):
    result = check(tree(LVDS, f"/delete-node/ &{{/panel}}; / {{ {name} {{ {properties} port {{"
                        "end: endpoint { remote-endpoint = <&link_out>; }; }; }; };"
                        "&link_out { remote-endpoint = <&end>; };"))
    found, = result.json["panels"]
    assert (found["node"], found["ours"], found["fed_by"]) == (
        f"/{name}", False, ["/encoder", "/host"])
    assert bool(found["modes"]) == ("display-timings" in properties) == ("timing" in result.kinds)
    assert any("only the datasheet" in text for text in result.json["unchecked"])


def test_a_connector_is_no_panel(check):
    check(tree(LVDS, compatible("/panel", "dp-connector"))).only("no-panel")


def test_ours_comes_first(check):
    result = check(tree(Board(IVO, second=Board(B133)), compatible("/panel", "auo,b101ew05")))
    assert [found["node"] for found in result.json["panels"]] == ["/panel2", "/panel"]
    assert result.json["panels"][0].keys() == result.json["panels"][1].keys()


def test_what_the_tree_does_not_show_is_listed(check):
    result = check(tree(DSI, compatible("/i2c/bridge@2c", "acme,bridge")
                        + "&vdd { /delete-property/ regulator-min-microvolt; };"))
    assert result.findings == []
    assert all(any(words in text for text in result.json["unchecked"]) for words in (
        "/i2c/bridge@2c (acme,bridge)", "/host (sim,host)", "the voltage of /vdd"))


def test_a_screen_that_the_boot_loader_lit(check):
    lit = '/ { chosen { framebuffer { compatible = "simple-framebuffer"; }; }; };'
    fix = fixes.source_for(check(tree(LVDS, lit)).one("sequence", "note", "boot loader"), {})
    assert check(tree(LVDS, lit + fix)).findings == []


def test_the_off_time_that_the_regulator_could_keep(check):
    setting = f"off-on-delay-us = <{PANELS[IVO].off_ms * 1000}>"
    assert setting in check(tree(LVDS), options=()).out
    assert "off-on" not in check(tree(LVDS, f"&vdd {{ {setting}; }};"), options=()).out
