"""Ties the MQTT parts to the comings and goings of the broker and of Home Assistant."""

import os
import time
from collections.abc import Callable

from chargebay.config.settings import Settings
from chargebay.mqtt.audience import SETTLE_S, Audience
from chargebay.mqtt.broker import Broker, Session
from chargebay.mqtt.devices import Devices
from chargebay.mqtt.outbox import Outbox
from chargebay.mqtt.payloads import MAX_INFO_BYTES, json_object
from chargebay.mqtt.retained import Retained
from chargebay.mqtt.rivals import RivalCheck
from chargebay.mqtt.topics import OFFLINE, ONLINE
from chargebay.pipeline.inbox import Inbox
from chargebay.store.journal import Journal


class MqttSink:
    """Listens to the broker. Commands and requests go on to `on_command`."""

    def __init__(
        self,
        settings: Settings,
        journal: Journal,
        inbox: Inbox,
        on_command: Callable[[Session, str, bytes, bool], None],
    ) -> None:
        self._birth_topic = settings.mqtt.birth_topic
        self._journal = journal
        self._on_command = on_command
        self.retained = Retained()
        instance = os.urandom(4).hex()  # of this run, so that no two bridges evict each other
        self.devices = Devices(settings, instance, self.retained, journal.facts)
        self.node = self.devices.node
        self.outbox = Outbox(self.node, instance, journal)
        self._audience = Audience(settings.mqtt.birth_grace_s, journal.facts)
        self._rivals = RivalCheck(self.node, instance)
        client_id = f"chargebay-{instance}"
        self.broker = Broker(settings.mqtt, client_id, self.node.availability, inbox, self)
        self._session: Session | None = None

    def tick(self, now: float) -> None:
        self.devices.show_info()
        self._announce_if_cleared(now)
        self.send_events(now)

    def send_events(self, now: float) -> None:
        """Send waiting events if they would be heard. They must have been committed."""
        if (
            (session := self.retained.session)
            and self._audience.listening(now)
            and now >= self.devices.discovered_at + SETTLE_S
        ):
            self.outbox.send(session)

    def close(self) -> None:
        if session := self.retained.session:
            session.publish(self.node.availability, OFFLINE, retain=True)
        self.broker.stop()

    def connected(self, session: Session) -> None:
        self._session, now = session, time.monotonic()
        self._audience.connected(now, after_outage=session.after_outage)
        for topic in ("info", "response", "availability"):
            session.subscribe(self.node / topic)
        for topic in ("request", "+/+/set/+"):
            session.subscribe(self.node / topic, retain_as_published=True)
        session.subscribe(self._birth_topic)
        self._rivals.begin(session, now)

    def disconnected(self) -> None:
        self._session = self.retained.session = None
        self._audience.disconnected()
        self.outbox.disconnected()

    def acknowledged(self, message_id: int) -> None:
        if self.outbox.acknowledged(message_id):
            self._journal.commit()
            self.send_events(time.monotonic())

    def received(self, topic: str, payload: bytes, retained: bool) -> None:
        session, now = self._session, time.monotonic()
        if session is None:
            return
        if topic == self._birth_topic:
            if self._audience.heard(now, payload[:16].decode(errors="replace"), retained=retained):
                self._publish_everything()
            self._journal.commit()
        elif topic == self.node.availability:
            self._saw_availability(session, payload, retained=retained)
        elif topic == self.node / "info":
            self._saw_info(payload, retained=retained)
        elif topic == self.node / "response":
            self._rivals.saw_response(json_object(payload))
        elif (ping := json_object(payload)).get("action") == "ping":
            self._rivals.saw_ping(session, ping.get("id"))
            self._announce_if_cleared(now)
        elif self.retained.session:
            self._on_command(session, topic.removeprefix(self.node / ""), payload, retained)

    def _saw_info(self, payload: bytes, *, retained: bool) -> None:
        info = json_object(payload, MAX_INFO_BYTES)
        if retained:
            self.devices.withdraw_listed(info)
        else:
            self._rivals.saw_new_info(info)

    def _saw_availability(self, session: Session, payload: bytes, *, retained: bool) -> None:
        online = payload == ONLINE.encode()
        if retained and online:
            self._rivals.saw_old_online()
        elif not retained and not online and self.retained.session:
            # The will of an earlier connection can arrive after this one has said `online`.
            session.publish(self.node.availability, ONLINE, retain=True)

    def _announce_if_cleared(self, now: float) -> None:
        if self._session and self._rivals.cleared(now):
            self.retained.session = self._session
            self.devices.send_removals()
            self._publish_everything()

    def _publish_everything(self) -> None:
        self.retained.republish()
        if session := self.retained.session:  # last, so that nothing stale is ever available
            session.publish(self.node.availability, ONLINE, retain=True)
