"""A small blocking client of the local API. It uses no proxy and follows no redirect."""

import secrets
import time
from collections.abc import Callable, Iterator
from contextlib import closing, contextmanager
from dataclasses import dataclass, field, replace
from http.client import HTTPConnection, HTTPException
from pathlib import Path
from typing import Any, NamedTuple, Self

import msgspec

from louver.api import run_file
from louver.api.identity import HOST, PairingCode, Proof, is_proven
from louver.api.statuses import error_from
from louver.errors import Denied, Unavailable

_HELLO_SECONDS = 10
_HELLO_BYTES = 4096
_REPLY_SECONDS = 600


@dataclass(frozen=True)
class Client:
    port: int
    fingerprint: bytes
    token: str | None = field(default=None, repr=False)

    @classmethod
    def pair(cls, code: str, name: str) -> Self:
        """Pair with the daemon that the code names."""
        parsed = PairingCode.parse(code)
        unpaired = cls(parsed.port, parsed.fingerprint)
        paired = unpaired.call("POST", "/v1/pair", {"code": code, "name": name})
        return replace(unpaired, token=paired["token"])

    def call(self, method: str, path: str, body: object = None) -> Any:
        """The decoded reply, or None if it is empty. The daemon's errors are raised."""
        content = None if body is None else msgspec.json.encode(body)
        reply = self.send(method, path, content, "application/json")
        return msgspec.json.decode(reply) if reply else None

    def send(self, method: str, path: str, content: bytes | None, content_type: str) -> bytes:
        """As `call`, for a body and a reply that may not be JSON."""
        headers = {"Content-Type": content_type}
        if self.token:
            headers["Authorization"] = f"Bearer {self.token}"
        with self._proven_connection() as connection:
            connection.request(method, path, content, headers)
            response = connection.getresponse()
            reply = response.read()
        if response.status >= 400:
            error = msgspec.json.decode(reply)["error"]
            raise error_from(response.status, error["code"], error["message"], error["advice"])
        return reply

    @contextmanager
    def _proven_connection(self) -> Iterator[HTTPConnection]:
        with closing(HTTPConnection(HOST, self.port, timeout=_HELLO_SECONDS)) as connection:
            # The proof is valid only for this connection: the next might reach another program.
            connection.auto_open = 0
            try:
                connection.connect()
                self._require_proof(connection)
                if connection.sock:
                    connection.sock.settimeout(_REPLY_SECONDS)
                yield connection
            except ConnectionRefusedError:
                raise Unavailable(
                    "no_daemon", f"No daemon listens on port {self.port}.", "Run `louver start`."
                ) from None
            except (OSError, HTTPException):
                raise Unavailable(
                    "no_answer",
                    f"The daemon on port {self.port} did not answer.",
                    "Try again. If that fails too, end its process and run `louver start`.",
                ) from None

    def _require_proof(self, connection: HTTPConnection) -> None:
        challenge = secrets.token_urlsafe(32)
        try:
            connection.request("POST", "/v1/hello", msgspec.json.encode({"challenge": challenge}))
            proof = msgspec.json.decode(connection.getresponse().read(_HELLO_BYTES), type=Proof)
        except (ConnectionError, HTTPException, msgspec.DecodeError, ValueError, RecursionError):
            proof = None
        if proof is None or not is_proven(proof, self.fingerprint, self.port, challenge):
            raise Denied(
                "wrong_daemon",
                f"The program on port {self.port} is not this wallet's daemon. "
                "No secret was sent to it.",
                "Check the pairing code, and that `louver status` shows that port.",
            )


class Running(NamedTuple):
    client: Client
    version: str
    locked: bool


def running_daemon(home: Path) -> Client | None:
    """An owner's client of the daemon that serves the wallet in `home`, if one does."""
    return found.client if (found := daemon_status(home)) else None


def await_daemon(home: Path, seconds: float, has_ended: Callable[[], bool]) -> Client | None:
    """Wait for a daemon that is starting. None if it ends, or takes too long."""
    deadline = time.monotonic() + seconds
    while not (daemon := running_daemon(home)) and not has_ended() and time.monotonic() < deadline:
        time.sleep(0.05)
    return daemon


def daemon_status(home: Path) -> Running | None:
    if (run := run_file.read(home)) is None:
        return None
    client = Client(run.port, run.fingerprint, run.token)
    try:
        status = client.call("GET", "/v1/status")
    except (Denied, Unavailable) as error:
        # A daemon that does not answer may still hold the key, so report the error.
        if error.code in ("no_daemon", "wrong_daemon"):
            return None
        if error.code == "not_paired" and run_file.read(home) != run:
            return daemon_status(home)  # A new daemon has started since the file was read.
        raise
    return Running(client, status["version"], status["locked"])
