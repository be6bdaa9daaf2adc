"""Ports on the loopback interface."""

import socket

HOST = "127.0.0.1"


def free_port(preferred: int = 0) -> int:
    """Return a port that nothing listens on, the preferred one if it is free."""
    with socket.create_server((HOST, 0 if accepts(preferred) else preferred)) as server:
        return int(server.getsockname()[1])


def accepts(port: int) -> bool:
    """Tell whether something listens on the port."""
    with socket.socket() as client:
        return port != 0 and client.connect_ex((HOST, port)) == 0
