import pytest

from chargebay.calibration.points import ImplausibleError, Point, check_point, meter_value
from chargebay.calibration.quantities import QUANTITIES
from chargebay.config.settings import BaySettings


@pytest.mark.parametrize(
    ("typed", "key", "near", "expected"),
    [
        *((typed, "bat", 4000, 4012) for typed in ("4.012", "4,012", "4012", " 4.012 v", "4012mV")),
        ("４．０１２", "bat", 4000, 4012),
        (".227", "bat", 230, 227),
        ("227", "bat", 230, 227),
        ("0.4", "prog", 2, 0.4),
        ("0.001", "prog", 2, 1),
        ("0,98 A", "current", 1000, 980),
        ("980 MA", "current", 1000, 980),
    ],
)
def test_a_reading_is_taken_as_a_meter_shows_it(typed, key, near, expected):
    assert meter_value(typed, QUANTITIES[key], near) == pytest.approx(expected)


@pytest.mark.parametrize("typed", ["nan", "inf", "V", "4.0.1", "1 A", "4 kV", "9" * 500])
def test_anything_else_is_refused(typed):
    with pytest.raises(ImplausibleError, match="not a reading"):
        meter_value(typed, QUANTITIES["bat"], 4000)


def test_two_readings_that_are_each_plausible_may_not_be_together():
    with pytest.raises(ImplausibleError, match="disagree"):
        check_point(QUANTITIES["bat"], Point(3000, 3150), [Point(4100, 4000)], BaySettings())
