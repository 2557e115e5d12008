# SPDX-License-Identifier: GPL-2.0-only
"""Where each kind of panel goes in the newest tree, and what a changed tree gets."""

import difflib
import re
from dataclasses import replace

import pytest
import yaml

from simboard.datasheets import PANELS
from upstream import Refusal, bindings, cover, panel_edp, panel_simple, series, table
from upstream.tests.fixtures import AUTHOR, TOUCHED, flat, newest, scratch_tree, table_json
from upstream.table import Ident, Limit
from upstream.tree import Entry, Tree, sorted_position

BINDING = f"{bindings.PANELS}/panel-simple.yaml"


@pytest.fixture(scope="module")
def panels():
    return {panel.compatible: panel for panel in table.parse(table_json())}


@pytest.fixture
def lvds(panels):
    return panels["ivo,m140nwr2-r2"]


@pytest.fixture
def edp(panels):
    return panels["panasonic,vvx16t028j00"]


@pytest.fixture
def tree():
    return Tree(newest())


def patches_for(tree, panels):
    return series.patches(tree, panels, AUTHOR)


def load(source):
    return yaml.load(source.text, yaml.CSafeLoader)


def added(source):
    changes = difflib.unified_diff(source.original.splitlines(), source.text.splitlines(), n=0)
    return [line[1:] for line in list(changes)[2:] if line.startswith("+")]


def neighbours(names, name):
    index = names.index(name)
    return names[max(index - 1, 0):index + 2]


@pytest.mark.parametrize("keys, key, index", [
    ("bdf", "a", 0), ("bdf", "e", 2), ("bdf", "g", 3), ("bdf", "d", 2),
    ("bzcdf", "e", 4), ("bcfga", "d", 2)])
def test_a_stray_entry_does_not_decide_the_place(keys, key, index):
    assert sorted_position([Entry(each, 0, 0) for each in keys], key) == index


@pytest.mark.parametrize("compatible", ["aaa,first", "auo,b133xw01-v7", "ivo,m140nwr2-r2",
                                        "kyo,tvl-55684d140u", "winstar,zz1.0"])
def test_every_list_stays_alphabetical(tree, lvds, compatible):
    patches_for(tree, [replace(lvds, compatible=compatible)])
    code = tree[panel_simple.PATH].text
    for names, name in (
        (load(tree[BINDING])["properties"]["compatible"]["enum"], compatible),
        (re.findall(r'\.compatible = "(.*)"', code), compatible),
        (re.findall(r"struct panel_desc (\w+) =", code), re.sub(r"\W", "_", compatible)),
    ):
        assert neighbours(names, name) == sorted(neighbours(names, name))


def test_a_missing_vendor_prefix_comes_first_and_once(tree, lvds):
    patches = patches_for(tree, [
        lvds, *(replace(lvds, compatible=f"made-up,p{n}", name=f"Made: Up P{n} V2") for n in "12")])
    assert [path for patch in patches for path in patch.files] == \
        [bindings.PREFIXES, BINDING, *3 * [panel_simple.PATH]]
    prefixes = load(tree[bindings.PREFIXES])["patternProperties"]
    assert prefixes["^made-up,.*"] == {"description": "Made: Up"}
    around = neighbours(list(prefixes), "^made-up,.*")
    assert around == sorted(around)


def test_a_relabelled_panel_falls_back_on_its_original(tree, panels, lvds):
    kyocera = panels["kyo,tvl-55684d140u"]
    binding, driver = patches_for(tree, [lvds, kyocera])
    schema = yaml.safe_load(binding.files[f"{bindings.PANELS}/{lvds.compatible}.yaml"])
    assert schema["maintainers"] == [AUTHOR]
    assert schema["properties"]["compatible"]["oneOf"] == [
        {"const": lvds.compatible},
        {"items": [{"enum": [kyocera.compatible]}, {"const": lvds.compatible}]}]
    code = driver.files[panel_simple.PATH]
    assert lvds.compatible in code and kyocera.compatible not in code


@pytest.mark.parametrize("assumed", ["the power sequence", "All delays", "all limits, and delays"])
@pytest.mark.parametrize("kind", ["lvds", "edp"])
def test_assumed_delays_come_last_and_are_credited_to_no_datasheet(tree, request, kind, assumed):
    known = request.getfixturevalue(kind)
    guessed = replace(known, compatible="aaa,guess", name="Aaa GUESS1", assumed=assumed,
                      ident=Ident("AAA", 1, "GUESS1"))
    *_, before, last = patches_for(tree, [guessed, known])
    assert "delays are the datasheet's" in " ".join(before.paragraphs)
    assert "GUESS1" in last.subject and "delays are assumed" in " ".join(last.paragraphs)

    credited, _, rest = flat(cover.letter(tree, [guessed, known])).partition(
        "The datasheets also ask")[2].partition("only assumed")
    assert f"ms for {known.model}" in credited and "ms for GUESS1" in rest
    assert ("GUESS1" in credited) == ("all limits" not in assumed)
    assert not re.search(r"ms for [^:]*GUESS1", credited)


def test_a_shared_id_gets_one_entry_that_requires_the_name(tree, edp):
    preparation, entry = patches_for(tree, [edp])
    assert "'M', 'E', 'I'" not in preparation.files[panel_edp.PATH]
    assert re.search("VVX13F009G00.*VVX16T029D00 all report MEI", " ".join(preparation.paragraphs))
    assert [line for line in added(tree[panel_edp.PATH]) if "0x96a2" in line] == [
        "\tEDP_PANEL_ENTRY_NAMED('M', 'E', 'I', 0x96a2, &delay_200_510_e50_d50, \"VVX16T028J00\"),"]
    assert "unique except where an entry has name_required." in preparation.files[panel_edp.PATH]

    sibling = replace(edp, compatible="panasonic,other", ident=edp.ident._replace(name="OTHER"))
    assert len(patches_for(tree, [sibling])) == 1


@pytest.mark.parametrize("inches, comment", [(14.0, 'R2 14.0" (1366'), (0, "R2 (1366")])
def test_the_binding_gives_the_datasheets_diagonal_or_none(tree, lvds, inches, comment):
    patches_for(tree, [replace(lvds, inches=inches)])
    assert comment in added(tree[BINDING])[0]


def test_no_model_is_said_to_have_read_the_datasheet_of_an_added_panel(tree, lvds):
    theirs = replace(lvds, compatible="aaa,theirs", name="Aaa THEIRS1")
    assert "inferred" not in " ".join(patches_for(tree, [theirs])[-1].paragraphs)
    assert not re.search("typed in|it read", flat(cover.letter(tree, [theirs])))
    assert f"For the {lvds.model}, the assistant typed" in flat(cover.letter(tree, [theirs, lvds]))


@pytest.mark.parametrize("compatible", ["auo,b133xw01-v7", "ivo,m140nwr2-r2"])
def test_the_ranges_of_the_porches_add_up_to_the_datasheets_totals(tree, panels, compatible):
    patches_for(tree, [panels[compatible]])
    ranges = {name: list(map(int, values)) for name, *values in re.findall(
        r"\.(\w+) = \{ (\d+), (\d+), (\d+) \}", "\n".join(added(tree[panel_simple.PATH])))}
    assert all(0 < least <= typical <= most for least, typical, most in ranges.values())
    for axis in "hv":
        least, _, most = map(sum, zip(*(ranges[name] for name in ranges if name[0] == axis)))
        assert (least, most) == tuple(getattr(PANELS[compatible], f"{axis}total"))[:2]


@pytest.mark.parametrize("vendor, product", [("AAA", 1), ("IVO", 1), ("IVO", 0x057d),
                                             ("IVO", 0xffff), ("JJJ", 1), ("ZZZ", 1)])
def test_an_edp_entry_joins_its_vendor_and_reuses_delays(tree, edp, vendor, product):
    delays = edp.delays | {"backlight-off-to-video-off": Limit()}
    patches_for(tree, [replace(edp, ident=Ident(vendor, product, 'A "B" \\'), delays=delays,
                               vdd_fall_ms=0)])
    [line] = filter(None, added(tree[panel_edp.PATH]))
    assert line.endswith(r'&delay_200_500_e50, "A \"B\" \\"),')

    text = re.search(r"edp_panels\[\] = \{\n(.*?)\n\n\t\{", tree[panel_edp.PATH].text, re.S)[1]
    groups = [re.findall(r"\(('.', '.', '.'), (0x\w+)", group) for group in text.split("\n\n")]
    vendors = [{each for each, _ in group} for group in groups]
    assert all(len(each) == 1 for each in vendors)
    assert [min(each) for each in vendors] == sorted(set.union(*vendors))
    ours = text.count("EDP_PANEL_ENTRY", 0, text.index(line))
    before, entry, after = [(), *sum(groups, []), ("~",)][ours:ours + 3]
    assert before <= entry < after


@pytest.mark.parametrize("compatible, file", [
    ("auo,b116xw03", "panel-simple.yaml"), ("auo,b116xw03-v0", "panel-simple.yaml"),
    ("auo,b101ew05", "panel-lvds.yaml"), ("auo,b116xw0", "")])
def test_a_panel_that_the_tree_has_is_found(tree, lvds, compatible, file):
    found = series.file_with(tree, replace(lvds, compatible=compatible)) or ""
    assert found.rpartition("/")[2] == file


def test_an_edp_panel_that_the_tree_has_is_found_by_its_id(tree, edp):
    assert series.file_with(tree, replace(edp, ident=Ident("IVO", 0x057d))) == panel_edp.PATH


@pytest.mark.parametrize("path, old, new", [
    (bindings.PREFIXES, '"^', "'^"),
    (BINDING, "    enum:", "    oneOf:"),
    (panel_simple.PATH, "platform_of_match", "panel_ids"),
    (panel_simple.PATH, "struct panel_desc ", "struct panel_info "),
    (panel_simple.PATH, ".unprepare", ".power_off"),
    (panel_simple.PATH, "\t}, {\n", "\t},\n\t{\n"),
    (panel_edp.PATH, "edp_panels", "known_panels"),
    (panel_edp.PATH, "_delay, _name)", "_name, _delay)"),
    (panel_edp.PATH, "drm_edid_match", "same_id"),
    (panel_edp.PATH, "hpd_absent", "hpd_timeout"),
    (panel_edp.PATH, "panel_id == panel_id", "panel_id == wanted")])
def test_a_changed_layout_is_refused(tree, lvds, edp, path, old, new):
    tree[path].text = tree[path].text.replace(old, new)
    with pytest.raises(Refusal, match=f"{path} is not laid out as expected"):
        patches_for(tree, [lvds, edp])


def test_a_tree_with_windows_line_ends_gives_the_same_patches(tmp_path, tree, lvds, edp):
    other = scratch_tree(tmp_path / "linux")
    for path in TOUCHED:
        (other / path).write_bytes((other / path).read_bytes().replace(b"\n", b"\r\n"))
    assert patches_for(Tree(other), [lvds, edp]) == patches_for(tree, [lvds, edp])


@pytest.mark.parametrize("change, words", [
    ({"compatible": 'ivo,a"b'}, "vendor,model"), ({"compatible": "no-vendor"}, "vendor,model"),
    ({"name": "IVO\nTested-by: X"}, "one line"), ({"links": 4}, "4 LVDS links"),
    ({"bus_format": "RGB888_1X24"}, "RGB888_1X24"), ({"bpc": 8}, "8 bits"),
    ({"width_mm": 0}, "no size"), ({"modes": []}, "no mode"),
    ({"is_lvds": False, "ident": Ident()}, "needs its EDID")])
def test_an_entry_that_the_kernel_would_not_take_is_refused(lvds, change, words):
    with pytest.raises(Refusal, match=words):
        table.choose([replace(lvds, **change)], [])
