# SPDX-License-Identifier: GPL-2.0-only
"""Usage: KSRC=TREE [PANEL=COMPATIBLE...] [TESTED_ON=BOARD] [SIGNOFF=1] \\
       python3 -m upstream FOLDER < TABLE

TABLE is what "panel-doctor list --json" prints. Nothing is sent.
"""

import os
import shlex
import shutil
import subprocess
import sys
import tempfile
from dataclasses import replace
from pathlib import Path

from upstream import Refusal, bindings, cover, fixes, mail, series, table
from upstream.tree import Patch, Tree

# The statement then fits one line of a commit message.
MAX_BOARD_LENGTH = 60


def _tree() -> Tree:
    if not os.environ.get("KSRC"):
        raise Refusal("name a kernel source tree, as in: "
                      "make upstream KSRC=$(scripts/kernel/fetch-source newest)")
    return Tree(Path(os.path.expanduser(os.environ["KSRC"])).resolve())


def _signoff() -> bool:
    value = os.environ.get("SIGNOFF", "")
    if value not in ("", "0", "1"):
        raise Refusal(f"SIGNOFF={value} is neither 0 nor 1; SIGNOFF=1 certifies the Developer's "
                      "Certificate of Origin in your name")
    return value == "1"


def _tested_on() -> str:
    board = os.environ.get("TESTED_ON", "").strip().removesuffix(".")
    if len(board) > MAX_BOARD_LENGTH or not board.isprintable():
        raise Refusal(f"TESTED_ON is {board!r}; limit: one line of {MAX_BOARD_LENGTH} characters; "
                      'fix: name only the board, as in TESTED_ON="a Raspberry Pi 4"')
    if board and not os.environ.get("PANEL", "").split():
        raise Refusal("TESTED_ON is set without PANEL, and would claim a test of every panel; "
                      "fix: add PANEL= with the compatibles of those that you ran")
    return board


def _publish(draft: Path, folder: Path) -> None:
    """The last series is kept, because its owner may have edited it."""
    if folder.exists():
        previous = folder.with_name(f"{folder.name}.old")
        shutil.rmtree(previous, ignore_errors=True)
        folder.rename(previous)
        print(f"Moved the previous mails to {previous}/")
    draft.rename(folder)


def _print_command(recipients: mail.Recipients, mails: str) -> None:
    options = [f"--{field}={shlex.quote(address)}"
               for field, addresses in recipients._asdict().items() for address in addresses]
    print("  git send-email", *options, mails, sep=" \\\n    ")


def _write_fixes(folder: Path, tree: Tree, patches: list[Patch], who: mail.Author,
                 signoff: bool) -> dict[str, mail.Recipients]:
    """Return the recipients by file name. Each fix is a mail that stands alone."""
    folder.mkdir()
    written = {}
    for number, patch in enumerate(patches):
        path, = mail.write(folder.with_name(f"fix-{number}"), tree, [patch], "", who, signoff)
        path = path.rename(folder / path.name.removeprefix("0001-"))
        written[path.name] = mail.recipients(tree, [path])
    return written


def _print_fixes(folder: Path, patches: list[Patch], written: dict[str, mail.Recipients]) -> None:
    if written:
        print("\nThese fixes for the kernel's own drivers are no part of it. Send each alone.")
    for patch, (name, recipients) in zip(patches, written.items()):
        print(f"\n  {patch.subject}")
        if fixes.NOT_READY in patch.paragraphs:
            print("  This mail is not ready to send. It needs a Fixes: tag, and KSRC lacks the\n"
                  "  git history to find one. Give a full clone as KSRC, or add the tag by hand.")
        else:
            print(f"  Check that git blame found the right commit: {patch.tags[0]}")
        _print_command(recipients, shlex.quote(str(folder / name)))


def _unknown_to(tree: Tree, panels: list[table.Panel]) -> tuple[list[table.Panel], list[str]]:
    """The panels that the tree lacks, and a line on each of the others."""
    files = {panel.compatible: series.file_with(tree, panel) for panel in panels}
    known = [f"{compatible} is already in {file}" for compatible, file in files.items() if file]
    if len(known) == len(panels):
        raise Refusal("\n  ".join([f"there is nothing to send for {tree.top}:", *known]))
    return [panel for panel in panels if not files[panel.compatible]], known


def export(folder: Path) -> None:
    tree, signoff, board = _tree(), _signoff(), _tested_on()
    panels = table.choose(table.parse(sys.stdin.read()), os.environ.get("PANEL", "").split())
    panels, skipped = _unknown_to(tree, [replace(panel, tested_on=board) for panel in panels])
    who = mail.author(tree)
    patches = series.patches(tree, panels, str(who))
    mends = {fix.subject: fix.patch(tree) for fix in fixes.ALL}
    needed = [patch for patch in mends.values() if patch]
    skipped += [f'"{subject}" fixes code that the tree does not have'
                for subject, patch in mends.items() if not patch]
    fixes_folder = folder.with_name(f"{folder.name}-fixes")

    # The folder appears only when all of it is there.
    folder.parent.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(dir=folder.parent.resolve(), prefix=".upstream-") as name:
        draft = Path(name) / "draft"
        mails = mail.write(draft, tree, patches, cover.letter(tree, panels), who, signoff)
        recipients = mail.recipients(tree, mails[1:])
        written = _write_fixes(Path(name) / "fixes", tree, needed, who, signoff)
        _publish(draft, folder)
        _publish(Path(name) / "fixes", fixes_folder)

    print(f"Wrote the series for Linux {tree.version}, from {who}:")
    for path in mails:
        print(f"  {folder / path.name}")
    print("\nNothing was sent. Read every mail, then send them to those that get_maintainer.pl "
          "names:")
    _print_command(recipients, f"{shlex.quote(str(folder))}/*.patch")
    _print_fixes(fixes_folder, needed, written)
    for reason in skipped:
        print(f"\nSkipped: {reason}.")
    if any(bindings.PREFIXES in patch.files for patch in patches):
        print("\nA new vendor prefix is described by the first words of the panel's name. "
              "Put in the company's full name.")
    if not signoff:
        print("\nThe patches have no Signed-off-by, and maintainers need one. "
              "Once you can certify them, add SIGNOFF=1.")


def main() -> str | None:
    if len(sys.argv) != 2:
        return __doc__
    try:
        export(Path(sys.argv[1]))
    except BrokenPipeError:
        # The series is written before anything is printed.
        return None
    except (Refusal, OSError) as error:
        problem = str(error)
    except subprocess.CalledProcessError as error:
        problem = f"{shlex.join(error.cmd[:2])} failed: {error.stderr.strip()}"
    else:
        return None
    return f"error: {problem}\nNo series was written."


if __name__ == "__main__":
    sys.exit(main())
