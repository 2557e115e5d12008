# SPDX-License-Identifier: GPL-2.0-only
"""EDIDs made for the tests, and the ways in which a text file is saved."""

from collections.abc import Callable

from simboard.datasheets import PANELS, Mode

KNOWN = PANELS["auo,b133xw01-v7"].edid
SINGLE_LINK = Mode(68900, (1280, 48, 32, 48), (800, 3, 6, 7))
DUAL_LINK = Mode(138500, (1920, 48, 32, 80), (1080, 3, 5, 23))


def sealed(block: bytes) -> bytes:
    return block[:127] + bytes([-sum(block[:127]) % 256])


def made(mode: Mode = SINGLE_LINK, name: bytes = b"TEST-1", extensions: int = 0) -> bytes:
    """The EDID of a panel that no table has."""
    (ha, hf, hs, _), (va, vf, vs, _) = mode.h, mode.v
    hb, vb, width, height = sum(mode.h[1:]), sum(mode.v[1:]), 300, 300 * va // ha
    timing = (mode.khz // 10).to_bytes(2, "little") + bytes(value & 0xff for value in (
        ha, hb, ha >> 8 << 4 | hb >> 8, va, vb, va >> 8 << 4 | vb >> 8, hf, hs,
        (vf & 15) << 4 | vs & 15, hf >> 8 << 6 | hs >> 8 << 4 | vf >> 4 << 2 | vs >> 4,
        width, height, width >> 8 << 4 | height >> 8, 0, 0, 0x18))
    text = b"\0\0\0\xfe\0" + (name + b"\n").ljust(13)[:13]
    return sealed(KNOWN[:8] + b"\x52\x74\x34\x12" + KNOWN[12:54] + timing + bytes(36) + text
                  + bytes([extensions]))


SAVINGS: dict[str, Callable[[str], bytes]] = {
    "UTF-8 with a mark": lambda text: text.encode("utf-8-sig"),
    "UTF-16": lambda text: text.replace("\n", "\r\n").encode("utf-16"),
    "UTF-16 BE": lambda text: ("\ufeff" + text).encode("utf-16-be"),
    "CRLF": lambda text: text.replace("\n", "\r\n").encode(),
    "CR": lambda text: text.replace("\n", "\r").encode(),
    "a title in Latin-1": lambda text: b"\xc9cran, 13 pouces\n\n" + text.encode(),
}


def mode_of(mode: dict[str, int]) -> Mode:
    """From panel-doctor's JSON."""
    parts = ("active", "front_porch", "sync_len", "back_porch")
    return Mode(mode["clock_hz"] // 1000, tuple(mode["h" + part] for part in parts),
                tuple(mode["v" + part] for part in parts))
