# SPDX-License-Identifier: GPL-2.0-only
"""panel-doctor check on what people have in place of a compiled tree."""

import re
from pathlib import Path

import pytest

from doctor import edids
from doctor.bases import BASES
from doctor.program import ENVIRONMENT, doctor
from project import EDID_CORPUS
from simboard.boot import compile_tree

CASES = Path(__file__).parent / "cases"
SOURCE = BASES["imx6"] + '&panel {\n\tlabel = "lid";\n};\n'
NEXT_COMMANDS = ("sudo panel-doctor check", "/sys/firmware/fdt")


def check(text, *options):
    return doctor("check", "-", "--json", *options,
                  stdin=text.encode() if isinstance(text, str) else text)


@pytest.fixture(scope="module")
def verdict():
    result = check(compile_tree(SOURCE, "-@"))
    assert result.json["panels"]
    return result.json


def test_source_is_judged_as_its_blob(verdict):
    savings = {name: save(SOURCE) for name, save in edids.SAVINGS.items() if "title" not in name}
    savings["from a forum"] = "```\n" + SOURCE.replace("\t", "\xa0").replace(
        '"lid"', "\u201clid\u201d") + "```\n"
    for name, text in savings.items():
        assert check(text).json == verdict, name


def test_includes_are_found_as_in_the_kernel(verdict, tmp_path, monkeypatch):
    board = tmp_path / 'linux/arch/arm/boot/dts/a "b.dts'
    board.parent.mkdir(parents=True)
    board.write_text('#include "soc.dtsi"\n#include <dt-bindings/ours.h>\n/ { x = <ONE>; };\n')
    board.with_name("soc.dtsi").write_text(SOURCE)
    doctor("check", board).refused("cpp failed", "_b.dts:2", "dt-bindings/ours.h", "CPATH")

    header = tmp_path / "include/dt-bindings/ours.h"
    header.parent.mkdir(parents=True)
    header.write_text("#define ONE 1\n")
    assert doctor("check", board, "--json").json == verdict

    header.parent.rename(tmp_path / "dt-bindings")
    monkeypatch.setitem(ENVIRONMENT, "CPATH", str(tmp_path))
    assert doctor("check", board, "--json").json == verdict


def test_an_overlay_may_be_source_or_a_fragment(tmp_path):
    change = "&{/ldb} { /delete-property/ x; status = \"disabled\"; };\n"
    expected = check(compile_tree(SOURCE + change, "-@"))
    assert expected.json != check(SOURCE).json
    for text in change, "/dts-v1/;\n/plugin/;\n" + change:
        (tmp_path / "change").write_text(text)
        assert check(SOURCE, "--overlay", tmp_path / "change").json == expected.json


def test_broken_source_gets_its_line():
    check("/dts-v1/;\n\n/ { a = <1> };\n").refused("source", "dtc failed", "-:3.", *NEXT_COMMANDS)


def test_a_missing_program_is_named(tmp_path, monkeypatch):
    monkeypatch.setitem(ENVIRONMENT, "PATH", str(tmp_path))
    check(SOURCE).refused("apt-get install device-tree-compiler")
    check("#define A\n" + SOURCE).refused("apt-get install cpp")


def test_source_that_grows_past_the_limit(tmp_path):
    (tmp_path / "part").write_text("x" * 1000 * 1000 + "\n")
    (tmp_path / "a.dts").write_text("/dts-v1/;\n" + '#include "part"\n' * 20)
    doctor("check", tmp_path / "a.dts").refused("cpp failed", "size limit")


@pytest.mark.parametrize("name, words", [
    ("fragment", ["fragment of device tree source", "--overlay", "error: line 7",
                  "1280x800 at 0.06 Hz", "<71100000>"]),
    ("dmesg", ["is a kernel log", "error: line 2", 'status = "disabled" in the cdn-dp']),
    ("config", ["config.txt", "dtmerge", "1366x768 at 59.97 Hz"]),
])
def test_a_posted_file_is_recognised(name, words):
    text = (CASES / f"posted/posted-{name}.txt").read_text()
    check(text).refused(*words, *NEXT_COMMANDS)
    check(edids.SAVINGS["UTF-16"](text)).refused(*words)


@pytest.mark.parametrize("line, words", [
    ("Jan 05 10:00:00 pi kernel: platform panel: deferred probe pending", "waits for a supplier"),
    ("[Mon Jan  5 10:00:00 2026] panel-lvds: probe of panel failed with error -22", "gave up"),
    ("\0\x1b[32m[  2.1] \x1b[0m[drm] Cannot find any crtc or sizes", "no connected"),
    ("sn65dsi83 1-002c: failed to lock PLL, ret=-110", "DSI clock"),
    ("[ 3.2] rockchip-dp ff970000.edp: AUX CH cmd reply timeout!", "does not answer on AUX"),
    ("[ 3.2] rockchip-dp ff970000.edp: LT EQ failed!", "does not train"),
    ("[ 3.2] [drm:analogix_dp_bridge_atomic_enable] *ERROR* failed to get hpd single ret = -110",
     "force-hpd"),
    ("[ 1.8] rockchip-pwm fe6e0000.pwm: No active pinctrl state", 'pinctrl-names = "active"'),
    ("[ 1.8] tc358775 1-000f: Error -6 reading from subaddress 0x580", "does not answer on I2C"),
    ("[ 1.8] [drm:drm_bridge_attach] *ERROR* failed to attach bridge /a to encoder None-34: -517",
     "note: line 1"),
    ("<3>[ 2.1] panel-laptop panel: a \x1b; limit: b; fix: c", "a \\x1b\n  limit: b\n  fix:   c"),
])
def test_a_log_s_line_is_explained(line, words):
    check(line).refused("is a kernel log", "line 1: ", words)


def test_a_log_s_other_faults_and_repeats_are_left_alone():
    result = check("[ 1.0] platform sound: deferred probe pending\n"
                   "[ 1.1] dwmmc_rockchip fe320000.mmc: failed to get clock\n"
                   + "[ 1.2] rockchip-dp ff970000.edp: LT CR failed!\n" * 2)
    assert (result.status, re.findall(r": line (\d+)", result.err)) == (2, ["3"])


def test_the_shared_cases():
    folder = EDID_CORPUS.parent / "cases"
    if not folder.exists():
        pytest.skip(f"{folder} is missing")
    rows = [line.split("\t") for line in (folder / "expected.tsv").read_text().splitlines()]
    rows = [row for row in rows if "--dtb" in row[1]]
    assert rows
    for name, command, statuses, must, must_not in rows:
        result = doctor(*command.format(folder / name).split())
        said = result.out + result.err
        assert str(result.status) in statuses and re.search(must, said, re.I), name
        assert not (must_not and re.search(must_not, said, re.I)), name


def test_faults_in_config_txt():
    check("dtoverlay=vc4-fkms-v3d\ndtoverlay=" + "x" * 89).refused(
        "line 1: vc4-fkms-v3d", "line 2: the line has 99 characters")


def test_any_other_text_gets_the_next_command():
    check("My screen is dark.\n").refused("not a device tree", *NEXT_COMMANDS)
