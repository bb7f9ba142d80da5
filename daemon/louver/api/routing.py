"""Declaring operations. The server, the commands and the OpenAPI description all read them.

    routes = Routes()

    @routes.post("/v1/profiles/{name}/quote", scope="owner")
    def quote(vault: Vault, name: str, body: QuoteRequest) -> Quote: ...

Arguments are bound by name. `vault` is the open vault, `caller` a `Caller`, `session` the daemon's
`Session`, and `body` the decoded JSON. Other arguments come from the path if it names them, or
else from the query string. A blocking handler runs in a worker thread, an `async` one on the event
loop. A `body` or a result of the type `bytes` is a file, and not JSON. DELETE never has a reply.

A blocking handler that needs no `session` also runs without a daemon, so commands can call it.
"""

import inspect
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property, partial
from types import NoneType
from typing import Any, Literal, TypeVar, get_args, get_type_hints

Scope = Literal["command", "owner", "relay", "public"]
"""`command` is for the token in the run file alone. See `api/commands`."""

_Handler = TypeVar("_Handler", bound=Callable[..., Any])
_SUPPLIED = ("vault", "caller", "session")
_BROKERS = "/v1/relay/"


@dataclass(frozen=True)
class Caller:
    """What differs between a request and a command."""

    tell: Callable[[str], None]
    """Passes on a notice that is no part of the result."""
    wake_follower: Callable[[], None]
    """Has the daemon look at the followed browsers again."""
    patience: float | None = None
    """How many seconds a listing may wait for the mints. None means until they answer."""


@dataclass(frozen=True)
class Operation:
    handler: Callable[..., Any]

    @property
    def name(self) -> str:
        return f"{self.handler.__module__.rpartition('.')[2]}.{self.handler.__name__}"

    @property
    def is_async(self) -> bool:
        return inspect.iscoroutinefunction(self.handler)

    @cached_property
    def _signature(self) -> inspect.Signature:
        return inspect.signature(self.handler)

    def takes(self, name: str) -> bool:
        return name in self._signature.parameters

    def bind(self, *args: object, **kwargs: object) -> dict[str, object]:
        """A call's own arguments by name. Raises `TypeError` if the handler takes others."""
        every = self._signature.parameters.values()
        own = inspect.Signature([one for one in every if one.name not in _SUPPLIED])
        return own.bind(*args, **kwargs).arguments

    def run(self, arguments: Mapping[str, object], **supplied: object) -> Any:
        """Every request and every command ends here."""
        wanted = {name: value for name, value in supplied.items() if self.takes(name)}
        return self.handler(**wanted, **arguments)


@dataclass(frozen=True)
class Parameter:
    """An argument that a request provides."""

    name: str
    source: Literal["path", "query", "body"]
    type: Any
    required: bool


@dataclass(frozen=True)
class Route(Operation):
    """An operation that has a place in the HTTP API."""

    method: str
    path: str
    scope: Scope
    keeps_unlocked: bool
    parameters: tuple[Parameter, ...]
    returns: Any

    @property
    def for_brokers(self) -> bool:
        return self.path.startswith(_BROKERS)


class Routes:
    """The operations of one module. Iterating gives those that are routes."""

    def __init__(self) -> None:
        self._operations: list[Operation] = []
        self.get, self.post = partial(self._add, "GET"), partial(self._add, "POST")
        self.put, self.patch = partial(self._add, "PUT"), partial(self._add, "PATCH")
        self.delete = partial(self._add, "DELETE")

    def __iter__(self) -> Iterator[Route]:
        return (one for one in self._operations if isinstance(one, Route))

    def for_commands(self) -> dict[str, Operation]:
        usable = (one for one in self._operations if not (one.is_async or one.takes("session")))
        return {one.name: one for one in usable}

    def command(self, handler: _Handler) -> _Handler:
        """Declare an operation with no route. It may do nothing that the `owner` scope cannot."""
        self._operations.append(Operation(handler))
        return handler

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
            self._operations.append(_describe(method, path, scope, passive, handler))
            return handler

        return declare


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
            required=argument.default is argument.empty,
        )
        for name, argument in arguments.items()
        if name not in _SUPPLIED
    )
    return Route(
        handler=handler,
        method=method,
        path=path,
        scope=scope,
        keeps_unlocked=scope in ("command", "owner") and not passive,
        parameters=parameters,
        returns=NoneType if method == "DELETE" else hints["return"],
    )
