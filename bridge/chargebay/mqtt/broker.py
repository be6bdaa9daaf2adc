"""A thread that keeps the bridge connected. Nothing here ever makes the reading wait."""

import logging
import socket
import threading
from collections.abc import Callable
from typing import Any, Protocol

from paho.mqtt.client import Client, MQTTMessage
from paho.mqtt.reasoncodes import ReasonCode
from paho.mqtt.subscribeoptions import SubscribeOptions

from chargebay.config.settings import MqttSettings
from chargebay.mqtt.client import KEEPALIVE_S, new_client, tls_context, why_not_connected
from chargebay.mqtt.topics import OFFLINE
from chargebay.notices import Notice
from chargebay.pipeline.inbox import Inbox

_LOGGER = logging.getLogger(__name__)

_RETRY_S = 2.0
_GOODBYE_S = 2.0


class Session:
    """One connection. Nothing that was published on it is sent again on the next."""

    def __init__(self, client: Client, after_outage: bool) -> None:
        self._client = client
        self.after_outage = after_outage

    def publish(self, topic: str, payload: str, *, retain: bool = False, qos: int = 0) -> int:
        """Queue a message, and return the id with which it will be acknowledged."""
        return self._client.publish(topic, payload, qos, retain).mid

    def subscribe(self, topic: str, *, retain_as_published: bool = False) -> None:
        options = SubscribeOptions(qos=1, retainAsPublished=retain_as_published)
        self._client.subscribe(topic, options=options)


class Listener(Protocol):
    """Hears of the broker, in the thread that serves the inbox."""

    def connected(self, session: Session) -> None: ...
    def disconnected(self) -> None: ...
    def received(self, topic: str, payload: bytes, retained: bool) -> None: ...
    def acknowledged(self, message_id: int) -> None: ...


class Broker:
    """Connects, with `offline` as the last will, and reconnects for ever.

    Each connection gets a new client. Paho's own reconnection would resend events at once, before
    Home Assistant is back to hear them.
    """

    def __init__(
        self,
        settings: MqttSettings,
        client_id: str,
        will_topic: str,
        inbox: Inbox,
        listener: Listener,
    ) -> None:
        self._settings = settings
        self._context = tls_context(settings.tls) if settings.tls else None
        self._client_id = client_id
        self._will_topic = will_topic
        self._post, self._post_reply = inbox.post, inbox.post_reply
        self._listener = listener
        self._notice = Notice(_LOGGER)
        self._client: Client | None = None
        self._stopping = threading.Event()
        self._thread = threading.Thread(target=self._run, name="broker", daemon=True)

    def start(self) -> None:
        self._thread.start()

    def stop(self) -> None:
        """Send what is queued and disconnect, without the last will."""
        self._stopping.set()
        if client := self._client:
            client.disconnect()
            self._thread.join(_GOODBYE_S)

    def _run(self) -> None:
        while not self._stopping.is_set():
            problem = self._connection()
            self._post(self._listener.disconnected)
            if not self._stopping.is_set():
                self._notice.report(problem)
            self._stopping.wait(_RETRY_S)

    def _connection(self) -> str:
        """Connect, and return why the connection ended."""
        settings, ended = self._settings, threading.Event()
        problems: list[str] = []

        def on_connect(client: Client, _: Any, __: Any, reason: ReasonCode, ___: Any) -> None:
            if reason.is_failure:
                problems.append(why_not_connected(settings, reason))
                return
            problems.append(f"The connection to the broker at {settings.host} was lost.")
            _LOGGER.info("Connected to the broker at %s:%d.", settings.host, settings.port)
            self._client = client
            self._post(self._listener.connected, Session(client, bool(self._notice.problem)))
            self._notice.clear()

        def on_disconnect(_: Client, __: Any, ___: Any, reason: ReasonCode, ____: Any) -> None:
            hung = reason == "Keep alive timeout"
            problems.append(why_not_connected(settings, reason if hung else None))
            ended.set()

        client = self._new_client(on_connect, on_disconnect)
        try:
            client.connect(settings.host, settings.port, KEEPALIVE_S)
        except OSError as error:
            return why_not_connected(settings, error)
        client.loop_start()
        while not ended.wait(KEEPALIVE_S) and client.socket():
            pass
        self._client = None
        client.loop_stop()
        return problems[0] if problems else why_not_connected(settings, None)

    def _new_client(self, on_connect: Callable[..., None], on_end: Callable[..., None]) -> Client:
        def on_message(_: Client, __: Any, message: MQTTMessage) -> None:
            self._post(self._listener.received, message.topic, message.payload, message.retain)

        def on_publish(_: Client, __: Any, message_id: int, *___: Any) -> None:
            # Paho holds a lock here that `publish` needs, so waiting for room would deadlock.
            self._post_reply(self._listener.acknowledged, message_id)

        def on_socket_open(_: Client, __: Any, opened: Any) -> None:
            opened.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)

        client = new_client(self._settings, self._client_id, self._context)
        client.will_set(self._will_topic, OFFLINE, qos=1, retain=True)
        client.on_connect, client.on_disconnect = on_connect, on_end
        client.on_message, client.on_socket_open = on_message, on_socket_open
        client.on_publish = on_publish
        return client
