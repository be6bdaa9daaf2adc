"""Whole stories, on chips drawn from anywhere within their tolerances."""

import math
import os
from random import Random

import pytest

from chargebay.model.chips import CHIPS
from chargebay.model.thermistor import TempDivider, Thermistor
from chargebay.simulator import Bay, Capacitor, Cell, Part, Sensor, Wiring
from tests.bridge.bench import ALL_PINS, BAT_AND_LEDS, BAT_AND_PROG, Bench

SEEDS = range(int(os.environ.get("CHARGEBAY_SEEDS", "1")))
NTC = TempDivider(Thermistor(10_000, 3435), 5100, 75_000)
NTC_WITHOUT_R2 = TempDivider(Thermistor(10_000, 3950), 5600)
PTC = TempDivider(Thermistor(2000, 2500, ptc=True), 1000, 47_000)

pytestmark = [pytest.mark.parametrize("chip", CHIPS), pytest.mark.parametrize("seed", SEEDS)]


class Draw:
    """A random rig, with a random cell."""

    def __init__(self, chip, seed, pins=ALL_PINS, sensor=None, **part):
        self.rng = rng = Random(f"{chip} {seed} {pins}")
        part = Part.random(chip, rng, knee_mv=rng.uniform(0, 55), burns_after_s=math.inf, **part)
        self.bay = Bay(
            part,
            sensor=sensor,
            wiring=Wiring(
                pins, noise_mv=rng.uniform(1, 5), gain={"bat": rng.uniform(0.997, 1.003)}
            ),
            capacitor=Capacitor(load_ohm=rng.choice([None, None, 300e3])),
            r_prog_ohm=rng.choice([1500, 2000, 3000]),
            seed=seed,
        )
        self.bench = Bench(self.bay, period_ms=rng.choice([100, 250, 250, 500, 1000]), seed=seed)

    def insert(self, mv, **how):
        rng = self.rng
        cell = Cell.resting_at(
            mv,
            capacity_mah=self.bay.charger.set_ma * rng.uniform(0.15, 0.25),
            resistance_ohm=rng.uniform(0.04, 0.15),
            polarisation_ohm=rng.uniform(0.01, 0.04),
        )
        self.bay.insert(cell, **how)

    def bounce(self):
        """Return how long a contact bounces."""
        return self.rng.choice([0, 0.3, 0.9])


@pytest.mark.parametrize("pins", [ALL_PINS, BAT_AND_LEDS, BAT_AND_PROG], ids="+".join)
def test_a_charge_from_empty_to_empty(chip, seed, pins):
    draw = Draw(chip, seed, pins)
    bench, bay = draw.bench, draw.bay
    # Without the status pins, a fast blink looks like a full cell, so neither is claimed.
    empty = "no_battery|unknown" if pins == BAT_AND_PROG else "no_battery"
    bench.shows(empty, within=10)
    bench.take_events()

    draw.insert(3600, bounce_s=(bounce_s := draw.bounce()))
    bench.shows("charging", within=3 + bounce_s)
    assert bench.take_events()[-1] == "charge_started"
    bench.charge_to_the_end()
    counted_mah = bay.charged_mah
    if pins == BAT_AND_PROG and bay.charger.part.floats_after_full:
        bench.run_until(lambda: bench.status.state != "charging", most_s=600)
        counted_mah = bay.charged_mah
    bench.shows("full", within=10)
    assert bench.take_events() == ["charge_complete"]
    if "prog" in pins:
        k_error = bay.charger.part.k / CHIPS[chip].k.typ  # only calibration can know it
        assert bench.status.charged_mah * k_error == pytest.approx(counted_mah, rel=0.01)
    else:
        assert bench.status.charged_mah is None

    bay.remove(bounce_s=draw.bounce())
    bench.shows(f"{empty}|full" if pins == BAT_AND_PROG else empty, within=11)
    assert "charge_complete" not in bench.take_events()


@pytest.mark.parametrize("pins", [ALL_PINS, BAT_AND_LEDS, BAT_AND_PROG], ids="+".join)
@pytest.mark.parametrize("share_left", [1, 0.6, 0.3])
def test_a_pulled_cell_is_never_full(chip, seed, pins, share_left):
    draw = Draw(chip, seed, pins)
    bench, bay = draw.bench, draw.bay
    draw.insert(3700 if share_left == 1 else 3950)
    bench.shows("charging")
    bench.run_until(lambda: bay.current_ma <= share_left * bay.charger.set_ma)
    bay.remove(bounce_s=draw.bounce())
    bench.shows("no_battery|unknown" if pins == BAT_AND_PROG else "no_battery", within=11, then=40)
    assert bench.count("charge_complete") == 0


def test_a_cell_inserted_full_and_its_top_ups_complete_nothing(chip, seed):
    draw = Draw(chip, seed)
    bench, bay = draw.bench, draw.bay
    bench.shows("no_battery", within=10)
    draw.insert(bay.charger.part.float_mv - 2)
    bench.shows("full", within=10)
    bay.cell.self_discharge_ma = bay.charger.set_ma * 0.3
    bench.run_until(lambda: bench.status.state == "charging")
    bay.cell.self_discharge_ma = 0
    bench.run_until(lambda: bench.status.state == "full")
    assert bench.take_events() == ["cell_inserted"]


def test_trickle_then_constant_current_then_constant_voltage(chip, seed):
    draw = Draw(chip, seed)
    draw.insert(2200)
    draw.bench.shows("charging/trickle", then=1)
    draw.bench.charge_to_the_end()
    phases = [report.status.phase for report in draw.bench.reports if report.changed]
    assert phases == [None, "trickle", "constant_current", "constant_voltage"]


@pytest.mark.parametrize("divider", [NTC, NTC_WITHOUT_R2, PTC], ids=["ntc", "no r2", "ptc"])
def test_each_pause_is_named_and_the_charge_goes_on(chip, seed, divider):
    draw = Draw(chip, seed, sensor=Sensor(divider))
    bench, bay, charger = draw.bench, draw.bay, draw.bay.charger
    draw.insert(3500)
    bay.cell.capacity_mah = 3000
    bench.shows("charging/constant_current")
    pauses = [
        (bay.sensor, "held_c", 75, "fault/too_hot"),
        (bay.sensor, "held_c", -15, "fault/too_cold"),
        (bay.sensor, "fault", "open", "fault/ntc_open"),
        (bay.sensor, "fault", "short", "fault/ntc_short"),
        (charger, "supply_mv", 0, "no_power"),
        (charger, "supply_mv", 3050, "fault/undervoltage"),
        (charger, "supply_mv", 9000, "fault/overvoltage"),
        (charger, "ce", False, "disabled"),
        (charger, "prog_open", True, "fault/prog_open"),
    ]
    for part, name, value, expected in draw.rng.sample(pauses, len(pauses)):
        usual = getattr(part, name)
        setattr(part, name, value)
        bench.shows(expected, then=5)
        setattr(part, name, usual)
        bench.shows("charging", then=5)
        assert bench.take_events() == (["fault", "fault_cleared"] if "/" in expected else [])


def test_a_pack_that_takes_its_thermistor_away_is_no_fault(chip, seed):
    draw = Draw(chip, seed, sensor=Sensor(NTC, in_pack=True))
    bench, bay = draw.bench, draw.bay
    bay.capacitor.load_ohm = draw.rng.choice([None, 150e3, 300e3, 1e6])
    for _ in range(2):
        bench.shows("no_battery", within=10)
        draw.insert(3700)
        bench.shows("charging")
        bay.remove()
    assert bench.take_events() == [
        *["cell_inserted", "charge_started", "cell_removed"],
        *["cell_inserted", "charge_started"],
    ]


@pytest.mark.parametrize("pins", [ALL_PINS, BAT_AND_LEDS], ids="+".join)
def test_any_blink_is_an_empty_bay(chip, seed, pins):
    rng = Random(f"{chip} {seed} blink")
    period_s = math.exp(rng.uniform(math.log(0.02), math.log(4.4)))
    pulse_s = rng.choice([0.002, 0.1 * period_s, 0.5 * period_s])
    draw = Draw(chip, seed, pins, blink_period_s=period_s, blink_pulse_s=pulse_s)
    draw.bay.capacitor.load_ohm = None
    draw.insert(3700)
    draw.bench.shows("charging")
    draw.bay.remove()
    draw.bench.shows("no_battery", within=10, then=30)
    draw.insert(draw.bay.charger.part.float_mv - 2)
    draw.bench.shows("full", within=10)
    draw.bay.remove()
    draw.bench.shows("no_battery", within=10, then=30)
    assert draw.bench.take_events() == ["cell_removed", "cell_inserted", "cell_removed"]


def test_a_reversed_cell(chip, seed):
    draw = Draw(chip, seed)
    bench = draw.bench
    bench.shows("no_battery", within=10)
    draw.insert(3700, backwards=True)
    bench.shows("reversed")
    assert ("no reversal protection" in bench.status.reason) != CHIPS[chip].survives_reversal
    draw.bay.remove()
    bench.shows("no_battery", within=10 + CHIPS[chip].negative_hold_s)
    assert bench.take_events() == ["cell_inserted", "reversed", "cell_removed"]
