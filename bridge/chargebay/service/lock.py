"""Keeps a second bridge with the same name away from this one's stored data."""

from collections.abc import Iterator
from contextlib import ExitStack, contextmanager

from filelock import FileLock, Timeout

from chargebay.config.settings import Settings
from chargebay.errors import ChargebayError

_PREDECESSOR_WAIT_S = 2


@contextmanager
def only_bridge(settings: Settings) -> Iterator[None]:
    """Hold the lock. The system releases it, however the process ends."""
    with ExitStack() as held:
        try:
            lock = FileLock(settings.lock_file, timeout=_PREDECESSOR_WAIT_S)
            held.enter_context(lock)
        except Timeout:
            raise ChargebayError(
                f"Another bridge named {settings.name} already runs on {settings.data_dir}. "
                "Stop it, or give this one its own `name`."
            ) from None
        except OSError:
            pass  # the store reports an unusable data_dir, and monitoring goes on
        yield
