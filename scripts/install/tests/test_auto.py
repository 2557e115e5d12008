# SPDX-License-Identifier: GPL-2.0-only
"""BOARD=auto: the overlay is made from each kernel's own tree."""

import re

from dt.overlays import run
from install.tests.system import CASES, EVK, PANEL, compile_overlay, mainline_tree
from simboard.datasheets import PANELS

LABEL = "label {0}\n linux /boot/vmlinuz-{0}\n fdtdir /boot/dtbs-{0}\n"


def vendor_overlay(system, path):
    return compile_overlay((CASES / "vendor-panel.dtso").read_text(), system.root / path)


def test_each_kernel_gets_the_overlay_for_its_own_phandles(board, tmp_path):
    system = board("boot/extlinux/extlinux.conf", LABEL.format("6.12").encode())
    system.write("usr/share/boot-deploy/generates-the-file", b"")
    vendor = vendor_overlay(system, "vendor.dtbo")
    for series in ("6.12", "newest"):
        plain = system.write(f"boot/dtbs-{series}/freescale/plain.dtb",
                             mainline_tree("imx8mp-evk.dtb", series))
        tree = system.write(plain.with_name("board.dtb"),
                            system.merged(plain, vendor).file.read_bytes())
        run("fdtput", "-r", tree, "/__symbols__")
        run("fdtput", "-ts", tree, "/", "model", "With a panel")
    edid = tmp_path / "panel.edid"
    edid.write_bytes(PANELS[PANEL].edid)

    system.assert_refuses(f"BOARD=auto EDID={edid}", "2 trees .* DTB=freescale/")
    system.assert_refuses(f"BOARD=auto EDID={edid} DTB=plain.dtb", "plain.dtb: .*no .*panel")
    system.assert_refuses("BOARD=auto BRIDGE_GPIO=3", "fix: remove BRIDGE_GPIO")
    system.runs_on("fsl,imx8mp-evk", "fsl,imx8mp")
    system.write("sys/firmware/devicetree/base/model", b"With a panel\0")
    assert "var/lib/panel-laptop/auto.dts" in system.setup(f"BOARD=auto EDID={edid}")

    edid.unlink()
    system.write(system.config, (LABEL.format("newest") + LABEL.format("6.12")).encode())
    system.setup("--hook")
    overlays = re.findall("fdtoverlays (.*)", system.config.read_text())
    assert len(set(overlays)) == 2
    for series, overlay in zip(("newest", "6.12"), overlays):
        merged = system.merged(f"boot/dtbs-{series}/freescale/board.dtb",
                               f"boot/extlinux/{overlay}")
        panel, = (node for node in merged if PANEL in node.strings("compatible") and node.enabled)
        assert merged.target(panel, "power-supply").name == "regulator-lcd"
        assert merged.target(merged.target(panel, "backlight"), "pwms").name == "pwm@30670000"

    system.setup("--remove")
    assert [path for path in system.files() if "auto" in path or "lib/panel-laptop/" in path] == [
        "var/lib/panel-laptop/edid"]


def test_a_tree_with_no_panel_takes_its_pins_as_choices_and_keeps_them(armbian):
    armbian.assert_refuses(f"BOARD=auto PANEL={PANEL}", "VDD_GPIO=")
    armbian.assert_refuses(f"BOARD={EVK} PWM=pwm2", "it is for BOARD=auto")
    armbian.setup(f"BOARD=auto PANEL={PANEL} VDD_GPIO=gpio1:7 PWM=pwm2 BACKLIGHT_GPIO=gpio1:8")
    armbian.setup("ROTATE=180")
    merged = armbian.merged("boot/dtb/imx8mp-evk.dtb", "boot/overlay-user/panel-laptop-auto.dtbo")
    panel, = (node for node in merged if PANEL in node.strings("compatible") and node.enabled)
    assert merged.target(panel, "power-supply").cells("gpio")[1] == 7
    assert merged.target(merged.target(panel, "backlight"), "pwms").name == "pwm@30670000"


def test_the_panel_may_come_from_an_overlay_of_armbians_kernel(board):
    armbian = board("boot/armbianEnv.txt",
                    b"fdtfile=nxp/evk.dtb\noverlay_prefix=imx\noverlays=lvds\n")
    armbian.write("boot/dtb/nxp/evk.dtb", mainline_tree("imx8mp-evk.dtb"))
    vendor = vendor_overlay(armbian, "boot/dtb/nxp/overlay/imx-lvds.dtbo")
    armbian.setup(f"BOARD=auto PANEL={PANEL} ROTATE=90")
    assert armbian.config.read_text().endswith("\nuser_overlays=panel-laptop-auto\n")
    merged = armbian.merged("boot/dtb/nxp/evk.dtb", vendor,
                            "boot/overlay-user/panel-laptop-auto.dtbo")
    panel, = (node for node in merged if PANEL in node.strings("compatible") and node.enabled)
    assert panel.cells("rotation") == [90]

    # The next kernel has dropped that overlay. What was made for the last must not stay in use.
    vendor.unlink()
    assert "boots without the panel" in armbian.setup("--hook")
    assert "panel-laptop" not in armbian.config.read_text()
