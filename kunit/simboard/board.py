# SPDX-License-Identifier: GPL-2.0-only
"""How a panel is wired to the simulated board, and the device tree for that."""

from dataclasses import dataclass, field
from typing import Literal

from simboard.datasheets import (GENERIC, GENERIC_EDP, PANELS, UNKNOWN, UNKNOWN_EDP, Datasheet,
                                 Limit)

# Properties, or child nodes if the value starts with a brace. True is a flag; None is left out.
Properties = dict[str, str | bool | None]

WIRES = ["vdd", "led", "edid", "enable", "bist", "dbc", "hpd", "panel-enable", "encoder",
         "bridge-enable"]
SECOND = "2"
ALL_WIRES = WIRES + [wire + SECOND for wire in WIRES]
LEVELS = [0, 10, 15, 20, 35, 50, 75, 100]
EEPROM_BYTES = 1024
# The driver knows by this compatible that a host streams before prepare.
EARLY_HOST = "allwinner,sun7i-a20-tcon0"

Link = Literal["", "encoder", "direct", "dsi", "tc358775", "aux", "aux-no-bus", "sn65dsi86"]
DSI_LINKS = ("dsi", "tc358775", "sn65dsi86")
AUX_LINKS = ("aux", "sn65dsi86")


def node(name: str, properties: Properties) -> str:
    lines, children = [], []
    for key, value in properties.items():
        if value is True:
            lines.append(f"{key};")
        elif value and value.startswith("{"):
            children.append(f"{key} {value};")
        elif value:
            lines.append(f"{key} = {value};")
    return f"{name} {{\n" + "\n".join(lines + children) + "\n}" + (";\n" if name else "")


def child(properties: Properties) -> str:
    return node("", properties).strip()


def gpio(wire: str, active_low: bool = False) -> str:
    return f"<&gpio {ALL_WIRES.index(wire)} {int(active_low)}>"


def timing(khz: int, h: tuple[int, ...], v: tuple[int, ...]) -> str:
    """A panel-timing node. h and v are active, front porch, sync and back porch."""
    names = ("active", "front-porch", "sync-len", "back-porch")
    return child({"clock-frequency": f"<{khz * 1000}>",
                  **{f"h{name}": f"<{value}>" for name, value in zip(names, h)},
                  **{f"v{name}": f"<{value}>" for name, value in zip(names, v)}})


def _port(here: str, there: str, port: Properties | None = None,
          endpoint: Properties | None = None) -> str:
    return child({**(port or {}),
                  f"{here}: endpoint": child({"remote-endpoint": f"<&{there}>",
                                              **(endpoint or {})})})


def _ports(ports: dict[int, str]) -> str:
    return child({"#address-cells": "<1>", "#size-cells": "<0>",
                  **{f"port@{number}": port.replace("{", f"{{\nreg = <{number}>;", 1)
                     for number, port in ports.items()}})


@dataclass
class Board:
    """The devices are host, encoder, panel, backlight, vdd, led, edid, gpio, pwm and i2c."""

    compatible: str = GENERIC
    # What lies between the host and the panel: nothing ("direct"), the host's own DisplayPort
    # link ("aux", "aux-no-bus"), or a bridge under the kernel's own driver. "encoder" is
    # lvds-codec, and "dsi" an SN65DSI83 or, with dual_link, 84.
    # The default is "encoder" for one LVDS link, else "direct".
    link: Link = ""
    # Of DSI. The SN65DSI86's driver always takes four.
    lanes: int = 4
    # A named panel with two links has them in any case.
    dual_link: bool = False
    # With an EDID, even an empty one that does not answer, there is a ddc-i2c-bus.
    # Under an aux-bus it is read over AUX instead, and a named panel has its own by default.
    edid: bytes | None = None
    edid_supply: bool = True
    hpd_ms: float | None = 120

    # The most that an eDP panel's receiver takes, and whether it switches its own backlight.
    sink_lanes: int = 4
    sink_mbps: int = 5400
    dpcd_backlight: bool = False

    # How real hosts differ. Documentation/simulated-board.rst names the driver behind each.
    shutdown: Literal["drm", "video", "none"] = "drm"
    boot_video_stops: Literal["probe", "enable"] = "probe"
    crtc_streams: bool = False
    hdmi: bool = False
    forced_mode: str = ""
    # The default is True for the link "dsi" alone.
    pi4_clock: bool | None = None
    dp_host: Literal["plain", "mtk", "analogix", "msm"] = "plain"

    # Properties that add to each node, or replace its own.
    panel: Properties = field(default_factory=dict)
    backlight: Properties = field(default_factory=dict)
    vdd: Properties = field(default_factory=dict)
    led: Properties = field(default_factory=dict)
    host: Properties = field(default_factory=dict)
    bridge: Properties = field(default_factory=dict)
    i2c: Properties = field(default_factory=dict)
    # Regulators that report a planted fault, in place of regulator-fixed.
    faulty_regulators: bool = False
    lit_by_boot_loader: bool = False
    # Another LVDS panel. Its devices' and wires' names end in 2.
    second: "Board | None" = None
    # The second panel is this host's other output, in place of HDMI. Both links are "direct".
    shares_host: bool = False
    # More nodes for the root.
    extra: str = ""
    # The limits that the wiring and the checker follow, if not the compatible's.
    datasheet: Datasheet | None = None

    def __post_init__(self) -> None:
        self.dual_link |= self.sheet.link == "lvds" and self.sheet.links == 2
        if not self.link:
            self.link = "direct" if self.dual_link or self.sheet.link == "edp" else "encoder"

    @property
    def sheet(self) -> Datasheet:
        unknown = UNKNOWN_EDP if self.compatible == GENERIC_EDP else UNKNOWN
        named = PANELS.get(self.compatible, unknown)
        return self.datasheet or named

    @property
    def sequence(self) -> dict[str, Limit]:
        """The rules that apply. A DPCD backlight has no PWM and enable to keep apart."""
        moot = ("pwm-to-enable", "enable-off-to-pwm-off") if self.dpcd_backlight else ()
        return {rule: limit for rule, limit in self.sheet.switched_ms.items() if rule not in moot}

    @property
    def has_aux_bus(self) -> bool:
        return self.link in AUX_LINKS

    @property
    def has_aux(self) -> bool:
        return self.has_aux_bus or self.link == "aux-no-bus"

    @property
    def eeprom(self) -> bytes:
        if self.edid is None:
            return self.sheet.edid if self.has_aux else b""
        return self.edid

    @property
    def least_vdd_to_light_ms(self) -> float:
        least = {rule: limit.least for rule, limit in self.sequence.items()}
        hpd_ms = self.hpd_ms if "hpd" in self.sheet.pins else None
        video = (hpd_ms or 0) + least.get("hpd-to-video", 0)
        first = max(video + least["video-to-backlight"], least.get("vdd-to-backlight", 0))
        return first + least.get("led-to-pwm", 0) + least.get("pwm-to-enable", 0)

    @property
    def high_at_boot(self) -> list[str]:
        lit = ["vdd", "stream", "encoder", "pwm", "enable", *({"led"} & set(self.sheet.pins))]
        return lit if self.lit_by_boot_loader else []

    def _regulator(self, wire: str, volts: float, properties: Properties) -> str:
        fixed: Properties = {
            "compatible": '"regulator-fixed"', "gpio": gpio(wire), "enable-active-high": True,
            "regulator-min-microvolt": f"<{round(volts * 1e6)}>",
            "regulator-max-microvolt": f"<{round(volts * 1e6)}>"}
        return node(f"{wire}: {wire}", {
            **({"compatible": '"sim,regulator"'} if self.faulty_regulators else fixed),
            "regulator-name": f'"{wire}"', "regulator-boot-on": wire in self.high_at_boot,
            **properties})

    def supplier_nodes(self, n: str = "") -> str:
        on_gap, off_gap = map(self.sheet.least, ("pwm-to-enable", "enable-off-to-pwm-off"))
        period_ns = 1010101 if not self.sheet.pwm_hz or self.sheet.pwm_hz.allows(990) else 3030303
        backlight: Properties = {
            "compatible": '"pwm-backlight"', "pwms": f"<&pwm {int(bool(n))} {period_ns} 0>",
            "enable-gpios": gpio("enable" + n), "post-pwm-on-delay-ms": f"<{on_gap:.0f}>",
            "pwm-off-delay-ms": f"<{off_gap:.0f}>",
            "brightness-levels": f"<{' '.join(map(str, LEVELS))}>",
            "default-brightness-level": "<6>",
            # Without a phandle, which this gives it, pwm-backlight lights up by itself.
            "sim,self": f"<&backlight{n}>"}
        nodes = (self._regulator("vdd" + n, 3.3, self.vdd)
                 + self._regulator("led" + n, 12, self.led) + self._regulator("edid" + n, 3.3, {}))
        if not self.dpcd_backlight:
            nodes += node(f"backlight{n}: backlight{n}", {**backlight, **self.backlight})
        return nodes

    def _panel_node(self, n: str) -> Properties:
        pins, has_ddc = self.sheet.pins, self.edid is not None and not self.has_aux
        ports: Properties = {"port": _port(f"panel_in{n}", f"link_out{n}")}
        if self.dual_link:
            ports = {"ports": _ports({
                0: _port("panel_in", "link_out", {"dual-lvds-odd-pixels": True}),
                1: _port("panel_even", "link_even", {"dual-lvds-even-pixels": True})})}
        return {
            "compatible": f'"{self.compatible}"', "power-supply": f"<&vdd{n}>",
            "backlight": not self.dpcd_backlight and f"<&backlight{n}>",
            "led-supply": "led" in pins and f"<&led{n}>", "ddc-i2c-bus": has_ddc and "<&i2c>",
            "edid-supply": has_ddc and self.edid_supply and f"<&edid{n}>",
            **{f"{pin}-gpios": pin in pins and gpio(pin + n) for pin in ("bist", "dbc")},
            "hpd-gpios": "hpd" in pins and not self.has_aux_bus and gpio("hpd"),
            **ports, **self.panel}

    def _aux_bus(self, n: str = "") -> str:
        return child({"panel": child(self._panel_node(n))})

    def _outputs(self, first: int, n: str = "") -> dict[int, str]:
        even = {first + 1: _port("link_even", "panel_even")} if self.dual_link else {}
        return {first: _port(f"link_out{n}", f"panel_in{n}"), **even}

    def _host_options(self) -> Properties:
        pi4_clock = self.link == "dsi" if self.pi4_clock is None else self.pi4_clock
        return {
            "sim,dsi": self.link in DSI_LINKS, "sim,aux": self.link.startswith("aux"),
            "sim,no-aux-bus": self.link == "aux-no-bus",
            "sim,exact-clock": self.link in DSI_LINKS and not pi4_clock,
            "sim,dp-kind": self.link.startswith("aux") and f'"{self.dp_host}"',
            "sim,shutdown-kills-video": self.shutdown == "video",
            "sim,no-shutdown": self.shutdown == "none",
            "sim,keeps-boot-video": self.boot_video_stops == "enable",
            "sim,crtc-streams": self.crtc_streams, "sim,hdmi": self.hdmi,
            "sim,video": bool(self.forced_mode) and f'"{self.forced_mode}"'}

    def display_nodes(self, n: str = "") -> str:
        """The host, the LVDS encoder and the panel: what a user's overlay would hold."""
        has_bridge = self.link in ("encoder", *DSI_LINKS)
        outputs = self._outputs(0, n) | (self._outputs(1, SECOND) if self.shares_host else {})
        nodes = node(f"host{n}", {
            "compatible": '"sim,host"' + f', "{EARLY_HOST}"' * self.crtc_streams,
            "sim,wire": f'"stream{n}"', **self._host_options(),
            "sim,second-wire": self.shares_host and f'"stream{SECOND}"',
            "ports": _ports({0: _port(f"host_out{n}", f"link_in{n}")} if has_bridge else outputs),
            "aux-bus": self.link == "aux" and self._aux_bus(n), **self.host})
        if self.link == "encoder":
            nodes += node(f"encoder{n}", {
                "compatible": '"lvds-encoder"', "power-supply": "<&board_3v3>",
                "powerdown-gpios": gpio("encoder" + n, active_low=True),
                "ports": _ports({0: _port(f"link_in{n}", f"host_out{n}"), **self._outputs(1, n)}),
                **self.bridge})
        return nodes if self.has_aux_bus else nodes + node(f"panel{n}", self._panel_node(n))

    def _dsi_bridge(self) -> Properties:
        lanes = " ".join(map(str, range(1, self.lanes + 1)))
        dsi = {0: _port("link_in", "host_out", None, {"data-lanes": f"<{lanes}>"})}
        chips: dict[str, Properties] = {
            "dsi": {
                "compatible": f'"ti,sn65dsi{84 if self.dual_link else 83}"', "reg": "<0x2c>",
                "enable-gpios": gpio("bridge-enable"), "vcc-supply": "<&board_1v8>",
                "ports": _ports({**dsi, **self._outputs(2)})},
            "tc358775": {
                "compatible": '"toshiba,tc358775"', "reg": "<0x0f>",
                "reset-gpios": "<&soc_gpio 0 1>", "vdd-supply": "<&board_1v8>",
                "vddio-supply": "<&board_1v8>", "ports": _ports({**dsi, **self._outputs(1)})},
            "sn65dsi86": {
                "compatible": '"ti,sn65dsi86"', "reg": "<0x2c>",
                "enable-gpios": gpio("bridge-enable"),
                **{f"{name}-supply": "<&board_1v8>" for name in ("vcc", "vcca", "vccio", "vpll")},
                "clocks": "<&refclk>", "clock-names": '"refclk"', "aux-bus": self._aux_bus(),
                "ports": _ports({0: _port("link_in", "host_out"), **self._outputs(1)})}}
        if self.link not in chips:
            return {}
        address = "f" if self.link == "tc358775" else "2c"
        return {f"bridge@{address}": child({**chips[self.link], **self.bridge})}

    def _bridge_suppliers(self) -> str:
        if self.link == "sn65dsi86":
            return node("refclk: refclk", {"compatible": '"fixed-clock"', "#clock-cells": "<0>",
                                           "clock-frequency": "<27000000>"})
        if self.link == "tc358775":
            # The TC358775's driver warns of a reset pin that may sleep.
            return node("soc_gpio: soc-gpio", {
                "compatible": '"sim,gpio"', "gpio-controller": True, "#gpio-cells": "<2>",
                "gpio-line-names": '"bridge-enable"', "sim,never-sleeps": True})
        return ""

    def _controller_nodes(self) -> str:
        rails = "".join(node(f"board_{name}: board-{name}", {
            "compatible": '"regulator-fixed"', "regulator-name": f'"board-{name}"',
            "regulator-min-microvolt": f"<{microvolts}>",
            "regulator-max-microvolt": f"<{microvolts}>", "regulator-always-on": True})
            for name, microvolts in (("3v3", 3300000), ("1v8", 1800000)))
        return (rails + node("gpio: gpio", {
            "compatible": '"sim,gpio"', "gpio-controller": True, "#gpio-cells": "<2>",
            "gpio-line-names": ", ".join(f'"{wire}"' for wire in ALL_WIRES)})
            + node("pwm: pwm", {"compatible": '"sim,pwm"', "#pwm-cells": "<3>",
                                "sim,wires": f'"pwm", "pwm{SECOND}"'})
            + node("i2c: i2c", {
                "compatible": '"sim,i2c"', "#address-cells": "<1>", "#size-cells": "<0>",
                "sim,eeprom-wire": '"edid"' if self.edid_supply else '"vdd"',
                **self._dsi_bridge(), **self.i2c})
            + self._bridge_suppliers())

    def nodes(self, with_display: bool = True) -> str:
        nodes = self._controller_nodes() + self.supplier_nodes() + self.extra
        if with_display:
            nodes += self.display_nodes()
        if self.second:
            nodes += self.second.supplier_nodes(SECOND) + (
                node(f"panel{SECOND}", self.second._panel_node(SECOND)) if self.shares_host
                else self.second.display_nodes(SECOND))
        return nodes


def tree_source(nodes: str) -> str:
    return ('/dts-v1/;\n/ {\nmodel = "Simulated board";\ncompatible = "sim,board";\n'
            f"#address-cells = <1>;\n#size-cells = <1>;\n{nodes}}};\n")


def overlay_source(nodes: str) -> str:
    return f"/dts-v1/;\n/plugin/;\n&{{/}} {{\n{nodes}}};\n"
