"""`run` needs nothing that Windows lacks. Windows itself is not run."""

import sys
from pathlib import Path

from chargebay.simulator import Server, TcpPort
from stack.paths import CACHE, ROOT
from stack.process import Process
from tests.packaging.running import TOOLS, output_of, wait_for_status, write_config


def test_it_monitors_controls_and_stores(board, broker, mqtt, tmp_path, monkeypatch):
    monkeypatch.setenv("XDG_STATE_HOME", str(tmp_path))
    monkeypatch.setenv("NOTIFY_SOCKET", str(tmp_path / "notify"))
    command = [sys.executable, "-P", Path(__file__).with_name("without_posix.py"), "run"]

    with Server(board, TcpPort(), speed=10) as server:
        write_config(tmp_path, broker, server.url)
        with Process("The bridge", command, tmp_path) as bridge:
            wait_for_status(bridge, mqtt, state="charging")
            mqtt.publish("chargebay/home/shelf/1/set/charging", "OFF")
            wait_for_status(bridge, mqtt, state="disabled")

    assert bridge.log().endswith("Stopped.\n")
    assert "Traceback" not in bridge.log()
    assert "WARNING" not in bridge.log()
    assert (tmp_path / "chargebay/home.sqlite3").stat().st_size


def test_all_that_it_imports_type_checks_for_windows():
    options = ["--platform=win32", "--cache-dir", CACHE / "mypy-win32"]
    modules = ["--module=chargebay.cli.main", "--module=chargebay.cli.run"]

    assert output_of(TOOLS / "mypy", *options, *modules, cwd=ROOT).startswith("Success")
