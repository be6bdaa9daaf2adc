"""Random sound rigs in every state, the mistakes that can be made on them, and doctor's verdict."""

from dataclasses import replace
from random import Random

from chargebay.config.settings import BaySettings, Calibration, Correction
from chargebay.diagnosis.findings import Verdict
from chargebay.diagnosis.hearing import Hearing
from chargebay.diagnosis.wiring.inspection import ENOUGH_FRAMES, ENOUGH_S, Inspection
from chargebay.model.chips import CHIPS
from chargebay.simulator import Bay, Board, Capacitor, Cell, Holder, Part, Sensor, Wiring

ALL_PINS = ("vcc", "bat", "prog", "temp", "chrg", "stdby", "ce")
ORDINARY = ("empty", "full", "constant current", "constant voltage", "trickle")
STATES = (
    *ORDINARY,
    "dead cell",
    "reversed",
    "hot",
    "cold",
    "thermistor open",
    "no supply",
    "undervoltage",
    "weak supply",
    "hot chip",
    "disabled",
    "PROG open",
    "pull-up",
    "cell goes in",
    "cell comes out",
    "charge ends",
    "board restarts",
)


class Rig:
    """One bay with a chip anywhere in its tolerance, behind a front end of 1% parts."""

    def __init__(self, seed, state, *, chip=None, pins=ALL_PINS, calibrated=False, ntc=None):
        self.rng = rng = Random(f"{seed} {state}")
        name = chip or rng.choice(sorted(CHIPS))
        ntc = rng.random() < 0.5 if ntc is None else ntc
        ntc |= state in ("hot", "cold", "thermistor open")
        loaded = rng.random() < 0.6  # by the reference front end's divider
        self.bay = Bay(
            Part.random(name, rng, knee_mv=rng.choice((0, 50))),
            sensor=Sensor(held_c=rng.uniform(12, 38), in_pack=False) if ntc else None,
            wiring=self._wiring(pins, calibrated),
            holder=Holder(series_ohm=rng.choice((0, 0.055))),
            capacitor=Capacitor(1 if name == "jsm4056" else 10, 300e3 if loaded else None),
            r_prog_ohm=rng.choice((1200, 1200, 2000, 2400, 5100)),
            supply_mv=rng.uniform(4750, 5250),
            supply_ohm=rng.uniform(0.02, 0.2),
            cooling_k_per_w=rng.uniform(30, 70),
        )
        self.board = Board([self.bay], period_ms=rng.choice((100, 250, 250, 1000, 2000)), seed=seed)
        self.settings = BaySettings(
            chip=CHIPS[name],
            r_prog_ohm=self.bay.charger.r_prog_ohm,
            divider=self.bay.sensor.divider if ntc else None,
            calibration=Calibration(bat=Correction(1.0001) if calibrated else Correction()),
        )
        self._enter(state)

    def _wiring(self, pins, calibrated):
        rng = self.rng

        def part():
            return rng.uniform(0.99, 1.01)

        def divider(upper, lower):
            return (1 + upper * part() / (lower * part())) / (1 + upper / lower)

        reference = part()
        gain = {"bat": divider(200, 100), "vcc": divider(100, 47), "temp": divider(470, 220)}
        offset_mv = {pin: rng.uniform(-16, 16) for pin in gain} | {"prog": rng.uniform(-5, 5)}
        if calibrated:
            gain["bat"], offset_mv["bat"] = 1 / reference, rng.uniform(-10, 10)
        return Wiring(
            pins=pins,
            noise_mv=rng.choice((0.5, 1.5, 4, 8)),
            step_mv=rng.choice((1, 1, 5)),
            gain=gain,
            offset_mv=offset_mv,
            reference_gain=reference,
            bat_floor_mv=rng.choice((-450, -500, -800)),
            prog_ceiling_mv=rng.uniform(2500, 3000),
        )

    def _tapering(self, share):
        charger = self.bay.charger
        ohm = 0.08 + self.bay.holder.series_ohm + charger.part.knee_mv / charger.set_ma
        return Cell.resting_at(charger.part.float_mv - share * charger.set_ma * ohm)

    def _enter(self, state):
        rng, bay, board, charger = self.rng, self.bay, self.board, self.bay.charger
        part, when_s = charger.part, rng.uniform(0, ENOUGH_S)
        flat = Cell.resting_at(rng.uniform(3200, 3750))
        cells = {
            "empty": None,
            "pull-up": None,
            "cell goes in": None,
            "reversed": None,
            "full": Cell.resting_at(part.float_mv - rng.uniform(0, 0.9) * part.recharge_mv),
            "constant voltage": self._tapering(rng.uniform(0.22, 0.85)),
            "charge ends": self._tapering(part.termination_share * rng.uniform(1, 1.1)),
            "trickle": Cell.resting_at(rng.uniform(1500, 2550)),
            "dead cell": Cell.resting_at(rng.uniform(0, 2000), dead=True),
        }
        other = rng.choice((flat, flat, self._tapering(0.5), self._tapering(0), None))
        if cell := cells.get(state, flat if state == "constant current" else other):
            bay.insert(cell)
        changes = {
            "full": (charger, "terminated", True),
            "hot": (bay.sensor, "held_c", rng.uniform(45, 75)),
            "cold": (bay.sensor, "held_c", rng.uniform(-20, 5)),
            "thermistor open": (bay.sensor, "fault", "open"),
            "no supply": (charger, "supply_mv", 0),
            "undervoltage": (charger, "supply_mv", rng.uniform(1000, 3900)),
            "weak supply": (charger, "supply_mv", rng.uniform(3900, 4750)),
            "hot chip": (charger, "cooling_k_per_w", rng.uniform(90, 200)),
            "disabled": (charger, "ce", False),
            "PROG open": (charger, "prog_open", True),
            "pull-up": (bay.capacitor, "pull_up_ohm", 100e3),
        }
        if state in changes:
            setattr(*changes[state])
        bounce_s = rng.uniform(0, 1.5)
        if state == "reversed":
            bay.insert(flat, backwards=True)
        elif state == "cell goes in":
            board.at(when_s, lambda: bay.insert(other or flat, bounce_s=bounce_s))
        elif state == "cell comes out":
            board.at(when_s, lambda: bay.remove(bounce_s=bounce_s))
        elif state == "board restarts":
            bay.wiring.control = "ce" in bay.wiring.pins
            board.at(when_s, board.restart)

    def configure(self, **changes):
        self.settings = replace(self.settings, **changes)

    def findings(self, seconds=None):
        inspection = Inspection(self.settings)
        usual_s = max(ENOUGH_S, ENOUGH_FRAMES * self.board.period_ms / 1000)
        Hearing(inspection.feed).feed(self.board.run(seconds or usual_s))
        return inspection.findings()


def named(findings, verdict=Verdict.PROBLEM):
    return {f"{each.code} {each.pin}".strip() for each in findings if each.verdict is verdict}


def some_pins(seed):
    rng = Random(seed)
    return tuple(pin for pin in ALL_PINS if pin == "bat" or rng.random() < 0.6)


def wired(**changes):
    def make(rig):
        for name, value in changes.items():
            setattr(rig.bay.wiring, name, value)

    return make


def scaled(pin, *factors):
    def make(rig):
        gain = rig.bay.wiring.gain
        gain[pin] = gain.get(pin, 1) * rig.rng.choice(factors)

    return make


def wrong_reference(rig):
    rig.bay.wiring.reference_gain *= 5 / 4.6


def configured_as(chip):
    return lambda rig: rig.configure(chip=CHIPS[chip])


def unconfigured(rig):
    rig.configure(divider=None)


def imagined(rig):
    rig.configure(divider=Sensor().divider)


FLOAT = ("empty", "full", "constant voltage")
# What is done, to which rigs, in which states it can be seen, and what doctor must name.
MISTAKES = {
    "CHRG and STDBY swapped": (wired(status_swapped=True), {}, ORDINARY, "swapped"),
    **{
        f"{pin.upper()} floats": (wired(floating=(pin,)), {}, ORDINARY, f"floating {pin.upper()}")
        for pin in ALL_PINS
    },
    "BAT's divider high": (scaled("bat", 1.25, 1.5, 2), {}, FLOAT, "divider BAT"),
    "BAT's divider low": (scaled("bat", 0.5, 0.67, 0.8), {}, FLOAT[:2], "divider BAT"),
    "VCC's divider": (scaled("vcc", 0.5, 0.67, 1.5, 2), {}, ORDINARY, "divider VCC"),
    "PROG's divider": (scaled("prog", 1.5, 2), {}, ("constant current",), "divider PROG"),
    "TEMP's divider": (scaled("temp", 0.5, 1.7), {"ntc": True}, ORDINARY, "divider TEMP"),
    "a 4.6 V reference taken for 5 V": (wrong_reference, {}, FLOAT, "reference"),
    "thermistor not configured": (unconfigured, {"ntc": True}, ORDINARY, "thermistor TEMP"),
    "thermistor not wired": (imagined, {"ntc": False}, ORDINARY, "thermistor TEMP"),
    "4.35 V chip taken for 4.2 V": (configured_as("cx9056"), {"chip": "bct4056d"}, FLOAT, "chip"),
    "4.2 V chip taken for 4.35 V": (configured_as("bct4056d"), {"chip": "cx9056"}, FLOAT, "chip"),
}


def mistaken(name, seed, state, **more):
    make, which, _, _ = MISTAKES[name]
    rig = Rig(seed, state, **which | more)
    make(rig)
    return rig
