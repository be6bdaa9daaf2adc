"""Makes the pictures and tables of docs/hardware.md. Run `python -m firmware.hardware.manual`."""

import re
from collections import defaultdict
from collections.abc import Iterable, Sequence
from pathlib import Path

from chargebay.flashing.sketch import RIGS, Options, bundled_sketch
from firmware.hardware import schematics
from firmware.hardware.netlist import read_parts
from firmware.hardware.wiring import SIGNALS, Wire, Wiring, read_wiring

DOCS = Path(__file__).parents[2] / "docs"

_KINDS = {"R": "Resistor", "C": "Capacitor", "D": "Diode", "X": "2.5 V shunt reference"}


def generate() -> dict[Path, str]:
    """Return what each file should hold."""
    rigs = {name: read_wiring(bundled_sketch(), Options(name, temp=True, ce=True)) for name in RIGS}
    pictures = {"front-end": schematics.front_end(), "modules": schematics.modules()}
    pictures |= {name: schematics.rig(f"Rig {name}: {RIGS[name]}", rigs[name]) for name in rigs}
    tables = {f"pins of {name}": _pin_table(wiring) for name, wiring in rigs.items()}
    tables["parts"] = _parts_list(rigs)

    page = DOCS / "hardware.md"
    text = re.sub(
        r"(<!-- generated: (.+?) -->\n).*?(<!-- end -->)",
        lambda match: match[1] + tables[match[2]] + match[3],
        page.read_text(encoding="utf-8"),
        flags=re.DOTALL,
    )
    return {page: text} | {
        DOCS / "images" / f"rig-{name}.svg": svg for name, svg in pictures.items()
    }


def _table(header: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    lines = header, ["---"] * len(header), *rows
    return "".join(f"| {' | '.join(map(str, line))} |\n" for line in lines)


def _pin_table(wiring: Wiring) -> str:
    muxes = schematics.mux_names(wiring)

    def place(wire: Wire) -> str:
        if wire.via == "mux":
            return f"{muxes[wire.pin]} C{wire.channel}"
        return f"{wire.pin} A{wire.channel}" if wire.via == "ads" else wire.pin

    text = _table(
        ["Bay", *map(str.upper, SIGNALS)],
        ([n, *(place(bay[signal]) for signal in SIGNALS)] for n, bay in enumerate(wiring.bays, 1)),
    )
    if muxes:
        rows = [[name, pin, *wiring.select_of(pin)] for pin, name in muxes.items()]
        text += "\n" + _table(["Multiplexer", "SIG", "S0", "S1", "S2", "S3"], rows)
    if wiring.i2c:
        rows = [[at, *wiring.i2c, schematics.ADDR_STRAPS[at]] for at in wiring.chips("ads")]
        text += "\n" + _table(["ADS1115", "SDA", "SCL", "ADDR to"], rows)
    return text


def _parts_list(rigs: dict[str, Wiring]) -> str:
    alike = defaultdict(list)
    for part in sorted(
        read_parts().values(), key=lambda p: ("RCDX".index(p.name[0]), p.value or 0)
    ):
        alike[f"{_KINDS[part.name[0]]}, {part.label}"].append(part)
    rows: list[list[object]] = [
        [
            what,
            ", ".join(part.name for part in parts),
            *(
                sum(len(wiring.bays) if part.circuit == "bay" else 1 for part in parts)
                for wiring in rigs.values()
            ),
        ]
        for what, parts in alike.items()
    ]
    for what, via in (("CD74HC4067 board", "mux"), ("ADS1115 board", "ads")):
        rows.append([what, "", *(len(wiring.chips(via)) or "" for wiring in rigs.values())])
    rows.append(["4056 module and cell holder", "", *(len(w.bays) for w in rigs.values())])
    return _table(["Part", "Names", *(f"`{name}`" for name in rigs)], rows)


if __name__ == "__main__":
    for path, content in generate().items():
        path.parent.mkdir(exist_ok=True)
        path.write_text(content, encoding="utf-8")
