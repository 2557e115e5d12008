# SPDX-License-Identifier: GPL-2.0-only
"""What one boot of the simulated board left: its log, its output and its waveforms."""

import functools
import itertools
import re
from dataclasses import dataclass
from typing import NamedTuple

from simboard.board import DSI_LINKS, Board
from simboard.checker import Measurement, judge
from simboard.datasheets import Mode
from simboard.waveform import NS_PER_MS, SIGNALS, Pulse, Waveform, intersection

EVENT = re.compile(r"sim: (\d+) (\S+) ?(.*)")
DRIVER = re.compile(r"panel-laptop \S+: (.*)")


class Event(NamedTuple):
    ns: int
    kind: str
    text: str

    @property
    def fields(self) -> dict[str, int]:
        return {key: int(value) for key, value in re.findall(r"(\w+)=(-?\d+)", self.text)}

    @property
    def mode(self) -> Mode:
        fields, parts = self.fields, ("active", "front", "sync", "back")
        return Mode(fields["clock"], tuple(fields["h" + part] for part in parts),
                    tuple(fields["v" + part] for part in parts))


class Slab(NamedTuple):
    objects: int
    object_size: int


@dataclass
class Run:
    board: Board
    log: list[str]
    output: str

    @functools.cached_property
    def _events(self) -> list[Event]:
        return [Event(int(match[1]), match[2], match[3])
                for match in map(EVENT.match, self.log) if match]

    def events(self, kind: str) -> list[Event]:
        return [event for event in self._events if event.kind == kind]

    @functools.cached_property
    def marks(self) -> dict[str, int]:
        return {event.text: event.ns for event in self.events("mark")}

    @property
    def messages(self) -> list[str]:
        """The driver's log lines."""
        return [match[1] for match in map(DRIVER.match, self.log) if match]

    @property
    def findings(self) -> list[str]:
        return [message for message in self.messages if "; limit: " in message]

    @property
    def status(self) -> dict[str, str]:
        """The debugfs file, as the scenario's last "status" printed it."""
        return dict(re.findall(r"^([a-z-]+): (.*)", self.output, re.M))

    @property
    def slabs(self) -> dict[str, Slab]:
        """The kernel's live objects by their cache, as "slabs" printed them."""
        return {name: Slab(int(count), int(size)) for name, count, size in
                re.findall(r"^(\S+) +(\d+) +\d+ +(\d+) .*: tunables", self.output, re.M)}

    @property
    def slab_bytes(self) -> int:
        return sum(slab.objects * slab.object_size for slab in self.slabs.values())

    @property
    def offered(self) -> list[Mode]:
        return [event.mode for event in self.events("offered")]

    @property
    def driven(self) -> list[Mode]:
        return [event.mode for event in self.events("driven")]

    def split(self, marks: str) -> dict[str, "Run"]:
        """The log and output from each mark that matches the pattern to the next."""
        logs = re.split(rf"^(sim: \d+ mark ({marks}))$", "\n".join(self.log), flags=re.M)[1:]
        texts = re.split(rf"^mark: ({marks})\n", self.output, flags=re.M)[1:]
        outputs = dict(zip(texts[::2], texts[1::2]))
        # The next mark tells each part when it ends.
        return {name: Run(self.board, (log + end).splitlines(), outputs.get(name, ""))
                for name, log, end in zip(logs[1::3], logs[2::3], [*logs[3::3], ""])}

    @functools.cached_property
    def parts(self) -> dict[str, "Run"]:
        return self.split(r"\S+")

    @functools.cached_property
    def wires(self) -> dict[str, list[Pulse]]:
        """Each wire's pulses. One that the boot loader left high has no rise."""
        wires: dict[str, list[Pulse]] = {}
        for event in self.events("edge"):
            name, level = event.text.split()
            pulses = wires.setdefault(name, [])
            if level == "1":
                pulses.append(Pulse.starting(event.ns, known=event.ns > self.marks.get("boot", 0)))
            elif pulses:
                pulses[-1] = pulses[-1]._replace(fall=event.ns)
        return wires

    def waveform(self, suffix: str = "") -> Waveform:
        """The pins of the panel, or of the second one with the suffix "2"."""
        board = self.board.second if suffix and self.board.second else self.board
        pulses = {name: self.wires.get(name + suffix, []) for name in SIGNALS
                  if name in ("vdd", "video", "pwm", "enable", *board.sheet.pins)}
        pulses["video"] = self.wires.get("stream" + suffix, [])
        gates = {"encoder": "encoder" + suffix, **dict.fromkeys(DSI_LINKS, "bridge-running")}
        gate = gates.get(board.link)
        if gate and board.bridge.get("powerdown-gpios", True):
            pulses["video"] = intersection(pulses["video"], self.wires.get(gate, []))
        return Waveform(pulses, self._events[-1].ns)

    @functools.cached_property
    def measurements(self) -> list[Measurement]:
        return judge(self.waveform(), self.board.sequence)

    @property
    def broken(self) -> list[Measurement]:
        return [measurement for measurement in self.measurements if not measurement.ok]

    @property
    def dark_ms(self) -> list[float]:
        """How long the backlight was dark between each two times that it shone."""
        return [(after.rise - before.fall) / NS_PER_MS
                for before, after in itertools.pairwise(self.waveform().light)]

    def high(self, mark: str) -> set[str]:
        return self.waveform().high_at(self.marks[mark])

    def is_lit(self, mark: str) -> bool:
        backlight = {"pwm", "enable", *({"led"} & set(self.board.sheet.pins))}
        return self.high(mark) >= {"vdd", "video", *backlight}

    def times(self, rule: str) -> list[float]:
        return [measurement.ms for measurement in self.measurements if measurement.rule == rule]
