# SPDX-License-Identifier: GPL-2.0-only
"""What each release stored is updated, reconfigured and removed.

cases/format-N has files that a release wrote under DESTDIR: the boot configuration, the saved
state and the overlay in use. The lists of files and checksums are cut to a few of their lines.
"""

import shutil

import pytest

from dt.overlays import run
from install.tests.system import CASES, EVK, ONE_LINK, OLD, PANEL, TWO_LINKS


def restore(system, case):
    """Returns the files as they were before that release came."""
    original, = (CASES / case).glob("**/*.orig")
    shutil.copy(original, system.config)
    before = system.files()
    shutil.copytree(CASES / case, system.root, dirs_exist_ok=True)
    return before


def without_backups(system):
    return {path: content for path, content in system.files().items() if not path.endswith(".bak")}


@pytest.mark.parametrize("version, board", [(1, "rpi4-dsi"), (2, "rpi5-dsi"), (3, "rpi5-dsi")])
def test_make_install_on_a_raspberry_pi(pi, version, board):
    before = restore(pi, f"format-{version}/pi")
    for path in (pi.root / "var/lib/panel-laptop/files").read_text().splitlines():
        if not path.endswith("/"):
            pi.write(path[1:], b"of the release")
    chosen, parameters = pi.config.read_bytes(), pi.parameters()

    assert "dark" not in pi.make("install")
    files = pi.files()
    assert b"of the release" not in files.values()
    assert pi.config.read_bytes() == chosen
    assert (files[f"boot/firmware/overlays/panel-laptop-{board}.dtbo"]
            == files[f"usr/local/share/panel-laptop/overlays/panel-laptop-{board}.dtbo"])

    run(pi.root / "usr/local/sbin/panel-laptop-setup", f"DESTDIR={pi.root}", "ROTATE=180")
    # Three lanes have become the default.
    assert pi.parameters() | {"three-lane"} == parameters - {"rotate=90"} | {"rotate=180",
                                                                             "three-lane"}
    pi.make("uninstall")
    assert without_backups(pi) == before


@pytest.mark.parametrize("case", ["", "format-2/pi", "format-3/pi"])
def test_the_lanes_for_one_link_are_not_kept_for_two(pi, case):
    if case:
        restore(pi, case)
    else:
        pi.setup(f"BOARD=rpi5-dsi VDD_GPIO=22 EDID={pi.edid(ONE_LINK)}")
    pi.setup("ROTATE=180")
    pi.setup(f"EDID={pi.edid(TWO_LINKS)}")
    assert {"two-link", "vdd-gpio=22"} <= pi.parameters() and "three-lane" not in pi.parameters()


@pytest.mark.parametrize("case, overlay", [("format-2/armbian", EVK), ("format-3/armbian", "auto")])
def test_a_withheld_overlay_and_a_stored_edid(armbian, case, overlay):
    restore(armbian, case)
    assert ("has the panel again" in armbian.setup("--hook")) == (overlay == EVK)
    armbian.setup("--check")
    merged = armbian.merged("boot/dtb/imx8mp-evk.dtb",
                            f"boot/overlay-user/panel-laptop-{overlay}.dtbo")
    panel, = (node for node in merged if PANEL in node.strings("compatible"))
    assert panel.cells("rotation") == [180]
    armbian.setup("--remove")
    assert armbian.config.read_bytes() == b"verbosity=1\n"
    assert list(armbian.root.rglob("*.dtbo")) == []


def test_choices_that_a_newer_check_refuses_keep_their_overlay(armbian):
    restore(armbian, "format-2/armbian")
    armbian.setup("--hook")
    choices = armbian.root / "var/lib/panel-laptop/choices"
    choices.write_text(choices.read_text() + "PWM_HZ=1\n")
    overlay = armbian.root / f"boot/overlay-user/panel-laptop-{EVK}.dtbo"
    built = overlay.read_bytes()
    assert "PWM_HZ is '1'" in armbian.setup("--hook")
    assert EVK in armbian.config.read_text() and overlay.read_bytes() == built
    armbian.add_module(OLD).unlink()
    armbian.setup("--hook")
    armbian.add_module(OLD)
    armbian.setup("--hook")
    assert EVK in armbian.config.read_text() and overlay.read_bytes() == built


def test_the_folder_that_the_first_made_of_u_boot_menus_prefix_goes(evk):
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
    assert [path for path in without_backups(evk) if "panel-laptop" in path] == [
        "var/lib/panel-laptop"]
