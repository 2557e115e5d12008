# SPDX-License-Identifier: GPL-2.0-only
"""The make targets that a newcomer types first."""

import json
import os
import re
import subprocess

import pytest

from doctor.program import doctor
from project import BUILD, TOP
from simboard.datasheets import PANELS, Mode
from simboard.edids import edid_with


def make(*arguments):
    environment = {name: value for name, value in os.environ.items()
                   if name not in ("MAKEFLAGS", "MAKELEVEL")}
    result = subprocess.run(["make", *arguments], cwd=TOP, env=environment, text=True,
                            stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
    return result.returncode, result.stdout


def test_help_lists_every_target_that_the_documents_use():
    listed = set(re.findall(r"^(\S+)", make("help")[1], re.M)) | {"help"}
    text = "".join(path.read_text() for path in [TOP / "README.md", *TOP.glob("Doc*/**/*.rst")])
    used = set(re.findall(r"(?:^ *|(?<!:doc:)`|sudo )make ([a-z][a-z_-]+)\b", text, re.M))
    kernels_own = {"olddefconfig"}
    assert {"demo", "test", "install"} < used and used - listed - kernels_own == set()


def test_the_demo_shows_each_rule_beside_its_limit_and_draws_the_pins():
    status, said = make("demo", "PANEL=IVO,M140NWR2-R2")
    assert status == 0 and "1 of 1 lit" in said
    for rule, limit in PANELS["ivo,m140nwr2-r2"].switched_ms.items():
        measured = re.search(rf"^  {rule} +([\d.]+)\S* +{limit}  ok$", said, re.M)
        assert limit.allows(float(measured[1]))
    assert re.search(r"^  enable +_+/-+\\_+$", said, re.M)

    capture = TOP / re.search(r"The capture is (\S+)", said)[1]
    traced = doctor("trace", capture, "--panel", "ivo,m140nwr2-r2", "--json")
    assert (traced.status, traced.json["power_ups"]) == (0, 2)
    assert capture.read_text().startswith("$timescale 1 us")


@pytest.mark.parametrize("khz, outcome", [(138500, "1 of 1 lit"), (10000, "too slow")])
def test_the_demo_takes_a_users_edid_from_any_file_name(tmp_path, khz, outcome):
    file = tmp_path / "it's `my` panel; 1.txt"
    edid = edid_with(Mode(khz, (1920, 48, 32, 80), (1080, 3, 5, 23)))
    file.write_text(edid.hex(" ").upper() + "\r\n", encoding="utf-16")
    status, said = make("demo", f"EDID={file}")
    assert outcome in said and (status == 0) == ("lit" in outcome)


@pytest.mark.parametrize("choice, words", [("PANEL=ivo", ["'ivo'", *PANELS]),
                                           ("EDID=/nowhere", ["/nowhere", "No such file"])])
def test_the_demo_refuses_a_bad_choice(choice, words):
    status, said = make("demo", choice)
    assert status and all(word in said for word in words) and "Traceback" not in said


def test_compile_commands_has_a_working_command_for_each_c_file(tmp_path):
    assert make("compile-commands")[0] == 0
    entries = {entry["file"]: entry
               for entry in json.loads((BUILD / "compile_commands.json").read_text())}
    assert {str(path) for folder in ("drivers", "scripts", "kunit/suites", "kunit/simboard")
            for path in (TOP / folder).rglob("*.c")} <= set(entries)

    for name in "drivers/gpu/drm/panel/panel-laptop-power.c", "scripts/panel-doctor/main.c":
        entry = entries[str(TOP / name)]
        arguments = [word for word in entry["arguments"] if not word.startswith("-Wp,-MMD")]
        subprocess.run([*arguments, "-fsyntax-only"], cwd=entry["directory"], check=True)
