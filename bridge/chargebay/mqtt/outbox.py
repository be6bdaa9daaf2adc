"""Sends the journal's events in order, and drops each once the broker has it."""

import logging
import time

from chargebay.mqtt.broker import Session
from chargebay.mqtt.payloads import compact_json
from chargebay.mqtt.topics import Node
from chargebay.notices import Notice
from chargebay.pipeline.board import Report
from chargebay.store.history import iso_time
from chargebay.store.journal import MOST_EVENTS, Journal, Place, QueuedEvent

_LOGGER = logging.getLogger(__name__)

_MOST_IN_FLIGHT = 16


class Outbox:
    """At most one event of a bay is in flight, so a redelivery always repeats the bay's last id."""

    def __init__(self, bridge: Node, instance: str, journal: Journal) -> None:
        self._instance = instance
        self._bridge = bridge
        self._journal = journal
        self._in_flight: dict[int, QueuedEvent] = {}
        self._overflow = Notice(_LOGGER)

    def add(self, board: str, report: Report) -> None:
        """Queue a report's events."""
        journal, status = self._journal, report.status
        for event in report.events:
            number = journal.next_event_number()
            payload = {
                "event_type": event.type,
                "id": f"{self._instance}-{number}",
                "number": number,
                "time": iso_time(time.time()),
                "bay_name": report.bay.settings.name,
                "fault": event.fault,
                "warning": event.warning,
                "reason": event.reason or status.reason,
                "voltage": status.voltage,
                "charged_mah": status.charged_mah,
                "charged_wh": status.charged_wh,
            }
            if len(journal.events) == MOST_EVENTS:
                self._overflow.report(
                    f"Over {MOST_EVENTS} events are waiting; the oldest are lost."
                )
            journal.events.append(
                QueuedEvent(number, board, report.bay.number, compact_json(payload))
            )

    def send(self, session: Session) -> None:
        """Send the next events, if the last ones have arrived. Commit the journal first."""
        if self._in_flight:
            return
        bays: set[Place] = set()
        for event in self._journal.events:
            if (event.board, event.bay) in bays or len(bays) == _MOST_IN_FLIGHT:
                break
            bays.add((event.board, event.bay))
            topic = self._bridge.board(event.board).bay(event.bay) / "event"
            self._in_flight[session.publish(topic, event.payload, qos=1)] = event
        if not bays:
            self._overflow.clear()

    def acknowledged(self, message_id: int) -> bool:
        """Drop an event that has arrived, and tell whether it was the last in flight."""
        event = self._in_flight.pop(message_id, None)
        if event and event in self._journal.events:
            self._journal.events.remove(event)
        return event is not None and not self._in_flight

    def disconnected(self) -> None:
        self._in_flight.clear()
