import contextlib
import os
import select
import shlex
import subprocess
import sys
import time
from pathlib import Path

import pytest

from chargebay.config.load import load_settings
from chargebay.simulator import Bay, Board, Cell, PtyPort, Sensor, Server, Wiring
from stack.mosquitto import Mosquitto
from stack.waiting import wait_for

# The command, at its own controlling terminal, on a computer whose ports are those of the test.
COMMAND = """
import fcntl, signal, sys, termios
from serial.tools import list_ports, list_ports_common
from chargebay.cli.main import main
fcntl.ioctl(0, termios.TIOCSCTTY, 0)
signal.signal(signal.SIGINT, signal.default_int_handler)
ports = sys.argv[1].split()
list_ports.comports = lambda: [list_ports_common.ListPortInfo(port) for port in ports]
sys.addaudithook(lambda kind, it: kind == "open" and it[0] in ports and print("OPEN", it[0]))
sys.exit(main(sys.argv[2:]))
"""


class Terminal:
    def __init__(self, folder, ports, words):
        self._near, far = os.openpty()
        command = [sys.executable, "-c", COMMAND, " ".join(ports), *words]
        streams = dict.fromkeys(("stdin", "stdout", "stderr"), far)
        self._process = subprocess.Popen(command, cwd=folder, start_new_session=True, **streams)
        os.close(far)
        self._output, self._seen = b"", 0

    @property
    def screen(self):
        return self._output.decode(errors="replace")

    def _read(self, deadline):
        assert select.select([self._near], [], [], max(deadline - time.monotonic(), 0))[0], (
            self.screen
        )
        with contextlib.suppress(OSError):  # the command has ended
            self._output += os.read(self._near, 4096)
            return True
        return False

    def _wait_until_it_reads(self, deadline):
        """Python's `input` overlooks a Ctrl-C that comes between its prompt and its read."""
        status = Path(f"/proc/{self._process.pid}/status")
        wait_for(
            lambda: not status.exists() or "(sleeping)" in status.read_text(),
            f"the command to read, after:\n{self.screen}",
            deadline - time.monotonic(),
        )

    def answer(self, *exchanges, end="\n"):
        for question, typed in exchanges:
            deadline = time.monotonic() + 60
            while question not in self.screen[self._seen :] or not self.screen.endswith(": "):
                assert self._read(deadline), self.screen
            self._seen = len(self.screen)
            self._wait_until_it_reads(deadline)
            os.write(self._near, (typed + end).encode())

    def exit_code(self):
        deadline = time.monotonic() + 60
        while self._read(deadline):
            pass
        return self._process.wait()

    def close(self):
        self._process.kill()
        self._process.wait()
        os.close(self._near)


@pytest.fixture
def home(tmp_path):
    (tmp_path / "home").mkdir()
    return tmp_path / "home"


@pytest.fixture
def start(tmp_path, home):
    """Starts the command. Port 1 is another device, and port 2 the board."""
    bays = [
        Bay(cell=Cell(soc=0.3), sensor=Sensor(), wiring=Wiring(control=True)),
        Bay(wiring=Wiring(pins=("vcc", "chrg"))),
        Bay(supply_mv=0),
    ]
    with contextlib.ExitStack() as stack:
        other = stack.enter_context(Server(Board([]), PtyPort(tmp_path / "a-stick"), speed=0))
        board = stack.enter_context(Server(Board(bays), PtyPort(tmp_path / "b-board"), speed=30))
        yield lambda *words: stack.enter_context(
            contextlib.closing(Terminal(home, [other.url, board.url], words))
        )


def test_a_first_evening_with_every_slip(start, home, tmp_path):
    with Mosquitto(tmp_path / "broker", login=("ann", "s3cret #1")) as broker:
        terminal = start("init")
        terminal.answer(
            ("Its number", "7"),
            ("has no port 7", "unplugged"),
            ("does not exist", "2"),
            ("Which are built [1,2]", ""),
            ("modules alike?", "maybe"),
            ("Answer y or n", "n"),
            ("Chip", "DW01A"),
            ("protection", "4056D"),
            ("Which", "1"),
            ("PROG resistor", "681"),
            ("Keep it?", ""),
            ("PROG resistor", "1201"),
            ("Chip", "tc4056a"),
            ("PROG resistor", "2k"),
            ("Bay 1 (or skip)", "10k,3435,51k"),
            ("Keep them?", "n"),
            ("Bay 1 (or skip)", "10k,3435,5.1k,75k"),
            ("Let it do so?", ""),
            ("Broker", f"127.0.0.1:{broker.port}"),
            ("User name", "ann"),
            ("Password", "mistyped"),
            ("refused the login", ""),
            ("Broker", ""),
            ("[ann]", ""),
            ("Password", "s3cret #1"),
        )
        assert terminal.exit_code() == 0
    opened = [line.split("/")[-1] for line in terminal.screen.splitlines() if "OPEN" in line]
    assert set(opened) == {"b-board"}
    assert "25 °C now" in terminal.screen
    assert "s3cret" not in terminal.screen
    settings = load_settings(home / "chargebay.yaml")
    assert settings.mqtt.password == "s3cret #1"
    first, second = settings.boards["shelf"].bays.values()
    assert (first.chip.name, first.r_prog_ohm, bool(first.control)) == ("BCT4056D", 1200, True)
    assert (second.chip.name, second.r_prog_ohm, second.control) == ("TC4056A", 2000, None)
    assert (first.divider, second.divider) == (Sensor().divider, None)


@pytest.mark.parametrize(("key", "code"), [("\x03", 130), ("\x04", 1)])
def test_stopping_loses_neither_the_old_file_nor_the_answers(start, home, broker, key, code):
    (path := home / "chargebay.yaml").write_text("old")
    terminal = start("init")
    terminal.answer(
        ("Replace it", "y"),
        ("Its number", "2"),
        ("Which are built", "2"),
        ("Chip", "EFOA"),
        ("PROG resistor", "202"),
    )
    terminal.answer(("Broker", key), end="")
    assert terminal.exit_code() == code
    assert "Traceback" not in terminal.screen
    assert ([*home.iterdir()], path.read_text()) == ([path], "old")

    terminal = start(*shlex.split(terminal.screen.splitlines()[-1])[1:])
    terminal.answer(("Replace it", "y"), ("Broker", f"127.0.0.1:{broker.port}"), ("User name", ""))
    assert terminal.exit_code() == 0
    bays = load_settings(path).boards["shelf"].bays
    assert {n: (bay.chip.name, bay.r_prog_ohm) for n, bay in bays.items()} == {2: ("HX8601", 2000)}
    assert (home / "chargebay.yaml.bak").read_text() == "old"
