# SPDX-License-Identifier: GPL-2.0-only
"""What make itself does to the variables of its command line."""

import pytest

from dt.overlays import run
from project import TOP


def make(*words):
    return run("make", "-s", "-C", TOP, *words)


@pytest.mark.parametrize("target", ["dtbs", "install", "uninstall"])
def test_the_variables_are_checked_first(target):
    assert make("-n", target).startswith("scripts/dt/check-variables")


@pytest.mark.parametrize("target", ["check-variables", "dtbs-packages"])
@pytest.mark.parametrize("typed, meant", [
    ("VDD_GIPO", "VDD_GPIO"), ("rotate", "ROTATE"), ("ROTATION", "ROTATE"), ("LEDGPIO", "LED_GPIO"),
    ("DESDIR", "DESTDIR"), ("DEST_DIR", "DESTDIR"), ("BAORD", "BOARD"), ("vdd-gpio", "VDD_GPIO")])
def test_a_mistyped_variable_is_refused_with_the_name_that_was_meant(target, typed, meant):
    with pytest.raises(ValueError, match=f"^error: '{typed}' is no choice; .*fix: give {meant},"):
        make(target, f"{typed}=1", "BOARD=rpi4-dsi", "DESTDIR=x", "FORCE=1")


def test_an_image_builders_variables_stop_an_installation_but_not_the_overlays():
    theirs = [f"{name}=x" for name in "AR AS CPP CXX CXXFLAGS FC LD NM O STAGING_DIR".split()]
    assert make("dtbs-packages", *theirs).count("warning: ") == len(theirs)
    with pytest.raises(ValueError, match="'INSTALL_ROOT' is no choice; .*fix: remove it"):
        make("check-variables", "INSTALL_ROOT=/mnt")


def passed_on(edid):
    return make("--eval", 'show: ; @printf %s "$$EDID"', "show", f"EDID={edid}", "PREFIX=/x")


@pytest.mark.parametrize("name", ["a$b.edid", "a$(b).edid", "a$$b", "it's a `#1`;.edid"])
def test_an_edids_name_stays_as_typed(name, tmp_path):
    (tmp_path / name).touch()
    assert passed_on(tmp_path / name) == str(tmp_path / name)


@pytest.mark.parametrize("typed, expected", [("missing$b", "missing$b"), ("$(PREFIX)/a", "/x/a"),
                                             ("missing$$b", "missing$b")])
def test_a_text_that_names_no_file_is_expanded_only_if_written_for_make(typed, expected):
    assert passed_on(typed) == expected
