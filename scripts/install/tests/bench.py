# SPDX-License-Identifier: GPL-2.0-only
"""Times make install and panel-laptop-setup under DESTDIR, so without apt, DKMS or an initramfs."""

import os
import shutil
import tempfile
import time
from pathlib import Path

from dt.overlays import run, stand_in
from install.tests.system import EVK, PANEL, STOCK_CONFIG, mainline_tree
from project import TOP


def measure(title: str, target_s: float | None, *command: str | Path, cache: Path) -> None:
    start, before = time.monotonic(), os.times()
    run(*command, PANEL_LAPTOP_CACHE=str(cache))
    wall, after = time.monotonic() - start, os.times()
    cpu = sum(after[2:4]) - sum(before[2:4])
    verdict = f"{target_s} s, {'met' if wall <= target_s else 'MISSED'}" if target_s else "none"
    print(f"{title:<36} {wall:6.2f} s, {cpu:6.2f} s of CPU; target: {verdict}")


def main(folder: Path) -> None:
    root, evk, cache = folder / "pi", folder / "evk", folder / "cache"
    (root / "boot/firmware").mkdir(parents=True)
    (root / "boot/firmware/config.txt").write_bytes(STOCK_CONFIG)
    shutil.copy(stand_in(folder), root / "boot/firmware/bcm2712-rpi-5-b.dtb")
    (evk / "boot/extlinux").mkdir(parents=True)
    (evk / "boot/extlinux/extlinux.conf").write_text("label a\nlinux /Image\nfdtdir /\n")
    (evk / "boot/imx8mp-evk.dtb").write_bytes(mainline_tree("imx8mp-evk.dtb"))
    install = ("make", "-C", str(TOP), f"DESTDIR={root}", "install")
    setup = root / "usr/local/sbin/panel-laptop-setup"

    measure("make install, first", None, *install, "BOARD=rpi5-dsi", f"PANEL={PANEL}", cache=cache)
    measure("make install, unchanged", 2, *install, cache=cache)
    measure("panel-laptop-setup, config.txt", 0.5, setup, f"DESTDIR={root}", "ROTATE=180",
            cache=cache)
    measure("panel-laptop-setup, extlinux.conf", 0.5, setup, f"DESTDIR={evk}", f"BOARD={EVK}",
            cache=cache)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        main(Path(scratch))
