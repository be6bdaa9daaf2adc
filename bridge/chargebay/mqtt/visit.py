"""Visits the broker. It only listens, so neither Home Assistant nor a running bridge notices."""

import os
import time
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

from paho.mqtt.client import Client, MQTTMessage
from paho.mqtt.enums import MQTTErrorCode
from paho.mqtt.reasoncodes import ReasonCode

from chargebay.config.settings import MqttSettings
from chargebay.mqtt.client import new_client, tls_context, why_not_connected

ANSWER_S = 6.0
_RETAINED_S = 0.3  # of quiet, after which the broker has sent all that it retains
_KEEPALIVE_S = 30


@dataclass
class Visit:
    """`problem` has the cause and the mend, if the broker would not have us."""

    problem: str | None = None
    payloads: dict[str, bytes] = field(default_factory=dict)
    refused_topics: list[str] = field(default_factory=list)


def visit_broker(settings: MqttSettings, topics: Sequence[str] = ()) -> Visit:
    """Log in as the bridge would, and collect what is retained on `topics`."""
    context = tls_context(settings.tls) if settings.tls else None
    client = new_client(settings, f"chargebay-visit-{os.urandom(4).hex()}", context)
    visit, answers = Visit(), list[ReasonCode]()
    leave_at = give_up_at = time.monotonic() + ANSWER_S

    def stay(seconds: float) -> None:
        nonlocal leave_at
        leave_at = min(time.monotonic() + seconds, give_up_at + ANSWER_S)

    def on_connect(_: Client, __: Any, ___: Any, reason: ReasonCode, ____: Any) -> None:
        answers.append(reason)
        if topics and not reason.is_failure:
            client.subscribe([(topic, 0) for topic in topics])
        else:
            stay(0)

    def on_subscribe(_: Client, __: Any, ___: Any, reasons: list[ReasonCode], ____: Any) -> None:
        granted = zip(topics, reasons, strict=False)
        visit.refused_topics = [topic for topic, reason in granted if reason.is_failure]
        stay(_RETAINED_S)

    def on_message(_: Client, __: Any, message: MQTTMessage) -> None:
        visit.payloads[message.topic] = bytes(message.payload)
        stay(_RETAINED_S)

    client.on_connect, client.on_subscribe, client.on_message = on_connect, on_subscribe, on_message
    try:
        client.connect(settings.host, settings.port, _KEEPALIVE_S)
        connected = True
        while connected and time.monotonic() < leave_at:
            connected = client.loop(0.05) == MQTTErrorCode.MQTT_ERR_SUCCESS
    except OSError as error:
        return Visit(why_not_connected(settings, error))
    finally:
        client.disconnect()
    if not answers:
        cause = TimeoutError("it does not answer as an MQTT broker") if connected else None
        visit.problem = why_not_connected(settings, cause)
    elif answers[0].is_failure:
        visit.problem = why_not_connected(settings, answers[0])
    return visit
