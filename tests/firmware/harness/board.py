"""One built rig: an Arduino with the sketch, and parts that each have their own errors."""

import ctypes
import random
import re
import subprocess
from pathlib import Path
from typing import NamedTuple

from chargebay.flashing.arduinos import Arduino
from chargebay.link.decoder import Decoder
from chargebay.link.lines import encode_line
from chargebay.link.messages import Frame
from firmware.hardware.wiring import Wiring
from tests.firmware.harness import front_end
from tests.firmware.harness.arduino_core import pinout
from tests.firmware.harness.library import Native, array, doubles
from tests.firmware.harness.spice import random_shares

OFFENCES = (
    "an input went beyond the supply rails",
    "the reference was shorted to an inner one",
    "the I2C bus or an ADS1115 was misused",
    "the watchdog was set to reset the chip",
    "a pin drove or pulled up the front end",
    "the processor crashed",
)
STATUS_LOW_V = 0.6  # the highest that the datasheets allow
START_MS = 1000  # by then every bay has sent a frame

_LEAK_A = 10e-9


class Build(NamedTuple):
    image: Path | None
    arduino: Arduino
    wiring: Wiring


class Board:
    """`seed` picks the errors. Those of the converters are the datasheets', at either extreme."""

    def __init__(self, build, seed=1, bootloader=None, adc_noise_lsb=0.3):
        self.wiring = build.wiring
        self.bays = range(1, len(build.wiring.bays) + 1)
        self.output = b""
        self.ms = 0
        self.native = Native(build.arduino.mcu, seed)
        self._image = build.image
        self._random = random.Random(seed)
        self._decoder = Decoder()
        self._buffer = ctypes.create_string_buffer(65536)
        self._shares = [random_shares(self._random) for _ in self.bays]
        self._pins = {label: n for n, label in enumerate(pinout(build.arduino.mcu))}
        self._nodes = {}
        self._driven = {}
        for label, (port, mask) in pinout(build.arduino.mcu).items():
            self.native.add_pin(port, mask, label == "A0")
        self._solder()
        errors = self._either(2), self._either(2), self._either(0.5)
        self.native.set_adc(*doubles(*errors, adc_noise_lsb, 1.1 + self._either(0.1)))
        self.set_conditions()
        if build.image:
            self.native.load(bytes(build.image))
        self._start_address = self.native.load(bytes(bootloader)) if bootloader else 0
        self.reset()

    def _either(self, limit):
        return self._random.choice((-limit, limit))

    def _solder(self):
        for common in self.wiring.chips("mux"):
            select = [self._pins[pin] for pin in self.wiring.select_of(common)]
            self.native.add_mux(self._pins[common], array(ctypes.c_int, select))
        if self.wiring.i2c:
            self.native.add_i2c(*(self._pins[pin] for pin in self.wiring.i2c))
        for address in self.wiring.chips("ads"):
            errors = 1 + self._either(0.0015), self._either(3), 1 + self._either(0.1)
            self.native.set_ads(int(address, 16), *doubles(*errors))
            self.native.plug_ads(int(address, 16), True)
        for bay, wires in enumerate(self.wiring.bays):
            for signal in filter(wires.__contains__, front_end.INPUTS):
                farad = front_end.farad(signal, self._shares[bay])
                leak_a = self._random.uniform(-_LEAK_A, _LEAK_A)
                node = self._nodes[bay, signal] = self.native.add_node(*doubles(farad, leak_a))
                via, pin, channel = wires[signal]
                if via == "ads":
                    self.native.connect_ads(node, int(pin, 16), channel)
                else:
                    self.native.connect(node, self._pins[pin], channel)

    def set_conditions(self, supply_v=5.0, celsius=25):
        """The Arduino's supply, and the temperature of the diodes."""
        self.supply_v = supply_v
        aref_v, curves = front_end.solve(self._shares, supply_v, celsius)
        self.set_aref(aref_v)
        for key, node in self._nodes.items():
            self.native.set_curve(node, *(array(ctypes.c_double, row) for row in curves[key]))

    def set_aref(self, volts):
        self.native.set_supply(*doubles(self.supply_v, volts))

    def drive(self, bay, *, bat=3.7, prog=1.0, vcc=5.0, temp=0.0, chrg=False, stdby=False):
        """Set a charger's pins: volts, and whether each status pin is pulled low."""
        status = (min(vcc, STATUS_LOW_V) if low else vcc for low in (chrg, stdby))
        for signal, volts in zip(front_end.INPUTS, (bat, prog, vcc, temp, *status), strict=True):
            node = self._nodes.get((bay - 1, signal))
            if node is not None and self._driven.get(node) != volts:
                self._driven[node] = volts
                self.native.drive(node, ctypes.c_double(volts))

    def ce(self, bay):
        """The level on the charger's CE, which is tied high unless it is wired."""
        wire = self.wiring.bays[bay - 1].get("ce")
        return wire is None or self.native.pin_high(self._pins[wire.pin])

    def ce_rises(self, bay):
        return self.native.pin_rises(self._pins[self.wiring.bays[bay - 1]["ce"].pin])

    @property
    def eeprom(self):
        return (ctypes.c_uint8 * 1024).from_address(self.native.eeprom())

    def memory(self, address, size):
        return (ctypes.c_uint8 * size).from_address(self.native.data() + address)

    def variable(self, name):
        """One of the sketch's unsigned variables, to read or change."""
        symbols = subprocess.check_output(
            ["avr-nm", "-CS", self._image.with_suffix(".elf")], text=True
        )
        address, size = re.search(rf"0080(\w+) (\w+) . .*\b{name}\b", symbols).groups()
        kind = {2: ctypes.c_uint16, 4: ctypes.c_uint32}[int(size, 16)]
        return kind.from_address(self.native.data() + int(address, 16))

    def reset(self):
        self.native.reset(self._start_address)

    def receive(self, data):
        assert self.native.receive(data, len(data)) == len(data)

    def command(self, fields):
        self.receive(encode_line(fields))

    def step(self, ms=1):
        self.native.run(round(ms * 1000))
        self.ms += ms

    def take_bytes(self):
        """Return what the board has sent since the last call."""
        offences = self.native.offences()
        assert not offences, [text for bit, text in enumerate(OFFENCES) if offences >> bit & 1]
        data = ctypes.string_at(self._buffer, self.native.take_sent(self._buffer))
        self.output += data
        return data

    def run(self, ms, kind=object):
        """Run, and return the messages of that kind as the bridge's decoder reads them."""
        self.step(ms)
        return [found for found in self._decoder.feed(self.take_bytes()) if isinstance(found, kind)]

    def settled_frames(self):
        """Return a frame by bay that holds nothing from before this call."""
        self.run(max(400, START_MS - 250 - self.ms))
        return {frame.bay: frame for frame in self.run(260, Frame)}

    @property
    def damaged_lines(self):
        return self._decoder.damaged_lines
