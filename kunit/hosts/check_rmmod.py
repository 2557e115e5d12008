# SPDX-License-Identifier: GPL-2.0-only
"""rmmod is refused under real hosts that have never asked for modes, and they go on working."""

import pytest

from hosts.advice import boot_as_advised
from hosts.socs import all_hosts
from simboard.datasheets import PANELS
from simboard.edids import edp_edid_with
from simboard.peers import FULL_HD


@pytest.mark.parametrize("name", ["imx8mp-evk-lvds", "firefly-rk3399-edp"])
def test_rmmod_is_refused_and_the_card_closes_and_powers_off(name):
    host = all_hosts()[name]
    edid = edp_edid_with(FULL_HD) if host.edp else PANELS["ivo,m140nwr2-r2"].edid
    run = boot_as_advised(host, "exec 7</dev/dri/card0\nrefused rmmod panel_laptop\nexec 7<&-\n"
                          "refused rmmod panel_laptop\nhost light", edid)
    assert run.waveform().light and run.broken == []


def test_the_manuals_way_to_reload_works_under_lcdif():
    run = boot_as_advised(all_hosts()["imx8mp-evk-lvds"], """
        host light
        host close
        pause 100
        sim unbind display-controller
        refused rmmod panel_laptop
        sim unbind bridge
        rmmod panel_laptop
        load panel_laptop
        sim bind bridge
        sim bind display-controller
        host light""", PANELS["ivo,m140nwr2-r2"].edid)
    assert len(run.waveform().light) == 2 and run.broken == []
