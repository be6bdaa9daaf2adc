import json
import zipfile
from pathlib import Path

import pytest

from chargebay import __version__
from chargebay.cli.main import main
from chargebay.config.load import load_settings
from chargebay.diagnosis.redaction import checked_lines
from chargebay.simulator import Bay, Board, Cell, Sensor, Server, Wiring
from stack.loopback import free_port
from stack.mosquitto import Mosquitto

CONFIG = """\
# the router's password is SECRET-comment
data_dir: {home}/data
chips:
  clone: {{like: cx9056, k: 1000}}
mqtt:
  host: 127.0.0.1
  port: {port}
  username: SECRET-user
  password: {password}  # it was SECRET-old
boards:
  Étagère:
    port: {url}
    chip: clone
    bays:
      1: &usual {{r_prog: 2k, ntc: {{r25: 10k, beta: 3435, r1: 5.1k, r2: 75k}}}}
      2: *usual
"""


def board():
    wirings = Wiring(), Wiring(status_swapped=True)
    return Board([Bay("cx9056", Cell(soc=0.3), sensor=Sensor(), wiring=it) for it in wirings])


def every_byte(path):
    with zipfile.ZipFile(path) as bundle:
        return path.read_bytes() + b"".join(map(bundle.read, bundle.namelist()))


@pytest.mark.parametrize("password", ["SECRET-pass", "!secret SECRET-name", "!env SECRET_NAME"])
def test_it_replays_and_holds_no_secret(doctor, tmp_path, monkeypatch, capsys, password):
    home = tmp_path / "SECRET-home"
    monkeypatch.setenv("HOME", str(home))
    monkeypatch.setenv("SECRET_NAME", "SECRET-pass")
    Path("secrets.yaml").write_text("SECRET-name: SECRET-pass\nother: SECRET-other\n")
    with (
        Mosquitto(tmp_path / "broker", login=("SECRET-user", "SECRET-pass")) as broker,
        Server(board(), speed=60) as server,
    ):
        url = server.url.replace("//", "//SECRET-url:SECRET-url@")
        text = CONFIG.format(home=home, port=broker.port, password=password, url=url)
        Path("chargebay.yaml").write_text(text, encoding="utf-8")
        assert doctor("--bundle") == 1
    assert "accepts the login" in doctor.said

    path = Path("chargebay-report.zip")
    for private in (b"SECRET", b"127.0.0.1"):
        assert private not in every_byte(path)
    with zipfile.ZipFile(path) as bundle:
        bundle.extractall("unpacked")
    report = json.loads(Path("unpacked/report.json").read_bytes())
    assert (report["format"], report["versions"]["chargebay"]) == (1, __version__)
    assert [it["code"] for it in report["findings"] if it["verdict"] == "problem"] == ["swapped"]
    assert b"are swapped" in Path("unpacked/findings.txt").read_bytes()

    config, log = Path("unpacked/chargebay.yaml"), f"unpacked/{report['logs']['Étagère']}"
    original, copy = (load_settings(it).boards["Étagère"] for it in (Path(config.name), config))
    assert copy.bays == original.bays
    assert main(["replay", log, "-c", str(config), "--format", "jsonl"]) == 0
    last = [json.loads(line) for line in capsys.readouterr().out.splitlines()][-2]
    assert (last["bay"], last["state"]) == (1, "charging")
    assert doctor("--log", log, "-c", config) == 1
    assert "are swapped" in doctor.said


def test_a_saved_log_keeps_its_frames_and_loses_all_other_text(doctor):
    lines = board().run(15).splitlines(keepends=True)
    noisy = [b"wifi password: SECRET\r\n", b"SECRET " + lines[0], *lines[1:], b"CB1 SECRET*0000"]
    Path("shelf.log").write_bytes(b"".join(noisy))
    doctor("--log", "shelf.log", "--bundle", "out.zip", board={"port": "unused"})
    assert b"SECRET" not in every_byte(Path("out.zip"))
    with zipfile.ZipFile("out.zip") as bundle:
        assert bundle.read("shelf.log").splitlines()[1:-1] == [line.strip() for line in lines]


def test_lines_may_be_cut_anywhere():
    lines = board().run(2)
    assert b"".join(checked_lines(bytes([byte]) for byte in lines)) == lines.replace(b"\r", b"")


def test_errors_that_name_an_address_are_cleaned_too(doctor):
    port = f"socket://SECRET@127.0.0.1:{free_port()}"
    assert doctor("--bundle", "out.zip", board={"port": port}) == 1
    assert "without a log" in doctor.said
    for private in (b"SECRET", b"127.0.0.1"):
        assert private not in every_byte(Path("out.zip"))


def test_it_overwrites_nothing_and_leaves_no_half_file(doctor, monkeypatch):
    Path("out.zip").write_text("mine")
    assert doctor("--bundle", "out.zip", board={"port": "unused"}) == 2
    assert Path("out.zip").read_text() == "mine"

    def full_disk(*_):
        raise OSError(28, "No space left on device")

    monkeypatch.setattr(zipfile.ZipFile, "writestr", full_disk)
    assert doctor("--bundle", "new.zip") == 1
    assert "No space left" in doctor.said
    assert not Path("new.zip").exists()
