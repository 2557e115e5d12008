# SPDX-License-Identifier: GPL-2.0-only
"""The binding: against dt-schema's rules, its own examples, and what the driver parses."""

import re

import pytest
import yaml

from dt import schema
from dt.overlays import run
from dt.tree import Tree
from project import TOP
from simboard.datasheets import GENERIC, GENERIC_EDP

BINDING = yaml.safe_load(schema.BINDING.read_text())
PROPERTIES = BINDING["properties"]
DRIVER = TOP / "drivers/gpu/drm/panel"
SOURCE = "".join(file.read_text() for file in DRIVER.rglob("*.[ch]"))
IGNORED = {"hpd-absent-delay-ms", "hpd-reliable-delay-ms"}
DELAYS = [name for name in PROPERTIES if name.endswith("-delay-ms") and name not in IGNORED]


def constant(name):
    return int(re.search(rf"#define\s+\w*{name}\s+(\d+)", SOURCE)[1])


def ports(*flags):
    nodes = "".join(f"port@{n} {{ reg = <{n}>; {flag} }};" for n, flag in enumerate(flags))
    return f"ports {{ #address-cells = <1>; #size-cells = <0>; {nodes} }};"


def clocks(count):
    return f"pixel-clocks-hz = <{'70000000 ' * count}>;"


POWER, PORT = "power-supply = <&supply>;", "port { };"
ODD, EVEN = "dual-lvds-odd-pixels;", "dual-lvds-even-pixels;"
TIMING = ("panel-timing { clock-frequency = <70000000>; hactive = <1366>; vactive = <768>; "
          "hfront-porch = <48>; hsync-len = <32>; hback-porch = <10>; vfront-porch = <3>; "
          "vsync-len = <6>; vback-porch = <16>; };")
LONGEST, MOST_CLOCKS = constant("MAX_DELAY_MS"), constant("MAX_CLOCKS")

GOOD = ["", "no-hpd; beyond-limits;", 'label = "lid";', "rotation = <270>;",
        'data-mapping = "vesa-24";', "bus-format = <0x1015>;",
        "enable-gpios = <&gpio 0 0>; dbc-gpios = <&gpio 1 0>;", TIMING,
        clocks(MOST_CLOCKS), f"pixel-clocks-hz = <{constant('MIN_CLOCK_HZ')}>;",
        f"width-mm = <{constant('MAX_SIZE_MM')}>; height-mm = <1>;",
        *(f"{name} = <{LONGEST}>;" for name in DELAYS)]
# Each with a word of the complaint.
BAD = {"rotation = <45>;": "rotation", 'data-mapping = "spwg";': "data-mapping",
       "bus-format = <1>;": "bus-format", clocks(MOST_CLOCKS + 1): "pixel-clocks-hz",
       f"pixel-clocks-hz = <70000000 {constant('MIN_CLOCK_HZ') - 1}>;": "pixel-clocks-hz",
       f"width-mm = <1>; height-mm = <{constant('MAX_SIZE_MM') + 1}>;": "height-mm",
       "no-hpd; hpd-gpios = <&gpio 0 0>;": "no-hpd", "reset-gpios = <&gpio 0 0>;": "reset-gpios",
       "bist-gpios = <&gpio 0 0>, <&gpio 1 0>;": "bist-gpios",
       TIMING.replace("hactive = <1366>;", ""): "hactive",
       **{f"{name} = <{LONGEST + 1}>;": name for name in DELAYS}}
NODES = {**{POWER + text + PORT: None for text in GOOD},
         **{POWER + text + PORT: word for text, word in BAD.items()},
         POWER + ports(""): None, POWER + ports(ODD, EVEN): None, POWER + ports(EVEN, ODD): None,
         POWER + ports(ODD): "ports", POWER + ports(ODD, ODD): "ports",
         POWER + ports(ODD + EVEN, EVEN): "ports", POWER + ports("", ""): "ports",
         PORT: "power-supply", POWER: None, POWER + PORT + ports(""): "ports"}


@pytest.fixture(scope="module")
def examples(tmp_path_factory):
    folder = tmp_path_factory.mktemp("binding")
    (folder / "examples.dts").write_text(run(schema.tool("dt-extract-example"), schema.BINDING))
    run("cpp", "-nostdinc", "-undef", "-x", "assembler-with-cpp", "-I",
        schema.kernel_bindings().parents[2] / "include", folder / "examples.dts", folder / "plain")
    run("dtc", "-q", "-I", "dts", "-o", folder / "examples.dtb", folder / "plain")
    return folder / "examples.dtb"


@pytest.fixture(scope="module")
def complaints(examples):
    """About the examples, and about a tree with the node panel-N for each of NODES."""
    source, tree = examples.with_name("nodes.dts"), examples.with_name("nodes.dtb")
    source.write_text(
        "/dts-v1/; / { supply: supply { }; gpio: gpio { gpio-controller; #gpio-cells = <2>; };"
        + "".join(f'panel-{number} {{ compatible = "{GENERIC}"; {text} }};'
                  for number, text in enumerate(NODES)) + "};")
    run("dtc", "-q", "-o", tree, source)
    found = schema.validate(schema.processed(), [examples, tree])
    return found[examples], found[tree]


def test_the_binding_follows_the_meta_schema(tmp_path):
    (tmp_path / "display/panel").mkdir(parents=True)
    for file in (schema.BINDING, *schema.kernel_bindings().glob("display/panel/panel-[ct]*.yaml")):
        (tmp_path / "display/panel" / file.name).write_bytes(file.read_bytes())
    assert run(schema.tool("dt-doc-validate"), "-u", tmp_path,
               tmp_path / "display/panel" / schema.BINDING.name) == ""


def test_the_binding_has_the_kernels_yaml_style():
    assert run("yamllint", "-c", schema.kernel_bindings() / ".yamllint", schema.BINDING) == ""


def test_the_lvds_and_edp_examples_pass(examples, complaints):
    assert {node.strings("compatible")[0] for node in Tree(examples)
            if node.name == "panel"} == {"ivo,m140nwr2-r2", GENERIC_EDP}
    assert complaints[0] == set()


@pytest.mark.parametrize("number, word", enumerate(NODES.values()))
def test_the_binding_draws_each_line_where_the_driver_does(number, word, complaints):
    about = [text for text in complaints[1] if text.startswith(f"panel-{number} ")]
    assert any(word in text for text in about) if word else about == [], list(NODES)[number]


def test_the_properties_are_those_that_the_driver_reads():
    read = {*re.findall(r'(?:parser, |_DELAY\] = |\[(?:LINE|ROW)_\w+\] = \{ )"([\w-]+)"', SOURCE)}
    by_the_kernel = {"compatible", "backlight", "port", "ports"}
    assert len(read) > 15 and read - PROPERTIES.keys() == set()
    assert [name for name in PROPERTIES.keys() - read - by_the_kernel - IGNORED
            if f'"{name}"' not in SOURCE] == []


def test_the_formats_are_those_that_the_driver_knows():
    header = (schema.kernel_bindings().parents[2] / "include/uapi/linux/media-bus-format.h")
    codes = dict(re.findall(r"#define MEDIA_BUS_FMT_(\w+)\s+(0x\w+)", header.read_text()))
    formats = re.findall(r'^\tFORMAT\((\w+), (?:"(\S+)"|NULL)', SOURCE, re.M)
    assert sorted(int(codes[name], 16) for name, _ in formats) == PROPERTIES["bus-format"]["enum"]
    assert [mapping for _, mapping in formats if mapping] == PROPERTIES["data-mapping"]["enum"]
