"""A progress bar for reading a long log."""

import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from typing import BinaryIO

from rich.console import Console
from rich.progress import Progress

_LONG_LOG_BYTES = 4_000_000


@contextmanager
def with_progress(file: BinaryIO, blocks: Iterator[bytes]) -> Iterator[Iterator[bytes]]:
    """Pass the blocks of `file` on, and show a bar if it is long and someone is watching."""
    size = os.fstat(file.fileno()).st_size if sys.stderr.isatty() else 0
    if size < _LONG_LOG_BYTES:
        yield blocks
        return
    # Output for the same terminal must go through the bar's console, to stay above the bar.
    shared = sys.stdout.isatty()
    console = Console(file=sys.stdout if shared else sys.stderr, soft_wrap=True)
    with Progress(console=console, transient=True, redirect_stdout=shared) as progress:
        task = progress.add_task("Replaying", total=size)

        def tracked() -> Iterator[bytes]:
            for block in blocks:
                yield block
                progress.update(task, completed=file.tell())

        yield tracked()
