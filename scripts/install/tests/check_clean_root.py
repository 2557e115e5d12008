# SPDX-License-Identifier: GPL-2.0-only
"""A newcomer installs the last commit in a minimal Debian, from a clone and from the package.

The tests of a class share one root, and run in order.
"""

import shutil
from pathlib import Path

import pytest

from dt.overlays import stand_in
from install.tests.root import APT, Root, needs_root
from install.tests.system import STOCK_CONFIG
from project import script
from simboard.board import Board
from simboard.boot import boot
from simboard.kernel import MAIN_SERIES, kernel

pytestmark = needs_root

PANEL = "auo,b133xw01-v7"
# While a new kernel waits to be signed, the metapackage needs headers that are already gone.
SECOND_HEADERS = ("$(apt-cache pkgnames linux-headers-6.12. | grep '[0-9]-amd64$'"
                  " | sort -V | tail -n 1)")


class UmlRoot(Root):
    """It has the simulated board's kernel too."""

    def __init__(self, folder):
        super().__init__(folder)
        self.uml = kernel(MAIN_SERIES)
        self.release = (self.uml.folder / "include/config/kernel.release").read_text().strip()
        self.shares = [self.uml.folder, (self.uml.folder / "source").resolve()]
        self.add_uml()

    def add_uml(self):
        modules = self.path / "lib/modules" / self.release
        (modules / "build").mkdir(parents=True)
        for entry in self.uml.folder.iterdir():
            if entry.name != "Makefile":
                (modules / "build" / entry.name).symlink_to(entry)
        (modules / "build/Makefile").write_text(
            "export ARCH := um\n" + (self.uml.folder / "Makefile").read_text())
        (modules / "kernel").mkdir()
        for module in self.uml.modules.values():
            if module.is_relative_to(self.uml.folder):
                shutil.copy(module, modules / "kernel")

    def assert_lights_a_panel(self):
        modprobe = f"modprobe -d {self.path} -S {self.release}"
        run = boot(Board(PANEL), f"""
            read -r alias </sys/devices/platform/panel/modalias
            {modprobe} --show-depends "$alias"
            {modprobe} "$alias"
            sim settle
            light; pause 500; blank; pause 1000""", driver=None, on=self.uml)
        loaded = [Path(line.split()[1]) for line in run.output.splitlines() if "insmod" in line]
        assert self.modules()[self.release].resolve() in map(Path.resolve, loaded)
        assert "drm_dp_aux_bus.ko" in [path.name for path in loaded]
        assert len(run.wires["enable"]) == 1
        assert run.measurements and run.broken == []

    def assert_rebuilds_for_a_second_kernel(self):
        before = self.modules().keys()
        self.run(f"{APT} install {SECOND_HEADERS}")
        (release,) = self.modules().keys() - before
        assert self.run(f"modinfo -k {release} -F vermagic panel-laptop").startswith(release)


@pytest.fixture(scope="class")
def root(tmp_path_factory):
    with UmlRoot(tmp_path_factory.mktemp("clean")) as system:
        yield system


class TestFromAClone:
    """On an i.MX8MP EVK whose extlinux.conf comes from u-boot-menu."""

    CONFIG = "boot/extlinux/extlinux.conf"
    LINE = "panel-laptop-imx8mp-evk-lvds.dtbo"
    INSTALL = f"sudo make install BOARD=imx8mp-evk-lvds PANEL={PANEL}"

    def lines(self, root):
        return root.read(self.CONFIG).count(self.LINE)

    def kernels_with_the_overlay(self, root):
        labels = root.read(self.CONFIG).split("\nlabel")
        return {label.split("vmlinuz-")[1].split()[0] for label in labels if self.LINE in label}

    def kernels_with_the_module(self, root):
        return {release for release in root.modules()
                if (root.path / f"boot/vmlinuz-{release}").exists()}

    def in_initramfs(self, root):
        return "panel-laptop.ko" in root.run("lsinitramfs /boot/initrd.img-*[0-9]-amd64")

    def test_one_command_installs_all_and_leaves_the_clone_alone(self, root):
        tree = script("scripts/dt/build-base-trees", MAIN_SERIES) / "imx8mp-evk.dtb"
        root.write("boot/board.dtb", tree.read_bytes())
        root.write("etc/u-boot-menu/conf.d/board.conf", b"U_BOOT_FDT=/boot/board.dtb\n")
        root.write("etc/initramfs-tools/conf.d/quick", b"MODULES=list\n")
        root.run(f"{APT} install linux-image-amd64 initramfs-tools u-boot-menu")

        assert "run it with sudo" in root.as_user("make install", status=2)
        root.as_user(self.INSTALL)
        assert len(root.modules()) == 2
        assert self.lines(root) == 1
        assert PANEL in root.as_user("panel-doctor list")
        assert root.run("find /home/user ! -user user") == ""
        assert root.as_user("git status --short --ignored") == ""

    def test_the_module_lights_a_panel(self, root):
        root.assert_lights_a_panel()

    def test_a_second_run_builds_nothing_but_the_initramfs_that_wants_the_module(self, root):
        assert not self.in_initramfs(root)
        root.run("echo panel-laptop >>/etc/initramfs-tools/modules")
        assert "Building the module" not in root.as_user(self.INSTALL)
        root.run("sed -i /panel-laptop/d /etc/initramfs-tools/modules")
        assert self.in_initramfs(root)
        assert self.lines(root) == 1

    def test_a_source_that_does_not_build_leaves_the_old_module(self, root):
        before = {release: path.read_bytes() for release, path in root.modules().items()}
        root.as_user("sed -i '$a #error planted' drivers/gpu/drm/panel/panel-laptop-power.c")
        assert "#error planted" in root.as_user(self.INSTALL, status=2)
        assert {release: path.read_bytes() for release, path in root.modules().items()} == before

    def test_a_changed_source_replaces_the_module(self, root):
        root.as_user("""sed -i 's/^#error planted/MODULE_INFO(planted, "yes");/' """
                     "drivers/gpu/drm/panel/panel-laptop-power.c")
        root.as_user("sudo make install")
        assert root.run(f"modinfo -k {root.release} -F planted panel-laptop") == "yes\n"

    def test_it_is_rebuilt_for_a_second_kernel(self, root):
        root.assert_rebuilds_for_a_second_kernel()

    def test_a_kernel_without_drm_installs_and_boots_without_the_overlay(self, root):
        before = root.modules()
        said = root.run(f"{APT} install linux-image-cloud-amd64 linux-headers-cloud-amd64")
        assert root.modules() == before
        assert "cloud-amd64 has no panel-laptop module" in said
        root.run("u-boot-update")
        assert self.kernels_with_the_overlay(root) == self.kernels_with_the_module(root) != set()

    def test_a_failed_build_stops_no_package_and_the_overlay_returns_with_the_module(self, root):
        kernels = self.kernels_with_the_module(root)
        release = min(kernels)
        source = "/usr/src/panel-laptop-1.0/drivers/gpu/drm/panel/panel-laptop-power.c"
        root.run(f"echo '#error planted' >>{source}; dkms remove panel-laptop/1.0 -k {release}")
        said = root.run(f"{APT} install --reinstall linux-image-{release}")
        assert f"does not build for Linux {release}" in said and "boots without the panel" in said
        assert self.kernels_with_the_overlay(root) == kernels - {release}

        root.run(f"sed -i '$d' {source}; dkms install panel-laptop/1.0 -k {release}")
        assert self.kernels_with_the_overlay(root) == kernels

    def test_uninstall_leaves_only_the_backups(self, root):
        for _ in range(2):
            root.as_user("sudo make uninstall")
        assert not self.in_initramfs(root)
        assert "panel-laptop" not in root.read(self.CONFIG) + root.run("u-boot-update; dkms status")
        assert self.lines(root) == 0
        assert {Path(path).suffix for path in root.leftovers()} <= {".orig", ".bak"}


class TestFromThePackage:
    """On a Raspberry Pi."""

    CONFIG = "boot/firmware/config.txt"

    @pytest.fixture(scope="class")
    def lintian_output(self, root, tmp_path_factory):
        """Builds the packages in another root, whose tools would hide a missing dependency."""
        with Root(tmp_path_factory.mktemp("builder")) as builder:
            builder.as_user("make deb")
            shutil.copytree(builder.path / "home/user/project/build/deb", root.path / "srv/deb")
            builder.run(f"{APT} install lintian")
            return builder.as_user("sh -c 'lintian --display-info build/deb/*.deb; echo $?'")

    def test_lintian_has_nothing_to_say(self, lintian_output):
        assert lintian_output == "0\n"

    def test_the_packages_install_and_name_the_line(self, root, lintian_output, tmp_path):
        root.write(self.CONFIG, STOCK_CONFIG)
        root.write("boot/firmware/bcm2711-rpi-4-b.dtb", stand_in(tmp_path).read_bytes())
        root.run("rm -r /home/user/project")
        assert "dtoverlay=panel-laptop-rpi4-dsi" in root.run(f"{APT} install /srv/deb/*.deb")
        assert list(root.modules()) == [root.release]
        assert PANEL in root.run("panel-doctor list")
        assert "complete" in root.read("usr/share/bash-completion/completions/panel-doctor")

    def test_the_module_lights_a_panel(self, root):
        root.assert_lights_a_panel()

    def test_the_line_outlives_an_upgrade_of_the_package(self, root):
        root.run(f"panel-laptop-setup BOARD=rpi4-dsi PANEL={PANEL}; dpkg -i /srv/deb/*dkms*.deb")
        assert root.read(self.CONFIG).endswith("panel-laptop-rpi4-dsi,panel=b133xw01-v7\n")
        assert list(root.modules()) == [root.release]

    def test_the_overlay_follows_the_module_through_dkms(self, root):
        overlay = "/boot/firmware/overlays/panel-laptop-rpi4-dsi.dtbo"
        root.run(f"""dkms remove panel-laptop/1.0 --all; [ ! -e {overlay} ]
            dkms install panel-laptop/1.0 -k {root.release}; [ -e {overlay} ]""")

    def test_it_is_rebuilt_for_a_second_kernel(self, root):
        root.assert_rebuilds_for_a_second_kernel()

    def test_purging_leaves_nothing(self, root):
        root.run(f"{APT} purge panel-laptop-dkms panel-doctor")
        assert root.read(self.CONFIG) == STOCK_CONFIG.decode()
        assert root.leftovers() == []
