"""The command line as a whole, and the commands that draw."""

import os
import pty
import re
import subprocess
import sys

import pytest

from chargebay import __version__
from chargebay.cli.main import COMMANDS, main
from chargebay.link.decoder import Decoder
from chargebay.simulator import Bay, Board, Cell, Server, demo_shelf

CHARGEBAY = [sys.executable, "-m", "chargebay"]
COLOUR = re.compile(r"\x1b\[(\d;)?3\dm")


@pytest.fixture(autouse=True)
def _in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def on_a_terminal(*words, until, **environment):
    """Return what a command draws on a pseudo-terminal, up to when it shows `until`."""
    ours, theirs = pty.openpty()
    environment = {
        "TERM": "xterm",
        "COLUMNS": "100",
        "LINES": "40",
        "PYTHONUTF8": "1",
    } | environment
    with subprocess.Popen(
        [*CHARGEBAY, *words], stdout=theirs, stderr=theirs, env=environment
    ) as process:
        os.close(theirs)
        drawn = b""
        while until.encode() not in drawn:
            drawn += os.read(ours, 65536)
        process.kill()
    os.close(ours)
    return drawn.decode(errors="replace")


@pytest.mark.parametrize("no_color", [False, True])
def test_watch_simulates_with_no_configuration(no_color):
    environment = {"NO_COLOR": "1"} if no_color else {}
    drawn = on_a_terminal("watch", "--simulate", until="● Full", **environment)
    for words in ("Torch", "Charging: constant current", "Reversed", "Fault: too hot"):
        assert words in drawn
    assert bool(COLOUR.search(drawn)) != no_color


def test_watch_shows_why_a_board_is_missing(tmp_path):
    (tmp_path / "chargebay.yaml").write_text(f"boards: {{shelf: {{port: {tmp_path / 'tty'}}}}}")
    assert "Shelf: " in on_a_terminal("watch", until="exist")


def test_watch_into_a_pipe_prints_changes_and_ends_quietly_with_it():
    with subprocess.Popen(
        [*CHARGEBAY, "watch", "--simulate", "--speed", "500"],
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        text=True,
    ) as process:
        line = process.stdout.readline()
        process.stdout.close()
        assert "Traceback" not in process.stderr.read()
    assert re.match(r" 0:00:\d\d  \w", line)
    assert "\x1b" not in line


def test_a_long_replay_shows_progress(tmp_path):
    (tmp_path / "chargebay.yaml").write_text("boards: {shelf: {port: COM3}}")
    (tmp_path / "long.log").write_bytes(demo_shelf().run(60) * 25)
    assert "Replaying" in on_a_terminal("replay", "long.log", until="%")


def test_record_saves_what_arrives_and_overwrites_nothing(tmp_path, capsys):
    with Server(Board([Bay(cell=Cell())]), speed=50) as server:
        record = ["record", "a.log", "--port", server.url, "--seconds", "1.5"]
        assert main(record) == 0
        saved = (tmp_path / "a.log").read_bytes()
        assert len(Decoder().feed(saved)) > 3
        assert main(record) == 1
        assert "a.log exists" in capsys.readouterr().err
        assert main([*record, "--append"]) == 0
    assert (tmp_path / "a.log").read_bytes().startswith(saved)


def test_chips(capsys):
    assert main(["chips"]) == 0
    assert re.search(r"bct4056d +1100 +4.35 V", capsys.readouterr().out)
    assert main(["chips", "HX8601"]) == 0
    assert re.search(r"overvoltage_mv +6000 +6300 +6600", capsys.readouterr().out)
    assert main(["chips", "tp4065"]) == 2
    assert "Did you mean tp4056?" in capsys.readouterr().err


@pytest.mark.parametrize("command", COMMANDS)
def test_every_command_has_help_with_examples(command, capsys):
    with pytest.raises(SystemExit, match="0"):
        main([command, "--help"])
    assert f"chargebay {command}" in capsys.readouterr().out.split("examples:")[1]


def test_version(capsys):
    with pytest.raises(SystemExit, match="0"):
        main(["--version"])
    assert capsys.readouterr().out == f"chargebay {__version__}\n"
