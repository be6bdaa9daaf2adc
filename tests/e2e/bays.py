"""Waiting for bays in Home Assistant, and charging their cells."""

import math

from chargebay.simulator import Cell, Mode, Part

UNBURNABLE = Part.typical("cx9056", burns_after_s=math.inf)  # for bays that get a reversed cell


def wait_for_states(home_assistant, bridge, *expected):
    """Wait until the State sensors of bay 1, 2 and so on show these states."""
    sensors = [bridge.entity_id(bay, "state") for bay in range(1, len(expected) + 1)]
    seen = []

    def arrived():
        states = home_assistant.api.states()
        seen[:] = [states.get(sensor, {}).get("state") for sensor in sensors]
        return seen == list(expected)

    try:
        home_assistant.wait_for(arrived, f"the states {expected}")
    except TimeoutError as error:
        error.add_note(f"They are {seen}. The bridge's log:\n{bridge.log()}")
        raise


def flat_cell():
    """Return a cell that goes on charging for longer than any test waits."""
    return Cell(capacity_mah=100_000, soc=0.3)


def run_for(bridge, seconds):
    """Let the board run flat out for some simulated time."""
    server, speed = bridge.server, bridge.server.speed
    with server.paused() as board:
        board.at(board.time_s + seconds, lambda: setattr(server, "speed", speed))
        server.speed = math.inf
    bridge.wait_for(lambda: server.speed == speed, f"{seconds} simulated seconds", timeout_s=300)


def finish_charges(bridge, *bays):
    """Shrink the bays' cells, and run their charges to the end."""
    with bridge.server.paused() as board:
        for bay in bays:
            board.bays[bay].cell.capacity_mah = 100
    while any(board.bays[bay].mode is not Mode.STANDBY for bay in bays):
        run_for(bridge, 120)


def insert(bridge, bay, *, backwards=False):
    with bridge.server.paused() as board:
        board.bays[bay].insert(flat_cell(), backwards=backwards)


def remove(bridge, bay):
    with bridge.server.paused() as board:
        board.bays[bay].remove()
