# SPDX-License-Identifier: GPL-2.0-only
"""Trees are judged by the drivers of the kernel that they were written for."""

import pytest

from doctor import fixes, swaps
from doctor.bases import BASES, EVEN, FULL_HD, ODD, OFF, ON, OURS_EDP, STOCK, panel_timing
from doctor.program import doctor
from doctor.trees import B133, clock, tree
from simboard.boot import compile_tree
from simboard.edids import edp_edid_with

RK3288 = '&host { compatible = "rockchip,rk3288-lvds"; };'
INPUTS_OFF = f"&in_big {{ {OFF} }}; &route {{ {OFF} }};"
NO_DUAL_CHANNEL = "&host { /delete-property/ dual-channel; };"
NXP_TWO_LINKS = f"&ldb {{ fsl,dual-channel; }}; &panel {{ {panel_timing(FULL_HD)} }};"
JEIDA = '&channel { fsl,data-mapping = "jeida"; };'
OLD_CODEC = '/ { vpu { compatible = "rockchip,vpu_service"; }; };'
NEW_CODEC = '/ { mpp { compatible = "rockchip,mpp-service"; }; };'
PINS = """/ { pinctrl { compatible = "rockchip,rk3399-pinctrl";
    pin: panel-pin { rockchip,pins = <1 18 0 0>; };
    same_pin: other-pin { rockchip,pins = <1 18 0 0>; }; };
    core: regulator-cpu { pinctrl-0 = <&same_pin>; }; };"""
UNNAMED_STATE = PINS + '&panel { pinctrl-names = "default"; pinctrl-0 = <&pin>; };'
NAMED_STATE = UNNAMED_STATE + '&core { pinctrl-names = "default"; };'


def pwm_state(name):
    return PINS + (f'&pwm {{ compatible = "rockchip,rk3328-pwm"; pinctrl-names = "{name}";'
                   "pinctrl-0 = <&pin>; };")


@pytest.fixture
def judge(check):
    return lambda base, change="", *options: check(tree(base, change), options=("--json", *options))


@pytest.fixture
def ask(tmp_path):
    return lambda base, change, *more: swaps.ask(tmp_path, tree(base, change), "--json", *more)


@pytest.fixture
def swap(tmp_path):
    def run(base, change, *options, edid=None):
        made = swaps.swap(tmp_path, tree(base, change), *options, edid=edid)
        assert fixes.faults(made.check) == []
        return made
    return run


# A base, a change to it, its kernel, and what feeds its panel with how many links.
SOUND = [
    ("rockchip-edp", "/delete-node/ &{/panel/port};"
     "&panel { ports { in: endpoint { remote-endpoint = <&out>; }; }; };", "rockchip", "/edp", 4),
    ("rockchip-edp", '/ { camera { compatible = "rockchip,rkcif-mipi-lvds"; }; };',
     "rockchip", "/edp", 4),
    ("rockchip-edp", "/delete-node/ &panel; /delete-node/ &out; /delete-node/ &bl;",
     "rockchip", "/edp", 4),
    ("rockchip-edp", pwm_state("active"), "rockchip", "/edp", 4),
    ("rockchip-lvds", RK3288 + "&host { dual-channel; }; &native { hactive = <1920>; };",
     "rockchip", "/lvds", 2),
    # This tree may be for an early 4.4, which wants "default".
    ("rockchip-lvds", pwm_state("default"), "rockchip", "/lvds", 1),
    ("rockchip-two-links", NO_DUAL_CHANNEL + "&host { rockchip,dual-channel; };",
     "rockchip", "/lvds", 2),
    ("rockchip-two-links",
     f"&{{/panel/ports/port@0}} {{ /delete-property/ {ODD} dual-lvds-left-pixels; }};"
     f"&{{/panel/ports/port@1}} {{ /delete-property/ {EVEN} dual-lvds-right-pixels; }};",
     "rockchip", "/lvds", 2),
    ("rockchip-dsi", "", "rockchip", "/dsi", 1),
    ("rk3399", '/ { dp { compatible = "rockchip,rk3399-cdn-dp"; };'
     'monitor { compatible = "rockchip,system-monitor"; }; };', "rockchip", "/edp", 4),
    ("rk3399", UNNAMED_STATE, "mainline", "/edp", 4),
    ("rk3399", pwm_state("default"), "mainline", "/edp", 4),
    ("nxp", NXP_TWO_LINKS, "nxp", "/ldb/lvds-channel@0", 2),
    ("nxp", NXP_TWO_LINKS + '&ldb { compatible = "fsl,imx8mp-ldb-nxp"; };',
     "nxp", "/ldb/lvds-channel@0", 2),
    ("nxp", "&bl { pwms = <&pwm 0 5000000 0 0>; };", "nxp", "/ldb/lvds-channel@0", 1),
    # imx93-ldb.c replaces the channel's mapping with the panel's.
    ("nxp", JEIDA + '&ldb { compatible = "fsl,imx93-ldb"; };', "nxp", "/ldb/lvds-channel@0", 1),
    ("pi5-edp", "", "raspberrypi", "/i2c/bridge@2c", 2),
    # Each of these has what would be an error on a kernel that is known.
    ("rockchip-lvds", RK3288 + '&panel { rockchip,output = "duallvds"; };', "unknown", "/lvds", 2),
    ("rockchip-edp", OLD_CODEC + INPUTS_OFF + pwm_state("default"), "unknown", "/edp", 4),
    ("rk3288", OLD_CODEC + '&panel { compatible = "simple-panel"; };'
     "&host { /delete-property/ rockchip,output; };", "unknown", "/lvds", 1),
]


@pytest.mark.parametrize("base, change, kernel, source, links", SOUND, ids=range(len(SOUND)))
def test_sound(base, change, kernel, source, links, judge):
    result = judge(base, change)
    panel, = result.json["panels"]
    assert (result.status, fixes.faults(result)) == (0, [])
    assert (result.json["kernel"], panel["fed_by"][0], panel["links"]) == (kernel, source, links)


# A base, a change to it, and the one fault: its level, kind and node, and its words.
FAULTS = [
    ("rockchip-lvds", '/delete-node/ &{/display-subsystem/route}; &panel { compatible = "a,b"; };',
     "error", "host", "/lvds", "rockchip,output"),
    ("rockchip-lvds", RK3288 + NEW_CODEC + '&panel { rockchip,output = "duallvds"; };',
     "warning", "links", "/panel", "does not read it there"),
    ("rockchip-two-links", NO_DUAL_CHANNEL, "error", "links", "/lvds", "dual-channel"),
    ("rockchip-edp", INPUTS_OFF, "error", "endpoint", "/edp", "&in_big {"),
    ("rockchip-edp", f"&panel {{ {OURS_EDP} /delete-node/ display-timings; }};",
     "warning", "host", "/display-subsystem/route/route-panel", "boot logo"),
    ("rockchip-edp", "/ { phy: phy { #phy-cells = <0>; }; hdmi { phys = <&phy>;"
     'compatible = "rockchip,rk3588-dw-hdmi"; }; }; &host { phys = <&phy>; };',
     "warning", "other-outputs", "/hdmi", "same PHY"),
    ("rockchip-edp", "&out { /delete-property/ remote-endpoint;"
     "inner: endpoint { remote-endpoint = <&in>; }; }; &in { remote-endpoint = <&inner>; };",
     "error", "endpoint", "/edp/ports/port@1/endpoint/endpoint", "inside another endpoint"),
    ("rockchip-edp", pwm_state("default"), "error", "pin-state", "/pwm", '"active"'),
    ("rockchip-lvds", pwm_state("default") + NEW_CODEC, "error", "pin-state", "/pwm", '"active"'),
    ("rockchip-lvds", pwm_state("default")
     + '/ { pwm2 { compatible = "rockchip,rk3328-pwm"; pinctrl-names = "active"; }; };',
     "error", "pin-state", "/pwm", '"active"'),
    ("rk3399", pwm_state("active"), "warning", "pin-state", "/pwm", '"default"'),
    ("rockchip-edp", pwm_state("active") + '&core { pinctrl-names = "default"; };',
     "error", "pin", "/pwm", "/regulator-cpu"),
    ("rk3399", NAMED_STATE, "error", "pin", "/panel", "/regulator-cpu"),
    ("rockchip-lvds", '/ { sys: sys { compatible = "regulator-fixed"; gpio = <&gpio 9 0>; };'
     "camera { power-gpios = <&gpio 9 0>; }; }; &vdd { vin-supply = <&sys>; };",
     "warning", "pin", "/sys", "/camera"),
    ("nxp", clock(51200000), "warning", "clock", "/panel", "74.25 MHz (60 Hz), and not 51.2 MHz"),
    ("nxp", NXP_TWO_LINKS + clock(100000000), "warning", "clock", "/panel", "74.25 MHz"),
    ("nxp", NXP_TWO_LINKS + clock(100001000), "warning", "clock", "/panel", "148.5 MHz"),
    ("nxp", JEIDA, "error", "mapping", "/ldb/lvds-channel@0", "jeida-24", "takes vesa-24"),
]
WORDED = {"add &host { dual-channel": "&host { dual-channel; }; &native { hactive = <1920>; };"
                                      "&panel { /delete-property/ rockchip,output; };"}


@pytest.mark.parametrize("row", FAULTS, ids=lambda row: f"{row[0]} {row[3]}")
def test_a_fault_and_its_fix(row, judge):
    fixes.expect(lambda more: judge(row[0], row[1] + more), WORDED, *row[2:])


def test_the_kernel_is_named_and_can_be_overruled(check, judge):
    blob = tree("rockchip-lvds")
    assert "Rockchip's kernel (assumed from /display-subsystem/route" in check(blob, options=()).out
    check(blob, options=("--kernel", "sunxi")).refused('"sunxi"', "rockchip")
    judge("rockchip-lvds", "", "--kernel", "Mainline").one("host", "rockchip,output")
    judge("rockchip-edp", "", "--kernel", "mainline").one("kernel", "error", "--kernel rockchip")
    judge("rockchip-edp", OLD_CODEC + INPUTS_OFF, "--kernel", "rockchip").one("endpoint", "error")


@pytest.mark.parametrize("node, words", [
    ("""lcd0 { compatible = "allwinner,sunxi-lcd0"; lcd_used = <1>; lcd_dclk_freq = <72>;
        lcd_x = <1366>; lcd_ht = <1526>; lcd_hbp = <112>; lcd_hspw = <32>;
        lcd_y = <768>; lcd_vt = <790>; lcd_vbp = <19>; lcd_vspw = <5>; };""",
     ["Allwinner's own kernel", "1366x768 at 59.72 Hz, 72000 kHz, H 48/32/80, V 3/5/14"]),
    ('i2c { compatible = "amlogic, meson-gx-i2c"; };', ["Amlogic's own kernel"])],
    ids=["allwinner", "amlogic"])
def test_a_kernel_that_describes_its_screen_otherwise(node, words):
    source = f"/dts-v1/; / {{ {node} }};".encode()
    result = doctor("check", "-", stdin=source)
    assert result.status == 0 and all(each in result.out for each in (*words, "Not checked"))
    doctor("overlay", "--dtb", "-", stdin=source).refused(words[0], "mainline")


@pytest.mark.parametrize("soc, width", [("rk3568", 1368), ("rk3588", 1368), ("rk3399", 1366)])
def test_rockchip_s_vop2_rounds_the_width_up(soc, width, judge):
    result = judge("rockchip-edp", f'&host {{ compatible = "rockchip,{soc}-edp"; }};'
                   "&native { hactive = <1366>; };")
    assert result.json["panels"][0]["real_mode"]["hactive"] == width


def test_the_enabled_input_is_followed(judge):
    result = judge("rockchip-edp", f"&in_big {{ {OFF} }}; &in_lit {{ {ON} }};")
    assert result.json["panels"][0]["fed_by"] == ["/edp", "/vop-little"]


def test_a_dsi_child_needs_ports_in_later_kernels(judge):
    judge("rockchip-dsi").one("endpoint", "note", "no port")


def test_a_backlight_without_a_phandle_is_lit(check):
    result = check(compile_tree(BASES["imx6"] + "&panel { /delete-property/ backlight; };"))
    assert result.status == 0
    result.one("backlight", "note", "always lit")


def test_only_a_part_of_the_display_is_offered_for_disabling(judge):
    assert "disabled" not in judge("rk3399", NAMED_STATE).one("pin")["fix"]
    other = '/ { old { compatible = "gpio-backlight"; gpios = <&gpio 4 0>; }; };'
    assert "disabled" in judge("rk3399", other).one("pin")["fix"]


def test_overlay_warns_of_a_tcon_that_may_feed_an_encoder(ask):
    a31s = (f"/ {{ pins: lcd0-rgb888-pins {{ }}; }}; &panel {{ {STOCK} }};"
            '&tcon { compatible = "allwinner,sun6i-a31s-tcon"; pinctrl-0 = <&pins>; };')
    result = ask("a20", a31s, "--panel", B133)
    assert result.status == 0
    result.one("host", "warning", "parallel RGB")
    ask("a20", a31s.replace("rgb888", "lvds"), "--panel", B133).refused("no LVDS")


def test_overlay_follows_rockchip_s_kernel(swap):
    made = swap("rockchip-lvds", pwm_state("default") + NEW_CODEC, "--panel", B133)
    assert "rockchip,output" not in made.after.named("lvds")
    assert not made.after.named("route-panel").enabled
    assert made.after.named("pwm").strings("pinctrl-names") == ["active"]


@pytest.mark.parametrize("change, enabled", [
    ("", "endpoint@0"),
    ("&route { connect = <&vop_lit>; };", "endpoint@1"),
    # HDMI has the video port of the route.
    ("/ { hdmi { port { hdmi_in: endpoint { }; }; }; };"
     "&vop { port@0 { endpoint@1 { reg = <1>; remote-endpoint = <&hdmi_in>; }; }; };",
     "endpoint@1")])
def test_overlay_enables_one_input(change, enabled, swap):
    made = swap("rockchip-edp", INPUTS_OFF + f"&host {{ {OFF} }}; &panel {{ {OFF} }};" + change,
                "--node", "/panel", edid=edp_edid_with(FULL_HD))
    assert [node.path for node in made.after
            if node.path.startswith("/edp/ports/port@0/") and node.enabled] == [
                f"/edp/ports/port@0/{enabled}"]


def test_overlay_lists_nxp_s_fixed_clock(swap):
    made = swap("nxp", "", "--panel", B133)
    assert made.panel.cells("pixel-clocks-hz") == [74250000]
    assert made.after.named("lvds-channel@0").cells("fsl,data-width") == [18]


@pytest.mark.parametrize("base, change, words", [
    ("nxp", NXP_TWO_LINKS, "fsl,dual-channel"),
    ("nxp", NXP_TWO_LINKS + '&ldb { compatible = "acme,ldb"; };', "fsl,dual-channel"),
    ("rockchip-two-links", "", "has dual-channel"),
    ("rockchip-lvds", RK3288 + "&host { rockchip,dual-channel; };", "rockchip,dual-channel"),
    ("anx6345", "", "needs no overlay")], ids=range(5))
def test_overlay_stops_at_a_setting_that_does_not_suit(base, change, words, ask):
    ask(base, change, "--panel", B133).refused(words)
