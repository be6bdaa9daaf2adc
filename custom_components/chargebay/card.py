"""Serves the card, and lists it among the dashboards' resources."""

import asyncio
import hashlib
from pathlib import Path
from typing import Any

from homeassistant.components.http.server import StaticPathConfig
from homeassistant.components.lovelace.const import LOVELACE_DATA
from homeassistant.components.lovelace.resources import ResourceStorageCollection
from homeassistant.core import HomeAssistant
from homeassistant.helpers.singleton import singleton

from .const import DOMAIN, LOGGER

CARD_FILE = Path(__file__).parent / "frontend" / "chargebay-card.js"
_CARD_URL = f"/{DOMAIN}/{CARD_FILE.name}"


async def async_serve(hass: HomeAssistant) -> None:
    """Serve the card. It gets no long cache time, as its address in YAML mode has no version."""
    path = StaticPathConfig(_CARD_URL, str(CARD_FILE), cache_headers=False)
    await hass.http.async_register_static_paths([path])


async def async_register(hass: HomeAssistant) -> None:
    """Leave exactly one resource for the card, with an address that changes when the card does."""
    try:
        url = f"{_CARD_URL}?v={await hass.async_add_executor_job(_fingerprint)}"
    except OSError as error:
        LOGGER.error("The card cannot be read. Install Chargebay again: %s", error)
        return
    resources = hass.data[LOVELACE_DATA].resources
    async with _lock(hass):
        listed = await _async_listed(hass)
        if not isinstance(resources, ResourceStorageCollection):
            if not listed:
                LOGGER.warning(
                    "Dashboard resources are in YAML. To use the card, add "
                    "{url: %s, type: module} to `lovelace: resources:` in configuration.yaml",
                    _CARD_URL,
                )
            return
        fields = {"res_type": "module", "url": url}
        if not listed:
            await resources.async_create_item(fields)
        elif listed[0]["url"] != url:
            await resources.async_update_item(listed[0]["id"], fields)
        for surplus in listed[1:]:
            await resources.async_delete_item(surplus["id"])


async def async_unregister(hass: HomeAssistant) -> None:
    """Remove the card's resource, where resources can be written to."""
    lovelace = hass.data.get(LOVELACE_DATA)
    if lovelace and isinstance(lovelace.resources, ResourceStorageCollection):
        for item in await _async_listed(hass):
            await lovelace.resources.async_delete_item(item["id"])


async def _async_listed(hass: HomeAssistant) -> list[dict[str, Any]]:
    resources = hass.data[LOVELACE_DATA].resources
    await resources.async_get_info()  # loads the collection
    return [item for item in resources.async_items() if item["url"].split("?")[0] == _CARD_URL]


@singleton(f"{DOMAIN}_card_lock")
def _lock(hass: HomeAssistant) -> asyncio.Lock:
    """Entries are set up side by side, and each would add the resource."""
    return asyncio.Lock()


def _fingerprint() -> str:
    return hashlib.sha256(CARD_FILE.read_bytes()).hexdigest()[:12]
