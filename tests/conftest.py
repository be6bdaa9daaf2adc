import pytest


@pytest.fixture
def broker(tmp_path):
    """A running Mosquitto of the test's own."""
    # Imported here because the component's tests load this file in an environment without it.
    from stack.mosquitto import Mosquitto  # noqa: PLC0415

    with Mosquitto(tmp_path / "mosquitto") as mosquitto:
        yield mosquitto
