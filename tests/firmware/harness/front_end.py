"""Reduces each output of the netlist to a source behind a resistance, as ngspice finds them."""

from firmware.hardware.wiring import STATUS, VOLTAGES
from tests.firmware.harness.spice import PARTS, circuit, simulate

INPUTS = (*VOLTAGES, *STATUS)

_SWEEP = "dc Vpin -4.4 8.001 0.05"  # as circuit.c expects
_ZERO_INDEX = 88
_PROBE_A = 1e-7
_WIRE_FARAD = 20e-12


def farad(signal, shares):
    filters = [
        part.value * shares.get(name, 1)
        for name, part in PARTS.items()
        if name[0] == "C" and f"{signal}_ard" in part.nodes
    ]
    return _WIRE_FARAD + sum(filters)


def solve(bay_shares, supply_v, celsius):
    """Return AREF, and (volts, ohms) along the sweep by (bay index, signal).

    The sweep is the voltage at the charger's pin. For CHRG and STDBY it is VCC, with the pin open.
    """
    netlist = f"Vpin pin 0 0\nVsupply supply 0 {supply_v}\n" + circuit("reference", bay_shares[0])
    outputs = {}
    for bay, shares in enumerate(bay_shares):
        for suffix in (f"_{bay}", f"_{bay}_loaded"):
            netlist += circuit("bay", shares, suffix)
            netlist += "".join(f"V{pin}{suffix} {pin}{suffix} pin 0\n" for pin in VOLTAGES)
        for signal in INPUTS:
            node = f"{signal}_ard_{bay}"
            netlist += f"I{node} {node}_loaded 0 {_PROBE_A}\n"
            outputs[bay, signal] = f"v({node})", f"v({node},{node}_loaded)/{_PROBE_A}"
    vectors = ["v(ref)", *(vector for pair in outputs.values() for vector in pair)]
    found = simulate(netlist, _SWEEP, vectors, celsius)
    curves = {key: (found[volts], found[ohms]) for key, (volts, ohms) in outputs.items()}
    return found["v(ref)"][_ZERO_INDEX], curves
