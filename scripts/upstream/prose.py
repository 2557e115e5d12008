# SPDX-License-Identifier: GPL-2.0-only
"""Text that the commit messages and the cover letter share."""

import textwrap
from collections.abc import Iterable, Sequence

from upstream.table import READ_AS_TEXT, Panel

COLUMNS = 72


def _fill(text: str, first: str = "", others: str = "") -> str:
    return textwrap.fill(text, COLUMNS, initial_indent=first, subsequent_indent=others,
                         break_long_words=False, break_on_hyphens=False)


def message(subject: str, paragraphs: Iterable[str]) -> str:
    """A paragraph that has line breaks, or is indented, stays as it is."""
    return "\n\n".join([subject, *(text if "\n" in text or text.startswith(" ") else _fill(text)
                                   for text in paragraphs if text)]) + "\n"


def bullets(heading: str, items: Sequence[str]) -> str:
    if not items:
        return ""
    return "\n".join([_fill(heading), "", *(_fill(item, " - ", "   ") for item in items)])


def listing(words: Sequence[str]) -> str:
    return " and ".join(filter(None, (", ".join(words[:-1]), words[-1])))


def names(panels: Sequence[Panel]) -> str:
    return listing([panel.name for panel in panels])


def origin_of_delays(panel: Panel) -> str:
    origin = "The delays are the datasheet's."
    if panel.assumes_delays:
        origin = "The delays are assumed from the usual notebook sequence, not from a datasheet."
    elif panel.compatible in READ_AS_TEXT:
        origin += (" Which two events each lies between is inferred from its value and the usual "
                   "notebook sequence; it was not checked against a timing diagram.")
    return (f"{origin} The off time runs from when the supply has fallen, so unprepare adds "
            f"{panel.vdd_fall_ms} ms for the fall.")


def testing(panel: Panel) -> str:
    return f"Tested on {panel.tested_on}." if panel.tested_on else "Not tested on hardware."
