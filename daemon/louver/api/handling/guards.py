"""The checks that a request passes before any handler sees it, in the order they are made."""

import hmac
import re
from collections.abc import Iterable
from urllib.parse import unquote

from aiohttp import web

from louver.api.daemon.session import Session
from louver.api.identity import HOST
from louver.api.routing import Route
from louver.api.statuses import Refused
from louver.steps import Do

_EXTENSION_ORIGIN = re.compile(r"(chrome|moz|safari-web)-extension://[0-9A-Za-z-]+")


def check_host(request: web.BaseRequest, port: int) -> None:
    """Stop DNS rebinding: a page whose domain points at 127.0.0.1 still sends that domain."""
    if request.headers.getall("Host", []) not in ([f"{HOST}:{port}"], [f"localhost:{port}"]):
        raise Refused(
            403, "wrong_host", "The Host header is not the daemon's.", f"Call {HOST} directly."
        )


def check_origin(request: web.BaseRequest) -> None:
    """Refuse web pages. Passing grants no access: an extension still needs a token."""
    if not all(map(_EXTENSION_ORIGIN.fullmatch, request.headers.getall("Origin", []))):
        raise Refused(
            403,
            "web_origin",
            "Web pages may not call the wallet.",
            "Send the message through the extension.",
        )


def resolve(request: web.BaseRequest, routes: Iterable[Route]) -> tuple[Route, dict[str, str]]:
    """The route and its path parameters. Fixed segments match only as written, never encoded."""
    segments = request.rel_url.raw_path.split("/")
    found = [(route, values) for route in routes if (values := _match(route, segments)) is not None]
    if not found:
        raise Refused(404, "no_route", "The API has no such path.", "See /v1/openapi.json.")
    if fitting := [match for match in found if match[0].method == request.method]:
        return min(fitting, key=lambda match: len(match[1]))  # a fixed segment beats a parameter
    allowed = ", ".join(sorted({route.method for route, _ in found}))
    raise Refused(
        405,
        "wrong_method",
        "This path does not take that method.",
        f"Use {allowed}.",
        {"Allow": allowed},
    )


def authorise(request: web.BaseRequest, route: Route, session: Session) -> None:
    """Check the token against the matched route's scope, never against the path's text."""
    if route.scope == "public":
        return
    scope = _scope_of(request, session)
    if scope is None:
        raise Refused(
            401,
            "not_paired",
            "The request has no valid token.",
            Do.pair(),
            {"WWW-Authenticate": "Bearer"},
        )
    if route.scope == "command" and scope != "command":
        raise Refused(
            403, "wrong_scope", "Only the `louver` command may call this.", "Use the API under /v1."
        )
    if scope not in ("command", "owner", route.scope):
        raise Refused(
            403,
            "wrong_scope",
            "This token may only relay brokers' messages.",
            "Use a token with the owner's scope.",
        )


def _match(route: Route, segments: list[str]) -> dict[str, str] | None:
    pattern = route.path.split("/")
    if len(pattern) != len(segments):
        return None
    values = {}
    for expected, segment in zip(pattern, segments, strict=True):
        if expected.startswith("{") and segment:
            values[expected[1:-1]] = unquote(segment, errors="surrogateescape")
        elif expected != segment:
            return None
    return values


def _scope_of(request: web.BaseRequest, session: Session) -> str | None:
    scheme, _, token = request.headers.get("Authorization", "").partition(" ")
    if scheme.lower() != "bearer" or not token.isascii():
        return None
    if hmac.compare_digest(token, session.run_token):
        return "command"
    return session.access.scope_of(token)
