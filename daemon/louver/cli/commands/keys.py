"""`louver passphrase` and `louver recovery-key`."""

import click

from louver.cli.shared.options import json_option
from louver.cli.shared.output import print_notice, print_result
from louver.cli.shared.passphrase import (
    PASSPHRASE_FILE,
    ask_opener,
    ask_secret,
    existing_home,
    forgotten_option,
    secret_from_file,
)
from louver.vault import Vault, slots
from louver.wallet.admin import custody
from louver_common.terminal import print_json

_OLD_BACKUPS = "Whoever can open an earlier backup can also spend the ecash that you earn later."


@click.command()
@forgotten_option
def passphrase(forgotten: bool) -> None:
    """Change the passphrase.

    The new one is typed twice, or comes from the file that LOUVER_NEW_PASSPHRASE_FILE names.
    """
    home = existing_home()
    secret, slot = ask_opener(forgotten)
    Vault.open(home, secret, slot).close()  # Check it before asking for the new one.
    new = ask_secret("New passphrase", "LOUVER_NEW_PASSPHRASE_FILE", twice=True)
    slots.change_passphrase(home, secret, new, slot)
    print_notice("The passphrase is changed. Backups made before now still open with the old one.")
    print_notice(_OLD_BACKUPS)
    if not forgotten and secret_from_file() not in (None, new):
        print_notice(f"The file that {PASSPHRASE_FILE} names still holds the old one.")


@click.command()
@click.option("--remove", is_flag=True, help="Remove the recovery key.")
@json_option
def recovery_key(remove: bool, as_json: bool) -> None:
    """Make a key that opens the wallet if you forget the passphrase.

    It is shown once, and replaces any earlier one. Use it with `louver passphrase --forgotten`.
    """
    home, secret = existing_home(), ask_secret()
    had_key = "recovery" in slots.kinds(home)
    if remove:
        Vault.open(home, secret).close()
        slots.remove(home, "recovery")
        key = None
    else:
        key = custody.new_recovery_key(home, secret)
    if as_json:
        print_json({"recovery_key": key})
    elif key:
        print_result(key)
        print_notice(
            "Write this down, and keep it away from the computer. Whoever has it can open the "
            "wallet, and backups made from now on. It is not shown again."
        )
        if had_key:
            print_notice(f"Earlier backups still open with the old key. {_OLD_BACKUPS}")
    else:
        print_notice(
            "The wallet has no recovery key now. Earlier backups still open with the old one."
        )
