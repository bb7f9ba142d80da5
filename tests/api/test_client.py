"""A proof of the daemon's identity is good for one challenge and for one connection."""

import json

import msgspec
import pytest
from cryptography.hazmat.primitives.asymmetric.ed25519 import Ed25519PrivateKey

from louver.api.client import Client
from louver.api.identity import fingerprint_of, prove
from louver.errors import LouverError
from tests.support.mints import web_server

IDENTITY = Ed25519PrivateKey.generate()


class Program:
    """It has the daemon's key, and notes what it is asked."""

    def __init__(self, *, repeats_its_proof=False, hangs_up=False):
        self.repeats_its_proof, self.hangs_up = repeats_its_proof, hangs_up
        self.asked, self.proofs = [], []

    def answer(self, request):
        self.asked.append(request.path)
        body, reply = json.loads(request.rfile.read(int(request.headers["Content-Length"]))), b"{}"
        if request.path == "/v1/hello":
            self.proofs.append(prove(IDENTITY, request.server.server_port, body["challenge"]))
            reply = msgspec.json.encode(self.proofs[0 if self.repeats_its_proof else -1])
        request.send_response(200)
        request.send_header("Content-Length", str(len(reply)))
        request.send_header("Connection", "close" if self.hangs_up else "keep-alive")
        request.end_headers()
        request.wfile.write(reply)


def unlock(url):
    client = Client(int(url.rpartition(":")[2]), fingerprint_of(IDENTITY.public_key()))
    return client.call("POST", "/v1/unlock", {"passphrase": "secret"})


def test_a_proof_that_was_given_before_gets_no_secret():
    program = Program(repeats_its_proof=True)
    with web_server(program.answer) as url:
        unlock(url)
        with pytest.raises(LouverError, match="not this wallet's daemon"):
            unlock(url)
    assert program.asked == ["/v1/hello", "/v1/unlock", "/v1/hello"]


def test_no_secret_goes_over_a_new_connection_after_the_proof():
    program = Program(hangs_up=True)
    with web_server(program.answer) as url, pytest.raises(LouverError, match="did not answer"):
        unlock(url)
    assert program.asked == ["/v1/hello"]
