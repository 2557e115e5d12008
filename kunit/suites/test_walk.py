# SPDX-License-Identifier: GPL-2.0-only
"""The walk of walk-test.c catches faults that are planted in the sequence's source."""

import os
import re
import subprocess

import pytest

from project import TOP
from simboard.board import Board
from simboard.boot import boot
from simboard.kernel import kernel

DRIVER = TOP / "drivers/gpu/drm/panel"
# The text, what replaces it, and the rule that the walk must then find broken.
PLANTED = {
    "no_off_time": (".up = { AFTER(EDGE_VDD_OFF, vdd_off) },", "", "vdd-off-time"),
    "wrong_delay": ("AFTER(EDGE_PWM_OFF, pwm_off_to_led_off)", "AFTER(EDGE_PWM_OFF, led_to_pwm)",
                    "pwm-off-to-led-off"),
    "no_settling": ("{ AFTER(EDGE_HPD, hpd_to_video) }", "{ }", "hpd-to-video"),
    "no_retry": ("int tries = TRIES, ret;", "int tries = 1, ret;", "dark after a passing fault"),
    "no_sweep": (" || power->high & BIT(steps[level].line)", "", "inputs-low"),
    "no_link_check": ("{ LINE_LINK },", "{ },", "light without a link"),
    "hpd_trusted": ("descend(power, LEVEL_POWERED);", "", "video needs HPD"),
    "long_linger": ("may_return ? min(until, gap_end - start_up)", "may_return ? from_now(60)",
                    "video-off-to-vdd-off"),
    "lit_in_suspend": ("if (owner == OWNER_DRM || (", "if (owner >= OWNER_DRM || (",
                       "on in suspend"),
}


@pytest.fixture(scope="module")
def reports(tmp_path_factory):
    folder = tmp_path_factory.mktemp("planted")
    source = (DRIVER / "panel-laptop-power.c").read_text()
    walk = (TOP / "kunit/suites/walk-test.c").read_text()
    for name, (right, wrong, _) in PLANTED.items():
        assert source.count(right) == 1, name
        (folder / f"{name}.c").write_text(
            walk.replace('#include "panel-laptop-power.c"', source.replace(right, wrong))
            + 'MODULE_LICENSE("GPL");\n')
    (folder / "Kbuild").write_text(f"ccflags-y := -w -I{DRIVER}\n"
                                   + "".join(f"obj-m += {name}.o\n" for name in PLANTED))
    subprocess.run(["make", "-s", "-C", kernel().folder, f"M={folder}", "ARCH=um",
                    f"-j{os.cpu_count()}", "modules"], check=True, env={"PATH": os.environ["PATH"]})
    run = boot(Board(), "".join(f"mark {name}\nload {name}\n" for name in PLANTED), driver=None,
               files={f"{name}.ko": folder / f"{name}.ko" for name in PLANTED},
               options=["kunit.enable=1", "kunit.autorun=1"])
    return {name: "\n".join(run.parts[name].log) for name in PLANTED}


@pytest.mark.parametrize("name", PLANTED)
def test_a_planted_fault_is_caught(reports, name):
    found = re.findall(r"broken: (.*), at move", reports[name])
    assert PLANTED[name][2] in found
