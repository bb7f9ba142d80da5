"""Getting the owner's secrets, and opening the vault with them."""

import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

import click

from louver.errors import Invalid, LouverError
from louver.home import wallet_home
from louver.vault import Vault, layout, slots
from louver.vault.keys import SlotKind

PASSPHRASE_FILE = "LOUVER_PASSPHRASE_FILE"  # noqa: S105


def secret_from_file(variable: str = PASSPHRASE_FILE) -> str | None:
    """The text of the file that `variable` names, without the line end that editors add."""
    if not (name := os.environ.get(variable)):
        return None
    try:
        return Path(name).expanduser().read_text(encoding="utf-8-sig").rstrip("\r\n")
    except (OSError, UnicodeDecodeError) as error:
        cause = error.strerror if isinstance(error, OSError) else "it is not UTF-8 text"
        raise Invalid(
            "bad_passphrase_file",
            f"The file {name}, which {variable} names, cannot be read: {cause}.",
            "Name a UTF-8 file that holds only the secret.",
        ) from None


def ask_secret(
    label: str = "Passphrase", variable: str = PASSPHRASE_FILE, *, twice: bool = False
) -> str:
    """From the file that `variable` names, or else from the terminal."""
    if (stored := secret_from_file(variable)) is not None:
        return stored
    if not sys.stdin.isatty():
        raise Invalid(
            "no_passphrase",
            f"The {label.lower()} is needed, and there is no terminal to ask on.",
            f"Put it in a file, and name that file in {variable}.",
        )
    secret: str = click.prompt(label, hide_input=True, confirmation_prompt=twice, err=True)
    return secret


def existing_home() -> Path:
    """The wallet's folder. Raises if it has no wallet, before any passphrase is asked for."""
    home = wallet_home()
    layout.existing(home)
    return home


@contextmanager
def open_vault() -> Iterator[Vault]:
    """Always needs the passphrase. Everyday commands use `wallet.call` instead."""
    home = existing_home()
    vault = Vault.open(home, ask_secret())
    from louver.wallet.admin import undelivered  # Slow to load, so the question comes first.
    from louver.wallet.imports import upgrades

    try:
        with suppress(LouverError):  # A full disk must not keep the owner out.
            upgrades.place_again(vault)
        yield vault
    finally:
        undelivered.note_and_close(vault, home)


forgotten_option = click.option(
    "--forgotten",
    is_flag=True,
    help="Use the recovery key, typed or from the file that LOUVER_RECOVERY_KEY_FILE names.",
)


def ask_opener(forgotten: bool) -> tuple[str, SlotKind]:
    if forgotten:
        return slots.from_paper(ask_secret("Recovery key", "LOUVER_RECOVERY_KEY_FILE")), "recovery"
    return ask_secret(), "passphrase"
