"""The questions about the board: its port, its bays, and the module and thermistor in each."""

from collections.abc import Sequence

from chargebay.config.quantities import format_resistance
from chargebay.diagnosis.frames import bays_text
from chargebay.errors import ChargebayError, ConfigError
from chargebay.model.chips import CHIPS
from chargebay.model.thermistor import TempDivider
from chargebay.onboarding.answers import (
    Answers,
    Module,
    read_bays,
    read_ntc,
    read_port,
    resistance_text,
)
from chargebay.onboarding.dialogue import Dialogue
from chargebay.onboarding.markings import chips_marked, resistors_marked
from chargebay.onboarding.ports import Adapter
from chargebay.onboarding.survey import FoundBay, survey

_LIKELY_C = (5, 45)


def port_lines(present: Sequence[Adapter]) -> list[str]:
    """Return the numbered list of ports."""
    width = max((len(adapter.device) for adapter in present), default=0)
    return [
        f"  {number}  {adapter.device:{width}}  {adapter.description}".rstrip()
        for number, adapter in enumerate(present, 1)
    ]


def find_board(talk: Dialogue, answers: Answers, present: Sequence[Adapter]) -> dict[int, FoundBay]:
    """Listen to the port that the user picks, until one has a board on it."""
    while True:
        port = answers.port or _ask_port(talk, present)
        talk.say(f"Listening to {port} …")
        try:
            found = survey(port, answers.baud)
        except ChargebayError as error:
            if not talk.attended:
                raise
            talk.say(str(error))
            answers.port = None
        else:
            answers.port = port
            for number, bay in found.items():
                print(f"  Bay {number}: {bay}")
            return found


def _ask_port(talk: Dialogue, present: Sequence[Adapter]) -> str:
    def read(typed: str) -> str:
        if not typed.isdecimal():
            return read_port(typed)
        if not 1 <= int(typed) <= len(present):
            raise ValueError(f"the list has no port {typed}. Type one that it has, or a name.")
        return present[int(typed) - 1].device

    if present:
        talk.explain("Which port has the board? Only the one that you pick is opened.")
        print("\n".join(port_lines(present)))
        return talk.ask("Its number, or a name such as socket://host:7000", read)
    talk.explain(
        "This computer shows no serial port. Plug the board in, with a cable that carries data, "
        "and start again. Or type a name, such as socket://host:7000."
    )
    return talk.ask("Port", read)


def ask_bays(talk: Dialogue, answers: Answers, found: dict[int, FoundBay]) -> list[int]:
    """Return the bays to watch. The firmware reports a bay that was never built, too."""

    def among_found(bays: list[int]) -> list[int]:
        if missing := set(bays) - found.keys():
            raise ValueError(f"the board has no {bays_text(missing)}. Name those listed above.")
        return bays

    alive = [number for number, bay in found.items() if bay.alive]
    if answers.bays:
        try:
            among_found(answers.bays)
        except ValueError as error:
            raise ConfigError(f"--bays: {error}") from None
    elif talk.attended and len(alive) < len(found) > 1:
        talk.explain("Some bays show no life. The board also reports those that were never built.")
        default = ",".join(map(str, alive or found))
        answers.bays = talk.ask("Which are built", lambda it: among_found(read_bays(it)), default)
    return answers.bays or list(found)


def ask_modules(talk: Dialogue, answers: Answers, bays: list[int]) -> None:
    """Fill in each bay's chip and PROG resistor."""
    alike = True
    if not (answers.chip and answers.r_prog):
        talk.explain(
            "Now read two parts of the module: the chip with eight legs, and the PROG resistor, "
            "which joins the chip's pin 2 to ground."
        )
        if len(bays) > 1 and not (answers.chip or answers.r_prog):
            alike = talk.confirm("Are the modules alike?", default=True)
    if alike:
        answers.chip = chip = _chip(talk, answers.chip)
        ohm = _r_prog(talk, answers.r_prog, chip)
        answers.r_prog = resistance_text(ohm)
        answers.modules = dict.fromkeys(bays, Module(chip, ohm))
        return
    for number in bays:
        talk.say(f"Bay {number}:")
        chip = _chip(talk, None)
        answers.modules[number] = Module(chip, _r_prog(talk, None, chip))


def _chip(talk: Dialogue, given: str | None) -> str:
    chips = chips_marked(given) if given else talk.ask("Chip, such as TP4056", chips_marked)
    mend = f"Give --chip one of: {'; '.join(f'{key} ({words})' for key, words in chips.items())}."
    return talk.choose("That marking does not tell which chip it is.", chips, mend)


def _r_prog(talk: Dialogue, given: str | None, chip_key: str) -> float:
    question = "PROG resistor, such as 122 or 1.2k"
    readings = resistors_marked(given) if given else talk.ask(question, resistors_marked)
    mend = f"Give --r-prog {' or '.join(map(resistance_text, readings))}."
    ohm = talk.choose("That resistor can be read in two ways.", readings, mend)
    chip = CHIPS[chip_key]
    set_ma = chip.set_current_ma(ohm)
    talk.say(
        f"With {format_resistance(ohm)}, the {chip.name} charges at {set_ma:.0f} mA to "
        f"{chip.float_mv.typ / 1000:g} V."
    )
    if set_ma > 1.05 * chip.current_max_ma:
        talk.say(f"It is made for {chip.current_max_ma:.0f} mA at most, so check that resistor.")
        if not given and not talk.confirm("Keep it?", default=False):
            return _r_prog(talk, None, chip_key)
    return ohm


def ask_thermistors(talk: Dialogue, answers: Answers, found: dict[int, FoundBay]) -> None:
    """Fill in the divider of each bay whose TEMP shows one."""
    showing = {
        n: bay.temp_ratio for n, bay in found.items() if bay.has_thermistor and bay.temp_ratio
    }
    hidden = [n for n, bay in found.items() if "TEMP" in bay.pins and bay.temp_ratio is None]
    if answers.ntc:
        blind = [number for number, bay in found.items() if bay.temp_ratio is None]
        answers.dividers = dict.fromkeys([*showing, *hidden] or blind, answers.ntc)
        if not answers.dividers:
            talk.say("TEMP is grounded on every bay, so --ntc is left out.")
        return
    if hidden:
        talk.say(f"Without a supply, TEMP cannot show a thermistor on {bays_text(hidden)}.")
    if showing and talk.attended:
        talk.explain(
            f"TEMP shows a thermistor on {bays_text(showing)}. Give its resistance at 25 °C, "
            "its B value, the resistor from VCC to TEMP, and any resistor across it, like "
            "10k,3435,5.1k,75k."
        )
        last = None
        for number, ratio in showing.items():
            if asked := _ask_divider(talk, number, ratio, last):
                last, answers.dividers[number] = asked
        if answers.dividers.keys() == showing.keys() and len({*answers.dividers.values()}) == 1:
            answers.ntc = answers.dividers[next(iter(showing))]
    if missing := showing.keys() - answers.dividers.keys():
        talk.say(
            f"The thermistor on {bays_text(missing)} is not described, so the bridge cannot "
            "tell a hot cell there. Add `ntc` to the file, or use --ntc."
        )


def _ask_divider(
    talk: Dialogue, number: int, ratio: float, last: str | None
) -> tuple[str, TempDivider] | None:
    def read(typed: str) -> tuple[str, TempDivider] | None:
        return None if typed.lower() == "skip" else (typed, read_ntc(typed))

    while asked := talk.ask(f"Bay {number} (or skip)", read, last):
        celsius = asked[1].celsius(ratio)
        if celsius is None:
            talk.say(f"With those, no temperature gives the {ratio:.0%} of VCC that TEMP reads.")
        else:
            talk.say(f"With those, it is at {celsius:.0f} °C now.")
        likely = celsius is not None and _LIKELY_C[0] <= celsius <= _LIKELY_C[1]
        if likely or talk.confirm("Keep them?", default=False):
            break
    return asked


def ask_control(talk: Dialogue, answers: Answers, found: dict[int, FoundBay]) -> None:
    """Ask whether the bridge may drive CE, where that is wired."""
    wired = [number for number, bay in found.items() if "CE" in bay.pins]
    if answers.control and not wired:
        raise ConfigError("--control needs CE, which the board does not report. Flash with --ce.")
    if wired and answers.control is None:
        talk.explain(
            f"CE is wired on {bays_text(wired)}. With it the bridge can pause a charge, and "
            "cut off a cell that overheats or overcharges."
        )
        answers.control = talk.attended and talk.confirm("Let it do so?", default=True)
