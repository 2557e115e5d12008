# SPDX-License-Identifier: GPL-2.0-only
"""panel-doctor check on the newest kernel's boards that have an LVDS or eDP panel."""

import fnmatch
import re
import subprocess
from collections import Counter

import pytest

from doctor.kernel_boards import kernel, kernel_boards
from doctor.program import doctor
from project import TOP

TABLE = TOP / "scripts/panel-doctor/hosts/table.c"
LOG_CAUSES = TOP / "scripts/panel-doctor/posted/log-causes.c"
LEAST_JUDGED = 0.95

# The errors that the trees really have: a pattern for the boards, and the finding's words.
TRUE_ERRORS = [
    # The panel is enabled, but the LDB's channel is left disabled.
    ("*/imx6*-phytec-mira-rdk-*", "/ldb/lvds-channel@0, which is disabled"),
    ("*/imx6q-bosch-acc", "/ldb/lvds-channel@0, which is disabled"),
    # The channels say spwg and 24, which imx-ldb.c prefers to the panels' jeida-18.
    ("*/imx6q-var-mx6customboard", 'it sends the mapping "vesa-24"'),
]


@pytest.fixture(scope="module")
def results():
    return {board: doctor("check", "--dtb", board.file, "--json") for board in kernel_boards()}


def judged_as(result, path):
    """A channel's display-timings is not in force where the channel leads to a panel node."""
    return [panel for panel in result.json["panels"]
            if path == panel["node"] or [path] == panel["fed_by"][:1]]


def test_nearly_all_are_judged(results, capsys):
    counts = Counter()
    for board, result in results.items():
        found = [(panel, judged_as(result, panel.path)) for panel in board.panels]
        if not all(ours and ours[0]["fed_by"] for _, ours in found):
            counts["are not judged"] += 1
        elif any(ours[0]["connector"].lower() != panel.link for panel, ours in found):
            counts["are judged, though the tree does not show the kind of link"] += 1
        elif any("table of hosts" in text for text in result.json["unchecked"]):
            counts["are judged, with a host that is not in the table"] += 1
        else:
            counts["are judged, with every host known"] += 1

    with capsys.disabled():
        print(f"\nOf {len(results)} boards of {kernel().name}:")
        for what, count in counts.most_common():
            print(f"  {count:4} {what}")
        with_mode = sum(any(panel["modes"] for panel in result.json["panels"])
                        for result in results.values())
        print(f"  {with_mode:4} of them all have a mode in the tree, to hold against the host")
    assert len(results) > 300
    assert 1 - counts["are not judged"] / len(results) >= LEAST_JUDGED


def test_no_false_error(results):
    assert [(board.name, finding) for board, result in results.items()
            for finding in result.findings if finding["level"] == "error"
            and not any(fnmatch.fnmatch(board.name, pattern) and words in finding["value"]
                        for pattern, words in TRUE_ERRORS)] == []


def test_no_compatible_of_the_kernel_s_is_called_misspelt(results):
    assert [board.name for board, result in results.items()
            if "which panel-laptop does not know" in result.out] == []


def test_no_edp_panel_is_sent_to_the_lvds_compatible(results):
    assert [board.name for board, result in results.items()
            if {panel.link for panel in board.panels} == {"edp"}
            and "laptop-lvds-panel" in result.out] == []


@pytest.fixture(scope="module")
def mainline_rows():
    """RP1's drivers are in Raspberry Pi's kernel alone, and NXP's LDB drivers in NXP's."""
    table = subprocess.check_output(["cpp", "-nostdinc", "-P", "-I", TOP / "drivers/gpu/drm/panel"],
                                    input=re.sub("#include .*hosts.h.*", "", TABLE.read_text()),
                                    text=True)
    rows = table.split(".compatibles =")[1:]
    assert len(rows) > 50 and all(".source =" in row for row in rows)
    return "".join(row for row in rows if "PANEL_LAPTOP_NXP" not in row and '"rp1/' not in row)


def drivers_of(rows):
    return {kernel() / "drivers/gpu/drm" / name for name in re.findall(r'\.source = "(.*?)"', rows)}


def test_each_row_names_its_source(mainline_rows):
    assert [file for file in drivers_of(mainline_rows) if not file.exists()] == []
    kconfig = "".join(file.read_text() for file in (kernel() / "drivers/gpu/drm").rglob("Kconfig"))
    assert [name for name in re.findall(r'\.option = "CONFIG_(.*?)"', mainline_rows)
            if f"config {name}\n" not in kconfig] == []


def test_the_log_s_texts_are_the_kernel_s_and_cover_each_host(mainline_rows):
    """Texts that follow a comment are from a maker's kernel."""
    lists = re.findall(r'(?:/\*.*\*/\s*)?TEXTS\((?:"[^"]*"|[\s,])*', LOG_CAUSES.read_text())
    texts = [text for each in lists if each[0] != "/" for text in re.findall(r'"([^"]*)"', each)]
    folders = ("drivers/gpu/drm", "drivers/video/backlight", "drivers/base", "drivers/gpio",
               "drivers/pinctrl/pinmux.c", "kernel/module")
    found = subprocess.run(["grep", "-rhF", "--include=*.c", "--exclude-dir=amd", "-f", "-",
                            *folders], input="\n".join(texts), cwd=kernel(), text=True,
                           stdout=subprocess.PIPE, check=True).stdout
    assert len(texts) > 100 and [text for text in texts if text not in found] == []
    assert [file for file in drivers_of(mainline_rows)
            if not any(text in file.read_text() for text in texts)] == []
