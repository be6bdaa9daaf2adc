import math
from dataclasses import replace
from random import Random

import pytest

from chargebay.model.chips import CHIPS
from chargebay.model.heat import Circuit
from chargebay.model.stock import stock_values


def example(key, **changes):
    """The circuit that the sheets work through."""
    return replace(Circuit(CHIPS[key], 1000, 5, 3.75, 25, 125), **changes)


@pytest.mark.parametrize("key", ["cx9056", "bct4056a"])
def test_thermal_current_as_printed(key):
    assert example(key).current_ma == pytest.approx(768)
    assert example(key, series_ohm=0.25).current_ma == pytest.approx(948, abs=0.5)
    assert example(key, series_ohm=0.25, set_ma=800).current_ma == 800


def test_the_hx8601_sheet_kept_the_948_ma_of_a_cooler_chip():
    assert example("hx8601").thermal_ma == pytest.approx(800)
    assert example("hx8601", series_ohm=0.25).thermal_ma == pytest.approx(1000)


@pytest.mark.parametrize("key", ["cx9056", "bct4056a"])
def test_the_printed_65_degrees_belong_to_less_current(key):
    circuit = example(key, theta_k_per_w=150)
    assert circuit.dissipation_w(800) == pytest.approx(1)
    assert circuit.highest_ambient_c(800) == pytest.approx(-5)
    # The sheets' 0.5 W would be 400 mA, and even that gives 70 °C.
    assert circuit.highest_ambient_c(400) == pytest.approx(70)


def test_one_ampere_at_the_float_voltage_needs_4_85_volts():
    assert example("cx9056", supply_v=4.85, cell_v=4.2).dropout_ma == pytest.approx(1000)
    assert example("cx9056", supply_v=4.85).dropout_cell_v == pytest.approx(4.2)
    assert example("cx9056", supply_v=4.5, cell_v=4.175).current_ma == pytest.approx(500)


def test_a_large_resistor_takes_the_heat_and_limits_the_current():
    circuit = example("cx9056", series_ohm=1.85)
    assert circuit.thermal_ma == math.inf
    assert circuit.current_ma == pytest.approx(500)


def test_no_current_without_headroom_or_in_air_above_the_limit():
    assert example("cx9056", supply_v=3.7).current_ma == 0
    assert example("cx9056", ambient_c=150).current_ma == 0


def test_the_junction_never_passes_its_limit_and_the_best_resistor_never_hurts():
    rng = Random(1)
    for _ in range(200):
        figures = [(100, 1000), (4.3, 8), (3, 4.2), (0, 80), (40, 200), (0, 1)]
        circuit = Circuit(CHIPS["cx9056"], *(rng.uniform(*span) for span in figures))
        best = circuit.with_best_series(stock_values("e12", 0.1, 100))
        assert circuit.junction_c(circuit.current_ma) < 145.001
        assert best.current_ma >= replace(circuit, series_ohm=0).current_ma - 0.001
