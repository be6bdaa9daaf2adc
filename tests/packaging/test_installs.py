"""Installed outside the checkout as users install it, and then used from a folder of its own."""

import tarfile
import zipfile

import pytest

from chargebay import __version__
from install.environments import BRIDGE_PINS, UV
from stack.process import Process
from tests.packaging.running import TOOLS, output_of, wait_for_status


@pytest.fixture(scope="session")
def dist(repository, tmp_path_factory):
    """`uv build` makes the sdist, and then the wheel from that."""
    folder = tmp_path_factory.mktemp("dist")
    output_of(UV, "build", "--out-dir", folder, repository)
    return folder


def test_the_sdist_and_the_wheel_hold_the_bridge_and_the_sketch_and_no_more(dist, repository):
    def files(folder):
        found = (repository / folder).rglob("*")
        return {str(path.relative_to(repository / folder)) for path in found if path.is_file()}

    bridge, sketch = files("bridge/chargebay"), files("firmware/chargebay")
    with tarfile.open(next(dist.glob("*.tar.gz"))) as sdist:
        in_sdist = {name.partition("/")[2] for name in sdist.getnames()}
    with zipfile.ZipFile(next(dist.glob("*.whl"))) as wheel:
        in_wheel = {name for name in wheel.namelist() if ".dist-info/" not in name}

    assert in_sdist == (
        {f"bridge/chargebay/{name}" for name in bridge}
        | {f"firmware/chargebay/{name}" for name in sketch}
        | {".gitignore", "LICENSE", "PKG-INFO", "README.md", "pyproject.toml"}
    )
    assert in_wheel == (
        {f"chargebay/{name}" for name in bridge}
        | {f"chargebay/flashing/chargebay/{name}" for name in sketch}
    )


# Each source on each Python. pipx gets one turn, as it is slow.
@pytest.mark.parametrize(
    ("installer", "source", "version"),
    [
        ("pipx", "wheel", "3.11"),
        ("uv", "git", "3.14"),
        ("uv", "git", "3.11"),
        ("uv", "wheel", "3.14"),
    ],
)
def test_it_runs_init_doctor_and_run(
    installer,
    source,
    version,
    pythons,
    repository,
    broker,
    mqtt,
    server,
    tmp_path,
    monkeypatch,
    request,
):
    for name in ("PIPX_HOME", "PIPX_MAN_DIR", "UV_TOOL_DIR", "XDG_STATE_HOME"):
        monkeypatch.setenv(name, str(tmp_path / name.lower()))
    for name in ("PIPX_BIN_DIR", "UV_TOOL_BIN_DIR"):
        monkeypatch.setenv(name, str(tmp_path / "bin"))
    for name in ("PIP_CONSTRAINT", "UV_CONSTRAINT"):
        monkeypatch.setenv(name, BRIDGE_PINS.as_uri())
    monkeypatch.delenv("PYTHONPATH", raising=False)
    monkeypatch.chdir(tmp_path)
    install = {"pipx": [TOOLS / "pipx", "install", "--backend=pip"], "uv": [UV, "tool", "install"]}
    package = f"git+{repository.as_uri()}"
    if source == "wheel":
        package = next(request.getfixturevalue("dist").glob("*.whl"))
    chargebay = tmp_path / "bin/chargebay"

    output_of(*install[installer], "--python", pythons[version], package)

    assert list(chargebay.resolve().parents[1].glob(f"lib/python{version}/site-packages/chargebay"))
    assert output_of(chargebay, "--version") == f"chargebay {__version__}\n"
    mqtt.publish("homeassistant/status", "online", retain=True)
    answers = ["--chip", "TP4056", "--r-prog", "122", "--broker", f"{broker.host}:{broker.port}"]
    output_of(chargebay, "init", "--port", server.url, *answers)
    assert "No problem" in output_of(chargebay, "doctor")
    with Process("The bridge", [chargebay, "run"], tmp_path) as bridge:
        status = wait_for_status(bridge, mqtt, state="charging", phase="constant_current")
    assert status["current"] == pytest.approx(1, abs=0.05)
    assert bridge.log().endswith("Stopped.\n")
    assert "Warning" not in bridge.log()  # such as a DeprecationWarning on the newer Python
