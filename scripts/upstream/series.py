# SPDX-License-Identifier: GPL-2.0-only
"""Which patches a tree needs, and in which order."""

import re

from upstream import bindings, panel_edp, panel_simple
from upstream.table import Panel
from upstream.tree import Patch, Tree

# Panels with one LVDS link that are sold under a second name, and the compatible of the first.
RELABELLED = {"kyo,tvl-55684d140u": "ivo,m140nwr2-r2"}


def file_with(tree: Tree, panel: Panel) -> str | None:
    """The file that already has the panel. The kernel mostly leaves out a version, such as -v0."""
    if not panel.is_lvds and panel_edp.has_panel(tree, panel):
        return panel_edp.PATH
    globs = f"{bindings.PANELS}/*", "drivers/gpu/drm/panel/*.c"
    return (tree.file_naming(panel.compatible, *globs)
            or tree.file_naming(re.sub(r"-[rv]\d+$", "", panel.compatible), *globs))


def _relabelled(panels: list[Panel], original: Panel) -> list[Panel]:
    return [panel for panel in panels if RELABELLED.get(panel.compatible) == original.compatible]


def patches(tree: Tree, panels: list[Panel], sender: str) -> list[Patch]:
    # A maintainer can then drop a patch with assumed delays, and the others still apply.
    ordered = sorted(panels, key=lambda panel: panel.assumes_delays)
    lvds = [panel for panel in ordered if panel.is_lvds]
    edp = [panel for panel in ordered if not panel.is_lvds]
    originals = [panel for panel in lvds if _relabelled(lvds, panel)]
    copies = [copy for panel in originals for copy in _relabelled(lvds, panel)]

    series = [patch for panel in lvds if (patch := bindings.add_vendor(tree, panel))]
    series += [bindings.add_with_fallback(panel, _relabelled(lvds, panel), sender)
               for panel in originals]
    for links in bindings.BY_LINKS:
        if alike := [panel for panel in lvds
                     if panel.links == links and panel not in originals + copies]:
            series.append(bindings.add_compatibles(tree, alike))
    series += [panel_simple.add_panel(tree, panel, _relabelled(lvds, panel))
               for panel in lvds if panel not in copies]
    sharing = list(filter(panel_edp.shares_its_id, edp))
    if sharing and not panel_edp.can_match_by_name_only(tree):
        series.append(panel_edp.allow_match_by_name_only(tree, sharing[0].ident))
    return series + [panel_edp.add_panel(tree, panel) for panel in edp]
