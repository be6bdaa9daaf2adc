"""Seeded faults during simulated charges: the subscriber hears each completion exactly once.

CHARGEBAY_FAULTS sets how many (200 takes about eight minutes), and CHARGEBAY_SEED which.
"""

import itertools
import os
import resource
import time
from collections import Counter
from random import Random

import pytest

from chargebay.model.chips import CHIPS
from chargebay.simulator import Bay, Board, Cell, Mode, Part, Wiring
from stack.subscriber import Subscriber
from tests.bridge.service.rig import BIRTH, TOPIC, Rig

FAULTS = int(os.environ.get("CHARGEBAY_FAULTS", "14"))
SEED = int(os.environ.get("CHARGEBAY_SEED", "1"))
SPEED = 100


class Chaos:
    """Two boards of three bays. A user tends them between faults; time runs on during one."""

    def __init__(self, rig, rng):
        self.rig, self.rng = rig, rng
        self.servers = {}
        self.heard = []
        rig.settings["boards"].clear()
        for key, start_ms in (("shelf", 2**32 - 900_000), ("desk", 0)):
            bays = [self._bay() for _ in range(3)]
            board = Board(bays, period_ms=1000, board_id=key.upper(), start_ms=start_ms)
            self.servers[key] = rig.add_board(key, board, SPEED, lossless=False)

    def _bay(self):
        part = Part.random(self.rng.choice(list(CHIPS)), self.rng, knee_mv=self.rng.uniform(0, 50))
        return Bay(part, wiring=Wiring(control=True, noise_mv=3), r_prog_ohm=2400)

    def bays(self):
        for key, server in self.servers.items():
            for number, bay in server.board.bays.items():
                yield key, number, bay

    def a_while(self):
        time.sleep(self.rng.uniform(0.1, 2))

    def a_server(self):
        return self.rng.choice(list(self.servers.values()))

    def kill_9(self):
        self.rig.bridge.kill()
        self.a_while()
        self.rig.bridge.start()

    def kill_9_while_it_starts(self):
        self.rig.bridge.restart()
        time.sleep(self.rng.uniform(0.2, 1))
        self.kill_9()

    def freeze_the_bridge(self):
        self.rig.bridge.pause()
        self.a_while()
        self.rig.bridge.resume()

    def fill_the_disk(self):
        pid = self.rig.bridge._child.pid
        usual = resource.prlimit(pid, resource.RLIMIT_FSIZE, (1, resource.RLIM_INFINITY))
        self.a_while()
        resource.prlimit(pid, resource.RLIMIT_FSIZE, usual)
        self.rig.command("shelf/1/set/cell", {"id": None})  # the next change is saved

    def restart_the_broker(self):
        self.rig.broker.stop()
        self.a_while()
        self.rig.broker.start()

    def hang_the_broker(self):
        self.rig.broker.pause()
        time.sleep(self.rng.choice([1, 11]))
        self.rig.broker.resume()

    def refuse_the_login(self):
        for login in (("somebody", "else"), None):
            self.rig.broker.login = login
            self.rig.broker.restart()
            self.a_while()

    def restart_home_assistant(self):
        rig = self.rig
        rig.mqtt.publish(BIRTH, "offline")
        rig.request()
        rig.mqtt.__exit__()
        self.heard += rig.mqtt.heard
        self.a_while()
        rig.mqtt = rig.enter_context(Subscriber(rig.broker))

    def unplug(self):
        (server := self.a_server()).unplug()
        self.a_while()
        server.replug()

    def swap_ports(self):
        first, second = self.servers.values()
        with first.paused(), second.paused():
            for server in (first, second):
                server.unplug()
                server.board.restart()
            first.port, second.port = second.port, first.port
            first.replug()
            second.replug()

    def restart_a_board(self):
        with self.a_server().paused() as board:
            board.restart(self.rng.uniform(0.5, 30))

    def silence_a_board(self):
        (board := self.a_server().board).silent = True
        self.a_while()
        board.silent = False

    def garble_a_cable(self):
        board = self.a_server().board
        board.drop_share = board.damage_share = 0.2
        self.a_while()
        board.drop_share = board.damage_share = 0

    def cut_the_chargers_supply(self):
        chargers = [bay.charger for bay in self.a_server().board.bays.values()]
        for supply_mv in (0, 5000):
            for charger in chargers:
                charger.supply_mv = supply_mv
            self.a_while()

    def settle(self):
        """Wait until the bridge shows every bay as it is, and has saved that."""
        rig = self.rig
        rig.wait(self._answers, "the bridge to answer")
        rig.mqtt.publish(BIRTH, "online")
        for key, number, bay in self.bays():
            rig.wait(
                lambda key=key, number=number, bay=bay: (
                    rig.mqtt.last(f"{TOPIC}/{key}/{number}/availability") == "online"
                    and rig.status(number, key)["state"] == true_state(bay)
                ),
                f"{key} {number} to be {true_state(bay)}",
            )
        rig.request(limit=1)

    def _answers(self):
        tag = f"alive-{time.monotonic()}"
        try:
            self.rig.command("request", {"id": tag, "action": "history", "limit": 1})
        except RuntimeError:  # the subscriber has only just lost the broker
            return False
        time.sleep(0.2)
        responses = self.rig.mqtt.all(f"{TOPIC}/response")[-3:]
        return any(heard.json["id"] == tag for heard in responses)

    def tend(self):
        """Take out full cells and now and then a charging one, and fill empty bays."""
        for key, number, bay in self.bays():
            with self.servers[key].paused():
                if self.rig.status(number, key)["state"] != true_state(bay):
                    continue
                if bay.cell is None:
                    cell = Cell(self.rng.uniform(150, 400), soc=self.rng.uniform(0.3, 0.7))
                    if self.rng.random() < 0.15:
                        cell = Cell.resting_at(bay.charger.part.float_mv - 2)
                    bay.insert(cell, bounce_s=self.rng.choice([0, 0.5]))
                elif bay.mode is Mode.STANDBY or self.rng.random() < 0.03:
                    bay.remove()

    def completions_heard(self):
        found, last_id = Counter(), {}
        for heard in self.heard + self.rig.mqtt.heard:
            if heard.topic.endswith("/event"):
                place, event = tuple(heard.topic.split("/")[2:4]), heard.json
                if event["id"] != last_id.get(place):  # as the event entity does
                    found[place] += event["event_type"] == "charge_complete"
                last_id[place] = event["id"]
        return +found

    def completions_made(self):
        return +Counter({(key, str(number)): bay.completions for key, number, bay in self.bays()})


def true_state(bay):
    if bay.cell is None:
        return "no_battery"
    return "full" if bay.mode is Mode.STANDBY else "charging"


KINDS = [
    *(Chaos.kill_9, Chaos.kill_9_while_it_starts, Chaos.freeze_the_bridge, Chaos.fill_the_disk),
    *(Chaos.restart_the_broker, Chaos.hang_the_broker, Chaos.refuse_the_login),
    *(Chaos.restart_home_assistant, Chaos.unplug, Chaos.swap_ports, Chaos.restart_a_board),
    *(Chaos.silence_a_board, Chaos.garble_a_cable, Chaos.cut_the_chargers_supply),
]


@pytest.mark.timeout(300 + 20 * FAULTS)
def test_completions_match_the_simulators(tmp_path, broker):
    rng = Random(SEED)
    rounds = itertools.chain.from_iterable(rng.sample(KINDS, len(KINDS)) for _ in range(FAULTS))
    faults = list(itertools.islice(rounds, FAULTS))
    with Rig(tmp_path / "rig", broker, birth_grace_s=600) as rig:
        chaos = Chaos(rig, rng)
        rig.start()
        chaos.settle()
        for fault in faults:
            chaos.tend()
            chaos.settle()
            fault(chaos)
            chaos.settle()

        rig.wait(
            lambda: all(true_state(b) != "charging" for *_, b in chaos.bays()), "the last ones"
        )
        chaos.settle()
        with chaos.servers["shelf"].paused() as board:  # a last event, behind all the others
            board.bays[1].insert(Cell(), backwards=True)
        rig.wait(lambda: "reversed" in rig.event_types(), "the queue to empty")

        made = chaos.completions_made()
        print(f"{len(faults)} faults; {made.total()} completions")
        assert chaos.completions_heard() == made
        assert made.total() >= FAULTS // 4
        assert "Traceback" not in rig.bridge.log()
