# SPDX-License-Identifier: GPL-2.0-only
"""Small sound trees, one for each kind of host. A test adds source to plant its fault.

The nodes follow the kernels' own trees, without what panel-doctor does not read.
"""

from simboard.board import timing
from simboard.datasheets import Mode

CELLS = "#address-cells = <1>; #size-cells = <0>;"
ON, OFF = 'status = "okay";', 'status = "disabled";'
ODD, EVEN = "dual-lvds-odd-pixels;", "dual-lvds-even-pixels;"

WXGA = Mode(71100, (1280, 48, 32, 80), (800, 3, 6, 14))
FULL_HD = Mode(148500, (1920, 88, 44, 148), (1080, 4, 5, 36))

OURS = 'compatible = "laptop-lvds-panel";'
OURS_EDP = 'compatible = "laptop-edp-panel";'
STOCK = 'compatible = "panel-lvds"; data-mapping = "vesa-24"; width-mm = <217>; height-mm = <136>;'
SIMPLE = 'compatible = "simple-panel";'


def port(number: int, here: str, there: str, more: str = "") -> str:
    link = f"remote-endpoint = <&{there}>;" if there else ""
    return f"port@{number} {{ reg = <{number}>; {more} {here}: endpoint {{ {link} }}; }};"


def fan(number: int, *links: tuple[str, str]) -> str:
    """A port with several endpoints."""
    return f"port@{number} {{ reg = <{number}>; {CELLS}" + "".join(
        f"{here}: endpoint@{reg} {{ reg = <{reg}>; remote-endpoint = <&{there}>; }};"
        for reg, (here, there) in enumerate(links)) + "};"


def ports(*each: str) -> str:
    return f"ports {{ {CELLS} {' '.join(each)} }};"


def panel_timing(mode: Mode) -> str:
    return f"panel-timing {timing(mode.khz, mode.h, mode.v)};"


def display_timings(mode: Mode) -> str:
    return (f"display-timings {{ native-mode = <&native>;"
            f"native: timing0 {timing(mode.khz, mode.h, mode.v)}; }};")


ONE_PORT = "port { in: endpoint { remote-endpoint = <&out>; }; };"
TWO_PORTS = ports(port(0, "in", "out", ODD), port(1, "in2", "out2", EVEN))


def panel(content: str, link: str = ONE_PORT) -> str:
    return f"panel: panel {{ power-supply = <&vdd>; backlight = <&bl>; {content} {link} }};"


def controller(compatible: str, more: str = "") -> str:
    return f"""controller: controller {{ compatible = "{compatible}"; {more}
        port {{ source: endpoint {{ remote-endpoint = <&input>; }}; }}; }};"""


def board(compatible: str, *nodes: str) -> str:
    return f"""/dts-v1/;
/ {{ compatible = {compatible};
    gpio: gpio {{ gpio-controller; #gpio-cells = <2>; }};
    pwm: pwm {{ compatible = "test,pwm"; #pwm-cells = <3>; }};
    ddc: i2c-ddc {{ }};
    vdd: regulator-vdd {{ compatible = "regulator-fixed"; gpio = <&gpio 4 0>; enable-active-high;
        regulator-min-microvolt = <3300000>; regulator-max-microvolt = <3300000>; }};
    bl: backlight {{ compatible = "pwm-backlight"; pwms = <&pwm 0 1000000 0>;
        brightness-levels = <0 10 25 50 100>; default-brightness-level = <3>; }};
    {" ".join(nodes)}
}};
"""


def tcon(compatible: str, *outputs: tuple[str, str]) -> str:
    return f"""engine: engine {{ compatible = "allwinner,sun7i-a20-display-engine"; }};
        tcon: tcon {{ compatible = "allwinner,{compatible}"; reset-names = "lcd", "lvds";
        {ports(fan(1, *outputs))} }};"""


def imx6(output: str, *nodes: str) -> str:
    return board('"fsl,imx6q"', controller("fsl,imx6q-ipu"), f"""ldb: ldb {{
        compatible = "fsl,imx6q-ldb", "fsl,imx53-ldb"; {CELLS} channel: lvds-channel@0 {{
        reg = <0>; {CELLS} fsl,data-mapping = "spwg"; fsl,data-width = <24>;
        {port(0, "input", "source")} {output} }}; }};""", *nodes)


def imx8mp(screen: str, second: str = "") -> str:
    return board('"fsl,imx8mp"',
                 controller("fsl,imx8mp-lcdif", "assigned-clock-rates = <0 1039500000>;"),
                 f"""ldb: ldb {{ compatible = "fsl,imx8mp-ldb";
                 {ports(port(0, "input", "source"), port(1, "out", "in"), second)} }};""", screen)


def dsi(soc: str, host: str, chip: str, content: str, *nodes: str) -> str:
    return board(soc, controller(host), f"""i2c {{ {CELLS}
        bridge: bridge@2c {{ compatible = "{chip}"; reg = <0x2c>; {content} }}; }};""", *nodes)


def sn65dsi83(soc: str, host: str, lanes: str) -> str:
    return dsi(soc, host, "ti,sn65dsi83", ports(port(0, "input", "source"), port(2, "out", "in")),
               panel(OURS + panel_timing(WXGA))) + f"&input {{ data-lanes = <{lanes}>; }};"


def rockchip(soc: str, output: str, content: str, screen: str, route: bool = True) -> str:
    """Two video ports can feed the output. Rockchip's own trees have a route, and choose one."""
    routes = "route { route: route-panel { connect = <&vop_big>; }; };" if route else ""
    return board(f'"rockchip,{soc}"', f"""
        subsystem: display-subsystem {{ compatible = "rockchip,display-subsystem"; {routes} }};
        vop: vop-big {{ compatible = "rockchip,{soc}-vop-big"; {fan(0, ("vop_big", "in_big"))} }};
        vop-little {{ compatible = "rockchip,{soc}-vop-lit"; {fan(0, ("vop_lit", "in_lit"))} }};
        host: {output} {{ compatible = "rockchip,{soc}-{output}"; {content} }};""", screen
                 ) + (f"&in_lit {{ {OFF} }};" if route else "")


INPUTS = fan(0, ("in_big", "vop_big"), ("in_lit", "vop_lit"))
THROUGH = ports(INPUTS, port(1, "out", "in"))
PI_4B = '"raspberrypi,4-model-b", "brcm,bcm2711"'
VESA = 'data-mapping = "vesa-24";'
AT_74 = Mode(74250, (1280, 72, 40, 88), (800, 15, 6, 15))

BASES = {
    "a20": board('"allwinner,sun7i-a20"', tcon("sun7i-a20-tcon0", ("out", "in")),
                 panel('compatible = "laptop-lvds-panel", "panel-lvds";' + panel_timing(WXGA))),
    # As the TERES-I. The backlight has no label there, and so no phandle.
    "anx6345": board('"allwinner,sun50i-a64"', tcon("sun8i-a83t-tcon-lcd", ("out", "input")), f"""
        bridge: bridge {{ compatible = "analogix,anx6345"; reset-gpios = <&gpio 9 1>;
        {ports(port(0, "input", "out"))} }};""").replace("bl: ", ""),
    "dpi": board(PI_4B, controller("brcm,bcm2835-dpi"),
                 panel(OURS + "bus-format = <0x1015>;" + panel_timing(WXGA),
                       "port { input: endpoint { remote-endpoint = <&source>; }; };")),
    "dsim": sn65dsi83('"fsl,imx8mm"', "fsl,imx8mm-mipi-dsim", "1 2 3 4"),
    "imx6": imx6(port(4, "out", "in"), panel(OURS + VESA + panel_timing(WXGA))),
    "imx6-channel": imx6(display_timings(WXGA)).replace("bl: ", ""),
    "imx8mp": imx8mp(panel(OURS + VESA + panel_timing(AT_74))),
    "imx8mp-two-links": imx8mp(panel(OURS + VESA + panel_timing(FULL_HD), TWO_PORTS),
                               port(2, "out2", "in2")),
    "nxp": board('"fsl,imx8mp"', controller("fsl,imx8mp-lcdif2"), f"""ldb: ldb {{
        compatible = "fsl,imx8mp-ldb"; {CELLS} channel: lvds-channel@0 {{ reg = <0>; {CELLS}
        fsl,data-mapping = "spwg"; fsl,data-width = <24>;
        {port(0, "input", "source")} {port(1, "out", "in")} }};
        lvds-channel@1 {{ reg = <1>; {OFF} }}; }};""", panel(STOCK + panel_timing(AT_74))),
    "pi4-dsi": sn65dsi83(PI_4B, "brcm,bcm2711-dsi1", "1 2")
    + "&panel { pixel-clocks-hz = <83333333 62499999 49999999>;"
      "panel-timing { clock-frequency = <62500000>; }; };",
    "pi5-edp": dsi('"raspberrypi,5-model-b", "brcm,bcm2712"', "raspberrypi,rp1dsi", "ti,sn65dsi86",
                   'clock-names = "refclk";'
                   + ports(port(0, "input", "source"), port(1, "out", "in"))
                   + f"aux-bus {{ {panel(OURS_EDP + panel_timing(FULL_HD))} }};"),
    "rk3288": rockchip("rk3288", "lvds", 'rockchip,output = "lvds";' + THROUGH,
                       panel(OURS + panel_timing(WXGA)), route=False),
    "rk3399": rockchip("rk3399", "edp", THROUGH, panel('compatible = "edp-panel";'), route=False),
    "rockchip-dsi": rockchip("rk3399", "dsi", ports(INPUTS) + panel(
        'compatible = "simple-panel-dsi";' + display_timings(WXGA), ""), ""),
    "rockchip-edp": rockchip("rk3568", "edp", THROUGH, panel(SIMPLE + display_timings(FULL_HD))),
    "rockchip-lvds": rockchip("px30", "lvds", THROUGH,
                              panel(SIMPLE + "bus-format = <0x1011>;" + display_timings(WXGA))),
    "rockchip-two-links": rockchip(
        "rk3568", "lvds", "dual-channel;" + THROUGH,
        f"""twin: lvds1 {{ compatible = "rockchip,rk3568-lvds";
            {ports(port(0, "in_twin", "vop_twin"), port(1, "out2", "in2"))} }};"""
        + panel(SIMPLE + "bus-format = <0x1011>;" + display_timings(FULL_HD), TWO_PORTS))
    + "&vop { port@0 { vop_twin: endpoint@1 { reg = <1>; remote-endpoint = <&in_twin>; }; }; };",
}
