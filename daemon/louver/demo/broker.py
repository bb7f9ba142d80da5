"""The sample broker's web site. Like any broker, it knows `louver_protocol` and not the wallet."""

import json
import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from typing import Any

import msgspec

from louver_protocol import Broker, ProtocolError, offer_id

NAME = "Sample Broker"
PURPOSE = "Audience statistics (a demo: nothing is really sold)"
RETENTION_DAYS = 30

_SITE = Path(__file__).parent / "site"
_PAGES = {
    "/": ("index.html", "text/html"),
    "/style.css": ("style.css", "text/css"),
    "/page.js": ("page.js", "text/javascript"),
    "/louver.js": ("louver.js", "text/javascript"),
}
_LARGEST_BODY = 256 * 1024


class SampleSite(ThreadingHTTPServer):
    def __init__(self) -> None:
        super().__init__(("127.0.0.1", 0), _Handler)
        self.origin = f"http://127.0.0.1:{self.server_port}"
        self.broker = Broker.create(self.origin, NAME)
        self._offers: dict[str, dict[str, Any]] = {}

    def sign(self, card: dict[str, Any], amount: int) -> str:
        signed = self.broker.sign_offer(
            card, amount, purpose=PURPOSE, retention_days=RETENTION_DAYS
        )
        self._offers[offer_id(signed)] = {"card": card, "offer": signed}
        return signed

    def open(self, release: dict[str, Any]) -> object:
        return self.broker.open_release(release, **self._offers[release["offer"]])


@contextmanager
def sample_site() -> Iterator[SampleSite]:
    with SampleSite() as site:
        threading.Thread(target=site.serve_forever, args=(0.05,), daemon=True).start()
        try:
            yield site
        finally:
            site.shutdown()


class _Handler(BaseHTTPRequestHandler):
    server: SampleSite

    def handle(self) -> None:
        with suppress(ConnectionError):  # The browser was closed.
            super().handle()

    def do_GET(self) -> None:
        if self.path not in _PAGES:
            return self._reply(404, "text/plain", b"The sample broker has no such page.")
        name, kind = _PAGES[self.path]
        return self._reply(200, kind, (_SITE / name).read_bytes())

    def do_POST(self) -> None:
        action = {"/sign": self.server.sign, "/open": self.server.open}.get(self.path)
        if action is None or self.headers["Origin"] != self.server.origin:
            return self._reply(403, "text/plain", b"Only the sample broker's page may ask that.")
        try:
            length = min(max(int(self.headers["Content-Length"]), 0), _LARGEST_BODY)
            result = action(**json.loads(self.rfile.read(length)))  # type: ignore[operator]
        except (ProtocolError, KeyError, TypeError, ValueError) as error:
            return self._reply(400, "text/plain", f"The sample broker refused: {error}".encode())
        return self._reply(200, "application/json", msgspec.json.encode(result))

    def log_message(self, format: str, *args: Any) -> None:
        """Log nothing, so that the terminal shows only the demo's messages."""

    def _reply(self, status: int, kind: str, body: bytes) -> None:
        self.send_response(status)
        self.send_header("Content-Type", f"{kind}; charset=utf-8")
        self.send_header("Content-Length", str(len(body)))
        self.send_header("X-Content-Type-Options", "nosniff")
        self.end_headers()
        self.wfile.write(body)
