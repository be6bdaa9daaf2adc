"""Running commands, and watching what a bridge publishes."""

import json
import subprocess
import sys
from pathlib import Path

import yaml

TOOLS = Path(sys.executable).parent


def finished(*command, **options):
    return subprocess.run(
        command, stdin=subprocess.DEVNULL, capture_output=True, text=True, check=False, **options
    )


def output_of(*command, **options):
    """Return what a command prints, which must succeed."""
    done = finished(*command, **options)
    assert done.returncode == 0, f"{command}\n{done.stdout}{done.stderr}"
    return done.stdout


def write_config(folder, broker, port):
    """Write a configuration that leaves `data_dir` to the environment."""
    settings = {"mqtt": {"port": broker.port}, "boards": {"shelf": {"port": port, "control": True}}}
    path = folder / "chargebay.yaml"
    path.write_text(yaml.safe_dump(settings))
    return path


def wait_for_status(bridge, mqtt, **values):
    """Wait until the only bay has these values, and return its status."""

    def matching():
        status = json.loads(mqtt.last("chargebay/+/+/1/state") or "{}")
        return status if values.items() <= status.items() else None

    return bridge.wait_for(matching, f"a status with {values}")


def wait_for_log(bridge, words):
    bridge.wait_for(lambda: words in bridge.log(), f"{words!r} in the log")
