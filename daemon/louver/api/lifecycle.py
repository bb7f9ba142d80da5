"""Running the daemon: claim the wallet and the port, serve until a signal comes, and clean up."""

import asyncio
import errno
import signal
import socket
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

from louver.api import run_file
from louver.api.commands import receiving
from louver.api.daemon import logs
from louver.api.daemon.session import Session
from louver.api.handling.server import serving
from louver.api.identity import HOST
from louver.api.routes import all_routes
from louver.errors import Conflict, Unavailable
from louver.home import DAEMON_LOCK
from louver.vault import Vault
from louver_common import files


@contextmanager
def claim(home: Path, port: int) -> Iterator[socket.socket]:
    """Become this wallet's only daemon, and take the port. No request is answered yet."""
    where = f" on port {other.port}" if (other := run_file.read(home)) else ""
    message = f"A daemon already serves this wallet{where}."
    busy = Conflict("already_running", message, "Use that one, or stop it first.")
    with files.exclusive(home / DAEMON_LOCK, busy=busy):
        run_file.remove(home)
        _forbid_core_dumps()
        with _listen(port) as listener:
            yield listener


def run(
    listener: socket.socket, session: Session, vault: Vault | None, on_ready: Callable[[], None]
) -> None:
    """Serve until SIGINT, SIGTERM or a request to stop. Without a vault, start locked."""
    logs.log_to_stderr()
    asyncio.run(_run(listener, session, vault, on_ready))


async def _run(
    listener: socket.socket, session: Session, vault: Vault | None, on_ready: Callable[[], None]
) -> None:
    if sys.platform != "win32":  # On Windows, Ctrl-C cancels this task.
        for number in (signal.SIGINT, signal.SIGTERM):
            asyncio.get_running_loop().add_signal_handler(number, session.stopping.set)
    try:
        if vault:
            session.hold(vault)
        async with serving(listener, session, [*all_routes(), receiving.routes]):
            this_run = run_file.Run(session.port, session.fingerprint, session.run_token)
            run_file.write(session.home, this_run)
            on_ready()
            await session.stopping.wait()
    finally:
        await session.close()
        run_file.remove(session.home)


def _listen(port: int) -> socket.socket:
    try:
        return socket.create_server((HOST, port))
    except OSError as error:
        advice = "Choose another with `--port` or LOUVER_PORT."
        if error.errno == errno.EADDRINUSE:
            raise Unavailable("port_taken", f"Another program uses port {port}.", advice) from None
        raise Unavailable(
            "port_unavailable", f"The system does not let Louver use port {port}.", advice
        ) from None


def _forbid_core_dumps() -> None:
    """A core dump would put the key on the disk."""
    if sys.platform != "win32":
        import resource

        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
