import pytest

from chargebay.simulator import Bay, Capacitor, Cell, Holder, Mode, Part, Sensor

HOUR_S = 3600


@pytest.mark.parametrize(
    ("period_s", "pulse_s"), [(2.5, 0.002), (0.05, 0.002), (1, 0.5), (0.4, 0.3)]
)
def test_an_empty_bay_blinks_alike_in_long_and_short_steps(period_s, pulse_s):
    part = Part.typical(blink_period_s=period_s, blink_pulse_s=pulse_s)
    coarse, fine = Bay(part), Bay(part)
    pins = coarse.step(9.999)
    levels = [(fine.step(0.001), fine.levels())[1] for _ in range(9999)]

    assert pins.blinks == round(10 / period_s)
    assert (pins.chrg, pins.stdby) == pytest.approx(
        (pulse_s / period_s, 1 - pulse_s / period_s), abs=1e-3
    )
    assert sum(now.chrg_low for now in levels) / 9999 == pytest.approx(pins.chrg, rel=0.15)
    assert sum(now.bat_v for now in levels) / 9.999 == pytest.approx(pins.bat_mv, abs=3)
    assert min(now.bat_v for now in levels) == pytest.approx(4.05, abs=0.005)
    assert max(now.bat_v for now in levels) == pytest.approx(4.2)


def test_a_load_on_bat_speeds_the_blink_up():
    bay = Bay("cx9056", capacitor=Capacitor(load_ohm=300e3))
    assert bay.step(10).blinks == pytest.approx(
        95, abs=2
    )  # 14.6 µA take 150 mV from 10 µF in 0.103 s


def test_a_pull_up_stops_the_blink_and_lifts_bat():
    pins = Bay(capacitor=Capacitor(pull_up_ohm=100e3)).step(10)
    assert (pins.blinks, pins.chrg, pins.stdby) == (0, 0, 1)
    assert 4300 < pins.bat_mv < 5000


def test_a_pack_takes_its_thermistor_along_and_bat_falls():
    bay = Bay(cell=Cell(), sensor=Sensor(in_pack=True))
    bay.step(1)
    bay.remove()
    bay.step(0.5)
    pins = bay.step(0.25)
    assert (bay.mode, pins.chrg, pins.stdby) == (Mode.TEMP_HIGH, 0, 0)
    assert pins.bat_mv < 100


@pytest.mark.parametrize(
    ("chip", "soon", "later"),
    [
        ("jsm4056", Mode.EMPTY, Mode.EMPTY),
        ("axs4056", Mode.REVERSED, Mode.EMPTY),
        ("tp4056", Mode.BURNT, Mode.BURNT),
    ],
)
def test_what_a_reversed_cell_leaves_behind(chip, soon, later):
    bay = Bay(chip)
    bay.insert(Cell.resting_at(3700), backwards=True)
    pins = bay.step(5)
    assert (pins.bat_mv, pins.chrg, pins.stdby, bay.lifetime_mah) == (pytest.approx(-3700), 0, 0, 0)
    bay.remove()
    bay.step(5)
    assert bay.mode is soon
    bay.step(30)
    assert bay.mode is later
    assert bay.step(5).bat_mv == pytest.approx(5000 if later is Mode.BURNT else 4150, abs=60)


def test_a_burnt_chip_overcharges_until_the_dw01_trips():
    bay = Bay(cell=Cell(500, 0.9), burnt=True, holder=Holder(trip_mv=4300))
    bay.step(HOUR_S)
    assert (bay.holder.tripped, bay.current_ma, bay.completions) == (True, 0, 0)
    assert 4230 < bay.cell.ocv_mv < 4300


def test_a_tripped_dw01_looks_like_an_empty_bay():
    bay = Bay(cell=Cell(), holder=Holder(series_ohm=0.055))
    assert bay.step(0.001).bat_mv == pytest.approx(Cell().ocv_mv + 80 + 55)
    bay.holder.tripped = True
    assert bay.step(10).blinks >= 3
    assert bay.mode is Mode.EMPTY


def test_contacts_bounce_and_then_settle():
    bay = Bay()
    bay.step(1)
    bay.insert(Cell(), bounce_s=0.5)
    assert 100 < bay.step(0.5).prog_mv < 900
    assert bay.step(0.5).prog_mv == pytest.approx(1000)
    bay.remove(bounce_s=0.5)
    assert 100 < bay.step(0.5).prog_mv < 900
    assert bay.step(0.5).prog_mv == 0
    assert (bay.cell, bay.completions) == (None, 0)


def test_the_counted_charge_is_what_the_cell_took():
    bay = Bay(cell=Cell(1000, 0.2))
    bay.step(2 * HOUR_S)
    assert bay.charged_mah == pytest.approx((bay.cell.soc - 0.2) * 1000)
    assert 3.8 < bay.charged_wh / bay.charged_mah * 1000 < 4.1
    first_mah = bay.charged_mah
    bay.insert(Cell(1000, 0.7))
    bay.step(HOUR_S)
    assert (bay.completions, bay.lifetime_mah) == (2, pytest.approx(first_mah + bay.charged_mah))


@pytest.mark.parametrize(
    ("cell", "completions"),
    [
        (Cell(500, 0.97), 0),
        (Cell(500, 0.99, self_discharge_ma=60), 0),
        (Cell(500, 0.5, load_ma=80), 1),
        (Cell(500, 0.5, load_ma=200), 0),
    ],
    ids=["inserted full", "topped up", "cycled by a load", "held on by a load"],
)
def test_only_a_charge_that_ran_to_its_end_counts(cell, completions):
    bay = Bay(cell=cell)
    starts = bay.step(4 * HOUR_S).blinks
    assert bay.completions == completions
    assert (starts > 1) == (0 < cell.load_ma + cell.self_discharge_ma < 130)


def test_a_dead_cell_stays_in_trickle():
    bay = Bay(cell=Cell.resting_at(2000, dead=True))
    bay.step(3 * HOUR_S)
    assert (bay.mode, bay.cell.ocv_mv) == (Mode.TRICKLE, pytest.approx(2000))


def test_a_worn_cell_heats_while_its_voltage_falls():
    bay = Bay(cell=Cell(soc=0.8, worn=True))
    hourly_mv = [bay.step(HOUR_S).bat_mv for _ in range(5)]
    assert max(hourly_mv) > 4180
    assert 4000 < hourly_mv[-1] < max(hourly_mv) - 50
    assert bay.cell.temperature_c > 45
    assert bay.completions == 0
