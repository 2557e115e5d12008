# SPDX-License-Identifier: GPL-2.0-only
"""Does to a tree's source what a finding's fix says, as its reader would."""

import re
from collections.abc import Callable

from doctor.program import Result

# A fix in words, and the source for it. {node} is the finding's node.
Worded = dict[str, str]

VALUE = r'(?:<[^>]*>|"[^"]*"(?:, "[^"]*")*)'
SETTING = rf"[\w,#-]+(?: = {VALUE})?"


def source_for(finding: dict[str, str], worded: Worded) -> str | None:
    """None if the fix is no change to the tree."""
    fix, node = finding["fix"], f"&{{{finding['node']}}}"
    for words, source in worded.items():
        if words in fix:
            return source.replace("{node}", node)
    if match := re.search(r"add (&.* \};) to the overlay", fix):
        return match[1]
    if match := re.match(rf"set ({SETTING}(?:; {SETTING})*)(?:$|, )", fix):
        return f"{node} {{ {match[1]}; }};"
    if match := re.fullmatch(r"remove (\S+) from (&\S+)", fix):
        return f"{match[2]} {{ /delete-property/ {match[1]}; }};"
    return None


def faults(result: Result) -> list[dict[str, str]]:
    return [finding for finding in result.findings if finding["level"] != "note"]


def follow(result: Result, check: Callable[[str], Result], worded: Worded) -> Result:
    """Follows fixes until none is left. check judges the tree with more source after it."""
    added: list[str] = []
    while True:
        sources = [source for finding in faults(result) if (source := source_for(finding, worded))]
        if not sources:
            return result
        assert not set(sources) & set(added), f"a fix did not work: {faults(result)}"
        added += sources
        result = check("\n".join(added))


def expect(check: Callable[[str], Result], worded: Worded, level: str, kind: str, node: str,
           *words: str) -> None:
    """The tree has this one fault, and a fix that is a change to the tree mends it."""
    result = check("")
    assert [(each["level"], each["kind"], each["node"]) for each in faults(result)] == [
        (level, kind, node)], result.findings
    if source_for(result.one(kind, level, *words), worded):
        left = faults(follow(result, check, worded))
        assert [each for each in left if each["level"] == "error" or each["kind"] == kind] == []
