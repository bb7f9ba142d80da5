"""`louver backup`, `restore`, `export` and `erase`."""

import sys
from pathlib import Path

import click

from louver.api import run_file
from louver.cli.keys import ask_opener, forgotten_option
from louver.cli.output import json_option, print_json, say, tell
from louver.cli.passphrase import ask_secret, existing_home, open_vault
from louver.errors import Conflict, Invalid
from louver.home import wallet_home
from louver.system import service
from louver.vault import Vault, backups
from louver.wallet import custody

_path = click.Path(path_type=Path)

_STALE = (
    "A backup knows nothing of what came after it. Its ledger lacks later sales, ecash received "
    "since is missing, and ecash spent since is stale: `louver ecash recover --check` drops that. "
    "Never use two copies of one wallet."
)


@click.command()
@click.argument("file", type=_path)
@json_option
def backup(file: Path, as_json: bool) -> None:
    """Write an encrypted copy of the wallet, ecash included, to a new FILE.

    It opens with today's passphrase or recovery key. The daemon may be running.
    """
    custody.back_up(existing_home(), ask_secret(), file)
    print_json({"backup": str(file)}) if as_json else say(f"Wrote {file}, and checked it.")
    tell("Its ecash goes stale as you spend, and it will lack what you earn. Back up again then.")


@click.command()
@click.argument("file", type=_path)
@click.option("--replace", is_flag=True, help="Move the present wallet aside, whole.")
@forgotten_option
@json_option
def restore(file: Path, replace: bool, forgotten: bool, as_json: bool) -> None:
    """Bring back the wallet in FILE, with the passphrase that it had then."""
    home = wallet_home()
    if not replace:
        backups.require_room(home)
    aside = custody.restore(home, file, *ask_opener(forgotten), replace=replace)
    if as_json:
        print_json({"home": str(home), "replaced": aside and str(aside), "warning": _STALE})
    else:
        say(f"Restored the wallet in {home}.")
        if aside:
            say(f"The one that was there is now {aside}.")
    tell(_STALE)
    if forgotten:
        tell("Next: choose a passphrase with `louver passphrase --forgotten`.")


@click.command()
@click.argument("folder", type=_path)
@json_option
def export(folder: Path, as_json: bool) -> None:
    """Write all that the wallet knows to a new FOLDER, unencrypted, as JSON and CSV.

    Keys and spendable ecash are left out. To keep those, use `louver backup`.
    """
    from louver.wallet import export as exporting

    with open_vault() as vault:
        names = exporting.export(vault, folder)
    if as_json:
        print_json({"folder": str(folder), "files": names})
    else:
        say(f"Wrote {', '.join(names)} in {folder}.")
    tell("These files are not encrypted, and hold your real profile.")


@click.command()
@click.option("--yes", is_flag=True, help="Do not ask.")
@click.option(
    "--force",
    is_flag=True,
    help="Erase without the passphrase, even if money or an unfinished sale goes with it.",
)
def erase(yes: bool, force: bool) -> None:
    """Delete the wallet for good, with its service and its secret in the system keyring.

    Backups and exports stay, and so does what brokers bought.
    """
    home = existing_home()
    if not service.installed(home):
        _require_no_daemon(home)
    passphrase = None if force else ask_secret()
    _require_nothing_at_stake(home, passphrase)
    if not yes and not (
        sys.stdin.isatty()
        and click.prompt(f"This cannot be undone. To erase {home}, type erase", err=True) == "erase"
    ):
        raise Invalid("not_confirmed", "Nothing was erased.", "To erase, type it or add --yes.")
    had_service = service.installed(home)
    for warning in service.uninstall(home):
        tell(warning)
    if had_service:
        tell("Removed the service.")
        _require_no_daemon(home)
        _require_nothing_at_stake(home, passphrase)  # Its daemon was selling until now.
    custody.erase(home)
    tell(f"Erased the wallet in {home}.")


def _require_no_daemon(home: Path) -> None:
    with custody.without_daemon(home):
        run_file.remove(home)


def _require_nothing_at_stake(home: Path, passphrase: str | None) -> None:
    if passphrase is None:
        return
    with Vault.open(home, passphrase) as vault:
        stake = custody.at_stake(vault)
    if stake:
        raise Conflict(
            "wallet_not_empty",
            f"Erasing would lose {'; '.join(stake)}.",
            "Withdraw the money and finish the sales first, or add --force.",
        )
