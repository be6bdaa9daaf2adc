"""Where the rules draw their lines: the datasheet's tolerances, plus room for measuring error."""

from chargebay.config.settings import BaySettings

REVERSED_MV = -250  # front ends clip a reversed cell near -450 mV
UNDRIVEN_MV = 1000  # an empty bay that the chip does not drive reads below this
NO_SUPPLY_MV = 2000
NOMINAL_SUPPLY_MV = 5000
PROG_NOISE_MV = 25
SUPPLY_ERROR_MV = 60
LONGEST_FRAME_S = 2.5  # a bay reports at least every 2 s


class Thresholds:
    """The lines for one bay, worked out once."""

    def __init__(self, settings: BaySettings) -> None:
        chip, error_mv = settings.chip, settings.voltage_error_mv

        # A full cell and an empty bay both sit above this; below it the chip would recharge.
        self.standby_mv = chip.float_mv.min - chip.recharge_mv.max - error_mv - 10
        # Real chips start to taper some 55 mV below their float voltage.
        self.knee_mv = chip.float_mv.min - 60 - error_mv
        self.overcharge_mv = chip.float_mv.max + error_mv
        self.above_any_cell_mv = chip.float_mv.typ + 250
        self.drained_mv = self.standby_mv - 70
        self.trickle_mv = chip.trickle_below_mv.max + error_mv

        def prog_mv(share: float) -> float:
            return share * chip.prog_mv.max + 10

        self.trickle_prog_mv = 1.25 * prog_mv(chip.trickle_share.max)
        self.termination_prog_mv = prog_mv(chip.termination_share.max)
        self.tapered_prog_mv = 2 * self.termination_prog_mv
        self.least_termination_prog_mv = chip.termination_share.min * chip.prog_mv.min - 10
        self.open_prog_mv = max(chip.prog_open_mv.typ, chip.prog_mv.max + 100)

        self.maybe_undervoltage_mv = chip.undervoltage_mv.max + SUPPLY_ERROR_MV
        self.undervoltage_mv = chip.undervoltage_mv.min - chip.undervoltage_hysteresis_mv.max
        self.maybe_no_headroom_mv = chip.headroom_rising_mv.max + SUPPLY_ERROR_MV
        lockout = chip.overvoltage_mv
        self.maybe_overvoltage_mv = (lockout.min if lockout else chip.supply_max_mv) - 150
        self.overvoltage_mv = (lockout.max if lockout else chip.supply_max_mv) + SUPPLY_ERROR_MV
