# SPDX-License-Identifier: GPL-2.0-only
"""An LVDS panel's patch to panel-simple."""

import re

from upstream import prose
from upstream.initializer import Fields, definition
from upstream.table import Mode, Panel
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


def _code(panel: Panel, symbol: str) -> str:
    first, *others = map(_mode_fields, panel.modes)
    if others:
        # panel-simple marks a mode as preferred only if it is the only one.
        modes = definition("drm_display_mode", f"{symbol}_modes[]",
                           [{**first, "type": "DRM_MODE_TYPE_PREFERRED"}, *others])
    else:
        modes = definition("drm_display_mode", f"{symbol}_mode", first)

    return modes + definition("panel_desc", symbol, {
        "modes": f"{symbol}_modes" if others else f"&{symbol}_mode",
        "num_modes": f"ARRAY_SIZE({symbol}_modes)" if others else 1,
        "bpc": panel.bpc,
        "size": {"width": panel.width_mm, "height": panel.height_mm},
        "delay": {"prepare": panel.delays["vdd-to-video"].least,
                  "enable": panel.delays["video-to-backlight"].least,
                  "disable": panel.delays["backlight-off-to-video-off"].least,
                  "unprepare": panel.delays["vdd-off-time"].least},
        "bus_format": f"MEDIA_BUS_FMT_{panel.bus_format}",
        "bus_flags": f"DRM_BUS_FLAG_DE_{'HIGH' if panel.modes[0].de_high else 'LOW'}",
        "connector_type": "DRM_MODE_CONNECTOR_LVDS"})


def autosuspend_ms(tree: Tree) -> int:
    """How long panel-simple leaves the supply on after unprepare."""
    match = re.search(r"pm_runtime_set_autosuspend_delay\(dev, (\d+)\)", tree[PATH].text)
    return int(match[1]) if match else 0


def add_panel(tree: Tree, panel: Panel) -> Patch:
    source, symbol = tree[PATH], _symbol(panel)
    source.claim(symbol)

    matches = source.entries(MATCH_TABLE + r"(?s:.*?)^\};", MATCH, "platform_of_match[]")
    code = _code(panel, symbol)
    source.check_names(code)
    source.insert_sorted(matches, panel.compatible, f'\t\t.compatible = "{panel.compatible}",\n'
                         f"\t\t.data = &{symbol},\n\t}}, {{\n")
    source.insert_sorted(source.entries(r"\A(?s:.*?)" + MATCH_TABLE, DESCRIPTION,
                                        "the panel descriptions"), symbol, code)

    return source.patch(
        f"drm/panel: simple: Add {panel.name}",
        f"Add the {panel.name}, {panel.description}. The timing is that of the EDID in its "
        f"datasheet. {prose.identity(panel)}", prose.caveats(panel))
