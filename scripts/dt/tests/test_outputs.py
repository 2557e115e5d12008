# SPDX-License-Identifier: GPL-2.0-only
"""What each overlay offers a panel, and what the real panels get on it."""

import functools

import pytest

from dt.census import advised_builds, census, table
from dt.overlays import OVERLAYS, PI_DTBS
from project import EDID_CORPUS, TOP
from simboard.datasheets import GENERIC_EDP
from simboard.edids import real_edids

MHZ = 1_000_000
# What dphy_get_div() of the Pi's rp1_dsi_dsi.c can give a lane.
RP1_LANE_HZ = {100 * MHZ * half_m // n for n in range(2, 11) for half_m in range(1, 150)}
# The top of each host's range, from its driver. An eDP link is counted at 6 bits a colour.
MOST_HZ = {"raspberrypi,rp1dsi": 200 * MHZ, "ti,sn65dsi83": 154 * MHZ, "ti,sn65dsi84": 154 * MHZ,
           "rockchip,rk3399-edp": 480 * MHZ, "rockchip,rk3568-edp": 480 * MHZ,
           "rockchip,rk3588-edp": 960 * MHZ}


@pytest.fixture(scope="module")
def builds(tmp_path_factory):
    return advised_builds(tmp_path_factory.mktemp("advised"))


@pytest.fixture(scope="module")
def results(builds, tmp_path_factory):
    if not real_edids("laptop-panels.tsv") or not real_edids("edp-panels.tsv"):
        pytest.skip(f"no real EDIDs in {EDID_CORPUS}; set EDID_CORPUS")
    return census(tmp_path_factory.mktemp("census"), builds)


def linked_ends(tree, device):
    return [node for node in tree if "remote-endpoint" in node and node.device is device]


def test_every_overlay_has_a_row_and_its_default_comes_first(builds):
    first = {output.board: output.choices for output, _ in reversed(builds)}
    assert first == dict.fromkeys(OVERLAYS, "")


def test_each_row_is_what_its_overlay_builds(builds):
    for output, tree in builds:
        ends = linked_ends(tree, tree.panel)
        feed = tree.target(ends[0], "remote-endpoint")
        inputs = [end for end in linked_ends(tree, feed.device) if "port@0/" in end.path]
        assert tree.panel.cells("pixel-clocks-hz") == output.clocks_hz, output
        assert (tree.panel.strings("compatible") == [GENERIC_EDP]) == output.edp, output
        assert ("bus-format" in tree.panel) == (output.bits == 6), output
        assert output.links == (len(feed.cells("data-lanes")) or 4 if output.edp else len(ends))

        host = feed.device
        if output.dsi_lanes:
            # The SN65DSI86 has no data-lanes on its input, and takes four.
            assert (len(inputs[0].cells("data-lanes")) or 4) == output.dsi_lanes, output
            assert output.source in feed.device.strings("compatible"), output
            host = tree.target(inputs[0], "remote-endpoint").device
        else:
            assert output.source == output.host, output
        if PI_DTBS or not OVERLAYS[output.board].is_pi:
            assert output.host.replace("2837", "2835") in host.strings("compatible"), output


def least_miss(output, tree):
    """A function of a panel's clock: the fraction by which the host's nearest one misses it."""
    most = min(MOST_HZ.get(chip, 2000 * MHZ) for chip in (output.host, output.source))
    clocks = tree.panel.cells("pixel-clocks-hz")
    if "EDID=" in output.choices:
        clocks = range(375_000, min(output.links * 80 * MHZ, 148_500_000) + 1, 375_000)
    elif not clocks and output.host == "raspberrypi,rp1dsi":
        clocks = [hz * output.dsi_lanes // 24 for hz in RP1_LANE_HZ]
    return functools.cache(lambda own: min(
        abs(hz / own - 1) for hz in clocks or [min(own, most)] if hz <= most))


def test_a_panel_gets_a_clock_within_5_percent_wherever_the_host_has_one(results):
    for (output, tree), panels in results:
        miss = least_miss(output, tree)
        for panel in panels:
            if panel.links != (0 if output.edp else output.links) or panel.has_entry:
                continue
            # EDID= tunes the PLL to the first timing. A mode holds whole kHz, hence the slack.
            timings = panel.timings[:1] if "EDID=" in output.choices else panel.timings
            if min(miss(timing.hz) for timing in timings) < 0.04998:
                assert panel.is_served, (output, panel)


def test_a_panel_without_an_entry_keeps_its_totals_and_is_never_5_percent_fast(results):
    least = {"own": 0.995, "near": 0.95, "outside": 0}
    for (output, _), panels in results:
        for panel in (panel for panel in panels if not panel.has_entry):
            # Two links need an even line.
            slack = not output.edp and output.links == 2
            for mode in panel.modes:
                most = 1.005 if mode.fit == "own" else 1.05
                assert any(least[mode.fit] <= mode.hz / own.hz <= most and mode.vtotal == own.vtotal
                           and abs(mode.htotal - own.htotal) <= slack
                           for own in panel.timings), (output, panel)


def test_no_panel_with_two_links_is_sent_on_one(results):
    assert [(output, panel) for (output, _), panels in results for panel in panels
            if not output.edp and panel.links > output.links and panel.modes] == []


@pytest.mark.parametrize("board, choices, share", [
    ("rpi4-dpi", "", 0.97), ("rpi5-dpi", "", 1), ("rpi5-dsi", "", 1),
    ("rock5-itx-edp", "", 0.9), ("nanopc-t4-edp", "HDMI=0", 0.85)])
def test_the_share_of_panels_that_a_board_serves(results, board, choices, share):
    served, = ([panel.is_served for panel in panels if panel.links == (not output.edp)]
               for (output, _), panels in results if output[:2] == (board, choices))
    assert sum(served) >= share * len(served) > 0


def test_the_readme_has_the_table_of_make_census(results):
    assert table(results) in (TOP / "README.md").read_text(), table(results)
