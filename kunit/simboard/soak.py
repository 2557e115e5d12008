# SPDX-License-Identifier: GPL-2.0-only
"""Power cycles with seeded pauses, brightness changes and faults, in virtual time."""

import argparse
import bisect
import random
import sys
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field, replace

from simboard.board import LEVELS, Board, Properties, gpio
from simboard.boot import EXACT_SLABS, boot
from simboard.checker import Measurement
from simboard.datasheets import GENERIC_EDP, PANELS
from simboard.edids import edp_edid_with
from simboard.kernel import HAS_KASAN, kernel
from simboard.peers import FULL_HD
from simboard.run import Run

FAULT_SHARE = 0.1
PAUSES_MS = (0, 0, 1, 10, 20, 100, 200, 499, 501, 2000)
LEAST_CYCLES, MOST_CYCLES = 500, 500000
# Objects that the kernel's own caches may gain, however long the run is.
SLAB_NOISE = 2
# This cache indexes the pages of the scenario's own files, so it grows with their length.
PAGE_INDEX = "radix_tree_node"
# The kernel keeps its idle worker threads for five minutes, and they would count as objects.
REST = "pause 700000"

SUPPLY_FAULTS = ["vdd+", "vdd-", "panel-enable+", "panel-enable-"]
PWM_BACKLIGHT_FAULTS = ["pwm+", "pwm-", "enable+", "enable-"]
DPCD_BACKLIGHT_FAULTS = ["dpcd-backlight+", "dpcd-backlight-"]
LINK_FAULTS = ["aux", "aux-nack", "aux-defer", "training"]
# The driver reads the EDID once, so each of these comes with a new probe.
EDID_FAULTS = ["ddc", "edid-block", "edid-extension"]


@dataclass(frozen=True)
class Unpreventable:
    """What a fault breaks whatever the panel's driver does."""

    why: str
    rules: tuple[str, ...]
    # How many cycles it can spoil, from its own.
    cycles: int = 1


UNPREVENTABLE = {
    "pwm+": Unpreventable("pwm-backlight raises enable although its PWM failed to start",
                          ("pwm-to-enable",)),
    "enable-": Unpreventable(
        "pwm-backlight does not notice that enable stayed high, until the next cycle lowers it",
        ("inputs-low", "enable-off-to-pwm-off", "backlight-off-to-video-off"), cycles=2)}
# These cost their own cycle its light: pwm-backlight hides the one, and the other stops the video.
DARKENING = ("enable+", "training")


@dataclass
class Soak:
    cycles: int
    faults: Counter[str]
    measurements: int
    # Live objects that the kernel's caches gained after the warm-up. A loss offsets no gain.
    gained: int
    # Cycles without light, apart from those with a fault of DARKENING.
    dark: int = 0
    broken: list[Measurement] = field(default_factory=list)
    # Broken rules that are not the driver's doing, by the fault behind them.
    unpreventable: Counter[str] = field(default_factory=Counter)

    @property
    def leaked(self) -> bool:
        return self.gained > SLAB_NOISE

    @property
    def passed(self) -> bool:
        return not (self.broken or self.dark or self.leaked)


def boards() -> dict[str, Board]:
    edp = Board(GENERIC_EDP, link="aux", edid=edp_edid_with(FULL_HD, cta=[FULL_HD]))
    wirings = {**{name: Board(name) for name in PANELS}, "any eDP panel": edp,
               "the same, DPCD backlight": replace(edp, dp_host="mtk", dpcd_backlight=True),
               "the same, SN65DSI86": replace(edp, link="sn65dsi86")}
    enable: Properties = {"enable-gpios": gpio("panel-enable")}
    return {name: replace(board, faulty_regulators=True, panel=enable)
            for name, board in wirings.items()}


def fault_points(board: Board) -> list[str]:
    """Every fault that can happen on this board."""
    backlight = DPCD_BACKLIGHT_FAULTS if board.dpcd_backlight else PWM_BACKLIGHT_FAULTS
    points = SUPPLY_FAULTS + backlight
    points += [pin + edge for pin in ("led", "dbc") if pin in board.sheet.pins for edge in "+-"]
    return points + LINK_FAULTS + EDID_FAULTS if board.has_aux_bus else points


def _cycle(rng: random.Random, board: Board, fault: str) -> list[str]:
    steps = ["sim light host", f"pause {rng.choice(PAUSES_MS)}",
             "sim blank host", f"pause {rng.choice(PAUSES_MS)}"]
    for _ in range(rng.randrange(3)):
        steps.insert(rng.randrange(len(steps)), f"brightness {rng.randrange(1, len(LEVELS))}")
    if fault in EDID_FAULTS:
        steps.insert(0, f"swap_edid {board.eeprom.hex()}")
    # A quick modeset would not switch VDD at all.
    if fault in SUPPLY_FAULTS:
        steps = ["pause 250", *steps, "pause 250"]
    if fault:
        steps = [f"sim fail {fault} 0 1", *steps, "sim fail none 0 0"]
    if "hpd" in board.sheet.pins:
        steps.insert(0, f"sim hpd {rng.randrange(board.sheet.hpd_within_ms * 1000)}")
    return steps


def _scenario(board: Board, cycles: int, seed: int, fault_share: float) -> str:
    """The faults come in shuffled rounds, so that a short run has every kind too."""
    rng = random.Random(seed)
    lines: list[str] = []
    waiting: list[str] = []
    spoilt_until = 0
    for number in range(cycles):
        fault = ""
        # Faults do not overlap, so that each broken rule has one cause.
        if spoilt_until <= number < cycles - 1 and rng.random() < fault_share:
            waiting = waiting or rng.sample(fault_points(board), len(fault_points(board)))
            fault = waiting.pop()
            spoilt_until = number + (UNPREVENTABLE[fault].cycles if fault in UNPREVENTABLE else 1)
        lines += ["sim mark cycle", *_cycle(rng, board, fault)]
    return "\n".join(lines)


def _judge(run: Run) -> Soak:
    starts = [event.ns for event in run.events("mark") if event.text == "cycle"]

    def cycle_at(ns: float) -> int:
        return bisect.bisect_right(starts, ns) - 1

    faults = {cycle_at(event.ns): event.text for event in run.events("fault")}
    causes = {number + later: fault for number, fault in faults.items() if fault in UNPREVENTABLE
              for later in range(UNPREVENTABLE[fault].cycles)}
    lit = {cycle_at(pulse.rise) for pulse in run.waveform().light}
    before, after = run.parts["before"].slabs, run.parts["after"].slabs
    gained = sum(max(after[cache].objects - before[cache].objects, 0)
                 for cache in before if cache != PAGE_INDEX)
    # KASAN holds on to freed objects, so there kmemleak looks for leaks instead.
    result = Soak(len(starts), Counter(faults.values()), len(run.measurements),
                  0 if HAS_KASAN else gained,
                  dark=sum(faults.get(number) not in DARKENING
                           for number in set(range(len(starts))) - lit))
    for measured in run.broken:
        cause = causes.get(cycle_at(measured.at_ns))
        if cause and measured.rule in UNPREVENTABLE[cause].rules:
            result.unpreventable[cause] += 1
        else:
            result.broken.append(measured)
    return result


def soak(board: Board, cycles: int, seed: int, fault_share: float = FAULT_SHARE,
         first: str = "") -> Soak:
    """first is shell that runs before the cycles."""
    warm_up = "sim light host\nbrightness 1\nsim blank host"
    if board.has_aux_bus:
        warm_up = f"swap_edid {board.eeprom.hex()}\n{warm_up}"
    return _judge(boot(board, f"{warm_up}\n{first}\n{REST}\nslabs before\n"
                       f"{_scenario(board, cycles, seed, fault_share)}\n{REST}\nslabs after\n"
                       "find_leaks",
                       options=EXACT_SLABS, timeout=300 + cycles))


def _print_unpreventable(results: list[Soak]) -> None:
    print("\nRules broken that no panel driver can keep, which the column above leaves out:")
    for fault, cause in UNPREVENTABLE.items():
        faults = sum(result.faults[fault] for result in results)
        broken = sum(result.unpreventable[fault] for result in results)
        print(f"  {fault:14}{faults:6} faults,{broken:6} broken: {cause.why}")


def main() -> int:
    parser = argparse.ArgumentParser(prog="make soak", description=__doc__)
    parser.add_argument("--cycles", type=int, default=30000)
    parser.add_argument("--seed", type=int, default=1)
    arguments = parser.parse_args()
    if not LEAST_CYCLES <= arguments.cycles <= MOST_CYCLES:
        parser.error(f"CYCLES is {arguments.cycles}; give {LEAST_CYCLES} to {MOST_CYCLES}")

    kernel()
    subjects = boards()
    each = -(-arguments.cycles // len(subjects))
    print(f"{each} power cycles on each panel, with seed {arguments.seed}\n"
          f"{'Panel':26}{'Cycles':>8}{'Faults':>8}{'Checks':>8}{'Broken':>8}{'Objects gained':>16}",
          flush=True)
    results = []
    with ThreadPoolExecutor(2) as pool:
        runs = [pool.submit(soak, board, each, arguments.seed * len(subjects) + number)
                for number, board in enumerate(subjects.values())]
        for name, run in zip(subjects, runs):
            done = run.result()
            results.append(done)
            print(f"{name:26}{done.cycles:8}{done.faults.total():8}{done.measurements:8}"
                  f"{len(done.broken):8}{'(kmemleak)' if HAS_KASAN else done.gained:>16}"
                  + ", a leak" * done.leaked
                  + f"; {done.dark} cycles stayed dark" * bool(done.dark),
                  *done.broken[:5], sep="\n  ", flush=True)
    _print_unpreventable(results)
    return int(not all(done.passed and done.cycles == each for done in results))


if __name__ == "__main__":
    sys.exit(main())
