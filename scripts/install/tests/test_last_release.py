# SPDX-License-Identifier: GPL-2.0-only
"""What the releases installed is updated, reconfigured and removed.

cases/format-1 has files that the first one wrote under DESTDIR: the boot configuration, the
saved state and the overlays in use. check_clean_root.py runs their installers with DKMS.
"""

import shutil

from dt.overlays import run
from install.tests.system import CASES, EVK, OLD, PANEL, RELEASES, require_history
from project import TOP


def test_make_install_on_a_raspberry_pi(pi):
    shutil.copy(CASES / "format-1/pi/boot/firmware/config.txt.panel-laptop.orig", pi.config)
    before = pi.files()
    shutil.copytree(CASES / "format-1/pi", pi.root, dirs_exist_ok=True)
    for path in (pi.root / "var/lib/panel-laptop/files").read_text().splitlines():
        if not path.endswith("/"):
            pi.write(path[1:], b"of the release")
    chosen = pi.config.read_bytes()

    run("make", "-C", TOP, f"DESTDIR={pi.root}", "install")
    files = pi.files()
    assert b"of the release" not in files.values()
    assert "usr/local/share/panel-laptop/scripts/lib" not in files
    assert pi.config.read_bytes() == chosen
    assert (files["boot/firmware/overlays/panel-laptop-rpi4-dsi.dtbo"]
            == files["usr/local/share/panel-laptop/overlays/panel-laptop-rpi4-dsi.dtbo"])

    run(pi.root / "usr/local/sbin/panel-laptop-setup", f"DESTDIR={pi.root}", "ROTATE=180")
    assert pi.config.read_bytes() == chosen.replace(b"rotate=90", b"rotate=180")
    run("make", "-C", TOP, f"DESTDIR={pi.root}", "uninstall")
    assert pi.files() == before


def test_an_overlay_that_the_second_release_withheld_returns_with_its_choices(armbian, tmp_path):
    require_history(RELEASES[1])
    run("git", "-C", TOP, "archive", "-o", tmp_path / "release.tar", RELEASES[1])
    shutil.unpack_archive(tmp_path / "release.tar", tmp_path / "release")
    run(tmp_path / "release/scripts/install/stage", tmp_path / "staged", "/usr")
    before = armbian.files()
    for argument in (f"BOARD={EVK} PANEL={PANEL}", "--hook"):
        run(tmp_path / "staged/usr/sbin/panel-laptop-setup", f"DESTDIR={armbian.root}",
            *argument.split())
        armbian.add_module(OLD).unlink()

    armbian.add_module(OLD)
    assert "has the panel again" in armbian.setup("--hook")
    armbian.setup("ROTATE=180")
    panel = armbian.merged("boot/dtb/imx8mp-evk.dtb",
                           f"boot/overlay-user/panel-laptop-{EVK}.dtbo").panel
    assert (panel.strings("compatible"), panel.cells("rotation")) == ([PANEL], [180])
    armbian.setup("--remove")
    assert armbian.files() == before


def test_the_folder_that_it_made_of_u_boot_menus_prefix_goes(evk):
    shutil.copytree(CASES / "format-1/evk", evk.root, dirs_exist_ok=True)
    original = evk.config.with_name("extlinux.conf.panel-laptop.orig").read_bytes()

    evk.setup()
    overlay = f"usr/lib/linux-image-old/panel-laptop-{EVK}.dtbo"
    assert evk.config.read_bytes() == original + f"\tfdtoverlays /{overlay}\n".encode()
    assert not (evk.root / "usr/lib/linux-image-").exists()
    panel = evk.merged("usr/lib/linux-image-old/freescale/imx8mp-evk.dtb", overlay).panel
    assert (panel.strings("compatible"), panel.cells("rotation")) == ([PANEL], [180])

    evk.setup("--remove")
    assert evk.config.read_bytes() == original
    assert [path for path in evk.files() if "panel-laptop" in path] == ["var/lib/panel-laptop"]
