import pytest

from chargebay.config.settings import BaySettings, Calibration, ControlSettings, Correction
from chargebay.diagnosis.findings import Verdict
from chargebay.diagnosis.hearing import Hearing
from chargebay.diagnosis.wiring.inspection import Inspection
from chargebay.link.lines import encode_line
from chargebay.model.chips import CHIPS
from chargebay.simulator import Bay, Board, Cell, Part, Sensor, Wiring
from tests.bridge.diagnosis.rigs import (
    ALL_PINS,
    MISTAKES,
    STATES,
    Rig,
    mistaken,
    named,
    some_pins,
)

CALIBRATED = Calibration(bat=Correction(1.0001))


def inspect(lines, **settings):
    inspection = Inspection(BaySettings(**settings))
    Hearing(inspection.feed).feed(lines)
    return inspection.findings()


def of_bay(bay, **settings):
    return inspect(Board([bay]).run(15), **settings)


def steady(fields):
    return b"".join(encode_line(f"seq={n} ms={250 * n} bay=1 {fields}") for n in range(60))


def said(findings, verdict):
    return " ".join(f"{it.text} {it.mend}" for it in findings if it.verdict is verdict)


@pytest.mark.parametrize("state", STATES)
def test_a_sound_rig_has_no_problem(state):
    for seed in range(12):
        pins = some_pins(seed) if seed % 2 else ALL_PINS
        assert not named(Rig(seed, state, pins=pins, calibrated=seed % 3 == 0).findings()), seed


@pytest.mark.parametrize("mistake", MISTAKES)
def test_a_mistake_is_named_and_never_passed(mistake):
    _, _, states, expected = MISTAKES[mistake]
    states = [state for state in states if state != "full"]  # a cell that has sagged hides much
    verdicts = [
        mistaken(mistake, seed, state, calibrated=True).findings()
        for state in states
        for seed in range(16 // len(states))
    ]
    assert sum(named(findings) == {expected} for findings in verdicts) >= 0.8 * len(verdicts)
    for findings in verdicts:
        assert any(finding.verdict is not Verdict.OK for finding in findings)
        assert all(finding.mend for finding in findings if finding.verdict is not Verdict.OK)


@pytest.mark.parametrize(
    "fields",
    [
        "vcc=5010 bat=-510 prog=2 temp=12 chrg=0 stdby=0 blinks=0",  # reversed
        "vcc=5010 bat=-800 prog=0 temp=30 chrg=0 stdby=0 blinks=0",  # the same on an ADS1115
        "vcc=5010 bat=230 prog=1 temp=0 chrg=0 stdby=0 blinks=0 ce=0",  # undriven
        "vcc=5010 bat=3700 prog=2500 temp=30 chrg=0 stdby=0 blinks=0",  # PROG open
        "vcc=5010 bat=230 prog=3000 temp=30 chrg=0 stdby=0 blinks=0",
        "vcc=6 bat=228 prog=0 temp=5 chrg=100 stdby=100 blinks=0",  # no supply
        "vcc=6 bat=4150 prog=0 temp=5 chrg=100 stdby=100 blinks=0",
        "vcc=3300 bat=3700 prog=0 temp=5 chrg=100 stdby=100 blinks=0",  # too low to read as high
        "vcc=5010 bat=4128 prog=3 temp=30 chrg=2 stdby=98 blinks=3",  # empty, at 10 Hz
        "vcc=5010 bat=4176 prog=3 temp=30 chrg=40 stdby=60 blinks=50",  # and at 200 Hz
        "vcc=5010 bat=4128 prog=3 temp=30 chrg=2 stdby=100 blinks=3",  # STDBY never lets go
    ],
)
def test_what_the_reference_rigs_report_is_no_mistake(fields):
    findings = inspect(steady(fields))
    assert not named(findings) | named(findings, Verdict.WARNING)


@pytest.mark.parametrize(
    ("fields", "expected"),
    [
        ("vcc=0 bat=3800 prog=1000 temp=0 chrg=100 stdby=0 blinks=0", "floating VCC"),
        ("vcc=5000 bat=228 prog=1000 temp=0 chrg=100 stdby=0 blinks=0", "floating BAT"),
        ("vcc=5000 bat=228 prog=0 temp=0 chrg=2 stdby=98 blinks=3", "floating BAT"),
        ("vcc=5000 bat=3800 prog=2500 temp=0 chrg=100 stdby=0 blinks=0", "floating PROG"),
        ("vcc=5000 bat=3800 prog=0 temp=0 chrg=100 stdby=0 blinks=0", "floating PROG"),
        ("vcc=5000 bat=3800 prog=1000 temp=0 chrg=0 stdby=0 blinks=0", "floating CHRG"),
        ("vcc=5000 bat=3800 prog=1000 temp=0 chrg=100 stdby=100 blinks=0", "floating STDBY"),
        ("vcc=5000 bat=4128 prog=0 temp=0 chrg=2 stdby=0 blinks=3", "floating STDBY"),
        ("vcc=5000 bat=3800 prog=1000 temp=0 chrg=100 stdby=0 blinks=0 ce=0", "ce CE"),
        ("vcc=5000 bat=3700 prog=300 temp=0 chrg=100 stdby=0 blinks=0", "divider PROG"),
        ("vcc=5000 bat=1900 prog=1000 temp=0 chrg=100 stdby=0 blinks=0", "divider BAT"),
        ("bat=3600 chrg=0 stdby=100 blinks=0", "swapped"),
        ("bat=3600 prog=1000 stdby=100", "swapped"),
    ],
)
def test_a_wire_that_rests_where_the_front_end_pulls_it(fields, expected):
    assert named(inspect(steady(fields))) == {expected}


@pytest.mark.parametrize(
    ("real", "cell", "configured", "hint"),
    [
        ("bct4056d", None, "tp4056", "bct4056d"),
        ("tp4056", None, "bct4056d", "4.2 V chip"),
        ("tp4056", None, "jsm4056", "tp4056"),
        ("hx8601", 4190, "tp4056", "hx8601"),
        ("axs4056", 1800, "jsm4056", None),
    ],
)
def test_the_wrong_chip_without_calibration(real, cell, configured, hint):
    part = Part.typical(real, trickle_share=0.06) if hint is None else real
    bay = Bay(part, cell and Cell.resting_at(cell), terminated=cell == 4190)
    findings = of_bay(bay, chip=CHIPS[configured])
    assert named(findings) == {"chip"}
    assert (hint or "axs4056") in said(findings, Verdict.PROBLEM)


def test_a_clone_that_overcharges_is_a_doubt_until_bat_is_calibrated():
    def findings(**settings):
        return of_bay(Bay(Part.typical(float_mv=4275)), chip=CHIPS["cx9056"], **settings)

    assert not named(findings())
    assert "calibrate" in said(findings(), Verdict.WARNING)
    assert "overcharges" in said(findings(calibration=CALIBRATED), Verdict.PROBLEM)


def test_it_says_what_the_state_hid_and_a_cell_put_in_meanwhile_shows_the_rest():
    assert "Put in a cell" in said(of_bay(Bay()), Verdict.UNCHECKED)
    hidden = said(of_bay(Bay(cell=Cell(soc=0.3))), Verdict.UNCHECKED)
    assert hidden.startswith("BAT and STDBY could not")
    assert "the bay empty" in hidden
    assert not said(of_bay(Bay(supply_mv=0)), Verdict.OK)

    board = Board([bay := Bay(sensor=Sensor())])
    board.at(22, lambda: bay.insert(Cell(soc=0.3), bounce_s=1))
    (only,) = inspect(board.run(60), divider=bay.sensor.divider)
    assert only.text == "BAT, PROG, VCC, TEMP, CHRG and STDBY fit the TP4056."


def test_with_bat_alone_it_points_to_the_multimeter():
    assert "multimeter" in said(of_bay(Bay(wiring=Wiring(pins=()))), Verdict.UNCHECKED)


def test_a_whole_charge_is_sound_and_a_wire_that_comes_off_later_is_found():
    board = Board([bay := Bay("hx8601")], period_ms=2000)
    board.at(100, lambda: bay.insert(Cell(capacity_mah=600, soc=-0.01), bounce_s=1))
    lines = board.run(5000)
    assert bay.completions == 1
    assert not named(inspect(lines, chip=CHIPS["hx8601"]))
    bay.wiring.floating = ("vcc",)
    assert named(inspect(lines + board.run(90), chip=CHIPS["hx8601"])) == {"floating VCC"}


def test_long_blinks_are_not_a_floating_pin():
    for period_s in (0.37, 0.6, 1.3):
        assert not named(of_bay(Bay(Part.typical(blink_period_s=period_s, blink_pulse_s=0.15))))


def test_settings_that_need_a_pin_which_is_not_wired():
    findings = of_bay(Bay(wiring=Wiring(pins=("chrg",))), control=ControlSettings())
    assert named(findings) == {"ce CE"}
    findings = of_bay(Bay(wiring=Wiring(pins=("chrg",))), divider=Sensor().divider)
    assert "--temp" in said(findings, Verdict.WARNING)


def test_a_few_frames_are_not_judged():
    assert "Too few" in said(inspect(Board([Bay()]).run(3)), Verdict.UNCHECKED)
