# SPDX-License-Identifier: GPL-2.0-only
"""Lights a panel through a board's own display drivers, and prints what its pins did."""

import argparse
import sys

from hosts.advice import advice, boot_as_advised, refusal
from hosts.host import Host
from hosts.run import as_mode
from hosts.socs import all_hosts
from simboard.demo import edid_board, named_board, show

SCENARIO = "if host light; then pause 1000; host blank; fi\nstatus"
LVDS_PANEL, EDP_PANEL = "ivo,m140nwr2-r2", "panasonic,vvx16t028j00"


def named_host(board: str) -> Host:
    hosts = {name: host for name, host in all_hosts().items() if not host.overlay}
    if board.strip().lower() not in hosts:
        sys.exit(f"error: BOARD is {board!r}; limit: a board whose display drivers can run here; "
                 f"fix: give one of {', '.join(hosts)}")
    return hosts[board.strip().lower()]


def main() -> int:
    parser = argparse.ArgumentParser(prog="make demo", description=__doc__)
    for option in ("--board", "--panel", "--edid"):
        parser.add_argument(option, default="")
    arguments = parser.parse_args()
    if arguments.panel and arguments.edid:
        parser.error("both PANEL and EDID are set; give one of them")

    host = named_host(arguments.board)
    if arguments.edid:
        edid = edid_board(arguments.edid).eeprom
    else:
        edid = named_board(arguments.panel or (EDP_PANEL if host.edp else LVDS_PANEL)).sheet.edid
    if not advice(host, edid):
        sys.exit(f"error: {host.board} cannot drive this panel: {refusal(host, edid)}; "
                 "fix: panel-doctor edid lists the boards that can")

    print(f"{host.board}, with the kernel's own {', '.join(host.drivers)}", flush=True)
    run = boot_as_advised(host, SCENARIO, edid)
    good = show(run, in_detail=True) and not run.differences
    for line in run.differences or [f"{as_mode(video)}, {video.mapping}" for video in run.videos]:
        print(f"\n  By the registers: {line}")
    print(f"\nIt {'lit' if good else 'did not light'} as planned, within every limit. "
          "No physical board or panel was involved.")
    return int(not good)


if __name__ == "__main__":
    sys.exit(main())
