"""Opening the vault with a random secret that the system keyring holds.

The passphrase is never stored. The secret has a key slot of its own, so removing that slot makes
every copy of it useless.
"""

import sys
import threading
from collections.abc import Callable
from concurrent.futures import Future
from pathlib import Path
from typing import TYPE_CHECKING, TypeVar

from louver.errors import LouverError, NotFound, Unavailable
from louver.system import limits
from louver.vault import Vault, slots

if TYPE_CHECKING:
    from keyring.backend import KeyringBackend

_Result = TypeVar("_Result")

_SERVICE = "louver"
# Other backends may keep a secret in a plain file, or silently keep nothing.
_TRUSTED = {
    f"keyring.backends.{name}"
    for name in ("SecretService", "libsecret", "kwallet", "macOS", "Windows")
}


def require(home: Path) -> None:
    """Raise unless a secure system keyring is available."""
    _secret(home)


def enrolled(home: Path) -> bool:
    return "keyring" in slots.kinds(home)


def enrol(home: Path, passphrase: str) -> None:
    secret = slots.add_random(home, passphrase, "keyring")
    try:
        _ask(lambda keyring: keyring.set_password(_SERVICE, _account(home), secret))
        open_vault(home).close()
    except BaseException:
        slots.remove(home, "keyring")
        raise


def open_vault(home: Path) -> Vault:
    secret = enrolled(home) and _secret(home)
    if not secret:
        raise NotFound(
            "no_keyring_secret",
            "The system keyring holds no secret for this wallet.",
            "Run `louver service install --keyring`.",
        )
    return Vault.open(home, secret, "keyring")


def delete_secret(home: Path) -> None:
    if _secret(home) is not None:
        _ask(lambda keyring: keyring.delete_password(_SERVICE, _account(home)))


def _secret(home: Path) -> str | None:
    return _ask(lambda keyring: keyring.get_password(_SERVICE, _account(home)))


def _account(home: Path) -> str:
    return str(home.resolve())


def _ask(question: Callable[["KeyringBackend"], _Result]) -> _Result:
    answer: Future[_Result] = Future()

    def ask() -> None:
        try:
            answer.set_result(question(_backend()))
        except Exception as error:  # noqa: BLE001 (each backend has errors of its own)
            answer.set_exception(error)

    # Not in a pool: a keyring that never answers must not delay the exit.
    threading.Thread(target=ask, daemon=True).start()
    try:
        return answer.result(limits.KEYRING_SECONDS)
    except LouverError:
        raise
    except Exception as error:
        raise Unavailable(
            "keyring_unavailable",
            f"The system keyring is locked, or does not answer ({type(error).__name__}).",
            "Unlock the keyring in your desktop session, and try again.",
        ) from error


def _backend() -> "KeyringBackend":
    import keyring

    chosen = keyring.get_keyring()
    # Use one backend: a chain of backends could fall back to an insecure one.
    backends: list[KeyringBackend] = getattr(chosen, "backends", [chosen])
    for backend in backends:
        if any(kind.__module__ in _TRUSTED for kind in type(backend).__mro__):
            if sys.platform == "win32":
                # By default it roams with a domain account. Only the Windows backend has this.
                setattr(backend, "persist", "local machine")  # noqa: B010
            return backend
    raise Unavailable(
        "no_keyring",
        f"There is no secure system keyring: found only {type(chosen).__module__}.",
        "Use GNOME Keyring, KWallet, the macOS Keychain or Windows Credential Manager, "
        "or leave out --keyring.",
    )
