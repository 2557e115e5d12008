# SPDX-License-Identifier: GPL-2.0-only
"""Nobody else's edit to a boot file is lost, and two runs take turns."""

import fcntl
import os
import subprocess

import pytest

from install.tests.system import STOCK_CONFIG
from project import BUILD

LINE = b"dtoverlay=panel-laptop-rpi4-dsi\n"


@pytest.mark.parametrize("command, last_argument", [("sync", "*"), ("mv", "*/config.txt")])
def test_a_line_that_comes_before_the_rename_stays(pi, command, last_argument):
    path = pi.before_each(command, f"""case "$*" in {last_argument})
        grep -q theirs "{pi.config}" || echo theirs=1 >>"{pi.config}" ;; esac""")
    pi.setup("BOARD=rpi4-dsi", PATH=path)
    assert pi.config.read_bytes() == STOCK_CONFIG + b"theirs=1\n" + LINE


def test_a_file_that_keeps_changing_is_left_to_the_other_program(pi):
    path = pi.before_each("sync", f'echo theirs=1 >>"{pi.config}"')
    with pytest.raises(ValueError, match="config.txt keeps changing"):
        pi.setup("BOARD=rpi4-dsi", PATH=path)
    assert pi.config.read_bytes() == STOCK_CONFIG + b"theirs=1\n" * 3
    assert list(pi.root.rglob("*panel-laptop*")) == []


def test_a_run_reads_the_file_only_once_the_other_has_ended(pi):
    turn = os.open(pi.root, os.O_RDONLY)
    fcntl.flock(turn, fcntl.LOCK_EX)
    with subprocess.Popen([pi.program, f"DESTDIR={pi.root}", "BOARD=rpi4-dsi"], text=True,
                          env={**os.environ, "PANEL_DOCTOR": str(BUILD / "panel-doctor")},
                          stdout=subprocess.DEVNULL, stderr=subprocess.PIPE) as second:
        said = second.stderr.readline()
        pi.append(LINE.replace(b"\n", b",rotate=90\n"))
        os.close(turn)
        second.communicate()
    assert said.startswith("Waiting for another run") and second.returncode == 0
    assert pi.config.read_bytes() == STOCK_CONFIG + LINE.replace(b"\n", b",rotate=90\n")
