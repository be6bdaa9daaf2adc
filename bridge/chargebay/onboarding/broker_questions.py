"""The questions about the MQTT broker, which is tried until it lets us in."""

from pathlib import Path

from chargebay.errors import ConfigError
from chargebay.mqtt.topics import ONLINE, Node
from chargebay.mqtt.visit import Visit, visit_broker
from chargebay.onboarding.answers import (
    Address,
    Answers,
    read_address,
    read_name,
    read_path,
    read_text,
)
from chargebay.onboarding.dialogue import Dialogue

_ANY_BRIDGE = "chargebay/+/availability"
# The bridge's messages name its settings, and there is no file yet.
_WORDS = {
    "mqtt.host and mqtt.port": "its address",
    "mqtt.username and mqtt.password": "the user name and the password",
    "mqtt.host": "its address",
    "mqtt.port": "this",
    "Set mqtt.tls.ca": "Give the certificate of its authority (--ca)",
    "mqtt.tls.ca: ": "",
}


def ask_broker(talk: Dialogue, answers: Answers) -> bool:
    """Fill in the broker and its login, and tell whether they work."""
    if talk.attended and not answers.broker:
        talk.explain(
            "Which MQTT broker does Home Assistant use? For its Mosquitto app, give the address "
            "of Home Assistant and the login of one of its users. Put mqtts:// in front for TLS."
        )
        _ask_login(talk, answers)
    elif talk.attended and answers.username and answers.password is None:
        answers.password = talk.ask_secret(f"Password of {answers.username} (not shown)")
    while (visit := _try(talk, answers)).problem:
        if not talk.attended or not talk.confirm("Try again?", default=True):
            return False
        _ask_login(talk, answers)
    talk.say("The broker accepts the connection.")
    _ask_name(talk, answers, visit)
    return True


def _ask_login(talk: Dialogue, answers: Answers) -> None:
    answers.broker = talk.ask("Broker", read_address, str(answers.broker or Address()))
    if answers.broker.tls:
        question = "Its authority's certificate file (- for the system's)"
        answers.ca = talk.ask(question, _read_file, str(answers.ca or "-"))
    else:
        answers.ca = None
    username = talk.ask("User name (- for none)", read_text, answers.username or "-")
    answers.username = None if username == "-" else username
    answers.password = talk.ask_secret("Password (not shown)") if answers.username else None


def _read_file(typed: str) -> Path | None:
    return None if typed == "-" else read_path(typed)


def _try(talk: Dialogue, answers: Answers) -> Visit:
    talk.say(f"Trying {answers.broker or Address()} …")
    try:
        visit = visit_broker(answers.mqtt, [_ANY_BRIDGE])
    except ConfigError as error:
        if not talk.attended:
            raise
        visit = Visit(str(error))
    if problem := visit.problem:
        for setting, words in _WORDS.items():
            problem = problem.replace(setting, words)
        talk.say(problem)
    return visit


def _ask_name(talk: Dialogue, answers: Answers, visit: Visit) -> None:
    """Two bridges of one name would share their topics, so the second refuses to start."""
    name = answers.bridge.name
    if visit.payloads.get(Node.bridge(answers.bridge).availability) != ONLINE.encode():
        return
    talk.say(f"A bridge named {name} is online there already. A second one needs its own name.")
    if talk.attended:
        answers.name = talk.ask("This bridge's name", read_name, name)
