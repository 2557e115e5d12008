# SPDX-License-Identifier: GPL-2.0-only
"""A kernel tree that is edited in memory only, and the patches that the edits make."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from upstream import Refusal


class Entry(NamedTuple):
    """One member of a sorted list in a file."""

    key: str
    start: int
    end: int


@dataclass(frozen=True)
class Patch:
    subject: str
    paragraphs: list[str]
    # By path, the whole of each touched file after this patch.
    files: dict[str, str]
    # The tags that come before Assisted-by.
    tags: tuple[str, ...] = ()


def sorted_position(entries: Sequence[Entry], key: str) -> int:
    """The index that puts the fewest entries on the wrong side; the kernel's lists have strays."""
    misplaced = [sum(entry.key > key for entry in entries[:index])
                 + sum(entry.key <= key for entry in entries[index:])
                 for index in range(len(entries) + 1)]
    return misplaced.index(min(misplaced))


class Source:
    """One file of the tree."""

    def __init__(self, top: Path, path: str) -> None:
        self.path = path
        try:
            self.original = self.text = (top / path).read_text("utf-8", "surrogateescape")
        except FileNotFoundError:
            raise self.changed("it is missing") from None

    def changed(self, how: str) -> Refusal:
        return Refusal(f"{self.path} is not laid out as expected: {how}. Use the tree that "
                       "scripts/kernel/fetch-source newest prints, or adapt scripts/upstream/")

    def find(self, pattern: str, what: str) -> re.Match[str]:
        match = re.search(pattern, self.text, re.M)
        if not match:
            raise self.changed(f"cannot find {what}")
        return match

    def entries(self, section: str, pattern: str, what: str) -> list[Entry]:
        """The matches of pattern, which has a group "key", within the first match of section."""
        entries = [Entry(match["key"].lower(), *match.span()) for match in
                   re.compile(pattern, re.M).finditer(self.text, *self.find(section, what).span())]
        if not entries:
            raise self.changed(f"cannot read the entries of {what}")
        return entries

    def insert(self, offset: int, text: str) -> None:
        self.text = self.text[:offset] + text + self.text[offset:]

    def insert_sorted(self, entries: Sequence[Entry], key: str, text: str) -> None:
        index = sorted_position(entries, key)
        self.insert(entries[index - 1].end if index else entries[0].start, text)

    def check_names(self, code: str) -> None:
        """Refuse C that sets a field, or uses a constant, that the file knows nothing of."""
        for name in re.findall(r"^\s+(\.\w+) =", code, re.M):
            self.find(rf"{re.escape(name)}\b", f"the field {name}")
        for name in re.findall(r"\bMEDIA_BUS_FMT_\w+", code):
            self.find(rf"\b{name}\b", name)

    def claim(self, symbol: str) -> None:
        if re.search(rf"\b{symbol}\b", self.text):
            raise Refusal(f"{self.path} already has a different '{symbol}'; add this panel by hand")

    def patch(self, subject: str, *paragraphs: str) -> Patch:
        return Patch(subject, [text for text in paragraphs if text], {self.path: self.text})


class Tree:
    def __init__(self, top: Path) -> None:
        if not all((top / name).is_file() for name in
                   ("Makefile", "MAINTAINERS", "scripts/get_maintainer.pl")):
            raise Refusal(f"KSRC={top} is not a kernel source tree (headers are not enough); "
                          "scripts/kernel/fetch-source newest fetches one and prints its path")
        self.top = top
        self.sources: dict[str, Source] = {}

    def __getitem__(self, path: str) -> Source:
        if path not in self.sources:
            self.sources[path] = Source(self.top, path)
        return self.sources[path]

    def originals(self, patches: Sequence[Patch]) -> dict[str, str]:
        """The files that the patches change, without those that they add."""
        return {path: self[path].original for patch in patches for path in patch.files
                if (self.top / path).exists()}

    @property
    def version(self) -> str:
        numbers = self["Makefile"].find(
            r"^VERSION = (\d+)\nPATCHLEVEL = (\d+)\nSUBLEVEL = (\d+)\nEXTRAVERSION = ?(\S*)",
            "the version")
        return numbers.expand(r"\1.\2.\3\4")

    def file_naming(self, compatible: str, *globs: str) -> str | None:
        """The first file that has this compatible, and not merely a longer one."""
        pattern = re.compile(rf"(?<![\w,.+-]){re.escape(compatible)}(?![\w.+-])".encode())
        for path in sorted(path for glob in globs for path in self.top.glob(glob)):
            content = path.read_bytes()
            if compatible.encode() in content and pattern.search(content):
                return str(path.relative_to(self.top))
        return None
