# SPDX-License-Identifier: GPL-2.0-only
"""make install and make uninstall under DESTDIR, and dkms.conf."""

import re

import pytest

from dt.overlays import run
from install.tests.system import STOCK_CONFIG
from project import TOP


def make(system, *arguments):
    return run("make", "-C", TOP, f"DESTDIR={system.root}", *arguments)


def dkms_setting(name):
    return run("bash", "-c", f'. "$0"; printf %s "${name}"', TOP / "dkms.conf")


def test_dkms_has_the_modules_version():
    source = (TOP / "drivers/gpu/drm/panel/panel-laptop-drv.c").read_text()
    assert re.findall(r'MODULE_VERSION\("(.*)"\)', source) == [dkms_setting("PACKAGE_VERSION")]


def test_dkms_skips_the_kernels_before_6_1():
    pattern = dkms_setting("BUILD_EXCLUSIVE_KERNEL")
    taken = ["6.1.0-18-arm64", "6.12.47+rpt-rpi-2712", "7.0.1", "10.0.0"]
    assert [kernel for kernel in ["4.19.6", "5.16.1", "6.0.12", *taken]
            if re.search(pattern, kernel)] == taken


def test_install_twice_and_uninstall_twice(pi):
    before = pi.files()
    make(pi, "install", "PREFIX=/opt/panel", "BOARD=rpi4-dsi", "PANEL=auo,b133xw01-v7")
    line = b"dtoverlay=panel-laptop-rpi4-dsi,panel=b133xw01-v7\n"
    assert pi.config.read_bytes() == STOCK_CONFIG + line
    assert "auo,b133xw01-v7" in run(pi.root / "opt/panel/bin/panel-doctor", "list")

    # Another PREFIX moves the installation, and the choices stay.
    make(pi, "install")
    assert pi.config.read_bytes() == STOCK_CONFIG + line
    assert not (pi.root / "opt").exists()
    assert {"usr/local/bin/panel-doctor", "usr/local/share/man/man1/panel-doctor.1",
            "usr/src/panel-laptop-1.0/dkms.conf", "etc/kernel/postinst.d/zzz-panel-laptop",
            "boot/firmware/overlays/panel-laptop-rpi4-dsi.dtbo"} <= pi.files().keys()

    for _ in range(2):
        make(pi, "uninstall")
        assert pi.files() == before


def test_a_source_folder_from_elsewhere_is_left_alone(pi):
    pi.write("usr/src/panel-laptop-1.0/dkms.conf", b"mine")
    before = pi.files()
    with pytest.raises(ValueError, match="is not from make install"):
        make(pi, "install")
    make(pi, "uninstall")
    assert pi.files() == before
