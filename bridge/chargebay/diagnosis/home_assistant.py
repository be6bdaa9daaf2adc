"""What can be known of Home Assistant. It announces itself only as it starts and stops."""

import json
from datetime import datetime

from chargebay.config.settings import Settings
from chargebay.diagnosis.findings import Finding, ok, problem, unchecked, warning
from chargebay.errors import ChargebayError
from chargebay.mqtt.topics import OFFLINE, ONLINE
from chargebay.mqtt.visit import Visit
from chargebay.store.database import read_only

_CODE = "home_assistant"
_START = "Start it, and check that its MQTT integration uses this broker."


def check_home_assistant(settings: Settings, visit: Visit) -> Finding:
    """Return the best evidence: from the broker now, or else from the bridge's store."""
    topic = settings.mqtt.birth_topic
    said = visit.payloads.get(topic)
    if said == ONLINE.encode():
        return ok(_CODE, f"Home Assistant says `online` on {topic}.")
    if said == OFFLINE.encode():
        return problem(_CODE, f"Home Assistant says `offline` on {topic}.", _START)
    noted, when = _noted(settings)
    if noted == ONLINE:
        return ok(
            _CODE,
            f"The bridge last noted Home Assistant as online, on {when}. Whether it still is "
            "cannot be seen from here.",
        )
    if noted == OFFLINE:
        text = f"The bridge heard Home Assistant go offline on {when}, and not come back."
        return warning(_CODE, text, _START)
    return unchecked(
        _CODE,
        "Whether Home Assistant uses this broker cannot be seen: it says so only as it starts.",
        "With the bridge running, look for its bays under Settings > Devices & services > MQTT. "
        "Reload that integration, and the next doctor will know.",
    )


def _noted(settings: Settings) -> tuple[str | None, str]:
    try:
        if not settings.database.exists():
            return None, ""
        rows = read_only(settings.database, "SELECT value FROM facts WHERE key = ?", [_CODE])
        word, at = json.loads(rows[0][0])
        return word, f"{datetime.fromtimestamp(at).astimezone():%Y-%m-%d at %H:%M}"
    except (ChargebayError, OSError, LookupError, ValueError, TypeError, OverflowError):
        return None, ""  # the check of data_dir reports a store that cannot be read
