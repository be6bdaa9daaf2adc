"""Reads a saved serial log, whichever program saved it."""

import codecs
from collections.abc import Iterator
from typing import BinaryIO

from chargebay.encoding import detect_encoding

_BLOCK_BYTES = 64 * 1024


def read_log(file: BinaryIO) -> Iterator[bytes]:
    """Yield the log in blocks, as the board sent it. PowerShell's `>` saves UTF-16."""
    block = file.read(_BLOCK_BYTES)
    codec, mark = detect_encoding(block)
    decoder = None if codec == "utf-8" else codecs.getincrementaldecoder(codec)("replace")
    block = block[len(mark) :]
    while block:
        yield block if decoder is None else decoder.decode(block).encode()
        block = file.read(_BLOCK_BYTES)
