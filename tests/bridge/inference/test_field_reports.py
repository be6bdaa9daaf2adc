"""What goes wrong with real chargers and their wiring."""

import pytest

from chargebay.simulator import Bay, Capacitor, Cell, Holder, Part, Sensor, Wiring
from tests.bridge.bench import ALL_PINS, BAT_AND_LEDS, BAT_AND_PROG, Bench

SMALL = {"capacity_mah": 300}


def charging(part="cx9056", cell=None, configured=None, period_ms=1000, **bay):
    bench = Bench(Bay(part, cell or Cell(), **bay), configured, period_ms=period_ms)
    bench.shows("charging|fault", then=2)
    return bench


def test_a_soft_knee_is_constant_voltage_below_4_20_v():
    bench = charging(Part.typical("tp4056", float_mv=4180, knee_mv=50), Cell(**SMALL))
    bench.run_until(lambda: bench.simulated.current_ma < 900)
    bench.shows("charging/constant_voltage")
    assert bench.status.voltage < 4.16
    bench.charge_to_the_end()
    bench.shows("full", within=10)


@pytest.mark.parametrize("pins", [ALL_PINS, BAT_AND_LEDS, BAT_AND_PROG])
def test_an_empty_bay_that_looks_done(pins):
    bench = Bench(Bay("cx9056", wiring=Wiring(pins)))
    bench.shows("no_battery", within=10, then=60)
    assert bench.status.voltage is None


@pytest.mark.parametrize("period_s", [6, 9, 15])
def test_a_blink_slower_than_any_datasheets_is_still_not_full(period_s):
    bench = charging(Part.typical("cx9056", blink_period_s=period_s), period_ms=250)
    bench.simulated.remove()
    bench.shows("no_battery", within=10, then=120)
    assert bench.take_events() == ["cell_removed"]


@pytest.mark.parametrize("load_ohm", [None, 2e6, 1e6])
@pytest.mark.parametrize("cell_mv", [3700, 4190])
def test_a_pull_up_that_stops_the_blink(load_ohm, cell_mv):
    capacitor = Capacitor(pull_up_ohm=100e3, load_ohm=load_ohm)
    bench = Bench(Bay("cx9056", Cell.resting_at(cell_mv), capacitor=capacitor))
    bench.run(20)
    bench.simulated.remove()
    bench.shows("no_battery", within=10, then=60)
    bench.simulated.insert(Cell.resting_at(4195))
    bench.shows("full", within=10)
    assert bench.take_events() == ["cell_removed", "cell_inserted"]


def test_a_loaded_pull_up_at_a_full_cells_voltage_is_known_by_the_jump():
    bench = charging(capacitor=Capacitor(pull_up_ohm=100e3, load_ohm=700e3), period_ms=250)
    bench.simulated.remove()
    bench.shows("no_battery", within=10, then=60)
    assert bench.simulated.levels().bat_v == pytest.approx(4.16, abs=0.01)


@pytest.mark.parametrize("pins", [ALL_PINS, BAT_AND_LEDS, ("bat", "prog", "chrg")])
@pytest.mark.parametrize("cell_mv", [3700, 4100])
def test_status_pins_that_read_low_without_a_supply(pins, cell_mv):
    bench = charging(cell=Cell.resting_at(cell_mv), wiring=Wiring(pins), period_ms=250)
    bench.simulated.charger.supply_mv = 0
    bench.shows("no_power", then=60)
    assert bench.take_events() == []


def test_a_supply_that_fades_slowly_is_not_called_undervoltage_on_the_way():
    bench = charging(period_ms=250)
    for step in range(1, 41):
        bench.board.at(
            bench.board.time_s + step / 10,
            lambda step=step: setattr(bench.simulated.charger, "supply_mv", 5000 - 120 * step),
        )
    bench.shows("no_power", within=6)


@pytest.mark.parametrize("pins", [ALL_PINS, BAT_AND_LEDS])
def test_a_load_that_prevents_termination(pins):
    bench = charging(cell=Cell(soc=0.7, load_ma=250, **SMALL), wiring=Wiring(pins), period_ms=2000)
    bench.run_until(lambda: bench.status.fault, most_s=4 * 3600, step_s=30)
    assert bench.status.fault == "stalled"
    assert "load" in bench.status.reason
    assert "worn" in bench.status.reason
    bench.simulated.cell.load_ma = 0
    bench.run_until(lambda: bench.status.state == "full", most_s=600)
    assert bench.take_events() == ["fault", "fault_cleared", "charge_complete"]


def test_a_load_that_makes_the_chip_cycle():
    bench = charging(cell=Cell(soc=0.7, load_ma=100, **SMALL), period_ms=2000)
    changes = [report.status.state for report in bench.run(3 * 3600) if report.changed]
    assert changes.count("full") >= 4
    assert bench.take_events() == ["charge_complete"]


def test_a_worn_cell_that_heats_while_its_voltage_falls():
    bench = charging(cell=Cell(soc=0.8, worn=True), period_ms=2000)
    bench.run_until(lambda: bench.status.fault, most_s=2 * 3600, step_s=30)
    bench.shows("fault/stalled", then=3600)


@pytest.mark.parametrize("pins", [ALL_PINS, BAT_AND_LEDS])
def test_a_large_cell_on_a_small_current_is_slow_but_not_stalled(pins):
    cell = Cell(capacity_mah=3400, soc=0.25)
    bench = charging(cell=cell, r_prog_ohm=10_000, wiring=Wiring(pins), period_ms=2000)
    assert {report.status.state for report in bench.run(5 * 3600)} == {"charging"}


@pytest.mark.parametrize("pins", [ALL_PINS, BAT_AND_LEDS, BAT_AND_PROG])
@pytest.mark.parametrize("cell_mv", [200, 2300])
def test_a_dead_cell(pins, cell_mv):
    bench = charging(cell=Cell.resting_at(cell_mv, dead=True), wiring=Wiring(pins), period_ms=2000)
    bench.shows("charging", then=25 * 60)
    bench.shows("fault/dead_cell", within=10 * 60, then=600)
    bench.simulated.remove()
    bench.shows("no_battery", within=10)
    assert bench.take_events() == ["fault", "cell_removed", "fault_cleared"]


def test_a_deeply_discharged_cell_that_recovers_is_not_dead():
    bench = charging(cell=Cell.resting_at(500, capacity_mah=3400), period_ms=2000)
    bench.run_until(lambda: bench.status.phase == "constant_current", step_s=30)
    assert bench.take_events() == []


def test_protection_fets_in_the_measured_path_are_no_overcharge():
    part = Part.typical("cx9056", float_mv=4240)
    wiring = Wiring(offset_mv={"bat": 55})  # what 1 A adds in 55 mΩ
    cell = Cell.resting_at(4150, capacity_mah=50_000, resistance_ohm=0.085, polarisation_ohm=0)
    assert charging(part, cell, wiring=wiring).status.fault == "overcharge"
    bench = charging(part, cell, {"series_resistance": "55m"}, wiring=wiring)
    bench.shows("charging", then=30)
    assert bench.status.voltage == pytest.approx(4.235, abs=0.01)


def test_a_protection_trip_looks_like_a_removal_and_says_so():
    bench = charging(holder=Holder(series_ohm=0.055))
    bench.simulated.holder.tripped = True
    bench.shows("no_battery", within=10)
    assert bench.take_events() == ["cell_removed"]


@pytest.mark.parametrize("pins", [ALL_PINS, BAT_AND_LEDS, BAT_AND_PROG])
def test_a_reversed_cell_burns_an_unprotected_chip(pins):
    bench = Bench(Bay("tp4056", wiring=Wiring(pins)))
    bench.run(15)
    bench.simulated.insert(Cell(), backwards=True)
    bench.shows("reversed")
    assert "no reversal protection" in bench.status.reason
    bench.simulated.remove()
    bench.shows("fault/overcharge", within=10)
    assert "burnt" in bench.status.reason


@pytest.mark.parametrize("pins", [ALL_PINS, BAT_AND_LEDS, BAT_AND_PROG])
@pytest.mark.parametrize(("float_mv", "overcharges"), [(4245, False), (4290, True)])
def test_a_clone_that_charges_too_high(pins, float_mv, overcharges):
    part = Part.typical("cx9056", float_mv=float_mv)
    bench = charging(part, Cell(soc=0.8, **SMALL), wiring=Wiring(pins))
    bench.run_until(lambda: bench.simulated.completions)
    bench.shows("fault/overcharge" if overcharges else "full", within=10, then=300)
    assert bench.take_events() == (["fault"] if overcharges else ["charge_complete"])


def test_an_overcharged_cell_put_into_an_empty_bay():
    bench = Bench(Bay("cx9056"))
    bench.run(15)
    bench.simulated.insert(Cell.resting_at(4330))
    bench.shows("fault/overcharge", within=10)


def test_a_grounded_temp_pin_is_no_shorted_thermistor():
    bench = charging()
    bench.shows("charging")
    assert bench.status.temperature is None


def test_a_chip_with_a_low_k_is_calibrated():
    part = Part.typical("tp4056", k=925)
    bench = charging(part, configured={"calibration": {"current": {"gain": 925 / 1200}}})
    bench.shows("charging/constant_current", then=600)
    assert bench.status.current == pytest.approx(bench.simulated.current_ma / 1000, rel=0.01)
    assert bench.status.charged_mah == pytest.approx(bench.simulated.charged_mah, rel=0.01)
    assert bench.status.charged_wh == pytest.approx(bench.simulated.charged_wh, rel=0.01)


def test_a_wrong_reference_is_calibrated():
    wiring = Wiring(reference_gain=5 / 4.6, offset_mv={"bat": 30})
    fix = {"gain": 0.92}
    calibration = {"vcc": fix, "prog": fix, "temp": fix, "bat": fix | {"offset_mv": -27.6}}
    cell = Cell.resting_at(3900)
    assert charging(cell=cell, wiring=wiring).status.fault == "overcharge"
    bench = charging(cell=cell, wiring=wiring, configured={"calibration": calibration})
    bench.shows("charging/constant_current")
    assert bench.status.voltage == pytest.approx(bench.simulated.levels().bat_v, abs=0.005)


@pytest.mark.parametrize(
    ("bay", "limit"),
    [
        ({"cooling_k_per_w": 125}, "heat"),
        ({"supply_mv": 4400, "supply_ohm": 0.5}, "supply"),
        ({"cooling_k_per_w": 125, "wiring": Wiring(BAT_AND_PROG)}, None),
    ],
)
def test_a_limited_current_is_not_constant_voltage(bay, limit):
    bench = charging(cell=Cell(soc=0.1), **bay)
    bench.shows("charging/current_limited", then=300)
    assert bench.status.limit == limit
    assert bench.status.voltage < 3.8


def test_swapped_status_pins_never_make_a_charging_cell_full():
    bench = charging(cell=Cell(soc=0.7, **SMALL), wiring=Wiring(status_swapped=True))
    bench.run(10)
    assert "check their wires" in bench.status.reason
    bench.charge_to_the_end()
    bench.shows("full", within=10)


def test_a_hot_cell_is_a_fault_even_if_the_chip_ignores_temp():
    part = Part.typical("cx9056", temp_low_ratio=0)
    bench = charging(part, sensor=Sensor())
    bench.simulated.sensor.held_c = 70
    bench.shows("fault/too_hot")
    assert bench.status.charging
    assert bench.status.temperature == pytest.approx(70, abs=1)
    assert "below the CX9056's 45%: the cell is at 70 °C" in bench.status.reason
