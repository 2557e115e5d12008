# SPDX-License-Identifier: GPL-2.0-only
"""An eDP panel's patch to panel-edp. It is found by its EDID, so it needs no binding."""

import re

from simboard.datasheets import PANELS as DATASHEETS
from upstream import prose
from upstream.initializer import definition, string
from upstream.table import Ident, Panel
from upstream.tree import Entry, Patch, Source, Tree, sorted_position

PATH = "drivers/gpu/drm/panel/panel-edp.c"
TABLE = r"^static const struct edp_panel_entry edp_panels\[\] = \{\n(?s:.*?)^\};"
ENTRY = r"^\tEDP_PANEL_ENTRY2?\((?P<key>'.', '.', '.', 0x\w{4}),(?s:.*?)\),\n"
VENDOR_LENGTH = len("'A', 'B', 'C'")
MAX_COLUMNS = 100

# IDs that real panels of other models report too, in the Linux Hardware Project's EDIDs.
SHARED_IDS = {("MEI", 0x96a2)}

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
    ident = panel.ident
    return any(string(ident.name) in text for text in _with_same_id(tree[PATH], ident))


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


def _conservative_delays(source: Source) -> dict[str, int]:
    body = source.find(r"^static void panel_edp_set_conservative_timings\((?s:.*?)^\}",
                       "the delays for unknown panels")[0]
    delays = {field: int(ms) for field, ms in re.findall(r"delay\.(\w+) = (\d+);", body)}
    if not {"unprepare"} <= delays.keys() <= LETTERS.keys():
        raise source.changed("cannot read the delays for unknown panels")
    return delays


def _entry(source: Source, ident: Ident, name: str, delays: dict[str, int]) -> str:
    start = f"\tEDP_PANEL_ENTRY({_id_arguments(ident)}, &{_delay_symbol(source, delays)},"
    end = f"{string(name)}),\n"
    fits = len(f"{start} {end}".expandtabs().rstrip()) <= MAX_COLUMNS
    return f"{start} {end}" if fits else f"{start}\n\t\t\t {end}"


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
    edid = DATASHEETS[panel.compatible].edid if panel.compatible in DATASHEETS else b""
    if not edid:
        return []
    return ["The EDID, as its datasheet prints it:",
            "\n".join(edid[row:row + 16].hex(" ") for row in range(0, len(edid), 16))]


def add_panel(tree: Tree, panel: Panel) -> Patch:
    source, ident, delays = tree[PATH], panel.ident, panel.delays
    source.find(r"^#define EDP_PANEL_ENTRY\(vend_chr_0, vend_chr_1, vend_chr_2, product_id, "
                r"_delay, _name\)", "EDP_PANEL_ENTRY() with its six arguments")
    source.find(r"\bdrm_edid_match\(", "drm_edid_match(), which compares a panel's name")

    hpd = {"hpd_absent": panel.hpd_within_ms}
    lines = fallback = ""
    if shares_its_id(panel) and not _with_same_id(source, ident):
        lines = ("\t/* Many models share this ID. Those not named below get the first entry. */\n"
                 + _entry(source, ident, "Unknown", hpd | _conservative_delays(source)))
        fallback = (
            "Other models report the same ID, so only the name identifies this one. When no name "
            "matches, find_edp_panel() takes the first entry with the ID. Put an \"Unknown\" "
            "entry first, so that those models keep the conservative enable and unprepare delays "
            "that they get today. They lose the unknown-panel warning, and their HPD timeout "
            f"becomes {panel.hpd_within_ms} ms.")
    lines += _entry(source, ident, ident.name, hpd | {
        "unprepare": delays["vdd-off-time"].least,
        "enable": delays["video-to-backlight"].least,
        "disable": delays["backlight-off-to-video-off"].least,
        "pre_unprepare": delays["video-off-to-vdd-off"].least,
        "hpd_reliable": delays["vdd-to-video"].least})
    _insert(source, ident, lines)

    return source.patch(
        f"drm/panel-edp: Add {panel.name}",
        f"Add the {panel.name}, {panel.description}. {prose.identity(panel)}",
        fallback, prose.caveats(panel), *_edid_dump(panel))
