# SPDX-License-Identifier: GPL-2.0-only
"""Each option of the simulated host does what it says, under the kernel's own panel drivers."""

import pytest

from simboard.board import Board
from simboard.boot import boot
from simboard.datasheets import PANELS
from simboard.edids import with_checksum
from simboard.peers import as_panel_lvds

IVO, PANASONIC = PANELS["ivo,m140nwr2-r2"], PANELS["panasonic,vvx16t028j00"]
# panel-edp knows this ID, so it does not warn.
KNOWN_ID = bytes.fromhex("09e5360a")
LIGHT = "sim light host\n"


def lvds(scenario, **options):
    board = as_panel_lvds(Board(IVO.compatible, **{"link": "direct", **options}))
    return boot(board, scenario, driver="panel_lvds")


def edid_of(blocks):
    """The extensions are a maker's own, and each is filled with its number."""
    base = PANASONIC.edid[:8] + KNOWN_ID + PANASONIC.edid[12:126] + bytes([blocks - 1])
    return b"".join(map(with_checksum, [
        base, *(b"\xff" + bytes([number]) * 126 for number in range(1, blocks))]))


def edp(scenario, compatible="edp-panel", **options):
    board = Board(compatible, **{"link": "aux", "edid": edid_of(1), **options}, datasheet=PANASONIC)
    return boot(board, scenario, driver="panel_edp")


def high(run, mark=None):
    waveform = run.waveform()
    return waveform.high_at(run.marks[mark] if mark else waveform.end)


@pytest.mark.parametrize("shutdown, left_high", [("drm", set()), ("video", {"vdd"}),
                                                 ("none", {"vdd", "video"})])
def test_shutdown(shutdown, left_high):
    assert high(lvds(LIGHT, shutdown=shutdown)) & {"vdd", "video"} == left_high


def test_the_boot_loaders_video_can_run_until_the_first_modeset_and_through_its_prepare():
    run = lvds(f"sim modes host\nmark bound\n{LIGHT}", lit_by_boot_loader=True,
               boot_video_stops="enable")
    inherited, restarted = run.wires["stream"]
    assert inherited.fall >= run.marks["bound"] and restarted.rise - inherited.fall < 1e6


def test_a_parallel_output_streams_before_prepare_and_after_unprepare():
    run = lvds(f"{LIGHT}sim blank host", crtc_streams=True)
    edges = [event.text for event in run.events("edge") if event.text[:3] in ("vdd", "str")]
    assert edges == ["stream 1", "vdd 1", "vdd 0", "stream 0"]


def test_hdmi_waits_for_the_panel_and_then_works_alone():
    board = as_panel_lvds(Board(IVO.compatible, hdmi=True))
    run = boot(board, "refused sim light-hdmi host\nload panel_lvds\nsim light-hdmi host",
               driver=None)
    assert len(run.wires["hdmi"]) == 1 and "stream" not in run.wires


@pytest.mark.parametrize("kind", ["plain", "mtk", "analogix", "msm"])
def test_panel_edp_lights_on_each_kind_of_host_and_reads_every_block(kind):
    edid = edid_of(4)
    run = edp(f"sim modes host\n{LIGHT}mark lit\nod -An -v -tx1 /sys/class/drm/*eDP-1/edid",
              dp_host=kind, edid=edid, sink_mbps=2700)
    assert bytes.fromhex(run.parts["lit"].output) == edid
    assert run.events("trained")[0].fields == {"lanes": 4, "mbps": 2700}
    assert high(run, "lit") >= {"vdd", "hpd", "video", "pwm"} and run.events("aux-unanswered") == []


def test_mtk_trains_at_rate_0_if_the_panel_never_calls_its_wait_for_hpd():
    run = edp(LIGHT, dp_host="mtk", panel={"no-hpd": True, "hpd-absent-delay-ms": "<200>"})
    assert run.events("untrained")[0].fields == {"lanes": 0, "mbps": 0} and run.driven == []


def test_the_sink_is_silent_until_it_has_raised_hpd():
    """With force-hpd, panel-edp asks for the EDID as soon as VDD is on."""
    run = edp("pause 200\nsim modes host", host={"force-hpd": True})
    hpd_at = run.wires["hpd"][0].rise
    assert max(event.ns for event in run.events("aux-unanswered")) < hpd_at
    assert min(event.ns for event in run.events("ddc")) > hpd_at
    assert PANASONIC.modes[0] in run.offered


def test_the_dpcd_backlight_follows_the_kernels_helper():
    run = edp(f"{LIGHT}brightness 300\nmark lit\nsim blank host\nmark dark", dpcd_backlight=True)
    assert [event.text for event in run.events("level")] == ["1023", "300"]
    assert {"pwm", "enable"} <= high(run, "lit") - high(run, "dark")


def test_each_planted_fault_of_the_sink_reaches_the_driver():
    edid, points = edid_of(2), ("aux", "aux-nack", "aux-defer", "ddc", "edid-block")
    size = "wc -c /sys/class/drm/*eDP-1/edid"
    run = edp("".join(f"mark {point}\nswap_edid {edid.hex()}\nsim fail {point} 0 9999\n"
                      f"sim modes host\n{size}\nsim fail none 0 0\n"
                      for point in (*points, "edid-extension", "training"))
              + f"sim fail training 0 1\n{LIGHT}")
    sizes = {name: int(part.output.split()[0]) for name, part in run.parts.items() if part.output}
    assert sizes == {**dict.fromkeys(points, 0), "edid-extension": 128, "training": 256}
    assert len(run.events("untrained")) == 1 and run.driven == []
