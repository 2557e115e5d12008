# SPDX-License-Identifier: GPL-2.0-only
"""make install and make uninstall under DESTDIR, and dkms.conf."""

import re

import pytest

from dt.overlays import run
from install.tests.system import STOCK_CONFIG
from project import TOP


@pytest.mark.parametrize("release, builds", [
    ("5.10.160", False), ("5.16.1", False), ("6.0.19", False), ("6.1.0-17-arm64", True),
    ("6.1.43-rockchip-rk3588", True), ("6.2.0-39-generic", True), ("6.12.47+rpt-rpi-2712", True),
    ("6.20.0", True), ("7.0.1", True), ("10.0.0", True)])
def test_dkms_skips_the_kernels_below_the_floor(tmp_path, release, builds):
    (tmp_path / release / "build").mkdir(parents=True)
    (tmp_path / release / "build/.config").write_text("CONFIG_DRM=m\n")

    # Debian 12's autoinstall asks from a function whose local kernelver is an older release.
    automatic, by_hand = run("bash", "-c", """
        safe_source() (. "$0"; echo "$AUTOINSTALL $BUILD_EXCLUSIVE_KERNEL")
        ask() { local kernelver=$1; safe_source; }
        ask 6.6.0; ask "$kernelver"
        """, TOP / "dkms.conf", kernelver=release, install_tree=str(tmp_path)).splitlines()
    assert automatic.startswith("yes") == builds
    assert bool(re.search(by_hand.split()[-1], release)) == builds


def test_install_twice_and_uninstall_twice(pi):
    (pi.root / "etc/apt").mkdir(parents=True)
    before = pi.files()
    pi.make("install", "PREFIX=/opt/panel", "BOARD=rpi4-dsi", "PANEL=auo,b133xw01-v7")
    line = b"dtoverlay=panel-laptop-rpi4-dsi,panel=b133xw01-v7\n"
    assert pi.config.read_bytes() == STOCK_CONFIG + line
    assert "auo,b133xw01-v7" in run(pi.root / "opt/panel/bin/panel-doctor", "list")
    assert (pi.root / "usr/src/panel-laptop-1.0/.build-version").read_text() in run(
        pi.root / "opt/panel/bin/panel-doctor", "--version")

    # Another PREFIX moves the installation, and the choices stay.
    pi.make("install")
    assert pi.config.read_bytes() == STOCK_CONFIG + line
    assert not (pi.root / "opt").exists()
    assert {"usr/local/bin/panel-doctor", "usr/local/share/man/man1/panel-doctor.1",
            "usr/local/share/bash-completion/completions/panel-doctor",
            "usr/local/share/bash-completion/completions/panel-laptop-setup",
            "usr/src/panel-laptop-1.0/dkms.conf", "etc/kernel/postinst.d/zzz-panel-laptop",
            "etc/apt/apt.conf.d/80panel-laptop", "etc/modprobe.d/panel-laptop.conf",
            "boot/firmware/overlays/panel-laptop-rpi4-dsi.dtbo"} <= pi.files().keys()

    for _ in range(2):
        pi.make("uninstall")
        assert pi.files() == before


def test_uninstall_runs_no_program_of_the_image_and_removes_what_a_kill_left(pi, tmp_path):
    before = pi.files()
    killing = pi.before_each("mv", 'case "$*" in */firmware/*) kill -KILL $PPID; exit ;; esac')
    with pytest.raises(ValueError):
        pi.make("install", "BOARD=rpi4-dsi", PATH=killing)
    assert list(pi.root.glob("boot/**/*.new")) != []

    pi.write("usr/local/share/panel-laptop/scripts/install/setup",
             f"#!/bin/sh\ntouch {tmp_path}/ran\n".encode())
    pi.make("uninstall")
    assert not (tmp_path / "ran").exists()
    assert pi.files() == before


def test_a_source_folder_from_elsewhere_is_left_alone(pi):
    pi.write("usr/src/panel-laptop-1.0/dkms.conf", b"mine")
    before = pi.files()
    with pytest.raises(ValueError, match="is not from make install"):
        pi.make("install")
    pi.make("uninstall")
    assert pi.files() == before
