"""Finds the bridges under a topic prefix."""

import asyncio
from contextlib import suppress

from homeassistant.components import mqtt
from homeassistant.core import HomeAssistant, callback

from .complaints import complain
from .messages import Info
from .payloads import IncompatibleBridgeError, PayloadError, read_info

FIRST_ANSWER_S = 5.0
OTHER_ANSWERS_S = 0.5


async def async_search(hass: HomeAssistant, prefix: str) -> dict[str, Info | None]:
    """Return each bridge's retained info by the bridge's topic: None for an incompatible one."""
    found: dict[str, Info | None] = {}
    answered = asyncio.Event()

    @callback
    def received(message: mqtt.ReceiveMessage) -> None:
        topic = message.topic.removesuffix("/info")
        try:
            found[topic] = read_info(message.payload)
        except IncompatibleBridgeError:
            found[topic] = None
        except PayloadError as error:
            complain(hass, message.topic, error)
            return
        answered.set()

    unsubscribe = await mqtt.async_subscribe(hass, f"{prefix}/+/info", received, encoding=None)
    try:
        with suppress(TimeoutError):
            await asyncio.wait_for(answered.wait(), FIRST_ANSWER_S)
            await asyncio.sleep(OTHER_ANSWERS_S)
    finally:
        unsubscribe()
    return found
