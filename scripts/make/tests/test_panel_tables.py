# SPDX-License-Identifier: GPL-2.0-only
"""What derives from kunit/datasheets.toml is fresh, and keeps the datasheets found since."""

import csv

import pytest

from panel_tables import fresh_files
from project import EDID_CORPUS
from simboard.datasheets import SHEETS, UNKNOWN, UNKNOWN_EDP, Limit, from_row, unknown_panel

FIGURES = EDID_CORPUS.parent / "limits.tsv"


def test_the_manual_and_the_binding_are_fresh():
    for path, text in fresh_files().items():
        assert path.read_text("utf-8") == text, "run make panels"


def test_a_stricter_datasheet_tightens_its_own_link_and_every_backlight():
    stricter = from_row({"link": "edp", "bpc": 6, "least_duty_percent": 20, "pwm_hz": [950, 9000],
                         "sequence_ms": {"led-to-pwm": [30], "video-to-backlight": [400]}})
    lvds, edp = (unknown_panel(link, [*SHEETS, stricter]) for link in ("lvds", "edp"))
    assert edp.least("video-to-backlight") == 400
    assert lvds.least("video-to-backlight") == UNKNOWN.least("video-to-backlight")
    for sheet in lvds, edp:
        assert (sheet.least("led-to-pwm"), sheet.least_duty_percent) == (30, 20)
        assert sheet.pwm_hz == Limit(950, UNKNOWN.pwm_hz.most)


@pytest.mark.skipif(not FIGURES.exists(), reason=f"there is no {FIGURES}")
def test_an_unknown_panel_keeps_each_datasheet_of_a_collection():
    own_pwm = {sheet.edid.hex() for sheet in SHEETS if sheet.needs_own_pwm}
    with open(FIGURES, encoding="utf-8-sig", newline="") as file:
        rows = list(csv.DictReader(file, delimiter="\t"))
    assert rows
    for row in rows:
        ours = UNKNOWN_EDP if row["link"].startswith("eDP") else UNKNOWN
        limits = {rule.replace("-", "_").removesuffix("_time"): limit
                  for rule, limit in ours.sequence_ms.items()}
        limits |= {"pwm_hz": ours.pwm_hz} if row["edid_hex"] not in own_pwm else {}
        limits |= {"vdd_v": Limit(*(mv / 1000 for mv in ours.vdd_mv)),
                   "led_v": Limit(*(mv / 1000 for mv in ours.led_mv))}
        for name, limit in limits.items():
            least, most = row.get(f"{name}_min"), row.get(f"{name}_max")
            assert limit.least >= float(least or 0), (row["name"], name)
            assert not most or limit.most <= float(most), (row["name"], name)
        assert ours.least_duty_percent >= float(row["least_duty_percent"] or 0), row["name"]
        assert ours.hpd_within_ms >= float(row["hpd_max"] or 0), row["name"]
        assert ours.off_ms >= float(row["vdd_off_min"]) + float(row["vdd_fall_max"] or 0)
