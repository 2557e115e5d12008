# SPDX-License-Identifier: GPL-2.0-only
"""Lights panels on the simulated board, and prints what their pins did."""

import argparse
import json
import os
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

from project import BUILD, TOP
from simboard.board import EEPROM_BYTES, Board
from simboard.boot import boot
from simboard.checker import GAP, RULES, Measurement, judge
from simboard.datasheets import GENERIC, GENERIC_EDP, OTHERS, PANELS, SHEETS, Datasheet
from simboard.kernel import kernel
from simboard.run import Run

SCENARIO = """
sim modes host
status
if sim light host; then
    sim blank host
    sim light host
    sim blank host
    pause 400
    light
    pause 1000
    blank
fi
"""


def named_board(name: str) -> Board:
    """The name may be all that a label says, in any case and punctuation."""
    found = subprocess.run([TOP / "scripts/dt/list-panels", name], stdout=subprocess.PIPE,
                           text=True).stdout.strip() if name not in PANELS else name
    if found not in PANELS:
        sys.exit(f"error: PANEL is {name!r}; give one of {', '.join(PANELS)}, "
                 f"or EDID=FILE for {GENERIC} or {GENERIC_EDP}")
    return Board(found)


def board_for(edid: bytes, is_edp: bool, links: int, entry: Datasheet | None = None) -> Board:
    """A board whose tree names no panel. It is wired for the entry that the EDID will find."""
    if is_edp:
        return Board(GENERIC_EDP, link="aux", edid=edid, datasheet=entry)
    return Board(edid=edid, datasheet=entry, dual_link=links == 2)


def edid_board(file: str) -> Board:
    """panel-doctor reads every form of the file, and has said why if it cannot."""
    result = subprocess.run([BUILD / "panel-doctor", "edid", "--json", "--", file],
                            stdout=subprocess.PIPE, text=True)
    facts = json.loads(result.stdout or "{}")
    if "hex" not in facts:
        sys.exit(result.returncode)
    return board_for(bytes.fromhex(facts["hex"])[:EEPROM_BYTES], facts["connector"] == "eDP",
                     facts["links"], PANELS.get(facts["compatible"]))


def every_board() -> list[Board]:
    """Each named panel, and from its EDID alone each other one whose datasheet prints that."""
    return [*map(Board, PANELS), *(board_for(sheet.edid, sheet.link == "edp", sheet.links)
                                   for sheet in OTHERS.values() if sheet.edid)]


def datasheet(board: Board) -> Datasheet:
    """The attached panel's own datasheet, which the driver need not know."""
    return next((sheet for sheet in SHEETS if board.edid and sheet.edid == board.edid), board.sheet)


def rule_table(measurements: list[Measurement]) -> str:
    lines = [f"  {'Rule':28}{'Measured, ms':>16}{'Limit, ms':>12}"]
    for rule in (*RULES, GAP):
        found = [measured for measured in measurements if measured.rule == rule]
        if found:
            ends = sorted({round(pick(each.ms for each in found), 1) for pick in (min, max)})
            lines.append(f"  {rule:28}{'-'.join(map(str, ends)):>16}{found[0].limit!s:>12}  "
                         + ("ok" if all(measured.ok for measured in found) else "BROKEN"))
    return "\n".join(lines)


def show(run: Run, in_detail: bool) -> bool:
    """Print a run, and return whether the panel lit within its limits."""
    waveform, compatible, sheet = run.waveform(), run.status["compatible"], datasheet(run.board)
    title = f"{sheet.name}, from its EDID alone" if sheet.name in OTHERS else compatible
    print(f"\n{title}", *(f"  panel-laptop: {line}" for line in dict.fromkeys(run.messages)),
          sep="\n")
    if not waveform.light:
        print("  The panel stayed dark.")
        return False

    measurements = judge(waveform, sheet.switched_ms)
    pwm_hz = {1e9 / event.fields["period"] for event in run.events("pulses")}
    broken = [*(f"The mode {mode}" for mode in set(run.driven) if not sheet.allows(mode)),
              *(f"The PWM's {hz:.0f} Hz" for hz in pwm_hz if not sheet.pwm_hz.allows(hz))]
    print(rule_table(measurements), f"  {'VDD to light':28}{max(waveform.vdd_to_light_ms):16.1f}",
          *(f"  {what} is outside the datasheet: BROKEN" for what in broken), sep="\n")

    name = sheet.name.split()[-1].lower() if sheet.name in OTHERS else compatible.split(",")[-1]
    capture = BUILD / "demo" / f"{name}.vcd"
    capture.parent.mkdir(parents=True, exist_ok=True)
    # PulseView makes a sample of every tick, and would take minutes over nanoseconds.
    capture.write_text(waveform.vcd("us"))
    if in_detail:
        print(f"\n{waveform.diagram(*waveform.pulses['vdd'][-1])}\n\n"
              f"  The capture is {capture.relative_to(TOP)}")
    return not broken and all(measured.ok for measured in measurements)


def main() -> int:
    parser = argparse.ArgumentParser(prog="make demo", description=__doc__)
    parser.add_argument("--panel", default="")
    parser.add_argument("--edid", default="")
    arguments = parser.parse_args()
    if arguments.panel not in ("", GENERIC, GENERIC_EDP) and arguments.edid:
        parser.error("both PANEL and EDID are set; give one of them")

    if arguments.edid:
        boards = [edid_board(arguments.edid)]
    else:
        boards = [named_board(arguments.panel)] if arguments.panel else every_board()

    release = (kernel().folder / "include/config/kernel.release").read_text().strip()
    print(f"Linux {release} with simulated pins: insmod panel-laptop.ko, a modeset, a power cycle",
          flush=True)
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        good = sum(show(run, len(boards) == 1)
                   for run in pool.map(lambda board: boot(board, SCENARIO), boards))
    print(f"\n{good} of {len(boards)} lit within every limit. No physical panel was involved.")
    return int(good < len(boards))


if __name__ == "__main__":
    sys.exit(main())
