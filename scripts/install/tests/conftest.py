# SPDX-License-Identifier: GPL-2.0-only

import shutil

import pytest

from dt.overlays import run, stand_in
from install.tests.system import OLD, STOCK_CONFIG, System, mainline_tree
from project import TOP


@pytest.fixture(scope="session")
def staged(tmp_path_factory):
    folder = tmp_path_factory.mktemp("staged")
    run(TOP / "scripts/install/stage", folder, "/usr")
    return folder


@pytest.fixture
def pi(staged, tmp_path):
    system = System(tmp_path / "a root", staged, "boot/firmware/config.txt")
    system.write(system.config, STOCK_CONFIG)
    for tree in ("bcm2711-rpi-4-b.dtb", "bcm2712-rpi-5-b.dtb"):
        shutil.copy(stand_in(tmp_path), system.config.with_name(tree))
    return system


@pytest.fixture
def evk(staged, tmp_path):
    """An i.MX8MP EVK with the kernels "old" and "new", laid out as Debian does."""
    system = System(tmp_path / "a root", staged, "boot/extlinux/extlinux.conf")
    tree = mainline_tree("imx8mp-evk.dtb")
    for kernel in ("old", "new"):
        system.write(f"usr/lib/linux-image-{kernel}/freescale/imx8mp-evk.dtb", tree)
    return system


@pytest.fixture
def armbian(board):
    """An i.MX8MP EVK that boots the kernel OLD as Armbian does."""
    system = board("boot/armbianEnv.txt", b"verbosity=1\n")
    system.write("boot/boot.scr", b"load armbianEnv.txt\nfor file in ${user_overlays}; do\n")
    system.write("boot/dtb/imx8mp-evk.dtb", mainline_tree("imx8mp-evk.dtb"))
    system.add_kernel(OLD)
    (system.root / "boot/Image").symlink_to(f"vmlinuz-{OLD}")
    return system


@pytest.fixture
def board(staged, tmp_path):
    """Makes an empty system with this boot configuration."""
    def make(config, content):
        system = System(tmp_path / "a root", staged, config)
        system.write(config, content)
        return system
    return make
