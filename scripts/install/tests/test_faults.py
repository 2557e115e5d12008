# SPDX-License-Identifier: GPL-2.0-only
"""What is known to be wrong is refused, and nothing of the owner's is lost."""

import re
import subprocess

import pytest

from dt.overlays import run
from install.tests.system import EVK, ONE_LINK, PANEL, STOCK_CONFIG, TWO_LINKS, mainline_tree
from project import TOP

LINE = b"dtoverlay=panel-laptop-rpi4-dsi"


@pytest.mark.parametrize("rescue", [rb"", rb"#\g<0>", rb"\g<0>dtoverlay=other\n"])
def test_the_choices_outlive_their_line_and_leave_no_orphan(pi, rescue):
    pi.setup(f"BOARD=rpi5-dsi VDD_GPIO=22 EDID={pi.edid(ONE_LINK)}")
    chosen = pi.parameters()
    pi.write(pi.config, re.sub(rb"dtoverlay=panel.*\n", rescue, pi.config.read_bytes()))
    pi.assert_refuses("--check", "lost the overlay's line|line 11 .* has no effect")
    pi.setup("ROTATE=180")
    assert pi.parameters() == chosen | {"rotate=180"}
    assert pi.config.read_text().count("vactive=") == 1
    pi.setup("--check")


@pytest.mark.parametrize("name, tree, running", [
    ("bananapi-m1-lvds", "sun7i-a20-bananapi.dtb", "cubietech,cubieboard2"),
    ("nanopc-t4-edp", "rk3399-nanopc-t4.dtb", "friendlyarm,nanopi-m4")])
@pytest.mark.parametrize("line", ["fdtdir /", "fdt /other.dtb"])
def test_another_boards_overlay_is_refused(board, name, tree, running, line):
    system = board("boot/extlinux/extlinux.conf", f"label a\n {line}\n".encode())
    for file in (tree, "other.dtb"):
        path = system.write(f"boot/{file}", mainline_tree(tree, "newest"))
    run("fdtput", "-ts", path, "/", "compatible", running)
    system.runs_on(running)
    system.assert_refuses(f"BOARD={name}", f"this machine is a '{running}'")


def test_another_raspberry_pis_overlay_is_refused_and_fails_the_check(pi):
    pi.runs_on("raspberrypi,4-model-b", "brcm,bcm2711")
    pi.setup("BOARD=rpi4-dsi")
    pi.assert_refuses("BOARD=rpi5-dsi", "this machine is a 'raspberrypi,4-model-b'")
    pi.setup("BOARD=rpi5-dsi FORCE=1")
    pi.assert_refuses("--check", "this machine is a")


def test_an_error_refuses_a_choice_unless_forced_and_never_an_update(pi):
    pi.add_buses()
    pi.append(b"dtparam=i2c_arm=on\n")
    pi.assert_refuses("BOARD=rpi4-dpi", "(?s)your 'dtparam=i2c_arm=on' takes .*FORCE=1")
    assert "may stay dark" in pi.setup("BOARD=rpi4-dpi FORCE=1")
    forced = pi.files()
    assert "may stay dark" in pi.setup("--hook")
    assert pi.files() == forced


def test_an_update_says_that_the_attached_panel_would_stay_dark(pi):
    pi.setup("BOARD=rpi5-dsi")
    assert "dark" not in pi.setup()
    pi.write("sys/class/drm/card1-LVDS-1/edid", TWO_LINKS)
    before = pi.files()
    assert re.search("(?s)fix: wire both links.*may stay dark", pi.setup())
    assert pi.files() == before
    pi.setup("LINKS=2")
    pi.setup("--check")


def test_the_grade_and_the_jumpers_are_told(pi):
    assert 'graded "own"' in pi.setup(f"BOARD=rpi5-dsi PANEL={PANEL}")
    assert [choices for choices in ("cm5-dsi", "cm5-dsi DSI0=1", "cm4-dsi", "cm4-dsi DSI0=1")
            if "J6" in pi.setup(f"BOARD={choices}")] == ["cm5-dsi", "cm4-dsi DSI0=1"]


@pytest.mark.parametrize("typed, meant", [("VDD_GIPO", "VDD_GPIO"), ("DESDTIR", "DESTDIR")])
def test_a_mistyped_name_is_refused(pi, typed, meant):
    before = pi.files()
    with pytest.raises(ValueError, match=f"{typed}.*fix: give {meant}"):
        pi.make("install", "BOARD=rpi4-dsi", f"{typed}=22")
    assert pi.files() == before
    pi.assert_refuses(f"BOARD=rpi4-dsi {typed}=22", f"fix: give {meant}")


@pytest.mark.parametrize("ending, message", [
    (b",rotate=90" * 7, "line 9 of .* the firmware reads 98 characters"),
    (b"\ndtparam=vdd_gpio=22", "line 10 of .*'vdd_gpio=22', which has no effect"),
    (b"\ndtoverlay=vc4-kms-v3d\ndtparam=vdd-gpio=22", "line 11 of .* must follow the panel's")])
def test_the_check_names_a_line_that_the_firmware_cuts_or_ignores(pi, ending, message):
    pi.setup("BOARD=rpi4-dsi")
    pi.write(pi.config, STOCK_CONFIG + LINE + ending + b"\n")
    pi.assert_refuses("--check", message)


def test_removal_keeps_the_owners_lines_backups_and_edid(pi):
    pi.setup(f"BOARD=rpi4-dsi VDD_GPIO=22 EDID={pi.edid(ONE_LINK)}")
    pi.setup("ROTATE=180")
    typed = [b"dtparam=backlight-def-brightness=3\n", b"dtoverlay=panel-laptop-rpi5-dpi\n"]
    pi.append(b"[pi5]\n".join(typed))
    kept = {path: content for path, content in pi.files().items()
            if path.endswith((".orig", ".bak", "/edid"))}
    assert "VDD_GPIO='22'" in pi.setup("--remove")
    assert pi.config.read_bytes() == STOCK_CONFIG + b"[pi5]\n".join(b"#" + line for line in typed)
    assert len(kept) == 3 and kept.items() <= pi.files().items()


def test_the_steps_for_a_system_with_no_boot_partition_can_be_followed(pi, tmp_path):
    pi.config.unlink()
    with pytest.raises(ValueError, match="found no boot configuration") as refusal:
        pi.make("install", f"BOARD={EVK}", "ROTATE=180")
    steps = re.findall(r"^ +((?:make dtbs|cp) .*)", str(refusal.value), re.MULTILINE)
    run("cp", "-R", TOP / "Makefile", TOP / "dkms.conf", TOP / "drivers", TOP / "dts",
        TOP / "scripts", tmp_path)
    subprocess.run(["sh", "-ec", "\n".join(steps)], cwd=tmp_path, check=True)
    pi.write("tree", mainline_tree("imx8mp-evk.dtb"))
    assert pi.merged("tree", tmp_path / "panel-laptop.dtbo").panel.cells("rotation") == [180]
