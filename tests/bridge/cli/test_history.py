import csv
import io

import pytest

from chargebay.cli.main import main
from chargebay.pipeline.bay import KnownCell
from chargebay.simulator import Bay, Cell, Sensor
from chargebay.store.journal import Journal
from tests.bridge.bench import Bench


@pytest.fixture
def history(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "chargebay.yaml").write_text(
        "data_dir: .\nboards: {shelf: {port: COM3, bays: {1: {name: '[b]Torch'}}}}"
    )
    return lambda *options: (main(["history", *options]), *capsys.readouterr())


@pytest.fixture
def ids(tmp_path):
    """Store a whole charge and one in progress, and return their ids, newest first."""
    journal, found = Journal(tmp_path / "home.sqlite3", 100), []
    for number, seconds in ((1, 400), (2, 30)):
        bench = Bench(Bay(cell=Cell(capacity_mah=100, soc=0.7), sensor=Sensor()), period_ms=1000)
        bench.bay.number = number
        bench.bay.assign_cell(KnownCell('=1+1,"x"', None, []))
        for _ in range(seconds):
            frame = bench.decoder.feed(bench.board.step())[-1]
            bench.bay.feed(frame.ms / 1000, frame)
        journal.touch("shelf", bench.bay)
        journal.commit()
        found.insert(0, bench.bay.ledger.charge.id)
    journal.close()
    return found


def test_the_list(history, ids):
    running, complete = history()[1].splitlines()[2:4]
    assert running.split()[0] == ids[0][:6]
    assert "running" in running
    assert '[b]Torch  =1+1,"x"  complete' in complete
    assert ids[0][:6] not in history("--bay", "1")[1]


def test_csv_keeps_text_as_text(history, ids):
    rows = list(csv.DictReader(io.StringIO(history("--csv")[1])))
    assert [row["id"] for row in rows] == ids
    assert rows[1]["cell_id"] == '\'=1+1,"x"'
    assert float(rows[1]["charged_mah"]) == pytest.approx(29, abs=2)


def test_one_charge_as_a_plot_and_as_points(history, ids):
    plot = history(ids[1][:6])[1]
    assert all(title in plot for title in ("Voltage in V", "Current in A", "Temperature in °C"))
    assert history("--bay", "1", "--plot")[1] == plot
    points = list(csv.DictReader(io.StringIO(history(ids[1], "--csv")[1])))
    assert float(points[0]["current"]) == pytest.approx(1, abs=0.01)
    assert float(points[-1]["voltage"]) == pytest.approx(4.2, abs=0.01)


def test_nothing_stored_and_a_damaged_file(history, tmp_path):
    assert "no such charge" in history()[1]
    assert history("abc")[0] == 1
    assert not (tmp_path / "home.sqlite3").exists()
    (tmp_path / "home.sqlite3").write_text("rubbish" * 99)
    assert "cannot be read (file is not a database)" in history()[2]
