"""Everything that the daemon sends, and which errors a caller may see."""

import logging
from collections.abc import Mapping

import msgspec
from aiohttp import web

from louver.api.routing import Route
from louver.api.statuses import Refused, status_of
from louver.errors import Locked, LouverError, Unavailable
from louver_common.errors import Action
from louver_protocol import ProtocolError

_log = logging.getLogger(__name__)

# There is no CORS header, so no web page may read a reply.
_HEADERS = {
    "Cache-Control": "no-store",
    "Content-Security-Policy": "default-src 'none'; frame-ancestors 'none'",
    "Server": "louver",
    "X-Content-Type-Options": "nosniff",
}


class Problem(msgspec.Struct, omit_defaults=True):
    code: str
    message: str
    advice: str
    """What to do next. It may name a command."""
    action: Action | None = None
    """The same as data, where it names one."""


class ErrorReply(msgspec.Struct):
    error: Problem


def success(result: object) -> web.Response:
    if isinstance(result, bytes):
        return web.Response(body=result, content_type="application/octet-stream", headers=_HEADERS)
    return web.Response(status=204, headers=_HEADERS) if result is None else _json(200, result, {})


def failure(error: Exception, route: Route | None = None) -> web.Response:
    shown = _for_broker(error) if route and route.scope == "relay" else _for_owner(error)
    if shown is not error:
        _log.error("A request failed", exc_info=error)
    problem = Problem(shown.code, shown.message, shown.advice)
    if isinstance(shown, ProtocolError):
        status = 503 if shown.code == "unavailable" else 400
    else:
        status = status_of(shown)
        if shown.step and not (route and route.for_brokers):
            problem.action = shown.step.action
    headers = shown.headers if isinstance(shown, Refused) else {}
    return _json(status, ErrorReply(problem), headers)


def _for_broker(error: Exception) -> LouverError | ProtocolError:
    """The wallet's own errors are written for the owner, and may describe the profile."""
    if isinstance(error, ProtocolError | Locked | Refused):
        return error
    return ProtocolError("unavailable")


def _for_owner(error: Exception) -> LouverError | ProtocolError:
    if isinstance(error, ProtocolError | LouverError):
        return error
    if isinstance(error, OSError):
        return Unavailable(
            "system_error",
            "The daemon could not read or write a file.",
            "Check the free space on the disk, and the file's permissions.",
        )
    return LouverError(
        "internal_error",
        "The daemon failed unexpectedly.",
        "Its log names the place in the code. Please report that line.",
    )


def _json(status: int, value: object, headers: Mapping[str, str]) -> web.Response:
    return web.Response(
        status=status,
        body=msgspec.json.encode(value),
        content_type="application/json",
        headers={**_HEADERS, **headers},
    )
