# SPDX-License-Identifier: GPL-2.0-only
"""panel-doctor overlay, on small trees that each have one of a real board's traits."""

import random

import libfdt
import pytest

from doctor import swaps
from doctor.kernel_boards import kernel_boards
from doctor.other_panels import (CELLS, EDP_HOST, IN_CHANNEL, PARALLEL, SUPPLIERS, TIMING, bridge,
                                 controller, dsi, imx6, imx8mp, old_panel, port)
from doctor.program import doctor
from doctor.system import System
from doctor.trees import B133, EDP, IVO
from simboard.board import Board, timing, tree_source
from simboard.boot import boot, compile_tree
from simboard.datasheets import PANELS, UNKNOWN, Mode
from simboard.edids import edid_with, edp_edid_with, with_checksum

WXGA = Mode(72000, (1366, 48, 32, 80), (768, 3, 5, 14))
FULL_HD = Mode(138500, (1920, 48, 32, 80), (1080, 3, 5, 23))


def compiled(tree, symbols=False):
    return compile_tree(SUPPLIERS + tree, *["-@"] * symbols) if isinstance(tree, str) else tree


@pytest.fixture
def ask(tmp_path):
    return lambda tree, *options, symbols=False, **more: swaps.ask(
        tmp_path, compiled(tree, symbols), *options, **more)


@pytest.fixture
def swap(tmp_path):
    return lambda tree, *options, symbols=False, **more: swaps.swap(
        tmp_path, compiled(tree, symbols), *options, **more)


def real_mode(made):
    panel, = (each for each in made.check.json["panels"] if each["node"] == made.panel.path)
    return panel["real_mode"]


@pytest.mark.parametrize("symbols", [False, True])
def test_the_old_panel_is_gone_and_the_board_is_put_right(swap, symbols):
    made = swap(imx6(), "--panel", IVO, symbols=symbols)
    node = made.after.named
    assert made.check.findings == []
    assert not node("screen").enabled
    assert set(made.panel.properties) - {"phandle"} == {
        "compatible", "power-supply", "led-supply", "backlight", "enable-gpios", "pinctrl-0",
        "pinctrl-names", "data-mapping"}
    assert real_mode(made)["clock_hz"] == PANELS[IVO].modes[0].khz * 1000
    assert node("lvds-channel@0").cells("fsl,data-width") == [18]
    assert node("regulator-vdd").cells("off-on-delay-us") == [PANELS[IVO].off_ms * 1000]
    assert node("backlight").cells("pwms")[1:] == [1, 1010101, 1]
    assert node("backlight").cells("brightness-levels") == [50, 1000]
    assert node("backlight").cells("post-pwm-on-delay-ms") == [10]
    # The kernel's panel-simple knows no led-supply.
    assert node("backlight").cells("power-supply") == made.panel.cells("led-supply")
    assert made.result.json["fits_only_this_tree"] == ("by number" in made.source) == (not symbols)
    assert ("&{/regulator-vdd}" in made.source) == (not symbols)


def test_the_comment_holds_every_note(ask):
    text, notes = ask(imx6(), "--panel", IVO).out, ask(imx6(), "--panel", IVO, "--json").json
    comment = " ".join(text.partition("*/")[0].replace("\n *", " ").split())
    assert text == notes["source"]
    assert all(note in comment for note in notes["changes"] + notes["hardware"])
    assert all(word in comment for word in ("connector", "3-3.6 V", "6-21 V", "990 Hz"))


@pytest.mark.parametrize("bpc, options, mapping, family, width", [
    (6, [], "jeida-18", "spwg", 18), (8, [], "vesa-24", "spwg", 24),
    (8, ["--mapping", "JEIDA-24"], "jeida-24", "jeida", 24)])
def test_an_edid_gives_the_timing_and_both_ends_the_mapping(swap, bpc, options, mapping, family,
                                                            width):
    made = swap(imx6(), *options, edid=edid_with(WXGA, bpc=bpc))
    channel, timing = (made.after.nodes[path] for path in ("/ldb/lvds-channel@0",
                                                           "/panel-laptop/panel-timing"))
    assert made.panel.strings("data-mapping") == [mapping]
    assert (channel.strings("fsl,data-mapping"), channel.cells("fsl,data-width")) == ([family],
                                                                                      [width])
    assert timing.cells("clock-frequency") == [72000000]
    assert [tuple(timing.cells(axis + part)[0] for part in (
        "active", "front-porch", "sync-len", "back-porch")) for axis in "hv"] == [WXGA.h, WXGA.v]


@pytest.mark.parametrize("name", [name for name, sheet in PANELS.items()
                                  if sheet.link == "lvds" and sheet.least_duty_percent] + [None])
def test_the_backlight_and_the_off_time_suit_the_panel(swap, name):
    sheet = PANELS.get(name, UNKNOWN)
    made = swap(dsi("test,dsi", "ti,sn65dsi84", 2), *(["--panel", name] if name else []),
                edid=None if name else edid_with(WXGA))
    backlight = made.after.named("backlight")
    least, full = backlight.cells("brightness-levels")
    assert sheet.pwm_hz.allows(1e9 / backlight.cells("pwms")[2])
    assert least * 100 == sheet.least_duty_percent * full
    assert backlight.cells("post-pwm-on-delay-ms") == [sheet.least("pwm-to-enable")]
    assert (backlight.cells("pwm-off-delay-ms") or [0]) == [sheet.least("enable-off-to-pwm-off")]
    assert made.after.named("regulator-vdd").cells("off-on-delay-us") == [sheet.off_ms * 1000]


def test_a_tube_gets_a_slow_pwm(swap):
    made = swap(imx6(), "--panel", "auo,b140ew01-v3")
    assert 142 <= 1e9 / made.after.named("backlight").cells("pwms")[2] <= 158
    assert "led-supply" not in made.panel


def test_an_oled_is_left_to_aux(ask, tmp_path):
    oled = edp_edid_with(FULL_HD)[:108] + b"\0\0\0\xfe\0ATNA33XC20-0 \0"
    result = ask(EDP_HOST, "--json", edid=with_checksum(oled))
    made = swaps.merged(result, tmp_path / "board.dtb", tmp_path)
    assert (made.check.findings, list(made.lost_wiring())) == ([], ["backlight"])


def test_one_link_above_85_mhz_needs_the_owners_word(ask, swap):
    fast = edid_with(Mode(97750, (1600, 48, 32, 80), (900, 3, 5, 18)))
    ask(dsi("test,dsi"), edid=fast).refused("has one to give")
    assert ask(dsi("test,dsi"), "--links", "1", edid=fast).status == 1
    made = swap(dsi("test,dsi"), "--links", "1", "--beyond-limits", edid=fast)
    assert real_mode(made)["clock_hz"] == 97750000


def test_a_known_edid_gets_its_own_compatible(swap):
    panel = swap(imx6(), "--rotate", "270", edid=PANELS[B133].edid).panel
    assert (panel.strings("compatible"), panel.cells("rotation")) == ([B133], [270])


def test_a_board_without_ddc_is_told_the_ways_to_a_timing(ask, swap):
    result = ask(imx6())
    assert result.status == 1
    assert all(option in result.err for option in ("--panel", "--edid", "--ddc"))
    made = swap(imx6(), "--ddc", "/i2c")
    assert made.after.target(made.panel, "ddc-i2c-bus").enabled


def test_a_display_that_the_tree_leaves_disabled_is_enabled(swap):
    labels = ("old", "channel", "ldb", "controller", "vdd", "led", "backlight", "pwm")
    made = swap(imx6() + "".join(f'&{label} {{ status = "disabled"; }};' for label in labels),
                "--panel", IVO, "--node", "old", symbols=True)
    assert [label for label in labels if not made.after.by_label(label).enabled] == ["old"]


def test_a_timing_in_the_channel_gives_way_to_a_panel(swap):
    made = swap(IN_CHANNEL, "--panel", B133)
    out = made.after.nodes["/ldb/lvds-channel@0/port@4/endpoint"]
    assert made.after.target(out, "remote-endpoint").device is made.panel
    assert made.after.target(made.panel, "backlight").path == "/backlight"
    assert "regulator-always-on" in made.after.target(made.panel, "power-supply")
    assert made.says("hardware", "no switch for VDD")


@pytest.mark.parametrize("links, options, edid, clock_hz, pll_hz", [
    (1, ["--panel", IVO], None, 77625000, 543375000),
    (2, ["--panel", IVO], None, 77625000, 543375000),
    (2, [], edid_with(FULL_HD), 138375000, 968625000),
    (1, ["--links", "2"], edid_with(FULL_HD), 138375000, 968625000)])
def test_the_imx8mp_gets_its_links_and_its_pll(swap, links, options, edid, clock_hz, pll_hz):
    made = swap(imx8mp(links), *options, edid=edid)
    second = made.after.nodes["/bridge/ports/port@2/endpoint"]
    assert made.after.named("bridge").cells("assigned-clock-rates") == [0, pll_hz]
    assert real_mode(made)["clock_hz"] == clock_hz
    assert bool(edid) == ("remote-endpoint" in second
                          and made.after.target(second, "remote-endpoint").enabled)


def test_an_unknown_panel_is_not_left_with_the_old_pll(swap):
    made = swap(imx8mp(), "--ddc", "/i2c")
    assert made.panel.cells("pixel-clocks-hz") == [74250000, 49500000, 37125000]


def test_swapped_links_stay_swapped(swap):
    tree = dsi("test,dsi", "ti,sn65dsi84", 2).replace("odd", "x").replace("even", "odd")
    made = swap(tree.replace("-x-", "-even-"), edid=edid_with(FULL_HD))
    assert "dual-lvds-even-pixels" in made.after.nodes["/panel-laptop/ports/port@0"]


def test_two_links_by_the_hosts_own_property(swap):
    made = swap(imx6(), "--links", "2", edid=edid_with(FULL_HD))
    assert "fsl,dual-channel" in made.after.named("ldb")
    assert "/panel-laptop/port" in made.after.nodes


def test_an_am62_gives_up_its_second_transmitter(swap):
    made = swap(old_panel(2) + f"""/ {{ dss {{ compatible = "ti,am625-dss"; ports {{ {CELLS}
        {port(0, 'source', 'input')} {port(1, 'source2', 'input2')} }}; oldi-transmitters {{
        first: oldi@0 {{ ti,companion-oldi = <&second>; ports {{ {CELLS}
            {port(0, 'input', 'source')} {port(1, 'out', 'in')} }}; }};
        second: oldi@1 {{ ti,secondary-oldi; ti,companion-oldi = <&first>; ports {{ {CELLS}
            {port(0, 'input2', 'source2')} {port(1, 'out2', 'in2')} }}; }}; }}; }}; }};""",
                "--panel", IVO)
    assert made.after.named("oldi@0").cells("ti,companion-oldi") == [0]
    assert not made.after.named("oldi@1").enabled


def test_a_pi_4_gets_its_list_of_clocks(swap):
    made = swap(dsi("brcm,bcm2711-dsi1", lanes="1 2"), "--panel", B133)
    assert real_mode(made)["clock_hz"] == 62499999


def test_a_fixed_dsi_rate_follows_the_new_panel(swap):
    made = swap(dsi("fsl,imx8mm-mipi-dsim")
                + "&controller { samsung,burst-clock-frequency = <198000000>; };", "--panel", IVO)
    assert made.after.named("controller").cells("samsung,burst-clock-frequency") == [467400000]


def test_sun4i_keeps_its_fallback_and_panel_lvds_cannot_take_the_node(swap):
    made = swap(old_panel() + f"""/ {{
        engine {{ compatible = "allwinner,sun7i-a20-display-engine"; }};
        tcon {{ compatible = "allwinner,sun7i-a20-tcon0"; reset-names = "lcd", "lvds";
        ports {{ {CELLS} {port(1, 'out', 'in')} }}; }}; }};""", edid=edid_with(WXGA))
    assert made.panel.strings("compatible") == ["laptop-lvds-panel", "panel-lvds"]
    assert "width-mm" not in made.panel


def test_an_encoder_keeps_its_clock_edge_and_its_mapping_is_told(swap):
    made = swap(controller("fsl,imx6sx-lcdif") + bridge("lvds-encoder")
                + "&old { panel-timing { pixelclk-active = <0>; }; };", "--panel", IVO)
    assert made.after.nodes["/panel-laptop/panel-timing"].cells("pixelclk-active") == [0]
    assert real_mode(made)["hactive"] == 1366
    assert made.says("hardware", "was vesa-24", "takes jeida-18")


def test_a_parallel_host_needs_the_users_word(swap):
    made = swap(PARALLEL + "&source { bus-width = <18>; };", "--panel", IVO, "--node", "/panel")
    assert made.panel.cells("bus-format") == [0x1009]


@pytest.mark.parametrize("options, compatible", [([], "laptop-edp-panel"), (["--panel", EDP], EDP)])
def test_an_edp_panel_is_changed_in_place(swap, options, compatible):
    made = swap(EDP_HOST, *options)
    assert (made.panel.path, made.panel.strings("compatible")) == (made.old.path, [compatible])


def test_an_edp_panel_with_a_timing_is_replaced_and_its_follower_follows(swap):
    made = swap(EDP_HOST + f"&old {{ panel-timing {{ {TIMING} }}; }};"
                "/ { touchscreen { panel = <&old>; }; };")
    assert made.panel.path == "/edp/aux-bus/panel-laptop"
    assert made.after.target(made.after.named("touchscreen"), "panel") is made.panel


def test_an_inverted_backlight_stays_inverted(swap):
    made = swap(imx6() + "&backlight { brightness-levels = <255 254 0>; };", "--panel", IVO)
    levels = made.after.named("backlight").cells("brightness-levels")
    assert (levels[:2], levels[-1], made.check.findings) == ([1000, 950], 0, [])


def test_falling_levels_that_nothing_cuts_become_an_inverted_pwm(swap):
    made = swap(imx6() + "&backlight { brightness-levels = <0 255 128 1>;"
                "/delete-property/ enable-gpios; /delete-property/ power-supply; };",
                "--panel", IVO)
    backlight = made.after.named("backlight")
    assert (backlight.cells("pwms")[3], backlight.cells("brightness-levels")) == (0, [50, 1000])
    assert made.check.status == 0


def test_the_channel_of_a_chromebooks_pwm_is_not_taken_for_a_period(swap):
    made = swap(imx6() + '&pwm { compatible = "google,cros-ec-pwm"; #pwm-cells = <1>; };'
                "&backlight { pwms = <&pwm 1>; };", "--panel", IVO)
    assert made.after.named("backlight").cells("pwms")[1:] == [1]


@pytest.mark.parametrize("change, status, words", [
    ("&vdd { regulator-min-microvolt = <5000000>; regulator-max-microvolt = <5000000>; };", 1,
     ["DO NOT CONNECT", "5 V"]),
    ("&vdd { /delete-property/ regulator-min-microvolt; };", 0, ["Measure VDD"]),
    ("&vdd { regulator-always-on; };", 0, ["cannot be switched"]),
    ("/ { sd { vmmc-supply = <&vdd>; }; };", 0, ["feeds other devices"]),
    ("&old { reset-gpios = <&gpio 9 0>; };", 0, ["reset-gpios", "not driven"]),
    ("&led { regulator-min-microvolt = <5000000>; regulator-max-microvolt = <5000000>; };", 0,
     ["5 V", "LED pins"])])
def test_what_the_hardware_must_settle_is_said(swap, change, status, words):
    assert swap(imx6() + change, "--panel", IVO, status=status).says("hardware", *words)


def test_a_wrong_vdd_is_an_error_for_any_panel(ask):
    result = ask(imx6() + "&vdd { regulator-min-microvolt = <12000000>;"
                 "regulator-max-microvolt = <12000000>; };", edid=edid_with(WXGA))
    assert result.status == 1
    assert "12 V" in result.err


def test_an_adjustable_vdd_is_set(swap):
    made = swap(imx6() + '&vdd { compatible = "test,ldo"; regulator-min-microvolt = <1800000>;'
                "regulator-max-microvolt = <5000000>; };", "--panel", IVO)
    vdd = made.after.named("regulator-vdd")
    assert vdd.cells("regulator-min-microvolt") == vdd.cells("regulator-max-microvolt") == [3300000]
    assert "off-on-delay-us" not in vdd


EXAMPLES = ("dts/examples/dsi-bridge.dtso", "dts/examples/parallel-encoder.dtso")
SECOND = '/ { other { compatible = "panel-lvds"; }; };'


@pytest.mark.parametrize("tree, options, edid, words", [
    ("", [], None, ["no panel", "--overlay", *EXAMPLES]),
    (PARALLEL, [], None, ["--node /panel", *EXAMPLES]),
    (imx6() + '&old { status = "disabled"; };', [], None, ["is disabled", "--node /screen"]),
    (imx6() + SECOND, [], None, ["2 LVDS or eDP panels", "--node /screen", "--node /other"]),
    (imx6() + SECOND, ["--node", "/other"], None, ["nothing in the tree feeds"]),
    (imx6(), ["--node", "/gpio"], None, ["no panel", "/screen"]),
    (imx6(), ["--node", "/none"], None, ["does not have"]),
    (imx6(), ["--ddc", "/gpio"], None, ["no I2C bus"]),
    (imx6(), [], edid_with(FULL_HD), ["two LVDS links", "--links 2"]),
    (dsi("test,dsi"), ["--links", "2"], edid_with(FULL_HD), ["has one to give"]),
    (imx6() + "&ldb { fsl,dual-channel; };", ["--panel", IVO], None, ["fdtput -d"]),
    (imx6(), ["--panel", IVO, "--links", "2"], None, ["has 1"]),
    (imx6(), ["--rotate", "45"], None, ["180 or 270"]),
    (imx6(), ["--links", "3"], None, ["1 or 2"]),
    (imx6(), ["--panel", IVO, "--mapping", "vesa-24"], None, ["takes jeida-18"]),
    (imx6(), ["--mapping", "rgb"], None, ["jeida-24 or vesa-24"]),
    (imx6(), ["--panel", "acme,x1"], None, [IVO]),
    (imx6(), ["--panel", EDP], None, ["takes eDP", "sends LVDS"]),
    (imx6(), [], edp_edid_with(WXGA), ["takes eDP", "sends LVDS"]),
    (EDP_HOST, ["--panel", IVO], None, ["takes LVDS", "sends eDP"]),
    (EDP_HOST, ["--links", "1"], None, ["are for LVDS"]),
    ("/ { screen@0 { }; };" + imx6(), ["--panel", IVO], None, ["cannot tell /screen"]),
], ids=lambda value: value[0] if isinstance(value, list) and value else "")
def test_a_refusal_gives_the_next_step(ask, tree, options, edid, words):
    result = ask(tree, *options, edid=edid)
    result.refused(*words)
    assert not result.out


def test_the_advice_on_fsl_dual_channel_works(swap):
    tree = libfdt.Fdt(compile_tree(SUPPLIERS + imx6() + "&ldb { fsl,dual-channel; };"))
    tree.delprop(tree.path_offset("/ldb"), "fsl,dual-channel")
    assert swap(bytes(tree.as_bytearray()), "--panel", IVO).check.findings == []


def test_names_that_the_tree_has_are_not_taken_again(swap):
    made = swap(imx6() + "/ { laptop_in: panel-laptop { }; };", "--panel", IVO, symbols=True)
    assert made.panel.path == "/panel-laptop-2"
    assert made.after.by_label("laptop_in").path == "/panel-laptop"


def test_a_makers_overlay_may_bring_the_panel(ask, tmp_path):
    (tmp_path / "maker.dtbo").write_bytes(compile_tree(
        "/dts-v1/; /plugin/;" + old_panel().replace("/ {", "&{/} {", 1)
        + "&out { remote-endpoint = <&in>; };", "-@"))
    result = ask(imx6(port(4, "out", ""), ""), "--overlay", tmp_path / "maker.dtbo", "--panel", IVO,
                 symbols=True)
    (tmp_path / "ours.dtbo").write_bytes(compile_tree(result.out, "-@"))
    assert doctor("check", "--dtb", tmp_path / "board.dtb", "--overlay", tmp_path / "maker.dtbo",
                  "--overlay", tmp_path / "ours.dtbo").status == 0


def test_the_running_system(tmp_path):
    system = System(tmp_path, Board(IVO))
    doctor("overlay", "--root", tmp_path).refused("already a laptop panel", "--dtb")
    system.write("sys/firmware/devicetree/base/panel/compatible", b"panel-lvds\0")
    result = doctor("overlay", "--root", tmp_path, "--panel", B133)
    assert (result.status, f'compatible = "{B133}";' in result.out) == (0, True)


def test_the_module_lights_the_new_panel_and_keeps_every_rule(swap):
    """The old panel's board breaks the IVO's limits of PWM, and of the LED supply's order."""
    old = Board(IVO, backlight={"pwms": "<&pwm 0 50000 0>", "post-pwm-on-delay-ms": None,
                                "power-supply": "<&led>"},
                panel={"compatible": '"panel-lvds"', "led-supply": None,
                       "panel-timing": timing(33000, (800, 40, 8, 40), (480, 9, 3, 9))})
    made = swap(compile_tree(tree_source(old.nodes())), "--panel", IVO)
    run = boot(Board(IVO), "light\nblank\npause 100\nlight", files={"board.dtb": made.after.file})
    assert (run.broken, run.findings, set(run.driven)) == ([], [], {PANELS[IVO].modes[0]})
    assert all(run.times(rule) for rule in PANELS[IVO].sequence_ms)


def test_text_from_a_tree_stays_text(swap):
    pieces = ["*/", "/*", '"', "\\", "\n", "\x1b", "\xe9", "}; / { planted; ", '/include/ "x"', " "]
    choose = random.Random(1).choices
    texts = ["".join(choose(pieces, k=30)) for _ in range(3)]
    for text in ["*/ /dts-v1/; / { planted; }; /*", *texts]:
        quoted = '"' + "".join(f"\\{byte:03o}" for byte in text.encode()) + '"'
        made = swap(imx6() + f"""/ {{ model = {quoted}; }};
            &old {{ compatible = {quoted}, "panel-lvds"; pinctrl-names = {quoted}; }};""",
                    "--panel", IVO)
        assert not any("planted" in node for node in made.after)


def test_a_name_that_dtc_cannot_spell_is_never_source(ask, swap):
    blob = compile_tree(SUPPLIERS + imx6() + "/ { a_label: a-node { }; };", "-@")
    assert "a;b{}" not in swap(blob.replace(b"\0channel\0", b"\0a;b{}cd\0"), "--panel", IVO).source
    ask(blob.replace(b"screen", b"s};/{a"), "--panel", IVO).refused("cannot spell")


SAMPLE = {"imx6q-sabresd": B133, "imx8mp-evk-mx8-dlvds-lcd1": IVO, "tegra20-paz00": IVO,
          "k3-am625-sk-microtips-mf101hie-panel": IVO, "sc7180-acer-aspire1": "laptop-edp-panel"}


def test_some_of_the_kernels_boards(tmp_path):
    """make test-boards tries them all."""
    boards = {board.name.rpartition("/")[2]: board for board in kernel_boards()}
    made = []
    for name, panel in SAMPLE.items():
        result = doctor("overlay", "--json", "--dtb", boards[name].file, "--panel", panel,
                        "--node", boards[name].panels[0].path)
        made.append(swaps.merged(result, boards[name].file, tmp_path / name))
    assert [(each.errors, list(each.lost_wiring())) for each in made] == [([], [])] * len(made)

    # One overlay with a fault, to show that dt-schema looks at the new node.
    faulty = doctor("overlay", "--json", "--dtb", made[0].before.file, "--panel", B133)
    faulty.json["source"] = faulty.json["source"].replace("data-mapping =", "mapping =", 1)
    *sound, found = swaps.schema_complaints(
        [*made, swaps.merged(faulty, made[0].before.file, tmp_path / "faulty")])
    assert sound == [set()] * len(made)
    assert "'mapping'" in str(found)
