# SPDX-License-Identifier: GPL-2.0-only
"""What only Rockchip's drivers show, beside check_hosts.py."""

import pytest

from hosts.boot import boot_host
from hosts.run import as_mode
from hosts.socs import all_hosts
from simboard.datasheets import PANELS, Mode
from simboard.edids import edp_edid_with, with_checksum

HOSTS = all_hosts()
WITHOUT_AUX_BUS = ["nanopc-t4-edp", "firefly-rk3399-edp"]
EDP = ["firefly-rk3399-edp", "rock5-itx-edp"]
IVO = PANELS["ivo,m140nwr2-r2"]
FULL_HD = Mode(148500, (1920, 88, 44, 148), (1080, 4, 5, 36))
FEATURES = 0x18
TAKES_YCBCR_444 = 0x08


def test_rockchip_lvds_of_6_12_sends_the_planned_video():
    run = boot_host(HOSTS["rk3288-lvds"], "host light\nstatus\nhost blank", IVO.edid, IVO,
                    series="6.12")
    assert run.snapshots and run.waveform().light
    assert (run.differences, run.broken) == ([], [])


@pytest.mark.parametrize("name", WITHOUT_AUX_BUS)
def test_the_edid_is_read_without_an_aux_bus(name):
    run = boot_host(HOSTS[name], "host light\nstatus\nhost blank", edp_edid_with(FULL_HD),
                    series="6.12")
    assert "aux-bus" not in run.tree.panel.path
    assert not any(node.name == "panel-timing" for node in run.tree)
    assert run.status["edid"] == "was read"
    assert [as_mode(video) for video in run.videos] == [FULL_HD]
    assert (run.broken, run.events("aux-unanswered")) == ([], [])


@pytest.mark.parametrize("name", EDP)
def test_a_panel_that_claims_ycbcr_keeps_its_depth(name):
    """analogix_dp sends 8 bits to a connector that offers YCbCr."""
    edid = bytearray(edp_edid_with(FULL_HD, bpc=6))
    edid[FEATURES] |= TAKES_YCBCR_444
    run = boot_host(HOSTS[name], "host light", with_checksum(edid))
    assert [video.mapping for video in run.videos] == ["edp-6"]


@pytest.mark.parametrize("name", EDP)
def test_the_video_fits_a_slow_link(name):
    """Two lanes of 1.62 Gbit/s carry 144 MHz at 6 bits, and the nearest listed clock is more."""
    edid = edp_edid_with(Mode(143900, (1920, 48, 32, 130), (1080, 3, 5, 23)), bpc=6)
    run = boot_host(HOSTS[name], "sim sink 2 1620 0\nload_panel\nhost light\nstatus", edid,
                    driver=None)
    assert [event.fields for event in run.events("trained")] == [{"lanes": 2, "mbps": 1620}]
    assert run.snapshots and run.differences == []
