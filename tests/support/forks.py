"""Real Python processes that start at once: each is forked from a server that did the importing.

A forked process has its own pid, arguments, environment, working folder, umask, standard streams,
signals, random numbers and exit status. It shares the server's hash seed.

Python and its libraries read many variables as they load, such as TZ, LANG and PYTHONPATH. So a
process is forked only if its environment is the server's, apart from the variables that are known
to be read later. Any other starts in the usual way.
"""

import atexit
import functools
import os
import re
import select
import shlex
import shutil
import signal
import subprocess
import sys
import tempfile
import threading
from pathlib import Path

from tests.support import fork_client

_PROGRAMS = {"louver": "louver", "louver-broker": "louver_protocol"}
_SERVER_LOCK = threading.Lock()
_READ_LATER = re.compile(
    r"(LOUVER|PYTEST|XDG)_.*|HOME|CHROME_CONFIG_HOME|PATH|(WAYLAND_)?DISPLAY|COLUMNS|LINES"
)


def _read_at_start(env):
    return {name: value for name, value in env.items() if not _READ_LATER.fullmatch(name)}


_SERVER_ENV = _read_at_start(os.environ)


def start(module, args, env, stdin, stdout, stderr):
    """Start `python -m module`. The streams are open files or their numbers."""
    streams = [one if isinstance(one, int) else one.fileno() for one in (stdin, stdout, stderr)]
    if address := _server_for(env):
        return Forked(address, module, args, env, streams)
    command = [sys.executable, "-m", module, *args]
    return subprocess.Popen(command, env=env, stdin=stdin, stdout=stdout, stderr=stderr)


def shell_functions(env):
    """Lines of bash after which `louver` and `louver-broker` are forked, where they can be."""
    if not (address := _server_for(env)):
        return ""
    client = shlex.join([sys.executable, "-I", "-S", fork_client.__file__, address])
    return "".join(
        f'{name}() {{ {client} {module} "$@"; }}\n' for name, module in _PROGRAMS.items()
    )


def _server_for(env):
    # Only on Linux is it safe to fork once the system's libraries are loaded.
    if sys.platform != "linux" or _read_at_start(env) != _SERVER_ENV:
        return None
    with _SERVER_LOCK:
        return _server()


@functools.cache
def _server():
    """The address of this process's server, which ends when its standard input is closed."""
    folder = tempfile.mkdtemp(prefix="forks-")
    atexit.register(shutil.rmtree, folder)
    address = f"{folder}/socket"
    command = [sys.executable, "-m", "tests.support.fork_server", address]
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    server = subprocess.Popen(command, cwd=Path(__file__).parents[2], env=_SERVER_ENV, **pipes)
    atexit.register(server.communicate)
    assert server.stdout.readline() == b"ready\n", "The fork server failed. See its error output."
    return address


class Forked:
    """As much of `Popen` as the tests use."""

    def __init__(self, address, module, args, env, streams):
        self.args, self.returncode = [module, *args], None
        self._turn = threading.Lock()
        self._channel = fork_client.request(address, module, args, env, streams)
        self.pid = fork_client.read_number(self._channel)

    def poll(self):
        with self._turn:
            if self.returncode is None and select.select([self._channel], [], [], 0)[0]:
                self.returncode = fork_client.read_number(self._channel)
                self._channel.close()
        return self.returncode

    def wait(self, timeout=None):
        if self.poll() is None:
            select.select([self._channel], [], [], timeout)
        if self.poll() is None:
            raise subprocess.TimeoutExpired(self.args, timeout)
        return self.returncode

    def send_signal(self, number):
        if self.poll() is None:
            os.kill(self.pid, number)  # The pid stays reserved until the channel is closed.

    def terminate(self):
        self.send_signal(signal.SIGTERM)

    def kill(self):
        self.send_signal(signal.SIGKILL)
