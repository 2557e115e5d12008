# SPDX-License-Identifier: GPL-2.0-only
"""Writes build/compile_commands.json, from what Kbuild and panel-doctor's build last ran."""

import json
import re
import shlex
from collections.abc import Iterator
from pathlib import Path

from project import BUILD, TOP
from simboard.kernel import MAIN_SERIES, kernel

Entry = dict[str, str | list[str]]


def module_entries() -> Iterator[Entry]:
    """Kbuild keeps each command in a .cmd file, and compiles links to our sources."""
    built = kernel(MAIN_SERIES)
    for saved in sorted(built.modules["panel_laptop"].parent.rglob(".*.o.cmd")):
        command = re.match(r"savedcmd_\S+ := (.*? -c -o \S+) (\S+\.c)\b", saved.read_text())
        if command and Path(command[2]).is_symlink():
            source = str(Path(command[2]).resolve())
            yield {"directory": str(built.folder), "file": source,
                   "arguments": [*shlex.split(command[1]), source]}


def doctor_entries(listed: set[str]) -> Iterator[Entry]:
    """The tools also compile a part of plan/ that the module leaves out."""
    words = (BUILD / "doctor/plain/command").read_text().splitlines()
    compiler = [word for word in words if not word.startswith("-l")]
    sources = {*map(str, TOP.glob("scripts/**/*.c")), *map(str, TOP.glob("drivers/**/plan/*.c"))}
    for source in sorted(sources - listed):
        yield {"directory": str(TOP), "file": source, "arguments": [*compiler, "-c", source]}


if __name__ == "__main__":
    entries = list(module_entries())
    entries += doctor_entries({str(entry["file"]) for entry in entries})
    (BUILD / "compile_commands.json").write_text(json.dumps(entries, indent=1))
    print("Wrote build/compile_commands.json")
