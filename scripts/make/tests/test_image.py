# SPDX-License-Identifier: GPL-2.0-only
"""The commands of the Yocto recipe and the Buildroot package, without either system."""

import hashlib
import re
import subprocess

import pytest

from dt.tree import Tree
from project import TOP

RECIPE = (TOP / "scripts/image/yocto/panel-laptop_git.bb").read_text()
OVERLAY = "panel-laptop-rpi4-dpi.dtbo"


def yocto(folder):
    variables = {"S": TOP, "B": folder, "D": folder / "root", "DEPLOYDIR": folder / "images",
                 "BUILD_CC": "gcc", "PANEL_LAPTOP_BOARD": "rpi4-dpi",
                 "PANEL_LAPTOP_CHOICES": "ROTATE=180"}
    (folder / "images").mkdir()
    tasks = "".join(re.findall(r"^do_\S+ {\n(.*?)^}", RECIPE, re.M | re.S))
    subprocess.run(["sh", "-ec", re.sub(r"\${(\w+)}", lambda name: str(variables[name[1]]), tasks)],
                   check=True)
    return folder / "images"


def buildroot(folder):
    for part in "drivers", "dts", "scripts":
        (folder / part).symlink_to(TOP / part)
    steps = "".join(f"\t$(PANEL_LAPTOP_{step}_CMDS)\n"
                    for step in ("BUILD", "INSTALL_TARGET", "INSTALL_IMAGES"))
    subprocess.run(
        ["make", "-f", "-", "HOSTCC=gcc", "INSTALL=install", f"TARGET_DIR={folder}/root",
         f"BINARIES_DIR={folder}/images", "BR2_PACKAGE_RPI_FIRMWARE=y",
         'BR2_PACKAGE_PANEL_LAPTOP_BOARD="rpi4-dpi"',
         'BR2_PACKAGE_PANEL_LAPTOP_CHOICES="ROTATE=180"'], text=True, check=True,
        input=f'qstrip = $(subst ",,$1)\ninclude {TOP}/scripts/image/buildroot/panel-laptop.mk\n'
              f"{folder}/stamp:\n{steps}")
    return folder / "images/rpi-firmware/overlays"


@pytest.mark.parametrize("build", [yocto, buildroot])
def test_the_chosen_overlay_reaches_the_root_and_the_boot_partition(build, tmp_path):
    for folder in build(tmp_path), tmp_path / "root/boot/overlays":
        assert [path.name for path in folder.iterdir()] == [OVERLAY]
        assert Tree(folder / OVERLAY).named("panel-laptop").cells("rotation") == [180]


def test_the_recipe_has_the_licences_checksum():
    assert f"md5={hashlib.md5((TOP / 'COPYING').read_bytes()).hexdigest()}" in RECIPE
