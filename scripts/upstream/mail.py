# SPDX-License-Identifier: GPL-2.0-only
"""Has git write the mails, from a scratch repository that holds only the touched files."""

import os
import re
import subprocess
import tempfile
from pathlib import Path
from typing import NamedTuple

from upstream import Refusal, prose
from upstream.tree import Patch, Tree

# The form that Documentation/process/coding-assistants.rst gives.
ASSISTED_BY = "Assisted-by: LLM"


class Author(NamedTuple):
    name: str
    email: str

    def __str__(self) -> str:
        return f"{self.name} <{self.email}>"


class Recipients(NamedTuple):
    to: list[str]
    cc: list[str]


def _run(command: list[str], folder: Path, environment: dict[str, str] | None = None,
         text: str = "") -> str:
    return subprocess.run(command, cwd=folder, env=environment, input=text, capture_output=True,
                          encoding="utf-8", errors="surrogateescape", check=True).stdout


def _is_checkout(tree: Tree) -> bool:
    return (tree.top / ".git").exists()


def author(tree: Tree) -> Author:
    """Who git would name: the kernel checkout's own setting comes first."""
    for folder in (tree.top, Path.cwd()) if _is_checkout(tree) else (Path.cwd(),):
        try:
            ident = _run(["git", "-c", "user.useConfigOnly=true", "var", "GIT_AUTHOR_IDENT"],
                         folder)
        except subprocess.CalledProcessError:
            continue
        if match := re.match(r"(.+) <(.+)>", ident):
            return Author(*match.groups())
    raise Refusal("git does not know who you are; set user.name and user.email with "
                  "git config --global")


def _base_commit(tree: Tree, originals: dict[str, str]) -> str | None:
    """The checkout's HEAD, unless a file that the series touches differs from it."""
    try:
        if _is_checkout(tree) and all(_run(["git", "cat-file", "blob", f"HEAD:{path}"], tree.top)
                                      == text for path, text in originals.items()):
            return _run(["git", "rev-parse", "HEAD"], tree.top).strip()
    except subprocess.CalledProcessError:
        pass
    return None


def fixes_tag(tree: Tree, path: str, text: str) -> str | None:
    """The tag for the commit that git blames for the line with this text, if history has it."""
    before, found, _ = tree[path].original.partition(text)
    if not found or not _is_checkout(tree):
        return None
    line = before.count("\n") + 1
    try:
        blame = _run(["git", "-c", "blame.showRoot=false", "blame", "--porcelain", "-w",
                      f"-L{line},{line}", "--", path], tree.top)
    except subprocess.CalledProcessError:
        return None
    # The oldest commit of a shallow clone or of an imported tarball only stands in for history.
    if re.search(r"^boundary$|\A0{40}", blame, re.M):
        return None
    subject = blame.partition("\nsummary ")[2].partition("\n")[0]
    return f'Fixes: {blame[:12]} ("{subject}")'


class _Scratch:
    """A repository that the user's hooks, signing and format.* settings do not reach."""

    def __init__(self, folder: Path, who: Author) -> None:
        self.folder = folder
        self.environment = {
            "PATH": os.environ["PATH"], "HOME": str(folder), "GIT_CONFIG_NOSYSTEM": "1",
            **{name: os.environ[name] for name in ("TZ", "GIT_AUTHOR_DATE") if name in os.environ},
            "GIT_AUTHOR_NAME": who.name, "GIT_COMMITTER_NAME": who.name,
            "GIT_AUTHOR_EMAIL": who.email, "GIT_COMMITTER_EMAIL": who.email}
        self.git("init", "--initial-branch=series", "--template=")

    def git(self, *arguments: str, text: str = "") -> None:
        _run(["git", *arguments], self.folder, self.environment, text)

    def commit(self, files: dict[str, str], message: str, *options: str) -> None:
        for path, text in files.items():
            (self.folder / path).parent.mkdir(parents=True, exist_ok=True)
            (self.folder / path).write_text(text, "utf-8", "surrogateescape")
        self.git("add", "--all")
        self.git("commit", "--file=-", *options, text=message)


def write(folder: Path, tree: Tree, patches: list[Patch], letter: str, who: Author,
          signoff: bool) -> list[Path]:
    """Write into an empty folder. Return the mails, the cover letter first if there is one."""
    originals = tree.originals(patches)
    with tempfile.TemporaryDirectory() as name:
        scratch = _Scratch(Path(name), who)
        scratch.commit(originals, "Base", "--allow-empty")
        for patch in patches:
            tags = "\n".join([*patch.tags, ASSISTED_BY])
            scratch.commit(patch.files, prose.message(patch.subject, [*patch.paragraphs, tags]),
                           *(["--signoff"] if signoff else []))
        scratch.git("config", "branch.series.description", letter)
        scratch.git("format-patch", f"-{len(patches)}", "--no-signature", "--abbrev=12",
                    *(["--cover-letter", "--cover-from-description=subject"] if letter else []),
                    f"--output-directory={folder}", "series")

    mails = sorted(folder.iterdir())
    if base := _base_commit(tree, originals):
        with mails[0].open("a") as first:
            first.write(("" if letter else "\n") + f"base-commit: {base}\n")
    return mails


def recipients(tree: Tree, patches: list[Path]) -> Recipients:
    """Maintainers and reviewers are addressed, and lists copied."""
    found = _run(["perl", "scripts/get_maintainer.pl", "--nogit", "--nogit-fallback", "--roles",
                  "--norolestats", *map(str, patches)], tree.top)
    lines = re.findall(r"^(.*?@\S+) \((.*)\)$", found, re.M)
    lists = [address for address, role in lines if re.match(r"[\w ]*\blist\b", role)]
    people = [address for address, _ in lines if address not in lists]
    if not people:
        raise tree["MAINTAINERS"].changed("get_maintainer.pl names nobody")
    return Recipients(people, lists)
