"""A stand-in for the Supervisor's services API, on loopback or on a Unix socket."""

import json
import socketserver
import threading
from contextlib import contextmanager
from http.server import BaseHTTPRequestHandler

from stack.loopback import HOST

TOKEN = "token-of-the-stand-in"
NOT_ENABLED = 400, {"result": "error", "message": "Service not enabled"}


def offer(broker):
    """Return the answer that the Supervisor gives once the Mosquitto app runs."""
    username, password = broker.login
    service = {"host": broker.host, "port": broker.port, "ssl": False, "protocol": "3.1.1"}
    login = {"username": username, "password": password}
    return 200, {"result": "ok", "data": service | login | {"app": "core_mosquitto"}}


class _Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        self.server.requests += 1
        status, body = self.server.answer
        if self.path != "/services/mqtt":
            status, body = 404, "404: Not Found"
        elif self.server.address and self.headers["Authorization"] != f"Bearer {TOKEN}":
            status, body = 401, "401: Unauthorized"
        self.send_response(status)
        self.end_headers()
        self.wfile.write((body if isinstance(body, str) else json.dumps(body)).encode())

    def log_message(self, *_):
        pass


@contextmanager
def stand_in(answer, socket_path=None):
    """Yield a server whose `answer`, a status and a body, may be changed."""
    if socket_path:
        server = socketserver.UnixStreamServer(str(socket_path), _Handler)
        server.address = None
    else:
        server = socketserver.TCPServer((HOST, 0), _Handler)
        server.address = f"{HOST}:{server.server_address[1]}"
    server.answer, server.requests = answer, 0
    with server:
        threading.Thread(target=server.serve_forever, args=[0.02], daemon=True).start()
        try:
            yield server
        finally:
            server.shutdown()
