# SPDX-License-Identifier: GPL-2.0-only
"""The linters and type checkers, over every file of the project."""

import os
import re
import shutil
import subprocess
import sys

import pytest

from project import BUILD, TOP, script
from simboard.kernel import MAIN_SERIES

FILES = [path for path in map(TOP.joinpath, subprocess.check_output(
    ["git", "ls-files", "-z", "--cached", "--others", "--exclude-standard"], cwd=TOP,
    text=True).split("\0")) if path.is_file() and "/tests/cases/" not in str(path)]
C = [path for path in FILES if path.suffix in (".c", ".h")]
PYTHON = [path for path in FILES if path.suffix == ".py"]
SHELL = [path for path in FILES if path.suffix in (".sh", ".bash")
         or re.match(rb"#!/bin/(ba)?sh", path.read_bytes())]
TEXT = {path: path.read_text(errors="replace") for path in FILES if path.suffix != ".png"}

# Where checkpatch is wrong: the path's start, the kind of complaint, and a pattern for the line.
MISJUDGED = [
    ("drivers/gpu/drm/panel/panel-laptop-compat.h", "LINUX_VERSION_CODE", "^#if"),
    ("drivers/gpu/drm/panel/panel-laptop-compat.h", "CONSTANT_COMPARISON", "LINUX_VERSION_CODE"),
    # The table of hosts passes lists of fields to macros, which cannot be parenthesised.
    ("drivers/gpu/drm/panel/plan/panel-laptop-host", "COMPLEX_MACRO", "^#define"),
    ("scripts/panel-doctor/hosts/table.c", "MACRO_ARG_REUSE", "^#define"),
    # A maker's kernel is told by the very nodes that mainline has no binding for.
    ("drivers/gpu/drm/panel/plan/panel-laptop-host.c", "UNDOCUMENTED_DT_STRING", "PANEL_LAPTOP_"),
    # A loop's macro names its variable several times.
    ("scripts/panel-doctor/", "MACRO_ARG_REUSE", "^#define for_each_"),
    ("scripts/panel-doctor/", "MACRO_ARG_PRECEDENCE", "^#define for_each_"),
    # The simulated devices have no binding, and the shim exports nothing.
    ("kunit/simboard/module/", "UNDOCUMENTED_DT_STRING", '"sim,'),
    ("kunit/hosts/module/", "UNDOCUMENTED_DT_STRING", '"sim,'),
    ("scripts/panel-doctor/shim/", "EXPORT_SYMBOL", "^#define"),
    # It knows neither these libraries, nor these logging functions, nor this attribute.
    ("scripts/panel-doctor/", "CAMELCASE", r"drm[A-Z]|LLVMFuzzer|_eDP|PRI[a-z]|\bG[A-Z][a-z]"),
    ("scripts/panel-doctor/", "LONG_LINE_STRING", ""),
    ("scripts/panel-doctor/", "LINE_SPACING", "g_auto|json_auto_t"),
    ("scripts/panel-doctor/", "SPACING", r"g_auto(ptr)?\("),
    ("scripts/panel-doctor/", "REPEATED_WORD", r'"\{s'),
    ("scripts/panel-doctor/", "VOLATILE", "sig_atomic_t"),
]


def assert_silent(*command):
    result = subprocess.run(command, cwd=TOP, stdout=subprocess.PIPE, stderr=subprocess.STDOUT,
                            text=True, env={**os.environ, "MAKEFLAGS": ""})
    assert (result.returncode, result.stdout) == (0, ""), result.stdout


def relative(paths):
    return [str(path.relative_to(TOP)) for path in paths]


@pytest.mark.parametrize("name", relative(C))
def test_checkpatch(name, tmp_path_factory):
    source = script("scripts/kernel/fetch-source", MAIN_SERIES)
    # It learns the kernel's own names from the tree, and caches them where it runs.
    result = subprocess.run(
        [source / "scripts/checkpatch.pl", f"--root={source}", "--strict", "--quiet", "--terse",
         "--no-summary", "--show-types", "--file", TOP / name], text=True, capture_output=True,
        cwd=tmp_path_factory.getbasetemp())
    assert (result.stderr, bool(result.returncode)) == ("", bool(result.stdout))

    def is_misjudged(complaint):
        number, kind = re.search(r":(\d+): \w+:(\w+):", complaint).groups()
        line = TEXT[TOP / name].split("\n")[int(number) - 1]
        return any(name.startswith(start) and kind == wrong and re.search(pattern, line)
                   for start, wrong, pattern in MISJUDGED)

    assert [said for said in result.stdout.splitlines() if not is_misjudged(said)] == []


def test_the_modules_build_at_w1_without_a_warning(tmp_path):
    shutil.copy(TOP / "Kbuild", tmp_path)
    for folder in ("drivers", "kunit"):
        shutil.copytree(TOP / folder, tmp_path / folder, ignore=shutil.ignore_patterns("*.o"))
    kernel = script("scripts/kernel/build-uml", MAIN_SERIES)
    make = ["make", "-s", "-C", kernel, "ARCH=um", f"M={tmp_path}"]
    assert_silent(*make, "W=1", "PANEL_LAPTOP_TESTS=y", "modules")
    assert_silent(*make[:-1], f"M={tmp_path}/kunit/hosts", "W=1",
                  f"KBUILD_EXTRA_SYMBOLS={tmp_path}/Module.symvers", "modules")
    assert_silent(*make, "C=2", "CF=-Wsparse-error", "modules")


def test_shellcheck():
    assert_silent("shellcheck", "--external-sources", *relative(SHELL))


def test_flake8():
    assert_silent(sys.executable, "-m", "flake8", *relative(PYTHON))


def test_mypy():
    source = [path for path in PYTHON if not re.match(r"test_|check_|conftest", path.name)
              and "tests" not in path.relative_to(TOP).parts]
    # The real hosts ask panel-doctor through this helper of its tests.
    source.append(TOP / "scripts/panel-doctor/tests/doctor/program.py")
    assert_silent(sys.executable, "-m", "mypy", "--strict", "--no-error-summary",
                  f"--cache-dir={BUILD}/mypy", *relative(source))


def test_every_file_names_its_licence():
    assert relative(path for path, text in TEXT.items() if path.name != "COPYING"
                    and "SPDX-License-Identifier: " not in text[:300]) == []


def test_only_the_compat_header_asks_for_the_kernels_version():
    assert [path.name for path in C if re.search(r"\bLINUX_VERSION_|\bKERNEL_VERSION\b", TEXT[path])
            ] == ["panel-laptop-compat.h"]
