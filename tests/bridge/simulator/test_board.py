import binascii
import statistics

import pytest

from chargebay.simulator import Bay, Board, Cell, Mode, Wiring, demo_shelf


def sealed(body):
    return b"%b*%04X\r\n" % (body, binascii.crc_hqx(body, 0xFFFF))


def intact(line):
    return line == sealed(line.rpartition(b"*")[0])


def frames(data):
    lines = data.splitlines(keepends=True)
    assert all(map(intact, lines))
    words = [line.partition(b"*")[0].decode().split()[1:] for line in lines if b" seq=" in line]
    return [{key: int(value) for key, value in (w.split("=") for w in line)} for line in words]


def resting(**wiring):
    return Bay(cell=Cell.resting_at(3900), ce=False, wiring=Wiring(**({"noise_mv": 0} | wiring)))


def test_only_wired_pins_are_reported():
    board = Board({2: resting(pins=["prog"]), 5: resting(pins=["chrg", "stdby"])}, board_id="AB")
    data = board.step()
    assert data.startswith(sealed(b"CB1 hello id=AB fw=simulator bays=2"))
    assert frames(data) == [
        {"seq": 0, "ms": 250, "bay": 2, "bat": 3900, "prog": 0},
        {"seq": 1, "ms": 250, "bay": 5, "bat": 3900, "chrg": 0, "stdby": 0, "blinks": 0},
    ]


def test_counters_wrap():
    board = Board([Bay()], period_ms=100, start_seq=65535, start_ms=2**32 - 150, hello=False)
    assert [(f["seq"], f["ms"]) for f in frames(board.run(0.2))] == [(65535, 2**32 - 50), (0, 50)]


def test_a_frame_is_the_mean_over_its_period():
    bay = Bay(cell=Cell(), wiring=Wiring(noise_mv=0))
    board = Board([bay], period_ms=1000)
    board.at(0.3, lambda: setattr(bay.charger, "ce", False))
    (frame,) = frames(board.step())
    assert (frame["prog"], frame["chrg"], frame["ce"]) == (300, 30, 0)


@pytest.mark.parametrize(
    ("wiring", "bat_mv"),
    [
        ({"gain": {"bat": 1.01}, "offset_mv": {"bat": -9}}, 3930),
        ({"reference_gain": 5 / 4.6}, 4239),
        ({"step_mv": 64}, 3904),
    ],
)
def test_converter_errors(wiring, bat_mv):
    assert frames(Board([resting(**wiring)]).step())[0]["bat"] == bat_mv


def test_noise_and_a_floating_input():
    found = frames(Board([resting(noise_mv=5, floating=["prog"])]).run(100))
    assert statistics.stdev(frame["bat"] for frame in found) == pytest.approx(5, rel=0.2)
    assert statistics.stdev(frame["prog"] for frame in found) > 500


def test_clipping_and_swapped_status_pins():
    turned, swapped = Bay("jsm4056"), Bay(cell=Cell(), wiring=Wiring(status_swapped=True))
    turned.insert(Cell(), backwards=True)
    first, second = frames(Board([turned, swapped]).step())
    assert (first["bat"], second["chrg"], second["stdby"]) == (-450, 0, 100)


def test_lost_and_damaged_frames_are_counted():
    board = Board([Bay()], hello=False, drop_share=0.1, damage_share=0.2)
    lines = board.run(250).splitlines(keepends=True)
    assert 1000 - len(lines) == board.dropped_frames > 50
    assert sum(not intact(line) for line in lines) == board.damaged_frames > 100


def test_silence_and_errors():
    board = Board([resting(silent=True), resting()], hello=False)
    assert [frame["bay"] for frame in frames(board.step())] == [2]
    board.error = "adc_missing"
    assert board.step() == b"CB1 error code=adc_missing*94C5\r\n"
    board.silent = True
    assert board.step() + board.receive(sealed(b"CB1 identify tag=1")) == b""


@pytest.mark.parametrize(
    ("command", "answer"),
    [
        (sealed(b"CB1 set ce=0 bay=1 tag=18"), b"CB1 ack tag=18"),
        (sealed(b"CB1 identify tag=18"), b"CB1 ack tag=18"),
        (sealed(b"CB1 set tag=19 bay=2 ce=0"), b"CB1 nak tag=19 why=not_wired"),
        (sealed(b"CB1 set tag=19 bay=3 ce=0"), b"CB1 nak tag=19 why=bad_argument"),
        (sealed(b"CB1 set tag=19 bay=1 ce=on"), b"CB1 nak tag=19 why=bad_argument"),
        (sealed(b"CB1 dance tag=19"), b"CB1 nak tag=19 why=unknown_command"),
        (sealed(b"CB1 identify"), None),
        (sealed(b"CB1 identify tag=1 x=" + b"y" * 60), None),
        (b"CB1 identify tag=17*0000\n\xff\xfe\n", None),
    ],
)
def test_commands_a_byte_at_a_time(command, answer):
    board = Board([resting(control=True), resting()])
    answers = b"".join(board.receive(bytes([byte])) for byte in command)
    assert answers.splitlines(keepends=True)[-1:] == ([sealed(answer)] if answer else [])


def test_ce_is_low_during_a_restart_and_then_as_it_was():
    bays = [Bay(cell=Cell(), wiring=Wiring(control=True)) for _ in range(2)]
    board = Board(bays)
    board.run(10)
    board.receive(sealed(b"CB1 set tag=1 bay=2 ce=0"))
    for _ in range(2):
        board.restart()
        assert board.run(1) == b""
        assert [bay.mode for bay in bays] == [Mode.DISABLED] * 2
    data = board.run(0.75)
    assert data.startswith(b"CB1 hello")
    assert [(f["seq"], f["ms"], f["ce"]) for f in frames(data)] == [(0, 250, 1), (1, 250, 0)]


def test_the_demo_shelf_starts_varied_and_keeps_living():
    board = demo_shelf(period_ms=2000)
    board.run(10)
    assert len({bay.mode for bay in board.bays.values()}) == 6
    board.run(2.5 * 3600)
    completions = {bay.name: bay.completions for bay in board.bays.values()}
    assert completions.pop("Spare") == 0
    assert completions["Headlamp"] >= 2
    assert sum(count > 0 for count in completions.values()) >= 5
    assert not any(bay.charger.burnt for bay in board.bays.values())
