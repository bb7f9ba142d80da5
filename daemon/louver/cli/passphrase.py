"""Getting the passphrase, and opening the vault with it."""

import os
import sys
from pathlib import Path

import click

from louver.errors import Invalid, NotFound
from louver.home import wallet_home
from louver.vault import Vault

_VARIABLE = "LOUVER_PASSPHRASE_FILE"


def read_secret(path: Path) -> str:
    """The text of a file that holds one secret, less the line end that editors add."""
    try:
        return path.read_text(encoding="utf-8-sig").rstrip("\r\n")
    except (OSError, UnicodeDecodeError) as error:
        cause = error.strerror if isinstance(error, OSError) else "it is not UTF-8 text"
        raise Invalid(
            "bad_passphrase_file",
            f"The passphrase file {path} cannot be read: {cause}.",
            "Name a UTF-8 file that holds only the passphrase.",
        ) from None


def passphrase_from_file() -> str | None:
    name = os.environ.get(_VARIABLE)
    return read_secret(Path(name).expanduser()) if name else None


def prompt_secret(label: str, *, twice: bool = False, variable: str = _VARIABLE) -> str:
    if not sys.stdin.isatty():
        raise Invalid(
            "no_passphrase",
            "A passphrase is needed, and there is no terminal to ask on.",
            f"Put it in a file, and name that file in {variable}.",
        )
    secret: str = click.prompt(label, hide_input=True, confirmation_prompt=twice, err=True)
    return secret


def ask_passphrase(*, new: bool = False) -> str:
    stored = passphrase_from_file()
    if stored is not None:
        return stored
    return prompt_secret("Choose a passphrase" if new else "Passphrase", twice=new)


def existing_home() -> Path:
    """The wallet's folder. Nobody is asked for the passphrase of a wallet that is not there."""
    home = wallet_home()
    if not Vault.exists(home):
        raise NotFound("no_wallet", f"There is no wallet in {home}.", "Run `louver init`.")
    return home


def open_vault() -> Vault:
    return Vault.open(existing_home(), ask_passphrase())
