import pytest

from chargebay.model.stock import nearest_stock, stock_values


def test_series_hold_the_standard_values():
    assert stock_values("e12", 1000, 4000) == [1000, 1200, 1500, 1800, 2200, 2700, 3300, 3900]
    assert stock_values("e96", 9400, 10_600) == [9530, 9760, 10_000, 10_200, 10_500]
    assert len(stock_values("e24", 0.1, 0.99)) == 24


@pytest.mark.parametrize(
    ("series", "ohm", "stock_ohm"),
    [("e24", 25_490, 27_000), ("e96", 25_490, 25_500), ("e12", 9100, 10_000), ("e24", 0.29, 0.3)],
)
def test_nearest(series, ohm, stock_ohm):
    assert nearest_stock(series, ohm) == stock_ohm


def test_a_floor_is_respected():
    assert nearest_stock("e24", 833, least_ohm=833) == 910
