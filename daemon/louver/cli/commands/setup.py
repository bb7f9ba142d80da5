"""`louver init` and `louver status`."""

import click

from louver.api.client import daemon_status
from louver.cli.shared import wallet
from louver.cli.shared.options import json_option
from louver.cli.shared.output import print_result
from louver.cli.shared.passphrase import ask_secret, secret_from_file
from louver.home import wallet_home
from louver.vault import Vault, layout
from louver_common.terminal import print_json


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
        print_result("Next: `louver start` continues in the browser, or `louver import` here.")


@click.command()
@json_option
def status(as_json: bool) -> None:
    """Show the state of the wallet and the daemon.

    It never asks for the passphrase. With LOUVER_PASSPHRASE_FILE set, or the daemon unlocked, it
    also shows the profiles and the number of items in the inbox.
    """
    from louver.wallet.admin import undelivered  # Slow to load, and `init` does not need it.

    home = wallet_home()
    exists, daemon = Vault.exists(home), daemon_status(home)
    locked = daemon is None or daemon.locked
    names = waiting = None
    if daemon and not locked:  # The public routes, which a daemon of any version has.
        names = [profile["name"] for profile in daemon.client.call("GET", "/v1/profiles")]
        waiting = sum(map(len, daemon.client.call("GET", "/v1/inbox").values()))
    elif exists and secret_from_file() is not None:
        from louver.api.routes import offers, profiles

        names = [profile.name for profile in wallet.call(profiles.list_profiles)]
        inbox = wallet.call(offers.show_inbox)
        waiting = len(inbox.offers) + len(inbox.sites)
    blocked = undelivered.last_noted(home) if exists and locked else undelivered.Undelivered()
    if as_json:
        running = {"port": daemon.client.port, "locked": locked} if daemon else None
        report = {"home": str(home), "wallet": exists, "daemon": running}
        print_json(report | {"profiles": names, "inbox": waiting, "undelivered": blocked})
        return
    print_result(f"Wallet    {home}" if exists else f"Wallet    none in {home}: run `louver start`")
    if daemon:
        print_result(
            f"Daemon    on 127.0.0.1:{daemon.client.port}, {'locked' if locked else 'unlocked'}"
        )
    else:
        print_result("Daemon    not running: start it with `louver start`")
    if names is not None:
        print_result(f"Profiles  {', '.join(names) or 'none: run `louver import`'}")
        print_result(
            f"Inbox     {f'{waiting} waiting: see `louver offers list`' if waiting else 'empty'}"
        )
    if blocked.accepted or blocked.paid:
        counts = {"to pay": blocked.accepted, "to collect what it paid for": blocked.paid}
        needs = ", and ".join(need for need, count in counts.items() if count)
        step = "louver unlock" if daemon else "louver start"
        print_result(f"Waiting   A buyer waits {needs}. It cannot while the wallet is locked:")
        print_result(f"          run `{step}`.")
