# SPDX-License-Identifier: GPL-2.0-only
"""Usage: python3 -m doctor.fuzz SECONDS [FUZZER]...

Seeds each fuzzer with the tests' inputs, and runs it. Its corpus, and any input
that it fails on, stay in build/doctor/fuzz/.
"""

import subprocess
import sys
import tempfile
from itertools import islice
from pathlib import Path

from doctor import captures, dumps, edids, trees
from doctor.bases import BASES
from doctor.labels import SPELLINGS
from doctor.other_panels import overlay_seeds
from doctor.system import System
from project import BUILD
from simboard.board import Board, timing
from simboard.boot import compile_tree
from simboard.edids import edp_edid_with

CASES = Path(__file__).parents[1] / "cases"
FOLDER = BUILD / "doctor/fuzz"


def edid_seeds() -> list[bytes]:
    texts = [spell(edids.KNOWN) for spell in dumps.ALL_FORMS.values()]
    extended = edp_edid_with(edids.DUAL_LINK, cta=[edids.DUAL_LINK], displayid=[edids.DUAL_LINK])
    return [extended, edp_edid_with(None, displayid=[edids.DUAL_LINK]),
            edids.KNOWN, edids.made(edids.DUAL_LINK), b"--62.5, 83333 kHz\n" + edids.made(),
            *(text.encode() for text in texts),
            *(save(texts[0]) for save in edids.SAVINGS.values())]


def capture_seeds() -> list[bytes]:
    texts = [write(captures.cycles()).encode()[:1500] for write in captures.FORMATS.values()]
    ramps = captures.cycles(1, vdd=(1, 8), video=(2, 7), led=(3, 6))
    rows = list(islice(captures.volts(ramps, ramps_ms=(0.5, 1), noise=0), 40))
    texts += [f"--vdd={vdd},led={led}\n".encode()
              + captures.scope(((ms, volts[:3:2]) for ms, volts in rows), *form).encode()
              for vdd, led, *form in captures.SCOPES.values()]
    texts.append(b"--vdd=D0,video=D1\nTime[s], Data[Hex]\n0,0\n1,1\n1.02,0x3\n2,1\n")
    texts += [b"--vdd=CH1\n" + case.read_bytes() for case in sorted(CASES.glob("captures/*.csv"))]
    return [*texts, b"--vdd=!led,led=vdd\n" + texts[0], texts[0].decode().encode("utf-16")]


def tree_seeds() -> list[bytes]:
    groups = ('brcm,pins = <0 1>; brcm,function = <4>; pins = "gpio1", "PA2"; function = "f";'
              "rockchip,pins = <0 1 2 3>; fsl,pins = <1 2 3 4 5 6>; pinctrl-single,pins = <1 2>;")
    return [*(compile_tree(source, "-@") for source in BASES.values()),
            *(case.read_bytes() for case in sorted(CASES.glob("posted/*"))),
            b"".join(trees.base_and_overlay(Board(trees.IVO), "-@")),
            trees.tree(Board(trees.B133, link="dsi", lanes=2), trees.PI_4),
            trees.tree(Board(trees.EDP, link="aux"),
                       "&link_out { data-lanes = <0 1>; link-frequencies = <0 1620000000>; };"),
            trees.tree(Board(trees.IVO), trees.pads(groups)),
            trees.tree(Board(link="dsi", dual_link=True, edid=b"", panel={
                "panel-timing": timing(*edids.DUAL_LINK), "pixel-clocks-hz": "<140000000>"}))]


def system_seeds() -> list[bytes]:
    return [b"\f".join([b"edid: does not answer\nmode: 1280x800 at\nvdd-to-video: 60.000 ms\n",
                        deferred, b"of:NencoderClvds-encoder\n", b"1280x800\n",
                        b"6,1,2,-;lvds-codec encoder: /home/a 10.0.0.1\n", b"EDID=/a/b\n",
                        b"dtoverlay=panel-laptop-rpi4-dpi\n",
                        edp_edid_with(None, cta=[edids.DUAL_LINK], displayid=[edids.DUAL_LINK])])
            for deferred in (b"", b"encoder\twait for supplier\n")]


def label_seeds() -> list[bytes]:
    named = {"LP156WH4(TL)(N1)": b"LP156WH4-TLN1", "DP/N 0CP7VM": b"CP7VM\x80B141EW4",
             "SAMSUNG LTN156AT02-A01": b"156AT02", "N116BGE-EA2 Rev.C1": b"N116BGE-EA2"}
    text = dumps.FORMS["rows"](edids.KNOWN)
    return [*(f"--{label}\n".encode() + edids.made(name=name) for label, name in named.items()),
            *(f"--{label}\n{text}".encode() for label in SPELLINGS)]


SEEDS = {"edid": edid_seeds, "capture": capture_seeds, "tree": tree_seeds, "system": system_seeds,
         "overlay": overlay_seeds, "label": label_seeds}


def fuzz(name: str, seconds: str) -> bool:
    corpus, log = FOLDER / f"corpus-{name}", FOLDER / f"{name}.log"
    corpus.mkdir(exist_ok=True)
    for number, seed in enumerate(SEEDS[name]()):
        (corpus / f"seed-{number}").write_bytes(seed)

    print(f"Fuzzing {name} for {seconds} s; the log is {log}", flush=True)
    with tempfile.TemporaryDirectory() as folder, open(log, "w") as output:
        system = System(Path(folder), Board(edid=b""))
        system.unbind("encoder")
        system.remove("sys/module")
        for below in "Digital/maker/id", "dev", "boot", "var/lib/panel-laptop":
            Path(folder, below).mkdir(parents=True)
        status = subprocess.run([FOLDER / f"fuzz-{name}", corpus, f"-max_total_time={seconds}",
                                 "-timeout=25", "-close_fd_mask=3",
                                 f"-artifact_prefix={FOLDER}/{name}-"],
                                cwd=folder, stderr=output).returncode
    lines = log.read_text(errors="replace").splitlines()
    print(*lines[-40 if status else -1:], sep="\n")
    return status == 0


if __name__ == "__main__":
    names = sys.argv[2:] or list(SEEDS)
    if not set(names) <= set(SEEDS) or not sys.argv[1].isdigit():
        sys.exit(f"FUZZ_SECONDS takes a whole number, and FUZZERS any of: {' '.join(SEEDS)}")
    sys.exit(0 if all([fuzz(name, sys.argv[1]) for name in names]) else 1)
