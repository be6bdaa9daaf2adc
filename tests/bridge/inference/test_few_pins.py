"""With fewer pins, the bridge says less."""

import pytest

from chargebay.simulator import Bay, Cell, Sensor, Wiring
from tests.bridge.bench import BAT_AND_LEDS, BAT_AND_PROG, Bench


def bench_with(pins, cell=None, chip="cx9056", **bay):
    bench = Bench(Bay(chip, cell, wiring=Wiring(pins), **bay))
    bench.run(12)
    return bench


def test_without_prog_there_is_no_phase_and_no_count():
    status = bench_with(BAT_AND_LEDS, Cell()).status
    assert status.state == "charging"
    assert (status.phase, status.current, status.charged_mah) == (None, None, None)


@pytest.mark.parametrize("cell", [None, Cell.resting_at(4198)])
def test_without_status_pins_a_steady_float_voltage_is_not_called_full(cell):
    bench = bench_with(BAT_AND_PROG, cell, chip="jsm4056")
    bench.shows("unknown", then=60)
    assert bench.status.cell_present is None


def test_without_status_pins_a_full_cell_is_known_by_the_blink_that_it_stops():
    bench = bench_with(BAT_AND_PROG)
    bench.simulated.insert(Cell.resting_at(4190))
    bench.shows("full", within=10)


def test_without_status_pins_a_full_cell_that_leaves_for_a_fast_blink_is_not_full_any_more():
    bench = bench_with(BAT_AND_PROG, Cell(soc=0.9, capacity_mah=100))
    bench.run_until(lambda: bench.status.state == "full")
    bench.simulated.capacitor.load_ohm = 100e3
    bench.simulated.remove()
    bench.shows("unknown", within=10)


@pytest.mark.parametrize("cell_mv", [3700, 4150])
def test_without_vcc_and_status_pins_a_power_cut_is_unknown(cell_mv):
    bench = bench_with(BAT_AND_PROG, Cell.resting_at(cell_mv))
    bench.simulated.charger.supply_mv = 0
    bench.shows("unknown", within=10, then=60)
    assert bench.take_events() == []


def test_a_stop_that_no_wired_pin_explains_names_the_pins_that_would():
    bench = bench_with(BAT_AND_LEDS, Cell(), sensor=Sensor())
    bench.simulated.sensor.held_c = 70
    bench.shows("fault/unexplained")
    assert "TEMP" in bench.status.reason


def test_a_stop_that_no_pin_explains():
    bench = bench_with(("vcc", "bat", "prog", "chrg", "stdby"), Cell())
    bench.simulated.charger.ce = False
    bench.shows("fault/unexplained")


def test_temp_without_vcc_gives_the_fault_but_no_figure():
    bench = bench_with(("bat", "prog", "temp"), Cell(), sensor=Sensor())
    bench.simulated.sensor.held_c = 70
    bench.shows("fault/too_hot")
    assert bench.status.temperature is None


def test_bat_alone_tells_only_presence_and_polarity():
    bench = bench_with(("bat",), Cell(), chip="hx8601")
    assert (bench.status.state, bench.status.cell_present) == ("unknown", True)
    bench.simulated.insert(Cell(), backwards=True)
    bench.shows("reversed")
