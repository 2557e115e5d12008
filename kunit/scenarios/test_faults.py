# SPDX-License-Identifier: GPL-2.0-only
"""Each step fails in turn."""

import pytest

from simboard.board import Board, gpio, node
from simboard.boot import boot, boot_each
from simboard.datasheets import PANELS

pytestmark = pytest.mark.kasan

KYOCERA = PANELS["kyo,tvl-55684d140u"]


def lvds(**changes):
    """A board with every pin and supply that the driver knows."""
    return Board(**{"edid": KYOCERA.edid, "datasheet": KYOCERA, "faulty_regulators": True,
                    "panel": {"enable-gpios": gpio("panel-enable")}, **changes})


def attempts(plant, cure="sim fail none 0 0"):
    return f"""
        {plant}
        sim light host || true
        mark tried
        rest
        mark off
        {cure}
        sim light host
        mark relit
        sim blank host
        """


# The fault, the board, and what the log must name. Those of prepare are in test_recovery.py.
ON_THE_WAY_UP = {
    "edid+": (lvds(), attempts("sim fail edid+ 0 9"), "cannot turn on edid-supply: -5"),
    "vdd+ for the EDID": (lvds(edid_supply=False), attempts("sim fail vdd+ 0 9"), "power-supply"),
    "ddc": (lvds(), attempts("sim fail ddc 0 9"), "the EDID does not answer"),
    "dbc+": (lvds(), attempts("sim fail dbc+ 0 9"), "cannot turn on dbc-gpios: -5"),
    "led+": (lvds(), attempts("sim fail led+ 0 9"), "cannot turn on led-supply: -5"),
}
ON_THE_WAY_DOWN = {
    point: (lvds(), attempts(f"sim fail {point} 0 1"), f"cannot turn off {line}: -5")
    for point, line in {"vdd-": "power-supply", "led-": "led-supply", "edid-": "edid-supply",
                        "dbc-": "dbc-gpios", "panel-enable-": "enable-gpios"}.items()}
FAULTS = {**ON_THE_WAY_UP, **ON_THE_WAY_DOWN}
# pwm-backlight tells nobody of these. The pin that stays high, and the rules that this breaks.
UNREPORTED = {"pwm-": (set(), set()), "enable+": (set(), set()),
              "enable-": ({"enable"}, {"inputs-low", "enable-off-to-pwm-off",
                                       "backlight-off-to-video-off"})}


@pytest.fixture(scope="module")
def runs():
    return boot_each({
        **{name: (board, scenario) for name, (board, scenario, _) in FAULTS.items()},
        **{(point,): (lvds(), attempts(f"sim fail {point} 0 1")) for point in UNREPORTED},
        "stuck": (lvds(), attempts("sim fail vdd- 0 99"))})


def high_wires(run, mark):
    return {wire for wire, pulses in run.wires.items()
            if any(pulse.rise <= run.marks[mark] < pulse.fall for pulse in pulses)}


def is_lit(run, mark):
    return high_wires(run, mark) >= {"vdd", "stream", "led", "pwm"}


@pytest.mark.parametrize("name", FAULTS)
def test_it_ends_off_says_why_and_lights_next_time(runs, name):
    run = runs[name]
    assert any(FAULTS[name][2] in message for message in run.messages), run.messages
    assert high_wires(run, "off") == set()
    assert is_lit(run, "tried") == (name in ON_THE_WAY_DOWN)
    assert is_lit(run, "relit") and run.broken == []


@pytest.mark.parametrize("point", UNREPORTED)
def test_a_fault_inside_pwm_backlight_ends_dark_and_lights_next_time(runs, point):
    run, (stuck, rules) = runs[point,], UNREPORTED[point]
    assert len(run.events("fault")) == 1
    assert high_wires(run, "off") == stuck and is_lit(run, "relit")
    assert {measured.rule for measured in run.broken} == rules


def test_a_supply_that_will_not_go_off_gets_a_whole_cycle_once_it_does(runs):
    run = runs["stuck"]
    assert high_wires(run, "off") == {"vdd"} and is_lit(run, "relit")
    assert run.times("vdd-off-time")[0] >= KYOCERA.off_ms
    assert {measured.rule for measured in run.broken} <= {"video-off-to-vdd-off"}


# What is unbound to keep a supplier away, and what the panel then says that it waits for.
LATE = {"vdd": "power-supply", "led": "led-supply", "edid": "edid-supply", "i2c": "ddc-i2c-bus",
        "backlight": "backlight", "backlight pwm": "PWM", "gpio": "enable-gpios"}


@pytest.fixture(scope="module")
def late():
    scenario = "".join(f"""
        for device in {devices}; do sim unbind $device; done
        load panel_laptop
        mark waiting-{number}
        show /sys/kernel/debug/devices_deferred
        refused sim light host
        mark arriving-{number}
        for device in {' '.join(reversed(devices.split()))}; do sim bind $device; done
        sim settle
        sim light host
        mark lit-{number}
        sim unbind panel
        rmmod panel_laptop
        """ for number, devices in enumerate(LATE))
    # Without device links the driver meets each missing supplier itself.
    return boot(lvds(link="direct", backlight={"enable-gpios": None}), scenario + "find_leaks",
                driver=None, options=["fw_devlink=off"])


@pytest.mark.parametrize("number, cause", enumerate(LATE.values()), ids=list(LATE))
def test_a_late_supplier_is_named_and_waited_for(late, number, cause):
    assert cause in late.parts[f"waiting-{number}"].output
    assert is_lit(late, f"lit-{number}") and late.broken == []


# What keeps a supplier that has its driver from serving, and what ends that.
UNFED = {"power-supply": ("sim unbind vdd\nsim unbind pmic\nsim bind vdd", "sim bind pmic"),
         "enable-gpios": ("sim set bank-unpowered 1",
                          "sim set bank-unpowered 0\nsim unbind edid\nsim bind edid")}


@pytest.mark.parametrize("name", UNFED)
def test_a_supplier_whose_own_supply_is_late_is_waited_for(name):
    board = lvds(link="direct", faulty_regulators=False, vdd={"vin-supply": "<&pmic>"},
                 extra=node("pmic: pmic", {"compatible": '"regulator-fixed"',
                                           "regulator-name": '"pmic"'}))
    before, after = UNFED[name]
    run = boot(board, f"{before}\nload panel_laptop\nshow /sys/kernel/debug/devices_deferred\n"
               f"{after}\nsim settle\nsim light host\nmark lit", driver=None,
               options=["fw_devlink=off"])
    assert f"cannot get {name}" in run.output and run.findings == []
    assert run.is_lit("lit") and run.broken == []


def test_each_allocation_can_fail():
    scenario = """
        echo N >/sys/kernel/debug/failslab/ignore-gfp-wait
        echo 0 >/sys/kernel/debug/failslab/verbose
        # Fails the command's first allocation, then its second, until it has no more.
        starving() {
            n=0
            while sim unbind panel && $1 && n=$((n + 1)) && sim starve $n; do
                sim $2 || echo "refused: $2"
                sim starved || break
                sim bind panel && sim settle && sim bind host
                sim light host
                mark lit-${2% *}-$n
                sim unbind host
            done
        }
        bound() { sim bind panel && sim settle && sim bind host; }
        starving true "bind panel"
        starving bound "modes host"
        find_leaks
        """
    run = boot(lvds(link="direct"), scenario)
    attempts = [mark for mark in run.marks if mark.startswith("lit-")]
    assert len(attempts) == len(run.events("fault")) > 20
    assert all(is_lit(run, mark) for mark in attempts) and run.broken == []
    assert "refused: bind" in run.output
    assert any("cannot offer the modes: -12" in message for message in run.messages)
