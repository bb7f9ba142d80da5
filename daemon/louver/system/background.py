"""A daemon that needs no terminal: a login service where there can be one, or else a process."""

import os
import subprocess
import sys
from contextlib import suppress
from pathlib import Path

from louver.api import run_file
from louver.api.client import Client, await_daemon, running_daemon
from louver.errors import Unavailable
from louver.home import DAEMON_LOCK
from louver.system import limits, service
from louver.system.managers import manager_for
from louver.system.managers.manager import LOG
from louver_common import files


def start(home: Path, port: int | None, *, at_login: bool) -> Client:
    """The wallet's daemon, which is started unless it runs already."""
    files.private_folder(home)
    if daemon := running_daemon(home):
        return daemon
    port = port or service.usual_port(home)
    service.require_port(home, port)
    run_file.remove(home)  # Left by a daemon that was killed.
    manager, installed = manager_for(home), service.settings(home)
    if at_login and manager.reachable():
        with suppress(Unavailable):  # Then a plain process may still work.
            if installed and installed.keyring and manager.file.exists():
                service.restart(manager)  # Installing again would need the passphrase.
            else:
                service.install(manager, port, None)
    return running_daemon(home) or _spawn(home, port)


def stop(home: Path) -> bool:
    """Wait until the daemon has ended, and say whether there was one."""
    if (daemon := running_daemon(home)) is None:
        return False
    daemon.call("POST", "/v1/stop")
    advice = "Wait, and check with `louver status`."
    busy = Unavailable("busy", "The daemon is still finishing its work.", advice)
    with files.exclusive(home / DAEMON_LOCK, limits.STOP_SECONDS, busy):
        return True


def _spawn(home: Path, port: int) -> Client:
    command = service.serve_command(home, service.Settings(sys.executable, port, keyring=False))
    detached = 0
    if sys.platform == "win32":
        detached = subprocess.CREATE_NO_WINDOW | subprocess.CREATE_NEW_PROCESS_GROUP
    with open(home / LOG, "wb", opener=lambda path, flags: os.open(path, flags, 0o600)) as log:
        process = subprocess.Popen(  # noqa: S603
            command,
            stdin=subprocess.DEVNULL,
            stdout=log,
            stderr=log,
            cwd=home,
            start_new_session=True,
            creationflags=detached,
        )
    if daemon := await_daemon(home, limits.START_SECONDS, lambda: process.poll() is not None):
        return daemon
    process.kill()
    advice = f"Run `louver doctor`, and see the log: {home / LOG}"
    raise Unavailable("daemon_failed", "The daemon did not start.", advice)
