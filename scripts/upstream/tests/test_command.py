# SPDX-License-Identifier: GPL-2.0-only
"""The command: its mails, what it prints, and what it refuses."""

import email
import email.policy
import re
import shlex

import pytest

from simboard.datasheets import LVDS_PANELS, PANELS
from upstream import bindings, fixes, panel_edp, panel_simple
from upstream.tests.fixtures import (AUTHOR, TOUCHED, environment, export, flat, newest, run,
                                     scratch_tree)
from upstream.tree import Tree

IVO, KYOCERA, PANASONIC = "ivo,m140nwr2-r2", "kyo,tvl-55684d140u", "panasonic,vvx16t028j00"


def read_mails(folder, name="upstream"):
    return [email.message_from_bytes(path.read_bytes(), policy=email.policy.default)
            for path in sorted((folder / name).iterdir())]


def files_of(mail):
    return re.findall(r"^\+\+\+ b/(\S+)", mail.get_content(), re.M)


def snapshot(top):
    return {path: (path.lstat().st_mtime_ns, path.lstat().st_size) for path in top.rglob("*")}


@pytest.fixture(scope="module")
def whole(tmp_path_factory):
    """The folder, and what was printed."""
    folder = tmp_path_factory.mktemp("whole")
    result = export(folder, newest(), "[format]\nsignOff = true\n[diff]\nnoprefix = true\n"
                    "[commit]\ngpgSign = true\n")
    assert (result.returncode, result.stderr) == (0, "")
    return folder, result.stdout


@pytest.fixture
def tree(tmp_path):
    return scratch_tree(tmp_path / "linux tree")


def test_prefixes_then_bindings_then_drivers_with_assumed_delays_last(whole):
    patches = read_mails(whole[0])[1:]
    files = [file for mail in patches for file in files_of(mail)]
    assert len(files) == len(patches)
    assert files == sorted(files, key=lambda file: (file != bindings.PREFIXES, file.endswith(".c")))

    added = re.findall(r'^\+\t+\.compatible = "(.*)"',
                       "".join(mail.get_content() for mail in patches), re.M)
    assert sorted(added) == sorted(set(LVDS_PANELS) - {KYOCERA, "auo,b116xw03-v0"})
    assert f"Skipped: auo,b116xw03-v0 is already in {bindings.PANELS}" in whole[1]
    assert added[-1] == "auo,b140ew01-v3"
    assert "+      - hydis,hv150ux2-100" in next(
        mail.get_content() for mail in patches if "dual-ports" in files_of(mail)[0])
    assert files.count(panel_edp.PATH) == 1 + len(PANELS) - len(LVDS_PANELS)


def test_the_mails_are_the_users_and_certify_nothing(whole):
    mails = read_mails(whole[0])
    for number, mail in enumerate(mails):
        assert mail["From"] == AUTHOR
        assert re.match(rf"\[PATCH 0?{number}/{len(mails) - 1}\] (drm|dt-bindings)",
                        mail["Subject"])
        assert re.findall(r"^[\w-]+-by: .*", mail.get_content(), re.M | re.I) == \
            ["Assisted-by: LLM"] * bool(number)


@pytest.mark.parametrize("words", [
    "Not tested on hardware", "the supply stays on for 1000 ms or more",
    "The supply should rise first and fall last", "The source of Linux",
    "table, which has the values", "Linux Hardware Project",
    "An LLM coding assistant wrote the script", "it was prompted to"])
def test_the_cover_letter_discloses(whole, words):
    assert words in flat(read_mails(whole[0])[0].get_content())


def test_each_fix_is_a_mail_of_its_own_with_its_own_recipients(whole):
    mails = read_mails(whole[0], "upstream-fixes")
    needed = [fix for fix in fixes.ALL if fix.patch(Tree(newest()))]
    assert sorted(mail["Subject"] for mail in mails) == sorted(
        f"[PATCH] {fix.subject}" for fix in needed)
    for mail in mails:
        text = flat(mail.get_content())
        assert "Not tested on hardware" in text and "An LLM coding assistant" in text
        assert re.findall(r"^([\w-]+-by|Fixes): ", mail.get_content(), re.M) == ["Assisted-by"]
        assert fixes.NOT_READY in text
        assert ("Cc: stable@" in text) == ("rockchip" in mail["Subject"])
        assert ("on Linux 6.12 alone" in text) == bool(re.search("vc4|sn65", mail["Subject"]))
    assert whole[1].count("not ready to send") == len(mails)

    commands = re.findall(r"git send-email.*?\.patch", whole[1], re.S)[1:]
    assert len(commands) == len(mails) and all("--to=" in command for command in commands)
    assert ["linux-sunxi@" in command for command in commands] == [
        "sun4i" in fix.subject for fix in needed]
    assert whole[1].count("does not have") == len(fixes.ALL) - len(needed)


@pytest.mark.parametrize("fix", fixes.ALL, ids=lambda fix: fix.subject.partition(":")[0])
def test_the_fixes_tag_names_the_commit_that_brought_the_fault(tmp_path, fix):
    if not fix.patch(Tree(newest())):
        pytest.skip("the newest kernel no longer has this fault, so the fix can go")
    path, env = fix.edits[-1].path, environment(tmp_path)
    top = scratch_tree(tmp_path / "linux", [path])
    faulty = (top / path).read_text("utf-8")

    def commit(text, subject):
        (top / path).write_text(text, "utf-8")
        for command in (["init"], ["add", path], ["commit", "-m", subject]):
            run("git", *command, cwd=top, env=env)
        return run("git", "rev-parse", "HEAD", cwd=top, env=env)[:12]

    commit(faulty, "Import a tarball")
    assert fixes.NOT_READY in fix.patch(Tree(top)).paragraphs
    commit(faulty.replace(fix.culprit, "sound"), "Have no fault")
    culprit = commit(faulty, "Bring the fault")
    commit("/* More */\n" + faulty, "Touch another line")
    patch = fix.patch(Tree(top))
    assert patch.tags[0] == f'Fixes: {culprit} ("Bring the fault")'
    assert fixes.NOT_READY not in patch.paragraphs


@pytest.mark.parametrize("fix", fixes.ALL, ids=lambda fix: fix.subject.partition(":")[0])
def test_a_tree_that_has_a_fix_or_lacks_the_driver_gets_no_patch(tmp_path, fix):
    patch = fix.patch(Tree(newest()))
    if not patch:
        pytest.skip("the newest kernel no longer has this fault, so the fix can go")
    top = scratch_tree(tmp_path / "linux", list(patch.files))
    for path, text in patch.files.items():
        (top / path).write_text(text, "utf-8")
    assert fix.patch(Tree(top)) is None
    (top / path).unlink()
    assert fix.patch(Tree(top)) is None


def test_the_mails_name_no_limit_of_nothing_and_no_file_of_ours(whole):
    for mail in read_mails(whole[0]):
        assert not re.search(r"\b0 ms|make [a-z-]*upstream|panel-laptop-|kunit/",
                             flat(mail.get_content()))


def message_with(whole, subject):
    [mail] = [mail for mail in read_mails(whole[0])[1:] if subject in mail["Subject"]]
    return flat(mail.get_content().partition("\n---\n")[0])


@pytest.mark.parametrize("subject, said, unsaid", [
    ("3 LVDS", ["pin for the EDID EEPROM", "LED driver of the AUO B133XW01 V7 and",
                "B140EW01 V3 has an external driver"], ["single supply"]),
    ("Add BOE", ["are the datasheet's", "adds 10 ms"], ["inferred"]),
    ("Add AUO B156HAN07.1", ["has no name"], ["inferred"]),
    ("display: panel", ["is a relabelled IVO panel", "M140NWR2 R1"], ["AUO"]),
    ("Add AUO B133XW01", ["is inferred", "shared out"], ["refresh", "ssumed", "0x172c"]),
    ("Add AUO B140EW01", ["delays are assumed", "no range for the totals"], ["refresh"]),
    ("Add Panasonic", ['15.5"', "requires the name"], ["Unknown"])])
def test_a_message_tells_of_its_own_patch(whole, subject, said, unsaid):
    message = message_with(whole, subject)
    assert [words for words in said + unsaid if words in message] == said


def test_the_user_can_say_where_it_was_tested(tmp_path):
    board = 'a "Pi 4" with $HOME'
    assert export(tmp_path, newest(), PANEL=IVO, TESTED_ON=f" {board}.").returncode == 0
    cover, binding, driver = (mail.get_content() for mail in read_mails(tmp_path))
    assert f"\nTested on {board}.\n" in cover and f"\nTested on {board}.\n" in driver
    assert not re.search("not tested|tested-by", cover + binding + driver, re.I)


def test_the_edp_patch_quotes_the_edid(whole):
    assert any(PANELS[PANASONIC].edid.hex(" ") in flat(mail.get_content())
               for mail in read_mails(whole[0]))


def test_the_printed_command_addresses_both_subsystems(whole):
    text = re.search(r"git send-email.*?\*\.patch", whole[1], re.S)[0]
    arguments = shlex.split(text.replace("\\\n", ""))[2:]
    assert {"--cc=dri-devel@lists.freedesktop.org", "--cc=devicetree@vger.kernel.org"} \
        <= set(arguments)
    maintainer = re.search(r"^DRM PANEL DRIVERS\nM:\t(.*)",
                           (newest() / "MAINTAINERS").read_text("utf-8"), re.M)[1]
    assert f"--to={maintainer}" in arguments
    assert arguments[-1] == "upstream/*.patch"


def test_one_panel_signed_off_from_a_checkout_that_stays_unchanged(tmp_path, tree):
    name, env = "Nöt Å Person", environment(tmp_path)
    for command in (["init"], ["config", "user.name", name], ["add", *TOUCHED],
                    ["commit", "-m", "Base"]):
        run("git", *command, cwd=tree, env=env)
    (tmp_path / "upstream").mkdir()
    (tmp_path / "upstream/0009-edited.patch").write_text("mine")
    before = snapshot(tree)

    assert export(tmp_path, "~/linux tree", PANEL=IVO.upper(), SIGNOFF="1").returncode == 0
    assert snapshot(tree) == before
    assert (tmp_path / "upstream.old/0009-edited.patch").read_text() == "mine"
    cover, *patches = read_mails(tmp_path)
    assert [mail["Subject"] for mail in patches] == [
        "[PATCH 1/2] dt-bindings: display: simple: Add IVO M140NWR2 R2",
        "[PATCH 2/2] drm/panel: simple: Add IVO M140NWR2 R2"]
    for mail in patches:
        assert f"LLM\nSigned-off-by: {name} <nobody@example.org>\n---\n" in mail.get_content()
    head = run("git", "rev-parse", "HEAD", cwd=tree, env=env)
    assert cover.get_content().endswith(f"\n\nbase-commit: {head}")
    assert not re.search("AUO|Panasonic|panel-edp|assumed", cover.get_content())


def refusal(folder, ksrc, config="", **variables):
    before = set(folder.iterdir()) | {folder / ".gitconfig"}
    result = export(folder, ksrc, config, **variables)
    assert (result.returncode, result.stdout) == (1, "")
    assert result.stderr.startswith("error: ")
    assert set(folder.iterdir()) == before
    return result.stderr


@pytest.mark.parametrize("variables, words", [
    ({"KSRC": ""}, "make upstream KSRC="),
    ({"KSRC": "/nonexistent"}, "KSRC=/nonexistent is not a kernel source tree"),
    ({"PANEL": "ivo,m140"}, f"'ivo,m140' is not in the panel table.*{IVO}"),
    ({"PANEL": "laptop-lvds-panel"}, "not in the panel table"),
    ({"SIGNOFF": "no"}, "SIGNOFF=no is neither 0 nor 1"),
    ({"TESTED_ON": "a Pi 4"}, "would claim a test of every panel; fix: add PANEL="),
    ({"TESTED_ON": "x\nTested-by: y", "PANEL": IVO}, "one line of 60 characters"),
    ({"TESTED_ON": "x" * 61, "PANEL": IVO}, "one line of 60 characters"),
    ({"GIT_CONFIG_GLOBAL": "/dev/null"}, "set user.name and user.email")])
def test_bad_input_is_named(tmp_path, variables, words):
    assert re.search(words, refusal(tmp_path, newest(), **variables), re.S)


def test_a_tree_that_has_the_panels_is_refused(tmp_path, tree, whole):
    mails = sorted((whole[0] / "upstream").iterdir())[1:]
    run("git", "apply", *mails, cwd=tree, env=environment(tmp_path))
    message = refusal(tmp_path, tree)
    assert f"{KYOCERA} is already in {bindings.PANELS}/{IVO}.yaml" in message
    assert f"{PANASONIC} is already in {panel_edp.PATH}" in message
    assert "nothing to send" in message


def test_a_late_failure_leaves_the_last_series(tmp_path, tree):
    (tmp_path / "upstream").mkdir()
    (tmp_path / "upstream/0001.patch").write_text("mine")
    (tree / "Kbuild").unlink()
    assert "get_maintainer.pl failed" in refusal(tmp_path, tree, PANEL=IVO)
    assert [path.name for path in (tmp_path / "upstream").iterdir()] == ["0001.patch"]


def test_a_missing_file_is_named(tmp_path, tree):
    (tree / panel_simple.PATH).unlink()
    assert f"{panel_simple.PATH} is not laid out as expected" in refusal(tmp_path, tree)
