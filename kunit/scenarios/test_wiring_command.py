# SPDX-License-Identifier: GPL-2.0-only
"""panel-doctor wiring on the simulated board, with mistakes wired in between it and the plug.

A meter, written in shell, answers each question from the levels of the kernel's own pins.
"""

import re

import pytest

from doctor.program import Result, built
from project import TOP
from simboard.board import Board, gpio
from simboard.boot import boot, boot_each
from simboard.datasheets import GENERIC, GENERIC_EDP, PANELS

IVO, EDP, HYDIS = "ivo,m140nwr2-r2", "panasonic,vvx16t028j00", "hydis,hv150ux2-100"
SIGNALS = {"VDD": "vdd", "LED supply": "led", "Backlight enable": "enable", "Backlight PWM": "pwm",
           "EDID supply": "edid"}
# What each wire carries, in mV, as the shell works it out from the board's pins.
SOUND = {"vdd": "vdd * 3300", "led": "led * 12000", "enable": "enable * 3300",
         "pwm": "percent * 33", "edid": "3300"}

METER = r"""
chmod 755 . panel-doctor
mkfifo questions answers
read_pins() {
    vdd=0 led=0 enable=0 percent=0
    while read -r line; do
        for wire in vdd led enable; do
            case $line in *"($wire "*" hi"*) eval "$wire=1" ;; esac
        done
    done </sys/kernel/debug/gpio
    # Linux 6.12 words a PWM's state in the first way, and 7.3 in the second.
    while read -r line; do
        case $line in
        *backlight*enabled*"period: "*)
            set -- ${line#*period: }
            percent=$((100 * $4 / $1)) ;;
        "requested configuration:  enabled, "*)
            set -- ${line#*enabled, }
            percent=$((100 * $1)) ;;
        esac
    done </sys/kernel/debug/pwm
}
# Answers until the command ends, or until a line of it holds $leave_at.
meter() {
    while read -r said; do
        echo "$said" >&4
        case $said in
        *"${leave_at:-never}"*) return ;;
        *"Type yes"*) echo "${consent:-yes}" ;;
        *"Pin "*)
            pin=${said#*Pin }
            read_pins
            echo "$(($(eval echo "\"\${pin${pin%%,*}:-0}\""))) mV" ;;
        esac
    done
}
start() {
    ${as:-} ./panel-doctor wiring --json "$@" <answers 2>questions >verdict &
    doctor=$!
    exec 5>answers 6<questions
    meter 4>&1 <&6 >&5
}
finish() {
    wait $doctor && ended=0 || ended=$?
    exec 5>&- 6<&-
    mark verdict
    show verdict
    echo $ended
    mark -
}
"""


def pinout(title):
    """Each wire's pins, from the manual's table."""
    page = (TOP / "Documentation/wiring.rst").read_text()
    table = re.search(rf"^{title}\n-+\n(.*?)(^---|\Z)", page, re.M | re.S)[1]
    rows = re.findall(rf"^(\d+)(?:(?:-|, )(\d+))? +({'|'.join(SIGNALS)})\b", table, re.M)
    return {SIGNALS[signal]: range(int(first), int(last or first) + 1)
            for first, last, signal in rows}


def cable(title="40-pin LVDS", is_reversed=False, **mistakes):
    last = int(title[:2])
    return "".join(f"pin{pin}=\n" for pin in range(1, 41)) + "".join(
        f"pin{last + 1 - pin if is_reversed else pin}='{(SOUND | mistakes)[wire]}'\n"
        for wire, pins in pinout(title).items() for pin in pins)


def unplugged(compatible=IVO, **options):
    return Board(compatible, **{"edid": b"", "edid_supply": False, "hpd_ms": None, **options})


def script(wires, *options):
    return f"{wires}\nstart {' '.join(options)}\nfinish"


def files():
    return {"panel-doctor": built(sanitized=False).read_bytes(), "meter.sh": METER.encode()}


def verdict(run):
    text, status = run.parts["verdict"].output.rstrip().rsplit("\n", 1)
    return Result(int(status), text, "")


def ends_off(run):
    return all(pulse.fall < run.marks["verdict"] for wire in ("vdd", "led", "enable", "pwm")
               for pulse in run.wires.get(wire, []))


# The wiring, the kinds of fault that it has, and words of the first finding.
MISTAKES = {
    "none": (cable(), [], ""),
    "reversed": (cable(is_reversed=True), ["reversed"], "VDD is on pin 39"),
    "outputs swapped": (cable(vdd=SOUND["led"], led=SOUND["vdd"]), ["swapped"], "to the plug"),
    "inputs swapped": (cable(vdd="vdd * 12000", led="led * 3300"), ["swapped"], "inputs"),
    "GPIOs swapped": (cable(vdd="led * 3300", led="vdd * 12000"), ["swapped"], "GPIOs"),
    "controls swapped": (cable(enable=SOUND["pwm"], pwm=SOUND["enable"]), ["swapped"], "PWM"),
    "VDD inverted": (cable(vdd="!vdd * 3300"), ["inverted"], "pin 2 "),
    "LED inverted": (cable(led="!led * 12000"), ["inverted"], "pin 40 "),
    "PWM inverted": (cable(pwm="3300 - percent * 33"), ["inverted"], "pin 35 "),
    "VDD stuck on": (cable(vdd="3300"), ["stuck-on"], "3.3 V"),
    "LED stuck off": (cable(led="0"), ["stuck-off"], "pin 40 "),
    "enable open": (cable(enable="0"), ["stuck-off"], "pin 36 "),
    "LED from 5 V": (cable(led="led * 5000"), ["too-low"], "pin 40 gets only 5 V"),
    "VDD from 5 V": (cable(vdd="vdd * 5000"), ["too-high"], "pin 2 gets 5 V"),
    "LED shorted to enable": (cable(enable="led ? 12000 : enable * 3300"), ["too-high"], "12 V"),
    "EDID supply open": (cable(edid="0"), ["stuck-off"], "pin 4 "),
    "VDD fed by the LED's GPIO too": (cable(vdd="(vdd | led) * 3300"), ["crossed"], "step 3"),
    "two mistakes": (cable(vdd="0", enable="3300"), ["stuck-off", "stuck-on"], "pin 2 "),
}
OTHERS = {
    "usual LVDS": (unplugged(GENERIC), script(cable())),
    "usual eDP": (unplugged(GENERIC_EDP, link="aux"), script(cable("30-pin eDP"))),
    "usual eDP reversed": (unplugged(GENERIC_EDP, link="aux"), script(cable("30-pin eDP", True))),
    "40-pin eDP": (unplugged(EDP, edid=None), script(cable("40-pin eDP"))),
    "40-pin eDP reversed": (unplugged(EDP, edid=None), script(cable("40-pin eDP", True))),
    "two links": (unplugged(GENERIC, dual_link=True), script(cable())),
    "HV150UX2": (unplugged(HYDIS), script(cable("30-pin LVDS, reversed"))),
    "HV150UX2 on a usual cable": (unplugged(HYDIS), script(cable(led="0", edid="0"))),
    "named by option": (unplugged(GENERIC), script(cable(led="0"), "--panel", "'B140EW01 V.3'")),
    "VDD has no switch": (unplugged(vdd={"gpio": None, "regulator-always-on": True}),
                          script(cable(vdd="3300"))),
    "GPIO inverted in the tree": (
        unplugged(backlight={"enable-gpios": gpio("enable", active_low=True)}), script(cable())),
    "plugged LVDS": (Board(IVO, edid=PANELS[IVO].edid), script(cable())),
    "plugged eDP": (Board(EDP), script(cable())),
    "no consent": (unplugged(), "consent=no\n" + script(cable()) + "\nconsent="),
    "not root": (unplugged(), "as='setpriv --reuid=65534 --clear-groups'\nstart\nfinish\nas="),
    "left alone": (unplugged(), "leave_at='Pin 4,'\n" + script(cable()) + "\nleave_at="),
    "killed": (unplugged(), f"{cable()}leave_at='Pin 4,'\nstart\nkill -9 $doctor\nfinish\n"
                            "leave_at=\nsim light host"),
}


@pytest.fixture(scope="module")
def runs():
    cases = {name: (unplugged(), script(wires)) for name, (wires, _, _) in MISTAKES.items()}
    return boot_each({name: (board, f"[ -p answers ] || . ./meter.sh\n{scenario}")
                      for name, (board, scenario) in (cases | OTHERS).items()}, files=files())


def kinds(run):
    return [finding["kind"] for finding in verdict(run).json["findings"]]


@pytest.mark.parametrize("name", MISTAKES)
def test_each_mistake_is_named(runs, name):
    _, expected, words = MISTAKES[name]
    result = verdict(runs[name])
    assert (kinds(runs[name]), result.status) == (expected, int(bool(expected)))
    assert words in str(result.json["findings"][:1]) and ends_off(runs[name])


def test_the_two_supplies_are_never_on_together(runs):
    wires = runs["none"].wires
    assert wires["vdd"] and wires["led"]
    assert not any(vdd.rise < led.fall and led.rise < vdd.fall
                   for vdd in wires["vdd"] for led in wires["led"])


@pytest.mark.parametrize("name, connector, from_datasheet, faults", [
    ("usual LVDS", "lvds-40", False, []), ("usual eDP", "edp-30", False, []),
    ("usual eDP reversed", "edp-30", False, ["reversed"]), ("40-pin eDP", "edp-40", True, []),
    ("40-pin eDP reversed", "edp-40", True, ["reversed"]), ("named by option", "lvds-30", True, []),
    ("VDD has no switch", "lvds-40", True, []), ("HV150UX2", "lvds-30-reversed", True, []),
    ("HV150UX2 on a usual cable", "lvds-30-reversed", True, ["reversed"]),
    ("GPIO inverted in the tree", "lvds-40", True, ["inverted"])])
def test_each_plug_and_board(runs, name, connector, from_datasheet, faults):
    said = verdict(runs[name]).json
    assert (said["connector"], said["from_datasheet"]) == (connector, from_datasheet)
    assert ("only the usual pinout" in runs[name].output) != from_datasheet
    assert kinds(runs[name]) == faults


def test_it_knows_of_a_second_link(runs):
    assert [verdict(runs[name]).json["links"] for name in ("usual LVDS", "two links", "HV150UX2")
            ] == [1, 2, 2]


@pytest.mark.parametrize("name, reason", [
    ("plugged LVDS", "a panel answers"), ("plugged eDP", "a panel answers"),
    ("no consent", "nothing was switched on"), ("not root", "only root")])
def test_it_refuses(runs, name, reason):
    result = verdict(runs[name])
    assert result.status == 2 and reason in result.json["error"]
    assert "led" not in runs[name].wires and ends_off(runs[name])


def test_left_alone_it_switches_off(runs):
    run = runs["left alone"]
    assert "no answer came" in verdict(run).json["error"] and run.wires["vdd"] and ends_off(run)


def test_killed_it_switches_off_and_the_off_time_is_kept(runs):
    run = runs["killed"]
    tested = [pulse for pulse in run.wires["vdd"] if pulse.rise < run.marks["verdict"]][-1]
    following = next(pulse for pulse in run.wires["vdd"] if pulse.rise > tested.rise)
    assert tested.fall < run.marks["verdict"] and following.rise - tested.fall >= 510e6


def test_a_lit_output_goes_off_by_the_sequence_first():
    run = boot(unplugged(), f". ./meter.sh\n{cable()}sim light host\npause 300\nmark tested\n"
               "start\nfinish", files=files())
    pulses = run.waveform().pulses
    video, enable = pulses["video"][0], pulses["enable"][0]
    vdd = next(pulse for pulse in pulses["vdd"] if pulse.fall > video.rise)
    assert kinds(run) == [] and run.marks["tested"] < enable.fall
    assert video.fall - enable.fall >= 200e6 and 0 <= vdd.fall - video.fall <= 50e6
