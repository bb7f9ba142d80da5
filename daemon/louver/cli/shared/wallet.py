"""The wallet as everyday commands reach it: through an unlocked daemon, or else by its passphrase.

    with open_wallet() as wallet:
        view = wallet.call(profiles.show_profile, name)

Nothing slow is imported until the vault has to be opened here.
"""

from collections.abc import Callable, Iterator, Mapping
from contextlib import ExitStack, contextmanager
from typing import TYPE_CHECKING, Any, Concatenate, ParamSpec, TypeVar, get_type_hints, overload

import msgspec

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

_Own = ParamSpec("_Own")
_Result = TypeVar("_Result")


@contextmanager
def open_wallet() -> Iterator["Wallet"]:
    """If the passphrase is needed, it is asked for at once, before any slow work."""
    with ExitStack() as closing:
        yield Wallet(closing)


def unlocked_daemon() -> Client | None:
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


class Wallet:
    """Runs the operations of `api/routes`, wherever the vault is open."""

    def __init__(self, closing: ExitStack) -> None:
        self._closing = closing
        self._vault: Vault | None = None
        self._daemon()

    @overload
    def call(
        self,
        handler: Callable[Concatenate["Vault", Caller, _Own], _Result],
        /,
        *args: _Own.args,
        **kwargs: _Own.kwargs,
    ) -> _Result: ...

    @overload
    def call(
        self,
        handler: Callable[Concatenate["Vault", _Own], _Result],
        /,
        *args: _Own.args,
        **kwargs: _Own.kwargs,
    ) -> _Result: ...

    def call(self, handler: Callable[..., object], /, *args: object, **kwargs: object) -> object:
        """The handler's result. The arguments are those after `vault` and `caller`."""
        operation = Operation(handler)
        returns = get_type_hints(handler)["return"]
        return self._run(operation.name, operation.bind(*args, **kwargs), returns)

    def call_by_name(self, name: str, /, **arguments: object) -> Any:
        """As `call`, with plain data as the result. It saves importing the handler's module."""
        return self._run(name, arguments, Any)

    def _run(self, name: str, arguments: Mapping[str, object], returns: Any) -> Any:
        # An error from a call that has begun is final, because a second run could pay twice.
        if daemon := self._daemon():
            try:
                return sending.send(daemon, name, arguments, returns, print_notice)
            except sending.NotTaken as reason:
                print_notice(f"The daemon cannot do this ({reason}), so the wallet is opened here.")
        if (operation := routes.find(name)) is None:
            raise LookupError(f"A command cannot call {name}")
        caller = Caller(print_notice, _wake_daemon)
        result = operation.run(arguments, vault=self._own_vault(), caller=caller)
        return msgspec.to_builtins(result) if returns is Any else result

    def _daemon(self) -> Client | None:
        """Checked before every call: the daemon may have locked while a question was waiting."""
        if self._vault is None and (daemon := unlocked_daemon()):
            return daemon
        self._own_vault()
        return None

    def _own_vault(self) -> "Vault":
        if self._vault is None:
            from louver.cli.shared.passphrase import open_vault

            self._vault = self._closing.enter_context(open_vault())
        return self._vault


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
