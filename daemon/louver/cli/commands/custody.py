"""`louver backup`, `restore`, `export` and `erase`."""

import sys
from pathlib import Path

import click

from louver.api import run_file
from louver.cli.shared.options import json_option
from louver.cli.shared.output import print_notice, print_result
from louver.cli.shared.passphrase import (
    ask_opener,
    ask_secret,
    existing_home,
    forgotten_option,
    open_vault,
)
from louver.errors import Invalid
from louver.home import wallet_home
from louver.system import service
from louver.vault import backups
from louver.wallet.admin import custody, stakes, undelivered
from louver_common.terminal import print_json

_path = click.Path(path_type=Path)

_OUTDATED = (
    "A backup does not contain later sales, so buyers may know more than the ledger says. "
    "Prices, what is not for sale, rules, blocked sites and accepted offers are as they were "
    "then. Ecash is checked with your mints "
    "before it is shown or withdrawn. If you added a mint later, add it again and run "
    "`louver ecash recover --check`. Never use two copies of one wallet."
)


@click.command()
@click.argument("file", type=_path)
@json_option
def backup(file: Path, as_json: bool) -> None:
    """Write an encrypted copy of the wallet, ecash included, to a new FILE.

    It opens with today's passphrase or recovery key. The daemon may be running.
    """
    custody.back_up(existing_home(), ask_secret(), file)
    print_json({"backup": str(file)}) if as_json else print_result(f"Wrote {file}, and checked it.")
    print_notice(
        "Keep it safe: with its passphrase, it also gives access to ecash that you earn later. "
        "Changing the passphrase does not stop that."
    )


@click.command()
@click.argument("file", type=_path)
@click.option("--replace", is_flag=True, help="Move the current wallet to another folder.")
@forgotten_option
@json_option
def restore(file: Path, replace: bool, forgotten: bool, as_json: bool) -> None:
    """Bring back the wallet in FILE, with the passphrase that it had then."""
    home = wallet_home()
    if not replace:
        backups.require_room(home)
    elif (waiting := undelivered.last_noted(home)) != undelivered.Undelivered():
        print_notice(
            f"This wallet has unfinished sales: {waiting.paid} paid and not collected, "
            f"{waiting.accepted} accepted and not paid. Those that the backup lacks cannot be "
            "delivered after the restore. If you can, finish them first."
        )
    aside = custody.restore(home, file, *ask_opener(forgotten), replace=replace)
    if as_json:
        print_json({"home": str(home), "replaced": aside and str(aside), "warning": _OUTDATED})
    else:
        print_result(f"Restored the wallet in {home}.")
        if aside:
            print_result(f"The previous wallet was moved to {aside}.")
    print_notice(_OUTDATED)
    if forgotten:
        print_notice("Next: choose a passphrase with `louver passphrase --forgotten`.")


@click.command()
@click.argument("folder", type=_path)
@json_option
def export(folder: Path, as_json: bool) -> None:
    """Write all that the wallet knows to a new FOLDER, unencrypted, as JSON and CSV.

    Keys and spendable ecash are left out. To keep those, use `louver backup`.
    """
    from louver.wallet.admin import export as exporting

    with open_vault() as vault:
        names = exporting.export(vault, folder)
    if as_json:
        print_json({"folder": str(folder), "files": names})
    else:
        print_result(f"Wrote {', '.join(names)} in {folder}.")
    print_notice("These files are not encrypted, and hold your whole profile.")
    print_notice("They name every site and shop in your history, day by day.")


@click.command()
@click.option("--yes", is_flag=True, help="Do not ask.")
@click.option(
    "--force",
    is_flag=True,
    help="Erase without the passphrase, even if money or an unfinished sale is lost.",
)
def erase(yes: bool, force: bool) -> None:
    """Delete the wallet permanently, with its service and its secret in the system keyring.

    Wallets that a restore moved aside go too. It stops if money would be lost, and asks the mints
    whether withdrawn tokens have been redeemed.

    This does not delete backups, exports, or the data that buyers have bought.
    """
    home = existing_home()
    if not service.installed(home):
        _require_no_daemon(home)
    passphrase = None if force else ask_secret()
    if passphrase is not None:
        stakes.require_none(home, passphrase)  # Before asking or removing anything.
    else:
        print_notice(
            "Any ecash is lost, with withdrawn tokens that you have not copied or redeemed."
        )
    if not yes and not (
        sys.stdin.isatty()
        and click.prompt(f"This cannot be undone. To erase {home}, type erase", err=True) == "erase"
    ):
        raise Invalid(
            "not_confirmed", "Nothing was erased.", "To erase, type `erase` or add --yes."
        )
    had_service = service.installed(home)
    for warning in service.uninstall(home):
        print_notice(warning)
    if had_service:
        print_notice("Removed the service.")
        _require_no_daemon(home)
    custody.erase(home, passphrase)
    print_notice(f"Erased the wallet in {home}.")


def _require_no_daemon(home: Path) -> None:
    with custody.without_daemon(home):
        run_file.remove(home)
