import math
import time

import pytest
import serial

from chargebay.errors import ChargebayError
from chargebay.simulator import Bay, Board, Cell, PtyPort, Server, TcpPort, Wiring
from stack.waiting import wait_for


@pytest.fixture(params=["tcp", "pty"])
def port(request, tmp_path):
    return TcpPort() if request.param == "tcp" else PtyPort(tmp_path / "tty")


def board():
    return Board([Bay(cell=Cell(), wiring=Wiring(control=True)) for _ in range(2)], hello=False)


def read_until(link, wanted):
    return wait_for(lambda: wanted in link.read_until(wanted), repr(wanted), 30)


def test_it_obeys_commands_and_live_actions_across_a_replug(port):
    with Server(board(), port, speed=20) as server:
        with serial.serial_for_url(server.url, timeout=1) as link:
            link.write(b"CB1 set tag=18 bay=2 ce=0*C6FF\n")
            read_until(link, b"CB1 ack tag=18*1509")
            read_until(link, b"ce=0")
            server.unplug()
            with pytest.raises(serial.SerialException):
                read_until(link, b"never sent")
        with pytest.raises(serial.SerialException):
            serial.serial_for_url(server.url)
        server.replug()
        with serial.serial_for_url(server.url, timeout=1) as link:
            with server.paused() as live:
                live.bays[1].insert(Cell(), backwards=True)
            read_until(link, b"bat=-450")
    assert not server.running


def test_time_runs_on_when_nobody_reads(port):
    with Server(board(), port, speed=math.inf) as server:
        wait_for(lambda: server.board.time_s > 600, "ten simulated minutes", 60)
        assert len(server._unsent) < 40_000


def test_lossless_delivers_every_byte(port):
    expected = board().run(300)
    with (
        Server(board(), port, speed=0, lossless=True, until_s=300) as server,
        serial.serial_for_url(server.url, timeout=60) as link,
    ):
        server.speed = math.inf
        assert link.read(len(expected)) == expected
        wait_for(lambda: not server.running, "the end", 30)
    assert server.board.time_s == 300


def test_it_never_runs_ahead_of_its_speed():
    started = time.monotonic()
    with Server(board(), speed=50) as server:
        wait_for(lambda: server.board.time_s >= 10, "ten simulated seconds", 30)
    assert server.board.time_s <= 50 * (time.monotonic() - started)


def test_a_failing_action_reaches_the_owner():
    server = Server(board(), speed=math.inf)
    server.board.at(1, lambda: 1 / 0)
    server.start()
    wait_for(lambda: not server.running, "the failure", 30)
    with pytest.raises(ZeroDivisionError):
        server.stop()


def test_a_port_in_use_is_named():
    with Server(board()) as first, pytest.raises(ChargebayError, match="Choose another port"):
        Server(board(), TcpPort(first.port.number)).start()


def test_the_link_replaces_only_a_dead_link(tmp_path):
    link = tmp_path / "tty"
    link.symlink_to(tmp_path / "gone")
    with Server(board(), PtyPort(link)):
        assert link.is_char_device()
    assert not link.is_symlink()
    link.write_text("mine")
    with pytest.raises(ChargebayError, match="Choose another path"):
        Server(board(), PtyPort(link)).start()
    assert link.read_text() == "mine"
