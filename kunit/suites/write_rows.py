#!/usr/bin/env python3
# SPDX-License-Identifier: GPL-2.0-only
"""Prints the rows of ../datasheets.toml as C, for the suites' build."""

import sys
from collections.abc import Iterable, Iterator
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[1]))
from simboard.datasheets import LIMITS, PANELS, UNKNOWN, UNKNOWN_EDP, Datasheet  # noqa: E402


def braces(values: Iterable[object]) -> str:
    return "{ " + ", ".join(str(value or 0) for value in values) + " }"


def thousandths(values: Iterable[float | None]) -> str:
    return braces(round((value or 0) * 1000) for value in values)


def flags(syncs: str) -> str:
    return " | ".join(f"DISPLAY_FLAGS_{axis}SYNC_{'HIGH' if sign == '+' else 'LOW'}"
                      for axis, sign in zip("HV", syncs, strict=True))


def fields(sheet: Datasheet) -> Iterator[tuple[str, object]]:
    yield "name", f'"{sheet.name}"'
    yield "assumed", f'"{" ".join(sheet.assumed)}"'
    yield "is_edp", int(sheet.link == "edp")
    yield "bus_format", f"MEDIA_BUS_FMT_{sheet.bus_format}"
    yield "size_um", thousandths(sheet.size_mm)
    yield "num_modes", len(sheet.modes)
    yield "modes", braces(braces([mode.khz, braces(mode.h), braces(mode.v), flags(syncs)])
                          for mode, syncs in zip(sheet.modes, sheet.syncs))
    for name in ("links", "bpc", "least_duty_percent", "hpd_within_ms"):
        yield name, getattr(sheet, name)
    yield from ((name, braces(getattr(sheet, name))) for name in LIMITS)
    for rule, limit in sheet.sequence_ms.items():
        yield rule.replace("-", "_"), braces(limit)
    for ramp, limit in sheet.ramps_ms.items():
        yield ramp.replace("-", "_") + "_us", thousandths(limit)
    yield "has_edid", int(bool(sheet.edid))
    yield "edid", braces(sheet.edid[:128])


def print_array(name: str, sheets: Iterable[Datasheet]) -> None:
    print(f"static const struct datasheet {name}[] __maybe_unused = {{")
    for sheet in sheets:
        print("{", *(f"\t.{field} = {value}," for field, value in fields(sheet)), "},", sep="\n")
    print("};")


if __name__ == "__main__":
    print_array("datasheets", PANELS.values())
    print_array("unknown_sheets", [UNKNOWN, UNKNOWN_EDP])
