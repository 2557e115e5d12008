# SPDX-License-Identifier: GPL-2.0-only
"""A mock of a running board's files, for faults that the simulated board cannot have."""

import shutil
import subprocess
from pathlib import Path

import libfdt  # type: ignore

from doctor.trees import tree
from simboard.board import Board

RELEASE = "6.12.0"
TREE = "sys/firmware/devicetree/base"
DEVICES = ("panel", "encoder", "host", "backlight", "vdd", "led", "gpio", "pwm", "i2c")


class System:
    """A board on which every driver is bound and the panel is lit."""

    def __init__(self, root: Path, board: Board, more: str = ""):
        self.root = root
        self._unpack(libfdt.Fdt(tree(board, more)), 0, TREE)
        for name in DEVICES:
            self.write(f"sys/bus/platform/devices/{name}/modalias", f"of:N{name}T(null)C{name}\n")
            (root / f"sys/bus/platform/devices/{name}/of_node").symlink_to(root / TREE / name)
            self.bind(name, "panel-laptop" if name == "panel" else f"driver-of-{name}")
        for name, text in {
                "proc/sys/kernel/osrelease": RELEASE,
                "sys/module/panel_laptop/srcversion": "AAAA",
                "sys/kernel/debug/devices_deferred": "",
                "sys/kernel/debug/panel-laptop/panel/status": "state: lit\nvdd-to-video: 1.500 ms",
                "sys/class/drm/card0-LVDS-1/status": "connected",
                "sys/class/drm/card0-LVDS-1/enabled": "enabled"}.items():
            self.write(name, text + "\n")

    def _unpack(self, fdt: libfdt.Fdt, node: int, folder: str) -> None:
        (self.root / folder).mkdir(parents=True)
        offset = fdt.first_property_offset(node, libfdt.QUIET_NOTFOUND)
        while offset >= 0:
            value = fdt.get_property_by_offset(offset)
            self.write(f"{folder}/{value.name}", bytes(value))
            offset = fdt.next_property_offset(offset, libfdt.QUIET_NOTFOUND)
        offset = fdt.first_subnode(node, libfdt.QUIET_NOTFOUND)
        while offset >= 0:
            self._unpack(fdt, offset, f"{folder}/{fdt.get_name(offset)}")
            offset = fdt.next_subnode(offset, libfdt.QUIET_NOTFOUND)

    def write(self, name: str, content: str | bytes) -> None:
        (self.root / name).parent.mkdir(parents=True, exist_ok=True)
        (self.root / name).write_bytes(content.encode() if isinstance(content, str) else content)

    def remove(self, *names: str) -> None:
        for name in names:
            shutil.rmtree(self.root / name)

    def unbind(self, *devices: str) -> None:
        for name in devices:
            (self.root / f"sys/bus/platform/devices/{name}/driver").unlink(missing_ok=True)

    def bind(self, device: str, driver: str) -> None:
        self.unbind(device)
        self.write(f"sys/bus/platform/drivers/{driver}/uevent", "")
        (self.root / f"sys/bus/platform/devices/{device}/driver").symlink_to(
            f"../../drivers/{driver}")

    def unload(self) -> None:
        self.unbind("panel", "encoder", "host")
        self.remove("sys/module/panel_laptop", "sys/bus/platform/drivers/panel-laptop",
                    "sys/class/drm")

    def install(self, field: str, release: str = RELEASE, name: str = "panel-laptop") -> None:
        """A module that has nothing but this field of its modinfo."""
        path = f"lib/modules/{release}/updates/{name}.ko"
        self.write(path, "")
        subprocess.run(["as", "-o", self.root / path], check=True,
                       input=f'.section .modinfo\n.asciz "{field}"\n'.encode())
        subprocess.run(["/sbin/depmod", "-b", self.root, release], check=True,
                       stderr=subprocess.DEVNULL)
