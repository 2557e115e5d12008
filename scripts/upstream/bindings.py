# SPDX-License-Identifier: GPL-2.0-only
"""The patches to the device tree bindings."""

import json
import re

from upstream.table import Panel
from upstream.tree import Patch, Tree

PREFIXES = "Documentation/devicetree/bindings/vendor-prefixes.yaml"
PANELS = "Documentation/devicetree/bindings/display/panel"
BY_LINKS = {1: "panel-simple", 2: "panel-simple-lvds-dual-ports"}


def _yaml_scalar(text: str) -> str:
    is_plain = re.fullmatch(r"[^\W\d][\w .,&()/-]*", text)
    return text if is_plain else json.dumps(text, ensure_ascii=False)


def add_vendor(tree: Tree, panel: Panel) -> Patch | None:
    source = tree[PREFIXES]
    vendors = source.entries(r"^  # Keep list in alphabetical order(?s:.*)",
                             r'^  "\^(?P<key>[^,\n]+),\.\*":\n(?:    .*\n)+', "the list of vendors")
    if any(vendor.key == panel.vendor for vendor in vendors):
        return None

    source.insert_sorted(vendors, panel.vendor, f'  "^{panel.vendor},.*":\n'
                         f"    description: {_yaml_scalar(panel.maker)}\n")
    return source.patch(f"dt-bindings: vendor-prefixes: Add {panel.maker}",
                        f"Add a prefix for {panel.maker}, the maker of the {panel.name} panel.")


def add_compatible(tree: Tree, panel: Panel) -> Patch:
    binding = BY_LINKS[panel.links]
    source = tree[f"{PANELS}/{binding}.yaml"]
    # An entry is a comment with all the compatibles that it describes.
    panels = source.entries(r"^  compatible:\n+    enum:\n(?:(?:    .*)?\n)+",
                            r"(?:^ {8}#.*\n)+ {6}- (?P<key>\S+)\n(?: {6}- \S+\n)*",
                            "the list of compatibles")
    source.insert_sorted(panels, panel.compatible,
                         f"        # {panel.name} ({panel.resolution}) LVDS TFT LCD panel\n"
                         f"      - {panel.compatible}\n")
    return source.patch(
        f"dt-bindings: display: simple: Add {panel.name}",
        f"Add the {panel.name}, {panel.description}. Its logic runs from a single supply, "
        f"so it belongs in {binding}.yaml.")
