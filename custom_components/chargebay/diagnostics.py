"""A download for bug reports. The integration holds no login; users' own words are left out."""

from dataclasses import asdict
from typing import Any

from homeassistant.components.diagnostics import async_redact_data
from homeassistant.core import HomeAssistant

from .bridge.complaints import bad_topics
from .cells.library import LIBRARY
from .overview import describe_cells
from .registries import find_device
from .runtime import ChargebayConfigEntry
from .station.summary import summarise

_PRIVATE = {"name", "bay_name", "notes"}


async def async_get_config_entry_diagnostics(
    hass: HomeAssistant, entry: ChargebayConfigEntry
) -> dict[str, Any]:
    """Return what the integration knows of one bridge."""
    station = entry.runtime_data
    link = station.link
    report = {
        "topic": link.topic,
        "online": link.online,
        "has_device": find_device(hass, station.identifier) is not None,
        "incompatible_api": link.incompatible_api,
        "info": link.info and asdict(link.info),
        "availability": link.availability,
        "statuses": {place: asdict(status) for place, status in link.statuses.items()},
        "summary": asdict(summarise(link)),
        "memory": station.memory.as_dict(),
        "bad_topics": sorted(t for t in bad_topics(hass) if t.startswith(f"{link.topic}/")),
        "cells": describe_cells(hass, hass.data[LIBRARY].cells.values()),
    }
    return async_redact_data(report, _PRIVATE)
