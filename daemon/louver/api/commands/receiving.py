"""The daemon's side."""

import inspect
from typing import get_type_hints

import msgspec

from louver.api.commands import wire
from louver.api.commands.allowed import ALLOWED
from louver.api.handling.routing import Routes
from louver.errors import Invalid
from louver.vault import Vault

routes = Routes()


@routes.post(wire.PATH, scope="command")
def run_for_command(vault: Vault, name: str, body: bytes) -> bytes:
    """Run an allowed function on the vault. The body holds its other arguments, by name."""
    try:
        function = ALLOWED[name]
        types = get_type_hints(function)
        given = wire.decode(body, dict[str, msgspec.Raw])
        arguments = {key: wire.decode(value, types[key]) for key, value in given.items()}
        inspect.signature(function).bind(vault, **arguments)
    except (KeyError, TypeError, ValueError, RecursionError, msgspec.DecodeError):
        raise Invalid(
            "bad_call",
            "The daemon has no such function, or it takes other arguments.",
            "Use the API under /v1.",
        ) from None
    return wire.encode(function(vault, **arguments))
