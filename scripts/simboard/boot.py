# SPDX-License-Identifier: GPL-2.0-only
"""Runs a shell scenario on the simulated board."""

import os
import re
import signal
import subprocess
import tempfile
import threading
from collections.abc import Mapping, Sequence
from pathlib import Path

from project import TOP
from simboard.board import Board
from simboard.kernel import Kernel, kernel
from simboard.run import Run

# A kernel warning, oops, lockdep or KASAN report, or leak.
TROUBLE = re.compile(r"WARNING:|BUG:|Oops|Kernel panic|Call Trace:|INFO: (possible|task|trying)"
                     r"|new suspected memory leaks|unbalanced disables|ERROR: memory leak")
END = re.compile(r"sim: \d+ end$")
BASE_MODULES = "drm_kms_helper drm_shmem_helper drm_display_helper drm_dp_aux_bus"


class BootError(Exception):
    """The scenario did not finish, or the kernel complained."""


def compile_tree(source: str, path: Path) -> None:
    subprocess.run(["dtc", "-q", "-@", "-o", str(path)], input=source, text=True, check=True)


def _init(board: Board, scenario: str, driver: str | None) -> str:
    bridge = {"encoder": "lvds_codec", "dsi": "regmap_i2c ti_sn65dsi83"}
    links = dict.fromkeys([board.link, board.second.link if board.second else ""])
    high = ",".join(board.high_at_boot)
    return "\n".join([
        "#!/bin/sh", 'cd "${0%/*}"', "exec >output 2>&1", "set -e", ". ./guest.sh",
        "trap 'sim poweroff' EXIT",
        f"load {BASE_MODULES}",
        f"insmod sim_board.ko {high and 'high_at_boot=' + high}",
        f"sim edid {(board.edid or b'').hex() or 'none'}",
        "sim hpd " + ("never" if board.hpd_ms is None or "hpd" not in board.sheet.pins
                      else str(round(board.hpd_ms * 1000))),
        "load pwm_bl " + " ".join(bridge.get(link, "") for link in links),
        f"mark load\nload {driver}\nmark loaded" if driver else "",
        scenario, "mark finished", ""])


def _execute(command: list[str], folder: Path, timeout: float) -> list[str]:
    """Return the kernel's log, up to its last word before it halts or restarts."""
    log = []
    with subprocess.Popen(command, cwd=folder, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE,
                          stderr=subprocess.STDOUT, text=True, errors="replace",
                          start_new_session=True) as process:
        watchdog = threading.Timer(timeout, os.killpg, (process.pid, signal.SIGKILL))
        watchdog.start()
        try:
            for line in process.stdout or ():
                log.append(line.rstrip("\n"))
                if END.search(log[-1]):
                    break
        finally:
            watchdog.cancel()
            os.killpg(process.pid, signal.SIGKILL)
    return log


def _check(run: Run) -> None:
    trouble = next((i for i, line in enumerate(run.log) if TROUBLE.search(line)), None)
    if trouble is not None:
        problem, lines = "the kernel complained", run.log[max(trouble - 10, 0):trouble + 60]
    elif not run.events("end") or not {"finished", "last"} & set(run.marks):
        problem, lines = "the scenario did not finish", run.log[-40:]
    else:
        return
    raise BootError("\n".join([problem, *lines, "--- its output:", run.output[-3000:]]))


def boot(board: Board, scenario: str, *, driver: str | None = "panel_laptop",
         debug: bool = False, on: Kernel | None = None, in_overlay: bool = False,
         files: Mapping[str, bytes | Path] | None = None, options: Sequence[str] = (),
         timeout: float = 300) -> Run:
    """Boot, load the driver unless it is None, run the scenario and power off.

    guest.sh has the scenario's vocabulary. One that ends the run itself says "mark last" first.
    files are put in its folder, which is also the firmware path; NAME.ko replaces a module.
    With in_overlay, the display's nodes are left to "sim overlay display.dtbo".
    """
    built = on or kernel(debug)
    # Not under the project, whose path might not suit a kernel command line.
    with tempfile.TemporaryDirectory(prefix="simboard-", dir="/tmp") as name:
        folder = Path(name)
        contents: dict[str, bytes | Path] = {
            "guest.sh": TOP / "scripts/simboard/guest.sh",
            "init": _init(board, scenario, driver).encode(),
            **{f"{module}.ko": path for module, path in built.modules.items()}, **(files or {})}
        for file, content in contents.items():
            if isinstance(content, Path):
                (folder / file).symlink_to(content)
            else:
                (folder / file).write_bytes(content)
        (folder / "init").chmod(0o755)
        (folder / "output").touch()
        compile_tree(board.source(with_display=not in_overlay), folder / "board.dtb")
        if in_overlay:
            compile_tree(board.overlay_source(), folder / "display.dtbo")

        log = _execute([
            str(built.folder / "linux"), f"mem={256 if debug else 128}M", "time-travel=inf-cpu",
            "time-travel-start=1700000000", "dtb=board.dtb", f"uml_dir={folder}", "con=null",
            "con0=null,fd:2", "console=tty0", "ignore_loglevel", "printk.time=0", "rootfstype=hostfs",
            "rw", f"init={folder}/init", f"firmware_class.path={folder}", *options],
            folder, timeout)
        run = Run(board, log, (folder / "output").read_text(errors="replace"))
    _check(run)
    return run
