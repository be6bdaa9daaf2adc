"""A port gives all that has arrived in one read, whether or not `select` can wait for it."""

import os
import tty
from contextlib import closing

import pytest

from chargebay.link.port import Port, PortError

LINES = b"a line\n" * 100


def test_a_port_without_a_descriptor_is_read_in_blocks():
    with closing(Port("loop://", 115200)) as port:
        port.write(LINES)
        assert (port.read(), port.read()) == (LINES, b"")


def test_a_terminal_is_read_in_blocks_until_it_goes():
    ours, theirs = os.openpty()
    tty.setraw(theirs)
    with closing(Port(os.ttyname(theirs), 115200)) as port:
        os.close(theirs)
        os.write(ours, LINES)
        assert (port.read(), port.read()) == (LINES, b"")
        os.close(ours)
        with pytest.raises(PortError, match="has gone"):
            port.read()
