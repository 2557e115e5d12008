# SPDX-License-Identifier: GPL-2.0-only
"""An eDP panel's patch to panel-edp. It is found by its EDID, so it needs no binding."""

import re

from upstream import prose
from upstream.initializer import definition, string
from upstream.table import Ident, Panel
from upstream.tree import Entry, Patch, Source, Tree, sorted_position

PATH = "drivers/gpu/drm/panel/panel-edp.c"
TABLE = r"^static const struct edp_panel_entry edp_panels\[\] = \{\n(?s:.*?)^\};"
BY_NAME = "EDP_PANEL_ENTRY_NAMED"
ENTRY = r"^\tEDP_PANEL_ENTRY\w*\((?P<key>'.', '.', '.', 0x\w{4}),(?s:.*?)\),\n"
VENDOR_LENGTH = len("'A', 'B', 'C'")
MAX_COLUMNS = 100

# IDs that several models report, with some of them, from the Linux Hardware Project's EDIDs.
SHARED_IDS = {("MEI", 0x96a2): ["VVX13F009G00", "VVX16T028J00", "VVX16T029D00"]}
EDID_COLLECTION = "https://github.com/linuxhw/EDID"

# The fields of struct panel_delay, and their letters in names such as delay_200_500_e50_d50.
LETTERS = {"hpd_absent": "", "unprepare": "", "enable": "e", "disable": "d",
           "pre_unprepare": "pu", "hpd_reliable": "r"}


def _id_arguments(ident: Ident) -> str:
    return "".join(f"'{letter}', " for letter in ident.vendor) + f"{ident.product:#06x}"


def _entries(source: Source) -> list[Entry]:
    return source.entries(TABLE, ENTRY, "edp_panels[]")


def _with_same_id(source: Source, ident: Ident) -> list[str]:
    return [source.text[entry.start:entry.end] for entry in _entries(source)
            if entry.key == _id_arguments(ident).lower()]


def has_panel(tree: Tree, panel: Panel) -> bool:
    """Unless other models share the panel's ID, an entry with that ID is the panel's own."""
    return any(not shares_its_id(panel) or string(panel.ident.name) in text
               for text in _with_same_id(tree[PATH], panel.ident))


def shares_its_id(panel: Panel) -> bool:
    return (panel.ident.vendor, panel.ident.product) in SHARED_IDS


def _delay_symbol(source: Source, delays: dict[str, int]) -> str:
    """Return the name of a struct with these delays, and add one if there is none."""
    wanted = {field: ms for field, ms in delays.items() if ms}
    structs = source.entries(
        r"\A(?s:.*?)^#define EDP_PANEL_ENTRY\(",
        r"^static const struct panel_delay (?P<key>\w+) = \{\n(?:\t.*\n)*\};\n\n", "the delays")
    for struct in structs:
        fields = re.findall(r"\.(\w+) = (\w+)", source.text[struct.start:struct.end])
        if dict(fields) == {field: str(ms) for field, ms in wanted.items()}:
            return struct.key

    symbol = "delay" + "".join(f"_{letter}{delays[field]}" for field, letter in LETTERS.items()
                               if field in wanted or not letter)
    code = definition("panel_delay", symbol, dict(wanted))
    source.claim(symbol)
    source.check_names(code)
    source.insert(structs[-1].end, code)
    return symbol


def can_match_by_name_only(tree: Tree) -> bool:
    return f"#define {BY_NAME}(" in tree[PATH].text


def allow_match_by_name_only(tree: Tree, example: Ident) -> Patch:
    source = tree[PATH]
    members = source.find(r"^struct edp_panel_entry \{\n(?s:.*?)^(?=\};)", "struct edp_panel_entry")
    source.insert(members.end(), "\n\t/** @name_required: The ID is shared, so it is no match by "
                  "itself. */\n\tbool name_required;\n")

    usual = source.find(r"^#define EDP_PANEL_ENTRY\((?s:.*?)\t\.delay = _delay \\\n\}\n",
                        "the body of EDP_PANEL_ENTRY()")
    source.insert(usual.end(), "\n" + usual[0].replace("EDP_PANEL_ENTRY", BY_NAME).replace(
        ".delay = _delay", ".delay = _delay, \\\n\t.name_required = true"))

    fallback = source.find(
        r"^\t\tif \(panel->ident\.panel_id == panel_id(?=\)\n\t\t\treturn panel)",
        "the match by ID in find_edp_panel()")
    source.insert(fallback.end(), " && !panel->name_required")
    comment = source.find(r"\* ID, which should be unique(?=\.\n)", "find_edp_panel()'s comment")
    source.insert(comment.end(), " except where an entry has name_required")
    return source.patch(
        "drm/panel-edp: Allow an entry to match only with its name",
        "When no entry has a panel's name, find_edp_panel() takes the first entry with its ID. "
        "Some vendors use one ID for many unrelated models. An entry for one of those would give "
        "its delays to all the others, in place of the conservative ones, and hide the warning "
        "that they are unknown.",
        f"For example, the {prose.listing(SHARED_IDS[example.vendor, example.product])} all report "
        f"{example.vendor} {example.product:#06x}, as the EDIDs in {EDID_COLLECTION} show.",
        f"Add {BY_NAME}() for an entry that the match by ID passes over. No entry uses it yet, so "
        "no panel is affected.")


def _entry(source: Source, panel: Panel, delays: dict[str, int]) -> str:
    macro = BY_NAME if shares_its_id(panel) else "EDP_PANEL_ENTRY"
    start = f"\t{macro}({_id_arguments(panel.ident)}, &{_delay_symbol(source, delays)},"
    end = f"{string(panel.ident.name or panel.model)}),\n"
    if len(f"{start} {end}".expandtabs().rstrip()) <= MAX_COLUMNS:
        return f"{start} {end}"
    tabs, spaces = divmod(len(f"\t{macro}(".expandtabs()), 8)
    return start + "\n" + "\t" * tabs + " " * spaces + end


def _insert(source: Source, ident: Ident, lines: str) -> None:
    """The table is sorted by vendor and product, with an empty line between vendors."""
    key, entries = _id_arguments(ident).lower(), _entries(source)
    index = sorted_position(entries, key)
    same_vendor = [entry.key.startswith(key[:VENDOR_LENGTH]) for entry in entries]
    if index and same_vendor[index - 1]:
        source.insert(entries[index - 1].end, lines)
    elif index < len(entries) and same_vendor[index]:
        source.insert(entries[index].start, lines)
    else:
        source.insert_sorted(entries, key, f"\n{lines}" if index else f"{lines}\n")


def _edid_dump(panel: Panel) -> list[str]:
    edid = panel.edid
    if not edid:
        return []
    return ["The EDID, as its datasheet prints it:",
            "\n".join(edid[row:row + 16].hex(" ") for row in range(0, len(edid), 16))]


def add_panel(tree: Tree, panel: Panel) -> Patch:
    source, ident, delays = tree[PATH], panel.ident, panel.delays
    source.find(r"^#define EDP_PANEL_ENTRY\(vend_chr_0, vend_chr_1, vend_chr_2, product_id, "
                r"_delay, _name\)", "EDP_PANEL_ENTRY() with its six arguments")
    source.find(r"\bdrm_edid_match\(", "drm_edid_match(), which compares a panel's name")

    _insert(source, ident, _entry(source, panel, {
        "hpd_absent": panel.hpd_within_ms,
        "unprepare": panel.off_ms,
        "enable": delays["video-to-backlight"].least,
        "disable": delays["backlight-off-to-video-off"].least,
        "pre_unprepare": delays["video-off-to-vdd-off"].least,
        "hpd_reliable": delays["vdd-to-video"].least}))

    summary = f"Add the {panel.name}, {panel.description}."
    if shares_its_id(panel):
        summary += (f" Other models report its ID, {ident.vendor} {ident.product:#06x}, too, as "
                    f"the EDIDs in {EDID_COLLECTION} show. So the entry requires the name.")
    if not ident.name:
        summary += " The EDID in its datasheet has no name, so the entry matches that by its ID."
    return source.patch(f"drm/panel-edp: Add {panel.name}", summary,
                        prose.origin_of_delays(panel), prose.testing(panel), *_edid_dump(panel))
