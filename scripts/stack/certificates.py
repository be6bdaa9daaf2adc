"""A throwaway certificate authority, for TLS on loopback."""

from pathlib import Path

import trustme

from stack.loopback import HOST


class Certificates:
    """The PEM files of a new authority, of a server on loopback and of one client."""

    def __init__(self, folder: Path) -> None:
        folder.mkdir(parents=True, exist_ok=True)
        self.ca = folder / "ca.pem"
        self.server_cert = folder / "server.pem"
        self.server_key = folder / "server.key"
        self.client_cert = folder / "client.pem"
        self.client_key = folder / "client.key"

        authority = trustme.CA()
        authority.cert_pem.write_to_path(self.ca)
        for leaf, cert, key in (
            (authority.issue_cert(HOST, "localhost"), self.server_cert, self.server_key),
            (authority.issue_cert("client.example.org"), self.client_cert, self.client_key),
        ):
            leaf.cert_chain_pems[0].write_to_path(cert)
            leaf.private_key_pem.write_to_path(key)
