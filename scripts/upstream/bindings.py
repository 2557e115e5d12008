# SPDX-License-Identifier: GPL-2.0-only
"""The patches to the device tree bindings."""

import json
import re

from upstream import prose
from upstream.table import Panel
from upstream.tree import Patch, Tree

PREFIXES = "Documentation/devicetree/bindings/vendor-prefixes.yaml"
PANELS = "Documentation/devicetree/bindings/display/panel"
BY_LINKS = {1: "panel-simple", 2: "panel-simple-lvds-dual-ports"}

# The collections of simple panels take one compatible only, so a fallback needs its own file.
OWN_BINDING = """\
# SPDX-License-Identifier: (GPL-2.0-only OR BSD-2-Clause)
%YAML 1.2
---
$id: http://devicetree.org/schemas/display/panel/{compatible}.yaml#
$schema: http://devicetree.org/meta-schemas/core.yaml#

title: {title}

maintainers:
  - {maintainer}

allOf:
  - $ref: panel-common.yaml#

properties:
  compatible:
    oneOf:
      - const: {compatible}
      - items:
          - enum:
{relabelled}
          - const: {compatible}

required:
  - compatible
  - power-supply

unevaluatedProperties: false

examples:
  - |
    panel {{
        compatible = "{compatible}";
        backlight = <&backlight>;
        power-supply = <&vcc_3v3>;

        port {{
            endpoint {{
                remote-endpoint = <&lvds_out>;
            }};
        }};
    }};
"""


def _yaml_scalar(text: str) -> str:
    is_plain = re.fullmatch(r"[^\W\d][\w .,&()/<@>+-]*", text)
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


def _supplies(panels: list[Panel]) -> list[str]:
    """The binding has one supply, so the message must account for the others."""
    led_lit = [panel for panel in panels if panel.has_led_supply]
    lamp_lit = [panel for panel in panels if not panel.has_led_supply]
    supplies = ["The logic supply is the binding's power-supply."]
    if any(panel.ident.vendor for panel in panels):
        supplies.append("A separate 3.3 V pin for the EDID EEPROM has no place in the power "
                        "sequence, so a board ties it to the logic supply or leaves it on.")
    if led_lit:
        supplies.append(f"The LED driver of the {prose.names(led_lit)} has a supply of its own. "
                        "That is the backlight node's power-supply.")
    if lamp_lit:
        supplies.append(f"The backlight of the {prose.names(lamp_lit)} has an external driver, "
                        "and takes no supply through the panel.")
    return supplies


def add_with_fallback(panel: Panel, relabelled: list[Panel], maintainer: str) -> Patch:
    """writing-bindings.rst asks for a fallback where a device is the same as an earlier one."""
    text = OWN_BINDING.format(
        compatible=panel.compatible, maintainer=_yaml_scalar(maintainer),
        title=_yaml_scalar(f"{panel.name} {panel.resolution} LVDS laptop panel"),
        relabelled="\n".join(f"              - {copy.compatible}" for copy in relabelled))
    return Patch(f"dt-bindings: display: panel: Add {panel.name}", [
        f"Add the {panel.name}, {panel.description}.",
        *(f"The {copy.name} is a relabelled {panel.maker} panel: the EDID in its datasheet is that "
          f"of the {copy.ident.name}. Its timing, size and delays are those of the {panel.model}, "
          "so that is its fallback." for copy in relabelled),
        "panel-simple.yaml allows no fallback, hence a file of its own.",
        prose.bullets("The supplies are described as follows:", _supplies([panel, *relabelled]))],
        {f"{PANELS}/{panel.compatible}.yaml": text})


def add_compatibles(tree: Tree, panels: list[Panel]) -> Patch:
    """The panels all have the same number of links."""
    binding = BY_LINKS[panels[0].links]
    source = tree[f"{PANELS}/{binding}.yaml"]
    for panel in panels:
        # An entry is a comment with all the compatibles that it describes.
        entries = source.entries(r"^  compatible:\n+    enum:\n(?:(?:    .*)?\n)+",
                                 r"(?:^ {8}#.*\n)+ {6}- (?P<key>\S+)\n(?: {6}- \S+\n)*",
                                 "the list of compatibles")
        source.insert_sorted(
            entries, panel.compatible,
            f"        # {panel.name} {panel.diagonal}({panel.resolution}) TFT LCD panel\n"
            f"      - {panel.compatible}\n")

    what = panels[0].name if len(panels) == 1 else f"{len(panels)} {panels[0].link} laptop panels"
    return source.patch(
        f"dt-bindings: display: simple: Add {what}",
        prose.bullets("Add:", [f"{panel.name}, {panel.description}" for panel in panels]),
        prose.bullets("The supplies are described as follows:", _supplies(panels)))
