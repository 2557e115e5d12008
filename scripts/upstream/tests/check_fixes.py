# SPDX-License-Identifier: GPL-2.0-only
"""Each fix on the kernel's real driver: the fault before it, and none after it."""

import re
import struct
from dataclasses import replace

import pytest

from dt.tree import Node
from hosts.boot import boot_host
from hosts.socs import all_hosts
from project import script
from simboard.board import Board
from simboard.boot import BootError, boot
from simboard.datasheets import GENERIC_EDP, PANELS, Mode
from simboard.kernel import kernel
from upstream import fixes
from upstream.tests.fixtures import environment, export, newest, run
from upstream.tree import Tree

IVO = PANELS["ivo,m140nwr2-r2"]
UPSIDE_DOWN = 1
TIMING = [f"{axis}{part}" for axis in "hv"
          for part in ("active", "front-porch", "sync-len", "back-porch")]

before_and_after = pytest.mark.parametrize("is_fixed", [False, True], ids=["before", "after"])


def files_of(fix, series="newest"):
    patch = fix.patch(Tree(script("scripts/kernel/fetch-source", series)))
    if not patch:
        pytest.skip(f"that kernel, {series}, no longer has this fault")
    return patch.files


def boot_panel_lvds(name, fix, is_fixed, mode, scenario, rotation=0, series="newest"):
    """The kernel's own panel-lvds drives the panel, so that our module has no part in it."""
    def cells(values):
        return {name: struct.pack(">I", value) for name, value in values.items()}

    def edit(tree):
        panel = tree.panel
        panel.properties |= {"compatible": b"panel-lvds\0", "data-mapping": b"jeida-18\0",
                             **cells({"width-mm": 309, "height-mm": 174})}
        panel.properties.pop("rotation", None)
        panel.properties |= cells({"rotation": rotation} if rotation else {})
        timing = Node(f"{panel.path}/panel-timing", panel, cells(
            {"clock-frequency": mode.khz * 1000, **dict(zip(TIMING, mode.h + mode.v))}))
        tree.nodes[timing.path] = timing

    files = files_of(fix, series)
    host = replace(all_hosts()[name], edit=edit, patched=files if is_fixed else {})
    return boot_host(host, scenario, IVO.edid, driver="panel_lvds", series=series)


@before_and_after
def test_rockchip_lvds_offers_the_panels_mode_and_powers_it(is_fixed):
    shown = boot_panel_lvds("rk3288-lvds", fixes.ROCKCHIP_LVDS, is_fixed, IVO.modes[0],
                            "host modes\nhost light || true\nhost blank || true")
    assert (IVO.modes[0] in shown.offered, "vdd" in shown.wires) == (is_fixed, is_fixed)


@before_and_after
@pytest.mark.parametrize("back_porch", [255, 300])
def test_the_sn65dsi83_is_never_given_a_cut_back_porch(is_fixed, back_porch):
    mode = Mode(83333, (1280, 16, 16, back_porch), (768, 3, 6, 13))
    shown = boot_panel_lvds("rpi4-dsi", fixes.SN65DSI83, is_fixed, mode,
                            "host modes\nhost light || true", series="6.12")
    held = [registers.bridge[0x34] for registers in shown.snapshots]
    assert held == ([255] if back_porch == 255 else [] if is_fixed else [44])
    assert (mode in shown.offered) == bool(held)


@before_and_after
def test_sun4i_sends_video_only_to_a_powered_panel(is_fixed):
    shown = boot_panel_lvds("bananapi-m1-lvds", fixes.SUN4I, is_fixed, IVO.modes[0],
                            2 * "host light\npause 100\nhost blank\n")
    edges = re.findall(r"sim: \d+ edge (vdd|stream) ([01])$", "\n".join(shown.log), re.M)
    inner, outer = ("stream", "vdd") if is_fixed else ("vdd", "stream")
    assert edges[-8:] == 2 * [(outer, "1"), (inner, "1"), (inner, "0"), (outer, "0")]


def test_sun4i_takes_the_rotation_without_a_warning():
    def rotated(is_fixed):
        return boot_panel_lvds("bananapi-m1-lvds", fixes.SUN4I_ORIENTATION, is_fixed, IVO.modes[0],
                               "host modes", rotation=180)

    with pytest.raises(BootError, match="WARNING:.*drm_mode_object"):
        rotated(False)
    assert rotated(True).events("connector")[0].fields["orientation"] == UPSIDE_DOWN


@before_and_after
@pytest.mark.parametrize("khz, before, after", [(62499, 62500, 62500), (62500, 83333, 62500),
                                                (62501, 83333, 83333)])
def test_vc4_sends_a_clock_that_divides_its_pll(is_fixed, khz, before, after):
    mode = Mode(khz, (1024, 48, 32, 160), (768, 3, 6, 13))
    video, = boot_panel_lvds("rpi4-dsi", fixes.VC4_DSI, is_fixed, mode, "host light",
                             series="6.12").videos
    assert round(video.hz / 1000) == (after if is_fixed else before)
    assert (video.h == mode.h) == (round(video.hz / 1000) == 62500)


@before_and_after
def test_the_aux_bus_lets_go_of_the_panels_node(is_fixed, tmp_path):
    (path, text), = files_of(fixes.AUX_BUS).items()
    built, modules = kernel("newest"), {}
    if is_fixed:
        (tmp_path / path.rpartition("/")[2]).write_text(text, "utf-8")
        (tmp_path / "Kbuild").write_text("obj-m := drm_dp_aux_bus.o\n")
        assert run("make", "-s", "-C", built.folder, "ARCH=um", "W=1", f"M={tmp_path}", "modules",
                   cwd=tmp_path, env=environment(tmp_path)) == ""
        modules = {"drm_dp_aux_bus.ko": tmp_path / "drm_dp_aux_bus.ko"}

    shown = boot(Board(GENERIC_EDP, link="aux", edid=PANELS["panasonic,vvx16t028j00"].edid),
                 "sim overlay display.dtbo\nsim settle\nstop_display\nsim unoverlay\npause 1000",
                 on=built, in_overlay=True, files=modules, trouble=re.compile("WARNING:|BUG:|Oops"))
    leaks = [line for line in shown.log if "ERROR: memory leak" in line]
    assert any("aux-bus/panel" in line for line in leaks) == bool(leaks) == (not is_fixed)


def test_each_fix_applies_and_passes_checkpatch(tmp_path):
    assert export(tmp_path, newest()).returncode == 0
    for patch in (tmp_path / "upstream-fixes").iterdir():
        said = run("patch", "-p1", "--fuzz=0", "--dry-run", "-d", newest(), "-i", patch,
                   cwd=tmp_path)
        assert re.fullmatch(r"(checking file \S+\n)+", said)
        run(newest() / "scripts/checkpatch.pl", "--strict", "--no-signoff", f"--root={newest()}",
            "--ignore=MISSING_FIXES_TAG", patch, cwd=tmp_path)
