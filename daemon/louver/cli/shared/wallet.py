"""The wallet as everyday commands reach it: through an unlocked daemon, or else by its passphrase.

    view = wallet.call(profiles.show_profile, name)

Nothing slow is imported until the vault has to be opened here.
"""

from collections.abc import Callable, Mapping
from typing import TYPE_CHECKING, Any, Concatenate, ParamSpec, TypeVar, get_type_hints, overload

import click

from louver import __version__
from louver.api import routes
from louver.api.client import Client, daemon_status, running_daemon
from louver.api.commands import sending
from louver.api.routing import Caller, Operation
from louver.cli.shared.output import print_notice
from louver.errors import LouverError
from louver.home import wallet_home

if TYPE_CHECKING:
    from louver.vault import Vault

_VAULT = "louver.vault"

_Own = ParamSpec("_Own")
_Result = TypeVar("_Result")


@overload
def call(
    handler: Callable[Concatenate["Vault", Caller, _Own], _Result],
    /,
    *a: _Own.args,
    **k: _Own.kwargs,
) -> _Result: ...
@overload
def call(
    handler: Callable[Concatenate["Vault", _Own], _Result], /, *a: _Own.args, **k: _Own.kwargs
) -> _Result: ...
def call(handler: Callable[..., object], /, *args: object, **kwargs: object) -> object:
    """Run a handler of `api/routes`. The arguments are those after `vault` and `caller`."""
    operation = Operation(handler)
    return _run(operation.name, operation.bind(*args, **kwargs), get_type_hints(handler)["return"])


def call_by_name(name: str, returns: type[_Result], /, **arguments: object) -> _Result:
    """As `call`, but it saves importing the handler's module."""
    result: _Result = _run(name, arguments, returns)
    return result


def connect() -> Client | None:
    """The daemon, or None with the vault open here. The daemon may lock between two calls."""
    if _VAULT not in click.get_current_context().meta and (daemon := _unlocked_daemon()):
        return daemon
    _own_vault()
    return None


def _run(name: str, arguments: Mapping[str, object], returns: Any) -> Any:
    # An error from a call that has begun is final, because a second run could pay twice.
    if daemon := connect():
        try:
            return sending.send(daemon, name, arguments, returns, print_notice)
        except sending.NotTaken as reason:
            print_notice(f"The daemon cannot do this ({reason}), so the wallet is opened here.")
    if (operation := routes.find(name)) is None:
        raise LookupError(f"A command cannot call {name}")
    return operation.run(arguments, vault=_own_vault(), caller=Caller(print_notice, _wake_daemon))


def _own_vault() -> "Vault":
    """It stays open until the command ends."""
    from louver.cli.shared.passphrase import open_vault

    command = click.get_current_context()
    if _VAULT not in command.meta:
        command.meta[_VAULT] = command.with_resource(open_vault())
    vault: Vault = command.meta[_VAULT]
    return vault


def _unlocked_daemon() -> Client | None:
    """The daemon, if it can do a command's work. One that runs and cannot says why."""
    try:
        found = daemon_status(wallet_home())
    except LouverError as error:
        print_notice(f"{error.message} This command opens the wallet itself.")
        return None
    if found is None or found.locked:
        return None
    if found.version != __version__:
        print_notice(
            f"The daemon is Louver {found.version}, so this command opens the wallet itself. "
            "To update the daemon, run `louver stop` and then `louver start`."
        )
        return None
    return found.client


def _wake_daemon() -> None:
    """Tell the daemon to check for followed browsers. While it has none, it never checks."""
    try:
        if daemon := running_daemon(wallet_home()):
            daemon.call("POST", "/v1/sources/update")
        else:
            print_notice(
                "It is kept up to date while the daemon runs and is unlocked. Run `louver start`."
            )
    except LouverError as error:
        print_notice(f"{error.message} It will begin to follow when it is next unlocked.")
