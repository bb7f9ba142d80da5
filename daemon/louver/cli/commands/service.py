"""`louver service`: starting the daemon at login."""

from pathlib import Path

import click

from louver.api.client import running_daemon
from louver.api.identity import DEFAULT_PORT, HOST
from louver.cli.shared.options import FIXED_PORT, json_option, port_option
from louver.cli.shared.output import print_notice, print_result
from louver.cli.shared.passphrase import ask_secret, existing_home
from louver.home import wallet_home
from louver.system import keyrings
from louver.system import service as services
from louver.system.managers import manager_for
from louver_common.terminal import print_json


@click.group()
def service() -> None:
    """Start the daemon at login."""


@service.command()
@click.option(
    "--keyring",
    is_flag=True,
    help="Unlock at login from the system keyring. Any program that can read the keyring can "
    "then open the wallet.",
)
@port_option(type=FIXED_PORT, help=f"The port on 127.0.0.1: as before, or else {DEFAULT_PORT}.")
@json_option
def install(keyring: bool, port: int | None, as_json: bool) -> None:
    """Start the daemon now and at every login, locked.

    Run it again to change the options, or to restart the daemon after an upgrade.
    """
    home = existing_home()
    manager = services.require_manager(home)
    if keyring:
        keyrings.require(home)  # Before a passphrase is asked for, or a service is stopped.
    services.install(manager, port or services.usual_port(home), ask_secret() if keyring else None)
    _report(home, as_json)
    if keyring:
        print_notice(
            "It still locks when idle, and then needs the passphrase. See `louver lock --help`."
        )


@service.command()
def uninstall() -> None:
    """Stop the service, and remove it and its secret in the keyring. The wallet stays."""
    home = wallet_home()
    was_installed = services.installed(home)
    for warning in services.uninstall(home):
        print_notice(warning)
    print_notice("Removed the service." if was_installed else "This wallet has no service.")
    if daemon := running_daemon(home):
        print_notice(
            f"A daemon still runs on port {daemon.port}. `louver lock` makes it forget the key."
        )


@service.command()
@json_option
def status(as_json: bool) -> None:
    """Show whether the service is installed, and whether the daemon runs."""
    _report(wallet_home(), as_json)


def _report(home: Path, as_json: bool) -> None:
    manager, chosen, daemon = manager_for(home), services.settings(home), running_daemon(home)
    installed = services.installed(home)
    enabled = installed and manager.enabled()
    keyring = installed and chosen is not None and chosen.keyring
    locked = daemon.call("GET", "/v1/status")["locked"] if daemon else None
    if as_json:
        print_json(
            {
                "installed": installed,
                "enabled": enabled,
                "keyring": keyring,
                "file": str(manager.file) if installed else None,
                "daemon": {"port": daemon.port, "locked": locked} if daemon else None,
            }
        )
        return
    if installed:
        start = "unlocked from the keyring" if keyring else "locked"
        state = f"starts at login, {start}" if enabled else "disabled: run `louver service install`"
        print_result(f"Service  {state}")
        print_result(f"File     {manager.file}")
        print_result(f"Log      {manager.log}")
    else:
        print_result("Service  not installed: run `louver service install`")
    if daemon:
        print_result(f"Daemon   on {HOST}:{daemon.port}, {'locked' if locked else 'unlocked'}")
    else:
        print_result("Daemon   not running")
