"""The wallet as everyday commands reach it: through an unlocked daemon, or else by its passphrase.

    with open_wallet() as wallet:
        view = wallet.call(overview.show, name)

Nothing slow is imported until the vault has to be opened here.
"""

import inspect
from collections.abc import Callable, Iterator, Mapping
from contextlib import ExitStack, contextmanager
from importlib import import_module
from typing import TYPE_CHECKING, Any, Concatenate, ParamSpec, TypeVar, cast, get_type_hints

import msgspec

from louver import __version__
from louver.api.client import Client, daemon_status
from louver.api.commands import sending, wire
from louver.cli.shared.output import print_notice
from louver.errors import LouverError
from louver.home import wallet_home

if TYPE_CHECKING:
    from louver.vault import Vault

_Arguments = ParamSpec("_Arguments")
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
    """Runs the functions that `api/commands/allowed.py` lists."""

    def __init__(self, closing: ExitStack) -> None:
        self._closing = closing
        self._vault: Vault | None = None
        self._daemon()

    def call(
        self,
        function: Callable[Concatenate["Vault", _Arguments], _Result],
        /,
        *args: _Arguments.args,
        **kwargs: _Arguments.kwargs,
    ) -> _Result:
        """The result of `function(vault, *args, **kwargs)`, wherever the vault is open."""
        _vault, *arguments = (
            inspect.signature(function).bind(..., *args, **kwargs).arguments.items()
        )
        result = self._run(
            wire.name_of(function),
            dict(arguments),
            get_type_hints(function)["return"],
            lambda vault: function(vault, *args, **kwargs),
        )
        return cast(_Result, result)

    def call_by_name(self, name: str, /, **arguments: object) -> Any:
        """As `call`, with plain data as the result. It saves importing the function's module."""

        def run_here(vault: "Vault") -> object:
            module, _, function = name.rpartition(".")
            return msgspec.to_builtins(getattr(import_module(module), function)(vault, **arguments))

        return self._run(name, arguments, Any, run_here)

    def _run(
        self,
        name: str,
        arguments: Mapping[str, object],
        returns: Any,
        run_here: Callable[["Vault"], object],
    ) -> Any:
        # An error from a call that has begun is final, because a second run could pay twice.
        if daemon := self._daemon():
            try:
                return sending.send(daemon, name, arguments, returns)
            except sending.NotTaken as reason:
                print_notice(f"The daemon cannot do this ({reason}), so the wallet is opened here.")
        return run_here(self._own_vault())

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
