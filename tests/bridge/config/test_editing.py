import codecs
import json
import os
from pathlib import Path

import pytest
import yaml
from hypothesis import given, settings
from hypothesis import strategies as st

from chargebay.config.editing import save_settings
from chargebay.config.load import load_settings
from chargebay.errors import ChargebayError, ConfigError

BAT = "boards", "shelf", "bays", "1", "calibration", "bat"
CHANGES = {(*BAT, "gain"): "1.01", (*BAT, "offset_mv"): "-2.5"}
HEAD = "# Größe\nboards:\n  shelf:\n    port: /dev/x  # left\n"
NEW = "bat: {gain: 1.01, offset_mv: -2.5}"
BLOCK = "  calibration:", f"    {NEW}"


@pytest.fixture
def path(tmp_path):
    return tmp_path / "chargebay.yaml"


def edited(path, content):
    path.write_bytes(content if isinstance(content, bytes) else content.encode())
    save_settings(path, CHANGES)
    assert load_settings(path).boards["shelf"].bay(1).calibration.bat == (1.01, -2.5)
    return path.read_bytes() if isinstance(content, bytes) else path.read_bytes().decode()


def bays(*lines):
    return "    bays:\n" + "".join(f"      {line}\n" if line else "\n" for line in lines)


OPEN = "1:", "  calibration:", "    bat:"


@pytest.mark.parametrize(
    ("before", "after"),
    [
        ("", bays("1:", *BLOCK)),
        ("\n# The broker\nmqtt:\n", bays("1:", *BLOCK) + "\n# The broker\nmqtt:\n"),
        (bays("1:", "2:"), bays("1:", *BLOCK, "2:")),
        (bays("1: {}  # mine"), bays("1:  # mine", *BLOCK)),
        (bays("1: ~"), bays("1:", *BLOCK)),
        (
            bays("1:", "  name: 'a # b'  # c", "", "# next", "2: {}"),
            bays("1:", "  name: 'a # b'  # c", *BLOCK, "", "# next", "2: {}"),
        ),
        (
            bays("1:", "  name: >", "    Torch", "", "2: {}"),
            bays("1:", "  name: >", "    Torch", *BLOCK, "", "2: {}"),
        ),
        (bays("1: {name: A, }  # c"), bays(f"1: {{name: A, calibration: {{{NEW}}}, }}  # c")),
        ("    bays: {1: , 2: {}}\n", f"    bays: {{1: {{calibration: {{{NEW}}}}} , 2: {{}}}}\n"),
        (
            bays(*OPEN, "      gain:   0.9  # March", "      # by eye", "      offset_mv: '7'"),
            bays(*OPEN, "      gain:   1.01  # March", "      # by eye", "      offset_mv: -2.5"),
        ),
        (
            bays("2: &big {r_prog: 1k}", "1: *big  # same"),
            bays("2: &big {r_prog: 1k}", f"1: {{<<: *big, calibration: {{{NEW}}}}}  # same"),
        ),
        (
            bays("2: &a {calibration: {vcc: {}}}", "1:", "  <<: *a"),
            bays(
                "2: &a {calibration: {vcc: {}}}",
                "1:",
                "  <<: *a",
                BLOCK[0],
                "    vcc: {}",
                BLOCK[1],
            ),
        ),
    ],
)
def test_only_the_setting_changes(path, before, after):
    assert edited(path, HEAD + before) == HEAD + after


@pytest.mark.parametrize(
    ("mark", "codec"),
    [
        (codecs.BOM_UTF8, "utf-8"),
        (codecs.BOM_UTF16_LE, "utf-16-le"),
        (b"", "utf-16-be"),
        (codecs.BOM_UTF32_LE, "utf-32-le"),
        (b"", "cp1252"),
    ],
)
@pytest.mark.parametrize(("newline", "end"), [("\r\n", "\r\n"), ("\n", ""), ("\r", "\x1a")])
def test_the_encoding_and_the_line_ends_stay(path, mark, codec, newline, end):
    def saved(text):
        return mark + (text.rstrip("\n").replace("\n", newline) + end).encode(codec)

    assert edited(path, saved(HEAD)) == saved(HEAD + bays("1:", *BLOCK))


def test_new_lines_follow_the_files_indent(path):
    after = edited(path, "boards:\n    shelf:\n        port: x\n")
    assert after.endswith(f"\n{' ' * 16}calibration:\n{' ' * 20}{NEW}\n")


def test_json_stays_json(path):
    after = json.loads(edited(path, json.dumps({"boards": {"shelf": {"port": "x"}}}, indent=2)))
    assert after["boards"]["shelf"]["bays"]["1"]["calibration"]["bat"]["offset_mv"] == -2.5


@settings(max_examples=60, derandomize=True, deadline=None, database=None)
@given(
    bay=st.fixed_dictionaries(
        {},
        optional={
            "name": st.text("a #:{'\"é🔋", min_size=1).filter(str.strip),
            "calibration": st.dictionaries(
                st.sampled_from(["bat", "vcc"]),
                st.fixed_dictionaries({}, optional={"gain": st.just(1.2)}),
            ),
        },
    ),
    flow=st.sampled_from([True, False, None]),
    indent=st.integers(2, 6),
    width=st.sampled_from([20, 80]),
)
def test_any_layout_keeps_its_meaning_and_its_comments(tmp_path_factory, bay, flow, indent, width):
    path = tmp_path_factory.mktemp("layout") / "chargebay.yaml"
    data = {"boards": {"shelf": {"bays": {1: bay, 2: {"name": "b"}}, "port": "x"}}, "name": "n"}
    text = yaml.dump(data, default_flow_style=flow, indent=indent, width=width, allow_unicode=True)
    after = edited(path, f"# top\n{text}# end\n")
    assert after.startswith("# top\n")
    assert after.endswith("\n# end\n")
    data["boards"]["shelf"]["bays"][1] = bay | {
        "calibration": bay.get("calibration", {}) | {"bat": {"gain": 1.01, "offset_mv": -2.5}}
    }
    assert yaml.safe_load(after) == data


def test_a_change_that_would_reach_another_bay_is_left_to_the_user(path):
    before = HEAD + bays("1: &both {r_prog: 1k}", "2: *both")
    path.write_text(before)
    with pytest.raises(ChargebayError, match="anchor") as error:
        save_settings(path, CHANGES)
    by_hand = yaml.safe_load(str(error.value).partition("\n")[2])
    assert by_hand["boards"]["shelf"]["bays"][1]["calibration"]["bat"]["gain"] == 1.01
    assert path.read_text() == before


def test_a_value_that_the_bridge_would_refuse_is_not_saved(path):
    path.write_text(HEAD)
    with pytest.raises(ConfigError, match="out of range"):
        save_settings(path, {(*BAT, "gain"): "9"})
    assert path.read_text() == HEAD


def test_a_link_stays_a_link_and_the_file_keeps_its_mode_and_owner(path, tmp_path):
    real = tmp_path / "real.yaml"
    real.touch(mode=0o640)
    if os.geteuid() == 0:
        os.chown(real, 1234, 5678)
    before = real.stat()
    path.symlink_to(real)
    edited(path, HEAD)
    assert path.is_symlink()
    assert real.stat()[:1] + real.stat()[4:6] == before[:1] + before[4:6]


@pytest.mark.parametrize(("owner", "step"), [(os, "fsync"), (Path, "replace")])
def test_a_failed_write_leaves_the_old_file_and_nothing_else(path, monkeypatch, owner, step):
    def fail(*_):
        raise OSError(28, "No space left on device")

    path.write_text(HEAD)
    monkeypatch.setattr(owner, step, fail)
    with pytest.raises(ChargebayError, match=r"No space left(.|\n)*gain: 1\.01"):
        save_settings(path, CHANGES)
    assert path.read_text() == HEAD
    assert list(path.parent.iterdir()) == [path]
