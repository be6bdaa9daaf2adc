from itertools import groupby
from random import Random

import pytest

from chargebay.model.chips import CHIPS, Figure
from chargebay.model.thermistor import TempDivider, Thermistor
from chargebay.simulator import Bay, Cell, Mode, Part, Sensor


def source(mv):
    """A bench supply in place of a cell."""
    return Cell.resting_at(mv, dead=True, resistance_ohm=1e-6, polarisation_ohm=0)


def bench(part="cx9056", mv=3700, **options):
    return Bay(part, source(mv), **({"supply_ohm": 0} | options))


def mode_at(bay, *, bat_mv=None, vcc_mv=None):
    if bat_mv is not None:
        bay.cell.soc = source(bat_mv).soc
    if vcc_mv is not None:
        bay.charger.supply_mv = vcc_mv
    bay.step(0.01)
    return bay.mode


@pytest.mark.parametrize(
    ("chip", "r_prog_ohm", "current_ma"),
    [
        ("cx9056", 1200, 1000),
        ("cx9056", 2400, 500),
        ("hx8601", 1000, 1000),
        ("bct4056a", 2200, 500),
    ],
)
def test_prog_sets_the_current(chip, r_prog_ohm, current_ma):
    bay = bench(chip, r_prog_ohm=r_prog_ohm)
    pins = bay.step(1)
    assert bay.current_ma == pytest.approx(current_ma)
    assert (pins.prog_mv, pins.chrg, pins.stdby) == (pytest.approx(1000), 1, 0)


@pytest.mark.parametrize("chip", CHIPS)
def test_a_random_part_runs_through_every_phase_and_completes_once(chip):
    part = Part.random(chip, Random(chip))
    for name in Part.__slots__:
        if isinstance(figure := getattr(part.chip, name, None), Figure):
            assert figure.min <= getattr(part, name) <= figure.max
    bay = Bay(part, Cell.resting_at(2300, capacity_mah=1000), r_prog_ohm=2000)
    steps = [(bay.step(2), bay.mode, bay.current_ma) for _ in range(5000)]

    assert [mode for mode, _ in groupby(mode for _, mode, _ in steps)] == [
        Mode.TRICKLE,
        Mode.CONSTANT_CURRENT,
        Mode.CONSTANT_VOLTAGE,
        Mode.STANDBY,
    ]
    assert max(pins.bat_mv for pins, _, _ in steps) == pytest.approx(part.float_mv)
    last_ma = [ma for _, mode, ma in steps if mode is Mode.CONSTANT_VOLTAGE][-1]
    assert last_ma == pytest.approx(bay.charger.set_ma * part.termination_share, rel=0.02)
    assert bay.completions == 1


def test_trickle_has_hysteresis():
    bay = bench("bct4056a", 2000)
    trickling = [mode_at(bay, bat_mv=mv) is Mode.TRICKLE for mv in (2890, 2910, 2510, 2490, 2890)]
    assert trickling == [True, False, False, True, True]
    assert bay.step(1).prog_mv == pytest.approx(130)


def test_undervoltage_lockout_has_hysteresis():
    bay = bench(mv=3000)
    locked = [mode_at(bay, vcc_mv=mv) is Mode.UNDERVOLTAGE for mv in (3690, 3710, 3510, 3490, 3690)]
    assert locked == [True, False, False, True, True]


def test_the_chip_sleeps_when_vcc_nears_bat():
    bay = bench(mv=3900)
    asleep = [mode_at(bay, vcc_mv=mv) is Mode.SLEEP for mv in (3990, 4010, 3940, 3920, 3990)]
    assert asleep == [True, False, False, True, True]


def test_only_a_chip_with_overvoltage_protection_stops():
    assert mode_at(bench("hx8601"), vcc_mv=6400) is Mode.OVERVOLTAGE
    assert mode_at(bench("hx8601"), vcc_mv=6200) is Mode.CONSTANT_CURRENT
    assert mode_at(bench("cx9056"), vcc_mv=6400) is Mode.CONSTANT_CURRENT


def test_recharge_starts_below_its_threshold():
    bay = bench(mv=4210)
    modes = [mode_at(bay, bat_mv=mv) for mv in (4210, 4060, 4040)]
    assert modes == [Mode.STANDBY, Mode.STANDBY, Mode.CONSTANT_CURRENT]


@pytest.mark.parametrize(
    ("chip", "supply_ohm", "current_ma"),
    [("cx9056", 0, 768), ("cx9056", 0.25, 948), ("hx8601", 0, 800), ("hx8601", 0.25, 1000)],
)
def test_thermal_regulation_gives_the_worked_examples(chip, supply_ohm, current_ma):
    bay = bench(chip, 3750, r_prog_ohm=900, cooling_k_per_w=125, supply_ohm=supply_ohm)
    assert mode_at(bay) is Mode.THERMAL_LIMIT
    assert bay.current_ma == pytest.approx(current_ma, abs=1)


def test_it_does_not_terminate_while_throttled():
    bay = bench(ambient_c=143)
    assert bay.step(10).chrg == 1
    assert (bay.mode, bay.completions) == (Mode.THERMAL_LIMIT, 0)
    assert bay.current_ma < 100


def test_the_pass_fet_needs_4850_mv_for_one_amp():
    assert mode_at(bench(mv=4195), vcc_mv=4850) is Mode.CONSTANT_CURRENT
    bay = bench(mv=4195)
    assert mode_at(bay, vcc_mv=4520) is Mode.SUPPLY_LIMIT
    assert bay.current_ma == pytest.approx(500, abs=1)


def test_a_soft_knee_tapers_below_the_float_voltage():
    bay = bench(Part.typical(knee_mv=50), 4175)
    assert mode_at(bay) is Mode.CONSTANT_VOLTAGE
    assert bay.current_ma == pytest.approx(500, abs=1)


@pytest.mark.parametrize(
    ("options", "mode", "prog_mv"),
    [({"ce": False}, Mode.DISABLED, 0), ({"prog_open": True}, Mode.PROG_OPEN, 5000)],
)
def test_a_shutdown_darkens_both_leds(options, mode, prog_mv):
    bay = bench(**options)
    pins = bay.step(1)
    assert (bay.mode, bay.current_ma) == (mode, 0)
    assert (pins.chrg, pins.stdby, pins.prog_mv) == (0, 0, prog_mv)


@pytest.mark.parametrize("low", [True, False])
def test_status_pins_may_read_low_without_a_supply(low):
    pins = bench(Part.typical(pins_low_unpowered=low), supply_mv=0).step(1)
    assert (pins.chrg, pins.stdby, pins.bat_mv) == (low, low, pytest.approx(3700))


PTC = TempDivider(Thermistor(10_000, 3435, ptc=True), 5100)


@pytest.mark.parametrize(
    ("sensor", "mode"),
    [
        (None, Mode.CONSTANT_CURRENT),
        (Sensor(held_c=45), Mode.CONSTANT_CURRENT),
        (Sensor(held_c=55), Mode.TEMP_LOW),
        (Sensor(held_c=-5), Mode.TEMP_HIGH),
        (Sensor(PTC, held_c=55), Mode.TEMP_HIGH),
        (Sensor(PTC, held_c=-5), Mode.TEMP_LOW),
        (Sensor(fault="open"), Mode.TEMP_HIGH),
        (Sensor(fault="short", held_c=90), Mode.CONSTANT_CURRENT),
    ],
)
def test_the_temp_window(sensor, mode):
    assert mode_at(bench(sensor=sensor)) is mode


@pytest.mark.parametrize("chip", ["hx8601", "cx9056"])
def test_a_small_current_flows_after_full_only_where_the_row_says_so(chip):
    bay = Bay(chip, Cell(500, 0.8))
    while bay.mode is not Mode.STANDBY:
        bay.step(1)
    pins = bay.step(1)
    assert (pins.chrg, pins.stdby) == (0, 1)
    assert (pins.prog_mv > 50) == CHIPS[chip].floats_after_full
