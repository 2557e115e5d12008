# SPDX-License-Identifier: GPL-2.0-only
"""panel-laptop-setup where a U-Boot script starts the kernel."""

import pytest

from dt.overlays import run
from install.tests.system import EVK, STOCK_CONFIG, compile_overlay, mainline_tree

# The compiled script is a header, and then its text.
HEADER = b"\x27\x05\x19\x56" + bytes(68)
ARMBIAN_SCRIPT = HEADER + b"load ${prefix}armbianEnv.txt\nfor file in ${user_overlays}; do\n"
PI_SCRIPT = HEADER + b"if load ${devtype} 0:1 ${fdt_addr_r} /dtbs/${fdtfile}; then\n"


def test_armbian_on_a_banana_pi_whose_tree_has_no_symbols(board):
    plain = b"verbosity=1\noverlay_prefix=sun7i-a20"
    armbian = board("boot/armbianEnv.txt", plain)
    armbian.write("boot/boot.scr", ARMBIAN_SCRIPT)
    tree = armbian.write("boot/dtb/allwinner/sun7i-a20-bananapi.dtb",
                         mainline_tree("sun7i-a20-bananapi.dtb"))
    run("fdtput", "-r", tree, "/__symbols__")
    run("fdtput", "-d", tree, "/soc/pwm@1c20e00", "phandle")
    before = armbian.files()

    assert "user_overlays=panel-laptop-bananapi-m1-lvds\n" in armbian.setup()
    assert [path for path in armbian.files() if "rpi" in path] == []
    said = armbian.setup("BOARD=bananapi-m1-lvds ROTATE=180")
    assert "panel_orientation=upside_down" in said and "Read the warnings" in said
    names = ["panel-laptop-00-labels", "panel-laptop-bananapi-m1-lvds"]
    assert armbian.config.read_bytes() == plain + f"\nuser_overlays={' '.join(names)}\n".encode()
    merged = armbian.merged(tree, *(f"boot/overlay-user/{name}.dtbo" for name in names))
    assert merged.target(merged.named("backlight-laptop"), "pwms").path == "/soc/pwm@1c20e00"
    assert merged.target(merged.named("regulator-laptop-vdd"), "gpio").name == "pinctrl@1c20800"

    armbian.setup("--remove")
    assert armbian.files() == before


def test_toradex_keeps_the_users_overlay_and_names_the_pin_that_it_takes(board):
    toradex = board("boot/overlays.txt", b"fdt_overlays=unread.dtbo\r\nfdt_overlays=led.dtbo\r\n")
    toradex.write("boot/boot.scr", HEADER + b"overlays.txt ${fdt_overlays}")
    toradex.write("boot/imx8mp-evk.dtb", mainline_tree("imx8mp-evk.dtb"))
    compile_overlay("/dts-v1/; /plugin/; &{/} { led { gpios = <&pca6416 8 0>; }; };",
                    toradex.root / "boot/overlays/led.dtbo")
    before = toradex.files()

    said = toradex.setup(f"BOARD={EVK} FORCE=1")
    assert "your 'led.dtbo' takes GPIO 8, which the panel needs" in said
    assert "Reboot to use it" not in said
    assert toradex.config.read_bytes().endswith(
        f"\r\nfdt_overlays=led.dtbo panel-laptop-{EVK}.dtbo \r\n".encode())
    assert f"boot/overlays/panel-laptop-{EVK}.dtbo" in toradex.files()
    toradex.setup("--remove")
    assert toradex.files() == before


@pytest.mark.parametrize("files, arguments, step", [
    ({"boot/config.txt": STOCK_CONFIG, "boot/boot.scr": PI_SCRIPT, "boot/kernel8.img": b"U-Boot"},
     "BOARD=rpi4-dsi", "pacman -S linux-rpi"),
    ({"boot/config.txt": STOCK_CONFIG, "boot/mine.txt": b""},
     "BOARD=rpi4-dsi BOOT_CONFIG=/boot/mine.txt", 'add "include mine.txt"'),
    ({"boot/armbianEnv.txt": b"", "boot/boot.scr": HEADER + b"armbianEnv.txt",
      "boot/boot.cmd": b""},
     f"BOARD={EVK}", "(?s)does not read user_overlays.*mkimage.* -d /boot/boot.cmd /boot/boot.scr"),
    ({"boot/armbianEnv.txt": b"", "boot/boot.scr": ARMBIAN_SCRIPT,
      "boot/extlinux/extlinux.conf": b""},
     f"BOARD={EVK} BOOT_CONFIG=/boot/armbianEnv.txt", "tries .*extlinux.conf first"),
    ({"boot/armbianEnv.txt": b"", "boot/boot.scr": HEADER
      + b"# Please edit /boot/armbianEnv.txt\nfor file in ${user_overlays}; do\n"},
     f"BOARD={EVK}", "does not read user_overlays"),
    ({"boot/boot.scr": HEADER, "etc/flash-kernel/db": b""},
     f"BOARD={EVK}", "apt install u-boot-menu"),
    ({"boot/uEnv.txt": b""}, "BOARD=auto BOOT_CONFIG=/boot/uEnv.txt", "fdtfile=panel-laptop.dtb"),
    ({"boot/extlinux/extlinux.conf": b"label a\n", "boot/grub/grub.cfg": b"",
      "sys/firmware/efi/systab": b""},
     f"BOARD={EVK}", "devicetree /boot/panel-laptop.dtb"),
    ({"boot/overlays.txt": b"", "boot/fitImage": b""}, "BOARD=auto", "Build fitImage again"),
    ({"ostree/repo/config": b""}, "BOARD=auto", "TorizonCore Builder"),
], ids=["arch", "not-included", "no-user-overlays", "extlinux-first", "only-in-a-comment",
        "flash-kernel", "uenv", "uefi", "fit", "ostree"])
def test_a_way_of_booting_that_cannot_be_edited_gets_the_steps(board, files, arguments, step):
    for path, content in files.items():
        system = board(path, content)
    system.assert_refuses(arguments, step)


def test_a_leftover_boot_script_does_not_matter_once_the_firmware_starts_linux(pi):
    pi.write("boot/firmware/boot.scr", PI_SCRIPT)
    pi.write("boot/firmware/kernel8.img", b"U-Boot")
    before = pi.files()
    assert "Left the boot configuration alone" in pi.setup()
    assert pi.files() == before

    pi.write("boot/firmware/kernel8.img", b"\0Linux version 6.12.1-v8+ (builder)\0")
    assert "Add your board's line" in pi.setup()
