"""How many rows a bay writes to Home Assistant's recorder.

The bridge decides what to publish by the board's clock, so a fast board gives the true counts.
"""

import sqlite3
from collections import Counter
from contextlib import closing

from chargebay.simulator import Bay, Board, Cell, Sensor, Wiring
from stack.bridge import simulated_bridge
from tests.e2e.bays import insert, remove, run_for, wait_for_states

HOUR_S = 3600
CELL, EMPTY, MARKER = 1, 2, 3
ROWS = """
    SELECT states_meta.entity_id, state FROM states JOIN states_meta USING (metadata_id)
    ORDER BY state_id
"""


def noisy_bay():
    """Return a bay with every entity, and twice the step of a 10-bit converter as its noise."""
    return Bay("cx9056", sensor=Sensor(), wiring=Wiring(noise_mv=10, step_mv=4.9), r_prog_ohm=1000)


def recorded_rows(home_assistant, bridge):
    """Return the rows so far of each bay, by entity."""
    # A change that follows all others shows that they have arrived. It is on a bay of its own.
    is_empty = bridge.server.board.bays[MARKER].cell is None
    (insert if is_empty else remove)(bridge, MARKER)
    marker = bridge.entity_id(MARKER, "state")
    expected = "charging" if is_empty else "no_battery"

    def rows_up_to_marker():
        database = f"file:{home_assistant.folder}/home-assistant_v2.db?mode=ro"
        with closing(sqlite3.connect(database, uri=True)) as connection:
            rows = connection.execute(ROWS).fetchall()
        return rows if dict(rows).get(marker) == expected else None

    rows = home_assistant.wait_for(rows_up_to_marker, "the recorder")
    return {
        bay: Counter(entity for entity, _ in rows if f".recorder_shelf_bay_{bay}_" in entity)
        for bay in (CELL, EMPTY)
    }


def test_a_noisy_charge_and_an_idle_hour_write_few_rows(tmp_path, shared_broker, home_assistant):
    board = Board([noisy_bay(), noisy_bay(), Bay("cx9056")])
    with simulated_bridge(tmp_path, shared_broker, board, "recorder", speed=10) as bridge:
        wait_for_states(home_assistant, bridge, "no_battery", "no_battery", "no_battery")
        before = recorded_rows(home_assistant, bridge)

        with bridge.server.paused():
            board.bays[CELL].insert(Cell(capacity_mah=3200, soc=0.02))
        run_for(bridge, 2.9 * HOUR_S)
        assert board.bays[CELL].completions == 0
        run_for(bridge, 0.3 * HOUR_S)
        wait_for_states(home_assistant, bridge, "full")
        charged = recorded_rows(home_assistant, bridge)

        run_for(bridge, HOUR_S)
        rested = recorded_rows(home_assistant, bridge)

    charge = charged[CELL] - before[CELL]
    full, empty = (rested[bay] - charged[bay] for bay in (CELL, EMPTY))
    print(f"Rows: charge {charge.total()}, full hour {full.total()}, empty hour {empty.total()}")
    assert 100 < charge.total() <= 1500, charge
    assert full.total() <= 10, full
    assert empty.total() <= 10, empty
