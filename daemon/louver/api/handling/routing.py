"""Declaring routes. The server and the OpenAPI description both read the handler's signature.

    routes = Routes()

    @routes.post("/v1/profiles/{name}/quote", scope="owner")
    def quote(vault: Vault, name: str, body: QuoteRequest) -> Quote: ...

Arguments are bound by name. `vault` is the open vault, `session` the daemon's `Session`, and `body`
the decoded JSON. Other arguments come from the path if it names them, or else from the query
string. A blocking handler runs in a worker thread, an `async` one on the event loop.
A `body` or a result of the type `bytes` is a file, and not JSON.
"""

import inspect
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Any, Literal, TypeVar, get_args, get_type_hints

Scope = Literal["command", "owner", "relay", "public"]
"""`command` is for the token in the run file alone. See `api/commands`."""

_Handler = TypeVar("_Handler", bound=Callable[..., Any])
_SUPPLIED = ("vault", "session")
_BROKERS = "/v1/relay/"


@dataclass(frozen=True)
class Parameter:
    """An argument that the caller provides."""

    name: str
    source: Literal["path", "query", "body"]
    type: Any
    default: Any

    @property
    def required(self) -> bool:
        return self.default is inspect.Parameter.empty


@dataclass(frozen=True)
class Route:
    method: str
    path: str
    scope: Scope
    keeps_unlocked: bool
    handler: Callable[..., Any]
    parameters: tuple[Parameter, ...]
    needs_vault: bool
    needs_session: bool
    returns: Any

    @property
    def for_brokers(self) -> bool:
        return self.path.startswith(_BROKERS)


class Routes:
    """The routes of one module."""

    def __init__(self) -> None:
        self._routes: list[Route] = []

    def __iter__(self) -> Iterator[Route]:
        return iter(self._routes)

    def _add(
        self, method: str, path: str, *, scope: Scope, passive: bool = False
    ) -> Callable[[_Handler], _Handler]:
        """Declare a route. A `passive` one is polled, so it does not reset the idle timer."""
        if scope not in get_args(Scope):
            raise TypeError(f"{path} has the unknown scope {scope!r}")
        # The scope decides which errors the caller sees, so brokers' routes must be 'relay'.
        if path.startswith(_BROKERS) and scope != "relay":
            raise TypeError(f"{path} must have the scope 'relay'")

        def declare(handler: _Handler) -> _Handler:
            self._routes.append(_describe(method, path, scope, passive, handler))
            return handler

        return declare

    def get(
        self, path: str, *, scope: Scope, passive: bool = False
    ) -> Callable[[_Handler], _Handler]:
        return self._add("GET", path, scope=scope, passive=passive)

    def post(
        self, path: str, *, scope: Scope, passive: bool = False
    ) -> Callable[[_Handler], _Handler]:
        return self._add("POST", path, scope=scope, passive=passive)

    def put(self, path: str, *, scope: Scope) -> Callable[[_Handler], _Handler]:
        return self._add("PUT", path, scope=scope)

    def patch(self, path: str, *, scope: Scope) -> Callable[[_Handler], _Handler]:
        return self._add("PATCH", path, scope=scope)

    def delete(self, path: str, *, scope: Scope) -> Callable[[_Handler], _Handler]:
        return self._add("DELETE", path, scope=scope)


def _describe(
    method: str, path: str, scope: Scope, passive: bool, handler: Callable[..., Any]
) -> Route:
    arguments = inspect.signature(handler).parameters
    hints = get_type_hints(handler, include_extras=True)
    in_path = {segment[1:-1] for segment in path.split("/") if segment.startswith("{")}
    if missing := in_path - arguments.keys():
        raise TypeError(f"The handler of {path} takes no {sorted(missing)}")
    if scope == "public" and "vault" in arguments:
        raise TypeError(f"{path} is public, so it may not have the vault")
    parameters = tuple(
        Parameter(
            name,
            "body" if name == "body" else "path" if name in in_path else "query",
            hints[name],
            argument.default,
        )
        for name, argument in arguments.items()
        if name not in _SUPPLIED
    )
    return Route(
        method=method,
        path=path,
        scope=scope,
        keeps_unlocked=scope in ("command", "owner") and not passive,
        handler=handler,
        parameters=parameters,
        needs_vault="vault" in arguments,
        needs_session="session" in arguments,
        returns=hints["return"],
    )
