# SPDX-License-Identifier: GPL-2.0-only
"""The live check, the pictures and the trace, on the simulated board's real kernel."""


import pytest

from doctor import edids
from doctor.captures import assert_agreement
from doctor.edids import mode_of
from doctor.program import Result, built, doctor
from doctor.trees import B133, EDP, IVO
from simboard.board import Board
from simboard.boot import boot, boot_each
from simboard.datasheets import GENERIC_EDP, PANELS
from simboard.edids import edp_edid_with
from simboard.peers import as_panel_lvds

# ASan's shadow memory does not fit into a process of User-Mode Linux.
PRELUDE = """
chmod 755 . panel-doctor
doctor() {
    mark "$1"
    shift
    ${as:-} ./panel-doctor "$@" --json && echo 0 || echo $?
    mark -
}
report() {
    mark "$1"
    ./panel-doctor report
    mark -
}
"""
CYCLES = "sim light host\npause 300\nsim blank host\npause 100\n" * 2
# The kernel adds this to the panel's own mode.
FORCED = "video=LVDS-1:1366x768M@75"
KHZ = PANELS[IVO].modes[0].khz


def making(khz):
    return {"sim,vblank-khz": f"<{khz}>"}


def files():
    return {"panel-doctor": built(sanitized=False).read_bytes()}


def result(run, name):
    text, status = run.parts[name].output.rstrip().rsplit("\n", 1)
    return Result(int(status), text[text.index("{"):], "")


@pytest.fixture(scope="module")
def life():
    """One panel, from before its module is loaded."""
    return boot(Board(IVO, edid=PANELS[IVO].edid, host=making(KHZ)), PRELUDE + """
        report unloaded-report
        doctor unloaded check
        doctor no-device pattern
        load panel_laptop
        doctor dark check
        doctor pattern pattern --seconds 0,5
        light 0
        doctor lit check
        echo alices-box >/proc/sys/kernel/hostname
        echo "panel-laptop panel: a program wrote this" >/dev/kmsg
        report lit-report
        as="setpriv --reuid=65534 --clear-groups" doctor user check
        as=
        mkdir -p root/lib/modules/$(uname -r)
        ln -s /sys /proc /dev root
        cp panel_laptop.ko root/lib/modules/$(uname -r)/panel-laptop.ko
        depmod -b root 2>/dev/null
        doctor installed check --root root
        brightness 0
        doctor zero check
        brightness 3
        blank
        light 1
        doctor forced check
        doctor busy pattern
        blank
        """, driver=None, files=files(), options=[FORCED])


@pytest.fixture(scope="module")
def boards():
    look = PRELUDE + "doctor check check\n"
    lit = PRELUDE + "light\ndoctor check check\nblank\n"
    return boot_each({
        "from EDID": (Board(edid=edids.made()), look + CYCLES),
        "no EDID": (Board(edid=b""), look + "report report"),
        "fast host": (Board(IVO, host=making(KHZ * 5 // 4)), lit),
        "no vblanks": (Board(IVO), lit),
        "no bridge driver": (Board(IVO), "sim unbind host\nrmmod lvds_codec\n" + look
                             + "load lvds_codec"),
        "no PWM driver": (Board(IVO, backlight={"pwms": "<&other 0 5000000>"}, extra=(
            'other: other { compatible = "acme,pwm"; #pwm-cells = <2>; };')), look),
        "refused": (Board(IVO, panel={
            "rotation": "<45>", "enable-delay-ms": "<1>", "pixel-clocks-hz": "<75000>",
            "power-supply": None}), look),
        "no such pin": (Board(IVO, panel={"bist-gpios": "<&gpio 999 0>"}), look),
        "any eDP": (Board(GENERIC_EDP, link="aux", edid=edp_edid_with(edids.DUAL_LINK)), look),
        "DSI": (Board(B133, link="dsi"), CYCLES + look),
        "eDP": (Board(EDP), CYCLES + look),
        "self test": (Board(IVO), "bist 1\npause 100\nbist 0\n" + CYCLES),
        "VDD stuck on": (Board(IVO, vdd={"regulator-always-on": True}), CYCLES + "pause 100"),
        "no enable gap": (Board(IVO, backlight={"post-pwm-on-delay-ms": None}), CYCLES),
    }, files=files())


def test_the_module_is_not_loaded(life):
    result(life, "unloaded").one("module", "not loaded")
    assert result(life, "unloaded").one("deferred", "waits for /panel")["node"] == "/encoder"


def test_a_sound_board(life):
    lit = result(life, "lit")
    panel = lit.json["panels"][0]
    assert (lit.status, lit.findings, panel["driver"]) == (0, [], "panel-laptop")
    assert ["(sim,host)" in text for text in lit.json["unchecked"]] == [True]
    assert (panel["drm_connector"], mode_of(panel["active_mode"])) == (
        "card0-LVDS-1", PANELS[IVO].modes[0])
    assert 200 <= panel["measured_ms"]["video-to-backlight"] < 210


def test_the_refresh_is_measured(life, boards):
    panel = result(life, "lit").json["panels"][0]
    assert panel["measured_refresh_hz"] == pytest.approx(panel["active_mode"]["refresh_hz"], 0.002)
    fast = result(boards["fast host"], "check")
    fast.one("refresh", "warning", "about 97.", "77.9 MHz")
    fast.one("active-mode", "error", "the measured mode")
    unknown = result(boards["no vblanks"], "check")
    assert (unknown.findings, unknown.json["panels"][0]["measured_refresh_hz"]) == ([], None)
    assert any("no vblanks" in text for text in unknown.json["unchecked"])


def test_the_report_of_a_lit_panel(life):
    text = life.parts["lit-report"].output
    assert all(words in text for words in (
        "state: lit", "Hz, from vblanks", "video-to-backlight", "own", "No faults found",
        "] panel-laptop panel: ", "] [drm] Initialized sim"))
    assert "alices-box" not in text and "a program wrote" not in text
    assert doctor("edid", "-", "--json", stdin=text.encode()).json["compatible"] == IVO


def test_the_report_of_a_dark_panel(life, boards):
    assert "the module is not loaded" in life.parts["unloaded-report"].output
    assert "error: /panel: the EDID does not answer" in boards["no EDID"].parts["report"].output


def test_the_loaded_module_against_the_installed_one(life):
    assert result(life, "installed").json == result(life, "lit").json


def test_a_display_that_is_off_is_no_fault(life):
    assert (result(life, "dark").status, result(life, "dark").kinds) == (0, ["off"])


def test_it_says_what_needs_root(life):
    user = result(life, "user")
    assert (user.status, user.findings) == (0, [])
    assert [text.split(":")[0] for text in user.json["unchecked"] if "needs root" in text] == [
        "the EDID's answer and the last power cycle", "the active mode"]


def test_brightness_at_zero(life):
    result(life, "zero").only("brightness", "/backlight", "1-7")


def test_an_active_mode_outside_the_limits(life):
    result(life, "forced").one("active-mode", "1360x768", "exactly 1366x768")


def test_the_pictures_keep_the_power_sequence(life):
    shown, part = result(life, "pattern"), life.parts["pattern"]
    assert [picture["name"] for picture in shown.json["pictures"]] == [
        "ramps", "lanes", "links", "frame"]
    assert (shown.status, part.driven) == (0, PANELS[IVO].modes[:1])
    assert life.waveform().light[0].fall - life.waveform().light[0].rise >= 4 * 500e6
    assert life.broken == []


def test_pattern_says_why_it_cannot_show(life):
    assert "no DRM device" in result(life, "no-device").json["error"]
    assert "another program holds" in result(life, "busy").json["error"]


def test_the_mode_from_the_edid(boards):
    found = result(boards["from EDID"], "check")
    assert (found.status, mode_of(found.json["panels"][0]["real_mode"])) == (0, edids.SINGLE_LINK)


def test_the_edid_does_not_answer(boards):
    result(boards["no EDID"], "check").only("edid", "does not answer", "no mode", "pin 4")


def test_a_refused_property_reads_as_in_the_driver_s_log(boards):
    run = boards["refused"]
    assert len(run.findings) == 4
    assert sorted(run.findings) == sorted("{value}; limit: {limit}; fix: {fix}".format(**finding)
                                          for finding in result(run, "check").findings)


def test_a_refusal_that_the_tree_does_not_show(boards):
    result(boards["no such pin"], "check").one("refused", "error", "dmesg")


def test_the_mode_from_an_edid_over_aux(boards):
    found = result(boards["any eDP"], "check")
    panel = found.json["panels"][0]
    assert (found.status, panel["connector"], mode_of(panel["real_mode"])) == (
        0, "eDP", edids.DUAL_LINK)


def test_the_kernel_s_own_driver_has_the_panel():
    shared = {**as_panel_lvds(Board(IVO)).panel, "compatible": f'"{IVO}", "panel-lvds"',
              "led-supply": "<&led>"}
    run = boot(Board(IVO, panel=shared), PRELUDE + "doctor check check", driver="panel_lvds",
               files=files())
    found = result(run, "check")
    assert found.json["panels"][0]["driver"] == "panel-lvds"
    found.one("other-driver", "error", "panel-lvds ignores led-supply")


def test_the_kernel_lacks_the_bridge_s_driver(boards):
    result(boards["no bridge driver"], "check").one("driver", "/encoder", "CONFIG_DRM_LVDS_CODEC")


def test_the_supplier_that_a_probe_waits_for(boards):
    found = result(boards["no PWM driver"], "check")
    found.one("driver", "/other", "acme,pwm")
    assert found.one("deferred", "waits for /other")["node"] == "/backlight"
    assert found.one("deferred", "waits for /backlight")["node"] == "/panel"


@pytest.mark.parametrize("name", ["DSI", "eDP"])
def test_other_links_are_sound(boards, name):
    assert result(boards[name], "check").kinds == ["off"]


@pytest.mark.parametrize("name, sound", [
    ("from EDID", True), ("DSI", True), ("eDP", True), ("self test", True),
    ("VDD stuck on", False), ("no enable gap", False)])
def test_trace_agrees_with_the_checker(boards, name, sound):
    assert (not boards[name].broken) == sound
    assert_agreement(boards[name].waveform(), boards[name].board.sheet)
