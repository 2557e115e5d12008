# SPDX-License-Identifier: GPL-2.0-only
"""Boots the emulated i.MX6UL, and saves its screen at each of panel-doctor's pictures."""

import json
import os
import re
import shutil
import socket
import subprocess
import tempfile
from dataclasses import dataclass
from pathlib import Path

from dt.overlays import run
from project import BUILD, TOP, script
from qemu.machine import built, copy_modules, pack_initrd
from qemu.picture import pins
from simboard.kernel import MAIN_SERIES

HERE = Path(__file__).parent
TIMEOUT_S = 600
STOCK_MODULES = ["gpio-mxc", "pwm-imx27", "pwm_bl"]
# What panel-doctor needs beyond the libraries of the fetched system.
MORE_LIBRARIES = ["libfdt.so.1", "libglib-2.0.so.0", "libjansson.so.4", "libpcre2-8.so.0"]
PICTURES = ["ramps", "lanes", "links", "frame"]
# The default 16 MB of CMA do not hold the framebuffers. A blinking cursor would fill the trace.
COMMAND_LINE = ("console=ttymxc0 cma=64M panic=-1 printk.time=0 cryptomgr.notests "
                "vt.global_cursor_default=0")


@dataclass
class Boot:
    console: list[str]
    edges: list[str]


def _compile_tree(folder: Path) -> Path:
    kernel = script("scripts/kernel/fetch-source", MAIN_SERIES)
    run("cpp", "-nostdinc", "-undef", "-D__DTS__", "-x", "assembler-with-cpp",
        f"-I{kernel}/arch/arm/boot/dts", f"-I{kernel}/scripts/dtc/include-prefixes",
        HERE / "board.dts", folder / "board.dts")
    run("dtc", "-q", "-o", folder / "board.dtb", folder / "board.dts")
    return folder / "board.dtb"


def _install_doctor(root: Path, sysroot: Path) -> None:
    headers = script("scripts/kernel/fetch-headers", MAIN_SERIES, "armhf")
    compiler, = headers.parents[1].glob("bin/arm-linux-gnueabihf-gcc-[0-9][0-9]")
    libraries = sysroot / "usr/lib/arm-linux-gnueabihf"
    program = BUILD.relative_to(TOP) / "doctor/armhf/panel-doctor"
    run("env", f"PKG_CONFIG_SYSROOT_DIR={sysroot}", f"PKG_CONFIG_LIBDIR={libraries}/pkgconfig",
        "make", "-s", f"-j{os.cpu_count()}", "-C", TOP, "-f", "scripts/panel-doctor/build.mk",
        "FLAVOUR=armhf", f"CC={compiler} --sysroot={sysroot}", "CFLAGS=-O1", program)
    shutil.copy(TOP / program, root)
    for library in MORE_LIBRARIES:
        shutil.copy(libraries / library, root / "lib")


def _make_initrd(folder: Path, system: Path, tools: Path) -> Path:
    root = folder / "root"
    ours = built("panel-laptop.ko", series=MAIN_SERIES, arch="armhf")
    copy_modules(root, system, [ours, tools / "mxsfb/mxsfb.ko"], STOCK_MODULES)
    _install_doctor(root, tools / "sysroot")
    shutil.copy(HERE / "init", root)
    return pack_initrd(folder, system)


def _save_screen(monitor: Path, file: Path) -> None:
    commands = [{"execute": "qmp_capabilities"},
                {"execute": "screendump", "arguments": {"filename": str(file), "format": "png"}}]
    with socket.socket(socket.AF_UNIX) as connection:
        connection.connect(str(monitor))
        replies = (line for line in connection.makefile() if re.match('{"(return|error)"', line))
        for command in commands:
            connection.sendall(json.dumps(command).encode())
            if error := json.loads(next(replies)).get("error"):
                raise RuntimeError(f"QEMU cannot save the screen: {error}")


def boot(screens: Path) -> Boot:
    """Leaves each picture in the folder screens, as NAME.png."""
    system = script("kunit/qemu/fetch-system", MAIN_SERIES, "armhf")
    tools = script("kunit/qemu/picture/fetch-tools", MAIN_SERIES)
    console = []
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        command: list[str | Path] = [
            "timeout", str(TIMEOUT_S), tools / "qemu-system-arm", "-machine", "mcimx6ul-evk",
            "-m", "512M", "-nodefaults", "-display", "none", "-no-reboot", "-serial", "stdio",
            "-qmp", f"unix:{folder}/monitor,server=on,wait=off",
            "-trace", "memory_region_ops_write", "-D", folder / "trace",
            "-kernel", system / "vmlinuz", "-initrd", _make_initrd(folder, system, tools),
            "-dtb", _compile_tree(folder), "-append", COMMAND_LINE]
        with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE,
                              stderr=subprocess.STDOUT, text=True, errors="replace") as qemu:
            assert qemu.stdin and qemu.stdout
            for line in qemu.stdout:
                console.append(line.rstrip())
                picture = line.partition(": ")[0]
                if picture in PICTURES:
                    _save_screen(folder / "monitor", screens / f"{picture}.png")
                    print(file=qemu.stdin, flush=True)
        with open(folder / "trace") as trace:
            return Boot(console, list(pins.edges(trace)))
