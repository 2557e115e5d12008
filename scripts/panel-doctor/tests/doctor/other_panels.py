# SPDX-License-Identifier: GPL-2.0-only
"""Small trees with another driver's panel, for panel-doctor overlay. Each follows SUPPLIERS."""

from doctor import bases
from doctor.bases import BASES, CELLS, port
from simboard.boot import compile_tree

TIMING = """clock-frequency = <33000000>; hactive = <800>; hfront-porch = <40>; hsync-len = <8>;
    hback-porch = <40>; vactive = <480>; vfront-porch = <9>; vsync-len = <3>; vback-porch = <9>;"""

SUPPLIERS = """/dts-v1/; / { model = "A board"; compatible = "test,board";
    gpio: gpio { gpio-controller; #gpio-cells = <2>; pins: panel-pins { }; };
    pwm: pwm { compatible = "test,pwm"; #pwm-cells = <3>; };
    clk: clock-controller { #clock-cells = <1>; };
    i2c: i2c { status = "disabled"; };
    vdd: regulator-vdd { compatible = "regulator-fixed"; gpio = <&gpio 1 0>; enable-active-high;
        regulator-min-microvolt = <3300000>; regulator-max-microvolt = <3300000>; };
    led: regulator-led { compatible = "regulator-fixed"; gpio = <&gpio 2 0>; enable-active-high;
        regulator-min-microvolt = <12000000>; regulator-max-microvolt = <12000000>; };
    backlight: backlight { compatible = "pwm-backlight"; pwms = <&pwm 1 50000 1>;
        brightness-levels = <0 1 255>; default-brightness-level = <2>; power-supply = <&led>;
        enable-gpios = <&gpio 3 0>; post-pwm-on-delay-ms = <200>; };
};"""
WIRING = """power-supply = <&vdd>; backlight = <&backlight>; enable-gpios = <&gpio 4 1>;
    pinctrl-names = "default"; pinctrl-0 = <&pins>;"""


def old_panel(links: int = 1) -> str:
    ports = "port { in: endpoint { remote-endpoint = <&out>; }; };" if links == 1 else (
        f"ports {{ {CELLS} {port(0, 'in', 'out', 'dual-lvds-odd-pixels;')}"
        f" {port(1, 'in2', 'out2', 'dual-lvds-even-pixels;')} }};")
    return f"""/ {{ old: screen {{ compatible = "acme,x1", "panel-lvds"; {WIRING} rotation = <90>;
        data-mapping = "vesa-24"; width-mm = <150>; height-mm = <90>; prepare-delay-ms = <120>;
        panel-timing {{ {TIMING} }}; {ports} }}; }};"""


def controller(compatible: str) -> str:
    return f"/ {{ {bases.controller(compatible)} }};"


def bridge(compatible: str, first: int = 1, links: int = 1, more: str = "") -> str:
    return f"""/ {{ bridge: bridge {{ compatible = "{compatible}"; {more} ports {{ {CELLS}
        {port(0, 'input', 'source')} {port(first, 'out', 'in')}
        {port(first + 1, 'out2', 'in2' if links == 2 else '')} }}; }}; }};""" + old_panel(links)


def imx6(output: str = port(4, "out", "in"), panel: str = old_panel()) -> str:
    return controller("fsl,imx6q-ipu") + f"""/ {{
        display-subsystem {{ compatible = "fsl,imx-display-subsystem"; }};
        ldb: ldb {{ compatible = "fsl,imx6q-ldb", "fsl,imx53-ldb"; {CELLS}
            channel: lvds-channel@0 {{ reg = <0>; {CELLS} fsl,data-mapping = "spwg";
                fsl,data-width = <24>; {port(0, 'input', 'source')} {output} }}; }}; }};""" + panel


def imx8mp(links: int = 1) -> str:
    return controller("fsl,imx8mp-lcdif") + bridge("fsl,imx8mp-ldb", links=links, more="""
        assigned-clocks = <&clk 174>, <&clk 20>; assigned-clock-rates = <231000000 462000000>;""")


def dsi(host: str, chip: str = "ti,sn65dsi83", links: int = 1, lanes: str = "1 2 3 4") -> str:
    return (controller(host) + bridge(chip, 2, links) + f"&input {{ data-lanes = <{lanes}>; }};"
            '/ { gpu { compatible = "brcm,bcm2711-vc5"; }; };')


IN_CHANNEL = imx6(f"display-timings {{ timing-0 {{ {TIMING} }}; }};", "")
EDP_HOST = f"""/ {{ edp: edp {{ compatible = "rockchip,rk3588-edp"; aux-bus {{
    old: panel {{ compatible = "edp-panel"; no-hpd; {WIRING} }}; }}; }};
    display-subsystem {{ compatible = "rockchip,display-subsystem"; }}; }};"""
PARALLEL = controller("fsl,imx6sx-lcdif") + f"""/ {{ panel {{ compatible = "acme,x1"; {WIRING}
    port {{ input: endpoint {{ remote-endpoint = <&source>; }}; }}; }}; }};"""


def overlay_seeds() -> list[bytes]:
    """For the fuzzer, which takes its options from the last byte."""
    trees = (imx6(), imx8mp(), imx8mp(2), dsi("brcm,bcm2711-dsi1", "ti,sn65dsi84"), IN_CHANNEL,
             EDP_HOST, PARALLEL)
    sources = [SUPPLIERS + tree for tree in trees] + [BASES["nxp"], BASES["rockchip-two-links"]]
    return [compile_tree(source, *options) + choice for source in sources
            for options, choice in (((), b"\x01"), (("-@",), b"\x50"), ((), b"\x1c"))]
