"""The command's side. It imports nothing slow, because `louver quote` must start quickly."""

from collections.abc import Callable, Mapping
from typing import Any

from louver.api import limits
from louver.api.client import Client
from louver.api.commands import wire
from louver.api.statuses import error_from
from louver.errors import LouverError


class NotTaken(Exception):
    """The daemon cannot take this call, and has done nothing. The message is the reason."""


def send(
    daemon: Client,
    name: str,
    arguments: Mapping[str, object],
    returns: Any,
    tell: Callable[[str], None],
) -> Any:
    """Run the operation called `name` in the daemon. Its errors are raised here."""
    try:
        body = wire.encode(arguments)
    except (OverflowError, UnicodeError):
        raise NotTaken("a number is too large, or a text is not valid Unicode") from None
    if len(body) > limits.FILE_BYTES:
        raise NotTaken("there is too much data")
    try:
        answer = daemon.send("POST", wire.PATH.format(name=name), body, "application/msgpack")
    except LouverError as error:
        if error.code in ("no_route", "bad_call"):
            raise NotTaken("it does not understand the request") from None
        raise
    reply: wire.Reply = wire.decode(answer, wire.Reply)
    for notice in reply.notices:
        tell(notice)
    if reply.error:
        raise error_from(*reply.error)
    if reply.refusal:
        from louver_protocol import ProtocolError

        raise ProtocolError(*reply.refusal)
    return wire.decode(reply.result, returns)
