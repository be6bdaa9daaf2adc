import re

import pytest

from chargebay.link.lines import encode_line, parse_line
from firmware.hardware.manual import DOCS, generate


def example(language):
    page = (DOCS / "firmware.md").read_text(encoding="utf-8")
    return re.search(rf"```{language}\n(.*?)```", page, re.DOTALL)[1]


def test_the_pictures_and_tables_are_those_of_the_netlist_and_the_sketch():
    stale = [path.name for path, text in generate().items() if path.read_text("utf-8") != text]
    assert not stale, "run python -m firmware.hardware.manual"


def test_the_example_for_another_board_prints_a_frame(capsys):
    exec(example("python"), {})
    assert parse_line(capsys.readouterr().out.encode()).bat == 3871


def test_the_line_to_type_has_its_checksum():
    assert example("text").encode() == encode_line("set tag=1 bay=2 ce=1")


def test_the_example_table_mixes_converters_shares_vcc_and_works(sketch_with, build, new_board):
    frames = new_board(build(None, sketch=sketch_with(example("cpp")))).settled_frames()
    assert [frames[1].bat, frames[2].bat] == pytest.approx([3700] * 2, abs=90)
    assert frames[1].vcc == pytest.approx(frames[2].vcc, abs=5)
    assert (frames[2].prog, frames[2].chrg, frames[2].stdby, frames[2].ce) == (None, 0, None, None)
