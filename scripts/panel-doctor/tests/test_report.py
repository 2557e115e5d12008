# SPDX-License-Identifier: GPL-2.0-only
"""panel-doctor report on a mock of a board's files. test_board.py runs it on a real kernel."""

import re

import pytest

from doctor.edids import DUAL_LINK, made, sealed
from doctor.program import doctor
from doctor.system import RELEASE, System
from simboard.board import Board
from simboard.edids import edp_edid_with

SERIAL = b"SN4711"
PRIVATE = ["alices-box", "alice", "192.168.1.23", "b8:27:eb:12:34:56", "fe80::1c2:3ff:fe04:5",
           SERIAL.decode()]
DESCRIPTOR = b"\0\0\0\xff\0" + SERIAL + b"\n      "


def extension(start, *parts):
    return sealed((start + b"".join(parts)).ljust(128, b"\0"))


def with_serial_numbers():
    """An eDP panel's EDID, with one in each place that the standards give."""
    base = edp_edid_with(DUAL_LINK)
    base = sealed(base[:12] + SERIAL[:4] + base[16:72] + DESCRIPTOR + base[90:126] + b"\4")
    cta = extension(b"\x02\x03\x1a\0", b"\x75\x5c\x12\xca\2\0", SERIAL.ljust(16), DESCRIPTOR)
    sections = [bytes([version, len(blocks), 2, 0]) + blocks for version, blocks in (
        (0x13, b"\0\0\x0cTST\1\0" + SERIAL[:4] + b"\1\x14\0" + b"\x0a\0\6" + SERIAL),
        (0x20, b"\x20\0\x0cTST\1\0" + SERIAL[:4] + b"\1\x14\0" + b"\x29\0\x10" + SERIAL.ljust(16)))]
    displayids = (extension(b"\x70", each, bytes([-sum(each) % 256])) for each in sections)
    return base + cta + b"".join(displayids) + extension(b"\x50", SERIAL)


@pytest.fixture
def system(tmp_path):
    system = System(tmp_path, Board(edid=b""),
                    '/ { model = "Board ```"; serial-number = "SN4711"; };')
    system.write("sys/class/drm/card0-LVDS-1/edid", made())
    system.write("sys/module/panel_laptop/version", "1.2.3\n")
    system.write("proc/sys/kernel/hostname", "alices-box\n")
    return system


def report(system, *options):
    result = doctor("report", "--root", system.root, *options)
    assert result.status == 0, result.err
    return result


def log(system, *messages):
    system.write("dev/kmsg", "".join(f"6,{number},1500000,-;{message}\n SUBSYSTEM=platform\n"
                                     for number, message in enumerate(messages)))


def edid_in(text):
    return doctor("edid", "-", "--json", stdin=text.encode()).json


def test_it_says_which_board_and_panel(system):
    system.write("var/lib/panel-laptop/choices", "BOARD=rpi4-dpi\nROTATE=90\n")
    system.write("boot/firmware/config.txt", "#dtoverlay=panel-laptop-rpi5-dsi\r\n"
                 "dtoverlay=panel-laptop-rpi4-dpi,rotate=90\r\n")
    text = report(system).out
    assert all(words in text for words in (
        "Board ```", RELEASE, "1.2.3", "ROTATE=90", " panel-laptop-rpi4-dpi,rotate=90\n",
        "1280x800", "own", "vdd-to-video: 1.500 ms", "label:"))
    assert "rpi5-dsi" not in text
    assert edid_in(text)["hex"] == made().hex() == report(system, "--json").json["panels"][0]["hex"]


def test_a_panel_without_a_driver_has_the_installer_s_edid(system):
    system.unload()
    assert "There is none. If you have it" in report(system).out
    system.write("var/lib/panel-laptop/edid", made(DUAL_LINK).hex(" "))
    text = report(system).out
    assert "the module is not loaded" in text
    assert edid_in(text)["hex"] == made(DUAL_LINK).hex()


def test_the_log_has_the_display_s_lines_once(system):
    wanted = ["panel-laptop panel: lit", "lvds-codec encoder: failed", "[drm] Initialized vc4",
              "vc4-drm gpu: bound fe208000.dpi"]
    log(system, *wanted, wanted[1], "usb 1-1: new device", "Kernel command line: drm.debug=4",
        "\\x09[00] BAD  00 ff ff ff ff ff ff 00 52 74 34 12 53 4e 34 37")
    assert report(system, "--json").json["log"] == [f"[    1.500000] {line}" for line in wanted]


def test_nothing_is_private(system):
    system.write("sys/class/drm/card0-LVDS-1/edid", with_serial_numbers())
    system.write("var/lib/panel-laptop/choices", "BOOT_CONFIG=/srv/alice/config.txt\n")
    system.write("boot/extlinux/extlinux.conf", "fdtoverlays /alice/panel-laptop-auto.dtbo\n")
    log(system, "Linux version 6.12.0 (alice@alices-box)", "eth0: b8:27:eb:12:34:56",
        *(f"panel-laptop panel: {words}" for words in (
            "/home/alice/edid.bin", "on alices-box", "serial number: SN4711", *PRIVATE[2:5])))
    text = report(system).out
    for output in text, report(system, "--json").out:
        assert [words for words in PRIVATE if words in output] == []

    before = doctor("edid", "-", "--json", stdin=with_serial_numbers()).json
    after = edid_in(text)
    assert SERIAL[:4] not in bytes.fromhex(after["hex"])
    assert len(after.pop("hex")) == len(before.pop("hex"))
    assert after == before


def test_the_system_s_text_stays_text(system):
    hostile = "```\n# heading <img src=x> \x1b[2J @someone"
    for name in ("sys/kernel/debug/panel-laptop/panel/status", "sys/module/panel_laptop/version",
                 "proc/sys/kernel/osrelease"):
        system.write(name, hostile)
    system.write("var/lib/panel-laptop/choices", f"A={hostile}=\n")
    log(system, "panel-laptop panel: <img src=x>")
    text = report(system).out
    markdown = re.sub(r"(?ms)^ {0,3}```$.*?^ {0,3}```$|^    [^\n]*$", "", text)
    assert "<img" in text and "\x1b" not in text
    assert not re.search("<img|```|@someone", markdown)
