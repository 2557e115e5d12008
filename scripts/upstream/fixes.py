# SPDX-License-Identifier: GPL-2.0-only
"""Fixes for faults in the kernel's display drivers, which hurt a panel under any driver."""

from dataclasses import dataclass
from typing import NamedTuple

from upstream import Refusal, mail
from upstream.tree import Patch, Tree

DRM = "drivers/gpu/drm"
HOW_MADE = (
    "Not tested on hardware. An LLM coding assistant found this fault while it tested the "
    "out-of-tree driver panel-laptop. It showed the fault and the fix on Linux {} alone, under "
    "User-Mode Linux with simulated hardware. Prompted to fix the fault, it wrote the change and "
    "this message, and a script of that driver generated the patch.")
NOT_READY = "NOT READY TO SEND: put a Fixes tag in place of this line."


class Edit(NamedTuple):
    path: str
    # The faulty text. A tree that does not have it exactly once gets no patch.
    old: str
    new: str


@dataclass(frozen=True)
class Fix:
    subject: str
    paragraphs: list[str]
    edits: list[Edit]
    # Text from a line that came with the fault, in the last edit's file. git blames that line.
    culprit: str
    shown_on: str = "7.3"
    tags: tuple[str, ...] = ()

    def patch(self, tree: Tree) -> Patch | None:
        """None if the tree has mended or rewritten the faulty code. The tree stays as it is."""
        try:
            files = {edit.path: tree[edit.path].original for edit in self.edits}
        except Refusal:
            return None

        for path, old, new in self.edits:
            if files[path].count(old) != 1:
                return None
            files[path] = files[path].replace(old, new)
        paragraphs = [*self.paragraphs, HOW_MADE.format(self.shown_on)]
        if fixes := mail.fixes_tag(tree, self.edits[-1].path, self.culprit):
            return Patch(self.subject, paragraphs, files, (fixes, *self.tags))
        return Patch(self.subject, [*paragraphs, NOT_READY], files, self.tags)


def _after(path: str, anchor: str, addition: str) -> Edit:
    return Edit(path, anchor, anchor + addition)


def _between(path: str, before: str, addition: str, after: str) -> Edit:
    """Unlike _after(), this no longer applies once anything stands between the two."""
    return Edit(path, before + after, before + addition + after)


_ROCKCHIP = f"{DRM}/rockchip/rockchip_lvds.c"
ROCKCHIP_LVDS = Fix(
    "drm/rockchip: lvds: Keep the panel after wrapping it in a bridge",
    ["rockchip_lvds_bind() clears lvds->panel once it has made the panel bridge. But it then "
     "replaces that bridge's functions with its own, whose get_modes() reads lvds->panel, as do "
     "the encoder's enable and disable. The connector therefore gets none of the panel's modes, "
     "and the panel is never powered. This is a regression: Linux 6.12 keeps the pointer.",
     "Keep the pointer and its reference until unbind. The error path already drops them."],
    [Edit(_ROCKCHIP, "\t\tdrm_panel_put(lvds->panel);\n\t\tlvds->panel = NULL;\n", ""),
     _between(_ROCKCHIP, "\tencoder_funcs->disable(&lvds->encoder.encoder);\n",
              "\tif (lvds->panel)\n\t\tdrm_panel_put(lvds->panel);\n",
              "\tpm_runtime_disable(dev);\n")],
    culprit="lvds->panel = NULL;", tags=("Cc: stable@vger.kernel.org",))

_SN65DSI83 = f"{DRM}/bridge/ti-sn65dsi83.c"
SN65DSI83 = Fix(
    "drm/bridge: ti-sn65dsi83: Reject a back porch that does not fit",
    ["CHA_HORIZONTAL_BACK_PORCH has 8 bits, and mode_valid() checks only the clock. A mode with a "
     "back porch of 300 pixels is accepted, and the bridge is programmed with 44.",
     "Reject a mode with more than 255 pixels of back porch on each link. The other three porch "
     "registers are as narrow, but serve only the test pattern, so modes that overflow them work "
     "and stay valid."],
    [_between(_SN65DSI83, "mode)\n{\n",
              "\tstruct sn65dsi83 *ctx = bridge_to_sn65dsi83(bridge);\n"
              "\tunsigned int links = ctx->lvds_dual_link ? 2 : 1;\n\n",
              "\t/* LVDS output clock range"),
     _between(_SN65DSI83, "\t\treturn MODE_CLOCK_HIGH;\n\n",
              "\tif ((mode->htotal - mode->hsync_end) / links > U8_MAX)\n"
              "\t\treturn MODE_HBLANK_WIDE;\n\n",
              "\treturn MODE_OK;\n")],
    culprit="regmap_write(ctx->regmap, REG_VID_CHA_HORIZONTAL_BACK_PORCH,", shown_on="6.12")


def _unless_lvds(enabled: str) -> Edit:
    call = f"\tsun4i_tcon_set_status(scrtc->tcon, encoder, {enabled});\n"
    return Edit(f"{DRM}/sun4i/sun4i_crtc.c", f";\n\n{call}",
                ";\n\n\t/* The LVDS encoder does this itself, while its panel has power. */\n"
                f"\tif (encoder->encoder_type != DRM_MODE_ENCODER_LVDS)\n\t{call}")


def _around_tcon(first: str, enabled: str, second: str) -> Edit:
    return Edit(_SUN4I, f"\tif (lvds->panel) {{\n\t\tdrm_panel_{first}(lvds->panel);\n"
                f"\t\tdrm_panel_{second}(lvds->panel);\n\t}}\n",
                f"\tif (lvds->panel)\n\t\tdrm_panel_{first}(lvds->panel);\n\n"
                f"\tsun4i_tcon_set_status(lvds->tcon, encoder, {enabled});\n\n"
                f"\tif (lvds->panel)\n\t\tdrm_panel_{second}(lvds->panel);\n")


_SUN4I = f"{DRM}/sun4i/sun4i_lvds.c"
SUN4I = Fix(
    "drm/sun4i: lvds: Send video only while the panel is prepared",
    ["The CRTC starts the TCON before the encoder prepares the panel, and stops it after the "
     "encoder has unprepared it. The panel's inputs are then driven while it has no supply, which "
     "LVDS panels commonly forbid. If prepare has to wait out the panel's minimum off time, that "
     "lasts for hundreds of milliseconds.",
     "Have the LVDS encoder start the TCON between prepare and enable, and stop it between disable "
     "and unprepare. That changes the order of the TCON's register writes: drm_crtc_vblank_off() "
     "now follows the stop, and drm_crtc_vblank_on() comes before the start. A simulation cannot "
     "show that the TCON takes that order, so please test this on hardware."],
    [_unless_lvds("true"), _unless_lvds("false"),
     _after(_SUN4I, "\tstruct drm_panel\t*panel;\n", "\tstruct sun4i_tcon\t*tcon;\n"),
     _after(_SUN4I, "\tencoder = &lvds->encoder;\n", "\tlvds->tcon = tcon;\n"),
     _around_tcon("prepare", "true", "enable"), _around_tcon("disable", "false", "unprepare")],
    culprit="drm_panel_prepare(lvds->panel);")

SUN4I_ORIENTATION = Fix(
    "drm/sun4i: lvds: Set the connector's orientation from the panel",
    ["The LVDS connector never asks its panel for the orientation. panel-simple and panel-lvds "
     "make up for that in get_modes(), but the connector is registered by then. With panel-lvds "
     "and a rotation property, that gives a WARN in drm_mode_object.c. A panel driver that has "
     "only get_orientation() gets no rotation at all.",
     "Ask the panel when the connector is made."],
    [_between(_SUN4I, "\t\t\tgoto err_cleanup_connector;\n\t\t}\n\n",
              "\t\tret = drm_connector_set_orientation_from_panel(&lvds->connector,\n"
              "\t\t\t\t\t\t\t       lvds->panel);\n"
              "\t\tif (ret)\n\t\t\tgoto err_cleanup_connector;\n\n",
              "\t\tdrm_connector_attach_encoder(")],
    culprit="drm_connector_init(drm, &lvds->connector,")

VC4_DSI = Fix(
    "drm/vc4: dsi: Round the PLL's rate to the nearest kHz",
    ["PLLD is nominally 3 GHz on a BCM2711, but its fractional multiplier leaves it a little off, "
     "by an amount that differs between boards. The clk_summary of one Raspberry Pi 4 has "
     "2999999988 Hz [1], and that of a CM4S 3000000091 Hz [2].",
     "Where the PLL is short, mode_fixup() finds that the divider which would give the mode's "
     "clock exactly is too slow, and takes the next one. On two lanes of RGB888, a mode of 62.5 "
     "MHz is then sent at 83.3 MHz, with a line that is a third longer.",
     "A mode's clock is only given in kHz, so round the PLL's rate to that. pre_enable() already "
     "asks for 1 kHz more than the adjusted clock, and so gets the same divider."],
    [Edit(f"{DRM}/vc4/vc4_dsi.c", "parent_rate = clk_get_rate(phy_parent);",
          "parent_rate = DIV_ROUND_CLOSEST(clk_get_rate(phy_parent), 1000) * 1000;")],
    culprit="parent_rate = clk_get_rate(phy_parent);", shown_on="6.12",
    tags=("Link: https://lore.kernel.org/r/a8741e98ce8ef4522def822e830de7d8b4a4604a.camel@suse.de "
          "[1]", "Link: https://github.com/raspberrypi/linux/issues/7126 [2]"))

_AUX_BUS = f"{DRM}/display/drm_dp_aux_bus.c"
AUX_BUS = Fix(
    "drm/display: dp-aux-bus: Drop the endpoint device's node reference",
    ["of_dp_aux_populate_bus() takes one reference to the panel's node when it finds the node, and "
     "a second for the device. of_dp_aux_ep_destroy() drops only the first. Removing an overlay "
     "that holds the panel therefore logs \"OF: ERROR: memory leak\", and the node is never freed.",
     "Drop the device's reference when the device is released. That also covers a failure of "
     "device_register()."],
    [_between(_AUX_BUS, "aux_ep);\n\n", "\tof_node_put(dev->of_node);\n",
              "\tkfree(aux_ep_with_data);\n"),
     # A tree that no longer takes the second reference must not drop it.
     _after(_AUX_BUS, "of_node_get(np)", "")],
    culprit="static void dp_aux_ep_dev_release(")

ALL = [ROCKCHIP_LVDS, SN65DSI83, SUN4I, SUN4I_ORIENTATION, VC4_DSI, AUX_BUS]
