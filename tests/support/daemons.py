"""A wallet's owner at the command line, and the daemon that they start."""

import json
import os
import re
import subprocess
import sys
import tempfile
import time
from contextlib import ExitStack, closing, contextmanager
from functools import partial
from http.client import HTTPConnection
from pathlib import Path

from louver.api.client import Client, running_daemon
from louver.vault import CHEAP_COST, Vault
from tests.support import forks

PASSPHRASE = "correct horse battery staple"
LOUVER = [sys.executable, "-m", "louver"]
PATIENCE = 60


def wait_for(condition):
    """The first true value of `condition()`."""
    deadline = time.monotonic() + PATIENCE
    while not (value := condition()):
        assert time.monotonic() < deadline, "gave up waiting"
        time.sleep(0.01)
    return value


class Command:
    """A process that has been started, and what it prints."""

    def __init__(self, start, input=""):
        with ExitStack() as stack:
            files = [stack.enter_context(tempfile.TemporaryFile()) for _ in range(3)]
            files[0].write(input.encode())
            files[0].seek(0)
            self.process = start(*files)
            self._outputs, self._open = files[1:], stack.pop_all()

    def ended(self):
        return self.process.poll() is not None

    def result(self):
        with self._open:
            try:
                status = self.process.wait(PATIENCE)
            finally:
                self.process.kill()
            result = subprocess.CompletedProcess(
                self.process.args, status, *map(_text, self._outputs)
            )
        assert "Traceback" not in result.stderr, result.stderr
        return result


def _text(file):
    file.seek(0)
    return file.read().decode().replace(os.linesep, "\n")


class Owner:
    def __init__(self, tmp_path):
        self.folder = Path(tmp_path)
        self.folder.mkdir(parents=True, exist_ok=True)
        self.home = self.folder / "wallet"
        self.passphrase = PASSPHRASE
        self.passphrase_file = self.folder / "passphrase"
        self.passphrase_file.write_text(f"{PASSPHRASE}\n")
        self.env = {
            **{name: value for name, value in os.environ.items() if not name.startswith("LOUVER_")},
            "LOUVER_HOME": str(self.home),
            "LOUVER_PASSPHRASE_FILE": str(self.passphrase_file),
        }

    def init(self):
        Vault.create(self.home, PASSPHRASE, cost=CHEAP_COST).close()
        return self

    def provide(self, variable, secret):
        """Put a secret in a file, and name that in the variable."""
        self.env[variable] = str(self.folder / variable)
        (self.folder / variable).write_text(f"{secret}\n")

    def spawn(self, args, stdin, stdout, stderr):
        return forks.start("louver", list(map(str, args)), self.env, stdin, stdout, stderr)

    def start(self, *args, input=None):
        return Command(partial(self.spawn, args), input or "")

    def run(self, *args, input=None, check=True):
        result = self.start(*args, input=input).result()
        assert result.returncode == 0 or not check, result.stderr
        return result

    def json(self, *args):
        return json.loads(self.run(*args, "--json").stdout)

    @contextmanager
    def serve(self, *args, stdin=None, port=0):
        with (
            tempfile.NamedTemporaryFile(dir=self.folder, suffix=".log", delete=False) as log,
            Path(os.devnull).open() as nothing,
        ):
            process = self.spawn(["serve", "--port", port, *args], stdin or nothing, log, log)
        try:
            yield Daemon(self.home, process, Path(log.name))
        finally:
            process.terminate()
            try:
                process.wait(PATIENCE)
            finally:
                process.kill()


class Endpoint:
    """The API of the daemon that serves `home`."""

    def __init__(self, home, port):
        self.home = home
        self.port = port

    def pair(self, scope="owner"):
        made = running_daemon(self.home).call("POST", "/v1/pairing-codes", {"scope": scope})
        return Client.pair(made["code"], f"test {scope}")

    def request(self, method, path, body=None, token=None, headers=None):
        """The status and the parsed body."""
        response, content = self.exchange(method, path, body, token, headers)
        return response.status, json.loads(content) if content else None

    def exchange(self, method, path, body=None, token=None, headers=None):
        """The response and its bytes. A body of bytes goes as it is, and an iterator in chunks."""
        if body is not None and not isinstance(body, bytes) and not hasattr(body, "__next__"):
            body = json.dumps(body).encode()
        headers = ({"Authorization": f"Bearer {token}"} if token else {}) | (headers or {})
        with closing(HTTPConnection("127.0.0.1", self.port, timeout=PATIENCE)) as connection:
            connection.request(method, path, body, headers)
            response = connection.getresponse()
            return response, response.read()


class Daemon(Endpoint):
    """A `louver serve` process that has begun to listen."""

    def __init__(self, home, process, log):
        self.process = process
        self.pid = process.pid
        self._log = log
        super().__init__(home, int(wait_for(self._announcement)[1]))

    @property
    def stderr(self):
        """All that it has printed so far."""
        return self._log.read_text(encoding="utf-8")

    def kill(self):
        self.process.kill()
        self.process.wait()

    def _announcement(self):
        assert self.process.poll() is None, self.stderr
        return re.search(r"Listening on http://127\.0\.0\.1:(\d+)\n", self.stderr)
