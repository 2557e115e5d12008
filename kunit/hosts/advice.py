# SPDX-License-Identifier: GPL-2.0-only
"""What "panel-doctor edid" tells the owner of a panel, and a boot that follows that advice."""

import functools
import shlex
import tempfile
from typing import Any, NamedTuple

from doctor.program import built, doctor
from hosts.boot import boot_host
from hosts.host import Host
from hosts.run import HostRun
from simboard.datasheets import PANELS, Mode


class Advice(NamedTuple):
    # Those of "make install", but for BOARD and EDID.
    choices: tuple[tuple[str, str], ...]
    mode: Mode
    fit: str
    compatible: str
    mapping: str
    links: int


@functools.cache
def _verdict(edid: bytes) -> Any:
    return doctor("edid", "-", "--json", stdin=edid, program=built(sanitized=False)).json


def _answer(host: Host, edid: bytes) -> Any:
    return next((each for each in _verdict(edid)["boards"] if each["board"] == host.board),
                {"drives": False, "reason": "its EDID holds no timing"})


def refusal(host: Host, edid: bytes) -> str:
    return str(_answer(host, edid)["reason"])


def advice(host: Host, edid: bytes) -> Advice | None:
    """None if the board cannot drive the panel."""
    verdict, answer = _verdict(edid), _answer(host, edid)
    if not answer["drives"]:
        return None

    pairs = [word.partition("=")[::2] for word in shlex.split(answer["command"]) if "=" in word]
    choices = {name: value for name, value in pairs if name not in ("BOARD", "EDID", "PANEL")}
    h, v = (tuple(answer["mode"][axis + part] for part in
                  ("active", "front_porch", "sync_len", "back_porch")) for axis in "hv")
    return Advice(tuple(choices.items()), Mode(answer["mode"]["clock_hz"] // 1000, h, v),
                  answer["fit"], verdict["compatible"], verdict["data_mapping"],
                  int(choices.get("LINKS", 1)))


def boot_as_advised(host: Host, scenario: str, edid: bytes, *,
                    driver: str | None = "panel_laptop") -> HostRun:
    """The overlay is built with EDID=, and a panel of the table is held to its datasheet."""
    advised = advice(host, edid)
    if not advised:
        raise ValueError(f"{host.board} cannot drive this panel: {refusal(host, edid)}")

    with tempfile.NamedTemporaryFile() as file:
        file.write(edid)
        file.flush()
        choices = {**dict(advised.choices), "EDID": file.name,
                   "PANEL_DOCTOR": str(built(sanitized=False))}
        return boot_host(host, scenario, edid, PANELS.get(advised.compatible), choices=choices,
                         driver=driver)
