# SPDX-License-Identifier: GPL-2.0-only
"""Lights many panels on a real host, and holds each video against panel-doctor's forecast."""

from collections import defaultdict
from collections.abc import Hashable, Mapping

from hosts.advice import Advice, advice, boot_as_advised
from hosts.boot import boot_host
from hosts.host import Host
from hosts.run import HostRun, differences
from simboard.datasheets import PANELS
from simboard.edids import real_edids

PANELS_A_BOOT = 100
CASE = """
mark {number}
host close || true
swap_edid {edid}
host light || true
status
host blank || true
"""


def corpus(host: Host) -> dict[str, bytes]:
    return real_edids("edp-panels.tsv" if host.edp else "laptop-panels.tsv")


def _overlay_key(host: Host, advised: Advice) -> Hashable:
    """Panels with the same key can share an overlay, and so a boot."""
    if host.tuned:
        named = advised.compatible if advised.compatible in PANELS else ""
        return advised.choices, advised.mode.khz, advised.mapping, named
    return advised.choices


def _faults(case: HostRun, advised: Advice) -> list[str]:
    if not case.snapshots or not case.waveform().light:
        return [f"it stays dark: {case.findings}"]
    if case.differences:
        return case.differences

    video, = case.videos
    found = differences(video, advised.mode, video.mapping)
    if video.links != advised.links:
        found.append(f"it has {video.links} links, not {advised.links}")
    return [f"against panel-doctor, {difference}" for difference in found]


def survey(host: Host, edids: Mapping[str, bytes]) -> dict[str, list[str]]:
    """What is wrong with the video of each panel that panel-doctor says the board can drive."""
    advised = {name: each for name, edid in edids.items() if (each := advice(host, edid))}
    groups = defaultdict(list)
    for name, each in advised.items():
        groups[_overlay_key(host, each)].append(name)

    faults: dict[str, list[str]] = {}
    for names in (group[start:start + PANELS_A_BOOT] for group in groups.values()
                  for start in range(0, len(group), PANELS_A_BOOT)):
        scenario = "".join(CASE.format(number=number, edid=edids[name].hex())
                           for number, name in enumerate(names))
        if host.tuned:
            run = boot_as_advised(host, scenario, edids[names[0]])
        else:
            run = boot_host(host, scenario, edids[names[0]],
                            choices=dict(advised[names[0]].choices))
        faults |= {name: _faults(run.cases[str(number)], advised[name])
                   for number, name in enumerate(names)}
    return faults
