# SPDX-License-Identifier: GPL-2.0-only
"""A board's files in a folder, for DESTDIR."""

import functools
import os
import re
import shutil
import subprocess

import pytest

from dt.overlays import run
from dt.tree import Tree
from project import BUILD, TOP, script
from simboard.datasheets import PANELS
from simboard.edids import with_checksum

CASES = TOP / "scripts/install/tests/cases"
PANEL = "auo,b133xw01-v7"
EVK = "imx8mp-evk-lvds"
OLD, NEW = "6.12.1-old", "6.13.1-new"


def unknown(edid):
    """The same timing under a product code and a name that the table does not have."""
    return with_checksum(edid[:10] + b"\xff\xff" + edid[12:72] + (b"\0\0\0\x10" + bytes(14)) * 3
                         + bytes(2))


ONE_LINK, TWO_LINKS = unknown(PANELS[PANEL].edid), unknown(PANELS["innolux,n156hge-lg1"].edid)

# As the Raspberry Pi's trees have them, for the stand-in.
BUSES = """/dts-v1/; /plugin/;
&gpio {
    i2c_pins: i2c-pins { brcm,pins = <2 3>; brcm,function = <4>; };
    spi_pins: spi-pins { brcm,pins = <7 8 9 10 11>; brcm,function = <4>; };
};
&{/} {
    arm_i2c: arm-i2c { pinctrl-names = "default"; pinctrl-0 = <&i2c_pins>; status = "disabled"; };
    spi: spi { pinctrl-names = "default"; pinctrl-0 = <&spi_pins>; status = "disabled"; };
    __overrides__ { i2c_arm = <&arm_i2c>, "status"; spi = <&spi>, "status"; };
};"""

script_once = functools.cache(script)

STOCK_CONFIG = b"""# See the manual
dtparam=audio=on
dtoverlay=vc4-kms-v3d

[cm4]
otg_mode=1

[all]
"""


def rescued(text):
    """A boot configuration after the manual's advice for a board that does not start."""
    kept = []
    for line in text.splitlines(keepends=True):
        if "panel-laptop-" in line and not line.startswith("#"):
            line = re.sub(r"[^\s=]*panel-laptop-\S*", "", line)
            if len(line.replace("=", " ").split()) == 1:
                continue
        kept.append(line)
    return "".join(kept)


def mainline_tree(name, series="6.12"):
    return (script_once("scripts/dt/build-base-trees", series) / name).read_bytes()


def compile_overlay(source, overlay):
    overlay.parent.mkdir(parents=True, exist_ok=True)
    subprocess.run(["dtc", "-q", "-@", "-I", "dts", "-O", "dtb", "-o", overlay], input=source,
                   text=True, check=True)
    return overlay


class System:
    def __init__(self, root, staged, config):
        self.root = root
        self.program = staged / "usr/sbin/panel-laptop-setup"
        self.config = root / config

    def write(self, path, content):
        path = self.root / path
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content)
        return path

    def append(self, content):
        self.write(self.config, self.config.read_bytes() + content)

    def files(self):
        return {str(path.relative_to(self.root)): path.is_file() and path.read_bytes()
                for path in self.root.rglob("*")}

    def add_kernel(self, release, module=True):
        self.write(f"boot/vmlinuz-{release}", f"image of {release}".encode())
        (self.root / f"lib/modules/{release}/kernel").mkdir(parents=True)
        if module:
            self.add_module(release)

    def add_module(self, release):
        return self.write(f"lib/modules/{release}/updates/dkms/panel-laptop.ko.xz", b"")

    def setup(self, arguments="", dtmerge="none", **variables):
        return run(self.program, *arguments.split(), DESTDIR=str(self.root), DTMERGE=dtmerge,
                   PANEL_DOCTOR=str(BUILD / "panel-doctor"), **variables)

    def make(self, *arguments, **variables):
        return run("make", "-C", TOP, f"DESTDIR={self.root}", *arguments, **variables)

    def edid(self, content):
        return self.write(self.root.with_name("edid"), content)

    def runs_on(self, *compatibles):
        self.write("sys/firmware/devicetree/base/compatible",
                   "".join(f"{name}\0" for name in compatibles).encode())

    def add_buses(self):
        tree = self.config.with_name("bcm2711-rpi-4-b.dtb")
        buses = compile_overlay(BUSES, self.root.with_name("buses.dtbo"))
        shutil.copy(self.merged(tree, buses).file, tree)

    def parameters(self):
        """Those on the overlay's line in config.txt, and on the dtparam lines that continue it."""
        lines, = re.findall(r"^dtoverlay=panel-laptop-[^,\n]*(.*(?:\ndtparam=.*)*)",
                            self.config.read_text(), re.MULTILINE)
        return set(re.split(",|\ndtparam=", lines)) - {""}

    def before_each(self, command, script):
        """A PATH on which the shell's script runs before each such command on a file here."""
        wrapper = self.root.with_name("bin") / command
        wrapper.parent.mkdir(exist_ok=True)
        wrapper.write_text(f"""#!/bin/sh
            case "$*" in *"{self.root}"*) {script} ;; esac
            exec {shutil.which(command)} "$@"\n""")
        wrapper.chmod(0o755)
        return f"{wrapper.parent}:{os.environ['PATH']}"

    def merged(self, tree, *overlays):
        """The tree as U-Boot hands it to the kernel."""
        file = self.root.with_name("merged.dtb")
        run("fdtoverlay", "-i", self.root / tree, "-o", file,
            *(self.root / name for name in overlays))
        return Tree(file)

    def assert_refuses(self, arguments, message):
        before = self.files()
        with pytest.raises(ValueError, match=message):
            self.setup(arguments)
        assert self.files() == before
