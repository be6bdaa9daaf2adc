"""Puts each of a bridge's events on Home Assistant's bus once, and adds `all_done`."""

from collections import deque
from dataclasses import asdict
from datetime import datetime
from typing import Any

from homeassistant.config_entries import ConfigEntry
from homeassistant.core import CALLBACK_TYPE, CoreState, HomeAssistant, callback
from homeassistant.helpers.event import async_call_later
from homeassistant.helpers.start import async_at_started
from homeassistant.util import dt as dt_util

from ..bridge.link import Link, Listeners
from ..bridge.messages import BayEvent
from ..bridge.payloads import MOST_BAYS
from ..const import EVENT_CHARGEBAY
from ..registries import device_name, find_device
from .memory import Memory
from .summary import summarise

SETTLE_S = 2.0  # events that waited out an outage come in a burst, and are one "all done"
_MOST_HELD = 10_000
_ENDINGS = ("charge_complete", "stop_voltage_reached")


class Relay:
    """`all_done` takes a charge that ended, so states alone, as after a restart, never fire it."""

    def __init__(self, hass: HomeAssistant, entry: ConfigEntry, link: Link, memory: Memory) -> None:
        self._hass = hass
        self._entry = entry
        self._link = link
        self._memory = memory
        self.events: Listeners[[str, BayEvent]] = Listeners()  # those that were not repeats
        self._held: deque[tuple[str, BayEvent]] = deque(maxlen=_MOST_HELD)
        self._cancel_check: CALLBACK_TYPE | None = None
        link.events.add(self._received)
        link.changes.add(self._check_soon)
        entry.async_on_unload(async_at_started(hass, self._started))
        entry.async_on_unload(self._forget_check)

    @property
    def _automations_listen(self) -> bool:
        return self._hass.state is CoreState.running

    def _received(self, place: str, event: BayEvent) -> None:
        self._held.append((place, event))
        if self._automations_listen:
            self._release()

    @callback
    def _started(self, _: HomeAssistant) -> None:
        self._release()

    def _release(self) -> None:
        last_ids = self._memory.last_event_ids
        while self._held:
            place, event = self._held.popleft()
            if last_ids.get(place) == event.id:
                continue
            last_ids.pop(place, None)
            last_ids[place] = event.id
            if len(last_ids) > MOST_BAYS:
                del last_ids[next(iter(last_ids))]
            self._memory.charge_ended |= event.event_type in _ENDINGS
            self._memory.save()
            self._fire_for_bay(place, event)
            self.events.tell(place, event)
            self._forget_check()
        self._check_soon()

    def _fire_for_bay(self, place: str, event: BayEvent) -> None:
        bay = self._link.bays.get(place)
        device = find_device(self._hass, bay.identifier) if bay else None
        name = device_name(device, event.bay_name or place)
        data = asdict(event) | {"time": event.time.isoformat(), "name": name}
        del data["bay_name"]
        self._fire(data | {"device_id": device and device.id})

    def _check_soon(self) -> None:
        if self._memory.charge_ended and self._automations_listen and not self._cancel_check:
            self._cancel_check = async_call_later(self._hass, SETTLE_S, self._check)

    @callback
    def _forget_check(self) -> None:
        if self._cancel_check:
            self._cancel_check()
            self._cancel_check = None

    @callback
    def _check(self, now: datetime) -> None:
        self._cancel_check = None
        summary = summarise(self._link)
        if summary.all_done or summary.all_empty:
            self._memory.charge_ended = False
            self._memory.save()
        if summary.all_done:
            time = dt_util.as_utc(now).isoformat(timespec="seconds")
            self._fire({"event_type": "all_done", "time": time, "bays_ready": summary.ready})

    def _fire(self, data: dict[str, Any]) -> None:
        """Fire an event, which is the bridge's own unless `data` names another device."""
        device = find_device(self._hass, str(self._entry.unique_id))
        device_id, name = device and device.id, device_name(device, self._entry.title)
        station = {"device_id": device_id, "name": name, "bridge_device_id": device_id}
        self._hass.bus.async_fire(EVENT_CHARGEBAY, station | data)
