# SPDX-License-Identifier: GPL-2.0-only
"""Each command that the manual shows is run here, or is accounted for below."""

import os
import re
import shutil
import subprocess

import pytest

from doctor.captures import cycles
from doctor.program import built
from dt.overlays import OVERLAYS, build_board, merge
from project import TOP
from simboard.datasheets import PANELS

PAGES = [TOP / "README.md", *sorted(TOP.glob("Documentation/**/*.rst"))]
COMMAND = re.compile(r"(\$ |sudo |build/|tools/|make\b|panel-(doctor|laptop-setup) |"
                     r"(cat|cd|cp|dtc|echo|find|git|ln|sigrok-cli) )")

# What is not run here, and where it is.
ELSEWHERE = {
    r"make( KDIR=|$)": "scripts/kernel/tests, with Debian's headers",
    r"make (demo|tools|compile-commands)": "test_make.py, and kunit/hosts",
    r"make (test|upstream|deb)": "CI, test-upstream and test-install",
    r"sudo (panel-laptop-setup|apt|make uninstall|make install BOARD=auto)":
        "scripts/install/tests",
    r"sudo (panel-doctor|dmesg|modinfo|modprobe|insmod|rmmod)|echo (<|50)":
        "on the simulated board",
    r"ln -s|echo '|tools/testing": "test-in-tree, which reads them from the page",
    r"find /sys": "scripts/panel-doctor/tests/test_edid.py, which reads it from the page",
    r"sudo (reboot|i2cdump)|sigrok-cli|git clone|cd ": "nowhere: they need hardware or a network",
}


def commands(page):
    text = re.sub(r"\\\n *", "", page.read_text())
    blocks = (re.findall(r"```sh\n(.*?)```", text, re.S) if page.suffix == ".md" else
              re.findall(r"(?:::|code-block:: \w+)\n\n((?: +.*\n|\n)+)", text))
    lines = [line.strip() for block in blocks for line in block.splitlines()]
    shown = [re.sub(r"^\$ | +#.*", "", line) for line in lines if COMMAND.match(line)]
    return [line for line in shown if not any(re.match(start, line) for start in ELSEWHERE)]


@pytest.fixture(scope="module")
def samples(tmp_path_factory):
    """The files that the commands name."""
    folder = tmp_path_factory.mktemp("samples")
    (folder / "build").mkdir()
    (folder / "dts").symlink_to(TOP / "dts")
    (folder / "build/panel-doctor").symlink_to(built(sanitized=False))
    for name in "panel.edid", "my-panel.bin":
        (folder / name).write_bytes(PANELS["auo,b133xw01-v7"].edid)

    capture = cycles().vcd()
    for channel, signal in enumerate(("vdd", "video", "led", "pwm", "enable")):
        capture = capture.replace(f" {signal} $end", f" D{channel} $end")
    (folder / "example.vcd").write_text(capture)

    edid = bytearray(PANELS["auo,b133xw01-v7"].edid)
    edid[113:126] = b"LP156WH4-TLN1"
    edid[127] = -sum(edid[:127]) % 256
    (folder / "EDID/Digital/LG/LGD0000").mkdir(parents=True)
    (folder / "EDID/Digital/LG/LGD0000/0").write_text(edid.hex(" "))

    work = tmp_path_factory.mktemp("overlay")
    base = OVERLAYS["imx8mp-evk-lvds"].real_bases()[0]
    shutil.copy(build_board(work, "imx8mp-evk-lvds"), folder / "panel.dtbo")
    shutil.copy(base, folder / "bare.dtb")
    shutil.copy(merge(base, build_board(work, "imx8mp-evk-lvds")).file, folder / "with-panel.dtb")
    shutil.copy(OVERLAYS["rock5-itx-edp"].real_bases()[0], folder / "with-socket.dtb")
    return folder


def board_for(command):
    if "--output" in command:
        return "with-socket.dtb"
    return "bare.dtb" if "--overlay" in command else "with-panel.dtb"


@pytest.mark.parametrize("page", [page for page in PAGES if commands(page)],
                         ids=lambda page: str(page.relative_to(TOP)))
def test_a_pages_commands_run_in_order(page, samples, tmp_path):
    folder = shutil.copytree(samples, tmp_path / "work", symlinks=True)
    environment = {"PATH": f"{folder}/build:{os.environ['PATH']}", "HOME": str(tmp_path),
                   "PANEL_DOCTOR": str(folder / "build/panel-doctor"), "PROJECT": str(TOP)}
    for command in commands(page):
        shutil.copy(folder / board_for(command), folder / "board.dtb")
        if "--save" in command:
            (folder / command.split()[-1]).unlink()
        # Both targets hand their choices to this script. The installer has tests of its own.
        run = re.sub(r"^(sudo )?make (install|dtbs) (.*)",
                     r'\3 "$PROJECT/scripts/dt/build-overlays" overlays '
                     + "".join(re.findall(r"BOARD=(\S+)", command)), command)
        result = subprocess.run(["bash", "-c", run], cwd=folder, env=environment, text=True,
                                capture_output=True)
        assert result.returncode == 0, f"{command}\n{result.stdout}{result.stderr}"
