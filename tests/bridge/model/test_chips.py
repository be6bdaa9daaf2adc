"""The datasheets' tables, held against the rows of figures."""

from dataclasses import fields

import pytest

from chargebay.model.chips import CHIPS, Figure

_ = None  # a limit that the sheet does not print

PRINTED = {
    "axs4056": {
        "prog_mv": (850, 1000, 1150),
        "float_mv": (4158, 4200, 4242),
        "trickle_below_mv": (2600, 2800, 3000),
        "trickle_hysteresis_mv": (_, 150, _),
        "recharge_mv": (_, 100, _),
        "undervoltage_mv": (_, 3850, _),
        "undervoltage_hysteresis_mv": (150, 200, 250),
        "headroom_rising_mv": (_, 200, _),
        "headroom_falling_mv": (_, 50, _),
        "temp_low_ratio": (0.43, 0.45, _),
        "temp_high_ratio": (_, 0.80, 0.82),
        "thermal_limit_c": (_, 130, _),
        "pass_resistance_ohm": (_, 0.55, _),
        "blink_period_s": (1, _, 2),
    },
    "cx9056": {
        "prog_mv": (900, 1000, 1100),
        "float_mv": (4158, 4200, 4242),
        "trickle_below_mv": (2800, 2900, 3000),
        "trickle_hysteresis_mv": (60, 80, 100),
        "recharge_mv": (100, 150, 200),
        "undervoltage_mv": (3500, 3700, 3900),
        "undervoltage_hysteresis_mv": (150, 200, 300),
        "headroom_rising_mv": (60, 100, 140),
        "headroom_falling_mv": (5, 30, 50),
        "temp_low_ratio": (0.43, 0.45, _),
        "temp_high_ratio": (_, 0.80, 0.82),
        "thermal_limit_c": (_, 145, _),
        "pass_resistance_ohm": (_, 0.65, _),
        "blink_period_s": (1, _, 4),
    },
    "jsm4056": {
        "prog_mv": (930, 1000, 1070),
        "float_mv": (4158, 4200, 4242),
        "trickle_below_mv": (2800, 2900, 3000),
        "trickle_hysteresis_mv": (60, 80, 100),
        "termination_share": (0.085, 0.10, 0.115),
        "recharge_mv": (_, 50, 100),
        "undervoltage_mv": (3700, 3800, 3930),
        "undervoltage_hysteresis_mv": (150, 200, 300),
        "prog_open_mv": (1150, 1210, 1300),
        "headroom_rising_mv": (70, 100, 140),
        "headroom_falling_mv": (5, 30, 50),
        "temp_low_ratio": (0.42, 0.45, _),
        "temp_high_ratio": (_, 0.80, 0.83),
        "thermal_limit_c": (_, 135, _),
        "blink_period_s": (_, 1 / 20, _),
    },
    "hx8601": {
        "prog_mv": (900, 1000, 1100),
        "float_mv": (4158, 4200, 4242),
        "trickle_below_mv": (2700, 2800, 2900),
        "recharge_mv": (_, 150, _),
        "undervoltage_mv": (_, 3600, _),
        "overvoltage_mv": (_, 6300, _),
        "headroom_falling_mv": (_, 30, _),
        "temp_low_ratio": (_, 0.43, _),
        "temp_high_ratio": (_, 0.82, _),
        "thermal_limit_c": (_, 150, _),
        "pass_resistance_ohm": (_, 0.65, _),
        "blink_period_s": (1, _, 4),
    },
    "bct4056a": {
        "prog_mv": (900, 1000, 1100),
        "float_mv": (4158, 4200, 4242),
        "trickle_below_mv": (2800, 2900, 3000),
        "trickle_hysteresis_mv": (350, 400, 450),
        "recharge_mv": (120, 180, 240),
        "undervoltage_mv": (3500, 3700, 3900),
        "undervoltage_hysteresis_mv": (150, 200, 300),
        "headroom_rising_mv": (100, 140, 180),
        "headroom_falling_mv": (50, 80, 110),
        "temp_low_ratio": (0.42, 0.45, _),
        "temp_high_ratio": (_, 0.80, 0.83),
        "thermal_limit_c": (_, 145, _),
        "pass_resistance_ohm": (_, 0.65, _),
        "blink_period_s": (0.4, _, 4),
    },
}
PRINTED["bct4056d"] = PRINTED["bct4056a"] | {"float_mv": (4300, 4350, 4380)}


@pytest.mark.parametrize("key", PRINTED)
def test_printed_limits_are_kept_as_printed(key):
    for name, printed in PRINTED[key].items():
        for kept, value in zip(getattr(CHIPS[key], name), printed, strict=True):
            assert value in (None, kept), name


@pytest.mark.parametrize("chip", CHIPS.values(), ids=CHIPS)
def test_every_figure_is_in_order(chip):
    for field in fields(chip):
        if isinstance(figure := getattr(chip, field.name), Figure):
            assert 0 < figure.min <= figure.typ <= figure.max, field.name


@pytest.mark.parametrize(
    ("key", "table"),
    [
        ("jsm4056", {1.2: 1000, 2.4: 500, 3: 400, 4: 300, 6: 200, 12: 100}),
        ("hx8601", {5: 200, 4: 250, 3: 330, 2: 500, 1.8: 550, 1.5: 660, 1.2: 830, 0.84: 1200}),
        ("cx9056", {4: 300, 3: 400, 2.4: 500, 1.33: 900, 1.2: 1000}),
        ("bct4056a", {2.2: 500, 1.1: 1000}),
    ],
)
def test_resistor_tables_follow_the_formula(key, table):
    for kilohms, current_ma in table.items():
        assert CHIPS[key].set_current_ma(1000 * kilohms) == pytest.approx(current_ma, rel=0.011)
        assert CHIPS[key].r_prog_ohm(current_ma) == pytest.approx(1000 * kilohms, rel=0.011)


def test_the_cx9056_table_leaves_its_formula_at_low_currents():
    table = {30: 50, 20: 70, 10: 130, 5: 250, 2: 580, 1.66: 690, 1.5: 780}
    ranges = {kilohms: CHIPS["cx9056"].set_current_range_ma(1000 * kilohms) for kilohms in table}
    outside = {
        k for k, current_ma in table.items() if not ranges[k].min <= current_ma <= ranges[k].max
    }
    assert outside == {30, 20}
    assert ranges[10].typ == 120


@pytest.mark.parametrize(
    ("key", "name", "r_prog_ohm", "printed_ma"),
    [
        ("axs4056", "trickle_share", 1650, (42, 66, 90)),
        ("axs4056", "termination_share", 1650, (42, 66, 90)),
        ("cx9056", "trickle_share", 1200, (120, 130, 140)),
        ("cx9056", "termination_share", 1200, (120, 130, 140)),
        ("cx9056", "termination_share", 2400, (60, 70, 80)),
        ("jsm4056", "trickle_share", 2400, (40, 50, 60)),
        ("jsm4056", "trickle_share", 1200, (80, 100, 120)),
        ("hx8601", "trickle_share", 1000, (120,)),
        ("hx8601", "termination_share", 2000, (70,)),
        ("hx8601", "termination_share", 1000, (130,)),
        ("bct4056a", "trickle_share", 1100, (120, 130, 140)),
        ("bct4056a", "termination_share", 2200, (60, 70, 80)),
    ],
)
def test_small_currents_are_covered(key, name, r_prog_ohm, printed_ma):
    share, set_ma = getattr(CHIPS[key], name), CHIPS[key].set_current_ma(r_prog_ohm)
    for current_ma in printed_ma:
        assert share.min <= round(current_ma / set_ma, 3) <= share.max


@pytest.mark.parametrize(
    ("key", "name", "nominal", "also_printed"),
    [
        ("axs4056", "k", 1200, (900, 1100)),  # 450 to 550 mA at 2 kΩ
        ("axs4056", "trickle_below_mv", 2800, (2900, 3000)),
        ("axs4056", "thermal_limit_c", 130, (140, 165)),
        ("axs4056", "termination_share", 0.091, (0.1,)),
        ("cx9056", "trickle_share", 0.13, (0.1,)),
        ("cx9056", "termination_share", 0.13, (0.1,)),
        ("cx9056", "thermal_limit_c", 145, (140, 150)),
        ("jsm4056", "recharge_mv", 50, (100,)),
        ("hx8601", "trickle_share", 0.12, (0.2,)),
        ("hx8601", "termination_share", 0.13, (0.1, 0.2)),
        ("hx8601", "headroom_rising_mv", 100, (200,)),
        ("bct4056a", "headroom_rising_mv", 140, (100,)),
        ("bct4056d", "recharge_mv", 180, (190,)),
        ("tp4056", "k", 1200, (935, 1265)),  # 1100 ± 15%
    ],
)
def test_where_a_sheet_contradicts_itself_the_range_covers_all(key, name, nominal, also_printed):
    figure = getattr(CHIPS[key], name)
    assert figure.typ == nominal
    assert all(figure.min <= value <= figure.max for value in also_printed)


def test_current_follows_prog():
    assert CHIPS["bct4056a"].current_ma(130, 1100) == pytest.approx(130)


def test_only_chips_that_claim_it_survive_a_reversed_cell():
    survivors = {key for key, chip in CHIPS.items() if chip.survives_reversal}
    assert survivors == {"axs4056", "jsm4056", "hx8601"}
