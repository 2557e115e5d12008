# SPDX-License-Identifier: GPL-2.0-only
"""Times panel-doctor trace on 100 MB, edid on 1 MB and check on text, against their targets."""

import json
import subprocess
import sys
import tempfile
from collections.abc import Iterable, Iterator
from datetime import datetime, timedelta
from itertools import count
from pathlib import Path

from doctor.bases import BASES
from doctor.captures import (CYCLE, CYCLE_MS, PANEL, cycles, samples, sigrok_comments, toggling,
                             volts)
from project import BUILD
from simboard.waveform import NS_PER_MS, Waveform

SIZE = 100_000_000
MOST_SECONDS = 5
MOST_MEGABYTES = 32
CASES = Path(__file__).parents[1] / "cases"
CODES = dict(zip(CYCLE, "abcde"))


def vcd(cycle: Waveform) -> Iterator[str]:
    yield cycle.vcd().partition("#0")[0] + "#0\n"
    edges = sorted((int(ns), f"{level}{CODES[name]}") for name, pulses in cycle.pulses.items()
                   for pulse in pulses for ns, level in ((pulse.rise, 1), (pulse.fall, 0)))
    for start in count(0, int(CYCLE_MS * NS_PER_MS)):
        yield "".join(f"#{start + ns}\n{change}\n" for ns, change in edges)


def with_real_pwm() -> Waveform:
    cycle = cycles(1)
    cycle.pulses["pwm"] = toggling(cycle.pulses["pwm"], 1000, 0.5)
    return cycle


def sample_rows() -> Iterator[str]:
    yield sigrok_comments(cycles(1), "100 kHz")
    cycle = "".join((",".join(row) + "\n") * 100 for _, row in samples(cycles(1), 1))
    while True:
        yield cycle


def timed_rows() -> Iterator[str]:
    yield ";".join(["Time [s]", *CYCLE]) + "\n"
    rows = [(ms, ";".join(row)) for ms, row in samples(cycles(1), 1)][:-1]
    for start in count(0, CYCLE_MS):
        yield "".join(f"{(start + ms) // 1000},{(start + ms) % 1000:03};{row}\n"
                      for ms, row in rows)


def iso_rows() -> Iterator[str]:
    yield ",".join(["Time [s]", *CYCLE]) + "\n"
    rows = [(ms, ",".join(row)) for ms, row in samples(cycles(1), 1)][:-1]
    for start in count(0, CYCLE_MS):
        first = datetime(2026, 1, 5) + timedelta(milliseconds=start)
        yield "".join(f"{(first + timedelta(milliseconds=ms)).isoformat()}Z,{row}\n"
                      for ms, row in rows)


def scope_rows() -> Iterator[str]:
    yield ",".join(["Time [ms]", *CYCLE]) + "\n"
    rows = [(ms, ",".join(f"{each:.2f}" for each in row)) for ms, row in volts(cycles(1))]
    for start in count(0, CYCLE_MS):
        yield "".join(f"{start + ms},{row}\n" for ms, row in rows)


def tektronix_rows() -> Iterator[str]:
    rows = [(ms, [f"{each:.2f}" for each in row]) for ms, row in volts(cycles(1))]
    settings = ("Record Length,1", "Source,{}")
    yield "".join(",".join(f"{setting.format(name)},,{number - 2}e-3,0," for name in CYCLE) + "\n"
                  for number, setting in enumerate(settings))
    for start in count(0, CYCLE_MS):
        yield "".join(",".join(f",,,{start + ms}e-3,{each}," for each in row) + "\n"
                      for ms, row in rows)


def measure(title: str, command: str, pieces: Iterable[str], status: int = 0) -> bool:
    """For trace, the pieces are a header and then power cycles, which go on for 100 MB."""
    is_trace = command == "trace"
    with tempfile.NamedTemporaryFile("w") as file:
        size = 0
        for num_cycles, piece in enumerate(pieces):
            size += file.write(piece)
            if size >= SIZE:
                break
        file.flush()
        # GNU time is small, so the child's peak is not that of the process it was forked from.
        done = subprocess.run(["/usr/bin/time", "-f", "%e %U %S %M", BUILD / "panel-doctor",
                               command, file.name, *["--panel", PANEL, "--json"] * is_trace],
                              capture_output=True, text=True)

    seconds, user, system, kilobytes = map(float, done.stderr.split()[-4:])
    right = done.returncode == status and (
        not is_trace or json.loads(done.stdout)["power_ups"] == num_cycles)
    met = right and seconds < MOST_SECONDS and (not is_trace or kilobytes < MOST_MEGABYTES * 1024)
    print(f"  {title:32}{num_cycles or '':>8}{seconds:>9.2f}{user + system:>9.2f}"
          f"{kilobytes / 1024:>9.1f}" + ("" if met else "  MISSED" if right else "  WRONG RESULT"),
          flush=True)
    return met


def large_source() -> str:
    """Ten times the nodes of a usual board's tree. dtc's time grows as their square."""
    node = 'n{0}: node{0} {{ compatible = "a,b"; status = "disabled"; cells = <ONE {0}>; }};\n'
    buses = ("".join(map(node.format, range(first, first + 100))) for first in range(0, 5000, 100))
    return ("#define ONE 1\n" + BASES["imx6"]
            + "".join(f"/ {{ bus{number} {{ {bus} }}; }};\n" for number, bus in enumerate(buses)))


def main() -> int:
    print(f"\npanel-doctor trace on {SIZE // 10**6} MB: "
          f"at most {MOST_SECONDS} s and {MOST_MEGABYTES} MB")
    print(f"  {'':32}{'cycles':>8}{'s':>9}{'CPU s':>9}{'MB':>9}")
    met = [measure(title, "trace", pieces) for title, pieces in {
        "VCD, PWM toggling at 1 kHz": vcd(with_real_pwm()),
        "VCD, nothing but power cycles": vcd(cycles(1)),
        "sigrok CSV, a row per sample": sample_rows(),
        "CSV with times, decimal commas": timed_rows(),
        "CSV with ISO times": iso_rows(),
        "oscilloscope's CSV, in volts": scope_rows(),
        "CSV with settings beside it": tektronix_rows()}.items()]

    print(f"\npanel-doctor edid on 1 MB of numbers: at most {MOST_SECONDS} s")
    met += [measure(title, "edid", [piece * (2**20 // len(piece))], 2) for title, piece in {
        "a digit a line": "0\n",
        "one line of digits": "0 ",
        "nothing but headers": "00 ff ff ff ff ff ff 00\n",
        "headers, a byte a line": "00\nff\nff\nff\nff\nff\nff\n",
        "dumps that repeat a row": "0 00 ff\n2 00 ff\n*\nfffffff\n",
        "rows that each hold 0 and 255": "00 ff " * 30 + "\n"}.items()]

    print(f"\npanel-doctor check on text: at most {MOST_SECONDS} s")
    log = (CASES / "posted/posted-dmesg.txt").read_text()
    met += [measure("source with 5,000 nodes", "check", [large_source()]),
            measure("a kernel log of 2 MB", "check", [log * (2 * 2**20 // len(log))], 2)]
    return int(not all(met))


if __name__ == "__main__":
    sys.exit(main())
