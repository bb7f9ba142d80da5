"""The daemon's side."""

from typing import get_type_hints

import msgspec

from louver.api.commands import wire
from louver.api.daemon.session import Session
from louver.api.routes import find
from louver.api.routing import Caller, Operation, Routes
from louver.api.statuses import status_of
from louver.errors import Invalid, LouverError
from louver.vault import Vault
from louver_protocol import ProtocolError

routes = Routes()


@routes.post(wire.PATH, scope="command")
def run_for_command(session: Session, vault: Vault, name: str, body: bytes) -> bytes:
    """Run an operation on the vault. The body holds its own arguments, by name."""
    if (operation := find(name)) is None or (arguments := _arguments(operation, body)) is None:
        message = "The daemon has no such operation, or it takes other arguments."
        raise Invalid("bad_call", message, "Use the API under /v1.")
    reply = wire.Reply()
    caller = Caller(reply.notices.append, session.follower.wake)
    try:
        reply.result = msgspec.Raw(
            wire.encode(operation.run(arguments, vault=vault, caller=caller))
        )
    except LouverError as error:
        reply.error = (status_of(error), error.code, error.message, error.advice)
    except ProtocolError as refusal:
        reply.refusal = refusal.args
    return wire.encode(reply)


def _arguments(operation: Operation, body: bytes) -> dict[str, object] | None:
    types = get_type_hints(operation.handler)  # Without the limits of a query string.
    try:
        given = wire.decode(body, dict[str, msgspec.Raw])
        operation.bind(**given)
        return {name: wire.decode(value, types[name]) for name, value in given.items()}
    except (TypeError, ValueError, RecursionError, msgspec.DecodeError):
        return None
