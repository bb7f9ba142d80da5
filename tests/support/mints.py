"""A real Nutshell mint on loopback, whose money is not real, and a gate in front of it.

def test_paying(mint):
    ...  # trust mint.url, then pay with mint.token(301)
"""

import atexit
import json
import os
import secrets
import subprocess
import threading
import time
from contextlib import closing, contextmanager, suppress
from http.client import HTTPConnection
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path

import pytest

from louver.wallet import clock as wallet_clock
from louver_cashu import pacing
from louver_study import clock as study_clock
from tests.support.daemons import PATIENCE

ROOT = Path(__file__).parents[2]
PYTHON = ROOT / ".venv-mint" / "bin" / "python"
SETTINGS = {
    "MINT_DATABASE": "mint",
    "MINT_LISTEN_HOST": "127.0.0.1",
    "MINT_BACKEND_BOLT11_SAT": "FakeWallet",
    "MINT_BACKEND_BOLT11_USD": "FakeWallet",
    "MINT_DERIVATION_PATH_LIST": """["m/0'/2'/0'"]""",
    "MINT_INPUT_FEE_PPK": "100",
    "MINT_RATE_LIMIT": "false",
    "MINT_QUOTE_BACKEND_CHECK_RATE_LIMIT": "0",
    "FAKEWALLET_DELAY_INCOMING_PAYMENT": "0",
    "FAKEWALLET_DELAY_OUTGOING_PAYMENT": "0",
    "LOG_LEVEL": "WARNING",
    "TOR": "false",
}


class NutshellRefused(Exception):
    pass


class Nutshell:
    """The mint, with Nutshell's own wallet as payer and payee. Ten inputs cost one cent."""

    def __init__(self, folder, *, limited=False):
        """If `limited`, it keeps its default rate limit, which spares only 127.0.0.1."""
        settings = {k: v for k, v in SETTINGS.items() if not (limited and k == "MINT_RATE_LIMIT")}
        (folder / ".env").touch()  # Or it would read the settings of whoever runs the tests.
        self._log = folder / "log"
        self._turn = threading.Lock()
        # With no certificates to load for each request, its wallet is several times faster.
        own = dict.fromkeys(["HOME", "CASHU_DIR", "SSL_CERT_DIR"], folder)
        with self._log.open("w") as log:
            self._process = subprocess.Popen(
                [PYTHON, "-I", Path(__file__).with_name("nutshell.py")],
                cwd=folder,
                env=settings | own | {"MINT_PRIVATE_KEY": secrets.token_hex()},
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=log,
                text=True,
            )
        atexit.register(self._process.communicate)
        self.url = self._reply()

    def token(self, amount, unit="usd", url=None, **options):
        """Fresh coins that add up to `amount`. Options: sizes, legacy, dleq, locked."""
        return self.ask("token", amount=amount, unit=unit, url=url or self.url, **options)

    def redeem(self, token, unit="usd"):
        """Spend a token, and return its amount. This raises if it is not good money."""
        return self.ask("redeem", token=token, unit=unit)

    def invoice(self, satoshis, preimage=None):
        return self.ask("invoice", amount=satoshis, preimage=preimage or secrets.token_hex(32))

    def rotate(self, unit="usd", fee_ppk=100, expires=None, short_id=False):
        """Replace the active keyset. Nutshell announces an expiry, but does not enforce it."""
        return self.ask("rotate", unit=unit, fee_ppk=fee_ppk, expires=expires, short_id=short_id)

    @contextmanager
    def lightning(self, state):
        """For a while, the mint's Lightning payments are FAILED or PENDING."""
        self.ask("lightning", state=state)
        try:
            yield
        finally:
            self.ask("lightning", state="SETTLED")

    def ask(self, command, **arguments):
        with self._turn:
            print(json.dumps([command, arguments]), file=self._process.stdin, flush=True)
            return self._reply()

    def _reply(self):
        line = self._process.stdout.readline()
        assert line, self._log.read_text()
        if "error" in (reply := json.loads(line)):
            raise NutshellRefused(reply["error"])
        return reply["result"]


class Cut(Exception):
    """Raised by a hook of a gate, to end the connection with no answer."""


def cut(*_):
    raise Cut


def refusal(code, status=400):
    """A hook that answers in the mint's place, as another mint or a proxy would."""
    return lambda _: (status, {"detail": "refused by the gate", "code": code})


class RateLimit:
    """Nutshell's default limit for one address, on a clock that only `sleep` moves on."""

    def __init__(self):
        self.slept = self.refused = 0
        self._start, self._counts = int(time.time()), {}

    def now(self):
        return self._start + self.slept

    def sleep(self, seconds):
        self.slept += seconds

    def use_up(self, path, left=0):
        self._counts[path] = (self._most(path) - left, self.now())

    def allows(self, path):
        """Each path has its own count, which only a minute of silence clears."""
        count, last = self._counts.get(path, (0, 0))
        count = 1 + (count if self.now() <= last + 60 else 0)
        self._counts[path] = (count, self.now())
        self.refused += count > self._most(path)
        return count <= self._most(path)

    def _most(self, path):
        return 20 if path.startswith(("/v1/swap", "/v1/melt")) else 60


class Gate:
    """The mint under an address of its own, where a test can watch, delay, cut or alter requests.

    `before[path](body)` runs before the mint sees a request, and may answer in its place with a
    status, a body and any headers. `after[path](reply)` may change the mint's answer. Each hook
    runs once. `always[path]` is like `before[path]`, and stays.
    """

    def __init__(self, nutshell):
        self.nutshell = nutshell
        self.before, self.after, self.always, self.seen = {}, {}, {}, []
        self.down, self.limit = False, None
        self.awake = threading.Event()  # Requests wait while it is clear.
        self.awake.set()

    def token(self, amount, unit="usd", **options):
        return self.nutshell.token(amount, unit, self.url, **options)

    def count(self, path):
        return sum(seen == path for seen, _ in self.seen)

    def forward(self, path, body):
        address = self.nutshell.url.removeprefix("http://")
        with closing(HTTPConnection(address, timeout=PATIENCE)) as connection:
            content = body and json.dumps(body)
            headers = {"Content-Type": "application/json"}
            connection.request("POST" if body else "GET", path, content, headers)
            response = connection.getresponse()
            return response.status, json.load(response)

    def answer(self, request):
        content = request.rfile.read(int(request.headers.get("Content-Length", 0)))
        path, body = request.path, json.loads(content) if content else None
        self.seen.append((path, body))
        self.awake.wait(PATIENCE)
        with suppress(Cut, ConnectionError):
            if self.down:
                raise Cut
            if self.limit and not self.limit.allows(path):
                instead = 429, {"detail": "Rate limit exceeded."}
            else:
                instead = self.before.pop(path, self.always.get(path, lambda _: None))(body)
            status, reply, *headers = instead or self.forward(path, body)
            self.after.pop(path, lambda _: None)(reply)
            request.send_response(status)
            for header in headers:
                request.send_header(*header)
            request.end_headers()
            request.wfile.write(json.dumps(reply).encode())


@contextmanager
def web_server(answer, tls=None):
    """The address of a loopback server that hands each request to `answer`."""

    class Handler(BaseHTTPRequestHandler):
        def do_GET(self):
            answer(self)

        def do_POST(self):
            answer(self)

        def log_message(self, *_):
            pass

    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        if tls:
            server.socket = tls.wrap_socket(server.socket, server_side=True)
        threading.Thread(target=server.serve_forever, args=(0.005,)).start()
        try:
            yield f"http{'s' if tls else ''}://127.0.0.1:{server.server_port}"
        finally:
            server.shutdown()


@contextmanager
def open_gate(nutshell):
    gate = Gate(nutshell)
    with web_server(gate.answer) as gate.url:
        yield gate


def require(path, missing):
    if not path.exists():
        pytest.fail(missing) if os.environ.get("CI") else pytest.skip(missing)


def cashu_ts(command, gate, **arguments):
    """Run one command of cashu_ts.mjs against a gate."""
    require(ROOT / "node_modules/@cashu/cashu-ts", "cashu-ts is not installed. Run npm install.")
    done = subprocess.run(
        ["node", Path(__file__).with_name("cashu_ts.mjs")],
        input=json.dumps({"command": command, "url": gate.url, **arguments}),
        capture_output=True,
        text=True,
        timeout=PATIENCE,
    )
    assert done.returncode == 0, done.stderr[-2000:]
    return json.loads(done.stdout)


def start_nutshell(tmp_path_factory):
    missing = "The test mint is not installed. Run scripts/install-mint.sh."
    require(PYTHON.parents[1] / "installed", missing)
    return Nutshell(tmp_path_factory.mktemp("nutshell"))


@pytest.fixture(scope="session")
def nutshell(tmp_path_factory):
    return start_nutshell(tmp_path_factory)


@pytest.fixture
def mint(nutshell):
    with open_gate(nutshell) as gate:
        yield gate


@pytest.fixture
def limit(mint, monkeypatch):
    """A rate limit at the gate. Wallets and studies in this process run on its clock."""
    mint.limit = RateLimit()
    for clock in (wallet_clock, study_clock):
        monkeypatch.setattr(clock, "now", mint.limit.now)
    monkeypatch.setattr(pacing, "sleep", mint.limit.sleep)
    return mint.limit
