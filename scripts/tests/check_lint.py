# SPDX-License-Identifier: GPL-2.0-only
"""The linters and type checkers, over every file of the project."""

import os
import re
import shutil
import subprocess
import sys

import pytest

from project import BUILD, TOP, script
from simboard.kernel import MAIN_SERIES, write_rows

FILES = [path for path in map(TOP.joinpath, subprocess.check_output(
    ["git", "ls-files", "-z", "--cached", "--others", "--exclude-standard"], cwd=TOP,
    text=True).split("\0")) if path.is_file()]
C = [path for path in FILES if path.suffix in (".c", ".h")]
PYTHON = [path for path in FILES if path.suffix == ".py"]
SHELL = [path for path in FILES if path.suffix == ".sh"
         or re.match(rb"#!/bin/(ba)?sh", path.read_bytes())]
TEXT = {path: path.read_text(errors="replace") for path in FILES if path.suffix != ".png"}

# What checkpatch may not complain of, by the start of a path.
EXEMPT = {
    # Version tests are its job.
    "drivers/gpu/drm/panel/panel-laptop-compat.h": "LINUX_VERSION_CODE,CONSTANT_COMPARISON",
    # libdrm and libFuzzer have such names. Messages stay whole, as in the kernel, but
    # checkpatch allows that only for the kernel's logging functions.
    "scripts/doctor/": "CAMELCASE,LONG_LINE_STRING",
    # C gives a signal handler no other kind of flag.
    "scripts/doctor/pattern/command.c": "VOLATILE",
}


def assert_silent(*command, cwd=TOP):
    result = subprocess.run(command, cwd=cwd, stdout=subprocess.PIPE, stderr=subprocess.STDOUT,
                            text=True, env={**os.environ, "MAKEFLAGS": ""})
    assert (result.returncode, result.stdout) == (0, ""), result.stdout


def relative(paths):
    return [str(path.relative_to(TOP)) for path in paths]


@pytest.mark.parametrize("name", relative(C))
def test_checkpatch(name, tmp_path_factory):
    source = script("kernel/fetch-source", MAIN_SERIES)
    exempt = [f"--ignore={types}" for start, types in EXEMPT.items() if name.startswith(start)]
    # It caches the kernel's own names in the folder that it runs in.
    assert_silent(source / "scripts/checkpatch.pl", f"--root={source}", "--strict", "--quiet",
                  "--terse", "--no-summary", "--show-types", *exempt, "--file", TOP / name,
                  cwd=tmp_path_factory.getbasetemp())


def test_the_modules_build_at_w1_without_a_warning(tmp_path):
    shutil.copy(TOP / "Kbuild", tmp_path)
    for folder in ("drivers", "kunit"):
        shutil.copytree(TOP / folder, tmp_path / folder, ignore=shutil.ignore_patterns("*.o"))
    make = ["make", "-s", "-C", script("kernel/build-uml", MAIN_SERIES), "ARCH=um", f"M={tmp_path}"]
    assert_silent(*make, "W=1", "PANEL_LAPTOP_TESTS=y", f"DATASHEET_ROWS={write_rows()}", "modules")
    assert_silent(*make, "C=2", "CF=-Wsparse-error", "modules")


def test_shellcheck():
    assert_silent("shellcheck", "--external-sources", *relative(SHELL))


def test_flake8():
    assert_silent(sys.executable, "-m", "flake8", *relative(PYTHON))


def test_mypy():
    source = [path for path in PYTHON if not re.match(r"test_|check_|conftest", path.name)
              and "tests" not in path.relative_to(TOP).parts]
    assert_silent(sys.executable, "-m", "mypy", "--strict", "--no-error-summary",
                  f"--cache-dir={BUILD}/mypy", *relative(source))


def test_every_file_names_its_licence():
    assert relative(path for path, text in TEXT.items() if path.name != "COPYING"
                    and "SPDX-License-Identifier: " not in text[:300]) == []


def test_only_the_compat_header_asks_for_the_kernels_version():
    assert [path.name for path in C if re.search(r"\bLINUX_VERSION_|\bKERNEL_VERSION\b", TEXT[path])
            ] == ["panel-laptop-compat.h"]
