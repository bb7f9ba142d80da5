"""Real `louver` processes, forked from this one so that they begin their work at once."""

import os
import signal
import subprocess
import sys
import tempfile
import traceback
from contextlib import contextmanager
from pathlib import Path

from louver.cli import main
from louver.vault import Vault
from tests.support.daemons import Daemon, Owner, wait_for
from tests.support.wallets import VISITS, import_visits


class Fork:
    """Runs `work` in a child, with as much of `Popen` as the tests use."""

    def __init__(self, work, log=None):
        self.returncode = None
        pipes = os.pipe(), os.pipe()
        self.pid = os.fork()
        if self.pid == 0:
            _become(work, *((log.fileno(),) * 2 if log else (end for _, end in pipes)))
        for _, end in pipes:
            os.close(end)
        self._outputs = [os.fdopen(end, encoding="utf-8") for end, _ in pipes]

    def poll(self):
        if self.returncode is None:
            pid, status = os.waitpid(self.pid, os.WNOHANG)
            if pid:
                self.returncode = os.waitstatus_to_exitcode(status)
        return self.returncode

    def ended(self):
        return self.poll() is not None

    def wait(self):
        wait_for(self.ended)

    def send_signal(self, number):
        if not self.ended():
            os.kill(self.pid, number)

    def kill(self):
        self.send_signal(signal.SIGKILL)

    def result(self):
        with self._outputs[0] as stdout, self._outputs[1] as stderr:
            printed = stdout.read(), stderr.read()
        self.wait()
        assert "Traceback" not in printed[1], printed[1]
        return subprocess.CompletedProcess([], self.returncode, *printed)


def _become(work, stdout, stderr):
    status = 1
    try:
        os.dup2(stdout, 1)
        os.dup2(stderr, 2)
        sys.stdin = Path(os.devnull).open()  # noqa: SIM115
        sys.stdout, sys.stderr = (os.fdopen(n, "w", 1, "utf-8", closefd=False) for n in (1, 2))
        signal.signal(signal.SIGINT, signal.default_int_handler)
        work()
        status = 0
    except SystemExit as stop:
        status = stop.code or 0
    except BaseException:  # noqa: BLE001
        traceback.print_exc()
    finally:
        os._exit(status)


class ForkingOwner(Owner):
    """`prepare` runs in each child before its command."""

    def init(self):
        """A wallet with a profile on sale, and a new passphrase at hand."""
        super().init()
        with self.vault() as vault:
            import_visits(vault, self.folder / "History", VISITS)
        self.provide("LOUVER_NEW_PASSPHRASE_FILE", "a new passphrase")
        return self

    def prepare(self):
        pass

    def start(self, *args, log=None):
        def command():
            os.environ.update(self.env)
            self.prepare()
            main([str(arg) for arg in args], "louver")

        return Fork(command, log)

    def run(self, *args, check=True):
        result = self.start(*args).result()
        assert result.returncode == 0 or not check, result.stderr
        return result

    def refusal(self, *args):
        """What a command that must fail says."""
        result = self.run(*args, check=False)
        assert result.returncode == 1, result
        return result.stderr

    @contextmanager
    def serve(self, *args):
        with tempfile.NamedTemporaryFile(dir=self.folder, suffix=".log", delete=False) as log:
            process = self.start("serve", "--port", 0, *args, log=log)
        try:
            yield Daemon(self.home, process, Path(log.name))
        finally:
            process.kill()
            process.result()

    def vault(self):
        """Close it before the next fork: a child must not inherit a connection."""
        return Vault.open(self.home, self.passphrase)

    def tables(self):
        """Every row of the vault, which must be sound."""
        with self.vault() as vault, vault.read() as db:
            assert db.execute("PRAGMA integrity_check").fetchall() == [("ok",)]
            names = db.execute("SELECT name FROM sqlite_schema WHERE type = 'table'").fetchall()
            return {name: db.execute(f'SELECT * FROM "{name}"').fetchall() for (name,) in names}
