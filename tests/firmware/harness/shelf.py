"""The simulator's chargers on a board's front end."""

from chargebay.simulator import Capacitor, Mode
from tests.firmware.harness.spice import PARTS

BAT_LOAD_OHM = sum(PARTS[name].value for name in ("R1", "R2", "R3"))
TURN_MS = 10


def loaded_capacitor(microfarads):
    """The capacitor on BAT, with the front end's divider across it."""
    return Capacitor(microfarads=microfarads, load_ohm=BAT_LOAD_OHM)


class Shelf:
    """A blinking bay moves in steps of a millisecond, and the others once a turn."""

    def __init__(self, board, bays):
        self.board = board
        self.bays = dict(zip(board.bays, bays, strict=False))

    def turn(self):
        blinking = {n: bay for n, bay in self.bays.items() if bay.mode is Mode.EMPTY}
        for number in self.bays.keys() - blinking.keys():
            self._step(number, TURN_MS)
        for _ in range(TURN_MS if blinking else 1):
            for number in blinking:
                self._step(number, 1)
            self.board.step(1 if blinking else TURN_MS)

    def _step(self, number, ms):
        bay = self.bays[number]
        bay.charger.ce = self.board.ce(number)
        bay.step(ms / 1000)
        vcc, bat, prog, temp, chrg, stdby = bay.levels()
        self.board.drive(number, bat=bat, prog=prog, vcc=vcc, temp=temp, chrg=chrg, stdby=stdby)
