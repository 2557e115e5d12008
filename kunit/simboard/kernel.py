# SPDX-License-Identifier: GPL-2.0-only
"""The simulated board's kernel and modules, built when their sources change."""

import fcntl
import functools
import hashlib
import json
import os
import re
from dataclasses import dataclass
from pathlib import Path

from project import BUILD, TOP, script

MAIN_SERIES = "6.12"
# The main series with KASAN and kmemleak, which is several times slower.
KASAN = "kasan"
CHOSEN = os.environ.get("KERNEL") or MAIN_SERIES
HAS_KASAN = CHOSEN.endswith(KASAN)


@dataclass(frozen=True)
class Kernel:
    folder: Path
    # Paths by module name, with underscores.
    modules: dict[str, Path]

    def load_order(self, *names: str) -> list[str]:
        """These modules, each after those that it needs on this kernel."""
        order = []
        for name in names:
            order += [*self.load_order(*_dependencies(self.modules[name])), name]
        return list(dict.fromkeys(order))


@functools.cache
def _dependencies(module: Path) -> list[str]:
    listed = re.search(rb"\0depends=([\w,-]*)", module.read_bytes())
    return re.findall(r"\w+", listed[1].decode().replace("-", "_")) if listed else []


def _digest() -> str:
    sources = [TOP / "Kbuild", *TOP.glob("kunit/**/Kbuild"), *TOP.glob("scripts/kernel/*-*"),
               *TOP.glob("scripts/kernel/*.config"), *TOP.glob("drivers/**/*.[ch]"),
               *TOP.glob("kunit/**/*.[ch]"), TOP / "kunit/datasheets.toml",
               TOP / "kunit/suites/write_rows.py", TOP / "kunit/simboard/datasheets.py"]
    digest = hashlib.sha256(f"{TOP} {os.environ.get('PANEL_LAPTOP_CACHE')}".encode())
    for path in sorted(sources):
        digest.update(path.read_bytes())
    return digest.hexdigest()


def _listed_modules(folder: Path) -> list[str]:
    return [str((folder / line).with_suffix(".ko"))
            for line in (folder / "modules.order").read_text().split()]


def _build(name: str) -> tuple[str, list[str]]:
    series = name.removesuffix(KASAN).rstrip("-") or MAIN_SERIES
    folder = script("scripts/kernel/build-uml", series, *["debug"] * name.endswith(KASAN))
    ours = script("scripts/kernel/build-module", str(folder), "ARCH=um", "PANEL_LAPTOP_TESTS=y",
                  f"-j{os.cpu_count()}")
    return str(folder), _listed_modules(folder) + _listed_modules(ours)


@functools.cache
def kernel(name: str = CHOSEN) -> Kernel:
    """The name is a series, "newest", KASAN or "newest-kasan". Every kernel has lockdep."""
    record = BUILD / "sim" / f"kernel-{name}.json"
    record.parent.mkdir(parents=True, exist_ok=True)
    digest = _digest()
    with open(record, "a+") as file:
        fcntl.flock(file, fcntl.LOCK_EX)
        built, folder, modules = json.loads(record.read_text() or '["", "", []]')
        if built != digest or not all(map(os.path.exists, modules)):
            folder, modules = _build(name)
            file.truncate(0)
            json.dump([digest, folder, modules], file)
    return Kernel(Path(folder), {Path(path).stem.replace("-", "_"): Path(path) for path in modules})


if __name__ == "__main__":
    kernel()
