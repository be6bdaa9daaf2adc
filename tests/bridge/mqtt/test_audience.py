import time

import pytest

from chargebay.mqtt.audience import Audience

UPTIME_S = 10_000


def held_s(audience, now):
    return next(wait_s for wait_s in range(5000) if audience.listening(now + wait_s))


@pytest.mark.parametrize(
    ("heard", "after_outage", "uptime_s", "expected_s"),
    [
        (None, False, UPTIME_S, 3),
        (None, True, UPTIME_S, 30),
        (("online", 5), False, UPTIME_S, 30),
        (("offline", 5), False, UPTIME_S, 300),
        (("online", 5), False, 40, 30),
        (("online", 500), False, 40, 260),
    ],
    ids=["first start", "outage", "restart", "it was down", "heard since boot", "booting"],
)
def test_how_long_events_wait_after_a_connect(heard, after_outage, uptime_s, expected_s):
    facts = {"home_assistant": [heard[0], time.time() - heard[1]]} if heard else {}
    audience = Audience(30, facts)
    assert not audience.listening(uptime_s)
    audience.connected(uptime_s, after_outage=after_outage)
    assert held_s(audience, uptime_s) == expected_s


@pytest.mark.parametrize(
    ("payload", "retained", "expected_s"),
    [("online", False, 3), ("online", True, 30), ("offline", False, 3600), ("other", False, 30)],
)
def test_what_the_birth_topic_changes(payload, retained, expected_s):
    audience = Audience(30, {})
    audience.connected(UPTIME_S, after_outage=True)
    audience.heard(UPTIME_S, payload, retained=retained)
    assert held_s(audience, UPTIME_S) == expected_s
