import math
from random import Random

import pytest

from chargebay.model.chips import CHIPS
from chargebay.simulator.scenario import build_board

# The ends of the ranges that a scenario may use, with ordinary values between them.
CONDITIONS = {
    "supply_mv": [0, 1500, 3700, 4200, 5000, 5000, 5000, 12_000],
    "supply_resistance": [0, 0.05, 20],
    "ambient_c": [-40, 25, 125],
    "cooling_k_per_w": [1, 35, 500],
    "load_ma": [0, 0, 3000],
    "thermistor_fault": [None, None, "open", "short"],
    "ce": [True, True, False],
    "tripped": [False, False, True],
}
CELLS = {
    "voltage_mv": [500, 3000, 4100, 4500],
    "capacity_mah": [50, 100_000],
    "resistance": [0.02, 5],
    "worn": [False, True],
    "reversed": [False, False, False, True],
}
BAYS = {
    "chip": list(CHIPS),
    "r_prog": [600, 100e3],
    "capacitor_uf": [0.1, 1000],
    "bat_load": [None, 10e3],
    "bat_pull_up": [None, None, 10e3, 1e8],
    "part": [{}, {"blink_period_s": 0.005, "blink_pulse_s": 30}, {"negative_hold_s": 3600}],
}


@pytest.mark.parametrize("seed", range(40))
def test_extreme_conditions_keep_the_pins_physical(seed):
    rng = Random(seed)

    def drawn(choices):
        return {key: rng.choice(values) for key, values in choices.items()}

    script = [
        {"at": at, "bay": 1, "cell": rng.choice([None, drawn(CELLS)]), "bounce_s": 0.2}
        | drawn(CONDITIONS)
        for at in range(0, 400, 20)
    ]
    section = drawn(BAYS) | {"ntc": {}, "tolerance": True}
    board = build_board({"seed": seed, "period_ms": 2000, "bays": {1: section}, "script": script})
    bay = board.bays[1]
    while board.time_s < 400:
        board.step()
        pins = bay.step(1)
        assert all(map(math.isfinite, pins))
        assert bay.current_ma >= 0
        assert 0 <= pins.temp_mv <= pins.vcc_mv + 1e-6 <= 12_001
        assert abs(pins.bat_mv) <= 12_001
        assert -1e-6 <= pins.chrg <= 1 + 1e-6
