"""`chargebay flash`: compiles the sketch, writes it to an Arduino and listens to the result."""

import argparse
import contextlib
import tempfile
import time
from pathlib import Path

from chargebay.cli import options
from chargebay.diagnosis.frames import complaint_finding
from chargebay.errors import ChargebayError, ConfigError
from chargebay.flashing.arduinos import ARDUINOS
from chargebay.flashing.programs import require
from chargebay.flashing.sketch import RIGS, Options, bundled_sketch, compile_sketch, copy_sketch
from chargebay.flashing.upload import upload
from chargebay.link.decoder import Decoder
from chargebay.link.messages import Complaint, Frame, Hello
from chargebay.link.port import Port

EXAMPLES = """\
chargebay flash --port /dev/ttyUSB0                        a Nano with two bays
chargebay flash --port /dev/ttyUSB0 --rig mux --temp --ce  eight bays, with every pin wired
chargebay flash --copy-sketch .                            the sketch, to edit or for the IDE
chargebay flash --port /dev/ttyACM0 --arduino mega --sketch chargebay
"""

_BAUD = 115200
_LISTEN_S = 15


def add_arguments(parser: argparse.ArgumentParser) -> None:
    """Add the command's arguments."""
    target = parser.add_mutually_exclusive_group(required=True)
    options.completes_files(target.add_argument("--port", help="the Arduino's serial port"))
    options.completes_files(
        target.add_argument(
            "--copy-sketch", type=Path, metavar="FOLDER", help="only copy the sketch into FOLDER"
        )
    )
    parser.add_argument(
        "--arduino", type=str.lower, choices=ARDUINOS, default="nano", help="(default: %(default)s)"
    )
    rigs = "; ".join(f"{name}: {what}" for name, what in RIGS.items())
    parser.add_argument("--rig", type=str.lower, choices=RIGS, help=f"{rigs} (default: nano)")
    parser.add_argument("--temp", action="store_true", help="TEMP is freed and wired")
    parser.add_argument("--ce", action="store_true", help="CE is freed and wired")
    options.completes_files(
        parser.add_argument("--sketch", type=Path, metavar="FOLDER", help="your own copy of it")
    )


def run(args: argparse.Namespace) -> int:
    """Flash the board, or copy the sketch."""
    chosen = Options(args.rig, args.temp, args.ce)
    if args.copy_sketch:
        print(f"The sketch is in {copy_sketch(args.copy_sketch)}. Choose your rig in its wiring.h.")
        return 0
    if "://" in args.port:
        raise ConfigError("flashing needs the port itself. Plug the Arduino into this computer.")
    require("avr-g++", "avr-objcopy", "avrdude")
    arduino = ARDUINOS[args.arduino]
    Port(args.port, _BAUD).close()  # avrdude would not notice a bridge on the port

    with tempfile.TemporaryDirectory() as folder:
        print(f"Compiling for the {arduino.name} …", flush=True)
        image = compile_sketch(args.sketch or bundled_sketch(), arduino, chosen, Path(folder))
        print(f"Writing to {args.port} …", flush=True)
        upload(image, arduino, args.port)
    hello, complaint = _first_words(args.port)
    print(f"Done. Board {hello.id} runs firmware {hello.firmware} with {hello.bays} bays.")
    if complaint and complaint.code == "bad_reference":
        print("It reports bad_reference, which is as expected until the LM4040 is wired.")
    elif complaint:
        finding = complaint_finding(complaint.code)
        print(finding.text, finding.mend)
    return 0


def _first_words(url: str) -> tuple[Hello, Complaint | None]:
    """Listen until each bay has had its turn."""
    decoder, hello, complaint, turns = Decoder(), None, None, 0
    deadline = time.monotonic() + _LISTEN_S
    with contextlib.closing(Port(url, _BAUD)) as port:
        while time.monotonic() < deadline:
            for message in decoder.feed(port.read()):
                hello = message if isinstance(message, Hello) else hello
                complaint = message if isinstance(message, Complaint) else complaint
                turns += isinstance(message, Frame | Complaint)
            if hello and turns >= (hello.bays or 1):
                return hello, complaint
    raise ChargebayError(f"the firmware is written, but does not speak. {decoder.why_no_frames()}")
