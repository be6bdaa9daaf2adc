"""A file of each released format opens whole. Add a dump for a new format, and edit none."""

import sqlite3
from contextlib import closing
from pathlib import Path

import pytest

from chargebay.simulator import Bay, Cell
from chargebay.store.history import Query
from chargebay.store.journal import Journal
from chargebay.store.schema import MIGRATIONS
from tests.bridge.bench import Bench


@pytest.mark.parametrize("version", range(1, len(MIGRATIONS) + 1))
def test_a_stored_shelf_opens_and_its_charge_resumes(version, tmp_path, caplog):
    path = tmp_path / "home.sqlite3"
    with closing(sqlite3.connect(path)) as connection:
        connection.executescript(Path(__file__).with_name(f"format_{version}.sql").read_text())
    journal = Journal(path, 100)
    charges = {r.charge.cell_id: r.charge for r in journal.find(Query(curves=True))}
    running, complete = charges["blue"], charges["red"]
    assert (running.outcome, complete.outcome) == (None, "complete")
    assert complete.curve.points()[-1].voltage == pytest.approx(4.2, abs=0.01)
    assert (len(journal.events), journal.facts["board_ids"]) == (1, {"shelf": "51A1B0A2"})

    bench = Bench(Bay("cx9056", Cell(soc=0.3)))
    journal.restore("shelf", bench.bay)
    bench.run(10)
    assert (bench.status.charge_id, bench.status.cell_id) == (running.id, "blue")
    assert bench.status.charged_mah == pytest.approx(running.charged_mah + 2.8, abs=0.1)
    assert bench.status.lifetime_wh > complete.charged_wh + running.charged_wh
    assert (bench.events, caplog.text) == ([], "")
