# SPDX-License-Identifier: GPL-2.0-only
"""The command line, the man page, the build and the list of panels."""

import os
import pty
import re
import shutil
import subprocess

import pytest

from doctor import edids
from doctor.labels import SPELLINGS
from doctor.program import built, doctor
from project import TOP
from simboard.datasheets import PANELS, UNKNOWN, Limit

HERE = TOP / "scripts/panel-doctor"


@pytest.mark.parametrize("command, message", [
    ("", "no command"),
    ("chek", "no such command as chek"),
    ("check --dbt x", "no option --dbt"),
    ("check -q", "no option -q"),
    ("check --dtb", "--dtb needs a value"),
    ("check --dtb a --dtb b", "twice"),
    ("check a b", 'does not expect "b"'),
    ("check a --dtb b", "twice"),
    ("check --overlay a", "needs --dtb"),
    ("check --dtb /no/such", "/no/such: No such file"),
    ("check --root /no/such", "has no device tree"),
    ("list --svg a", "list has no option --svg"),
    ("list auo", "auo,b133xw01-v7"),
    ("edid", "needs a file"),
    ("edid /", "Is a directory"),
    ("edid - --dts --c", "exclude each other"),
    ("edid - --links 3", "1 or 2"),
    ("edid - --clocks 62,5", '"5"'),
    ("edid - --clocks 62.5x", '"62.5x"'),
    ("edid - --clocks " + "60," * 65, "more than 64"),
    ("trace -", "needs --panel"),
    ("trace - --panel b133xw01-v7 --map D0=vdd", "SIGNAL=CHANNEL"),
    ("trace - --panel b133xw01-v7 --map vdd=a --map vdd=b", "twice"),
    ("trace - --panel b133xw01-v7 --samplerate fast", '"fast"'),
    ("pattern bars", "ramps, lanes, links or frame"),
    ("pattern --seconds soon", '"soon"'),
    ("pattern ramps --ppm /no/such/file --size 5x5", "16 to 4095"),
    ("pattern ramps --ppm /no/such/file", "cannot write"),
    ("pattern --device /no/such", "/no/such: No such file"),
])
def test_bad_usage(command, message):
    result = doctor(*command.split())
    result.refused(message)
    assert not result.out


@pytest.mark.parametrize("label, compatible", SPELLINGS.items())
def test_a_panel_is_named_as_on_its_label(label, compatible):
    result = doctor("list", label, "--json")
    if compatible:
        assert [panel["compatible"] for panel in result.json["panels"]] == [compatible]
        assert f"compatible\t{compatible}\n" in doctor("list", label, "--porcelain").out
    else:
        result.refused("no panel is called")


def test_only_a_byte_order_mark_chooses_the_encoding():
    # The smileys are pairs of UTF-16 units, and some pair lies across any chunk's end.
    text = "\U0001f600" * 20000 + "\n" + edids.KNOWN.hex(" ") + "\n"
    assert doctor("edid", "-", stdin=text.encode("utf-16")).status == 0
    doctor("edid", "-", stdin=text.encode("utf-16-le")).refused()
    doctor("edid", "-", stdin=b"\xff\xfe\0\xdc" + text.encode("utf-16-le")).refused()


def test_an_error_is_json_too():
    assert "No such file" in doctor("edid", "/no/such", "--json").json["error"]


def test_the_help_and_the_man_page():
    page = built(sanitized=False).with_suffix(".1")
    rendered = subprocess.run(["groff", "-man", "-ww", "-Tascii", "-P-cbou", page],
                              capture_output=True, text=True, check=True)
    assert not rendered.stderr
    assert re.search(r"--samplerate HZ\s+for a CSV file", rendered.stdout)
    assert "--map" in doctor("--help").out and "--map" not in doctor("edid", "-h").out
    assert re.fullmatch(r"panel-doctor \d+\.\d\S*\n", doctor("--version").out)


@pytest.mark.parametrize("terminal, no_color, coloured", [
    (True, "", True), (True, "1", False), (False, "", False)])
def test_colour_only_on_a_terminal(terminal, no_color, coloured):
    reader, writer = pty.openpty() if terminal else os.pipe()
    subprocess.run([built(), "edid", "-", "--clocks", "200"], input=edids.KNOWN, stdout=writer,
                   env={"TERM": "xterm", "NO_COLOR": no_color})
    output = os.read(reader, 4096)
    os.close(reader)
    os.close(writer)
    assert b"error" in output
    assert (b"\033[" in output) == coloured


def test_a_full_disk_is_reported():
    with open("/dev/full", "w") as full:
        done = subprocess.run([built(), "list"], stdout=full, stderr=subprocess.PIPE, text=True)
    assert done.returncode == 2
    assert "cannot write" in done.stderr


def test_the_build_names_missing_packages():
    done = subprocess.run([HERE / "check-build-needs", "cc", "no-pkg-config"],
                          capture_output=True, text=True)
    assert done.returncode == 1
    assert "install pkgconf libdrm-dev libglib2.0-dev libjansson-dev libkmod-dev" in done.stderr


def packages_asked_for(tmp_path, *variables, has_dpkg=True):
    """Runs the rule in a folder whose need-packages only prints what it is given."""
    (tmp_path / "scripts/make").mkdir(parents=True)
    (tmp_path / "scripts/make/need-packages").symlink_to(shutil.which("echo"))
    (tmp_path / "scripts/panel-doctor").symlink_to(HERE)
    return subprocess.check_output(
        [shutil.which("make"), "-s", "-f", TOP / "scripts/make/tools.mk", "doctor-packages",
         *variables], cwd=tmp_path, text=True,
        env={"PATH": os.environ["PATH"] if has_dpkg else str(tmp_path)})


@pytest.mark.parametrize("variables, has_dpkg, installs", [
    ((), True, False),
    (("PKG_CONFIG=absent",), True, True),
    (("PKG_CONFIG=absent",), False, False),
    (("CC=absent-linux-gnu-gcc",), True, False),
])
def test_make_tools_installs_only_what_helps(variables, has_dpkg, installs, tmp_path):
    assert ("libfdt-dev" in packages_asked_for(tmp_path, *variables, has_dpkg=has_dpkg)) == installs


@pytest.mark.parametrize("line, offers", [
    ("", ["check", "edid", "find", "list", "overlay", "pattern", "report", "trace", "wiring"]),
    ("find x --", ["--collection", "--help", "--json", "--save"]),
    ("overlay --v", ["--vdd-gpio"]),
    ("overlay --mapping j", ["jeida-18", "jeida-24"]),
    ("trace a --panel auo", sorted(each for each in PANELS if each.startswith("auo"))),
    ("pattern l", ["lanes", "links"]),
    ("edid main.", ["main.c"]),
    ("find x --collection dum", ["dump"]),
])
def test_completion(line, offers):
    script = """. /usr/share/bash-completion/bash_completion; . ./panel-doctor.bash
        COMP_LINE="$0 $1" COMP_POINT=${#COMP_LINE}
        read -ra COMP_WORDS <<<"${COMP_LINE}_"; COMP_WORDS[-1]=${COMP_WORDS[-1]%_}
        COMP_CWORD=$((${#COMP_WORDS[@]} - 1))
        _panel_doctor "$0"; printf '%s\\n' "${COMPREPLY[@]}" """
    done = subprocess.run(["bash", "-c", script, built(), line], cwd=HERE,
                          capture_output=True, text=True)
    assert sorted(done.stdout.split()) == offers


def limits(ranges):
    return {name: Limit(each["min"], each["max"]) for name, each in ranges.items()}


def test_list_agrees_with_the_datasheets():
    listing, text = doctor("list", "--json").json, doctor("list").out
    assert {panel["compatible"] for panel in listing["panels"]} == set(PANELS)
    assert limits(listing["generic"]["sequence_ms"]) == UNKNOWN.sequence_ms
    for panel in listing["panels"]:
        sheet = PANELS[panel["compatible"]]
        assert limits(panel["sequence_ms"]) == sheet.sequence_ms
        assert limits(panel["limits"])["htotal"] == sheet.htotal
        assert limits(panel["limits"])["refresh_hz"] == sheet.refresh_hz
        assert Limit(*panel["pwm_hz"].values()) == sheet.pwm_hz
        assert (panel["bus_format"], panel["bpc"]) == (sheet.bus_format, sheet.bpc)
        assert [edids.mode_of(mode) for mode in panel["modes"]] == sheet.modes
        assert f"{sheet.compatible}: {panel['name']}\n" in text
