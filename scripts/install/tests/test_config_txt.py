# SPDX-License-Identifier: GPL-2.0-only
"""panel-laptop-setup on a Raspberry Pi."""

import pytest

from dt.overlays import run
from install.tests.system import ONE_LINK, PANEL, STOCK_CONFIG

LINE = b"dtoverlay=panel-laptop-rpi4-dsi"
KMS = b"dtoverlay=vc4-kms-v3d\n"


def test_each_run_leaves_one_line_and_removal_leaves_nothing(pi):
    before = pi.files()
    said = pi.setup("BOARD=RPi4-DSI PANEL=auo,b133xw01-v7 ROTATE=90 VDD_GPIO=22")
    assert 'panel unplugged and run\n"sudo panel-doctor wiring"' in said
    assert pi.config.read_bytes() == (
        STOCK_CONFIG + LINE + b",panel=b133xw01-v7,rotate=90,vdd-gpio=22\n")
    assert pi.files()["boot/firmware/config.txt.panel-laptop.orig"] == STOCK_CONFIG
    first = pi.config.read_bytes()

    assert "unplugged" not in pi.setup("PANEL=ivo,m140nwr2-r2 ROTATE=")
    assert pi.config.read_bytes() == STOCK_CONFIG + LINE + b",panel=m140nwr2-r2,vdd-gpio=22\n"
    assert pi.files()["boot/firmware/config.txt.panel-laptop.bak"] == first

    pi.setup("BOARD=rpi4-dpi")
    assert pi.config.read_bytes() == STOCK_CONFIG + b"dtoverlay=panel-laptop-rpi4-dpi\n"
    pi.setup("--remove")
    pi.config.with_name("config.txt.panel-laptop.bak").unlink()
    assert pi.files() == before


def test_removal_takes_the_copy_of_a_file_that_is_already_restored(pi):
    before = pi.files()
    pi.setup("BOARD=rpi4-dsi")
    pi.write(pi.config, STOCK_CONFIG)
    pi.setup("--remove")
    assert pi.files() == before


def test_a_windows_file_that_ends_inside_a_section_keeps_its_bytes(pi):
    original = b"\xef\xbb\xbfdtoverlay=vc4-kms-v3d\r\n# caf\xe9 $(x) \\n %s\r\n[cm4]\r\notg_mode=1"
    pi.write(pi.config, original).chmod(0o600)
    assert "vc4-kms-v3d" not in pi.setup("BOARD=rpi4-dsi")
    assert pi.config.read_bytes() == (
        original + b"\r\n# Added by panel-laptop-setup\r\n[all]\r\n" + LINE + b"\r\n")
    assert pi.config.stat().st_mode & 0o777 == 0o600
    pi.setup("--remove")
    assert pi.config.read_bytes() == original


def test_removal_keeps_later_edits_in_the_section_they_were_in(pi):
    pi.write(pi.config, b"[cm4]\n# Added by panel-laptop-setup\n[all]\n" + LINE
             + b"\ndtparam=rotate=90,spi=on\ndtoverlay=other\ndtparam=rotate=180\n")
    pi.setup("--remove")
    assert pi.config.read_bytes() == (
        b"[cm4]\n[all]\n#" + LINE
        + b"\n#dtparam=rotate=90,spi=on\ndtparam=spi=on\ndtoverlay=other\ndtparam=rotate=180\n")


def test_a_typed_line_is_updated_in_its_included_file_and_wrapped(pi):
    main = (KMS + b"#" + LINE + b"\n[pi5]\ndtoverlay=panel-laptop-rpi5-dsi\n[none]\n" + LINE
            + b"\n[all]\ninclude user.txt\ninclude missing.txt\n")
    pi.write(pi.config, main)
    included = pi.write(pi.config.with_name("user.txt"), (
        b"[pi4]\n" + LINE + b"\n  DTOverlay = panel-laptop-rpi4-dsi,addr=0x2d,two-lane # mine\n"
        b"dtparam=backlight-def-brightness=3\ndtparam=i2c_arm=on\n"))
    pi.setup("BOARD=rpi4-dsi PANEL=auo,b133xw01-v7")
    assert pi.config.read_bytes() == main
    assert included.read_bytes() == (
        b"[pi4]\n  # mine\n  " + LINE + b",panel=b133xw01-v7,two-lane,addr=0x2d\n"
        b"  dtparam=backlight-def-brightness=3\ndtparam=i2c_arm=on\n")


def test_dietpi_gets_the_kms_driver_before_the_overlay(pi):
    pi.config.unlink()
    old = pi.write("boot/config.txt", b"")
    pi.setup("BOARD=rpi4-dsi")
    assert old.read_bytes() == b"# Added by panel-laptop-setup\n" + KMS + LINE + b"\n"
    assert "boot/overlays/panel-laptop-rpi4-dsi.dtbo" in pi.files()
    pi.setup("--remove")
    assert old.read_bytes() == b""


def test_a_line_before_the_kms_driver_moves_behind_it(pi):
    pi.write(pi.config, LINE + b",rotate=90\n" + KMS)
    assert "lacks dtoverlay=vc4-kms-v3d before the panel's line" in pi.setup()
    pi.setup("BOARD=rpi4-dsi")
    assert pi.config.read_bytes() == KMS + LINE + b",rotate=90\n"


def test_a_line_before_the_headphone_jacks_moves_behind_it(pi):
    pi.write(pi.config, KMS + LINE + b"\ndtparam=rotate=90,audio=on\n")
    pi.assert_refuses("--check", "dtparam=audio=on after the panel's line")
    pi.setup("BOARD=rpi4-dsi")
    assert pi.config.read_bytes() == KMS + b"dtparam=audio=on\n" + LINE + b",rotate=90\n"


def test_fkms_gets_the_line_only_by_force(pi):
    pi.write(pi.config, b"dtoverlay=vc4-fkms-v3d\n")
    pi.assert_refuses("BOARD=rpi4-dsi", "fix: change the line to dtoverlay=vc4-kms-v3d")
    assert "Reboot to" not in pi.setup("BOARD=rpi4-dsi FORCE=1")
    assert pi.config.read_bytes() == b"dtoverlay=vc4-fkms-v3d\n" + LINE + b"\n"
    pi.assert_refuses("--check", "vc4-fkms-v3d")


def test_an_adapters_choices_are_kept_and_its_risks_are_said(pi):
    said = pi.setup("BOARD=rpi4-dsi VDD_GPIO=none BRIDGE_ADDR=0x2d PWM_HZ=1000")
    assert "power-supply is always on" in said and "Read the warnings" in said
    pi.setup("ROTATE=90")
    assert set(pi.config.read_text().split()[-1].split(",")[1:]) == {
        "rotate=90", "vdd-gpio=none", "addr=0x2d", "pwm-hz=1000"}
    pi.setup("--check")


def test_an_edid_becomes_a_timing_that_outlives_its_file(pi, tmp_path):
    (tmp_path / "edid").write_bytes(ONE_LINK)
    pi.setup(f"BOARD=rpi5-dsi PANEL={PANEL} ROTATE=90")
    pi.setup(f"EDID={tmp_path}/edid")
    (tmp_path / "edid").unlink()
    pi.setup("ROTATE=180")
    assert {"clock-frequency=69300000", "hactive=1366", "rotate=180"} <= pi.parameters()
    text = pi.config.read_text()
    assert text.count("hactive") == 1 and "panel=" not in text
    assert max(map(len, text.splitlines())) <= 78


def test_without_a_board_it_copies_the_overlays_and_names_this_boards_lines(pi):
    pi.append(b"os_prefix=current/\n")
    pi.write("boot/firmware/current/overlays/README", b"")
    pi.runs_on("raspberrypi,4-model-b", "brcm,bcm2711")
    before = pi.config.read_bytes()
    lines = [line.strip() for line in pi.setup().splitlines() if "dtoverlay" in line]
    assert lines == ["dtoverlay=panel-laptop-rpi4-dsi", "dtoverlay=panel-laptop-rpi4-dpi"]
    assert pi.config.read_bytes() == before
    assert "boot/firmware/current/overlays/panel-laptop-rpi4-dsi.dtbo" in pi.files()


@pytest.mark.parametrize("content, arguments, message", [
    (STOCK_CONFIG.decode().encode("utf-16"), "BOARD=rpi4-dsi", "fix: save it as UTF-8"),
    (STOCK_CONFIG.replace(b"\n", b"\r"), "BOARD=rpi4-dsi", "CR alone"),
    (b"#" * 300000, "BOARD=rpi4-dsi", "300000 bytes; limit: 262144"),
    (b"include config.txt\n", "BOARD=rpi4-dsi", "includes itself"),
    (KMS, "BOARD=rpi3", "BOARD is rpi3; limit: one of .*rpi4-dsi"),
    (KMS, "BOARD=imx8mp-evk-lvds", "found no boot configuration"),
    (KMS, "BOARD=auto", "no panel to replace; fix: give one of .*rpi4-dsi"),
    (KMS, "BOARD=rpi5-edp REFCLK_HZ=none", "EDID="),
    (KMS, "ROTATE=90", "fix: add BOARD="),
    (KMS, "BAORD=rpi4-dsi", "BAORD.* is no choice.*fix: give BOARD"),
    (LINE + b",vdd-gpio=22\n", "LED_GPIO=22", "(?s)are both 22.*Kept from before: 'VDD_GPIO=22'"),
], ids=lambda value: value if isinstance(value, str) else "")
def test_bad_input_changes_nothing(pi, content, arguments, message):
    pi.write(pi.config, content)
    pi.assert_refuses(arguments, message)


def test_a_base_tree_without_symbols_is_refused(pi):
    run("fdtput", "-r", pi.config.with_name("bcm2711-rpi-4-b.dtb"), "/__symbols__")
    pi.assert_refuses("BOARD=rpi4-dsi", "bcm2711-rpi-4-b.dtb: it has no __symbols__")


def test_the_note_of_an_unmounted_boot_partition_is_not_edited(pi):
    pi.config.unlink()
    pi.write("boot/config.txt", b"The file has moved to /boot/firmware/config.txt\n")
    pi.assert_refuses("BOARD=rpi4-dsi", "fix: mount the boot partition")


def test_a_link_out_of_destdir_is_not_followed(pi, tmp_path):
    pi.config.symlink_to(pi.config.rename(tmp_path / "config.txt"))
    pi.assert_refuses("BOARD=rpi4-dsi", "a link leads to")


def test_a_write_that_fails_halfway_changes_nothing(pi):
    # The overlays are written before config.txt, whose new version cannot be.
    pi.config.with_name("config.txt.panel-laptop.new").symlink_to("missing/folder")
    before = pi.files()
    del before["boot/firmware/config.txt.panel-laptop.new"]
    with pytest.raises(ValueError, match="cannot write .*config.txt, so it is as it was"):
        pi.setup("BOARD=rpi4-dsi")
    assert pi.files() == before
