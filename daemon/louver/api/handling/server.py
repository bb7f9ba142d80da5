"""The HTTP server: each request passes the guards, gets its arguments, and runs its handler."""

import asyncio
import socket
from collections.abc import AsyncIterator, Iterable
from contextlib import AsyncExitStack, asynccontextmanager
from functools import partial
from types import NoneType

from aiohttp import web

from louver.api import limits
from louver.api.daemon.session import Session
from louver.api.handling import arguments, guards, replies
from louver.api.routing import Route, Routes
from louver.api.statuses import Refused


@asynccontextmanager
async def serving(
    listener: socket.socket, session: Session, modules: Iterable[Routes]
) -> AsyncIterator[None]:
    table = [route for routes in modules for route in routes]
    # aiohttp's low-level server answers nothing by itself, so no reply bypasses `_answer`.
    runner = web.ServerRunner(
        _Server(partial(_answer, session, table)), shutdown_timeout=limits.SHUTDOWN_SECONDS
    )
    await runner.setup()
    try:
        await web.SockSite(runner, listener).start()
        yield
    finally:
        await runner.cleanup()


async def _answer(session: Session, table: list[Route], request: web.BaseRequest) -> web.Response:
    route = None
    try:
        session.idle.check()
        guards.check_host(request, session.port)
        guards.check_origin(request)
        route, in_path = guards.resolve(request, table)
        guards.authorise(request, route, session)
        async with AsyncExitStack() as stack:
            # An `async` handler joins the queue itself, so it can leave before a long wait.
            if route.for_brokers and not route.is_async:
                await stack.enter_async_context(session.relay_lane.turn())
            if route.keeps_unlocked:
                stack.enter_context(session.idle.owner_present())
            return replies.success(await _run(session, request, route, in_path))
    except Exception as error:  # noqa: BLE001
        return replies.failure(error, route)


async def _run(
    session: Session, request: web.BaseRequest, route: Route, in_path: dict[str, str]
) -> object:
    vault = session.vault if route.takes("vault") else None
    given = await arguments.bind(request, route, in_path)
    run = partial(route.run, given, vault=vault, session=session, caller=session.api_caller)
    result = await (run() if route.is_async else session.threads.run(run))
    return None if route.returns is NoneType else result


class _Connection(web.RequestHandler):
    def handle_error(
        self,
        request: web.BaseRequest,
        status: int = 500,
        exc: BaseException | None = None,
        message: str | None = None,
    ) -> web.StreamResponse:
        """Answer invalid HTTP. aiohttp's own answer would quote the request, and log it."""
        response = replies.failure(
            Refused(status, "bad_request", "The request is not valid HTTP.", "Check the client.")
        )
        response.force_close()
        return response


class _Server(web.Server):
    def __call__(self) -> web.RequestHandler:
        return _Connection(
            self,
            loop=asyncio.get_running_loop(),
            access_log=None,  # type: ignore[arg-type]
            auto_decompress=False,
            keepalive_timeout=limits.KEEP_ALIVE_SECONDS,
        )
