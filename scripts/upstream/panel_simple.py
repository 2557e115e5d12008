# SPDX-License-Identifier: GPL-2.0-only
"""An LVDS panel's patch to panel-simple."""

import re

from upstream import prose
from upstream.initializer import Fields, definition
from upstream.table import Limit, Mode, Panel
from upstream.tree import Patch, Tree

PATH = "drivers/gpu/drm/panel/panel-simple.c"
MATCH_TABLE = r"^static const struct of_device_id platform_of_match\[\] = \{\n"
# A description, with the modes or timings that stand before it.
DESCRIPTION = (r"^(?=static const struct (?:drm_display_mode|display_timing|panel_desc) )(?s:.*?)"
               r"^static const struct panel_desc (?P<key>\w+) = \{\n(?s:.*?)^\};\n\n")
MATCH = r'^\t\t\.compatible = "(?P<key>[^",]+,[^"]+)",\n\t\t\.data = &\w+,\n\t\}, \{\n'


def _symbol(panel: Panel) -> str:
    symbol = re.sub(r"\W", "_", panel.compatible)
    return f"panel_{symbol}" if symbol[0].isdigit() else symbol


def _mode_fields(mode: Mode) -> Fields:
    fields: Fields = {"clock": mode.khz}
    for axis, parts in (("h", mode.h), ("v", mode.v)):
        for count, name in enumerate(("display", "sync_start", "sync_end", "total"), 1):
            fields[axis + name] = " + ".join(map(str, parts[:count]))
    fields["flags"] = (f"DRM_MODE_FLAG_{'P' if mode.hsync_high else 'N'}HSYNC | "
                       f"DRM_MODE_FLAG_{'P' if mode.vsync_high else 'N'}VSYNC")
    return fields


def _porch_ranges(parts: list[int], total: Limit) -> list[list[int]]:
    """Least, typical and most of front porch, sync and back porch. Any mix keeps the total."""
    active, *typical = parts
    least = list(typical)
    while active + sum(least) > total.least and max(least) > 1:
        least[least.index(max(least))] -= 1

    front, sync, back = typical
    spare = total.most - sum(parts)
    most = [front + spare // 2, sync, back + spare - spare // 2]
    return [list(each) for each in zip(least, typical, most)]


def _timing_fields(panel: Panel) -> Fields:
    mode = panel.modes[0]
    ranges = {"pixelclock": [panel.clock_hz.least, mode.khz * 1000, panel.clock_hz.most]}
    for axis, parts, total in (("h", mode.h, panel.htotal), ("v", mode.v, panel.vtotal)):
        front, sync, back = _porch_ranges(parts, total)
        ranges |= {f"{axis}active": 3 * parts[:1], f"{axis}front_porch": front,
                   f"{axis}back_porch": back, f"{axis}sync_len": sync}

    levels = {"HSYNC": mode.hsync_high, "VSYNC": mode.vsync_high, "DE": mode.de_high}
    flags = [f"DISPLAY_FLAGS_{name}_{'HIGH' if high else 'LOW'}" for name, high in levels.items()]
    return {**{name: "{ %d, %d, %d }" % tuple(values) for name, values in ranges.items()},
            "flags": f"{flags[0]} | {flags[1]} |\n\t\t {flags[2]}"}


def _why_modes_are_fixed(panel: Panel) -> str | None:
    if len(panel.modes) > 1:
        return "panel-simple cannot prefer one of several display_timings"
    if not (panel.htotal.most and panel.vtotal.most) or panel.assumes("total", "all limits"):
        return "the datasheet gives no range for the totals"
    if not all(panel.clock_hz) or panel.assumes("clock"):
        return "the datasheet gives no range for the clock"
    return None


def _timings(panel: Panel, symbol: str) -> tuple[str, Fields]:
    """A definition, and the fields of struct panel_desc that point to it."""
    first, *others = map(_mode_fields, panel.modes)
    if not _why_modes_are_fixed(panel):
        return (definition("display_timing", f"{symbol}_timing", _timing_fields(panel)),
                {"timings": f"&{symbol}_timing", "num_timings": 1})
    if not others:
        return (definition("drm_display_mode", f"{symbol}_mode", first),
                {"modes": f"&{symbol}_mode", "num_modes": 1})

    # panel-simple marks a mode as preferred only if it is the only one.
    first["type"] = "DRM_MODE_TYPE_PREFERRED"
    return (definition("drm_display_mode", f"{symbol}_modes[]", [first, *others]),
            {"modes": f"{symbol}_modes", "num_modes": f"ARRAY_SIZE({symbol}_modes)"})


def _code(panel: Panel, symbol: str) -> str:
    timings, pointers = _timings(panel, symbol)
    return timings + definition("panel_desc", symbol, {
        **pointers,
        "bpc": panel.bpc,
        "size": {"width": panel.width_mm, "height": panel.height_mm},
        "delay": {"prepare": panel.delays["vdd-to-video"].least,
                  "enable": panel.delays["video-to-backlight"].least,
                  "disable": panel.delays["backlight-off-to-video-off"].least,
                  "unprepare": panel.off_ms},
        "bus_format": f"MEDIA_BUS_FMT_{panel.bus_format}",
        "bus_flags": f"DRM_BUS_FLAG_DE_{'HIGH' if panel.modes[0].de_high else 'LOW'}",
        "connector_type": "DRM_MODE_CONNECTOR_LVDS"})


def autosuspend_ms(tree: Tree) -> int:
    """How long panel-simple leaves the supply on after unprepare."""
    match = re.search(r"pm_runtime_set_autosuspend_delay\(dev, (\d+)\)", tree[PATH].text)
    return int(match[1]) if match else 0


def _origin_of_timing(panel: Panel) -> str:
    origin = "that of the datasheet's EDID" if panel.edid else "that of the datasheet"
    if reason := _why_modes_are_fixed(panel):
        return f"The timing is {origin}. It is fixed, because {reason}."
    return (f"The typical timing is {origin}. The datasheet bounds the clock "
            "and the totals, and not each porch, so the range of each total is shared out among "
            "its porches and its sync.")


def add_panel(tree: Tree, panel: Panel, relabelled: list[Panel]) -> Patch:
    """The relabelled panels match by this one's compatible."""
    source, symbol = tree[PATH], _symbol(panel)
    source.claim(symbol)
    code = _code(panel, symbol)
    source.check_names(code)

    matches = source.entries(MATCH_TABLE + r"(?s:.*?)^\};", MATCH, "platform_of_match[]")
    source.insert_sorted(matches, panel.compatible, f'\t\t.compatible = "{panel.compatible}",\n'
                         f"\t\t.data = &{symbol},\n\t}}, {{\n")
    source.insert_sorted(source.entries(r"\A(?s:.*?)" + MATCH_TABLE, DESCRIPTION,
                                        "the panel descriptions"), symbol, code)

    summary = f"Add the {panel.name}, {panel.description}."
    if relabelled:
        summary += (f" The {prose.names(relabelled)} has this compatible as its fallback, and "
                    "needs no entry.")
    return source.patch(f"drm/panel: simple: Add {panel.name}", summary, _origin_of_timing(panel),
                        prose.origin_of_delays(panel), prose.testing(panel))
