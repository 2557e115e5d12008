# SPDX-License-Identifier: GPL-2.0-only
"""Every real EDID on each real host. It prints how many lit, by their grades."""

from collections import Counter

import pytest

from hosts.advice import advice
from hosts.socs import all_hosts
from hosts.survey import corpus, survey
from project import EDID_CORPUS

HOSTS = {name: host for name, host in all_hosts().items() if not host.overlay}


@pytest.mark.parametrize("host", HOSTS.values(), ids=HOSTS)
def test_every_real_panel_is_sent_as_forecast(host, capsys):
    edids = corpus(host)
    if not edids:
        pytest.skip(f"no real EDIDs in {EDID_CORPUS}; set EDID_CORPUS")

    faults = survey(host, edids)
    lit = [advice(host, edids[name]) for name, found in faults.items() if not found]
    with capsys.disabled():
        for links in sorted({each.links for each in lit}):
            grades = Counter(each.fit for each in lit if each.links == links)
            print(f"\n{host.board}, {links} link(s): {grades.total()} lit, {dict(grades)}")
    assert lit and {name: found for name, found in faults.items() if found} == {}
