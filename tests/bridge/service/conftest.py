from contextlib import ExitStack

import pytest

from tests.bridge.service.rig import Rig


@pytest.fixture
def rig(tmp_path, broker):
    """Return a function that sets up boards, a subscriber and a bridge, and starts them."""
    with ExitStack() as stack:

        def start(*bays, start=True, **options):
            found = stack.enter_context(Rig(tmp_path / "rig", broker, *bays, **options))
            if start:
                found.start()
            return found

        yield start
