"""No input gets anything out of our parsers but a result or their own error."""

import contextlib
import os
from itertools import pairwise
from pathlib import Path

from hypothesis import given, settings
from hypothesis import strategies as st

from chargebay.config.document import parse_document
from chargebay.config.load import settings_from
from chargebay.config.quantities import parse_number, parse_resistance
from chargebay.errors import ConfigError
from chargebay.link.decoder import Decoder
from chargebay.link.lines import encode_line
from chargebay.mqtt.payloads import compact_json
from chargebay.pipeline.board import Board
from chargebay.simulator import demo_shelf
from tests.bridge.bench import settings_of

seeded = settings(
    max_examples=int(os.environ.get("CHARGEBAY_EXAMPLES", "150")),
    derandomize=True,
    deadline=None,
    database=None,
)

CONFIG = b"""\
name: a
data_dir: ~/x
mqtt: {host: h, username: u, password: !env HOME, tls: {ca: c.pem}}
chips: {mine: {like: tp4056, k: [900, 1000, 1100]}}
boards:
  shelf:
    port: COM3
    ntc: &n {r25: 10k, beta: 3435, r1: 3k3}
    bays:
      1: {chip: mine, ntc: *n, control: {stop_voltage: 3.9}, calibration: {bat: {gain: 1}}}
"""
PIECES = st.sampled_from(
    [
        b"",
        b"[",
        b"{",
        b"}",
        b":",
        b", ",
        b"\n",
        b"- ",
        b"? ",
        b"*n",
        b"&n ",
        b"<<: ",
        b'"\\u',
        b"\t",
    ]
)
LOG = demo_shelf().run(2)


@seeded
@given(st.lists(st.tuples(st.integers(0, len(CONFIG)), st.integers(0, 9), PIECES | st.binary())))
def test_a_mangled_configuration_loads_or_names_its_line(edits):
    content = CONFIG
    for at, length, piece in edits[:4]:
        content = content[:at] + piece + content[at + length :]
    try:
        outcome = settings_from(parse_document(content, Path("chargebay.yaml"))).boards
    except ConfigError as error:
        outcome = str(error).startswith("chargebay.yaml, line ")
    assert outcome


@seeded
@given(st.text() | st.text("0123456789.,kKRMme+- Ω"))
def test_a_quantity_is_finite_or_refused(text):
    for parse in (parse_number, parse_resistance):
        with contextlib.suppress(ValueError):
            assert abs(parse(text)) < float("inf")


@seeded
@given(st.lists(st.integers(0, len(LOG)), max_size=30))
def test_the_stream_may_be_cut_anywhere(cuts):
    decoder, bounds = Decoder(), [0, *sorted(cuts), len(LOG)]
    found = [m for a, b in pairwise(bounds) for m in decoder.feed(LOG[a:b])]
    assert found == Decoder().feed(LOG)
    assert decoder.damaged_lines == 0


@seeded
@given(st.integers(0, len(LOG)), st.binary(max_size=2000))
def test_garbage_costs_at_most_the_line_that_it_hits(at, garbage):
    whole, found = Decoder().feed(LOG), Decoder().feed(LOG[:at] + garbage + LOG[at:])
    assert set(found) <= set(whole)
    assert len(found) >= len(whole) - 1


def readings(*usual):
    return st.none() | st.sampled_from(usual) | st.integers(-99_999, 99_999)


FRAMES = st.fixed_dictionaries(
    {
        "bat": st.sampled_from([-450, 0, 2500, 3700, 4180, 4200, 4400]) | st.integers(-9999, 9999),
        "vcc": readings(0, 3300, 5000),
        "prog": readings(0, 120, 1000, 3000),
        "temp": readings(0, 2000, 3400, 4500),
        "chrg": st.none() | st.sampled_from([0, 1, 50, 100]),
        "stdby": st.none() | st.sampled_from([0, 50, 100]),
        "blinks": st.none() | st.sampled_from([0, 1, 5]),
        "ce": st.none() | st.integers(0, 1),
    }
)
STEPS_MS = st.sampled_from([0, 1, 250, 2000, 2000, 9000, 10**7, -1000, -(10**6)])
GUARDED = settings_of(
    "boards: {b: {port: x, control: {stop_voltage: 4.1}, ntc: {r25: 10k, beta: 3435, r1: 3k3}}}"
).boards["b"]


@seeded
@given(st.lists(st.tuples(FRAMES, STEPS_MS, st.integers(1, 40)), max_size=10))
def test_any_readings_give_a_sound_status(stretches):
    board, decoder, ms, lines = Board(GUARDED, 0, guarded=True), Decoder(), 50_000, []
    for frame, step_ms, count in stretches:
        fields = " ".join(f"{key}={value}" for key, value in frame.items() if value is not None)
        for _ in range(count):
            ms = (ms + step_ms) % 2**32
            lines.append(encode_line(f"seq={len(lines)} ms={ms} bay=1 {fields}"))
    last_t = lifetime_wh = 0
    for report in board.feed(decoder.feed(b"".join(lines))):
        status = report.status
        assert "NaN" not in compact_json(status.as_dict())
        assert (status.state == "fault") == (status.fault is not None)
        assert status.reason.endswith(".")
        assert report.t >= last_t
        assert status.lifetime_wh is None or status.lifetime_wh >= lifetime_wh
        last_t, lifetime_wh = report.t, status.lifetime_wh or lifetime_wh
