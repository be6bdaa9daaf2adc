"""One broker, one Home Assistant and one Chromium serve every test that does not restart them."""

import pytest

from stack.browser import chromium, logged_in
from stack.home_assistant import HomeAssistant
from stack.mosquitto import Mosquitto


@pytest.fixture(scope="session")
def shared_broker(tmp_path_factory):
    with Mosquitto(tmp_path_factory.mktemp("mosquitto")) as broker:
        yield broker


@pytest.fixture(scope="session")
def home_assistant(tmp_path_factory, shared_broker):
    folder = tmp_path_factory.mktemp("home-assistant")
    with HomeAssistant(folder, shared_broker, component=True, blueprints=True) as running:
        yield running


@pytest.fixture(scope="session")
def browser():
    with chromium() as running:
        yield running


@pytest.fixture
def tab(browser, home_assistant):
    with logged_in(browser, home_assistant) as opened:
        yield opened
