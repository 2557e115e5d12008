# SPDX-License-Identifier: GPL-2.0-only
"""An install, an update, a kernel upgrade and an uninstall, each stopped at every step.

DKMS, dpkg, depmod and initramfs-tools are the real ones. The kernel's packages are stand-ins of
Armbian's kind, with the display driver in the initramfs. Each operation runs once, and the files
are saved before each command that changes them, as a kill there would leave them. Every saved
state must be safe to boot, and the way on must work from it. The tests run in order.
"""

import os
import shutil

import pytest

from dt.overlays import stand_in
from install.tests.root import APT, Root, needs_root
from install.tests.system import CASES, EVK, STOCK_CONFIG, mainline_tree

pytestmark = needs_root

CONFIG = "verbosity=1\n"
CHANGING_FOLDERS = "boot etc usr/lib/dracut usr/lib/modules usr/local usr/src var/lib/dkms " \
    "var/lib/dpkg var/lib/initramfs-tools var/lib/panel-laptop"
MAKE = "make -C /home/user/project"
# What apt runs after any later package.
NEXT_APT_RUN = "/usr/local/share/panel-laptop/package-hook"


class Armbian(Root):
    def __init__(self, folder):
        super().__init__(folder)
        self.write("etc/initramfs-tools/conf.d/quick", b"MODULES=list\nCOMPRESS=gzip\n")
        self.write("srv/changing-folders", CHANGING_FOLDERS.replace(" ", "\n").encode())
        self.write("boot/armbianEnv.txt", CONFIG.encode())
        self.write("boot/boot.scr", b"load armbianEnv.txt\nfor file in ${user_overlays}; do\n")
        self.write("boot/dtb/imx8mp-evk.dtb", mainline_tree("imx8mp-evk.dtb"))
        shutil.copytree(CASES / "interruptions", self.path / "srv/bin")
        self.run(f"""{APT} install initramfs-tools dkms device-tree-compiler libdrm-dev \
                libc6-dev libfdt-dev libglib2.0-dev libjansson-dev libkmod-dev pkgconf
            echo imx-lcdif >>/etc/initramfs-tools/modules
            for minor in 1 2 3; do /srv/bin/make-kernel 6.12.$minor-current-test /srv/$minor; done
            dpkg -i /srv/1/*.deb
            /home/user/project/scripts/install/prebuild /tmp
            mkdir /usr/libexec/real; cd /usr/bin; cp cp ln mv rm /usr/libexec/real
            for command in cp ln mv rm; do install /srv/bin/record-step $command; done""")

    def restore(self, step):
        self.run(f"cd /; rm -rf {CHANGING_FOLDERS}; tar -xf /taken/{step}")

    def stop_at_each_step(self, commands, go_on):
        """Run the commands. The state at each of their steps must be safe, and let go_on work."""
        self.run(f"""mkdir /steps; {commands}; mv /steps /taken
            tar -C / -cf /taken/end --ignore-failed-read -T /srv/changing-folders""")
        steps = sorted(path.name for path in self.path.glob("taken/*.tar"))
        failures = {}
        for step in steps:
            self.restore(step)
            try:
                self.assert_safe()
                go_on()
            except AssertionError as failure:
                print(f"Step {steps.index(step)} failed: {failure}")
                failures[steps.index(step)] = str(failure)
        self.restore("end")
        shutil.rmtree(self.path / "taken")
        print(f"{len(steps)} steps")
        assert len(steps) > 5 and failures == {}

    def has_overlay(self):
        return (f"panel-laptop-{EVK}" in self.read("boot/armbianEnv.txt")
                and (self.path / f"boot/overlay-user/panel-laptop-{EVK}.dtbo").exists())

    def assert_safe(self):
        if not self.has_overlay() or not (self.path / "boot/Image").exists():
            return
        release = os.readlink(self.path / "boot/Image").removeprefix("vmlinuz-")
        assert release in self.modules()
        assert "panel-laptop.ko" in self.read(f"lib/modules/{release}/modules.dep")
        initramfs = self.run(f"lsinitramfs /boot/initrd.img-{release} | grep '[.]ko$'")
        assert "panel-laptop.ko" in initramfs and "pwm_bl.ko" in initramfs

    def assert_lit_after(self, commands):
        self.run(commands)
        assert self.has_overlay() and (self.path / "boot/Image").exists()
        self.assert_safe()

    def assert_uninstalls(self):
        self.run(f"{MAKE} uninstall")
        assert self.read("boot/armbianEnv.txt") == CONFIG
        assert {path for path in self.leftovers() if (self.path / path[1:]).is_file()} <= {
            "/boot/armbianEnv.txt.panel-laptop.bak"}


@pytest.fixture(scope="module")
def root(tmp_path_factory):
    with Armbian(tmp_path_factory.mktemp("clean")) as system:
        yield system


def test_install(root):
    root.stop_at_each_step(f"{MAKE} install BOARD={EVK}", root.assert_uninstalls)
    root.assert_lit_after("panel-laptop-setup --check")


def test_update(root):
    root.as_user("sed -i '$a /* changed */' drivers/gpu/drm/panel/panel-laptop-power.c")
    root.stop_at_each_step(f"{MAKE} install", lambda: root.assert_lit_after(NEXT_APT_RUN))


@pytest.mark.parametrize("minor, order", [(2, "image headers"), (3, "headers image")])
def test_kernel_upgrade(root, minor, order):
    packages = " ".join(f"/srv/{minor}/{package}.deb" for package in order.split())
    finish = f"""for package in {order}; do
            dpkg-query -W -f '${{Status}} ${{Version}}' linux-$package-current-test |
                grep -q 'ok [a-z-]* 6.12.{minor}' || dpkg --unpack /srv/{minor}/$package.deb
        done; dpkg --configure -a; {NEXT_APT_RUN}"""
    root.stop_at_each_step(f"dpkg -i {packages}; {NEXT_APT_RUN}",
                           lambda: root.assert_lit_after(finish))
    root.assert_lit_after("panel-laptop-setup --check")


def test_uninstall(root):
    root.stop_at_each_step(f"{MAKE} uninstall", root.assert_uninstalls)


def test_a_raspberry_pi_has_the_edp_overlay_only_while_it_has_the_bridge(root, tmp_path):
    """The kernel's source is a stand-in too; bridge-modules/tests/ builds from the real one."""
    def overlays():
        return {board for board in ("dsi", "edp") if f"rpi5-{board}" in root.read(config)
                and (root.path / f"boot/firmware/overlays/panel-laptop-rpi5-{board}.dtbo").exists()}

    config, tarball = "boot/firmware/config.txt", "/usr/src/linux-source-6.12.tar.xz"
    root.write(config, STOCK_CONFIG)
    root.write("boot/firmware/bcm2712-rpi-5-b.dtb", stand_in(tmp_path).read_bytes())
    root.run(f"""mkdir -p /srv/package/DEBIAN /srv/package/usr/src /srv/archive /srv/linux/drivers
        cd /srv/linux/drivers; mkdir -p base gpu/drm/bridge gpu/drm/display
        touch ../Makefile base/base.h gpu/drm/bridge/ti-sn65dsi86.c \
            gpu/drm/display/drm_dp_{{helper,mst_topology}}_internal.h
        cd /srv; tar -caf package{tarball} linux
        printf '%s\\n' 'Package: linux-source-6.12' 'Version: 1' 'Architecture: all' \
            'Maintainer: none' 'Description: stand-in' >package/DEBIAN/control
        dpkg-deb --build package archive; cd archive; dpkg-scanpackages . >Packages
        echo deb [trusted=yes] file:/srv/archive ./ >/etc/apt/sources.list; apt-get -qq update
        {MAKE} install BOARD=rpi5-edp""")
    assert overlays() == {"edp"}
    (release,) = root.modules()
    assert "ti-sn65dsi86.ko" in root.run(f"lsinitramfs /boot/initrd.img-{release}")

    root.run(f"""/srv/bin/make-kernel 6.12.4-current-test /srv/4; mv {tarball} /srv/saved
        {APT} install /srv/4/*.deb""")
    assert overlays() == set()
    root.run(f"mv /srv/saved {tarball}; {NEXT_APT_RUN}")
    assert overlays() == {"edp"}

    root.assert_uninstalls()
    assert list(root.path.glob("lib/modules/*/updates/dkms/*")) == []
