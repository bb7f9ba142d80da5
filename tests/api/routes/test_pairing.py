import json
import shutil
import subprocess
import threading
from contextlib import contextmanager
from dataclasses import replace
from http.server import BaseHTTPRequestHandler, HTTPServer

import pytest
from hypothesis import given
from hypothesis import strategies as st

from louver.api import run_file
from louver.api.client import Client, running_daemon
from louver.api.identity import DEFAULT_PORT, PairingCode
from louver.errors import Denied, Invalid, LouverError, NotFound
from louver.wallet.admin.access import PAIRING_GUESSES

VERIFY_WITH_WEBCRYPTO = """
const { key, signature, statements } = JSON.parse(process.argv[1]);
const bytes = (text) => Buffer.from(text, "base64url");
crypto.subtle.importKey("raw", bytes(key), "Ed25519", false, ["verify"]).then(async (imported) => {
  for (const text of statements) {
    const ok = await crypto.subtle.verify("Ed25519", imported, bytes(signature), Buffer.from(text));
    console.log(String(ok));
  }
});
"""


def new_code(api, scope="relay"):
    return running_daemon(api.home).call("POST", "/v1/pairing-codes", {"scope": scope})["code"]


@contextmanager
def other_program(answer):
    """Listens on a port of its own. Yields the port and the paths that it was asked for."""
    asked = []

    class Handler(BaseHTTPRequestHandler):
        protocol_version = "HTTP/1.1"

        def do_POST(self):
            asked.append(self.path)
            reply = answer(self.rfile.read(int(self.headers["Content-Length"])))
            self.send_response(200)
            self.send_header("Content-Length", str(len(reply)))
            self.end_headers()
            self.wfile.write(reply)

    with HTTPServer(("127.0.0.1", 0), Handler) as server:
        threading.Thread(target=server.serve_forever, args=[0.01], daemon=True).start()
        try:
            yield server.server_port, asked
        finally:
            server.shutdown()


@given(st.binary(min_size=15, max_size=15), st.integers(1, 65_535))
def test_a_code_survives_being_typed(raw, port):
    code = PairingCode(raw[:10], raw[10:], port)
    groups, at, digits = str(code).partition("@")
    typed = groups.lower().replace("-", " ").replace("0", "O").replace("1", "l")
    assert PairingCode.parse(f" {typed}{at}{digits}\n") == code


def test_the_form_of_a_code():
    code = PairingCode(bytes.fromhex("00443214c74254b635cf"), b"\xff" * 5, DEFAULT_PORT)
    assert str(code) == "0123-4567-89AB-CDEF-ZZZZ-ZZZZ"
    assert str(replace(code, port=8000)) == "0123-4567-89AB-CDEF-ZZZZ-ZZZZ@8000"


@pytest.mark.parametrize("text", ["", "A" * 23, "U" * 24, "A" * 24 + "@0", "A" * 24 + "@65536"])
def test_not_a_code(text):
    with pytest.raises(Invalid):
        PairingCode.parse(text)


def test_pair_list_and_revoke(api):
    owner, code = api.pair("owner"), new_code(api)
    relay = Client.pair(code, "Firefox")
    with pytest.raises(Denied, match="used"):
        Client.pair(code, "again")
    listed = owner.call("GET", "/v1/clients")[1]
    assert list(listed) == ["id", "name", "scope", "paired_at"]
    assert (listed["name"], listed["scope"]) == ("Firefox", "relay")

    assert relay.call("GET", "/v1/status")["locked"] is False
    assert owner.call("DELETE", f"/v1/clients/{listed['id']}") is None
    with pytest.raises(LouverError) as caught:
        relay.call("GET", "/v1/status")
    assert caught.value.code == "not_paired"
    with pytest.raises(NotFound):
        owner.call("DELETE", f"/v1/clients/{listed['id']}")


def test_wrong_guesses_void_the_code(api):
    code = new_code(api)
    for attempt in [str(replace(PairingCode.parse(code), secret=b"wrong"))] * PAIRING_GUESSES:
        with pytest.raises(Denied):
            Client.pair(attempt, "guess")
    with pytest.raises(Denied):
        Client.pair(code, "right, but late")


@pytest.mark.skipif(not shutil.which("node"), reason="Node.js is not installed")
def test_webcrypto_verifies_the_proof(api):
    challenge = "0123456789abcdef"
    _, proof = api.request("POST", "/v1/hello", {"challenge": challenge})
    statements = [f"louver-daemon-proof-v1\n{port}\n{challenge}" for port in (api.port, 1)]
    command = ["node", "-e", VERIFY_WITH_WEBCRYPTO, json.dumps(proof | {"statements": statements})]
    assert subprocess.check_output(command, text=True).split() == ["true", "false"]


def test_a_daemon_with_another_key_does_not_get_the_code(api):
    code = new_code(api)
    with pytest.raises(Denied, match="not this wallet's daemon"):
        Client.pair(str(replace(PairingCode.parse(code), fingerprint=bytes(10))), "early")
    assert Client.pair(code, "the code is unspent").token


def test_a_proof_passed_on_from_another_port_gets_no_secret(api):
    client = api.pair()
    with (
        other_program(lambda body: api.exchange("POST", "/v1/hello", body)[1]) as (port, asked),
        pytest.raises(Denied, match="not this wallet's daemon"),
    ):
        replace(client, port=port).call("POST", "/v1/unlock", {"passphrase": "secret"})
    assert asked == ["/v1/hello"]


@pytest.mark.parametrize("reply", [b"<html>", b'{"key": "a", "signature": "\xc3\xa9"}'])
def test_another_program_on_a_dead_daemons_port_is_no_daemon(tmp_path, reply):
    with other_program(lambda _: reply) as (port, asked):
        run_file.write(tmp_path, run_file.Run(port, bytes(10), "token"))
        assert running_daemon(tmp_path) is None
    assert asked == ["/v1/hello"]
