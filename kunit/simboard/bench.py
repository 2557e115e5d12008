# SPDX-License-Identifier: GPL-2.0-only
"""Runs panel-laptop beside the kernel's own panel drivers, and holds it to its targets."""

import os
import re
import sys
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from statistics import mean

from simboard.board import Board
from simboard.boot import EXACT_SLABS, boot
from simboard.kernel import kernel
from simboard.peers import OURS, Contender, Contest, contests
from simboard.run import Run
from simboard.waveform import NS_PER_MS

SHORT_BLANK_MS, LONG_BLANK_MS = 100, 5000
# A tick is 10 ms, so each figure is the mean of ten runs that start 1 ms apart in it.
PHASES_MS = range(10)
INSMOD_AT_MS = 5000
IDLE_MS = 60000
# After the kernel's start-up work, and before its idle worker threads end at five minutes.
IDLE_WINDOWS_MS = (60000, 140000, 220000)
MARGIN = 1.05
# What pwm-backlight's own sleep adds on average, which is over 5 % of the shortest floor.
BACKLIGHT_SLEEP_MS = 6
PROBE_MS = 50
SIZE_PEER = "panel-simple"

INSMOD = "insmod to light"
VIDEO = "Unblank to video"
POWER_ON = "VDD on to light"
SHORT_UNBLANK = f"Unblank after {SHORT_BLANK_MS} ms"
LONG_UNBLANK = f"Unblank after {LONG_BLANK_MS // 1000} s"
MODESET = "Dark for a modeset"
SHORT_DARK = f"Dark for {SHORT_BLANK_MS} ms blank"
POWER_OFF = "Blank to VDD off"
PROBE = "Probe"

# The windows lie at the same times since boot in each run, so the kernel's own wake-ups cancel.
IDLE = """
idle() {{
    sim until $1; mark idle-$1; show /proc/stat
    sim until $(($1 + {ms})); show /proc/stat; mark busy-$1
}}
""".format(ms=IDLE_MS)


@dataclass
class Figures:
    broken: list[str]
    ms: dict[str, float]
    slowest_insmod_ms: float
    wake_ups: int
    module_bytes: int
    slab_bytes: int


def _boot(contender: Contender, scenario: str, options: Sequence[str] = ()) -> Run:
    return boot(contender.board, scenario, driver=None, options=options, trouble=contender.trouble)


def _switches(output: str) -> int:
    before, after = map(int, re.findall(r"^ctxt (\d+)", output, re.M))
    return after - before


def _idle_switches(contender: Contender, steps: Sequence[str] = ("", "", "")) -> int:
    """Context switches in a minute after each of the steps."""
    run = _boot(contender, IDLE + "".join(f"{step}\nidle {ms}\n"
                                          for step, ms in zip(steps, IDLE_WINDOWS_MS)))
    return sum(_switches(run.parts[f"idle-{ms}"].output) for ms in IDLE_WINDOWS_MS)


def _ms_until(run: Run, mark: str, edges: list[float]) -> float:
    start = run.marks[mark]
    return (min(edge for edge in edges if edge >= start) - start) / NS_PER_MS


def _lights(run: Run) -> list[float]:
    return [pulse.rise for pulse in run.waveform().light]


def measure(contender: Contender, baseline: int) -> Figures:
    load = f"load {contender.module}\n{contender.tuning}"
    cycles = "".join(f"""
        sim until {100000 + 20000 * phase + phase}; mark long-{phase}; sim light host
        sim until {102000 + 20000 * phase + phase}; sim blank host; sim light host
        sim until {106000 + 20000 * phase + phase}; sim blank host
        pause {SHORT_BLANK_MS}; mark short-{phase}; sim light host
        pause {LONG_BLANK_MS}; mark rest-{phase}; sim blank host
        """ for phase in PHASES_MS)
    run = _boot(contender, f"slabs bare\nmark load\n{load}\nmark loaded\nslabs bound\n"
                f"mark size\nshow /sys/module/{contender.module}/coresize\n{cycles}pause 3000",
                EXACT_SLABS)
    firsts = [_boot(contender, f"sim until {INSMOD_AT_MS + phase}\nmark load\n{load}\n"
                    "sim light host\nsim blank host\npause 3000") for phase in PHASES_MS]
    insmod_ms = [_ms_until(first, "load", _lights(first)) for first in firsts]

    def mean_until(mark: str, edges: list[float]) -> float:
        return mean(_ms_until(run, f"{mark}-{phase}", edges) for phase in PHASES_MS)

    waveform = run.waveform()
    steps = (f"{load}\nsim modes host", "sim light host", "sim blank host")
    return Figures(
        sorted({measured.rule for each in (run, *firsts) for measured in each.broken}),
        {INSMOD: mean(insmod_ms), POWER_ON: mean(waveform.vdd_to_light_ms),
         VIDEO: mean_until("long", [pulse.rise for pulse in waveform.pulses["video"]]),
         MODESET: mean(run.dark_ms[0::3]), SHORT_DARK: mean(run.dark_ms[1::3]),
         SHORT_UNBLANK: mean_until("short", _lights(run)),
         LONG_UNBLANK: mean_until("long", _lights(run)),
         POWER_OFF: mean_until("rest", [pulse.fall for pulse in waveform.pulses["vdd"]]),
         PROBE: (run.marks["loaded"] - run.marks["load"]) / NS_PER_MS},
        max(insmod_ms), _idle_switches(contender, steps) - baseline,
        int(run.parts["size"].output),
        run.parts["bound"].slab_bytes - run.parts["bare"].slab_bytes)


def floors(board: Board) -> dict[str, float]:
    """The least that the panel's sequence allows. Reading an EDID and a bridge's start are free."""
    light, least = board.least_vdd_to_light_ms, board.sheet.least
    darken = sum(map(least, ("enable-off-to-pwm-off", "pwm-off-to-led-off",
                             "backlight-off-to-video-off")))
    relight = board.sheet.video_to_light_ms
    if board.sequence["video-off-to-vdd-off"].allows(SHORT_BLANK_MS):
        unblank = relight
    else:
        unblank = board.sheet.off_ms - SHORT_BLANK_MS + light
    return {INSMOD: light, POWER_ON: light, LONG_UNBLANK: light, SHORT_UNBLANK: unblank,
            MODESET: darken + relight, SHORT_DARK: darken + SHORT_BLANK_MS + unblank,
            POWER_OFF: darken + least("video-off-to-vdd-off")}


def _speed_misses(contest: Contest, ours: Figures, peers: dict[str, Figures]) -> list[str]:
    board = contest.contenders[0].board
    floor, found = floors(board), []
    for figure in (INSMOD, POWER_ON, SHORT_UNBLANK, LONG_UNBLANK):
        if ours.ms[figure] > max(floor[figure] * MARGIN, floor[figure] + BACKLIGHT_SLEEP_MS):
            found.append(f"{figure} is over 5 % and 6 ms above the floor")
        # A peer gets under the floor only by breaking a rule.
        found += [f"{figure} is not ahead of {name}" for name, peer in peers.items()
                  if floor[figure] <= peer.ms[figure] <= ours.ms[figure]]
    if ours.slowest_insmod_ms > contest.most_insmod_to_light_ms:
        found.append(f"{INSMOD} took over {contest.most_insmod_to_light_ms} ms")
    darks = {MODESET: contest.most_modeset_dark_ms, SHORT_DARK: contest.most_short_dark_ms}
    found += [f"{figure} is over {most} ms" for figure, most in darks.items()
              if ours.ms[figure] > most]
    share = contest.most_share_of_peers_unblank
    found += [f"{SHORT_UNBLANK} takes over {share:.0%} of {name}'s time"
              for name, peer in peers.items()
              if ours.ms[SHORT_UNBLANK] > share * peer.ms[SHORT_UNBLANK]]
    # Under an aux-bus the host needs the panel to be awake before probe ends.
    if ours.ms[PROBE] > PROBE_MS and not board.has_aux_bus:
        found.append("probe waits")
    return found


def misses(contest: Contest, results: dict[str, Figures]) -> list[str]:
    ours, peers = results[OURS], {name: each for name, each in results.items() if name != OURS}
    found = [f"breaks {rule}" for rule in ours.broken] + _speed_misses(contest, ours, peers)
    if ours.wake_ups > 0:
        found.append("wakes while idle")
    if SIZE_PEER in peers and ours.module_bytes > peers[SIZE_PEER].module_bytes:
        found.append(f"the loaded module is larger than {SIZE_PEER}")
    return found


def table(results: dict[str, Figures], floor: dict[str, float]) -> str:
    peers = results.values()
    rows: list[Sequence[object]] = [
        ["", *results, "floor"], ["Rules broken", *(len(each.broken) for each in peers), 0],
        *([f"{figure}, ms", *(f"{each.ms[figure]:.1f}" for each in peers),
           f"{floor[figure]:.1f}" if figure in floor else ""]
          for figure in results[OURS].ms),
        ["Wake-ups, 3 min idle", *(each.wake_ups for each in peers), 0],
        ["Module, KiB", *(each.module_bytes // 1024 for each in peers)],
        ["Allocated, KiB", *(each.slab_bytes // 1024 for each in peers)]]
    return "\n".join([*(f"  {row[0]:28}" + "".join(f"{cell:>19}" for cell in row[1:]).rstrip()
                        for row in rows),
                      *(f"  {name} breaks: {', '.join(each.broken)}"
                        for name, each in results.items() if each.broken)])


def main() -> int:
    kernel()
    missed = []
    for title, contest in contests().items():
        ours, *peers = contest.contenders
        baseline = _idle_switches(ours)
        with ThreadPoolExecutor(os.cpu_count()) as pool:
            runs = {each.name: pool.submit(measure, each, baseline) for each in contest.contenders}
        results = {name: run.result() for name, run in runs.items()}
        print(f"\n{title}", table(results, floors(ours.board)),
              *(f"  {each.name}: {each.setting}" for each in peers), sep="\n", flush=True)
        missed += [f"{title}: {miss}" for miss in misses(contest, results)]

    print("", *(f"MISSED {miss}" for miss in missed), f"Targets missed: {len(missed)}", sep="\n")
    return int(bool(missed))


if __name__ == "__main__":
    sys.exit(main())
