# SPDX-License-Identifier: GPL-2.0-only
"""The manual's steps for a kernel tree: built in, under kunit.py, and as a module."""

import os
import re
import shutil
import subprocess
import textwrap

import pytest

from project import TOP, script
from simboard.kernel import MAIN_SERIES

PAGE = (TOP / "Documentation/building.rst").read_text()
PANELS = "drivers/gpu/drm/panel"


def steps(name):
    return textwrap.dedent(re.search(rf":name: {name}\n\n((?:   .*\n)+)", PAGE)[1])


def shell(tree, commands):
    result = subprocess.run(["sh", "-ec", commands], cwd=tree, stdout=subprocess.PIPE, text=True,
                            stderr=subprocess.STDOUT, stdin=subprocess.DEVNULL,
                            env={"PATH": os.environ["PATH"], "HOME": str(tree),
                                 "PROJECT": str(tree / "project")})
    assert result.returncode == 0, result.stdout[-2000:]
    return result.stdout


def our_warnings(output):
    """The kernel has some of its own on User-Mode Linux."""
    return [line for line in output.splitlines() if "warning:" in line.lower() and "laptop" in line]


@pytest.fixture(scope="module")
def tree():
    """A copy made of hard links. It stays in the cache, so that only our files build again."""
    source = script("scripts/kernel/fetch-source", MAIN_SERIES)
    tree = source.parents[1] / "in-tree" / source.name
    if not tree.exists():
        tree.parent.mkdir(exist_ok=True)
        shutil.rmtree(tree.with_name("partial"), ignore_errors=True)
        subprocess.run(["cp", "-al", source, tree.with_name("partial")], check=True)
        tree.with_name("partial").rename(tree)

    # Appending to a hard link would change the shared source too.
    for name in ("Kconfig", "Makefile"):
        (tree / PANELS / name).unlink()
        shutil.copy2(source / PANELS / name, tree / PANELS)
    (tree / PANELS / "laptop").unlink(missing_ok=True)
    for old in ("project", f".kunit/{PANELS}/laptop"):
        shutil.rmtree(tree / old, ignore_errors=True)
    shutil.copytree(TOP, tree / "project", ignore=shutil.ignore_patterns("build", ".git"))
    shell(tree, steps("link-steps"))
    return tree


@pytest.fixture(scope="module")
def kunit_output(tree):
    return shell(tree, steps("kunit-steps"))


def test_kunit_py_runs_every_case(kunit_output):
    sources = "".join(path.read_text() for path in TOP.glob("kunit/suites/*.c"))
    cases = re.findall(r"KUNIT_CASE(?:_PARAM)?\((\w+)", sources)
    assert cases and [name for name in cases if f"[PASSED] {name}" not in kunit_output] == []
    assert re.search(r"Ran (\d+) tests: passed: \1$", kunit_output, re.M)
    assert our_warnings(kunit_output) == []


def test_the_driver_is_built_in(tree, kunit_output):
    assert "/panel-laptop.ko" in (tree / ".kunit/modules.builtin").read_text()
    assert re.search(r"__initcall\w*panel_laptop", (tree / ".kunit/System.map").read_text())


def test_the_driver_builds_as_a_module(tree, kunit_output):
    said = shell(tree, f"""
        scripts/config --file .kunit/.config --module DRM_PANEL_LAPTOP
        make -s ARCH=um O=.kunit olddefconfig
        make -s ARCH=um O=.kunit -j{os.cpu_count()} all""")
    assert our_warnings(said) == []
    assert "panel_laptop" not in (tree / ".kunit/System.map").read_text()
    modules = tree / ".kunit" / PANELS / "laptop"
    assert b"alias=of:N*T*Claptop-lvds-panel" in (modules / "panel-laptop.ko").read_bytes()
    assert b"panel-laptop-walk" in (modules / "kunit/suites/panel-laptop-kunit.ko").read_bytes()
