"""`louver init` and `louver status`."""

import click

from louver.cli.shared.output import json_option, print_json, print_result
from louver.cli.shared.passphrase import ask_secret, open_vault, secret_from_file
from louver.home import wallet_home
from louver.vault import Vault, layout


@click.command()
@json_option
def init(as_json: bool) -> None:
    """Create the wallet. An existing one is never overwritten."""
    home = wallet_home()
    layout.require_none(home)  # Before anyone is asked for a passphrase.
    Vault.create(home, ask_secret("New passphrase", twice=True)).close()
    if as_json:
        print_json({"home": str(home)})
    else:
        print_result(f"Created a wallet in {home}. Nobody can open it without the passphrase.")
        print_result("Next: `louver import` builds your profile.")


@click.command()
@json_option
def status(as_json: bool) -> None:
    """Show the state of the wallet and the daemon.

    It never asks for the passphrase. With LOUVER_PASSPHRASE_FILE set, or the daemon unlocked, it
    also shows the profiles and the number of items in the inbox.
    """
    from louver.api.client import running_daemon

    home = wallet_home()
    exists = Vault.exists(home)
    daemon = running_daemon(home)
    locked = daemon.call("GET", "/v1/status")["locked"] if daemon else None
    names = waiting = None
    if exists and secret_from_file() is not None:
        names, waiting = _contents()
    elif daemon and not locked:
        names = [profile["name"] for profile in daemon.call("GET", "/v1/profiles")]
        waiting = sum(map(len, daemon.call("GET", "/v1/inbox").values()))
    if as_json:
        running = {"port": daemon.port, "locked": locked} if daemon else None
        report = {"home": str(home), "wallet": exists, "daemon": running}
        print_json(report | {"profiles": names, "inbox": waiting})
        return
    print_result(f"Wallet    {home}" if exists else f"Wallet    none in {home}: run `louver start`")
    if daemon:
        print_result(f"Daemon    on 127.0.0.1:{daemon.port}, {'locked' if locked else 'unlocked'}")
    else:
        print_result("Daemon    not running: start it with `louver start`")
    if names is not None:
        print_result(f"Profiles  {', '.join(names) or 'none: run `louver import`'}")
        print_result(
            f"Inbox     {f'{waiting} waiting: see `louver offers list`' if waiting else 'empty'}"
        )


def _contents() -> tuple[list[str], int]:
    from louver.wallet.selling import inbox, overview

    with open_vault() as vault:
        waiting = inbox.inbox(vault)
        names = [profile.name for profile in overview.show_all(vault)]
    return names, len(waiting.offers) + len(waiting.sites)
