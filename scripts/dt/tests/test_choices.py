# SPDX-License-Identifier: GPL-2.0-only
"""The make variables, and what the overlays take from the driver's table."""

import re
import shutil

import pytest

from doctor.labels import SPELLINGS
from dt.overlays import (EXAMPLES, OVERLAYS, as_choices, build, build_board, merge_board,
                         panels_list, run)
from dt.tree import Tree
from project import TOP
from simboard.datasheets import GENERIC, GENERIC_EDP, PANELS, UNKNOWN, UNKNOWN_EDP, Limit

TABLE = "drivers/gpu/drm/panel/panel-laptop-panels.c"
# Its limits exclude each of the usual backlight settings.
NEW_PANEL = """
#define HZ_PER_KHZ 1000UL
    PANEL("test,new", {
        .connector_type = DRM_MODE_CONNECTOR_LVDS,
        .links = 1,
        .modes = { { .pixelclock = 70000 * HZ_PER_KHZ } },
        .delays = {
            .pwm_to_enable = { .min = 4 }, /* T9 */
            .enable_off_to_pwm_off = { .min = 7 }, // T9
            .vdd_off = 2 * 400,
        },
        .led_mv = { 6000, 21000 },
        .pwm_hz = { 2 * HZ_PER_KHZ, 0xfa0 },
        .least_duty_percent = 12,
    }),"""
TIMING = ("CLOCK_FREQUENCY=69300000 HACTIVE=1366 HFP=048 HSYNC=0x20 HBP=10 "
          "VACTIVE=768 VFP=3 VSYNC=6 VBP=16")


def backlight(tree):
    """Hertz, the least duty in percent, and the two gaps in milliseconds."""
    node = tree.named("backlight-laptop")
    least, most = node.cells("brightness-levels")
    return (1e9 / node.cells("pwms")[2], 100 * least / most,
            *node.cells("post-pwm-on-delay-ms"), *node.cells("pwm-off-delay-ms"))


def project_with_new_panel(folder):
    for part in ("dts", "scripts/dt", "scripts/make", "scripts/panel-doctor/shim",
                 "scripts/panel-doctor/hosts", "scripts/panel-doctor/common", "drivers"):
        shutil.copytree(TOP / part, folder / part)
    start = "panel_laptop_of_match[] = {"
    (folder / TABLE).write_text((TOP / TABLE).read_text().replace(
        start, start + NEW_PANEL))
    return folder


@pytest.mark.parametrize("sheet", [*PANELS.values(), UNKNOWN, UNKNOWN_EDP],
                         ids=[*PANELS, GENERIC, GENERIC_EDP])
def test_each_panel_gets_a_backlight_within_its_datasheet(sheet, tmp_path):
    """With nothing set, the panel is the unknown one, whose limits are those of every sheet."""
    board = "rock5-itx-edp" if sheet.link == "edp" else "imx8mp-evk-lvds"
    named = {"PANEL": sheet.compatible.upper()} if sheet.compatible in PANELS else {}
    tree = merge_board(tmp_path, board, **named)
    hertz, duty, on_ms, off_ms = backlight(tree)
    assert tree.panel.strings("compatible") == [sheet.compatible]
    assert sheet.link == "edp" or ("/panel-laptop/ports/port@1" in tree.nodes) == (sheet.links == 2)
    off_us, = tree.target(tree.panel, "power-supply").cells("off-on-delay-us")
    assert off_us == 1000 * sheet.off_ms
    assert sheet.pwm_hz.allows(hertz) and duty >= sheet.least_duty_percent
    assert sheet.sequence_ms.get("pwm-to-enable", Limit()).allows(on_ms)
    assert sheet.sequence_ms.get("enable-off-to-pwm-off", Limit()).allows(off_ms)


def test_a_new_entry_reaches_the_installed_copy_which_needs_no_compiler(tmp_path):
    """CC is for the board, as when cross-installing, and must not be asked."""
    top, share = project_with_new_panel(tmp_path / "project"), tmp_path / "share"
    (top / "dts/boards.list").write_text("rpi4-dpi config.txt none none\n")
    run(top / "scripts/dt/stage", share, CC="false", ROTATE="45")
    shutil.rmtree(top)
    tree = merge_board(tmp_path, "rpi4-dpi", share, PANEL="test,new", HOSTCC="false")
    assert backlight(tree) == pytest.approx((3000, 12, 4, 7), rel=1e-5)
    parameter = (share / "overlays/panel-laptop-rpi4-dpi.dtbo").read_bytes()
    assert all(b"{new=%s," % value in parameter
               for value in (b"'test,new'", b"333333", b"120", b"4", b"7", b"810000"))


# By board and choices: what the merged tree then has, as the end of a node's path, a property
# and its value. The last is a CCFL panel.
IN_THE_TREE = {
    "cm5-dsi ROTATE=90 LANES=2 DSI0=1 DATA_MAPPING=VESA-24 VDD_GPIO=22 LED_GPIO=23 "
    "BACKLIGHT_GPIO=24 BRIDGE_GPIO=25 BRIDGE_ADDR=45": """
        panel-laptop rotation 90; panel-laptop data-mapping "vesa-24"; dsi-0 status "okay"
        panel-laptop ddc-i2c-bus &i2c_csi_dsi0; i2c-0/bridge@2d reg 45
        port@0/endpoint data-lanes 1 2
        regulator-laptop-vdd gpio &gpio 22 0; regulator-laptop-led gpio &gpio 23 0
        backlight-laptop enable-gpios &gpio 24 0; bridge@2d enable-gpios &gpio 25 0""",
    "rpi5-dsi": "port@0/endpoint data-lanes 1 2 3; regulator-laptop-vdd regulator-boot-on absent",
    "cm4-dsi": "port@0/endpoint data-lanes 1 2 3 4; panel-laptop beyond-limits absent",
    "rpi5-dsi LINKS=2 VDD_BOOT_ON=1 I2C_BUS=i2c1": """
        port@0/endpoint data-lanes 1 2 3 4; i2c-1/bridge@2c compatible "ti,sn65dsi84"
        regulator-laptop-vdd regulator-boot-on; regulator-laptop-led regulator-boot-on""",
    "cm5-edp EDP_LANES=2 REFCLK_HZ=19200000 EDP_BITS=8": """
        port@1/endpoint data-lanes 0 1; clock-laptop-bridge clock-frequency 19200000
        aux-bus/panel bus-format 0x100a""",
    f"cm5-edp REFCLK_HZ=none {TIMING}": """
        bridge@2c clocks absent; aux-bus/panel pixel-clocks-hz 128000000 162000000""",
    "rpi4-dpi DPI_FORMAT=rgb666 SDA_GPIO=none VDD_GPIO=none PWM_GPIO=26 BEYOND_LIMITS=0": """
        panel-laptop bus-format 0x1009; dpi pinctrl-0 &dpi_18bit_gpio0; pwm-0 gpios &gpio 26 0
        panel-laptop ddc-i2c-bus absent; i2c-laptop status "disabled"
        regulator-laptop-vdd regulator-always-on; regulator-laptop-vdd gpio absent
        panel-laptop beyond-limits absent""",
    # With a supply or an enable, pwm-backlight stops its PWM, whose pin may then idle high.
    "imx8mp-evk-lvds LED_GPIO=None BACKLIGHT_GPIO=NONE PWM_HZ=1000 PWM_INVERT=1": """
        backlight-laptop power-supply absent; backlight-laptop enable-gpios absent
        backlight-laptop pwms &pwm2 0 1000000 1""",
    f"beagleplay-lvds {TIMING} VSYNC_INVERT=1 DE_INVERT=1 PIXCLK_INVERT=0 WIDTH_MM=293 "
    "HEIGHT_MM=165": """
        panel-laptop/panel-timing clock-frequency 69300000; panel-timing hactive 1366
        panel-timing hfront-porch 48; panel-timing hsync-len 32; panel-timing hback-porch 10
        panel-timing vactive 768; panel-timing vfront-porch 3; panel-timing vsync-len 6
        panel-timing vback-porch 16; panel-timing hsync-active 1; panel-timing vsync-active 0
        panel-timing de-active 0; panel-timing pixelclk-active absent
        panel-laptop width-mm 293; panel-laptop height-mm 165""",
    "rpi4-dpi PREPARE_DELAY_MS=5 ENABLE_DELAY_MS=0 DISABLE_DELAY_MS=7 UNPREPARE_DELAY_MS=500 "
    f"BEYOND_LIMITS=1 {TIMING} CLOCK_FREQUENCY=97750000": """
        panel-laptop prepare-delay-ms 5; panel-laptop enable-delay-ms 0
        panel-laptop disable-delay-ms 7; panel-laptop unprepare-delay-ms 500
        regulator-laptop-vdd off-on-delay-us 0; panel-laptop beyond-limits""",
    "rpi4-dpi PANEL=b140ew01-v3": f"backlight-laptop pwms &pwm 0 {10 ** 9 // 150} 0"}


@pytest.mark.parametrize("given", IN_THE_TREE, ids=lambda given: given[:40])
def test_a_choice_reaches_the_tree(given, tmp_path):
    board, _, choices = given.partition(" ")
    tree = merge_board(tmp_path, board, **as_choices(choices))
    for path, name, *words in map(str.split, re.split("[;\n]", IN_THE_TREE[given].strip())):
        found = [node.properties[name] for node in tree
                 if node.path.endswith(f"/{path}") and name in node]
        assert found == ([] if words == ["absent"] else [b"".join(
            tree.by_label(word[1:]).properties["phandle"] if word[0] == "&" else
            word[1:-1].encode() + b"\0" if word[0] == '"' else int(word, 0).to_bytes(4, "big")
            for word in words)]), (path, name)


def test_a_new_row_is_all_that_a_choice_needs(tmp_path):
    top = project_with_new_panel(tmp_path / "project")
    with (top / "dts/choices.list").open("a") as table:
        table.write("TILT board all number 1..9 tilt= panel/tilt - How far it leans.\n")
    assert merge_board(tmp_path, "rpi4-dpi", top, TILT="7").panel.cells("tilt") == [7]
    assert "tilt" in Tree(tmp_path / OVERLAYS["rpi4-dpi"].file).nodes["/__overrides__"]
    with pytest.raises(ValueError, match="TILT is '10'; limit: 1 to 9; .*How far it leans"):
        build_board(tmp_path, "rpi4-dpi", top, TILT="10")
    assert "How far it leans. (1 to 9)" in run(top / "scripts/dt/describe-choices", "help")


def test_the_manuals_tables_are_up_to_date():
    assert run(TOP / "scripts/dt/describe-choices", "manual") == \
        (TOP / "Documentation/choices.rst").read_text(), "run: make choices-page"


@pytest.mark.parametrize("typed, offered", [
    ("VDD_", "VDD_GPIO= VDD_BOOT_ON="), ("ROTATE=1", "180"), ("BOARD=rpi3", "rpi3-dpi"),
    ("--ch", "--check"), ("EDID=", "")])
def test_completion(typed, offered):
    line = f"panel-laptop-setup LINKS=2 {typed}"
    assert run("bash", "-c", 'eval "$("$0" completion)"; _panel_laptop_setup; echo ${COMPREPLY[*]}',
               TOP / "scripts/dt/describe-choices", COMP_LINE=line, COMP_POINT=str(len(line)),
               PANELS_LIST=panels_list()).strip() == offered


@pytest.mark.parametrize("label, compatible", SPELLINGS.items())
def test_panel_takes_the_spellings_that_panel_doctor_takes(label, compatible, tmp_path):
    if compatible:
        board = "rock5-itx-edp" if PANELS[compatible].link == "edp" else "rpi4-dpi"
        assert merge_board(tmp_path, board, PANEL=label).panel.strings("compatible") == [compatible]
    else:
        with pytest.raises(ValueError, match="PANEL is .*; limit: one of "):
            build_board(tmp_path, "rpi4-dpi", PANEL=label)


def test_a_panel_without_a_board_goes_to_the_boards_that_can_drive_it(tmp_path):
    panel = "auo,b133xw01-v7"
    build(tmp_path, "rpi4-dpi", "rock5-itx-edp", PANEL=panel)
    assert f"{panel}\0".encode() in (tmp_path / OVERLAYS["rpi4-dpi"].file).read_bytes()
    assert panel.encode() not in (tmp_path / OVERLAYS["rock5-itx-edp"].file).read_bytes()


def test_a_copy_of_an_example_builds_anywhere_with_any_line_ends(tmp_path):
    copy = tmp_path / "my board.dtso"
    copy.write_bytes(b"\xef\xbb\xbf" + EXAMPLES[0].read_bytes().replace(b"\n", b"\r\n"))
    build(tmp_path, copy, EXAMPLES[0])
    assert (tmp_path / "my board.dtbo").read_bytes() == \
        (tmp_path / "examples" / f"{EXAMPLES[0].stem}.dtbo").read_bytes()


@pytest.mark.parametrize("choices, message", [
    ("BOARD=rpi3-dsi", "BOARD is rpi3-dsi; limit: one of .* rpi4-dsi "),
    ("PANEL=b133", "PANEL is b133; limit: one of .*auo,b133xw01-v7"),
    ("ROTATE=45", "ROTATE is 45; limit: one of 0 90 180 270; fix"),
    ("ROTATE=90>;", r"ROTATE is 90\\>\\;; limit"),
    ("LANES=2", "LANES is set; limit: it differs by board; fix: add BOARD="),
    ("BOARD=rpi4-dsi LANES=4", "LANES is 4; limit: one of 2; fix"),
    ("BOARD=cm4-dsi DSI0=1 LANES=3", "LANES is 3; limit: one of 2; fix"),
    ("BOARD=rpi4-dpi LANES=2", "limit: rpi4-dpi has no such choice; fix: remove LANES"),
    ("BOARD=rpi4-dsi VDD_GPIO=18", "PWM_GPIO and VDD_GPIO are both 18; limit: one use a pin"),
    ("BOARD=rpi4-dsi VDD_GPIO=2", "VDD_GPIO is 2; limit: one of 4 .* 27 none; fix"),
    ("BOARD=rpi4-dsi PWM_GPIO=none", "fix: add BACKLIGHT_GPIO=none"),
    ("BOARD=rpi4-dsi PWM_HZ=1kHz", "PWM_HZ is '1kHz'; limit: 50 to 100000"),
    ("BOARD=rpi4-dsi BRIDGE_ADDR=2d", "BRIDGE_ADDR is '2d'; limit"),
    ("BOARD=rpi4-dsi I2C_BUS=i2c_csi_dsi0", "limit: one of i2c0 i2c1 "),
    ("BOARD=rpi4-dpi BRIDGE_ADDR=0x2d", "limit: rpi4-dpi has no such choice"),
    ("BOARD=rpi4-dpi DPI_FORMAT=rgb666 BACKLIGHT_GPIO=19", "limit: one of 22 .* 27 none; fix"),
    ("BOARD=rpi4-dpi DPI_FORMAT=rgb888 PWM_GPIO=18", "PWM_GPIO is 18; limit: one of none; fix"),
    ("BOARD=rpi5-edp REFCLK_HZ=none", "cannot read the EDID.*fix: add EDID=FILE, PANEL="),
    (f"BOARD=cm4-edp REFCLK_HZ=none {TIMING}", "cm4-edp makes no DSI clock that the bridge"),
    ("BOARD=rock3b-edp TREE_KERNEL=mainline", "limit: rock3b-edp fits only rockchip"),
    ("BOARD=nanopc-t4-edp TREE_KERNEL=rockchip", "limit: nanopc-t4-edp fits only mainline"),
    ("BOARD=rock3b-edp VDD_GPIO=none", "limit: rock3b-edp has no such choice"),
    ("BOARD=rpi4-dsi PANEL=panasonic,vvx16t028j00", "an eDP panel; limit: rpi4-dsi drives LVDS"),
    ("BOARD=rock5-itx-edp PANEL=laptop-lvds-panel", "an LVDS panel; limit: .* drives eDP"),
    ("BOARD=beagleplay-lvds PANEL=auo,b133xw01-v7 LINKS=2", "has its own; fix: remove LINKS"),
    ("BOARD=rpi4-dsi LINKS=2", "LINKS is 2; limit: one of 1; fix"),
    ("BOARD=cm4-edp DSI0=1", "limit: cm4-edp has no such choice"),
    ("BOARD=rpi5-edp REFCLK_HZ=25000000", "limit: one of 12000000 "),
    ("BOARD=rpi5-edp PANEL=panasonic,vvx16t028j00", "limit: rpi5-edp makes 200000 kHz"),
    (f"BOARD=rpi4-dsi {TIMING} CLOCK_FREQUENCY=85000001", "up to 85 MHz; fix: choose a board with"),
    (f"BOARD=cm4-dsi {TIMING} CLOCK_FREQUENCY=85000001", "give LINKS=2, or give BEYOND_LIMITS=1"),
    ("BOARD=rpi5-dpi DPI_FORMAT=rgb666", "only 4 bits a colour.*fix: wire rgb666-padhi"),
    ("BOARD=rpi4-dsi ENABLE_DELAY_MS=3001", "limit: 0 to 3000"),
    ("PANEL=b133xw01-v7 WIDTH_MM=293 HEIGHT_MM=165", "has its own; fix: remove WIDTH_MM"),
    ("BOARD=rpi4-dsi PANEL=n156hge-lg1", "a panel with 2 links; limit: rpi4-dsi has one"),
    ("BOARD=rpi4-dsi HDMI=0", "limit: rpi4-dsi has no such choice"),
    ("BOARD=imx8mp-evk-lvds BRIDGE_GPIO=EXP_P1_5", "has no such choice"),
    (f"BOARD=rpi4-dsi {TIMING} CLOCK_FREQUENCY=69300", "'69300'; limit: 20000000 to .* in Hz"),
    (f"BOARD=rpi4-dsi {TIMING} CLOCK_FREQUENCY=69.3", "CLOCK_FREQUENCY is '69.3'; limit"),
    (f"BOARD=rpi4-dsi {TIMING} HFP=0", "HFP is '0'; limit: 1 to 8191"),
    (f"BOARD=rpi4-dsi {TIMING} HFP=1+1", r"HFP is '1\+1'; limit"),
    (f"BOARD=rpi4-dsi {TIMING} HBP= VBP=", "HBP VBP not set; limit: .* go together"),
    ("BOARD=rpi4-dsi WIDTH_MM=293", "HEIGHT_MM not set"),
    ("BOARD=rpi4-dsi HSYNC_INVERT=1", "limit: it is part of a timing"),
    ("BOARD=bananapi-m1-lvds WIDTH_MM=293 HEIGHT_MM=165", "has no such choice")])
def test_a_bad_choice_is_refused_and_the_old_overlays_stay(choices, message, tmp_path):
    old = tmp_path / OVERLAYS["rpi4-dsi"].file
    old.write_text("old")
    choices = as_choices(choices)
    with pytest.raises(ValueError, match=message):
        build(tmp_path, "rpi4-dsi", *({choices.get("BOARD")} & OVERLAYS.keys() or ["rpi4-dpi"]),
              **choices)
    assert list(tmp_path.iterdir()) == [old] and old.read_text() == "old"


@pytest.mark.parametrize("board, choices, message", [
    ("rpi5-dpi", "DPI_FORMAT=rgb666 FORCE=1", "DPI_FORMAT is rgb666"),
    ("rpi4-dsi", "VDD_GPIO=5", "VDD_GPIO is 5; limit: .*pulled high")])
def test_a_doubtful_choice_is_built_with_a_warning(board, choices, message, tmp_path):
    with pytest.raises(ValueError, match=f"^warning: {message}"):
        build(tmp_path, board, **as_choices(choices))
    assert (tmp_path / OVERLAYS[board].file).exists()


def test_a_missing_c_compiler_is_named(tmp_path):
    with pytest.raises(ValueError, match="no-cc is missing.*install the packages gcc and libc6"):
        run(TOP / "scripts/dt/build-overlays", tmp_path, HOSTCC="no-cc")


def test_a_missing_compiler_is_named(tmp_path):
    for program in ("dirname", "awk", "sh", "cpp"):
        (tmp_path / program).symlink_to(shutil.which(program))
    with pytest.raises(ValueError, match="dtc is missing; install the package device-tree-comp"):
        run(TOP / "scripts/dt/build-overlays", tmp_path, PATH=str(tmp_path))
