import json
from itertools import pairwise

import pytest

from chargebay.cli.main import main
from chargebay.simulator import Bay, Board, Cell

CONFIG = "data_dir: data\nboards:\n  shelf: {port: COM3, bays: {1: {name: '[red]Torch'}, 2: {}}}\n"


@pytest.fixture(scope="module")
def log():
    board = Board([Bay(), Bay(cell=Cell()), Bay()], period_ms=1000, start_ms=5000)
    board.at(20, lambda: board.bays[1].insert(Cell(capacity_mah=100, soc=0.7)))
    board.at(100, board.restart)
    return board.run(400)


@pytest.fixture
def replay(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)

    def replay(content, *options, config=CONFIG):
        (tmp_path / "chargebay.yaml").write_text(config)
        (tmp_path / "shelf.log").write_bytes(content)
        return main(["replay", "shelf.log", *options]), *capsys.readouterr()

    return replay


def test_the_timeline_tells_the_story(replay, log, tmp_path):
    code, out, err = replay(log)
    torch = [line.split("[red]Torch  ")[1] for line in out.splitlines() if "Torch" in line]
    assert [line.split("  ")[0].split(": 2")[0] for line in torch] == [
        "○ No battery",
        "▲ Charging: constant current",
        "→ cell inserted",
        "→ charge started",
        "▲ Charging: constant voltage",
        "● Full",
        "→ charge complete",
    ]
    assert (code, "\x1b" in out) == (0, False)
    assert "board restarts: 1" in err
    assert "does not list them: 3" in err
    assert not (tmp_path / "data").exists()


def test_jsonl_has_a_status_every_10_s_and_every_event(replay, log):
    records = [json.loads(line) for line in replay(log, "--format", "jsonl")[1].splitlines()]
    times = [r["t"] for r in records if r["type"] == "status" and r["bay"] == 2]
    assert times[0] == 0
    assert all(0 <= after - before <= 10 for before, after in pairwise(times))
    assert [r["event"] for r in records if r["type"] == "event"][-1] == "charge_complete"


def stamped(log, stamp):
    return b"".join(stamp + line for line in log.splitlines(keepends=True))


SAVED_BY = {
    "arduino": lambda log: stamped(log, b"14:03:07.412 -> "),
    "minicom": lambda log: stamped(log, b"\x1b[0m[2026-12-20 14:03:07.412] "),
    "putty": lambda log: b"=~=~=~= PuTTY log 2026.12.20 14:03:07 =~=~=~=\r\n\xfe" + log,
    "powershell": lambda log: log.decode().encode("utf-16"),
    "utf-16 unmarked": lambda log: log.decode().encode("utf-16-be"),
    "notepad": lambda log: log.decode().strip().encode("utf-8-sig"),
    "doubled line ends": lambda log: log.replace(b"\n", b"\r\r\n"),
    "carriage returns": lambda log: log.replace(b"\n", b"\r"),
}


@pytest.mark.parametrize("program", SAVED_BY)
def test_a_log_replays_however_it_was_saved(replay, log, program):
    clean = replay(log, "--format", "jsonl")[:2]
    assert replay(SAVED_BY[program](log), "--format", "jsonl")[:2] == clean


def test_a_log_at_the_wrong_baud_rate_says_so(replay):
    code, out, err = replay(bytes([0xE0, 0x80, 0x1C, 0xFC, 0x00, 0x66]) * 500)
    assert (code, out) == (1, "")
    assert "shelf.log holds no valid frame" in err
    assert "wrong baud rate" in err


def test_a_wrong_configuration_has_no_traceback(replay, log):
    code, _, err = replay(log, config=CONFIG.replace("port:", "prot:"))
    assert code == 2
    assert err.startswith("chargebay: chargebay.yaml, line 3: boards.shelf.prot: unknown key. Did")


def test_one_of_several_boards_must_be_named(replay, log):
    config = f"{CONFIG}  desk: {{port: COM4}}\n"
    assert "Name one with --board: shelf, desk" in replay(log, config=config)[2]
    assert "Desk bay 3" in replay(log, "--board", "desk", config=config)[1]
