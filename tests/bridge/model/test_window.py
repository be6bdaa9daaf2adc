import pytest

from chargebay.model.chips import CHIPS
from chargebay.model.thermistor import TempDivider, Thermistor
from chargebay.model.window import (
    divider_for_edge,
    divider_for_window,
    edge_ratios,
    least_swing,
    window_of,
)

NTC, PTC = Thermistor(10_000, 3435), Thermistor(10_000, 3435, ptc=True)


def test_the_axs4056_example():
    thermistor = Thermistor.through(0, 27_445, 60, 3024)
    divider = divider_for_window(CHIPS["axs4056"], thermistor, 0, 60)
    assert (divider.r1_ohm, divider.r2_ohm) == pytest.approx((3304, 25_490), rel=2e-4)


@pytest.mark.parametrize("thermistor", [NTC, PTC])
@pytest.mark.parametrize("chip", CHIPS.values(), ids=CHIPS)
def test_a_divider_gives_the_window_that_it_was_made_for(chip, thermistor):
    # With the BCT4056 sheet's sign, R1 would be negative for an NTC.
    cold, hot = window_of(chip, divider_for_window(chip, thermistor, 0, 50))
    assert (cold.typ, hot.typ) == pytest.approx((0, 50), abs=1e-6)
    assert cold.min < cold.typ < cold.max < hot.min < hot.typ < hot.max


@pytest.mark.parametrize("thermistor", [NTC, PTC])
def test_r1_alone_sets_one_edge(thermistor):
    chip = CHIPS["hx8601"]
    divider = divider_for_edge(thermistor, 45, edge_ratios(chip, thermistor)[1].typ)
    assert divider.r2_ohm is None
    assert window_of(chip, divider).hot_c.typ == pytest.approx(45)


def test_a_window_needs_a_thermistor_that_changes_enough():
    chip = CHIPS["cx9056"]
    for factor, possible in ((0.99, False), (1.01, True)):
        thermistor = Thermistor.through(0, 3000 * factor * least_swing(chip), 45, 3000)
        assert (divider_for_window(chip, thermistor, 0, 45) is not None) == possible


def test_resistor_tolerance_widens_the_edges():
    divider = TempDivider(NTC, 3300, 27_000)
    exact, loose = (window_of(CHIPS["cx9056"], divider, share).hot_c for share in (0, 0.05))
    assert loose.min < exact.min < exact.typ == loose.typ < exact.max < loose.max


def test_an_edge_that_r2_can_hide_is_not_promised():
    assert window_of(CHIPS["cx9056"], TempDivider(NTC, 1000, 4300)).cold_c is None


@pytest.mark.parametrize("thermistor", [NTC, PTC])
@pytest.mark.parametrize("r2_ohm", [None, 27_000])
def test_temperature_comes_back_from_its_ratio(thermistor, r2_ohm):
    divider = TempDivider(thermistor, 3300, r2_ohm)
    for celsius in (-20, 25, 80):
        assert divider.celsius(divider.ratio(celsius)) == pytest.approx(celsius)
    assert divider.celsius(0) is divider.celsius(divider.open_ratio) is None
