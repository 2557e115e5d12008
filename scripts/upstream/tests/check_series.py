# SPDX-License-Identifier: GPL-2.0-only
"""The series against the kernel's own checks, and its drivers on the simulated board."""

import csv
import os
import re
import shutil
import sys
from dataclasses import dataclass, field
from pathlib import Path

import pytest

from dt.overlays import build_board
from dt.tree import Tree
from project import EDID_CORPUS, script
from simboard.board import Board, child, tree_source
from simboard.boot import BootError, boot, compile_tree
from simboard.datasheets import PANELS
from simboard.kernel import kernel
from upstream.series import RELABELLED
from upstream.tests.fixtures import TOUCHED, environment, export, flat, newest, run, scratch_tree

PANASONIC = PANELS["panasonic,vvx16t028j00"]
# The kernel has the B116XW03 already.
SENT = {name: sheet for name, sheet in PANELS.items() if name != "auo,b116xw03-v0"}
LVDS_PANELS = [name for name, sheet in SENT.items() if sheet.link == "lvds"]
CYCLES = "sim modes host\n" + 2 * "sim light host\npause 100\nsim blank host\npause 2000\n"


@dataclass
class Applied:
    """A series, and what the kernel's tools said as each patch went in."""

    tree: Path
    cover: str
    applying: dict[str, str] = field(default_factory=dict)
    checkpatch: dict[str, str] = field(default_factory=dict)
    building: dict[str, str] = field(default_factory=dict)
    modules: dict[str, Path] = field(default_factory=dict)


@pytest.fixture(scope="module")
def applied(tmp_path_factory):
    folder = tmp_path_factory.mktemp("series")
    env = environment(folder)
    assert export(folder, newest()).returncode == 0
    cover, *patches = sorted((folder / "upstream").iterdir())
    tree = scratch_tree(folder / "linux", [*TOUCHED, "Makefile", "Documentation/devicetree",
                                           "LICENSES"])
    uml = script("scripts/kernel/build-uml", "newest")
    (folder / "modules").mkdir()
    run("git", "init", cwd=tree, env=env)
    # checkpatch holds a new file's licence against git's LICENSES, with Debian's Python modules.
    env["PATH"] = f"/usr/bin:{env['PATH']}"
    run("git", "add", *TOUCHED, "LICENSES", cwd=tree, env=env)
    run("git", "commit", "-m", "Base", cwd=tree, env=env)

    applied = Applied(tree, flat(cover.read_text()))
    for patch in patches:
        applied.applying[patch.name] = run("patch", "-p1", "--fuzz=0", "--dry-run", "-i", patch,
                                           cwd=tree)
        run("git", "am", "--whitespace=error", patch, cwd=tree, env=env)
        # MAINTAINERS already covers the folder of a new binding.
        applied.checkpatch[patch.name] = run("scripts/checkpatch.pl", "--strict", "--no-signoff",
                                             "--ignore=FILE_PATH_CHANGES", "--root=.", patch,
                                             cwd=tree, env=env)
        for driver in re.findall(r"^\+\+\+ b/(\S+\.c)$", patch.read_text(), re.M):
            source = Path(shutil.copy(tree / driver, folder / "modules"))
            (folder / "modules/Kbuild").write_text(f"obj-m := {source.stem}.o\n")
            applied.building[patch.name] = run("make", "-s", "-C", uml, "ARCH=um", "W=1",
                                               f"M={source.parent}", "modules", cwd=folder, env=env)
            applied.modules[source.stem.replace("-", "_") + ".ko"] = source.with_suffix(".ko")
    return applied


def test_each_patch_applies_without_fuzz_or_offset(applied):
    assert len(applied.applying) >= 4
    for name, output in applied.applying.items():
        assert re.fullmatch(r"checking file \S+\n", output), name


def test_each_patch_passes_checkpatch(applied):
    for name, output in applied.checkpatch.items():
        assert output.startswith("total: 0 errors, 0 warnings, 0 checks"), name


def test_the_drivers_build_without_a_warning_after_each_patch(applied):
    assert applied.building == {name: "" for name in applied.applying if "-drm-" in name}
    assert set(applied.modules) == {"panel_simple.ko", "panel_edp.ko"}


def compatibles(name):
    """The property's value, with the fallback that the series' binding asks for."""
    return ", ".join(f'"{each}"' for each in (name, RELABELLED.get(name)) if each)


def with_schema_tools(applied, *command):
    path = f"{script('scripts/dt/fetch-schema-tools')}:{os.environ['PATH']}"
    return run(*command, cwd=applied.tree, env={**environment(applied.tree.parent), "PATH": path})


def dt_binding_check(applied):
    """It exits with 0 whatever it finds, so only silence is a pass."""
    return with_schema_tools(applied, "make", "-s", "O=../schema", f"PYTHON3={sys.executable}",
                             "DT_SCHEMA_FILES=panel/panel-simple:panel/ivo,:vendor-prefixes.yaml",
                             "dt_binding_check")


def test_dt_binding_check_is_silent(applied):
    assert dt_binding_check(applied) == ""


def test_the_binding_takes_each_panel_and_wants_its_supply(applied, tmp_path):
    names = [compatibles(name) for name in LVDS_PANELS if PANELS[name].links == 1]
    (tmp_path / "panels.dtb").write_bytes(compile_tree(tree_source("".join(
        f'good-{number} {{ compatible = {name}; power-supply = <1>; }};'
        f'bad-{number} {{ compatible = {name}; }};' for number, name in enumerate(names)))))
    dt_binding_check(applied)
    schema = "../schema/Documentation/devicetree/bindings/processed-schema.json"
    complaints = with_schema_tools(applied, "dt-validate", "-s", schema, tmp_path / "panels.dtb")
    assert "good-" not in complaints
    assert complaints.count("'power-supply' is a required property") == len(names) > 0


def boot_patched(applied, driver, board, scenario=CYCLES):
    return boot(board, scenario, driver=driver, files=applied.modules, on=kernel("newest"))


def described(run_):
    return [event.fields for kind in ("connector", "offered", "driven")
            for event in run_.events(kind)]


@pytest.mark.parametrize("compatible", LVDS_PANELS)
def test_panel_simple_describes_the_panel_as_our_module_does(applied, compatible):
    board = Board(compatible, panel={"compatible": compatibles(compatible)})
    ours, theirs = (boot_patched(applied, driver, board)
                    for driver in ("panel_laptop", "panel_simple"))
    assert described(theirs) == described(ours)
    assert theirs.offered == PANELS[compatible].modes
    assert len(theirs.driven) == 2


def test_panel_simple_does_not_know_the_panel_without_the_series():
    with pytest.raises(BootError, match="did not finish"):
        boot(Board(min(LVDS_PANELS)), CYCLES, driver="panel_simple", on=kernel("newest"))


def test_a_board_may_slow_a_panel_within_its_ranges(applied):
    timing = child({
        "clock-frequency": "<62500000>", "hactive": "<1366>", "hfront-porch": "<40>",
        "hsync-len": "<32>", "hback-porch": "<10>", "vactive": "<768>", "vfront-porch": "<3>",
        "vsync-len": "<6>", "vback-porch": "<16>", "hsync-active": "<0>", "vsync-active": "<0>",
        "de-active": "<1>"})
    slowed = boot_patched(applied, "panel_simple",
                          Board("auo,b133xw01-v7", panel={"panel-timing": timing}))
    assert [mode.khz for mode in slowed.offered] == [62500]


def led_supply_of_the_backlight(folder):
    """As our overlays have it, for the simulated board."""
    tree = Tree(build_board(folder, "rpi4-dsi"))
    supply = tree.named("backlight-laptop").cells("power-supply")
    return {"power-supply": supply == tree.panel.cells("led-supply") and "<&led>"}


@pytest.mark.parametrize("first, second", [("panel_laptop", "panel_simple"),
                                           ("panel_simple", "panel_laptop")])
@pytest.mark.parametrize("compatible", [name for name in LVDS_PANELS if name not in RELABELLED])
def test_our_users_panel_lights_whichever_driver_takes_it(applied, tmp_path, compatible, first,
                                                          second):
    board = Board(compatible, backlight=led_supply_of_the_backlight(tmp_path))
    both = boot_patched(applied, first, board,
                        f"load {second}\nreadlink /sys/devices/platform/panel/driver\n{CYCLES}")
    assert f"/{first.replace('_', '-')}\n" in both.output
    assert len(both.waveform().light) == 2
    assert (both.broken == []) == (first == "panel_laptop")


def test_panel_simple_leaves_a_led_supply_off_that_only_the_panel_names(applied):
    assert boot_patched(applied, "panel_simple", Board("ivo,m140nwr2-r2")).waveform().light == []


def in_tree_board(sheet, edid=None):
    """The in-tree panel drivers have no LED supply, so pwm-backlight switches it."""
    is_edp = sheet.link == "edp"
    return Board("edp-panel" if is_edp else RELABELLED.get(sheet.compatible, sheet.compatible),
                 link="aux" if is_edp else "",
                 datasheet=sheet, edid=edid, edid_supply=False,
                 backlight={"power-supply": "led" in sheet.pins and "<&led>"})


DISCLOSURES = {"video-off-to-vdd-off": "Maximum from video off to supply off",
               "vdd-to-video": "Maximum from supply on to video",
               "led-to-pwm": "The order of LED supply and PWM",
               "pwm-off-to-led-off": "The order of LED supply and PWM"}


@pytest.mark.parametrize("sheet", SENT.values(), ids=SENT)
def test_the_cover_letter_names_every_rule_that_the_patched_driver_breaks(applied, sheet):
    driver = "panel_edp" if sheet.link == "edp" else "panel_simple"
    patched = boot_patched(applied, driver, in_tree_board(sheet, sheet.edid),
                           "sim modes host\npause 300\n" + CYCLES)
    model = sheet.compatible.split(",")[1].replace("-", ".")
    broken = {measurement.rule for measurement in patched.broken}
    if sheet.compatible == "hydis,hv150ux2-100":
        # Its datasheet draws the backlight as one signal.
        broken -= {"led-to-pwm", "pwm-off-to-led-off"}
    for rule in broken:
        assert re.search(rf"{DISCLOSURES[rule]}: [^:]*{model}", applied.cover, re.I), rule
    assert len(patched.waveform().light) == 2


def renamed(edid, old, new):
    block = edid[:127].replace(f"{old}\n".encode().ljust(13), f"{new}\n".encode().ljust(13)[:13])
    return block + bytes([-sum(block) % 256])


def check_match(applied, edid, name):
    """Only the panel's own name gets its entry. The others stay unknown to panel-edp."""
    board = in_tree_board(PANASONIC, edid)
    if name.strip() != "VVX16T028J00":
        with pytest.raises(BootError, match="(?s)WARNING:.*Unknown panel MEI 0x96a2"):
            boot_patched(applied, "panel_edp", board, "")
        return

    patched = boot_patched(applied, "panel_edp", board,
                           "pause 4000\nmark cycles\n" + 2 * "sim light host\nsim blank host\n")
    assert "Detected MEI VVX16T028J00 (0x96a2)" in "\n".join(patched.log)
    for rule, ms in (("video-to-backlight", 50), ("vdd-off-time", 510)):
        assert ms <= patched.times(rule)[-1] <= ms * 1.15 + 20, rule


@pytest.mark.parametrize("name", ["VVX16T028J00", "VVX16T028J00 ", "VVX16T028J01", "VVX16T028J0",
                                  "VVX16T028J00A"])
def test_panel_edp_matches_by_name(applied, name):
    check_match(applied, renamed(PANASONIC.edid, "VVX16T028J00", name), name)


def test_panel_edp_tells_real_look_alikes_apart(applied):
    path = EDID_CORPUS / "look-alikes.tsv"
    if not path.exists():
        pytest.skip("EDID_CORPUS has no look-alikes.tsv")
    rows = [row for row in csv.DictReader(path.read_text().splitlines(), delimiter="\t")
            if bytes.fromhex(row["edid"])[8:12] == PANASONIC.edid[8:12]]
    assert {row["name"] for row in rows} > {"VVX16T028J00"}
    for row in rows:
        check_match(applied, bytes.fromhex(row["edid"]), row["name"])


def test_panel_edp_does_not_know_the_panel_without_the_series():
    with pytest.raises(BootError, match="(?s)WARNING:.*Unknown panel MEI 0x96a2"):
        boot(in_tree_board(PANASONIC, PANASONIC.edid), "", driver="panel_edp",
             on=kernel("newest"))
