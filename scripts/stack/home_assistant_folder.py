"""The configuration folder of a new Home Assistant that keeps to loopback."""

import json
import shutil
from datetime import UTC, datetime
from pathlib import Path

from stack.loopback import HOST
from stack.paths import ROOT

# `default_config` is left out because it scans the network.
_CONFIGURATION = """\
automation: !include automations.yaml
config:
energy:
history:
logbook:
logger:
  logs: # These miss the system libraries for cameras and speech, which nothing here uses.
    haffmpeg: critical
    homeassistant.components.camera.img_util: critical
recorder:
  commit_interval: 1
"""


def lay_out(folder: Path, port: int, extra_yaml: str) -> None:
    """Write what Home Assistant must find at its first start."""
    (folder / "configuration.yaml").write_text(_CONFIGURATION + extra_yaml, encoding="utf-8")
    (folder / "automations.yaml").write_text("[]\n", encoding="utf-8")

    # An address set in YAML is only on trial, and would revert to all interfaces.
    address = {
        "server_host": [HOST],
        "server_port": port,
        "cors_allowed_origins": [],
        "ip_ban_enabled": False,
        "login_attempts_threshold": -1,
        "ssl_peer_certificate_remote": False,
        "ssl_profile": "modern_v6",
        "use_x_frame_options": True,
        "created_at": datetime.now(UTC).isoformat(),
        "error": None,
        "error_message": None,
    }
    _store(
        folder, "http", (3, 2), {"stable": address, "pending": None, "yaml_migration_done": True}
    )

    # Multicast DNS would join the real network. Linux and macOS name loopback differently.
    _store(folder, "core.network", (1, 1), {"configured_adapters": ["lo", "lo0"]})

    # These onboarding steps would set up cloud integrations.
    _store(folder, "onboarding", (4, 1), {"done": ["core_config", "analytics", "integration"]})

    # Unless it finds itself disabled, the marketplace polls the internet.
    marketplace = {
        "entry_id": "marketplace",
        "domain": "marketplace",
        "title": "Marketplace",
        "source": "system",
        "version": 1,
        "data": {},
        "disabled_by": "user",
    }
    _store(folder, "core.config_entries", (1, 1), {"entries": [marketplace]})


def copy_in(folder: Path, part: str) -> None:
    """Copy a folder of the checkout to the same place in the configuration, as HACS would."""
    shutil.copytree(ROOT / part, folder / part, ignore=shutil.ignore_patterns("__pycache__"))


def _store(folder: Path, key: str, version: tuple[int, int], data: object) -> None:
    path = folder / ".storage" / key
    path.parent.mkdir(exist_ok=True)
    content = {"version": version[0], "minor_version": version[1], "key": key, "data": data}
    path.write_text(json.dumps(content), encoding="utf-8")
