# SPDX-License-Identifier: GPL-2.0-only
"""The module and the shipped overlays, under each SoC's own display driver."""

import dataclasses
import math
import os
import random
import re
import subprocess

import pytest

from dt.overlays import OVERLAYS, as_choices
from hosts.advice import advice, boot_as_advised
from hosts.boot import boot_host, series_of
from hosts.drivers import kernel_with, source_of
from hosts.run import as_mode, differences
from hosts.socs import all_hosts
from hosts.survey import corpus, survey
from hosts.tree import strings
from project import EDID_CORPUS, TOP
from simboard.datasheets import PANELS, Mode
from simboard.edids import edid_with, edp_edid_with

HOSTS = {name: host for name, host in all_hosts().items() if not host.overlay}
IVO = PANELS["ivo,m140nwr2-r2"]
FULL_HD = Mode(148500, (1920, 88, 44, 148), (1080, 4, 5, 36))
SAMPLE = 40
UPSIDE_DOWN = 1
MAPPINGS = {"RGB666_1X7X3_SPWG": "jeida-18", "RGB888_1X7X4_SPWG": "vesa-24"}

# What each does after the boot, and how often the backlight then comes on. Each ends in a
# power-off, for the last of them with the panel still lit.
SCENARIOS = {
    "boot": ("host light\npause 100\nhost blank", 1),
    "blank": ("host light\nhost blank\npause 2000\nhost light\nhost blank", 2),
    "quick unblank": ("".join(f"host light\nhost blank\npause {ms}\n"
                              for ms in (0, 5, 20, 45, 100, 300, 490, 0)), 8),
    "suspend": ("host light\nsuspend_for 3\npause 1000\nhost registers\nhost blank", 2),
    "late module": ("refused host light\npause 60000\nload_panel\nhost light\nhost blank", 1),
    "power-off": ("host light\npause 100", 1),
}

# Timings at and past the ends of the hosts' registers and clocks.
AWKWARD = {
    "long back porch": Mode(76000, (1280, 16, 16, 300), (768, 3, 6, 13)),
    "long front porch": Mode(76000, (1280, 300, 16, 16), (768, 3, 6, 13)),
    "long sync": Mode(76000, (1280, 16, 300, 16), (768, 3, 6, 13)),
    "long vertical back porch": Mode(80000, (1024, 48, 32, 80), (768, 3, 6, 340)),
    "least blanking": Mode(64000, (1366, 2, 2, 2), (768, 1, 1, 1)),
    "odd porches": Mode(71000, (1366, 47, 33, 81), (768, 3, 5, 7)),
    "odd width": Mode(71000, (1365, 48, 32, 81), (768, 3, 5, 7)),
    "slow": Mode(30000, (800, 40, 48, 88), (480, 13, 3, 16)),
    "netbook": Mode(45000, (1024, 48, 32, 96), (600, 3, 6, 16)),
    "two links with odd porches": Mode(139000, (1920, 47, 33, 81), (1080, 3, 5, 23)),
    "two links with a long back porch": Mode(148000, (1600, 16, 16, 600), (1050, 3, 5, 47)),
}

each_host = pytest.mark.parametrize("host", HOSTS.values(), ids=HOSTS)


def usual_edid(host):
    return edp_edid_with(FULL_HD) if host.edp else IVO.edid


def assert_within_the_rules(run):
    broken = [rule for rule in run.broken if rule.rule not in run.host.breaks]
    assert (bool(run.snapshots), run.differences, broken) == (True, [], [])


@each_host
@pytest.mark.parametrize("name", SCENARIOS)
def test_the_planned_video_keeps_every_rule(host, name):
    scenario, lightings = SCENARIOS[name]
    run = boot_as_advised(host, f"{scenario}\nstatus", usual_edid(host),
                          driver=None if name == "late module" else "panel_laptop")
    assert_within_the_rules(run)
    waveform = run.waveform()
    assert len(waveform.light) == lightings
    left_on = {wire for wire, pulses in waveform.pulses.items()
               if pulses and pulses[-1].fall == math.inf and pulses[-1].rise > -math.inf}
    assert left_on <= {"hpd"}


@each_host
@pytest.mark.parametrize("sheet", PANELS.values(), ids=PANELS)
def test_a_panel_of_the_table_gets_what_its_datasheet_allows(host, sheet):
    if not advice(host, sheet.edid):
        with pytest.raises(ValueError, match="cannot drive"):
            boot_as_advised(host, "", sheet.edid)
        return

    run = boot_as_advised(host, "host light\nstatus\nhost blank", sheet.edid)
    assert_within_the_rules(run)
    video, = run.videos
    assert sheet.allows(as_mode(video)) and run.waveform().light
    assert video.mapping == (f"edp-{sheet.bpc}" if host.edp else MAPPINGS[sheet.bus_format])


@each_host
def test_an_awkward_timing_is_sent_as_forecast(host):
    make = edp_edid_with if host.edp else edid_with
    faults = survey(host, {name: make(mode) for name, mode in AWKWARD.items()})
    assert len(faults) > len(AWKWARD) / 2
    assert {name: found for name, found in faults.items() if found} == {}


@each_host
def test_a_sample_of_real_panels_is_sent_as_forecast(host):
    edids = corpus(host)
    if not edids:
        pytest.skip(f"no real EDIDs in {EDID_CORPUS}; set EDID_CORPUS")
    sample = random.Random(1).sample(sorted(edids), SAMPLE // 4 if host.tuned else SAMPLE)
    faults = survey(host, {name: edids[name] for name in sample})
    assert len(faults) > len(sample) / 2
    assert {name: found for name, found in faults.items() if found} == {}


@pytest.mark.parametrize("host, choices", [
    pytest.param(host, choices, id=f"{name} {choices}".strip())
    for name, host in HOSTS.items() for choices in ["", *OVERLAYS[host.board].choices]])
def test_each_listed_clock_is_made_exactly(host, choices):
    """An overlay without a list claims that its host makes any clock."""
    choices = as_choices(choices)
    edid = edid_with(FULL_HD, links=2) if "LINKS" in choices else usual_edid(host)
    if host.edp:
        # The fastest clocks fit the link only at 6 bits a colour.
        edid = edp_edid_with(FULL_HD, bpc=6)
    listed = boot_host(host, "", edid, choices=choices).tree.panel.cells("pixel-clocks-hz")
    clocks = [hz // 1000 for hz in listed] or [51234, 69300, 71111, 84999]
    scenario = "".join(f"mark {khz}\nhost {khz} || true\nhost blank\n" for khz in clocks)
    run = boot_host(host, scenario, edid, choices=choices)

    # A bridge may refuse a clock that its host makes.
    taken = {khz: run.cases[str(khz)] for khz in clocks if run.cases[str(khz)].driven}
    assert len(taken) > len(clocks) * 3 / 4
    wrong = {khz: differences(case.videos[0], case.driven[0], case.videos[0].mapping)
             for khz, case in taken.items()}
    assert {khz: found for khz, found in wrong.items() if found} == {}


@each_host
def test_rotation_reaches_the_connector_or_the_log_gives_a_way_that_does(host):
    def orientation(*options):
        run = boot_host(host, "host modes", usual_edid(host), choices={"ROTATE": "180"},
                        options=options)
        return run.events("connector")[0].fields["orientation"], str(run.findings)

    found, findings = orientation()
    advised = re.findall(r"video=\S+", findings)
    assert (found == UPSIDE_DOWN) == (not advised)
    if advised:
        assert orientation(advised[0])[0] == UPSIDE_DOWN


def test_another_driver_breaks_the_rules_on_a_real_host():
    def for_panel_simple(tree):
        tree.panel.properties["compatible"] = strings("innolux,n156bge-l21", "panel-lvds")
        del tree.panel.properties["rotation"]

    host = dataclasses.replace(HOSTS["bananapi-m1-lvds"], edit=for_panel_simple)
    run = boot_host(host, "host light\nhost blank", IVO.edid, IVO, driver="panel_simple")
    assert "video-to-backlight" in {rule.rule for rule in run.broken}


def test_a_fault_in_a_hosts_driver_shows_in_the_video():
    host, path = HOSTS["bananapi-m1-lvds"], "drivers/gpu/drm/sun4i/sun4i_tcon.c"
    text = (source_of(kernel_with(host, series_of(host))) / path).read_text()
    faulty = text.replace("H_TOTAL(mode->htotal)", "H_TOTAL(mode->htotal + 2)")
    run = boot_host(dataclasses.replace(host, patched={path: faulty}), "host light\nstatus",
                    IVO.edid, IVO)
    htotal = sum(run.planned[0].h)
    assert run.differences == [f"htotal is {htotal + 2}, not {htotal}"]


def test_without_a_buffer_sun4i_starts_its_video_only_as_vdd_is_switched_on():
    """The rest is the driver's own way from its CRTC to the panel, which takes no virtual time."""
    def without_buffer(tree):
        del tree.panel.properties["enable-gpios"]

    host = dataclasses.replace(HOSTS["bananapi-m1-lvds"], edit=without_buffer)
    scenario = "\n".join(SCENARIOS[name][0] for name in ("quick unblank", "suspend", "power-off"))
    run = boot_host(host, scenario, IVO.edid, IVO)
    assert {rule.rule for rule in run.broken} == {"inputs-low", "vdd-to-video"}
    assert max(abs(rule.ms) for rule in run.broken) < 0.1


@pytest.mark.parametrize("board, status, said", [
    ("rpi4-dsi", 0, "By the registers: 1366x768"), ("rpi5-dsi", 2, "fix: give one of")])
def test_make_demo_shows_a_named_board(board, status, said):
    result = subprocess.run(["make", "demo", f"BOARD={board}"], cwd=TOP, text=True,
                            stdout=subprocess.PIPE, stderr=subprocess.STDOUT,
                            env={**os.environ, "MAKEFLAGS": ""})
    assert (result.returncode, said in result.stdout) == (status, True), result.stdout
