import asyncio
import socket
import threading
from concurrent.futures import Future
from contextlib import ExitStack, contextmanager

import pytest

from louver.api import run_file
from louver.api.daemon.session import Session
from louver.api.handling.server import serving
from louver.api.routes import all_routes
from louver.vault import Vault
from tests.support.daemons import PASSPHRASE, PATIENCE, Endpoint, Owner


@pytest.fixture
def serve(tmp_path):
    """Starts the real server, unlocked, on a thread, with any further routes that a test needs."""
    home = Owner(tmp_path).init().home
    with ExitStack() as running:
        yield lambda *extra: running.enter_context(_served(home, [*all_routes(), *extra]))


@pytest.fixture
def api(serve):
    return serve()


@contextmanager
def _served(home, modules):
    listener = socket.create_server(("127.0.0.1", 0))
    session = Session(home, listener.getsockname()[1])
    run_file.write(home, run_file.Run(session.port, session.fingerprint, session.run_token))
    ready, stop = Future(), Future()

    async def main():
        session.hold(Vault.open(home, PASSPHRASE))
        async with serving(listener, session, modules):
            ready.set_result(None)
            await asyncio.wrap_future(stop)
        await session.close()

    thread = threading.Thread(target=asyncio.run, args=[main()], daemon=True)
    thread.start()
    ready.result(PATIENCE)
    endpoint = Endpoint(home, session.port)
    endpoint.session = session
    try:
        yield endpoint
    finally:
        stop.set_result(None)
        thread.join(PATIENCE)
