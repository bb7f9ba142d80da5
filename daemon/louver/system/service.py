"""The service that starts a wallet's daemon at login."""

import socket
import sys
import time
from contextlib import suppress
from pathlib import Path

import msgspec

from louver.api import run_file
from louver.api.client import running_daemon
from louver.api.identity import DEFAULT_PORT, HOST
from louver.errors import Invalid, LouverError, Unavailable
from louver.home import DAEMON_LOCK
from louver.system import keyrings, limits
from louver.system.managers import manager_for
from louver.system.managers.manager import LOG, Manager
from louver.vault import Vault, slots
from louver.wallet.admin import custody
from louver_common import files

_SETTINGS = "service.json"


class Settings(msgspec.Struct, frozen=True):
    """What the service was installed with, kept so that no definition has to be parsed."""

    python: str
    port: int
    keyring: bool


def installed(home: Path) -> bool:
    return manager_for(home).file.exists()


def settings(home: Path) -> Settings | None:
    try:
        return msgspec.json.decode((home / _SETTINGS).read_bytes(), type=Settings)
    except (FileNotFoundError, NotADirectoryError, msgspec.DecodeError):
        return None


def usual_port(home: Path) -> int:
    chosen = settings(home)
    return chosen.port if chosen else DEFAULT_PORT


def port_is_free(port: int) -> bool:
    """Found by binding it, so that nothing is sent to whoever has it."""
    try:
        socket.create_server((HOST, port)).close()
    except OSError:
        return False
    return True


def require_manager(home: Path) -> Manager:
    manager = manager_for(home)
    if not manager.reachable():
        raise Unavailable(
            "no_service_manager",
            f"No service can be installed, because {manager.title} does not run for this user.",
            "Try from a desktop login, or have your session run `louver serve --locked`.",
        )
    return manager


def install(manager: Manager, port: int, passphrase: str | None) -> None:
    """Start the daemon now and at every login. With the passphrase, the keyring will unlock it.

    An earlier service is replaced. If the new one does not start, none is left.
    """
    home = manager.home
    # Not resolved: a virtual environment's Python is a link to one that has no Louver.
    chosen = Settings(sys.executable, port, keyring=passphrase is not None)
    definition = manager.definition(serve_command(home, chosen))
    require_port(home, port)
    if passphrase is not None:
        Vault.open(home, passphrase).close()  # Check it before stopping the old service.
    if manager.file.exists():
        _stop(manager)
    with custody.without_daemon(home):
        run_file.remove(home)
    try:
        if passphrase is not None:
            keyrings.enrol(home, passphrase)
        else:
            _leave_keyring(home)
        files.write_private(home / _SETTINGS, msgspec.json.encode(chosen))
        manager.file.parent.mkdir(parents=True, exist_ok=True)
        files.write_private(manager.file, definition)
        manager.start()
        _await_daemon(manager)
    except BaseException:
        _remove(manager)
        raise


def restart(manager: Manager) -> None:
    """Start the installed service again, with the options that it has."""
    _stop(manager)
    manager.start()
    _await_daemon(manager)


def uninstall(home: Path) -> list[str]:
    """Stop the service, and remove everything that `install` made. Returns any warnings."""
    warnings = _remove(manager_for(home))
    (home / LOG).unlink(missing_ok=True)
    return warnings


def serve_command(home: Path, chosen: Settings) -> list[str]:
    if not f"{chosen.python}{home}".isprintable():
        raise Invalid(
            "bad_service_path",
            "The path of the wallet or of Python holds a character that cannot be printed.",
            "Rename that folder.",
        )
    # -P keeps the working folder's files from being imported.
    serve = [chosen.python, "-P", "-m", "louver", "serve", "--home", str(home)]
    return [*serve, "--port", str(chosen.port), "--keyring" if chosen.keyring else "--locked"]


def require_port(home: Path, port: int) -> None:
    daemon = running_daemon(home)
    if not (daemon and daemon.port == port) and not port_is_free(port):
        raise Unavailable(
            "port_taken", f"Port {port} is in use or not allowed.", "Choose another with `--port`."
        )


def _await_daemon(manager: Manager) -> None:
    deadline = time.monotonic() + limits.START_SECONDS
    while run_file.read(manager.home) is None:
        if time.monotonic() > deadline:
            raise Unavailable(
                "service_failed",
                "The daemon did not start, so the service was removed again.",
                f"Run `louver doctor`, and see the log: {manager.log}",
            )
        time.sleep(0.05)


def _stop(manager: Manager) -> None:
    manager.stop()
    if manager.waits_for_exit:
        return
    lock = manager.home / DAEMON_LOCK
    with suppress(BlockingIOError, FileNotFoundError), files.exclusive(lock, limits.STOP_SECONDS):
        run_file.remove(manager.home)


def _remove(manager: Manager) -> list[str]:
    if manager.file.exists():
        _stop(manager)
        manager.file.unlink()
    warnings = _leave_keyring(manager.home)
    (manager.home / _SETTINGS).unlink(missing_ok=True)
    return warnings


def _leave_keyring(home: Path) -> list[str]:
    # A restored vault has no keyring slot, but the keyring still has the old secret.
    has_secret = (chosen := settings(home)) is not None and chosen.keyring
    try:
        has_slot = keyrings.enrolled(home)
    except LouverError:  # The vault is gone or damaged, but the service must still be removed.
        has_slot = False
    if has_slot:
        slots.remove(home, "keyring")
    if has_secret or has_slot:
        try:
            keyrings.delete_secret(home)
        except Unavailable as error:
            return [f"{error.message} Delete its entry for louver and {home} yourself."]
    return []
