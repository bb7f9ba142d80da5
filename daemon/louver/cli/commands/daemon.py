"""Commands that run the daemon, lock it, and choose who may call it."""

import re
import sys
from pathlib import Path

import click

from louver.api.client import running_daemon
from louver.api.identity import DEFAULT_PORT, HOST, PairingCode, fingerprint_of
from louver.cli.shared import wallet
from louver.cli.shared.options import json_option, port_option
from louver.cli.shared.output import print_notice, print_result, table
from louver.cli.shared.passphrase import ask_secret, existing_home, secret_from_file
from louver.errors import Invalid, LouverError, Unavailable
from louver.home import wallet_home
from louver.system import background, keyrings, service
from louver.system.managers.manager import LOG
from louver.vault import Vault
from louver.wallet.admin.access import PAIRING_SECONDS, Access, ClientScope, check_idle_seconds
from louver_common.files import private_folder
from louver_common.terminal import print_json, when

_UNITS = {"d": 86_400, "h": 3600, "m": 60, "s": 1}


@click.command()
@port_option(
    help=f"The port on 127.0.0.1: by default the service's, or {DEFAULT_PORT}. 0 picks a free one."
)
@click.option(
    "--lock-after",
    metavar="TIME",
    help="For this run, lock after this idle time: 90s, 15m, 2h, 1d or never.",
)
@click.option("--locked", is_flag=True, help="Start locked, and ask for no passphrase.")
@click.option(
    "--keyring",
    is_flag=True,
    help="Unlock from the system keyring, or else start locked. See `louver service install`.",
)
# Installed services pass this, because a Windows task cannot set LOUVER_HOME.
@click.option("--home", type=click.Path(path_type=Path), hidden=True)
def serve(
    port: int | None, lock_after: str | None, locked: bool, keyring: bool, home: Path | None
) -> None:
    """Run the daemon, until Ctrl-C.

    It unlocks with the file that LOUVER_PASSPHRASE_FILE names, or else asks. With neither that
    file nor a terminal, it starts locked.
    """
    # aiohttp and the solver are slow to import, and the other commands here need neither.
    from louver.api import lifecycle
    from louver.api.daemon.session import Session

    if locked and keyring:
        raise click.UsageError("Use --locked or --keyring, not both.")
    home = home or existing_home()
    private_folder(home)  # A service may start before there is a wallet: the extension makes it.
    if sys.stderr is None:  # As under pythonw.exe.
        sys.stderr = (home / LOG).open("w", buffering=1, encoding="utf-8")
    with lifecycle.claim(home, service.usual_port(home) if port is None else port) as listener:
        session = Session(home, listener.getsockname()[1])
        if lock_after is not None:
            session.idle.seconds = _parse_time(lock_after)
        vault = None if locked else _from_keyring(home) if keyring else _from_owner(home)

        def announce() -> None:
            print_notice(_lock_state(session.locked, session.idle.seconds))
            print_notice(f"Listening on http://{HOST}:{session.port}")

        lifecycle.run(listener, session, vault, announce)
    print_notice("Stopped. The wallet is locked.")


def _from_owner(home: Path) -> Vault | None:
    can_ask = secret_from_file() is not None or (sys.stdin is not None and sys.stdin.isatty())
    return Vault.open(home, ask_secret()) if can_ask else None


def _from_keyring(home: Path) -> Vault | None:
    try:
        return keyrings.open_vault(home)
    except LouverError as error:
        print_notice(f"Not unlocked from the keyring ({error.code}): {error}")
        return None


@click.command()
@click.option(
    "--after",
    metavar="TIME",
    help="Do not lock now. Set the idle time after which it locks: 90s, 15m, 2h, 1d or never.",
)
def lock(after: str | None) -> None:
    """Make the daemon forget the key."""
    home = existing_home()
    daemon = running_daemon(home)
    if after is not None:
        seconds = _parse_time(after)
        if daemon:
            daemon.call("PUT", "/v1/idle-time", {"seconds": seconds})
        else:
            Access(home).set_idle_seconds(seconds)
        rule = f"after {_format_time(seconds)} idle" if seconds else "only when you lock it"
        print_notice(f"From now on the wallet locks {rule}.")
    elif daemon:
        daemon.call("POST", "/v1/lock")
        print_notice("The wallet is locked.")
        if any(daemon.call("GET", "/v1/wallet")["undelivered"].values()):
            print_notice("A buyer waits to pay or to collect, and cannot until you unlock it.")
    else:
        print_notice("The wallet is locked: no daemon is running.")


@click.command()
def stop() -> None:
    """Lock the wallet and end the daemon. A service starts it again at the next login."""
    print_notice("Stopped." if background.stop(wallet_home()) else "No daemon is running.")


@click.command()
def unlock() -> None:
    """Give the daemon the passphrase."""
    daemon = running_daemon(existing_home())
    if daemon is None:
        raise Unavailable(
            "no_daemon",
            "No daemon is running, so there is nothing to unlock.",
            "Run `louver start`. Other commands open the wallet by themselves.",
        )
    daemon.call("POST", "/v1/unlock", {"passphrase": ask_secret()})
    print_notice(_lock_state(False, daemon.call("GET", "/v1/idle-time")["seconds"]))


@click.command()
@click.option(
    "--scope",
    type=click.Choice(["owner", "relay"]),
    default="owner",
    show_default=True,
    help="An owner may do all that you can. A relay may only pass buyers' messages.",
)
@port_option(help="The port that the daemon will use, if it is not running yet.")
@json_option
def pair(scope: ClientScope, port: int | None, as_json: bool) -> None:
    """Show a code that pairs the extension or a script."""
    home = existing_home()
    wallet.connect()  # A token gives access to the wallet, so it must be unlocked or opened.
    daemon = running_daemon(home)
    access = Access(home)
    code = PairingCode(
        fingerprint_of(access.identity().public_key()),
        access.start_pairing(scope),
        daemon.port if daemon else port or service.usual_port(home),
    )
    if as_json:
        print_json({"code": str(code), "scope": scope, "expires_in": PAIRING_SECONDS})
    else:
        print_result(str(code))
        print_notice(
            f"Enter this {scope} code within {PAIRING_SECONDS // 60} minutes. It works once."
        )
    if daemon is None:
        print_notice("No daemon is running. Start it with `louver start` before you use the code.")


@click.group()
def clients() -> None:
    """List and revoke paired clients."""


@clients.command("list")
@json_option
def list_clients(as_json: bool) -> None:
    """List the clients that hold a token."""
    paired = Access(existing_home()).clients()
    if as_json:
        print_json(paired)
    elif paired:
        rows = [(client.id, client.name, client.scope, when(client.paired_at)) for client in paired]
        table(["Id", "Name", "Scope", "Paired"], rows)
    else:
        print_notice("No client is paired. Run `louver pair` for a code.")


@clients.command()
@click.argument("client_id", metavar="ID")
def revoke(client_id: str) -> None:
    """Revoke a client's token at once, and every pairing code that is still unused."""
    client = Access(existing_home()).revoke(client_id)
    print_notice(f"Revoked {client.name} ({client.scope}).")


def _parse_time(text: str) -> int | None:
    if text == "never":
        return None
    if not (match := re.fullmatch("([0-9]{1,9})([dhms])", text)):
        raise Invalid(
            "bad_idle_time", f"{text!r} is not a time.", "Write it as 90s, 15m, 2h, 1d or never."
        )
    seconds = int(match[1]) * _UNITS[match[2]]
    check_idle_seconds(seconds)
    return seconds


def _format_time(seconds: int) -> str:
    unit = next(unit for unit, length in _UNITS.items() if seconds % length == 0)
    return f"{seconds // _UNITS[unit]}{unit}"


def _lock_state(locked: bool, idle_seconds: int | None) -> str:
    if locked:
        return "The wallet is locked. Unlock it in the extension, or run `louver unlock`."
    if idle_seconds is None:
        return "The wallet is unlocked until you run `louver lock`."
    return f"The wallet is unlocked. It locks after {_format_time(idle_seconds)} idle."
