"""The study's web service. It listens on loopback only, and keeps no log of requests."""

import asyncio
import hmac
import logging
import socket
import sqlite3
import threading
from collections.abc import AsyncIterator, Awaitable, Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager, suppress
from functools import partial
from pathlib import Path
from typing import Annotated, TypeVar

import msgspec
from aiohttp import web
from msgspec import Meta, Struct

import louver_protocol
from louver_cashu.errors import CashuError, MintBusy
from louver_common.errors import Denied, Invalid, LouverError, Unavailable
from louver_protocol import ProtocolError, RateCard, Release, Status
from louver_protocol._encoding import decode
from louver_study import erasing, errors, limits, results, sales
from louver_study.purse import Purse
from louver_study.store.folder import Study, TooNew
from louver_study.throttle import Throttle

T = TypeVar("T")
Handler = Callable[[web.Request], Awaitable[web.StreamResponse]]

_logger = logging.getLogger(__name__)
_SITE = Path(__file__).with_name("site")
_BRIDGE = Path(louver_protocol.__file__).with_name("louver.js")
_PAGES = {"index.html": "/", "withdraw.html": "/withdraw", "results.html": "/results"}
_TYPES = {".html": "text/html", ".css": "text/css", ".js": "text/javascript"}
_HEADERS = {
    "Content-Security-Policy": "default-src 'none'; script-src 'self'; style-src 'self'; "
    "connect-src 'self'; img-src data:; base-uri 'none'; form-action 'none'; "
    "frame-ancestors 'none'",
    "Cache-Control": "no-store",
    "Referrer-Policy": "no-referrer",
    "X-Content-Type-Options": "nosniff",
    "Server": "Louver",
}
_PUBLIC_SETTINGS = (
    *("name", "purpose", "contact", "get_louver", "days_kept", "profile", "categories"),
    *("mint", "pay_outside", "panel_parameter"),
)
_STATUSES = {"not_operator": 401, "too_large": 413, "too_many_requests": 429, "busy": 503}


class _Look(Struct, kw_only=True):
    ticket: Annotated[str, Meta(pattern=r"^[0-9a-f]{32}\Z")]


class _Bid(_Look, kw_only=True):
    card: RateCard
    panel_id: str | None = None


class _Accept(_Look, kw_only=True):
    status: Status


class _Deliver(_Look, kw_only=True):
    release: Release


class _Withdraw(Struct):
    code: Annotated[str, Meta(max_length=100)]


Ticketed = TypeVar("Ticketed", bound=_Look)


class _Worker:
    """One thread for blocking work, with a bounded queue."""

    def __init__(self, most_waiting: int) -> None:
        self.thread = ThreadPoolExecutor(1)
        self._places = asyncio.Semaphore(most_waiting)

    async def __call__(self, work: Callable[[], T]) -> T:
        if self._places.locked():
            raise errors.busy()
        async with self._places:
            return await asyncio.get_running_loop().run_in_executor(self.thread, work)


class _Service:
    def __init__(self, study: Study, is_open: bool) -> None:
        self._study, self._is_open = study, is_open
        self._purse = Purse(study) if study.config.mint else None
        # The mint has its own thread, so that a slow one holds up nothing but payments.
        self._work = _Worker(limits.MAX_WAITING_REQUESTS)
        self._at_mint = _Worker(limits.MAX_WAITING_PAYMENTS)
        self._participants = Throttle(*limits.PARTICIPANT_RATE)
        self._strangers = Throttle(*limits.STRANGERS_RATE)

    def application(self) -> web.Application:
        app = web.Application(middlewares=[_refusals], client_max_size=limits.MAX_REQUEST_BYTES)
        for path in (*_SITE.iterdir(), _BRIDGE):
            if path.suffix in _TYPES:
                app.router.add_get(_PAGES.get(path.name, f"/{path.name}"), _file(path))
        app.router.add_get("/api/terms", self._terms)
        app.router.add_post("/api/look", self._look)
        app.router.add_post("/api/bid", self._bid)
        app.router.add_post("/api/accept", self._accept)
        app.router.add_post("/api/deliver", self._deliver)
        app.router.add_post("/api/withdraw", self._withdraw)
        app.router.add_get("/api/results", self._results)
        app.router.add_get("/api/results.csv", self._results_csv)
        app.on_response_prepare.append(_add_headers)
        app.cleanup_ctx.append(self._upkeep)
        return app

    async def _terms(self, _: web.Request) -> web.Response:
        config = self._study.config
        terms = {key: getattr(config, key) for key in _PUBLIC_SETTINGS}
        return _json(terms | {"most": config.money(config.most_per_person)})

    async def _look(self, request: web.Request) -> web.Response:
        return _json(await self._progress(await self._admit(request, _Look)))

    async def _bid(self, request: web.Request) -> web.Response:
        sent = await self._admit(request, _Bid)
        bid = partial(sales.bid, self._study, sent.ticket, sent.card, sent.panel_id)
        return _json(await self._work(partial(bid, is_open=self._is_open)))

    async def _accept(self, request: web.Request) -> web.Response:
        sent = await self._admit(request, _Accept)
        accept = partial(sales.accept, self._study, sent.ticket, sent.status)
        payment = await self._work(accept)
        if self._purse and payment.state in ("due", "swapping", "reclaiming"):
            await self._at_mint(partial(self._purse.issue, payment.number))
            payment = await self._work(accept)
        if payment.state in ("due", "swapping", "reclaiming"):
            raise errors.busy()
        has_token = payment.state in ("issued", "taken") and payment.proofs
        token = self._purse.encode(payment.proofs) if self._purse and has_token else None
        return _json({"progress": await self._progress(sent), "token": token})

    async def _deliver(self, request: web.Request) -> web.Response:
        sent = await self._admit(request, _Deliver)
        profile = await self._work(partial(sales.deliver, self._study, sent.ticket, sent.release))
        shares = list(profile.shares().items())
        return _json({"progress": await self._progress(sent), "shares": shares})

    async def _withdraw(self, request: web.Request) -> web.Response:
        sent = await _body(request, _Withdraw)
        try:
            await self._work(partial(erasing.withdraw, self._study, sent.code))
        except LouverError:
            # Only wrong codes count, so that a flood cannot keep anybody from withdrawing.
            _require(self._strangers.allows())
            raise
        return _json({})

    async def _results(self, request: web.Request) -> web.Response:
        found = await self._for_operator(request)
        return _json({"results": found, "summary": results.summary(self._study.config, found)})

    async def _results_csv(self, request: web.Request) -> web.Response:
        found = await self._for_operator(request)
        return web.Response(body=results.as_csv(found), content_type="text/csv")

    async def _for_operator(self, request: web.Request) -> results.Results:
        """Only the key counts. Behind a proxy, every request comes from this computer."""
        given = request.headers.get("Authorization", "").encode(errors="replace")
        if not hmac.compare_digest(given, f"Bearer {self._study.operator_key}".encode()):
            _require(self._strangers.allows())
            advice = "Open the link that `louver-broker study results FOLDER --link` prints."
            raise Denied("not_operator", "This page is for the study's operator.", advice)
        return await self._work(partial(results.results, self._study))

    async def _admit(self, request: web.Request, kind: type[Ticketed]) -> Ticketed:
        """Strangers share one limit, so they cannot use up that of an invited participant."""
        sent = await _body(request, kind)
        _require(self._participants.allows(sent.ticket))
        if not await self._work(partial(sales.is_known, self._study, sent.ticket)):
            _require(self._strangers.allows())
        return sent

    async def _progress(self, sent: _Look) -> sales.Progress:
        look = partial(sales.look, self._study, sent.ticket, is_open=self._is_open)
        return await self._work(look)

    async def _upkeep(self, _: web.Application) -> AsyncIterator[None]:
        erase = partial(erasing.erase_due, self._study)
        await self._work(erase)  # Before the first request.
        tasks = [asyncio.create_task(_repeat(self._work, erase))]
        if self._purse:
            tasks.append(asyncio.create_task(_repeat(self._at_mint, self._purse.upkeep)))
        yield
        for task in tasks:
            task.cancel()
        for worker in (self._work, self._at_mint):
            worker.thread.shutdown(cancel_futures=True)


def listen(port: int) -> socket.socket:
    try:
        return socket.create_server(("127.0.0.1", port))
    except OSError as error:
        message = f"Port {port} cannot be used: {error.strerror}."
        raise Unavailable("no_port", message, "Stop what uses it, or give --port.") from None


@contextmanager
def serving(study: Study, listener: socket.socket, *, is_open: bool) -> Iterator[None]:
    """Serve from another thread. On leaving, requests that have begun are finished first."""
    # aiohttp's own log would name the address of a request that it cannot read.
    silent = logging.Logger("silent", logging.CRITICAL + 1)
    app = _Service(study, is_open).application()
    runner = web.AppRunner(app, access_log=None, logger=silent, auto_decompress=False)
    loop = asyncio.new_event_loop()
    thread = threading.Thread(target=loop.run_forever, daemon=True)
    thread.start()
    try:
        asyncio.run_coroutine_threadsafe(runner.setup(), loop).result()
        asyncio.run_coroutine_threadsafe(web.SockSite(runner, listener).start(), loop).result()
        yield
    finally:
        asyncio.run_coroutine_threadsafe(runner.cleanup(), loop).result()
        loop.call_soon_threadsafe(loop.stop)
        thread.join()
        loop.close()


async def _repeat(worker: _Worker, work: Callable[[], None]) -> None:
    while True:
        try:
            await worker(work)
        except MintBusy as busy:
            _logger.warning("%s The study gives it %s.", busy.message, busy.wait)
        except (LouverError, sqlite3.OperationalError) as error:
            _logger.warning("%s The study will try again.", error)
        except Exception:
            _logger.exception("The study's upkeep failed, and will be tried again.")
        await asyncio.sleep(limits.UPKEEP_SECONDS)


@web.middleware
async def _refusals(request: web.Request, handler: Handler) -> web.StreamResponse:
    refusal: LouverError | ProtocolError
    headers = {}
    try:
        return await handler(request)
    except MintBusy as busy:
        _logger.warning("%s A payment waits for %s.", busy.message, busy.wait)
        refusal, headers = errors.busy(busy.wait), {"Retry-After": str(busy.seconds)}
    except (CashuError, TooNew, sqlite3.OperationalError) as error:
        _logger.warning("%s", error)  # It is for the operator, not for a participant.
        refusal = errors.busy()
    except (LouverError, ProtocolError) as error:
        refusal = error
    except web.HTTPException:
        raise
    except Exception:
        _logger.exception("A request failed.")
        raise web.HTTPInternalServerError from None
    fields = {"code": refusal.code, "message": refusal.message, "advice": refusal.advice}
    return _json({"error": fields}, _STATUSES.get(refusal.code, 400), headers)


async def _body(request: web.Request, kind: type[T]) -> T:
    # A page of another site cannot send this type without our consent.
    if request.content_type == "application/json":
        try:
            with suppress(TimeoutError, ConnectionError, web.RequestPayloadError):
                async with asyncio.timeout(limits.REQUEST_SECONDS):
                    return decode(await request.read(), kind)
        except web.HTTPRequestEntityTooLarge:
            raise Invalid("too_large", "The request is too large.", "Send less.") from None
    raise ProtocolError("malformed", "Expected a whole body of the type application/json.")


def _require(allowed: bool) -> None:
    if not allowed:
        raise Unavailable("too_many_requests", "There are too many requests.", "Wait a moment.")


def _json(value: object, status: int = 200, headers: dict[str, str] | None = None) -> web.Response:
    body = msgspec.json.encode(value)
    return web.Response(body=body, status=status, headers=headers, content_type="application/json")


def _file(path: Path) -> Handler:
    body = path.read_bytes()

    async def send(_: web.Request) -> web.Response:
        return web.Response(body=body, content_type=_TYPES[path.suffix], charset="utf-8")

    return send


async def _add_headers(_: web.Request, response: web.StreamResponse) -> None:
    response.headers.update(_HEADERS)
