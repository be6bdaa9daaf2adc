import re
import subprocess
import sys
from pathlib import Path

import pytest
import serial
import yaml

from chargebay.cli.main import main
from chargebay.cli.scenario_file import read_scenario
from chargebay.config.load import load_settings
from chargebay.simulator import Mode
from chargebay.simulator.scenario import build_board

MANUAL = (Path(__file__).parents[3] / "docs/simulator.md").read_text(encoding="utf-8")


def example(language):
    return re.search(f"```{language}\n(.*?)```", MANUAL, re.DOTALL)[1]


@pytest.fixture(autouse=True)
def _in_a_folder_of_its_own(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def board_of(text):
    Path("scenario.yaml").write_text(text, encoding="utf-8")
    return build_board(read_scenario(Path("scenario.yaml")))


def test_the_manuals_scenario_does_what_it_says():
    board = board_of(example("yaml"))
    torch, clone = board.bays.values()
    board.run(5)
    assert (torch.mode, clone.mode) == (Mode.CONSTANT_CURRENT, Mode.EMPTY)
    board.run(145)
    assert (torch.mode, clone.mode) == (Mode.TEMP_LOW, Mode.CONSTANT_CURRENT)
    assert b"seq=0 ms=500 bay=1" in board.run(3500)
    assert (torch.mode, torch.completions) == (Mode.EMPTY, 1)
    assert clone.cell.ocv_mv > 4250


def test_the_manuals_python_runs():
    names = {}
    exec(example("python"), names)
    assert names["bay"].completions == 1


def test_every_key_reaches_the_model():
    text = """
    {id: AB12, seed: 3, hello: no, start_ms: 5, start_seq: 9, drop_share: 0.1, damage_share: 0.1,
     bays: {4: {name: Фонарь, chip: HX8601, tolerance: yes, part: {knee_mv: 50}, r_prog: 2k2,
       capacity_mah: 800, ntc: {r25: 100k, r1: 47k, beta: 3950, kind: ptc, in_pack: yes},
       series_resistance: 55m, trip_mv: 4300, capacitor_uf: 22, bat_load: 300k, bat_pull_up: 100k,
       pins: [prog], step_mv: 5, control: yes, cell: {dead: yes, resistance: 0.3}, load_ma: 7}},
     script: [{at: 1, error: i2c_hung}, {at: 2 s, error: none, silent: yes},
       {at: 1s, bay: 4, supply_mv: 4500, supply_resistance: 1, ambient_c: 30, cooling_k_per_w: 99,
        thermistor_fault: short, noise_mv: 9, gain: {bat: 2}, offset_mv: {prog: -3}, ce: off,
        reference_gain: 1.1, floating: [chrg], prog_open: yes, tripped: no, status_swapped: yes,
        silent: yes}]}
    """
    board = board_of(text)
    assert board.run(3) == board_of(text).run(3)
    bay = board.bays[4]
    assert (board.board_id, board.error, board.silent) == ("AB12", None, True)
    assert (bay.cell.capacity_mah, bay.cell.load_ma, bay.cell.ocv_mv) == (800, 7, 2000)
    assert (bay.charger.r_prog_ohm, bay.charger.part.knee_mv, bay.mode) == (2200, 50, Mode.DISABLED)
    assert bay.charger.part.float_mv != 4200
    assert (bay.sensor.divider.r2_ohm, bay.sensor.fault) == (None, "short")
    assert (bay.wiring.gain, bay.wiring.floating) == ({"bat": 2}, ["chrg"])


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "line 1: bays: missing"),
        ("bays:", "there is no bay"),
        ("version: 2\nbays: {1: {}}", "reads version 1"),
        ("bays:\n  1: {chpi: tp4056}", "line 2: bays.1.chpi: unknown key. Did you mean chip?"),
        ("bays:\n  1: {pins: bat}", "expected a list"),
        ("bays:\n  1: {cell: {percent: 5, voltage_mv: 3000}}", "Keep one"),
        ("bays: {1: {}}\nscript:\n- {at: soon}", "line 3: script.0.at: 'soon' is not a time"),
        ("bays: {1: {}}\nscript:\n- {bay: 1}", "line 3: script.0.at: missing"),
        ("bays: {1: {}}\nscript:\n- {at: 1, bay: 2}", "line 3: script.0.bay: there is no bay 2"),
        ("bays: {1: {}}\nscript:\n- {at: 1, cell: none}", "Add `bay`"),
        ("bays: {1: {}}\nscript:\n- restart", "expected a step"),
        ("bays: {1: {}}\nscript:\n- {at: 1, bay: 1, thermistor_c: 9}", "has no thermistor"),
    ],
)
def test_a_wrong_scenario_names_the_place_and_the_mend(text, message, capsys):
    Path("wrong.yaml").write_text(text)
    assert main(["simulate", "wrong.yaml", "--log", "-", "--duration", "1"]) == 2
    assert message in capsys.readouterr().err


def test_a_log_and_its_configuration_replay(capsys):
    assert main(["simulate", "--log", "a.log", "--duration", "15", "--write-config", "c.yaml"]) == 0
    assert Path("a.log").read_bytes().count(b" seq=") == 15 * 4 * 8
    assert main(["replay", "a.log", "--config", "c.yaml"]) == 0
    assert "Torch" in capsys.readouterr().out


def test_a_users_files_are_left_alone(capsys):
    Path("mine").write_text("boards: {}")
    quick = ["simulate", "--duration", "1"]
    assert main([*quick, "--log", "mine"]) == 1
    assert main([*quick, "--log", "-", "--write-config", "mine"]) == 2
    assert Path("mine").read_text() == "boards: {}"
    assert "left alone" in capsys.readouterr().err
    for _ in range(2):
        assert main([*quick, "--log", "-", "--write-config", "its.yaml"]) == 0


def test_an_endless_log_is_refused(capsys):
    assert main(["simulate", "--log", "a.log"]) == 2
    assert "Add --duration" in capsys.readouterr().err


def test_it_serves_on_the_port_that_its_configuration_names_and_cleans_up():
    command = ["-m", "chargebay", "simulate", "--pty", "tty", "--write-config", "c.yaml"]
    with subprocess.Popen([sys.executable, *command], stderr=subprocess.PIPE) as process:
        try:
            assert b"Simulating 8 bays" in process.stderr.readline()
            assert list(load_settings(Path("c.yaml")).boards) == ["shelf"]
            port = yaml.safe_load(Path("c.yaml").read_text())["boards"]["shelf"]["port"]
            with serial.serial_for_url(port, timeout=30) as link:
                assert link.read_until(b"bay=8").endswith(b"bay=8")
        finally:
            process.terminate()
        assert process.wait() == 0
    assert not Path("tty").is_symlink()
